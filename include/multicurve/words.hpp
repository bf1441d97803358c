// Surfaces and curves as words.
// SPDX-License-Identifier: MIT OR Apache-2.0

#ifndef MULTICURVE_WORDS_HPP
#define MULTICURVE_WORDS_HPP

#include "call.hpp"

namespace multicurve {

namespace detail {

template <class Surface>
class WordMethods {
public:
    static Surface from_polygon(Workspace &w, const std::string &word) {
        return Surface(call<mcv_surface *>(mcv_surface_from_polygon, w, c_string(word)));
    }
    static Surface from_rotation(Workspace &w, const std::string &word) {
        return Surface(call<mcv_surface *>(mcv_surface_from_rotation, w, c_string(word)));
    }
    static Surface standard(Workspace &w, uint32_t genus, uint32_t holes = 0) {
        return Surface(call<mcv_surface *>(mcv_surface_standard, w, genus, holes));
    }

    CurveList curves_from_words(Workspace &w, Span<std::string> words) const {
        const auto all = c_strings(words);
        return take(call<mcv_curve_list *>(mcv_curves_from_words, w, this, all.data(), all.size()));
    }
    CurveList paths_from_words(Workspace &w, Span<std::string> words) const {
        const auto all = c_strings(words);
        return take(call<mcv_curve_list *>(mcv_paths_from_words, w, this, all.data(), all.size()));
    }
    std::string spell(Workspace &w, Steps walk) const {
        return take(call<mcv_text *>(mcv_spell, w, this, walk));
    }
};

}  // namespace detail

}  // namespace multicurve

#endif
