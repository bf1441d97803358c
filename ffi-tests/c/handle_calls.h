/* The rows of calls.h for welding and for handles. */
#ifndef HANDLE_CALLS_H
#define HANDLE_CALLS_H

#include <math.h>

#include "check.h"

static uint64_t of_handles(mcv_handle_list *it) {
    mcv_handle first[2];
    const size_t count = mcv_handle_list_loops(it, first, COUNT(first));
    uint64_t digest = count;
    for (size_t i = 0; i < count && i < COUNT(first); i++)
        digest = 31 * digest + 4 * first[i].steps[first[i].count - 1] + (uint32_t)first[i].kind;
    return mcv_handle_list_free(it), digest;
}

static uint64_t of_capped(mcv_capped_mesh *it) {
    const mcv_curves faces = mcv_capped_mesh_faces(it);
    uint64_t digest = mcv_capped_mesh_removed(it);
    for (size_t i = 0; i < faces.offsets[faces.count]; i++) digest = 31 * digest + faces.steps[i];
    return mcv_capped_mesh_free(it), digest;
}

/* On a large grid, only a limit makes the search quick. */
#define MAX_LENGTH (s->edge_count < 500 ? (double)INFINITY : 6.0)

#define HANDLE_CALLS(X) \
    X(mcv_remove_spurs, DRAWING, AS, &A->given) \
    X(mcv_weld_by_distance, of_array(out.root.array), &out.root.array, FACES, NULL, MCV_ROUNDING_ERROR, true) \
    X(mcv_mesh_handles, of_handles(out.handles), &out.handles, G->mesh, MAX_LENGTH) \
    X(mcv_mesh_remove_handles, of_capped(out.capped), &out.capped, G->mesh, MAX_LENGTH, \
      mcv_surface_hole_count(S) ? MCV_LOOP_ANY : MCV_LOOP_TUNNEL, NULL, 0, (double)INFINITY)

#endif
