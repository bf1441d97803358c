// A C++ user of release 0.2.0, which names what was added since 0.1.0. Never edit it to suit a change.

#include <multicurve.hpp>

#include "../check.h"

using namespace multicurve;
using W = Workspace &;
using Numbers = std::vector<uint32_t>;
using Counts = std::vector<uint64_t>;
using Found = std::optional<Numbers>;
using Text = const std::string &;
using Big = const Integers &;

// As in the client of 0.1.0, a name that had one declaration keeps that one alone.
#define HAS(Class, name, ...) \
    static_assert(std::is_convertible_v<decltype(&Class::name), Member<Class, __VA_ARGS__>>)
#define MAKES(name, ...) static_assert(std::is_same_v<decltype(&name), __VA_ARGS__>)
template <class Class, class Type>
using Member = Type Class::*;

MAKES(Surface::from_half_edges_with_pins, Surface (*)(W, Steps, Steps, Steps));
MAKES(Surface::from_welded_faces, Surface (*)(W, const Steps &, Span<size_t>, Steps, MeshOptions));
MAKES(Surface::disc, Surface (*)(W, uint32_t));
HAS(Surface, genus, std::optional<uint32_t>() const);
HAS(Surface, pin, Surface(W, Steps) const);
HAS(Surface, pins, Steps() const);
HAS(Surface, paths_from_words, CurveList(W, Span<std::string>) const);
HAS(Surface, arcs_from_words, CurveList(W, Span<std::string>) const);
HAS(Surface, spell_arc, std::string(W, Steps) const);
HAS(Surface, classify_arc, mcv_arc_classification(W, Steps, Ends) const);
HAS(Surface, are_homotopic_arcs, bool(W, Steps, Steps, Ends) const);
HAS(Surface, canonical_arc_key, Numbers(W, Steps, Ends, Direction) const);
HAS(Surface, canonical_path_key, Numbers(W, Steps, Direction) const);
HAS(Surface, arcs_from_vertices, CurveList(W, Curves) const);
HAS(Surface, arcs_from_waypoints, CurveList(W, Curves, Steps) const);
HAS(Surface, arcs_from_faces, CurveList(W, Curves) const);
HAS(Surface, arcs_from_edges, CurveList(W, Curves) const);
HAS(Surface, paths_from_vertices, CurveList(W, Curves) const);
HAS(Surface, paths_from_faces, CurveList(W, Curves) const);
HAS(Surface, vertex_paths, CurveList(W, Curves) const);
HAS(Surface, sparse_intersection_matrix, SparseMatrix(W, Curves) const);
HAS(Surface, shortest_minimal_position, Drawing(W, Curves, Steps) const);
HAS(Surface, shortest_homotopic_paths, CurveList(W, Curves, Steps) const);
HAS(Surface, shortest_cycle, Found(W, CycleKind, Steps) const);
HAS(Surface, shortest_loop, Found(W, uint32_t, CycleKind, Steps) const);
HAS(Surface, shortest_homology_basis, CurveList(W, Steps) const);
HAS(Surface, edge_width, std::optional<size_t>(W) const);
HAS(Surface, face_width, std::optional<size_t>(W) const);
HAS(Surface, shortest_noose, Found(W) const);
HAS(Surface, seams, CurveList(W, Steps, Steps) const);
HAS(Surface, self_intersection_numbers, Counts(W, Curves) const);
HAS(Surface, intersection_numbers_of_pairs, Counts(W, Curves, Curves) const);
HAS(Surface, intersection_numbers_against, Counts(W, Curves, Curves) const);
HAS(Surface, classifications, std::vector<Classification>(W, Curves) const);
HAS(Surface, canonical_keys, CurveList(W, Curves, Direction) const);
HAS(Surface, census, Counts(W, size_t, CensusOptions) const);
HAS(Surface, census_classes, CensusClasses(W, size_t, CensusOptions) const);
HAS(Surface, twist, Curves(W, Curves, Steps, int64_t) const);
HAS(Surface, apply, Curves(W, Curves, Text, Curves) const);
HAS(CensusClasses, next, const CensusClass *(W));
HAS(Curves, with_arcs, Curves(Curves, Ends) const);
HAS(Curves, arcs, Curves() const noexcept);
HAS(Curves, ends, Ends() const noexcept);
HAS(Curves, get_with_arcs, mcv_curves_with_arcs() const noexcept);
HAS(CurveList, with_arcs, Curves(Curves, Ends) const);
HAS(Drawing, arcs, Curves() const noexcept);
HAS(Drawing, arc_offsets, Span<size_t>() const noexcept);
HAS(Drawing, arc_lanes, Steps() const noexcept);
HAS(CutMesh, faces, Curves() const noexcept);
HAS(CutMesh, offsets, Span<size_t>() const noexcept);
HAS(CutMesh, old_faces, Steps() const noexcept);
HAS(CutMesh, old_vertices, Steps() const noexcept);
HAS(Workspace, set_threads, void(size_t));
HAS(Workspace, set_parallel_for, void(size_t, ParallelFor));
HAS(Error, place, const Place &() const noexcept);

