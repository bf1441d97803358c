// The census in C++, and what only C can get wrong.
#include <multicurve.hpp>

#include "check.h"

using namespace multicurve;
using Counts = std::vector<uint64_t>;

int main() {
    Workspace w;
    const Surface torus = Surface::from_rotation(w, "abAB | holes: all");
    CHECK(torus.census(w, 2) == Counts{4});
    CHECK((torus.census(w, 2, {UINT64_MAX, Direction::Undirected, true}) == Counts{2, 2}));
    CHECK(torus.census(w, 40, {0}) == Counts{64});
    CHECK(torus.census(w, 0).empty() && !torus.census_classes(w, 0).next(w));

    // The list keeps its surface alive.
    auto classes = Surface::from_rotation(w, "abAB | holes: all").census_classes(w, 7);
    const Counts expected = torus.census(w, 7);
    Counts counts(expected.size());
    while (const CensusClass *each = classes.next(w)) {
        CHECK(each->curve.size() == 7 && torus.classify(w, each->curve).crossings == each->crossings);
        counts.at(each->crossings)++;
    }
    CHECK(counts == expected && !classes.next(w));

    mcv_counts *none = nullptr;
    CHECK(mcv_census(w.get(), torus.get(), 2, 0, 4, &none) == MCV_INVALID_ARGUMENT);
    CHECK(mcv_census(w.get(), torus.get(), MCV_MAX_CENSUS_LENGTH + 1, 0, 0, &none) == MCV_TOO_LARGE);
    mcv_census_iterator *it = nullptr;
    uint32_t steps[10];
    uint64_t crossings[5];
    size_t count = 9;
    OK(mcv_census_classes(w.get(), torus.get(), 2, 0, 0, &it));
    CHECK(mcv_census_iterator_next(w.get(), nullptr, steps, crossings, 5, &count) == MCV_NULL_POINTER);
    CHECK(mcv_census_iterator_next(w.get(), it, nullptr, crossings, 5, &count) == MCV_NULL_POINTER);
    CHECK(mcv_census_iterator_next(w.get(), it, steps, nullptr, 5, &count) == MCV_NULL_POINTER);
    CHECK(mcv_census_iterator_next(w.get(), it, steps, crossings, 0, &count) == MCV_INVALID_ARGUMENT);
    CHECK(!none && count == 9);
    for (size_t left : {3, 1, 0}) {
        OK(mcv_census_iterator_next(w.get(), it, steps, crossings, 3, &count));
        CHECK(count == left);
    }
    mcv_census_iterator_free(it);
}
