// Intersection numbers.
// SPDX-License-Identifier: MIT OR Apache-2.0

#ifndef MULTICURVE_INTERSECTION_HPP
#define MULTICURVE_INTERSECTION_HPP

#include "call.hpp"

namespace multicurve {

/// An intersection matrix without its zeros, as compressed sparse rows. Row i has the entries from
/// offsets[i] up to offsets[i + 1], in the order of their columns.
struct SparseMatrix {
    std::vector<size_t> offsets;
    std::vector<uint32_t> columns;
    std::vector<uint64_t> values;
};

namespace detail {

template <class Surface>
class IntersectionMethods {
public:
    std::vector<uint64_t> intersection_matrix(Workspace &w, Curves curves) const {
        // Too many curves are refused before anything is written.
        const size_t rows = curves.size() + curves.arcs().size();
        const size_t count = rows <= MCV_MAX_MATRIX_CURVES ? rows : 1;
        std::vector<uint64_t> matrix(count * count);
        run(mcv_intersection_matrix_with_arcs, w, this, curves, matrix.data());
        return matrix;
    }
    SparseMatrix sparse_intersection_matrix(Workspace &w, Curves curves) const {
        auto *matrix = call<mcv_sparse_matrix *>(mcv_sparse_intersection_matrix, w, this, curves);
        const auto owner = own(matrix, mcv_sparse_matrix_free);
        const size_t *offsets = mcv_sparse_matrix_offsets(matrix);
        const uint32_t *columns = mcv_sparse_matrix_columns(matrix);
        const uint64_t *values = mcv_sparse_matrix_values(matrix);
        const size_t rows = mcv_sparse_matrix_row_count(matrix), count = offsets[rows];
        return {std::vector<size_t>(offsets, offsets + rows + 1),
                std::vector<uint32_t>(columns, columns + count),
                std::vector<uint64_t>(values, values + count)};
    }
};

}  // namespace detail

}  // namespace multicurve

#endif
