// A C++ user of release 0.1.0, which names all that was public. Never edit it to suit a change.

#include <multicurve.hpp>

#include "check.h"

// It includes no standard header: those that multicurve.hpp brought in must stay.
namespace mc = multicurve;
using mc::Crossings, mc::CurveList, mc::Curves, mc::Drawing, mc::Span, mc::Steps, mc::Surface;
using W = mc::Workspace &;
using Numbers = std::vector<uint32_t>;
using Text = const std::string &;

// `auto method = &Surface::name` and std::thread(&Surface::name, ...) break at a new overload, a new
// default argument or a qualifier. So a name that had one declaration keeps that one alone.
#define HAS(Class, name, ...) \
    static_assert(std::is_convertible_v<decltype(&Class::name), Member<Class, __VA_ARGS__>>)
#define MAKES(name, ...) static_assert(std::is_same_v<decltype(&name), __VA_ARGS__>)
template <class Class, class Type>
using Member = Type Class::*;

MAKES(Surface::from_half_edges, Surface (*)(W, Steps, Steps));
MAKES(Surface::from_polygon, Surface (*)(W, Text));
MAKES(Surface::from_rotation, Surface (*)(W, Text));
MAKES(Surface::standard, Surface (*)(W, uint32_t, uint32_t));
MAKES(Surface::from_faces, Surface (*)(W, Steps, Span<size_t>, mc::MeshOptions));
MAKES(Curves::single, Curves (*)(Steps));
HAS(Surface, get, const mcv_surface *() const noexcept);
HAS(Surface, components, std::vector<mcv_component>() const);
HAS(Surface, notices, std::vector<mcv_notice>() const);
HAS(Surface, next, Steps() const);
HAS(Surface, holes, Steps() const);
HAS(Surface, origin, std::optional<uint32_t>(uint32_t) const);
HAS(Surface, left_face, std::optional<uint32_t>(uint32_t) const);
HAS(Surface, curves_from_words, CurveList(W, Span<std::string>) const);
HAS(Surface, spell, std::string(W, Steps) const);
HAS(Surface, curves_from_vertices, CurveList(W, Curves) const);
HAS(Surface, curves_from_waypoints, CurveList(W, Curves, Steps) const);
HAS(Surface, curves_from_faces, CurveList(W, Curves) const);
HAS(Surface, curves_from_edges, CurveList(W, Curves) const);
HAS(Surface, vertex_loops, CurveList(W, Curves) const);
HAS(Surface, intersection_number, uint64_t(W, Curves) const);
HAS(Surface, intersection_number_between, uint64_t(W, Curves, Curves) const);
HAS(Surface, algebraic_intersection_number, int64_t(W, Curves, Curves) const);
HAS(Surface, intersection_matrix, std::vector<uint64_t>(W, Curves) const);
HAS(Surface, minimal_position, Drawing(W, Curves) const);
HAS(Surface, short_minimal_position, Drawing(W, Curves) const);
HAS(Surface, weighted_short_minimal_position, Drawing(W, Curves, Steps) const);
HAS(Surface, best_lanes, Drawing(W, Curves) const);
HAS(Surface, drawing, Drawing(W, Curves, Steps) const);
HAS(Surface, crossings, Crossings(W, const Drawing &) const);
HAS(Surface, edge_points, std::vector<mcv_edge_point>(W, const Drawing &) const);
HAS(Surface, classify, mcv_classification(W, Steps) const);
HAS(Surface, fills, bool(W, Curves) const);
HAS(Surface, is_contractible, bool(W, Steps) const);
HAS(Surface, are_freely_homotopic, bool(W, Steps, Steps) const);
HAS(Surface, are_homotopic_paths, bool(W, Steps, Steps) const);
HAS(Surface, canonical_key, Numbers(W, Steps, mc::Direction) const);
HAS(Surface, primitive_root, std::pair<Numbers, uint64_t>(W, Steps) const);
HAS(Surface, homology_rank, size_t() const);
HAS(Surface, homology_basis, CurveList(W) const);
HAS(Surface, homology_class, std::vector<int64_t>(W, Steps) const);
HAS(Drawing, curves, Curves() const noexcept);
HAS(Drawing, offsets, Span<size_t>() const noexcept);
HAS(Drawing, lanes, Steps() const noexcept);
HAS(Drawing, crossings, uint64_t() const noexcept);
HAS(Drawing, get, const mcv_drawing *() const noexcept);
HAS(Curves, get, mcv_curves() const noexcept);
HAS(Curves, size, size_t() const noexcept);
HAS(Curves, steps, Steps() const noexcept);
HAS(Curves, operator[], Steps(size_t) const noexcept);
HAS(Curves, begin, Curves::iterator() const noexcept);
HAS(Curves, end, Curves::iterator() const noexcept);
HAS(CurveList, push, void(Steps));
HAS(CurveList, as_curves, Curves() const);
HAS(CurveList, size, size_t() const);
HAS(CurveList, operator[], Steps(size_t) const);
HAS(Crossings, next, std::optional<mcv_crossing>() noexcept);
HAS(Crossings, begin, Crossings::iterator() noexcept);
HAS(Crossings, end, Crossings::iterator() noexcept);
HAS(mc::Workspace, set_memory_limit, void(std::optional<size_t>));
HAS(mc::Workspace, set_cancel, void(std::function<bool()>));
HAS(mc::Workspace, get, mcv_workspace *() noexcept);
HAS(mc::Workspace, check, void(mcv_status));
HAS(mc::Error, status, mcv_status() const noexcept);

