/* The rows of calls.h for braids from data, and their part of a scene. */
#ifndef BRAID_CALLS_H
#define BRAID_CALLS_H

#include "check.h"

typedef struct braid_scene {
    double *times, *points;
    uint32_t *names;
    size_t rows, strands; /* Both are 0 in a scene that has no braid, so the calls fail and are passed over. */
    mcv_braid *braid;
} braid_scene;

/* Three points that follow one another round a figure of eight. */
static void make_braid_scene(mcv_workspace *w, braid_scene *b, size_t samples) {
    static const double path[6][2] = {{0, 0}, {1, -1}, {2, 1}, {3, 0}, {2, -1}, {1, 1}};
    b->strands = 3, b->rows = 3 * samples;
    CHECK((b->times = malloc(3 * b->rows * sizeof *b->times)) && (b->names = malloc(b->rows * sizeof *b->names)));
    b->points = b->times + b->rows;
    for (size_t row = 0; row < b->rows; row++) {
        const double *point = path[(row / 3 + 2 * (row % 3)) % 6];
        b->points[2 * row] = point[0], b->points[2 * row + 1] = point[1];
        b->times[row] = (double)(row / 3), b->names[row] = (uint32_t)(row % 3);
    }
    OK(mcv_braid_from_trajectories(w, b->points, b->rows, 3, &b->braid));
}

static void free_braid_scene(braid_scene *b) {
    mcv_braid_free(b->braid), free(b->times), free(b->names);
}

static uint64_t of_braid(mcv_braid *it) {
    uint64_t digest = mcv_braid_trajectories(it)[mcv_braid_strands(it) - 1];
    for (size_t i = 0; i < mcv_braid_letter_count(it); i++) digest = 31 * digest + (uint32_t)mcv_braid_letters(it)[i];
    return mcv_braid_free(it), digest;
}

#define BRAID of_braid(out.braid), &out.braid
#define BR (&s->braids)

#define BRAID_CALLS(X) \
    X(mcv_braid_new, BRAID, mcv_braid_letters(BR->braid), mcv_braid_letter_count(BR->braid), BR->strands) \
    X(mcv_braid_from_trajectories, BRAID, BR->points, BR->rows, BR->strands) \
    X(mcv_braid_from_table, BRAID, BR->times, BR->names, BR->points, BR->rows) \
    X(mcv_braid_word, TEXT, BR->braid) \
    X(mcv_braid_growth, hash(0, &out.real, sizeof out.real), &out.real, BR->braid, 2)

#endif
