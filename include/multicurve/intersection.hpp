// Intersection numbers.
// SPDX-License-Identifier: MIT OR Apache-2.0

#ifndef MULTICURVE_INTERSECTION_HPP
#define MULTICURVE_INTERSECTION_HPP

#include "call.hpp"

namespace multicurve {

namespace detail {

template <class Surface>
class IntersectionMethods {
public:
    uint64_t intersection_number(Workspace &w, Curves curves) const {
        return call<uint64_t>(mcv_intersection_number_with_arcs, w, this, curves);
    }
    uint64_t intersection_number_between(Workspace &w, Curves first, Curves second) const {
        return call<uint64_t>(mcv_intersection_number_between_with_arcs, w, this, first, second);
    }
    int64_t algebraic_intersection_number(Workspace &w, Curves first, Curves second) const {
        return call<int64_t>(mcv_algebraic_intersection_number_with_arcs, w, this, first, second);
    }
    std::vector<uint64_t> intersection_matrix(Workspace &w, Curves curves) const {
        // Too many curves are refused before anything is written.
        const size_t rows = curves.size() + curves.arcs().size();
        const size_t count = rows <= MCV_MAX_MATRIX_CURVES ? rows : 1;
        std::vector<uint64_t> matrix(count * count);
        run(mcv_intersection_matrix_with_arcs, w, this, curves, matrix.data());
        return matrix;
    }
};

}  // namespace detail

}  // namespace multicurve

#endif
