/** The colours of the library's own pictures, so that a saved picture matches the page. */

const CURVES = [
  "#0072b2",
  "#d55e00",
  "#009e73",
  "#cc79a7",
  "#e69f00",
  "#56b4e9",
  "#7b2fbe",
  "#7a4a12",
  "#9cc010",
  "#b5003c",
  "#14265c",
  "#8a8a8a",
];

export const INK = "#222222";
export const FAULT = "#e0003c";

export function colourOf(curve: number): string {
  return CURVES[curve % CURVES.length];
}
