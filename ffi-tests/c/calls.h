/* Every entry point that takes a workspace, in one shape: run it on a scene, check that a failure
 * wrote nothing, and reduce a result to a digest.
 *
 * A row in EVERY_CALL puts a function into the tests of allocation, memory limits, cancelling and
 * stack. It runs on each scene where it succeeds. For a new kind of result, add a member to
 * `outputs` and a function that digests and frees it; for a new kind of input, a field to `scene`. */
#ifndef CALLS_H
#define CALLS_H

#include "arc_calls.h"
#include "batch_calls.h"
#include "scenes.h"
#include "twist_calls.h"
#include "cycle_calls.h"
#include "census_calls.h"
#include "handle_calls.h"

static uint64_t hash(uint64_t digest, const void *data, size_t size) {
    for (size_t i = 0; i < size; i++)
        digest = (digest ^ ((const unsigned char *)data)[i]) * 1099511628211u + 1;
    return digest;
}

static uint64_t of_curves(mcv_curves curves) {
    uint64_t digest = hash(0, curves.offsets, (curves.count + 1) * sizeof(size_t));
    return hash(digest, curves.steps, 4 * curves.offsets[curves.count]);
}

/* These free the object. */
static uint64_t of_surface(mcv_surface *it) {
    uint64_t digest = hash(0, mcv_surface_next(it), 4 * mcv_surface_half_edge_count(it));
    return mcv_surface_free(it), digest;
}
static uint64_t of_list(mcv_curve_list *it) {
    uint64_t digest = of_curves(mcv_curve_list_curves(it));
    return mcv_curve_list_free(it), digest;
}
static uint64_t of_drawing(mcv_drawing *it) {
    mcv_curves curves = mcv_drawing_curves(it);
    uint64_t digest = of_curves(curves) + mcv_drawing_crossings(it);
    digest = hash(digest, mcv_drawing_lanes(it), 4 * curves.offsets[curves.count]);
    mcv_curves arcs = mcv_drawing_arcs(it);
    digest = hash(digest + of_curves(arcs), mcv_drawing_arc_lanes(it), 4 * arcs.offsets[arcs.count]);
    return mcv_drawing_free(it), digest;
}
static uint64_t of_array(mcv_array *it) {
    uint64_t digest = hash(0, mcv_array_data(it), 4 * mcv_array_length(it));
    return mcv_array_free(it), digest;
}
static uint64_t of_sparse(mcv_sparse_matrix *it) {
    const size_t rows = mcv_sparse_matrix_row_count(it), *offsets = mcv_sparse_matrix_offsets(it);
    uint64_t digest = hash(0, offsets, (rows + 1) * sizeof *offsets);
    digest = hash(digest, mcv_sparse_matrix_columns(it), 4 * offsets[rows]);
    digest = hash(digest, mcv_sparse_matrix_values(it), 8 * offsets[rows]);
    return mcv_sparse_matrix_free(it), digest;
}
static uint64_t of_text(mcv_text *it) {
    uint64_t digest = hash(0, mcv_text_data(it), mcv_text_length(it) + 1);
    return mcv_text_free(it), digest;
}
static uint64_t of_iterator(mcv_crossing_iterator *it) {
    static mcv_crossing first[100];
    size_t count = mcv_crossing_iterator_next(it, first, COUNT(first));
    return mcv_crossing_iterator_free(it), hash(0, first, count * sizeof *first);
}

