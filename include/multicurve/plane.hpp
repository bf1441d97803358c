// The plane, less some points and polygons. multicurve.hpp includes this after Surface.
// SPDX-License-Identifier: MIT OR Apache-2.0

#ifndef MULTICURVE_PLANE_HPP
#define MULTICURVE_PLANE_HPP

#include "../multicurve.hpp"
#include "polylines.hpp"

namespace multicurve {

/// Some points of the plane: obstacles, a polygon, a closed curve, an arc or a path.
using PlanePoints = BasicPoints<2>;
using PlanePolyline = BasicPolyline<2>;
using PlanePolylines = BasicPolylines<2>;

/// A copy of some polygons or polylines: a braced list or a range, of anything that PlanePoints takes.
class PlaneLines {
public:
    PlaneLines() = default;
    PlaneLines(std::initializer_list<PlanePoints> lines) : lines_(lines) {}
    template <class Range, class = std::enable_if_t<std::is_convertible_v<
                               decltype(*std::begin(std::declval<const Range &>())), PlanePoints>>>
    PlaneLines(const Range &lines) : lines_(std::begin(lines), std::end(lines)) {}

    /// The views for C. They last as long as this object.
    std::vector<mcv_point_list> get() const {
        std::vector<mcv_point_list> all;
        for (const PlanePoints &line : lines_) all.push_back({line.data(), line.size()});
        return all;
    }

private:
    std::vector<PlanePoints> lines_;
};

namespace detail {
using PointLists = Span<mcv_point_list>;
}

class PlaneTraced;

/// The plane with obstacles. It is immutable: copies share it, and so may threads. The method
/// Plane::name is the C function mcv_plane_name.
class Plane {
public:
    Plane(Workspace &w, const PlanePoints &points, const PlaneLines &polygons = {})
        : raw_(detail::call<mcv_plane *>(mcv_plane_new, w, points.data(), points.size(),
                                         detail::PointLists(polygons.get())),
               mcv_plane_free) {}
    const mcv_plane *get() const noexcept { return raw_.get(); }

    Surface surface() const { return Surface::lent({raw_, mcv_plane_surface(get())}); }
    /// x and y of each point in turn.
    Span<double> points() const { return lent(mcv_plane_points(get())); }
    /// The same for the corners of each polygon.
    std::vector<Span<double>> polygons() const {
        std::vector<Span<double>> all;
        for (const mcv_point_list &it : detail::items(mcv_plane_polygons, get())) all.push_back(lent(it));
        return all;
    }
    double default_gap() const noexcept { return mcv_plane_default_gap(get()); }

    PlaneTraced trace(Workspace &w, const PlaneLines &curves, const PlaneLines &arcs = {},
                      Ends ends = Ends::Slide) const;
    PlanePolylines straighten(Workspace &w, const Drawing &drawing, Gap gap = {}) const {
        return PlanePolylines(detail::call<mcv_polylines *>(mcv_plane_straighten, w, get(), drawing.get(),
                                                            detail::gap_number(gap)));
    }
    PlanePolylines straighten_paths(Workspace &w, const PlaneLines &paths) const {
        return PlanePolylines(
            detail::call<mcv_polylines *>(mcv_plane_straighten_paths, w, get(), detail::PointLists(paths.get())));
    }
    std::vector<uint32_t> canonical_path_key(Workspace &w, const PlanePoints &path, Direction direction) const {
        return detail::take(detail::call<mcv_array *>(mcv_plane_canonical_path_key, w, get(), path.data(),
                                                      path.size(), int32_t(direction)));
    }

private:
    friend class PlaneTraced;

    explicit Plane(std::shared_ptr<const mcv_plane> lent) : raw_(std::move(lent)) {}
    Span<double> lent(mcv_point_list list) const { return {list.points, 2 * list.count, raw_}; }

    std::shared_ptr<const mcv_plane> raw_;
};

/// Closed curves and arcs in a plane, as walks. It keeps the plane alive.
class PlaneTraced {
public:
    const mcv_plane_traced *get() const noexcept { return raw_.get(); }

    Plane plane() const { return Plane({raw_, mcv_plane_traced_plane(get())}); }
    Surface surface() const { return Surface::lent({raw_, mcv_plane_traced_surface(get())}); }
    /// The closed curves with the arcs, for any query of surface().
    Curves curves() const {
        const mcv_curves_with_arcs all = mcv_plane_traced_curves(get());
        return Curves::owned_by(raw_, all.curves).with_arcs(Curves::owned_by(raw_, all.arcs), Ends(all.ends));
    }

    PlanePolylines untangle(Workspace &w, Gap gap = {}) const {
        return PlanePolylines(
            detail::call<mcv_polylines *>(mcv_plane_traced_untangle, w, get(), detail::gap_number(gap)));
    }
    std::string picture(Workspace &w, const PlanePolylines &drawn, bool before = true) const {
        return detail::take(detail::call<mcv_text *>(mcv_plane_traced_picture, w, get(), drawn.get(), before));
    }

private:
    friend class Plane;

    PlaneTraced(mcv_plane_traced *owned, const Plane &plane)
        : raw_(owned, [plane](mcv_plane_traced *it) { mcv_plane_traced_free(it); }) {}

    std::shared_ptr<const mcv_plane_traced> raw_;
};

inline PlaneTraced Plane::trace(Workspace &w, const PlaneLines &curves, const PlaneLines &arcs, Ends ends) const {
    return {detail::call<mcv_plane_traced *>(mcv_plane_trace, w, get(), detail::PointLists(curves.get()),
                                             detail::PointLists(arcs.get()), int32_t(ends)),
            *this};
}

}  // namespace multicurve

#endif
