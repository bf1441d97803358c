/* Known answers through every function. It is also built against the frozen header, so it uses
 * only what that declares. */
#include "check.h"

static mcv_workspace *w;

static bool equal(const uint32_t *a, size_t a_length, const uint32_t *b, size_t b_length) {
    return a_length == b_length && !memcmp(a, b, 4 * a_length);
}

/* Frees the list. */
static bool list_is(mcv_curve_list *list, const uint32_t *steps, size_t length) {
    mcv_curves curves = mcv_curve_list_curves(list);
    bool same = equal(curves.steps, curves.offsets[curves.count], steps, length);
    return mcv_curve_list_free(list), same;
}

/* Frees the drawing. */
static uint64_t crossings_of(mcv_drawing *drawing) {
    uint64_t crossings = mcv_drawing_crossings(drawing);
    return mcv_drawing_free(drawing), crossings;
}

static void numbers(const mcv_surface *torus) {
    /* The offsets need not start at 0. */
    mcv_curves two = {(const uint32_t[]){99, 0, 0, 2}, (const size_t[]){1, 3, 4}, 2};
    mcv_curves none = {NULL, NULL, 0}, empty = {NULL, (const size_t[]){0, 0}, 1};
    uint64_t count, matrix[4];
    int64_t sum;
    OK(mcv_intersection_number(w, torus, &two, &count));
    CHECK(count == 3);
    OK(mcv_intersection_matrix(w, torus, &two, matrix));
    CHECK(matrix[0] == 1 && matrix[1] == 2 && matrix[2] == 2 && matrix[3] == 0);
    OK(mcv_intersection_number_between(w, torus, CURVE(0, 0), CURVE(2), &count));
    CHECK(count == 2);
    OK(mcv_algebraic_intersection_number(w, torus, CURVE(2), CURVE(0, 0), &sum));
    CHECK(sum == -2);
    OK(mcv_intersection_number(w, torus, &none, &count));
    CHECK(count == 0);
    OK(mcv_intersection_number(w, torus, &empty, &count));
    OK(mcv_intersection_matrix(w, torus, &none, NULL));
}

static void drawings(const mcv_surface *torus) {
    mcv_curves cross = {(const uint32_t[]){0, 2}, (const size_t[]){0, 1, 2}, 2};
    mcv_drawing *drawing;
    mcv_crossing_iterator *iterator;
    mcv_crossing found[2];
    OK(mcv_minimal_position(w, torus, CURVE(0, 0, 2, 2, 2), &drawing));
    CHECK(mcv_drawing_curves(drawing).offsets[1] == 5 && crossings_of(drawing) == 0);
    OK(mcv_short_minimal_position(w, torus, CURVE(0, 2, 3, 0), &drawing));
    CHECK(mcv_drawing_curves(drawing).offsets[1] == 2 && crossings_of(drawing) == 1);
    OK(mcv_weighted_short_minimal_position(w, torus, &cross, STEPS(3, 4), &drawing));
    CHECK(crossings_of(drawing) == 1);
    const mcv_curves_with_arcs detour = {.size = sizeof detour, .curves = *CURVE(0, 2, 0, 3, 2)};
    OK(mcv_shortest_minimal_position(w, torus, &detour, NULL, 0, &drawing));
    CHECK(mcv_drawing_curves(drawing).offsets[1] == 3 && crossings_of(drawing) == 0);
    mcv_curve_list *paths;
    OK(mcv_shortest_homotopic_paths(w, torus, CURVE(2, 0, 3), STEPS(3, 4), &paths));
    mcv_curves path = mcv_curve_list_curves(paths);
    CHECK(equal(path.steps, path.offsets[1], STEPS(0)));
    mcv_curve_list_free(paths);
    OK(mcv_best_lanes(w, torus, CURVE(0, 0, 2, 2, 2), &drawing));
    CHECK(crossings_of(drawing) == 2);
    OK(mcv_drawing_new(w, torus, CURVE(0, 0, 2), STEPS(0, 1, 0), &drawing));
    CHECK(equal(mcv_drawing_lanes(drawing), 3, STEPS(0, 1, 0)) && crossings_of(drawing) == 2);

    OK(mcv_best_lanes(w, torus, &cross, &drawing));
    OK(mcv_crossings(w, torus, drawing, &iterator));
    CHECK(mcv_crossing_iterator_next(iterator, found, 0) == 0);
    CHECK(mcv_crossing_iterator_next(iterator, found, 2) == 1);
    CHECK(found->curves[0] == 0 && found->curves[1] == 1 && found->sign == 1 && found->vertex == 0);
    CHECK(mcv_crossing_iterator_next(iterator, found, 2) == 0);
    mcv_crossing_iterator_free(iterator);

    mcv_edge_point points[2];
    mcv_text *svg;
    OK(mcv_edge_points(w, torus, drawing, points));
    CHECK(points[1].edge == 1 && points[1].lane == 0 && points[1].lanes == 1);
    OK(mcv_picture(w, torus, drawing, NULL, &svg));
    CHECK(strstr(mcv_text_data(svg), "</svg>"));
    mcv_text_free(svg);
    mcv_drawing_free(drawing);
}

