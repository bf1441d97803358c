"""Obstacles as users hold them: lists of points, shapely's geometries, GeoJSON and grids."""

from __future__ import annotations

from array import array
from collections.abc import Iterable, Iterator, Mapping
from ctypes import c_size_t, sizeof
from itertools import groupby
from math import isfinite
from numbers import Real
from typing import Any

from . import _abi
from ._errors import ErrorKind, failure
from ._points import Polyline, flat_points, geometries, is_geometry, pointer_and_count
from ._routes import lines_and_count, plane_line
from ._tables import is_numpy, listed, unwrapped


def _depth(value: Any, what: str) -> int:
    """How many lists enclose the first number: 2 for a ring, and 3 for a list of rings."""
    value = unwrapped(value, what)
    if isinstance(value, Polyline) or (isinstance(value, array) and len(value) != 2):
        return 2
    if is_numpy(value) and value.dtype.kind != "O":
        return int(value.ndim)
    if is_geometry(value):
        return 3
    if isinstance(value, Real | str) or not isinstance(value, Iterable):
        return 0
    items = listed(value, what)
    return 1 + _depth(items[0], what) if items else 1


def _reusable(value: Any, what: str) -> Any:
    """The same value, with an iterator made a list so that it can be looked at first."""
    if isinstance(value, Iterator | list | tuple):
        items = listed(value, what)
        return [_reusable(items[0], what), *items[1:]] if items else items
    return value


def _shapes(given: Any, what: str, noun: str, kinds: tuple[str, ...]) -> Iterator[list[Any]]:
    """The lines of each shape: a geometry of these kinds, one line, or a list of lines."""
    for at, item in enumerate([given] if is_geometry(given) else listed(given, what)):
        name = f"{noun} {at}"
        if is_geometry(item):
            for kind, coordinates in geometries(item, what, kinds):
                lines = coordinates if kind == "Polygon" else [coordinates]
                yield [plane_line([point[:2] for point in line], name) for line in lines]
        elif _depth(item := _reusable(item, name), name) >= 3:
            yield [plane_line(line, name) for line in listed(item, name)]
        else:
            yield [plane_line(item, name)]


def _points(given: Any) -> array[float]:
    what = "the obstacles"
    if not is_geometry(given):
        given = unwrapped(given, what)
        if isinstance(given, Polyline | array) or (is_numpy(given) and given.dtype.kind != "O"):
            return plane_line(given, what)
    rows = []
    for item in [given] if is_geometry(given) else listed(given, what):
        found = geometries(item, "the points", ("Point",)) if is_geometry(item) else None
        rows += [item] if found is None else [point[:2] for _, point in found]
    return flat_points(rows, what, 2)


def domain(points: Any, polygons: Any, boundary: Any, walls: Any, merge: bool) -> Any:
    """An `mcv_domain` that keeps its memory alive."""
    rings, lines = ("Polygon", "LinearRing"), ("Polygon", "LinearRing", "LineString")
    shapes = list(_shapes(polygons, "the polygons", "polygon", rings))
    owners = [number for number, shape in enumerate(shapes) for _ in shape[1:]]
    if boundary is not None and not is_geometry(boundary):
        boundary = _reusable(boundary, "the boundary")
        boundary = [boundary] if _depth(boundary, "the boundary") == 2 else boundary
    outlines = _shapes(() if boundary is None else boundary, "the boundary", "ring", lines)
    holes, hole_count = lines_and_count([ring for shape in shapes for ring in shape[1:]])
    fields = (
        *pointer_and_count(_points(points), 2),
        *lines_and_count([shape[0] for shape in shapes]),
        *(holes, (c_size_t * hole_count)(*owners), hole_count),
        *lines_and_count([ring for shape in outlines for ring in shape]),
        *lines_and_count(
            [it for shape in _shapes(walls, "the walls", "wall", lines) for it in shape]
        ),
    )
    raw: Any = _abi.mcv_domain(sizeof(_abi.mcv_domain), *fields, bool(merge))
    raw.owners = fields
    return raw


def _runs(row: Any) -> Iterator[tuple[int, int]]:
    """The first column of each run of occupied cells, and the one after its last."""
    column = 0
    for is_occupied, cells in groupby(listed(row, "a row of the grid"), key=bool):
        start, column = column, column + len(list(cells))
        if is_occupied:
            yield start, column


def grid_domain(occupied: Any, resolution: float, origin: Iterable[float]) -> Mapping[str, Any]:
    """The arguments of `Plane`. A run of cells that repeats from row to row is one polygon."""
    rows = [listed(row, "a row of the grid") for row in listed(occupied, "the grid")]
    if not rows or not rows[0] or any(len(row) != len(rows[0]) for row in rows):
        raise failure(ErrorKind.INVALID_ARGUMENT, "the grid needs rows of one length, and a cell")
    if not all(isinstance(row[0], Real) for row in rows):
        raise TypeError("the grid must have one number or truth value for each cell")
    if not (resolution > 0 and isfinite(resolution)):
        raise failure(
            ErrorKind.INVALID_ARGUMENT, f"the resolution is {resolution}, which is no size"
        )
    x, y = flat_points([origin], "the origin", 2)

    def box(columns: tuple[int, int], first: int, end: int) -> array[float]:
        left, right = (x + resolution * column for column in columns)
        low, high = (y + resolution * row for row in (first, end))
        return array("d", [left, low, right, low, right, high, left, high])

    polygons = []
    started: dict[tuple[int, int], int] = {}
    for number, row in enumerate([*rows, []]):
        runs = {run: started.pop(run, number) for run in _runs(row)}
        polygons += [box(run, first, number) for run, first in started.items()]
        started = runs
    return {"polygons": polygons, "boundary": box((0, len(rows[0])), 0, len(rows)), "merge": True}
