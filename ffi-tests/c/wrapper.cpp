// Every method of the C++ wrapper, its lifetimes and its exceptions.
#include <multicurve.hpp>

#include "throws.hpp"

using namespace multicurve;
using Numbers = std::vector<uint32_t>;

static Numbers copy(Steps steps) { return {steps.begin(), steps.end()}; }

static void lists() {
    CurveList list{{0, 2}, {}, {0, 1}};
    list.push(list[0]);
    CHECK(list.size() == 4 && list[1].empty() && copy(list[3]) == (Numbers{0, 2}));
    CHECK(CurveList().size() == 0 && CurveList().as_curves().steps().empty());
    Numbers steps{0, 2};
    std::optional<Curves> original = Curves::single(steps);
    Curves copied = *original;
    original.reset();
    CHECK(copied.size() == 1 && copy(copied[0]) == steps);
    THROWS(MCV_BAD_OFFSETS, Curves(steps, {0, 3}));
}

static void queries(Workspace &w) {
    auto torus = Surface::from_half_edges(w, {2, 3, 1, 0});
    CurveList a{{0}}, b{{2}}, both{{0, 0}, {2}};
    CHECK(copy(torus.next()) == (Numbers{2, 3, 1, 0}) && torus.components().at(0).genus == 1);
    CHECK(torus.intersection_number(w, both) == 3);
    CHECK(torus.intersection_number_between(w, both, b) == 2);
    CHECK(torus.algebraic_intersection_number(w, b, a) == -1);
    CHECK(torus.intersection_matrix(w, both) == (std::vector<uint64_t>{1, 2, 2, 0}));
    CHECK(torus.classify(w, {0, 0}).exponent == 2 && torus.fills(w, both));
    CHECK(torus.is_contractible(w, {0, 2, 1, 3}) && !torus.are_freely_homotopic(w, {0}, {1}));
    CHECK(torus.are_homotopic_paths(w, {0, 2}, {2, 0}));
    CHECK(torus.canonical_key(w, {0}, Direction::Undirected) ==
          torus.canonical_key(w, {1}, Direction::Undirected));
    CHECK(torus.primitive_root(w, {3, 3}) == std::make_pair(Numbers{3}, uint64_t{2}));
    CHECK(torus.homology_class(w, torus.homology_basis(w)[1]) == (std::vector<int64_t>{0, 1}));

    auto drawing = torus.minimal_position(w, both);
    CHECK(drawing.offsets().size() == 3 && drawing.lanes().size() == 3);
    CHECK(torus.drawing(w, drawing.curves(), drawing.lanes()).crossings() == 3);
    CHECK(torus.short_minimal_position(w, both).crossings() == 3);
    CHECK(torus.weighted_short_minimal_position(w, both, {5, 6}).crossings() == 3);
    CHECK(torus.shortest_minimal_position(w, both).lanes().size() == 3);
    CHECK(torus.shortest_minimal_position(w, both, {5, 6}).crossings() == 3);
    CHECK(torus.shortest_homotopic_paths(w, Curves::single({2, 0, 3}))[0].size() == 1);
    CHECK(torus.best_lanes(w, Curves::single({0, 0, 2, 2, 2})).crossings() == 2);
    CHECK(torus.edge_points(w, drawing).at(0).lanes == 2);
    CHECK(torus.picture(w, drawing).size() < torus.picture(w, drawing, both).size());
    THROWS(MCV_OUT_OF_RANGE, torus.classify(w, {4}));

    // The iterator outlives the temporaries that it came from.
    int seen = 0;
    for (auto crossing : Surface::standard(w, 1).crossings(w, torus.minimal_position(w, both)))
        seen += crossing.sign * crossing.sign;
    CHECK(seen == 3);
}

static void inputs(Workspace &w) {
    auto pants = Surface::from_rotation(w, "aAbB | holes: all");
    CHECK(pants.holes().size() == 3 && pants.dual(w, Punctures::All).holes().size() >= 3);
    CHECK(pants.spell(w, pants.curves_from_words(w, {"a", "(aB)^2"})[1]) == "aBaB");
    THROWS(MCV_BAD_WORD, Surface::from_polygon(w, std::string("abAB\0c", 6)));

    const auto square = Surface::from_polygon(w, "abcd");
    const auto paths = square.paths_from_words(w, {"ab", "DC"});
    CHECK(square.are_homotopic_paths(w, paths[0], paths[1]) && square.genus() == 0u);
    CHECK(!Surface::from_polygon(w, "abAB | cC").genus());
    const Place place = THROWN(square.paths_from_words(w, {"a", "abx"})).place();
    CHECK(place.curve == 1u && place.character == 2u && !place.face && !place.set);

    auto fan = Surface::from_faces(w, {1, 2, 3, 1, 3, 4, 1, 2, 4}, {}, MeshOptions{1, 4});
    CHECK(fan.notices().at(0).places[0] == 3 && fan.origin(2) == 2u && !fan.left_face(3));
    auto loop = fan.curves_from_vertices(w, Curves::single({2, 3, 1}));
    CHECK(copy(fan.vertex_loops(w, loop)[0]) == (Numbers{2, 3, 1}));
    CHECK(fan.curves_from_waypoints(w, Curves::single({2, 3}), {1, 9, 1, 9, 9, 9})[0].size() == 4);
    auto dual = fan.dual(w, {1});
    CHECK(dual.holes().size() == 2);
    CHECK(copy(dual.curves_from_faces(w, Curves::single({1, 2, 3}))[0]) ==
          copy(dual.curves_from_edges(w, Curves::single({1, 3, 1, 4, 1, 2}))[0]));
    CHECK(Surface::from_faces(w, {0, 1, 2, 3}, {0, 4}).next().size() == 8);
    THROWS(MCV_INVALID_ARGUMENT, Surface::from_faces(w, {0, 1, 2, 3}));
    MeshOptions repairing;
    repairing.repair = true;
    CHECK(Surface::from_faces(w, {0, 1, 2, 0, 1, 3, 0, 1, 4}, {}, repairing).holes().size() == 3);
    CHECK(Surface::from_welded_faces(w, {0, 1, 2, 3, 4, 5}, {}, {0, 1, 2, 2, 1, 5}).holes().size() == 1);
}

static void stopping(Workspace &w) {
    auto surface = Surface::standard(w, 2);
    auto curves = surface.curves_from_words(w, {"(a1 b2 a2)^50000"});
    w.set_memory_limit(100);
    THROWS(MCV_MEMORY_LIMIT, surface.minimal_position(w, curves));
    w.set_memory_limit(std::nullopt);
    w.set_cancel([] { return true; });
    Workspace moved = std::move(w);
    THROWS(MCV_CANCELLED, surface.minimal_position(moved, curves));
    THROWS(MCV_NULL_POINTER, surface.minimal_position(w, curves));
    moved.set_cancel([]() -> bool { throw Error(-5, "from the callback"); });
    THROWS(-5, surface.minimal_position(moved, curves));
    moved.set_cancel(nullptr);
    CHECK(surface.minimal_position(moved, curves).crossings() >= 49999);
}

int main() {
    Workspace workspace;
    lists(), queries(workspace), inputs(workspace), stopping(workspace);
}
