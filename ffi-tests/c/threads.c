/* With threads, every entry point gives the same result, and still fails as it should. */
#include <pthread.h>

#include "calls.h"
#include "heap.h"

enum { HEADS = 2048 };

static pthread_t caller;
static size_t rounds, polls, stop_at, refusals, cancellations;

static void in_reverse(void *counter, size_t count, mcv_task task, void *tasks) {
    CHECK(count >= 2 && count <= 3);
    ++*(size_t *)counter;
    while (count--) task(tasks, count);
}

/* It runs one task twice, one that does not exist, and none of the others. */
static void careless(void *unused, size_t count, mcv_task task, void *tasks) {
    (void)unused;
    task(tasks, 1), task(tasks, 1), task(tasks, count);
}

static bool poll(void *unused) {
    CHECK(!unused && pthread_equal(pthread_self(), caller));
    return ++polls == stop_at;
}

static mcv_workspace *with_threads(size_t threads) {
    mcv_workspace *w;
    OK(mcv_workspace_new(&w));
    OK(mcv_workspace_set_threads(w, threads));
    return w;
}

static void fail_allocations(call call, const scene *s, outcome expected) {
    for (size_t nth = 1;; nth += 1 + nth / 2) {
        size_t held = heap.bytes;
        mcv_workspace *w = with_threads(3);
        heap.refuse_at = heap.requests + nth;
        outcome got = call.run(w, s);
        bool refused = heap.requests >= heap.refuse_at;
        heap.refuse_at = 0;
        CHECK(refused ? got.status == MCV_OUT_OF_MEMORY : same(got, expected));
        mcv_workspace_free(w);
        CHECK(heap.bytes == held);
        if (!refused) return;
        refusals++;
    }
}

static void raise_the_limit(call call, const scene *s, outcome expected) {
    mcv_workspace *w = with_threads(3);
    size_t held = heap.bytes;
    outcome got = {MCV_MEMORY_LIMIT, 0};
    for (size_t limit = 0; got.status == MCV_MEMORY_LIMIT; limit = 3 * limit + 10000) {
        OK(mcv_workspace_set_memory_limit(w, limit));
        heap.peak = heap.bytes;
        got = call.run(w, s);
        CHECK(heap.peak <= held + limit + HEADS);
    }
    CHECK(same(got, expected));
    mcv_workspace_free(w);
}

static void cancel(call call, const scene *s, outcome expected) {
    mcv_workspace *w = with_threads(2);
    OK(mcv_workspace_set_cancel(w, poll, NULL));
    for (size_t nth = 1; nth <= 2; nth++) {
        stop_at = polls + nth;
        outcome got = call.run(w, s);
        CHECK(polls == stop_at ? got.status == MCV_CANCELLED : same(got, expected));
        CHECK(polls <= stop_at);
        cancellations += polls == stop_at;
    }
    stop_at = 0;
    CHECK(same(call.run(w, s), expected));
    mcv_workspace_free(w);
}

/* Returns whether the call shares its work on this scene. Only then is there anything to test. */
static bool test(call call, const scene *s) {
    mcv_workspace *w;
    size_t before = rounds;
    sprintf(context, "%s on %s", call.name, s->name);
    OK(mcv_workspace_new(&w));
    OK(mcv_workspace_set_parallel_for(w, 3, in_reverse, &rounds));
    outcome expected = call.run(w, s);
    bool shares = rounds > before;
    if (shares) {
        OK(mcv_workspace_set_threads(w, 1));
        CHECK(same(call.run(w, s), expected) && expected.status == MCV_OK);
        OK(mcv_workspace_set_parallel_for(w, 1000, careless, NULL));
        CHECK(same(call.run(w, s), expected));
        fail_allocations(call, s, expected);
        raise_the_limit(call, s, expected);
        cancel(call, s, expected);
    }
    mcv_workspace_free(w);
    return shares;
}

static void setting(void) {
    mcv_workspace *w = with_threads(SIZE_MAX);
    heap.refuse_at = heap.requests + 1;
    CHECK(mcv_workspace_set_parallel_for(w, 2, careless, NULL) == MCV_OUT_OF_MEMORY);
    OK(mcv_workspace_set_parallel_for(w, 2, NULL, NULL));
    mcv_workspace_free(w);
}

/* Tests the calls whose names have `part` in them. Returns how many share their work. */
static size_t test_scene(int index, size_t size, const char *part) {
    scene s;
    size_t shared = 0;
    make_scene(&s, index, size);
    for (size_t i = 0; i < COUNT(calls); i++) shared += strstr(calls[i].name, part) && test(calls[i], &s);
    free_scene(&s);
    return shared;
}

/* With an argument, it also takes curves so long that a single count is shared. */
int main(int argc, char **argv) {
    (void)argv;
    caller = pthread_self();
    install_heap(true);
    setting();
    CHECK(test_scene(1, 4000, "") >= 5);
    CHECK(argc == 1 || test_scene(0, 50000, "mcv_intersection_") >= 5);
    CHECK(heap.bytes == 0 && refusals > 20 && cancellations > 0);
}
