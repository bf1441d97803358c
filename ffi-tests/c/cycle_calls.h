/* The rows of calls.h for shortest cycles, seams, cuts and decompositions. */
#ifndef CYCLE_CALLS_H
#define CYCLE_CALLS_H

static uint64_t of_cut(mcv_cut_mesh *it) {
    uint64_t digest = mcv_cut_mesh_faces(it).count;
    for (size_t i = 0; i < mcv_cut_mesh_vertex_count(it); i++)
        digest = 31 * digest + mcv_cut_mesh_old_vertices(it)[i];
    return mcv_cut_mesh_free(it), digest;
}

static uint64_t of_pieces(mcv_piece_list *it) {
    uint64_t digest = mcv_piece_list_discs(it) + of_curves(mcv_piece_list_curves(it));
    digest = hash(digest, mcv_piece_list_genera(it), 4 * mcv_piece_list_count(it));
    return mcv_piece_list_free(it), digest;
}

#define CYCLE of_array(out.root.array), &out.root.array
/* Some calls are slow on a large grid. There this is NULL, so the call fails and is passed over. */
#define SMALL (s->edge_count < 500 ? S : NULL)
/* Every scene with coordinates is large, and some call must succeed. So the largest take the strip. */
#define MODEST_MESH (s->edge_count < 20000 ? G->mesh : G->strip)

#define CYCLE_CALLS(X) \
    X(mcv_shortest_cycle, CYCLE, A->surface, MCV_CYCLE_NON_PERIPHERAL, NULL, 0) \
    X(mcv_shortest_loop, CYCLE, S, 0, MCV_CYCLE_NON_SEPARATING, WEIGHTS) \
    X(mcv_shortest_homology_basis, LIST, SMALL, WEIGHTS) \
    X(mcv_edge_width, out.width, &out.width, S) \
    X(mcv_face_width, out.width, &out.width, SMALL) \
    X(mcv_shortest_noose, CYCLE, SMALL) \
    X(mcv_pieces, of_pieces(out.pieces), &out.pieces, A->surface, &A->given) \
    X(mcv_pants_decomposition, DRAWING, SMALL, WEIGHTS) \
    X(mcv_symplectic_basis, DRAWING, SMALL, WEIGHTS) \
    X(mcv_mesh_pants_decomposition, POLYLINES, MODEST_MESH, MCV_DEFAULT_GAP) \
    X(mcv_mesh_symplectic_basis, POLYLINES, MODEST_MESH, 0.0) \
    X(mcv_seams, LIST, SMALL, STEPS(0), WEIGHTS) \
    X(mcv_cut, of_cut(out.cut), &out.cut, A->surface, &A->given, NULL)

#endif
