/* Known answers for arcs, and what is refused. */
#include "check.h"

static mcv_workspace *w;

#define PLACE(part) mcv_workspace_error_place(w, MCV_PLACE_##part)

static mcv_curves_with_arcs of(mcv_curves arcs, int32_t ends) {
    mcv_curves_with_arcs all;
    memset(&all, 0xAB, sizeof all); /* Its padding may hold anything. */
    all.size = sizeof all, all.curves = (mcv_curves){NULL, NULL, 0}, all.arcs = arcs, all.ends = ends;
    return all;
}

static void wires(void) {
    mcv_surface *disc;
    mcv_curve_list *list;
    uint64_t count, matrix[10] = {[9] = 77};
    OK(mcv_surface_from_rotation(w, "abcdef", &disc));
    OK(mcv_arcs_from_words(w, disc, (const char *[]){"a::d", "b::e", "c::f"}, 3, &list));
    mcv_curves_with_arcs all = of(mcv_curve_list_curves(list), MCV_ENDS_SLIDE);
    OK(mcv_intersection_number_with_arcs(w, disc, &all, &count));
    CHECK(count == 0);
    all.ends = MCV_ENDS_FIXED;
    OK(mcv_intersection_matrix_with_arcs(w, disc, &all, matrix));
    CHECK(!memcmp(matrix, (const uint64_t[]){0, 1, 1, 1, 0, 1, 1, 1, 0, 77}, sizeof matrix));

    /* A struct from a newer header may not set more, and no header has a shorter one. */
    struct { mcv_curves_with_arcs known; size_t newer; } longer = {all, 0};
    longer.known.size = sizeof longer;
    OK(mcv_intersection_number_with_arcs(w, disc, &longer.known, &count));
    CHECK(count == 3);
    longer.newer = 1;
    CHECK(mcv_intersection_number_with_arcs(w, disc, &longer.known, &count) == MCV_INVALID_ARGUMENT);
    for (all.size = 0; all.size <= offsetof(mcv_curves_with_arcs, ends); all.size++)
        CHECK(mcv_intersection_number_with_arcs(w, disc, &all, &count) == MCV_INVALID_ARGUMENT);
    all = of(all.arcs, 2);
    CHECK(mcv_intersection_number_with_arcs(w, disc, &all, &count) == MCV_INVALID_ARGUMENT);
    all = of((mcv_curves){all.arcs.steps, (const size_t[]){0, 4, 2}, 2}, MCV_ENDS_FIXED);
    CHECK(mcv_intersection_number_with_arcs(w, disc, &all, &count) == MCV_BAD_OFFSETS);
    CHECK(PLACE(ARC) == 1 && PLACE(CURVE) == SIZE_MAX);
    all = of(*CURVE(0), MCV_ENDS_FIXED);
    CHECK(mcv_intersection_number_with_arcs(w, disc, &all, &count) == MCV_BAD_END);
    CHECK(PLACE(ARC) == 0 && count == 3);
    mcv_curve_list_free(list), mcv_surface_free(disc);
}

/* A program that knows nothing of arcs has no room for their points. */
static void points(void) {
    mcv_surface *torus;
    mcv_drawing *drawing;
    mcv_edge_point out[3] = {{9, 9, 9}, {9, 9, 9}, {9, 9, 9}};
    OK(mcv_surface_from_rotation(w, "abAB | holes: all", &torus));
    mcv_curves_with_arcs all = {sizeof all, *CURVE(2), *CURVE(1, 0, 0), MCV_ENDS_SLIDE};
    OK(mcv_best_lanes_with_arcs(w, torus, &all, &drawing));
    CHECK(mcv_drawing_crossings(drawing) == 2 && mcv_drawing_arcs(drawing).offsets[1] == 3);
    OK(mcv_edge_points(w, torus, drawing, out));
    CHECK(out[0].edge == 1 && out[1].edge == 9);
    OK(mcv_edge_points_with_arcs(w, torus, drawing, out));
    CHECK(out[0].edge == 1 && out[1].edge == 0 && out[2].edge == 9);
    mcv_drawing_free(drawing), mcv_surface_free(torus);
}

int main(void) {
    OK(mcv_workspace_new(&w));
    wires(), points();
    CHECK(mcv_drawing_arcs(NULL).count == 0 && mcv_surface_pin_count(NULL) == 0);
    mcv_workspace_free(w);
}
