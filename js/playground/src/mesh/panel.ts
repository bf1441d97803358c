/** The buttons, the hint and the figures round the viewer. */

import { colourOf } from "../colours.ts";
import { byId, legendEntry, showBubble } from "../dom.ts";
import type { Fault, Model, Scene, Solution } from "./scene.ts";
import { controls, toScreen } from "./viewer.ts";

const MOST_LISTED = 200;

let shownFault: Fault | undefined;

/** The message follows its place as the mesh turns. */
function placeFault(): void {
  showBubble(byId("mesh-fault"), shownFault?.message ?? "", shownFault?.at && toScreen(shownFault.at));
}
controls.addEventListener("change", placeFault);

function hint({ draft, showing, split, loops }: Scene): string {
  if (draft.length > 0)
    return draft.length < 3
      ? "Add more points. Drag to turn the mesh and go on behind."
      : "Add more points, or the first again to close the loop.";
  if (split) return "The mesh is cut along the loops. Each colour is one patch.";
  if (showing === "handles") return "Each handle has two shortest loops: one round a bar of material, and one round a tunnel.";
  if (showing === "untangled") return "Each loop has slid to a geodesic. No sliding can remove the crossings that are left.";
  return `${loops.length > 0 ? "Press Untangle, or click" : "Click"} points on the mesh to make a loop. Drag to turn it.`;
}

export function showControls(scene: Scene): void {
  const { loops, draft, showing, split } = scene;
  const set = (name: string, enabled: boolean, pressed?: boolean) =>
    Object.assign(byId(`mesh-${name}`), { disabled: !enabled, ariaPressed: pressed?.toString() ?? null });
  const hasLoops = loops.length > 0 || draft.length > 2;
  set("untangle", hasLoops, showing === "untangled");
  set("handles", true, showing === "handles");
  set("split", hasLoops || showing === "handles", split);
  set("close", draft.length > 2);
  set("clear", hasLoops || draft.length > 0 || showing === "handles");
  // These formats hold no lines.
  for (const format of ["ply", "stl"]) set(format, split);
  byId("mesh-hint").textContent = hint(scene);
}

function counted(count: number, noun: string): string {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}

function about(name: string, { faces, components, notices }: Model): string {
  const holes = components.reduce((sum, { holes }) => sum + holes, 0);
  const facts = [
    counted(faces.length / 3, "triangle"),
    components.length > 1 && counted(components.length, "component"),
    holes && counted(holes, "hole"),
  ];
  return [`${name}: ${facts.filter(Boolean).join(", ")}`, ...notices].join("\n");
}

export function showFigures(scene: Scene, model: Model, { lines, crossings, patches, fault }: Solution): void {
  byId("mesh-genus").textContent = model.fault ? "–" : String(model.components.reduce((sum, { genus }) => sum + genus, 0));
  byId("mesh-crossings").textContent = crossings?.toString() ?? "–";
  byId("mesh-patches").textContent = patches?.count.toString() ?? "–";
  byId("mesh-about").textContent = model.fault ? "" : about(scene.source.name, model);
  const entries = lines
    .slice(0, MOST_LISTED)
    .map(({ name, length, points }, index) =>
      legendEntry(colourOf(index), name, points.length ? `length ${length.toPrecision(4)}` : "shrinks to a point"),
    );
  if (lines.length > MOST_LISTED) entries.push(legendEntry("none", `and ${lines.length - MOST_LISTED} more`, ""));
  const hasNoHandles = scene.showing === "handles" && model.components.every(({ genus }) => genus === 0);
  byId("mesh-loops").replaceChildren(...(hasNoHandles ? [legendEntry("none", "This mesh has no handles.", "")] : entries));
  byId("mesh-loops").hidden = Boolean(patches);
  shownFault = fault;
  placeFault();
}
