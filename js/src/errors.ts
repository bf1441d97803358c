// The one class of error, which carries the library's status, message and place.

import type { ERROR_KINDS, PLACE_PARTS } from "./abi.js";

/** Why a call failed: a status of multicurve.h without its `MCV_`, or the use of a freed object. */
export type ErrorKind = (typeof ERROR_KINDS)[keyof typeof ERROR_KINDS] | "FREED";

/**
 * Where the input of a call is at fault. What does not apply is left out. Vertices and faces have
 * the mesh's own numbers, and all else counts from 0. A `character` counts code points.
 */
export type Place = {
  [Part in (typeof PLACE_PARTS)[keyof typeof PLACE_PARTS] as Lowercase<Part>]?: number;
};

/** A failed call. Its message names the cause and the place. */
export class MulticurveError extends Error {
  override name = "MulticurveError";
  readonly kind: ErrorKind;
  readonly place: Place;

  constructor(kind: ErrorKind, message: string, place: Place = {}) {
    super(message);
    this.kind = kind;
    this.place = place;
  }
}

/** The error for a value that is not what was wanted. */
export function wrong(what: string, wanted: string, value: unknown, place?: Place): Error {
  return new MulticurveError("INVALID_ARGUMENT", `${what} must be ${wanted}, not ${shown(value)}`, place);
}

function shown(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value.slice(0, 40));
  if (typeof value === "function") return "a function";
  if (typeof value !== "object" || value === null) return String(value);
  return "length" in value ? `a list of ${value.length}` : "this object";
}

/** Adds to the place of an error, on its way out through a caller that knows more. */
export function located(error: unknown, name: string, place: Place): unknown {
  if (error instanceof MulticurveError) {
    error.message = `${name}: ${error.message}`;
    Object.assign(error.place, place);
  }
  return error;
}
