// multicurve for C++17: ownership, ranges and exceptions over multicurve.h, which is the manual.
// The method Surface::name is the C function mcv_name, mcv_name_with_arcs or mcv_surface_name.
// Include this file, and keep the folder multicurve/ beside it: it has one file for each topic.
// SPDX-License-Identifier: MIT OR Apache-2.0

#ifndef MULTICURVE_HPP
#define MULTICURVE_HPP

#include "multicurve/arcs.hpp"
#include "multicurve/batches.hpp"
#include "multicurve/census.hpp"
#include "multicurve/crossings.hpp"
#include "multicurve/cutting.hpp"
#include "multicurve/cycles.hpp"
#include "multicurve/drawing.hpp"
#include "multicurve/dual.hpp"
#include "multicurve/intersection.hpp"
#include "multicurve/meshes.hpp"
#include "multicurve/normal.hpp"
#include "multicurve/pictures.hpp"
#include "multicurve/pins.hpp"
#include "multicurve/topology.hpp"
#include "multicurve/twists.hpp"
#include "multicurve/words.hpp"

namespace multicurve {

using Component = mcv_component;

/// A prepared map. It is immutable: copies share it, and so may threads.
class Surface :
    public detail::ArcMethods<Surface>,
    public detail::BatchMethods<Surface>,
    public detail::CensusMethods<Surface>,
    public detail::CrossingMethods<Surface>,
    public detail::CuttingMethods<Surface>,
    public detail::CycleMethods<Surface>,
    public detail::DrawingMethods<Surface>,
    public detail::DualMethods<Surface>,
    public detail::IntersectionMethods<Surface>,
    public detail::MeshMethods<Surface>,
    public detail::PictureMethods<Surface>,
    public detail::PinMethods<Surface>,
    public detail::TopologyMethods<Surface>,
    public detail::TwistMethods<Surface>,
    public detail::WordMethods<Surface>
{
public:
    explicit Surface(mcv_surface *owned) : raw_(owned, mcv_surface_free) {}
    /// One that another object lends, and keeps alive.
    static Surface lent(std::shared_ptr<const mcv_surface> shared) noexcept {
        return Surface(std::move(shared), 0);
    }
    const mcv_surface *get() const noexcept { return raw_.get(); }
    /// As get(), for whatever must keep the surface alive.
    std::shared_ptr<const mcv_surface> shared() const noexcept { return raw_; }

    static Surface from_half_edges(Workspace &w, Steps next, Steps holes = {}) {
        return Surface(detail::call<mcv_surface *>(mcv_surface_from_half_edges, w, next, holes));
    }

    std::vector<Component> components() const { return detail::items(mcv_surface_components, get()); }
    /// The genus, if the surface is connected.
    std::optional<uint32_t> genus() const { return detail::optional(mcv_surface_genus(get())); }
    Steps next() const { return {mcv_surface_next(get()), mcv_surface_half_edge_count(get()), raw_}; }
    Steps holes() const { return {mcv_surface_holes(get()), mcv_surface_hole_count(get()), raw_}; }
    std::optional<uint32_t> origin(uint32_t half_edge) const {
        return detail::optional(mcv_surface_origin(get(), half_edge));
    }

private:
    Surface(std::shared_ptr<const mcv_surface> shared, int) noexcept : raw_(std::move(shared)) {}

    std::shared_ptr<const mcv_surface> raw_;
};

}  // namespace multicurve

#include "multicurve/geometry.hpp"
#include "multicurve/plane.hpp"

#endif
