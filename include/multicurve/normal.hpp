// Simple multicurves of any length, in normal coordinates.
// SPDX-License-Identifier: MIT OR Apache-2.0

#ifndef MULTICURVE_NORMAL_HPP
#define MULTICURVE_NORMAL_HPP

#include "methods.hpp"

namespace multicurve {

/// As mcv_normal_component, with numbers of its own.
struct NormalComponent {
    Integers normal_coordinates;
    Integer copies;
    bool peripheral, separating;
};

/// The method `name` is the C function mcv_ideal_triangulation_name. It is immutable: copies share
/// it, and so may threads.
class IdealTriangulation : public detail::IdealTriangulationMethods {
    using View = detail::IntegersView;

public:
    using IdealTriangulationMethods::IdealTriangulationMethods;
    explicit IdealTriangulation(mcv_ideal_triangulation *owned)
        : IdealTriangulationMethods(owned, mcv_ideal_triangulation_free) {}
    /// From a Surface, with its holes as punctures.
    IdealTriangulation(Workspace &w, const detail::Object<mcv_surface> &surface)
        : IdealTriangulation(detail::call<mcv_ideal_triangulation *>(mcv_ideal_triangulation_new, w,
                                                                     surface.get())) {}
    static IdealTriangulation from_half_edges(Workspace &w, Steps next) {
        return IdealTriangulation(
            detail::call<mcv_ideal_triangulation *>(mcv_ideal_triangulation_from_half_edges, w, next));
    }
    Steps next() const { return {mcv_ideal_triangulation_next(get()), 2 * edges(), raw_}; }

    /// Row by row.
    Integers intersection_matrix(Workspace &w, const std::vector<Integers> &multicurves) const {
        const std::vector<View> views(multicurves.begin(), multicurves.end());
        std::vector<mcv_integers> all;
        for (const mcv_integers *view : views) all.push_back(*view);
        return detail::take(detail::call<mcv_integer_list *>(mcv_ideal_triangulation_intersection_matrix, w,
                                                             get(), all.data(), all.size()));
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
};

}  // namespace multicurve

#endif
