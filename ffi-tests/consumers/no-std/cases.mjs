// node cases.mjs consumer.wasm consumer cases.jsonl...
// On 32-bit wasm each case gives its known answers, and the very drawing that the host gives.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";

const [wasm, native, ...files] = process.argv.slice(2);
const compiled = new WebAssembly.Module(readFileSync(wasm));

function onWasm(lists) {
  const input = [lists.length, ...lists.flatMap((list) => [list.length, ...list])].values();
  const answer = [];
  const host = { read: () => input.next().value, write: (number) => answer.push(Number(number)) };
  new WebAssembly.Instance(compiled, { host }).exports.run();
  return answer;
}

const lines = (text) => text.toString().trim().split("\n");

function onHost(lists) {
  const input = lists.map((list) => `${list.join(" ")}\n`).join("");
  return lines(execFileSync(native, { input })).map(Number);
}

const cases = files.flatMap((file) => lines(readFileSync(file))).map((line) => JSON.parse(line));
assert.ok(cases.length > 0);
for (const { surface, curves, arcs = [], ends, expect } of cases) {
  const lists = [surface.next, surface.holes, [curves.length, +(ends === "fixed")], ...curves, ...arcs];
  const known = [expect.crossings, expect.matrix, expect.crossings, expect.exponents ?? []].flat(2);
  const answer = onWasm(lists);
  assert.deepEqual(answer.slice(0, known.length), known);
  assert.deepEqual(answer, onHost(lists));
}

// A count beyond 32 bits.
const { powers, geometry } = new WebAssembly.Instance(compiled, { host: { read() {}, write() {} } }).exports;
assert.equal(powers(70000), 70000n * 70000n + 2n * 69999n);

// Every bit of the coordinates, on a mesh and in the plane.
for (const size of [4, 9, 30, 100]) {
  assert.equal(BigInt.asUintN(64, geometry(size)), BigInt(execFileSync(native, [size]).toString()));
}
console.log(`${cases.length} cases agree`);
