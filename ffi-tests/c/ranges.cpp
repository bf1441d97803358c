// The wrapper with the standard library and with other types of indices, and what its views keep
// alive. It is built as C++17 and as C++20.
#include <algorithm>
#include <array>
#include <list>
#include <set>
#if __cplusplus >= 202002L
#include <ranges>
#endif

#include <multicurve.hpp>

#if __has_include(<eigen3/Eigen/Core>)
#include <eigen3/Eigen/Core>
#define EIGEN
#endif

#include "throws.hpp"

using namespace multicurve;
using Numbers = std::vector<uint32_t>;
template <class T>
using Lists = std::vector<std::vector<T>>;

static Numbers copy(Steps steps) { return {steps.begin(), steps.end()}; }

static void algorithms(Workspace &w, const Surface &torus) {
    const CurveList list{{0, 0, 2}, {2}, {0, 2}, {2}};
    const Curves curves = list;
    auto shorter = [](Steps a, Steps b) { return a.size() < b.size(); };
    CHECK(std::min_element(list.begin(), list.end(), shorter) - list.begin() == 1);
    CHECK(std::count(curves.begin(), curves.end(), Steps{2}) == 2 && curves.begin()->size() == 3);
    CHECK(std::set<Steps>(list.begin(), list.end()).size() == 3);
    CurveList reversed;
    std::reverse_copy(curves.begin(), curves.end(), std::back_inserter(reversed));
    CHECK(reversed.size() == 4 && reversed[3] == list[0] && reversed[0] != list[0]);

    const auto drawing = torus.minimal_position(w, CurveList{{0, 0, 0}, {2}});
    auto crossings = torus.crossings(w, drawing);
    const std::vector<Crossing> all(crossings.begin(), crossings.end());
    CHECK(all.size() == 5 && crossings.status() == MCV_OK);
    auto between = [](const Crossing &it) { return it.curves[0] != it.curves[1]; };
    auto again = torus.crossings(w, drawing);
    CHECK(std::count_if(again.begin(), again.end(), between) == 3);
    auto third = torus.crossings(w, drawing);
    auto at = third.begin();
    CHECK((at++)->ranks[1] == all[0].ranks[1] && at->ranks[1] == all[1].ranks[1]);
#if __cplusplus >= 202002L
    static_assert(std::ranges::random_access_range<Curves> && std::ranges::sized_range<Curves>);
    static_assert(std::ranges::random_access_range<CurveList>);
    static_assert(std::ranges::contiguous_range<Steps> && std::ranges::input_range<Crossings>);
    CHECK(std::ranges::count_if(torus.crossings(w, drawing), between) == 3);
    CHECK(std::ranges::equal(list | std::views::reverse, reversed));
    CHECK(std::ranges::distance(torus.crossings(w, drawing) | std::views::filter(between)) == 3);
#endif
}

/// A matrix that is stored column by column, as Eigen's are.
struct Matrix {
    std::vector<int> entries;
    long height;
    long rows() const { return height; }
    long cols() const { return long(entries.size()) / height; }
    int operator()(long row, long column) const { return entries[size_t(column * height + row)]; }
    const int *data() const { return entries.data(); }
    size_t size() const { return entries.size(); }
};