MAKES(Integer::from_limbs, Integer (*)(bool, Span<uint64_t>));
MAKES(Integer::from_decimal, Integer (*)(W, Text));
MAKES(IdealTriangulation::from_half_edges, IdealTriangulation (*)(W, Steps));
HAS(Integer, to_decimal, std::string(W) const);
HAS(Integer, limbs, const Counts &() const noexcept);
HAS(Integer, is_negative, bool() const noexcept);
HAS(Integer, to_u64, std::optional<uint64_t>() const noexcept);
HAS(IdealTriangulation, edges, size_t() const noexcept);
HAS(IdealTriangulation, next, Steps() const);
HAS(IdealTriangulation, coordinates_from_curves, Integers(W, Curves) const);
HAS(IdealTriangulation, curves_from_coordinates, CurveList(W, Big) const);
HAS(IdealTriangulation, coordinates_from_dynnikov, Integers(W, Big) const);
HAS(IdealTriangulation, dynnikov_from_coordinates, Integers(W, Big) const);
HAS(IdealTriangulation, intersection_number_between, Integer(W, Big, Big) const);
HAS(IdealTriangulation, intersection_number_with, Integer(W, Big, Curves) const);
HAS(IdealTriangulation, intersection_matrix, Integers(W, const std::vector<Integers> &) const);
HAS(IdealTriangulation, components, std::vector<NormalComponent>(W, Big) const);
HAS(IdealTriangulation, twist, Integers(W, Big, Big, const Integer &) const);
HAS(IdealTriangulation, apply, Integers(W, Big, Text, Curves) const);
HAS(IdealTriangulation, are_same_mapping_class, bool(W, Text, Text, Curves) const);

MAKES(Route::vertices, Route (*)(const Steps &));
MAKES(Route::waypoints, Route (*)(const Steps &));
MAKES(Route::points, Route (*)(Points));
MAKES(Route::in_faces, Route (*)(Points, const Steps &));
HAS(Mesh, get, const mcv_mesh *() const noexcept);
HAS(Mesh, surface, Surface() const);
HAS(Mesh, points, Span<double>() const);
HAS(Mesh, edges, std::vector<mcv_edge>() const);
HAS(Mesh, edge_lengths, Span<double>() const);
HAS(Mesh, weights, Steps() const);
HAS(Mesh, lengths_on, std::vector<double>(W, const Surface &) const);
HAS(Mesh, weights_on, Numbers(W, const Surface &) const);
HAS(Mesh, length, double(W, const Steps &) const);
HAS(Mesh, triangles, std::vector<mcv_triangle>() const);
HAS(Mesh, default_gap, double() const noexcept);
HAS(Mesh, trace, Traced(W, const Routes &, const Routes &, const TraceOptions &) const);
HAS(Mesh, straighten, Polylines(W, const Surface &, const Drawing &, Gap) const);
HAS(Mesh, polylines, Polylines(W, const Surface &, const Drawing &) const);
HAS(Mesh, straighten_paths, Polylines(W, const Routes &, const TraceOptions &) const);
HAS(Mesh, viewer, std::string(W, const Polylines &, const std::optional<Polylines> &) const);
HAS(Mesh, picture, std::string(W, const Polylines &, const std::optional<Polylines> &) const);
HAS(Mesh, shortest_cycle, Found(W, CycleKind) const);
HAS(Mesh, shortest_loop, Found(W, uint32_t, CycleKind) const);
HAS(Mesh, shortest_homology_basis, CurveList(W) const);
HAS(Mesh, shortest_homotopic_paths, CurveList(W, Curves) const);
HAS(Mesh, seams, CurveList(W, Steps) const);
HAS(Traced, mesh, Mesh() const);
HAS(Traced, surface, Surface() const);
HAS(Traced, curves, Curves() const);
HAS(Traced, weights, Steps() const);
HAS(Traced, short_minimal_position, Drawing(W) const);
HAS(Traced, shortest_minimal_position, Drawing(W) const);
HAS(Traced, untangle, Polylines(W, Gap) const);
HAS(Polylines, curves, std::vector<Polyline>() const);
HAS(Polylines, arcs, std::vector<Polyline>() const);
HAS(Polylines, crossings, uint64_t() const noexcept);
HAS(Polylines, crossing_points, std::vector<mcv_crossing_point>(W) const);
HAS(Plane, surface, Surface() const);
HAS(Plane, points, Span<double>() const);
HAS(Plane, polygons, std::vector<Span<double>>() const);
HAS(Plane, default_gap, double() const noexcept);
HAS(Plane, trace, PlaneTraced(W, const PlaneLines &, const PlaneLines &, Ends) const);
HAS(Plane, straighten, PlanePolylines(W, const Drawing &, Gap) const);
HAS(Plane, straighten_paths, PlanePolylines(W, const PlaneLines &) const);
HAS(Plane, canonical_path_key, Numbers(W, const PlanePoints &, Direction) const);
HAS(PlaneTraced, plane, Plane() const);
HAS(PlaneTraced, surface, Surface() const);
HAS(PlaneTraced, curves, Curves() const);
HAS(PlaneTraced, untangle, PlanePolylines(W, Gap) const);
HAS(PlaneTraced, picture, std::string(W, const PlanePolylines &, bool) const);

