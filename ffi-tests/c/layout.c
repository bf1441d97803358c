/* The layouts that compiled programs depend on. A failure here is a break of the ABI. */
#include <multicurve.h>

#define P sizeof(void *)
#define JOIN(a, b) a##b
#define NAME(line) JOIN(assertion_, line)
#define ASSERT(condition) typedef char NAME(__LINE__)[(condition) ? 1 : -1]
#define FIELD(type, field, offset, size) \
    ASSERT(offsetof(type, field) == (offset) && sizeof(((type *)0)->field) == (size))

ASSERT(sizeof(mcv_status) == 4 && sizeof(bool) == 1 && sizeof(size_t) == P);

FIELD(mcv_curves, steps, 0, P);
FIELD(mcv_curves, offsets, P, P);
FIELD(mcv_curves, count, 2 * P, P);
ASSERT(sizeof(mcv_curves) == 3 * P);

FIELD(mcv_point_list, points, 0, P);
FIELD(mcv_point_list, count, P, P);
ASSERT(sizeof(mcv_point_list) == 2 * P);

FIELD(mcv_domain, size, 0, P);
FIELD(mcv_domain, points, P, P);
FIELD(mcv_domain, point_count, 2 * P, P);
FIELD(mcv_domain, polygons, 3 * P, P);
FIELD(mcv_domain, polygon_count, 4 * P, P);
FIELD(mcv_domain, holes, 5 * P, P);
FIELD(mcv_domain, hole_polygons, 6 * P, P);
FIELD(mcv_domain, hole_count, 7 * P, P);
FIELD(mcv_domain, boundary, 8 * P, P);
FIELD(mcv_domain, boundary_count, 9 * P, P);
FIELD(mcv_domain, walls, 10 * P, P);
FIELD(mcv_domain, wall_count, 11 * P, P);
FIELD(mcv_domain, merge, 12 * P, P);
ASSERT(sizeof(mcv_domain) == 13 * P);

FIELD(mcv_component, genus, 0, 4);
FIELD(mcv_component, holes, 4, 4);
FIELD(mcv_component, vertices, 8, 4);
FIELD(mcv_component, edges, 12, 4);
FIELD(mcv_component, faces, 16, 4);
ASSERT(sizeof(mcv_component) == 20);

FIELD(mcv_notice, places, 0, P);
FIELD(mcv_notice, place_count, P, P);
FIELD(mcv_notice, kind, 2 * P, 4);
FIELD(mcv_notice, message, 2 * P + 4, 236);
ASSERT(sizeof(mcv_notice) == 2 * P + 240);

FIELD(mcv_crossing, ranks, 0, 16);
FIELD(mcv_crossing, curves, 16, 2 * P);
FIELD(mcv_crossing, steps, 16 + 2 * P, 2 * P);
FIELD(mcv_crossing, vertex, 16 + 4 * P, 4);
FIELD(mcv_crossing, sign, 20 + 4 * P, 4);
ASSERT(sizeof(mcv_crossing) == 24 + 4 * P);

FIELD(mcv_edge_point, edge, 0, 4);
FIELD(mcv_edge_point, lane, 4, 4);
FIELD(mcv_edge_point, lanes, 8, 4);
ASSERT(sizeof(mcv_edge_point) == 12);

FIELD(mcv_classification, exponent, 0, 8);
FIELD(mcv_classification, crossings, 8, 8);
FIELD(mcv_classification, contractible, 16, 1);
FIELD(mcv_classification, simple, 17, 1);
FIELD(mcv_classification, peripheral, 18, 1);
FIELD(mcv_classification, separating, 19, 1);
ASSERT(sizeof(mcv_classification) == sizeof(struct { uint64_t counts[2]; bool facts[4]; }));

FIELD(mcv_arc_classification, crossings, 0, 8);
FIELD(mcv_arc_classification, trivial, 8, 1);
FIELD(mcv_arc_classification, simple, 9, 1);
ASSERT(sizeof(mcv_arc_classification) == sizeof(struct { uint64_t count; bool facts[2]; }));

FIELD(mcv_integer, limbs, 0, P);
FIELD(mcv_integer, length, P, P);
FIELD(mcv_integer, negative, 2 * P, 1);
ASSERT(sizeof(mcv_integer) == 3 * P);

FIELD(mcv_integers, items, 0, P);
FIELD(mcv_integers, count, P, P);
ASSERT(sizeof(mcv_integers) == 2 * P);

FIELD(mcv_normal_component, normal_coordinates, 0, 2 * P);
FIELD(mcv_normal_component, copies, 2 * P, 3 * P);
FIELD(mcv_normal_component, peripheral, 5 * P, 1);
FIELD(mcv_normal_component, separating, 5 * P + 1, 1);
ASSERT(sizeof(mcv_normal_component) == 6 * P);

FIELD(mcv_singularity, prongs, 0, 4);
FIELD(mcv_singularity, puncture, 4, 1);
FIELD(mcv_singularity, rim, 5, 1);
ASSERT(sizeof(mcv_singularity) == 8);

