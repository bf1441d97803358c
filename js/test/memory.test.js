// Lifetimes, the growth of memory, limits and traps. These tests watch the instance as it is made.

import assert from "node:assert/strict";
import { test } from "node:test";
import { setTimeout } from "node:timers/promises";
import { Surface as Early, load } from "multicurve";
import { fails, moduleBytes, randomWalk, torus } from "./common.js";

assert.throws(() => Early.standard(1), /await load\(\) first/);
await assert.rejects(load(new Uint8Array(8)), WebAssembly.CompileError);

const freed = [];
let [memory, stack, shouldTrap] = [];
const { instantiate } = WebAssembly;
WebAssembly.instantiate = async (module, { host }) => {
  const poll = () => (shouldTrap ? assert.fail("a trap") : host.poll());
  const exports = { ...(await instantiate(module, { host: { poll } })).exports };
  for (const [name, free] of Object.entries(exports)) {
    if (/^mcv_(surface|drawing|mesh|plane|polylines|traced)_free$/.test(name))
      exports[name] = (it) => free(it, freed.push(name.slice(4, -5)));
  }
  ({ memory, __stack_pointer: stack } = exports);
  return { exports };
};
const { Mesh, Plane, Surface, withLimits } = await load(moduleBytes);

const surface = Surface.standard(2);
const long = randomWalk(500_000);
const { vertices, triangles, meridian, equator } = torus();

function freedBy(work) {
  freed.length = 0;
  work();
  return [...freed];
}

test("a freed object throws, and is freed once", () => {
  const own = Surface.standard(1);
  assert.equal(own.genus, 1);
  assert.deepEqual(
    freedBy(() => own[Symbol.dispose]()),
    ["surface"],
  );
  assert.deepEqual(
    freedBy(() => own.free()),
    [],
  );
  fails(() => own.genus, "FREED", {}, /Surface has been freed/);
  fails(() => own.intersectionNumber(["a1"]), "FREED");
  const drawing = surface.minimalPosition("a1");
  drawing.free();
  fails(() => surface.picture(drawing), "FREED");
  fails(() => surface.intersectionNumber(drawing), "FREED");
});

test("a result outlives what made it, and a part does not", () => {
  const mesh = new Mesh(vertices, triangles);
  const [part, traced] = [mesh.surface, mesh.trace([meridian, equator])];
  assert.deepEqual(
    freedBy(() => part.free()),
    [],
  );
  assert.equal(part.genus, 1);
  assert.deepEqual(
    freedBy(() => mesh.free()),
    [],
  );
  fails(() => part.genus, "FREED", {}, /Mesh has been freed/);
  const drawn = traced.untangle();
  assert.deepEqual(
    freedBy(() => traced.free()),
    [],
  );
  assert.match(drawn.picture(), /<svg/);
  assert.deepEqual(
    freedBy(() => drawn.free()),
    ["polylines", "traced", "mesh"],
  );
});

test("an object that is freed during a call lasts to its end", () => {
  const own = Surface.standard(2);
  const expected = own.intersectionNumber([long]);
  const cancel = () => {
    own.free();
    assert.deepEqual(freed, []);
  };
  assert.deepEqual(
    freedBy(() =>
      assert.equal(
        withLimits({ cancel }, () => own.intersectionNumber([long])),
        expected,
      ),
    ),
    ["surface"],
  );
});

test("the collector frees what was dropped, and nothing that is needed", async () => {
  const part = new Mesh(vertices, triangles).surface;
  (() => new Plane({ points: [[0, 0]] }).shortestRoutes([1, 1], [2, 2]))();
  freed.length = 0;
  for (let round = 0; round < 100 && !freed.includes("plane"); round++) {
    globalThis.gc();
    await setTimeout(10);
  }
  assert.ok(freed.includes("plane") && !freed.includes("mesh"));
  assert.equal(part.homologyBasis().length, 2);
});

test("arrays and objects survive the growth of memory", () => {
  const drawn = new Mesh(vertices, triangles).untangle([meridian], { gap: 0 });
  const [{ points }] = drawn.curves;
  const [before, { buffer }] = [[...points], memory];
  const growing = (function* () {
    yield "a1";
    memory.grow(1);
    yield "b1";
  })();
  assert.equal(surface.intersectionNumberBetween("a1", growing), 1);
  surface.minimalPosition([long, long, long]).free();
  assert.equal(buffer.byteLength, 0);
  assert.deepEqual([...points], before);
  assert.ok(before.length > 0 && drawn.isGeodesic);
});

