// Welding by distance.
// SPDX-License-Identifier: MIT OR Apache-2.0

#ifndef MULTICURVE_WELD_HPP
#define MULTICURVE_WELD_HPP

#include "meshes.hpp"
#include "routes.hpp"

namespace multicurve {

/// As in mcv_weld_by_distance(). Without a tolerance, it is the rounding error of the coordinates.
struct WeldOptions {
    std::optional<double> tolerance;
    bool junctions = false;
};

/// The `weld` that closes the cracks of a mesh. Give it to Mesh, with `clean` among the options.
inline std::vector<uint32_t> weld_by_distance(Workspace &w, const Points &points, const Steps &indices,
                                              Span<size_t> offsets = {}, MeshOptions mesh = {},
                                              WeldOptions options = {}) {
    if (options.tolerance && *options.tolerance < 0) throw Error(MCV_INVALID_ARGUMENT, "a tolerance is not negative");
    const detail::Faces faces(indices, offsets, mesh);
    return detail::take(detail::call<mcv_array *>(mcv_weld_by_distance, w, points.data(), points.size(),
                                                  indices.data(), faces.offsets, faces.count, &faces.options,
                                                  options.tolerance.value_or(MCV_ROUNDING_ERROR), options.junctions));
}

}  // namespace multicurve

#endif
