// Pins, and arcs and paths on meshes.
// SPDX-License-Identifier: MIT OR Apache-2.0

#ifndef MULTICURVE_PINS_HPP
#define MULTICURVE_PINS_HPP

#include "call.hpp"

namespace multicurve {

namespace detail {

template <class Surface>
class PinMethods {
public:
    static Surface from_half_edges_with_pins(Workspace &w, Steps next, Steps holes, Steps pins) {
        return Surface(
            call<mcv_surface *>(mcv_surface_from_half_edges_with_pins, w, next, holes, pins));
    }
    Surface pin(Workspace &w, Span<uint32_t> vertices) const {
        return Surface(call<mcv_surface *>(mcv_surface_pin, w, this, vertices));
    }
    Steps pins() const {
        const auto surface = surface_of(this).shared();
        return {mcv_surface_pins(surface.get()), mcv_surface_pin_count(surface.get()), surface};
    }

    CurveList arcs_from_vertices(Workspace &w, Curves paths) const {
        return take(call<mcv_curve_list *>(mcv_arcs_from_vertices, w, this, paths));
    }
    CurveList arcs_from_waypoints(Workspace &w, Curves points, Span<uint32_t> weights = {}) const {
        if (weights.empty()) weights = {};
        return take(call<mcv_curve_list *>(mcv_arcs_from_waypoints, w, this, points, weights));
    }
    CurveList arcs_from_faces(Workspace &w, Curves paths) const {
        return take(call<mcv_curve_list *>(mcv_arcs_from_faces, w, this, paths));
    }
    CurveList arcs_from_edges(Workspace &w, Curves paths) const {
        return take(call<mcv_curve_list *>(mcv_arcs_from_edges, w, this, paths));
    }
    CurveList paths_from_vertices(Workspace &w, Curves paths) const {
        return take(call<mcv_curve_list *>(mcv_paths_from_vertices, w, this, paths));
    }
    CurveList paths_from_faces(Workspace &w, Curves faces) const {
        return take(call<mcv_curve_list *>(mcv_paths_from_faces, w, this, faces));
    }
    CurveList vertex_paths(Workspace &w, Curves arcs) const {
        return take(call<mcv_curve_list *>(mcv_vertex_paths, w, this, arcs));
    }
};

}  // namespace detail

}  // namespace multicurve

#endif
