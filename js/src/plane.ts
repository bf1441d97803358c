// The plane with obstacles: polylines in, taut polylines out.

import * as abi from "./abi.js";
import { numbers, reals, takeNumbers, takeText } from "./arrays.js";
import { make, returned, scope, storeStructs } from "./call.js";
import { parts, readWalks } from "./curves.js";
import { directionNumber, distanceOr, type Ends, each, endsName, endsNumber, flag, type Numbers, named, real, whole } from "./input.js";
import { lib } from "./memory.js";
import { PlaneMethods, PlaneTracedMethods } from "./methods.js";
import { adopt, cached, own, pointer, scoped } from "./objects.js";
import { type Line, lines, type Point, type Points, pointSpan, spanOfLines, storeLine, storePoint, storeRings } from "./points.js";
import { adoptRoutes, type Polylines, type ShortestRoutes } from "./polylines.js";
import type { Surface } from "./surface.js";

/** The obstacles of a plane. A ring may run either way round, and need not be convex. */
export interface Domain {
  points?: Points;
  /** Each is a ring, or a list of rings of which all but the first are holes. */
  polygons?: Iterable<Line | Iterable<Line>>;
  /** A ring round free space, or a list of rings: free space is inside an odd number of them. */
  boundary?: Line | Iterable<Line>;
  /** Polylines of no thickness. */
  walls?: Iterable<Line>;
  /** Obstacles may touch, overlap and stick out of the boundary, and then act as their union. */
  merge?: boolean;
}

/** Closed curves and arcs. An end on a polygon may slide round it, unless `ends` is "fixed". Any other is a pin. */
export interface Lines {
  curves?: Iterable<Line>;
  arcs?: Iterable<Line>;
  ends?: Ends | null;
}

export interface Sizes {
  /** The width of each closed curve and then of each arc, or one for them all. */
  widths?: number | Numbers;
  /** The radius of each point among the obstacles, or one for them all. */
  radii?: number | Numbers;
  /** It is an error if there is no room, rather than a drawing that keeps less. */
  strict?: boolean;
}

export interface Spacing extends Sizes {
  /** The free space on both sides of each curve. With 0 they may touch. By default it is `defaultGap`. */
  gap?: number;
}

const SIZES: (keyof Sizes)[] = ["widths", "radii", "strict"];

function storeSpacing(gap: number, given: Sizes): number {
  const [[widths, widthCount], [radii, radiusCount]] = (["widths", "radii"] as const).map((name) =>
    reals(typeof given[name] === "number" ? [given[name]] : (given[name] ?? []), name),
  );
  const strict = flag(given.strict ?? false, "strict");
  return storeStructs(abi.mcv_spacing, [{ widths, widthCount, radii, radiusCount, strict, gap }]);
}

function storeDomain(domain: Domain): number {
  const [at, pointCount] = pointSpan(domain.points ?? [], 2, "the points");
  const shapes = each(domain.polygons ?? [], "polygon", (shape) => storeRings(shape, "it"));
  const [polygons, polygonCount] = spanOfLines(shapes.map((rings) => rings[0]));
  const [holes, holeCount] = spanOfLines(shapes.flatMap((rings) => rings.slice(1)));
  const [holePolygons] = numbers(
    shapes.flatMap((rings, index) => rings.slice(1).map(() => index)),
    "holes",
  );
  const outlines = storeRings(domain.boundary ?? [], "the boundary");
  const [boundary, boundaryCount] = spanOfLines(outlines.length === 1 && outlines[0].count === 0 ? [] : outlines);
  const [walls, wallCount] = lines(domain.walls ?? [], "wall");
  const merge = flag(domain.merge ?? false, "merge");
  const obstacles = { points: at, pointCount, polygons, polygonCount, holes, holePolygons, holeCount, walls, wallCount };
  return storeStructs(abi.mcv_domain, [{ ...obstacles, boundary, boundaryCount, merge }]);
}

/** The plane with obstacles, prepared once for any number of queries. */
export class Plane extends PlaneMethods {
  constructor(domain?: Domain) {
    super();
    const given = named<Domain>(domain, ["points", "polygons", "boundary", "walls", "merge"]);
    scope(() => own(this, "Plane", make(lib.mcv_plane_from_domain, storeDomain(given)), lib.mcv_plane_free));
  }

