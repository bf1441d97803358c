// What the tests share.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";

export const root = process.env.MULTICURVE_ROOT;
export const moduleBytes = readFileSync(new URL("node_modules/multicurve/dist/multicurve.wasm", import.meta.url));

/** Asserts that the work fails with this kind of error, at this place if one is given. */
export function fails(work, kind, place, message = /./) {
  assert.throws(work, (error) => {
    assert.equal(error.name, "MulticurveError", error.stack);
    assert.equal(error.kind, kind, error.message);
    if (place) assert.deepEqual(error.place, place, error.message);
    assert.match(error.message, message);
    return true;
  });
}

export function close(found, expected, tolerance = 1e-9) {
  assert.ok(Math.abs(found - expected) <= tolerance * Math.max(1, Math.abs(expected)), `${found} is not ${expected}`);
}

/** The cases of one file of the sample. Whole numbers that a `number` would round are read as `bigint`. */
export function cases(name) {
  const lines = readFileSync(join(root, "tests/cases", `${name}.jsonl`), "utf8")
    .trim()
    .split("\n");
  assert.ok(lines.length > 5);
  const revive = (_, value) => (typeof value === "string" && /^\d+n$/.test(value) ? BigInt(value.slice(0, -1)) : value);
  return lines.map((line) => JSON.parse(line.replace(/(?<![\d.])\d{16,}(?![\d.e])/g, '"$&n"'), revive));
}

/** A seeded walk on the polygon of genus 2 that never steps straight back. */
export function randomWalk(length) {
  const walk = new Uint32Array(length);
  for (let index = 1, state = 1; index < length; index++) {
    state = (state * 48271) % 2147483647;
    walk[index] = ((walk[index - 1] ^ 1) + 1 + (state % 7)) % 8;
  }
  return walk;
}

/** A torus of `rings` by `sides` quadrilaterals, with radii 3 and 1, and a loop of vertices round each way. */
export function torus(rings = 16, sides = 8) {
  const at = (ring, side) => (ring % rings) * sides + (side % sides);
  const [vertices, quads] = [[], []];
  for (let ring = 0; ring < rings; ring++) {
    for (let side = 0; side < sides; side++) {
      const [u, v] = [(2 * Math.PI * ring) / rings, (2 * Math.PI * side) / sides];
      vertices.push([(3 + Math.cos(v)) * Math.cos(u), (3 + Math.cos(v)) * Math.sin(u), Math.sin(v)]);
      quads.push([at(ring, side), at(ring + 1, side), at(ring + 1, side + 1), at(ring, side + 1)]);
    }
  }
  const meridian = Array.from({ length: sides }, (_, side) => at(0, side));
  const equator = Array.from({ length: rings }, (_, ring) => at(ring, 0));
  return { vertices, quads, triangles: quads.flatMap(([a, b, c, d]) => [a, b, c, a, c, d]), meridian, equator };
}

/** The segments of a polyline in the plane, each as x and y of both ends. */
export function segments({ points, closed }) {
  const count = points.length / 2;
  const end = (index) => points.subarray(2 * (index % count), 2 * (index % count) + 2);
  return Array.from({ length: closed ? count : count - 1 }, (_, index) => [...end(index), ...end(index + 1)]);
}

export function distanceToSegment([x, y], [a, b, c, d]) {
  const share = Math.min(1, Math.max(0, ((x - a) * (c - a) + (y - b) * (d - b)) / ((c - a) ** 2 + (d - b) ** 2) || 0));
  return Math.hypot(x - a - share * (c - a), y - b - share * (d - b));
}