static uint64_t of_mesh(mcv_mesh *it) {
    uint64_t digest = hash(0, mcv_mesh_edge_lengths(it), 8 * mcv_mesh_edges(it, NULL, 0));
    return mcv_mesh_free(it), digest;
}
static uint64_t of_traced(mcv_traced *it) {
    uint64_t digest = of_curves(mcv_traced_curves(it).curves) + of_curves(mcv_traced_curves(it).arcs);
    return mcv_traced_free(it), digest;
}
static uint64_t of_plane(mcv_plane *it) {
    const mcv_surface *surface = mcv_plane_surface(it);
    uint64_t digest = hash(0, mcv_surface_next(surface), 4 * mcv_surface_half_edge_count(surface));
    return mcv_plane_free(it), digest;
}
static uint64_t of_plane_traced(mcv_plane_traced *it) {
    const mcv_curves_with_arcs all = mcv_plane_traced_curves(it);
    uint64_t digest = of_curves(all.curves) + of_curves(all.arcs);
    return mcv_plane_traced_free(it), digest;
}
static uint64_t of_polylines(mcv_polylines *it) {
    mcv_polyline lines[8];
    size_t count = mcv_polylines_curves(it, lines, 4);
    CHECK(count <= 4 && (count += mcv_polylines_arcs(it, lines + count, 4)) <= 8);
    uint64_t digest = mcv_polylines_crossings(it);
    for (size_t i = 0; i < count; i++)
        digest = hash(digest, lines[i].points, 8 * lines[i].dimension * lines[i].point_count);
    return mcv_polylines_free(it), digest;
}

static uint64_t of_seams(mcv_polylines *it) {
    mcv_polyline first = {0};
    uint64_t digest = mcv_polylines_arcs(it, &first, 1);
    digest = hash(digest, mcv_polylines_shares(it, 0), 8 * first.point_count);
    return mcv_polylines_free(it), digest;
}
static uint64_t of_split(mcv_split_mesh *it) {
    uint64_t digest = of_curves(mcv_split_mesh_faces(it)) + of_curves(mcv_split_mesh_arcs(it));
    digest = hash(digest, mcv_split_mesh_vertices(it), 24 * mcv_split_mesh_vertex_count(it));
    return mcv_split_mesh_free(it), digest;
}

static uint64_t of_routes(mcv_shortest_routes *it) {
    const char *signature = mcv_shortest_routes_signature(it, 1);
    uint64_t digest = hash(of_curves(mcv_shortest_routes_keys(it)), signature, signature ? strlen(signature) : 0);
    return mcv_shortest_routes_free(it), digest;
}

/* Room for the outputs of any call. */
static union outputs {
    mcv_surface *surface;
    mcv_curve_list *list;
    mcv_drawing *drawing;
    mcv_text *text;
    mcv_sparse_matrix *sparse;
    mcv_twisted *twisted;
    mcv_mapping_class *mapping_class;
    mcv_nielsen_thurston *found;
    uint32_t order;
    int32_t conjugacy;
    mcv_integer_list *integers;
    mcv_ideal_triangulation *triangulation;
    mcv_normal_component_list *components;
    mcv_cut_mesh *cut;
    mcv_piece_list *pieces;
    mcv_handle_list *handles;
    mcv_capped_mesh *capped;
    mcv_braid *braid;
    mcv_counts *census;
    mcv_census_iterator *listed;
    size_t width;
    mcv_crossing_iterator *iterator;
    struct { mcv_array *array; uint64_t exponent; } root;
    mcv_classification facts, classes[16];
    mcv_arc_classification arc_facts;
    mcv_mesh *mesh;
    mcv_traced *traced;
    mcv_plane *plane;
    mcv_plane_traced *plane_traced;
    mcv_polylines *polylines;
    mcv_shortest_routes *routes;
    mcv_split_mesh *split;
    double real;
    uint64_t counts[64];
    int64_t signed_counts[64];
    bool truth;
} out;

static mcv_edge_point points[1 << 20];
static double reals[1 << 17];
static mcv_crossing_point crossing_points[1 << 12];

static mcv_edge_point *points_for(const scene *s) {
    CHECK(s->drawn.offsets[s->drawn.count] <= COUNT(points));
    CHECK(s->with_arcs.lane_count <= COUNT(points));
    return points;
}

/* Not every scene has arcs. */
static mcv_status shortest_closed_curves(mcv_workspace *w, const mcv_surface *surface, const mcv_curves *curves,
                                         const uint32_t *weights, size_t count, mcv_drawing **drawing) {
    const mcv_curves_with_arcs all = {.size = sizeof all, .curves = *curves};
    return mcv_shortest_minimal_position(w, surface, &all, weights, count, drawing);
}

