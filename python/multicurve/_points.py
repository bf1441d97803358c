"""Coordinates as C's arrays, and results as NumPy's where it is installed."""

from __future__ import annotations

from array import array
from collections.abc import Iterable, Iterator, Mapping
from ctypes import POINTER, c_double, cast
from dataclasses import dataclass
from itertools import chain
from typing import Any, TypeAlias

from . import _abi
from ._errors import ErrorKind, failure
from ._tables import is_numpy, listed, optional_numpy, unwrapped
from ._walks import Ends

Points: TypeAlias = Iterable[Iterable[float]]
Array: TypeAlias = Any
"""A NumPy array, or without NumPy a list, whose rows are tuples."""


@dataclass(frozen=True, eq=False)
class Polyline:
    """One curve or arc. It may be given back wherever a route is wanted."""

    points: Array
    """A row for each. A closed curve does not repeat its first, and a contractible one has none."""
    faces: Array
    """The face that holds the segment from each point to the next. An arc has one less."""
    length: float
    closed: bool
    ends: Ends | None = None
    """For an arc, what its ends could do. It keeps that when it is given back."""
    edges: Array | None = None
    """On a mesh, the row of `Mesh.edges` that each point is on, or 2**32 - 1 inside a face."""
    shares: Array | None = None
    """How far along that edge each point is: 0 at its first vertex, and 1 at its second."""
    representative: Array | None = None
    """In the plane without a gap, a line runs through the points that it bends round. This is then
    another of its class that does not, and it is what a call reads when it is given the line."""

    _AS_LIST = "; its mesh or plane takes it in a list, and `trace` gives walks for a surface"

    @property
    def __geo_interface__(self) -> dict[str, Any]:
        """A line string, for `shapely.geometry.shape` and its like."""
        points = [tuple(map(float, point)) for point in self.points]
        again = points[:1] if self.closed or len(points) == 1 else []
        return {"type": "LineString", "coordinates": points + again}

    def __setstate__(self, state: dict[str, Any] | list[Any]) -> None:
        if isinstance(state, list):  # As release 0.2.0 pickled it.
            state = dict(zip(("points", "faces", "length", "closed"), state, strict=True))
        vars(self).update(state)


def is_geometry(value: Any) -> bool:
    """Whether it is GeoJSON, or gives that as the objects of shapely and GeoPandas do."""
    if isinstance(value, Mapping):
        return "type" in value
    return not isinstance(value, Polyline) and hasattr(type(value), "__geo_interface__")


def geometries(value: Any, what: str, kinds: tuple[str, ...]) -> Iterator[tuple[str, Any]]:
    """The kind and the coordinates of each single geometry in that, unless it is empty."""
    shape = value if isinstance(value, Mapping) else value.__geo_interface__
    kind = shape["type"]
    if kind in ("Feature", "FeatureCollection", "GeometryCollection"):
        parts = shape.get("features", shape.get("geometries", [shape.get("geometry")]))
        for part in filter(None, parts):
            yield from geometries(part, what, kinds)
    elif kind.removeprefix("Multi") not in kinds:
        raise TypeError(f"{what} must be of the type {' or '.join(kinds)}, not {kind}")
    else:
        parts = shape["coordinates"] if kind.startswith("Multi") else [shape["coordinates"]]
        yield from ((kind.removeprefix("Multi"), part) for part in parts if len(part))


def gap_number(gap: float | None) -> float:
    if gap is not None and gap < 0:
        raise failure(ErrorKind.INVALID_ARGUMENT, f"the gap is {gap}, which is no distance")
    return _abi.DEFAULT_GAP if gap is None else float(gap)


def flat_points(points: Any, what: str, dimension: int = 3) -> array[float]:
    """A copy of the coordinates of some points, end to end. An `array("d")` is that already."""
    points, shape = unwrapped(points, what), f"{what} must be points of {dimension} numbers each"
    if isinstance(points, array) and points.typecode == "d" and len(points) % dimension == 0:
        return points[:]
    if is_numpy(points) and points.dtype.kind in "fiu":
        if points.size and points.shape[1:] != (dimension,):
            raise TypeError(f"{shape}, not an array of shape {points.shape}")
        return array("d", points.astype("float64", copy=False).tobytes())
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
    size, numpy = rows * (columns or 1), optional_numpy()
    if numpy is None:
        items = pointer[:size]
        return items if columns is None else list(zip(*[iter(items)] * columns, strict=True))
    kind = "float64" if pointer._type_ is c_double else "int64"
    flat = numpy.ctypeslib.as_array(pointer, (size,)).astype(kind) if size else numpy.zeros(0, kind)
    return flat if columns is None else flat.reshape(rows, columns)
