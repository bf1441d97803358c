// multicurve for C++17: ownership, views and exceptions over multicurve.h, which is the manual.
// The method Surface::name is the C function mcv_name or mcv_surface_name.
// SPDX-License-Identifier: MIT OR Apache-2.0

#ifndef MULTICURVE_HPP
#define MULTICURVE_HPP

#include <exception>
#include <functional>
#include <initializer_list>
#include <iterator>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <type_traits>
#include <utility>
#include <vector>

#include "multicurve.h"

#if defined(__GNUC__) && !defined(__clang__)
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Winit-list-lifetime"  // A Span is meant to borrow.
#endif

namespace multicurve {

using Classification = mcv_classification;
using Component = mcv_component;
using Crossing = mcv_crossing;
using EdgePoint = mcv_edge_point;
using Notice = mcv_notice;

enum class Direction : int32_t { Directed = MCV_DIRECTED, Undirected = MCV_UNDIRECTED };
enum class Punctures : int32_t { None = MCV_PUNCTURES_NONE, All = MCV_PUNCTURES_ALL };

/// What a failed call throws. what() names the cause and the place.
class Error : public std::runtime_error {
public:
    Error(mcv_status status, const char *message) : std::runtime_error(message), status_(status) {}
    mcv_status status() const noexcept { return status_; }

private:
    mcv_status status_;
};

/// A borrowed array: of a vector, an array, or a braced list that is an argument.
template <class T>
class Span {
public:
    Span() = default;
    Span(const T *data, size_t size) : data_(data), size_(size) {}
    Span(std::initializer_list<T> items) : data_(items.begin()), size_(items.size()) {}
    template <class Range, class = std::enable_if_t<std::is_convertible_v<
                               decltype(std::data(std::declval<const Range &>())), const T *>>>
    Span(const Range &items) : data_(std::data(items)), size_(std::size(items)) {}

    const T *data() const noexcept { return data_; }
    size_t size() const noexcept { return size_; }
    bool empty() const noexcept { return size_ == 0; }
    const T *begin() const noexcept { return data_; }
    const T *end() const noexcept { return data_ + size_; }
    const T &operator[](size_t index) const noexcept { return data_[index]; }

private:
    const T *data_ = nullptr;
    size_t size_ = 0;
};

using Steps = Span<uint32_t>;

namespace detail {

/// The number of lists that `offsets` cut `items` into. C cannot see that they stay inside it.
inline size_t list_count(Steps items, Span<size_t> offsets) {
    if (offsets.empty()) return 0;
    if (offsets[offsets.size() - 1] > items.size())
        throw Error(MCV_BAD_OFFSETS, "the last offset is past the end of the array");
    return offsets.size() - 1;
}

inline const char *c_string(const std::string &text) {
    if (text.find('\0') != std::string::npos) throw Error(MCV_BAD_WORD, "a word holds a NUL");
    return text.c_str();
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

inline std::optional<uint32_t> optional(uint32_t number) {
    return number == MCV_NONE ? std::nullopt : std::optional<uint32_t>(number);
}

}  // namespace detail

/// A borrowed list of curves. Curve i is steps[offsets[i] .. offsets[i + 1]].
class Curves {
public:
    explicit Curves(const mcv_curves &curves) : raw_(curves) {
        if (!raw_.offsets && raw_.count) throw Error(MCV_NULL_POINTER, "`offsets` is NULL");
    }
    // Explicit, so that {{0, 2}, {1, 2}} is never taken for steps and offsets.
    explicit Curves(Steps steps, Span<size_t> offsets)
        : raw_{steps.data(), offsets.data(), detail::list_count(steps, offsets)} {}

    static Curves single(Steps steps) {
        Curves curves(mcv_curves{steps.data(), nullptr, 0});
        curves.raw_.count = 1;
        curves.ends_[1] = steps.size();
        return curves;
    }