FIELD(mcv_edge, vertices, 0, 8);
ASSERT(sizeof(mcv_edge) == 8);

FIELD(mcv_triangle, vertices, 0, 12);
FIELD(mcv_triangle, face, 12, 4);
ASSERT(sizeof(mcv_triangle) == 16);

FIELD(mcv_route, kind, 0, 4);
FIELD(mcv_route, numbers, P, P);
FIELD(mcv_route, number_count, 2 * P, P);
FIELD(mcv_route, points, 3 * P, P);
FIELD(mcv_route, point_count, 4 * P, P);
ASSERT(sizeof(mcv_route) == 5 * P);

FIELD(mcv_polyline, length, 0, 8);
FIELD(mcv_polyline, points, 8, P);
FIELD(mcv_polyline, point_count, 8 + P, P);
FIELD(mcv_polyline, faces, 8 + 2 * P, P);
FIELD(mcv_polyline, face_count, 8 + 3 * P, P);
FIELD(mcv_polyline, dimension, 8 + 4 * P, 4);
FIELD(mcv_polyline, closed, 12 + 4 * P, 1);
ASSERT(sizeof(mcv_polyline) == 16 + 4 * P);

FIELD(mcv_crossing_point, point, 0, 24);
FIELD(mcv_crossing_point, curves, 24, 2 * P);
FIELD(mcv_crossing_point, segments, 24 + 2 * P, 2 * P);
FIELD(mcv_crossing_point, sign, 24 + 4 * P, 4);
ASSERT(sizeof(mcv_crossing_point) == sizeof(struct { double point[3]; size_t pairs[4]; int32_t sign; }));

FIELD(mcv_handle, vertices, 0, P);
FIELD(mcv_handle, steps, P, P);
FIELD(mcv_handle, count, 2 * P, P);
ASSERT(sizeof(mcv_handle) == sizeof(struct { size_t arrays[3]; double length; int32_t kind; }));

/* These may grow at their ends. */
FIELD(mcv_trace_options, size, 0, P);
FIELD(mcv_trace_options, pins, P, P);
FIELD(mcv_trace_options, pin_count, 2 * P, P);
FIELD(mcv_trace_options, slide, 3 * P, P);
FIELD(mcv_trace_options, tolerance, 4 * P, 8);

FIELD(mcv_picture_options, size, 0, P);
FIELD(mcv_picture_options, labels, P, P);
FIELD(mcv_picture_options, label_count, 2 * P, P);
FIELD(mcv_picture_options, colours, 3 * P, P);
FIELD(mcv_picture_options, colour_count, 4 * P, P);
FIELD(mcv_picture_options, reserved, 5 * P, P);
FIELD(mcv_picture_options, camera, 6 * P, 24);
FIELD(mcv_picture_options, up, 6 * P + 24, 24);

FIELD(mcv_curves_with_arcs, size, 0, P);
FIELD(mcv_curves_with_arcs, curves, P, 3 * P);
FIELD(mcv_curves_with_arcs, arcs, 4 * P, 3 * P);
FIELD(mcv_curves_with_arcs, ends, 7 * P, 4);

FIELD(mcv_mesh_options, size, 0, P);
FIELD(mcv_mesh_options, first_number, P, 4);
FIELD(mcv_mesh_options, vertex_count, P + 4, 4);

FIELD(mcv_hooks, size, 0, P);
FIELD(mcv_hooks, context, P, P);
FIELD(mcv_hooks, allocate, 2 * P, P);
FIELD(mcv_hooks, deallocate, 3 * P, P);
FIELD(mcv_hooks, reallocate, 4 * P, P);
FIELD(mcv_hooks, panic, 5 * P, P);

int main(void) { return 0; }

FIELD(mcv_spacing, size, 0, P);
FIELD(mcv_spacing, widths, P, P);
FIELD(mcv_spacing, width_count, 2 * P, P);
FIELD(mcv_spacing, radii, 3 * P, P);
FIELD(mcv_spacing, radius_count, 4 * P, P);
FIELD(mcv_spacing, strict, 5 * P, P);
FIELD(mcv_spacing, gap, 6 * P, 8);

FIELD(mcv_obstacle, kind, 0, 4);
FIELD(mcv_obstacle, number, 4, 4);
ASSERT(sizeof(mcv_obstacle) == 8);

FIELD(mcv_clearance, distance, 0, 8);
FIELD(mcv_clearance, points, 8, 48);
FIELD(mcv_clearance, obstacle, 56, 8);
FIELD(mcv_clearance, curve, 64, P);
ASSERT(sizeof(mcv_clearance) == sizeof(struct { double reals[8]; size_t curve; }));

FIELD(mcv_overfull_cut, obstacles, 0, 16);
FIELD(mcv_overfull_cut, points, 16, 32);
FIELD(mcv_overfull_cut, length, 48, 8);
FIELD(mcv_overfull_cut, needed, 56, 8);
ASSERT(sizeof(mcv_overfull_cut) == 64);
