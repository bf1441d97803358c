// Curves as points: where they run, where they cross, and what distance they keep.

import * as abi from "./abi.js";
import { optional, readLists, rows, takeText } from "./arrays.js";
import { fill, items, make, returned, room, scope } from "./call.js";
import { type Ends, endsName, flag, named } from "./input.js";
import { copy, lib, read, readAll, readString, type Struct } from "./memory.js";
import { PolylinesMethods } from "./methods.js";
import { cached, held, own, pointer, type Resource } from "./objects.js";
import { meshPicture, type View } from "./views.js";

/** One curve or arc. It is plain data, and may be given to another call as a line or a route. */
export interface Polyline {
  /** The coordinates of each point in turn. A closed curve does not repeat its first, and a contractible one has none. */
  points: Float64Array;
  /** The number of coordinates of a point. */
  dimension: number;
  length: number;
  closed: boolean;
  /** On a mesh, the face that holds the segment from each point to the next. */
  faces: Uint32Array;
  /** On a mesh, the edge that each point is on, as a row of `Mesh.edges`, or 2^32 - 1 inside a face. */
  edges?: Uint32Array;
  /** How far along that edge each point is, from 0 to 1. */
  shares?: Float64Array;
  /** In the plane, where the line runs through obstacles: another of its class that tells on which side it passes them. */
  representative?: Float64Array;
}

/** One crossing. Each pair has an entry for each of the two strands, and arcs are numbered after closed curves. */
export type CrossingPoint = abi.mcv_crossing_point;

const OBSTACLES = {
  [abi.OBSTACLE_POINT]: "point",
  [abi.OBSTACLE_POLYGON]: "polygon",
  [abi.OBSTACLE_WALL]: "wall",
  [abi.OBSTACLE_BOUNDARY]: "boundary",
  [abi.OBSTACLE_END]: "end",
  [abi.OBSTACLE_CURVE]: "curve",
} as const;

/** Something that a curve keeps its distance from. */
export interface Obstacle {
  kind: (typeof OBSTACLES)[keyof typeof OBSTACLES];
  /** The boundary has none, nor has the end of an arc. */
  number: number | null;
}

/** The narrowest place of a drawing. */
export interface Clearance {
  /** That between the two points, less half widths and a radius. */
  distance: number;
  /** The point on the curve, and that on the obstacle. */
  points: number[][];
  curve: number;
  obstacle: Obstacle;
}

/** A straight line between two obstacles that is too short for the curves that must cross it. */
export interface OverfullCut {
  obstacles: Obstacle[];
  points: number[][];
  length: number;
  /** The sum of the gaps, widths and radii along it. */
  needed: number;
}

function obstacle({ kind, number }: abi.mcv_obstacle): Obstacle {
  return { kind: OBSTACLES[kind as keyof typeof OBSTACLES], number: optional(number) };
}

function readPolyline(drawn: number, line: abi.mcv_polyline, index: number): Polyline {
  const { pointCount, dimension, length, closed } = line;
  const points = copy(Float64Array, line.points, pointCount * dimension);
  const polyline: Polyline = { points, dimension, length, closed, faces: copy(Uint32Array, line.faces, line.faceCount) };
  const [edges, shares] = [lib.mcv_polylines_edges(drawn, index), lib.mcv_polylines_shares(drawn, index)];
  if (edges) polyline.edges = copy(Uint32Array, edges, pointCount);
  if (shares) polyline.shares = copy(Float64Array, shares, pointCount);
  const other = returned(abi.mcv_point_list, lib.mcv_polylines_representative, drawn, index);
  if (other.count > 0 && other.points !== line.points) polyline.representative = copy(Float64Array, other.points, 2 * other.count);
  return polyline;
}

/** The struct that a function writes, if it says that there is one. */
function perhaps<T>(struct: Struct<T>, reader: (drawn: number, out: number) => number, drawn: Polylines): T | null {
  const out = room(struct.bytes);
  return reader(pointer(drawn), out) ? read(struct, out) : null;
}

function dimensionOf(drawn: Polylines): number {
  return held(drawn, "Plane") ? 2 : 3;
}

/** Closed curves and arcs as points, in the order in which they were given. */
export class Polylines extends PolylinesMethods {
  /** The closed curves. */
  get curves(): Polyline[] {
    return cached(this, "curves", () => {
      const drawn = pointer(this);
      return items(abi.mcv_polyline, lib.mcv_polylines_curves, drawn).map((line, index) => readPolyline(drawn, line, index));
    });
  }

