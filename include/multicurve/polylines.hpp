// Curves as points, and where they cross.
// SPDX-License-Identifier: MIT OR Apache-2.0

#ifndef MULTICURVE_POLYLINES_HPP
#define MULTICURVE_POLYLINES_HPP

#include "methods.hpp"

namespace multicurve {

using CrossingPoint = mcv_crossing_point;
using Clearance = mcv_clearance;
using OverfullCut = mcv_overfull_cut;

/// One curve or arc with N coordinates for each point, as mcv_polyline.
template <size_t N>
struct BasicPolyline {
    std::vector<std::array<double, N>> points;
    std::vector<uint32_t> faces;
    double length;
    bool closed;
};

/// Closed curves and arcs as points. It is immutable, and copies share it.
template <size_t N>
class BasicPolylines : public detail::PolylinesMethods {
public:
    using PolylinesMethods::PolylinesMethods;
    explicit BasicPolylines(mcv_polylines *owned) : PolylinesMethods(owned, mcv_polylines_free) {}

    std::vector<BasicPolyline<N>> curves() const { return lines(mcv_polylines_curves); }
    /// The arcs, or the paths.
    std::vector<BasicPolyline<N>> arcs() const { return lines(mcv_polylines_arcs); }
    /// On a mesh, the edge of each point of a line, and its share of that. Arcs count after the curves.
    std::vector<uint32_t> edges(size_t line) const { return for_each_point(mcv_polylines_edges(get(), line), line); }
    std::vector<double> shares(size_t line) const { return for_each_point(mcv_polylines_shares(get(), line), line); }
    std::vector<CrossingPoint> crossing_points(Workspace &w) const {
        std::vector<CrossingPoint> all(static_cast<size_t>(crossings()));
        detail::run(mcv_polylines_crossing_points, w, get(), all.size(), all.data());
        return all;
    }
    /// The least distance that the curves keep, and where, as mcv_polylines_clearance.
    std::optional<Clearance> clearance() const {
        Clearance least;
        return mcv_polylines_clearance(get(), &least) ? std::optional(least) : std::nullopt;
    }
    /// If the plane had no room for the gap, two obstacles between which the curves do not fit.
    std::optional<OverfullCut> overfull_cut() const {
        OverfullCut cut;
        return mcv_polylines_overfull_cut(get(), &cut) ? std::optional(cut) : std::nullopt;
    }
    /// In the plane, the points by which to give a line to another call, as mcv_polylines_representative.
    std::vector<std::array<double, 2>> representative(size_t line) const {
        const mcv_point_list list = mcv_polylines_representative(get(), line);
        std::vector<std::array<double, 2>> points(list.count);
        for (size_t i = 0; i < 2 * list.count; i++) points[i / 2][i % 2] = list.points[i];
        return points;
    }

private:
    template <class T>
    std::vector<T> for_each_point(const T *items, size_t line) const {
        if (!items) return {};
        const size_t closed = mcv_polylines_curves(get(), nullptr, 0), index = line < closed ? line : line - closed;
        std::vector<mcv_polyline> first(index + 1);
        (line < closed ? mcv_polylines_curves : mcv_polylines_arcs)(get(), first.data(), first.size());
        return std::vector<T>(items, items + first[index].point_count);
    }

    template <class Function>
    std::vector<BasicPolyline<N>> lines(Function function) const {
        std::vector<BasicPolyline<N>> all;
        for (const mcv_polyline &it : detail::items(function, get())) {
            all.push_back({{}, {it.faces, it.faces + it.face_count}, it.length, it.closed});
            all.back().points.resize(it.point_count);
            for (size_t i = 0; i < N * it.point_count; i++) all.back().points[i / N][i % N] = it.points[i];
        }
        return all;
    }
};

using Polyline = BasicPolyline<3>;
using PlanePolyline = BasicPolyline<2>;

}  // namespace multicurve

#endif
