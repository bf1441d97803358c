// A mesh that has been split along curves.
// SPDX-License-Identifier: MIT OR Apache-2.0

#ifndef MULTICURVE_SPLIT_HPP
#define MULTICURVE_SPLIT_HPP

#include "methods.hpp"
#include "views.hpp"

namespace multicurve {

/// As the arguments of mcv_mesh_split().
struct SplitOptions {
    bool open = false;
    double snap = MCV_DEFAULT_SNAP;
    std::optional<double> tolerance = {};
};

/// The vertices and faces after Mesh::split(). It is immutable, and copies share it.
class SplitMesh : public detail::SplitMeshMethods {
public:
    using SplitMeshMethods::SplitMeshMethods;
    explicit SplitMesh(mcv_split_mesh *owned) : SplitMeshMethods(owned, mcv_split_mesh_free) {}

    /// The vertices of each face. One that was divided has become triangles.
    Curves faces() const noexcept { return Curves::owned_by(raw_, mcv_split_mesh_faces(get())); }
    /// Where each face starts among faces().steps(), and where the last one ends.
    Span<size_t> offsets() const noexcept {
        const mcv_curves faces = mcv_split_mesh_faces(get());
        return {faces.offsets, faces.count + 1, raw_};
    }
    /// Three for each vertex in turn.
    Span<uint32_t> old_vertices() const noexcept { return {mcv_split_mesh_old_vertices(get()), 3 * count(), raw_}; }
    Span<double> weights() const noexcept { return {mcv_split_mesh_weights(get()), 3 * count(), raw_}; }

    /// Carries `width` numbers for each old vertex over to all the vertices.
    std::vector<double> interpolate(Workspace &w, const std::vector<double> &values, size_t width = 1) const {
        // A width that is more than all the values is refused before anything is written.
        std::vector<double> all(width <= values.size() ? width * count() : 0);
        detail::run(mcv_split_mesh_interpolate, w, get(), values.data(), values.size(), width, all.data());
        return all;
    }

    /// A web page, or SVG, with a colour for each patch.
    std::string viewer(Workspace &w, const PictureOptions &options = {}) const {
        return detail::show(mcv_split_mesh_viewer, w, options, get());
    }
    std::string picture(Workspace &w, const PictureOptions &options = {}) const {
        return detail::show(mcv_split_mesh_picture, w, options, get());
    }

private:
    size_t count() const noexcept { return mcv_split_mesh_vertex_count(get()); }
};

}  // namespace multicurve

#endif
