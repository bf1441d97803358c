/* multicurve: curves and arcs on orientable surfaces. How few crossings can they have, and which
 * drawing has exactly that many?
 *
 * Generated from src/ffi/ by cbindgen; edit those files. SPDX-License-Identifier: MIT OR Apache-2.0
 *
 * TERMS
 *   Half-edges are 0..2E. The twin of h is h ^ 1, and its edge is h >> 1. next[h] follows h
 *   counter-clockwise round the face on its left. A hole is a face that holds a boundary component
 *   or a puncture. A curve is a closed walk: a list of half-edges, its steps, each starting where
 *   the last ended. The empty list is a contractible curve. A drawing is curves with a lane for each
 *   step. An arc has two ends, on holes: see mcv_curves_with_arcs. A path is a walk that need not
 *   close. Costs are given for m half-edges and n steps.
 *
 * PARTS
 *   A library may be built with only some of its parts. The core is always there. The title of any
 *   other section names the MCV_HAS_ macros of the parts that it needs; where one is 0, the functions
 *   are declared but do not link. CMake sets the macros in the header that it installs. After a build
 *   with cargo, define those of the parts that you left out as 0.
 *
 * ERRORS
 *   A function that can fail returns an mcv_status, and mcv_workspace_error() then names the cause
 *   and the place, which mcv_workspace_error_place() gives as numbers. Outputs are written only on
 *   success. A failed call leaks nothing and leaves the workspace usable.
 *   Any call that takes a workspace can fail with MCV_NULL_POINTER, MCV_OUT_OF_MEMORY,
 *   MCV_MEMORY_LIMIT, MCV_CANCELLED or MCV_TOO_LARGE. One that takes curves checks them, and can
 *   fail with MCV_BAD_OFFSETS, MCV_OUT_OF_RANGE, MCV_BROKEN_WALK or MCV_OPEN_WALK. One that takes a
 *   drawing refuses it unless it was made on that surface or an equal one. Each function lists its
 *   further errors.
 *
 * POINTERS AND OWNERSHIP
 *   A pointer to an array may be NULL when its length is 0. Any other pointer must be valid for the
 *   stated length. Strings are UTF-8 and end in a NUL. Inputs are not kept, unless a function says
 *   so. An object that comes back through `T **out` is yours: pass it once to T_free(), which
 *   accepts NULL. Objects do not depend on the workspace that made them. A pointer that a function
 *   returns is borrowed from its argument, until that is freed. Functions that return no status
 *   treat a NULL object as an empty one.
 *
 * THREADS
 *   The library starts none, unless mcv_workspace_set_threads() asks it to. A workspace or an
 *   iterator serves one call at a time. Every other object is immutable, and any number of threads
 *   may share it. No call is a point of cancellation for pthread_cancel(), nor is any callback while
 *   the library runs it. To stop a call early, use mcv_workspace_set_cancel().
 *
 * STACK
 *   A call uses at most 32 KiB of stack, whatever its input, plus what your callbacks use.
 *
 * STABILITY
 *   Functions, numbers and layouts are kept for as long as MCV_VERSION_MAJOR is. Later versions may
 *   add statuses and notice kinds. A struct whose first field is `size` may grow: set that field to
 *   the sizeof of the struct, and zero the fields that you do not use. All other structs are final.
 *   The same input gives the same output on every platform.
 */

#ifndef MULTICURVE_H
#define MULTICURVE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define MCV_VERSION "0.3.0"
#define MCV_VERSION_MAJOR 0
#define MCV_VERSION_MINOR 3
#define MCV_VERSION_PATCH 0

// Whether the library has each part: see PARTS above.
#ifndef MCV_HAS_SHORTEST
#define MCV_HAS_SHORTEST 1
#endif
#ifndef MCV_HAS_MAPPING_CLASSES
#define MCV_HAS_MAPPING_CLASSES 1
#endif
#ifndef MCV_HAS_GEOMETRY
#define MCV_HAS_GEOMETRY 1
#endif
#ifndef MCV_HAS_PICTURES
#define MCV_HAS_PICTURES 1
#endif

