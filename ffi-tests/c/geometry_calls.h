/* The rows of calls.h for meshes with coordinates, and their part of a scene. */
#ifndef GEOMETRY_CALLS_H
#define GEOMETRY_CALLS_H

#include "check.h"

typedef struct geometry_scene {
    double *points, clicks[3][3];
    size_t point_count;
    uint32_t stops[3];
    mcv_mesh *mesh; /* NULL in a scene that has none, so the calls fail and are passed over. */
    mcv_route curves[2], arc;
    mcv_traced *traced;
    mcv_curves_with_arcs walks;
    mcv_polylines *drawn;
    mcv_split_mesh *split;
    /* Pictures cost by the pixels that a mesh covers, so they show a narrow strip at every size. */
    mcv_mesh *strip;
    mcv_polylines *on_strip;
    mcv_split_mesh *split_strip;
} geometry_scene;

/* Crumples the grids of side n, and takes two loops of vertices and an arc that ends inside faces. */
static void make_geometry_scene(mcv_workspace *w, geometry_scene *g, const uint32_t *triangles,
                                size_t triangle_count, uint32_t n, mcv_curves loops) {
    g->point_count = 2 * n * n + 2;
    CHECK((g->points = malloc(3 * g->point_count * sizeof *g->points)));
    for (size_t i = 0; i < g->point_count; i++) {
        double *point = g->points + 3 * i;
        point[0] = (double)(i % n), point[1] = (double)(i / n), point[2] = (double)(i * i % 7) / 3;
    }
    OK(mcv_mesh_new(w, g->points, g->point_count, triangles, NULL, triangle_count, NULL, &g->mesh));
    for (size_t i = 0; i < 9; i++) {
        const uint32_t *corners = triangles + 3 * (1 + i / 3 * (triangle_count / 3));
        const double *axis = g->points + i % 3;
        g->clicks[i / 3][i % 3] = (axis[3 * corners[0]] + 2 * axis[3 * corners[1]] + 4 * axis[3 * corners[2]]) / 7;
    }
    g->stops[0] = 2 * n + 1, g->stops[1] = n * n - 2, g->stops[2] = n * n + 3 * n - 2;
    g->curves[0] = (mcv_route){MCV_ROUTE_VERTICES, loops.steps, loops.offsets[1], NULL, 0};
    g->curves[1] = (mcv_route){MCV_ROUTE_WAYPOINTS, g->stops, 3, NULL, 0};
    g->arc = (mcv_route){MCV_ROUTE_POINTS, NULL, 0, g->clicks[0], 3};
    OK(mcv_mesh_trace(w, g->mesh, g->curves, 2, &g->arc, 1, NULL, &g->traced));
    g->walks = mcv_traced_curves(g->traced);
    OK(mcv_traced_untangle(w, g->traced, MCV_DEFAULT_GAP, &g->drawn));
    OK(mcv_mesh_split_polylines(w, g->mesh, g->drawn, false, 0, &g->split));

    const double corners[] = {0, 0, 0, 99, 0, 0, 99, 1, 0, 0, 1, 0};
    const uint32_t halves[] = {0, 1, 2, 0, 2, 3}, ways[] = {0, 1, 2, 3};
    const mcv_route diagonals[] = {{MCV_ROUTE_VERTICES, ways, 3, NULL, 0}, {MCV_ROUTE_VERTICES, ways + 1, 3, NULL, 0}};
    mcv_traced *traced;
    OK(mcv_mesh_new(w, corners, 4, halves, NULL, 2, NULL, &g->strip));
    OK(mcv_mesh_trace(w, g->strip, NULL, 0, diagonals, 2, NULL, &traced));
    OK(mcv_traced_untangle(w, traced, MCV_DEFAULT_GAP, &g->on_strip));
    OK(mcv_mesh_split_polylines(w, g->strip, g->on_strip, false, 0, &g->split_strip));
    mcv_traced_free(traced);
}

static void free_geometry_scene(geometry_scene *g) {
    mcv_polylines_free(g->drawn), mcv_traced_free(g->traced), mcv_mesh_free(g->mesh);
    mcv_polylines_free(g->on_strip), mcv_mesh_free(g->strip), mcv_split_mesh_free(g->split_strip);
    mcv_split_mesh_free(g->split), free(g->points);
}

