// The C++ wrapper: objects free themselves, results are views, and errors are exceptions.
#include <iostream>

#include <multicurve.hpp>

int main() {
    multicurve::Workspace workspace;
    auto surface = multicurve::Surface::from_polygon(workspace, "abABcdCD");
    auto curves = surface.curves_from_words(workspace, {"aabb", "acbd", "aBd"});
    auto drawing = surface.short_minimal_position(workspace, curves);

    std::cout << drawing.crossings() << " crossings\n";
    for (auto curve : drawing.curves()) std::cout << surface.spell(workspace, curve) << '\n';

    try {
        surface.curves_from_words(workspace, {"axb"});
    } catch (const multicurve::Error &error) {
        std::cout << mcv_status_name(error.status()) << ": " << error.what() << '\n';
    }
}
