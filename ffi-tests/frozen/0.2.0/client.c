/* A C user of release 0.2.0, which calls every function that the client of 0.1.0 does not. Never edit
 * it to suit a change. */
#include "../check.h"

static mcv_workspace *w;

/* A pointer to some curves with arcs, whose fields are given by name. */
#define WITH(...) (&(mcv_curves_with_arcs){.size = sizeof(mcv_curves_with_arcs), __VA_ARGS__})
#define WORDS(...) (const char *[]){__VA_ARGS__}, COUNT(((const char *[]){__VA_ARGS__}))
#define LISTS(list) mcv_curve_list_curves(list)

static bool near(double a, double b) { return a - b < 1e-9 && b - a < 1e-9; }

static bool steps_are(mcv_curves curves, const uint32_t *steps, size_t length) {
    return curves.offsets[curves.count] == length && !memcmp(curves.steps, steps, 4 * length);
}

/* Each of these frees its first argument. */
static bool list_is(mcv_curve_list *list, const uint32_t *steps, size_t length) {
    bool same = steps_are(LISTS(list), steps, length);
    return mcv_curve_list_free(list), same;
}

static size_t length_of(mcv_array *array) {
    size_t length = mcv_array_length(array);
    return mcv_array_free(array), length;
}

static uint64_t crossings_of(mcv_drawing *drawing) {
    uint64_t crossings = mcv_drawing_crossings(drawing);
    return mcv_drawing_free(drawing), crossings;
}

static bool text_has(mcv_text *text, const char *part) {
    bool has = strstr(mcv_text_data(text), part);
    return mcv_text_free(text), has;
}

static double first_arc_length(mcv_polylines *polylines) {
    mcv_polyline arc;
    CHECK(mcv_polylines_arcs(polylines, &arc, 1) >= 1 && !arc.closed);
    return mcv_polylines_free(polylines), arc.length;
}

static bool number_is(mcv_integer_list *list, const char *decimal) {
    mcv_text *text;
    OK(mcv_integer_to_decimal(w, mcv_integer_list_integers(list).items, &text));
    bool same = !strcmp(mcv_text_data(text), decimal);
    return mcv_text_free(text), mcv_integer_list_free(list), same;
}

