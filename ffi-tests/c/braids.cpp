// Braids from data, through the C++ wrapper.
#include <cmath>
#include <multicurve.hpp>

#include "throws.hpp"

using namespace multicurve;

int main() {
    Workspace w;
    const Braid swap = Braid::from_trajectories(w, {{2, 0}, {0, 0}, {1, 1}, {1, -1}, {0, 0}, {2, 0}}, 2);
    CHECK(swap.strands() == 2 && swap.letters().size() == 1 && swap.letters()[0] == 1);
    CHECK(swap.trajectories()[0] == 1 && swap.word(w) == "1");
    THROWS(MCV_INVALID_ARGUMENT, Braid::from_trajectories(w, {{2, 0}, {0, 0}, {0, 0}, {2, 0}}, 2));

    const Braid table = Braid::from_table(w, {0, 1, 0, 1}, {7, 7, 4, 4}, {{0, 0}, {2, 1}, {1, 0}, {1, 0}});
    CHECK(table.word(w) == "-1" && table.trajectories()[0] == 7);
    THROWS(MCV_INVALID_ARGUMENT, Braid::from_table(w, {0, 1}, {7}, {{0, 0}, {2, 1}}));

    const Braid golden(w, {1, -2}, 3);
    CHECK(std::abs(std::exp(golden.growth(w, 40)) - (3 + std::sqrt(5.0)) / 2) < 1e-12 && golden.growth(w) > 0);
    THROWS(MCV_OUT_OF_RANGE, Braid(w, {3}, 3));
}
