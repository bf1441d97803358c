// The instance of the module, and reading and writing its memory.
//
// Growth of the memory empties every view of it. So no view leaves this file, and each is made
// again when it is found empty. WebAssembly returns an address above 2 GiB as a negative number,
// which `>>> 0` turns back.

import type { Functions } from "./abi.js";

/** What the module exports: the C ABI, and what wasm/lib.rs adds. @internal */
export interface Exports extends Functions {
  memory: WebAssembly.Memory;
  __stack_pointer: WebAssembly.Global;
  js_allocate(bytes: number): number;
  js_deallocate(block: number, bytes: number): void;
  js_cancel_callback(): number;
}

/** @internal */
export let lib = new Proxy({} as Exports, {
  get() {
    throw new Error("multicurve is not loaded yet: await load() first");
  },
});

/** @internal */
export function attach(exports: Exports): void {
  lib = exports;
}

/** A whole number of 64 bits. It is a `bigint` only where a `number` could not hold it exactly. */
export type Count = number | bigint;

export function exact(value: bigint): Count {
  const rounded = Number(value);
  return Number.isSafeInteger(rounded) ? rounded : value;
}

let bytes = new Uint8Array();
let view = new DataView(bytes.buffer);

function data(): DataView {
  if (bytes.length === 0) {
    bytes = new Uint8Array(lib.memory.buffer);
    view = new DataView(bytes.buffer);
  }
  return view;
}

/** Reads a scalar at an address. */
export const get = {
  bool: (at: number): boolean => data().getUint8(at >>> 0) !== 0,
  char: (at: number): number => data().getUint8(at >>> 0),
  double: (at: number): number => data().getFloat64(at >>> 0, true),
  int32: (at: number): number => data().getInt32(at >>> 0, true),
  uint32: (at: number): number => data().getUint32(at >>> 0, true),
  int64: (at: number): Count => exact(data().getBigInt64(at >>> 0, true)),
  uint64: (at: number): Count => exact(data().getBigUint64(at >>> 0, true)),
};

type Scalar = keyof typeof get;

const SIZES: Record<Scalar, number> = { bool: 1, char: 1, double: 8, int32: 4, uint32: 4, int64: 8, uint64: 8 };

/** The layout of a C struct that is read as a `T`. A field has a length if it is an array. */
export interface Struct<T> {
  bytes: number;
  fields: Record<string, readonly [offset: number, type: Scalar | Struct<unknown>, length?: number]>;
  /** Never set. It only carries the type. */
  value?: T;
}

function sizeOf(type: Scalar | Struct<unknown>): number {
  return typeof type === "string" ? SIZES[type] : type.bytes;
}

export function read<T>(struct: Struct<T>, at: number): T {
  const value: Record<string, unknown> = {};
  for (const name in struct.fields) {
    const [offset, type, length] = struct.fields[name];
    const item = (index: number) => {
      const address = at + offset + index * sizeOf(type);
      return typeof type === "string" ? get[type](address) : read(type, address);
    };
    value[name] = length === undefined ? item(0) : Array.from({ length }, (_, index) => item(index));
  }
  return value as T;
}

export function readAll<T>(struct: Struct<T>, at: number, count: number): T[] {
  const values = [];
  for (let index = 0; index < count; index++) values.push(read(struct, at + index * struct.bytes));
  return values;
}

function set(type: Scalar | Struct<unknown>, at: number, value: unknown): void {
  if (typeof type !== "string") write(type, at, value as object);
  else if (type === "double") data().setFloat64(at >>> 0, value as number, true);
  else if (SIZES[type] === 8) data().setBigUint64(at >>> 0, BigInt(value as Count), true);
  else if (SIZES[type] === 4) data().setUint32(at >>> 0, value as number, true);
  else data().setUint8(at >>> 0, Number(value));
}

/** Writes the fields that are given. A struct that may grow gets its `size`. */
export function write<T>(struct: Struct<T>, at: number, value: Partial<T>): void {
  if ("size" in struct.fields) set("uint32", at, struct.bytes);
  for (const name in value) {
    const [offset, type, length] = struct.fields[name];
    if (length === undefined) set(type, at + offset, value[name]);
    for (let index = 0; index < (length ?? 0); index++) {
      set(type, at + offset + index * sizeOf(type), (value[name] as unknown[])[index]);
    }
  }
}

export function writeArray(array: ArrayBufferView, at: number): void {
  data();
  bytes.set(new Uint8Array(array.buffer, array.byteOffset, array.byteLength), at >>> 0);
}

interface ArrayType<A> {
  new (buffer: ArrayBuffer): A;
  BYTES_PER_ELEMENT: number;
}

/** A copy of an array, which stays as it is whatever happens to the memory. */
export function copy<A>(Type: ArrayType<A>, at: number, length: number): A {
  data();
  return new Type(bytes.slice(at >>> 0, (at >>> 0) + length * Type.BYTES_PER_ELEMENT).buffer);
}

export function readNumbers(at: number, length: number): number[] {
  const [numbers, memory] = [new Array<number>(length), data()];
  for (let index = 0; index < length; index++) numbers[index] = memory.getUint32((at >>> 0) + 4 * index, true);
  return numbers;
}

/** Reads a string, up to its NUL unless its length is given. */
export function readString(at: number, length?: number): string {
  data();
  const end = length === undefined ? bytes.indexOf(0, at >>> 0) : (at >>> 0) + length;
  return new TextDecoder().decode(bytes.subarray(at >>> 0, end));
}
