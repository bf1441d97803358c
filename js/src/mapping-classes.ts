// Mapping classes, their Nielsen-Thurston types, and normal coordinates.

import * as abi from "./abi.js";
import { type Integers, integers, numbers, readInteger, readIntegers, rows, storeIntegers, takeIntegers, temporary } from "./arrays.js";
import { fill, items, make, scope, storeStructs } from "./call.js";
import { images, type Multicurve, type Twisted } from "./curves.js";
import { each, type Numbers, named, whole, wholeArray } from "./input.js";
import { copy, get, lib } from "./memory.js";
import { IdealTriangulationMethods, MappingClassMethods, NielsenThurstonMethods } from "./methods.js";
import { adopt, cached, held, lend, own, pointer, scoped } from "./objects.js";
import { Surface } from "./surface.js";

/**
 * A map of a connected surface to itself, up to isotopy. `Surface.mappingClass` makes one. Holes are
 * punctures. Only the rim of a disc is held fixed: there the classes are braids.
 */
export class MappingClass extends MappingClassMethods {
  /** The surface that it acts on. */
  get surface(): Surface {
    return cached(this, "surface", () => lend("Surface", held(this, "Surface"), this));
  }

  /** The least power that is the identity, if there is one. On a disc, the full twist counts as trivial. */
  order(): number | null {
    return scope(() => get.uint32(fill(4, lib.mcv_mapping_class_order, pointer(this))) || null);
  }

  /** Column j is the homology class of the image of loop j of `Surface.homologyBasis`. */
  homologyMatrix(): bigint[][] {
    const flat = scope(() => takeIntegers(make(lib.mcv_mapping_class_homology_matrix, pointer(this))));
    return rows(flat, Math.sqrt(flat.length));
  }

  /** The images of curves and arcs, as from `Surface.apply`. */
  apply(curves: Multicurve): Twisted {
    return scope(() => images(this, curves, (set) => make(lib.mcv_mapping_class_apply, pointer(this), set)));
  }

  /** Whether two classes are conjugate, or `null` if that is not decided. */
  isConjugateTo(other: MappingClass): boolean | null {
    const answer = scope(() => get.int32(fill(4, lib.mcv_mapping_class_is_conjugate_to, pointer(this), pointer(other, "MappingClass"))));
    return answer === abi.CONJUGACY_UNDECIDED ? null : answer === abi.CONJUGACY_YES;
  }
}

const TYPES = {
  [abi.TYPE_PERIODIC]: "periodic",
  [abi.TYPE_REDUCIBLE]: "reducible",
  [abi.TYPE_PSEUDO_ANOSOV]: "pseudo-Anosov",
  [abi.TYPE_UNDECIDED]: "undecided",
} as const;

/** The dilatation as a factor and a power of two, since it may be beyond the range of a `number`. */
function scaledDilatation(found: NielsenThurston): [factor: number, exponent: number] | null {
  if (found.type === "undecided") return null;
  return cached(found, "dilatation", () => {
    const { lower, denominator } = found.dilatationBounds(80);
    const exponent = Math.max(4 * lower.toString(16).length - 1000, 0);
    return [Number(lower >> BigInt(exponent)) / Number(denominator), exponent];
  });
}

/** What a mapping class is, with proof. Coordinates are on the `IdealTriangulation` of its surface. */
export class NielsenThurston extends NielsenThurstonMethods {
  /** It is "undecided" if the class is not periodic, and the search reached a limit. */
  get type(): (typeof TYPES)[keyof typeof TYPES] {
    return scope(() => TYPES[lib.mcv_nielsen_thurston_type(pointer(this)) as keyof typeof TYPES]);
  }

  /** The order of a periodic class. */
  get order(): number | null {
    return scope(() => lib.mcv_nielsen_thurston_order(pointer(this)) >>> 0 || null);
  }

  /** That of a pseudo-Anosov class, the largest of the pieces of a reducible one, or else 1. */
  get dilatation(): number | null {
    const scaled = scaledDilatation(this);
    return scaled && scaled[0] * 2 ** scaled[1];
  }

