/** What is typed, and what the library makes of it. */

export const BLANK = {
  subject: "surface",
  surface: "abAB",
  across: false,
  curves: "a\nb",
  twists: "",
  strands: "3",
  braid: "1 -2 1 -2",
  moved: "c1 c2\nc2 c3",
};

/** The fields of the form, by their names. */
export type Scene = typeof BLANK;
export type Field = Exclude<keyof Scene, "subject" | "across">;

export const EXAMPLES: Record<string, Partial<Scene>> = {
  "Genus 2": { surface: "abABcdCD", curves: "abBcCab\nacDdC\nbcAaD" },
  Torus: { surface: "abAB", curves: "aabbb\na" },
  Twists: { surface: "abABc", curves: "a\nb", twists: "a1 B1 a1" },
  Stirring: { subject: "braid" },
  Periodic: { subject: "braid", strands: "5", braid: "1 2 3 4", moved: "c1 c2\nc3 c4 c5" },
  Reducible: { subject: "braid", strands: "5", braid: "1 -2 4", moved: "c1 c2 c3\nc2 c3" },
};

export interface Table {
  caption: string;
  columns: string[];
  rows: { name: string; entries: string[]; kind?: string }[];
}

/** A part of the answer. The parts come one by one, since some can take much longer than others. */
export interface Answer {
  figures?: [name: string, value: string][];
  tables?: Table[];
  /** The braid's word, in the library's spelling. */
  braid?: string;
  /** SVG, of two panels. */
  picture?: string;
  fault?: Fault;
}

export interface Fault {
  field: Field | "picture";
  message: string;
  /** The word at fault, and the code point in it. */
  word?: string;
  character?: number;
}

/** The scene of a link. */
export function checked(value: unknown): Scene {
  const scene = value as Scene;
  const hasFields = Object.entries(BLANK).every(([name, blank]) => typeof scene[name as keyof Scene] === typeof blank);
  if (!hasFields || !["surface", "braid"].includes(scene.subject)) throw new TypeError("this is no scene of words");
  return scene;
}
