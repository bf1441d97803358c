// The census: all classes of closed curves of one length.
// SPDX-License-Identifier: MIT OR Apache-2.0

#ifndef MULTICURVE_CENSUS_HPP
#define MULTICURVE_CENSUS_HPP

#include "methods.hpp"

namespace multicurve {

/// Which classes of its length a census takes.
struct CensusOptions {
    uint64_t max_crossings = UINT64_MAX;
    Direction direction = Direction::Directed;
    bool powers = false;

    uint32_t flags() const noexcept {
        const uint32_t undirected = direction == Direction::Directed ? 0 : MCV_CENSUS_UNDIRECTED;
        return undirected | (powers ? MCV_CENSUS_POWERS : 0);
    }
};

struct CensusClass {
    /// A shortest walk of the class, at its least rotation.
    std::vector<uint32_t> curve;
    uint64_t crossings = 0;
};

namespace detail {
template <class Surface>
class CensusMethods;
}

/// A place in the list of classes. It keeps its surface alive.
class CensusClasses {
public:
    /// The next class, which lasts until the next call; or null at the end. If it throws, no class
    /// is lost.
    const CensusClass *next(Workspace &w) {
        const auto count = detail::call<size_t>(mcv_census_iterator_next, w, raw_.get(),
                                                class_.curve.data(), &class_.crossings, size_t(1));
        return count ? &class_ : nullptr;
    }

private:
    template <class Surface>
    friend class detail::CensusMethods;
    CensusClasses(mcv_census_iterator *owned, detail::Owner surface, size_t length)
        : surface_(std::move(surface)), raw_(owned, mcv_census_iterator_free),
          class_{std::vector<uint32_t>(length), 0} {}

    detail::Owner surface_;
    std::unique_ptr<mcv_census_iterator, void (*)(mcv_census_iterator *)> raw_;
    CensusClass class_;
};

namespace detail {

template <class Surface>
class CensusMethods {
public:
    std::vector<uint64_t> census(Workspace &w, size_t length, CensusOptions options = {}) const {
        auto *all = call<mcv_counts *>(mcv_census, w, this, length, options.max_crossings,
                                       options.flags());
        auto owner = own(all, mcv_counts_free);
        return {mcv_counts_data(all), mcv_counts_data(all) + mcv_counts_length(all)};
    }
    CensusClasses census_classes(Workspace &w, size_t length, CensusOptions options = {}) const {
        auto *owned = call<mcv_census_iterator *>(mcv_census_classes, w, this, length,
                                                  options.max_crossings, options.flags());
        return {owned, surface_of(this).shared(), length};
    }
};

}  // namespace detail

}  // namespace multicurve

#endif