  /** The arcs, or the paths. */
  get arcs(): Polyline[] {
    return cached(this, "arcs", () => {
      const drawn = pointer(this);
      const first = lib.mcv_polylines_curves(drawn, 0, 0);
      return items(abi.mcv_polyline, lib.mcv_polylines_arcs, drawn).map((line, index) => readPolyline(drawn, line, first + index));
    });
  }

  /** What the ends of the arcs could do, if they were untangled. */
  get ends(): Ends | null {
    return cached(this, "ends", () => {
      const [inPlane, onMesh] = [held(this, "PlaneTraced"), held(this, "Traced")];
      if (!inPlane && !onMesh) return null;
      const reader = inPlane ? lib.mcv_plane_traced_curves : lib.mcv_traced_curves;
      return endsName(returned(abi.mcv_curves_with_arcs, reader, inPlane || onMesh).ends);
    });
  }

  /**
   * The least distance that the curves keep from obstacles and from one another, apart from where they
   * have to meet. It is `null` if there is nothing to keep a distance from, or it was not measured.
   */
  get clearance(): Clearance | null {
    return cached(this, "clearance", () => {
      const least = perhaps(abi.mcv_clearance, lib.mcv_polylines_clearance, this);
      const points = rows(least?.points ?? [], 3).map((point) => point.slice(0, dimensionOf(this)));
      return least && { ...least, points, obstacle: obstacle(least.obstacle) };
    });
  }

  /** If the plane had no room for the gap, two obstacles between which the curves do not fit. */
  get overfullCut(): OverfullCut | null {
    return cached(this, "overfullCut", () => {
      const cut = perhaps(abi.mcv_overfull_cut, lib.mcv_polylines_overfull_cut, this);
      return cut && { ...cut, points: rows(cut.points, 2), obstacles: cut.obstacles.map(obstacle) };
    });
  }

  /** Where the crossings are. With a gap of 0, each is one of the points that two strands share. */
  crossingPoints(): CrossingPoint[] {
    return scope(() => {
      const [count, dimension] = [Number(this.crossings), dimensionOf(this)];
      const out = fill(count * abi.mcv_crossing_point.bytes, lib.mcv_polylines_crossing_points, pointer(this), count);
      const crossings = readAll(abi.mcv_crossing_point, out, count);
      for (const { point } of crossings) point.length = dimension;
      return crossings;
    });
  }

  /**
   * Their SVG, in the plane or on the mesh that drew them. What a plane has untangled is shown beside
   * the curves as they were given, unless `before` is false. The `View` is for a mesh.
   */
  picture(options?: { before?: boolean } | View): string {
    return scope(() => {
      const [traced, plane] = [held(this, "PlaneTraced"), held(this, "Plane")];
      if (!plane) return meshPicture(held(this, "Mesh"), this, options);
      const { before = true } = named<{ before?: boolean }>(options, ["before"]);
      if (!traced) return takeText(make(lib.mcv_plane_picture, plane, pointer(this)));
      return takeText(make(lib.mcv_plane_traced_picture, traced, pointer(this), flag(before, "before")));
    });
  }
}

/** Routes between two ends, as its `arcs`: the shortest of each homotopy class, shortest first. */
export class ShortestRoutes extends Polylines {
  /** For each route, a key that is equal exactly for homotopic routes between these ends. */
  get keys(): string[] {
    return cached(this, "keys", () =>
      readLists(returned(abi.mcv_curves, lib.mcv_shortest_routes_keys, routesOf(this))).map((key) => key.join()),
    );
  }

  /** For each route, a word that names its class. "p3 W0" passes polygon 3 on its left, and then wall 0 on its right. */
  get signatures(): string[] {
    return cached(this, "signatures", () =>
      this.keys.map((_, index) => readString(lib.mcv_shortest_routes_signature(routesOf(this), index))),
    );
  }
}

/** The `mcv_shortest_routes` that owns the polylines. */
function routesOf(routes: ShortestRoutes): number {
  return cached(routes, "routes", () => 0);
}

export function adoptRoutes(address: number, maker: Resource): ShortestRoutes {
  const polylines = lib.mcv_shortest_routes_polylines(address);
  const routes = own(Object.create(ShortestRoutes.prototype), "Polylines", polylines, () => lib.mcv_shortest_routes_free(address), maker);
  cached(routes, "routes", () => address);
  return routes;
}
