// Reads points as pairs of doubles, and prints the processor seconds that CGAL takes for their
// Delaunay triangulation, and the bytes of its vertices and faces.
#include <CGAL/Delaunay_triangulation_2.h>
#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>

#include <cstdio>
#include <ctime>
#include <vector>

using Delaunay = CGAL::Delaunay_triangulation_2<CGAL::Exact_predicates_inexact_constructions_kernel>;

int main() {
    std::vector<Delaunay::Point> points;
    for (double xy[2]; std::fread(xy, sizeof xy, 1, stdin) == 1;) points.emplace_back(xy[0], xy[1]);

    const std::clock_t start = std::clock();
    const Delaunay delaunay(points.begin(), points.end());
    const double seconds = double(std::clock() - start) / CLOCKS_PER_SEC;

    const std::size_t bytes = delaunay.number_of_vertices() * sizeof(Delaunay::Vertex) +
                              delaunay.number_of_faces() * sizeof(Delaunay::Face);
    std::printf("%f %zu\n", seconds, bytes);
}