// These two had overloads already, so more may come.
Surface (Surface::*dual)(W, mc::Punctures) const = &Surface::dual;
Surface (Surface::*dual_at)(W, Steps) const = &Surface::dual;
std::string (Surface::*picture)(W, const Drawing &) const = &Surface::picture;
std::string (Surface::*pictures)(W, const Drawing &, Curves) const = &Surface::picture;

static_assert(std::is_same_v<mc::Classification, mcv_classification> &&
              std::is_same_v<mc::Component, mcv_component> &&
              std::is_same_v<mc::Crossing, mcv_crossing> &&
              std::is_same_v<mc::EdgePoint, mcv_edge_point> &&
              std::is_same_v<mc::Notice, mcv_notice> && std::is_same_v<Steps, Span<uint32_t>>);
static_assert(int32_t(mc::Direction::Directed) == 0 && int32_t(mc::Direction::Undirected) == 1);
static_assert(int32_t(mc::Punctures::None) == 0 && int32_t(mc::Punctures::All) == 1);
static_assert(std::is_constructible_v<Surface, mcv_surface *> &&
              std::is_constructible_v<Drawing, mcv_drawing *>);
static_assert(std::is_copy_assignable_v<Surface> && std::is_copy_assignable_v<Drawing> &&
              std::is_copy_assignable_v<CurveList> && std::is_copy_assignable_v<mc::Error>);
static_assert(std::is_nothrow_copy_constructible_v<Curves> && std::is_copy_assignable_v<Curves> &&
              std::is_nothrow_copy_constructible_v<Steps> && std::is_copy_assignable_v<Steps>);
static_assert(std::is_nothrow_move_assignable_v<mc::Workspace> &&
              std::is_move_constructible_v<Crossings>);

// Views of temporaries, which last to the end of the statement. Deleting an rvalue overload, or
// adding a constructor that braces also fit, breaks these.
static void temporaries(W w) {
    auto torus = [&] { return Surface::from_polygon(w, "abAB"); };
    auto drawing = [&] { return torus().best_lanes(w, CurveList{{0}, {2}}); };
    CHECK(torus().intersection_number(w, torus().curves_from_words(w, {"aabbb", "a"})) == 3);
    CHECK(torus().intersection_number(w, Curves({0, 0, 2}, {0, 2, 3})) == 3);
    CHECK(torus().intersection_number(w, Curves{Numbers{0, 2}, std::vector<size_t>{0, 1, 2}}) == 1);
    CHECK(torus().intersection_number(w, Curves::single({0, 0})) == 1);
    CHECK(torus().intersection_number(w, Curves(CurveList{{0, 0}}.as_curves().get())) == 1);
    CHECK(torus().intersection_number(w, CurveList(drawing().curves())) == 1);
    CHECK(torus().intersection_number(w, CurveList{}) == 0);
    CHECK(torus().is_contractible(w, {}) && !torus().is_contractible(w, CurveList{{0}}[0]));
    CHECK(torus().next().size() == 4 && torus().holes().empty() && torus().get());
    CHECK(drawing().lanes()[1] == 0 && drawing().offsets()[2] == 2 && drawing().curves()[1][0] == 2);
    CHECK(torus().picture(w, drawing(), CurveList{{0}, {2}}) != torus().picture(w, drawing()));
    int signs = 0;
    for (auto [ranks, curves, steps, vertex, sign] : torus().crossings(w, drawing())) signs += sign;
    CHECK(signs == 1);
    auto [edge, lane, lanes] = torus().edge_points(w, drawing())[1];
    CHECK(edge == 1 && lane == 0 && lanes == 1);
}

static void views() {
    const uint32_t array[] = {4, 5, 6};
    const Steps all = array, part(array, 2), none;
    CHECK(all.size() == 3 && part.data() == array && part.end() - part.begin() == 2 && none.empty());
    CurveList list;
    list.push({0, 2}), list.push(list[0]);
    const Curves curves = list;
    size_t steps = 0;
    for (Steps walk : curves) steps += walk.size();
    CHECK(steps == 4 && curves.steps().size() == 4);
}

static void defaults(W w) {
    CHECK(Surface::standard(w, 2).homology_rank() == 4);
    CHECK(Surface::from_half_edges(w, {2, 3, 1, 0}).homology_rank() == 2);
    const Surface disc = Surface::from_faces(w, {0, 1, 2});
    CHECK(disc.curves_from_waypoints(w, CurveList{{0, 1, 2}})[0].size() == 3);
    CHECK(disc.dual(w).holes().size() == 1 && disc.dual(w, Numbers{}).holes().size() == 1);
    mc::MeshOptions options;
    CHECK(options.first_number == 0 && options.vertex_count == 0);
    CHECK(Surface::from_faces(w, {1, 2, 3}, {0, 3}, {1, 3}).origin(0) == 1u);
    CHECK(Surface::from_faces(w, {1, 2, 3}, {}, mc::MeshOptions{1}).left_face(0) == 1u);
}

static void errors(W w) {
    const mc::Error made(MCV_SPUR, "why");
    const std::runtime_error &base = made;
    CHECK(made.status() == MCV_SPUR && base.what() == std::string("why"));
    w.set_memory_limit(std::nullopt), w.set_cancel([] { return false; }), w.set_cancel(nullptr);
    w.set_memory_limit(1000);
    mcv_status status = MCV_OK;
    try {
        Surface::standard(w, 100000);
    } catch (const mc::Error &error) {
        status = error.status();
    }
    CHECK(status == MCV_MEMORY_LIMIT);
}

int main() {
    mc::Workspace w;
    temporaries(w), views(), defaults(w), errors(w);
}