/* Three wires across a disc, in reversed order. */
static void arcs(void) {
    mcv_surface *disc;
    mcv_curve_list *list;
    mcv_drawing *drawing;
    mcv_sparse_matrix *sparse;
    mcv_text *text;
    uint64_t count, matrix[9];
    int64_t sum;
    bool yes;
    OK(mcv_surface_from_rotation(w, "abcdef", &disc));
    OK(mcv_arcs_from_words(w, disc, WORDS("a::d", "b::e", "c::f"), &list));
    const mcv_curves wires = LISTS(list), second = {wires.steps, wires.offsets + 1, 1};
    const mcv_curves_with_arcs *all = WITH(.arcs = wires, .ends = MCV_ENDS_FIXED);
    const mcv_curves_with_arcs *one = WITH(.arcs = second, .ends = MCV_ENDS_FIXED);
    CHECK(!mcv_intersection_number_with_arcs(w, disc, all, &count) && count == 3);
    CHECK(!mcv_intersection_number_with_arcs(w, disc, WITH(.arcs = wires), &count) && count == 0);
    CHECK(!mcv_intersection_number_between_with_arcs(w, disc, one, all, &count) && count == 2);
    CHECK(!mcv_algebraic_intersection_number_with_arcs(w, disc, one, all, &sum) && sum == 0);
    CHECK(!mcv_intersection_matrix_with_arcs(w, disc, all, matrix) && !matrix[0] && matrix[1] == 1);
    CHECK(!mcv_fills_with_arcs(w, disc, all, &yes) && yes);
    OK(mcv_sparse_intersection_matrix(w, disc, all, &sparse));
    CHECK(mcv_sparse_matrix_row_count(sparse) == 3 && mcv_sparse_matrix_offsets(sparse)[3] == 6);
    CHECK(mcv_sparse_matrix_columns(sparse)[1] == 2 && mcv_sparse_matrix_values(sparse)[1] == 1);
    mcv_sparse_matrix_free(sparse);

    CHECK(!mcv_minimal_position_with_arcs(w, disc, all, &drawing) && crossings_of(drawing) == 3);
    OK(mcv_short_minimal_position_with_arcs(w, disc, all, NULL, 0, &drawing));
    CHECK(crossings_of(drawing) == 3);
    CHECK(!mcv_shortest_minimal_position(w, disc, all, NULL, 0, &drawing) && crossings_of(drawing) == 3);
    CHECK(!mcv_best_lanes_with_arcs(w, disc, all, &drawing) && crossings_of(drawing) == 3);
    OK(mcv_drawing_new_with_arcs(w, disc, all, STEPS(0, 0, 0, 0, 0, 0), &drawing));
    CHECK(steps_are(mcv_drawing_arcs(drawing), wires.steps, 6) && !mcv_drawing_arc_lanes(drawing)[5]);
    CHECK(!mcv_picture_with_arcs(w, disc, drawing, all, &text) && text_has(text, "</svg>"));
    CHECK(crossings_of(drawing) == 3);

    const uint32_t *a = wires.steps, *b = wires.steps + 2;
    mcv_arc_classification facts;
    mcv_array *key;
    CHECK(!mcv_spell_arc(w, disc, a, 2, &text) && text_has(text, "a::d"));
    OK(mcv_classify_arc(w, disc, a, 2, MCV_ENDS_FIXED, &facts));
    CHECK(!facts.trivial && facts.simple && facts.crossings == 0);
    CHECK(!mcv_are_homotopic_arcs(w, disc, a, 2, b, 2, MCV_ENDS_FIXED, &yes) && !yes);
    CHECK(!mcv_canonical_arc_key(w, disc, a, 2, MCV_ENDS_SLIDE, MCV_DIRECTED, &key) && !length_of(key));
    mcv_curve_list_free(list), mcv_surface_free(disc);

    OK(mcv_surface_from_half_edges_with_pins(w, STEPS(0, 1), STEPS(0, 1), STEPS(1), &disc));
    CHECK(mcv_surface_pin_count(disc) == 1 && mcv_surface_pins(disc)[0] == 1);
    mcv_surface_free(disc);

    OK(mcv_surface_from_polygon(w, "abcd", &disc));
    OK(mcv_paths_from_words(w, disc, WORDS("abc"), &list));
    const mcv_curves path = LISTS(list);
    mcv_curve_list *shortest;
    CHECK(!mcv_shortest_homotopic_paths(w, disc, &path, NULL, 0, &shortest) && list_is(shortest, STEPS(7)));
    CHECK(!mcv_canonical_path_key(w, disc, path.steps, 3, MCV_DIRECTED, &key) && length_of(key));
    mcv_curve_list_free(list), mcv_surface_free(disc);
}

