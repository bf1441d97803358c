// Meshes with coordinates: points in, geodesics out. multicurve.hpp includes this after Surface.
// SPDX-License-Identifier: MIT OR Apache-2.0

#ifndef MULTICURVE_GEOMETRY_HPP
#define MULTICURVE_GEOMETRY_HPP

#include "../multicurve.hpp"
#include "polylines.hpp"

namespace multicurve {

using Edge = mcv_edge;
using Triangle = mcv_triangle;

/// One closed curve, arc or path on a mesh, as mcv_route. It holds a copy of what it is given.
class Route {
public:
    static Route vertices(const Steps &vertices) { return {MCV_ROUTE_VERTICES, vertices, {}}; }
    static Route waypoints(const Steps &vertices) { return {MCV_ROUTE_WAYPOINTS, vertices, {}}; }
    static Route points(Points points) { return {MCV_ROUTE_POINTS, {}, std::move(points)}; }
    static Route in_faces(Points points, const Steps &faces) {
        return {MCV_ROUTE_IN_FACES, faces, std::move(points)};
    }

    /// The view for C. It lasts as long as this object.
    mcv_route get() const noexcept {
        return {kind_, numbers_.data(), numbers_.size(), points_.data(), points_.size()};
    }

private:
    Route(int32_t kind, const Steps &numbers, Points points)
        : kind_(kind), numbers_(detail::one_list(numbers).begin(), numbers.end()), points_(std::move(points)) {}

    int32_t kind_;
    std::vector<uint32_t> numbers_;
    Points points_;
};

using Routes = std::vector<Route>;

/// As mcv_trace_options.
struct TraceOptions {
    Ends ends = Ends::Fixed;
    std::vector<uint32_t> pins = {};
    std::optional<double> tolerance = {};

    /// The view for C. It lasts as long as this object.
    mcv_trace_options get() const noexcept {
        const double distance = tolerance == 0.0 ? (std::numeric_limits<double>::min)() : tolerance.value_or(0);
        return {sizeof(mcv_trace_options), pins.data(), pins.size(), ends == Ends::Slide, distance};
    }
};

class Traced;

/// A polygon mesh with coordinates. It is immutable: copies share it, and so may threads. The method
/// Mesh::name is the C function mcv_mesh_name.
class Mesh {
public:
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
    const mcv_mesh *get() const noexcept { return raw_.get(); }

    Surface surface() const { return Surface::lent({raw_, mcv_mesh_surface(get())}); }
    /// x, y and z of each vertex in turn.
    Span<double> points() const { return {mcv_mesh_points(get()), 3 * mcv_mesh_point_count(get()), raw_}; }
    std::vector<Edge> edges() const { return detail::items(mcv_mesh_edges, get()); }
    Span<double> edge_lengths() const { return {mcv_mesh_edge_lengths(get()), edge_count(), raw_}; }
    Span<uint32_t> weights() const { return {mcv_mesh_weights(get()), edge_count(), raw_}; }
    std::vector<double> lengths_on(Workspace &w, const Surface &surface) const {
        std::vector<double> lengths(surface.next().size() / 2);
        detail::run(mcv_mesh_lengths_on, w, get(), surface.get(), lengths.data());
        return lengths;
    }
    std::vector<uint32_t> weights_on(Workspace &w, const Surface &surface) const {
        return detail::take(detail::call<mcv_array *>(mcv_mesh_weights_on, w, get(), surface.get()));
    }
    double length(Workspace &w, const Steps &steps) const {
        return detail::call<double>(mcv_mesh_length, w, get(), steps);
    }
    std::vector<Triangle> triangles() const { return detail::items(mcv_mesh_triangles, get()); }
    double default_gap() const noexcept { return mcv_mesh_default_gap(get()); }

