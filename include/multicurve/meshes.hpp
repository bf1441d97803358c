// Surfaces from the faces of meshes.
// SPDX-License-Identifier: MIT OR Apache-2.0

#ifndef MULTICURVE_MESHES_HPP
#define MULTICURVE_MESHES_HPP

#include "call.hpp"

namespace multicurve {

/// Its `places` are borrowed from the surface.
using Notice = mcv_notice;

/// As mcv_mesh_options, MCV_MESH_CLEAN and MCV_MESH_REPAIR.
struct MeshOptions {
    uint32_t first_number = 0;
    uint32_t vertex_count = 0;
    bool clean = false;
    bool repair = false;
};

namespace detail {

/// The arguments that C takes with the indices of faces. They borrow from the first two given.
struct Faces {
    const size_t *offsets;
    size_t count;
    mcv_mesh_options options;
    uint32_t repairs;

    Faces(const Steps &indices, Span<size_t> ends, const MeshOptions &given)
        : options{sizeof options, given.first_number, given.vertex_count},
          repairs(given.repair ? MCV_MESH_REPAIR : given.clean ? MCV_MESH_CLEAN : 0) {
        if (ends.empty() && rows_of(indices)) ends = *rows_of(indices);
        if (ends.empty() && indices.size() % 3 != 0)
            throw Error(MCV_INVALID_ARGUMENT, "triangles need a multiple of 3 indices");
        count = ends.empty() ? indices.size() / 3 : list_count(indices, ends);
        offsets = ends.empty() ? nullptr : ends.data();
    }
};

template <class Surface>
class FaceMethods {
public:
    /// Without offsets, `indices` is a list for each face, a matrix with a face in each row, or the
    /// corners of triangles, end to end.
    static Surface from_faces(Workspace &w, Steps indices, Span<size_t> offsets = {},
                              MeshOptions options = {}) {
        return from_welded_faces(w, indices, offsets, {}, options);
    }
    /// `weld` has for each vertex the one that stands for it.
    static Surface from_welded_faces(Workspace &w, const Steps &indices, Span<size_t> offsets,
                                     Steps weld, MeshOptions options = {}) {
        const Faces faces(indices, offsets, options);
        if (weld.empty() && !faces.repairs)
            return Surface(call<mcv_surface *>(mcv_surface_from_faces, w, indices.data(), faces.offsets,
                                               faces.count, &faces.options));
        return Surface(call<mcv_surface *>(mcv_surface_from_welded_faces, w, indices.data(), faces.offsets,
                                           faces.count, weld, &faces.options, faces.repairs));
    }

    std::vector<Notice> notices() const {
        return items(mcv_surface_notices, surface_of(this).get());
    }
};

}  // namespace detail

}  // namespace multicurve

#endif
