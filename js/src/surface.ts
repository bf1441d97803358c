// Surfaces, and drawings on them.

import * as abi from "./abi.js";
import { type Faces, numbers, readCounts, readLists, storeFaces, storeString, takeNumbers, takeText } from "./arrays.js";
import { fill, items, make, returned, room, scope, storeStructs } from "./call.js";
import {
  asWalk,
  type Curve,
  type Curves,
  images,
  type Multicurve,
  multicurve,
  oneWalk,
  readWalks,
  storeSet,
  storeWalks,
  type Twisted,
  type Word,
  walks,
  wordOf,
  wordText,
} from "./curves.js";
import { type Ends, endsName, flag, type Numbers, named, signed64, whole } from "./input.js";
import { type Count, copy, get, lib, readNumbers } from "./memory.js";
import { DrawingMethods, SurfaceMethods } from "./methods.js";
import { adopt, cached, held, lend, pointer } from "./objects.js";

/** How the faces of a mesh are read. */
export interface FaceOptions {
  /** For each vertex, the one that stands for it, such as its twin across a crack. */
  weld?: Numbers;
  /** Drop collapsed and duplicate faces, and take keyhole polygons. */
  clean?: boolean;
  /** Clean, and part the sheets at each edge that has three or more faces. */
  repair?: boolean;
  /** The number of the first vertex and of the first face: 1 for an OBJ file. */
  firstNumber?: number;
}

/** A repair that was made to a mesh. */
export interface Notice {
  kind: (typeof abi.NOTICE_KINDS)[keyof typeof abi.NOTICE_KINDS];
  /** The faces or the vertices; for parted sheets, the two vertices of each edge. */
  places: number[];
  message: string;
}

export function meshOptions(firstNumber: unknown): number {
  return storeStructs(abi.mcv_mesh_options, [{ firstNumber: whole(firstNumber, "firstNumber") }]);
}

export function repairs(clean: unknown, repair: unknown): number {
  return flag(repair, "repair") ? abi.MESH_REPAIR : flag(clean, "clean") ? abi.MESH_CLEAN : 0;
}

function fromWord(reader: typeof lib.mcv_surface_from_polygon, word: Word, options: unknown): Surface {
  const { holes } = named<{ holes?: Word }>(options, ["holes"]);
  const names = wordText(holes ?? "");
  // The line break ends any comment.
  const text = wordText(word) + (names && `\n| holes: ${names}`);
  return scope(() => adopt("Surface", make(reader, storeString(text, "the word")), lib.mcv_surface_free));
}

/**
 * A map, prepared once for any number of queries. Make one with `fromPolygon`, `fromRotation`, `standard`,
 * `disc`, `fromFaces` or `fromHalfEdges`.
 *
 * A curve is a list of half-edges or, on a surface made from a word, a word. An arc is
 * `[first corner, steps..., last corner]`, or a word such as `a:bc:D`.
 */
export class Surface extends SurfaceMethods {
  /** Glues polygons whose sides `word` lists counter-clockwise, such as "abAB". Curves follow the sides. */
  static fromPolygon(word: Word, options?: { holes?: Word }): Surface {
    return fromWord(lib.mcv_surface_from_polygon, word, options);
  }

  /** Reads `word` as the half-edges round a vertex. Curves cross the sides of its polygon. */
  static fromRotation(word: Word, options?: { holes?: Word }): Surface {
    return fromWord(lib.mcv_surface_from_rotation, word, options);
  }

  /** The map in which `next[h]` follows `h` round its face. A half-edge names each of the `holes` and `pins`. */
  static fromHalfEdges(next: Numbers, options?: Numbers | { holes?: Numbers; pins?: Numbers }): Surface {
    const { holes = [], pins = [] } = named<{ holes?: Numbers; pins?: Numbers }>(options, ["holes", "pins"]);
    return scope(() => {
      const given = [...numbers(next, "next"), ...numbers(holes, "holes"), ...numbers(pins, "pins")] as const;
      return adopt("Surface", make(lib.mcv_surface_from_half_edges_with_pins, ...given), lib.mcv_surface_free);
    });
  }

  /** A mesh without coordinates. Borders become holes, and `notices` tells of any repairs. */
  static fromFaces(faces: Faces, options?: FaceOptions): Surface {
    const given = named<FaceOptions>(options, ["weld", "clean", "repair", "firstNumber"]);
    const { weld = [], clean = false, repair = false, firstNumber = 0 } = given;
    return scope(() => {
      const mesh = [...storeFaces(faces), ...numbers(weld, "weld"), meshOptions(firstNumber)] as const;
      return adopt("Surface", make(lib.mcv_surface_from_welded_faces, ...mesh, repairs(clean, repair)), lib.mcv_surface_free);
    });
  }

  /** For each half-edge, the one that follows it round its face. */
  get next(): Uint32Array {
    return cached(this, "next", () =>
      copy(Uint32Array, lib.mcv_surface_next(pointer(this)), lib.mcv_surface_half_edge_count(pointer(this))),
    );
  }

  /** The half-edges that name the holes. */
  get holes(): Uint32Array {
    return cached(this, "holes", () => copy(Uint32Array, lib.mcv_surface_holes(pointer(this)), lib.mcv_surface_hole_count(pointer(this))));
  }

  /** The repairs that were made to a mesh, at most one of each kind. */
  get notices(): Notice[] {
    return cached(this, "notices", () =>
      items(abi.mcv_notice, lib.mcv_surface_notices, pointer(this)).map(({ kind, places, placeCount, message }) => ({
        kind: abi.NOTICE_KINDS[kind as keyof typeof abi.NOTICE_KINDS],
        places: readNumbers(places, placeCount),
        message: new TextDecoder().decode(Uint8Array.from(message.slice(0, message.indexOf(0)))),
      })),
    );
  }

