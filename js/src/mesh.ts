// Meshes with coordinates: points in, geodesics out.

import * as abi from "./abi.js";
import { type Faces, numbers, readFaces, storeFaces, takeLists, takeNumbers, temporary } from "./arrays.js";
import { items, make, returned, room, scope, storeStructs } from "./call.js";
import { asWalk, parts, readWalks } from "./curves.js";
import { wrong } from "./errors.js";
import { among, type CycleKind, distanceOr, type Ends, endsName, endsNumber, flag, type Numbers, named, real, whole } from "./input.js";
import { copy, lib, readNumbers } from "./memory.js";
import { MeshMethods, TracedMethods } from "./methods.js";
import { adopt, cached, lend, own, pointer } from "./objects.js";
import { type Attribute, type Point, type Points, pointSpan, type Route, routes, storePoint } from "./points.js";
import { adoptRoutes, Polylines, type ShortestRoutes } from "./polylines.js";
import type { SplitMesh } from "./split.js";
import { type FaceOptions, meshOptions, repairs, type Surface } from "./surface.js";
import { meshPicture, type View } from "./views.js";

export interface MeshOptions extends Omit<FaceOptions, "weld"> {
  /** For each vertex, the one that stands for it; or true, to close the cracks that `weldByDistance` finds and clean. */
  weld?: Numbers | boolean;
}

/** What we need of a `BufferGeometry` of three.js. */
export interface Geometry {
  getAttribute(name: "position"): object | undefined;
  index: { array: Numbers } | null;
}

/** Closed curves and arcs. An end on a border stays there, unless `ends` is "slide". Any other is a pin. */
export interface Routes {
  curves?: Iterable<Route>;
  arcs?: Iterable<Route>;
  ends?: Ends | null;
}

export interface TraceOptions {
  /** More vertices that no curve may pass over. */
  pins?: Numbers;
  /** How far a point may be off the surface: by default, a twentieth of the diagonal of the box round the mesh. */
  tolerance?: number;
}

export interface UntangleOptions extends TraceOptions {
  /** The distance that strands try to keep. With 0 they are true geodesics, and may touch. */
  gap?: number;
}

export interface RouteOptions {
  count?: number;
  clearance?: number;
  maxLength?: number;
  pins?: Numbers;
}

export interface SplitOptions {
  /** The mesh comes apart along the curves. */
  open?: boolean;
  /** A point moves onto a vertex within this share of an edge, by default 0.05, where no patch changes its topology. */
  snap?: number;
  tolerance?: number;
}

const LOOPS = { [abi.LOOP_HANDLE]: "handle", [abi.LOOP_TUNNEL]: "tunnel", [abi.LOOP_MIXED]: "mixed" } as const;

/** A loop of edges round or through a handle. */
export interface Handle {
  /** In order. The first is not repeated. */
  vertices: number[];
  /** The half-edge from each of those to the next. */
  steps: number[];
  length: number;
  /** A "handle" goes round a bar of material, and a "tunnel" round a passage through it. */
  kind: (typeof LOOPS)[keyof typeof LOOPS];
}

export interface RemovalOptions {
  /** With "handle" it only severs bars, and with "tunnel" it only fills passages. */
  kind?: "handle" | "tunnel";
  /** It also caps each border that has one of these vertices. */
  cap?: Numbers;
  /** It also caps each border that is at most this long. */
  capLength?: number;
}

/** A manifold mesh without its short handles. The old vertices and faces come first. */
export interface CappedMesh {
  vertices: Float64Array;
  /** One array if all are triangles, and otherwise lists. */
  faces: Uint32Array | number[][];
  /** For each vertex, the old one from which to take its colour or other data. */
  oldVertices: Uint32Array;
  /** For each face, its old number, or -1 in a cap. */
  oldFaces: Int32Array;
  /** The number of handles that were removed. */
  removed: number;
}

export interface WeldOptions {
  /** How far coordinates may differ: by default, the rounding error that they show. */
  tolerance?: number;
  /** Three or more edges are joined too, and the mesh then needs `repair`. */
  junctions?: boolean;
  firstNumber?: number;
}

const TRACE: (keyof TraceOptions)[] = ["pins", "tolerance"];

/** C takes 0 for the default. */
function toleranceOf(tolerance: unknown): number {
  return tolerance === undefined ? 0 : distanceOr(tolerance, "tolerance", 0) || Number.MIN_VALUE;
}

