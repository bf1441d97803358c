// Curves across edges.
// SPDX-License-Identifier: MIT OR Apache-2.0

#ifndef MULTICURVE_DUAL_HPP
#define MULTICURVE_DUAL_HPP

#include "call.hpp"

namespace multicurve {

enum class Punctures : int32_t { None = MCV_PUNCTURES_NONE, All = MCV_PUNCTURES_ALL };

namespace detail {

template <class Surface>
class DualMethods {
public:
    Surface dual(Workspace &w, Punctures punctures = Punctures::None) const {
        const auto kind = static_cast<int32_t>(punctures);
        return Surface(call<mcv_surface *>(mcv_surface_dual, w, this, kind, Steps()));
    }
    Surface dual(Workspace &w, Span<uint32_t> punctures) const {
        return Surface(call<mcv_surface *>(mcv_surface_dual, w, this, MCV_PUNCTURES_AT, punctures));
    }
};

}  // namespace detail

}  // namespace multicurve

#endif
