// Checks of what users pass. WebAssembly would wrap a number or take a string for 0, without a word.

import * as abi from "./abi.js";
import { located, MulticurveError, type Place, wrong } from "./errors.js";
import type { Count } from "./memory.js";

/** A plain array, a typed array, or any other list of numbers. */
export type Numbers = Iterable<number>;

/** Whether the ends of arcs may go round their holes. On a pin they always may. */
export type Ends = "slide" | "fixed";

export type CycleKind = "non-contractible" | "non-separating" | "non-peripheral";

export function isList(value: unknown): value is Iterable<unknown> {
  return typeof value === "object" && value !== null && Symbol.iterator in value;
}

/** An object that is no list. */
export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !isList(value);
}

/** A list that can be indexed. */
export function listed(value: unknown, what: string): ArrayLike<unknown> & Iterable<unknown> {
  if (!isList(value)) throw wrong(what, "a list", value);
  return Array.isArray(value) || ArrayBuffer.isView(value) ? (value as unknown[]) : [...value];
}

/** The part of a place that numbers each kind of item. A polygon is a `face`, as it is to the library. */
const PARTS: Record<string, keyof Place> = { curve: "curve", path: "curve", arc: "arc", face: "face", polygon: "face" };

/** Converts each item of a list, and names the one that fails. */
export function each<T>(list: unknown, noun: string, convert: (item: unknown) => T): T[] {
  return Array.from(listed(list, `the ${noun}s`), (item, index) => {
    try {
      return convert(item);
    } catch (error) {
      throw located(error, `${noun} ${index}`, noun in PARTS ? { [PARTS[noun]]: index } : {});
    }
  });
}

/** Options without those that are null. A value in place of the object stands for the first of them. */
export function named<T extends object>(options: unknown, names: (keyof T & string)[]): T {
  const given = Object.entries(isRecord(options) ? options : { [names[0]]: options });
  for (const [name] of given) {
    if (!(names as string[]).includes(name)) {
      throw new MulticurveError("INVALID_ARGUMENT", `there is no option "${name}" here, only ${names.join(", ")}`);
    }
  }
  return Object.fromEntries(given.filter(([, value]) => value !== undefined && value !== null)) as T;
}

/** The number that a name stands for. */
export function among(value: unknown, what: string, numbers: Record<string, number>): number {
  if (typeof value === "string" && Object.hasOwn(numbers, value)) return numbers[value];
  throw wrong(what, `"${Object.keys(numbers).join('" or "')}"`, value);
}

export function flag(value: unknown, what: string): number {
  if (typeof value !== "boolean") throw wrong(what, "true or false", value);
  return Number(value);
}

export function real(value: unknown, what: string): number {
  if (typeof value !== "number") throw wrong(what, "a number", value);
  return value;
}

/** A distance, or if it is left out, the number by which C asks for the default. */
export function distanceOr(value: unknown, what: string, otherwise: number): number {
  if (value === undefined) return otherwise;
  if (!(real(value, what) >= 0)) throw wrong(what, "0 or more", value);
  return value as number;
}

export function whole(value: unknown, what: string, place?: Place): number {
  const number = typeof value === "bigint" ? Number(value) : value;
  if (typeof number !== "number" || number >>> 0 !== number) {
    throw wrong(what, "a whole number from 0 to 2^32 - 1", value, place);
  }
  return number;
}

/** A `number` beyond 2^53 is refused, since it may have been rounded. */
export function big(value: unknown, what: string): bigint {
  if (typeof value === "bigint" || Number.isSafeInteger(value)) return BigInt(value as Count);
  throw wrong(what, "a bigint, or a whole number below 2^53", value);
}

export function signed64(value: unknown, what: string): bigint {
  const number = big(value, what);
  if (BigInt.asIntN(64, number) !== number) throw wrong(what, "a whole number of 64 bits", value);
  return number;
}

export function wholeArray(value: unknown, what: string): Uint32Array {
  if (value instanceof Uint32Array) return value;
  const list = listed(value, what);
  const array = new Uint32Array(list.length);
  for (let step = 0; step < list.length; step++) {
    const item = list[step];
    array[step] = typeof item === "number" && item >>> 0 === item ? item : whole(item, `entry ${step} of ${what}`, { step });
  }
  return array;
}

export function realArray(value: unknown, what: string): Float64Array {
  if (value instanceof Float64Array) return value;
  const list = listed(value, what);
  const array = new Float64Array(list.length);
  for (let index = 0; index < list.length; index++) {
    const item = list[index];
    array[index] = typeof item === "number" ? item : real(item, `entry ${index} of ${what}`);
  }
  return array;
}

export function endsNumber(ends: unknown): number {
  return among(ends, "ends", { slide: abi.ENDS_SLIDE, fixed: abi.ENDS_FIXED });
}

export function endsName(number: number): Ends {
  return number === abi.ENDS_FIXED ? "fixed" : "slide";
}

export function directionNumber(directed: unknown): number {
  return flag(directed, "directed") ? abi.DIRECTED : abi.UNDIRECTED;
}

export function cycleKind(kind: unknown): number {
  return among(kind, "kind", {
    "non-contractible": abi.CYCLE_NON_CONTRACTIBLE,
    "non-separating": abi.CYCLE_NON_SEPARATING,
    "non-peripheral": abi.CYCLE_NON_PERIPHERAL,
  });
}
