/* Fails the first, second, ... last allocation of every entry point. */
#include "calls.h"
#include "heap.h"

static size_t refusals;

static void fail_each_allocation(call call, const scene *s, outcome expected) {
    /* The cost is quadratic in the allocations, so under valgrind only a sample of the later ones fail. */
    const bool is_sample = getenv("MULTICURVE_VALGRIND") != NULL;
    for (size_t nth = 1;; nth += 1 + (is_sample ? nth / 8 : 0)) {
        size_t held = heap.bytes;
        mcv_workspace *w;
        OK(mcv_workspace_new(&w));
        heap.refuse_at = heap.requests + nth;
        outcome got = call.run(w, s);
        bool refused = heap.requests >= heap.refuse_at;
        heap.refuse_at = 0;
        if (refused) {
            CHECK(got.status == MCV_OUT_OF_MEMORY);
            got = call.run(w, s);
            refusals++;
        }
        CHECK(same(got, expected));
        mcv_workspace_free(w);
        CHECK(heap.bytes == held);
        if (!refused) return;
    }
}

static bool never(void *unused) { return (void)unused, false; }

static void workspaces(void) {
    mcv_workspace *w = NULL;
    heap.refuse_at = heap.requests + 1;
    CHECK(mcv_workspace_new(&w) == MCV_OUT_OF_MEMORY && !w);
    OK(mcv_workspace_new(&w));
    heap.refuse_at = heap.requests + 1;
    CHECK(mcv_workspace_set_cancel(w, never, NULL) == MCV_OUT_OF_MEMORY);
    OK(mcv_workspace_set_cancel(w, never, NULL));
    mcv_workspace_free(w);
}

/* Arguments: the sizes of the scenes. */
int main(int argc, char **argv) {
    install_heap(false);
    workspaces();
    for (int i = 1; i < argc; i++) for_every_call((size_t)atoi(argv[i]), fail_each_allocation);
    CHECK(heap.bytes == 0 && refusals > 1000);
    printf("%zu allocations refused\n", refusals);
}
