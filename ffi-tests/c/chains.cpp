// Whatever one call of the C++ wrapper returns, the next call takes for what it is.

#include <cmath>
#include <multicurve.hpp>

#include "check.h"

using namespace multicurve;

// Two arcs that cross once with fixed ends, and not at all with sliding ones.
template <class Result>
static void keeps_its_ends(Workspace &w, const Surface &surface, const Result &result) {
    CHECK(surface.intersection_number(w, result) == 1);
    const Curves arcs = Curves(result).arcs();
    CHECK(surface.intersection_number(w, CurveList().with_arcs(arcs)) == 1);
    CHECK(surface.intersection_number(w, CurveList().with_arcs(arcs, Ends::Slide)) == 0);

    const Drawing drawing = surface.minimal_position(w, result);
    CHECK(drawing.ends() == Ends::Fixed && surface.intersection_number(w, drawing) == 1);
    CHECK(surface.intersection_number(w, drawing.curves().with_arcs(drawing.arcs())) == 1);
    CHECK(surface.intersection_number_between(w, drawing, result) == 2);
}

int main() {
    Workspace w;
    const Mesh plate(w, {{0, 0, 0}, {8, 0, 0}, {8, 6, 0}, {0, 6, 0}}, {0, 1, 2, 0, 2, 3});
    const Traced traced = plate.trace(w, {}, {Route::points({{1, 0, 0}, {7, 6, 0}}), Route::vertices({1, 2, 3})});
    keeps_its_ends(w, traced.surface(), traced);
    CHECK(plate.trace(w, {}, routes(traced.untangle(w).arcs())).untangle(w).crossings() == 1);

    const Plane plane(w, {{0, 0}, {8, 0}}, {{{3, -2}, {5, -2}, {5, 2}, {3, 2}}});
    const PlanePoints left{{3.5, -2}, {3.5, -4}, {8, 0}}, right{{4.5, -2}, {4.5, -4}, {0, 0}};
    const PlaneTraced flat = plane.trace(w, {}, {left, right}, Ends::Fixed);
    keeps_its_ends(w, flat.surface(), flat);
    CHECK(plane.trace(w, {}, flat.untangle(w).arcs(), Ends::Fixed).untangle(w).crossings() == 1);

    const Surface disc = Surface::from_rotation(w, "abcd");
    const Curves wires = CurveList().with_arcs(disc.arcs_from_words(w, {"a::c", "b::d"}), Ends::Fixed);
    keeps_its_ends(w, disc, disc.twist(w, wires, {}));

    // A tube of three squares, round a triangle with sides of 3, 4 and 5.
    const Mesh tube(w, {{0, 0, 0}, {4, 0, 0}, {0, 3, 0}, {0, 0, 1}, {4, 0, 1}, {0, 3, 1}},
                    std::vector<std::vector<int>>{{0, 1, 4, 3}, {1, 2, 5, 4}, {2, 0, 3, 5}});
    const Polylines loops = tube.trace(w, routes(tube.shortest_homology_basis(w))).untangle(w, 0.0);
    CHECK(std::abs(loops.curves()[0].length - 12) < 1e-9);
    CHECK(tube.trace(w, {loops.curves()[0], Route::half_edges(*tube.shortest_cycle(w))}).curves().size() == 2);
    CHECK(std::abs(tube.straighten_paths(w, routes(tube.seams(w))).arcs()[0].length - 1) < 1e-9);
    CHECK(tube.surface().vertex_paths(w, tube.seams(w))[0].size() == 2);
}
