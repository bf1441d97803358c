/** The plane: keeps the board and its figures in step with the scene. */

import { button, byId, download } from "../dom.ts";
import { History } from "../history.ts";
import { Runner } from "../runner.ts";
import type { Tab } from "../tab.ts";
import { draw, picture } from "./board.ts";
import { moved } from "./edits.ts";
import { EXAMPLES } from "./examples.ts";
import { listen } from "./gestures.ts";
import { showFigures, showSettings } from "./panel.ts";
import { checked, type Item, type Point, type Scene, type Solution } from "./scene.ts";
import { choose } from "./tools.ts";
import type { PlaneJobs } from "./worker.ts";

const history = new History(EXAMPLES.Tangle());
const runner = new Runner<PlaneJobs>(byId("plane"), () => new Worker(new URL("./worker.ts", import.meta.url), { type: "module" }));

let shown: { scene?: Scene; solution: Solution } = { solution: {} };
/** The drag that is under way. The item lags behind its target while it pushes wires, and may arrive after it is let go. */
let drag: { item: Item; target: Point } | undefined;

function show(scene: Scene, solution: Solution): void {
  shown = { scene, solution };
  draw(scene, solution);
  showFigures(scene, solution);
}

/** Brings the board up to date, or else takes the next step of a drag. */
async function update(): Promise<void> {
  const scene = history.present;
  if (shown.scene !== scene) show(scene, await runner.call("solve", scene));
  const [wanted, { taut }] = [drag, shown.solution];
  if (!wanted || !taut || history.present !== scene) return;
  const next = await runner.call("push", { scene, taut }, wanted.item, wanted.target);
  if (!next || history.present !== scene) return;
  show(next.scene, next.solution);
  history.record(next.scene, wanted.item);
}

function changed(): void {
  if (history.present !== shown.scene) drag = undefined;
  showSettings(history.present);
  runner.schedule(update, true);
}

listen({
  scene: () => history.present,
  taut: () => shown.solution.taut,
  edit: (scene) => scene === history.present || history.record(scene),
  drag(item, target) {
    const pushes = byId<HTMLInputElement>("plane-push").checked && item.list !== "ends" && shown.solution.taut;
    if (!pushes) return history.record(moved(history.present, item, target), item);
    drag = { item, target };
    runner.schedule(update, false);
  },
});

for (const setting of ["gap", "count"] as const) {
  const slider = byId<HTMLInputElement>(`plane-${setting}`);
  slider.oninput = () => history.record({ ...history.present, [setting]: slider.valueAsNumber }, slider);
}
byId("plane-unroute").onclick = () => history.record({ ...history.present, ends: [] });

for (const [name, example] of Object.entries(EXAMPLES)) {
  const open = () => {
    history.record(example());
    choose(name === "Empty" ? "Wire" : name === "Routes" ? "Route" : "Move");
  };
  byId("plane-examples").append(button(name, open));
}

history.addEventListener("change", changed);
draw(history.present, {});
changed();

export const tab: Tab = {
  history,
  open: (scene) => history.record(checked(scene)),
  saveSvg: () => runner.afterwards(async () => download("plane.svg", picture())),
  stop() {
    if (!runner.stop()) return;
    drag = undefined;
    if (shown.scene !== history.present) show(history.present, {});
  },
};
