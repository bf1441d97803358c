// The crossings of a drawing, one by one.
// SPDX-License-Identifier: MIT OR Apache-2.0

#ifndef MULTICURVE_CROSSINGS_HPP
#define MULTICURVE_CROSSINGS_HPP

#include "drawing.hpp"

namespace multicurve {

using Crossing = mcv_crossing;

namespace detail {
template <class Surface>
class CrossingMethods;
}

/// The crossings of a drawing: an input range, for one pass. It keeps what it needs alive.
class Crossings {
public:
    /// The next crossing. If there is none, status() tells the end from a failure.
    std::optional<Crossing> next() noexcept {
        Crossing crossing;
        if (mcv_crossing_iterator_next(raw_.get(), &crossing, 1)) return crossing;
        return std::nullopt;
    }
    mcv_status status() const noexcept {
        return raw_ ? mcv_crossing_iterator_status(raw_.get()) : MCV_OK;
    }

    struct iterator {
        using iterator_category = std::input_iterator_tag;
        using value_type = Crossing;
        using difference_type = std::ptrdiff_t;
        using reference = const Crossing &;
        using pointer = const Crossing *;

        Crossings *source = nullptr;
        std::optional<Crossing> current;

        const Crossing &operator*() const noexcept { return *current; }
        const Crossing *operator->() const noexcept { return &*current; }
        iterator &operator++() noexcept { return current = source->next(), *this; }
        iterator operator++(int) noexcept { return std::exchange(*this, {source, source->next()}); }
        /// It throws rather than let a failure pass for the end.
        bool operator==(const iterator &other) const {
            if (!current && !other.current && source && source->status() != MCV_OK)
                throw Error(source->status(), "a defect in multicurve stopped the crossings");
            return current.has_value() == other.current.has_value();
        }
        bool operator!=(const iterator &other) const { return !(*this == other); }
    };
    iterator begin() noexcept { return {this, next()}; }
    iterator end() noexcept { return {this, std::nullopt}; }

private:
    template <class Surface>
    friend class detail::CrossingMethods;
    Crossings(mcv_crossing_iterator *owned, detail::Owner surface, Drawing drawing)
        : surface_(std::move(surface)), drawing_(std::move(drawing)),
          raw_(owned, mcv_crossing_iterator_free) {}

    detail::Owner surface_;
    Drawing drawing_;
    std::unique_ptr<mcv_crossing_iterator, void (*)(mcv_crossing_iterator *)> raw_;
};

namespace detail {

template <class Surface>
class CrossingMethods {
public:
    Crossings crossings(Workspace &w, const Drawing &drawing) const {
        auto *owned = call<mcv_crossing_iterator *>(mcv_crossings, w, this, drawing.get());
        return {owned, surface_of(this).shared(), drawing};
    }
};

}  // namespace detail

}  // namespace multicurve

#endif