/* The torus of seven vertices. */
static void cycles_and_pins(void) {
    uint32_t faces[42];
    for (uint32_t i = 0; i < 7; i++) {
        const uint32_t two[] = {i, (i + 1) % 7, (i + 3) % 7, i, (i + 3) % 7, (i + 2) % 7};
        memcpy(faces + 6 * i, two, sizeof two);
    }
    mcv_surface *torus, *pinned, *dual;
    mcv_curve_list *list, *other;
    mcv_array *cycle;
    mcv_cut_mesh *cut;
    size_t width;
    OK(mcv_surface_from_welded_faces(w, faces, NULL, 14, NULL, 0, NULL, MCV_MESH_CLEAN, &torus));
    CHECK(mcv_surface_genus(torus) == 1);
    CHECK(!mcv_shortest_cycle(w, torus, MCV_CYCLE_NON_SEPARATING, NULL, 0, &cycle) && length_of(cycle) == 3);
    OK(mcv_shortest_loop(w, torus, 5, MCV_CYCLE_NON_CONTRACTIBLE, NULL, 0, &cycle));
    CHECK(mcv_surface_origin(torus, mcv_array_data(cycle)[0]) == 5 && length_of(cycle) == 3);
    CHECK(!mcv_shortest_noose(w, torus, &cycle) && length_of(cycle) == 3);
    CHECK(!mcv_edge_width(w, torus, &width) && width == 3 && !mcv_face_width(w, torus, &width) && width == 3);
    CHECK(!mcv_shortest_homology_basis(w, torus, NULL, 0, &list) && LISTS(list).offsets[2] == 6);
    mcv_curve_list_free(list);

    OK(mcv_seams(w, torus, NULL, 0, NULL, 0, &list));
    OK(mcv_cut(w, torus, WITH(.curves = LISTS(list)), NULL, &cut));
    CHECK(mcv_cut_mesh_faces(cut).count == 14 && mcv_cut_mesh_old_faces(cut)[13] == 13);
    CHECK(mcv_cut_mesh_vertex_count(cut) == 8 + LISTS(list).offsets[LISTS(list).count]);
    CHECK(mcv_cut_mesh_old_vertices(cut)[6] == 6);
    mcv_cut_mesh_free(cut), mcv_curve_list_free(list);

    CHECK(!mcv_paths_from_vertices(w, torus, CURVE(0, 1, 3), &list) && list_is(list, STEPS(0, 2)));
    OK(mcv_surface_pin(w, torus, STEPS(0, 3), &pinned));
    OK(mcv_arcs_from_vertices(w, pinned, CURVE(0, 1, 3), &list));
    mcv_curves arcs = LISTS(list);
    CHECK(!mcv_vertex_paths(w, pinned, &arcs, &other) && list_is(other, STEPS(0, 1, 3)));
    OK(mcv_arcs_from_waypoints(w, pinned, CURVE(0, 1, 3), NULL, 0, &other));
    CHECK(list_is(other, arcs.steps, 4));
    mcv_curve_list_free(list);
    CHECK(mcv_arcs_from_vertices(w, pinned, CURVE(0, 3, 1, 0), &list) == MCV_THROUGH_PIN);
    CHECK(mcv_workspace_error_place(w, MCV_PLACE_ARC) == 0 && *mcv_workspace_error(w));
    CHECK(!strcmp(mcv_status_name(MCV_THROUGH_PIN), "MCV_THROUGH_PIN"));

    /* Face 0 is 0 1 3, and face 3 is 1 4 3. */
    mcv_drawing *drawing;
    mcv_edge_point point;
    OK(mcv_surface_dual(w, torus, MCV_PUNCTURES_AT, STEPS(0, 4), &dual));
    CHECK(!mcv_paths_from_faces(w, dual, CURVE(0, 3), &list) && list_is(list, STEPS(3)));
    OK(mcv_arcs_from_faces(w, dual, CURVE(0, 0, 3, 4), &list));
    CHECK(!mcv_arcs_from_edges(w, dual, CURVE(0, 1, 3, 4), &other) && list_is(other, LISTS(list).steps, 3));
    OK(mcv_best_lanes_with_arcs(w, dual, WITH(.arcs = LISTS(list)), &drawing));
    CHECK(!mcv_edge_points_with_arcs(w, dual, drawing, &point) && point.edge == 1 && point.lanes == 1);
    mcv_drawing_free(drawing), mcv_curve_list_free(list);
    mcv_surface_free(dual), mcv_surface_free(pinned), mcv_surface_free(torus);
}

static void in_turn(void *context, size_t count, mcv_task task, void *tasks) {
    (void)context;
    while (count) task(tasks, --count);
}

static bool always(void *context) { return context; }

static void batches_and_the_census(void) {
    mcv_surface *torus;
    mcv_curve_list *list, *keys;
    mcv_classification facts[3];
    uint64_t each[3];
    OK(mcv_surface_from_rotation(w, "abAB | holes: all", &torus));
    OK(mcv_curves_from_words(w, torus, WORDS("aab", "aabb", "baa"), &list));
    const mcv_curves many = LISTS(list);
    const mcv_curves_with_arcs *all = WITH(.curves = many);
    OK(mcv_workspace_set_threads(w, 2));
    CHECK(!mcv_self_intersection_numbers(w, torus, all, each) && each[0] == 0 && each[1] == 1);
    CHECK(!mcv_intersection_numbers_of_pairs(w, torus, all, all, each) && each[1] == 2);
    OK(mcv_workspace_set_parallel_for(w, 2, in_turn, NULL));
    CHECK(!mcv_intersection_numbers_against(w, torus, all, WITH(.curves = *CURVE(0)), each) && each[1] == 2);
    CHECK(!mcv_classifications(w, torus, &many, facts) && facts[0].simple && !facts[1].simple);
    OK(mcv_canonical_keys(w, torus, all, MCV_DIRECTED, &keys));
    const mcv_curves key = LISTS(keys);
    CHECK(key.count == 3 && !memcmp(key.steps, key.steps + key.offsets[2], 4 * key.offsets[1]));
    mcv_curve_list_free(keys), mcv_curve_list_free(list);

    mcv_counts *counts;
    mcv_census_iterator *classes;
    uint32_t steps[20 * 5];
    uint64_t crossings[20];
    size_t found;
    OK(mcv_census(w, torus, 5, UINT64_MAX, 0, &counts));
    CHECK(mcv_counts_length(counts) == 3 && mcv_counts_data(counts)[0] == 16);
    OK(mcv_census_classes(w, torus, 5, 0, MCV_CENSUS_UNDIRECTED, &classes));
    CHECK(!mcv_census_iterator_next(w, classes, steps, crossings, 20, &found) && found == 8 && !crossings[7]);
    mcv_census_iterator_free(classes), mcv_counts_free(counts);

    OK(mcv_workspace_set_cancel(w, always, w));
    CHECK(mcv_census(w, torus, 30, UINT64_MAX, 0, &counts) == MCV_CANCELLED);
    OK(mcv_workspace_set_cancel(w, NULL, NULL));
    mcv_surface *large;
    OK(mcv_workspace_set_memory_limit(w, 1000));
    CHECK(mcv_surface_standard(w, 100000, 0, &large) == MCV_MEMORY_LIMIT);
    OK(mcv_workspace_set_memory_limit(w, SIZE_MAX));

    mcv_drawing *drawing;
    mcv_crossing_iterator *iterator;
    OK(mcv_best_lanes(w, torus, CURVE(0), &drawing));
    CHECK(!mcv_crossings(w, torus, drawing, &iterator) && !mcv_crossing_iterator_status(iterator));
    mcv_crossing_iterator_free(iterator), mcv_drawing_free(drawing), mcv_surface_free(torus);
}

