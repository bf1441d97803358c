/* pthread_cancel() of a host's thread takes effect only after the call that it is in has returned. */
#include <pthread.h>

#include "check.h"

enum { WORDS = 20000, LETTERS = 16 };

static mcv_workspace *w;
static mcv_surface *surface;
static uint32_t steps[WORDS * LETTERS];
static size_t offsets[WORDS + 1], polls;
static uint64_t expected[WORDS], counts[WORDS];
static mcv_status status;

static mcv_status count(uint64_t *out) {
    const mcv_curves_with_arcs all = {.size = sizeof all, .curves = {steps, offsets, WORDS}};
    return mcv_self_intersection_numbers(w, surface, &all, out);
}

/* Each callback has a point of cancellation, as one that logs or sleeps would. */
static bool poll(void *unused) { return (void)unused, polls++, pthread_testcancel(), false; }

static void *allocate(void *unused, size_t size, size_t alignment) {
    void *block;
    (void)unused, (void)alignment, pthread_testcancel();
    return posix_memalign(&block, 64, size) ? NULL : block;
}

static void deallocate(void *unused, void *block, size_t size, size_t alignment) {
    (void)unused, (void)size, (void)alignment, pthread_testcancel(), free(block);
}

static void *host(void *threads) {
    CHECK(pthread_cancel(pthread_self()) == 0);
    OK(mcv_workspace_new(&w));
    OK(mcv_workspace_set_threads(w, *(size_t *)threads));
    OK(mcv_workspace_set_cancel(w, poll, NULL));
    status = count(counts);
    mcv_workspace_free(w);
    pthread_testcancel();
    return NULL;
}

int main(void) {
    OK(mcv_set_hooks(&(mcv_hooks){sizeof(mcv_hooks), NULL, allocate, deallocate, NULL, NULL}));
    for (size_t i = 0; i < COUNT(steps); i++) steps[i] = (uint32_t)rand() % 8;
    for (size_t i = 0; i <= WORDS; i++) offsets[i] = i * LETTERS;
    OK(mcv_workspace_new(&w));
    OK(mcv_surface_standard(w, 2, 0, &surface));
    OK(count(expected));
    mcv_workspace_free(w);
    for (size_t threads = 1; threads <= 4; threads += 3) {
        pthread_t thread;
        void *result;
        status = MCV_PANIC, polls = 0, memset(counts, 0, sizeof counts);
        CHECK(!pthread_create(&thread, NULL, host, &threads) && !pthread_join(thread, &result));
        CHECK(result == PTHREAD_CANCELED && status == MCV_OK && polls > 0);
        CHECK(memcmp(counts, expected, sizeof counts) == 0);
    }
    mcv_surface_free(surface);
}