test("calls leak nothing, whether they succeed or fail", async () => {
  const { lib } = await import("./node_modules/multicurve/dist/memory.js");
  const round = () => {
    const made = [new Plane({ points: [[0, 0]] }), new Mesh(vertices, triangles), Surface.disc(3)];
    const [plane, mesh, disc] = made;
    const [drawn, braid] = [
      plane.untangle([
        [
          [1, 0],
          [-1, 1],
          [-1, -1],
        ],
      ]),
      disc.mappingClass("1 -2"),
    ];
    made.push(drawn, braid, braid.nielsenThurston(), plane.shortestRoutes([1, 1], [-1, -2], 2), mesh.split([meridian]));
    assert.ok(drawn.picture() && drawn.clearance && braid.apply("c1") && braid.homologyMatrix() && mesh.handles() && mesh.removeHandles(9));
    fails(() => disc.intersectionNumberBetween(["c1", [0, 1]], ["c1", [-1]]), "INVALID_ARGUMENT");
    fails(() => mesh.untangle([[0, 60]]), "BROKEN_WALK");
    for (const object of made) object.free();
  };
  // A leak of the smallest block in each round would use up one more of these.
  const freeBlocks = () => {
    const [size, blocks] = [memory.buffer.byteLength, []];
    while (memory.buffer.byteLength === size) blocks.push(lib.js_allocate(1000));
    return { blocks, grown: memory.buffer.byteLength - size };
  };
  round();
  const first = freeBlocks();
  for (const block of first.blocks) lib.js_deallocate(block, 1000);
  const second = freeBlocks();
  for (const block of second.blocks) lib.js_deallocate(block, 1000);
  for (let count = 0; count < 300; count++) round();
  const third = freeBlocks();
  for (const block of third.blocks) lib.js_deallocate(block, 1000);
  assert.ok(third.blocks.length >= second.blocks.length + second.grown / 1008 - 4, `${second.blocks.length}, then ${third.blocks.length}`);
});

test("a deadline stops a long call, and a loop of short ones", () => {
  const start = performance.now();
  fails(
    () => withLimits({ timeout: 30 }, () => Surface.disc(9).mappingClass("(1 -2 3 -4 5 -6 7 -8)^100000").nielsenThurston()),
    "CANCELLED",
  );
  assert.ok(performance.now() - start >= 30);
  const forever = () => {
    for (;;) surface.isContractible([0]);
  };
  fails(() => withLimits({ timeout: 5 }, () => withLimits({ timeout: 1e9 }, forever)), "CANCELLED");
  assert.equal(surface.intersectionNumber(["a1", "b1"]), 1);
});

test("a callback cancels, may throw, and may not call the library", () => {
  let polls = 0;
  const count = (cancel) => withLimits({ cancel }, () => surface.intersectionNumber([long]));
  fails(() => count(() => ++polls > 3), "CANCELLED");
  assert.equal(polls, 4);
  assert.throws(() => count(() => ++polls > 7 && assert.fail("ours")), /ours/);
  fails(() => count(() => ++polls > 11 && surface.classify("a1")), "INVALID_ARGUMENT", {}, /may not call/);
  fails(() => withLimits({ timeout: 1 }, async () => {}), "INVALID_ARGUMENT", {}, /synchronous/);
  assert.equal(surface.intersectionNumber(["a1", "b1"]), 1);
});

test("a memory limit stops a call, as does the end of memory", () => {
  fails(
    () => withLimits({ memoryLimit: 1e6 }, () => withLimits({ memoryLimit: 1e9 }, () => surface.intersectionNumber([long]))),
    "MEMORY_LIMIT",
  );
  assert.equal(
    withLimits({ memoryLimit: 1e6 }, () => surface.intersectionNumber(["a1", "b1"])),
    1,
  );
  const split = new Mesh(vertices, triangles).split([meridian]);
  fails(() => split.interpolate([], { width: 2 ** 30 }), "OUT_OF_MEMORY");
  assert.ok(surface.intersectionNumber([long]) > 0);
});

test("the module lives on after a trap", () => {
  const [expected, top] = [surface.intersectionNumber([long]), stack.value];
  shouldTrap = true;
  fails(() => surface.intersectionNumber([long]), "PANIC");
  shouldTrap = false;
  assert.deepEqual([stack.value, surface.intersectionNumber([long])], [top, expected]);
});

test("addresses above 2 GiB work", async () => {
  const { lib } = await import("./node_modules/multicurve/dist/memory.js");
  // Pages that are only added to the memory cost nothing. Using up the free blocks below them does.
  memory.grow(2 ** 15);
  for (const bytes of [2 ** 20, 2 ** 10, 8]) while (lib.js_allocate(bytes) > 0);
  const drawn = new Mesh(vertices, triangles).untangle([meridian, equator]);
  assert.deepEqual([drawn.crossings, drawn.crossingPoints()[0].curves, drawn.curves.length], [1, [0, 1], 2]);
  assert.match(drawn.picture(), /<svg/);
  assert.deepEqual(Surface.fromPolygon("abAB").minimalPosition(["a", [2]]).curves, [[0], [2]]);
  fails(() => Surface.fromPolygon("ab?"), "BAD_WORD", { character: 2 });
});
