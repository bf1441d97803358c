// Curves on a mesh, as arguments.
// SPDX-License-Identifier: MIT OR Apache-2.0

#ifndef MULTICURVE_ROUTES_HPP
#define MULTICURVE_ROUTES_HPP

#include "points.hpp"

namespace multicurve {

/// One closed curve, arc or path on a mesh, as mcv_route. It holds a copy of what it is given.
class Route {
public:
    static Route vertices(const Steps &vertices) { return {MCV_ROUTE_VERTICES, vertices, {}}; }
    static Route waypoints(const Steps &vertices) { return {MCV_ROUTE_WAYPOINTS, vertices, {}}; }
    /// A closed walk, a path or an arc, as the queries of the mesh's surface return it.
    static Route half_edges(const Steps &walk) { return {MCV_ROUTE_HALF_EDGES, walk, {}}; }
    static Route points(Points points) { return {MCV_ROUTE_POINTS, {}, std::move(points)}; }
    static Route in_faces(Points points, const Steps &faces) {
        return {MCV_ROUTE_IN_FACES, faces, std::move(points)};
    }

    /// A polyline of an earlier result.
    template <size_t N, std::enable_if_t<N == 3, int> = 0>
    Route(const BasicPolyline<N> &line) : Route(line.faces.empty() ? points(line) : in_faces(line, line.faces)) {}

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

/// Route::half_edges() for each walk, such as those of Mesh::shortest_homology_basis().
inline Routes routes(const Curves &walks) {
    Routes all;
    for (const Steps &walk : CurveList(walks)) all.push_back(Route::half_edges(walk));
    return all;
}

/// The curves() or the arcs() of some Polylines, for the next call.
template <size_t N>
Routes routes(const std::vector<BasicPolyline<N>> &lines) {
    return {lines.begin(), lines.end()};
}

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

namespace detail {

inline std::vector<mcv_route> views(const Routes &routes) {
    std::vector<mcv_route> all;
    for (const Route &route : routes) all.push_back(route.get());
    return all;
}

}  // namespace detail

}  // namespace multicurve

#endif
