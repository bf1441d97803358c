// Homotopy, homology and classification.
// SPDX-License-Identifier: MIT OR Apache-2.0

#ifndef MULTICURVE_TOPOLOGY_HPP
#define MULTICURVE_TOPOLOGY_HPP

#include "call.hpp"

namespace multicurve {

using Classification = mcv_classification;

enum class Direction : int32_t { Directed = MCV_DIRECTED, Undirected = MCV_UNDIRECTED };

namespace detail {

template <class Surface>
class TopologyMethods {
public:
    Classification classify(Workspace &w, Steps curve) const {
        return call<Classification>(mcv_classify, w, this, curve);
    }
    bool fills(Workspace &w, Curves curves) const {
        return call<bool>(mcv_fills_with_arcs, w, this, curves);
    }
    bool is_contractible(Workspace &w, Steps curve) const {
        return call<bool>(mcv_is_contractible, w, this, curve);
    }
    bool are_freely_homotopic(Workspace &w, Steps first, Steps second) const {
        return call<bool>(mcv_are_freely_homotopic, w, this, first, second);
    }
    bool are_homotopic_paths(Workspace &w, Steps first, Steps second) const {
        return call<bool>(mcv_are_homotopic_paths, w, this, first, second);
    }
    std::vector<uint32_t> canonical_key(Workspace &w, Steps curve, Direction direction) const {
        return take(call<mcv_array *>(mcv_canonical_key, w, this, curve, int32_t(direction)));
    }
    std::pair<std::vector<uint32_t>, uint64_t> primitive_root(Workspace &w, Steps curve) const {
        mcv_array *root = nullptr;
        auto exponent = call<uint64_t>(mcv_primitive_root, w, this, curve, &root);
        return {take(root), exponent};
    }
    size_t homology_rank() const { return mcv_surface_homology_rank(surface_of(this).get()); }
    CurveList homology_basis(Workspace &w) const {
        return take(call<mcv_curve_list *>(mcv_homology_basis, w, this));
    }
    std::vector<int64_t> homology_class(Workspace &w, Steps curve) const {
        std::vector<int64_t> all(homology_rank());
        run(mcv_homology_class, w, this, curve, all.data());
        return all;
    }
};

}  // namespace detail

}  // namespace multicurve

#endif