static void classes(const mcv_surface *torus) {
    mcv_classification facts;
    mcv_array *one, *other;
    mcv_curve_list *basis;
    uint64_t exponent;
    int64_t homology[2];
    bool yes;
    OK(mcv_classify(w, torus, STEPS(0, 0, 0), &facts));
    CHECK(facts.exponent == 3 && facts.crossings == 2 && !facts.simple && !facts.contractible);
    CHECK(!mcv_fills(w, torus, CURVE(0, 2), &yes) && !yes);
    CHECK(!mcv_is_contractible(w, torus, STEPS(0, 2, 1, 3), &yes) && yes);
    CHECK(!mcv_are_freely_homotopic(w, torus, STEPS(2), STEPS(3), &yes) && !yes);
    CHECK(!mcv_are_homotopic_paths(w, torus, STEPS(0, 2), STEPS(2, 0), &yes) && yes);
    for (int32_t direction = MCV_DIRECTED; direction <= MCV_UNDIRECTED; direction++) {
        OK(mcv_canonical_key(w, torus, STEPS(0, 2), direction, &one));
        OK(mcv_canonical_key(w, torus, STEPS(1, 3), direction, &other));
        CHECK(equal(mcv_array_data(one), mcv_array_length(one), mcv_array_data(other),
                    mcv_array_length(other)) == (direction == MCV_UNDIRECTED));
        mcv_array_free(one), mcv_array_free(other);
    }
    OK(mcv_primitive_root(w, torus, STEPS(3, 3), &one, &exponent));
    CHECK(exponent == 2 && equal(mcv_array_data(one), mcv_array_length(one), STEPS(3)));
    mcv_array_free(one);
    OK(mcv_homology_basis(w, torus, &basis));
    OK(mcv_homology_class(w, torus, mcv_curve_list_curves(basis).steps + 1, 1, homology));
    CHECK(mcv_surface_homology_rank(torus) == 2 && homology[0] == 0 && homology[1] == 1);
    mcv_curve_list_free(basis);
}

static void words(void) {
    mcv_surface *surface;
    mcv_curve_list *list;
    mcv_component component;
    mcv_text *text;
    uint64_t count;
    OK(mcv_surface_from_polygon(w, "abAB", &surface));
    OK(mcv_curves_from_words(w, surface, (const char *[]){"a^99999", "b^99999"}, 2, &list));
    mcv_curves curves = mcv_curve_list_curves(list);
    OK(mcv_intersection_number(w, surface, &curves, &count));
    CHECK(count == 99999ull * 99999 + 2 * 99998);
    mcv_curve_list_free(list), mcv_surface_free(surface);

    OK(mcv_surface_from_rotation(w, "aAbB | holes: all", &surface));
    CHECK(mcv_surface_hole_count(surface) == 3 && mcv_surface_holes(surface)[0] < 4);
    mcv_surface_free(surface);

    OK(mcv_surface_standard(w, 1, 2, &surface));
    CHECK(mcv_surface_components(surface, NULL, 0) == 1);
    CHECK(mcv_surface_components(surface, &component, 1) == 1);
    CHECK(component.genus == 1 && component.holes == 2 && component.edges == 4);
    OK(mcv_spell(w, surface, STEPS(0, 3, 6), &text));
    CHECK(!strcmp(mcv_text_data(text), "a1 B1 c2") && mcv_text_length(text) == 8);
    mcv_text_free(text), mcv_surface_free(surface);
}

