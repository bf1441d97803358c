/** The calls of the library for a mesh. */

import { type Library, type Mesh, MulticurveError, type Polyline } from "multicurve";
import { limited, serve } from "../serve.ts";
import { opened } from "./open.ts";
import type { Format, Model, Scene, Solution, Source, View } from "./scene.ts";
import { write } from "./write.ts";

/** The lines that a scene shows, and the routes that they follow unless they were untangled. */
function linesOf(mesh: Mesh, { loops, showing }: Scene) {
  if (showing === "untangled") return { drawn: mesh.untangle({ curves: loops }) };
  const handles = showing === "handles" ? mesh.handles() : undefined;
  const routes = { curves: handles ?? loops };
  // Within a distance of 0, smoothing only lays the routes on the surface.
  return { drawn: mesh.smooth(routes, 0), routes, handles };
}

function pointsOf({ points, closed }: Polyline): number[] {
  return [...points, ...(closed ? points.subarray(0, 3) : [])];
}

function solve(mesh: Mesh, scene: Scene): Solution {
  const { routes, handles, ...lines } = linesOf(mesh, scene);
  using drawn = lines.drawn;
  using draft = scene.draft.length > 1 ? mesh.smooth({ arcs: [scene.draft] }, 0) : undefined;
  using split = scene.split ? mesh.split(routes ?? drawn, { open: true }) : undefined;
  return {
    lines: drawn.curves.map((line, index) => ({ points: pointsOf(line), name: handles?.[index].kind ?? "loop", length: line.length })),
    draft: draft && pointsOf(draft.arcs[0]),
    crossings: handles ? undefined : Number(drawn.crossings),
    crossingPoints: handles ? [] : drawn.crossingPoints().flatMap(({ point }) => point),
    patches: split && {
      vertices: Float32Array.from(split.vertices),
      faces: split.faces as Uint32Array,
      patches: split.patches,
      count: split.patchCount,
      cuts: split.curves.map((cut) => [...cut]),
    },
  };
}

function refusal(scene: Scene, error: unknown): Solution {
  if (!(error instanceof MulticurveError)) throw error;
  const { curve, arc, point = 0 } = error.place;
  const route = arc !== undefined ? scene.draft : scene.showing === "handles" ? [] : scene.loops[curve ?? -1];
  return { lines: [], fault: { message: error.message, at: route?.[point] } };
}

function picture(mesh: Mesh, scene: Scene, view: View): string {
  const { routes, ...lines } = linesOf(mesh, scene);
  using drawn = lines.drawn;
  using split = scene.split ? mesh.split(routes ?? drawn) : undefined;
  using before = routes || split ? undefined : mesh.smooth({ curves: scene.loops }, 0);
  return split ? split.picture(view) : mesh.picture(drawn, { ...view, before });
}

function jobsOf(library: Library) {
  /** Throws the mesh's fault, if it has one. */
  async function withMesh<T>({ source }: Scene, work: (mesh: Mesh, model: Model) => T): Promise<T> {
    const { mesh, model } = await opened(library, source);
    if (!mesh) throw new Error(model.fault?.message);
    return limited(library, () => work(mesh, model));
  }

  return {
    open: async (source: Source) => (await opened(library, source)).model,
    solve: (scene: Scene) => withMesh(scene, (mesh) => solve(mesh, scene)).catch((error) => refusal(scene, error)),
    write: async (scene: Scene, format: Format) =>
      write(...(await withMesh(scene, (mesh, model) => [model, solve(mesh, scene)] as const)), format),
    picture: (scene: Scene, view: View) => withMesh(scene, (mesh) => new Blob([picture(mesh, scene, view)], { type: "image/svg+xml" })),
  };
}

export type MeshJobs = ReturnType<typeof jobsOf>;
serve(jobsOf);
