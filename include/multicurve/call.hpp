// The one way from a method to a C function.
// SPDX-License-Identifier: MIT OR Apache-2.0

#ifndef MULTICURVE_CALL_HPP
#define MULTICURVE_CALL_HPP

#include <tuple>

#include "curves.hpp"
#include "workspace.hpp"

namespace multicurve {

// The methods of Surface that are written by hand are in class templates that it derives from, so
// that each topic has a file of its own.
namespace detail {

/// The surface that a topic is part of.
template <template <class> class Topic, class Surface>
const Surface &surface_of(const Topic<Surface> *topic) noexcept {
    return *static_cast<const Surface *>(topic);
}

/// Curves as either struct that C takes, until the end of the call.
struct View {
    const Curves *curves;
    mcv_curves_with_arcs all;
    operator const mcv_curves_with_arcs *() const noexcept { return &all; }
    operator const mcv_curves *() const { return curves->without_arcs(), &all.curves; }
};

// The arguments that C takes for each of ours. An array becomes two.
template <class T>
std::tuple<T> pass(const T &argument) noexcept { return {argument}; }
template <class T>
std::tuple<const T *, size_t> pass(const Span<T> &span) {
    return {one_list(span).data(), span.size()};
}
inline std::tuple<View> pass(const Curves &curves) noexcept {
    return {View{&curves, curves.get_with_arcs()}};
}
template <template <class> class Topic, class Surface>
std::tuple<const mcv_surface *> pass(const Topic<Surface> *const &topic) noexcept {
    return {surface_of(topic).get()};
}

/// A struct that C takes by its address, until the end of the call.
template <class T>
struct ByAddress {
    T value;
    operator const T *() const noexcept { return &value; }
};
template <class T>
ByAddress<T> by_address(const T &value) noexcept { return {value}; }

/// C takes NULL for an array that was left out.
inline Steps or_null(const Steps &numbers) { return numbers.empty() ? Steps() : numbers; }

/// Calls function(workspace, arguments...), and throws if it fails. `this` stands for the surface.
template <class Function, class... Arguments>
void run(Function function, Workspace &w, const Arguments &...arguments) {
    w.check(std::apply(function, std::tuple_cat(std::make_tuple(w.get()), pass(arguments)...)));
}

/// As run(), with one more argument, &out. It returns out.
template <class Out, class... All>
Out call(All &&...all) {
    Out out{};
    run(all..., &out);
    return out;
}

inline const char *c_string(const std::string &text) {
    if (text.find('\0') != std::string::npos) throw Error(MCV_BAD_WORD, "a word holds a NUL");
    return text.c_str();
}

inline std::vector<const char *> c_strings(const Span<std::string> &words) {
    std::vector<const char *> pointers;
    for (const auto &word : words) pointers.push_back(c_string(word));
    return pointers;
}

template <class T>
std::unique_ptr<T, void (*)(T *)> own(T *object, void (*release)(T *)) {
    return {object, release};
}

inline std::vector<uint32_t> take(mcv_array *array) {
    auto owner = own(array, mcv_array_free);
    return {mcv_array_data(array), mcv_array_data(array) + mcv_array_length(array)};
}

inline std::string take(mcv_text *text) {
    auto owner = own(text, mcv_text_free);
    return {mcv_text_data(text), mcv_text_length(text)};
}

inline CurveList take(mcv_curve_list *list) {
    auto owner = own(list, mcv_curve_list_free);
    return CurveList(Curves(mcv_curve_list_curves(list)));
}

/// All that a function of the form count = function(object, out, capacity) has to give.
template <class Object, class T>
std::vector<T> items(size_t (*function)(const Object *, T *, size_t), const Object *object) {
    std::vector<T> all(function(object, nullptr, 0));
    function(object, all.data(), all.size());
    return all;
}

inline Curves lent_curves(const Owner &owner, const mcv_curves_with_arcs &all) {
    return Curves::owned_by(owner, all.curves).with_arcs(Curves::owned_by(owner, all.arcs), Ends(all.ends));
}

// Where C says that there is none: by an empty array, by 0, or by MCV_NONE.
inline std::optional<std::vector<uint32_t>> found(std::vector<uint32_t> steps) {
    return steps.empty() ? std::nullopt : std::optional(std::move(steps));
}
inline std::optional<size_t> found(size_t count) {
    return count ? std::optional(count) : std::nullopt;
}
inline std::optional<uint32_t> optional(uint32_t number) {
    return number == MCV_NONE ? std::nullopt : std::optional<uint32_t>(number);
}

}  // namespace detail

}  // namespace multicurve

#endif
