// The sample of cases, whose answers were found by other means.

import assert from "node:assert/strict";
import { test } from "node:test";
import { load } from "multicurve";
import { cases, close, distanceToSegment, segments } from "./common.js";

const { IdealTriangulation, Plane, Surface } = await load();

for (const name of ["closed", "holes", "flat", "strips", "parallel", "arcs"]) {
  test(`${name}.jsonl`, () => {
    for (const { surface: map, curves, arcs, ends, expect } of cases(name)) {
      const surface = Surface.fromHalfEdges(map.next, { holes: map.holes });
      const given = { curves, arcs, ends };
      assert.equal(surface.intersectionNumber(given), expect.crossings);
      assert.deepEqual(surface.intersectionMatrix(given), expect.matrix);
      for (const drawing of [surface.minimalPosition(given), surface.shortMinimalPosition(given)]) {
        assert.equal(drawing.crossings, expect.crossings);
        assert.deepEqual(surface.intersectionMatrix(drawing), expect.matrix);
      }
      if (name === "arcs") continue;
      assert.equal(surface.genus, expect.genus);
      assert.deepEqual(
        curves.map((curve) => surface.classify(curve).exponent),
        expect.exponents,
      );
      assert.deepEqual(
        curves.map((curve) => surface.primitiveRoot(curve).exponent),
        expect.exponents,
      );
    }
  });
}

test("normal.jsonl", () => {
  const big = (value) => (Array.isArray(value) ? value.map(big) : BigInt(value));
  for (const { surface, normal_coordinates: all, expect } of cases("normal")) {
    const triangulation = IdealTriangulation.fromHalfEdges(surface.next);
    assert.deepEqual(triangulation.intersectionMatrix(all), big(expect.matrix));
    const components = all.map((one) => triangulation.components(one).map((it) => [it.normalCoordinates, it.copies]));
    assert.deepEqual(components, big(expect.components));
    if (!expect.twist) continue;
    const { along, power, normal_coordinates: images } = expect.twist;
    assert.deepEqual(
      all.map((one) => triangulation.twist(one, all[along], { power })),
      big(images),
    );
  }
});

test("classes.jsonl", () => {
  for (const { disc, genus, holes, word, other, expect } of cases("classes")) {
    const surface = disc ? Surface.disc(disc) : Surface.standard(genus, { holes });
    const found = surface.mappingClass(word).nielsenThurston();
    assert.equal(found.type, expect.type, word);
    assert.equal(found.order, expect.order ?? null);
    if (expect.dilatation) close(found.dilatation, expect.dilatation);
    if (other) assert.equal(surface.mappingClass(word).isConjugateTo(surface.mappingClass(other)), expect.conjugate);
  }
});

test("plane.jsonl", () => {
  for (const { plane: domain, curves, arcs, expect } of cases("plane")) {
    const plane = new Plane(domain);
    const traced = plane.trace({ curves, arcs });
    assert.deepEqual(traced.surface.intersectionMatrix(traced), expect.matrix);
    const drawn = plane.untangle({ curves, arcs });
    assert.equal(drawn.crossingPoints().length, expect.crossings);
    const lines = [...drawn.curves, ...drawn.arcs].map(segments);
    for (const { point, curves, segments } of drawn.crossingPoints()) {
      for (const side of [0, 1]) assert.ok(distanceToSegment(point, lines[curves[side]][segments[side]]) < 1e-6);
    }
    assert.equal(plane.untangle(drawn, { gap: 0 }).crossings, expect.crossings);
  }
});

test("routes.jsonl", () => {
  for (const { plane, from, to, count, expect } of cases("routes")) {
    const { arcs, keys, signatures } = new Plane(plane).shortestRoutes(from, to, { count });
    assert.deepEqual([arcs.length, new Set(keys).size, signatures.length], Array(3).fill(expect.lengths.length));
    for (const [index, length] of expect.lengths.entries()) close(arcs[index].length, length, 1e-4);
  }
});

test("boards.jsonl", () => {
  for (const { plane, arcs, ends, gap } of cases("boards")) {
    const drawn = new Plane(plane).untangle({ arcs, ends, gap, strict: true });
    assert.deepEqual([drawn.crossings, drawn.overfullCut, drawn.ends], [0, null, ends]);
    const { distance, points } = drawn.clearance;
    assert.ok(distance >= 0.99 * gap);
    close(Math.hypot(points[0][0] - points[1][0], points[0][1] - points[1][1]), distance);
    for (const segment of drawn.arcs.flatMap(segments)) {
      for (const peg of plane.points) assert.ok(distanceToSegment(peg, segment) >= distance - 1e-9);
    }
  }
});
