// Geodesics round the smallest handles of a CGAL Surface_mesh. Usage: cgal MESH.off

#include <CGAL/Simple_cartesian.h>
#include <CGAL/Surface_mesh.h>

#include <fstream>
#include <iostream>
#include <multicurve.hpp>

using Point = CGAL::Simple_cartesian<double>::Point_3;
using SurfaceMesh = CGAL::Surface_mesh<Point>;

int main(int argc, char **argv) {
    SurfaceMesh given;
    std::ifstream file(argc > 1 ? argv[1] : "");
    if (!(file >> given)) return std::cerr << "usage: cgal MESH.off\n", 2;

    // Once nothing is marked as removed, CGAL's numbers for vertices and faces are ours too.
    given.collect_garbage();
    std::vector<std::vector<uint32_t>> faces;
    for (auto face : given.faces()) {
        faces.emplace_back();
        for (auto vertex : vertices_around_face(given.halfedge(face), given)) faces.back().push_back(vertex);
    }

    multicurve::Workspace w;
    const multicurve::Mesh mesh(w, given.points(), faces);
    const auto handles = mesh.shortest_homology_basis(w);
    multicurve::Routes loops;
    for (auto loop : mesh.surface().vertex_loops(w, handles)) loops.push_back(multicurve::Route::vertices(loop));
    const auto drawn = mesh.trace(w, loops).untangle(w, 0.0);

    std::cout << drawn.curves().size() << " loops, " << drawn.crossings() << " crossings\n";
    for (const auto &curve : drawn.curves()) {
        const auto [x, y, z] = curve.points.front();
        std::cout << "length " << curve.length << ", from " << Point(x, y, z) << " in "
                  << SurfaceMesh::Face_index(curve.faces.front()) << '\n';
    }
}