static void twists(void) {
    mcv_surface *torus;
    mcv_twisted *twisted;
    uint64_t count;
    OK(mcv_surface_standard(w, 1, 0, &torus));
    OK(mcv_twist(w, torus, WITH(.curves = *CURVE(2)), STEPS(0), 9, &twisted));
    mcv_curves image = mcv_twisted_curves(twisted);
    CHECK(!mcv_intersection_number_between(w, torus, &image, CURVE(2), &count) && count == 9);
    mcv_twisted_free(twisted);
    OK(mcv_apply(w, torus, WITH(.curves = *CURVE(2)), "t0^3 a1", CURVE(0), &twisted));
    CHECK(mcv_twisted_curves(twisted).offsets[1] == 5 && mcv_twisted_arcs(twisted).count == 0);
    mcv_twisted_free(twisted), mcv_surface_free(torus);
}

static void coordinates(void) {
    const uint64_t one = 1;
    const mcv_integers dynnikov = {(const mcv_integer[]){{NULL, 0, false}, {&one, 1, false}}, 2};
    mcv_surface *surface;
    mcv_ideal_triangulation *disc;
    mcv_integer_list *loop, *moved, *power, *result;
    mcv_curve_list *walks;
    mcv_normal_component_list *parts;
    mcv_normal_component part;
    bool yes;
    OK(mcv_surface_disc(w, 3, &surface));
    OK(mcv_ideal_triangulation_new(w, surface, &disc));
    OK(mcv_ideal_triangulation_coordinates_from_dynnikov(w, disc, &dynnikov, &loop));
    const mcv_integers pair = mcv_integer_list_integers(loop);
    CHECK(pair.count == mcv_ideal_triangulation_edges(disc));
    OK(mcv_ideal_triangulation_apply(w, disc, &pair, "(1 -2)^50", NULL, &moved));
    const mcv_integers image = mcv_integer_list_integers(moved);
    OK(mcv_ideal_triangulation_intersection_number_between(w, disc, &pair, &image, &result));
    CHECK(number_is(result, "708449696358523830150"));
    OK(mcv_ideal_triangulation_intersection_matrix(w, disc, (const mcv_integers[]){pair, image}, 2, &result));
    CHECK(mcv_integer_list_integers(result).items[1].length == 2 && number_is(result, "0"));
    OK(mcv_ideal_triangulation_components(w, disc, &image, &parts));
    CHECK(mcv_normal_component_list_items(parts, &part, 1) == 1 && part.copies.limbs[0] == 1);
    CHECK(part.separating && !part.peripheral && part.normal_coordinates.count == pair.count);
    mcv_normal_component_list_free(parts);

    OK(mcv_ideal_triangulation_curves_from_coordinates(w, disc, &pair, &walks));
    const mcv_curves walk = LISTS(walks);
    OK(mcv_ideal_triangulation_intersection_number_with(w, disc, &image, WITH(.curves = walk), &result));
    CHECK(number_is(result, "708449696358523830150"));
    CHECK(!mcv_ideal_triangulation_are_same_mapping_class(w, disc, "s1^2", "s2^2", &walk, &yes) && !yes);
    mcv_integer_list_free(moved);
    OK(mcv_ideal_triangulation_coordinates_from_curves(w, disc, &walk, &moved));
    const mcv_integers again = mcv_integer_list_integers(moved);
    OK(mcv_integer_from_decimal(w, "-100000000000000000000", &power));
    OK(mcv_ideal_triangulation_twist(w, disc, &again, &pair, mcv_integer_list_integers(power).items, &result));
    const mcv_integers twisted = mcv_integer_list_integers(result);
    mcv_integer_list *back;
    OK(mcv_ideal_triangulation_dynnikov_from_coordinates(w, disc, &twisted, &back));
    CHECK(mcv_integer_list_integers(back).items[1].limbs[0] == 1 && number_is(back, "0"));
    mcv_integer_list_free(result), mcv_integer_list_free(power), mcv_integer_list_free(moved);
    mcv_integer_list_free(loop), mcv_curve_list_free(walks);
    mcv_ideal_triangulation_free(disc), mcv_surface_free(surface);

    OK(mcv_ideal_triangulation_from_half_edges(w, STEPS(2, 3, 4, 5, 0, 1), &disc));
    CHECK(mcv_ideal_triangulation_edges(disc) == 3 && mcv_ideal_triangulation_next(disc)[0] == 2);
    mcv_ideal_triangulation_free(disc);
}

