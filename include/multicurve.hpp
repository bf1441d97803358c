// multicurve for C++17: ownership, ranges and exceptions over multicurve.h.
// Include this file, and keep the folder multicurve/ beside it. Most methods are declared and
// explained in multicurve/methods.hpp. The others are in the file of their topic, and multicurve.h
// explains them: Surface::name is the C function mcv_name, mcv_name_with_arcs or mcv_surface_name.
// SPDX-License-Identifier: MIT OR Apache-2.0

#ifndef MULTICURVE_HPP
#define MULTICURVE_HPP

// MSVC gives the standard in _MSVC_LANG, and keeps __cplusplus at that of 1998.
#if __cplusplus < 201703L && !(defined(_MSVC_LANG) && _MSVC_LANG >= 201703L)
#error "multicurve.hpp needs C++17: compile with -std=c++17 or /std:c++17, or use multicurve.h"
#endif

#include "multicurve/batches.hpp"
#include "multicurve/census.hpp"
#include "multicurve/classes.hpp"
#include "multicurve/crossings.hpp"
#include "multicurve/cutting.hpp"
#include "multicurve/drawing.hpp"
#include "multicurve/dual.hpp"
#include "multicurve/intersection.hpp"
#include "multicurve/meshes.hpp"
#include "multicurve/normal.hpp"
#include "multicurve/pictures.hpp"
#include "multicurve/topology.hpp"
#include "multicurve/twists.hpp"

namespace multicurve {

/// A prepared map. It is immutable: copies share it, and so may threads.
class Surface :
    public detail::SurfaceMethods,
    public detail::BatchMethods<Surface>,
    public detail::CensusMethods<Surface>,
    public detail::CrossingMethods<Surface>,
    public detail::CuttingMethods<Surface>,
    public detail::LaneMethods<Surface>,
    public detail::DualMethods<Surface>,
    public detail::IntersectionMethods<Surface>,
    public detail::FaceMethods<Surface>,
    public detail::PictureMethods<Surface>,
    public detail::TopologyMethods<Surface>,
    public detail::TwistMethods<Surface>
{
public:
    using SurfaceMethods::SurfaceMethods;
    explicit Surface(mcv_surface *owned) : SurfaceMethods(owned, mcv_surface_free) {}
    /// One that another object lends, and keeps alive.
    static Surface lent(std::shared_ptr<const mcv_surface> shared) noexcept {
        return Surface(detail::Shared(), std::move(shared));
    }

    /// For each half-edge, the one that follows it round its face.
    Steps next() const noexcept {
        return {mcv_surface_next(get()), mcv_surface_half_edge_count(get()), raw_};
    }
};

}  // namespace multicurve

#include "multicurve/braids.hpp"
#include "multicurve/geometry.hpp"
#include "multicurve/plane.hpp"

// Last, since it needs every class.
#include "multicurve/definitions.hpp"

#endif