function storeTraceOptions(options: TraceOptions, ends: unknown = "fixed"): number {
  const [pins, pinCount] = numbers(options.pins ?? [], "pins");
  const slide = Number(endsNumber(ends) === abi.ENDS_SLIDE);
  return storeStructs(abi.mcv_trace_options, [{ pins, pinCount, slide, tolerance: toleranceOf(options.tolerance) }]);
}

/** Curves with their options, which may be among them or follow them. */
function withOptions<T extends object>(given: unknown, options: unknown, names: (keyof T & string)[]) {
  return { curves: [], arcs: [], ...parts<T>(given, names), ...named<T>(options, names) };
}

function storeEnd(end: number | Point, what: string): [point: number, vertex: number] {
  return typeof end === "object" ? [storePoint(end, 3, what), 0] : [0, whole(end, what)];
}

function findWeld(mesh: readonly [number, number, number, number, number], options: WeldOptions): number[] {
  const { tolerance, junctions = false, firstNumber = 0 } = options;
  const how = [distanceOr(tolerance, "tolerance", abi.ROUNDING_ERROR), flag(junctions, "junctions")] as const;
  return takeNumbers(make(lib.mcv_weld_by_distance, ...mesh, meshOptions(firstNumber), ...how));
}

/** The `weld` that closes the cracks of a mesh. Give it to `Mesh` with `clean`. */
export function weldByDistance(vertices: Points, faces: Faces, options?: WeldOptions): number[] {
  const given = named<WeldOptions>(options, ["tolerance", "junctions", "firstNumber"]);
  return scope(() => findWeld([...pointSpan(vertices, 3, "the vertices"), ...storeFaces(faces)], given));
}

/** All the numbers of some structs that hold nothing else. */
function table(mesh: Mesh, bytes: number, reader: typeof lib.mcv_mesh_edges): Uint32Array {
  const count = reader(pointer(mesh), 0, 0);
  const out = room(count * bytes);
  reader(pointer(mesh), out, count);
  return copy(Uint32Array, out, (count * bytes) / 4);
}

/** A polygon mesh with coordinates, prepared once for any number of queries. */
export class Mesh extends MeshMethods {
  constructor(vertices: Points, faces: Faces, options?: MeshOptions) {
    super();
    const given = named<MeshOptions>(options, ["weld", "clean", "repair", "firstNumber"]);
    const { weld = false, clean = weld === true, repair = false, firstNumber = 0 } = given;
    scope(() => {
      const mesh = [...pointSpan(vertices, 3, "the vertices"), ...storeFaces(faces)] as const;
      const targets = numbers(weld === true ? findWeld(mesh, { junctions: repair, firstNumber }) : weld || [], "weld");
      const address = make(lib.mcv_mesh_welded, ...mesh, ...targets, meshOptions(firstNumber), repairs(clean, repair));
      own(this, "Mesh", address, lib.mcv_mesh_free);
    });
  }

  /**
   * The mesh of a `BufferGeometry`, indexed or not, with the same numbers of vertices and faces. Such a
   * geometry repeats vertices along the seams of its texture and normals, so `weld` is true by default.
   */
  static fromGeometry(geometry: Geometry, options?: MeshOptions): Mesh {
    const position = geometry?.getAttribute?.("position") as Attribute | undefined;
    if (!position) throw wrong("the geometry", "a BufferGeometry with positions", geometry);
    const faces = geometry.index?.array ?? Uint32Array.from({ length: position.count }, (_, index) => index);
    return new Mesh(position, faces, { weld: true, ...named<MeshOptions>(options, ["weld", "clean", "repair"]) });
  }

  /** The two vertices of each edge in turn. Half-edge `2 * e` runs from the first to the second. */
  get edges(): Uint32Array {
    return cached(this, "edges", () => table(this, abi.mcv_edge.bytes, lib.mcv_mesh_edges));
  }

  /** The triangles that polylines lie on: for each in turn, three vertices and then the face. */
  get triangles(): Uint32Array {
    return cached(this, "triangles", () => table(this, abi.mcv_triangle.bytes, lib.mcv_mesh_triangles));
  }

  /** The length of each edge. */
  get edgeLengths(): Float64Array {
    return cached(this, "edgeLengths", () =>
      copy(Float64Array, lib.mcv_mesh_edge_lengths(pointer(this)), lib.mcv_mesh_edges(pointer(this), 0, 0)),
    );
  }

  /** A whole number for each edge, in proportion to its length, for any query of `surface`. */
  get weights(): Uint32Array {
    return cached(this, "weights", () => copy(Uint32Array, lib.mcv_mesh_weights(pointer(this)), lib.mcv_mesh_edges(pointer(this), 0, 0)));
  }

