// Times CGAL's simplicity test, for bench/src/cgal.rs.
//
// Reads lists from standard input, each as its length and its entries: a `next` array, then closed
// walks. Prints the seconds of set-up, the seconds of all tests, and how many walks were simple.
// Building the map and the paths is not timed.

#include <CGAL/Combinatorial_map.h>
#include <CGAL/Curves_on_surface_topology.h>
#include <CGAL/Path_on_surface.h>

#include <ctime>
#include <iostream>
#include <vector>

using Map = CGAL::Combinatorial_map<2>;
using Path = CGAL::Surface_mesh_topology::Path_on_surface<Map>;

static bool read_list(std::vector<std::size_t> &list) {
    std::size_t length = 0;
    std::cin >> length;
    list.resize(length);
    for (auto &entry : list) std::cin >> entry;
    return static_cast<bool>(std::cin);
}

static double seconds() { return static_cast<double>(std::clock()) / CLOCKS_PER_SEC; }

int main() {
    std::vector<std::size_t> list;
    if (!read_list(list)) return 1;
    Map map;
    std::vector<Map::Dart_handle> darts;
    for (std::size_t h = 0; h < list.size(); ++h) darts.push_back(map.create_dart());
    for (std::size_t h = 0; h < list.size(); ++h) {
        map.link_beta<1>(darts[h], darts[list[h]]);
        if (h % 2 == 0) map.link_beta<2>(darts[h], darts[h + 1]);
    }
    std::vector<Path> paths;
    while (read_list(list)) {
        paths.emplace_back(map);
        for (auto step : list) paths.back().push_back(darts[step], false, false);
        paths.back().update_is_closed();
    }

    const double start = seconds();
    CGAL::Surface_mesh_topology::Curves_on_surface_topology<Map> topology(map);
    topology.compute_minimal_quadrangulation(false);
    const double ready = seconds();
    std::size_t simple = 0;
    for (const auto &path : paths) simple += topology.is_homotopic_to_simple_cycle(path);
    std::cout << ready - start << ' ' << seconds() - ready << ' ' << simple << '\n';
}
