// Cuts.
// SPDX-License-Identifier: MIT OR Apache-2.0

#ifndef MULTICURVE_CUTTING_HPP
#define MULTICURVE_CUTTING_HPP

#include "methods.hpp"

namespace multicurve {

/// The faces of a surface after a cut, over new vertices. It is immutable, and copies share it.
class CutMesh : public detail::Object<mcv_cut_mesh> {
public:
    explicit CutMesh(mcv_cut_mesh *owned) : Object(owned, mcv_cut_mesh_free) {}

    Curves faces() const noexcept { return Curves::owned_by(raw_, mcv_cut_mesh_faces(get())); }
    Span<size_t> offsets() const noexcept {
        return {mcv_cut_mesh_faces(get()).offsets, faces().size() + 1, raw_};
    }
    Span<uint32_t> old_faces() const noexcept {
        return {mcv_cut_mesh_old_faces(get()), faces().size(), raw_};
    }
    Span<uint32_t> old_vertices() const noexcept {
        return {mcv_cut_mesh_old_vertices(get()), mcv_cut_mesh_vertex_count(get()), raw_};
    }
};

namespace detail {

template <class Surface>
class CuttingMethods {
public:
    CutMesh cut(Workspace &w, Curves walks) const {
        return CutMesh(call<mcv_cut_mesh *>(mcv_cut, w, this, walks, nullptr));
    }
    /// With the faces that the mesh was made from, each keeps its first corner and its direction.
    CutMesh cut(Workspace &w, Curves walks, Curves faces) const {
        return CutMesh(call<mcv_cut_mesh *>(mcv_cut, w, this, walks, faces));
    }
};

}  // namespace detail

}  // namespace multicurve

#endif
