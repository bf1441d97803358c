// Mapping classes, and their Nielsen-Thurston types.
// SPDX-License-Identifier: MIT OR Apache-2.0

#ifndef MULTICURVE_CLASSES_HPP
#define MULTICURVE_CLASSES_HPP

#include <cmath>

#include "methods.hpp"

namespace multicurve {

/// As the constants MCV_TYPE_.
enum class NielsenThurstonType : int32_t {
    Undecided = MCV_TYPE_UNDECIDED,
    Periodic = MCV_TYPE_PERIODIC,
    Reducible = MCV_TYPE_REDUCIBLE,
    PseudoAnosov = MCV_TYPE_PSEUDO_ANOSOV,
};

/// As the constants MCV_CONJUGACY_.
enum class Conjugacy : int32_t {
    No = MCV_CONJUGACY_NO,
    Yes = MCV_CONJUGACY_YES,
    Undecided = MCV_CONJUGACY_UNDECIDED,
};

/// What a mapping class is, with proof. It is immutable, and copies share it.
class NielsenThurston : public detail::NielsenThurstonMethods {
public:
    using NielsenThurstonMethods::NielsenThurstonMethods;
    explicit NielsenThurston(mcv_nielsen_thurston *owned)
        : NielsenThurstonMethods(owned, mcv_nielsen_thurston_free) {}

    NielsenThurstonType type() const noexcept { return NielsenThurstonType(mcv_nielsen_thurston_type(get())); }

    /// From dilatation_bounds(). It is infinite beyond the range of a double.
    double dilatation(Workspace &w) const {
        const auto list = detail::own(
            detail::call<mcv_integer_list *>(mcv_nielsen_thurston_dilatation_bounds, w, get(), uint32_t(64)),
            mcv_integer_list_free);
        const mcv_integer lower = mcv_integer_list_integers(list.get()).items[0];
        double sum = 0;
        for (size_t i = 0; i < lower.length; i++) sum += std::ldexp(double(lower.limbs[i]), 64 * (int(i) - 1));
        return sum;
    }
};

/// A map of a surface to itself, up to isotopy. It is immutable: copies share it, and so may threads.
class MappingClass : public detail::MappingClassMethods {
public:
    using MappingClassMethods::MappingClassMethods;
    explicit MappingClass(mcv_mapping_class *owned) : MappingClassMethods(owned, mcv_mapping_class_free) {}

    /// The result owns its memory, and has the arcs too: it can go straight into the next query.
    Curves apply(Workspace &w, Curves curves) const {
        mcv_twisted *raw = detail::call<mcv_twisted *>(mcv_mapping_class_apply, w, get(), curves);
        const std::shared_ptr<mcv_twisted> owner(raw, mcv_twisted_free);
        return Curves::owned_by(owner, mcv_twisted_curves(raw))
            .with_arcs(Curves::owned_by(owner, mcv_twisted_arcs(raw)), curves.ends());
    }

    Conjugacy is_conjugate_to(Workspace &w, const MappingClass &other) const {
        return Conjugacy(detail::call<int32_t>(mcv_mapping_class_is_conjugate_to, w, get(), other.get()));
    }
};

}  // namespace multicurve

#endif
