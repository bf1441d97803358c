// What a user may choose about a picture of a mesh.
// SPDX-License-Identifier: MIT OR Apache-2.0

#ifndef MULTICURVE_VIEWS_HPP
#define MULTICURVE_VIEWS_HPP

#include "methods.hpp"

namespace multicurve {

/// As mcv_picture_options. A direction of zeros is chosen for you.
struct PictureOptions {
    std::array<double, 3> camera = {};
    std::array<double, 3> up = {};
    std::vector<std::string> labels = {};
    std::vector<uint32_t> colours = {};
};

namespace detail {

/// The text of a function that takes some objects and then the options.
template <class Function, class... Objects>
std::string show(Function function, Workspace &w, const PictureOptions &options, const Objects *...objects) {
    std::vector<const char *> labels;
    for (const std::string &label : options.labels) labels.push_back(label.c_str());
    const auto &[camera, up, _, colours] = options;
    const mcv_picture_options raw{sizeof raw, labels.data(), labels.size(), colours.data(), colours.size(), 0,
                                  {camera[0], camera[1], camera[2]}, {up[0], up[1], up[2]}};
    return take(call<mcv_text *>(function, w, objects..., &raw));
}

}  // namespace detail
}  // namespace multicurve

#endif
