"""The shortest routes between two ends."""

from __future__ import annotations

from ctypes import c_double
from functools import cached_property
from math import inf
from numbers import Integral
from operator import index
from typing import Any

from . import _abi
from ._arrays import uint32
from ._errors import Error, ErrorKind, failure
from ._library import lib
from ._points import flat_points, geometries, is_geometry
from ._polylines import Polylines
from ._tables import listed


class ShortestRoutes(Polylines):
    """Routes between two ends, as its `arcs`: the shortest of each homotopy class, shortest first.

    There are none if no way leads from the start to the goal. A notebook shows their picture.
    """

    _MADE = (*Polylines._MADE, "_routes")

    def __init__(self, routes: Any, owner: Any, /, **arguments: Any) -> None:
        lent = _abi.mcv_polylines.lent(lib.mcv_shortest_routes_polylines(routes), routes)
        super().__init__(lent, owner, "shortest_routes", **arguments)
        self._routes = lent.needs = routes

    @cached_property
    def keys(self) -> list[tuple[int, ...]]:
        """For each route, numbers that are equal exactly for homotopic routes between these ends.

        In the plane they are its `canonical_path_key`.
        """
        raw = lib.mcv_shortest_routes_keys(self._routes)
        return [tuple(raw.steps[raw.offsets[at] : raw.offsets[at + 1]]) for at in range(raw.count)]

    @cached_property
    def signatures(self) -> list[str]:
        """For each route, a word that names its class among the routes between these ends.

        In the plane, `p3 W0` says that on its way off the straight line the route passes polygon 3
        on its left, and then wall 0 on its right. `v` is a point, and `b` a ring of the boundary.
        """
        count = lib.mcv_shortest_routes_keys(self._routes).count
        return [lib.mcv_shortest_routes_signature(self._routes, at).decode() for at in range(count)]

    def picture(self, **view: Any) -> str:
        """The routes among the obstacles in SVG; or on a mesh, with the options of `picture`."""
        return str(self._owner.picture(self, **view))

    def _repr_svg_(self) -> str | None:
        try:
            return None if hasattr(self._owner, "viewer") else self.picture()
        except Error as error:
            if error.kind != ErrorKind.TOO_LARGE:
                raise
            return None

    def __repr__(self) -> str:
        return f"<ShortestRoutes: routes {lib.mcv_shortest_routes_keys(self._routes).count}>"


def end_point(end: Any, what: str, dimension: int) -> tuple[float, ...]:
    if is_geometry(end):
        end = [it for _, point in geometries(end, what, ("Point",)) for it in point[:dimension]]
    coordinates = listed(end, what)
    if len(coordinates) != dimension:
        raise TypeError(f"{what} must be a point of {dimension} numbers")
    return tuple(flat_points([coordinates], what, dimension))


def mesh_end(end: Any, what: str) -> tuple[Any, Any, int]:
    """A vertex or a point as a recipe keeps it, and then as the two arguments that C takes."""
    if isinstance(end, Integral):
        vertex = uint32(int(end), what)
        return vertex, None, vertex
    point = end_point(end, what, 3)
    return point, (c_double * 3)(*point), 0


def limits(count: int, max_length: float | None) -> tuple[int, float]:
    """The count and the greatest length, as C takes them."""
    if index(count) < 0:
        raise failure(ErrorKind.INVALID_ARGUMENT, f"the count is {count}, which is negative")
    return min(index(count), 2**32 - 1), inf if max_length is None else float(max_length)
