/** The header and the address: which tab shows, and undo, links, saving and stopping for that tab. */

import { byId, notify } from "./dom.ts";
import { pack, unpack } from "./link.ts";
import type { Tab } from "./tab.ts";

const modules = {
  plane: () => import("./plane/tab.ts"),
  mesh: () => import("./mesh/tab.ts"),
  words: () => import("./words/tab.ts"),
};
type Name = keyof typeof modules;

const opened = new Set<Tab>();
let current: { name: Name; tab: Tab } | undefined;
let addressTimer: ReturnType<typeof setTimeout> | undefined;

async function tabNamed(name: Name): Promise<Tab> {
  const { tab } = await modules[name]();
  if (!opened.has(tab)) tab.history.addEventListener("change", changed);
  opened.add(tab);
  return tab;
}

/** Follows an address such as `#words`, or `#words=...` with a scene. */
async function navigate(): Promise<void> {
  const { hash } = location;
  const [wanted, packed] = hash.slice(1).split("=");
  const name = Object.hasOwn(modules, wanted) ? (wanted as Name) : "plane";
  clearTimeout(addressTimer);
  current = undefined;
  for (const section of document.querySelectorAll("section")) section.hidden = section.id !== name;
  for (const link of document.querySelectorAll("nav a")) link.ariaCurrent = link.getAttribute("href") === `#${name}` ? "page" : null;
  const tab = await tabNamed(name);
  try {
    if (packed) tab.open?.(await unpack(packed));
  } catch {
    notify("This link is damaged or cut short, so its scene was not opened.");
  }
  if (location.hash !== hash) return;
  current = { name, tab };
  changed();
}

/** Keeps the scene in the address, so that reloading loses nothing. */
async function writeAddress(): Promise<void> {
  const shown = current;
  if (!shown?.tab.open) return;
  const packed = await pack(shown.tab.history.present);
  if (shown === current) history.replaceState(null, "", `#${shown.name}=${packed}`);
}

function changed(): void {
  if (!current) return;
  const { tab } = current;
  byId<HTMLButtonElement>("undo").disabled = !tab.history.canGo(-1);
  byId<HTMLButtonElement>("redo").disabled = !tab.history.canGo(1);
  byId("link").hidden = !tab.open;
  clearTimeout(addressTimer);
  if (tab.history.canGo(-1) || tab.history.canGo(1)) addressTimer = setTimeout(writeAddress, 400);
}

async function copyLink(): Promise<void> {
  await writeAddress();
  try {
    await navigator.clipboard.writeText(location.href);
    notify("Link copied.");
  } catch {
    notify("The link is in the address bar.");
  }
}

function stop(): void {
  for (const tab of opened) tab.stop();
}

byId("undo").onclick = () => current?.tab.history.go(-1);
byId("redo").onclick = () => current?.tab.history.go(1);
byId("link").onclick = copyLink;
byId("svg").onclick = () => current?.tab.saveSvg();
byId("stop").onclick = stop;

addEventListener("keydown", (event) => {
  const key = event.key?.toLowerCase();
  if (key === "escape") stop();
  if (!(event.ctrlKey || event.metaKey) || (key !== "z" && key !== "y")) return;
  event.preventDefault();
  current?.tab.history.go(key === "y" || event.shiftKey ? 1 : -1);
});

addEventListener("dragover", (event) => event.dataTransfer?.types.includes("Files") && event.preventDefault());
addEventListener("drop", async (event) => {
  const file = event.dataTransfer?.files[0];
  if (!file) return;
  event.preventDefault();
  location.hash = "mesh";
  (await modules.mesh()).openFile(file);
});

// Such as a browser without WebGL.
addEventListener("unhandledrejection", ({ reason }) => notify(String(reason)));
addEventListener("hashchange", navigate);
navigate();
