/** Shows the answers beside the form, and each message under the field that it is about. */

import { byId, html } from "../dom.ts";
import { braidDiagram } from "./braid.ts";
import type { Answer, Fault, Scene, Table } from "./scene.ts";

let pictureUrl = "";

/** The message, and under it the word with a mark on the character at fault. */
function faultNodes({ field, message, word, character }: Fault): (Node | string)[] {
  if (field === "picture") return [`There is no picture: ${message}`];
  if (word === undefined || character === undefined) return [message];
  const letters = [...word];
  const part = (from: number, to: number) => letters.slice(Math.max(0, character + from), character + to).join("");
  return [message, html("code", {}, part(-24, 0), html("mark", {}, part(0, 1) || " "), part(1, 24))];
}

function showFaults(faults: Fault[]): void {
  for (const line of byId("words").querySelectorAll(".fault")) {
    const fault = faults.find(({ field }) => line.id === `words-${field}-fault`);
    line.replaceChildren(...(fault ? faultNodes(fault) : []));
    document.querySelector(`[aria-describedby="${line.id}"]`)?.setAttribute("aria-invalid", String(fault !== undefined));
  }
}

function tableOf({ caption, columns, rows }: Table): HTMLElement {
  const name = (text: string, scope: string) => html("th", { scope, title: text }, text);
  const head = html("tr", {}, html("td"), ...columns.map((column) => name(column, "col")));
  const body = rows.map(({ name: row, entries, kind }) =>
    html("tr", {}, name(row, "row"), ...entries.map((entry) => html("td", {}, entry)), kind ? html("td", { class: "kind" }, kind) : ""),
  );
  return html("div", { tabindex: 0 }, html("table", {}, html("caption", {}, caption), head, ...body));
}

/** The picture goes into images, where nothing in it can act on the page. */
function panelsOf(picture: string | undefined): HTMLElement[] {
  URL.revokeObjectURL(pictureUrl);
  if (!picture) return [];
  pictureUrl = URL.createObjectURL(new Blob([picture], { type: "image/svg+xml" }));
  return ["The curves as they were typed", "The result, with the fewest crossings"].map((alt) =>
    html("figure", {}, html("img", { src: pictureUrl, alt })),
  );
}

export function showAnswers(scene: Scene, answers: Answer[]): void {
  const faults = answers.flatMap((answer) => answer.fault ?? []);
  showFaults(faults);
  // While a word is half typed, the last answers stay, dimmed, so that the page does not jump.
  const picture = answers.find((answer) => answer.picture)?.picture;
  const isStale = faults.some(({ field, character }) => field === "surface" || field === "strands" || character !== undefined);
  byId("words-answers").classList.toggle("stale", isStale);
  if (isStale) return;
  const braid = answers.find((answer) => answer.braid !== undefined)?.braid;
  const figures = answers.flatMap((answer) => answer.figures ?? []);
  byId("words-figures").replaceChildren(...figures.map(([name, value]) => html("div", {}, html("dt", {}, name), html("dd", {}, value))));
  byId("words-braid").replaceChildren((braid !== undefined && braidDiagram(braid, Number(scene.strands))) || "");
  byId("words-pictures").replaceChildren(...panelsOf(picture));
  byId("words-tables").replaceChildren(...answers.flatMap((answer) => answer.tables ?? []).map(tableOf));
}
