/** What the viewer shows: the surface with its loops, or its patches with their cuts. */

import { Box3, DoubleSide, Mesh, MeshLambertMaterial, Sphere, Vector3 } from "three";
import { colourOf, FAULT, INK } from "../colours.ts";
import { byId } from "../dom.ts";
import { addDots, addHalo, addLine, addSegments, clearMarks } from "./marks.ts";
import type { Patches, Scene, Solution, Triangles } from "./scene.ts";
import { colouredGeometry, geometryOf } from "./shapes.ts";
import { cutEdges, spreadVertices } from "./spread.ts";
import { content, fit, radius } from "./viewer.ts";

const PLASTER = { flatShading: true, side: DoubleSide };

export const surface = new Mesh(undefined, new MeshLambertMaterial({ ...PLASTER, color: "#e9e5da" }));
const pieces = Object.assign(new Mesh(undefined, new MeshLambertMaterial({ ...PLASTER, vertexColors: true })), { frustumCulled: false });
const slider = byId<HTMLInputElement>("mesh-spread");

content.add(surface, pieces);

export function showSurface(triangles: Triangles): void {
  surface.geometry.dispose();
  surface.geometry = geometryOf(triangles);
  surface.geometry.computeBoundingSphere();
  fit(surface.geometry.boundingSphere ?? new Sphere());
}

function showPatches(patches: Patches): void {
  const { vertices, count } = patches;
  const [apart, edges, now] = [count > 1 ? spreadVertices(patches, radius()) : vertices, cutEdges(patches), vertices.slice()];
  const place = () => {
    const share = slider.valueAsNumber / 100;
    now.set(vertices.map((start, at) => start + share * (apart[at] - start)));
    pieces.geometry.attributes.position.needsUpdate = true;
    const ends = edges.flatMap((vertex) => [...now.subarray(3 * vertex, 3 * vertex + 3)]);
    clearMarks();
    addSegments(ends, INK, 2);
  };
  pieces.geometry = colouredGeometry({ ...patches, vertices: now });
  slider.oninput = place;
  place();
}

function showLoops(scene: Scene, { lines, draft = [], crossingPoints = [], fault }: Solution): void {
  clearMarks();
  for (const [index, { points, length }] of lines.entries()) {
    addLine(points, colourOf(index));
    const isTiny = length > 0 && length < radius() / 3 && scene.showing === "handles";
    if (isTiny) addHalo(new Box3().setFromArray(points).getCenter(new Vector3()).toArray(), colourOf(index));
  }
  addDots(crossingPoints, INK, 10);
  const [colour, first] = [colourOf(scene.loops.length), scene.draft[0] ?? []];
  addLine(draft, colour);
  addDots(scene.draft.flat(), colour, 10);
  addDots(first, colour, 18);
  addDots(first, "white", 9);
  addHalo(fault?.at ?? [], FAULT);
}

export function showSolution(scene: Scene, solution: Solution): void {
  const { patches } = solution;
  pieces.geometry.dispose();
  pieces.visible = patches !== undefined;
  surface.visible = !pieces.visible;
  byId("mesh-spreading").hidden = (patches?.count ?? 0) < 2;
  if (patches) showPatches(patches);
  else showLoops(scene, solution);
}
