// Whole numbers of any size.
// SPDX-License-Identifier: MIT OR Apache-2.0

#ifndef MULTICURVE_INTEGER_HPP
#define MULTICURVE_INTEGER_HPP

#include "call.hpp"

namespace multicurve {

/// It only carries a value. For arithmetic, pass its limbs or its text to a library of big numbers.
class Integer {
public:
    Integer() = default;
    template <class T, std::enable_if_t<std::is_integral_v<T> && sizeof(T) <= 8, int> = 0>
    Integer(T value) {
        if constexpr (std::is_signed_v<T>) negative_ = value < 0;
        if (value) limbs_.push_back(negative_ ? 0 - uint64_t(value) : uint64_t(value));
    }
    /// Copies a number from C.
    explicit Integer(const mcv_integer &number) : limbs_(number.limbs, number.limbs + number.length) {
        while (!limbs_.empty() && !limbs_.back()) limbs_.pop_back();
        negative_ = number.negative && !limbs_.empty();
    }
    static Integer from_limbs(bool negative, Span<uint64_t> limbs) {
        return Integer(mcv_integer{limbs.data(), limbs.size(), negative});
    }
    static Integer from_decimal(Workspace &w, const std::string &text) {
        const auto list = detail::call<mcv_integer_list *>(mcv_integer_from_decimal, w, detail::c_string(text));
        const auto owner = detail::own(list, mcv_integer_list_free);
        return Integer(*mcv_integer_list_integers(list).items);
    }

    std::string to_decimal(Workspace &w) const {
        const mcv_integer number = get();
        return detail::take(detail::call<mcv_text *>(mcv_integer_to_decimal, w, &number));
    }
    /// The digits of its size in base 2^64, the least first. The last is not zero, and 0 has none.
    const std::vector<uint64_t> &limbs() const noexcept { return limbs_; }
    bool is_negative() const noexcept { return negative_; }
    /// Its value, if that fits.
    std::optional<uint64_t> to_u64() const noexcept {
        if (negative_ || limbs_.size() > 1) return std::nullopt;
        return limbs_.empty() ? 0 : limbs_[0];
    }
    /// The view for C. It lasts as long as this object.
    mcv_integer get() const noexcept { return {limbs_.data(), limbs_.size(), negative_}; }

    friend bool operator==(const Integer &a, const Integer &b) {
        return a.negative_ == b.negative_ && a.limbs_ == b.limbs_;
    }
    friend bool operator!=(const Integer &a, const Integer &b) { return !(a == b); }

private:
    std::vector<uint64_t> limbs_;
    bool negative_ = false;
};

/// Normal coordinates, or Dynnikov's.
using Integers = std::vector<Integer>;

namespace detail {

/// Numbers as C takes them. It borrows their limbs.
class IntegersView {
public:
    explicit IntegersView(const Integers &numbers) {
        for (const auto &number : numbers) items_.push_back(number.get());
    }
    operator const mcv_integers *() const noexcept { return &(all_ = {items_.data(), items_.size()}); }

private:
    std::vector<mcv_integer> items_;
    mutable mcv_integers all_{};
};

inline Integers copy(const mcv_integers &numbers) {
    return Integers(numbers.items, numbers.items + numbers.count);
}

inline Integers take(mcv_integer_list *list) {
    const auto owner = own(list, mcv_integer_list_free);
    return copy(mcv_integer_list_integers(list));
}

}  // namespace detail

}  // namespace multicurve

#endif
