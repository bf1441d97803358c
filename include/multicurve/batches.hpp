// One answer for each of many curves or pairs. Arcs follow the closed curves.
// SPDX-License-Identifier: MIT OR Apache-2.0

#ifndef MULTICURVE_BATCHES_HPP
#define MULTICURVE_BATCHES_HPP

#include "methods.hpp"

namespace multicurve {

namespace detail {

template <class Surface>
class BatchMethods {
public:
    std::vector<uint64_t> self_intersection_numbers(Workspace &w, Curves curves) const {
        return each<uint64_t>(mcv_self_intersection_numbers, w, curves);
    }
    std::vector<uint64_t> intersection_numbers_of_pairs(Workspace &w, Curves first,
                                                        Curves second) const {
        return each<uint64_t>(mcv_intersection_numbers_of_pairs, w, first, second);
    }
    std::vector<uint64_t> intersection_numbers_against(Workspace &w, Curves curves,
                                                       Curves fixed) const {
        return each<uint64_t>(mcv_intersection_numbers_against, w, curves, fixed);
    }
    std::vector<Classification> classifications(Workspace &w, Curves curves) const {
        return each<Classification>(mcv_classifications, w, curves);
    }

private:
    template <class Answer, class Function, class... More>
    std::vector<Answer> each(Function function, Workspace &w, const Curves &curves,
                             const More &...more) const {
        std::vector<Answer> answers(curves.size() + curves.arcs().size());
        run(function, w, this, curves, more..., answers.data());
        return answers;
    }
};

}  // namespace detail

}  // namespace multicurve

#endif
