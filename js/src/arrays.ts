// Lists, strings and big numbers, on their way into the module and out of it.

import * as abi from "./abi.js";
import { defer, returned, store, storeStructs } from "./call.js";
import { MulticurveError, wrong } from "./errors.js";
import { big, each, listed, type Numbers, realArray, wholeArray } from "./input.js";
import { type Count, copy, exact, lib, readAll, readNumbers, readString } from "./memory.js";

export type Lists = Iterable<Numbers>;

/** Whole numbers of any size, such as normal coordinates. */
export type Integers = Iterable<Count>;

/** The faces of a mesh: three vertices for each triangle in turn, or a list of vertices for each face. */
export type Faces = Numbers | Lists;

/** An address and a length. */
export type Span = [address: number, length: number];

export function numbers(value: unknown, what: string): Span {
  const array = wholeArray(value, what);
  return [store(array), array.length];
}

export function weightsOrNull(weights: unknown): Span {
  return weights === undefined ? [0, 0] : numbers(weights, "weights");
}

export function reals(value: unknown, what: string): Span {
  const array = realArray(value, what);
  return [store(array), array.length];
}

/** Stores lists end to end. */
export function joined(value: unknown, noun: string): abi.mcv_curves {
  const arrays = each(value, noun, (list) => wholeArray(list, "it"));
  const offsets = new Uint32Array(arrays.length + 1);
  let total = 0;
  for (const [index, array] of arrays.entries()) offsets[index + 1] = total += array.length;
  if (total >= 2 ** 30) throw new MulticurveError("TOO_LARGE", `the ${noun}s do not fit in the module's memory`);
  const steps = arrays.length === 1 ? arrays[0] : new Uint32Array(total);
  if (arrays.length > 1) for (const [index, array] of arrays.entries()) steps.set(array, offsets[index]);
  return { steps: store(steps), offsets: store(offsets), count: arrays.length };
}

export function lists(value: unknown, noun: string): number {
  return storeStructs(abi.mcv_curves, [joined(value, noun)]);
}

export function storeFaces(value: unknown): [indices: number, offsets: number, count: number] {
  const list = listed(value, "the faces");
  if (typeof list[0] === "object") {
    const { steps, offsets, count } = joined(list, "face");
    return [steps, offsets, count];
  }
  if (list.length % 3 !== 0) throw wrong("the faces", "lists, or three numbers for each triangle", list);
  return [numbers(list, "the faces")[0], 0, list.length / 3];
}

export function storeString(value: unknown, what: string): number {
  if (typeof value !== "string") throw wrong(what, "a string", value);
  if (value.includes("\0")) {
    const character = [...value].indexOf("\0");
    throw new MulticurveError("BAD_WORD", `character ${character + 1} of ${what} is a NUL`, { character });
  }
  return store(new TextEncoder().encode(`${value}\0`));
}

export function strings(value: unknown, noun: string): Span {
  return numbers(
    each(value, noun, (text) => storeString(text, "it")),
    "the strings",
  );
}

// Big numbers go by way of hexadecimal digits, which takes linear time.

function storeLimbs(value: unknown, what: string): abi.mcv_integer {
  const number = big(value, what);
  const digits = (number < 0n ? -number : number).toString(16);
  const limbs = new BigUint64Array(Math.ceil(digits.length / 16));
  for (let index = 0, end = digits.length; end > 0; index++, end -= 16) {
    limbs[index] = BigInt(`0x${digits.slice(Math.max(end - 16, 0), end)}`);
  }
  return { limbs: store(limbs), length: limbs.length, negative: number < 0n };
}

export function integer(value: unknown, what: string): number {
  return storeStructs(abi.mcv_integer, [storeLimbs(value, what)]);
}

export function storeIntegers(value: unknown, what: string): abi.mcv_integers {
  const all = Array.from(listed(value, what), (item, index) => storeLimbs(item, `entry ${index} of ${what}`));
  return { items: storeStructs(abi.mcv_integer, all), count: all.length };
}

export function integers(value: unknown, what: string): number {
  return storeStructs(abi.mcv_integers, [storeIntegers(value, what)]);
}

export function readInteger({ limbs, length, negative }: abi.mcv_integer): bigint {
  const digits = Array.from(copy(BigUint64Array, limbs, length), (limb) => limb.toString(16).padStart(16, "0"));
  const size = BigInt(`0x0${digits.reverse().join("")}`);
  return negative ? -size : size;
}

export function readIntegers({ items, count }: abi.mcv_integers): bigint[] {
  return readAll(abi.mcv_integer, items, count).map(readInteger);
}

export function readCounts(at: number, count: number): Count[] {
  return Array.from(copy(BigInt64Array, at, count), exact);
}

/** Reads some lists, or if `steps` is given, others of the same lengths. */
export function readLists(curves: abi.mcv_curves, steps = curves.steps): number[][] {
  const offsets = readNumbers(curves.offsets, curves.count && curves.count + 1);
  return offsets.slice(1).map((end, index) => readNumbers(steps + 4 * offsets[index], end - offsets[index]));
}

/** One array if all the faces are triangles, and otherwise lists. */
export function readFaces(faces: abi.mcv_curves): Uint32Array | number[][] {
  const areTriangles = copy(Uint32Array, faces.offsets, faces.count + 1).every((offset, index) => offset === 3 * index);
  return areTriangles ? copy(Uint32Array, faces.steps, 3 * faces.count) : readLists(faces);
}

/** The address of an object that is freed at the end of the scope. */
export function temporary(address: number, free: (address: number) => void): number {
  defer(() => free(address));
  return address;
}

export function viewOfList(list: number): abi.mcv_curves {
  return returned(abi.mcv_curves, lib.mcv_curve_list_curves, temporary(list, lib.mcv_curve_list_free));
}

// Each of these reads a result, and frees it.

export function takeLists(list: number): number[][] {
  return readLists(viewOfList(list));
}

export function takeNumbers(array: number): number[] {
  temporary(array, lib.mcv_array_free);
  return readNumbers(lib.mcv_array_data(array), lib.mcv_array_length(array));
}

export function takeText(text: number): string {
  temporary(text, lib.mcv_text_free);
  return readString(lib.mcv_text_data(text), lib.mcv_text_length(text));
}

export function takeIntegers(list: number): bigint[] {
  temporary(list, lib.mcv_integer_list_free);
  return readIntegers(returned(abi.mcv_integers, lib.mcv_integer_list_integers, list));
}

/** Cuts a list into rows of one length. */
export function rows<T>(flat: T[], length: number): T[][] {
  return Array.from({ length: length && flat.length / length }, (_, row) => flat.slice(row * length, (row + 1) * length));
}

export function optional(number: number): number | null {
  return number >>> 0 === abi.NONE ? null : number >>> 0;
}

export function unlessEmpty<T>(list: T[]): T[] | null {
  return list.length > 0 ? list : null;
}
