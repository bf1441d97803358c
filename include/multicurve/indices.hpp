// Checked copies of indices that a program holds in other types: nested vectors, signed integers,
// and matrices such as Eigen's. No number is ever wrapped round.
// SPDX-License-Identifier: MIT OR Apache-2.0

#ifndef MULTICURVE_INDICES_HPP
#define MULTICURVE_INDICES_HPP

#include <iterator>
#include <limits>
#include <memory>
#include <string>
#include <type_traits>
#include <vector>

#include "error.hpp"

namespace multicurve {

namespace detail {

template <template <class...> class Expression, class Void, class... Types>
constexpr bool detected = false;
template <template <class...> class Expression, class... Types>
constexpr bool detected<Expression, std::void_t<Expression<Types...>>, Types...> = true;

/// Whether Expression<Types...> names a type.
template <template <class...> class Expression, class... Types>
constexpr bool valid = detected<Expression, void, Types...>;

template <class T>
using IfInteger = std::enable_if_t<std::is_integral_v<T> && !std::is_same_v<T, bool> &&
                                       !std::is_same_v<T, char> && !std::is_same_v<T, wchar_t>,
                                   T>;
template <class Range>
using Item = std::decay_t<decltype(*std::begin(std::declval<const Range &>()))>;

/// The entry of a type with rows(), cols() and (row, column). Its order in memory does not matter.
template <class Matrix>
using Entry = IfInteger<std::decay_t<decltype(
    void(std::declval<const Matrix &>().rows() + std::declval<const Matrix &>().cols()),
    std::declval<const Matrix &>()(0, 0))>>;
template <class Matrix>
using IfVector = std::enable_if_t<bool(Matrix::IsVectorAtCompileTime)>;

template <class Range>
using IntegerItem = IfInteger<Item<Range>>;
template <class Range>
using NestedInteger = IntegerItem<Item<Range>>;

/// Whether it is one list of signed integers.
template <class Range>
constexpr bool is_signed_list() {
    if constexpr (valid<Entry, Range>) return valid<IfVector, Range> && std::is_signed_v<Entry<Range>>;
    else if constexpr (valid<IntegerItem, Range>) return std::is_signed_v<IntegerItem<Range>>;
    else return false;
}

/// Whether it is lists of integers, or a matrix with a list in each row.
template <class Range>
constexpr bool is_lists() {
    if constexpr (valid<Entry, Range>) return !valid<IfVector, Range>;
    else return valid<NestedInteger, Range>;
}

/// Lists end to end. One list alone has no offsets.
template <class T>
struct Flat {
    std::vector<T> items;
    std::vector<size_t> offsets;

    template <class Number>
    void push(Number number) {
        bool negative = false;
        if constexpr (std::is_signed_v<Number>) negative = number < 0;
        if (negative || uintmax_t(number) > (std::numeric_limits<T>::max)())
            refuse(std::to_string(number));
        items.push_back(static_cast<T>(number));
    }

    [[noreturn]] void refuse(const std::string &number) const {
        Place place;
        place.step = items.size() - (offsets.empty() ? 0 : offsets.back());
        std::string text = "entry " + std::to_string(*place.step) + ": " + number + " is no index";
        if (!offsets.empty()) {
            place.curve = offsets.size() - 1;
            text = "list " + std::to_string(*place.curve) + ", " + text;
        }
        throw Error(MCV_OUT_OF_RANGE, text.c_str(), place);
    }
};

template <class T, class Range>
std::shared_ptr<Flat<T>> flatten(const Range &range) {
    constexpr bool nested = is_lists<Range>();
    auto flat = std::make_shared<Flat<T>>();
    auto cut = [&] {
        if (nested) flat->offsets.push_back(flat->items.size());
    };
    cut();
    if constexpr (valid<Entry, Range>) {
        for (decltype(range.rows()) row = 0; row < range.rows(); row++, cut())
            for (decltype(range.cols()) column = 0; column < range.cols(); column++)
                flat->push(range(row, column));
    } else if constexpr (nested) {
        for (const auto &list : range) {
            for (auto number : list) flat->push(number);
            cut();
        }
    } else {
        for (auto number : range) flat->push(number);
    }
    return flat;
}

}  // namespace detail

}  // namespace multicurve

#endif
