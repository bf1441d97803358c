/** Results as three.js geometries, for the viewer and for files. */

import { BufferAttribute, BufferGeometry, Color } from "three";
import { colourOf } from "../colours.ts";
import type { Patches, Triangles } from "./scene.ts";

export function geometryOf({ vertices, faces }: Triangles): BufferGeometry {
  return new BufferGeometry().setAttribute("position", new BufferAttribute(vertices, 3)).setIndex(new BufferAttribute(faces, 1));
}

function patchColour(patch: number): Color {
  return new Color(colourOf(patch)).lerp(new Color("white"), 0.25);
}

/** The mesh has been opened along its cuts, so each vertex is in one patch, and has its colour. */
export function colouredGeometry(split: Patches): BufferGeometry {
  const palette = Array.from({ length: split.count }, (_, patch) => patchColour(patch));
  const colours = new Float32Array(split.vertices.length);
  for (const [corner, vertex] of split.faces.entries()) palette[split.patches[Math.floor(corner / 3)]].toArray(colours, 3 * vertex);
  return geometryOf(split).setAttribute("color", new BufferAttribute(colours, 3));
}