  /** Reads closed curves and arcs as walks, for any query of the result's `surface`. */
  trace(given: Iterable<Route> | (Routes & TraceOptions), options?: TraceOptions): Traced {
    const { curves, arcs, ends, ...rest } = withOptions<TraceOptions>(given, options, TRACE);
    return scope(() => {
      const traced = make(
        lib.mcv_mesh_trace,
        pointer(this),
        ...routes(curves, "curve"),
        ...routes(arcs, "arc"),
        storeTraceOptions(rest, ends),
      );
      return adopt("Traced", traced, lib.mcv_traced_free, this);
    });
  }

  /** Draws curves and arcs as geodesics that together have the fewest crossings. */
  untangle(given: Iterable<Route> | (Routes & UntangleOptions), options?: UntangleOptions): Polylines {
    const { curves, arcs, ends = "fixed", gap, ...rest } = withOptions<UntangleOptions>(given, options, ["gap", ...TRACE]);
    return scope(() => {
      const both = [...routes(curves, "curve"), ...routes(arcs, "arc")] as const;
      const how = [distanceOr(gap, "gap", abi.DEFAULT_GAP), storeTraceOptions(rest, ends)] as const;
      const drawn = adopt<Polylines>(
        "Polylines",
        make(lib.mcv_mesh_untangle, pointer(this), ...both, ...how),
        lib.mcv_polylines_free,
        this,
      );
      // Without the walks, the result could not tell.
      cached(drawn, "ends", () => ends);
      return drawn;
    });
  }

  /** Shortens curves and arcs within `distance` of where they are, with no new crossings. The ends of arcs stay put. */
  smooth(given: Iterable<Route> | Routes, distance: number, options?: TraceOptions): Polylines {
    const { curves, arcs, ...rest } = withOptions<TraceOptions>(given, options, TRACE);
    return scope(() => {
      const both = [...routes(curves, "curve"), ...routes(arcs, "arc")] as const;
      const drawn = make(lib.mcv_mesh_smooth, pointer(this), ...both, real(distance, "distance"), storeTraceOptions(rest));
      return adopt("Polylines", drawn, lib.mcv_polylines_free, this);
    });
  }

  /** Reads open routes as paths of half-edges, for the queries of `surface` that take those. */
  tracePaths(paths: Iterable<Route>, options?: TraceOptions): number[][] {
    const given = named<TraceOptions>(options, TRACE);
    return scope(() =>
      takeLists(make(lib.mcv_mesh_trace_paths, pointer(this), ...routes(paths, "path"), storeTraceOptions(given))).map(asWalk),
    );
  }

  /** Pulls each open route tight between its ends. The paths are the result's `arcs`. */
  straightenPaths(paths: Iterable<Route>, options?: TraceOptions): Polylines {
    const given = named<TraceOptions>(options, TRACE);
    return scope(() => {
      const drawn = make(lib.mcv_mesh_straighten_paths, pointer(this), ...routes(paths, "path"), storeTraceOptions(given));
      return adopt("Polylines", drawn, lib.mcv_polylines_free, this);
    });
  }

  /**
   * The shortest route between two vertices or points, and the next shortest of other homotopy classes. They keep
   * the `clearance` from the borders and from the vertices `pins`.
   */
  shortestRoutes(start: number | Point, goal: number | Point, options?: number | RouteOptions): ShortestRoutes {
    const given = named<RouteOptions>(options, ["count", "clearance", "maxLength", "pins"]);
    const { count = 1, clearance = 0, maxLength = Infinity, pins = [] } = given;
    return scope(() => {
      const ends = [...storeEnd(start, "the start"), ...storeEnd(goal, "the goal")] as const;
      const limits = [whole(count, "count"), real(clearance, "clearance"), real(maxLength, "maxLength")] as const;
      return adoptRoutes(make(lib.mcv_mesh_shortest_routes, pointer(this), ...ends, ...limits, ...numbers(pins, "pins")), this);
    });
  }

  /** Divides faces so that routes, or the `Polylines` of a result, run along edges just where they are. */
  split(given: Iterable<Route> | (Routes & SplitOptions), options?: SplitOptions): SplitMesh {
    const { curves, arcs, open = false, snap, tolerance } = withOptions<SplitOptions>(given, options, ["open", "snap", "tolerance"]);
    return scope(() => {
      const how = [flag(open, "open"), distanceOr(snap, "snap", abi.DEFAULT_SNAP)] as const;
      const split =
        given instanceof Polylines
          ? make(lib.mcv_mesh_split_polylines, pointer(this), pointer(given), ...how)
          : make(lib.mcv_mesh_split, pointer(this), ...routes(curves, "curve"), ...routes(arcs, "arc"), ...how, toleranceOf(tolerance));
      return adopt("SplitMesh", split, lib.mcv_split_mesh_free);
    });
  }

