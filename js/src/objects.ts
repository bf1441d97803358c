// The lifetimes of the library's objects.
//
// A C object may borrow another, or be needed for its methods, as a drawing needs its surface. So
// each has a count of holders, and is freed when the last lets go. JavaScript's object is one holder,
// until `free()` or the collector comes; the others are results that need it, and calls under way.

import { defer, scope } from "./call.js";
import { MulticurveError, wrong } from "./errors.js";

// Where the language lacks `using`, compilers look for this symbol.
(Symbol as { dispose: symbol }).dispose ??= Symbol.for("Symbol.dispose");

interface Counted {
  type: string;
  address: number;
  holders: number;
  /** What it holds, for as long as it is held itself. */
  needs: Counted | undefined;
  /** Left out for an object that is a part of what it needs. */
  free?: (address: number) => void;
}

interface State {
  counted: Counted;
  isFreed: boolean;
  /** The object that this one is a part of, and lasts as long as. */
  lender?: Resource;
  cache?: Map<string, unknown>;
}

const states = new WeakMap<Resource, State>();
const collector = new FinalizationRegistry(release);

/** The public classes by their names. Generated code cannot import those that derive from its own. */
export const registry: Record<string, { prototype: Resource }> = {};

function retain(counted: Counted): void {
  if (counted.holders++ === 0 && counted.needs) retain(counted.needs);
}

function release(counted: Counted): void {
  if (--counted.holders > 0) return;
  counted.free?.(counted.address);
  if (counted.needs) release(counted.needs);
}

/** An object in the module's memory. It is freed by `using`, by `free()`, or else by the collector. */
export abstract class Resource {
  protected constructor() {}

  /** Frees it. Any later use throws, but a second `free()` does nothing, and its results stay usable. */
  free(): void {
    const state = states.get(this);
    if (!state || state.isFreed || state.lender) return;
    state.isFreed = true;
    state.cache?.clear();
    collector.unregister(state);
    release(state.counted);
  }

  [Symbol.dispose](): void {
    this.free();
  }
}

function stateOf(object: Resource, type?: string): State {
  const state = states.get(object);
  if (!state || (type && state.counted.type !== type)) {
    throw wrong("the object", `a ${type ?? "result"} that the library made`, object);
  }
  for (let owner: State | undefined = state; owner; owner = owner.lender && states.get(owner.lender)) {
    if (owner.isFreed) throw new MulticurveError("FREED", `the ${owner.counted.type} has been freed`);
  }
  return state;
}

/** Gives a new C object to `object`. It keeps its `maker`, or what a maker of its own type keeps. */
export function own<T extends Resource>(object: T, type: string, address: number, free: (address: number) => void, maker?: Resource): T {
  const made = maker && states.get(maker)?.counted;
  const needs = type === "Surface" ? undefined : made?.type === type ? made.needs : made;
  const state = { counted: { type, address, holders: 0, needs, free }, isFreed: false };
  retain(state.counted);
  states.set(object, state);
  collector.register(object, state.counted, state);
  return object;
}

/** The same, for a new object of the class that has this name. */
export function adopt<T extends Resource>(type: string, address: number, free: (address: number) => void, maker?: Resource): T {
  return own(Object.create(registry[type].prototype), type, address, free, maker);
}

/** An object that is a part of `lender`. */
export function lend<T extends Resource>(type: string, address: number, lender: Resource): T {
  const object = Object.create(registry[type].prototype);
  const counted = { type, address, holders: 0, needs: stateOf(lender).counted };
  states.set(object, { counted, isFreed: false, lender });
  return object;
}

/** The address of an object, which stays valid until the end of the scope. */
export function pointer(object: Resource, type?: string): number {
  const { counted } = stateOf(object, type);
  retain(counted);
  defer(() => release(counted));
  return counted.address;
}

/** The addresses of all of a type among an object and what it keeps, the nearest first. */
export function kept(object: Resource, type: string): number[] {
  pointer(object);
  const found = [];
  for (let it: Counted | undefined = stateOf(object).counted; it; it = it.needs) {
    if (it.type === type) found.push(it.address);
  }
  return found;
}

/** The nearest of those, or NULL. */
export function held(object: Resource, type: string): number {
  return kept(object, type)[0] ?? 0;
}

/** The address of a mesh or a plane, or of the copy that it made to trace the arcs of a drawing. */
export function under(object: Resource, drawing: Resource): number {
  const found = kept(drawing, stateOf(object).counted.type);
  const address = pointer(object);
  return found.includes(address) ? found[0] : address;
}

/** The value of a property, which is read from the module once. */
export function cached<T>(object: Resource, name: string, reader: () => T): T {
  const state = stateOf(object);
  state.cache ??= new Map();
  if (!state.cache.has(name)) state.cache.set(name, scope(reader));
  return state.cache.get(name) as T;
}

/** Frees an object at the end of the scope. */
export function scoped<T extends Resource>(object: T): T {
  defer(() => object.free());
  return object;
}
