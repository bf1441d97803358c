/* Uses two Rust static libraries. The hooks must serve ours, and not the other. */
#include <stdio.h>
#include <stdlib.h>

#include <multicurve.h>

size_t sixth_of_ones(size_t length);

static size_t requests;

static void *allocate(void *context, size_t size, size_t alignment) {
    return requests++, aligned_alloc(alignment, size);
}

static void deallocate(void *context, void *block, size_t size, size_t alignment) { free(block); }

int main(void) {
    mcv_hooks hooks = {sizeof hooks, NULL, allocate, deallocate};
    mcv_workspace *workspace;
    mcv_surface *surface;
    if (mcv_set_hooks(&hooks) || sixth_of_ones(9) != 1 || sixth_of_ones(2) != 0 || requests) return 1;
    if (mcv_workspace_new(&workspace) || mcv_surface_standard(workspace, 3, 0, &surface)) return 2;
    if (mcv_surface_homology_rank(surface) != 6 || !requests) return 3;
    puts("both work");
}
