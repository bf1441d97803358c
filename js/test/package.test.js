// The package as it is installed: its size, its types, its manual, and a worker.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { Worker } from "node:worker_threads";
import { gzipSync } from "node:zlib";
import { load } from "multicurve";
import { moduleBytes, root } from "./common.js";

const library = await load();
const manual = readFileSync(join(root, "docs/javascript.md"), "utf8");
const node = (...parameters) => execFileSync(process.execPath, parameters, { encoding: "utf8", stdio: ["ignore", "pipe", "inherit"] });

function compile(...parameters) {
  const options = ["--noEmit", "--strict", "--module", "nodenext", "--target", "es2023"];
  execFileSync(process.execPath, ["node_modules/typescript/bin/tsc", ...options, ...parameters], { stdio: "inherit" });
}

test("the module keeps within its size", (context) => {
  const { length } = gzipSync(moduleBytes, { level: 9 });
  context.diagnostic(`${moduleBytes.length} bytes, ${length} gzipped`);
  assert.ok(length <= 800_000);
});

test("it has the version of the library, and loads once", async () => {
  assert.equal(JSON.parse(readFileSync("node_modules/multicurve/package.json")).version, library.version);
  assert.equal(await load(), library);
});

test("a worker loads it from a compiled module, and posts results", async () => {
  const script = `
    import { parentPort, workerData } from "node:worker_threads";
    import { load } from "multicurve";
    const { Plane } = await load(workerData);
    parentPort.postMessage(new Plane().shortestRoutes([0, 0], [3, 4]).arcs);`;
  writeFileSync("worker.js", script);
  const [[route]] = await once(new Worker("./worker.js", { workerData: await WebAssembly.compile(moduleBytes), execArgv: [] }), "message");
  assert.deepEqual([route.length, ...route.points], [5, 0, 0, 3, 4]);
});

test("the examples of the manual print what it says, and are strict TypeScript", () => {
  const examples = Array.from(manual.matchAll(/^```js\n(.*?)^```$/gms), ([, code], index) => {
    writeFileSync(`example-${index}.js`, code);
    writeFileSync(`example-${index}.ts`, code);
    const said = Array.from(code.matchAll(/console\.log\(.*\); \/\/ (.*)/g), (match) => match[1]);
    assert.deepEqual(node(`example-${index}.js`).trim().split("\n"), said);
    return `example-${index}.ts`;
  });
  assert.ok(examples.length >= 5);
  compile("--skipLibCheck", "--types", "node", ...examples);
});

test("the types refuse mistakes, and are complete with those of either Node or a browser", () => {
  compile("--lib", "es2023", "--types", "node", "types.ts");
  compile("--lib", "es2023,dom", "types.ts");
});