    /// The view for C. It lasts as long as this object.
    mcv_curves get() const noexcept {
        return {raw_.steps, raw_.offsets ? raw_.offsets : ends_, raw_.count};
    }
    size_t size() const noexcept { return raw_.count; }
    Steps steps() const noexcept { return between(0, size()); }
    Steps operator[](size_t curve) const noexcept { return between(curve, curve + 1); }

    struct iterator {
        const Curves *curves;
        size_t index;
        Steps operator*() const noexcept { return (*curves)[index]; }
        iterator &operator++() noexcept { return ++index, *this; }
        bool operator!=(const iterator &other) const noexcept { return index != other.index; }
    };
    iterator begin() const noexcept { return {this, 0}; }
    iterator end() const noexcept { return {this, size()}; }

private:
    Steps between(size_t first, size_t last) const noexcept {
        const size_t *offsets = get().offsets;
        return {raw_.steps + offsets[first], offsets[last] - offsets[first]};
    }

    mcv_curves raw_;
    size_t ends_[2] = {0, 0};
};

/// An owned list of curves: CurveList{{0, 2, 2}, {1}}.
class CurveList {
public:
    CurveList() = default;
    CurveList(std::initializer_list<std::vector<uint32_t>> walks) {
        for (const auto &walk : walks) push(walk);
    }
    explicit CurveList(Curves curves) {
        for (Steps walk : curves) push(walk);
    }

    void push(Steps walk) {
        const std::vector<uint32_t> copy(walk.begin(), walk.end());  // It may be one of our own.
        if (offsets_.empty()) offsets_.push_back(0);
        steps_.resize(offsets_.back());
        steps_.insert(steps_.end(), copy.begin(), copy.end());
        offsets_.push_back(steps_.size());
    }

    Curves as_curves() const { return Curves(steps_, offsets_); }
    operator Curves() const { return as_curves(); }
    size_t size() const { return as_curves().size(); }
    Steps operator[](size_t curve) const { return as_curves()[curve]; }

private:
    std::vector<uint32_t> steps_;
    std::vector<size_t> offsets_;
};

/// Scratch memory. Keep one for each thread.
class Workspace {
public:
    Workspace() {
        mcv_workspace *made = nullptr;
        if (mcv_status status = mcv_workspace_new(&made)) throw Error(status, "out of memory");
        raw_.reset(made);
    }

    void set_memory_limit(std::optional<size_t> bytes) {
        check(mcv_workspace_set_memory_limit(get(), bytes.value_or(SIZE_MAX)));
    }

    /// If the callback throws, the call stops and throws the same exception.
    void set_cancel(std::function<bool()> callback) {
        std::unique_ptr<Cancel> cancel(callback ? new Cancel{std::move(callback), {}} : nullptr);
        check(mcv_workspace_set_cancel(get(), cancel ? poll : nullptr, cancel.get()));
        cancel_ = std::move(cancel);
    }

    mcv_workspace *get() noexcept { return raw_.get(); }

    /// Throws unless a C call with this workspace succeeded.
    void check(mcv_status status) {
        if (status == MCV_OK) return;
        if (cancel_ && cancel_->thrown) std::rethrow_exception(std::exchange(cancel_->thrown, {}));
        throw Error(status, mcv_workspace_error(get()));
    }

private:
    struct Cancel {
        std::function<bool()> callback;
        std::exception_ptr thrown;
    };

    static bool poll(void *context) {
        auto *cancel = static_cast<Cancel *>(context);
        try {
            return cancel->callback();
        } catch (...) {
            cancel->thrown = std::current_exception();
            return true;
        }
    }

    std::unique_ptr<Cancel> cancel_;
    std::unique_ptr<mcv_workspace, void (*)(mcv_workspace *)> raw_{nullptr, mcv_workspace_free};
};

/// Curves with a lane for each step. It is immutable, and copies share it.
class Drawing {
public:
    explicit Drawing(mcv_drawing *owned) : raw_(owned, mcv_drawing_free) {}

