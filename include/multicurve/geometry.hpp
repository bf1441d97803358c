// Meshes with coordinates: points in, geodesics out. multicurve.hpp includes this after Surface.
// SPDX-License-Identifier: MIT OR Apache-2.0

#ifndef MULTICURVE_GEOMETRY_HPP
#define MULTICURVE_GEOMETRY_HPP

#include "../multicurve.hpp"
#include "handles.hpp"
#include "shortest_routes.hpp"
#include "routes.hpp"
#include "split.hpp"
#include "weld.hpp"

namespace multicurve {

/// A polygon mesh with coordinates. It is immutable: copies share it, and so may threads. The method
/// Mesh::name is the C function mcv_mesh_name.
class Mesh : public detail::MeshMethods, public detail::HandleMethods<Mesh> {
public:
    using MeshMethods::MeshMethods;
    /// The faces are as for Surface::from_welded_faces().
    Mesh(Workspace &w, const Points &points, const Steps &indices, Span<size_t> offsets = {},
         MeshOptions options = {}, const Steps &weld = {}) {
        const detail::Faces faces(indices, offsets, options);
        const auto make = [&](auto function, const auto &...more) {
            return detail::call<mcv_mesh *>(function, w, points.data(), points.size(), indices.data(),
                                            faces.offsets, faces.count, more...);
        };
        raw_.reset(weld.empty() && !faces.repairs ? make(mcv_mesh_new, &faces.options)
                                                  : make(mcv_mesh_welded, weld, &faces.options, faces.repairs),
                   mcv_mesh_free);
    }

    Span<double> edge_lengths() const { return {mcv_mesh_edge_lengths(get()), edge_count(), raw_}; }
    Span<uint32_t> weights() const { return {mcv_mesh_weights(get()), edge_count(), raw_}; }
    std::vector<double> lengths_on(Workspace &w, const Surface &surface) const {
        std::vector<double> lengths(surface.next().size() / 2);
        detail::run(mcv_mesh_lengths_on, w, get(), surface.get(), lengths.data());
        return lengths;
    }

    /// The length of some steps along edges. Of an arc, leave out the corners at its two ends.
    double length(Workspace &w, const Steps &steps) const {
        return detail::call<double>(mcv_mesh_length, w, get(), steps);
    }

    /// The length of each closed curve or path, and then of each arc, on surface(), pinned or not, or
    /// on its dual.
    std::vector<double> lengths(Workspace &w, const Surface &surface, const Curves &curves) const {
        std::vector<double> lengths(curves.size() + curves.arcs().size());
        const mcv_curves_with_arcs all = curves.get_with_arcs();
        detail::run(mcv_mesh_lengths, w, get(), surface.get(), &all, lengths.data());
        return lengths;
    }

    /// Divides faces so that curves and arcs run along edges, just where they are given.
    SplitMesh split(Workspace &w, const Routes &curves, const Routes &arcs = {}, const SplitOptions &options = {}) const {
        const auto closed = detail::views(curves), open = detail::views(arcs);
        const double tolerance = TraceOptions{Ends::Fixed, {}, options.tolerance}.get().tolerance;
        return SplitMesh(detail::call<mcv_split_mesh *>(mcv_mesh_split, w, get(), closed.data(), closed.size(),
                                                        open.data(), open.size(), options.open, options.snap, tolerance));
    }
    /// The same along the Polylines of a result. It is a template so that a list in braces means routes.
    template <size_t N>
    SplitMesh split(Workspace &w, const BasicPolylines<N> &drawn, const SplitOptions &options = {}) const {
        return SplitMesh(
            detail::call<mcv_split_mesh *>(mcv_mesh_split_polylines, w, get(), drawn.get(), options.open, options.snap));
    }

    std::string viewer(Workspace &w, const Polylines &polylines, const std::optional<Polylines> &before = {}) const {
        return show(mcv_mesh_viewer, w, polylines, before);
    }
    std::string picture(Workspace &w, const Polylines &polylines, const std::optional<Polylines> &before = {}) const {
        return show(mcv_mesh_picture, w, polylines, before);
    }

    /// The same two, with a camera, labels and colours.
    std::string viewer_with(Workspace &w, const Polylines &polylines, const PictureOptions &options,
                            const std::optional<Polylines> &before = {}) const {
        return detail::show(mcv_mesh_viewer_with, w, options, get(), polylines.get(), before ? before->get() : nullptr);
    }
    std::string picture_with(Workspace &w, const Polylines &polylines, const PictureOptions &options,
                             const std::optional<Polylines> &before = {}) const {
        return detail::show(mcv_mesh_picture_with, w, options, get(), polylines.get(), before ? before->get() : nullptr);
    }

    /// Routes keep the clearance of the options from the borders, and from the vertices `pins`.
    ShortestRoutes shortest_routes(Workspace &w, const Location &start, const Location &goal, RouteOptions options = {},
                                   const std::vector<uint32_t> &pins = {}) const {
        return ShortestRoutes(detail::call<mcv_shortest_routes *>(
            mcv_mesh_shortest_routes, w, get(), start.point(), start.vertex(), goal.point(), goal.vertex(),
            options.count, options.clearance, options.max_length, pins.data(), pins.size()));
    }

    // The queries of these names on surface(), by the lengths of edges.
    auto shortest_cycle(Workspace &w, CycleKind kind = CycleKind::NonContractible) const {
        return surface().shortest_cycle(w, kind, weights());
    }
    auto shortest_loop(Workspace &w, uint32_t base, CycleKind kind = CycleKind::NonContractible) const {
        return surface().shortest_loop(w, base, kind, weights());
    }
    CurveList shortest_homology_basis(Workspace &w) const {
        return surface().shortest_homology_basis(w, weights());
    }
    CurveList shortest_homotopic_paths(Workspace &w, Curves paths) const {
        return surface().shortest_homotopic_paths(w, std::move(paths), weights());
    }
    CurveList seams(Workspace &w, Steps through = {}) const {
        return surface().seams(w, std::move(through), weights());
    }

private:
    size_t edge_count() const noexcept { return surface().next().size() / 2; }
    template <class Function>
    std::string show(Function function, Workspace &w, const Polylines &polylines,
                     const std::optional<Polylines> &before) const {
        const mcv_polylines *left = before ? before->get() : nullptr;
        return detail::take(detail::call<mcv_text *>(function, w, get(), polylines.get(), left));
    }
};

/// Closed curves and arcs on a mesh, as walks along edges. It keeps the mesh alive.
class Traced : public detail::TracedMethods {
public:
    using TracedMethods::TracedMethods;

    /// Any query of surface() takes it whole.
    operator Curves() const { return curves(); }

    Span<uint32_t> weights() const {
        return {mcv_traced_weights(get()), surface().next().size() / 2, raw_};
    }

    Drawing short_minimal_position(Workspace &w) const {
        return surface().weighted_short_minimal_position(w, curves(), weights());
    }
    Drawing shortest_minimal_position(Workspace &w) const {
        return surface().shortest_minimal_position(w, curves(), weights());
    }
};

}  // namespace multicurve

#endif
