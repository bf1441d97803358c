/* Inputs for twists and normal coordinates. Only two scenes have them: a disc, and genus 2. */
#ifndef TWIST_SCENES_H
#define TWIST_SCENES_H

#include "check.h"

typedef struct twist_scene {
    mcv_surface *surface;
    mcv_ideal_triangulation *triangulation;
    char word[40];
    mcv_curve_list *axis_list, *arc_list;
    mcv_curves axis;
    mcv_curves_with_arcs walks;
    mcv_integer_list *lists[3];
    mcv_integers coordinates[3]; /* Of the axis, of a short image of it, and of a long one. */
    mcv_text *digits;
    mcv_mapping_class *classes[2];   /* The second is reducible. */
    mcv_mapping_class *small;        /* Of the torus: pseudo-Anosov beside the disc, or else periodic. */
    mcv_mapping_class *periodic;     /* Of the disc, or of a closed surface. */
    mcv_mapping_class *detour;       /* Beside the disc, it makes the walks too long on the way. */
    mcv_nielsen_thurston *found[2];  /* Of that, and of the reducible one. */
} twist_scene;

/* The long coordinates have at most about 1,000 bits. */
static void make_twist_scene(mcv_workspace *w, twist_scene *t, bool disc, size_t size) {
    const char *round = disc ? "1 -2 3" : "a1 B1 s1 d1 B2 e1", *axis = disc ? "c2 c3" : "b1";
    const char *arc = disc ? "c1:c2 c1:C3" : "C1:a1 b2:C2";
    OK(disc ? mcv_surface_disc(w, 4, &t->surface) : mcv_surface_standard(w, 2, 2, &t->surface));
    OK(mcv_ideal_triangulation_new(w, t->surface, &t->triangulation));
    OK(mcv_curves_from_words(w, t->surface, &axis, 1, &t->axis_list));
    OK(mcv_arcs_from_words(w, t->surface, &arc, 1, &t->arc_list));
    t->axis = mcv_curve_list_curves(t->axis_list);
    t->walks = (mcv_curves_with_arcs){sizeof t->walks, t->axis, mcv_curve_list_curves(t->arc_list),
                                      MCV_ENDS_FIXED};
    OK(mcv_ideal_triangulation_coordinates_from_curves(w, t->triangulation, &t->axis, t->lists));
    t->coordinates[0] = mcv_integer_list_integers(t->lists[0]);
    for (int i = 2; i > 0; i--) {
        sprintf(t->word, "(%s)^%d", round, i == 1 ? 2 : 40 + (int)(size / 60));
        OK(mcv_ideal_triangulation_apply(w, t->triangulation, t->coordinates, t->word, NULL, t->lists + i));
        t->coordinates[i] = mcv_integer_list_integers(t->lists[i]);
    }
    OK(mcv_integer_to_decimal(w, t->coordinates[2].items, &t->digits));
    OK(mcv_surface_mapping_class(w, t->surface, round, &t->axis, t->classes));
    OK(mcv_surface_mapping_class(w, t->surface, disc ? "(1 -2)^4" : "a1", NULL, t->classes + 1));
    OK(mcv_mapping_class_nielsen_thurston(w, t->classes[1], t->found + 1));
    OK(mcv_surface_mapping_class(w, t->surface, disc ? "t0^1000000000 T0^999999999" : round, &t->axis, &t->detour));
    mcv_surface *other;
    OK(mcv_surface_standard(w, 1, disc ? 1 : 2, &other));
    OK(mcv_surface_mapping_class(w, other, disc ? "(a1 B1)^4" : "a1 b1 e1", NULL, &t->small));
    t->found[0] = NULL;
    if (disc) OK(mcv_mapping_class_nielsen_thurston(w, t->small, t->found));
    mcv_surface_free(other);
    OK(mcv_surface_standard(w, 2, 0, &other));
    OK(mcv_surface_mapping_class(w, disc ? t->surface : other, disc ? "1 2 3" : "a1 b1 d1 b2 a2", NULL, &t->periodic));
    mcv_surface_free(other);
}

static void free_twist_scene(twist_scene *t) {
    for (int i = 0; i < 3; i++) mcv_integer_list_free(t->lists[i]);
    mcv_curve_list_free(t->axis_list), mcv_curve_list_free(t->arc_list), mcv_text_free(t->digits);
    for (int i = 0; i < 2; i++) mcv_mapping_class_free(t->classes[i]), mcv_nielsen_thurston_free(t->found[i]);
    mcv_mapping_class_free(t->small), mcv_mapping_class_free(t->periodic), mcv_mapping_class_free(t->detour);
    mcv_ideal_triangulation_free(t->triangulation), mcv_surface_free(t->surface);
}

#endif
