/* The rows of calls.h for arcs, paths and pins. */
#ifndef ARC_CALLS_H
#define ARC_CALLS_H

#define A (&s->with_arcs)
/* In a scene without arcs this is NULL, so the call fails and is passed over. */
#define AS (A->arc_list ? A->surface : NULL)
#define ARC(i) \
    A->arcs.count ? A->arcs.steps + A->arcs.offsets[(i) % A->arcs.count] : NULL, \
    A->arcs.count ? A->arcs.offsets[(i) % A->arcs.count + 1] - A->arcs.offsets[(i) % A->arcs.count] : 0
#define KEY of_array(out.root.array), &out.root.array

#define ARC_CALLS(X) \
    X(mcv_surface_pin, SURFACE, S, STEPS(2, 3, 9)) \
    X(mcv_surface_from_half_edges_with_pins, SURFACE, mcv_surface_next(A->surface), \
      2 * A->edge_count, mcv_surface_holes(A->surface), mcv_surface_hole_count(A->surface), \
      mcv_surface_pins(A->surface), mcv_surface_pin_count(A->surface)) \
    X(mcv_arcs_from_words, LIST, AS, (const char *const *)A->words, ARC_WORDS) \
    X(mcv_spell_arc, TEXT, AS, ARC(0)) \
    X(mcv_arcs_from_vertices, LIST, AS, &A->paths) \
    X(mcv_arcs_from_waypoints, LIST, AS, &arc_waypoints, A->weights, A->edge_count) \
    X(mcv_arcs_from_faces, LIST, AS, &A->paths) \
    X(mcv_arcs_from_edges, LIST, AS, &arc_edges) \
    X(mcv_paths_from_vertices, LIST, S, &s->loops) \
    X(mcv_paths_from_faces, LIST, S, &s->loops) \
    X(mcv_vertex_paths, LIST, AS, &A->arcs) \
    X(mcv_classify_arc, out.arc_facts.crossings + out.arc_facts.trivial, &out.arc_facts, AS, ARC(0), \
      MCV_ENDS_SLIDE) \
    X(mcv_are_homotopic_arcs, TRUTH, AS, ARC(0), ARC(1), MCV_ENDS_FIXED) \
    X(mcv_canonical_arc_key, KEY, AS, ARC(0), MCV_ENDS_SLIDE, MCV_UNDIRECTED) \
    X(mcv_canonical_path_key, KEY, S, NTH(0), MCV_UNDIRECTED) \
    X(mcv_intersection_number_with_arcs, COUNTS, AS, &A->given) \
    X(mcv_intersection_number_between_with_arcs, COUNTS, AS, &A->given, &A->drawn) \
    X(mcv_algebraic_intersection_number_with_arcs, SIGNED, AS, &A->given, &A->drawn) \
    X(mcv_intersection_matrix_with_arcs, COUNTS, AS, &A->given) \
    X(mcv_fills_with_arcs, TRUTH, AS, &A->given) \
    X(mcv_minimal_position_with_arcs, DRAWING, AS, &A->given) \
    X(mcv_short_minimal_position_with_arcs, DRAWING, AS, &A->given, A->weights, A->edge_count) \
    X(mcv_best_lanes_with_arcs, DRAWING, AS, &A->drawn) \
    X(mcv_drawing_new_with_arcs, DRAWING, AS, &A->drawn, A->lanes, A->lane_count) \
    X(mcv_edge_points_with_arcs, hash(0, points, 12 * (A->lane_count - 2 * A->arcs.count)), \
      points_for(s), AS, A->drawing) \
    X(mcv_picture_with_arcs, TEXT, s->triangles ? NULL : S, s->sketch, \
      (&(mcv_curves_with_arcs){sizeof A->given, s->few, {NULL, NULL, 0}, MCV_ENDS_SLIDE}))

#endif