static const char *const LABELS[] = {"first"};
static const uint32_t COLOURS[] = {0xff8000};
static const mcv_picture_options LOOK = {sizeof LOOK, LABELS, 1, COLOURS, 1, 0, {0, 1, 9}, {0, 1, 0}};

#define G (&s->geometry)
#define MESH of_mesh(out.mesh), &out.mesh
#define POLYLINES of_polylines(out.polylines), &out.polylines
#define SPLIT of_split(out.split), &out.split
#define FACES G->points, G->point_count, s->triangles, NULL, G->mesh ? s->triangle_count : 1

#define GEOMETRY_CALLS(X) \
    X(mcv_mesh_new, MESH, FACES, NULL) \
    X(mcv_mesh_welded, MESH, FACES, NULL, 0, NULL, MCV_MESH_REPAIR) \
    X(mcv_mesh_lengths_on, hash(0, reals, 8 * s->edge_count), reals, G->mesh, S) \
    X(mcv_mesh_weights_on, of_array(out.root.array), &out.root.array, G->mesh, S) \
    X(mcv_mesh_length, hash(0, &out.real, 8), &out.real, G->mesh, NTH(0)) \
    X(mcv_mesh_lengths, hash(0, reals, 24), reals, mcv_traced_mesh(G->traced), mcv_traced_surface(G->traced), &G->walks) \
    X(mcv_mesh_shortest_routes, of_routes(out.routes), &out.routes, G->mesh, G->clicks[0], 0, NULL, G->stops[1], 2, \
      0.01, 1e300, G->stops + 2, 1) \
    X(mcv_mesh_trace, of_traced(out.traced), &out.traced, G->mesh, G->curves, 2, &G->arc, 1, NULL) \
    X(mcv_mesh_untangle, POLYLINES, G->mesh, NULL, 0, &G->arc, 1, MCV_DEFAULT_GAP, NULL) \
    X(mcv_traced_untangle, POLYLINES, G->traced, 0.0) \
    X(mcv_mesh_straighten, POLYLINES, G->mesh, S, s->drawing, MCV_DEFAULT_GAP) \
    X(mcv_mesh_polylines, POLYLINES, G->mesh, S, s->drawing) \
    X(mcv_mesh_straighten_paths, POLYLINES, G->mesh, &G->arc, 1, NULL) \
    X(mcv_mesh_trace_paths, LIST, G->mesh, &G->arc, 1, NULL) \
    X(mcv_mesh_smooth, POLYLINES, G->mesh, G->curves, 1, &G->arc, 1, 0.1, NULL) \
    X(mcv_mesh_split, SPLIT, G->mesh, G->curves, 2, &G->arc, 1, true, MCV_DEFAULT_SNAP, 0) \
    X(mcv_mesh_split_polylines, SPLIT, G->mesh, G->drawn, true, 0.3) \
    X(mcv_split_mesh_interpolate, hash(0, reals, 8 * mcv_split_mesh_vertex_count(G->split)), reals, \
      G->split, G->points, G->point_count, 1) \
    X(mcv_mesh_geodesic_seams, of_seams(out.polylines), &out.polylines, G->mesh, G->stops, 1, 2, MCV_DEFAULT_GAP) \
    X(mcv_mesh_viewer, TEXT, G->strip, G->on_strip, NULL) \
    X(mcv_mesh_viewer_with, TEXT, G->strip, G->on_strip, NULL, &LOOK) \
    X(mcv_mesh_picture_with, TEXT, G->strip, G->on_strip, NULL, &LOOK) \
    X(mcv_split_mesh_viewer, TEXT, G->split_strip, &LOOK) \
    X(mcv_split_mesh_picture, TEXT, G->split_strip, &LOOK) \
    X(mcv_mesh_picture, TEXT, G->strip, G->on_strip, G->on_strip) \
    X(mcv_polylines_crossing_points, hash(0, crossing_points[0].point, 24), crossing_points, \
      G->drawn, (size_t)mcv_polylines_crossings(G->drawn))

#endif
