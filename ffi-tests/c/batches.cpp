// Batches and threads, through the C++ wrapper.
#include <multicurve.hpp>

#include <stdexcept>
#include <thread>

#ifdef __linux__
#include <sys/resource.h>
#include <unistd.h>
#endif

#include "throws.hpp"

using namespace multicurve;
using Numbers = std::vector<uint64_t>;

int main(int argc, char **) {
    Workspace w;
    auto torus = Surface::from_rotation(w, "abAB | holes: all");
    auto curves = torus.curves_from_words(w, {"aab", "aabb", "bbaa"});
    auto all = curves.with_arcs(torus.arcs_from_words(w, {"a::A"}), Ends::Fixed);
    CHECK(torus.self_intersection_numbers(w, all) == (Numbers{0, 1, 1, 0}));
    CHECK(torus.intersection_numbers_of_pairs(w, curves, curves) == (Numbers{0, 2, 2}));
    CHECK(torus.intersection_numbers_against(w, curves, Curves::single({0})) == (Numbers{1, 2, 2}));
    CHECK(torus.classifications(w, curves)[0].simple && torus.classifications(w, CurveList()).empty());
    auto keys = torus.canonical_keys(w, all, Direction::Directed);
    CHECK(keys.size() == 4 && keys[1] == keys[2] && keys[0] != keys[1]);
    THROWS(MCV_INVALID_ARGUMENT, torus.classifications(w, all));
    THROWS(MCV_INVALID_ARGUMENT, torus.intersection_numbers_of_pairs(w, all, curves));

    CurveList powers;
    Numbers expected;
    for (uint32_t i = 0; i < 1000; i++)
        powers.push(std::vector<uint32_t>(1 + i % 50, 2)), expected.push_back(i % 50);
    auto is_right = [&] { return torus.self_intersection_numbers(w, powers) == expected; };
    CHECK(is_right());

#ifdef __linux__
    // With no room for a stack, no thread can start. This comes first, since stacks are reused.
    if (argc > 1) {
        rlimit before, tight;
        unsigned long pages = 0;
        FILE *sizes = fopen("/proc/self/statm", "r");
        CHECK(sizes && fscanf(sizes, "%lu", &pages) == 1 && !fclose(sizes));
        CHECK(!getrlimit(RLIMIT_AS, &before));
        tight = before, tight.rlim_cur = pages * (rlim_t)sysconf(_SC_PAGESIZE) + (1 << 20);
        w.set_threads(4);
        CHECK(!setrlimit(RLIMIT_AS, &tight) && is_right() && !setrlimit(RLIMIT_AS, &before));
    }
#endif
    w.set_threads(4);
    CHECK(is_right());

    size_t tasks = 0;
    w.set_parallel_for(3, [&](size_t count, const Task &task) {
        std::vector<std::thread> threads;
        for (size_t index = 0; index < count; index++) threads.emplace_back(task, index), tasks++;
        for (auto &thread : threads) thread.join();
    });
    CHECK(is_right() && tasks == 3);
    w.set_parallel_for(3, [](size_t, const Task &task) { task(1), throw std::runtime_error("full"); });
    CHECK(is_right());
    w.set_parallel_for(3, nullptr);
    CHECK(is_right() && tasks == 3);
}
