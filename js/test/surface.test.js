// Words, counts and mapping classes, with the forms of input that each takes and refuses.

import assert from "node:assert/strict";
import { test } from "node:test";
import { load } from "multicurve";
import { close, fails } from "./common.js";

const { Braid, IdealTriangulation, Surface } = await load();
const torus = Surface.fromPolygon("abAB");

test("curves are words, plain arrays, typed arrays or any other lists", () => {
  const [long] = torus.curvesFromWords("aabbb");
  assert.equal(torus.spell(long).replaceAll(" ", ""), "aabbb");
  const inLarger = Uint32Array.from([9, ...long, 9]).subarray(1, -1);
  const forms = ["aabbb", long, inLarger, Int8Array.from(long), Float64Array.from(long), BigInt64Array.from(long, BigInt)];
  for (const form of [...forms, long.values()]) assert.equal(torus.intersectionNumber([form, "a"]), 3);
  assert.equal(torus.intersectionNumber(new Set([long, [0]])), 3);
  assert.equal(torus.intersectionNumber([]), 0);
  assert.equal(torus.algebraicIntersectionNumber("aabbb", "a") + torus.algebraicIntersectionNumber("a", "aabbb"), 0);
  assert.equal(Math.abs(torus.algebraicIntersectionNumber("a", "aabbb")), 3);
  assert.equal(Surface.fromPolygon([1, 2, -1, -2]).genus, 1);
});

test("plain methods give plain values", () => {
  const surface = Surface.standard(2, { holes: 1 });
  assert.deepEqual(surface.components, Surface.standard(2, 1).components);
  assert.deepEqual([surface.genus, surface.holes.length, surface.origin(1000)], [2, 1, null]);
  const facts = { exponent: 2, crossings: 1, contractible: false, simple: false, peripheral: false, separating: false };
  assert.deepEqual(surface.classify("a1 a1"), facts);
  assert.equal(torus.canonicalKey("ab"), torus.canonicalKey("ba"));
  assert.notEqual(torus.canonicalKey("ab"), torus.canonicalKey("BA"));
  assert.equal(torus.canonicalKey("ab", { directed: false }), torus.canonicalKey("BA", { directed: false }));
  assert.ok(torus.areFreelyHomotopic([0, 2], [2, 0]) && !torus.areFreelyHomotopic("ab", "aB"));
  assert.deepEqual(
    torus.homologyBasis().map((loop) => torus.homologyClass(loop)),
    [
      [1, 0],
      [0, 1],
    ],
  );
  assert.equal(Surface.standard(0).shortestCycle(), null);
  assert.deepEqual([...surface.pieces("a1").genera], [1]);
  const drawing = torus.minimalPosition(["aabbb", "a"]);
  assert.deepEqual(
    drawing.lanes.map((it) => it.length),
    drawing.curves.map((it) => it.length),
  );
  assert.match(torus.picture(drawing, { before: ["aabbb", "a"] }), /^<svg.*<\/svg>\s*$/s);
});

test("errors carry their kind and their place", () => {
  fails(() => torus.intersectionNumber(["a", "abx"]), "BAD_WORD", { curve: 1, character: 2 });
  fails(() => torus.intersectionNumber(["a", [0, 99]]), "OUT_OF_RANGE", { curve: 1, step: 1 });
  fails(() => torus.intersectionNumberBetween("a", ["b", "?"]), "BAD_WORD", { set: 1, curve: 1, character: 0 });
  fails(() => torus.areFreelyHomotopic("a", "x"), "BAD_WORD", { curve: 1, character: 0 });
  fails(() => Surface.fromPolygon("abab"), "NON_ORIENTABLE");
  fails(() => torus.intersectionNumber(Surface.standard(2).minimalPosition("a1")), "INVALID_ARGUMENT", {}, /no walks on this/);
});

