/* The rows of calls.h for shortest cycles, seams and cuts. */
#ifndef CYCLE_CALLS_H
#define CYCLE_CALLS_H

static uint64_t of_cut(mcv_cut_mesh *it) {
    uint64_t digest = mcv_cut_mesh_faces(it).count;
    for (size_t i = 0; i < mcv_cut_mesh_vertex_count(it); i++)
        digest = 31 * digest + mcv_cut_mesh_old_vertices(it)[i];
    return mcv_cut_mesh_free(it), digest;
}

#define CYCLE of_array(out.root.array), &out.root.array
/* Some calls are slow on a large grid. There this is NULL, so the call fails and is passed over. */
#define SMALL (s->edge_count < 500 ? S : NULL)

#define CYCLE_CALLS(X) \
    X(mcv_shortest_cycle, CYCLE, S, MCV_CYCLE_NON_CONTRACTIBLE, WEIGHTS) \
    X(mcv_shortest_loop, CYCLE, S, 0, MCV_CYCLE_NON_SEPARATING, WEIGHTS) \
    X(mcv_shortest_homology_basis, LIST, SMALL, WEIGHTS) \
    X(mcv_edge_width, out.width, &out.width, S) \
    X(mcv_face_width, out.width, &out.width, SMALL) \
    X(mcv_shortest_noose, CYCLE, SMALL) \
    X(mcv_seams, LIST, SMALL, STEPS(0), WEIGHTS) \
    X(mcv_cut, of_cut(out.cut), &out.cut, A->surface, &A->given, NULL)

#endif
