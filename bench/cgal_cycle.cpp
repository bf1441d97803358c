// Times CGAL's shortest non-contractible cycle by Euclidean length, for bench/src/cycles.rs.
//
// Takes an OFF file. Prints the seconds of the search and the length. Reading is not timed.

#include <CGAL/Curves_on_surface_topology.h>
#include <CGAL/Simple_cartesian.h>
#include <CGAL/Surface_mesh.h>

#include <ctime>
#include <iomanip>
#include <iostream>

using Mesh = CGAL::Surface_mesh<CGAL::Simple_cartesian<double>::Point_3>;
namespace topology = CGAL::Surface_mesh_topology;

int main(int count, char **arguments) {
    Mesh mesh;
    if (count != 2 || !CGAL::IO::read_OFF(arguments[1], mesh)) return 1;
    const topology::Euclidean_length_weight_functor<Mesh> weight(mesh);

    const std::clock_t start = std::clock();
    const topology::Curves_on_surface_topology<Mesh> surface(mesh);
    const auto cycle = surface.compute_shortest_non_contractible_cycle(weight);
    const double seconds = static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC;

    double length = 0;
    for (std::size_t step = 0; step < cycle.length(); ++step) length += weight(cycle[step]);
    std::cout << std::setprecision(12) << seconds << ' ' << length << '\n';
}