/* A plate of 8 by 6, and a wire along each diagonal. */
static void meshes(void) {
    const double points[] = {0, 0, 0, 8, 0, 0, 8, 6, 0, 0, 6, 0};
    const uint32_t faces[] = {0, 1, 2, 0, 2, 3};
    mcv_mesh *plate;
    mcv_edge edges[5];
    mcv_triangle triangles[2];
    mcv_array *weights;
    double lengths[5], length;
    OK(mcv_mesh_welded(w, points, 4, faces, NULL, 2, STEPS(0, 1, 2, 3), NULL, MCV_MESH_REPAIR, &plate));
    mcv_mesh_free(plate);
    OK(mcv_mesh_new(w, points, 4, faces, NULL, 2, NULL, &plate));
    const mcv_surface *surface = mcv_mesh_surface(plate);
    CHECK(mcv_mesh_point_count(plate) == 4 && mcv_mesh_points(plate)[3] == 8);
    CHECK(mcv_mesh_edges(plate, edges, 5) == 5 && edges[0].vertices[1] == 1);
    CHECK(mcv_mesh_triangles(plate, triangles, 2) == 2 && triangles[1].face == 1);
    CHECK(mcv_mesh_edge_lengths(plate)[0] == 8 && mcv_mesh_weights(plate)[0] > mcv_mesh_weights(plate)[1]);
    CHECK(!mcv_mesh_lengths_on(w, plate, surface, lengths) && lengths[2] == 10);
    CHECK(!mcv_mesh_weights_on(w, plate, surface, &weights) && length_of(weights) == 5);
    CHECK(!mcv_mesh_length(w, plate, STEPS(0, 2), &length) && length == 14);
    CHECK(mcv_mesh_default_gap(plate) > 0);

    const mcv_route wires[] = {{MCV_ROUTE_VERTICES, STEPS(1, 2, 3), NULL, 0},
                               {MCV_ROUTE_POINTS, NULL, 0, points, 3}};
    const mcv_trace_options options = {.size = sizeof options, .tolerance = 0.5};
    mcv_traced *traced;
    mcv_drawing *drawing;
    mcv_polylines *drawn, *before;
    mcv_crossing_point crossing;
    mcv_text *text;
    OK(mcv_mesh_trace(w, plate, NULL, 0, wires, 2, &options, &traced));
    const mcv_curves_with_arcs walks = mcv_traced_curves(traced);
    surface = mcv_traced_surface(traced);
    CHECK(walks.arcs.count == 2 && walks.ends == MCV_ENDS_FIXED);
    OK(mcv_short_minimal_position_with_arcs(w, surface, &walks, mcv_traced_weights(traced),
                                            mcv_surface_half_edge_count(surface) / 2, &drawing));
    OK(mcv_mesh_straighten(w, mcv_traced_mesh(traced), surface, drawing, 0, &drawn));
    CHECK(near(first_arc_length(drawn), 10));
    OK(mcv_mesh_polylines(w, mcv_traced_mesh(traced), surface, drawing, &before));
    OK(mcv_traced_untangle(w, traced, MCV_DEFAULT_GAP, &drawn));
    CHECK(mcv_polylines_crossings(drawn) == 1 && mcv_polylines_curves(drawn, NULL, 0) == 0);
    CHECK(!mcv_polylines_crossing_points(w, drawn, 1, &crossing) && crossing.curves[1] == 1);
    CHECK(!mcv_mesh_viewer(w, plate, drawn, before, &text) && text_has(text, "<script"));
    CHECK(!mcv_mesh_picture(w, plate, drawn, NULL, &text) && text_has(text, "</svg>"));
    mcv_polylines_free(drawn), mcv_polylines_free(before), mcv_drawing_free(drawing);
    CHECK(!mcv_mesh_straighten_paths(w, plate, wires, 1, NULL, &drawn) && near(first_arc_length(drawn), 10));
    mcv_traced_free(traced), mcv_mesh_free(plate);
}

