// Drawings.
// SPDX-License-Identifier: MIT OR Apache-2.0

#ifndef MULTICURVE_DRAWING_HPP
#define MULTICURVE_DRAWING_HPP

#include "call.hpp"

namespace multicurve {

/// Curves with a lane for each step. It is immutable, and copies share it.
class Drawing {
public:
    explicit Drawing(mcv_drawing *owned) : raw_(owned, mcv_drawing_free) {}

    Curves curves() const noexcept { return Curves::owned_by(raw_, mcv_drawing_curves(get())); }
    Span<size_t> offsets() const noexcept {
        return {mcv_drawing_curves(get()).offsets, curves().size() + 1, raw_};
    }
    Span<uint32_t> lanes() const noexcept {
        return {mcv_drawing_lanes(get()), curves().steps().size(), raw_};
    }
    Curves arcs() const noexcept { return Curves::owned_by(raw_, mcv_drawing_arcs(get())); }
    Span<size_t> arc_offsets() const noexcept {
        return {mcv_drawing_arcs(get()).offsets, arcs().size() + 1, raw_};
    }
    Span<uint32_t> arc_lanes() const noexcept {
        return {mcv_drawing_arc_lanes(get()), arcs().steps().size(), raw_};
    }
    uint64_t crossings() const noexcept { return mcv_drawing_crossings(get()); }
    const mcv_drawing *get() const noexcept { return raw_.get(); }

private:
    std::shared_ptr<mcv_drawing> raw_;
};

namespace detail {

template <class Surface>
class DrawingMethods {
public:
    Drawing minimal_position(Workspace &w, Curves curves) const {
        return Drawing(call<mcv_drawing *>(mcv_minimal_position_with_arcs, w, this, curves));
    }
    Drawing short_minimal_position(Workspace &w, Curves curves) const {
        return Drawing(
            call<mcv_drawing *>(mcv_short_minimal_position_with_arcs, w, this, curves, Steps()));
    }
    Drawing weighted_short_minimal_position(Workspace &w, Curves curves,
                                            Span<uint32_t> weights) const {
        const uint32_t unread = 0;  // C would take NULL for weights that were left out.
        if (weights.empty()) weights = Steps(&unread, 0);
        return Drawing(
            call<mcv_drawing *>(mcv_short_minimal_position_with_arcs, w, this, curves, weights));
    }
    Drawing shortest_minimal_position(Workspace &w, Curves curves,
                                      Span<uint32_t> weights = {}) const {
        if (weights.empty()) weights = {};
        return Drawing(
            call<mcv_drawing *>(mcv_shortest_minimal_position, w, this, curves, weights));
    }
    CurveList shortest_homotopic_paths(Workspace &w, Curves paths,
                                       Span<uint32_t> weights = {}) const {
        if (weights.empty()) weights = {};
        return take(call<mcv_curve_list *>(mcv_shortest_homotopic_paths, w, this, paths, weights));
    }
    Drawing best_lanes(Workspace &w, Curves curves) const {
        return Drawing(call<mcv_drawing *>(mcv_best_lanes_with_arcs, w, this, curves));
    }
    /// The lanes are end to end, or in a list for each curve. Those of the arcs come last.
    Drawing drawing(Workspace &w, Curves curves, Span<uint32_t> lanes) const {
        return Drawing(
            call<mcv_drawing *>(mcv_drawing_new_with_arcs, w, this, curves, joined(lanes, curves)));
    }

private:
    static Steps joined(const Steps &lanes, const Curves &curves) {
        if (const auto *rows = rows_of(lanes)) {
            const Curves arcs = curves.arcs();
            const size_t closed = curves.size();
            bool fits = rows->size() == closed + arcs.size() + 1;
            for (size_t i = 0; fits && i + 1 < rows->size(); i++)
                fits = (*rows)[i + 1] - (*rows)[i] == (i < closed ? curves[i] : arcs[i - closed]).size();
            if (!fits) throw Error(MCV_BAD_LANES, "each curve needs one lane for each of its steps");
        }
        return {lanes.data(), lanes.size()};
    }
};

}  // namespace detail

}  // namespace multicurve

#endif
