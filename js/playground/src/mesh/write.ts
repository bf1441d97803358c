/** Writes a result with three.js's exporters: the split mesh, or else the whole mesh with its lines. */

import { BufferGeometry, Float32BufferAttribute, Group, Line, LineBasicMaterial, Mesh, MeshStandardMaterial } from "three";
import { GLTFExporter } from "three/addons/exporters/GLTFExporter.js";
import { OBJExporter } from "three/addons/exporters/OBJExporter.js";
import { PLYExporter } from "three/addons/exporters/PLYExporter.js";
import { STLExporter } from "three/addons/exporters/STLExporter.js";
import { colourOf } from "../colours.ts";
import type { Format, Solution, Triangles } from "./scene.ts";
import { colouredGeometry, geometryOf } from "./shapes.ts";

const EXPORTERS: Record<Format, (group: Group) => unknown> = {
  obj: (group) => new OBJExporter().parse(group),
  glb: (group) => new GLTFExporter().parseAsync(group, { binary: true }),
  ply: (group) => new Promise((done) => new PLYExporter().parse(group, done, { binary: true, littleEndian: true })),
  stl: (group) => new STLExporter().parse(group, { binary: true }),
};

export async function write(whole: Triangles, { patches, lines }: Solution, format: Format): Promise<Blob> {
  const surface = new Mesh(
    patches ? colouredGeometry(patches) : geometryOf(whole),
    new MeshStandardMaterial({ vertexColors: Boolean(patches) }),
  );
  const group = new Group().add(Object.assign(surface, { name: "surface" }));
  for (const [index, { points }] of lines.entries()) {
    if (patches || points.length === 0) continue;
    const geometry = new BufferGeometry().setAttribute("position", new Float32BufferAttribute(points, 3));
    group.add(Object.assign(new Line(geometry, new LineBasicMaterial({ color: colourOf(index) })), { name: `loop-${index}` }));
  }
  return new Blob([(await EXPORTERS[format](group)) as BlobPart]);
}
