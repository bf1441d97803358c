// Domains and shortest routes in the C++ wrapper, and so in C.

#include <cmath>
#include <multicurve.hpp>

#include "check.h"

using namespace multicurve;

int main() {
    Workspace w;
    Domain domain;
    domain.polygons = {{{4, 3}, {3, -4}, {5, -4}}};
    domain.holes = {{0, {{4, 0}, {3.5, -3}, {4.5, -3}}}};
    domain.boundary = {{{-9, -9}, {9, -9}, {9, 9}, {-9, 9}}};
    domain.walls = {{{-9, 5}, {-5, 5}}};
    try {
        Plane::from_domain(w, domain);
        CHECK(false);
    } catch (const Error &error) {
        CHECK(strstr(error.what(), "wall 0 touches the boundary") && strstr(error.what(), "merge"));
    }
    domain.merge = true;
    const Plane plane = Plane::from_domain(w, domain);
    CHECK(plane.merges() && plane.boundary().at(0).size() == 8 && plane.walls().at(0)[2] == -5);
    CHECK(plane.holes().at(0).first == 0 && plane.holes().at(0).second[2] == 3.5);

    // The polylines keep the routes alive.
    const PlanePolylines lines = plane.shortest_routes(w, {0, 0}, {8, 0}, {2});
    CHECK(lines.arcs().at(0).length == 10 && lines.arcs().at(1).length == 12);
    CHECK(plane.picture(w, lines).find("route 1") != std::string::npos);
    const PlaneShortestRoutes wide = plane.shortest_routes(w, {0, 0}, {8, 0}, {5, 1.0, 12.0});
    CHECK(wide.signatures() == std::vector<std::string>{"P0"} && wide.arcs().at(0).length > 11.4);
    CHECK(wide.keys().at(0) == plane.canonical_path_key(w, wide.arcs().at(0), Direction::Directed));
    CHECK(plane.shortest_routes(w, {0, 0}, {4, -2}).arcs().empty());

    const Mesh tube(w, {{0, 0, 0}, {4, 0, 0}, {0, 3, 0}, {0, 0, 3}, {4, 0, 3}, {0, 3, 3}},
                    {0, 1, 4, 0, 4, 3, 1, 2, 5, 1, 5, 4, 2, 0, 3, 2, 3, 5});
    const ShortestRoutes round = tube.shortest_routes(w, 0, {4, 0, 3}, {2});
    CHECK(std::abs(round.arcs().at(0).length - 5) + std::abs(round.arcs().at(1).length - std::sqrt(73)) < 1e-12);
    CHECK(round.keys().at(0) != round.keys().at(1) && round.signatures().size() == 2);
    // The tube is 3 long, so only its waist is 1.5 from both rims.
    const ShortestRoutes waist = tube.shortest_routes(w, {0, 0, 1.5}, {4, 0, 1.5}, {1, 1.5});
    CHECK(std::abs(waist.arcs().at(0).length - 4) < 1e-9 && std::abs(waist.clearance().value().distance - 1.5) < 1e-9);
    CHECK(tube.shortest_routes(w, {0, 0, 1.5}, {4, 0, 1.5}, {1, 1.6}, {0}).arcs().empty());
}
