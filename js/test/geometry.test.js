// Meshes and the plane, with the forms of input that each takes and refuses.

import assert from "node:assert/strict";
import { test } from "node:test";
import { load } from "multicurve";
import * as THREE from "three";
import { close, distanceToSegment, fails, segments, torus } from "./common.js";

const { Mesh, Plane, Surface, weldByDistance } = await load();
const { vertices, quads, triangles, meridian, equator } = torus();
const mesh = new Mesh(vertices, triangles);
const square = (x, y, side = 1) => [
  [x, y],
  [x + side, y],
  [x + side, y + side],
  [x, y + side],
];
const SVG = /^<svg.*<\/svg>\s*$/s;

test("a mesh takes rows, flat arrays and vectors", () => {
  const vectors = vertices.map((point) => new THREE.Vector3(...point));
  for (const other of [new Mesh(Float64Array.from(vertices.flat()), Uint16Array.from(triangles)), new Mesh(vectors, quads)]) {
    assert.deepEqual([other.surface.genus, other.points], [1, mesh.points]);
  }
  assert.equal(Surface.fromFaces(quads).genus, 1);
  assert.deepEqual([mesh.edges.length, mesh.edgeLengths.length, mesh.triangles.length], [768, 384, 1024]);
  fails(
    () =>
      new Mesh(
        [
          [0, 0, 0],
          [1, 0],
        ],
        [0, 1, 2],
      ),
    "INVALID_ARGUMENT",
    { point: 1 },
  );
  fails(() => new Mesh(vertices, [0, 1]), "INVALID_ARGUMENT");
  fails(
    () =>
      new Mesh(vertices, [
        [0, 1, 2],
        [0, 1, -2],
      ]),
    "INVALID_ARGUMENT",
    { face: 1, step: 2 },
  );
  fails(() => new Mesh(vertices, [0, 1, 2, 3, 4, 999]), "OUT_OF_RANGE", { face: 1, vertex: 999 });
});

test("a BufferGeometry is a mesh, with its seams closed", () => {
  const interleaved = new THREE.BoxGeometry();
  const padded = Float32Array.from(interleaved.attributes.position.array.reduce((all, it, at) => all.concat(at % 3 ? it : [7, it]), []));
  interleaved.setAttribute("position", new THREE.InterleavedBufferAttribute(new THREE.InterleavedBuffer(padded, 4), 3, 1));
  const shapes = [
    [new THREE.TorusKnotGeometry(), 1, 0],
    [new THREE.TorusGeometry().toNonIndexed(), 1, 0],
    [new THREE.SphereGeometry(), 0, 0],
    [new THREE.CylinderGeometry(1, 1, 1, 12, 2, true), 0, 2],
    [interleaved, 0, 0],
  ];
  for (const [geometry, genus, holes] of shapes) {
    const { components, notices } = Mesh.fromGeometry(geometry).surface;
    assert.deepEqual(
      components.map((it) => [it.genus, it.holes]),
      [[genus, holes]],
    );
    assert.match(notices.find((it) => it.kind === "VERTEX_WELDED").message, /weld/);
  }
  assert.equal(Mesh.fromGeometry(interleaved, { weld: false }).surface.components.length, 6);
  assert.equal(new Set(weldByDistance(interleaved.attributes.position, interleaved.index.array)).size, 8);
  fails(() => Mesh.fromGeometry(new THREE.Mesh()), "INVALID_ARGUMENT", {}, /BufferGeometry/);
});

test("every form of route is the same curve", () => {
  const points = meridian.map((vertex) => vertices[vertex]);
  const [handle] = mesh.handles();
  const [drawn] = mesh.untangle([meridian]).curves;
  const forms = [meridian, Uint32Array.from(meridian), points, Float32Array.from(points.flat()), { waypoints: [0, 3, 6] }];
  for (const route of [...forms, drawn, structuredClone(drawn), handle, handle.steps, mesh.shortestCycle(), { steps: [...handle.steps] }]) {
    assert.equal(mesh.untangle({ curves: [route, equator] }).crossings, 1);
    assert.equal(mesh.untangle([route, meridian], { gap: 0 }).crossings, 0);
  }
  fails(() => mesh.untangle({ curves: [meridian], arcs: [[16, 17, 60]] }), "BROKEN_WALK");
  assert.deepEqual([mesh.untangle([meridian]).ends, mesh.untangle({ arcs: [[16, 17]], ends: "slide" }).ends], ["fixed", "slide"]);
  fails(() => mesh.untangle([meridian], { gap: -1 }), "INVALID_ARGUMENT");
});

test("handles, and their removal", () => {
  const handles = mesh.handles();
  assert.deepEqual(
    handles.map((it) => it.kind),
    ["handle", "tunnel"],
  );
  close(handles[0].length, 16 * Math.sin(Math.PI / 8));
  assert.equal(mesh.handles({ maxLength: 7 }).length, 1);
  const capped = mesh.removeHandles(7);
  assert.deepEqual([capped.removed, capped.oldFaces.at(-1), capped.oldVertices.length], [1, -1, capped.vertices.length / 3]);
  assert.equal(new Mesh(capped.vertices, capped.faces).surface.genus, 0);
});