    Traced trace(Workspace &w, const Routes &curves, const Routes &arcs = {},
                 const TraceOptions &options = {}) const;
    Polylines straighten(Workspace &w, const Surface &surface, const Drawing &drawing, Gap gap = {}) const {
        return draw(mcv_mesh_straighten, w, surface.get(), drawing.get(), detail::gap_number(gap));
    }
    Polylines polylines(Workspace &w, const Surface &surface, const Drawing &drawing) const {
        return draw(mcv_mesh_polylines, w, surface.get(), drawing.get());
    }
    Polylines straighten_paths(Workspace &w, const Routes &paths, const TraceOptions &options = {}) const {
        const mcv_trace_options raw = options.get();
        return draw(mcv_mesh_straighten_paths, w, Span<mcv_route>(views(paths)), &raw);
    }

    std::string viewer(Workspace &w, const Polylines &polylines, const std::optional<Polylines> &before = {}) const {
        return show(mcv_mesh_viewer, w, polylines, before);
    }
    std::string picture(Workspace &w, const Polylines &polylines, const std::optional<Polylines> &before = {}) const {
        return show(mcv_mesh_picture, w, polylines, before);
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
    friend class Traced;

    explicit Mesh(std::shared_ptr<const mcv_mesh> lent) : raw_(std::move(lent)) {}
    size_t edge_count() const noexcept { return mcv_mesh_edges(get(), nullptr, 0); }
    static std::vector<mcv_route> views(const Routes &routes) {
        std::vector<mcv_route> all;
        for (const Route &route : routes) all.push_back(route.get());
        return all;
    }
    template <class Function, class... Arguments>
    Polylines draw(Function function, Workspace &w, const Arguments &...arguments) const {
        return Polylines(detail::call<mcv_polylines *>(function, w, get(), arguments...));
    }
    template <class Function>
    std::string show(Function function, Workspace &w, const Polylines &polylines,
                     const std::optional<Polylines> &before) const {
        const mcv_polylines *left = before ? before->get() : nullptr;
        return detail::take(detail::call<mcv_text *>(function, w, get(), polylines.get(), left));
    }

    std::shared_ptr<const mcv_mesh> raw_;
};

/// Closed curves and arcs on a mesh, as walks along edges. It keeps the mesh alive.
class Traced {
public:
    const mcv_traced *get() const noexcept { return raw_.get(); }

    Mesh mesh() const { return Mesh({raw_, mcv_traced_mesh(get())}); }
    Surface surface() const { return Surface::lent({raw_, mcv_traced_surface(get())}); }
    /// The closed curves with the arcs, for any query of surface().
    Curves curves() const {
        const mcv_curves_with_arcs all = mcv_traced_curves(get());
        return Curves::owned_by(raw_, all.curves).with_arcs(Curves::owned_by(raw_, all.arcs), Ends(all.ends));
    }
    Span<uint32_t> weights() const {
        return {mcv_traced_weights(get()), mcv_surface_half_edge_count(mcv_traced_surface(get())) / 2, raw_};
    }

    Drawing short_minimal_position(Workspace &w) const {
        return surface().weighted_short_minimal_position(w, curves(), weights());
    }
    Drawing shortest_minimal_position(Workspace &w) const {
        return surface().shortest_minimal_position(w, curves(), weights());
    }
    Polylines untangle(Workspace &w, Gap gap = {}) const {
        return Polylines(detail::call<mcv_polylines *>(mcv_traced_untangle, w, get(), detail::gap_number(gap)));
    }

private:
    friend class Mesh;

    Traced(mcv_traced *owned, const Mesh &mesh) : raw_(owned, [mesh](mcv_traced *it) { mcv_traced_free(it); }) {}

    std::shared_ptr<const mcv_traced> raw_;
};

inline Traced Mesh::trace(Workspace &w, const Routes &curves, const Routes &arcs,
                          const TraceOptions &options) const {
    const mcv_trace_options raw = options.get();
    return {detail::call<mcv_traced *>(mcv_mesh_trace, w, get(), Span<mcv_route>(views(curves)),
                                       Span<mcv_route>(views(arcs)), &raw),
            *this};
}

}  // namespace multicurve

#endif
