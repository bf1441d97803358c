// Points and pictures.
// SPDX-License-Identifier: MIT OR Apache-2.0

#ifndef MULTICURVE_PICTURES_HPP
#define MULTICURVE_PICTURES_HPP

#include "drawing.hpp"

namespace multicurve {

using EdgePoint = mcv_edge_point;

namespace detail {

template <class Surface>
class PictureMethods {
public:
    std::vector<EdgePoint> edge_points(Workspace &w, const Drawing &drawing) const {
        size_t steps = drawing.lanes().size();
        for (Steps arc : drawing.arcs()) steps += arc.empty() ? 0 : arc.size() - 2;
        std::vector<EdgePoint> points(steps);
        run(mcv_edge_points_with_arcs, w, this, drawing.get(), points.data());
        return points;
    }
    std::string picture(Workspace &w, const Drawing &drawing) const {
        return take(call<mcv_text *>(mcv_picture, w, this, drawing.get(), nullptr));
    }
    std::string picture(Workspace &w, const Drawing &drawing, Curves before) const {
        return take(call<mcv_text *>(mcv_picture_with_arcs, w, this, drawing.get(), before));
    }
};

}  // namespace detail

}  // namespace multicurve

#endif
