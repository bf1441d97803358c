// The plane, less some points and polygons.
// SPDX-License-Identifier: MIT OR Apache-2.0

#ifndef MULTICURVE_PLANE_HPP
#define MULTICURVE_PLANE_HPP

#include "shortest_routes.hpp"

namespace multicurve {

/// How far curves are to keep from obstacles and from one another, as mcv_spacing.
struct Spacing {
    std::optional<double> gap = {};
    std::vector<double> widths = {};
    std::vector<double> radii = {};
    bool strict = false;

    /// The view for C. It lasts as long as this object.
    mcv_spacing get() const noexcept {
        return {sizeof(mcv_spacing), widths.data(), widths.size(), radii.data(), radii.size(), strict,
                gap.value_or(MCV_DEFAULT_GAP)};
    }
};

/// Closed curves and arcs in a plane, as walks. It keeps the plane alive.
class PlaneTraced : public detail::PlaneTracedMethods {
public:
    using PlaneTracedMethods::PlaneTracedMethods;

    /// Any query of surface() takes it whole.
    operator Curves() const { return curves(); }

    /// untangle() with widths for the curves, radii for the points, or an error if there is no room.
    PlanePolylines untangle_with(Workspace &w, const Spacing &spacing) const {
        const mcv_spacing raw = spacing.get();
        return PlanePolylines(detail::call<mcv_polylines *>(mcv_plane_traced_untangle_with, w, get(), &raw));
    }
};

/// The obstacles of a plane, and the boundary round them, as mcv_domain.
struct Domain {
    PlanePoints points = {};
    PlaneLines polygons = {};
    /// For each hole, the number of its polygon and its ring.
    std::vector<std::pair<size_t, PlanePoints>> holes = {};
    PlaneLines boundary = {};
    PlaneLines walls = {};
    bool merge = false;
};

/// The plane with obstacles. It is immutable: copies share it, and so may threads. The method
/// Plane::name is the C function mcv_plane_name.
class Plane : public detail::PlaneMethods {
public:
    using PlaneMethods::PlaneMethods;
    Plane(Workspace &w, const PlanePoints &points, const PlaneLines &polygons = {})
        : PlaneMethods(detail::call<mcv_plane *>(mcv_plane_new, w, points.data(), points.size(),
                                                 Span<mcv_point_list>(polygons.get())),
                       mcv_plane_free) {}

    static Plane from_domain(Workspace &w, const Domain &domain) {
        const auto polygons = domain.polygons.get(), boundary = domain.boundary.get(), walls = domain.walls.get();
        std::vector<mcv_point_list> holes;
        std::vector<size_t> owners;
        for (const auto &[owner, ring] : domain.holes) owners.push_back(owner), holes.push_back({ring.data(), ring.size()});
        const mcv_domain raw{sizeof(mcv_domain), domain.points.data(), domain.points.size(), polygons.data(),
                             polygons.size(), holes.data(), owners.data(), holes.size(), boundary.data(),
                             boundary.size(), walls.data(), walls.size(), domain.merge};
        return detail::adopt<Plane>(detail::call<mcv_plane *>(mcv_plane_from_domain, w, &raw), mcv_plane_free);
    }

    /// x and y of each point in turn.
    Span<double> points() const { return lent(mcv_plane_points(get())); }
    /// The same for the corners of each polygon, ring of the boundary, and wall.
    std::vector<Span<double>> polygons() const { return lines(mcv_plane_polygons); }
    std::vector<Span<double>> boundary() const { return lines(mcv_plane_boundary); }
    std::vector<Span<double>> walls() const { return lines(mcv_plane_walls); }
    /// For each hole, the number of its polygon and its corners.
    std::vector<std::pair<size_t, Span<double>>> holes() const {
        std::vector<std::pair<size_t, Span<double>>> all;
        for (const Span<double> &ring : lines(mcv_plane_holes))
            all.emplace_back(mcv_plane_hole_polygons(get())[all.size()], ring);
        return all;
    }

    PlaneShortestRoutes shortest_routes(Workspace &w, const std::array<double, 2> &start,
                                        const std::array<double, 2> &goal, RouteOptions options = {}) const {
        return PlaneShortestRoutes(detail::call<mcv_shortest_routes *>(mcv_plane_shortest_routes, w, get(), start.data(),
                                                                       goal.data(), options.count, options.clearance,
                                                                       options.max_length));
    }

    /// straighten_paths() for paths that keep a clearance, which is the gap of the spacing.
    PlanePolylines straighten_paths_with(Workspace &w, const PlaneLines &paths, const Spacing &spacing) const {
        const mcv_spacing raw = spacing.get();
        return PlanePolylines(detail::call<mcv_polylines *>(mcv_plane_straighten_paths_with, w, get(),
                                                            Span<mcv_point_list>(paths.get()), &raw));
    }

    inline PlaneTraced trace(Workspace &w, const PlaneLines &curves, const PlaneLines &arcs = {},
                             Ends ends = Ends::Slide) const;

private:
    std::vector<Span<double>> lines(size_t (*function)(const mcv_plane *, mcv_point_list *, size_t)) const {
        std::vector<Span<double>> all;
        for (const mcv_point_list &it : detail::items(function, get())) all.push_back(lent(it));
        return all;
    }
    Span<double> lent(mcv_point_list list) const { return {list.points, 2 * list.count, raw_}; }
};

inline PlaneTraced Plane::trace(Workspace &w, const PlaneLines &curves, const PlaneLines &arcs, Ends ends) const {
    auto *traced = detail::call<mcv_plane_traced *>(mcv_plane_trace, w, get(), Span<mcv_point_list>(curves.get()),
                                                    Span<mcv_point_list>(arcs.get()), int32_t(ends));
    return detail::adopt<PlaneTraced>(traced, mcv_plane_traced_free, raw_);
}

}  // namespace multicurve

#endif
