// Curves and arcs on orientable surfaces: their fewest crossings, and a drawing with as few.

/// <reference lib="esnext.disposable" preserve="true" />

import { VERSION } from "./abi.js";
import { poll, start, withLimits } from "./call.js";
import * as classes from "./classes.js";
import { MulticurveError } from "./errors.js";
import { attach, type Exports } from "./memory.js";
import { weldByDistance } from "./mesh.js";
import { registry } from "./objects.js";

export type { Faces, Integers, Lists } from "./arrays.js";
export type { Limits } from "./call.js";
export * from "./classes.js";
export type { Curve, Curves, Multicurve, Twisted, Word } from "./curves.js";
export type { ErrorKind, Place } from "./errors.js";
export type { CycleKind, Ends, Numbers } from "./input.js";
export type { NormalComponent } from "./mapping-classes.js";
export type { Count } from "./memory.js";
export type { CappedMesh, Geometry, Handle, MeshOptions, Routes } from "./mesh.js";
export type { Domain, Lines, Spacing } from "./plane.js";
export type { Line, Point, Points, Route } from "./points.js";
export type { Clearance, CrossingPoint, Obstacle, OverfullCut, Polyline } from "./polylines.js";
export type { Notice } from "./surface.js";
export type { View } from "./views.js";
export { MulticurveError, weldByDistance, withLimits };

const library = { ...classes, MulticurveError, version: VERSION as string, weldByDistance, withLimits };

export type Library = typeof library;

/** The address of `multicurve.wasm`, its bytes, or a `WebAssembly.Module` that was compiled from them. */
export type Source = string | URL | ArrayBuffer | ArrayBufferView | object;

let loading: Promise<Library> | undefined;

/**
 * Loads the WebAssembly module, once for each page or worker, and returns the classes. By default the
 * module is the file beside this one, which bundlers find too.
 */
export function load(source?: Source): Promise<Library> {
  loading ??= instantiate(source ?? new URL("./multicurve.wasm", import.meta.url)).catch((error) => {
    loading = undefined;
    throw error;
  });
  return loading;
}

async function instantiate(source: Source): Promise<Library> {
  const given = typeof source === "string" || source instanceof URL ? await download(source) : source;
  const module = given instanceof WebAssembly.Module ? given : await WebAssembly.compile(given as BufferSource);
  const { exports } = await WebAssembly.instantiate(module, { host: { poll } });
  attach(exports as unknown as Exports);
  Object.assign(registry, classes);
  start();
  return library;
}

async function download(address: string | URL): Promise<BufferSource> {
  // Node cannot fetch a file. The name is no literal, so that bundlers for the browser leave it alone.
  if (String(address).startsWith("file:") && globalThis.process?.versions?.node) {
    const name = "node:fs/promises";
    const { readFile } = await import(/* @vite-ignore */ /* webpackIgnore: true */ name);
    return readFile(new URL(address));
  }
  const response = await fetch(address);
  if (!response.ok) throw new Error(`cannot load ${address}: ${response.status} ${response.statusText}`);
  return response.arrayBuffer();
}