test("splitting along results and routes", () => {
  const drawn = mesh.untangle([meridian, equator]);
  for (const given of [drawn, { curves: drawn.curves }, [meridian, equator], mesh.trace([meridian, equator])]) {
    const split = mesh.split(given, { open: true });
    const [{ genus, holes }] = new Mesh(split.vertices, split.faces).surface.components;
    assert.deepEqual([genus, holes, split.patchCount, split.curves.length], [0, 1, 1, 2]);
    assert.equal(3 * split.patches.length, split.faces.length);
    for (const [at, value] of split.interpolate(mesh.points, { width: 3 }).entries()) close(value, split.vertices[at]);
  }
  assert.deepEqual(new Mesh(vertices, quads).split([meridian]).faces, quads);
  assert.match(mesh.split(drawn).picture({ camera: [0, 1, 1] }), SVG);
  assert.match(mesh.picture(drawn, { labels: ["<one>"], colours: ["#123456"] }), /#123456.*&#60;one/s);
  assert.equal(drawn.picture(), mesh.picture(drawn));
});

test("walks, drawings and routes on a mesh go on to the next call", () => {
  const inFace = (face) =>
    [0, 1, 2].map((axis) => triangles.slice(3 * face, 3 * face + 3).reduce((sum, it) => sum + vertices[it][axis] / 3, 0));
  const traced = mesh.trace({ curves: [meridian], arcs: [[inFace(20), inFace(36)]] });
  assert.ok(traced.mesh.points.length > mesh.points.length);
  const straight = mesh.straighten(traced.surface.shortMinimalPosition(traced, traced.weights));
  close(straight.arcs[0].length, traced.untangle().arcs[0].length, 1e-3);
  const routes = mesh.shortestRoutes(0, vertices[1], { count: 3 });
  assert.equal(new Set(routes.keys).size, 3);
  close(routes.arcs[0].length, 2 * Math.sin(Math.PI / 8));
  assert.ok(mesh.shortestRoutes(0, 16, { clearance: 0.3, pins: [8] }).arcs[0].length > mesh.shortestRoutes(0, 16).arcs[0].length);
  close(mesh.straightenPaths(routes.arcs).arcs[1].length, routes.arcs[1].length, 1e-6);
  assert.ok(mesh.surface.areHomotopicPaths(...mesh.tracePaths([routes.arcs[0], [0, 1]])));
  assert.ok(mesh.smooth([equator], 0.2).curves[0].length < mesh.length(mesh.surface.curvesFromVertices([equator])[0]));
  assert.equal(mesh.split(mesh.pantsDecomposition()).curves.length, 1);
});

test("a plane takes rings, holes, walls and a boundary in each form", () => {
  const vectors = square(1, -1, 2).map((point) => new THREE.Vector2(...point));
  for (const polygon of [square(1, -1, 2), square(1, -1, 2).flat(), Float32Array.from(square(1, -1, 2).flat()), vectors, [vectors]]) {
    close(new Plane({ polygons: [polygon] }).shortestRoutes([0, 0], { x: 4, y: 0 }).arcs[0].length, 2 + 2 * Math.SQRT2);
  }
  const holed = new Plane({ polygons: [square(-9, -9), [square(0, 0, 9), square(1, 1, 7).flat()]] });
  assert.deepEqual(
    [
      [3, 3],
      [-1, -1],
    ].map((goal) => holed.shortestRoutes([2, 2], goal).arcs.length),
    [1, 0],
  );
  const room = new Plane({ boundary: square(0, 0, 4), walls: [[2, 0, 2, 3]], merge: true });
  const routes = room.shortestRoutes([1, 1], [3, 1], 5);
  assert.deepEqual(
    routes.arcs.map((it) => [...it.points]),
    [[1, 1, 2, 3, 3, 1]],
  );
  assert.equal(room.canonicalPathKey(routes.arcs[0]), routes.keys[0]);
  assert.match(routes.picture(), SVG);
  fails(
    () =>
      new Plane({
        polygons: [
          square(0, 0),
          [
            [5, 5],
            [6, "5"],
            [6, 6],
          ],
        ],
      }),
    "INVALID_ARGUMENT",
    { face: 1, point: 1 },
  );
  fails(() => new Plane({ point: [[0, 0]] }), "INVALID_ARGUMENT");
  fails(
    () =>
      new Plane({
        points: [
          [0, 0, 0],
          [1, 1, 1],
        ],
      }),
    "INVALID_ARGUMENT",
    { point: 0 },
  );
  fails(() => room.untangle(mesh.untangle([meridian])), "INVALID_ARGUMENT", { curve: 0 }, /dimension/);
});

test("gaps, widths and the lack of room", () => {
  const plane = new Plane({
    points: [
      [0, 0],
      [0, 1],
    ],
  });
  const arcs = [
    [
      [-3, -2],
      [0, 0.5],
      [3, -2],
    ],
  ];
  const drawn = plane.untangle({ arcs, gap: 0.1, widths: 0.2, radii: [0.05, 0] });
  close(Math.min(...segments(drawn.arcs[0]).map((segment) => distanceToSegment([0, 0], segment))), 0.25, 0.01);
  assert.deepEqual(drawn.clearance.obstacle, { kind: "point", number: 0 });
  assert.ok(drawn.picture().length > drawn.picture({ before: false }).length);
  const { length, needed, obstacles } = plane.untangle({ arcs }, { gap: 0.6 }).overfullCut;
  assert.deepEqual([length, needed, obstacles.map((it) => it.number).sort()], [1, 1.2, [0, 1]]);
  fails(() => plane.untangle({ arcs, gap: 0.6, strict: true }), "INVALID_ARGUMENT");
  const [taut] = plane.untangle({ arcs, gap: 0 }).arcs;
  close(plane.straightenPaths([taut]).arcs[0].length, 2 * Math.hypot(3, 2));
  assert.equal(new Plane().untangle({ arcs }).arcs[0].length, 6);
  fails(
    () =>
      plane.untangle({
        arcs: [
          arcs[0],
          [
            [-1, 1],
            [1, 1],
          ],
        ],
      }),
    "THROUGH_PIN",
  );
});
