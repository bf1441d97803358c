// Assertions about what the C++ wrapper throws.
#ifndef THROWS_HPP
#define THROWS_HPP

#include <multicurve.hpp>

#include "check.h"

template <class Body>
static multicurve::Error thrown_by(Body body) {
    try {
        body();
    } catch (const multicurve::Error &error) {
        CHECK(error.what()[0]);
        return error;
    }
    return multicurve::Error(MCV_OK, "nothing was thrown");
}

#define THROWN(...) thrown_by([&] { __VA_ARGS__; })
#define THROWS(wanted, ...) CHECK(THROWN(__VA_ARGS__).status() == wanted)

#endif
