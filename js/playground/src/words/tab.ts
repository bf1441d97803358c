/** Words: keeps the form and its answers in step with the scene. */

import { button, byId, download, notify } from "../dom.ts";
import { History } from "../history.ts";
import { Runner } from "../runner.ts";
import type { Tab } from "../tab.ts";
import { showAnswers } from "./answers.ts";
import { type Answer, BLANK, checked, EXAMPLES, type Scene } from "./scene.ts";
import type { Part, WordJobs } from "./worker.ts";

const PARTS: Part[] = ["surface", "curves", "matrices", "type", "images", "picture"];

const history = new History<Scene>({ ...BLANK, ...EXAMPLES["Genus 2"] });
const runner = new Runner<WordJobs>(byId("words"), () => new Worker(new URL("./worker.ts", import.meta.url), { type: "module" }));
const form = byId<HTMLFormElement>("words-form");

let picture: string | undefined;

/** Quick answers are shown together. Once it has taken a while, each is shown as it comes. */
async function update(): Promise<void> {
  const [scene, answers] = [history.present, [] as Answer[]];
  const late = performance.now() + 300;
  picture = undefined;
  for (const part of PARTS) {
    const meanwhile = setTimeout(showAnswers, late - performance.now(), scene, answers);
    answers.push(await runner.call("answer", scene, part).finally(() => clearTimeout(meanwhile)));
    if (scene !== history.present) return;
  }
  showAnswers(scene, answers);
  picture = answers.at(-1)?.picture;
}

function changed(): void {
  const scene = history.present;
  for (const name of Object.keys(BLANK) as (keyof Scene)[]) {
    const [field, value] = [form.elements.namedItem(name) as HTMLInputElement, scene[name]];
    if (typeof value === "boolean") field.checked = value;
    else if (field.value !== value) field.value = value;
  }
  for (const group of form.querySelectorAll<HTMLElement>("[data-subject]")) group.hidden = group.dataset.subject !== scene.subject;
  runner.schedule(update, true);
}

form.onsubmit = (event) => event.preventDefault();
form.oninput = ({ target }) => {
  const { name, type, value, checked } = target as HTMLInputElement;
  history.record({ ...history.present, [name]: type === "checkbox" ? checked : value }, target);
};

for (const [name, example] of Object.entries(EXAMPLES)) {
  byId("words-examples").append(button(name, () => history.record({ ...BLANK, ...example })));
}

history.addEventListener("change", changed);
changed();

export const tab: Tab = {
  history,
  open: (scene) => history.record(checked(scene)),
  saveSvg: () =>
    runner.afterwards(async () =>
      picture ? download("words.svg", new Blob([picture], { type: "image/svg+xml" })) : notify("There is no picture to save."),
    ),
  stop: () => runner.stop(),
};
