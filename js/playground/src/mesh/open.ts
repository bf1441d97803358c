/** In the worker: gives the triangles of a file to the library, and keeps the last mesh. */

import { type Library, type Mesh, MulticurveError } from "multicurve";
import { limited } from "../serve.ts";
import { read } from "./read.ts";
import type { Fault, Model, Source, Triangles } from "./scene.ts";

/** If the file or its triangles were refused, there is no `mesh`, and the model has a fault. */
interface Opened {
  model: Model;
  mesh?: Mesh;
}

let kept: (Opened & { id: number }) | undefined;

function faultOf({ name }: Source, { vertices, faces }: Triangles, error: unknown): Fault {
  const { face, vertex = faces[3 * (face ?? -1)] } = error instanceof MulticurveError ? error.place : {};
  const [x, y, z] = vertices.subarray(3 * vertex, 3 * vertex + 3);
  return { message: `${name} was refused: ${(error as Error).message}`, at: Number.isFinite(x + y + z) ? [x, y, z] : undefined };
}

async function open(library: Library, source: Source): Promise<Opened> {
  let triangles: Triangles = { vertices: new Float32Array(), faces: new Uint32Array() };
  try {
    const geometry = await read(source);
    triangles = { vertices: geometry.attributes.position.array as Float32Array, faces: geometry.index?.array as Uint32Array };
    const mesh = limited(library, () => library.Mesh.fromGeometry(geometry, { repair: true }));
    const { components, notices } = mesh.surface;
    return { mesh, model: { ...triangles, components, notices: notices.map(({ message }) => message) } };
  } catch (error) {
    const fault = faultOf(source, triangles, error);
    // The triangles are still shown, with the place of the fault, unless they cannot be.
    const faces = triangles.vertices.every(Number.isFinite) ? triangles.faces : new Uint32Array();
    return { model: { vertices: faces.length ? triangles.vertices : new Float32Array(), faces, components: [], notices: [], fault } };
  }
}

export async function opened(library: Library, source: Source): Promise<Opened> {
  if (kept?.id !== source.id) {
    kept?.mesh?.free();
    kept = { id: source.id, ...(await open(library, source)) };
  }
  return kept;
}
