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
    OK(mcv_plane_traced_untangle(w, p->traced, 0.1, &p->drawn));
    const mcv_curves_with_arcs all = mcv_plane_traced_curves(p->traced);
    OK(mcv_minimal_position_with_arcs(w, mcv_plane_traced_surface(p->traced), &all, &p->drawing));
}

static void free_plane_scene(plane_scene *p) {
    mcv_polylines_free(p->drawn), mcv_drawing_free(p->drawing);
    mcv_plane_traced_free(p->traced), mcv_plane_free(p->plane);
    free(p->points);
}

/* The same obstacles in a room, with a hole in the block, and the curve as a wall that crosses one more. */
static const mcv_domain *domain_of(const plane_scene *p) {
    static const double hole[] = {1, -8, 3, -8, 2, -6}, room[] = {-1, -7, 1e7, -7, -1, 9}, wall[] = {-2, 0.5, 1e7, 0.25};
    static const mcv_point_list holes = {hole, 3}, boundary = {room, 3};
    static const size_t owner = 0;
    static mcv_point_list walls[2];
    static mcv_domain domain;
    walls[0] = p->curve, walls[1] = (mcv_point_list){wall, 2};
    domain = (mcv_domain){sizeof domain, p->points, p->point_count, &p->polygon, 1, &holes, &owner, 1,
                          &boundary, 1, walls, 2, 1};
    return &domain;
}

/* Routes start below the block. */
static const double below_block[] = {2, -10};

static mcv_status plane_routes_with_clearance(mcv_workspace *w, const plane_scene *p, mcv_shortest_routes **routes) {
    return mcv_plane_shortest_routes(w, p->plane, below_block, (const double[]){3.5, -4}, 2, 0.25, 1e300, routes);
}

static const double plane_sizes[] = {0.05, 0.1};
static const mcv_spacing plane_spacing = {sizeof(mcv_spacing), plane_sizes, 1, plane_sizes + 1, 1, 0, 0.1};

#define P (&s->plane)

#define PLANE_CALLS(X) \
    X(mcv_plane_new, of_plane(out.plane), &out.plane, P->points, P->point_count, &P->polygon, 1) \
    X(mcv_plane_from_domain, of_plane(out.plane), &out.plane, domain_of(P)) \
    X(mcv_plane_shortest_routes, of_routes(out.routes), &out.routes, \
      P->plane, below_block, ((const double[]){(double)P->point_count, 2}), 2, 0, 1e300) \
    X(plane_routes_with_clearance, of_routes(out.routes), &out.routes, P) \
    X(mcv_plane_picture, TEXT, P->plane, P->drawn) \
    X(mcv_plane_trace, of_plane_traced(out.plane_traced), &out.plane_traced, \
      P->plane, &P->curve, 1, &P->arc, 1, MCV_ENDS_FIXED) \
    X(mcv_plane_traced_untangle, POLYLINES, P->traced, 0.0) \
    X(mcv_plane_traced_untangle_with, POLYLINES, P->traced, &plane_spacing) \
    X(mcv_plane_straighten_paths_with, POLYLINES, P->plane, &P->path, 1, &plane_spacing) \
    X(mcv_plane_traced_picture, TEXT, P->traced, P->drawn, true) \
    X(mcv_plane_straighten, POLYLINES, mcv_plane_traced_plane(P->traced), P->drawing, 0.1) \
    X(mcv_plane_straighten_paths, POLYLINES, P->plane, &P->path, 1) \
    X(mcv_plane_canonical_path_key, of_array(out.root.array), &out.root.array, \
      P->plane, P->curve.points, P->curve.count, MCV_UNDIRECTED)

#endif
