/** What has been done on the mesh, and what the library makes of it. */

export type Point = [x: number, y: number, z: number];

/** Where a mesh comes from: a file, the address of a sample, or else a knot that is made on the spot. */
export interface Source {
  /** Tells the worker whether it has read this one already. */
  id: number;
  name: string;
  data?: Blob | string;
}

export interface Scene {
  source: Source;
  loops: Point[][];
  /** The points of a loop that is not closed yet. */
  draft: Point[];
  showing: "loops" | "untangled" | "handles";
  /** Whether the mesh is cut along what is showing. */
  split: boolean;
}

export interface Triangles {
  vertices: Float32Array;
  faces: Uint32Array;
}

export interface Fault {
  message: string;
  at?: Point;
}

/** The directions to the camera and up the page, as the library's pictures take them. */
export interface View {
  camera: Point;
  up: Point;
}

export interface Model extends Triangles {
  components: { genus: number; holes: number }[];
  notices: string[];
  fault?: Fault;
}

export interface Patches extends Triangles {
  /** For each face. */
  patches: Uint32Array;
  count: number;
  /** The vertices along one side of each cut. */
  cuts: number[][];
}

export interface Line {
  /** Three coordinates for each. A closed line repeats its first point. */
  points: number[];
  name: string;
  length: number;
}

export interface Solution {
  lines: Line[];
  draft?: number[];
  crossings?: number;
  crossingPoints?: number[];
  patches?: Patches;
  fault?: Fault;
}

export const FORMATS = ["obj", "glb", "ply", "stl"] as const;
export type Format = (typeof FORMATS)[number];

export function blank(source: Source): Scene {
  return { source, loops: [], draft: [], showing: "loops", split: false };
}
