/* Runs every entry point on a painted stack, and looks how deep the paint is gone. */
#include <pthread.h>

#include "calls.h"

enum { BOUND = 32 * 1024, STACK = 1024 * 1024, PAINT = 0x5A };

static unsigned char *stack;
static size_t deepest, threads = 1;

typedef struct job {
    call call;
    const scene *scene;
    mcv_workspace *workspace;
    outcome got;
    uintptr_t top;
} job;

static void *run(void *argument) {
    job *job = argument;
    job->top = (uintptr_t)&job;
    job->got = job->call.run(job->workspace, job->scene);
    return NULL;
}

static void measure(call call, const scene *s, outcome expected) {
    job job = {call, s, NULL, {0, 0}, 0};
    pthread_attr_t attributes;
    pthread_t thread;
    size_t untouched = 0;
    OK(mcv_workspace_new(&job.workspace));
    OK(mcv_workspace_set_threads(job.workspace, threads));
    memset(stack, PAINT, STACK);
    CHECK(!pthread_attr_init(&attributes) && !pthread_attr_setstack(&attributes, stack, STACK));
    CHECK(!pthread_create(&thread, &attributes, run, &job) && !pthread_join(thread, NULL));
    while (stack[untouched] == PAINT) untouched++;
    size_t used = job.top - (uintptr_t)(stack + untouched);
    if (used > BOUND) fprintf(stderr, "%zu bytes\n", used);
    CHECK(same(job.got, expected) && used <= BOUND);
    if (used > deepest) deepest = used;
    pthread_attr_destroy(&attributes);
    mcv_workspace_free(job.workspace);
}

/* Brackets nested as deep as they may be. */
static void nested_word(void) {
    static char word[2 * MCV_MAX_WORD_NESTING + 2];
    scene s;
    mcv_workspace *w;
    call read = {"nested word", run_mcv_curves_from_words};
    memset(word, '(', MCV_MAX_WORD_NESTING);
    word[MCV_MAX_WORD_NESTING] = 'a';
    memset(word + MCV_MAX_WORD_NESTING + 1, ')', MCV_MAX_WORD_NESTING);
    make_scene(&s, 0, sizeof word);
    strcpy(s.words[0], word);
    OK(mcv_workspace_new(&w));
    outcome expected = read.run(w, &s);
    OK(expected.status);
    measure(read, &s, expected);
    mcv_workspace_free(w);
    free_scene(&s);
}

int main(void) {
    CHECK(posix_memalign((void **)&stack, 65536, STACK) == 0);
    for_every_call(PICTURE_SIZE, measure);
    threads = 2; /* The calling thread does the first share, below the frames that hand them out. */
    for_every_call(20000, measure);
    nested_word();
    printf("%zu bytes of stack at most\n", deepest);
    free(stack);
}
