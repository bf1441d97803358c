// Meshes, and curves along their edges.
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

template <class Surface>
class MeshMethods {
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
        if (offsets.empty() && rows_of(indices)) offsets = *rows_of(indices);
        if (offsets.empty() && indices.size() % 3 != 0)
            throw Error(MCV_INVALID_ARGUMENT, "triangles need a multiple of 3 indices");
        mcv_mesh_options raw{sizeof raw, options.first_number, options.vertex_count};
        size_t count = offsets.empty() ? indices.size() / 3 : list_count(indices, offsets);
        const size_t *ends = offsets.empty() ? nullptr : offsets.data();
        uint32_t repairs = options.repair ? MCV_MESH_REPAIR : options.clean ? MCV_MESH_CLEAN : 0;
        if (weld.empty() && !repairs)
            return Surface(
                call<mcv_surface *>(mcv_surface_from_faces, w, indices.data(), ends, count, &raw));
        return Surface(call<mcv_surface *>(mcv_surface_from_welded_faces, w, indices.data(), ends,
                                           count, weld, &raw, repairs));
    }

    std::vector<Notice> notices() const {
        return items(mcv_surface_notices, surface_of(this).get());
    }
    std::optional<uint32_t> left_face(uint32_t half_edge) const {
        return optional(mcv_surface_left_face(surface_of(this).get(), half_edge));
    }

    CurveList curves_from_vertices(Workspace &w, Curves loops) const {
        return take(call<mcv_curve_list *>(mcv_curves_from_vertices, w, this, loops));
    }
    CurveList curves_from_waypoints(Workspace &w, Curves points, Span<uint32_t> weights = {}) const {
        if (weights.empty()) weights = {};
        return take(call<mcv_curve_list *>(mcv_curves_from_waypoints, w, this, points, weights));
    }
    CurveList vertex_loops(Workspace &w, Curves curves) const {
        return take(call<mcv_curve_list *>(mcv_vertex_loops, w, this, curves));
    }
};

}  // namespace detail

}  // namespace multicurve

#endif