  /** The same surface, whose curves cross the edges of this one, less the vertices that are `punctures`. */
  dual(options?: Numbers | "all" | { punctures?: Numbers | "all" }): Surface {
    const { punctures = [] } = named<{ punctures?: Numbers | "all" }>(options, ["punctures"]);
    const [kind, vertices] = punctures === "all" ? [abi.PUNCTURES_ALL, []] : [abi.PUNCTURES_AT, punctures];
    return scope(() =>
      adopt("Surface", make(lib.mcv_surface_dual, pointer(this), kind, ...numbers(vertices, "punctures")), lib.mcv_surface_free),
    );
  }

  /** The half-edges of each word, such as "aB", "a b^-1" or "(ab)^5". */
  curvesFromWords(words: string | Iterable<string>): number[][] {
    return scope(() => readWalks(storeWalks(this, words, "curve")));
  }

  /** The same for words that need not end where they started. */
  pathsFromWords(words: string | Iterable<string>): number[][] {
    return scope(() => readWalks(storeWalks(this, words, "path")));
  }

  /** The same for arcs, such as "a:bc:D". */
  arcsFromWords(words: string | Iterable<string>): number[][] {
    return scope(() => readWalks(storeWalks(this, words, "arc")));
  }

  /** Self-intersection numbers on the diagonal, and those of pairs off it. The arcs come last. */
  intersectionMatrix(curves: Multicurve): Count[][] {
    return scope(() => {
      const set = storeSet(this, curves);
      const count = set.curves.count + set.arcs.count;
      // Too many curves are refused before anything is written.
      const entries = count <= abi.MAX_MATRIX_CURVES ? count ** 2 : 0;
      const out = fill(8 * entries, lib.mcv_intersection_matrix_with_arcs, pointer(this), storeStructs(abi.mcv_curves_with_arcs, [set]));
      return Array.from({ length: count }, (_, row) => readCounts(out + 8 * count * row, count));
    });
  }

  /** A primitive curve, and how many rounds of it the curve is homotopic to. */
  primitiveRoot(curve: Curve): { root: number[]; exponent: Count } {
    return scope(() => {
      const root = room(4);
      const exponent = get.uint64(fill(8, lib.mcv_primitive_root, pointer(this), ...oneWalk(this, curve, "curve"), root));
      return { root: asWalk(takeNumbers(get.uint32(root))), exponent };
    });
  }

  /** The curve's coefficient on each loop of `homologyBasis`. */
  homologyClass(curve: Curve): Count[] {
    return scope(() => {
      const rank = lib.mcv_surface_homology_rank(pointer(this));
      return readCounts(fill(8 * rank, lib.mcv_homology_class, pointer(this), ...oneWalk(this, curve, "curve")), rank);
    });
  }

  /** Twists `power` times along a simple curve. A positive twist turns right. */
  twist(curves: Multicurve, along: Curve, options?: Count | { power?: Count }): Twisted {
    const { power = 1 } = named<{ power?: Count }>(options, ["power"]);
    return scope(() =>
      images(this, curves, (set) => make(lib.mcv_twist, pointer(this), set, ...oneWalk(this, along, "curve"), signed64(power, "power"))),
    );
  }

  /**
   * Applies a word in twists and half twists, such as "a1 B1^3" or `[1, -2, 3]`, first letter first. The
   * letters t0, t1, ... twist along the simple curves `along`.
   */
  apply(curves: Multicurve, word: Word, options?: { along?: Curves }): Twisted {
    const { along = [] } = named<{ along?: Curves }>(options, ["along"]);
    return scope(() => images(this, curves, (set) => make(lib.mcv_apply, pointer(this), set, wordOf(word), walks(this, along, "curve"))));
  }

  /** The SVG of a drawing on this surface's polygons, with any curves `before` on its left. */
  picture(drawing: Drawing, options?: { before?: Multicurve }): string {
    const { before } = named<{ before?: Multicurve }>(options, ["before"]);
    return scope(() => {
      const given = [pointer(drawing, "Drawing"), before === undefined ? 0 : multicurve(this, before)] as const;
      return takeText(make(lib.mcv_picture_with_arcs, pointer(this), ...given));
    });
  }
}

/** Curves and arcs with a lane for each step. Any query of its surface takes it whole. */
export class Drawing extends DrawingMethods {
  /** The surface that it is on. */
  get surface(): Surface {
    return cached(this, "surface", () => lend("Surface", held(this, "Surface"), this));
  }

  /** The half-edges of each closed curve. */
  get curves(): number[][] {
    return cached(this, "curves", () => readWalks(returned(abi.mcv_curves, lib.mcv_drawing_curves, pointer(this))));
  }

  /** The first corner, the steps and the last corner of each arc. */
  get arcs(): number[][] {
    return cached(this, "arcs", () => readWalks(returned(abi.mcv_curves, lib.mcv_drawing_arcs, pointer(this))));
  }

  /** The lane of each step of each closed curve. */
  get lanes(): number[][] {
    return cached(this, "lanes", () =>
      readLists(returned(abi.mcv_curves, lib.mcv_drawing_curves, pointer(this)), lib.mcv_drawing_lanes(pointer(this))),
    );
  }

  /** The lane of each entry of each arc. */
  get arcLanes(): number[][] {
    return cached(this, "arcLanes", () =>
      readLists(returned(abi.mcv_curves, lib.mcv_drawing_arcs, pointer(this)), lib.mcv_drawing_arc_lanes(pointer(this))),
    );
  }

  /** What the ends of the arcs could do in the call that drew them. */
  get ends(): Ends {
    return scope(() => endsName(lib.mcv_drawing_ends(pointer(this))));
  }
}
