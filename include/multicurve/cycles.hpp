// Shortest cycles.
// SPDX-License-Identifier: MIT OR Apache-2.0

#ifndef MULTICURVE_CYCLES_HPP
#define MULTICURVE_CYCLES_HPP

#include "call.hpp"

namespace multicurve {

enum class CycleKind : int32_t {
    NonContractible = MCV_CYCLE_NON_CONTRACTIBLE,
    NonSeparating = MCV_CYCLE_NON_SEPARATING,
};

namespace detail {

/// Where C gives an empty array or 0 for none, these give no value. Without weights, each is 1.
template <class Surface>
class CycleMethods {
    using Found = std::optional<std::vector<uint32_t>>;

public:
    Found shortest_cycle(Workspace &w, CycleKind kind = CycleKind::NonContractible,
                         Span<uint32_t> weights = {}) const {
        if (weights.empty()) weights = {};
        return found(call<mcv_array *>(mcv_shortest_cycle, w, this, int32_t(kind), weights));
    }
    Found shortest_loop(Workspace &w, uint32_t base, CycleKind kind = CycleKind::NonContractible,
                        Span<uint32_t> weights = {}) const {
        if (weights.empty()) weights = {};
        return found(call<mcv_array *>(mcv_shortest_loop, w, this, base, int32_t(kind), weights));
    }
    CurveList shortest_homology_basis(Workspace &w, Span<uint32_t> weights = {}) const {
        if (weights.empty()) weights = {};
        return take(call<mcv_curve_list *>(mcv_shortest_homology_basis, w, this, weights));
    }
    std::optional<size_t> edge_width(Workspace &w) const {
        return found(call<size_t>(mcv_edge_width, w, this));
    }
    std::optional<size_t> face_width(Workspace &w) const {
        return found(call<size_t>(mcv_face_width, w, this));
    }
    Found shortest_noose(Workspace &w) const {
        return found(call<mcv_array *>(mcv_shortest_noose, w, this));
    }

private:
    static Found found(mcv_array *array) {
        auto steps = take(array);
        return steps.empty() ? Found() : Found(std::move(steps));
    }
    static std::optional<size_t> found(size_t width) {
        return width ? std::optional<size_t>(width) : std::nullopt;
    }
};

}  // namespace detail

}  // namespace multicurve

#endif
