// Arcs, paths and pins through every method of the C++ wrapper.
#include <multicurve.hpp>

#include "throws.hpp"

using namespace multicurve;
using Lists = std::vector<std::vector<int>>;

static void saddle_connections(Workspace &w) {
    const auto torus = Surface::from_rotation(w, "abAB | holes: all");
    const Curves arcs = CurveList().with_arcs(torus.arcs_from_words(w, {"A:a:a", "A:b:a"}));
    const Curves one = CurveList().with_arcs(Curves::single(arcs.arcs()[0]));
    const Curves other = CurveList().with_arcs(Curves::single(arcs.arcs()[1]));
    CHECK(arcs.empty() && arcs.arcs().size() == 2 && arcs.ends() == Ends::Slide);
    CHECK(torus.intersection_matrix(w, arcs) == (std::vector<uint64_t>{0, 2, 2, 0}));
    const auto [offsets, columns, values] = torus.sparse_intersection_matrix(w, arcs);
    CHECK(offsets == (std::vector<size_t>{0, 1, 2}) && columns == (std::vector<uint32_t>{1, 0}));
    CHECK(values == (std::vector<uint64_t>{2, 2}));
    CHECK(torus.sparse_intersection_matrix(w, one).values.empty());
    CHECK(torus.intersection_number(w, arcs) == 2 && torus.fills(w, arcs) && !torus.fills(w, one));
    CHECK(torus.intersection_number_between(w, one, other) == 2);
    CHECK(torus.algebraic_intersection_number(w, one, other) == 2);
    CHECK(torus.spell_arc(w, arcs.arcs()[1]) == "A:b:a");

    const Curves all = CurveList{{0}}.with_arcs(arcs.arcs());
    const auto drawing = torus.minimal_position(w, all);
    CHECK(drawing.crossings() == 5 && drawing.arcs().size() == 2 && drawing.curves().size() == 1);
    CHECK(drawing.arc_offsets()[2] == drawing.arc_lanes().size());
    const Curves drawn = drawing.curves().with_arcs(drawing.arcs(), Ends::Fixed);
    std::vector<uint32_t> lanes(drawing.lanes().begin(), drawing.lanes().end());
    lanes.insert(lanes.end(), drawing.arc_lanes().begin(), drawing.arc_lanes().end());
    CHECK(torus.drawing(w, drawn, lanes).crossings() == 5 && torus.best_lanes(w, drawn).crossings() == 5);
    CHECK(torus.drawing(w, CurveList{{2}}.with_arcs(one.arcs()), Lists{{0}, {0, 0, 0}}).crossings() == 2);
    CHECK(torus.edge_points(w, drawing).size() == lanes.size() - 4);
    CHECK(torus.short_minimal_position(w, all).crossings() == 5);
    CHECK(torus.weighted_short_minimal_position(w, all, {2, 3}).crossings() == 5);
    THROWS(MCV_INVALID_ARGUMENT, torus.weighted_short_minimal_position(w, all, {}));

    // Nothing drops arcs in silence.
    THROWS(MCV_INVALID_ARGUMENT, torus.vertex_loops(w, all));
    THROWS(MCV_INVALID_ARGUMENT, CurveList{all});
    const Error error = THROWN(torus.fills(w, CurveList().with_arcs(Lists{{1, 0}, {1}})));
    CHECK(error.status() == MCV_BAD_END && error.place().arc == 1u);
}

static void classes(Workspace &w) {
    const auto annulus = Surface::from_half_edges(w, {0, 1}, {0, 1});
    CHECK(annulus.classify_arc(w, {0, 0, 0, 0}, Ends::Slide).trivial);
    CHECK(annulus.classify_arc(w, {0, 0, 0, 0}, Ends::Fixed).crossings == 1);
    CHECK(!annulus.are_homotopic_arcs(w, {0, 1}, {0, 0, 1}, Ends::Fixed));
    CHECK(annulus.canonical_arc_key(w, {0, 0, 1}, Ends::Slide, Direction::Undirected) ==
          annulus.canonical_arc_key(w, {1, 0}, Ends::Slide, Direction::Undirected));
    CHECK(annulus.canonical_path_key(w, {0, 0, 1}, Direction::Directed) ==
          annulus.canonical_path_key(w, {0}, Direction::Directed));
    const auto disc = Surface::from_half_edges_with_pins(w, {0, 1}, {0, 1}, {1});
    CHECK(disc.pins() == Steps{1} && disc.are_homotopic_arcs(w, {0, 1}, {0, 0, 1}, Ends::Fixed));
}

static void octahedron(Workspace &w) {
    const Lists faces{{0, 1, 4}, {1, 2, 4}, {2, 3, 4}, {3, 0, 4}, {1, 0, 5}, {2, 1, 5}, {3, 2, 5}, {0, 3, 5}};
    const auto sphere = Surface::from_faces(w, faces), pinned = sphere.pin(w, {4, 5});
    const auto equator = pinned.curves_from_vertices(w, Lists{{0, 1, 2, 3}});
    const auto meridian = pinned.arcs_from_vertices(w, Lists{{4, 0, 5}});
    CHECK(pinned.intersection_number(w, equator.with_arcs(meridian)) == 1 && pinned.pins().size() == 2);
    CHECK(pinned.arcs_from_waypoints(w, Lists{{4, 0, 5}})[0] == meridian[0]);
    CHECK(pinned.vertex_paths(w, meridian)[0] == (Steps{4, 0, 5}));
    CHECK(sphere.paths_from_vertices(w, Lists{{0, 1, 4}})[0] == (Steps{0, 2}));
    const Error error = THROWN(pinned.curves_from_vertices(w, Lists{{0, 1, 4}}));
    CHECK(error.status() == MCV_THROUGH_PIN && error.place().vertex == 4u);

    const auto dual = sphere.dual(w, {4, 5});
    CHECK(dual.arcs_from_faces(w, Lists{{4, 0, 4, 5}})[0] == dual.arcs_from_edges(w, Lists{{4, 0, 1, 5}})[0]);
    CHECK(dual.paths_from_faces(w, Lists{{0, 4}})[0] == Steps{1});
}

int main() {
    Workspace w;
    saddle_connections(w), classes(w), octahedron(w);
}
