/* Each kind of bad input gets its own status, and a message that names the place. */
#include "check.h"

static mcv_workspace *w;
static mcv_surface *made;
static mcv_drawing *drawing;
static mcv_curve_list *list;
static uint64_t count = 77;

static void refused(mcv_status got, mcv_status status, const char *name, const char *words) {
    sprintf(context, "wanted %s, got %s: %.120s", name, mcv_status_name(got), mcv_workspace_error(w));
    CHECK(got == status && !strcmp(mcv_status_name(got), name));
    CHECK(strstr(mcv_workspace_error(w), words));
    CHECK(!made && !drawing && !list && count == 77);
}
#define REFUSED(call, status, words) refused(call, status, #status, words)

static void bad_curves(const mcv_surface *path, const mcv_surface *torus) {
    const uint32_t *steps = (const uint32_t[]){0, 1, 0, 1};
#define COUNTED(...) mcv_intersection_number(w, path, &(mcv_curves){__VA_ARGS__}, &count)
    REFUSED(COUNTED(steps, (const size_t[]){0, 2, 3}, 2), MCV_OPEN_WALK, "curve 1");
    REFUSED(COUNTED(steps, (const size_t[]){0, 4, 2}, 2), MCV_BAD_OFFSETS, "curve 1");
    REFUSED(COUNTED(steps, (const size_t[]){0, SIZE_MAX}, 1), MCV_TOO_LARGE, "steps");
    REFUSED(COUNTED(steps, (const size_t[]){0}, SIZE_MAX), MCV_TOO_LARGE, "limit");
    REFUSED(COUNTED(NULL, (const size_t[]){0, 2}, 1), MCV_NULL_POINTER, "steps");
    REFUSED(COUNTED(steps, NULL, 1), MCV_NULL_POINTER, "offsets");
    REFUSED(mcv_intersection_number(w, path, CURVE(0, 0), &count), MCV_BROKEN_WALK, "step 1");
    REFUSED(mcv_intersection_number(w, path, CURVE(0, 9), &count), MCV_OUT_OF_RANGE, "step 1");
    REFUSED(mcv_intersection_number(w, NULL, CURVE(0), &count), MCV_NULL_POINTER, "surface");
    REFUSED(mcv_intersection_number(w, torus, NULL, &count), MCV_NULL_POINTER, "curves");
    REFUSED(mcv_intersection_number(w, torus, CURVE(0), NULL), MCV_NULL_POINTER, "out");
    REFUSED(mcv_intersection_matrix(w, torus, CURVE(0), NULL), MCV_NULL_POINTER, "out");
    CHECK(mcv_intersection_number(NULL, torus, CURVE(0), &count) == MCV_NULL_POINTER);
    REFUSED(mcv_best_lanes(w, torus, CURVE(0, 2, 3), &drawing), MCV_SPUR, "curve 0");
    REFUSED(mcv_drawing_new(w, torus, CURVE(0, 0), STEPS(1, 1), &drawing), MCV_BAD_LANES, "lane");
    REFUSED(mcv_weighted_short_minimal_position(w, torus, CURVE(0), STEPS(1), &drawing),
            MCV_INVALID_ARGUMENT, "weights");
#define WORDS(...) mcv_curves_from_words(w, torus, (const char *[]){"a", __VA_ARGS__}, 2, &list)
    REFUSED(WORDS("ax"), MCV_BAD_WORD, "curve 1");
    REFUSED(WORDS("a\xff"), MCV_BAD_WORD, "UTF-8");
    REFUSED(WORDS(NULL), MCV_NULL_POINTER, "words");
    REFUSED(WORDS("((a^99999)^99999)^99999"), MCV_TOO_LARGE, "limit");
}

static void bad_surfaces(const mcv_surface *torus) {
    static const uint32_t book[] = {0, 1, 2, 1, 0, 3, 0, 1, 4}, flat[] = {0, 1, 1};
    REFUSED(mcv_surface_from_half_edges(w, STEPS(1, 1), NULL, 0, &made), MCV_NOT_PERMUTATION, "next");
    REFUSED(mcv_surface_from_half_edges(w, STEPS(1, 0), NULL, 1, &made), MCV_NULL_POINTER, "holes");
    REFUSED(mcv_surface_from_polygon(w, "aa", &made), MCV_NON_ORIENTABLE, "a");
    REFUSED(mcv_surface_from_polygon(w, NULL, &made), MCV_NULL_POINTER, "word");
    REFUSED(mcv_surface_standard(w, UINT32_MAX, 0, &made), MCV_TOO_LARGE, "limit");
    REFUSED(mcv_surface_dual(w, torus, 7, NULL, 0, &made), MCV_INVALID_ARGUMENT, "7");
    REFUSED(mcv_surface_from_faces(w, book, NULL, 3, NULL, &made), MCV_NON_MANIFOLD, "face");
    REFUSED(mcv_surface_from_faces(w, flat, NULL, 1, NULL, &made), MCV_DEGENERATE_FACE, "face 0");
    REFUSED(mcv_surface_from_faces(w, book, NULL, 4000000000u, NULL, &made), MCV_TOO_LARGE, "limit");

    /* Options from an older or a newer header. */
    struct { mcv_mesh_options known; size_t newer; } options = {{0, 0, 2}, 0};
#define WITH_OPTIONS mcv_surface_from_faces(w, book, NULL, 1, &options.known, &made)
    REFUSED(WITH_OPTIONS, MCV_INVALID_ARGUMENT, "size");
    options.known.size = sizeof options;
    REFUSED(WITH_OPTIONS, MCV_OUT_OF_RANGE, "vertex 2");
    options.newer = SIZE_MAX;
    CHECK(WITH_OPTIONS != MCV_OK);
    options.known.size = sizeof(size_t);
    OK(WITH_OPTIONS);
    CHECK(!mcv_workspace_error(w)[0]);
    mcv_surface_free(made);
}

