// Drawings.
// SPDX-License-Identifier: MIT OR Apache-2.0

#ifndef MULTICURVE_DRAWING_HPP
#define MULTICURVE_DRAWING_HPP

#include "methods.hpp"

namespace multicurve {

/// Curves with a lane for each step. It is immutable, and copies share it.
class Drawing : public detail::DrawingMethods {
public:
    using DrawingMethods::DrawingMethods;
    explicit Drawing(mcv_drawing *owned) : DrawingMethods(owned, mcv_drawing_free) {}

    Curves curves() const noexcept { return Curves::owned_by(raw_, mcv_drawing_curves(get())); }
    Span<size_t> offsets() const noexcept {
        return {mcv_drawing_curves(get()).offsets, curves().size() + 1, raw_};
    }
    Span<uint32_t> lanes() const noexcept {
        return {mcv_drawing_lanes(get()), curves().steps().size(), raw_};
    }
    Curves arcs() const noexcept {
        Curves lent = Curves::owned_by(raw_, mcv_drawing_arcs(get()));
        lent.ends_ = ends();
        return lent;
    }
    Span<size_t> arc_offsets() const noexcept {
        return {mcv_drawing_arcs(get()).offsets, arcs().size() + 1, raw_};
    }
    Span<uint32_t> arc_lanes() const noexcept {
        return {mcv_drawing_arc_lanes(get()), arcs().steps().size(), raw_};
    }
    /// What the ends of the arcs could do in the call that drew them.
    Ends ends() const noexcept { return Ends(mcv_drawing_ends(get())); }

    /// The curves together with the arcs. So any query takes a drawing whole.
    Curves as_curves() const { return curves().with_arcs(arcs()); }
    operator Curves() const { return as_curves(); }
};

namespace detail {

template <class Surface>
class LaneMethods {
public:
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