static void other_types(Workspace &w, const Surface &torus) {
    CHECK(torus.intersection_number(w, Lists<uint32_t>{{0, 0}, {2}}) == 3);
    CHECK(torus.intersection_number(w, Lists<size_t>{{0, 0}, {}, {2}}) == 3);
    CHECK(torus.intersection_number(w, std::list<std::array<short, 1>>{{0}, {2}}) == 1);
    CHECK(torus.intersection_number(w, Lists<int>()) == 0);
    CHECK(torus.intersection_number(w, Curves(std::vector<int>{0, 2}, std::vector<int>{0, 1, 2})) == 1);
    CHECK(torus.classify(w, std::vector<int64_t>{0, 0}).exponent == 2);
    CHECK(CurveList(Lists<int>{{0, 2}, {1}}).size() == 2);
    CHECK(torus.drawing(w, Lists<int>{{0, 0, 2}, {}}, Lists<int>{{0, 1, 0}, {}}).crossings() == 2);
    THROWS(MCV_BAD_LANES, torus.drawing(w, Lists<int>{{0}, {0, 2}}, Lists<int>{{0, 1}, {0}}));
    THROWS(MCV_INVALID_ARGUMENT, torus.classify(w, Lists<int>{{0}, {2}}));
    THROWS(MCV_INVALID_ARGUMENT, CurveList().push(Lists<int>{{0}, {2}}));
    // Both would wrap round to half-edge 0.
    THROWS(MCV_OUT_OF_RANGE, torus.classify(w, std::vector<int64_t>{-(int64_t(1) << 32)}));
    const Place place = THROWN(torus.fills(w, Lists<uint64_t>{{0}, {2, 2, uint64_t(1) << 32}})).place();
    CHECK(place.curve == 1u && place.step == 2u);
    static_assert(!std::is_convertible_v<std::vector<int>, Curves>);
    static_assert(!std::is_convertible_v<std::vector<double>, Steps>);
    static_assert(!std::is_convertible_v<std::vector<std::string>, Curves>);
    static_assert(!std::is_convertible_v<std::string, Steps> && !std::is_convertible_v<Curves, Steps>);

    // Three squares have twelve corners, as four triangles would.
    const auto squares = Surface::from_faces(w, {0, 1, 5, 4, 1, 2, 6, 5, 2, 3, 7, 6}, {0, 4, 8, 12});
    const Lists<int> faces{{0, 1, 5, 4}, {1, 2, 6, 5}, {2, 3, 7, 6}};
    CHECK(Surface::from_faces(w, faces).next() == squares.next());
    const Matrix matrix{{0, 1, 2, 1, 2, 3, 5, 6, 7, 4, 5, 6}, 3};
    CHECK(Surface::from_faces(w, matrix).next() == squares.next());
    CHECK(squares.curves_from_vertices(w, matrix).size() == 3);
    THROWS(MCV_OUT_OF_RANGE, Surface::from_faces(w, Lists<int>{{0, 1, -1}}));
#ifdef EIGEN
    Eigen::MatrixXi F(3, 4);
    F << 0, 1, 5, 4, 1, 2, 6, 5, 2, 3, 7, 6;
    CHECK(Surface::from_faces(w, F).next() == squares.next());
    CHECK(copy(F.row(1)) == (Numbers{1, 2, 6, 5}) && copy(Eigen::VectorXi(F.col(1))) == (Numbers{1, 2, 3}));
    static_assert(!std::is_convertible_v<Eigen::VectorXi, Curves>);
    static_assert(!std::is_convertible_v<Eigen::MatrixXd, Steps>);
#endif
}

/// The test runs with freed memory overwritten, and in valgrind.
static void lifetimes(Workspace &w, const Surface &torus) {
    const Curves curves = torus.curves_from_words(w, {"aabbb", "a"});
    const Curves viewed = CurveList{{0}, {2}}.as_curves(), copied = Lists<int>{{0}, {2}};
    const Steps one = torus.curves_from_words(w, {"aB"})[0], next = Surface::standard(w, 1).next();
    const Curves single = Curves::single(std::vector<int>{0, 0});
    const Curves drawn = torus.best_lanes(w, viewed).curves();
    const Steps lanes = torus.best_lanes(w, single).lanes();
    CHECK(torus.intersection_number(w, curves) == 3 && torus.intersection_number(w, copied) == 1);
    CHECK(copy(one) == (Numbers{0, 3}) && next == torus.next() && drawn[1] == viewed[1]);
    CHECK(lanes[0] + lanes[1] == 1 && torus.intersection_number(w, single) == 1);

    CurveList list{{0, 2}};
    const Curves before = list;
    CurveList other = list;
    for (size_t i = 0; i < 1000; i++) list.push(list[i]);
    other.push({1});
    CHECK(before.size() == 1 && before[0] == list[1000] && copy(list[1]) == (Numbers{0, 2}));
    CHECK(other.size() == 2 && copy(other[1]) == Numbers{1});
}

int main() {
    Workspace w;
    const auto torus = Surface::from_polygon(w, "abAB");
    algorithms(w, torus), other_types(w, torus), lifetimes(w, torus);
}
