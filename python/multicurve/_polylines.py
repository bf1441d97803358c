"""Curves as points, and where they cross."""

from __future__ import annotations

from ctypes import c_void_p, cast
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from . import _abi
from ._clearance import Clearance, OverfullCut, clearance_of, overfull_cut_of
from ._library import lib
from ._methods import PolylinesMethods
from ._objects import Result
from ._points import Polyline, copied
from ._tables import listed
from ._walks import Ends
from ._workspace import call


@dataclass(frozen=True, slots=True)
class CrossingPoint:
    """One crossing of some polylines. Each pair has an entry for each of the two strands."""

    point: tuple[float, ...]
    curves: tuple[int, int]
    """The arcs are numbered after the closed curves."""
    segments: tuple[int, int]
    """The point of each from which the segment that crosses starts."""
    sign: int
    """+1 if the second strand goes from the right of the first to its left, and -1 otherwise."""


class Polylines(PolylinesMethods, Result):
    """Closed curves and arcs as points, in the order in which they were given."""

    _AS_LIST = "; give its `curves` or `arcs`, or `trace` it to get walks for a surface"

    def _lines(self, function: Any, ends: Ends | None = None, first: int = 0) -> list[Polyline]:
        def for_each_point(array: Any, count: int) -> Any:
            return copied(array, count) if array else None

        def representative(line: int, points: Any) -> Any:
            other = lib.mcv_polylines_representative(self._handle, line)
            is_own = cast(other.points, c_void_p).value in (None, cast(points, c_void_p).value)
            return None if is_own else copied(other.points, other.count, 2)

        return [
            Polyline(
                copied(it.points, it.point_count, it.dimension),
                copied(it.faces, it.face_count),
                it.length,
                it.closed,
                ends,
                for_each_point(lib.mcv_polylines_edges(self._handle, line), it.point_count),
                for_each_point(lib.mcv_polylines_shares(self._handle, line), it.point_count),
                representative(line, it.points),
            )
            for line, it in enumerate(self._items(function, _abi.mcv_polyline), first)
        ]

    @cached_property
    def curves(self) -> list[Polyline]:
        """The closed curves."""
        return self._lines(lib.mcv_polylines_curves)

    @cached_property
    def arcs(self) -> list[Polyline]:
        """The arcs, or the paths."""
        source = self._arguments.get("drawing", self._owner)
        first = lib.mcv_polylines_curves(self._handle, None, 0)
        ends = self._arguments.get("ends", getattr(source, "ends", None))
        return self._lines(lib.mcv_polylines_arcs, ends, first)

    @cached_property
    def clearance(self) -> Clearance | None:
        """The least distance that the curves keep from obstacles and from one another, and where.

        Places where curves have to meet do not count: crossings, shared ends, and an end on an
        obstacle. It is `None` if there is nothing to keep a distance from, and for a tangle with so
        many crossings that it was not measured.
        """
        first = _abi.mcv_polyline()
        for function in lib.mcv_polylines_curves, lib.mcv_polylines_arcs:
            function(self._handle, first, 1)
        return clearance_of(self._handle, first.dimension)

    @cached_property
    def overfull_cut(self) -> OverfullCut | None:
        """If the plane had no room for the gap, two obstacles between which curves do not fit."""
        return overfull_cut_of(self._handle)

    def crossing_points(self) -> list[CrossingPoint]:
        """Where the crossings are. With a gap of 0, each is one of the points that two share."""
        room = (_abi.mcv_crossing_point * self.crossings)()
        call(lib.mcv_polylines_crossing_points, self._handle, len(room), out=room)
        functions = lib.mcv_polylines_curves, lib.mcv_polylines_arcs
        lines = [line for it in functions for line in self._items(it, _abi.mcv_polyline)]
        return [
            CrossingPoint(
                tuple(it.point[: lines[0].dimension]),
                (it.curves[0], it.curves[1]),
                (it.segments[0], it.segments[1]),
                it.sign,
            )
            for it in room
        ]

    def _repr_html_(self) -> str | None:
        show = getattr(self._owner, "_in_notebook", None)
        return show(self) if show else None

    def __repr__(self) -> str:
        functions = lib.mcv_polylines_curves, lib.mcv_polylines_arcs
        curves, arcs = (function(self._handle, None, 0) for function in functions)
        return f"<Polylines: curves {curves}, arcs {arcs}, crossings {self.crossings}>"


def curves_and_arcs(curves: Any, arcs: Any) -> tuple[Any, list[Any]]:
    """Takes the arcs out of polylines that were given whole. Any others follow them."""
    if isinstance(curves, Polylines):
        return curves.curves, [*curves.arcs, *listed(arcs, "the arcs")]
    return curves, listed(arcs, "the arcs")
