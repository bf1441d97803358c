/* The part of a scene that has arcs. On a surface without holes or pins it has none. */
#ifndef ARC_SCENES_H
#define ARC_SCENES_H

#include "check.h"

enum { ARC_WORDS = 3 };

typedef struct arc_scene {
    mcv_surface *pinned;        /* A mesh with the pins 2 and 3. */
    const mcv_surface *surface; /* That, or the scene's own. */
    char *words[ARC_WORDS];
    uint32_t *lanes, *weights;
    size_t lane_count, edge_count;
    mcv_curve_list *basis, *arc_list, *path_list;
    mcv_drawing *drawing;
    mcv_curves arcs, paths; /* As half-edges, and in the mesh's numbers. */
    mcv_curves_with_arcs given, drawn;
} arc_scene;

static const mcv_curves arc_waypoints = {(const uint32_t[]){2, 9, 14, 11, 3, 3, 13, 10, 2},
                                         (const size_t[]){0, 5, 9}, 2};
static const mcv_curves arc_edges = {(const uint32_t[]){2, 2, 3, 3}, (const size_t[]){0, 4}, 1};

static void arcs_of_words(mcv_workspace *w, arc_scene *a, char *const *steps) {
    for (int i = 0; i < ARC_WORDS; i++) {
        CHECK((a->words[i] = malloc(strlen(steps[i]) + 5)));
        sprintf(a->words[i], "a:%s:B", steps[i]);
    }
    OK(mcv_arcs_from_words(w, a->surface, (const char *const *)a->words, ARC_WORDS, &a->arc_list));
}

static void arcs_on_a_mesh(mcv_workspace *w, arc_scene *a) {
    OK(mcv_surface_pin(w, a->surface, STEPS(2, 3), &a->pinned));
    a->surface = a->pinned;
    OK(mcv_arcs_from_waypoints(w, a->surface, &arc_waypoints, NULL, 0, &a->arc_list));
}

static void arcs_on_a_dual(mcv_workspace *w, arc_scene *a) {
    OK(mcv_arcs_from_edges(w, a->surface, &arc_edges, &a->arc_list));
}

/* Puts two closed curves beside the arcs, and draws them all. */
static void finish_arc_scene(mcv_workspace *w, arc_scene *a) {
    OK(mcv_homology_basis(w, a->surface, &a->basis));
    mcv_curves closed = mcv_curve_list_curves(a->basis);
    if (closed.count > 2) closed.count = 2;
    a->arcs = mcv_curve_list_curves(a->arc_list);
    a->given = (mcv_curves_with_arcs){sizeof a->given, closed, a->arcs, MCV_ENDS_FIXED};
    OK(mcv_vertex_paths(w, a->surface, &a->arcs, &a->path_list));
    a->paths = mcv_curve_list_curves(a->path_list);

    OK(mcv_minimal_position_with_arcs(w, a->surface, &a->given, &a->drawing));
    mcv_curves curves = mcv_drawing_curves(a->drawing), arcs = mcv_drawing_arcs(a->drawing);
    a->drawn = (mcv_curves_with_arcs){sizeof a->drawn, curves, arcs, MCV_ENDS_FIXED};
    size_t steps = curves.offsets[curves.count];
    a->lane_count = steps + arcs.offsets[arcs.count];
    a->edge_count = mcv_surface_half_edge_count(a->surface) / 2;
    CHECK((a->lanes = malloc(4 * a->lane_count + 1)) && (a->weights = malloc(4 * a->edge_count)));
    memcpy(a->lanes, mcv_drawing_lanes(a->drawing), 4 * steps);
    memcpy(a->lanes + steps, mcv_drawing_arc_lanes(a->drawing), 4 * (a->lane_count - steps));
    for (size_t i = 0; i < a->edge_count; i++) a->weights[i] = (uint32_t)(1 + i * i % 7);
}

static void free_arc_scene(arc_scene *a) {
    for (int i = 0; i < ARC_WORDS; i++) free(a->words[i]);
    free(a->lanes), free(a->weights);
    mcv_curve_list_free(a->basis), mcv_curve_list_free(a->arc_list), mcv_curve_list_free(a->path_list);
    mcv_drawing_free(a->drawing), mcv_surface_free(a->pinned);
}

#endif
