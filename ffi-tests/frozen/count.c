/* A program that only counts. .ci/size holds it to the size that it had in release 0.1.0, which was
 * measured on this very text. */
#include <multicurve.h>

int main(void) {
    const uint32_t next[] = {2, 3, 1, 0}, steps[] = {0, 0, 2, 2, 2, 0};
    const size_t offsets[] = {0, 5, 6};
    const mcv_curves curves = {steps, offsets, 2};
    mcv_workspace *workspace = NULL;
    mcv_surface *surface = NULL;
    uint64_t crossings = 0;
    int failed = mcv_workspace_new(&workspace) ||
                 mcv_surface_from_half_edges(workspace, next, 4, NULL, 0, &surface) ||
                 mcv_intersection_number(workspace, surface, &curves, &crossings);
    mcv_surface_free(surface);
    mcv_workspace_free(workspace);
    return failed || crossings != 3;
}
