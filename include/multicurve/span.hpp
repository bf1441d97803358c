// Arrays, as arguments and results.
// SPDX-License-Identifier: MIT OR Apache-2.0

#ifndef MULTICURVE_SPAN_HPP
#define MULTICURVE_SPAN_HPP

#include <algorithm>
#include <initializer_list>
#include <utility>

#include "indices.hpp"

namespace multicurve {

class Curves;

namespace detail {

/// Keeps memory alive. It is null for memory that is only borrowed.
using Owner = std::shared_ptr<const void>;

template <class Range, class T>
using IfArrayOf = std::enable_if_t<
    std::is_convertible_v<decltype(std::data(std::declval<const Range &>())), const T *>>;

/// Marks the wrapper's own lists, which need no copy.
struct OwnLists {};

/// Whether a Span<T> takes it by a checked copy.
template <class T, class Range>
constexpr bool is_copied() {
    if constexpr (!std::is_unsigned_v<T> || valid<IfArrayOf, Range, T>) return false;
    else if constexpr (std::is_convertible_v<const Range *, const OwnLists *>) return false;
    else return is_signed_list<Range>() || (std::is_same_v<T, uint32_t> && is_lists<Range>());
}

}  // namespace detail

#if defined(__GNUC__) && !defined(__clang__)
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Winit-list-lifetime"  // A Span is meant to borrow.
#endif

/// An array. It borrows a vector or an array of T, or a braced list that is an argument. It copies
/// signed integers, and throws if one does not fit. One from the library keeps its memory alive.
template <class T>
class Span {
public:
    using value_type = T;
    using size_type = size_t;
    using iterator = const T *;
    using const_iterator = const T *;

    Span() = default;
    Span(const T *data, size_t size) : data_(data), size_(size) {}
    Span(const T *data, size_t size, detail::Owner owner)
        : data_(data), size_(size), owner_(std::move(owner)) {}
    Span(std::initializer_list<T> items) : data_(items.begin()), size_(items.size()) {}
    template <class Range, class = detail::IfArrayOf<Range, T>>
    Span(const Range &items) : data_(std::data(items)), size_(std::size(items)) {}
    /// Faces and lanes may also be lists of lists, or the rows of a matrix.
    template <class Range, std::enable_if_t<detail::is_copied<T, Range>(), int> = 0>
    Span(const Range &items) {
        auto flat = detail::flatten<T>(items);
        data_ = flat->items.data(), size_ = flat->items.size();
        if (detail::is_lists<Range>()) rows_ = &flat->offsets;
        owner_ = std::move(flat);
    }

    const T *data() const noexcept { return data_; }
    size_t size() const noexcept { return size_; }
    bool empty() const noexcept { return size_ == 0; }
    const T *begin() const noexcept { return data_; }
    const T *end() const noexcept { return data_ + size_; }
    const T &operator[](size_t index) const noexcept { return data_[index]; }

    /// The offsets of the lists that it was copied from, or null if it is one list.
    friend const std::vector<size_t> *rows_of(const Span &span) noexcept { return span.rows_; }

private:
    friend class Curves;

    const T *data_ = nullptr;
    size_t size_ = 0;
    const std::vector<size_t> *rows_ = nullptr;
    detail::Owner owner_;
};

#if defined(__GNUC__) && !defined(__clang__)
#pragma GCC diagnostic pop
#endif

template <class T>
bool operator==(const Span<T> &a, const Span<T> &b) {
    return std::equal(a.begin(), a.end(), b.begin(), b.end());
}
template <class T>
bool operator!=(const Span<T> &a, const Span<T> &b) {
    return !(a == b);
}
template <class T>
bool operator<(const Span<T> &a, const Span<T> &b) {
    return std::lexicographical_compare(a.begin(), a.end(), b.begin(), b.end());
}

using Steps = Span<uint32_t>;

namespace detail {

/// Refuses lists of lists where one list is wanted, which would join them in silence.
template <class T>
const Span<T> &one_list(const Span<T> &span) {
    if (rows_of(span)) throw Error(MCV_INVALID_ARGUMENT, "one list is wanted, not a list of lists");
    return span;
}

/// The number of lists that `offsets` cut `items` into. C cannot see that they stay inside it.
inline size_t list_count(Steps items, Span<size_t> offsets) {
    if (offsets.empty()) return 0;
    if (offsets[offsets.size() - 1] > items.size())
        throw Error(MCV_BAD_OFFSETS, "the last offset is past the end of the array");
    return offsets.size() - 1;
}

}  // namespace detail

}  // namespace multicurve

#endif
