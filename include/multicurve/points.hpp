// Points and distances, as arguments.
// SPDX-License-Identifier: MIT OR Apache-2.0

#ifndef MULTICURVE_POINTS_HPP
#define MULTICURVE_POINTS_HPP

#include <array>

#include "call.hpp"

namespace multicurve {

/// The distance that strands try to keep apart. Without one, it suits the size of the faces.
using Gap = std::optional<double>;

namespace detail {

inline double gap_number(Gap gap) {
    if (gap && *gap < 0) throw Error(MCV_INVALID_ARGUMENT, "the gap is negative, which is no distance");
    return gap.value_or(MCV_DEFAULT_GAP);
}

template <class Matrix>
using IfRealMatrix = std::enable_if_t<std::is_floating_point_v<std::decay_t<decltype(
    void(std::declval<const Matrix &>().rows() + std::declval<const Matrix &>().cols()),
    std::declval<const Matrix &>()(0, 0))>>>;
template <class Range>
using IfPointRange = decltype(double((*std::begin(std::declval<const Range &>()))[0]));
template <class Range>
struct IsPointRange : std::bool_constant<valid<IfPointRange, Range>> {};
template <class Point>
using Size = decltype(std::size(std::declval<const Point &>()));

}  // namespace detail

template <size_t N>
struct BasicPolyline;

/// A copy of some points with N coordinates each: the rows of a matrix such as Eigen's, a range of
/// anything with point[axis] such as std::array or CGAL's points, a polyline, or a braced list.
template <size_t N>
class BasicPoints {
public:
    BasicPoints() = default;
    BasicPoints(std::initializer_list<std::array<double, N>> points) { append(points); }
    template <size_t M, std::enable_if_t<M == N, int> = 0>
    BasicPoints(const BasicPolyline<M> &line) { append(line.points); }
    template <class Range, std::enable_if_t<detail::valid<detail::IfRealMatrix, Range>, int> = 0>
    BasicPoints(const Range &matrix) {
        if (matrix.rows() > 0) check(size_t(matrix.cols()));
        for (decltype(matrix.rows()) row = 0; row < matrix.rows(); row++)
            for (decltype(matrix.cols()) axis = 0; axis < matrix.cols(); axis++)
                flat_.push_back(double(matrix(row, axis)));
    }
    template <class Range, std::enable_if_t<std::conjunction_v<
                               std::bool_constant<!detail::valid<detail::IfRealMatrix, Range> &&
                                                  !detail::valid<detail::Entry, Range>>,
                               detail::IsPointRange<Range>>,
                           long> = 0>
    BasicPoints(const Range &points) { append(points); }
    /// The coordinates that a result lends, such as SplitMesh::vertices().
    template <class Real, std::enable_if_t<std::is_same_v<Real, double>, int> = 0>
    BasicPoints(const Span<Real> &coordinates) : flat_(coordinates.begin(), coordinates.end()) {
        if (flat_.size() % N) check(0);
    }

    const double *data() const noexcept { return flat_.data(); }
    size_t size() const noexcept { return flat_.size() / N; }

private:
    static void check(size_t size) {
        if (size != N) throw Error(MCV_INVALID_ARGUMENT, "a point has the wrong number of coordinates");
    }
    template <class Range>
    void append(const Range &points) {
        for (const auto &point : points) {
            if constexpr (detail::valid<detail::Size, decltype(point)>) check(size_t(std::size(point)));
            for (unsigned axis = 0; axis < N; axis++) flat_.push_back(double(point[axis]));
        }
    }

    std::vector<double> flat_;
};

using Points = BasicPoints<3>;

/// Some points of the plane: obstacles, a polygon, a closed curve, an arc or a path.
using PlanePoints = BasicPoints<2>;

/// A copy of some polygons or polylines: a braced list or a range, of anything that PlanePoints takes.
class PlaneLines {
public:
    PlaneLines() = default;
    PlaneLines(std::initializer_list<PlanePoints> lines) : lines_(lines) {}
    template <class Range, class = std::enable_if_t<std::is_convertible_v<
                               decltype(*std::begin(std::declval<const Range &>())), PlanePoints>>>
    PlaneLines(const Range &lines) : lines_(std::begin(lines), std::end(lines)) {}

    /// The views for C. They last as long as this object.
    std::vector<mcv_point_list> get() const {
        std::vector<mcv_point_list> all;
        for (const PlanePoints &line : lines_) all.push_back({line.data(), line.size()});
        return all;
    }

private:
    std::vector<PlanePoints> lines_;
};

}  // namespace multicurve

#endif