static void meshes(void) {
    /* Three triangles round vertex 1, numbered from 1. The last is wound the wrong way. */
    static const uint32_t fan[] = {1, 2, 3, 1, 3, 4, 1, 2, 4};
    mcv_mesh_options options = {sizeof options, 1, 4};
    mcv_surface *mesh, *dual;
    mcv_curve_list *list, *loops;
    mcv_notice notice;
    static const uint32_t loose[] = {0, 1, 2, 3, 4, 5, 1, 4, 0};
    OK(mcv_surface_from_welded_faces(w, loose, NULL, 3, STEPS(0, 1, 2, 2, 1, 5), NULL,
                                     MCV_MESH_CLEAN, &mesh));
    CHECK(mcv_surface_notices(mesh, &notice, 1) == 2 && notice.kind == MCV_NOTICE_VERTEX_WELDED);
    CHECK(equal(notice.places, notice.place_count, STEPS(3, 4)) && mcv_surface_hole_count(mesh) == 1);
    mcv_surface_free(mesh);
    CHECK(mcv_surface_from_welded_faces(w, fan, NULL, 3, NULL, 0, NULL, 4, &mesh) ==
          MCV_INVALID_ARGUMENT);
    OK(mcv_surface_from_faces(w, fan, (const size_t[]){0, 3, 6, 9}, 3, &options, &mesh));
    CHECK(mcv_surface_notices(mesh, &notice, 1) == 1 && notice.kind == MCV_NOTICE_WINDING_REPAIRED);
    CHECK(equal(notice.places, notice.place_count, STEPS(3)) && strstr(notice.message, "1 face"));
    CHECK(mcv_surface_origin(mesh, 2) == 2 && mcv_surface_origin(mesh, 12) == MCV_NONE);
    CHECK(mcv_surface_left_face(mesh, 2) == 1 && mcv_surface_left_face(mesh, 3) == MCV_NONE);
    OK(mcv_curves_from_vertices(w, mesh, CURVE(2, 3, 1, 2), &list));
    mcv_curves curves = mcv_curve_list_curves(list);
    OK(mcv_vertex_loops(w, mesh, &curves, &loops));
    CHECK(list_is(list, STEPS(2, 4, 0)) && list_is(loops, STEPS(2, 3, 1)));
    OK(mcv_curves_from_waypoints(w, mesh, CURVE(2, 3), NULL, 0, &list));
    CHECK(list_is(list, STEPS(2, 3)));
    OK(mcv_curves_from_waypoints(w, mesh, CURVE(2, 3), STEPS(1, 9, 1, 9, 9, 9), &list));
    CHECK(list_is(list, STEPS(1, 5, 4, 0)));

    OK(mcv_surface_dual(w, mesh, MCV_PUNCTURES_AT, STEPS(1), &dual));
    CHECK(mcv_surface_hole_count(dual) == 2);
    OK(mcv_curves_from_faces(w, dual, CURVE(1, 2, 3), &list));
    OK(mcv_curves_from_edges(w, dual, CURVE(1, 3, 1, 4, 1, 2), &loops));
    CHECK(list_is(loops, mcv_curve_list_curves(list).steps, 3));
    mcv_curve_list_free(list), mcv_surface_free(dual), mcv_surface_free(mesh);
}

int main(void) {
    mcv_surface *torus;
    CHECK(atoi(mcv_version()) == MCV_VERSION_MAJOR);
    OK(mcv_workspace_new(&w));
    OK(mcv_surface_from_half_edges(w, STEPS(2, 3, 1, 0), NULL, 0, &torus));
    CHECK(equal(mcv_surface_next(torus), mcv_surface_half_edge_count(torus), STEPS(2, 3, 1, 0)));
    numbers(torus), drawings(torus), classes(torus), words(), meshes();
    mcv_surface_free(torus);
    mcv_workspace_free(w);
}