    Curves curves() const noexcept { return Curves(mcv_drawing_curves(get())); }
    Span<size_t> offsets() const noexcept {
        return {mcv_drawing_curves(get()).offsets, curves().size() + 1};
    }
    Span<uint32_t> lanes() const noexcept {
        return {mcv_drawing_lanes(get()), curves().steps().size()};
    }
    uint64_t crossings() const noexcept { return mcv_drawing_crossings(get()); }
    const mcv_drawing *get() const noexcept { return raw_.get(); }

private:
    std::shared_ptr<mcv_drawing> raw_;
};

/// The crossings of a drawing, for one pass of a for loop. It keeps what it needs alive.
class Crossings {
public:
    std::optional<Crossing> next() noexcept {
        Crossing crossing;
        if (mcv_crossing_iterator_next(raw_.get(), &crossing, 1)) return crossing;
        return std::nullopt;
    }

    struct iterator {
        Crossings *source;
        std::optional<Crossing> current;
        const Crossing &operator*() const noexcept { return *current; }
        iterator &operator++() noexcept { return current = source->next(), *this; }
        bool operator!=(const iterator &other) const noexcept { return current || other.current; }
    };
    iterator begin() noexcept { return {this, next()}; }
    iterator end() noexcept { return {this, std::nullopt}; }

private:
    friend class Surface;
    Crossings(mcv_crossing_iterator *owned, std::shared_ptr<mcv_surface> surface, Drawing drawing)
        : surface_(std::move(surface)), drawing_(std::move(drawing)),
          raw_(owned, mcv_crossing_iterator_free) {}

    std::shared_ptr<mcv_surface> surface_;
    Drawing drawing_;
    std::unique_ptr<mcv_crossing_iterator, void (*)(mcv_crossing_iterator *)> raw_;
};

/// As mcv_mesh_options.
struct MeshOptions {
    uint32_t first_number = 0;
    uint32_t vertex_count = 0;
};

/// A prepared map. It is immutable: copies share it, and so may threads.
class Surface {
    // Curves become an mcv_curves that lives until the end of the call.
    struct View {
        mcv_curves curves;
        operator const mcv_curves *() const noexcept { return &curves; }
    };
    static View pass(const Curves &curves) noexcept { return {curves.get()}; }
    template <class T>
    static const T &pass(const T &argument) noexcept { return argument; }

    /// Calls function(workspace, arguments..., &out), and returns out.
    template <class Out, class Function, class... Arguments>
    static Out call(Function function, Workspace &w, const Arguments &...arguments) {
        Out out{};
        w.check(function(w.get(), pass(arguments)..., &out));
        return out;
    }
    template <class... All>
    static Surface make(All &&...all) { return Surface(call<mcv_surface *>(all...)); }
    template <class... All>
    static Drawing draw(All &&...all) { return Drawing(call<mcv_drawing *>(all...)); }
    template <class... All>
    static CurveList list(All &&...all) {
        auto owner = detail::own(call<mcv_curve_list *>(all...), mcv_curve_list_free);
        return CurveList(Curves(mcv_curve_list_curves(owner.get())));
    }
    template <class T>
    std::vector<T> items(size_t (*function)(const mcv_surface *, T *, size_t)) const {
        std::vector<T> all(function(get(), nullptr, 0));
        function(get(), all.data(), all.size());
        return all;
    }

    std::shared_ptr<mcv_surface> raw_;

public:
    explicit Surface(mcv_surface *owned) : raw_(owned, mcv_surface_free) {}
    const mcv_surface *get() const noexcept { return raw_.get(); }

    // ---- Surfaces

