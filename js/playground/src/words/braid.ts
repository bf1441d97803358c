/** The diagram of a braid: the first strand starts at the top left, and goes over the second in a positive half twist. */

import { colourOf } from "../colours.ts";
import { svg } from "../dom.ts";

const MOST_CROSSINGS = 48;
const MOST_STRANDS = 24;
const [WIDTH, HEIGHT] = [44, 26];

/** The crossings of a word as the library spells it, such as `s1 S2^3`. Those beyond the most that are drawn are left out. */
function crossingsOf(word: string): { upper: number; isPositive: boolean }[] {
  const letters = word.matchAll(/([sS])(\d+)(?:\^(\d+))?/g).flatMap(([, letter, index, power = "1"]) => {
    const crossing = { upper: Number(index) - 1, isPositive: letter === "s" };
    return Array.from({ length: Math.min(Number(power), MOST_CROSSINGS + 1) }, () => crossing);
  });
  return letters.take(MOST_CROSSINGS + 1).toArray();
}

/** Gives nothing for a braid that is too large to be read. */
export function braidDiagram(word: string, strands: number): SVGElement | undefined {
  const crossings = crossingsOf(word);
  if (crossings.length > MOST_CROSSINGS || strands > MOST_STRANDS) return undefined;
  const [width, height] = [WIDTH * (crossings.length + 2), HEIGHT * strands];
  const diagram = svg("svg", { viewBox: `0 0 ${width} ${height}`, height, fill: "none", role: "img", "aria-label": `The braid ${word}` });
  const order = Array.from({ length: strands }, (_, strand) => strand);

  function strand(column: number, from: number, to: number, isOver = false): void {
    const [x, y, end] = [WIDTH * column, HEIGHT * (from + 0.5), HEIGHT * (to + 0.5)];
    const d = `M${x} ${y}C${x + WIDTH / 2} ${y} ${x + WIDTH / 2} ${end} ${x + WIDTH} ${end}`;
    if (isOver) diagram.append(svg("path", { d, stroke: "white", "stroke-width": 12 }));
    diagram.append(svg("path", { d, stroke: colourOf(order[from]), "stroke-width": 4, "stroke-linecap": "round" }));
  }

  for (const [column, crossing] of [undefined, ...crossings, undefined].entries()) {
    const swapped = crossing ? [crossing.upper, crossing.upper + 1] : [];
    for (const row of order.keys()) if (!swapped.includes(row)) strand(column, row, row);
    if (!crossing) continue;
    const [over, under] = crossing.isPositive ? swapped : swapped.toReversed();
    strand(column, under, over);
    strand(column, over, under, true);
    [order[over], order[under]] = [order[under], order[over]];
  }
  return diagram;
}