/* Two solids with a wall between them, a fin, a collapsed face and two duplicates. */
static const uint32_t FAULTY[] = {0, 2, 1, 0, 1, 3, 1, 2, 3, 0, 3, 2, 0, 1, 6, 0, 4, 1,
                                  1, 4, 6, 0, 6, 4, 0, 3, 5, 2, 6, 1, 1, 3, 0, 3, 5, 0};

#define SURFACE of_surface(out.surface), &out.surface
#define LIST of_list(out.list), &out.list
#define DRAWING of_drawing(out.drawing), &out.drawing
#define TEXT of_text(out.text), &out.text
#define COUNTS hash(0, &out, sizeof out), out.counts
#define SIGNED hash(0, &out, sizeof out), out.signed_counts
#define TRUTH out.truth, &out.truth
#define S s->surface
#define NTH(i) s->curves.steps + s->curves.offsets[i], s->curves.offsets[i + 1] - s->curves.offsets[i]
#define LANES mcv_drawing_lanes(s->drawing), s->drawn.offsets[s->drawn.count]
#define WEIGHTS s->weights, s->edge_count

/* Each row is a function, the digest of its result and its last argument, and those before it. */
#define EVERY_CALL(X) \
    ARC_CALLS(X) \
    BATCH_CALLS(X) \
    TWIST_CALLS(X) \
    CYCLE_CALLS(X) \
    CENSUS_CALLS(X) \
    GEOMETRY_CALLS(X) \
    HANDLE_CALLS(X) \
    BRAID_CALLS(X) \
    PLANE_CALLS(X) \
    X(mcv_surface_from_half_edges, SURFACE, mcv_surface_next(S), 2 * s->edge_count, \
      mcv_surface_holes(S), mcv_surface_hole_count(S)) \
    X(mcv_surface_from_polygon, SURFACE, s->name) \
    X(mcv_surface_from_rotation, SURFACE, s->name) \
    X(mcv_surface_standard, SURFACE, (uint32_t)s->edge_count, (uint32_t)mcv_surface_hole_count(S)) \
    X(mcv_surface_from_faces, SURFACE, s->triangles, NULL, s->triangle_count, NULL) \
    X(mcv_surface_from_welded_faces, SURFACE, FAULTY, NULL, 12, STEPS(0, 1, 2, 3, 4, 5, 2), NULL, \
      MCV_MESH_REPAIR) \
    X(mcv_surface_dual, SURFACE, S, MCV_PUNCTURES_AT, STEPS(0)) \
    X(mcv_curves_from_words, LIST, S, (const char *const *)s->words, WORDS) \
    X(mcv_paths_from_words, LIST, S, (const char *const *)s->words, WORDS) \
    X(mcv_spell, TEXT, S, NTH(0)) \
    X(mcv_curves_from_vertices, LIST, S, &s->loops) \
    X(mcv_curves_from_waypoints, LIST, S, &s->loops, WEIGHTS) \
    X(mcv_curves_from_faces, LIST, S, &s->loops) \
    X(mcv_curves_from_edges, LIST, S, &s->edges) \
    X(mcv_vertex_loops, LIST, S, &s->curves) \
    X(mcv_intersection_number, COUNTS, S, &s->curves) \
    X(mcv_intersection_number_between, COUNTS, S, &s->curves, &s->drawn) \
    X(mcv_algebraic_intersection_number, SIGNED, S, &s->curves, &s->drawn) \
    X(mcv_intersection_matrix, COUNTS, S, &s->curves) \
    X(mcv_sparse_intersection_matrix, of_sparse(out.sparse), &out.sparse, S, \
      (&(mcv_curves_with_arcs){sizeof A->given, s->curves, {NULL, NULL, 0}, MCV_ENDS_SLIDE})) \
    X(mcv_minimal_position, DRAWING, S, &s->curves) \
    X(mcv_short_minimal_position, DRAWING, S, &s->curves) \
    X(mcv_weighted_short_minimal_position, DRAWING, S, &s->curves, WEIGHTS) \
    X(shortest_closed_curves, DRAWING, S, &s->few, WEIGHTS) \
    X(mcv_shortest_minimal_position, DRAWING, AS, &A->given, NULL, 0) \
    X(mcv_shortest_homotopic_paths, LIST, S, &s->few, WEIGHTS) \
    X(mcv_best_lanes, DRAWING, S, &s->drawn) \
    X(mcv_drawing_new, DRAWING, S, &s->drawn, LANES) \
    X(mcv_crossings, of_iterator(out.iterator), &out.iterator, S, s->drawing) \
    X(mcv_edge_points, hash(0, points, 12 * s->drawn.offsets[s->drawn.count]), points_for(s), S, \
      s->drawing) \
    X(mcv_picture, TEXT, S, s->sketch, &s->few) \
    X(mcv_classify, out.facts.crossings + out.facts.separating, &out.facts, S, NTH(1)) \
    X(mcv_fills, TRUTH, S, &s->curves) \
    X(mcv_is_contractible, TRUTH, S, NTH(0)) \
    X(mcv_are_freely_homotopic, TRUTH, S, NTH(0), NTH(0)) \
    X(mcv_are_homotopic_paths, TRUTH, S, NTH(0), NTH(0)) \
    X(mcv_canonical_key, of_array(out.root.array), &out.root.array, S, NTH(0), MCV_UNDIRECTED) \
    X(mcv_primitive_root, of_array(out.root.array) + out.root.exponent, &out.root.exponent, S, \
      NTH(2), &out.root.array) \
    X(mcv_homology_basis, LIST, S) \
    X(mcv_homology_class, SIGNED, S, NTH(0))

