/** The calls of the library for words. */

import { type Classification, type Library, type MappingClass, MulticurveError, type Surface } from "multicurve";
import { limited, serve } from "../serve.ts";
import type { Answer, Fault, Scene, Table } from "./scene.ts";

/** The most rows and columns that a table shows. */
const MOST = 24;

class Refusal extends Error {
  constructor(readonly fault: Fault) {
    super(fault.message);
  }
}

/** Runs a call that reads `words` from a field, and blames that field if the library refuses it. */
function reading<T>(field: Fault["field"], words: string[], call: () => T): T {
  try {
    return call();
  } catch (error) {
    if (!(error instanceof MulticurveError || error instanceof TypeError || error instanceof RangeError)) throw error;
    const place = error instanceof MulticurveError ? error.place : {};
    throw new Refusal({ field, message: error.message, word: words[place.curve ?? 0], character: place.character });
  }
}

function surfaceOf({ Surface }: Library, { subject, strands, surface, across }: Scene): Surface {
  if (subject === "braid") return reading("strands", [], () => Surface.disc(Number(strands)));
  return reading("surface", [surface], () => (across ? Surface.fromRotation(surface) : Surface.fromPolygon(surface)));
}

function mapOf(surface: Surface, scene: Scene): MappingClass | undefined {
  const field = scene.subject === "braid" ? "braid" : "twists";
  if (field === "twists" && !scene.twists.trim()) return undefined;
  return reading(field, [scene[field]], () => surface.mappingClass(scene[field]));
}

function curvesOf(scene: Scene) {
  const field = scene.subject === "braid" ? "moved" : "curves";
  return { field, words: scene[field].split("\n").filter((line) => line.trim()) } as const;
}

function table(caption: string, names: string[], row: (index: number) => (number | bigint)[]): Table {
  const columns = names.slice(0, MOST);
  const rows = columns.map((name, index) => ({ name, entries: row(index).slice(0, MOST).map(String) }));
  return { caption: names.length > MOST ? `${caption} (the first ${MOST} of ${names.length})` : caption, columns, rows };
}

function kindOf({ contractible, simple, peripheral, separating, exponent }: Classification): string {
  if (contractible) return "contractible";
  const facts = [
    simple ? "simple" : "not simple",
    peripheral ? "round a hole" : separating && "separating",
    exponent > 1 && `a power of ${exponent}`,
  ];
  return facts.filter(Boolean).join(", ");
}

function aboutSurface(surface: Surface, scene: Scene): Answer {
  const { components } = surface;
  const figure = (name: string, values: number[]): [string, string] => [name, values.slice(0, MOST).join(", ")];
  if (scene.subject === "braid") return {};
  return {
    figures: [
      figure(
        "Genus",
        components.map((it) => it.genus),
      ),
      figure(
        "Holes",
        components.map((it) => it.holes),
      ),
    ],
  };
}

function aboutCurves(surface: Surface, scene: Scene): Answer {
  const { field, words } = curvesOf(scene);
  if (words.length === 0) return {};
  const total = reading(field, words, () => surface.intersectionNumber(words));
  const matrix = reading(field, words, () => surface.intersectionMatrix(words.slice(0, MOST)));
  const crossings = table("Intersection matrix", words, (row) => matrix[row]);
  for (const row of crossings.rows) row.kind = kindOf(surface.classify(row.name));
  return { figures: scene.subject === "braid" ? [] : [["Fewest crossings", String(total)]], tables: [crossings] };
}

function aboutMatrices(surface: Surface, scene: Scene): Answer {
  using map = mapOf(surface, scene);
  if (!map) return {};
  const matrix = map.homologyMatrix();
  const basis = surface.homologyBasis().map((loop) => surface.spell(loop));
  const tables = basis.length > 0 ? [table("Matrix on homology", basis, (row) => matrix[row])] : [];
  return { tables, braid: scene.subject === "braid" ? map.word() : undefined };
}

/** The library counts these without drawing the images, so they may be of any size. It needs simple curves. */
function aboutImages(surface: Surface, scene: Scene): Answer {
  const { field, words } = curvesOf(scene);
  using map = mapOf(surface, scene);
  if (!map || words.length === 0) return {};
  const walks = reading(field, words, () => surface.curvesFromWords(words)).slice(0, MOST);
  if (!walks.every((walk) => surface.classify(walk).simple)) return {};
  return {
    tables: [
      table("Crossings of each row's image with each column", words, (row) =>
        walks.map((walk) => map.intersectionNumber(walks[row], walk)),
      ),
    ],
  };
}

function aboutType(surface: Surface, scene: Scene): Answer {
  using map = mapOf(surface, scene);
  if (!map) return {};
  using found = reading(scene.subject === "braid" ? "braid" : "twists", [], () => map.nielsenThurston());
  const { type, order, dilatation, entropy } = found;
  const figures: Answer["figures"] = [["Type", type]];
  if (order) figures.push(["Order", String(order)]);
  else if (dilatation && entropy) figures.push(["Dilatation", dilatation.toPrecision(10)], ["Entropy", entropy.toPrecision(6)]);
  return { figures };
}

function aboutPicture(surface: Surface, scene: Scene): Answer {
  const { field, words } = curvesOf(scene);
  reading(field, words, () => surface.curvesFromWords(words));
  using map = mapOf(surface, scene);
  return reading("picture", [], () => {
    using drawing = surface.minimalPosition(map ? map.apply(words) : words);
    return { picture: surface.picture(drawing, { before: words }) };
  });
}

const PARTS = {
  surface: aboutSurface,
  curves: aboutCurves,
  matrices: aboutMatrices,
  type: aboutType,
  images: aboutImages,
  picture: aboutPicture,
};
export type Part = keyof typeof PARTS;

function jobsOf(library: Library) {
  return {
    answer(scene: Scene, part: Part): Answer {
      try {
        using surface = limited(library, () => surfaceOf(library, scene));
        return limited(library, () => reading("picture", [], () => PARTS[part](surface, scene)));
      } catch (error) {
        if (error instanceof Refusal) return { fault: error.fault };
        throw error;
      }
    },
  };
}

export type WordJobs = ReturnType<typeof jobsOf>;
serve(jobsOf);
