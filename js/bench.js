// The JavaScript half of `bench/run javascript`. It reads the inputs from stdin, and prints for each job its
// answer, the seconds of its first call, and the median of later calls. All are this thread's processor time.

import { readFileSync } from "node:fs";
import { load } from "./dist/index.js";

const { Plane, Surface } = await load();
const { walks, points, polygons, wires } = JSON.parse(readFileSync(0, "utf8"));

function time(job) {
  const start = process.threadCpuUsage();
  const answer = job();
  const { user, system } = process.threadCpuUsage(start);
  return { answer, seconds: (user + system) / 1e6 };
}

function report(job) {
  const first = time(job);
  // The engine compiles hot code again, on another thread.
  for (const end = performance.now() + 1000; performance.now() < end;) job();
  const times = Array.from({ length: 7 }, () => time(job).seconds).sort((a, b) => a - b);
  console.log(first.answer, first.seconds, times[3]);
}

for (const [genus, steps] of walks) {
  const [surface, curves] = [Surface.standard(genus), [Uint32Array.from(steps)]];
  report(() => surface.intersectionNumber(curves));
}

report(() => {
  using plane = new Plane({ points, polygons });
  using drawn = plane.untangle({ arcs: wires });
  return drawn.arcs.reduce((sum, wire) => sum + wire.length, 0);
});
