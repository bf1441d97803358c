/* The rows of calls.h for twists and normal coordinates, and the digests of their results. */
#ifndef TWIST_CALLS_H
#define TWIST_CALLS_H

#include "twist_scenes.h"

static uint64_t hash(uint64_t digest, const void *data, size_t size);
static uint64_t of_curves(mcv_curves curves);

static uint64_t of_numbers(uint64_t digest, mcv_integers numbers) {
    for (const mcv_integer *it = numbers.items; it != numbers.items + numbers.count; it++)
        digest = hash(3 * digest + it->negative, it->limbs, 8 * it->length);
    return digest;
}

/* These free the object. */
static uint64_t of_twisted(mcv_twisted *it) {
    uint64_t digest = of_curves(mcv_twisted_curves(it)) + 3 * of_curves(mcv_twisted_arcs(it));
    return mcv_twisted_free(it), digest;
}
static uint64_t of_integers(mcv_integer_list *it) {
    uint64_t digest = of_numbers(0, mcv_integer_list_integers(it));
    return mcv_integer_list_free(it), digest;
}
static uint64_t of_triangulation(mcv_ideal_triangulation *it) {
    uint64_t digest = hash(0, mcv_ideal_triangulation_next(it), 8 * mcv_ideal_triangulation_edges(it));
    return mcv_ideal_triangulation_free(it), digest;
}
static uint64_t of_components(mcv_normal_component_list *it) {
    mcv_normal_component first;
    uint64_t digest = mcv_normal_component_list_items(it, &first, 1);
    if (digest) digest = of_numbers(digest + first.separating, first.normal_coordinates);
    return mcv_normal_component_list_free(it), digest;
}
static uint64_t of_mapping_class(mcv_mapping_class *it) {
    uint64_t digest = of_curves(mcv_mapping_class_along(it));
    return mcv_mapping_class_free(it), digest;
}
static uint64_t of_type(mcv_nielsen_thurston *it) {
    uint64_t digest = (uint64_t)mcv_nielsen_thurston_type(it) + 4 * mcv_nielsen_thurston_reducing_curve_count(it);
    digest += 64 * mcv_nielsen_thurston_singularities(it, NULL, 0) + 1024 * mcv_nielsen_thurston_order(it);
    return mcv_nielsen_thurston_free(it), digest;
}

#define MAPPING_CLASS of_mapping_class(out.mapping_class), &out.mapping_class
#define TWISTED of_twisted(out.twisted), &out.twisted
#define INTEGERS of_integers(out.integers), &out.integers
#define TRIANGULATION of_triangulation(out.triangulation), &out.triangulation
/* In most scenes these are NULL, so the call fails and is passed over. */
#define TW (&s->twists)
#define IDEAL TW->triangulation
#define LONG_WEIGHTS (TW->coordinates + 2)

#define TWIST_CALLS(X) \
    X(mcv_surface_disc, SURFACE, (uint32_t)mcv_surface_hole_count(S)) \
    X(mcv_twist, TWISTED, A->surface, &A->given, STEPS(2), -2) \
    X(mcv_apply, TWISTED, TW->surface, &TW->walks, TW->word, &TW->axis) \
    X(mcv_integer_from_decimal, INTEGERS, mcv_text_data(TW->digits)) \
    X(mcv_integer_to_decimal, TEXT, LONG_WEIGHTS->items) \
    X(mcv_ideal_triangulation_new, TRIANGULATION, S) \
    X(mcv_ideal_triangulation_from_half_edges, TRIANGULATION, mcv_ideal_triangulation_next(IDEAL), \
      2 * mcv_ideal_triangulation_edges(IDEAL)) \
    X(mcv_ideal_triangulation_coordinates_from_curves, INTEGERS, IDEAL, &TW->axis) \
    X(mcv_ideal_triangulation_curves_from_coordinates, LIST, IDEAL, TW->coordinates + 1) \
    X(mcv_ideal_triangulation_coordinates_from_dynnikov, INTEGERS, IDEAL, \
      (&(mcv_integers){LONG_WEIGHTS->items, 4})) \
    X(mcv_ideal_triangulation_dynnikov_from_coordinates, INTEGERS, IDEAL, LONG_WEIGHTS) \
    X(mcv_ideal_triangulation_intersection_number_between, INTEGERS, IDEAL, LONG_WEIGHTS, LONG_WEIGHTS) \
    X(mcv_ideal_triangulation_intersection_number_with, INTEGERS, IDEAL, LONG_WEIGHTS, &TW->walks) \
    X(mcv_ideal_triangulation_intersection_matrix, INTEGERS, IDEAL, TW->coordinates, 3) \
    X(mcv_ideal_triangulation_components, of_components(out.components), &out.components, IDEAL, \
      LONG_WEIGHTS) \
    X(mcv_ideal_triangulation_twist, INTEGERS, IDEAL, LONG_WEIGHTS, TW->coordinates, LONG_WEIGHTS->items) \
    X(mcv_ideal_triangulation_apply, INTEGERS, IDEAL, LONG_WEIGHTS, TW->word, &TW->axis) \
    X(mcv_ideal_triangulation_are_same_mapping_class, TRUTH, IDEAL, TW->word, TW->word, &TW->axis) \
    X(mcv_surface_mapping_class, MAPPING_CLASS, TW->surface, TW->word, &TW->axis) \
    X(mcv_mapping_class_word, TEXT, TW->classes[0]) \
    X(mcv_mapping_class_then, MAPPING_CLASS, TW->classes[0], TW->classes[1]) \
    X(mcv_mapping_class_power, MAPPING_CLASS, TW->classes[0], -3) \
    X(mcv_mapping_class_inverse, MAPPING_CLASS, TW->classes[0]) \
    X(mcv_mapping_class_equals, TRUTH, TW->periodic, TW->periodic) \
    X(mcv_mapping_class_order, out.order, &out.order, TW->periodic) \
    X(mcv_mapping_class_homology_matrix, INTEGERS, TW->classes[0]) \
    X(mcv_mapping_class_apply, TWISTED, TW->detour, &TW->walks) \
    X(mcv_mapping_class_apply_to_coordinates, INTEGERS, TW->classes[0], LONG_WEIGHTS) \
    X(mcv_mapping_class_intersection_number, INTEGERS, TW->periodic, TW->axis.steps, 1, TW->axis.steps, 1) \
    X(mcv_mapping_class_nielsen_thurston, of_type(out.found), &out.found, TW->classes[1]) \
    X(mcv_mapping_class_is_conjugate_to, (uint64_t)out.conjugacy, &out.conjugacy, TW->small, TW->small) \
    X(mcv_nielsen_thurston_reducing_curve, INTEGERS, TW->found[1], 0) \
    X(mcv_nielsen_thurston_dilatation_bounds, INTEGERS, TW->found[0], 40) \
    X(mcv_nielsen_thurston_lamination, INTEGERS, TW->found[0], 40)

#endif
