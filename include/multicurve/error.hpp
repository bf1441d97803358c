// What a failed call throws.
// SPDX-License-Identifier: MIT OR Apache-2.0

#ifndef MULTICURVE_ERROR_HPP
#define MULTICURVE_ERROR_HPP

#include <optional>
#include <stdexcept>

#include "../multicurve.h"

namespace multicurve {

/// Where the input of a call is at fault, as by mcv_workspace_error_place().
struct Place {
    std::optional<size_t> set, curve, arc, step, point, character, face, vertex;
};

/// what() names the cause and the place for people; status() and place() do so for programs.
class Error : public std::runtime_error {
public:
    Error(mcv_status status, const char *message, const Place &place = {})
        : std::runtime_error(message), status_(status), place_(place) {}
    mcv_status status() const noexcept { return status_; }
    const Place &place() const noexcept { return place_; }

private:
    mcv_status status_;
    Place place_;
};

}  // namespace multicurve

#endif
