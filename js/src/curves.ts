// Curves on a surface as users hold them, which is as words or half-edges, and as C takes them.

import * as abi from "./abi.js";
import { joined, numbers, readLists, type Span, storeString, strings, temporary, viewOfList } from "./arrays.js";
import { make, returned, storeStructs } from "./call.js";
import { located, MulticurveError, wrong } from "./errors.js";
import { big, type Ends, endsName, endsNumber, isRecord, listed, type Numbers, named } from "./input.js";
import { copy, get, lib } from "./memory.js";
import { held, Resource } from "./objects.js";

/** A word, or half-edges. */
export type Curve = string | Numbers;

/** A list of curves, or one word. */
export type Curves = string | Iterable<Curve>;

/** Closed curves and arcs. A result that has `curves` and `arcs`, such as a `Drawing`, is one too. */
export type Multicurve = Curves | { curves?: Curves; arcs?: Curves; ends?: Ends };

/** Text, or signed integers: `k` is the side or the generator named `k`, and `-k` its inverse. */
export type Word = string | Numbers;

/** Curves and arcs after a twist, in their order and direction, as in a minimal drawing. */
export interface Twisted {
  curves: number[][];
  arcs: number[][];
  ends: Ends;
}

type Noun = "curve" | "path" | "arc";

/** The lists of half-edges that the library has returned. A mesh would take any other for vertices. */
export const knownWalks = new WeakSet<object>();

export function asWalk(steps: number[]): number[] {
  knownWalks.add(steps);
  return steps;
}

export function readWalks(curves: abi.mcv_curves): number[][] {
  return readLists(curves).map(asWalk);
}

export function wordText(word: unknown): string {
  if (typeof word === "string") return word;
  const letters = Array.from(listed(word, "a word that is no string"), (letter) => big(letter, "a letter"));
  if (letters.includes(0n)) {
    throw new MulticurveError("BAD_WORD", "0 has no negative: count from 1", { step: letters.indexOf(0n) });
  }
  return letters.join(" ");
}

export function wordOf(word: unknown): number {
  return storeString(wordText(word), "the word");
}

/** Stores walks on the surface of `owner`, and reads any words among them. */
export function storeWalks(owner: Resource, given: unknown, noun: Noun): abi.mcv_curves {
  const items = typeof given === "string" ? [given] : [...listed(given, `the ${noun}s`)];
  const isWord = (item: unknown) => typeof item === "string";
  if (!items.some(isWord)) return joined(items, noun);
  // Words keep their places in the list, so that a message names the right curve.
  const words = strings(
    items.map((item) => (isWord(item) ? item : "()")),
    noun,
  );
  const readers = { curve: lib.mcv_curves_from_words, path: lib.mcv_paths_from_words, arc: lib.mcv_arcs_from_words };
  const parsed = viewOfList(make(readers[noun], held(owner, "Surface"), ...words));
  if (items.every(isWord)) return parsed;
  return joined(
    readLists(parsed).map((steps, index) => (isWord(items[index]) ? steps : items[index])),
    noun,
  );
}

export function walks(owner: Resource, given: unknown, noun: Noun): number {
  return storeStructs(abi.mcv_curves, [storeWalks(owner, given, noun)]);
}

/** One walk. Its `index` is 1 if it is the second of a query, and errors then say so. */
export function oneWalk(owner: Resource, given: unknown, noun: Noun, index = 0): Span {
  if (typeof given !== "string" && index === 0) return numbers(given, `the ${noun}`);
  const { steps, offsets } = storeWalks(owner, index === 0 ? [given] : [[], given], noun);
  return [steps, get.uint32(offsets + 4 * (index + 1))];
}

export interface Parts {
  curves?: unknown;
  arcs?: unknown;
  ends?: unknown;
}

/** Takes apart a list of closed curves, a result, or an object that may also have the options `names`. */
export function parts<T extends object = Parts>(given: unknown, names: (keyof T & string)[] = []): Parts & T {
  if (!isRecord(given)) return { curves: given ?? listed(given, "the curves") } as Parts & T;
  if (!("curves" in given || "arcs" in given)) throw wrong("the curves", "a list, or { curves, arcs }", given);
  const own = given instanceof Resource ? { curves: given.curves, arcs: given.arcs, ends: given.ends } : given;
  return named<Parts & T>(own, ["curves", "arcs", "ends", ...names]);
}

function haveOneMap(first: number, second: number): boolean {
  if (first === second) return true;
  const [ours, theirs] = [first, second].map((surface) => [
    copy(Uint32Array, lib.mcv_surface_next(surface), lib.mcv_surface_half_edge_count(surface)),
    copy(Uint32Array, lib.mcv_surface_holes(surface), lib.mcv_surface_hole_count(surface)),
  ]);
  return ours.every((list, at) => list.length === theirs[at].length && list.every((it, i) => it === theirs[at][i]));
}

/** The curves and arcs, with the number of their `ends` if they say what those do. */
export function storeSet(owner: Resource, given: unknown): { curves: abi.mcv_curves; arcs: abi.mcv_curves; ends?: number } {
  if (given instanceof Resource) {
    const { surface = given } = given as { surface?: Resource };
    if (!haveOneMap(held(owner, "Surface"), held(surface, "Surface"))) {
      throw new MulticurveError("INVALID_ARGUMENT", "these curves are no walks on this surface");
    }
  }
  const { curves = [], arcs = [], ends } = parts(given);
  const set = { curves: storeWalks(owner, curves, "curve"), arcs: storeWalks(owner, arcs, "arc") };
  return ends === undefined ? set : { ...set, ends: endsNumber(ends) };
}

export function multicurve(owner: Resource, given: unknown): number {
  return storeStructs(abi.mcv_curves_with_arcs, [storeSet(owner, given)]);
}

/** Two sets for one query. One that has no arcs, or does not say what their ends do, follows the other. */
export function twoSets(owner: Resource, ...given: [unknown, unknown]): [number, number] {
  const sets = given.map((curves, set) => {
    try {
      return storeSet(owner, curves);
    } catch (error) {
      throw located(error, set === 0 ? "the first set" : "the second set", { set });
    }
  });
  const stated = sets.map(({ arcs, ends }) => (arcs.count > 0 ? ends : undefined));
  const any = stated[0] ?? stated[1] ?? sets[0].ends ?? sets[1].ends ?? abi.ENDS_SLIDE;
  const both = storeStructs(
    abi.mcv_curves_with_arcs,
    sets.map((set, index) => ({ ...set, ends: stated[index] ?? any })),
  );
  return [both, both + abi.mcv_curves_with_arcs.bytes];
}

/** Gives curves to a call that makes an `mcv_twisted`, and reads that. */
export function images(owner: Resource, given: unknown, twist: (curves: number) => number): Twisted {
  const set = storeSet(owner, given);
  const twisted = temporary(twist(storeStructs(abi.mcv_curves_with_arcs, [set])), lib.mcv_twisted_free);
  return {
    curves: readWalks(returned(abi.mcv_curves, lib.mcv_twisted_curves, twisted)),
    arcs: readWalks(returned(abi.mcv_curves, lib.mcv_twisted_arcs, twisted)),
    ends: endsName(set.ends ?? abi.ENDS_SLIDE),
  };
}
