/* The rows of calls.h for the plane, and their part of a scene. */
#ifndef PLANE_CALLS_H
#define PLANE_CALLS_H

#include "check.h"

typedef struct plane_scene {
    double *points;
    size_t point_count;
    mcv_point_list polygon, curve, arc, path;
    mcv_plane *plane; /* NULL in a scene that has none, so the calls fail and are passed over. */
    mcv_plane_traced *traced;
    mcv_drawing *drawing;
    mcv_polylines *drawn;
} plane_scene;

/* A row of n points above a block, a curve that weaves through them, an arc from the side of the block
 * to a new pin, and a path from far away. */
static void make_plane_scene(mcv_workspace *w, plane_scene *p, size_t n) {
    static const double block[] = {0, -9, 4, -9, 4, -5, 0, -5}, arc[] = {1, -5, 1.5, -2, 1.5, 3},
                        path[] = {-1e6, 1, 0.5, 1, 0.5, -2};
    CHECK((p->points = malloc(4 * n * sizeof *p->points)));
    for (size_t i = 0; i < n; i++) {
        double *point = p->points + 2 * i, *bend = point + 2 * n;
        point[0] = bend[0] = (double)i, point[1] = 0, bend[1] = i % 2 && i + 1 < n ? -1 : 1;
    }
    p->point_count = n, p->curve = (mcv_point_list){p->points + 2 * n, n};
    p->polygon = (mcv_point_list){block, 4}, p->arc = (mcv_point_list){arc, 3}, p->path = (mcv_point_list){path, 3};
    OK(mcv_plane_new(w, p->points, n, &p->polygon, 1, &p->plane));
    OK(mcv_plane_trace(w, p->plane, &p->curve, 1, &p->arc, 1, MCV_ENDS_SLIDE, &p->traced));
    OK(mcv_plane_traced_untangle(w, p->traced, MCV_DEFAULT_GAP, &p->drawn));
    const mcv_curves_with_arcs all = mcv_plane_traced_curves(p->traced);
    OK(mcv_minimal_position_with_arcs(w, mcv_plane_traced_surface(p->traced), &all, &p->drawing));
}

static void free_plane_scene(plane_scene *p) {
    mcv_polylines_free(p->drawn), mcv_drawing_free(p->drawing);
    mcv_plane_traced_free(p->traced), mcv_plane_free(p->plane);
    free(p->points);
}

#define P (&s->plane)

#define PLANE_CALLS(X) \
    X(mcv_plane_new, of_plane(out.plane), &out.plane, P->points, P->point_count, &P->polygon, 1) \
    X(mcv_plane_trace, of_plane_traced(out.plane_traced), &out.plane_traced, \
      P->plane, &P->curve, 1, &P->arc, 1, MCV_ENDS_FIXED) \
    X(mcv_plane_traced_untangle, POLYLINES, P->traced, 0.0) \
    X(mcv_plane_traced_picture, TEXT, P->traced, P->drawn, true) \
    X(mcv_plane_straighten, POLYLINES, mcv_plane_traced_plane(P->traced), P->drawing, MCV_DEFAULT_GAP) \
    X(mcv_plane_straighten_paths, POLYLINES, P->plane, &P->path, 1) \
    X(mcv_plane_canonical_path_key, of_array(out.root.array), &out.root.array, \
      P->plane, P->curve.points, P->curve.count, MCV_UNDIRECTED)

#endif
