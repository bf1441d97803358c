// The plane in the C++ wrapper, and so in C.

#include <cmath>
#include <multicurve.hpp>

#include "check.h"

using namespace multicurve;
using Line = std::vector<std::array<double, 2>>;

int main() {
    Workspace w;
    const Line pegs{{0, 0}, {4, 3}, {8, 0}}, wire{{0, 0}, {1, 9}, {9, 5}, {8, 0}};
    const Plane plane(w, pegs, {{{3, -4}, {5, -4}, {5, -2}, {3, -2}}});
    CHECK(plane.points().size() == 6 && plane.polygons().at(0)[7] == -2 && plane.default_gap() > 0);

    const std::vector<Line> loops{{{2, -5}, {9, -5}, {9, 1}, {2, -1}}};
    const PlaneTraced traced = plane.trace(w, loops, {wire});
    CHECK(traced.surface().intersection_number(w, traced.curves()) == 1 && traced.plane().get() == plane.get());
    const PlanePolyline taut = traced.untangle(w, 0.0).arcs().at(0);
    CHECK(taut.points == pegs && taut.length == 10 && !taut.closed);
    const PlanePolylines drawn = plane.straighten(w, plane.surface().minimal_position(w, traced.curves()));
    CHECK(drawn.crossings() == 1 && std::abs(drawn.crossing_points(w).at(0).point[0] - 8) < 1);
    CHECK(traced.picture(w, drawn).find("after: 1 crossing<") != std::string::npos);

    // Ends on a polygon slide unless they are fixed.
    const std::vector<Line> crossed{{{3.5, -2}, {8, 0}}, {{4.5, -2}, {0, 0}}};
    CHECK(plane.trace(w, {}, crossed).untangle(w).crossings() == 0);
    CHECK(plane.trace(w, {}, crossed, Ends::Fixed).untangle(w).crossings() == 1);

    // It outlives the plane that traced it, and has made pins of the two ends.
    const Plane refined = Plane(w, {{4, 3}}).trace(w, {}, {wire}).plane();
    CHECK(refined.points().size() == 6);

    const auto key = [&](double y) {
        return plane.canonical_path_key(w, {{1, -3}, {4, y}, {7, -3}}, Direction::Directed);
    };
    CHECK(key(0) == key(1) && key(0) != key(-9));
    const Line below{{0, -3}, {4, -9}, {8, -3}}, shortest{{0, -3}, {3, -4}, {5, -4}, {8, -3}};
    CHECK(plane.straighten_paths(w, {below}).arcs().at(0).points == shortest);

    // A wire with a width keeps the gap from a peg with a radius, or says between what it has no room.
    const Plane gate(w, {{5, 0}, {5, 2}});
    const Line through{{0, 0}, {5, 1}, {10, 0}};
    const PlanePolylines roomy = gate.trace(w, {}, {through}).untangle_with(w, {0.5, {0.4}, {0.25}});
    const Clearance least = roomy.clearance().value();
    CHECK(std::abs(least.distance - 0.5) < 1e-9 && least.obstacle.kind == MCV_OBSTACLE_POINT && least.points[3] == 5);
    CHECK(!roomy.overfull_cut() && gate.straighten_paths_with(w, {through}, {1.5}).overfull_cut().value().needed == 3);
    CHECK(gate.straighten_paths(w, {through}).representative(0) == through);
    try {
        key(-3);
        CHECK(false);
    } catch (const Error &error) {
        CHECK(error.status() == MCV_THROUGH_PIN && strstr(error.what(), "through polygon 0"));
    }
}
