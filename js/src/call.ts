// The one way that calls reach the library: temporary memory, the workspace and its limits.

import * as abi from "./abi.js";
import { MulticurveError, type Place, wrong } from "./errors.js";
import { named } from "./input.js";
import { get, lib, read, readAll, readString, type Struct, write, writeArray } from "./memory.js";

const SIZE_MAX = 2 ** 32 - 1;

let workspace = 0;
let emptyStack = 0;
let memoryLimit = SIZE_MAX;
let shouldStop = (): boolean => false;
let isPolling = false;
/** What `shouldStop` has thrown, on its way past the library's frames. */
const thrown: unknown[] = [];
/** What the open scopes have to undo, the innermost last. */
const cleanups: (() => void)[] = [];

/** Runs some work, and then frees all the temporary memory that it asked for. */
export function scope<T>(work: () => T): T {
  if (isPolling) throw new MulticurveError("INVALID_ARGUMENT", "a cancel callback may not call the library");
  const outer = cleanups.length;
  try {
    return work();
  } finally {
    while (cleanups.length > outer) cleanups.pop()?.();
  }
}

export function defer(cleanup: () => void): void {
  cleanups.push(cleanup);
}

/** The address of some zeros, until the end of the scope. */
export function room(wanted: number): number {
  const bytes = Math.max(wanted, 1);
  const block = bytes <= SIZE_MAX ? lib.js_allocate(bytes) >>> 0 : 0;
  if (!block) throw new MulticurveError("OUT_OF_MEMORY", `the module has no room for ${bytes} more bytes`);
  defer(() => lib.js_deallocate(block, bytes));
  return block;
}

/** The address of a copy of an array, until the end of the scope. */
export function store(array: ArrayBufferView): number {
  const block = room(array.byteLength);
  writeArray(array, block);
  return block;
}

/** The same for some structs. Fields that are left out are zero. */
export function storeStructs<T>(struct: Struct<T>, values: Partial<T>[]): number {
  const block = room(struct.bytes * values.length);
  for (const [index, value] of values.entries()) write(struct, block + index * struct.bytes, value);
  return block;
}

type Query<A extends unknown[]> = (workspace: number, ...rest: [...A, out: number]) => number;

/** Calls a function that runs in the workspace, and returns the address of the `bytes` of its output. */
export function fill<A extends unknown[]>(bytes: number, query: Query<A>, ...given: A): number {
  const out = room(bytes);
  let status = abi.CANCELLED;
  // A call that is too short to poll must stop as well, or a loop of them would never end.
  const isStopped = poll();
  try {
    if (!isStopped) status = query(workspace, ...given, out);
  } catch (cause) {
    // A trap unwinds nothing. Objects are immutable, so only the stack and the workspace are lost.
    lib.__stack_pointer.value = emptyStack;
    start();
    throw Object.assign(new MulticurveError("PANIC", "a defect in multicurve stopped the call"), { cause });
  }
  if (thrown.length > 0) throw thrown.pop();
  if (isStopped) throw new MulticurveError("CANCELLED", "the call was cancelled");
  if (status !== abi.OK) throw failure(status);
  return out;
}

/** The same for a function that makes an object, whose address it returns. */
export function make<A extends unknown[]>(query: Query<A>, ...given: A): number {
  return get.uint32(fill(4, query, ...given));
}

/** The result of a function that returns a struct. */
export function returned<T, A extends unknown[]>(struct: Struct<T>, reader: (result: number, ...rest: A) => void, ...given: A): T {
  const result = room(struct.bytes);
  reader(result, ...given);
  return read(struct, result);
}

/** The results of a function that returns their number, and writes as many as there is room for. */
export function items<T>(struct: Struct<T>, reader: (object: number, out: number, capacity: number) => number, object: number): T[] {
  const count = reader(object, 0, 0);
  const out = room(count * struct.bytes);
  reader(object, out, count);
  return readAll(struct, out, count);
}

function failure(status: number): MulticurveError {
  const place: Place = {};
  for (const [part, name] of Object.entries(abi.PLACE_PARTS)) {
    const number = lib.mcv_workspace_error_place(workspace, Number(part)) >>> 0;
    if (number !== SIZE_MAX) place[name.toLowerCase() as keyof Place] = number;
  }
  const kind = abi.ERROR_KINDS[status as keyof typeof abi.ERROR_KINDS];
  return new MulticurveError(kind, readString(lib.mcv_workspace_error(workspace)), place);
}

/** The module's one import. An exception must not pass through the library, which could not clean up. */
export function poll(): boolean {
  isPolling = true;
  try {
    return thrown.length > 0 || shouldStop();
  } catch (error) {
    thrown.push(error);
    return true;
  } finally {
    isPolling = false;
  }
}

/** Makes the workspace. No call may be under way. */
export function start(): void {
  emptyStack = lib.__stack_pointer.value;
  scope(() => {
    const out = room(4);
    if (lib.mcv_workspace_new(out) !== abi.OK) throw new MulticurveError("OUT_OF_MEMORY", "out of memory");
    workspace = get.uint32(out);
  });
  lib.mcv_workspace_set_cancel(workspace, lib.js_cancel_callback(), 0);
  lib.mcv_workspace_set_memory_limit(workspace, memoryLimit);
}

function limitMemory(bytes: number): void {
  // Setting the limit frees the scratch memory, which the next call would have to get again.
  if (bytes !== memoryLimit) lib.mcv_workspace_set_memory_limit(workspace, bytes);
  memoryLimit = bytes;
}

export interface Limits {
  /** The milliseconds from now to the deadline, after which calls fail with `CANCELLED`. */
  timeout?: number;
  /** The bytes that a call may use for scratch memory and its result, or it fails with `MEMORY_LIMIT`. */
  memoryLimit?: number;
  /** Long calls poll it, and fail with `CANCELLED` once it returns true. It may not call the library. */
  cancel?: () => boolean;
}

/** Runs synchronous work with limits on the calls that it makes. Any limits round it hold too. */
export function withLimits<T>(limits: Limits, work: () => T): T {
  const given = named<Limits>(limits, ["timeout", "memoryLimit", "cancel"]);
  const { timeout = Infinity, memoryLimit: bytes = SIZE_MAX, cancel = () => false } = given;
  if (typeof timeout !== "number" || Number.isNaN(timeout)) throw wrong("timeout", "milliseconds", timeout);
  if (typeof bytes !== "number" || !(bytes >= 0)) throw wrong("memoryLimit", "a number of bytes", bytes);
  if (typeof cancel !== "function") throw wrong("cancel", "a function", cancel);
  const deadline = performance.now() + timeout;
  return scope(() => {
    const [outerLimit, outerStop] = [memoryLimit, shouldStop];
    defer(() => {
      shouldStop = outerStop;
      limitMemory(outerLimit);
    });
    shouldStop = () => performance.now() >= deadline || Boolean(cancel()) || outerStop();
    limitMemory(Math.min(Math.floor(bytes), outerLimit));
    const result = work();
    if (result instanceof Promise) {
      throw new MulticurveError("INVALID_ARGUMENT", "the work must be synchronous: limits end at its first await");
    }
    return result;
  });
}