typedef struct outcome {
    mcv_status status;
    uint64_t digest;
} outcome;

static outcome failed(mcv_workspace *w, mcv_status status) {
    for (size_t i = 0; i < COUNT(out.counts); i++) CHECK(out.counts[i] == 0xABABABABABABABABu);
    CHECK(points[0].lanes == 0);
    CHECK(status != MCV_PANIC && mcv_workspace_error(w)[0]);
    return (outcome){status, 0};
}

#define DEFINE_EXPANDED(name, digest, last, ...) \
    static outcome run_##name(mcv_workspace *w, const scene *s) { \
        (void)s; /* A call may bring all its own arguments. */ \
        memset(&out, 0xAB, sizeof out); \
        points[0].lanes = 0; \
        mcv_status status = name(w, __VA_ARGS__, last); \
        return status ? failed(w, status) : (outcome){status, digest}; \
    }
#define DEFINE(...) DEFINE_EXPANDED(__VA_ARGS__)
EVERY_CALL(DEFINE)

typedef struct call {
    const char *name;
    outcome (*run)(mcv_workspace *, const scene *);
} call;

#define ROW(name, ...) {#name, run_##name},
static const call calls[] = {EVERY_CALL(ROW)};

enum { PICTURE_SIZE = 30 };

static bool same(outcome a, outcome b) { return a.status == b.status && a.digest == b.digest; }

/* Runs `test` for each call on each scene that it applies to, which must be one at least. Pictures
 * of meshes are slow, so only one size has them. */
static inline void for_every_call(size_t size, void (*test)(call, const scene *, outcome expected)) {
    bool applied[COUNT(calls)] = {false};
    for (int index = 0; index < SCENES; index++) {
        scene s;
        make_scene(&s, index, size);
        for (size_t i = 0; i < COUNT(calls); i++) {
            mcv_workspace *w;
            if (calls[i].run == run_mcv_picture && s.triangles && size != PICTURE_SIZE) continue;
            sprintf(context, "%s on %s, size %zu", calls[i].name, s.name, size);
            OK(mcv_workspace_new(&w));
            outcome expected = calls[i].run(w, &s);
            CHECK(same(calls[i].run(w, &s), expected));
            mcv_workspace_free(w);
            if (expected.status == MCV_OK) applied[i] = true, test(calls[i], &s, expected);
        }
        free_scene(&s);
    }
    for (size_t i = 0; i < COUNT(calls); i++) strcpy(context, calls[i].name), CHECK(applied[i]);
}

#endif
