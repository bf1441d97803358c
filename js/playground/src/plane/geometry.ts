/** Plain distances, for picking and dragging. */

import { HEIGHT, type Line, type Point, WIDTH } from "./scene.ts";

export function distance(a: Point, b: Point): number {
  return Math.hypot(a[0] - b[0], a[1] - b[1]);
}

/** Keeps links short. */
export function rounded([x, y]: Point): Point {
  return [Math.round(x * 100) / 100, Math.round(y * 100) / 100];
}

export function onBoard([x, y]: Point): Point {
  return rounded([Math.max(0, Math.min(x, WIDTH)), Math.max(0, Math.min(y, HEIGHT))]);
}

export function distanceToLine(point: Point, { points, closed }: Line): number {
  let least = Infinity;
  for (const [index, a] of points.entries()) {
    const b = points[index + 1] ?? (closed ? points[0] : a);
    const [x, y] = [b[0] - a[0], b[1] - a[1]];
    const share = Math.max(0, Math.min(((point[0] - a[0]) * x + (point[1] - a[1]) * y) / (x * x + y * y) || 0, 1));
    least = Math.min(least, distance(point, [a[0] + share * x, a[1] + share * y]));
  }
  return least;
}

export function area(ring: Point[]): number {
  const cross = (a: Point, b: Point) => a[0] * b[1] - a[1] * b[0];
  return Math.abs(ring.reduce((sum, point, index) => sum + cross(point, ring[(index + 1) % ring.length]), 0)) / 2;
}

export function box([left, top]: Point, [right, bottom]: Point): Point[] {
  return [
    [left, top],
    [right, top],
    [right, bottom],
    [left, bottom],
  ];
}

/** Leaves out each point that is nearer than `spacing` to the last that was kept. */
export function thinned(points: Point[], spacing: number): Point[] {
  const kept = points.slice(0, 1);
  for (const point of points) if (distance(point, kept[kept.length - 1]) >= spacing) kept.push(point);
  return kept;
}