    static Surface from_half_edges(Workspace &w, Steps next, Steps holes = {}) {
        return make(mcv_surface_from_half_edges, w, next.data(), next.size(), holes.data(),
                    holes.size());
    }
    static Surface from_polygon(Workspace &w, const std::string &word) {
        return make(mcv_surface_from_polygon, w, detail::c_string(word));
    }
    static Surface from_rotation(Workspace &w, const std::string &word) {
        return make(mcv_surface_from_rotation, w, detail::c_string(word));
    }
    static Surface standard(Workspace &w, uint32_t genus, uint32_t holes = 0) {
        return make(mcv_surface_standard, w, genus, holes);
    }
    /// Without offsets, every face is a triangle.
    static Surface from_faces(Workspace &w, Steps indices, Span<size_t> offsets = {},
                              MeshOptions options = {}) {
        if (offsets.empty() && indices.size() % 3 != 0)
            throw Error(MCV_INVALID_ARGUMENT, "triangles need a multiple of 3 indices");
        mcv_mesh_options raw{sizeof raw, options.first_number, options.vertex_count};
        size_t count = offsets.empty() ? indices.size() / 3 : detail::list_count(indices, offsets);
        const size_t *ends = offsets.empty() ? nullptr : offsets.data();
        return make(mcv_surface_from_faces, w, indices.data(), ends, count, &raw);
    }
    Surface dual(Workspace &w, Punctures punctures = Punctures::None) const {
        return make(mcv_surface_dual, w, get(), static_cast<int32_t>(punctures), nullptr, size_t{0});
    }
    Surface dual(Workspace &w, Span<uint32_t> punctures) const {
        return make(mcv_surface_dual, w, get(), MCV_PUNCTURES_AT, punctures.data(), punctures.size());
    }

    std::vector<Component> components() const { return items(mcv_surface_components); }
    std::vector<Notice> notices() const { return items(mcv_surface_notices); }
    Steps next() const { return {mcv_surface_next(get()), mcv_surface_half_edge_count(get())}; }
    Steps holes() const { return {mcv_surface_holes(get()), mcv_surface_hole_count(get())}; }
    std::optional<uint32_t> origin(uint32_t half_edge) const {
        return detail::optional(mcv_surface_origin(get(), half_edge));
    }
    std::optional<uint32_t> left_face(uint32_t half_edge) const {
        return detail::optional(mcv_surface_left_face(get(), half_edge));
    }

    // ---- Curves in other forms

    CurveList curves_from_words(Workspace &w, Span<std::string> words) const {
        std::vector<const char *> pointers;
        for (const auto &word : words) pointers.push_back(detail::c_string(word));
        return list(mcv_curves_from_words, w, get(), pointers.data(), pointers.size());
    }
    std::string spell(Workspace &w, Steps walk) const {
        return detail::take(call<mcv_text *>(mcv_spell, w, get(), walk.data(), walk.size()));
    }
    CurveList curves_from_vertices(Workspace &w, Curves loops) const {
        return list(mcv_curves_from_vertices, w, get(), loops);
    }
    CurveList curves_from_waypoints(Workspace &w, Curves points, Span<uint32_t> weights = {}) const {
        const uint32_t *data = weights.empty() ? nullptr : weights.data();
        return list(mcv_curves_from_waypoints, w, get(), points, data, weights.size());
    }
    CurveList curves_from_faces(Workspace &w, Curves faces) const {
        return list(mcv_curves_from_faces, w, get(), faces);
    }
    CurveList curves_from_edges(Workspace &w, Curves edges) const {
        return list(mcv_curves_from_edges, w, get(), edges);
    }
    CurveList vertex_loops(Workspace &w, Curves curves) const {
        return list(mcv_vertex_loops, w, get(), curves);
    }

    // ---- Intersection numbers

    uint64_t intersection_number(Workspace &w, Curves curves) const {
        return call<uint64_t>(mcv_intersection_number, w, get(), curves);
    }
    uint64_t intersection_number_between(Workspace &w, Curves first, Curves second) const {
        return call<uint64_t>(mcv_intersection_number_between, w, get(), first, second);
    }
    int64_t algebraic_intersection_number(Workspace &w, Curves first, Curves second) const {
        return call<int64_t>(mcv_algebraic_intersection_number, w, get(), first, second);
    }
    std::vector<uint64_t> intersection_matrix(Workspace &w, Curves curves) const {
        // Too many curves are refused before anything is written.
        size_t count = curves.size() <= MCV_MAX_MATRIX_CURVES ? curves.size() : 1;
        std::vector<uint64_t> matrix(count * count);
        w.check(mcv_intersection_matrix(w.get(), get(), pass(curves), matrix.data()));
        return matrix;
    }

