// The C++ wrapper links against a library that has only the core.
#include <multicurve.hpp>

static_assert(!MCV_HAS_SHORTEST && !MCV_HAS_MAPPING_CLASSES && !MCV_HAS_GEOMETRY && !MCV_HAS_PICTURES);

int main() {
    multicurve::Workspace workspace;
    const auto surface = multicurve::Surface::from_polygon(workspace, "abABcdCD");
    const auto curves = surface.curves_from_words(workspace, {"aabb", "acbd", "aBd"});
    return surface.intersection_number(workspace, curves) != 18 ||
           surface.minimal_position(workspace, curves).crossings() != 18;
}
