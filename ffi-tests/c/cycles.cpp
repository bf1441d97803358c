// Shortest cycles, seams and cuts, through the C++ wrapper.
#include <multicurve.hpp>

#include "throws.hpp"

using namespace multicurve;

int main() {
    Workspace w;
    // A torus, whose edge 2 is the rim of a hole.
    auto holed = Surface::from_polygon(w, "abABc");
    CHECK(holed.shortest_cycle(w, CycleKind::NonContractible, {5, 4, 3}).value().at(0) / 2 == 2);
    CHECK(holed.shortest_loop(w, 0, CycleKind::NonSeparating, {5, 4, 3}).value().at(0) / 2 == 1);
    CHECK(holed.shortest_homology_basis(w, {5, 4, 3})[1][0] / 2 == 0);
    THROWS(MCV_INVALID_ARGUMENT, holed.shortest_cycle(w, CycleKind(3)));
    THROWS(MCV_OUT_OF_RANGE, holed.shortest_loop(w, 1));

    CHECK(holed.shortest_cycle(w, CycleKind::NonPeripheral, {5, 4, 3}).value().at(0) / 2 == 1);

    auto octagon = Surface::from_polygon(w, "abABcdCD");
    auto cuffs = octagon.pants_decomposition(w);
    CHECK(cuffs.curves().size() == 3 && cuffs.is_shortest());
    CHECK(!octagon.minimal_position(w, cuffs.curves()).is_shortest());
    auto pants = octagon.pieces(w, cuffs.curves());
    CHECK(pants.genera().size() == 2 && pants.genera()[1] == 0 && pants.borders()[0] == 3);
    CHECK(pants.discs() == 0 && pants.curves()[0].size() == 3 && pants.holes()[0].size() == 0);
    CHECK(octagon.symplectic_basis(w).crossings() == 2);

    auto halved = Surface::from_polygon(w, "abcdBADC");
    CHECK(halved.edge_width(w) == 2u && halved.face_width(w) == 1u);
    CHECK(halved.shortest_noose(w).value().size() == 1);

    const std::vector<std::vector<uint32_t>> faces{{0, 1, 2}, {2, 3, 0}, {0, 1, 3}, {1, 3, 2}};
    auto sphere = Surface::from_faces(w, faces);
    CHECK(!sphere.shortest_cycle(w) && !sphere.edge_width(w) && !sphere.shortest_noose(w));
    auto seams = sphere.seams(w, {0, 1, 2, 3});
    CHECK(seams.size() == 3 && sphere.cut(w, seams).offsets().size() == 5);
    auto disc = sphere.cut(w, seams, faces);
    CHECK(disc.old_vertices().size() == 6 && disc.old_faces()[3] == 3);
    for (size_t corner = 0; corner < 12; corner++)
        CHECK(disc.old_vertices()[disc.faces().steps()[corner]] == faces[corner / 3][corner % 3]);
    CHECK(Surface::from_faces(w, disc.faces().steps(), disc.offsets()).components().at(0).holes == 1);
    THROWS(MCV_INVALID_ARGUMENT, sphere.cut(w, Curves::single({0})));
}
