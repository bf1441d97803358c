// Braids from data.
// SPDX-License-Identifier: MIT OR Apache-2.0

#ifndef MULTICURVE_BRAIDS_HPP
#define MULTICURVE_BRAIDS_HPP

#include "methods.hpp"

namespace multicurve {

/// A word in half twists on a number of strands, as a rule taken from moving points.
class Braid : public detail::BraidMethods {
public:
    using BraidMethods::BraidMethods;
    explicit Braid(mcv_braid *owned) : BraidMethods(owned, mcv_braid_free) {}
    Braid(Workspace &w, const std::vector<int32_t> &letters, size_t strands)
        : Braid(detail::call<mcv_braid *>(mcv_braid_new, w, letters.data(), letters.size(), strands)) {}

    /// `points` has all the points of the first sample, then all of the second, and so on.
    static Braid from_trajectories(Workspace &w, const PlanePoints &points, size_t strands) {
        return Braid(detail::call<mcv_braid *>(mcv_braid_from_trajectories, w, points.data(), points.size(), strands));
    }

    /// Each row says where one trajectory is at one time.
    static Braid from_table(Workspace &w, const std::vector<double> &times, const Steps &trajectories,
                            const PlanePoints &points) {
        if (times.size() != points.size() || trajectories.size() != points.size())
            throw Error(MCV_INVALID_ARGUMENT, "the columns of the table differ in length");
        return Braid(detail::call<mcv_braid *>(mcv_braid_from_table, w, times.data(), trajectories.data(),
                                               points.data(), points.size()));
    }

    size_t strands() const noexcept { return mcv_braid_strands(get()); }
    /// The letters, in the order of time.
    Span<int32_t> letters() const noexcept { return {mcv_braid_letters(get()), mcv_braid_letter_count(get()), raw_}; }
};

}  // namespace multicurve

#endif
