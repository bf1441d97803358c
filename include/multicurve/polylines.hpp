// Curves as points, and where they cross.
// SPDX-License-Identifier: MIT OR Apache-2.0

#ifndef MULTICURVE_POLYLINES_HPP
#define MULTICURVE_POLYLINES_HPP

#include <array>

#include "call.hpp"

namespace multicurve {

/// The distance that strands try to keep apart. Without one, it suits the size of the faces.
using Gap = std::optional<double>;

using CrossingPoint = mcv_crossing_point;

/// One curve or arc with N coordinates for each point, as mcv_polyline.
template <size_t N>
struct BasicPolyline {
    std::vector<std::array<double, N>> points;
    std::vector<uint32_t> faces;
    double length;
    bool closed;
};

/// Closed curves and arcs as points. It is immutable, and copies share it.
template <size_t N>
class BasicPolylines {
public:
    explicit BasicPolylines(mcv_polylines *owned) : raw_(owned, mcv_polylines_free) {}

    std::vector<BasicPolyline<N>> curves() const { return lines(mcv_polylines_curves); }
    /// The arcs, or the paths.
    std::vector<BasicPolyline<N>> arcs() const { return lines(mcv_polylines_arcs); }
    uint64_t crossings() const noexcept { return mcv_polylines_crossings(get()); }
    std::vector<CrossingPoint> crossing_points(Workspace &w) const {
        std::vector<CrossingPoint> all(static_cast<size_t>(crossings()));
        detail::run(mcv_polylines_crossing_points, w, get(), all.size(), all.data());
        return all;
    }
    const mcv_polylines *get() const noexcept { return raw_.get(); }

private:
    template <class Function>
    std::vector<BasicPolyline<N>> lines(Function function) const {
        std::vector<BasicPolyline<N>> all;
        for (const mcv_polyline &it : detail::items(function, get())) {
            all.push_back({{}, {it.faces, it.faces + it.face_count}, it.length, it.closed});
            all.back().points.resize(it.point_count);
            for (size_t i = 0; i < N * it.point_count; i++) all.back().points[i / N][i % N] = it.points[i];
        }
        return all;
    }

    std::shared_ptr<mcv_polylines> raw_;
};

using Polyline = BasicPolyline<3>;
using Polylines = BasicPolylines<3>;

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

/// A copy of some points with N coordinates each: the rows of a matrix such as Eigen's, a range of
/// anything with point[axis] such as std::array or CGAL's points, or a braced list.
template <size_t N>
class BasicPoints {
public:
    BasicPoints() = default;
    BasicPoints(std::initializer_list<std::array<double, N>> points) { append(points); }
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

}  // namespace multicurve

#endif
