// The words and the classes of arcs. Queries take arcs through Curves::with_arcs.
// SPDX-License-Identifier: MIT OR Apache-2.0

#ifndef MULTICURVE_ARCS_HPP
#define MULTICURVE_ARCS_HPP

#include "topology.hpp"

namespace multicurve {

using ArcClassification = mcv_arc_classification;

namespace detail {

template <class Surface>
class ArcMethods {
public:
    CurveList arcs_from_words(Workspace &w, Span<std::string> words) const {
        const auto all = c_strings(words);
        return take(call<mcv_curve_list *>(mcv_arcs_from_words, w, this, all.data(), all.size()));
    }
    std::string spell_arc(Workspace &w, Steps arc) const {
        return take(call<mcv_text *>(mcv_spell_arc, w, this, arc));
    }

    ArcClassification classify_arc(Workspace &w, Steps arc, Ends ends) const {
        return call<ArcClassification>(mcv_classify_arc, w, this, arc, int32_t(ends));
    }
    bool are_homotopic_arcs(Workspace &w, Steps first, Steps second, Ends ends) const {
        return call<bool>(mcv_are_homotopic_arcs, w, this, first, second, int32_t(ends));
    }
    std::vector<uint32_t> canonical_arc_key(Workspace &w, Steps arc, Ends ends,
                                            Direction direction) const {
        return take(call<mcv_array *>(mcv_canonical_arc_key, w, this, arc, int32_t(ends),
                                      int32_t(direction)));
    }
    std::vector<uint32_t> canonical_path_key(Workspace &w, Steps path, Direction direction) const {
        return take(call<mcv_array *>(mcv_canonical_path_key, w, this, path, int32_t(direction)));
    }
};

}  // namespace detail

}  // namespace multicurve

#endif
