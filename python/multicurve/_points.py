"""Coordinates as C's arrays, and results as NumPy's where it is installed."""

from __future__ import annotations

import sys
from array import array
from collections.abc import Iterable
from ctypes import POINTER, c_double, cast
from dataclasses import dataclass
from functools import cache
from importlib import import_module
from itertools import chain
from typing import Any, TypeAlias

from . import _abi
from ._arrays import listed
from ._errors import ErrorKind, failure

Points: TypeAlias = Iterable[Iterable[float]]
Array: TypeAlias = Any
"""A NumPy array, or without NumPy a list, whose rows are tuples."""


@dataclass(frozen=True, slots=True, eq=False)
class Polyline:
    """One curve or arc. It may be given back wherever a route is wanted."""

    points: Array
    """A row for each. A closed curve does not repeat its first, and a contractible one has none."""
    faces: Array
    """The face that holds the segment from each point to the next. An arc has one less."""
    length: float
    closed: bool


def gap_number(gap: float | None) -> float:
    if gap is not None and gap < 0:
        raise failure(ErrorKind.INVALID_ARGUMENT, f"the gap is {gap}, which is no distance")
    return _abi.DEFAULT_GAP if gap is None else float(gap)


@cache
def _numpy() -> Any:
    try:
        return import_module("numpy")
    except ImportError:
        return None


def flat_points(points: Any, what: str, dimension: int = 3) -> array[float]:
    """A copy of the coordinates of some points, end to end. An `array("d")` is that already."""
    numpy, shape = sys.modules.get("numpy"), f"{what} must be points of {dimension} numbers each"
    if isinstance(points, array) and points.typecode == "d" and len(points) % dimension == 0:
        return points[:]
    if numpy and isinstance(points, numpy.ndarray) and points.dtype.kind in "fiu":
        if points.size and points.shape[1:] != (dimension,):
            raise TypeError(f"{shape}, not an array of shape {points.shape}")
        if hasattr(points, "mask") and points.mask.any():
            raise TypeError(f"{what} has masked entries")
        return array("d", numpy.asarray(points, "float64").tobytes())
    rows = listed(points, what)
    try:
        if all(len(row) == dimension for row in rows):
            return array("d", chain.from_iterable(listed(row, "a point") for row in rows))
    except TypeError as error:
        raise TypeError(f"{shape}: {error}") from None
    raise TypeError(shape)


def reals(values: Any, what: str) -> array[float]:
    """A copy of one list of real numbers."""
    try:
        return array("d", listed(values, what))
    except TypeError as error:
        raise TypeError(f"{what} must be a list of numbers: {error}") from None


def pointer_and_count(flat: array[float], dimension: int = 3) -> tuple[Any, int]:
    """Two arguments for C. The pointer keeps the memory alive."""
    return cast((c_double * len(flat)).from_buffer(flat), POINTER(c_double)), len(flat) // dimension


def copied(pointer: Any, rows: int, columns: int | None = None) -> Array:
    """A copy of a C array of `double` or of integers. NumPy gets `float64` or `int64`."""
    size, numpy = rows * (columns or 1), _numpy()
    if numpy is None:
        items = pointer[:size]
        return items if columns is None else list(zip(*[iter(items)] * columns, strict=True))
    kind = "float64" if pointer._type_ is c_double else "int64"
    flat = numpy.ctypeslib.as_array(pointer, (size,)).astype(kind) if size else numpy.zeros(0, kind)
    return flat if columns is None else flat.reshape(rows, columns)
