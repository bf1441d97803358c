/** A mesh: keeps the viewer and its figures in step with the scene. */

import { Cursor } from "../cursor.ts";
import { button, byId, download } from "../dom.ts";
import { History } from "../history.ts";
import { Runner } from "../runner.ts";
import type { Tab } from "../tab.ts";
import { showSolution, showSurface, surface } from "./display.ts";
import { showControls, showFigures } from "./panel.ts";
import { SAMPLES } from "./samples.ts";
import { blank, FORMATS, type Model, type Scene, type Solution, type Source } from "./scene.ts";
import { canvas, pick, toScreen, view } from "./viewer.ts";
import type { MeshJobs } from "./worker.ts";

const history = new History(SAMPLES.Pretzel);
const runner = new Runner<MeshJobs>(byId("mesh"), () => new Worker(new URL("./worker.ts", import.meta.url), { type: "module" }));

let opened: { source: Source; model: Model } | undefined;
/** The last scenes that the worker was asked about, and that it has answered. */
let asked: Scene | undefined;
let solved: Scene | undefined;
let nextId = Object.keys(SAMPLES).length;

function show(scene: Scene, model: Model, solution: Solution = { lines: [], fault: model.fault }): void {
  showSolution(scene, solution);
  showFigures(scene, model, solution);
}

async function update(): Promise<void> {
  const scene = history.present;
  const { source } = scene;
  if (opened?.source !== source) {
    opened = { source, model: await runner.call("open", source) };
    showSurface(opened.model);
    show(scene, opened.model);
  }
  const { model } = opened;
  if (!model.fault) show(scene, model, await runner.call("solve", scene));
  solved = scene;
}

function changed(): void {
  const scene = history.present;
  showControls(scene);
  // A stopped worker must read the mesh again, so one more point is not worth stopping it for.
  runner.schedule(update, scene.source !== asked?.source || scene.showing !== asked.showing || scene.split !== asked.split);
  asked = scene;
}

/** Changes the scene, and closes the loop that is being clicked if that has enough points. */
function finishing(change: (scene: Scene) => Partial<Scene>): () => void {
  return () => {
    const scene = history.present;
    history.record({ ...scene, loops: scene.draft.length > 2 ? [...scene.loops, scene.draft] : scene.loops, draft: [], ...change(scene) });
  };
}

const close = finishing(() => ({}));

function press(at: { x: number; y: number }): void {
  const scene = history.present;
  if (opened?.source !== scene.source || opened.model.fault || scene.split) return;
  const first = scene.draft.length > 2 ? toScreen(scene.draft[0]) : undefined;
  const point = pick(surface, at);
  if (first && Math.hypot(first.x - at.x, first.y - at.y) < 14) close();
  else if (point && String(point) !== String(scene.draft.at(-1)))
    history.record({ ...scene, draft: [...scene.draft, point], showing: "loops" });
}

export function openFile(file: File): void {
  history.record(blank({ id: nextId++, name: file.name, data: file }));
}

function save(ending: string, content: (scene: Scene) => Promise<Blob>): void {
  const scene = history.present;
  const name = `${scene.source.name.replace(/\.\w+$/, "")}-${scene.split ? "split" : scene.showing}.${ending}`;
  runner.afterwards(async () => download(name, await content(scene)));
}

// A press that moves turns the mesh, and adds no point.
let pressed: PointerEvent | undefined;
const hasStayed = (event: PointerEvent) => pressed !== undefined && Math.hypot(event.x - pressed.x, event.y - pressed.y) < 8;
canvas.onpointerdown = (event) => (pressed = event.isPrimary && event.button === 0 ? event : undefined);
canvas.onpointermove = (event) => (pressed = hasStayed(event) ? pressed : undefined);
canvas.onpointerup = (event) => {
  if (hasStayed(event)) press(event);
  pressed = undefined;
};

new Cursor(byId("mesh-stage"), { press });
byId("mesh-stage").onkeydown = ({ key, ctrlKey, metaKey }) => {
  if (key.toLowerCase() === "c" && !ctrlKey && !metaKey && history.present.draft.length > 2) close();
};

byId("mesh-close").onclick = close;
byId("mesh-untangle").onclick = finishing(({ showing }) => ({ showing: showing === "untangled" ? "loops" : "untangled", split: false }));
byId("mesh-handles").onclick = finishing(({ showing }) => ({ showing: showing === "handles" ? "loops" : "handles", split: false }));
byId("mesh-split").onclick = finishing(({ split }) => ({ split: !split }));
byId("mesh-clear").onclick = finishing(({ source }) => blank(source));

const chooser = byId<HTMLInputElement>("mesh-file");
chooser.onchange = () => {
  if (chooser.files?.[0]) openFile(chooser.files[0]);
  chooser.value = "";
};

for (const [name, sample] of Object.entries(SAMPLES)) byId("mesh-samples").append(button(name, () => history.record(sample)));
for (const format of FORMATS) {
  const write = () => save(format, (scene) => runner.call("write", scene, format));
  byId("mesh-formats").append(Object.assign(button(format.toUpperCase(), write), { id: `mesh-${format}` }));
}

history.addEventListener("change", changed);
changed();

export const tab: Tab = {
  history,
  saveSvg: () => save("svg", (scene) => runner.call("picture", scene, view())),
  stop() {
    // The lines of an earlier scene must not pass for the answer.
    if (runner.stop() && solved !== history.present && opened?.source === history.present.source) show(history.present, opened.model);
  },
};
