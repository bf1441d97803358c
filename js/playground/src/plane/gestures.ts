/** Turns the mouse, a finger and the keyboard's cursor into edits and drags. */

import { Cursor } from "../cursor.ts";
import { byId } from "../dom.ts";
import { blockAt, drawPreview, fromScreen, toScreen } from "./board.ts";
import { anchor, blockOf, nextColour, withBlock, withEnd, withLoop, without, withPeg, withWire } from "./edits.ts";
import { distance, distanceToLine, onBoard } from "./geometry.ts";
import type { Item, Point, Scene, Taut } from "./scene.ts";
import { tool } from "./tools.ts";

export interface Editor {
  scene(): Scene;
  taut(): Taut | undefined;
  edit(scene: Scene): void;
  /** Each drag has an `item` object of its own. */
  drag(item: Item, target: Point): void;
}

/** What happens between a press and its release. */
interface Gesture {
  move(to: Point): void;
  finish?(): void;
}

/** How near to a thing one must press, in units of the board. It is the same on every screen, and enough for a finger. */
function reach(): number {
  return distance(fromScreen(new DOMPoint(0, 0)), fromScreen(new DOMPoint(18, 0)));
}

function nearest(list: Item["list"], distances: number[]): Item | undefined {
  const least = distances.reduce((a, b) => Math.min(a, b), Infinity);
  return least <= reach() ? { list, index: distances.indexOf(least) } : undefined;
}

function movableAt(scene: Scene, at: Point): Item | undefined {
  const among = (list: "ends" | "pegs") =>
    nearest(
      list,
      scene[list].map((point) => distance(point, at)),
    );
  const block = blockAt(at);
  return among("ends") ?? among("pegs") ?? (block in scene.blocks ? { list: "blocks", index: block } : undefined);
}

function wireAt(scene: Scene, taut: Taut | undefined, at: Point): Item | undefined {
  const pulled = (colour: number) => taut?.wires.filter((wire) => wire.colour === colour) ?? [];
  return nearest(
    "wires",
    scene.wires.map((wire) => Math.min(...[wire, ...pulled(wire.colour)].map((it) => distanceToLine(at, it)))),
  );
}

function dragging(editor: Editor, item: Item, from: Point): Gesture {
  const [x, y] = anchor(editor.scene(), item);
  return { move: (to) => editor.drag(item, [x + to[0] - from[0], y + to[1] - from[1]]) };
}

function drawing(editor: Editor, kind: "Wire" | "Loop" | "Block", from: Point): Gesture {
  const points = [from];
  return {
    move(to) {
      points.push(to);
      drawPreview(kind === "Block" ? blockOf(points) : { points, closed: kind === "Loop", colour: nextColour(editor.scene()) });
    },
    finish: () => editor.edit({ Wire: withWire, Loop: withLoop, Block: withBlock }[kind](editor.scene(), points, reach())),
  };
}

function press(editor: Editor, at: Point): Gesture | undefined {
  const scene = editor.scene();
  const item = movableAt(scene, at);
  if (tool === "Wire" || tool === "Loop" || tool === "Block") return drawing(editor, tool, at);
  if (item && (tool === "Move" || (tool === "Route" && item.list === "ends"))) return dragging(editor, item, at);
  if (tool === "Peg") editor.edit(withPeg(scene, at));
  if (tool === "Route") editor.edit(withEnd(scene, at));
  const erased = tool === "Erase" && (item ?? wireAt(scene, editor.taut(), at));
  if (erased) editor.edit(without(scene, erased));
  return undefined;
}

export function listen(editor: Editor): void {
  const stage = byId("plane-stage");
  const place = ({ x, y }: { x: number; y: number }) => onBoard(fromScreen(new DOMPoint(x, y)));
  let gesture: Gesture | undefined;
  let visited = -1;

  function become(next?: Gesture): void {
    gesture = next;
    drawPreview();
    cursor.mark.classList.toggle("pressed", next !== undefined);
  }

  function release(): void {
    gesture?.finish?.();
    become();
  }

  const cursor = new Cursor(stage, {
    press: (at) => (gesture ? release() : become(press(editor, place(at)))),
    move: (at) => gesture?.move(place(at)),
  });

  // Otherwise a quick stroke counts as a fling, and the browser takes the next tap for stopping it.
  stage.addEventListener("touchmove", (event) => event.preventDefault());
  stage.onpointerdown = (event) => {
    if (!event.isPrimary || event.button !== 0) return;
    stage.setPointerCapture(event.pointerId);
    become(press(editor, place(event)));
  };
  stage.onpointermove = (event) => {
    if (stage.hasPointerCapture(event.pointerId) && event.isPrimary) gesture?.move(place(event));
    else stage.style.cursor = tool !== "Move" ? "" : movableAt(editor.scene(), place(event)) ? "grab" : "default";
  };
  stage.onpointerup = (event) => event.isPrimary && release();
  stage.onpointercancel = () => become();
  stage.onblur = () => become();
  stage.onkeydown = ({ key, ctrlKey, metaKey }) => {
    // Undo may take away what is being dragged.
    if (key === "Escape" || ctrlKey || metaKey) return become();
    const { ends, pegs, blocks } = editor.scene();
    const middle = (block: Point[]): Point => block.reduce(([x, y], it) => [x + it[0] / block.length, y + it[1] / block.length], [0, 0]);
    const stops = [...ends, ...pegs, ...blocks.map(middle)];
    if (key.toLowerCase() !== "n" || stops.length === 0) return;
    visited = (Math.max(visited, key === "n" ? -1 : 0) + (key === "n" ? 1 : stops.length - 1)) % stops.length;
    cursor.moveTo(toScreen(stops[visited]));
  };
}
