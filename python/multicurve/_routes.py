"""Curves on a mesh or in the plane as users hold them, and as C takes them."""

from __future__ import annotations

from array import array
from collections.abc import Iterable, Sized
from ctypes import sizeof
from dataclasses import dataclass
from numbers import Integral, Real
from sys import float_info
from typing import Any, TypeAlias

from . import _abi
from ._arrays import chosen, packed, pointer_and_length
from ._errors import Error, locate
from ._pickles import kept
from ._points import Polyline, flat_points, geometries, is_geometry, pointer_and_count
from ._tables import is_numpy, listed, unwrapped
from ._walks import Arc, Ends, Walk, check_kind, ends_number


@dataclass(frozen=True, slots=True, eq=False)
class Waypoints:
    """A route through any vertices, which are joined by shortest paths along edges."""

    vertices: Iterable[int]


@dataclass(frozen=True, slots=True, eq=False)
class InFaces:
    """A route through points whose faces are known, so that no sheet can be mistaken."""

    points: Iterable[Iterable[float]]
    faces: Iterable[int]
    """One for each point. The last may be left out."""


Route: TypeAlias = Iterable[int] | Iterable[Iterable[float]] | Waypoints | InFaces | Polyline
"""Vertices that are each next to the one before, points on or near the surface, or one of these.

A `Walk` or an `Arc`, as the mesh's queries return them, is half-edges.
"""


def _copy(route: Any, what: str) -> Any:
    """A route that its owner cannot change, in arrays that C can take and that pickle."""
    if isinstance(route, Polyline | InFaces):
        faces = kept(packed(route.faces, f"the faces of {what}"))
        points: Any = flat_points(route.points, what)
        return InFaces(points, faces) if len(faces) else points
    if isinstance(route, Walk | Arc):
        return route.copy()
    if isinstance(route, Waypoints):
        return Waypoints(kept(packed(route.vertices, what)))
    items: Any = route if isinstance(route, array) or is_numpy(route) else listed(route, what)
    first = next(iter(items), 0)
    if getattr(items, "typecode", None) == "d" or isinstance(first, Sized):
        return flat_points(items, what)
    if isinstance(first, Real) and not isinstance(first, Integral):
        advice = "give a list of routes, even if it holds only one array of points"
        raise TypeError(f"{what} must be vertex numbers or points, not floats; {advice}")
    return kept(packed(items, what))


def route_copies(routes: Iterable[Route], noun: str) -> list[Any]:
    result = []
    for index, given in enumerate(listed(routes, f"the {noun}s")):
        route = unwrapped(given, f"{noun} {index}")
        if not isinstance(route, Iterable | Polyline | InFaces | Waypoints):
            raise TypeError(f"{noun} {index} must be a list of vertices or of points")
        if isinstance(route, set | frozenset):
            raise TypeError(f"{noun} {index} must be a list, not a set, which has no order")
        try:
            is_open = isinstance(route, Arc) and noun != "curve"
            check_kind(route, Arc if is_open else Walk, f"{noun} {index}")
            result.append(_copy(route, f"{noun} {index}"))
        except Error as error:
            locate(error, **{"arc" if noun == "arc" else "curve": index})
            raise
    return result


def routes_and_count(routes: list[Any]) -> tuple[Any, int]:
    """Two arguments for C, from `route_copies`. The first keeps its memory alive."""
    raw: Any = (_abi.mcv_route * len(routes))()
    raw.owners = []
    for index, route in enumerate(routes):
        numbers: Any = ()
        points: Any = array("d")
        if isinstance(route, InFaces):
            kind, numbers, points = _abi.ROUTE_IN_FACES, route.faces, route.points
        elif isinstance(route, Waypoints):
            kind, numbers = _abi.ROUTE_WAYPOINTS, route.vertices
        elif isinstance(route, Walk | Arc):
            kind, numbers = _abi.ROUTE_HALF_EDGES, route
        elif route.typecode == "d":
            kind, points = _abi.ROUTE_POINTS, route
        else:
            kind, numbers = _abi.ROUTE_VERTICES, route
        fields = *pointer_and_length(numbers, "a route"), *pointer_and_count(points)
        raw[index] = _abi.mcv_route(kind, *fields)
        raw.owners.append(fields)
    return raw, len(routes)


def trace_options(pins: Iterable[int], tolerance: float | None, ends: Ends = "fixed") -> Any:
    """An `mcv_trace_options` that keeps its memory alive. Its `kept` are arguments for a recipe."""
    pins = kept(chosen(pins, "pins"))
    vertices, slide = pointer_and_length(pins, "pins"), ends_number(ends) == _abi.ENDS_SLIDE
    # C takes 0 for the default.
    distance = 0.0 if tolerance is None else float(tolerance) or float_info.min
    raw: Any = _abi.mcv_trace_options(sizeof(_abi.mcv_trace_options), *vertices, slide, distance)
    raw.owner, raw.kept = vertices, {"pins": pins, "tolerance": distance or None}
    return raw


Line: TypeAlias = Iterable[Iterable[float]] | Polyline
"""In the plane, a row of x and y for each point, a `Polyline` of an earlier result, or a
line string with a `__geo_interface__`, such as shapely's."""

_LINES = ("LineString", "LinearRing")


def plane_line(line: Line, what: str) -> array[float]:
    if is_geometry(line):
        parts = [part for _, part in geometries(line, what, _LINES)]
        if len(parts) > 1:
            raise TypeError(f"{what} must be one line, not {len(parts)}")
        line = [point[:2] for part in parts for point in part]
    if isinstance(line, Polyline):
        line = line.points if line.representative is None else line.representative
    return flat_points(line, what, 2)


def plane_lines(lines: Iterable[Line], noun: str) -> list[Any]:
    if is_geometry(lines):
        parts = geometries(lines, f"the {noun}s", _LINES)
        lines = [[point[:2] for point in part] for _, part in parts]
    return [plane_line(it, f"{noun} {at}") for at, it in enumerate(listed(lines, f"the {noun}s"))]


def lines_and_count(lines: list[Any]) -> tuple[Any, int]:
    """Two arguments for C. They keep the memory alive."""
    structs = (_abi.mcv_point_list(*pointer_and_count(line, 2)) for line in lines)
    return (_abi.mcv_point_list * len(lines))(*structs), len(lines)
