/* Allocator hooks that count, check sizes, and refuse on demand. */
#ifndef HEAP_H
#define HEAP_H

#include "check.h"

static struct heap {
    size_t requests, refuse_at; /* The request that makes the two equal is refused. */
    size_t bytes, peak;
} heap;

enum { PREFIX = 64 }; /* Room before each block for its size. */

static void *allocate(void *state, size_t size, size_t alignment) {
    void *block;
    CHECK(state == &heap && size > 0 && alignment <= PREFIX);
    if (++heap.requests == heap.refuse_at) return NULL;
    CHECK(posix_memalign(&block, PREFIX, PREFIX + size) == 0);
    *(size_t *)block = size;
    if ((heap.bytes += size) > heap.peak) heap.peak = heap.bytes;
    return (char *)block + PREFIX;
}

static void deallocate(void *state, void *block, size_t size, size_t alignment) {
    block = (char *)block - PREFIX;
    CHECK(state == &heap && *(size_t *)block == size && alignment <= PREFIX);
    heap.bytes -= size;
    free(block);
}

/* It is counted as if in place. */
static void *reallocate(void *state, void *block, size_t size, size_t alignment, size_t new_size) {
    heap.bytes -= size;
    void *moved = allocate(state, new_size, alignment);
    heap.bytes += size;
    if (!moved) return NULL;
    memcpy(moved, block, size < new_size ? size : new_size);
    deallocate(state, block, size, alignment);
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