static_assert(std::is_same_v<ArcClassification, mcv_arc_classification> && std::is_same_v<Edge, mcv_edge> &&
              std::is_same_v<Triangle, mcv_triangle> && std::is_same_v<CrossingPoint, mcv_crossing_point>);
static_assert(std::is_same_v<Routes, std::vector<Route>> && std::is_same_v<Integers, std::vector<Integer>> &&
              std::is_same_v<Gap, std::optional<double>>);
static_assert(std::is_constructible_v<CutMesh, mcv_cut_mesh *> && std::is_constructible_v<Polylines, mcv_polylines *> &&
              std::is_constructible_v<IdealTriangulation, mcv_ideal_triangulation *>);
static_assert(int32_t(Ends::Slide) == 0 && int32_t(Ends::Fixed) == 1 && int32_t(CycleKind::NonSeparating) == 1);

// The calls below leave out every argument that had a default.
static bool is_near(double a, double b) { return a - b < 1e-9 && b - a < 1e-9; }

static void arcs(W w) {
    const Surface disc = Surface::from_rotation(w, "abcdef");
    const CurveList wires = disc.arcs_from_words(w, {"a::d", "b::e", "c::f"});
    const Curves fixed = CurveList().with_arcs(wires, Ends::Fixed);
    CHECK(disc.intersection_number(w, CurveList().with_arcs(wires)) == 0);
    CHECK(disc.intersection_number(w, CurveList().as_curves().with_arcs(wires)) == 0);
    const SparseMatrix matrix = disc.sparse_intersection_matrix(w, fixed);
    CHECK(matrix.offsets[3] == 6 && matrix.columns[1] == 2 && matrix.values[1] == 1);
    const Drawing drawing = disc.shortest_minimal_position(w, fixed);
    CHECK(drawing.crossings() == 3 && drawing.curves().arcs().empty() && drawing.arcs()[2] == wires[2]);
    CHECK(disc.drawing(w, fixed, drawing.arc_lanes()).crossings() == 3);
    CHECK(disc.classify_arc(w, wires[0], Ends::Slide).trivial && disc.spell_arc(w, wires[0]) == "a::d");
}

static void cycles(W w) {
    std::vector<std::vector<int>> faces;
    for (int i = 0; i < 7; i++) {
        faces.push_back({i, (i + 1) % 7, (i + 3) % 7});
        faces.push_back({i, (i + 3) % 7, (i + 2) % 7});
    }
    const Surface torus = Surface::from_welded_faces(w, faces, {}, {0, 1, 2, 3, 4, 5, 6});
    CHECK(Surface::from_faces(w, faces, {}, {0, 7, true, true}).genus() == 1u);
    CHECK(torus.shortest_cycle(w)->size() == 3 && torus.shortest_loop(w, 5)->size() == 3);
    CHECK(torus.shortest_homology_basis(w).size() == 2 && torus.edge_width(w) == 3u);
    CHECK(torus.cut(w, torus.seams(w)).faces().size() == 14);
    CHECK(torus.cut(w, torus.seams(w), faces).old_vertices()[6] == 6);
    CHECK(torus.shortest_homotopic_paths(w, torus.paths_from_vertices(w, CurveList{{0, 1, 3}}))[0].size() == 1);
    const Surface pinned = torus.pin(w, {0, 3});
    CHECK(pinned.vertex_paths(w, pinned.arcs_from_waypoints(w, CurveList{{0, 1, 3}}))[0] == Steps({0, 1, 3}));
    try {
        pinned.arcs_from_vertices(w, CurveList{{0, 3, 1, 0}});
        CHECK(false);
    } catch (const Error &error) {
        CHECK(error.status() == MCV_THROUGH_PIN && error.place().arc == 0u && !error.place().character);
    }
}

