// Simple multicurves of any length, in normal coordinates.
// SPDX-License-Identifier: MIT OR Apache-2.0

#ifndef MULTICURVE_NORMAL_HPP
#define MULTICURVE_NORMAL_HPP

#include "integer.hpp"

namespace multicurve {

/// As mcv_normal_component, with numbers of its own.
struct NormalComponent {
    Integers normal_coordinates;
    Integer copies;
    bool peripheral, separating;
};

/// The method `name` is the C function mcv_ideal_triangulation_name. It is immutable: copies share
/// it, and so may threads.
class IdealTriangulation {
    using View = detail::IntegersView;

    template <class Out = mcv_integer_list, class Function, class... Arguments>
    auto ask(Function function, Workspace &w, const Arguments &...arguments) const {
        return detail::take(detail::call<Out *>(function, w, get(), arguments...));
    }

public:
    explicit IdealTriangulation(mcv_ideal_triangulation *owned)
        : raw_(owned, mcv_ideal_triangulation_free) {}
    /// From a Surface, with its holes as punctures.
    template <class Surface>
    IdealTriangulation(Workspace &w, const Surface &surface)
        : IdealTriangulation(detail::call<mcv_ideal_triangulation *>(mcv_ideal_triangulation_new, w,
                                                                     surface.get())) {}
    static IdealTriangulation from_half_edges(Workspace &w, Steps next) {
        return IdealTriangulation(
            detail::call<mcv_ideal_triangulation *>(mcv_ideal_triangulation_from_half_edges, w, next));
    }
    const mcv_ideal_triangulation *get() const noexcept { return raw_.get(); }
    size_t edges() const noexcept { return mcv_ideal_triangulation_edges(get()); }
    Steps next() const { return {mcv_ideal_triangulation_next(get()), 2 * edges(), raw_}; }

    Integers coordinates_from_curves(Workspace &w, Curves curves) const {
        return ask(mcv_ideal_triangulation_coordinates_from_curves, w, curves);
    }
    CurveList curves_from_coordinates(Workspace &w, const Integers &coordinates) const {
        return ask<mcv_curve_list>(mcv_ideal_triangulation_curves_from_coordinates, w, View(coordinates));
    }
    Integers coordinates_from_dynnikov(Workspace &w, const Integers &dynnikov) const {
        return ask(mcv_ideal_triangulation_coordinates_from_dynnikov, w, View(dynnikov));
    }
    Integers dynnikov_from_coordinates(Workspace &w, const Integers &coordinates) const {
        return ask(mcv_ideal_triangulation_dynnikov_from_coordinates, w, View(coordinates));
    }

    Integer intersection_number_between(Workspace &w, const Integers &first, const Integers &second) const {
        return ask(mcv_ideal_triangulation_intersection_number_between, w, View(first), View(second))[0];
    }
    Integer intersection_number_with(Workspace &w, const Integers &coordinates, Curves curves) const {
        return ask(mcv_ideal_triangulation_intersection_number_with, w, View(coordinates), curves)[0];
    }
    /// Row by row.
    Integers intersection_matrix(Workspace &w, const std::vector<Integers> &multicurves) const {
        const std::vector<View> views(multicurves.begin(), multicurves.end());
        std::vector<mcv_integers> all;
        for (const mcv_integers *view : views) all.push_back(*view);
        return ask(mcv_ideal_triangulation_intersection_matrix, w, all.data(), all.size());
    }
    std::vector<NormalComponent> components(Workspace &w, const Integers &coordinates) const {
        const auto list = detail::own(
            detail::call<mcv_normal_component_list *>(mcv_ideal_triangulation_components, w, get(),
                                                      View(coordinates)),
            mcv_normal_component_list_free);
        std::vector<NormalComponent> all;
        for (const auto &it : detail::items(mcv_normal_component_list_items, list.get()))
            all.push_back({detail::copy(it.normal_coordinates), Integer(it.copies), it.peripheral, it.separating});
        return all;
    }

    Integers twist(Workspace &w, const Integers &coordinates, const Integers &along,
                   const Integer &power = 1) const {
        const mcv_integer times = power.get();
        return ask(mcv_ideal_triangulation_twist, w, View(coordinates), View(along), &times);
    }
    Integers apply(Workspace &w, const Integers &coordinates, const std::string &word,
                   Curves along = CurveList()) const {
        return ask(mcv_ideal_triangulation_apply, w, View(coordinates), detail::c_string(word), along);
    }
    bool are_same_mapping_class(Workspace &w, const std::string &first, const std::string &second,
                                Curves along = CurveList()) const {
        return detail::call<bool>(mcv_ideal_triangulation_are_same_mapping_class, w, get(),
                                  detail::c_string(first), detail::c_string(second), along);
    }

private:
    std::shared_ptr<mcv_ideal_triangulation> raw_;
};

}  // namespace multicurve

#endif
