/* Long calls poll the callback, stop when it says so, and leave a workspace that works. */
#include "calls.h"

static size_t polls, stop_at, cancellations;

static bool poll(void *counter) { return ++*(size_t *)counter == stop_at; }

static void stop_early_and_late(call call, const scene *s, outcome expected) {
    mcv_workspace *w;
    OK(mcv_workspace_new(&w));
    OK(mcv_workspace_set_cancel(w, poll, &polls));
    /* Work adds up from call to call, so short calls come to be polled too. */
    size_t before = polls;
    for (int round = 0; round < 3; round++) {
        stop_at = polls + (size_t)round + 1;
        outcome got = call.run(w, s);
        CHECK(polls == stop_at ? got.status == MCV_CANCELLED : same(got, expected));
        CHECK(polls <= stop_at);
        cancellations += polls == stop_at;
    }
    if (call.run == run_mcv_minimal_position && s->drawn.offsets[1] > 10000) CHECK(polls > before);
    OK(mcv_workspace_set_cancel(w, NULL, NULL));
    stop_at = polls + 1;
    CHECK(same(call.run(w, s), expected) && polls < stop_at);
    mcv_workspace_free(w);
}

/* Arguments: the sizes of the scenes. */
int main(int argc, char **argv) {
    for (int i = 1; i < argc; i++) for_every_call((size_t)atoi(argv[i]), stop_early_and_late);
    CHECK(cancellations > 0);
}
