/* One surface of each kind, with an input for every entry point. */
#ifndef SCENES_H
#define SCENES_H

#include "arc_scenes.h"
#include "braid_calls.h"
#include "twist_scenes.h"
#include "geometry_calls.h"
#include "plane_calls.h"

enum { SCENES = 7, WORDS = 5 };

typedef struct scene {
    const char *name; /* The word, if the surface has one. */
    mcv_surface *surface;
    char *words[WORDS];
    uint32_t *triangles, *weights, *edge_ends;
    size_t triangle_count, edge_count, edge_offsets[2];
    mcv_curve_list *curve_list, *loop_list;
    mcv_drawing *drawing, *sketch; /* Of all the curves, and of the last few. */
    mcv_curves curves, loops, edges, drawn, few;
    arc_scene with_arcs;
    twist_scene twists;
    geometry_scene geometry;
    plane_scene plane;
    braid_scene braids;
} scene;

static uint32_t random_below(uint32_t bound) {
    static uint64_t state = 1;
    state = state * 6364136223846793005u + 1442695040888963407u;
    return (uint32_t)(state >> 33) % bound;
}

/* A random word, a Fibonacci word, a power, its reversed root, and a contractible word. */
static void make_words(scene *s, const char *letters, size_t length) {
    for (int i = 0; i < WORDS; i++) CHECK((s->words[i] = calloc(length + 40, 1)));
    for (size_t i = 0; i < length; i++) {
        s->words[0][i] = letters[random_below((uint32_t)strlen(letters))];
        s->words[1][i] = (i + 1) * 832040ull / 1346269 > i * 832040ull / 1346269 ? 'a' : 'b';
    }
    sprintf(s->words[2], "(aaB)^%zu", length / 3);
    strcpy(s->words[3], "bAA");
    strcpy(s->words[4], "abBA");
}

/* Two grids of side n, each a torus less a square, glued along that square. The second is wound
 * against the first. With `border`, one triangle is missing, and another hangs from a pinch. */
static void make_mesh(scene *s, uint32_t n, bool border) {
    uint32_t *at = s->triangles = malloc(12 * n * n * sizeof *at);
    for (uint32_t grid = 0; grid < 2; grid++)
        for (uint32_t square = 1; square < n * n; square++)
            for (int corner = 0; corner < 6; corner++) {
                uint32_t x = (square % n + (uint32_t)("011010"[corner] - '0')) % n;
                uint32_t y = (square / n + (uint32_t)("001011"[corner] - '0')) % n;
                *at++ = (x < 2 && y < 2 ? 0 : grid * n * n) + y * n + x;
            }
    if (border) at[-3] = 2 * n * n, at[-2] = 2 * n * n + 1, at[-1] = 0;
    s->triangle_count = (size_t)(at - s->triangles) / 3;
}

static void mesh_curves(mcv_workspace *w, scene *s, uint32_t n) {
    uint32_t waypoints[15];
    for (int i = 0; i < 15; i++) waypoints[i] = random_below(2) * n * n + 2 * n + random_below(n * n - 2 * n);
    mcv_curves lists = {waypoints, (const size_t[]){0, 5, 10, 15}, 3};
    OK(mcv_curves_from_waypoints(w, s->surface, &lists, NULL, 0, &s->curve_list));
}

/* Replaces the mesh by its dual, and notes the mesh edges that one curve on that crosses. */
static void take_dual(mcv_workspace *w, scene *s) {
    mcv_surface *mesh = s->surface;
    OK(mcv_surface_dual(w, mesh, MCV_PUNCTURES_AT, STEPS(2, 3), &s->surface));
    OK(mcv_homology_basis(w, s->surface, &s->curve_list));
    mcv_curves basis = mcv_curve_list_curves(s->curve_list);
    s->edge_offsets[1] = 2 * basis.offsets[1];
    s->edge_ends = malloc(s->edge_offsets[1] * sizeof *s->edge_ends);
    for (size_t i = 0; i < s->edge_offsets[1]; i++)
        s->edge_ends[i] = mcv_surface_origin(mesh, basis.steps[i / 2] ^ (i & 1));
    s->edges = (mcv_curves){s->edge_ends, s->edge_offsets, 1};
    mcv_surface_free(mesh);
}

/* Words have about `size` letters, and meshes about `size` triangles. */
static void make_scene(scene *s, int index, size_t size) {
    static const char *const names[SCENES] = {
        "abABcdCD", "abABcdCD | holes: all", "abAB", "ab | A | B",
        "mesh", "mesh with borders", "dual mesh"};
    mcv_workspace *w;
    uint32_t n = 4;
    OK(mcv_workspace_new(&w));
    memset(s, 0, sizeof *s);
    s->name = names[index];
    if (index < 4) {
        make_words(s, index < 2 ? "abcdABCD" : "abAB", size);
        OK(mcv_surface_from_polygon(w, s->name, &s->surface));
        OK(mcv_curves_from_words(w, s->surface, (const char *const *)s->words, WORDS, &s->curve_list));
    } else {
        while (4 * n * n < size) n++;
        make_mesh(s, n, index == 5);
        OK(mcv_surface_from_faces(w, s->triangles, NULL, s->triangle_count, NULL, &s->surface));
        index == 6 ? take_dual(w, s) : mesh_curves(w, s, n);
    }
    s->curves = mcv_curve_list_curves(s->curve_list);
    OK(mcv_vertex_loops(w, s->surface, &s->curves, &s->loop_list));
    s->loops = mcv_curve_list_curves(s->loop_list);
    OK(mcv_minimal_position(w, s->surface, &s->curves, &s->drawing));
    s->drawn = mcv_drawing_curves(s->drawing);
    s->few = (mcv_curves){s->curves.steps, s->curves.offsets + s->curves.count - 2, 2};
    OK(mcv_minimal_position(w, s->surface, &s->few, &s->sketch));
    s->edge_count = mcv_surface_half_edge_count(s->surface) / 2;
    s->weights = malloc(s->edge_count * sizeof *s->weights);
    for (size_t i = 0; i < s->edge_count; i++) s->weights[i] = 1 + random_below(9);
    if (index == 4 || index == 5)
        make_geometry_scene(w, &s->geometry, s->triangles, s->triangle_count, n, s->loops);
    if (index == 4) make_plane_scene(w, &s->plane, 3 + size / 2);
    if (index == 2) make_braid_scene(w, &s->braids, 1 + size);
    s->with_arcs.surface = s->surface;
    if (index == 1) arcs_of_words(w, &s->with_arcs, s->words);
    if (index == 4 || index == 5) arcs_on_a_mesh(w, &s->with_arcs);
    if (index == 6) arcs_on_a_dual(w, &s->with_arcs);
    finish_arc_scene(w, &s->with_arcs);
    if (index < 2) make_twist_scene(w, &s->twists, index == 0, size);
    mcv_workspace_free(w);
}

static void free_scene(scene *s) {
    free_geometry_scene(&s->geometry);
    free_plane_scene(&s->plane);
    free_braid_scene(&s->braids);
    free_arc_scene(&s->with_arcs);
    free_twist_scene(&s->twists);
    for (int i = 0; i < WORDS; i++) free(s->words[i]);
    free(s->triangles), free(s->weights), free(s->edge_ends);
    mcv_drawing_free(s->drawing), mcv_drawing_free(s->sketch);
    mcv_curve_list_free(s->loop_list), mcv_curve_list_free(s->curve_list);
    mcv_surface_free(s->surface);
}

#endif
