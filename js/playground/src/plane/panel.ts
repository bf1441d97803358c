/** The figures beside the board. */

import { colourOf } from "../colours.ts";
import { byId, html, legendEntry, showBubble } from "../dom.ts";
import { toScreen } from "./board.ts";
import type { Scene, Solution } from "./scene.ts";

function note({ taut }: Solution): string {
  if (!taut) return "";
  const cut = taut.overfullCut;
  if (cut) return `No room: the passage marked in red is ${cut.length.toFixed(1)} wide, and its wires need ${cut.needed.toFixed(1)}.`;
  if (!taut.isShortest) return "These wires have the fewest crossings, but are not the shortest that keep the gap.";
  if (taut.wires.some(({ points }) => points.length === 0)) return "Nothing holds one of the pale wires, so it shrinks to a point.";
  return "Each wire is as short as it can be while it keeps its band clear. Dots mark the crossings that cannot be undone.";
}

export function showSettings({ gap, count, ends }: Scene): void {
  byId<HTMLInputElement>("plane-gap").value = byId("plane-gap-value").textContent = String(gap);
  byId<HTMLInputElement>("plane-count").value = byId("plane-count-value").textContent = String(count);
  byId("plane-routing").hidden = ends.length === 0;
}

export function showFigures(scene: Scene, solution: Solution): void {
  const { taut, routes, fault } = solution;
  byId("plane-wiring").hidden = scene.ends.length > 0 && scene.wires.length === 0;
  byId("plane-crossings").textContent = taut ? String(taut.crossings) : "–";
  byId("plane-clearance").textContent = taut?.clearance?.distance.toFixed(1) ?? "–";
  byId("plane-length").textContent = taut?.length.toFixed(0) ?? "–";
  byId("plane-note").textContent = note(solution);
  const entries = routes?.map(({ length }, rank) => legendEntry(colourOf(rank), `route ${rank + 1}`, `length ${length.toFixed(1)}`)) ?? [];
  if (routes?.length === 0) entries.push(html("li", {}, "There is no way: an end is shut in, or too near an obstacle."));
  if (scene.ends.length === 1) entries.push(html("li", {}, "Now pick the goal."));
  byId("plane-routes").replaceChildren(...entries);
  showBubble(byId("plane-fault"), fault?.message ?? "", fault?.at && toScreen(fault.at));
}
