// Lists of curves, which are standard ranges.
// SPDX-License-Identifier: MIT OR Apache-2.0

#ifndef MULTICURVE_CURVES_HPP
#define MULTICURVE_CURVES_HPP

#include <cstddef>

#include "span.hpp"

namespace multicurve {

namespace detail {

/// A random-access iterator over list[0], list[1], ... It gives each curve by value.
template <class List>
struct ListIterator {
    using iterator_category = std::random_access_iterator_tag;
    using value_type = Steps;
    using difference_type = std::ptrdiff_t;
    using reference = Steps;
    struct pointer {
        Steps steps;
        const Steps *operator->() const noexcept { return &steps; }
    };
    using Self = ListIterator;

    const List *curves = nullptr;
    size_t index = 0;

    Steps operator*() const noexcept { return (*curves)[index]; }
    pointer operator->() const noexcept { return {**this}; }
    Steps operator[](difference_type n) const noexcept { return *(*this + n); }
    Self &operator+=(difference_type n) noexcept { return index += size_t(n), *this; }
    Self &operator-=(difference_type n) noexcept { return index -= size_t(n), *this; }
    Self &operator++() noexcept { return *this += 1; }
    Self &operator--() noexcept { return *this -= 1; }
    Self operator++(int) noexcept { return {curves, index++}; }
    Self operator--(int) noexcept { return {curves, index--}; }
    friend Self operator+(Self it, difference_type n) noexcept { return it += n; }
    friend Self operator+(difference_type n, Self it) noexcept { return it += n; }
    friend Self operator-(Self it, difference_type n) noexcept { return it -= n; }
    friend difference_type operator-(Self a, Self b) noexcept {
        return difference_type(a.index - b.index);
    }
    friend bool operator==(Self a, Self b) noexcept { return a.index == b.index; }
    friend bool operator!=(Self a, Self b) noexcept { return a.index != b.index; }
    friend bool operator<(Self a, Self b) noexcept { return a.index < b.index; }
    friend bool operator>(Self a, Self b) noexcept { return a.index > b.index; }
    friend bool operator<=(Self a, Self b) noexcept { return a.index <= b.index; }
    friend bool operator>=(Self a, Self b) noexcept { return a.index >= b.index; }
};

struct View;

/// Keeps two things alive.
inline Owner both(Owner first, Owner second) {
    if (!first || !second) return first ? first : second;
    return std::make_shared<std::pair<Owner, Owner>>(std::move(first), std::move(second));
}

template <class Range>
constexpr bool is_foreign_lists() {
    if constexpr (std::is_convertible_v<const Range *, const OwnLists *>) return false;
    else return is_lists<Range>();
}

}  // namespace detail

/// What the ends of arcs may do. On a pin they always slide.
enum class Ends : int32_t { Slide = MCV_ENDS_SLIDE, Fixed = MCV_ENDS_FIXED };

namespace detail {

/// Stands for the ends that some arcs had in the result that they are from.
inline constexpr Ends own_ends = Ends(-1);

}  // namespace detail

/// A list of curves, as queries take it. Curve i is steps[offsets[i] .. offsets[i + 1]]. It borrows
/// your flat arrays, and keeps alive anything else that it was made from.
class Curves : public detail::OwnLists {
public:
    using value_type = Steps;
    using iterator = detail::ListIterator<Curves>;
    using const_iterator = iterator;

    explicit Curves(const mcv_curves &curves) : raw_(curves) {
        if (!raw_.offsets && raw_.count) throw Error(MCV_NULL_POINTER, "`offsets` is NULL");
    }
    // Explicit, so that {{0, 2}, {1, 2}} is never taken for steps and offsets.
    explicit Curves(Steps steps, Span<size_t> offsets)
        : raw_{detail::one_list(steps).data(), offsets.data(), detail::list_count(steps, offsets)},
          owner_(detail::both(std::move(steps.owner_), std::move(offsets.owner_))) {}
    /// Copies a vector<vector<T>> or the like, or the rows of a matrix. T is any integer type, and a
    /// number that does not fit throws.
    template <class Lists, std::enable_if_t<detail::is_foreign_lists<Lists>(), int> = 0>
    Curves(const Lists &lists) : Curves(of(detail::flatten<uint32_t>(lists))) {}

    static Curves single(Steps steps) {
        Curves curves(mcv_curves{});
        curves.raw_ = {detail::one_list(steps).data(), nullptr, 1};
        curves.single_[1] = steps.size();
        curves.owner_ = std::move(steps.owner_);
        return curves;
    }
    /// Curves that an object lends, and that object.
    static Curves owned_by(detail::Owner owner, const mcv_curves &lent) noexcept {
        Curves curves(mcv_curves{});
        curves.raw_ = lent, curves.owner_ = std::move(owner);
        return curves;
    }

    /// These curves together with arcs, for any query. size(), steps() and the iterators keep to the
    /// closed curves. Without `ends`, the arcs() of a result keep theirs, and those of others slide.
    Curves with_arcs(Curves arcs, Ends ends = detail::own_ends) const {
        Curves all = *this;
        all.ends_ = arcs.ends_ = ends == detail::own_ends ? arcs.ends_ : ends;
        all.arcs_ = std::make_shared<const Curves>(arcs.without_arcs());
        return all;
    }
    Curves arcs() const noexcept { return arcs_ ? *arcs_ : owned_by(nullptr, {}); }
    Ends ends() const noexcept { return ends_; }

