/** The row of tools, and the hint for each. */

import { byId, html, svg } from "../dom.ts";

const TOOLS = {
  Move: { icon: "M5 3l11 7-5 1.5-2.5 5z", hint: "Drag a peg or a block. Pale wires are as drawn, and solid ones are pulled taut." },
  Wire: { icon: "M2 15C8-5 11 25 18 5", hint: "Draw a wire, as tangled as you like. It gets a peg at each end." },
  Loop: { icon: "M10 4C22 2 19 18 10 15S-2 6 10 4", hint: "Draw a rubber band round some pegs or blocks." },
  Peg: { icon: "M10 6a4 4 0 1 0 .01 0", hint: "Click or tap to add a peg." },
  Block: { icon: "M3 6l11-3 3 11-12 3z", hint: "Draw the outline of a block, or the diagonal of a box." },
  Route: {
    icon: "M3 17l4-9 6 4 4-9m-4 1 4-1 1.5 4",
    hint: "Pick a start and a goal, to see the shortest ways between them. Then drag either.",
  },
  Erase: { icon: "M5 5l10 10M15 5L5 15", hint: "Click or tap a wire, a peg or a block to remove it." },
};

export type Tool = keyof typeof TOOLS;

export let tool: Tool = "Move";

const row = byId("plane-tools");

export function choose(name: Tool): void {
  tool = name;
  for (const input of row.querySelectorAll("input")) input.checked = input.value === name;
  byId("plane-hint").textContent = TOOLS[name].hint;
}

for (const [name, { icon }] of Object.entries(TOOLS)) {
  const input = html("input", { type: "radio", name: "tool", value: name });
  input.onchange = () => choose(name as Tool);
  row.append(html("label", {}, input, svg("svg", { viewBox: "0 0 20 20", "aria-hidden": "true" }, svg("path", { d: icon })), name));
}
choose(tool);
