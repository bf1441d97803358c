/* Allocator hooks that count, check sizes, and refuse on demand. Threads may share them. */
#ifndef HEAP_H
#define HEAP_H

#include <pthread.h>

#include "check.h"

static struct heap {
    size_t requests, refuse_at; /* The request that makes the two equal is refused. */
    size_t bytes, peak;
} heap;

enum { PREFIX = 64 }; /* Room before each block for its size. */

static pthread_mutex_t heap_lock = PTHREAD_MUTEX_INITIALIZER;

/* Counts a block of `size` bytes in the place of one of `old_size`. Returns false to refuse it. */
static bool exchange(size_t old_size, size_t size) {
    pthread_mutex_lock(&heap_lock);
    bool granted = size == 0 || ++heap.requests != heap.refuse_at;
    if (granted && (heap.bytes += size - old_size) > heap.peak) heap.peak = heap.bytes;
    pthread_mutex_unlock(&heap_lock);
    return granted;
}

static void *new_block(void *state, size_t size, size_t alignment) {
    void *block;
    CHECK(state == &heap && size > 0 && alignment <= PREFIX);
    CHECK(posix_memalign(&block, PREFIX, PREFIX + size) == 0);
    *(size_t *)block = size;
    return (char *)block + PREFIX;
}

static void free_block(void *state, void *block, size_t size, size_t alignment) {
    block = (char *)block - PREFIX;
    CHECK(state == &heap && *(size_t *)block == size && alignment <= PREFIX);
    free(block);
}

static void *allocate(void *state, size_t size, size_t alignment) {
    return exchange(0, size) ? new_block(state, size, alignment) : NULL;
}

static void deallocate(void *state, void *block, size_t size, size_t alignment) {
    free_block(state, block, size, alignment);
    exchange(size, 0);
}

/* It is counted as if in place. */
static void *reallocate(void *state, void *block, size_t size, size_t alignment, size_t new_size) {
    if (!exchange(size, new_size)) return NULL;
    void *moved = new_block(state, new_size, alignment);
    memcpy(moved, block, size < new_size ? size : new_size);
    free_block(state, block, size, alignment);
    return moved;
}

static void install_heap(bool with_reallocate) {
    mcv_hooks hooks = {sizeof hooks, &heap, allocate, NULL, with_reallocate ? reallocate : NULL, NULL};
    CHECK(mcv_set_hooks(&hooks) == MCV_NULL_POINTER);
    hooks.deallocate = deallocate;
    OK(mcv_set_hooks(&hooks));
    CHECK(mcv_set_hooks(&hooks) == MCV_INVALID_ARGUMENT);
}

#endif
