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
        std::vector<EdgePoint> points(drawing.lanes().size());
        run(mcv_edge_points, w, this, drawing.get(), points.data());
        return points;
    }
    std::string picture(Workspace &w, const Drawing &drawing) const {
        return take(call<mcv_text *>(mcv_picture, w, this, drawing.get(), nullptr));
    }
    std::string picture(Workspace &w, const Drawing &drawing, Curves before) const {
        return take(call<mcv_text *>(mcv_picture, w, this, drawing.get(), before));
    }
};

}  // namespace detail

}  // namespace multicurve

#endif
