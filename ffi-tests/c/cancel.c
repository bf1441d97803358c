/* Long calls poll the callback, stop when it says so, and leave a workspace that works. */
#include "calls.h"

/* How often a call is repeated to see whether it ever polls. A poll comes after 65,536 steps of work. */
static int patience;

static size_t polls, stop_at;
static bool was_cancelled[COUNT(calls)];

static bool poll(void *counter) { return ++*(size_t *)counter == stop_at; }

/* Whether the call was stopped. Work adds up from call to call, so a short call that counts its work
 * is polled once it has been repeated enough. */
static bool stop(call call, mcv_workspace *w, const scene *s, outcome expected, size_t nth_poll, int tries) {
    stop_at = polls + nth_poll;
    while (tries-- && polls < stop_at) {
        outcome got = call.run(w, s);
        CHECK(polls == stop_at ? got.status == MCV_CANCELLED : same(got, expected));
        CHECK(polls <= stop_at);
    }
    return polls == stop_at;
}

static void stop_early_and_late(call call, const scene *s, outcome expected) {
    mcv_workspace *w;
    size_t index = 0;
    while (calls[index].run != call.run) index++;
    OK(mcv_workspace_new(&w));
    OK(mcv_workspace_set_cancel(w, poll, &polls));
    was_cancelled[index] |= stop(call, w, s, expected, 1, was_cancelled[index] ? 1 : patience);
    stop(call, w, s, expected, 2, 1);
    stop(call, w, s, expected, 3, 1);
    OK(mcv_workspace_set_cancel(w, NULL, NULL));
    stop_at = polls + 1;
    CHECK(same(call.run(w, s), expected) && polls < stop_at);
    mcv_workspace_free(w);
}

/* Arguments: the size of the scenes, and the patience. With a patience of 1, a call need not poll. */
int main(int argc, char **argv) {
    CHECK(argc == 3);
    patience = atoi(argv[2]);
    for_every_call((size_t)atoi(argv[1]), stop_early_and_late);
    CHECK(polls > 0);
    int deaf = 0;
    for (size_t i = 0; i < COUNT(calls); i++)
        if (patience > 1 && !was_cancelled[i]) deaf++, fprintf(stderr, "%s never polls\n", calls[i].name);
    return deaf > 0;
}
