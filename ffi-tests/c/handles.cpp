// Welding, spurs and handles, through the C++ wrapper.
#include <cmath>
#include <multicurve.hpp>

#include "throws.hpp"

using namespace multicurve;

int main() {
    Workspace w;
    // A torus of loose squares, whose last row and column miss the first by a rounding error.
    const double turn = 2 * std::acos(-1.0);
    std::vector<std::array<double, 3>> points;
    std::vector<std::vector<uint32_t>> faces(32);
    for (int face = 0; face < 32; face++)
        for (int corner = 0; corner < 4; corner++) {
            const double u = turn * (face / 4 + (corner + 1) / 2 % 2) / 8, v = turn * (face % 4 + corner / 2) / 4;
            faces[size_t(face)].push_back(uint32_t(points.size()));
            points.push_back({(3 + std::cos(v)) * std::cos(u), (3 + std::cos(v)) * std::sin(u), std::sin(v)});
        }
    const auto weld = weld_by_distance(w, points, faces);
    const Mesh torus(w, points, faces, {}, {}, weld);
    CHECK(torus.surface().components().size() == 1 && torus.surface().components()[0].holes == 0);
    CHECK(weld != weld_by_distance(w, points, faces, {}, {}, {0.0, false}));
    THROWS(MCV_INVALID_ARGUMENT, weld_by_distance(w, points, faces, {}, {}, {-1.0, false}));

    const auto loops = torus.handles(w);
    CHECK(loops.size() == 2 && loops[0].kind == HandleKind::Handle && loops[1].kind == HandleKind::Tunnel);
    CHECK(std::abs(loops[0].length - std::sqrt(32.0)) < 1e-12 && loops[1].vertices.size() == 8);
    CHECK(torus.handles(w, 6).size() == 1);
    THROWS(MCV_INVALID_ARGUMENT, torus.handles(w, -1));

    auto walk = loops[0].steps;
    walk.insert(walk.begin(), {walk[0], walk[0] ^ 1});
    CHECK(torus.surface().remove_spurs(w, Curves::single(walk)).curves().steps().size() == 4);

    RemovalOptions fill;
    fill.kind = HandleKind::Tunnel;
    CHECK(torus.remove_handles(w, 6).removed() == 1 && torus.remove_handles(w, 6, fill).removed() == 0);
    const CappedMesh filled = torus.remove_handles(w, 13, fill);
    CHECK(filled.faces().size() == 48 && filled.old_faces()[31] == 31 && filled.old_faces()[32] == MCV_NONE);
    CHECK(filled.old_vertices().size() == points.size() + 10);
    const Mesh ball(w, filled.vertices(), filled.faces().steps(), filled.offsets());
    CHECK(ball.surface().components().at(0).genus == 0 && ball.handles(w).empty());
    fill.cap = {0};
    THROWS(MCV_INVALID_ARGUMENT, torus.remove_handles(w, 6, fill));
}
