// The shortest routes between two ends.
// SPDX-License-Identifier: MIT OR Apache-2.0

#ifndef MULTICURVE_SHORTEST_ROUTES_HPP
#define MULTICURVE_SHORTEST_ROUTES_HPP

#include "polylines.hpp"

namespace multicurve {

/// Which routes are wanted, as for mcv_plane_shortest_routes().
struct RouteOptions {
    size_t count = 1;
    double clearance = 0;
    double max_length = std::numeric_limits<double>::infinity();
};

/// One end of a route on a mesh: a vertex, or a point on or near the surface.
class Location {
public:
    Location(uint32_t vertex) noexcept : vertex_(vertex) {}
    Location(const std::array<double, 3> &point) noexcept : point_(point) {}
    Location(double x, double y, double z) noexcept : point_({x, y, z}) {}

    /// The two arguments for C.
    const double *point() const noexcept { return point_ ? point_->data() : nullptr; }
    uint32_t vertex() const noexcept { return vertex_; }

private:
    std::optional<std::array<double, 3>> point_;
    uint32_t vertex_ = 0;
};

/// Routes between two ends, as its arcs(): the shortest of each homotopy class, with the shortest first.
/// There are none if there is no way.
template <size_t N>
class BasicShortestRoutes : public BasicPolylines<N> {
public:
    explicit BasicShortestRoutes(mcv_shortest_routes *owned)
        : BasicShortestRoutes(std::shared_ptr<const mcv_shortest_routes>(owned, mcv_shortest_routes_free)) {}

    /// For each route, numbers that are equal exactly for homotopic routes between these ends.
    std::vector<std::vector<uint32_t>> keys() const {
        const mcv_curves keys = mcv_shortest_routes_keys(routes_);
        std::vector<std::vector<uint32_t>> all;
        for (size_t i = 0; i < keys.count; i++)
            all.emplace_back(keys.steps + keys.offsets[i], keys.steps + keys.offsets[i + 1]);
        return all;
    }
    /// For each route, a word that names its class, as by mcv_shortest_routes_signature().
    std::vector<std::string> signatures() const {
        std::vector<std::string> all;
        while (const char *next = mcv_shortest_routes_signature(routes_, all.size())) all.emplace_back(next);
        return all;
    }

private:
    explicit BasicShortestRoutes(const std::shared_ptr<const mcv_shortest_routes> &routes)
        : BasicPolylines<N>(detail::Shared(), {routes, mcv_shortest_routes_polylines(routes.get())}),
          routes_(routes.get()) {}

    const mcv_shortest_routes *routes_;
};

using ShortestRoutes = BasicShortestRoutes<3>;
using PlaneShortestRoutes = BasicShortestRoutes<2>;

}  // namespace multicurve

#endif