    /// The views for C: of the closed curves, and of all. They last as long as this object.
    mcv_curves get() const noexcept {
        return {raw_.steps, raw_.offsets ? raw_.offsets : single_, raw_.count};
    }
    mcv_curves_with_arcs get_with_arcs() const noexcept {
        const mcv_curves arcs = arcs_ ? arcs_->get() : mcv_curves{};
        return {sizeof(mcv_curves_with_arcs), get(), arcs, int32_t(ends_)};
    }

    size_t size() const noexcept { return raw_.count; }
    bool empty() const noexcept { return size() == 0; }
    Steps steps() const noexcept { return between(0, size()); }
    Steps operator[](size_t curve) const noexcept { return between(curve, curve + 1); }
    iterator begin() const noexcept { return {this, 0}; }
    iterator end() const noexcept { return {this, size()}; }

private:
    friend class CurveList;
    friend class Drawing;
    friend struct detail::View;

    /// Throws if there are arcs, for a caller that would lose them.
    const Curves &without_arcs() const {
        if (arcs_ && !arcs_->empty()) throw Error(MCV_INVALID_ARGUMENT, "this call takes no arcs");
        return *this;
    }

    static Curves of(std::shared_ptr<detail::Flat<uint32_t>> flat) noexcept {
        const mcv_curves lent{flat->items.data(), flat->offsets.data(), flat->offsets.size() - 1};
        return owned_by(std::move(flat), lent);
    }
    Steps between(size_t first, size_t last) const noexcept {
        const size_t *offsets = get().offsets;
        return {raw_.steps + offsets[first], offsets[last] - offsets[first], owner_};
    }

    mcv_curves raw_;
    size_t single_[2] = {0, 0};  // The offsets, where raw_ has none.
    detail::Owner owner_;
    std::shared_ptr<const Curves> arcs_;
    Ends ends_ = Ends::Slide;
};

/// A list of curves that can grow: CurveList{{0, 2, 2}, {1}}. What is taken from it stays as it was.
class CurveList : public detail::OwnLists {
public:
    using value_type = Steps;
    using iterator = detail::ListIterator<CurveList>;
    using const_iterator = iterator;

    CurveList() = default;
    CurveList(std::initializer_list<std::vector<uint32_t>> walks) {
        for (const auto &walk : walks) push(walk);
    }
    explicit CurveList(Curves curves) {
        if (curves.without_arcs().empty()) return;
        const Steps steps = curves.steps();
        const size_t *offsets = curves.get().offsets;
        flat_ = std::make_shared<detail::Flat<uint32_t>>();
        flat_->items.assign(steps.begin(), steps.end());
        for (size_t i = 0; i <= curves.size(); i++) flat_->offsets.push_back(offsets[i] - offsets[0]);
    }
    CurveList(const CurveList &other) : CurveList(other.as_curves()) {}
    CurveList(CurveList &&) noexcept = default;
    CurveList &operator=(const CurveList &other) { return *this = CurveList(other); }
    CurveList &operator=(CurveList &&) noexcept = default;

    void push(Steps walk) {
        const auto old = flat_;  // The walk may be one of our own.
        make_room(detail::one_list(walk).size());
        for (uint32_t step : walk) flat_->items.push_back(step);
        flat_->offsets.push_back(flat_->items.size());
    }
    /// As push(), for std::back_inserter.
    void push_back(Steps walk) { push(std::move(walk)); }

    Curves as_curves() const { return flat_ ? Curves::of(flat_) : Curves(mcv_curves{}); }
    operator Curves() const { return as_curves(); }
    Curves with_arcs(Curves arcs, Ends ends = detail::own_ends) const {
        return as_curves().with_arcs(std::move(arcs), ends);
    }
    size_t size() const { return flat_ ? flat_->offsets.size() - 1 : 0; }
    bool empty() const { return size() == 0; }
    Steps operator[](size_t curve) const {
        const size_t start = flat_->offsets[curve];
        return {flat_->items.data() + start, flat_->offsets[curve + 1] - start, flat_};
    }
    iterator begin() const { return {this, 0}; }
    iterator end() const { return {this, size()}; }

private:
    /// Views share the arrays, so those never move: when they are full, larger ones replace them.
    void make_room(size_t steps) {
        if (flat_ && flat_->offsets.size() < flat_->offsets.capacity() &&
            steps <= flat_->items.capacity() - flat_->items.size())
            return;
        auto larger = std::make_shared<detail::Flat<uint32_t>>();
        larger->items.reserve((flat_ ? 2 * flat_->items.size() : 0) + steps);
        larger->offsets.reserve(2 * size() + 2);
        larger->offsets.push_back(0);
        if (flat_) {
            larger->items.assign(flat_->items.begin(), flat_->items.end());
            larger->offsets.assign(flat_->offsets.begin(), flat_->offsets.end());
        }
        flat_ = std::move(larger);
    }

    std::shared_ptr<detail::Flat<uint32_t>> flat_;
};

}  // namespace multicurve

#endif