#ifdef __cplusplus
extern "C" {
#endif

/* ==== Statuses and version ==================================================================== */

/// `MCV_OK`, or why a call failed.
typedef int32_t mcv_status;

/// The call succeeded.
#define MCV_OK 0

/// A pointer that must not be NULL is NULL.
#define MCV_NULL_POINTER 1

/// A defect in the library stopped the call. Please report it. The workspace stays usable.
#define MCV_PANIC 2

/// An argument has the wrong size or makes no sense for this surface.
#define MCV_INVALID_ARGUMENT 3

/// The allocator refused a request.
#define MCV_OUT_OF_MEMORY 4

/// The call needs more memory than the workspace's limit allows.
#define MCV_MEMORY_LIMIT 5

/// The workspace's cancel callback asked to stop.
#define MCV_CANCELLED 6

/// The input or the result is beyond one of the `MCV_MAX_` limits.
#define MCV_TOO_LARGE 7

/// A `next` array is not a permutation of an even number of half-edges.
#define MCV_NOT_PERMUTATION 8

/// A half-edge, vertex or face number is out of range.
#define MCV_OUT_OF_RANGE 9

/// Offsets decrease.
#define MCV_BAD_OFFSETS 10

/// A step does not start where the one before it ended.
#define MCV_BROKEN_WALK 11

/// A curve does not end where it started.
#define MCV_OPEN_WALK 12

/// A walk that must have no spur goes straight back along an edge.
#define MCV_SPUR 13

/// The lanes on some edge are not 0..k, each once.
#define MCV_BAD_LANES 14

/// A word cannot be read, or names a side that the surface lacks.
#define MCV_BAD_WORD 15

/// A word or a mesh describes a surface that has no orientation.
#define MCV_NON_ORIENTABLE 16

/// An edge of a mesh has more than two faces.
#define MCV_NON_MANIFOLD 17

/// A face of a mesh has fewer than three vertices, or one vertex twice.
#define MCV_DEGENERATE_FACE 18

/// An end of an arc is missing, or is not on a hole.
#define MCV_BAD_END 19

/// A curve or an arc runs through a pin, and so could be on either side of it; or through a polygon
/// of a plane.
#define MCV_THROUGH_PIN 20

/// The name of a status, such as "MCV_BAD_WORD", or "unknown". The string is static.
const char *mcv_status_name(mcv_status status);

/// The version of the library that is running, as "major.minor.patch". The string is static.
/// `MCV_VERSION` is that of this header.
const char *mcv_version(void);

/* ==== The objects that most functions take ==================================================== */

/// Curves with one lane for each step. The k steps on an edge, in either direction, hold the lanes
/// 0..k, from left to right looking along the even half-edge. Strands cross only inside the disc
/// round a vertex, where two passes cross if their ends interleave.
typedef struct mcv_drawing mcv_drawing;

/// A map, prepared once in O(m) for any number of queries and threads. Counts and tests of homotopy
/// then cost by the length of their curves. Calls that seek short curves also search the map.
typedef struct mcv_surface mcv_surface;

/// Scratch memory and the last error, for calls on any surface. Keep one for each thread. Once it
/// has grown to the size of the job, a count allocates nothing.
typedef struct mcv_workspace mcv_workspace;

/* ==== Workspaces ============================================================================== */

/// In a query about two sets, 0 for the first and 1 for the second.
#define MCV_PLACE_SET 0

/// The curve or the path. Where a query takes two, the first is 0 and the second 1.
#define MCV_PLACE_CURVE 1

/// The arc.
#define MCV_PLACE_ARC 2

/// The entry of that curve, path or arc.
#define MCV_PLACE_STEP 3

/// The point, where coordinates are given.
#define MCV_PLACE_POINT 4

/// The character of a word, in code points from 0. Messages count these from 1.
#define MCV_PLACE_CHARACTER 5

/// The face of a mesh, by the mesh's own number.
#define MCV_PLACE_FACE 6

/// The vertex of a mesh, by the mesh's own number.
#define MCV_PLACE_VERTEX 7

/// Returns true to stop the call under way. It runs on the thread of that call, unless a hook of
/// `mcv_workspace_set_parallel_for()` moves it, and must return normally and not use the workspace.
typedef bool (*mcv_cancel_callback)(void *context);

/// Makes an empty workspace, with no memory limit and no cancel callback.
mcv_status mcv_workspace_new(mcv_workspace **out);

/// Frees a workspace and its scratch memory.
void mcv_workspace_free(mcv_workspace *workspace);

/// Why the last call failed, for people to read, or "" if it succeeded. Never NULL. The string
/// lasts until the next call with this workspace, and its wording may change between versions.
const char *mcv_workspace_error(const mcv_workspace *workspace);

/// Where the last call failed, for programs to read: one `MCV_PLACE_` part of the place. It
/// is `SIZE_MAX` if the failure has no such part, or the call succeeded.
size_t mcv_workspace_error_place(const mcv_workspace *workspace, int32_t part);

/// Bounds the bytes of scratch memory, together with the result of the call under way. A call that
/// needs more fails with `MCV_MEMORY_LIMIT`. `SIZE_MAX` lifts the limit. Either frees the scratch
/// memory. The fixed-size head of each object, under 2 KiB, is not counted.
mcv_status mcv_workspace_set_memory_limit(mcv_workspace *workspace, size_t bytes);

/// Sets a callback that long calls poll, about once in 65,536 steps of work. Once it returns true,
/// the call fails with `MCV_CANCELLED`. The workspace keeps both pointers. NULL removes it.
mcv_status mcv_workspace_set_cancel(mcv_workspace *workspace,
                                    mcv_cancel_callback callback,
                                    void *context);

/* ==== Curves ================================================================================== */

/// An owned list of curves.
typedef struct mcv_curve_list mcv_curve_list;

/// A borrowed list of curves. Curve i is `steps[offsets[i] .. offsets[i + 1]]`.
typedef struct mcv_curves {
  /// `offsets[count]` entries.
  const uint32_t *steps;
  /// `count + 1` entries that never decrease. It may be NULL when `count` is 0.
  const size_t *offsets;
  /// The number of curves.
  size_t count;
} mcv_curves;

/// The view that queries take. Its offsets start at 0.
mcv_curves mcv_curve_list_curves(const mcv_curve_list *list);

/// Frees a list of curves.
void mcv_curve_list_free(mcv_curve_list *list);

/* ==== Arrays and texts ======================================================================== */

/// An owned array of `uint32_t`.
typedef struct mcv_array mcv_array;

/// An owned string.
typedef struct mcv_text mcv_text;

/// The entries of an array.
const uint32_t *mcv_array_data(const mcv_array *array);

/// The number of entries.
size_t mcv_array_length(const mcv_array *array);

/// Frees an array.
void mcv_array_free(mcv_array *array);

/// The string, in UTF-8 and ending in a NUL. Never NULL.
const char *mcv_text_data(const mcv_text *text);

/// The number of bytes before the NUL.
size_t mcv_text_length(const mcv_text *text);

/// Frees a text.
void mcv_text_free(mcv_text *text);

/* ==== Surfaces ================================================================================ */

/// In place of a vertex or a face: there is none.
#define MCV_NONE 4294967295

/// One connected component of a surface.
typedef struct mcv_component {
  /// The number of handles.
  uint32_t genus;
  /// The number of boundary components and punctures.
  uint32_t holes;
  /// The number of vertices.
  uint32_t vertices;
  /// The number of edges.
  uint32_t edges;
  /// The number of faces that are not holes.
  uint32_t faces;
} mcv_component;

/// Prepares the map given by `next`. Loops, parallel edges, monogons, dangling edges and several
/// components all work. Each entry of `holes` names a face that is a hole, by any half-edge of it.
///
/// Errors: `MCV_NOT_PERMUTATION`; `MCV_OUT_OF_RANGE` for an entry that is no half-edge.
mcv_status mcv_surface_from_half_edges(mcv_workspace *workspace,
                                       const uint32_t *next,
                                       size_t half_edge_count,
                                       const uint32_t *holes,
                                       size_t hole_count,
                                       mcv_surface **out);

/// Frees a surface.
void mcv_surface_free(mcv_surface *surface);

/// Returns the number of components, and writes the first `capacity` of them, in the order of
/// their least half-edges. `out` may be NULL.
size_t mcv_surface_components(const mcv_surface *surface, mcv_component *out, size_t capacity);

/// The genus of a connected surface, and `MCV_NONE` for any other.
uint32_t mcv_surface_genus(const mcv_surface *surface);

/// The number of half-edges.
size_t mcv_surface_half_edge_count(const mcv_surface *surface);

/// For each half-edge, the one that follows it round its face.
const uint32_t *mcv_surface_next(const mcv_surface *surface);

/// The number of entries in `mcv_surface_holes()`.
size_t mcv_surface_hole_count(const mcv_surface *surface);

/// The half-edges that name the holes.
const uint32_t *mcv_surface_holes(const mcv_surface *surface);

/// The vertex that a half-edge leaves, or `MCV_NONE` if there is no such half-edge. On a mesh it
/// is the mesh's own vertex number. On the dual of a mesh it is a face number, and `MCV_NONE`
/// outside a border.
uint32_t mcv_surface_origin(const mcv_surface *surface, uint32_t half_edge);

/* ==== Surfaces and curves as words ============================================================ */

/// Glues polygons whose sides `word` lists counter-clockwise, such as "abAB". Curves FOLLOW the
/// sides.
///
/// Side `a` is glued to its inverse, written `A`, `a^-1`, `-a`, `~a` or `a'`. A side without one
/// lies on a border. Polygons are separated by `|`, or bracketed as the cycles of a permutation. A
/// closing `| holes: a B` makes holes of the faces on the left of `a` and `B`, and `| holes: all`
/// of every face. Edges are numbered as they first appear, and lower case is the even half-edge.
///
/// Errors: `MCV_BAD_WORD`; `MCV_NON_ORIENTABLE` for a side that comes twice one way.
mcv_status mcv_surface_from_polygon(mcv_workspace *workspace, const char *word, mcv_surface **out);

/// Reads `word` as the half-edges that leave a vertex, counter-clockwise. Seen as a polygon round
/// that vertex, curves CROSS the sides. The free-group setting of Birman-Series and Chas needs `|
/// holes: all`. The notation and the errors are those of `mcv_surface_from_polygon()`.
mcv_status mcv_surface_from_rotation(mcv_workspace *workspace, const char *word, mcv_surface **out);

/// The polygon `a1 b1 A1 B1 a2 b2 A2 B2 ... c1 c2 ...`, with one vertex, where each `c` is a loop
/// round a hole. The sphere has the one loop `c1`.
mcv_status mcv_surface_standard(mcv_workspace *workspace,
                                uint32_t genus,
                                uint32_t holes,
                                mcv_surface **out);

/// Reads one curve from each of `count` words, such as "aB", "a b^-1" or "(ab)^5".
///
/// Errors: `MCV_BAD_WORD`; `MCV_BROKEN_WALK` or `MCV_OPEN_WALK` unless each word is a closed walk;
/// `MCV_INVALID_ARGUMENT` if the surface was not made from a word.
mcv_status mcv_curves_from_words(mcv_workspace *workspace,
                                 const mcv_surface *surface,
                                 const char *const *words,
                                 size_t count,
                                 mcv_curve_list **out);

/// As `mcv_curves_from_words()`, for paths: a word need not end where it started.
mcv_status mcv_paths_from_words(mcv_workspace *workspace,
                                const mcv_surface *surface,
                                const char *const *words,
                                size_t count,
                                mcv_curve_list **out);

/// Writes half-edges as a word that `mcv_curves_from_words()` reads back. The empty walk is "()".
///
/// Errors: `MCV_OUT_OF_RANGE` for a step that is no named half-edge; `MCV_INVALID_ARGUMENT` if the
/// surface was not made from a word.
mcv_status mcv_spell(mcv_workspace *workspace,
                     const mcv_surface *surface,
                     const uint32_t *walk,
                     size_t length,
                     mcv_text **out);

/* ==== Meshes ================================================================================== */

/// Some faces were wound against their neighbours, and were reversed.
#define MCV_NOTICE_WINDING_REPAIRED 1

/// Sheets of the surface met only at some vertices, and each got its own copy of them.
#define MCV_NOTICE_PINCH_SPLIT 2

/// Some vertices were welded to others, whose numbers stand for them in results.
#define MCV_NOTICE_VERTEX_WELDED 3

/// Some faces were no more than a line or a point, and were dropped.
#define MCV_NOTICE_COLLAPSED_FACE_DROPPED 4

/// Some faces had a side of no length or a spike, and lost those corners.
#define MCV_NOTICE_CORNER_DROPPED 5

/// Some faces pass a vertex twice, as a polygon does that is slit to a hole. They were kept.
#define MCV_NOTICE_KEYHOLE_KEPT 6

/// Some faces had the sides of an earlier one, and were dropped.
#define MCV_NOTICE_DUPLICATE_FACE_DROPPED 7

/// Some edges had three or more faces, and each sheet got its own copy of them.
#define MCV_NOTICE_SHEETS_PARTED 8

/// Drop collapsed faces, duplicate faces and repeated corners, and take keyhole polygons.
#define MCV_MESH_CLEAN 1

/// Clean, and then part the sheets at each edge that has three or more faces.
#define MCV_MESH_REPAIR 2

/// How a mesh is numbered.
typedef struct mcv_mesh_options {
  /// `sizeof(mcv_mesh_options)`.
  size_t size;
  /// The number of the first vertex and of the first face: 1 for an OBJ file. Every vertex and
  /// face number counts from it, in arguments, results and messages alike.
  uint32_t first_number;
  /// How many vertices there are, so that a face beyond them is refused. 0 allows any number.
  uint32_t vertex_count;
} mcv_mesh_options;

/// A repair that was made to a mesh.
typedef struct mcv_notice {
  /// The faces or the vertices; for parted sheets, the two vertices of each edge. Borrowed from
  /// the surface.
  const uint32_t *places;
  /// The number of places.
  size_t place_count;
  /// One of the `MCV_NOTICE_` numbers.
  int32_t kind;
  /// A sentence for people to read.
  char message[236];
} mcv_notice;

/// Prepares a mesh whose face i has the vertices `indices[offsets[i] .. offsets[i + 1]]`, in
/// counter-clockwise order.
///
/// With NULL `offsets` every face is a triangle, and `indices` has `3 * face_count` entries.
/// `options` may be NULL.
///
/// Borders become holes, and vertices keep their numbers. Edges are numbered as they first appear,
/// and the even half-edge runs as written there. Inconsistent winding is repaired and pinched
/// vertices are split; `mcv_surface_notices()` says where.
///
/// Errors: `MCV_DEGENERATE_FACE`; `MCV_NON_MANIFOLD`; `MCV_NON_ORIENTABLE`; `MCV_BAD_OFFSETS`;
/// `MCV_OUT_OF_RANGE` for a vertex that the options rule out, or that is `MCV_NONE`.
mcv_status mcv_surface_from_faces(mcv_workspace *workspace,
                                  const uint32_t *indices,
                                  const size_t *offsets,
                                  size_t face_count,
                                  const mcv_mesh_options *options,
                                  mcv_surface **out);

/// `mcv_surface_from_faces()`, with some vertices made one and some faults repaired.
///
/// `weld` has an entry for each vertex from the first on, or none at all: the number of the vertex
/// that stands for it, which must stand for itself. Curves may use every number, and results have
/// those that stand for themselves. `repairs` is 0, `MCV_MESH_CLEAN` or `MCV_MESH_REPAIR`. The faces
/// that are left keep their numbers.
///
/// Errors: as there; `MCV_OUT_OF_RANGE` for a vertex that has no entry; `MCV_INVALID_ARGUMENT` for
/// an entry that does not stand for itself, another count of vertices, or unknown repairs.
mcv_status mcv_surface_from_welded_faces(mcv_workspace *workspace,
                                         const uint32_t *indices,
                                         const size_t *offsets,
                                         size_t face_count,
                                         const uint32_t *weld,
                                         size_t weld_count,
                                         const mcv_mesh_options *options,
                                         uint32_t repairs,
                                         mcv_surface **out);

/// Returns the number of repairs made to a mesh, at most one of each kind, and writes the first
/// `capacity` of them. `out` may be NULL.
size_t mcv_surface_notices(const mcv_surface *surface, mcv_notice *out, size_t capacity);

/// The mesh's face on the left of a half-edge. It is `MCV_NONE` outside a border, and if there is
/// no such half-edge or the surface is no mesh.
uint32_t mcv_surface_left_face(const mcv_surface *surface, uint32_t half_edge);

/// Turns loops of a mesh's vertex numbers into curves. The first vertex may be repeated at the
/// end. The cost is that of the loops.
///
/// Errors: `MCV_OUT_OF_RANGE` for a vertex that is in no face; `MCV_BROKEN_WALK` or
/// `MCV_OPEN_WALK` where no edge joins two vertices, or a loop changes sheet at a pinch;
/// `MCV_INVALID_ARGUMENT` if the surface is no mesh.
mcv_status mcv_curves_from_vertices(mcv_workspace *workspace,
                                    const mcv_surface *surface,
                                    const mcv_curves *loops,
                                    mcv_curve_list **out);

/// The `mcv_surface_origin()` of each step: loops of vertex numbers, or of face numbers on the
/// dual of a mesh. The first is not repeated. O(n).
mcv_status mcv_vertex_loops(mcv_workspace *workspace,
                            const mcv_surface *surface,
                            const mcv_curves *curves,
                            mcv_curve_list **out);

/* ==== Curves across edges ===================================================================== */

/// Curves may slide over every vertex.
#define MCV_PUNCTURES_NONE 0

/// Every vertex is a puncture, as on an ideal triangulation.
#define MCV_PUNCTURES_ALL 1

/// The listed vertices are punctures.
#define MCV_PUNCTURES_AT 2

/// The same surface, with a vertex in each face and an edge across each edge. Its curves are those
/// that cross the edges of this one: its half-edge h crosses half-edge h from right to left. Holes
/// stay holes, and named edges keep their names. O(m).
///
/// `punctures` is one of the `MCV_PUNCTURES_` numbers. Only `MCV_PUNCTURES_AT` takes vertices,
/// numbered as by `mcv_surface_origin()`.
///
/// Errors: `MCV_OUT_OF_RANGE` for a puncture that is no vertex; `MCV_INVALID_ARGUMENT`.
mcv_status mcv_surface_dual(mcv_workspace *workspace,
                            const mcv_surface *surface,
                            int32_t punctures,
                            const uint32_t *vertices,
                            size_t vertex_count,
                            mcv_surface **out);

/// On the dual of a mesh, turns the faces that each curve runs through into a curve. The first
/// face may be repeated at the end.
///
/// Errors: `MCV_OUT_OF_RANGE` for an unknown face; `MCV_BROKEN_WALK` or `MCV_OPEN_WALK` where two
/// faces share no edge; `MCV_INVALID_ARGUMENT` where they share several, or if the surface is not
/// the dual of a mesh.
mcv_status mcv_curves_from_faces(mcv_workspace *workspace,
                                 const mcv_surface *surface,
                                 const mcv_curves *faces,
                                 mcv_curve_list **out);

/// On the dual of a mesh, turns the edges that each curve crosses into a curve. An edge is two
/// vertex numbers, in either order, and the first edge may be repeated at the end.
///
/// Errors: `MCV_OUT_OF_RANGE` for a pair that is no edge; `MCV_BROKEN_WALK` or `MCV_OPEN_WALK` for
/// an edge on a border, or one that is not a side of the face just entered; `MCV_INVALID_ARGUMENT`
/// for an odd count of numbers, or if the surface is not the dual of a mesh.
mcv_status mcv_curves_from_edges(mcv_workspace *workspace,
                                 const mcv_surface *surface,
                                 const mcv_curves *edges,
                                 mcv_curve_list **out);

/* ==== Intersection numbers ==================================================================== */

/// The fewest crossings that the curves can have after deformation, self-crossings included. O(n
/// log n).
mcv_status mcv_intersection_number(mcv_workspace *workspace,
                                   const mcv_surface *surface,
                                   const mcv_curves *curves,
                                   uint64_t *out);

/// The fewest crossings between the curves of `first` and those of `second`. Crossings within
/// either set are not counted. O(n log n).
mcv_status mcv_intersection_number_between(mcv_workspace *workspace,
                                           const mcv_surface *surface,
                                           const mcv_curves *first,
                                           const mcv_curves *second,
                                           uint64_t *out);

/// The signed number of crossings between two sets of curves. A crossing counts +1 where `second`
/// goes from the right of `first` to its left, and -1 otherwise.
mcv_status mcv_algebraic_intersection_number(mcv_workspace *workspace,
                                             const mcv_surface *surface,
                                             const mcv_curves *first,
                                             const mcv_curves *second,
                                             int64_t *out);

/// Writes `count * count` numbers, row by row: self-intersection numbers on the diagonal, and
/// those of pairs off it. All of them come from one ordering of the curves.
mcv_status mcv_intersection_matrix(mcv_workspace *workspace,
                                   const mcv_surface *surface,
                                   const mcv_curves *curves,
                                   uint64_t *out);

/* ==== Drawings ================================================================================ */

/// Draws the curves, deformed, with as few crossings as they can have. They keep their order and
/// direction, and a contractible one becomes empty. The walks follow spanning trees, so they can
/// be longer than those given. O(L log L) for L steps given and drawn.
mcv_status mcv_minimal_position(mcv_workspace *workspace,
                                const mcv_surface *surface,
                                const mcv_curves *curves,
                                mcv_drawing **out);

/// Draws spur-free walks where they are, in the lanes that give the fewest crossings: the theorem
/// of Fulek and Toth. O(n log n).
///
/// Errors: `MCV_SPUR`.
mcv_status mcv_best_lanes(mcv_workspace *workspace,
                          const mcv_surface *surface,
                          const mcv_curves *curves,
                          mcv_drawing **out);

/// Checks a drawing of your own, spurs allowed, and counts its crossings. `lanes` has one entry
/// for each step of each curve, end to end. O(n log n).
///
/// Errors: `MCV_BAD_LANES`.
mcv_status mcv_drawing_new(mcv_workspace *workspace,
                           const mcv_surface *surface,
                           const mcv_curves *curves,
                           const uint32_t *lanes,
                           size_t lane_count,
                           mcv_drawing **out);

/// The closed curves. Their offsets start at 0, and index the lanes too.
mcv_curves mcv_drawing_curves(const mcv_drawing *drawing);

/// One lane for each step.
const uint32_t *mcv_drawing_lanes(const mcv_drawing *drawing);

/// The number of crossings.
uint64_t mcv_drawing_crossings(const mcv_drawing *drawing);

/// Frees a drawing.
void mcv_drawing_free(mcv_drawing *drawing);

/* ==== The crossings of a drawing, one by one ================================================== */

/// A place in the list of a drawing's crossings, of which there can be n^2.
typedef struct mcv_crossing_iterator mcv_crossing_iterator;

/// One crossing of two passes through a vertex. Each array has an entry for each pass, and the
/// first pass comes earlier in the drawing.
typedef struct mcv_crossing {
  /// How many crossings each curve goes through before this one, from the pass into its step 0,
  /// as in one real picture. A curve goes through each of its self-crossings twice.
  uint64_t ranks[2];
  /// The curves. Arcs are numbered after the closed ones.
  size_t curves[2];
  /// The step by which each curve leaves the vertex.
  size_t steps[2];
  /// The vertex, numbered as by `mcv_surface_origin()`, so `MCV_NONE` outside a border.
  uint32_t vertex;
  /// +1 if the second pass goes from the right of the first to its left, and -1 otherwise.
  int32_t sign;
} mcv_crossing;

/// Starts on the crossings of a drawing, vertex by vertex, in O(n log n). The iterator KEEPS the
/// surface and the drawing: free them only after its last `mcv_crossing_iterator_next()`.
mcv_status mcv_crossings(mcv_workspace *workspace,
                         const mcv_surface *surface,
                         const mcv_drawing *drawing,
                         mcv_crossing_iterator **out);

/// Writes up to `capacity` further crossings, and returns how many. Fewer than `capacity` means
/// that none are left, or that it failed: `mcv_crossing_iterator_status()` tells which. It
/// allocates nothing, and takes O(1) for each, amortised.
size_t mcv_crossing_iterator_next(mcv_crossing_iterator *iterator,
                                  mcv_crossing *out,
                                  size_t capacity);

/// `MCV_OK`, unless the last `mcv_crossing_iterator_next()` failed. `MCV_NULL_POINTER` and
/// `MCV_INVALID_ARGUMENT` mean that a pointer was NULL or misaligned, and no crossing is lost.
/// After `MCV_PANIC` the iterator gives no more.
mcv_status mcv_crossing_iterator_status(const mcv_crossing_iterator *iterator);

/// Frees an iterator, finished or not.
void mcv_crossing_iterator_free(mcv_crossing_iterator *iterator);

/* ==== Homotopy, homology and classification =================================================== */

/// A curve and its reverse are different curves.
#define MCV_DIRECTED 0

/// A curve and its reverse are the same curve.
#define MCV_UNDIRECTED 1

/// Facts about the free homotopy class of one curve.
typedef struct mcv_classification {
  /// The k for which it is the k-th power of a primitive curve; 0 if it is contractible.
  uint64_t exponent;
  /// The fewest crossings that it can have with itself.
  uint64_t crossings;
  /// It can shrink to a point.
  bool contractible;
  /// It can be drawn without crossing itself. A contractible curve can.
  bool simple;
  /// It is not contractible, and can be deformed to go round one hole, once or more.
  bool peripheral;
  /// It is simple, and so drawn it cuts its component in two. A contractible curve does.
  bool separating;
} mcv_classification;

/// Classifies one curve. O(n log n); a simple curve also costs by the genus and the number of
/// holes.
mcv_status mcv_classify(mcv_workspace *workspace,
                        const mcv_surface *surface,
                        const uint32_t *curve,
                        size_t length,
                        mcv_classification *out);

/// Whether every piece that a minimal drawing of the curves leaves, on every component, is a disc
/// or a disc round one hole. O(n log n), and time for the genus and the number of holes.
mcv_status mcv_fills(mcv_workspace *workspace,
                     const mcv_surface *surface,
                     const mcv_curves *curves,
                     bool *out);

/// Whether a curve can shrink to a point. Linear time.
mcv_status mcv_is_contractible(mcv_workspace *workspace,
                               const mcv_surface *surface,
                               const uint32_t *curve,
                               size_t length,
                               bool *out);

/// Whether one closed curve can be deformed into another, direction included. All contractible
/// curves count as one class. Linear time.
mcv_status mcv_are_freely_homotopic(mcv_workspace *workspace,
                                    const mcv_surface *surface,
                                    const uint32_t *first,
                                    size_t first_length,
                                    const uint32_t *second,
                                    size_t second_length,
                                    bool *out);

/// Whether one path can be deformed into another with its ends fixed. Paths need not close. The
/// empty path stays at whichever vertex the other starts from. Linear time.
mcv_status mcv_are_homotopic_paths(mcv_workspace *workspace,
                                   const mcv_surface *surface,
                                   const uint32_t *first,
                                   size_t first_length,
                                   const uint32_t *second,
                                   size_t second_length,
                                   bool *out);

/// A key that is equal exactly for freely homotopic curves, and empty for contractible ones.
/// `direction` is `MCV_DIRECTED` or `MCV_UNDIRECTED`. Keys agree on every platform for surfaces
/// made from the same input. They mean nothing on another surface, and may change in a later
/// version. Linear time.
///
/// Errors: `MCV_INVALID_ARGUMENT` for another `direction`.
mcv_status mcv_canonical_key(mcv_workspace *workspace,
                             const mcv_surface *surface,
                             const uint32_t *curve,
                             size_t length,
                             int32_t direction,
                             mcv_array **out);

/// A primitive curve and an exponent k, such that the given curve is homotopic to k rounds of it.
/// A contractible curve has the empty root and the exponent 0. Linear time.
mcv_status mcv_primitive_root(mcv_workspace *workspace,
                              const mcv_surface *surface,
                              const uint32_t *curve,
                              size_t length,
                              mcv_array **root,
                              uint64_t *exponent);

/// The number of loops in `mcv_homology_basis()`: for each component, twice its genus, and one for
/// each hole but the first.
size_t mcv_surface_homology_rank(const mcv_surface *surface);

/// Simple closed walks that form a basis of the first homology, component by component. On a bare
/// mesh they are also curves to start from. The cost is their length.
mcv_status mcv_homology_basis(mcv_workspace *workspace,
                              const mcv_surface *surface,
                              mcv_curve_list **out);

/// Writes `mcv_surface_homology_rank()` numbers: the curve's coefficient on each loop of the
/// basis. O(n + rank).
mcv_status mcv_homology_class(mcv_workspace *workspace,
                              const mcv_surface *surface,
                              const uint32_t *curve,
                              size_t length,
                              int64_t *out);

/* ==== Arcs: their ends, their words and their classes ========================================= */

/// Each end of an arc may go round its hole.
#define MCV_ENDS_SLIDE 0

/// Each end stays in its corner, so turns round the hole count. On a pin it slides all the same.
#define MCV_ENDS_FIXED 1

/// Facts about the homotopy class of one arc.
typedef struct mcv_arc_classification {
  /// The fewest crossings that it can have with itself.
  uint64_t crossings;
  /// It can shrink to a point. With fixed ends, both must be in one corner for that.
  bool trivial;
  /// It can be drawn without crossing itself. A trivial arc can.
  bool simple;
} mcv_arc_classification;

/// Closed curves and arcs, borrowed together. Either list may be all zeros.
///
/// An arc is a curve with two ends, both on holes: `[first corner, steps..., last corner]`. Corner h
/// is the corner of the hole on the left of half-edge h, at the origin of h. The empty list is an
/// arc that has shrunk to a point. Wherever a result numbers curves, the arcs follow the closed ones.
///
/// A call that takes arcs checks them as it does curves, and can also fail with `MCV_BAD_END`.
typedef struct mcv_curves_with_arcs {
  /// `sizeof(mcv_curves_with_arcs)`.
  size_t size;
  /// The closed curves.
  mcv_curves curves;
  /// The arcs.
  mcv_curves arcs;
  /// `MCV_ENDS_SLIDE` or `MCV_ENDS_FIXED`.
  int32_t ends;
} mcv_curves_with_arcs;

/// Reads one arc from each of `count` words: its first corner, its steps and its last corner, with
/// colons between, as in "a:bc:D" or "a::b". The empty arc is "()".
///
/// Errors: those of `mcv_curves_from_words()`; `MCV_BAD_END`.
mcv_status mcv_arcs_from_words(mcv_workspace *workspace,
                               const mcv_surface *surface,
                               const char *const *words,
                               size_t count,
                               mcv_curve_list **out);

/// Writes an arc as a word that `mcv_arcs_from_words()` reads back.
///
/// Errors: those of `mcv_spell()`.
mcv_status mcv_spell_arc(mcv_workspace *workspace,
                         const mcv_surface *surface,
                         const uint32_t *arc,
                         size_t length,
                         mcv_text **out);

/// Classifies one arc. `ends` is an `MCV_ENDS_` number. O(n log n).
mcv_status mcv_classify_arc(mcv_workspace *workspace,
                            const mcv_surface *surface,
                            const uint32_t *arc,
                            size_t length,
                            int32_t ends,
                            mcv_arc_classification *out);

/// Whether one arc can be deformed into another, direction included. All trivial arcs count as one
/// class. Linear time.
mcv_status mcv_are_homotopic_arcs(mcv_workspace *workspace,
                                  const mcv_surface *surface,
                                  const uint32_t *first,
                                  size_t first_length,
                                  const uint32_t *second,
                                  size_t second_length,
                                  int32_t ends,
                                  bool *out);

/// As `mcv_canonical_key()`, for an arc. It is empty for a trivial one. Compare it only with keys of
/// arcs with the same `ends`.
mcv_status mcv_canonical_arc_key(mcv_workspace *workspace,
                                 const mcv_surface *surface,
                                 const uint32_t *arc,
                                 size_t length,
                                 int32_t ends,
                                 int32_t direction,
                                 mcv_array **out);

/// As `mcv_canonical_key()`, for a path: it is equal exactly where `mcv_are_homotopic_paths()` says
/// yes, and empty for a path that can shrink to its start.
mcv_status mcv_canonical_path_key(mcv_workspace *workspace,
                                  const mcv_surface *surface,
                                  const uint32_t *path,
                                  size_t length,
                                  int32_t direction,
                                  mcv_array **out);

/* ==== Queries about curves and arcs together ================================================== */

/// As `mcv_intersection_number()`. Arcs that only share an end do not cross.
mcv_status mcv_intersection_number_with_arcs(mcv_workspace *workspace,
                                             const mcv_surface *surface,
                                             const mcv_curves_with_arcs *curves,
                                             uint64_t *out);

/// As `mcv_intersection_number_between()`.
mcv_status mcv_intersection_number_between_with_arcs(mcv_workspace *workspace,
                                                     const mcv_surface *surface,
                                                     const mcv_curves_with_arcs *first,
                                                     const mcv_curves_with_arcs *second,
                                                     uint64_t *out);

/// As `mcv_algebraic_intersection_number()`. For arcs that end on one hole, it is the sum of the
/// signs in a minimal drawing.
mcv_status mcv_algebraic_intersection_number_with_arcs(mcv_workspace *workspace,
                                                       const mcv_surface *surface,
                                                       const mcv_curves_with_arcs *first,
                                                       const mcv_curves_with_arcs *second,
                                                       int64_t *out);

/// As `mcv_intersection_matrix()`. There is a row for each curve, and then one for each arc.
mcv_status mcv_intersection_matrix_with_arcs(mcv_workspace *workspace,
                                             const mcv_surface *surface,
                                             const mcv_curves_with_arcs *curves,
                                             uint64_t *out);

/// As `mcv_fills()`. Arcs cut the surface up to their holes.
mcv_status mcv_fills_with_arcs(mcv_workspace *workspace,
                               const mcv_surface *surface,
                               const mcv_curves_with_arcs *curves,
                               bool *out);

/// As `mcv_minimal_position()`. A trivial arc becomes empty.
mcv_status mcv_minimal_position_with_arcs(mcv_workspace *workspace,
                                          const mcv_surface *surface,
                                          const mcv_curves_with_arcs *curves,
                                          mcv_drawing **out);

/// As `mcv_best_lanes()`. Ends stay where they are, even if they may slide.
mcv_status mcv_best_lanes_with_arcs(mcv_workspace *workspace,
                                    const mcv_surface *surface,
                                    const mcv_curves_with_arcs *curves,
                                    mcv_drawing **out);

/// As `mcv_drawing_new()`. `lanes` has those of the curves, and then those of the arcs.
mcv_status mcv_drawing_new_with_arcs(mcv_workspace *workspace,
                                     const mcv_surface *surface,
                                     const mcv_curves_with_arcs *curves,
                                     const uint32_t *lanes,
                                     size_t lane_count,
                                     mcv_drawing **out);

/// The arcs of a drawing. Their offsets start at 0, and index `mcv_drawing_arc_lanes()` too.
mcv_curves mcv_drawing_arcs(const mcv_drawing *drawing);

/// What the ends of the arcs could do in the call that made the drawing: an `MCV_ENDS_` number. Give
/// it to any further query about them.
int32_t mcv_drawing_ends(const mcv_drawing *drawing);

/// One lane for each entry of each arc. Steps share the lanes of their edges with all curves and
/// arcs. The k ends in a corner hold the lanes 0..k, counter-clockwise round the vertex.
const uint32_t *mcv_drawing_arc_lanes(const mcv_drawing *drawing);

/* ==== Sparse intersection matrices ============================================================ */

/// An intersection matrix without its zeros, as compressed sparse rows (CSR). Both halves of the
/// symmetric matrix are there, and each row is in the order of its columns.
typedef struct mcv_sparse_matrix mcv_sparse_matrix;

/// The entries of `mcv_intersection_matrix_with_arcs()` that are not zero, for any number of curves.
/// Up to logarithms, it costs the steps and, for each pair that crosses, the lesser of its crossings
/// and the steps of its later curve.
mcv_status mcv_sparse_intersection_matrix(mcv_workspace *workspace,
                                          const mcv_surface *surface,
                                          const mcv_curves_with_arcs *curves,
                                          mcv_sparse_matrix **out);

/// The number of rows, and of columns: one for each curve, and then one for each arc.
size_t mcv_sparse_matrix_row_count(const mcv_sparse_matrix *matrix);

/// One more offset than there are rows. Row i has the entries from `offsets[i]` up to
/// `offsets[i + 1]`, so the last offset is the number of entries.
const size_t *mcv_sparse_matrix_offsets(const mcv_sparse_matrix *matrix);

/// The column of each entry.
const uint32_t *mcv_sparse_matrix_columns(const mcv_sparse_matrix *matrix);

/// The value of each entry, which is never 0.
const uint64_t *mcv_sparse_matrix_values(const mcv_sparse_matrix *matrix);

/// Frees a sparse matrix.
void mcv_sparse_matrix_free(mcv_sparse_matrix *matrix);

/* ==== Batches: one answer for each of many curves or pairs ==================================== */

/// Writes one number for each curve, and then for each arc: the fewest crossings that it can have
/// with itself.
mcv_status mcv_self_intersection_numbers(mcv_workspace *workspace,
                                         const mcv_surface *surface,
                                         const mcv_curves_with_arcs *curves,
                                         uint64_t *out);

/// Writes one number for each i: the fewest crossings between member i of `first` and member i of
/// `second`. In each list the arcs follow the closed curves.
///
/// Errors: `MCV_INVALID_ARGUMENT` if one list is longer.
mcv_status mcv_intersection_numbers_of_pairs(mcv_workspace *workspace,
                                             const mcv_surface *surface,
                                             const mcv_curves_with_arcs *first,
                                             const mcv_curves_with_arcs *second,
                                             uint64_t *out);

/// Writes one number for each of `curves`, and then for each of its arcs: the fewest crossings
/// between it and all of `fixed`, which errors call the second set. O(n log n) for n steps in all,
/// however long `fixed` is.
mcv_status mcv_intersection_numbers_against(mcv_workspace *workspace,
                                            const mcv_surface *surface,
                                            const mcv_curves_with_arcs *curves,
                                            const mcv_curves_with_arcs *fixed,
                                            uint64_t *out);

/// Writes what `mcv_classify()` says of each curve.
mcv_status mcv_classifications(mcv_workspace *workspace,
                               const mcv_surface *surface,
                               const mcv_curves *curves,
                               mcv_classification *out);

/// The `mcv_canonical_key()` of each curve, and then the `mcv_canonical_arc_key()` of each arc. They
/// come as a list of curves, but are no walks.
mcv_status mcv_canonical_keys(mcv_workspace *workspace,
                              const mcv_surface *surface,
                              const mcv_curves_with_arcs *curves,
                              int32_t direction,
                              mcv_curve_list **out);

/* ==== Pins, and arcs and paths on meshes ====================================================== */

/// The same mesh with these vertices as pins: small holes, where arcs can end and over which nothing
/// can pass. O(m).
///
/// Each is opened into a ring of new edges, all of whose vertices have its number. The old half-edges
/// keep their numbers, and the new ones follow. A vertex on a border needs no pin and gets none, so
/// `vertices` may be all the ends of all arcs. A curve or an arc that is given through a pin is
/// refused with `MCV_THROUGH_PIN`.
///
/// Errors: `MCV_OUT_OF_RANGE` for a vertex that is in no face; `MCV_INVALID_ARGUMENT` if the surface
/// is no mesh.
mcv_status mcv_surface_pin(mcv_workspace *workspace,
                           const mcv_surface *surface,
                           const uint32_t *vertices,
                           size_t vertex_count,
                           mcv_surface **out);

/// As `mcv_surface_from_half_edges()`, where each entry of `pins` names a hole that is a pin.
///
/// Errors: also `MCV_INVALID_ARGUMENT` for a pin that is no hole.
mcv_status mcv_surface_from_half_edges_with_pins(mcv_workspace *workspace,
                                                 const uint32_t *next,
                                                 size_t half_edge_count,
                                                 const uint32_t *holes,
                                                 size_t hole_count,
                                                 const uint32_t *pins,
                                                 size_t pin_count,
                                                 mcv_surface **out);

/// The number of entries in `mcv_surface_pins()`.
size_t mcv_surface_pin_count(const mcv_surface *surface);

/// The half-edges that name the pins: the holes that stand for points, so that the ends of arcs
/// always slide round them. The punctures of a dual are pins too.
const uint32_t *mcv_surface_pins(const mcv_surface *surface);

/// Turns lists of a mesh's vertex numbers into arcs. Each starts and ends on a border or at a pin.
///
/// Errors: those of `mcv_curves_from_vertices()`; `MCV_BAD_END`; `MCV_THROUGH_PIN`.
mcv_status mcv_arcs_from_vertices(mcv_workspace *workspace,
                                  const mcv_surface *surface,
                                  const mcv_curves *paths,
                                  mcv_curve_list **out);

/// On the dual of a mesh, reads each arc as the vertex where it starts, the faces that it runs
/// through, and the vertex where it ends. Each end is a puncture or on a border.
///
/// Errors: those of `mcv_curves_from_faces()`; `MCV_BAD_END`.
mcv_status mcv_arcs_from_faces(mcv_workspace *workspace,
                               const mcv_surface *surface,
                               const mcv_curves *paths,
                               mcv_curve_list **out);

/// As `mcv_arcs_from_faces()`, with the edges that the arc crosses between its ends. An edge is two
/// vertex numbers, in either order.
///
/// Errors: those of `mcv_curves_from_edges()`; `MCV_BAD_END`.
mcv_status mcv_arcs_from_edges(mcv_workspace *workspace,
                               const mcv_surface *surface,
                               const mcv_curves *paths,
                               mcv_curve_list **out);

/// As `mcv_curves_from_vertices()`, for paths, which may end anywhere.
mcv_status mcv_paths_from_vertices(mcv_workspace *workspace,
                                   const mcv_surface *surface,
                                   const mcv_curves *paths,
                                   mcv_curve_list **out);

/// As `mcv_curves_from_faces()`, for paths, which may end anywhere.
mcv_status mcv_paths_from_faces(mcv_workspace *workspace,
                                const mcv_surface *surface,
                                const mcv_curves *faces,
                                mcv_curve_list **out);

/// The vertices that each arc goes through, from its first to its last. A pin comes once for each
/// vertex of its ring that the arc visits. On the dual of a mesh, the lists are those that
/// `mcv_arcs_from_faces()` reads.
///
/// Errors: `MCV_OUT_OF_RANGE` for an arc that goes outside a border.
mcv_status mcv_vertex_paths(mcv_workspace *workspace,
                            const mcv_surface *surface,
                            const mcv_curves *arcs,
                            mcv_curve_list **out);

/* ==== Threads ================================================================================= */

/// Does the share `index` of a call's work. `tasks` is the pointer that came with it.
typedef void (*mcv_task)(void *tasks, size_t index);

/// Calls `task(tasks, index)` for each index below `count`, on any threads and in any order, and
/// returns once all of those calls have. It must return normally and not use the workspace. A task
/// that it leaves out runs afterwards, on the thread of the call. No task waits for another.
typedef void (*mcv_parallel_for)(void *context, size_t count, mcv_task task, void *tasks);

/// Lets large calls share their work among `threads` threads, up to `MCV_MAX_THREADS`: that of the
/// call, and others that the library starts and ends within the call. If one cannot be started, the
/// thread of the call does its share. Results are the same with any number. With 0 or 1, as at first,
/// none is started. This replaces any hook of `mcv_workspace_set_parallel_for()`.
///
/// Allocator hooks then run on several threads at once. Each thread may take an equal share of what
/// is left of the memory limit. Their stacks come from the system, and are not counted.
///
/// Errors: `MCV_INVALID_ARGUMENT` for more than 1 in the freestanding library.
mcv_status mcv_workspace_set_threads(mcv_workspace *workspace,
                                     size_t threads);

/// As `mcv_workspace_set_threads()`, with threads of your own: `hook` gets at most `threads` tasks at
/// a time. Task 0 polls the cancel callback, on whichever thread runs it. The workspace keeps both
/// pointers. NULL removes the hook, and any count of threads.
mcv_status mcv_workspace_set_parallel_for(mcv_workspace *workspace,
                                          size_t threads,
                                          mcv_parallel_for hook,
                                          void *context);

/* ==== Allocator hooks ========================================================================= */

/// Where the library gets all of its memory. The hooks run on whichever threads call the library
/// or share its work, and must return normally. Sizes are never 0, and alignments are powers of
/// two.
typedef struct mcv_hooks {
  /// `sizeof(mcv_hooks)`.
  size_t size;
  /// The first argument of every hook.
  void *context;
  /// Returns a new block, or NULL to refuse.
  void *(*allocate)(void *context, size_t size, size_t alignment);
  /// Takes back a block, with the size and the alignment that it was asked for with.
  void (*deallocate)(void *context, void *block, size_t size, size_t alignment);
  /// Optional. Resizes a block like `realloc`, or returns NULL and leaves it as it was.
  void *(*reallocate)(void *context, void *block, size_t size, size_t alignment, size_t new_size);
  /// Optional. The freestanding library cannot unwind, so where the others would return
  /// `MCV_PANIC` it calls this, which should not return. If it does, the library traps.
  void (*panic)(void *context, const char *message);
} mcv_hooks;

/// Copies the hooks, and uses them from now on. Call it once, before the first workspace is made.
/// Without hooks the hosted libraries use the system's allocator, and the freestanding one has no
/// memory.
///
/// Errors: `MCV_INVALID_ARGUMENT` for a wrong `size`, or if the library has hooks already or has
/// allocated without them.
mcv_status mcv_set_hooks(const mcv_hooks *hooks);

/* ==== Short drawings and paths (MCV_HAS_SHORTEST) ============================================= */

/// As `mcv_minimal_position()`, in few steps. In all the curves are never longer than that
/// function's, nor than those given if those have lanes with the fewest crossings. They are the
/// shortest unless that takes too much effort, which `mcv_drawing_is_shortest()` tells.
mcv_status mcv_short_minimal_position(mcv_workspace *workspace,
                                      const mcv_surface *surface,
                                      const mcv_curves *curves,
                                      mcv_drawing **out);

/// As `mcv_short_minimal_position()`, where a step along half-edge h has the length `weights[h /
/// 2]`.
///
/// Errors: `MCV_INVALID_ARGUMENT` unless there is one weight for each edge. Those round pins may be
/// left out, and the drawing then keeps off them wherever it can.
mcv_status mcv_weighted_short_minimal_position(mcv_workspace *workspace,
                                               const mcv_surface *surface,
                                               const mcv_curves *curves,
                                               const uint32_t *weights,
                                               size_t weight_count,
                                               mcv_drawing **out);

/// As `mcv_weighted_short_minimal_position()`, or with NULL and 0 for the weights, as
/// `mcv_short_minimal_position()`.
mcv_status mcv_short_minimal_position_with_arcs(mcv_workspace *workspace,
                                                const mcv_surface *surface,
                                                const mcv_curves_with_arcs *curves,
                                                const uint32_t *weights,
                                                size_t weight_count,
                                                mcv_drawing **out);

/// Draws each curve and arc as a shortest walk of its class, with as few crossings as they can have.
/// Both are exact. An end that slides goes where its arc is shortest. The weights are as for
/// `mcv_weighted_short_minimal_position()`, or NULL and 0.
///
/// Errors: `MCV_INVALID_ARGUMENT` for the wrong number of weights.
mcv_status mcv_shortest_minimal_position(mcv_workspace *workspace,
                                         const mcv_surface *surface,
                                         const mcv_curves_with_arcs *curves,
                                         const uint32_t *weights,
                                         size_t weight_count,
                                         mcv_drawing **out);

/// Whether each curve and arc is known to be a shortest one of its class, by the weights of the call
/// that made the drawing. It is false if a short drawing reached the limit of its effort, and after
/// calls that do not shorten.
bool mcv_drawing_is_shortest(const mcv_drawing *drawing);

/// For each open walk, a shortest one with the same ends that is homotopic to it. A loop stays a
/// loop through its first vertex. The weights are as for `mcv_shortest_minimal_position()`.
///
/// Errors: `MCV_INVALID_ARGUMENT` for the wrong number of weights.
mcv_status mcv_shortest_homotopic_paths(mcv_workspace *workspace,
                                        const mcv_surface *surface,
                                        const mcv_curves *paths,
                                        const uint32_t *weights,
                                        size_t weight_count,
                                        mcv_curve_list **out);

/// Joins each list of a mesh's vertex numbers into a closed curve, by shortest paths along edges,
/// with one search for each waypoint. `weights` has one entry for each edge; with NULL and 0, each
/// edge weighs 1.
///
/// Errors: `MCV_OUT_OF_RANGE` for a vertex that is in no face; `MCV_BROKEN_WALK` for waypoints on
/// different components; `MCV_INVALID_ARGUMENT` for a pinched waypoint, the wrong number of
/// weights, or a surface that is no mesh.
mcv_status mcv_curves_from_waypoints(mcv_workspace *workspace,
                                     const mcv_surface *surface,
                                     const mcv_curves *waypoints,
                                     const uint32_t *weights,
                                     size_t weight_count,
                                     mcv_curve_list **out);

/// Joins each list of a mesh's vertex numbers into an arc, by shortest paths that keep off the pins.
/// `weights` has one entry for each edge, with or without those round the pins, or is NULL and 0.
///
/// Errors: those of `mcv_curves_from_waypoints()`; `MCV_BAD_END`; `MCV_THROUGH_PIN`.
mcv_status mcv_arcs_from_waypoints(mcv_workspace *workspace,
                                   const mcv_surface *surface,
                                   const mcv_curves *waypoints,
                                   const uint32_t *weights,
                                   size_t weight_count,
                                   mcv_curve_list **out);

/* ==== Walks with spurs (MCV_HAS_SHORTEST) ===================================================== */

/// Takes out each step that goes straight back, with the step that it undoes, and draws what is left
/// as `mcv_best_lanes()` does. The walks do not move otherwise.
mcv_status mcv_remove_spurs(mcv_workspace *workspace,
                            const mcv_surface *surface,
                            const mcv_curves_with_arcs *curves,
                            mcv_drawing **out);

/* ==== Shortest cycles (MCV_HAS_SHORTEST) ====================================================== */

/// Cycles that cannot shrink to a point. The rim of a hole is one, except on a disc.
#define MCV_CYCLE_NON_CONTRACTIBLE 0

/// Cycles that leave their component in one piece when it is cut along them.
#define MCV_CYCLE_NON_SEPARATING 1

/// Simple curves that can neither shrink to a point nor slide into a hole. One that goes round two
/// holes may follow a path between them there and back.
#define MCV_CYCLE_NON_PERIPHERAL 2

/// The half-edges of the shortest cycle of a kind, in any component. It is exact, and repeats no
/// vertex, except for a non-peripheral one round two holes. The array is empty if there is none, as on a
/// sphere.
///
/// `kind` is one of the `MCV_CYCLE_` numbers. `weights` has one entry for each edge, with or without
/// those round pins; with NULL and 0, each edge weighs 1.
///
/// Errors: `MCV_INVALID_ARGUMENT` for an unknown kind or the wrong number of weights.
mcv_status mcv_shortest_cycle(mcv_workspace *workspace,
                              const mcv_surface *surface,
                              int32_t kind,
                              const uint32_t *weights,
                              size_t weight_count,
                              mcv_array **out);

/// As `mcv_shortest_cycle()`, for the shortest closed walk from the vertex `base` that is homotopic
/// to such a cycle. It is a cycle, and perhaps a path that leads there and back.
///
/// Errors: also `MCV_OUT_OF_RANGE` if `base` is no vertex, numbered as by `mcv_surface_origin()`.
mcv_status mcv_shortest_loop(mcv_workspace *workspace,
                             const mcv_surface *surface,
                             uint32_t base,
                             int32_t kind,
                             const uint32_t *weights,
                             size_t weight_count,
                             mcv_array **out);

/// A basis of the first homology, with coefficients modulo 2, of the least total length. Its cycles
/// come shortest first. Weights and errors are as for `mcv_shortest_cycle()`.
mcv_status mcv_shortest_homology_basis(mcv_workspace *workspace,
                                       const mcv_surface *surface,
                                       const uint32_t *weights,
                                       size_t weight_count,
                                       mcv_curve_list **out);

/// The fewest edges of a non-contractible cycle, or 0 if there is none.
mcv_status mcv_edge_width(mcv_workspace *workspace, const mcv_surface *surface, size_t *out);

/// The fewest vertices on a non-contractible curve that may also cut across faces, from corner to
/// corner, or 0 if there is no such curve. It does not cut across holes.
mcv_status mcv_face_width(mcv_workspace *workspace, const mcv_surface *surface, size_t *out);

/// A curve that has the `mcv_face_width()`, as one half-edge for each of its vertices. From the
/// origin of each it goes through the face on the left to the origin of the next. Where there are
/// holes on both sides of the half-edge, it goes along that.
mcv_status mcv_shortest_noose(mcv_workspace *workspace,
                              const mcv_surface *surface,
                              mcv_array **out);

/* ==== Seams and cuts (MCV_HAS_SHORTEST) ======================================================= */

/// The faces of a surface after `mcv_cut()`, over new vertices that count from 0. One copy of each
/// old vertex comes first, in the order of the old numbers, and then the others.
typedef struct mcv_cut_mesh mcv_cut_mesh;

/// Short seams along which each component opens into one disc, as open paths of half-edges.
///
/// They reach every hole, and every vertex of `through`, numbered as by `mcv_surface_origin()`. The
/// paths share no edge, and end where seams fork, on rims, and at those vertices. Each is a
/// shortest path of its class. `weights` has one entry for each edge; with NULL and 0, each edge
/// weighs 1.
///
/// Errors: `MCV_OUT_OF_RANGE` for a number that is no vertex; `MCV_INVALID_ARGUMENT` for the wrong
/// number of weights.
mcv_status mcv_seams(mcv_workspace *workspace,
                     const mcv_surface *surface,
                     const uint32_t *through,
                     size_t through_count,
                     const uint32_t *weights,
                     size_t weight_count,
                     mcv_curve_list **out);

/// Cuts along every edge of some walks and arcs. The walks may be closed, or open as seams are.
///
/// The result has each face that is no hole, and those of a mesh keep their order. Give the `faces`
/// that the mesh was made from, as lists of vertices, and each also keeps its first corner and its
/// direction. With NULL, all run counter-clockwise.
///
/// Errors: `MCV_INVALID_ARGUMENT` if the faces are not those of the mesh, or if an edge meets no
/// rim and no other edge of the cut: that divides no vertex, so faces cannot show it. Also
/// on a surface that is no mesh, if the cut leaves loops or parallel edges.
mcv_status mcv_cut(mcv_workspace *workspace,
                   const mcv_surface *surface,
                   const mcv_curves_with_arcs *walks,
                   const mcv_curves *faces,
                   mcv_cut_mesh **out);

/// The new vertices of each face. Its offsets start at 0.
mcv_curves mcv_cut_mesh_faces(const mcv_cut_mesh *mesh);

/// For each face, its number in the mesh, or on another surface its least half-edge. These increase,
/// and skip the faces that cleaning has dropped.
const uint32_t *mcv_cut_mesh_old_faces(const mcv_cut_mesh *mesh);

/// The number of new vertices.
size_t mcv_cut_mesh_vertex_count(const mcv_cut_mesh *mesh);

/// For each new vertex, the old one that it is a copy of, numbered as by `mcv_surface_origin()`.
const uint32_t *mcv_cut_mesh_old_vertices(const mcv_cut_mesh *mesh);

/// Frees a cut mesh.
void mcv_cut_mesh_free(mcv_cut_mesh *mesh);

/* ==== Pieces, pants and symplectic bases (MCV_HAS_SHORTEST) =================================== */

/// The pieces that curves leave. Each is a surface with some handles, whose boundary is its holes and
/// its borders. Discs are only counted.
typedef struct mcv_piece_list mcv_piece_list;

/// The pieces into which curves and arcs cut the surface, once they have their fewest crossings.
///
/// The answer depends only on their classes, but for the order of the pieces and of parallel curves.
/// For disjoint simple curves it is their topological type.
mcv_status mcv_pieces(mcv_workspace *workspace,
                      const mcv_surface *surface,
                      const mcv_curves_with_arcs *curves,
                      mcv_piece_list **out);

/// The number of pieces that are not discs.
size_t mcv_piece_list_count(const mcv_piece_list *pieces);

/// The number of pieces that are discs: they have one border, and no handle or hole.
uint64_t mcv_piece_list_discs(const mcv_piece_list *pieces);

/// For each piece, the index of the component that it lies in. There are `mcv_piece_list_count()` of
/// them.
const uint32_t *mcv_piece_list_components(const mcv_piece_list *pieces);

/// For each piece, its genus. There are `mcv_piece_list_count()` of them.
const uint32_t *mcv_piece_list_genera(const mcv_piece_list *pieces);

/// For each piece, the number of boundary components along which it was cut out. There are
/// `mcv_piece_list_count()` of them.
const uint32_t *mcv_piece_list_borders(const mcv_piece_list *pieces);

/// For each piece, the holes within it, as indices into `mcv_surface_holes()`. A hole on which an arc
/// ends is within no piece.
mcv_curves mcv_piece_list_holes(const mcv_piece_list *pieces);

/// For each piece, the indices of the curves along its borders. A curve comes once for each border.
/// Where a border runs along curves and arcs that are connected by crossings, all of those are listed.
mcv_curves mcv_piece_list_curves(const mcv_piece_list *pieces);

/// The same for the arcs.
mcv_curves mcv_piece_list_arcs(const mcv_piece_list *pieces);

/// Frees a list of pieces.
void mcv_piece_list_free(mcv_piece_list *pieces);

/// Short disjoint simple curves that cut the surface into spheres with three holes.
///
/// A component of genus g with b holes gets 3g - 3 + b curves. A sphere, a disc and an annulus get
/// none, and a closed torus gets one. Weights and errors are as for `mcv_shortest_cycle()`.
mcv_status mcv_pants_decomposition(mcv_workspace *workspace,
                                   const mcv_surface *surface,
                                   const uint32_t *weights,
                                   size_t weight_count,
                                   mcv_drawing **out);

/// Short simple curves a1, b1, a2, b2 and so on, two for each handle. The two of a pair cross once,
/// with algebraic intersection number 1, and nothing else crosses. Weights and errors are as for
/// `mcv_shortest_cycle()`.
mcv_status mcv_symplectic_basis(mcv_workspace *workspace,
                                const mcv_surface *surface,
                                const uint32_t *weights,
                                size_t weight_count,
                                mcv_drawing **out);

/* ==== The census: all classes of closed curves of one length (MCV_HAS_SHORTEST) =============== */

/// A flag of a census: a curve and its reverse are one class.
#define MCV_CENSUS_UNDIRECTED 1

/// A flag of a census: proper powers are taken too.
#define MCV_CENSUS_POWERS 2

/// A place in the list of the classes of a census.
typedef struct mcv_census_iterator mcv_census_iterator;

/// An owned array of `uint64_t`.
typedef struct mcv_counts mcv_counts;

/// Counts the free homotopy classes whose shortest closed walks have `length` steps. Entry i is the
/// number of those with i self-crossings, and the last entry is not 0.
///
/// Classes with more than `max_crossings` are left out, mostly without being tried; `UINT64_MAX`
/// takes all. With `flags` 0 the classes are primitive, and a curve and its reverse are two.
/// Contractible curves are never counted. Only the classes of closed components are held in memory.
///
/// Errors: `MCV_TOO_LARGE` for a length beyond `MCV_MAX_CENSUS_LENGTH`, or a count beyond 64 bits;
/// `MCV_INVALID_ARGUMENT` for an unknown flag.
mcv_status mcv_census(mcv_workspace *workspace,
                      const mcv_surface *surface,
                      size_t length,
                      uint64_t max_crossings,
                      uint32_t flags,
                      mcv_counts **out);

/// The entries of some counts.
const uint64_t *mcv_counts_data(const mcv_counts *counts);

/// The number of entries.
size_t mcv_counts_length(const mcv_counts *counts);

/// Frees some counts.
void mcv_counts_free(mcv_counts *counts);

/// Starts on a list of the classes that `mcv_census()` counts. The iterator KEEPS the surface: free
/// that only after the last `mcv_census_iterator_next()`.
///
/// Where there are holes the classes are found as they are asked for, in memory that does not grow.
/// Those of closed components are all found here. The order does not depend on the threads, of which
/// the list uses at most as many as this workspace has.
mcv_status mcv_census_classes(mcv_workspace *workspace,
                              const mcv_surface *surface,
                              size_t length,
                              uint64_t max_crossings,
                              uint32_t flags,
                              mcv_census_iterator **out);

/// Writes from 1 to `capacity` further classes, and to `out` how many; or 0 at the end. It searches
/// only until it has some, so fewer than `capacity` do not mean the end.
///
/// `steps` has room for `capacity` times the length, and gets a shortest walk of each class, at its
/// least rotation. `crossings` gets their self-intersection numbers. A failure loses no class.
///
/// Errors: `MCV_INVALID_ARGUMENT` if `capacity` is 0.
mcv_status mcv_census_iterator_next(mcv_workspace *workspace,
                                    mcv_census_iterator *iterator,
                                    uint32_t *steps,
                                    uint64_t *crossings,
                                    size_t capacity,
                                    size_t *out);

/// Frees an iterator, finished or not.
void mcv_census_iterator_free(mcv_census_iterator *iterator);

/* ==== Twists and braids (MCV_HAS_MAPPING_CLASSES) ============================================= */

/// Curves and arcs after a twist, in their order and direction, as in a minimal drawing.
typedef struct mcv_twisted mcv_twisted;

/// The disc with `punctures` holes in a row, for braids. The loops c1, c2, ... go clockwise round
/// them. Hole 1 has the corner C1, and so on, and the rim has the corners c1, c2, ...
mcv_status mcv_surface_disc(mcv_workspace *workspace, uint32_t punctures, mcv_surface **out);

/// Twists curves and arcs `power` times along a simple curve. Where they meet it, they turn right for
/// a positive power, and left for a negative one. O(n log n), and time linear in the result.
///
/// Errors: `MCV_INVALID_ARGUMENT` if `along` must cross itself; `MCV_TOO_LARGE`, before the result is
/// built, beyond `MCV_MAX_STEPS`.
mcv_status mcv_twist(mcv_workspace *workspace,
                     const mcv_surface *surface,
                     const mcv_curves_with_arcs *curves,
                     const uint32_t *along,
                     size_t length,
                     int64_t power,
                     mcv_twisted **out);

/// Applies a word in twists and half twists, such as "a1 B1^3", "(s1 S2)^50" or "1 -2 3". Its first
/// letter acts first, and a capital is an inverse.
///
/// On any surface t0, t1, ... twist along the simple curves `along`, which may be NULL. On a standard
/// surface or a disc, s1 (or 1) swaps holes 1 and 2 counter-clockwise; a1, b1 and c1 twist along
/// those loops; d1 twists along b1 A1 B1 a2; and on genus g, e2 twists along bg Ag Bg c1 c2.
///
/// The curves may grow beyond `MCV_MAX_STEPS` on the way, if their last images are within it.
///
/// Errors: those of `mcv_twist()`; `MCV_BAD_WORD`.
mcv_status mcv_apply(mcv_workspace *workspace,
                     const mcv_surface *surface,
                     const mcv_curves_with_arcs *curves,
                     const char *word,
                     const mcv_curves *along,
                     mcv_twisted **out);

/// The closed curves. Their offsets start at 0.
mcv_curves mcv_twisted_curves(const mcv_twisted *twisted);

/// The same for the arcs.
mcv_curves mcv_twisted_arcs(const mcv_twisted *twisted);

/// Frees the result of a twist.
void mcv_twisted_free(mcv_twisted *twisted);

/* ==== Whole numbers of any size (MCV_HAS_MAPPING_CLASSES) ===================================== */

/// An owned list of whole numbers. A result that is one number is a list of one.
typedef struct mcv_integer_list mcv_integer_list;

/// A borrowed whole number. With GMP, this is `mpz_export(limbs, &length, -1, 8, 0, 0, z)`.
typedef struct mcv_integer {
  /// The digits of its size in base 2^64, the least first. It may be NULL when `length` is 0.
  const uint64_t *limbs;
  /// The number of limbs. A result has no zero at the top, so 0 has none.
  size_t length;
  /// Whether it is below zero.
  bool negative;
} mcv_integer;

/// A borrowed list of whole numbers, such as the normal coordinates of one multicurve.
typedef struct mcv_integers {
  /// It may be NULL when `count` is 0.
  const mcv_integer *items;
  /// The number of items.
  size_t count;
} mcv_integers;

/// The view that queries take.
mcv_integers mcv_integer_list_integers(const mcv_integer_list *list);

/// Frees a list of numbers.
void mcv_integer_list_free(mcv_integer_list *list);

/// Reads decimal digits after an optional sign, in time quadratic in their number.
///
/// Errors: `MCV_INVALID_ARGUMENT` for any other text; `MCV_TOO_LARGE` beyond `MCV_MAX_BITS`.
mcv_status mcv_integer_from_decimal(mcv_workspace *workspace,
                                    const char *text,
                                    mcv_integer_list **out);

/// Writes the text that `mcv_integer_from_decimal()` reads, in time quadratic in its length.
mcv_status mcv_integer_to_decimal(mcv_workspace *workspace,
                                  const mcv_integer *number,
                                  mcv_text **out);

/* ==== Normal coordinates (MCV_HAS_MAPPING_CLASSES) ============================================ */

/// A triangulation of a connected surface whose vertices are its punctures. It is immutable.
///
/// On it a multicurve, any number of simple curves that do not cross, is given by its normal
/// coordinates: how often it crosses each edge. A query costs by their digits, not by their size.
///
/// In each triangle the coordinates must have an even sum, with none negative or more than the other
/// two together. Otherwise a query fails with `MCV_INVALID_ARGUMENT`, and names the triangle. Beyond
/// `MCV_MAX_BITS` it fails with `MCV_TOO_LARGE`.
typedef struct mcv_ideal_triangulation mcv_ideal_triangulation;

/// Triangulates a surface with its holes as punctures, in O(m). Walks are those of `surface`, which
/// may be freed. The triangulation of a standard surface or a disc is the same in every version.
///
/// Errors: `MCV_INVALID_ARGUMENT` unless the surface is connected and has a hole, or three if it is a
/// sphere.
mcv_status mcv_ideal_triangulation_new(mcv_workspace *workspace,
                                       const mcv_surface *surface,
                                       mcv_ideal_triangulation **out);

/// Takes a triangulation of your own, with every vertex a puncture. Walks are those of its dual: step
/// h crosses half-edge h into the triangle on its left.
///
/// Errors: those of `mcv_surface_from_half_edges()`; `MCV_INVALID_ARGUMENT` unless the map is
/// connected and every face is a triangle.
mcv_status mcv_ideal_triangulation_from_half_edges(mcv_workspace *workspace,
                                                   const uint32_t *next,
                                                   size_t count,
                                                   mcv_ideal_triangulation **out);

/// Frees a triangulation.
void mcv_ideal_triangulation_free(mcv_ideal_triangulation *triangulation);

/// The number of edges, and so of normal coordinates.
size_t mcv_ideal_triangulation_edges(const mcv_ideal_triangulation *triangulation);

/// For each half-edge, the one that follows it round its triangle.
const uint32_t *mcv_ideal_triangulation_next(const mcv_ideal_triangulation *triangulation);

/// The normal coordinates of the one multicurve that all these closed curves make together.
///
/// Errors: `MCV_INVALID_ARGUMENT` if the curves must cross.
mcv_status mcv_ideal_triangulation_coordinates_from_curves(mcv_workspace *workspace,
                                                           const mcv_ideal_triangulation *triangulation,
                                                           const mcv_curves *curves,
                                                           mcv_integer_list **out);

/// A closed walk for each copy of each component.
///
/// Errors: `MCV_TOO_LARGE` if the coordinates add up to more than `MCV_MAX_STEPS`.
mcv_status mcv_ideal_triangulation_curves_from_coordinates(mcv_workspace *workspace,
                                                           const mcv_ideal_triangulation *triangulation,
                                                           const mcv_integers *coordinates,
                                                           mcv_curve_list **out);

/// On a disc with n punctures, the normal coordinates of the multicurve with these 2n - 4 Dynnikov
/// coordinates: all the a, and then all the b. A braid acts on them as it does in braidlab.
///
/// Errors: `MCV_INVALID_ARGUMENT` unless `mcv_surface_disc()` made the surface.
mcv_status mcv_ideal_triangulation_coordinates_from_dynnikov(mcv_workspace *workspace,
                                                             const mcv_ideal_triangulation *triangulation,
                                                             const mcv_integers *dynnikov,
                                                             mcv_integer_list **out);

/// The way back. Curves round one puncture or along the rim are left out.
mcv_status mcv_ideal_triangulation_dynnikov_from_coordinates(mcv_workspace *workspace,
                                                             const mcv_ideal_triangulation *triangulation,
                                                             const mcv_integers *coordinates,
                                                             mcv_integer_list **out);

/// The fewest crossings between two multicurves. The time goes by the product of their digits.
mcv_status mcv_ideal_triangulation_intersection_number_between(mcv_workspace *workspace,
                                                               const mcv_ideal_triangulation *triangulation,
                                                               const mcv_integers *first,
                                                               const mcv_integers *second,
                                                               mcv_integer_list **out);

/// The fewest crossings between a multicurve and any curves and arcs, which may cross themselves and
/// each other. Those crossings are not counted. The time is linear in the steps.
mcv_status mcv_ideal_triangulation_intersection_number_with(mcv_workspace *workspace,
                                                            const mcv_ideal_triangulation *triangulation,
                                                            const mcv_integers *coordinates,
                                                            const mcv_curves_with_arcs *curves,
                                                            mcv_integer_list **out);

/// The `count * count` intersection numbers of `count` multicurves, row by row.
mcv_status mcv_ideal_triangulation_intersection_matrix(mcv_workspace *workspace,
                                                       const mcv_ideal_triangulation *triangulation,
                                                       const mcv_integers *multicurves,
                                                       size_t count,
                                                       mcv_integer_list **out);

/// Twists a multicurve `power` times along each curve of another, copies included. A positive twist
/// turns right. The power and the curves of `along` may be of any size.
///
/// Errors: `MCV_TOO_LARGE` if the result would pass `MCV_MAX_BITS`.
mcv_status mcv_ideal_triangulation_twist(mcv_workspace *workspace,
                                         const mcv_ideal_triangulation *triangulation,
                                         const mcv_integers *coordinates,
                                         const mcv_integers *along,
                                         const mcv_integer *power,
                                         mcv_integer_list **out);

/// Applies a word, as in `mcv_apply()`. The curves `along` are walks, or NULL.
mcv_status mcv_ideal_triangulation_apply(mcv_workspace *workspace,
                                         const mcv_ideal_triangulation *triangulation,
                                         const mcv_integers *coordinates,
                                         const char *word,
                                         const mcv_curves *along,
                                         mcv_integer_list **out);

/// Whether two such words are the same mapping class. Holes are punctures, so a twist round one is
/// trivial. Only the rim of a disc is held fixed: there this is equality of braids.
mcv_status mcv_ideal_triangulation_are_same_mapping_class(mcv_workspace *workspace,
                                                          const mcv_ideal_triangulation *triangulation,
                                                          const char *first,
                                                          const char *second,
                                                          const mcv_curves *along,
                                                          bool *out);

/* ==== The components of a multicurve (MCV_HAS_MAPPING_CLASSES) ================================ */

/// An owned list of components.
typedef struct mcv_normal_component_list mcv_normal_component_list;

/// One connected curve of a multicurve. Its numbers are borrowed from its list.
typedef struct mcv_normal_component {
  /// The coordinates of one copy.
  mcv_integers normal_coordinates;
  /// How many parallel copies the multicurve has.
  mcv_integer copies;
  /// It goes round one puncture.
  bool peripheral;
  /// It cuts the surface in two. A peripheral curve does.
  bool separating;
} mcv_normal_component;

/// The distinct connected curves of a multicurve, in the order of their coordinates.
mcv_status mcv_ideal_triangulation_components(mcv_workspace *workspace,
                                              const mcv_ideal_triangulation *triangulation,
                                              const mcv_integers *coordinates,
                                              mcv_normal_component_list **out);

/// Writes the first `capacity` components to `out`, which may be NULL, and returns how many there are.
size_t mcv_normal_component_list_items(const mcv_normal_component_list *list,
                                       mcv_normal_component *out,
                                       size_t capacity);

/// Frees a list of components.
void mcv_normal_component_list_free(mcv_normal_component_list *list);

/* ==== Mapping classes (MCV_HAS_MAPPING_CLASSES) =============================================== */

/// A map of a connected surface to itself, up to isotopy. It is immutable.
///
/// Holes are punctures, so a twist round one is trivial. Only the rim of a disc is held fixed: there
/// the classes are braids.
typedef struct mcv_mapping_class mcv_mapping_class;

/// The mapping class of a word, as in `mcv_apply()`. It does not need the surface to stay.
///
/// Errors: those of `mcv_apply()`; `MCV_INVALID_ARGUMENT` unless the surface is connected.
mcv_status mcv_surface_mapping_class(mcv_workspace *workspace,
                                     const mcv_surface *surface,
                                     const char *word,
                                     const mcv_curves *along,
                                     mcv_mapping_class **out);

/// Frees a mapping class.
void mcv_mapping_class_free(mcv_mapping_class *mapping_class);

/// Its word, without brackets.
mcv_status mcv_mapping_class_word(mcv_workspace *workspace,
                                  const mcv_mapping_class *mapping_class,
                                  mcv_text **out);

/// The curves that t0, t1, ... twist along in its word.
mcv_curves mcv_mapping_class_along(const mcv_mapping_class *mapping_class);

/// The class that applies this one, and then `other`. If their curves to twist along differ, it has
/// those of both.
///
/// Errors: `MCV_INVALID_ARGUMENT` if the surfaces differ; `MCV_TOO_LARGE` beyond `MCV_MAX_TWIST_LETTERS`.
mcv_status mcv_mapping_class_then(mcv_workspace *workspace,
                                  const mcv_mapping_class *mapping_class,
                                  const mcv_mapping_class *other,
                                  mcv_mapping_class **out);

/// The class applied `exponent` times, or its inverse for a negative number.
///
/// Errors: `MCV_TOO_LARGE` beyond `MCV_MAX_TWIST_LETTERS`.
mcv_status mcv_mapping_class_power(mcv_workspace *workspace,
                                   const mcv_mapping_class *mapping_class,
                                   int64_t exponent,
                                   mcv_mapping_class **out);

/// The class that undoes this one.
mcv_status mcv_mapping_class_inverse(mcv_workspace *workspace,
                                     const mcv_mapping_class *mapping_class,
                                     mcv_mapping_class **out);

/// Whether two classes are the same.
///
/// Errors: `MCV_INVALID_ARGUMENT` if the surfaces differ.
mcv_status mcv_mapping_class_equals(mcv_workspace *workspace,
                                    const mcv_mapping_class *mapping_class,
                                    const mcv_mapping_class *other,
                                    bool *out);

/// The least power that is the identity, or 0 if there is none. On a disc it is the order on the
/// punctured sphere, where the full twist is trivial.
///
/// Errors: as for `mcv_mapping_class_equals()`.
mcv_status mcv_mapping_class_order(mcv_workspace *workspace,
                                   const mcv_mapping_class *mapping_class,
                                   uint32_t *out);

/// Its matrix on the first homology, row by row. Column j is the class of the image of loop j of
/// `mcv_homology_basis()`.
mcv_status mcv_mapping_class_homology_matrix(mcv_workspace *workspace,
                                             const mcv_mapping_class *mapping_class,
                                             mcv_integer_list **out);

/// The images of curves and arcs, as from `mcv_apply()`.
mcv_status mcv_mapping_class_apply(mcv_workspace *workspace,
                                   const mcv_mapping_class *mapping_class,
                                   const mcv_curves_with_arcs *curves,
                                   mcv_twisted **out);

/// The image of a multicurve, in its normal coordinates on the ideal triangulation of the surface.
///
/// Errors: `MCV_INVALID_ARGUMENT` if the surface has no such triangulation.
mcv_status mcv_mapping_class_apply_to_coordinates(mcv_workspace *workspace,
                                                  const mcv_mapping_class *mapping_class,
                                                  const mcv_integers *coordinates,
                                                  mcv_integer_list **out);

/// The fewest crossings between the image of the simple curve `first` and the simple curve `second`.
/// The image may be of any length: the time is polynomial in the word.
///
/// Errors: `MCV_INVALID_ARGUMENT` if a curve must cross itself; `MCV_TOO_LARGE` beyond `MCV_MAX_BITS`.
mcv_status mcv_mapping_class_intersection_number(mcv_workspace *workspace,
                                                 const mcv_mapping_class *mapping_class,
                                                 const uint32_t *first,
                                                 size_t first_length,
                                                 const uint32_t *second,
                                                 size_t second_length,
                                                 mcv_integer_list **out);

/* ==== The Nielsen-Thurston type, and conjugacy (MCV_HAS_MAPPING_CLASSES) ====================== */

/// The class is not periodic, but the search reached `MCV_MAX_ITERATES` or `MCV_MAX_SPLITS` before it
/// had a proof of the rest.
#define MCV_TYPE_UNDECIDED 0

/// A power of the class is the identity.
#define MCV_TYPE_PERIODIC 1

/// The class is not periodic, and keeps a multicurve that is not peripheral.
#define MCV_TYPE_REDUCIBLE 2

/// The class stretches one foliation, and shrinks another.
#define MCV_TYPE_PSEUDO_ANOSOV 3

/// The two classes are not conjugate.
#define MCV_CONJUGACY_NO 0

/// They are conjugate.
#define MCV_CONJUGACY_YES 1

/// Neither has been proved.
#define MCV_CONJUGACY_UNDECIDED 2

/// What a mapping class is, with proof. Coordinates are those of the ideal triangulation of its surface.
typedef struct mcv_nielsen_thurston mcv_nielsen_thurston;

/// A singularity of the invariant foliations of a pseudo-Anosov class. Every puncture counts as one.
typedef struct mcv_singularity {
  /// The number of leaves of one foliation that end there.
  uint32_t prongs;
  /// It is at a puncture, other than the rim of a disc.
  bool puncture;
  /// It is at the rim of a disc.
  bool rim;
} mcv_singularity;

/// Its type, with what belongs to it. On a disc it is the type on the punctured sphere.
///
/// Errors: `MCV_INVALID_ARGUMENT` on a closed surface other than the sphere; `MCV_TOO_LARGE` if
/// coordinates would pass `MCV_MAX_BITS`.
mcv_status mcv_mapping_class_nielsen_thurston(mcv_workspace *workspace,
                                              const mcv_mapping_class *mapping_class,
                                              mcv_nielsen_thurston **out);

/// Whether two classes are conjugate: `MCV_CONJUGACY_YES`, `MCV_CONJUGACY_NO` or
/// `MCV_CONJUGACY_UNDECIDED`. On a disc it is conjugacy of braids.
///
/// It decides for pseudo-Anosov and for periodic classes, within the limits of the search. Reducible
/// ones are told apart only by their dilatation and number of reducing curves, and found conjugate
/// only if they are equal.
///
/// Errors: those of `mcv_mapping_class_nielsen_thurston()` and `mcv_mapping_class_equals()`.
mcv_status mcv_mapping_class_is_conjugate_to(mcv_workspace *workspace,
                                             const mcv_mapping_class *mapping_class,
                                             const mcv_mapping_class *other,
                                             int32_t *out);

/// Frees what `mcv_mapping_class_nielsen_thurston()` made.
void mcv_nielsen_thurston_free(mcv_nielsen_thurston *found);

/// `MCV_TYPE_PERIODIC`, `MCV_TYPE_REDUCIBLE`, `MCV_TYPE_PSEUDO_ANOSOV` or `MCV_TYPE_UNDECIDED`.
int32_t mcv_nielsen_thurston_type(const mcv_nielsen_thurston *found);

/// The order of a periodic class, and 0 for any other.
uint32_t mcv_nielsen_thurston_order(const mcv_nielsen_thurston *found);

/// Returns the number of singularities of a pseudo-Anosov class, and writes the first `capacity` of
/// them. The inner ones come first, then those at punctures, and then that at the rim.
size_t mcv_nielsen_thurston_singularities(const mcv_nielsen_thurston *found,
                                          mcv_singularity *out,
                                          size_t capacity);

/// The number of canonical reducing curves: the fewest that cut a reducible class into periodic and
/// pseudo-Anosov pieces. Other types have none.
size_t mcv_nielsen_thurston_reducing_curve_count(const mcv_nielsen_thurston *found);

/// The normal coordinates of one canonical reducing curve.
///
/// Errors: `MCV_OUT_OF_RANGE`.
mcv_status mcv_nielsen_thurston_reducing_curve(mcv_workspace *workspace,
                                               const mcv_nielsen_thurston *found,
                                               size_t index,
                                               mcv_integer_list **out);

/// Two numbers, at most 2 apart, between which lies the dilatation times 2^`bits`. For a reducible
/// class it is the largest dilatation of the pieces, and 1 if all are periodic.
///
/// Errors: `MCV_INVALID_ARGUMENT` if the type is undecided; `MCV_TOO_LARGE` beyond
/// `MCV_MAX_DILATATION_BITS`.
mcv_status mcv_nielsen_thurston_dilatation_bounds(mcv_workspace *workspace,
                                                  const mcv_nielsen_thurston *found,
                                                  uint32_t bits,
                                                  mcv_integer_list **out);

/// The normal coordinates of a multicurve that approximates the attracting lamination of a
/// pseudo-Anosov class, up to scale. The class multiplies each coordinate by a factor within 2^-`bits`
/// of the dilatation.
///
/// Errors: `MCV_INVALID_ARGUMENT` for any other type; `MCV_TOO_LARGE` beyond `MCV_MAX_DILATATION_BITS`.
mcv_status mcv_nielsen_thurston_lamination(mcv_workspace *workspace,
                                           const mcv_nielsen_thurston *found,
                                           uint32_t bits,
                                           mcv_integer_list **out);

/* ==== Polylines (MCV_HAS_GEOMETRY) ============================================================ */

/// Stands for a gap that suits the size of the faces, or the distances between obstacles.
#define MCV_DEFAULT_GAP -1.0

/// Closed curves and arcs as lists of points, in the order in which they were given.
typedef struct mcv_polylines mcv_polylines;

/// One curve or arc. Its arrays are borrowed from the polylines.
typedef struct mcv_polyline {
  /// The sum of the lengths of its segments.
  double length;
  /// The coordinates of each point in turn. A closed curve does not repeat its first point, and a
  /// contractible one has none.
  const double *points;
  /// The number of points.
  size_t point_count;
  /// The face that holds the segment from each point to the next.
  const uint32_t *faces;
  /// The number of those. An arc has one less than points.
  size_t face_count;
  /// The number of coordinates of a point.
  uint32_t dimension;
  /// Whether it is a closed curve.
  bool closed;
} mcv_polyline;

/// One crossing of some polylines. Each pair has an entry for each of the two strands.
typedef struct mcv_crossing_point {
  /// Where it is. In the plane, z is 0.
  double point[3];
  /// The curves. The arcs are numbered after the closed ones.
  size_t curves[2];
  /// The point of each from which the segment that crosses starts.
  size_t segments[2];
  /// +1 if the second strand goes from the right of the first to its left, and -1 otherwise.
  int32_t sign;
} mcv_crossing_point;

/// Returns the number of closed curves, and writes the first `capacity` of them. `out` may be NULL.
size_t mcv_polylines_curves(const mcv_polylines *polylines, mcv_polyline *out, size_t capacity);

/// The same for the arcs, or the paths.
size_t mcv_polylines_arcs(const mcv_polylines *polylines, mcv_polyline *out, size_t capacity);

/// The edge that each point of a line is on, as an index into `mcv_mesh_edges()`, or `MCV_NONE` for a
/// point inside a face. The arcs are numbered after the closed curves. It is NULL for a line that
/// there is not, and in the plane.
const uint32_t *mcv_polylines_edges(const mcv_polylines *polylines,
                                    size_t line);

/// How far along that edge each point is: 0 at its first vertex, and 1 at its second.
const double *mcv_polylines_shares(const mcv_polylines *polylines, size_t line);

/// The number of crossings.
uint64_t mcv_polylines_crossings(const mcv_polylines *polylines);

/// Whether every line was pulled tight: into a geodesic, but for any gap that it keeps.
///
/// It is false for lines that were not meant to be. It is also false if rounding kept a line from
/// being straightened all the way without a further crossing. The crossings are right either way.
bool mcv_polylines_is_geodesic(const mcv_polylines *polylines);

/// Writes where the crossings are. With a gap of 0, strands may meet at a vertex or run together,
/// and their crossing is then one of the points that they share.
///
/// Errors: `MCV_INVALID_ARGUMENT` unless `count` is `mcv_polylines_crossings()`.
mcv_status mcv_polylines_crossing_points(mcv_workspace *workspace,
                                         const mcv_polylines *polylines,
                                         size_t count,
                                         mcv_crossing_point *out);

/// Frees some polylines.
void mcv_polylines_free(mcv_polylines *polylines);

/* ==== Meshes with coordinates (MCV_HAS_GEOMETRY) ============================================== */

/// A polygon mesh with coordinates, prepared once for any number of queries and threads.
typedef struct mcv_mesh mcv_mesh;

/// An edge of a mesh. Its even half-edge runs from the first vertex to the second.
typedef struct mcv_edge {
  /// Its two ends.
  uint32_t vertices[2];
} mcv_edge;

/// A triangle of a face of a mesh.
typedef struct mcv_triangle {
  /// Counter-clockwise.
  uint32_t vertices[3];
  /// The face.
  uint32_t face;
} mcv_triangle;

/// Prepares a mesh as `mcv_surface_from_faces()` does, with x, y and z of each vertex in turn in
/// `points`. O(m log m).
///
/// Errors: those of that function, where a vertex is out of range unless it has a point;
/// `MCV_INVALID_ARGUMENT` if a face has a vertex whose point is not finite.
mcv_status mcv_mesh_new(mcv_workspace *workspace,
                        const double *points,
                        size_t point_count,
                        const uint32_t *indices,
                        const size_t *offsets,
                        size_t face_count,
                        const mcv_mesh_options *options,
                        mcv_mesh **out);

/// The same, with the `weld` and the `repairs` of `mcv_surface_from_welded_faces()`.
mcv_status mcv_mesh_welded(mcv_workspace *workspace,
                           const double *points,
                           size_t point_count,
                           const uint32_t *indices,
                           const size_t *offsets,
                           size_t face_count,
                           const uint32_t *weld,
                           size_t weld_count,
                           const mcv_mesh_options *options,
                           uint32_t repairs,
                           mcv_mesh **out);

/// The surface of the faces, in the mesh's own numbers. It is borrowed: do not free it.
const mcv_surface *mcv_mesh_surface(const mcv_mesh *mesh);

/// The number of vertices, used or not.
size_t mcv_mesh_point_count(const mcv_mesh *mesh);

/// x, y and z of each vertex in turn.
const double *mcv_mesh_points(const mcv_mesh *mesh);

/// Returns the number of edges, and writes the first `capacity` of them. `out` may be NULL.
size_t mcv_mesh_edges(const mcv_mesh *mesh, mcv_edge *out, size_t capacity);

/// The length of each edge.
const double *mcv_mesh_edge_lengths(const mcv_mesh *mesh);

/// A weight for each edge, in proportion to its length, for any query that takes weights on the
/// mesh's surface, pinned or not. `mcv_mesh_edges(mesh, NULL, 0)` is their number.
const uint32_t *mcv_mesh_weights(const mcv_mesh *mesh);

/// Writes the length of each edge of a surface that was made from the mesh's, by `mcv_surface_pin()`
/// or `mcv_surface_dual()`. An edge round a pin has none. One of the dual runs from the centre of a
/// face, through the middle of the mesh's edge, to the centre of the other face.
///
/// Errors: `MCV_INVALID_ARGUMENT` for any other surface.
mcv_status mcv_mesh_lengths_on(mcv_workspace *workspace,
                               const mcv_mesh *mesh,
                               const mcv_surface *surface,
                               double *out);

/// Weights in proportion to those lengths.
mcv_status mcv_mesh_weights_on(mcv_workspace *workspace,
                               const mcv_mesh *mesh,
                               const mcv_surface *surface,
                               mcv_array **out);

/// The length of some steps along edges, on the mesh's surface, pinned or not. Steps round a pin have
/// none. Of an arc, leave out the first and last entries, which are its corners. They are left out
/// for you if the arc starts on a border.
///
/// Errors: `MCV_OUT_OF_RANGE` for a step that is no half-edge of any such surface.
mcv_status mcv_mesh_length(mcv_workspace *workspace,
                           const mcv_mesh *mesh,
                           const uint32_t *steps,
                           size_t step_count,
                           double *out);

/// Writes the length of each closed curve or open path, and then of each arc, on `surface`: that of
/// the mesh, pinned or not, or its dual.
///
/// Errors: those of `mcv_mesh_lengths_on()`, and those of every query, but a walk need not close.
mcv_status mcv_mesh_lengths(mcv_workspace *workspace,
                            const mcv_mesh *mesh,
                            const mcv_surface *surface,
                            const mcv_curves_with_arcs *curves,
                            double *out);

/// Returns the number of triangles that polylines lie on, and writes the first `capacity` of them.
/// `out` may be NULL. A convex face of up to 32 sides is cut into a fan from its first vertex.
size_t mcv_mesh_triangles(const mcv_mesh *mesh, mcv_triangle *out, size_t capacity);

/// What `MCV_DEFAULT_GAP` stands for: a tenth of the mean length of an edge.
double mcv_mesh_default_gap(const mcv_mesh *mesh);

/// Pulls the curves and arcs of a drawing tight into geodesics, without adding a crossing. It is on
/// `surface`: that of the mesh, pinned or not, or its dual.
///
/// With a `gap` of 0 each polyline is straight across faces and locally shortest, and strands may
/// touch. With more, strands keep that far from one another, pins and borders as far as the edges
/// have room, and cross only inside faces.
///
/// Errors: `MCV_INVALID_ARGUMENT` for a gap that is no distance nor `MCV_DEFAULT_GAP`, or a drawing
/// or a surface that does not belong.
mcv_status mcv_mesh_straighten(mcv_workspace *workspace,
                               const mcv_mesh *mesh,
                               const mcv_surface *surface,
                               const mcv_drawing *drawing,
                               double gap,
                               mcv_polylines **out);

/// Lays such a drawing on the mesh just as it is, spurs and all: in lanes beside the edges, or
/// across them if `surface` is the dual.
mcv_status mcv_mesh_polylines(mcv_workspace *workspace,
                              const mcv_mesh *mesh,
                              const mcv_surface *surface,
                              const mcv_drawing *drawing,
                              mcv_polylines **out);

/// Frees a mesh.
void mcv_mesh_free(mcv_mesh *mesh);

/* ==== Welding by distance (MCV_HAS_GEOMETRY) ================================================== */

/// The tolerance that is estimated from the size of a mesh, and from the digits of its coordinates.
#define MCV_ROUNDING_ERROR -1.0

/// Finds the cracks of a mesh, which is given as to `mcv_mesh_new()`. The result has for each vertex
/// the least that it is to be welded to, or itself: the `weld` of `mcv_mesh_welded()`. Welding can
/// collapse faces, so use `MCV_MESH_CLEAN` there. O(m log m).
///
/// Two border edges are joined if each coordinate of their ends differs by at most `tolerance`, which
/// may be `MCV_ROUNDING_ERROR`. With `junctions` three or more are joined too, and the mesh then needs
/// `MCV_MESH_REPAIR`. Edges that are exactly equal are always joined. Closed surfaces never are.
///
/// Errors: those of `mcv_mesh_new()`; `MCV_INVALID_ARGUMENT` for a tolerance that is no distance.
mcv_status mcv_weld_by_distance(mcv_workspace *workspace,
                                const double *points,
                                size_t point_count,
                                const uint32_t *indices,
                                const size_t *offsets,
                                size_t face_count,
                                const mcv_mesh_options *options,
                                double tolerance,
                                bool junctions,
                                mcv_array **out);

/* ==== Curves on a mesh, as vertices or points (MCV_HAS_GEOMETRY) ============================== */

/// `numbers` are vertices, each next to the one before it.
#define MCV_ROUTE_VERTICES 0

/// `numbers` are any vertices, which are joined by shortest paths along edges.
#define MCV_ROUTE_WAYPOINTS 1

/// `points` are on or near the surface, however far apart. Each is moved to the nearest point of the
/// sheet that the route is on, and joined to the next by a short way on the surface.
#define MCV_ROUTE_POINTS 2

/// The same, where `numbers` are the face of each point. The last may be left out, so that the points
/// and faces of any `mcv_polyline` do.
#define MCV_ROUTE_IN_FACES 3

/// `numbers` are half-edges of the mesh's surface, as its queries return them: a closed walk, an open
/// path, or an arc with its two corners.
#define MCV_ROUTE_HALF_EDGES 4

/// Closed curves and arcs on a mesh, as walks along edges.
typedef struct mcv_traced mcv_traced;

/// One closed curve, arc or path on a mesh. A closed one may repeat its first entry at its end.
typedef struct mcv_route {
  /// One of the `MCV_ROUTE_` numbers. An array that it does not name must be empty.
  int32_t kind;
  /// Vertices, faces or half-edges.
  const uint32_t *numbers;
  /// The number of those.
  size_t number_count;
  /// x, y and z of each point in turn.
  const double *points;
  /// The number of points.
  size_t point_count;
} mcv_route;

/// How routes are read. NULL, or all zeros after `size`, gives the defaults.
typedef struct mcv_trace_options {
  /// `sizeof(mcv_trace_options)`.
  size_t size;
  /// More vertices that no curve may pass over.
  const uint32_t *pins;
  /// The number of those.
  size_t pin_count;
  /// Not 0 if the ends of arcs may slide along a border.
  size_t slide;
  /// How far from the surface a point may be. 0 stands for a twentieth of the diagonal of the box
  /// round the mesh.
  double tolerance;
} mcv_trace_options;

/// Reads closed curves and arcs, as walks on which every query works. The result KEEPS the mesh:
/// free that only after the last use of the result. `options` may be NULL.
///
/// An arc's end on a border stays there. Any other becomes a pin, which no curve may pass over: at a
/// vertex, or anywhere in a face. With pins the call also costs by the size of the mesh, which
/// `mcv_mesh_untangle()` can avoid.
///
/// Errors: those of `mcv_curves_from_vertices()` and `mcv_curves_from_waypoints()`;
/// `MCV_INVALID_ARGUMENT` for a point that is not finite or is beyond the tolerance;
/// `MCV_OUT_OF_RANGE` for an unknown face; `MCV_BROKEN_WALK` for a step from one component to
/// another; `MCV_THROUGH_PIN`.
mcv_status mcv_mesh_trace(mcv_workspace *workspace,
                          const mcv_mesh *mesh,
                          const mcv_route *curves,
                          size_t curve_count,
                          const mcv_route *arcs,
                          size_t arc_count,
                          const mcv_trace_options *options,
                          mcv_traced **out);

/// The mesh that the walks are on, borrowed. It is the one that traced them, unless an arc ends
/// where that has no vertex. It is then a copy in triangles, with more vertices after the others.
const mcv_mesh *mcv_traced_mesh(const mcv_traced *traced);

/// The surface of that mesh with the pins, borrowed.
const mcv_surface *mcv_traced_surface(const mcv_traced *traced);

/// The closed curves and the arcs, for any query on that surface.
mcv_curves_with_arcs mcv_traced_curves(const mcv_traced *traced);

/// A weight for each edge of that surface, in proportion to its length. Their number is half of
/// `mcv_surface_half_edge_count()`.
const uint32_t *mcv_traced_weights(const mcv_traced *traced);

/// Draws the curves as geodesics that together have the fewest crossings: their short drawing by
/// real lengths, after `mcv_mesh_straighten()`.
mcv_status mcv_traced_untangle(mcv_workspace *workspace,
                               const mcv_traced *traced,
                               double gap,
                               mcv_polylines **out);

/// `mcv_mesh_trace()` and `mcv_traced_untangle()` in one call, for when the walks are not wanted.
///
/// One arc alone, with fixed ends and a gap of 0 or the default, then costs only by the part of the mesh
/// near it, as long as it does not cross itself and is about the shortest way between its ends.
mcv_status mcv_mesh_untangle(mcv_workspace *workspace,
                             const mcv_mesh *mesh,
                             const mcv_route *curves,
                             size_t curve_count,
                             const mcv_route *arcs,
                             size_t arc_count,
                             double gap,
                             const mcv_trace_options *options,
                             mcv_polylines **out);

/// Frees what was traced.
void mcv_traced_free(mcv_traced *traced);

/// Shortens closed curves and arcs within `distance` of where they are, so that a sketch or a section
/// becomes a clean cut. Unlike untangling, it keeps a contractible loop, which shrinks by at most the
/// distance.
///
/// No two curves cross more often than they did, nor does one cross itself more often. The ends of
/// arcs stay where they are, and no curve passes over a border or one of the pins. Routes that only
/// touch or run together are parted, and an end that lies on another route may give way by a hair.
///
/// Errors: those of `mcv_mesh_trace()`; `MCV_INVALID_ARGUMENT` for a distance that is negative or
/// not a number.
mcv_status mcv_mesh_smooth(mcv_workspace *workspace,
                           const mcv_mesh *mesh,
                           const mcv_route *curves,
                           size_t curve_count,
                           const mcv_route *arcs,
                           size_t arc_count,
                           double distance,
                           const mcv_trace_options *options,
                           mcv_polylines **out);

/// Reads open routes as paths of half-edges, for the queries that take those. They are on the mesh's
/// surface, with the pins of `options` if it has any. An end that is at no vertex moves to one of its
/// triangle, which is always the same for one point.
///
/// Errors: those of `mcv_mesh_trace()`.
mcv_status mcv_mesh_trace_paths(mcv_workspace *workspace,
                                const mcv_mesh *mesh,
                                const mcv_route *paths,
                                size_t path_count,
                                const mcv_trace_options *options,
                                mcv_curve_list **out);

/// Pulls each open route tight between its ends, into a geodesic of its class. The ends are no
/// obstacles, so crossings are not counted. The paths are the result's `mcv_polylines_arcs()`.
///
/// Errors: those of `mcv_mesh_trace()`.
mcv_status mcv_mesh_straighten_paths(mcv_workspace *workspace,
                                     const mcv_mesh *mesh,
                                     const mcv_route *paths,
                                     size_t path_count,
                                     const mcv_trace_options *options,
                                     mcv_polylines **out);

/* ==== Splitting a mesh along curves (MCV_HAS_GEOMETRY) ======================================== */

/// Stands for snapping over a twentieth of an edge.
#define MCV_DEFAULT_SNAP -1.0

/// The vertices and faces of a mesh that has been split along curves. Vertices and old faces are
/// numbered as in the mesh. The old vertices keep their numbers, and the new ones follow. The first
/// part of each old face takes its place among the faces, and the other parts follow all those.
typedef struct mcv_split_mesh mcv_split_mesh;

/// Divides faces so that some closed curves and arcs run along edges, just where they are given.
/// They may cross, end on one another, run along edges, or lie inside one face. Successive points
/// of a route are joined by a geodesic.
///
/// With `open`, the mesh comes apart along the curves. A point of a curve moves onto a vertex that
/// is within the share `snap` of an edge, where that changes the topology of no patch; with 0 nothing
/// moves. `tolerance` is as in `mcv_trace_options`.
///
/// Errors: those of `mcv_mesh_trace()`, and `MCV_INVALID_ARGUMENT` for a `snap` that is neither from
/// 0 to 0.5 nor `MCV_DEFAULT_SNAP`.
mcv_status mcv_mesh_split(mcv_workspace *workspace,
                          const mcv_mesh *mesh,
                          const mcv_route *curves,
                          size_t curve_count,
                          const mcv_route *arcs,
                          size_t arc_count,
                          bool open,
                          double snap,
                          double tolerance,
                          mcv_split_mesh **out);

/// The same along polylines that were drawn on the mesh. If they keep a gap, the result has one
/// vertex for each of their crossings.
mcv_status mcv_mesh_split_polylines(mcv_workspace *workspace,
                                    const mcv_mesh *mesh,
                                    const mcv_polylines *polylines,
                                    bool open,
                                    double snap,
                                    mcv_split_mesh **out);

/// Seams as geodesics, which are the result's `mcv_polylines_arcs()`. Split along them and opened,
/// each component is one disc. With a `gap` of 0 they may touch, and so cut off more pieces.
///
/// They reach every border and every vertex of `through`. On each component they also reach so many
/// `extremities`: each is the vertex that is farthest from the seams and borders so far, such as the
/// tip of a limb. A sphere needs two or more of either, or it only gets a short slit.
///
/// Errors: `MCV_OUT_OF_RANGE` for a number in `through` that is no vertex.
///
/// Defaults in the bindings: `through = NULL`, `extremities = 0`.
mcv_status mcv_mesh_geodesic_seams(mcv_workspace *workspace,
                                   const mcv_mesh *mesh,
                                   const uint32_t *through,
                                   size_t through_count,
                                   size_t extremities,
                                   double gap,
                                   mcv_polylines **out);

/// The number of vertices.
size_t mcv_split_mesh_vertex_count(const mcv_split_mesh *split);

/// The point of each vertex.
const double *mcv_split_mesh_vertices(const mcv_split_mesh *split);

/// The number of faces.
size_t mcv_split_mesh_face_count(const mcv_split_mesh *split);

/// The vertices of each face. A face that was divided has become triangles.
mcv_curves mcv_split_mesh_faces(const mcv_split_mesh *split);

/// For each face, the face of the mesh that it lies in. There are `mcv_split_mesh_face_count()` of
/// them.
const uint32_t *mcv_split_mesh_old_faces(const mcv_split_mesh *split);

/// For each face, its patch: the piece of the surface between the curves that it belongs to. Patches
/// count from 0, in the order of their first faces. There are `mcv_split_mesh_face_count()` of them.
const uint32_t *mcv_split_mesh_patches(const mcv_split_mesh *split);

/// The number of patches.
size_t mcv_split_mesh_patch_count(const mcv_split_mesh *split);

/// The vertices of each closed curve, without the first again at the end. If the mesh was opened,
/// they are those on the left of the curve.
mcv_curves mcv_split_mesh_curves(const mcv_split_mesh *split);

/// The vertices of each arc.
mcv_curves mcv_split_mesh_arcs(const mcv_split_mesh *split);

/// For each vertex, a face of the mesh that it lies in, or `MCV_NONE` for one that no face has. There
/// are `mcv_split_mesh_vertex_count()` of them.
const uint32_t *mcv_split_mesh_vertex_faces(const mcv_split_mesh *split);

/// For each vertex in turn, three vertices of that face. Its point is the mean of theirs by
/// `mcv_split_mesh_weights()`. One on an edge names only the ends of that, and an old one itself.
const uint32_t *mcv_split_mesh_old_vertices(const mcv_split_mesh *split);

/// For each vertex in turn, the weights of those three. They add up to 1, and the first is the largest.
const double *mcv_split_mesh_weights(const mcv_split_mesh *split);

/// Carries data from the old vertices to all the vertices, linearly over each triangle. `values` has
/// `width` numbers for each old vertex in turn. Writes `width` numbers for each vertex.
///
/// Errors: `MCV_INVALID_ARGUMENT` for another number of values.
mcv_status mcv_split_mesh_interpolate(mcv_workspace *workspace,
                                      const mcv_split_mesh *split,
                                      const double *values,
                                      size_t value_count,
                                      size_t width,
                                      double *out);

/// Frees a split mesh.
void mcv_split_mesh_free(mcv_split_mesh *split);

/* ==== Pants and symplectic bases as geodesics (MCV_HAS_GEOMETRY) ============================== */

/// Short disjoint geodesics that cut the mesh into spheres with three holes: the curves of
/// `mcv_pants_decomposition()`, by the lengths of edges. `gap` and the errors are those of
/// `mcv_mesh_straighten()`.
mcv_status mcv_mesh_pants_decomposition(mcv_workspace *workspace,
                                        const mcv_mesh *mesh,
                                        double gap,
                                        mcv_polylines **out);

/// Short geodesics, two for each handle, that cross only within each pair, and there once: the curves
/// of `mcv_symplectic_basis()`, by the lengths of edges. `gap` and the errors are those of
/// `mcv_mesh_straighten()`.
mcv_status mcv_mesh_symplectic_basis(mcv_workspace *workspace,
                                     const mcv_mesh *mesh,
                                     double gap,
                                     mcv_polylines **out);

/* ==== Handles (MCV_HAS_GEOMETRY) ============================================================== */

/// For `mcv_mesh_remove_handles()`: the shortest loops, of whatever kind.
#define MCV_LOOP_ANY 0

/// The loop bounds a surface inside the solid: it goes round a bar, and a cut along it severs that.
#define MCV_LOOP_HANDLE 1

/// The loop bounds a surface outside the solid: it goes round a passage, and a cut along it fills that.
#define MCV_LOOP_TUNNEL 2

/// The loop bounds a surface on neither side.
#define MCV_LOOP_MIXED 3

/// A manifold mesh without its short handles. The old vertices and faces come first, in their order,
/// and the repairs that the mesh needed stay.
typedef struct mcv_capped_mesh mcv_capped_mesh;

/// An owned list of the loops of handles.
typedef struct mcv_handle_list mcv_handle_list;

/// A loop of edges round or through a handle. Its arrays are borrowed from the list.
typedef struct mcv_handle {
  /// Its vertices in order. The first is not repeated.
  const uint32_t *vertices;
  /// The half-edge from each of those to the next.
  const uint32_t *steps;
  /// The number of vertices, and of steps.
  size_t count;
  /// The sum of the lengths of its edges.
  double length;
  /// `MCV_LOOP_HANDLE`, `MCV_LOOP_TUNNEL` or `MCV_LOOP_MIXED`.
  int32_t kind;
} mcv_handle;

/// The loops of the handles that are at most `max_length` long, shortest first.
///
/// Each is the shortest loop of edges that is no sum of the earlier ones and of borders. With
/// `INFINITY` there are two for each handle. The inside of a component is the part of space that it
/// bounds, however its faces are wound.
///
/// Errors: `MCV_INVALID_ARGUMENT` if `max_length` is negative or no number.
mcv_status mcv_mesh_handles(mcv_workspace *workspace,
                            const mcv_mesh *mesh,
                            double max_length,
                            mcv_handle_list **out);

/// Returns the number of loops, and writes the first `capacity` of them. `out` may be NULL.
size_t mcv_handle_list_loops(const mcv_handle_list *list, mcv_handle *out, size_t capacity);

/// Frees a list of loops.
void mcv_handle_list_free(mcv_handle_list *list);

/// Cuts along the shortest loop of a handle, caps both sides with fans of triangles, and goes on until
/// no loop of at most `max_length` is left. Old vertices do not move.
///
/// `kind` is `MCV_LOOP_ANY`, or `MCV_LOOP_HANDLE` only to sever bars, or `MCV_LOOP_TUNNEL` only to fill
/// passages. It also caps each border that has a vertex of `cap`, or is at most `cap_length` long. With
/// NULL, 0 and 0, the borders stay open.
///
/// Errors: `MCV_INVALID_ARGUMENT` for a length that is negative or no number, for another kind, or for
/// a vertex to cap that is on no border.
mcv_status mcv_mesh_remove_handles(mcv_workspace *workspace,
                                   const mcv_mesh *mesh,
                                   double max_length,
                                   int32_t kind,
                                   const uint32_t *cap,
                                   size_t cap_count,
                                   double cap_length,
                                   mcv_capped_mesh **out);

/// The number of vertices, used or not.
size_t mcv_capped_mesh_vertex_count(const mcv_capped_mesh *mesh);

/// x, y and z of each vertex in turn.
const double *mcv_capped_mesh_vertices(const mcv_capped_mesh *mesh);

/// For each vertex, the old one from which to take its colour or other data.
const uint32_t *mcv_capped_mesh_old_vertices(const mcv_capped_mesh *mesh);

/// The vertices of each face, which count from the mesh's first number. Its offsets start at 0.
mcv_curves mcv_capped_mesh_faces(const mcv_capped_mesh *mesh);

/// For each face, its old number, or `MCV_NONE` in a cap.
const uint32_t *mcv_capped_mesh_old_faces(const mcv_capped_mesh *mesh);

/// The number of handles that were removed, by which the genus has fallen.
size_t mcv_capped_mesh_removed(const mcv_capped_mesh *mesh);

/// Frees a capped mesh.
void mcv_capped_mesh_free(mcv_capped_mesh *mesh);

/* ==== The plane (MCV_HAS_GEOMETRY) ============================================================ */

/// The plane with points and polygons as obstacles, prepared once for any number of queries and
/// threads. In the place of any error, `vertex` is a point among the obstacles and `face` a polygon.
typedef struct mcv_plane mcv_plane;

/// Closed curves and arcs in a plane, as walks.
typedef struct mcv_plane_traced mcv_plane_traced;

/// Some borrowed points of the plane: a polygon, a closed curve, an arc or a path.
typedef struct mcv_point_list {
  /// x and y of each point in turn.
  const double *points;
  /// The number of points.
  size_t count;
} mcv_point_list;

/// Prepares the plane less some points, with x and y of each in turn, and some polygons. A polygon
/// may run either way round, and need not be convex. Expected O(m log m).
///
/// Errors: `MCV_INVALID_ARGUMENT` for a coordinate that is not finite or is beyond 1e307, and for
/// obstacles that overlap or touch; `MCV_DEGENERATE_FACE` for a polygon of fewer than three corners.
mcv_status mcv_plane_new(mcv_workspace *workspace,
                         const double *points,
                         size_t point_count,
                         const mcv_point_list *polygons,
                         size_t polygon_count,
                         mcv_plane **out);

/// The surface on which curves are walks. It is borrowed: do not free it.
const mcv_surface *mcv_plane_surface(const mcv_plane *plane);

/// The obstacles that are points.
mcv_point_list mcv_plane_points(const mcv_plane *plane);

/// Returns the number of polygons, and writes the first `capacity` of them. `out` may be NULL.
size_t mcv_plane_polygons(const mcv_plane *plane, mcv_point_list *out, size_t capacity);

/// What `MCV_DEFAULT_GAP` stands for: a tenth of the mean distance between neighbouring obstacles,
/// and at most a fiftieth of the diagonal of the box round them all.
double mcv_plane_default_gap(const mcv_plane *plane);

/// Draws the curves and arcs of a drawing on the plane's surface taut, without adding a crossing.
///
/// With a `gap` of 0 each polyline is the shortest of its class, and may touch others. With more,
/// each is the shortest that keeps the gap from the obstacles and from the others, wherever there is
/// room and they do not cross. An exact test of the segments finds just the crossings that are reported.
///
/// Errors: `MCV_INVALID_ARGUMENT` for a gap that is no distance nor `MCV_DEFAULT_GAP`, a drawing that
/// does not belong, or strands that cannot be kept apart within the digits of a `double`.
mcv_status mcv_plane_straighten(mcv_workspace *workspace,
                                const mcv_plane *plane,
                                const mcv_drawing *drawing,
                                double gap,
                                mcv_polylines **out);

/// Pulls each path taut between its ends, into the shortest of its class. The ends are no obstacles,
/// so crossings are not counted. The paths are the result's `mcv_polylines_arcs()`.
///
/// Errors: those of `mcv_plane_trace()`. A path may not end at a point among the obstacles.
mcv_status mcv_plane_straighten_paths(mcv_workspace *workspace,
                                      const mcv_plane *plane,
                                      const mcv_point_list *paths,
                                      size_t path_count,
                                      mcv_polylines **out);

/// Numbers that are equal for two paths in this plane exactly if they have the same ends, and one can
/// be moved into the other without passing over an obstacle.
///
/// Errors: those of `mcv_plane_straighten_paths()`.
mcv_status mcv_plane_canonical_path_key(mcv_workspace *workspace,
                                        const mcv_plane *plane,
                                        const double *points,
                                        size_t point_count,
                                        int32_t direction,
                                        mcv_array **out);

/// Frees a plane.
void mcv_plane_free(mcv_plane *plane);

/// Reads closed curves and arcs, as walks on which every query works. The result KEEPS the plane:
/// free that only after the last use of the result.
///
/// An arc's end on a polygon does what `ends` says. Any other is a pin, which no curve may pass over.
/// If an end is not already a point or a corner of the obstacles, the call prepares a plane in which
/// it is. Any polyline may touch a polygon.
///
/// Errors: `MCV_INVALID_ARGUMENT` for a point that is not finite; `MCV_THROUGH_PIN` for a polyline
/// that runs through an obstacle or a pin.
mcv_status mcv_plane_trace(mcv_workspace *workspace,
                           const mcv_plane *plane,
                           const mcv_point_list *curves,
                           size_t curve_count,
                           const mcv_point_list *arcs,
                           size_t arc_count,
                           int32_t ends,
                           mcv_plane_traced **out);

/// The plane that the walks are in, borrowed. It is the one that traced them, unless an arc ends
/// where that has no point and no corner. It is then a copy that has them, with the new points last.
const mcv_plane *mcv_plane_traced_plane(const mcv_plane_traced *traced);

/// The surface of that plane, borrowed.
const mcv_surface *mcv_plane_traced_surface(const mcv_plane_traced *traced);

/// The closed curves and the arcs, for any query on that surface.
mcv_curves_with_arcs mcv_plane_traced_curves(const mcv_plane_traced *traced);

/// Draws the curves taut, like rubber bands, so that together they have the fewest crossings. The
/// `gap` and the errors are those of `mcv_plane_straighten()`.
mcv_status mcv_plane_traced_untangle(mcv_workspace *workspace,
                                     const mcv_plane_traced *traced,
                                     double gap,
                                     mcv_polylines **out);

/// Frees what was traced.
void mcv_plane_traced_free(mcv_plane_traced *traced);

/* ==== Domains in the plane (MCV_HAS_GEOMETRY) ================================================= */

/// The obstacles of a plane, and the boundary round them. Set `size`, and zero what you do not use.
/// Every ring may run either way round, need not be convex, and may repeat its first corner.
typedef struct mcv_domain {
  /// `sizeof(mcv_domain)`, so that later versions can add fields.
  size_t size;
  /// x and y of each obstacle that is a point.
  const double *points;
  /// The number of those.
  size_t point_count;
  /// The outer ring of each obstacle that is a polygon.
  const mcv_point_list *polygons;
  /// The number of those.
  size_t polygon_count;
  /// The ring of each hole in a polygon. A hole is free space, and may hold other obstacles.
  const mcv_point_list *holes;
  /// For each hole, the number of its polygon.
  const size_t *hole_polygons;
  /// The number of holes.
  size_t hole_count;
  /// The rings that bound free space, which is inside an odd number of them. With none, the plane
  /// is unbounded.
  const mcv_point_list *boundary;
  /// The number of those.
  size_t boundary_count;
  /// The obstacles that are polylines of no thickness.
  const mcv_point_list *walls;
  /// The number of those.
  size_t wall_count;
  /// Unless 0, obstacles may touch, overlap, repeat and stick out of the boundary. They then act as
  /// their union, and nothing passes between two that touch.
  size_t merge;
} mcv_domain;

/// As `mcv_plane_new()`, for a domain that may also have a boundary, holes in its polygons and walls,
/// and may merge its obstacles.
///
/// Errors: those of `mcv_plane_new()`, where obstacles must also keep within the boundary unless they
/// are merged; `MCV_OUT_OF_RANGE` for a hole in a polygon that does not exist; `MCV_INVALID_ARGUMENT`
/// if no free space is left.
mcv_status mcv_plane_from_domain(mcv_workspace *workspace,
                                 const mcv_domain *domain,
                                 mcv_plane **out);

/// Returns the number of holes in polygons, and writes the first `capacity` of them. `out` may be NULL.
size_t mcv_plane_holes(const mcv_plane *plane,
                       mcv_point_list *out,
                       size_t capacity);

/// For each of those holes, the number of its polygon. The array is borrowed.
const size_t *mcv_plane_hole_polygons(const mcv_plane *plane);

/// Returns the number of rings of the boundary, and writes the first `capacity` of them. `out` may be NULL.
size_t mcv_plane_boundary(const mcv_plane *plane,
                          mcv_point_list *out,
                          size_t capacity);

/// Returns the number of walls, and writes the first `capacity` of them. `out` may be NULL.
size_t mcv_plane_walls(const mcv_plane *plane, mcv_point_list *out, size_t capacity);

/// Whether obstacles are merged. They are listed as they were given all the same.
bool mcv_plane_merges(const mcv_plane *plane);

/* ==== Shortest routes (MCV_HAS_GEOMETRY) ====================================================== */

/// Routes between two ends, each the shortest of its homotopy class, with the shortest first.
typedef struct mcv_shortest_routes mcv_shortest_routes;

/// The shortest route from one point to another, each given as x and y, and the next shortest of other
/// homotopy classes, in order. There are at most `count`, and none if there is no way.
///
/// Routes keep a `clearance` from every obstacle, which may be 0. Those longer than `max_length` are
/// left out; it may be `INFINITY`. A route turns by at most half a turn at any lone point.
///
/// Errors: `MCV_THROUGH_PIN` for an end that is inside an obstacle, on a lone point or outside the
/// boundary; `MCV_INVALID_ARGUMENT` for one that is not finite, or a clearance or a length that is no
/// distance; `MCV_TOO_LARGE` for a count beyond `MCV_MAX_ROUTES`. The `point` of the place is 0 for the
/// start and 1 for the goal.
mcv_status mcv_plane_shortest_routes(mcv_workspace *workspace,
                                     const mcv_plane *plane,
                                     const double *start,
                                     const double *goal,
                                     size_t count,
                                     double clearance,
                                     double max_length,
                                     mcv_shortest_routes **out);

/// The same over the surface of a mesh, where the first route has the exact geodesic distance as its
/// length. Each end is a point, as x, y and z on or near the surface; or if that is NULL, a vertex.
///
/// With a `clearance`, routes keep at least 0.98 of it from the borders and from the vertices `pins`,
/// and a class that has no room is left out. `mcv_polylines_clearance()` tells what they have kept.
///
/// Errors: `MCV_OUT_OF_RANGE` for a vertex that no face has; `MCV_INVALID_ARGUMENT` for a point that is
/// not finite or is far from the surface, or for pins without a clearance; `MCV_TOO_LARGE` for a count
/// beyond `MCV_MAX_ROUTES`.
mcv_status mcv_mesh_shortest_routes(mcv_workspace *workspace,
                                    const mcv_mesh *mesh,
                                    const double *start,
                                    uint32_t start_vertex,
                                    const double *goal,
                                    uint32_t goal_vertex,
                                    size_t count,
                                    double clearance,
                                    double max_length,
                                    const uint32_t *pins,
                                    size_t pin_count,
                                    mcv_shortest_routes **out);

/// The routes, as the `mcv_polylines_arcs()` of some polylines. They are borrowed: do not free them.
const mcv_polylines *mcv_shortest_routes_polylines(const mcv_shortest_routes *routes);

/// For each route, numbers that are equal for two routes between these ends exactly if they are
/// homotopic. In the plane they are its directed `mcv_plane_canonical_path_key()`. They are borrowed.
mcv_curves mcv_shortest_routes_keys(const mcv_shortest_routes *routes);

/// A word that names the class of a route among those between its ends, or NULL if there is no such
/// route. It is borrowed. In the plane, `p3 W0` says that on its way off the straight line the route
/// passes polygon 3 on its left, and then wall 0 on its right.
const char *mcv_shortest_routes_signature(const mcv_shortest_routes *routes,
                                          size_t index);

/// Frees some routes.
void mcv_shortest_routes_free(mcv_shortest_routes *routes);

/* ==== Clearance (MCV_HAS_GEOMETRY) ============================================================ */

/// A point among the obstacles of a plane, or a pin of a mesh.
#define MCV_OBSTACLE_POINT 0

/// A polygon.
#define MCV_OBSTACLE_POLYGON 1

/// A wall.
#define MCV_OBSTACLE_WALL 2

/// The boundary of a plane, or a border of a mesh.
#define MCV_OBSTACLE_BOUNDARY 3

/// The end of an arc where there is no other obstacle.
#define MCV_OBSTACLE_END 4

/// A curve. The arcs are numbered after the closed ones.
#define MCV_OBSTACLE_CURVE 5

/// How far curves are to keep from obstacles and from one another.
typedef struct mcv_spacing {
  /// `sizeof(mcv_spacing)`.
  size_t size;
  /// The width of each closed curve and then of each arc, or of each path; or one for them all.
  const double *widths;
  /// The number of those, which may be 0.
  size_t width_count;
  /// The radius of each point among the obstacles, or one for them all.
  const double *radii;
  /// The number of those, which may be 0.
  size_t radius_count;
  /// Not 0 if it is an error if there is no room, rather than a drawing that keeps less than the gap.
  size_t strict;
  /// The free space to keep on both sides of each curve, or `MCV_DEFAULT_GAP`. For a path it is the
  /// clearance, and the default is 0.
  double gap;
} mcv_spacing;

/// Something that a curve keeps its distance from.
typedef struct mcv_obstacle {
  /// One of the `MCV_OBSTACLE_` constants.
  int32_t kind;
  /// Its number among those of its kind, or `MCV_NONE` for the boundary or an end.
  uint32_t number;
} mcv_obstacle;

/// The narrowest place of a drawing.
typedef struct mcv_clearance {
  /// The distance between the two points, less half the width of each curve and the radius of a
  /// point. It is negative where those overlap.
  double distance;
  /// x, y and z of the point on the curve, and then of that on the obstacle. In the plane, z is 0.
  double points[6];
  /// What the curve comes nearest to.
  mcv_obstacle obstacle;
  /// The curve. The arcs are numbered after the closed ones.
  size_t curve;
} mcv_clearance;

/// A straight line between two obstacles that is too short for the curves that must cross it.
typedef struct mcv_overfull_cut {
  /// The obstacles at its ends.
  mcv_obstacle obstacles[2];
  /// x and y of each end in turn.
  double points[4];
  /// Its length.
  double length;
  /// The length that it would need: the sum of the gaps, widths and radii along it.
  double needed;
} mcv_overfull_cut;

/// `mcv_plane_traced_untangle()` with widths for the curves, radii for the points, or an error if there
/// is no room.
///
/// Errors: also `MCV_INVALID_ARGUMENT` for widths or radii that are no distances or not as many as they
/// should be, and for a strict spacing that has no room.
mcv_status mcv_plane_traced_untangle_with(mcv_workspace *workspace,
                                          const mcv_plane_traced *traced,
                                          const mcv_spacing *spacing,
                                          mcv_polylines **out);

/// `mcv_plane_straighten_paths()` for paths that keep a clearance from the obstacles, which is the gap
/// of the `spacing`. Where a path has no room, it keeps what it can.
///
/// Errors: also those of `mcv_plane_traced_untangle_with()`.
mcv_status mcv_plane_straighten_paths_with(mcv_workspace *workspace,
                                           const mcv_plane *plane,
                                           const mcv_point_list *paths,
                                           size_t path_count,
                                           const mcv_spacing *spacing,
                                           mcv_polylines **out);

/// Writes the least distance that the curves keep from obstacles and from one another, and where.
/// Places where curves have to meet do not count: crossings, shared ends, and an end on an obstacle.
///
/// Returns false if there is nothing to keep a distance from, and for a tangle with so many crossings
/// that it was not measured. `out` may be NULL.
bool mcv_polylines_clearance(const mcv_polylines *polylines,
                             mcv_clearance *out);

/// Returns whether curves in the plane had no room for their gap, and if so writes two obstacles
/// between which they do not fit. `out` may be NULL.
bool mcv_polylines_overfull_cut(const mcv_polylines *polylines, mcv_overfull_cut *out);

/// The points by which to give a line in the plane to another call, borrowed. The arcs are numbered
/// after the closed curves. There are none for a line that there is not, and on a mesh.
///
/// A line without a gap runs through the points that it bends round, and so does not tell on which
/// side it passes them. This is then another polyline of its class, with the same ends, that does.
/// Otherwise it is the line itself.
mcv_point_list mcv_polylines_representative(const mcv_polylines *polylines, size_t line);

/* ==== Braids from data (MCV_HAS_GEOMETRY) ===================================================== */

/// A word in half twists on a number of strands, as a rule taken from moving points. It is immutable.
///
/// The letter i swaps the strands in the places i and i + 1, counted from 1 on the left,
/// counter-clockwise. The letter -i swaps them clockwise. A letter next to its inverse is left out.
typedef struct mcv_braid mcv_braid;

/// The braid of some letters.
///
/// Errors: `MCV_INVALID_ARGUMENT` without strands; `MCV_OUT_OF_RANGE` for a letter that swaps no two.
mcv_status mcv_braid_new(mcv_workspace *workspace,
                         const int32_t *letters,
                         size_t letter_count,
                         size_t strands,
                         mcv_braid **out);

/// The braid of `strands` points that move in straight lines from one sample to the next. `points`
/// has x and y for all the points of the first sample, then for all of the second, and so on.
///
/// The strands are ordered by x, and then by y. The braid is exact for the given numbers.
///
/// Errors: `MCV_INVALID_ARGUMENT` if two points collide, if a coordinate is not finite, or unless there
/// is a whole number of samples. The place has a trajectory as its curve, and the sample as its step.
mcv_status mcv_braid_from_trajectories(mcv_workspace *workspace,
                                       const double *points,
                                       size_t point_count,
                                       size_t strands,
                                       mcv_braid **out);

/// The same from three columns of a table. Each row says where one trajectory is at one time. Rows may
/// come in any order, and trajectories may have any numbers.
///
/// Errors: those of `mcv_braid_from_trajectories()`; also unless each trajectory has exactly one row for
/// each time.
mcv_status mcv_braid_from_table(mcv_workspace *workspace,
                                const double *times,
                                const uint32_t *trajectories,
                                const double *points,
                                size_t row_count,
                                mcv_braid **out);

/// Frees a braid.
void mcv_braid_free(mcv_braid *braid);

/// The number of strands.
size_t mcv_braid_strands(const mcv_braid *braid);

/// The number of letters.
size_t mcv_braid_letter_count(const mcv_braid *braid);

/// The letters, in the order of time. There are `mcv_braid_letter_count()` of them.
const int32_t *mcv_braid_letters(const mcv_braid *braid);

/// The trajectory that starts in each place, from left to right. There are `mcv_braid_strands()` of them.
const uint32_t *mcv_braid_trajectories(const mcv_braid *braid);

/// The letters as a word for the disc with as many punctures, such as "1 -2".
mcv_status mcv_braid_word(mcv_workspace *workspace, const mcv_braid *braid, mcv_text **out);

/// The natural logarithm of the factor by which the braid stretches lines, in linear time.
///
/// The lines start upright, one between each two neighbouring strands. Their length is how often they
/// must cross the level line through the strands. The braid is applied `iterations` times, and the
/// factor is that of the last time. So with 1 it measures the motion as it was, and with more it tends
/// to the entropy of a pseudo-Anosov braid.
///
/// Errors: `MCV_INVALID_ARGUMENT` for no iterations; `MCV_TOO_LARGE` if the braid undoes so much of its
/// own stretching that rounding would decide the answer.
///
/// Defaults in the bindings: `iterations = 1`.
mcv_status mcv_braid_growth(mcv_workspace *workspace,
                            const mcv_braid *braid,
                            uint32_t iterations,
                            double *out);

/* ==== Where a drawing crosses edges (MCV_HAS_PICTURES) ======================================== */

/// Where a step of a drawing on a dual crosses an edge of the original surface. It can go at
/// `(lane + 1) / (lanes + 1)` of the way from the origin of half-edge `2 * edge` to that of its twin.
typedef struct mcv_edge_point {
  /// The edge, which has the same number on both surfaces.
  uint32_t edge;
  /// The step's lane, below `lanes`.
  uint32_t lane;
  /// How many steps of the drawing are on this edge.
  uint32_t lanes;
} mcv_edge_point;

/// Writes one point for each step of the closed curves of a drawing on this surface. On the dual of
/// a triangle mesh, the segments between successive points cross exactly as the drawing does.
/// O(n log n).
mcv_status mcv_edge_points(mcv_workspace *workspace,
                           const mcv_surface *surface,
                           const mcv_drawing *drawing,
                           mcv_edge_point *out);

/// As `mcv_edge_points()`. After the points of the curves come those of the arcs: one for each
/// step, which is two fewer than an arc that is not empty has entries.
mcv_status mcv_edge_points_with_arcs(mcv_workspace *workspace,
                                     const mcv_surface *surface,
                                     const mcv_drawing *drawing,
                                     mcv_edge_point *out);

/* ==== Pictures of polygons (MCV_HAS_PICTURES) ================================================= */

/// The SVG of a drawing on the polygons of this surface, with one colour for each curve and a dot
/// on each crossing. The curves `before`, unless NULL, are shown on its left.
///
/// Errors: `MCV_TOO_LARGE` beyond the `MCV_MAX_PICTURE_` limits.
mcv_status mcv_picture(mcv_workspace *workspace,
                       const mcv_surface *surface,
                       const mcv_drawing *drawing,
                       const mcv_curves *before,
                       mcv_text **out);

/// As `mcv_picture()`. What is shown `before` may have arcs too.
mcv_status mcv_picture_with_arcs(mcv_workspace *workspace,
                                 const mcv_surface *surface,
                                 const mcv_drawing *drawing,
                                 const mcv_curves_with_arcs *before,
                                 mcv_text **out);

/* ==== Pictures of meshes and of the plane (MCV_HAS_GEOMETRY, MCV_HAS_PICTURES) ================ */

/// The camera, the labels and the colours of a picture of a mesh. NULL, or all zeros after `size`,
/// gives the defaults. Labels and colours are for the closed curves and then the arcs; or, in a picture
/// of a split mesh, for the patches. Any that are left out keep their defaults.
typedef struct mcv_picture_options {
  /// `sizeof(mcv_picture_options)`.
  size_t size;
  /// The names in the legend, in UTF-8.
  const char *const *labels;
  /// The number of those.
  size_t label_count;
  /// Each is 0xRRGGBB.
  const uint32_t *colours;
  /// The number of those.
  size_t colour_count;
  /// Keeps the next field at the same offset on every platform of one width. It must be 0.
  size_t reserved;
  /// The direction from the middle of the mesh to the camera. Zeros choose one that shows the curves.
  double camera[3];
  /// The direction that points up on the page. Zeros choose one of the mesh's axes.
  double up[3];
} mcv_picture_options;

/// A web page that shows polylines on this mesh, with those `before`, unless NULL, on their left.
/// It is one file that needs WebGL 2 and no network, and opens on a view that shows the curves.
///
/// Errors: `MCV_INVALID_ARGUMENT` for polylines that are far from the mesh, or in the plane.
mcv_status mcv_mesh_viewer(mcv_workspace *workspace,
                           const mcv_mesh *mesh,
                           const mcv_polylines *polylines,
                           const mcv_polylines *before,
                           mcv_text **out);

/// The view that this page opens on, as a line drawing in SVG.
mcv_status mcv_mesh_picture(mcv_workspace *workspace,
                            const mcv_mesh *mesh,
                            const mcv_polylines *polylines,
                            const mcv_polylines *before,
                            mcv_text **out);

/// As `mcv_mesh_viewer()`, with a camera, labels and colours. `before` and `options` may be NULL.
///
/// Errors: also `MCV_INVALID_ARGUMENT` for a direction that is not finite, a camera that looks along
/// the up direction, or a number that is no colour.
mcv_status mcv_mesh_viewer_with(mcv_workspace *workspace,
                                const mcv_mesh *mesh,
                                const mcv_polylines *polylines,
                                const mcv_polylines *before,
                                const mcv_picture_options *options,
                                mcv_text **out);

/// The same for `mcv_mesh_picture()`.
mcv_status mcv_mesh_picture_with(mcv_workspace *workspace,
                                 const mcv_mesh *mesh,
                                 const mcv_polylines *polylines,
                                 const mcv_polylines *before,
                                 const mcv_picture_options *options,
                                 mcv_text **out);

/// As `mcv_mesh_viewer_with()`, with a colour for each patch and dark lines for the curves.
mcv_status mcv_split_mesh_viewer(mcv_workspace *workspace,
                                 const mcv_split_mesh *split,
                                 const mcv_picture_options *options,
                                 mcv_text **out);

/// The same as SVG.
mcv_status mcv_split_mesh_picture(mcv_workspace *workspace,
                                  const mcv_split_mesh *split,
                                  const mcv_picture_options *options,
                                  mcv_text **out);

/// The SVG of what `mcv_plane_traced_untangle()` has drawn, among the obstacles. With `before`, the curves as they were given
/// are shown on its left.
///
/// Errors: `MCV_TOO_LARGE` beyond the `MCV_MAX_PICTURE_` limits; `MCV_INVALID_ARGUMENT` for the
/// polylines of a mesh.
mcv_status mcv_plane_traced_picture(mcv_workspace *workspace,
                                    const mcv_plane_traced *traced,
                                    const mcv_polylines *drawn,
                                    bool before,
                                    mcv_text **out);

/// The SVG of any polylines among the obstacles of this plane, such as routes, with one colour for each.
///
/// Errors: those of `mcv_plane_traced_picture()`.
mcv_status mcv_plane_picture(mcv_workspace *workspace,
                             const mcv_plane *plane,
                             const mcv_polylines *drawn,
                             mcv_text **out);

/* ==== Limits ================================================================================== */

/// The most half-edges in a map.
#define MCV_MAX_HALF_EDGES (1 << 29)

/// The most steps in the curves of one call: as given, once tightened, and as drawn.
#define MCV_MAX_STEPS (1 << 29)

/// The most curves in one call.
#define MCV_MAX_CURVES (1 << 29)

/// The most curves in an intersection matrix.
#define MCV_MAX_MATRIX_CURVES (1 << 14)

/// The most steps that the words of one call may expand to, all together.
#define MCV_MAX_WORD_STEPS (1 << 27)

/// The deepest that brackets may nest in a word.
#define MCV_MAX_WORD_NESTING 1000

/// The most half-edges, and the most curves, steps and arcs in each half, of a picture.
#define MCV_MAX_PICTURE_PARTS (1 << 12)

/// The most crossings in each half of a picture.
#define MCV_MAX_PICTURE_CROSSINGS (1 << 16)

/// The most points of the obstacles, and of the given curves, in a picture of the plane. The drawn
/// curves may have 64 times as many.
#define MCV_MAX_PICTURE_POINTS (1 << 16)

/// The most triangles of a mesh in the viewer. Its script keeps their corners in a `Map`, which in
/// Chromium holds 2²⁴ entries.
#define MCV_MAX_VIEWER_TRIANGLES ((1 << 24) / 3)

/// The most bits in a normal coordinate or a power. An intersection number may have twice as many.
#define MCV_MAX_BITS (1 << 22)

/// The most letters that a word in twists may expand to. A power of one name is one letter.
#define MCV_MAX_TWIST_LETTERS (1 << 24)

/// The most that the normal coordinates of a curve to twist along may add up to, once flips have
/// made it short. Only a triangulation with about as many edges can reach it.
#define MCV_MAX_TWIST_STEPS (1 << 20)

/// The most routes that one call finds.
#define MCV_MAX_ROUTES (1 << 14)

/// The most images of one curve that the search for a Nielsen–Thurston type looks at. Beyond this
/// limit and the next, a call does not fail: the type is undecided.
#define MCV_MAX_ITERATES (1 << 14)

/// The most splits of a train track, or flips of a triangulation, in one step of that search.
#define MCV_MAX_SPLITS (1 << 22)

/// The most bits after the point to which a dilatation or a lamination is given.
#define MCV_MAX_DILATATION_BITS (1 << 20)

/// The most threads that one call uses.
#define MCV_MAX_THREADS 32

/// The greatest length of a census.
#define MCV_MAX_CENSUS_LENGTH (1 << 10)

#ifdef __cplusplus
}
#endif

#endif