  /** Reads closed curves and arcs as walks, for any query of the result's `surface`. */
  trace(given: Iterable<Line> | Lines): PlaneTraced {
    const { curves = [], arcs = [], ends = "slide" } = parts(given);
    return scope(() => {
      const traced = make(lib.mcv_plane_trace, pointer(this), ...lines(curves, "curve"), ...lines(arcs, "arc"), endsNumber(ends));
      return adopt("PlaneTraced", traced, lib.mcv_plane_traced_free, this);
    });
  }

  /**
   * Draws curves and arcs taut, like rubber bands, with the fewest crossings. Each is the shortest that
   * keeps the gap from the obstacles and from the others, wherever there is room and they do not cross.
   */
  untangle(given: Iterable<Line> | (Lines & Spacing), options?: Spacing): Polylines {
    const { curves, arcs, ends, ...spacing } = parts<Spacing>(given, ["gap", ...SIZES]);
    const more = named<Spacing>(options, ["gap", ...SIZES]);
    return scope(() => scoped(this.trace({ curves, arcs, ends } as Lines)).untangle({ ...spacing, ...more }));
  }

  /** Pulls each path taut, into the shortest of its class that keeps the `clearance`. They are the result's `arcs`. */
  straightenPaths(paths: Iterable<Line>, options?: number | (Sizes & { clearance?: number })): Polylines {
    const { clearance, ...sizes } = named<Sizes & { clearance?: number }>(options, ["clearance", ...SIZES]);
    return scope(() => {
      const spacing = storeSpacing(distanceOr(clearance, "clearance", 0), sizes);
      const drawn = make(lib.mcv_plane_straighten_paths_with, pointer(this), ...lines(paths, "path"), spacing);
      return adopt("Polylines", drawn, lib.mcv_polylines_free, this);
    });
  }

  /**
   * The shortest route between two points, and the next shortest of other homotopy classes. The result's
   * `arcs` are at most `count` routes that keep the `clearance`, and none if there is no way.
   */
  shortestRoutes(start: Point, goal: Point, options?: number | { count?: number; clearance?: number; maxLength?: number }): ShortestRoutes {
    const { count = 1, clearance = 0, maxLength = Infinity } = named<Record<string, number>>(options, ["count", "clearance", "maxLength"]);
    return scope(() => {
      const ends = [storePoint(start, 2, "the start"), storePoint(goal, 2, "the goal")] as const;
      const limits = [whole(count, "count"), real(clearance, "clearance"), real(maxLength, "maxLength")] as const;
      return adoptRoutes(make(lib.mcv_plane_shortest_routes, pointer(this), ...ends, ...limits), this);
    });
  }

  /** A key that is equal exactly for paths with the same ends that are homotopic. */
  canonicalPathKey(path: Line, options?: { directed?: boolean }): string {
    const { directed = true } = named<{ directed?: boolean }>(options, ["directed"]);
    return scope(() => {
      const line = storeLine(path);
      return takeNumbers(make(lib.mcv_plane_canonical_path_key, pointer(this), line.points, line.count, directionNumber(directed))).join();
    });
  }

  /** The SVG of any polylines among these obstacles, with one colour for each. */
  picture(drawn: Polylines): string {
    return scope(() => takeText(make(lib.mcv_plane_picture, pointer(this), pointer(drawn, "Polylines"))));
  }
}

function walksOf(traced: PlaneTraced): abi.mcv_curves_with_arcs {
  return returned(abi.mcv_curves_with_arcs, lib.mcv_plane_traced_curves, pointer(traced));
}

/** Closed curves and arcs in a plane, as walks. Every query of its `surface` takes it whole. */
export class PlaneTraced extends PlaneTracedMethods {
  /** The surface of its `plane`. */
  get surface(): Surface {
    return this.plane.surface;
  }

  /** The half-edges of each closed curve. */
  get curves(): number[][] {
    return cached(this, "curves", () => readWalks(walksOf(this).curves));
  }

  /** The first corner, the steps and the last corner of each arc. */
  get arcs(): number[][] {
    return cached(this, "arcs", () => readWalks(walksOf(this).arcs));
  }

  get ends(): Ends {
    return scope(() => endsName(walksOf(this).ends));
  }

  /** As `Plane.untangle`. */
  untangle(options?: number | Spacing): Polylines {
    const { gap, ...sizes } = named<Spacing>(options, ["gap", ...SIZES]);
    return scope(() => {
      const spacing = storeSpacing(distanceOr(gap, "gap", abi.DEFAULT_GAP), sizes);
      return adopt("Polylines", make(lib.mcv_plane_traced_untangle_with, pointer(this), spacing), lib.mcv_polylines_free, this);
    });
  }
}
