// The plane, less some points and polygons.
// SPDX-License-Identifier: MIT OR Apache-2.0

#ifndef MULTICURVE_PLANE_HPP
#define MULTICURVE_PLANE_HPP

#include "polylines.hpp"

namespace multicurve {

/// Closed curves and arcs in a plane, as walks. It keeps the plane alive.
class PlaneTraced : public detail::PlaneTracedMethods {
public:
    using PlaneTracedMethods::PlaneTracedMethods;

    /// Any query of surface() takes it whole.
    operator Curves() const { return curves(); }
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

    /// x and y of each point in turn.
    Span<double> points() const { return lent(mcv_plane_points(get())); }
    /// The same for the corners of each polygon.
    std::vector<Span<double>> polygons() const {
        std::vector<Span<double>> all;
        for (const mcv_point_list &it : detail::items(mcv_plane_polygons, get())) all.push_back(lent(it));
        return all;
    }

    inline PlaneTraced trace(Workspace &w, const PlaneLines &curves, const PlaneLines &arcs = {},
                             Ends ends = Ends::Slide) const;

private:
    Span<double> lent(mcv_point_list list) const { return {list.points, 2 * list.count, raw_}; }
};

inline PlaneTraced Plane::trace(Workspace &w, const PlaneLines &curves, const PlaneLines &arcs, Ends ends) const {
    auto *traced = detail::call<mcv_plane_traced *>(mcv_plane_trace, w, get(), Span<mcv_point_list>(curves.get()),
                                                    Span<mcv_point_list>(arcs.get()), int32_t(ends));
    return detail::adopt<PlaneTraced>(traced, mcv_plane_traced_free, raw_);
}

}  // namespace multicurve

#endif