    // ---- Drawings

    Drawing minimal_position(Workspace &w, Curves curves) const {
        return draw(mcv_minimal_position, w, get(), curves);
    }
    Drawing short_minimal_position(Workspace &w, Curves curves) const {
        return draw(mcv_short_minimal_position, w, get(), curves);
    }
    Drawing weighted_short_minimal_position(Workspace &w, Curves curves,
                                            Span<uint32_t> weights) const {
        return draw(mcv_weighted_short_minimal_position, w, get(), curves, weights.data(),
                    weights.size());
    }
    Drawing best_lanes(Workspace &w, Curves curves) const {
        return draw(mcv_best_lanes, w, get(), curves);
    }
    Drawing drawing(Workspace &w, Curves curves, Span<uint32_t> lanes) const {
        return draw(mcv_drawing_new, w, get(), curves, lanes.data(), lanes.size());
    }
    Crossings crossings(Workspace &w, const Drawing &drawing) const {
        return {call<mcv_crossing_iterator *>(mcv_crossings, w, get(), drawing.get()), raw_, drawing};
    }
    std::vector<EdgePoint> edge_points(Workspace &w, const Drawing &drawing) const {
        std::vector<EdgePoint> points(drawing.lanes().size());
        w.check(mcv_edge_points(w.get(), get(), drawing.get(), points.data()));
        return points;
    }
    std::string picture(Workspace &w, const Drawing &drawing) const {
        return detail::take(call<mcv_text *>(mcv_picture, w, get(), drawing.get(), nullptr));
    }
    std::string picture(Workspace &w, const Drawing &drawing, Curves before) const {
        return detail::take(call<mcv_text *>(mcv_picture, w, get(), drawing.get(), before));
    }

    // ---- Homotopy, homology and classification

    Classification classify(Workspace &w, Steps curve) const {
        return call<Classification>(mcv_classify, w, get(), curve.data(), curve.size());
    }
    bool fills(Workspace &w, Curves curves) const { return call<bool>(mcv_fills, w, get(), curves); }
    bool is_contractible(Workspace &w, Steps curve) const {
        return call<bool>(mcv_is_contractible, w, get(), curve.data(), curve.size());
    }
    bool are_freely_homotopic(Workspace &w, Steps first, Steps second) const {
        return call<bool>(mcv_are_freely_homotopic, w, get(), first.data(), first.size(),
                          second.data(), second.size());
    }
    bool are_homotopic_paths(Workspace &w, Steps first, Steps second) const {
        return call<bool>(mcv_are_homotopic_paths, w, get(), first.data(), first.size(),
                          second.data(), second.size());
    }
    std::vector<uint32_t> canonical_key(Workspace &w, Steps curve, Direction direction) const {
        return detail::take(call<mcv_array *>(mcv_canonical_key, w, get(), curve.data(),
                                              curve.size(), static_cast<int32_t>(direction)));
    }
    std::pair<std::vector<uint32_t>, uint64_t> primitive_root(Workspace &w, Steps curve) const {
        mcv_array *root = nullptr;
        auto exponent =
            call<uint64_t>(mcv_primitive_root, w, get(), curve.data(), curve.size(), &root);
        return {detail::take(root), exponent};
    }
    size_t homology_rank() const { return mcv_surface_homology_rank(get()); }
    CurveList homology_basis(Workspace &w) const { return list(mcv_homology_basis, w, get()); }
    std::vector<int64_t> homology_class(Workspace &w, Steps curve) const {
        std::vector<int64_t> all(homology_rank());
        w.check(mcv_homology_class(w.get(), get(), curve.data(), curve.size(), all.data()));
        return all;
    }
};

}  // namespace multicurve

#if defined(__GNUC__) && !defined(__clang__)
#pragma GCC diagnostic pop
#endif

#endif