#define PLACE(part) mcv_workspace_error_place(w, MCV_PLACE_##part)

static void places(const mcv_surface *path) {
    REFUSED(mcv_intersection_number_between(w, path, CURVE(0, 1), CURVE(0, 1, 9), &count),
            MCV_OUT_OF_RANGE, "step 2");
    CHECK(PLACE(SET) == 1 && PLACE(CURVE) == 0 && PLACE(STEP) == 2 && PLACE(FACE) == SIZE_MAX);
    CHECK(mcv_workspace_error_place(w, -1) == SIZE_MAX);
    CHECK(mcv_workspace_error_place(NULL, MCV_PLACE_STEP) == SIZE_MAX);
    OK(mcv_workspace_set_memory_limit(w, SIZE_MAX));
    CHECK(PLACE(STEP) == SIZE_MAX);
    REFUSED(mcv_intersection_number(w, path, NULL, &count), MCV_NULL_POINTER, "curves");
    CHECK(PLACE(STEP) == SIZE_MAX);
    const uint32_t faces[] = {0, 1, 2, 2, 1, MCV_NONE};
    REFUSED(mcv_surface_from_faces(w, faces, NULL, 2, NULL, &made), MCV_OUT_OF_RANGE, "face 1");
    CHECK(PLACE(FACE) == 1);
    REFUSED(mcv_surface_from_faces(w, faces, (const size_t[]){3, 6}, 1, NULL, &made),
            MCV_OUT_OF_RANGE, "4294967295");
    CHECK(PLACE(FACE) == 0);
}

static void a_failure_is_not_the_last_crossing(const mcv_surface *torus) {
    mcv_drawing *square;
    mcv_crossing_iterator *iterator;
    mcv_crossing two[2];
    OK(mcv_best_lanes(w, torus, CURVE(0, 0), &square));
    OK(mcv_crossings(w, torus, square, &iterator));
    CHECK(mcv_crossing_iterator_next(iterator, NULL, 1) == 0);
    CHECK(mcv_crossing_iterator_status(iterator) == MCV_NULL_POINTER);
    CHECK(mcv_crossing_iterator_next(iterator, NULL, 0) == 0);
    OK(mcv_crossing_iterator_status(iterator));
    CHECK(mcv_crossing_iterator_next(iterator, two, 2) == 1);
    CHECK(mcv_crossing_iterator_next(iterator, two, 2) == 0);
    OK(mcv_crossing_iterator_status(iterator));
    CHECK(mcv_crossing_iterator_status(NULL) == MCV_NULL_POINTER);
    mcv_crossing_iterator_free(iterator), mcv_drawing_free(square);
}

static void null_objects(void) {
    CHECK(mcv_workspace_new(NULL) == MCV_NULL_POINTER && mcv_set_hooks(NULL) == MCV_NULL_POINTER);
    CHECK(mcv_workspace_error(NULL)[0] && !strcmp(mcv_status_name(-1), "unknown"));
    CHECK(mcv_drawing_curves(NULL).count == 0 && mcv_curve_list_curves(NULL).offsets[0] == 0);
    CHECK(!mcv_surface_components(NULL, NULL, 5) && mcv_surface_origin(NULL, 0) == MCV_NONE);
    CHECK(!mcv_text_data(NULL)[0] && !mcv_crossing_iterator_next(NULL, NULL, 1));
    mcv_workspace_free(NULL), mcv_surface_free(NULL), mcv_drawing_free(NULL), mcv_text_free(NULL);
    mcv_curve_list_free(NULL), mcv_array_free(NULL), mcv_crossing_iterator_free(NULL);
}

static void *no_memory(void *state, size_t size, size_t alignment) {
    return (void)state, (void)size, (void)alignment, NULL;
}
static void no_block(void *state, void *block, size_t size, size_t alignment) {
    (void)state, (void)block, (void)size, (void)alignment;
}

int main(void) {
    mcv_hooks too_late = {sizeof too_late, NULL, no_memory, no_block, NULL, NULL};
    mcv_surface *path, *torus;
    OK(mcv_workspace_new(&w));
    CHECK(mcv_set_hooks(&too_late) == MCV_INVALID_ARGUMENT);
    OK(mcv_surface_from_half_edges(w, STEPS(1, 0), NULL, 0, &path));
    OK(mcv_surface_from_polygon(w, "abAB", &torus));
    places(path), a_failure_is_not_the_last_crossing(torus);
    bad_curves(path, torus), bad_surfaces(torus), null_objects();
    mcv_surface_free(path), mcv_surface_free(torus);
    mcv_workspace_free(w);
}
