/** Lines and dots on the mesh, whose widths are in pixels. Points are given as three coordinates each. */

import { GreaterDepth } from "three";
import { LineMaterial, type LineMaterialParameters } from "three/addons/lines/LineMaterial.js";
import { LineSegments2 } from "three/addons/lines/LineSegments2.js";
import { LineSegmentsGeometry } from "three/addons/lines/LineSegmentsGeometry.js";
import { marks, radius, redraw } from "./viewer.ts";

/** Materials are kept, since a new one may need its shader compiled. */
const materials = new Map<string, LineMaterial>();

function add(ends: number[], styles: LineMaterialParameters[]): void {
  if (ends.length === 0) return;
  const geometry = new LineSegmentsGeometry().setPositions(ends);
  for (const style of styles) {
    const key = JSON.stringify(style);
    if (!materials.has(key)) materials.set(key, new LineMaterial({ ...style, depthWrite: false, transparent: true }));
    marks.add(Object.assign(new LineSegments2(geometry, materials.get(key)), { renderOrder: marks.children.length }));
  }
}

/** A dot is a segment of almost no length, which has round ends. */
function dotsAsSegments(points: number[]): number[] {
  const step = radius() / 1000;
  return points.flatMap((x, at) => (at % 3 ? [] : [x, points[at + 1], points[at + 2], x + step, points[at + 1] + step, points[at + 2]]));
}

export function clearMarks(): void {
  for (const mark of marks.children as LineSegments2[]) mark.geometry.dispose();
  marks.clear();
  redraw();
}

/** Each segment is a pair of points. What the surface hides of them is drawn pale. */
export function addSegments(ends: number[], color: string, linewidth: number): void {
  add(ends, [
    { color, linewidth: linewidth / 2, depthFunc: GreaterDepth, opacity: 0.22 },
    { color, linewidth },
  ]);
}

export function addLine(points: number[], colour: string): void {
  const ends = points.flatMap((_, at) => (at % 3 === 0 && at + 3 < points.length ? points.slice(at, at + 6) : []));
  addSegments(ends, colour, 4);
}

export function addDots(points: number[], colour: string, width: number): void {
  addSegments(dotsAsSegments(points), colour, width);
}

/** A pale disc that shows through the mesh, for a place that would be overlooked. */
export function addHalo(point: number[], color: string): void {
  add(dotsAsSegments(point), [{ color, linewidth: 44, depthTest: false, opacity: 0.3 }]);
}
