"""Curves as points, and where they cross."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import Any

from . import _abi
from ._errors import ErrorKind, failure
from ._library import lib
from ._pickles import Portable, Recipe
from ._points import Array, copied
from ._workspace import call


@dataclass(frozen=True, slots=True, eq=False)
class Polyline:
    """One curve or arc. It may be given back wherever a route is wanted."""

    points: Array
    """A row for each. A closed curve does not repeat its first, and a contractible one has none."""
    faces: Array
    """The face that holds the segment from each point to the next. An arc has one less."""
    length: float
    closed: bool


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


def gap_number(gap: float | None) -> float:
    if gap is not None and gap < 0:
        raise failure(ErrorKind.INVALID_ARGUMENT, f"the gap is {gap}, which is no distance")
    return _abi.DEFAULT_GAP if gap is None else float(gap)


class Polylines(Portable):
    """Closed curves and arcs as points, in the order in which they were given."""

    _MADE = ("_handle", "_owner", "_recipe")

    def __init__(self, handle: _abi.mcv_polylines, owner: Any, method: str, /, **more: Any) -> None:
        """The polylines that `owner.method(**more)` made, and makes again."""
        if not isinstance(handle, _abi.mcv_polylines):
            raise TypeError("make polylines with Mesh.untangle, Mesh.straighten, ...")
        self._handle, self._owner = handle, owner
        self._recipe: Recipe = ((method, more),)

    def _origin(self) -> tuple[Any, Recipe]:
        return self._owner, self._recipe

    def _structs(self, function: Any) -> Any:
        structs = (_abi.mcv_polyline * function(self._handle, None, 0))()
        function(self._handle, structs, len(structs))
        return structs

    def _lines(self, function: Any) -> list[Polyline]:
        return [
            Polyline(
                copied(it.points, it.point_count, it.dimension),
                copied(it.faces, it.face_count),
                it.length,
                it.closed,
            )
            for it in self._structs(function)
        ]

    @cached_property
    def curves(self) -> list[Polyline]:
        """The closed curves."""
        return self._lines(lib.mcv_polylines_curves)

    @cached_property
    def arcs(self) -> list[Polyline]:
        """The arcs, or the paths."""
        return self._lines(lib.mcv_polylines_arcs)

    @property
    def crossings(self) -> int:
        """The number of crossings."""
        return int(lib.mcv_polylines_crossings(self._handle))

    def crossing_points(self) -> list[CrossingPoint]:
        """Where the crossings are. With a gap of 0, each is one of the points that two share."""
        room = (_abi.mcv_crossing_point * self.crossings)()
        call(lib.mcv_polylines_crossing_points, self._handle, len(room), out=room)
        lines = *self._structs(lib.mcv_polylines_curves), *self._structs(lib.mcv_polylines_arcs)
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