/* Two pegs with a block between them, a wire over the block, and a loop round it. */
static void planes(void) {
    const double pegs[] = {0, 0, 14, 0};
    const mcv_point_list block = {(const double[]){4, -3, 10, -3, 10, 3, 4, 3}, 4};
    const mcv_point_list wire = {(const double[]){0, 0, 7, 9, 14, 0}, 3};
    const mcv_point_list loop = {(const double[]){2, -5, 12, -5, 12, 5, 2, 5}, 4};
    const mcv_point_list path = {(const double[]){1, -1, 7, 12, 13, -1}, 3};
    mcv_plane *plane;
    mcv_plane_traced *traced;
    mcv_point_list polygon;
    mcv_drawing *drawing;
    mcv_polylines *drawn;
    mcv_polyline line;
    mcv_array *key;
    mcv_text *text;
    OK(mcv_plane_new(w, pegs, 2, &block, 1, &plane));
    CHECK(mcv_plane_points(plane).count == 2 && mcv_plane_default_gap(plane) > 0);
    CHECK(mcv_plane_polygons(plane, &polygon, 1) == 1 && polygon.count == 4);
    CHECK(mcv_surface_hole_count(mcv_plane_surface(plane)) == 4);
    OK(mcv_plane_trace(w, plane, &loop, 1, &wire, 1, MCV_ENDS_SLIDE, &traced));
    const mcv_curves_with_arcs walks = mcv_plane_traced_curves(traced);
    OK(mcv_minimal_position_with_arcs(w, mcv_plane_traced_surface(traced), &walks, &drawing));
    OK(mcv_plane_straighten(w, mcv_plane_traced_plane(traced), drawing, 0, &drawn));
    CHECK(mcv_polylines_curves(drawn, &line, 1) == 1 && line.closed && line.dimension == 2);
    CHECK(near(line.length, 24) && near(first_arc_length(drawn), 16) && crossings_of(drawing) == 0);
    OK(mcv_plane_traced_untangle(w, traced, MCV_DEFAULT_GAP, &drawn));
    CHECK(!mcv_plane_traced_picture(w, traced, drawn, true, &text) && text_has(text, "</svg>"));
    mcv_polylines_free(drawn), mcv_plane_traced_free(traced);
    CHECK(!mcv_plane_straighten_paths(w, plane, &path, 1, &drawn) && near(first_arc_length(drawn), 16));
    CHECK(!mcv_plane_canonical_path_key(w, plane, path.points, 3, MCV_DIRECTED, &key) && length_of(key));
    mcv_plane_free(plane);
}

/* Each block starts a little way into one of malloc's, whose address is kept just before it. */
static void *allocate(void *calls, size_t size, size_t alignment) {
    if (!w) ++*(size_t *)calls;
    char *whole = malloc(sizeof whole + alignment + size);
    if (!whole) return NULL;
    char *block = whole + sizeof whole;
    block += -(uintptr_t)block % alignment;
    memcpy(block - sizeof whole, &whole, sizeof whole);
    return block;
}

static void deallocate(void *calls, void *block, size_t size, size_t alignment) {
    void *whole;
    (void)calls, (void)size, (void)alignment;
    memcpy(&whole, (char *)block - sizeof whole, sizeof whole);
    free(whole);
}

int main(void) {
    size_t calls = 0;
    const mcv_hooks hooks = {sizeof hooks, &calls, allocate, deallocate, NULL, NULL};
    OK(mcv_set_hooks(&hooks));
    OK(mcv_workspace_new(&w));
    CHECK(calls > 0);
    arcs(), cycles_and_pins(), batches_and_the_census(), twists(), coordinates(), meshes(), planes();
    mcv_workspace_free(w);
}
