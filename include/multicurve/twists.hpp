// Dehn twists and braids of curves and arcs.
// SPDX-License-Identifier: MIT OR Apache-2.0

#ifndef MULTICURVE_TWISTS_HPP
#define MULTICURVE_TWISTS_HPP

#include "call.hpp"

namespace multicurve {

namespace detail {

template <class Surface>
class TwistMethods {
public:
    /// The result owns its memory, and has the arcs too: it can go straight into the next query.
    Curves twist(Workspace &w, Curves curves, Steps along, int64_t power = 1) const {
        return twisted(call<mcv_twisted *>(mcv_twist, w, this, curves, along, power), curves);
    }
    Curves apply(Workspace &w, Curves curves, const std::string &word,
                 Curves along = CurveList()) const {
        return twisted(call<mcv_twisted *>(mcv_apply, w, this, curves, c_string(word), along), curves);
    }

private:
    static Curves twisted(mcv_twisted *raw, const Curves &given) {
        const std::shared_ptr<mcv_twisted> owner(raw, mcv_twisted_free);
        return Curves::owned_by(owner, mcv_twisted_curves(raw))
            .with_arcs(Curves::owned_by(owner, mcv_twisted_arcs(raw)), given.ends());
    }
};

}  // namespace detail

}  // namespace multicurve

#endif