  /** The natural logarithm of the dilatation. It is finite even where that is `Infinity`. */
  get entropy(): number | null {
    const scaled = scaledDilatation(this);
    return scaled && Math.log(scaled[0]) + scaled[1] * Math.LN2;
  }

  /** Two fractions, at most 2 / 2^`bits` apart, between which the dilatation lies. */
  dilatationBounds(options?: number | { bits?: number }): { lower: bigint; upper: bigint; denominator: bigint } {
    const { bits = 64 } = named<{ bits?: number }>(options, ["bits"]);
    const [lower, upper] = scope(() => takeIntegers(make(lib.mcv_nielsen_thurston_dilatation_bounds, pointer(this), whole(bits, "bits"))));
    return { lower, upper, denominator: 1n << BigInt(bits) };
  }

  /** The normal coordinates of the fewest curves that cut a reducible class into periodic and pseudo-Anosov pieces. */
  get reducingCurves(): bigint[][] {
    return cached(this, "reducingCurves", () =>
      Array.from({ length: lib.mcv_nielsen_thurston_reducing_curve_count(pointer(this)) }, (_, index) =>
        takeIntegers(make(lib.mcv_nielsen_thurston_reducing_curve, pointer(this), index)),
      ),
    );
  }
}

/** One connected curve of a multicurve. */
export interface NormalComponent {
  /** Those of one copy. */
  normalCoordinates: bigint[];
  copies: bigint;
  /** It goes round one puncture. */
  peripheral: boolean;
  /** It cuts the surface in two. */
  separating: boolean;
}

/**
 * A triangulation of a connected surface with its holes as punctures. On it, simple curves that do not
 * cross are given by how often they cross each edge. A query costs by the digits of those numbers.
 */
export class IdealTriangulation extends IdealTriangulationMethods {
  constructor(surface: Surface) {
    super();
    scope(() =>
      own(
        this,
        "IdealTriangulation",
        make(lib.mcv_ideal_triangulation_new, pointer(surface, "Surface")),
        lib.mcv_ideal_triangulation_free,
        surface,
      ),
    );
  }

  /** A triangulation of your own, with every vertex a puncture. Walks are those of its dual. */
  static fromHalfEdges(next: Numbers): IdealTriangulation {
    const given = wholeArray(next, "next");
    return scope(() => {
      const dual = scoped(scoped(Surface.fromHalfEdges(given)).dual("all"));
      const address = make(lib.mcv_ideal_triangulation_from_half_edges, ...numbers(given, "next"));
      return adopt("IdealTriangulation", address, lib.mcv_ideal_triangulation_free, dual);
    });
  }

  /** The surface whose walks it takes and gives. */
  get surface(): Surface {
    return cached(this, "surface", () => lend("Surface", held(this, "Surface"), this));
  }

  /** For each half-edge, the one that follows it round its triangle. */
  get next(): Uint32Array {
    return cached(this, "next", () => copy(Uint32Array, lib.mcv_ideal_triangulation_next(pointer(this)), 2 * this.edges));
  }

  /** The intersection number of each pair of multicurves. */
  intersectionMatrix(multicurves: Iterable<Integers>): bigint[][] {
    return scope(() => {
      const all = each(multicurves, "multicurve", (coordinates) => storeIntegers(coordinates, "it"));
      const flat = make(lib.mcv_ideal_triangulation_intersection_matrix, pointer(this), storeStructs(abi.mcv_integers, all), all.length);
      return rows(takeIntegers(flat), all.length);
    });
  }

  /** The distinct connected curves of a multicurve, in the order of their coordinates. */
  components(coordinates: Integers): NormalComponent[] {
    return scope(() => {
      const list = make(lib.mcv_ideal_triangulation_components, pointer(this), integers(coordinates, "coordinates"));
      temporary(list, lib.mcv_normal_component_list_free);
      return items(abi.mcv_normal_component, lib.mcv_normal_component_list_items, list).map((it) => ({
        ...it,
        normalCoordinates: readIntegers(it.normalCoordinates),
        copies: readInteger(it.copies),
      }));
    });
  }
}
