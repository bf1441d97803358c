/** What is on the board, and what the library makes of it. */

export const WIDTH = 900;
export const HEIGHT = 600;

export type Point = readonly [x: number, y: number];

export interface Line {
  points: Point[];
  closed: boolean;
}

/** A wire that is not closed ends at two pegs. */
export interface Wire extends Line {
  colour: number;
}

export interface Scene {
  pegs: Point[];
  blocks: Point[][];
  wires: Wire[];
  /** The start of the routes and their goal, as far as they have been picked. */
  ends: Point[];
  /** How many routes are wanted. */
  count: number;
  gap: number;
  /** That of every peg. */
  radius: number;
}

/** An entry of one of a scene's lists. */
export interface Item {
  list: "pegs" | "blocks" | "wires" | "ends";
  index: number;
}

export interface Taut {
  /** In the order of the scene. A wire that nothing holds has no points. */
  wires: Wire[];
  length: number;
  crossings: number;
  crossingPoints: Point[];
  isShortest: boolean;
  clearance?: { distance: number; points: Point[] };
  overfullCut?: { length: number; needed: number; points: Point[] };
}

export interface Route {
  points: Point[];
  length: number;
}

export interface Solution {
  taut?: Taut;
  routes?: Route[];
  /** The library's message, and what it is about. */
  fault?: { message: string; at?: Point; wire?: number; block?: number };
}

export const EMPTY: Scene = { pegs: [], blocks: [], wires: [], ends: [], count: 4, gap: 10, radius: 10 };

/** The scene of a link. Only its form is checked here: the library judges its geometry. */
export function checked(value: unknown): Scene {
  const { pegs, blocks, wires, ends, count, gap, radius } = value as Scene;
  const isNumber = (it: number, least: number, most: number) => typeof it === "number" && least <= it && it <= most;
  const isPoint = (it: Point) => Array.isArray(it) && it.length === 2 && it.every((x) => isNumber(x, -1e4, 1e4));
  const isLine = (it: Point[]) => it.length > 0 && it.every(isPoint);
  const isWire = (it: Wire) => isLine(it.points) && typeof it.closed === "boolean" && Number.isInteger(it.colour) && it.colour >= 0;
  const hasLists = pegs.every(isPoint) && blocks.every(isLine) && wires.every(isWire) && ends.every(isPoint) && ends.length <= 2;
  const hasSizes = Number.isInteger(count) && isNumber(count, 1, 12) && isNumber(gap, 2, 30) && isNumber(radius, 1, 30);
  if (!hasLists || !hasSizes) throw new TypeError("this is no scene of the plane");
  return { pegs, blocks, wires, ends, count, gap, radius };
}
