/* Under any limit, every entry point keeps to it, and gives the usual result or the status. */
#include "calls.h"
#include "heap.h"

enum { HEADS = 2048 }; /* What the header says is not counted. */

static void raise_the_limit(call call, const scene *s, outcome expected) {
    mcv_workspace *w;
    OK(mcv_workspace_new(&w));
    size_t held = heap.bytes;
    for (size_t limit = 0;; limit += limit / 2 + 1000) {
        OK(mcv_workspace_set_memory_limit(w, limit));
        heap.peak = heap.bytes;
        CHECK(heap.bytes == held);
        outcome got = call.run(w, s);
        CHECK(heap.peak <= held + limit + HEADS);
        if (got.status == MCV_MEMORY_LIMIT) continue;
        CHECK(same(got, expected) && same(call.run(w, s), expected));
        break;
    }
    OK(mcv_workspace_set_memory_limit(w, SIZE_MAX));
    CHECK(same(call.run(w, s), expected));

    if (call.run == run_mcv_intersection_number) {
        size_t requests = heap.requests;
        CHECK(same(call.run(w, s), expected) && heap.requests == requests);
    }
    mcv_workspace_free(w);
}

/* Arguments: the sizes of the scenes. */
int main(int argc, char **argv) {
    install_heap(true);
    for (int i = 1; i < argc; i++) for_every_call((size_t)atoi(argv[i]), raise_the_limit);
    CHECK(heap.requests > 0 && heap.bytes == 0);
}
