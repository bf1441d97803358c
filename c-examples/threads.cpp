// Many threads on one surface, each with a workspace of its own. Each counts the simple curves among
// the words of six letters that start with its letter.
#include <future>
#include <iostream>
#include <vector>

#include <multicurve.hpp>

static int count_simple(const multicurve::Surface &surface, uint32_t first) {
    multicurve::Workspace workspace;
    int simple = 0;
    for (uint32_t rest = 0; rest < 4 * 4 * 4 * 4 * 4; rest++) {
        std::vector<uint32_t> word{first};
        for (int letter = 0; letter < 5; letter++) word.push_back(rest >> 2 * letter & 3);
        simple += surface.intersection_number(workspace, multicurve::Curves::single(word)) == 0;
    }
    return simple;
}

int main() {
    multicurve::Workspace workspace;
    const auto surface = multicurve::Surface::from_polygon(workspace, "abAB | holes: all");

    std::vector<std::future<int>> jobs;
    for (uint32_t first = 0; first < 4; first++)
        jobs.push_back(std::async(std::launch::async, count_simple, std::cref(surface), first));

    // The surface's symmetries permute the letters, so the four counts are equal.
    for (auto &job : jobs) std::cout << job.get() << '\n';
}