  /** The loops of the handles that are at most `maxLength` long, shortest first. A limit makes the search far quicker. */
  handles(options?: number | { maxLength?: number }): Handle[] {
    const { maxLength = Infinity } = named<{ maxLength?: number }>(options, ["maxLength"]);
    return scope(() => {
      const list = temporary(make(lib.mcv_mesh_handles, pointer(this), real(maxLength, "maxLength")), lib.mcv_handle_list_free);
      return items(abi.mcv_handle, lib.mcv_handle_list_loops, list).map(({ vertices, steps, count, length, kind }) => ({
        vertices: readNumbers(vertices, count),
        steps: asWalk(readNumbers(steps, count)),
        length,
        kind: LOOPS[kind as keyof typeof LOOPS],
      }));
    });
  }

  /** Cuts along short loops and caps both sides, until none of at most `maxLength` is left. `Infinity` removes all. */
  removeHandles(maxLength: number, options?: RemovalOptions): CappedMesh {
    const { kind, cap = [], capLength = 0 } = named<RemovalOptions>(options, ["kind", "cap", "capLength"]);
    const loops = kind === undefined ? abi.LOOP_ANY : among(kind, "kind", { handle: abi.LOOP_HANDLE, tunnel: abi.LOOP_TUNNEL });
    return scope(() => {
      const borders = [...numbers(cap, "cap"), real(capLength, "capLength")] as const;
      const mesh = make(lib.mcv_mesh_remove_handles, pointer(this), real(maxLength, "maxLength"), loops, ...borders);
      temporary(mesh, lib.mcv_capped_mesh_free);
      const [count, faces] = [lib.mcv_capped_mesh_vertex_count(mesh), returned(abi.mcv_curves, lib.mcv_capped_mesh_faces, mesh)];
      return {
        vertices: copy(Float64Array, lib.mcv_capped_mesh_vertices(mesh), 3 * count),
        faces: readFaces(faces),
        oldVertices: copy(Uint32Array, lib.mcv_capped_mesh_old_vertices(mesh), count),
        oldFaces: copy(Int32Array, lib.mcv_capped_mesh_old_faces(mesh), faces.count),
        removed: lib.mcv_capped_mesh_removed(mesh),
      };
    });
  }

  /** A line drawing in SVG of polylines on this mesh, with any from `before` on their left. */
  picture(drawn: Polylines, options?: View & { before?: Polylines }): string {
    return scope(() => meshPicture(pointer(this), drawn, options));
  }

  /** `Surface.shortestCycle`, by the lengths of edges. Like the next, it gives half-edges. */
  shortestCycle(options?: CycleKind | { kind?: CycleKind }): number[] | null {
    return this.surface.shortestCycle({ ...named<{ kind?: CycleKind }>(options, ["kind"]), weights: this.weights });
  }

  /** `Surface.shortestHomologyBasis`, by the lengths of edges. */
  shortestHomologyBasis(): number[][] {
    return this.surface.shortestHomologyBasis(this.weights);
  }
}

function walksOf(traced: Traced): abi.mcv_curves_with_arcs {
  return returned(abi.mcv_curves_with_arcs, lib.mcv_traced_curves, pointer(traced));
}

/** Closed curves and arcs on a mesh, as walks along edges. Every query of its `surface` takes it whole. */
export class Traced extends TracedMethods {
  /** The surface of its `mesh`, with the pins. */
  get surface(): Surface {
    return cached(this, "surface", () => lend("Surface", lib.mcv_traced_surface(pointer(this)), this.mesh));
  }

  /** The half-edges of each closed curve. */
  get curves(): number[][] {
    return cached(this, "curves", () => readWalks(walksOf(this).curves));
  }

  /** The first corner, the steps and the last corner of each arc. */
  get arcs(): number[][] {
    return cached(this, "arcs", () => readWalks(walksOf(this).arcs));
  }

  get ends(): Ends {
    return scope(() => endsName(walksOf(this).ends));
  }

  /** A whole number for each edge of `surface`, in proportion to its length. */
  get weights(): Uint32Array {
    return cached(this, "weights", () =>
      copy(Uint32Array, lib.mcv_traced_weights(pointer(this)), lib.mcv_surface_half_edge_count(pointer(this.surface)) / 2),
    );
  }
}
