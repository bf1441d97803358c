// Roots and homology classes.
// SPDX-License-Identifier: MIT OR Apache-2.0

#ifndef MULTICURVE_TOPOLOGY_HPP
#define MULTICURVE_TOPOLOGY_HPP

#include "call.hpp"

namespace multicurve {

namespace detail {

template <class Surface>
class TopologyMethods {
public:
    std::pair<std::vector<uint32_t>, uint64_t> primitive_root(Workspace &w, Steps curve) const {
        mcv_array *root = nullptr;
        auto exponent = call<uint64_t>(mcv_primitive_root, w, this, curve, &root);
        return {take(root), exponent};
    }
    std::vector<int64_t> homology_class(Workspace &w, Steps curve) const {
        std::vector<int64_t> all(surface_of(this).homology_rank());
        run(mcv_homology_class, w, this, curve, all.data());
        return all;
    }
};

}  // namespace detail

}  // namespace multicurve

#endif
