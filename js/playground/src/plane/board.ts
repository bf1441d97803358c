/** Draws the plane as SVG. Styles are attributes, so that a saved picture stands alone. */

import { colourOf, FAULT, INK } from "../colours.ts";
import { byId, svg } from "../dom.ts";
import { HEIGHT, type Line, type Point, type Scene, type Solution, WIDTH, type Wire } from "./scene.ts";

const board = byId<SVGSVGElement>("plane-board");
const content = svg("g");
const preview = svg("g");
const frame = svg("g", { fill: "none", "stroke-linecap": "round", "stroke-linejoin": "round" }, content, preview);
board.append(frame);

// On an upright screen the board is turned by a quarter, to fill it.
new ResizeObserver(([{ contentRect }]) => {
  const upright = contentRect.height > contentRect.width;
  board.setAttribute("viewBox", upright ? `-1 -1 ${HEIGHT + 2} ${WIDTH + 2}` : `-1 -1 ${WIDTH + 2} ${HEIGHT + 2}`);
  frame.setAttribute("transform", upright ? `matrix(0 1 -1 0 ${HEIGHT} 0)` : "scale(1)");
}).observe(byId("plane-stage"));

export function toScreen([x, y]: Point): DOMPoint {
  return new DOMPoint(x, y).matrixTransform(frame.getScreenCTM() ?? undefined);
}

export function fromScreen(point: DOMPointReadOnly): Point {
  const { x, y } = point.matrixTransform(frame.getScreenCTM()?.inverse());
  return [x, y];
}

/** The number of the topmost block at a point, or -1. */
export function blockAt([x, y]: Point): number {
  const point = Object.assign(board.createSVGPoint(), { x, y });
  return [...content.querySelectorAll<SVGPolygonElement>(".block")].findLastIndex((block) => block.isPointInFill(point));
}

type Style = Record<string, string | number>;

function line({ points, closed }: Line, stroke: string, width: number, more: Style = {}): SVGElement {
  const text = points.map(([x, y]) => `${x.toFixed(2)},${y.toFixed(2)}`).join(" ");
  return svg(closed ? "polygon" : "polyline", { points: text, stroke, "stroke-width": width, ...more });
}

function dot([cx, cy]: Point, r: number, style: Style): SVGElement {
  return svg("circle", { cx, cy, r, ...style });
}

function block(points: Point[], isAtFault = false): SVGElement {
  return line({ points, closed: true }, isAtFault ? FAULT : "#77736a", 1.5, { class: "block", fill: "#dedbd2", "fill-rule": "evenodd" });
}

/** A line with a bar across each end, as on a technical drawing. */
function measure([a, b]: Point[], colour: string, name: string): SVGElement {
  const angle = Math.atan2(b[1] - a[1], b[0] - a[0]);
  const bar = ([x, y]: Point) =>
    `M${x - 6 * Math.sin(angle)} ${y + 6 * Math.cos(angle)}L${x + 6 * Math.sin(angle)} ${y - 6 * Math.cos(angle)}`;
  return svg("path", { class: name, d: `M${a}L${b}${bar(a)}${bar(b)}`, stroke: colour, "stroke-width": 2 });
}

function wires(scene: Scene, { taut, fault }: Solution): SVGElement {
  const width = Math.min(4.5, 0.7 * scene.gap);
  const group = svg("g", { opacity: scene.ends.length > 0 ? 0.2 : 1 });
  for (const wire of taut?.wires ?? []) group.append(line(wire, colourOf(wire.colour), 2 * scene.gap, { class: "gap", opacity: 0.1 }));
  for (const [index, wire] of scene.wires.entries()) {
    const colour = index === fault?.wire ? FAULT : colourOf(wire.colour);
    group.append(line(wire, colour, 0.7 * width, { class: "sketch", opacity: index === fault?.wire ? 1 : 0.4 }));
  }
  for (const wire of taut?.wires ?? []) group.append(line(wire, colourOf(wire.colour), width, { class: "wire" }));
  for (const point of taut?.crossingPoints ?? []) group.append(dot(point, width + 1, { class: "crossing", fill: INK, stroke: "white" }));
  return group;
}

export function draw(scene: Scene, solution: Solution): void {
  const { taut, routes = [], fault } = solution;
  // Routes share long stretches, so each is drawn wider than the shorter ones, and under them.
  const widthOf = (rank: number) => 3.5 + rank * Math.min(4, 24 / routes.length);
  // Where the clearance is just the gap, it is so in many places, and none is marked.
  const tightest = taut?.overfullCut ?? (Math.abs((taut?.clearance?.distance ?? 0) - scene.gap) > 0.1 ? taut?.clearance : undefined);
  content.replaceChildren(
    svg("rect", { width: WIDTH, height: HEIGHT, rx: 10, fill: "white", stroke: "#d9d6cd" }),
    svg("g", {}, ...scene.blocks.map((points, index) => block(points, index === fault?.block))),
    wires(scene, solution),
    ...routes.map(({ points }, rank) => line({ points, closed: false }, colourOf(rank), widthOf(rank), { class: "route" })).toReversed(),
    svg(
      "g",
      { fill: "#ffe9a8", stroke: INK, "stroke-width": scene.radius / 5 },
      ...scene.pegs.map((peg) => dot(peg, scene.radius, { class: "peg" })),
    ),
    ...scene.ends.map((end, index) =>
      dot(end, 13, { class: "end", fill: index ? INK : "white", stroke: index ? "white" : INK, "stroke-width": 5 }),
    ),
  );
  if (tightest && !scene.ends.length) content.append(measure(tightest.points, taut?.overfullCut ? FAULT : INK, "tightest"));
  if (fault?.at) content.append(dot(fault.at, 18, { class: "place", stroke: FAULT, "stroke-width": 3 }));
}

/** Shows what is being drawn: a wire, the corners of a block, or nothing. */
export function drawPreview(shape?: Wire | Point[]): void {
  preview.replaceChildren(...(shape ? [Array.isArray(shape) ? block(shape) : line(shape, colourOf(shape.colour), 3)] : []));
}

export function picture(): Blob {
  const copy = frame.cloneNode(true) as SVGGElement;
  copy.removeAttribute("transform");
  const whole = svg("svg", { width: WIDTH, height: HEIGHT, viewBox: `0 0 ${WIDTH} ${HEIGHT}` }, copy);
  return new Blob([new XMLSerializer().serializeToString(whole)], { type: "image/svg+xml" });
}
