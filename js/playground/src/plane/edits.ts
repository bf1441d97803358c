/** The changes that the tools make. Each gives a new scene, or the same one if there is nothing to do. */

import { area, box, distance, rounded, thinned } from "./geometry.ts";
import type { Item, Point, Scene, Wire } from "./scene.ts";

export function endsAt({ points, closed }: Wire, peg: Point): boolean {
  return !closed && [points[0], points[points.length - 1]].some((end) => distance(end, peg) === 0);
}

/** The peg that is within `reach` of a point, or else a new one there. */
function pegAt(pegs: Point[], point: Point, reach: number): Point {
  return pegs.filter((peg) => distance(peg, point) < reach).toSorted((a, b) => distance(a, point) - distance(b, point))[0] ?? point;
}

export function withPeg(scene: Scene, point: Point): Scene {
  const isFree = scene.pegs.every((peg) => distance(peg, point) >= 2 * scene.radius);
  return isFree ? { ...scene, pegs: [...scene.pegs, point] } : scene;
}

export function nextColour({ wires }: Scene): number {
  return wires.reduce((next, wire) => Math.max(next, wire.colour + 1), 0);
}

export function withLoop(scene: Scene, stroke: Point[]): Scene {
  const points = thinned(stroke, 4);
  return points.length < 3 ? scene : { ...scene, wires: [...scene.wires, { points, closed: true, colour: nextColour(scene) }] };
}

/** Ties each end of a stroke to the peg within `reach` of it, or to a new one. */
export function withWire(scene: Scene, stroke: Point[], reach: number): Scene {
  const first = pegAt(scene.pegs, stroke[0], reach);
  const last = pegAt([...scene.pegs, first], stroke[stroke.length - 1], reach);
  const between = thinned(stroke, 4).filter((point) => distance(point, first) > reach && distance(point, last) > reach);
  if (first === last && between.length < 2) return scene;
  const wire = { points: [first, ...between, last], closed: false, colour: nextColour(scene) };
  return { ...scene, pegs: [...new Set([...scene.pegs, first, last])], wires: [...scene.wires, wire] };
}

/** The block that a stroke stands for: its outline or, if that encloses little, the box of which it is the diagonal. */
export function blockOf(stroke: Point[]): Point[] {
  const [outline, diagonal] = [thinned(stroke, 20), box(stroke[0], stroke[stroke.length - 1])];
  return area(outline) > area(diagonal) / 4 ? outline : diagonal;
}

export function withBlock(scene: Scene, stroke: Point[]): Scene {
  const block = blockOf(stroke);
  return area(block) < 100 ? scene : { ...scene, blocks: [...scene.blocks, block] };
}

/** Sets the start, then the goal, and then a new start. */
export function withEnd(scene: Scene, point: Point): Scene {
  return { ...scene, ends: scene.ends.length === 1 ? [...scene.ends, point] : [point] };
}

/** A peg takes with it the wires that end there. */
export function without(scene: Scene, { list, index }: Item): Scene {
  const wires = scene.wires.filter((wire) => list !== "pegs" || !endsAt(wire, scene.pegs[index]));
  return { ...scene, wires, [list]: list === "ends" ? [] : scene[list].toSpliced(index, 1) };
}

/** The point by which an item is moved. */
export function anchor(scene: Scene, { list, index }: Item): Point {
  return list === "wires" ? scene.wires[index].points[0] : list === "blocks" ? scene.blocks[index][0] : scene[list][index];
}

/** Moves the anchor of a peg, a block or an end of the routes. A peg takes the ends of wires along. */
export function moved(scene: Scene, item: Item, target: Point): Scene {
  const [{ list, index }, from, to] = [item, anchor(scene, item), rounded(target)];
  if (list === "ends") return { ...scene, ends: scene.ends.with(index, to) };
  if (list === "blocks") {
    const block = scene.blocks[index].map(([x, y]) => rounded([x + to[0] - from[0], y + to[1] - from[1]]));
    return { ...scene, blocks: scene.blocks.with(index, block) };
  }
  const carried = (wire: Wire) => ({ ...wire, points: wire.points.map((point) => (distance(point, from) === 0 ? to : point)) });
  return { ...scene, pegs: scene.pegs.with(index, to), wires: scene.wires.map((wire) => (endsAt(wire, from) ? carried(wire) : wire)) };
}