static void batches_and_the_census(W w) {
    const Surface torus = Surface::from_rotation(w, "abAB | holes: all");
    const CurveList many = torus.curves_from_words(w, {"aab", "aabb", "baa"});
    w.set_parallel_for(2, [](size_t count, const Task &task) {
        while (count) task(--count);
    });
    CHECK(torus.self_intersection_numbers(w, many) == Counts({0, 1, 0}));
    CHECK(torus.intersection_numbers_against(w, many, CurveList{{0}}) == Counts({1, 2, 1}));
    CHECK(torus.census(w, 5)[0] == 16 && torus.census(w, 5, {0, Direction::Undirected, false}) == Counts{8});
    CensusClasses classes = torus.census_classes(w, 1);
    const CensusClass *first = classes.next(w);
    CHECK(first && first->curve.size() == 1 && first->crossings == 0);
}

static void twists(W w) {
    const Surface torus = Surface::standard(w, 1);
    const Curves b = torus.curves_from_words(w, {"b1"});
    CHECK(torus.intersection_number_between(w, torus.apply(w, torus.twist(w, b, {0}), "a1^8"), b) == 9);
    const IdealTriangulation disc(w, Surface::disc(w, 3));
    const Integers pair = disc.coordinates_from_dynnikov(w, {0, 1}), image = disc.apply(w, pair, "(1 -2)^50");
    CHECK(disc.intersection_number_between(w, pair, image) == Integer::from_decimal(w, "708449696358523830150"));
    CHECK(disc.twist(w, pair, pair) == pair && disc.are_same_mapping_class(w, "1 2 1", "2 1 2"));
    const NormalComponent part = disc.components(w, image)[0];
    CHECK(part.normal_coordinates == image && part.copies == 1 && part.separating && !part.peripheral);
}

static void meshes(W w) {
    const Mesh plate(w, {{0, 0, 0}, {8, 0, 0}, {8, 6, 0}, {0, 6, 0}}, {0, 1, 2, 0, 2, 3});
    CHECK(Mesh(w, {{0, 0, 0}, {8, 0, 0}, {8, 6, 0}}, {0, 1, 2}, {}, {}, {0, 1, 2}).edges().size() == 3);
    CHECK(plate.length(w, {0, 2}) == 14 && !plate.shortest_cycle(w) && !plate.shortest_loop(w, 0));
    CHECK(plate.seams(w).empty() && plate.trace(w, {Route::waypoints({0, 1, 2})}).curves().size() == 1);
    const Routes wires{Route::vertices({1, 2, 3}), Route::points({{0, 0, 0}, {8, 0, 0}, {8, 6, 0}})};
    const Traced traced = plate.trace(w, {}, wires, {Ends::Fixed, {}, 0.5});
    CHECK(traced.surface().intersection_number(w, traced.curves()) == 1);
    CHECK(traced.mesh().straighten(w, traced.surface(), traced.short_minimal_position(w)).crossings() == 1);
    const Polylines drawn = traced.untangle(w);
    const Polyline wire = drawn.arcs()[0];
    CHECK(!wire.closed && wire.length >= 10 - 1e-9 && drawn.crossing_points(w)[0].curves[1] == 1);
    CHECK(is_near(plate.straighten_paths(w, {Route::in_faces(wire.points, wire.faces)}).arcs()[0].length, 10));
    CHECK(!plate.viewer(w, drawn).empty() && !plate.picture(w, drawn).empty());
}

static void planes(W w) {
    CHECK(Plane(w, {{0, 0}, {1, 0}}).points().size() == 4);
    const Plane plane(w, {{0, 0}, {14, 0}}, {{{4, -3}, {10, -3}, {10, 3}, {4, 3}}});
    const PlanePoints loop{{2, -5}, {12, -5}, {12, 5}, {2, 5}}, wire{{0, 0}, {7, 9}, {14, 0}};
    CHECK(plane.trace(w, {loop}).curves().ends() == Ends::Slide);
    const PlaneTraced traced = plane.trace(w, {loop}, {wire});
    const PlanePolylines taut = traced.untangle(w, 0.0);
    const PlanePolyline round = taut.curves()[0];
    CHECK(is_near(round.length, 24) && is_near(taut.arcs()[0].length, 16));
    CHECK(traced.plane().straighten(w, traced.surface().minimal_position(w, traced.curves())).crossings() == 0);
    CHECK(traced.picture(w, traced.untangle(w)).find("</svg>") != std::string::npos);
}

int main() {
    Workspace w;
    arcs(w), cycles(w), batches_and_the_census(w), twists(w), meshes(w), planes(w);
}