test("nothing is wrapped, cut short or ignored", () => {
  for (const step of [-1, 0.5, 2 ** 32, Number.NaN, "0", null, undefined, 2n ** 32n]) {
    fails(() => torus.intersectionNumber([[0], [0, step]]), "INVALID_ARGUMENT", { curve: 1, step: 1 });
  }
  fails(() => torus.intersectionNumber(["a\0b"]), "BAD_WORD", { curve: 0, character: 1 });
  for (const curves of [undefined, null, 3, [0, 2], {}, { curve: ["a"] }, { curves: ["a"], arc: [] }, { curves: [], ends: "loose" }]) {
    fails(() => torus.intersectionNumber(curves), "INVALID_ARGUMENT");
  }
  fails(() => Surface.standard(1, { hole: 1 }), "INVALID_ARGUMENT", {}, /no option "hole"/);
  fails(() => torus.twist("a", "b", 2n ** 64n + 1n), "INVALID_ARGUMENT");
  fails(() => torus.picture(torus), "INVALID_ARGUMENT", {}, /Drawing/);
  fails(() => new Surface().genus, "INVALID_ARGUMENT");
});

test("counts are exact", () => {
  assert.equal(torus.intersectionNumberBetween("a^100000", "b^100000"), 1e10);
  const disc = new IdealTriangulation(Surface.disc(3));
  const pair = disc.coordinatesFromCurves("c1 c2");
  assert.equal(disc.intersectionNumberBetween(pair, disc.apply(pair, "(s1 S2)^50")), 708449696358523830150n);
  const dynnikov = [-(2n ** 64n), 2n ** 130n + 1n];
  assert.deepEqual(disc.dynnikovFromCoordinates(disc.coordinatesFromDynnikov(dynnikov)), dynnikov);
  fails(() => disc.coordinatesFromDynnikov([2 ** 53, 1]), "INVALID_ARGUMENT", {}, /bigint/);
});

test("a count beyond 2^53 is a bigint", async () => {
  // Curves with so many crossings would fill the module's memory, so this reads such a count directly.
  const { exact } = await import("./node_modules/multicurve/dist/memory.js");
  assert.deepEqual([2n ** 53n - 1n, 2n ** 53n + 1n, -(2n ** 53n) - 1n].map(exact), [2 ** 53 - 1, 2n ** 53n + 1n, -(2n ** 53n) - 1n]);
});

test("mapping classes", async () => {
  const surface = Surface.standard(1, { holes: 1 });
  const f = await Promise.resolve(surface.mappingClass("a1 b1"));
  assert.equal(f.order(), 6);
  assert.ok(f.power(5).equals(f.inverse()) && f.followedBy(f).equals(f.power(2)));
  const anosov = surface.mappingClass("a1 B1");
  const [[a, b], [c, d]] = anosov.homologyMatrix();
  assert.deepEqual([a + d, a * d - b * c], [3n, 1n]);
  assert.equal(anosov.order(), null);
  assert.equal(
    BigInt(surface.intersectionNumberBetween(anosov.power(4).apply("a1"), "b1")),
    anosov.power(4).intersectionNumber("a1", "b1"),
  );
  assert.equal(surface.intersectionNumberBetween(surface.twist("a1", "b1", { power: 7 }), "a1"), 7);
  const golden = (3 + Math.sqrt(5)) / 2;
  const { lower, upper, denominator } = anosov.nielsenThurston().dilatationBounds(20);
  assert.ok(Number(lower) <= golden * Number(denominator) && golden * Number(denominator) <= Number(upper));
  close(Surface.disc(3).mappingClass([1, -2]).nielsenThurston().dilatation, golden);
  const huge = surface.mappingClass("(a1 B1)^800").nielsenThurston();
  assert.equal(huge.dilatation, Infinity);
  close(huge.entropy, 800 * Math.log(golden));
  assert.equal(surface.mappingClass("a1").nielsenThurston().reducingCurves.length, 1);
});

test("braids from data", () => {
  const positions = [
    [0, 0],
    [2, 0],
    [1, -1],
    [1.1, 1],
    [2, 0],
    [0, 0],
  ];
  const braid = Braid.fromTrajectories(positions, 2);
  assert.deepEqual([braid.strands, [...braid.letters], braid.word()], [2, [1], "1"]);
  assert.deepEqual([...Braid.fromTable([0, 0, 1, 1, 2, 2], [7, 3, 7, 3, 7, 3], positions).trajectories], [7, 3]);
  const mixing = new Braid([1, -2], 3);
  close(mixing.growth({ iterations: 30 }), mixing.mappingClass().nielsenThurston().entropy, 1e-6);
  fails(() => new Braid([1, 2 ** 32 + 1], 3), "INVALID_ARGUMENT", { step: 1 });
  fails(() => Braid.fromTable([0], [7, 3], positions), "INVALID_ARGUMENT");
});
