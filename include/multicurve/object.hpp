// What the classes over C's objects share, and the types that their methods take.
// SPDX-License-Identifier: MIT OR Apache-2.0

#ifndef MULTICURVE_OBJECT_HPP
#define MULTICURVE_OBJECT_HPP

#include "integer.hpp"
#include "routes.hpp"

namespace multicurve {

enum class Direction : int32_t { Directed = MCV_DIRECTED, Undirected = MCV_UNDIRECTED };

enum class CycleKind : int32_t {
    NonContractible = MCV_CYCLE_NON_CONTRACTIBLE,
    NonSeparating = MCV_CYCLE_NON_SEPARATING,
    NonPeripheral = MCV_CYCLE_NON_PERIPHERAL,
};

template <size_t N>
class BasicPolylines;
using Polylines = BasicPolylines<3>;
using PlanePolylines = BasicPolylines<2>;

namespace detail {

/// Marks the constructor from a shared pointer, so that no argument converts to one by chance.
struct Shared {
    explicit Shared() = default;
};

/// An object of the library. It is immutable: copies share it, and so may threads.
template <class Raw>
class Object {
public:
    Object(Shared, std::shared_ptr<const Raw> raw) noexcept : raw_(std::move(raw)) {}

    const Raw *get() const noexcept { return raw_.get(); }
    /// As get(), for whatever must keep the object alive.
    std::shared_ptr<const Raw> shared() const noexcept { return raw_; }

protected:
    Object() = default;
    Object(Raw *owned, void (*release)(Raw *)) : raw_(owned, release) {}

    std::shared_ptr<const Raw> raw_;
};

/// Takes over what a C function has made. `kept` is an object that it points into.
template <class Class, class Raw>
Class adopt(Raw *owned, void (*release)(Raw *), Owner kept = nullptr) {
    return Class(Shared(), std::shared_ptr<const Raw>(owned, [release, kept](Raw *it) { release(it); }));
}

}  // namespace detail

}  // namespace multicurve

#endif
