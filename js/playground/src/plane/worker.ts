/** The calls of the library for the plane. */

import { type Library, MulticurveError, type Polyline } from "multicurve";
import { limited, serve } from "../serve.ts";
import { type Pushed, push } from "./push.ts";
import type { Item, Point, Route, Scene, Solution, Taut } from "./scene.ts";

function pointOf([x, y]: ArrayLike<number> & Iterable<number>): Point {
  return [x, y];
}

function pointsOf({ points }: Polyline): Point[] {
  return Array.from({ length: points.length / 2 }, (_, index): Point => [points[2 * index], points[2 * index + 1]]);
}

function planeOf({ Plane }: Library, { pegs, blocks }: Scene) {
  return new Plane({ points: pegs, polygons: blocks, merge: true });
}

function tautOf(library: Library, scene: Scene): Taut {
  const lines = (closed: boolean) => scene.wires.filter((wire) => wire.closed === closed).map((wire) => wire.points);
  using plane = planeOf(library, scene);
  using drawn = plane.untangle({ curves: lines(true), arcs: lines(false), ends: "fixed", gap: scene.gap, radii: scene.radius });
  const { curves, arcs, clearance, overfullCut } = drawn;
  const [nextCurve, nextArc] = [curves.values(), arcs.values()];
  return {
    wires: scene.wires.map((wire) => ({ ...wire, points: pointsOf((wire.closed ? nextCurve : nextArc).next().value as Polyline) })),
    length: [...curves, ...arcs].reduce((sum, { length }) => sum + length, 0),
    crossings: Number(drawn.crossings),
    crossingPoints: drawn.crossings > 5000 ? [] : drawn.crossingPoints().map(({ point }) => pointOf(point)),
    isShortest: drawn.isGeodesic,
    clearance: clearance ? { distance: clearance.distance, points: clearance.points.map(pointOf) } : undefined,
    overfullCut: overfullCut ? { ...overfullCut, points: overfullCut.points.map(pointOf) } : undefined,
  };
}

function routesOf(library: Library, scene: Scene): Route[] | undefined {
  const [start, goal] = scene.ends;
  if (!goal) return undefined;
  using plane = planeOf(library, scene);
  // To a route a peg is a point, so the clearance must take in its radius.
  using found = plane.shortestRoutes(start, goal, { count: scene.count, clearance: 1.5 * scene.radius });
  return found.arcs.map((line) => ({ points: pointsOf(line), length: line.length }));
}

/** Finds the place of an error on the board. */
function faultOf(scene: Scene, { message, place }: MulticurveError): Solution["fault"] {
  const line = scene.wires.filter(({ closed }) => closed === (place.curve !== undefined))[place.curve ?? place.arc ?? -1];
  if (line) return { message, at: line.points[place.point ?? 0], wire: scene.wires.indexOf(line), block: place.face };
  return { message, at: scene.pegs[place.vertex ?? -1] ?? scene.blocks[place.face ?? -1]?.[place.point ?? 0], block: place.face };
}

function jobsOf(library: Library) {
  /** Gives the library's refusal in place of an answer. */
  function attempt(scene: Scene, work: () => Solution): Solution {
    try {
      return limited(library, work);
    } catch (error) {
      if (error instanceof MulticurveError) return { fault: faultOf(scene, error) };
      throw error;
    }
  }
  const pull = (scene: Scene) => attempt(scene, () => ({ taut: tautOf(library, scene) }));
  const route = (scene: Scene) => attempt(scene, () => ({ routes: routesOf(library, scene) }));

  return {
    solve: (scene: Scene): Solution => ({ ...route(scene), ...pull(scene) }),
    push(start: Pushed, item: Item, target: Point): { scene: Scene; solution: Solution } | undefined {
      const reached = push(start, item, target, (scene) => pull(scene).taut);
      return reached && { scene: reached.scene, solution: { ...route(reached.scene), taut: reached.taut } };
    },
  };
}

export type PlaneJobs = ReturnType<typeof jobsOf>;
serve(jobsOf);
