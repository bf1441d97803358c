// Points and polylines as users hold them, and as C takes them.

import * as abi from "./abi.js";
import { numbers, type Span } from "./arrays.js";
import { store, storeStructs } from "./call.js";
import { knownWalks } from "./curves.js";
import { wrong } from "./errors.js";
import { each, isList, isRecord, listed, type Numbers, realArray } from "./input.js";

/** Its coordinates as a list, or by name, as in the vectors of three.js. */
export type Point = Numbers | { x: number; y: number; z?: number };

/** What we need of a `BufferAttribute` of three.js, interleaved or not. */
export interface Attribute {
  count: number;
  getX(index: number): number;
  getY(index: number): number;
  getZ(index: number): number;
}

/** A list of points, or all their coordinates in turn. */
export type Points = Iterable<Point> | Numbers | Attribute;

/** In the plane: points, or a `Polyline` of an earlier result. */
export type Line = Points | { points: Points };

/**
 * On a mesh: vertices that are each next to the one before, or points on or near the surface. A flat
 * list is points only if it is a `Float32Array` or a `Float64Array`. The objects give any vertices to be
 * joined by shortest paths, points with their faces, or half-edges. A `Polyline`, a `Handle` and a walk
 * that the mesh's surface has returned are routes too.
 */
export type Route = Points | { waypoints: Numbers } | { points: Points; faces?: Numbers } | { steps: Numbers };

function isAttribute(value: unknown): value is Attribute {
  return isRecord(value) && typeof value.getX === "function";
}

export function flatPoints(value: unknown, dimension: number, what: string): Float64Array {
  const list = isAttribute(value)
    ? Array.from({ length: value.count }, (_, at) => [value.getX(at), value.getY(at), value.getZ(at)].slice(0, dimension))
    : listed(value, what);
  if (typeof list[0] !== "object") {
    if (list.length % dimension !== 0) throw wrong(what, `points of ${dimension} numbers each`, list);
    return realArray(list, what);
  }
  const flat = new Float64Array(list.length * dimension);
  for (let point = 0; point < list.length; point++) {
    const item = list[point];
    const row = isRecord(item) ? [item.x, item.y, item.z].slice(0, dimension) : isList(item) ? listed(item, what) : [];
    for (let axis = 0; axis < dimension; axis++) {
      const number = row[axis];
      if (row.length !== dimension || typeof number !== "number") {
        throw wrong(`point ${point} of ${what}`, `${dimension} numbers`, item, { point });
      }
      flat[point * dimension + axis] = number;
    }
  }
  return flat;
}

export function pointSpan(value: unknown, dimension: number, what: string): Span {
  const flat = flatPoints(value, dimension, what);
  return [store(flat), flat.length / dimension];
}

export function storePoint(value: unknown, dimension: number, what: string): number {
  if (!isRecord(value) && !isList(value)) throw wrong(what, "a point", value);
  return pointSpan([value], dimension, what)[0];
}

/** The points of a `Polyline`, which says what space it is in, or of any object that has some. */
function pointsOf(line: Record<string, unknown>, dimension: number): unknown {
  if ((line.dimension ?? dimension) !== dimension) throw wrong("its dimension", `${dimension}`, line.dimension);
  return line.representative ?? line.points ?? line;
}

export function storeLine(line: unknown): abi.mcv_point_list {
  const [address, count] = pointSpan(isRecord(line) ? pointsOf(line, 2) : line, 2, "it");
  return { points: address, count };
}

export function spanOfLines(all: abi.mcv_point_list[]): Span {
  return [storeStructs(abi.mcv_point_list, all), all.length];
}

export function lines(value: unknown, noun: string): Span {
  return spanOfLines(each(value, noun, storeLine));
}

/** Stores one ring, or a list of rings. */
export function storeRings(value: unknown, what: string): abi.mcv_point_list[] {
  if (isRecord(value)) return [storeLine(value)];
  const list = listed(value, what);
  const first = list[0];
  // A point has at most three numbers, and a flat ring at least six.
  const isRing = isList(first)
    ? [...first].some((item, index) => typeof item === "object" || index > 2)
    : isRecord(first) && !("x" in first);
  return isRing ? each(list, "ring", storeLine) : [storeLine(list)];
}

function storeRoute(route: unknown): Partial<abi.mcv_route> {
  const of = (kind: number, list: unknown = [], where: unknown = []) => {
    const [[given, numberCount], [at, pointCount]] = [numbers(list, "it"), pointSpan(where, 3, "it")];
    return { kind, numbers: given, numberCount, points: at, pointCount };
  };
  if (isRecord(route)) {
    if (route.waypoints) return of(abi.ROUTE_WAYPOINTS, route.waypoints);
    if (route.steps) return of(abi.ROUTE_HALF_EDGES, route.steps);
    const faces = listed(route.faces ?? [], "its faces");
    return of(faces.length > 0 ? abi.ROUTE_IN_FACES : abi.ROUTE_POINTS, faces, pointsOf(route, 3));
  }
  const list = listed(route, "it");
  if (knownWalks.has(list)) return of(abi.ROUTE_HALF_EDGES, list);
  const arePoints = list instanceof Float32Array || list instanceof Float64Array || typeof list[0] === "object";
  return arePoints ? of(abi.ROUTE_POINTS, [], list) : of(abi.ROUTE_VERTICES, list);
}

export function routes(value: unknown, noun: string): Span {
  const all = each(value, noun, storeRoute);
  return [storeStructs(abi.mcv_route, all), all.length];
}
