// Meshes with coordinates in the C++ wrapper, and so in C.

#include <cmath>
#include <multicurve.hpp>

#include "check.h"

using namespace multicurve;

template <class Call>
static bool refused(mcv_status status, const char *words, Call call) {
    try {
        call();
    } catch (const Error &error) {
        return error.status() == status && strstr(error.what(), words);
    }
    return false;
}

static bool near(double a, double b) { return std::abs(a - b) < 1e-12; }

// A tube of three squares, round a triangle with sides of 3, 4 and 5.
static Mesh tube(Workspace &w) {
    const std::vector<std::vector<float>> points{{0, 0, 0}, {4, 0, 0}, {0, 3, 0}, {0, 0, 1}, {4, 0, 1}, {0, 3, 1}};
    return Mesh(w, points, std::vector<std::vector<int>>{{0, 1, 4, 3}, {1, 2, 5, 4}, {2, 0, 3, 5}});
}

int main() {
    Workspace w;
    const Mesh mesh = tube(w);
    CHECK(mesh.points().size() == 18 && mesh.points()[3] == 4 && mesh.triangles().size() == 6);
    CHECK(mesh.edges().size() == 9 && mesh.edges()[1].vertices[1] == 4 && mesh.edge_lengths()[0] == 4);
    CHECK(mesh.weights()[0] / 4 - mesh.weights()[1] < 2 && near(mesh.default_gap(), 0.3));
    CHECK(mesh.length(w, *mesh.shortest_cycle(w)) == 12 && mesh.length(w, *mesh.shortest_loop(w, 4)) == 12);
    CHECK(mesh.shortest_homology_basis(w).size() == 1 && mesh.length(w, mesh.seams(w)[0]) == 1);
    const CurveList detour = mesh.surface().paths_from_vertices(w, CurveList{{0, 1, 4, 3}});
    CHECK(mesh.length(w, mesh.shortest_homotopic_paths(w, detour)[0]) == 1);
    const Surface dual = mesh.surface().dual(w);
    CHECK(mesh.lengths_on(w, dual)[1] == 4.5 && mesh.weights_on(w, dual)[1] == 1u << 28);

    // Whatever is taken from a temporary keeps it alive.
    const Routes curves{Route::vertices({0, 1, 4, 5, 2})};
    const Routes arcs{Route::points({{1, 0, 0}, {2, 0, 1}}), Route::waypoints({2, 5})};
    const Traced traced = tube(w).trace(w, curves, arcs);
    const Surface surface = tube(w).trace(w, curves, arcs).surface();
    CHECK(surface.intersection_number(w, traced.curves()) == 2 && traced.mesh().points().size() == 24);
    CHECK(traced.weights().size() == surface.next().size() / 2);

    CHECK(tube(w).untangle(w, curves, arcs, 0.0).crossings() == 2);
    const Polylines drawn = traced.untangle(w, 0.0);
    CHECK(drawn.crossings() == 2 && near(drawn.curves()[0].length, 12) && drawn.curves()[0].closed);
    const Polyline arc = drawn.arcs()[0];
    CHECK(near(arc.length, std::sqrt(2)) && arc.points.back()[0] == 2 && arc.faces.size() + 1 == arc.points.size());
    CHECK(drawn.crossing_points(w).size() == 2 && drawn.crossing_points(w)[0].curves[0] == 0);
    for (const Drawing &drawing : {traced.short_minimal_position(w), traced.shortest_minimal_position(w)}) {
        CHECK(traced.mesh().straighten(w, surface, drawing).crossings() == 2);
        CHECK(traced.mesh().polylines(w, surface, drawing).crossings() == 2);
    }
    CHECK(near(mesh.straighten_paths(w, {Route::in_faces(arc.points, arc.faces)}).arcs()[0].length, arc.length));

    CHECK(drawn.is_geodesic() && mesh.trace_paths(w, {Route::waypoints({0, 3})})[0].size() == 1);
    CHECK(mesh.lengths(w, mesh.surface(), mesh.shortest_homology_basis(w)) == std::vector<double>{12});
    CHECK(traced.mesh().lengths(w, surface, traced)[2] == 1);
    CHECK(refused(MCV_OUT_OF_RANGE, "no half-edge 18", [&] { mesh.length(w, {0, 18}); }));

    const double smooth = mesh.smooth(w, curves, {}, 0.25).curves()[0].length;
    CHECK(12 < smooth && smooth < 13 && mesh.smooth(w, curves, arcs, 0.25).crossings() <= 3);

    CHECK(mesh.viewer(w, drawn).find("\"2 crossings\"") != std::string::npos);
    CHECK(mesh.picture(w, drawn, drawn).find(">after: 2 crossings<") != std::string::npos);

    // The tube, cut round and along; then unrolled by its seam.
    const SplitMesh split = mesh.split(w, drawn, {true, 0.0});
    const Mesh pieces(w, split.vertices(), split.faces().steps(), split.offsets());
    CHECK(split.patch_count() == pieces.surface().components().size() && split.patch_count() > 1);
    CHECK(split.patches().size() == split.faces().size() && split.old_faces()[2] == 2);
    const SplitMesh window = mesh.split(w, {Route::points({{1, 0, 0.25}, {2, 0, 0.25}, {2, 0, 0.375}})});
    CHECK(window.patch_count() == 2 && window.curves()[0].size() >= 3 && window.arcs().empty());
    CHECK(near(window.interpolate(w, {0, 4, 0, 0, 4, 0})[6], 1) && window.vertex_faces()[6] == 0);
    CHECK(window.weights().size() == window.old_vertices().size() && window.old_vertices()[3] == 1);
    CHECK(refused(MCV_INVALID_ARGUMENT, "2 values", [&] { window.interpolate(w, {1, 2}, SIZE_MAX); }));
    CHECK(refused(MCV_INVALID_ARGUMENT, "snap", [&] { mesh.split(w, curves, arcs, {false, 0.6}); }));
    const PictureOptions look{{1, 1, 1}, {0, 0, 1}, {"wall"}, {0x123456}};
    CHECK(window.picture(w, look).find(">wall<") != std::string::npos);
    CHECK(window.viewer(w).find("2 patches") != std::string::npos);
    CHECK(mesh.picture_with(w, drawn, look, drawn).find("#123456") != std::string::npos);
    CHECK(refused(MCV_INVALID_ARGUMENT, "up", [&] { mesh.viewer_with(w, drawn, {{0, 0, 1}, {0, 0, 2}}); }));
    const Polylines seams = mesh.geodesic_seams(w);
    CHECK(mesh.split(w, seams, {true}).patch_count() == 1 && seams.edges(1).empty());
    CHECK(seams.edges(0).size() == seams.arcs()[0].points.size() && drawn.shares(1)[0] == 0.25);

    const Routes far{Route::points({{1, -1, 0}})};
    CHECK(refused(MCV_INVALID_ARGUMENT, "point 0 is 1.000 away", [&] { mesh.trace(w, far); }));
    CHECK(mesh.trace(w, far, {}, {Ends::Slide, {}, 2.0}).curves().ends() == Ends::Slide);
    const Routes off{Route::points({{1, -0.01, 0}})};
    CHECK(refused(MCV_INVALID_ARGUMENT, "away", [&] { mesh.trace(w, off, {}, {Ends::Fixed, {}, 0.0}); }));
    CHECK(refused(MCV_INVALID_ARGUMENT, "gap", [&] { traced.untangle(w, -1.0); }));
    CHECK(refused(MCV_INVALID_ARGUMENT, "coordinates", [&] { Points(std::vector<std::vector<double>>{{1, 2}}); }));
    const mcv_route mixed{MCV_ROUTE_VERTICES, nullptr, 0, mesh.points().data(), 1};
    mcv_traced *none = nullptr;
    CHECK(mcv_mesh_trace(w.get(), mesh.get(), &mixed, 1, nullptr, 0, nullptr, &none) == MCV_INVALID_ARGUMENT);
}
