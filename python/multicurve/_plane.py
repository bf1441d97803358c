"""The plane, less some points and polygons: polylines in, taut polylines out."""

from __future__ import annotations

from array import array
from collections.abc import Iterable
from ctypes import string_at
from typing import Any, TypeAlias

from . import _abi
from ._arrays import listed, numbers_of, split, text_of
from ._base import Ends, ends_number
from ._drawing import Drawing, handle_of
from ._errors import Error, ErrorKind
from ._library import lib
from ._pickles import Portable, Recipe
from ._points import Array, coordinates, copied, pointer_and_count
from ._polylines import Polyline, Polylines, gap_number
from ._surface import Surface
from ._workspace import call

Line: TypeAlias = "Iterable[Iterable[float]] | Polyline"
"""A row of x and y for each point, or a `Polyline` of an earlier result."""


def _flat(line: Line, what: str) -> array[float]:
    return coordinates(line.points if isinstance(line, Polyline) else line, what, 2)


def _copies(lines: Iterable[Line], noun: str) -> list[array[float]]:
    return [_flat(line, f"{noun} {at}") for at, line in enumerate(listed(lines, f"the {noun}s"))]


def _lists_and_count(lines: list[array[float]]) -> tuple[Any, int]:
    """Two arguments for C. They keep the memory alive."""
    structs = (_abi.mcv_point_list(*pointer_and_count(line, 2)) for line in lines)
    return (_abi.mcv_point_list * len(lines))(*structs), len(lines)


class Plane(Portable):
    """The plane with obstacles, prepared once for any number of queries and threads.

    `points` has a row of x and y for each, and so has each of the `polygons`. A polygon may run
    either way round, and need not be convex. No two obstacles may touch.
    """

    _MADE = ("_handle", "_lender")

    def __init__(self, points: Line = (), polygons: Iterable[Line] = ()) -> None:
        points_in_c = pointer_and_count(_flat(points, "the obstacles"), 2)
        polygons_in_c = _lists_and_count(_copies(polygons, "polygon"))
        self._handle = call(lib.mcv_plane_new, *points_in_c, *polygons_in_c, out=_abi.mcv_plane())
        self._lender: PlaneTraced | None = None

    def _lists(self) -> list[_abi.mcv_point_list]:
        """The points, and then each polygon."""
        structs = (_abi.mcv_point_list * lib.mcv_plane_polygons(self._handle, None, 0))()
        lib.mcv_plane_polygons(self._handle, structs, len(structs))
        return [lib.mcv_plane_points(self._handle), *structs]

    def _origin(self) -> tuple[Any, Recipe]:
        if self._lender:
            return self._lender, (("_plane", {}),)
        points, *polygons = (
            array("d", string_at(it.points, 16 * it.count)) for it in self._lists()
        )
        return Plane, (("__call__", {"points": points, "polygons": polygons}),)

    def __repr__(self) -> str:
        points, *polygons = self._lists()
        return f"<Plane: points {points.count}, polygons {len(polygons)}>"

    @property
    def surface(self) -> Surface:
        """The surface on which curves are walks: a sphere with one hole more than obstacles."""
        surface = Surface(_abi.mcv_surface.lent(lib.mcv_plane_surface(self._handle), self._handle))
        surface._recipe = (("_lent_by", {"owner": self}),)
        return surface

    @property
    def points(self) -> Array:
        """A row for each obstacle that is a point."""
        points = lib.mcv_plane_points(self._handle)
        return copied(points.points, points.count, 2)

    @property
    def polygons(self) -> list[Array]:
        """The corners of each polygon, without any that were repeated."""
        return [copied(it.points, it.count, 2) for it in self._lists()[1:]]

    @property
    def default_gap(self) -> float:
        """The gap that `None` stands for: about a tenth of the distance between obstacles."""
        return float(lib.mcv_plane_default_gap(self._handle))

    def trace(
        self, curves: Iterable[Line] = (), arcs: Iterable[Line] = (), *, ends: Ends = "slide"
    ) -> PlaneTraced:
        """Reads closed curves and arcs, as walks on which every query works.

        An arc's end on a polygon may slide round it, unless `ends` is `"fixed"`. Any other is a
        pin, which no curve may pass over. Any polyline may touch a polygon.
        """
        lines = _copies(curves, "curve"), _copies(arcs, "arc")
        arguments = *_lists_and_count(lines[0]), *_lists_and_count(lines[1]), ends_number(ends)
        handle = call(lib.mcv_plane_trace, self._handle, *arguments, out=_abi.mcv_plane_traced())
        return PlaneTraced(handle, self, curves=lines[0], arcs=lines[1], ends=ends)

    def untangle(
        self,
        curves: Iterable[Line] = (),
        arcs: Iterable[Line] = (),
        gap: float | None = None,
        *,
        ends: Ends = "slide",
    ) -> PlanePolylines:
        """Draws curves and arcs taut, like rubber bands, with the fewest crossings.

        `gap` is the distance that strands try to keep from each other and from obstacles. With 0
        each is the shortest of its class, and they may touch. The rest is as for `trace`.
        """
        return self.trace(curves, arcs, ends=ends).untangle(gap)

    def straighten(self, drawing: Drawing, gap: float | None = None) -> Polylines:
        """Draws any drawing on `surface` taut, without adding a crossing."""
        out, arguments = _abi.mcv_polylines(), (handle_of(drawing), gap_number(gap))
        call(lib.mcv_plane_straighten, self._handle, *arguments, out=out)
        return Polylines(out, self, "straighten", drawing=drawing, gap=gap)

    def straighten_paths(self, paths: Iterable[Line]) -> Polylines:
        """Makes each path the shortest of its class. The paths are the result's `arcs`."""
        out, lines = _abi.mcv_polylines(), _copies(paths, "path")
        call(lib.mcv_plane_straighten_paths, self._handle, *_lists_and_count(lines), out=out)
        return Polylines(out, self, "straighten_paths", paths=lines)

    def canonical_path_key(self, path: Line, *, directed: bool = True) -> tuple[int, ...]:
        """A key that is equal exactly for paths with the same ends that are homotopic."""
        direction = _abi.DIRECTED if directed else _abi.UNDIRECTED
        arguments = self._handle, *pointer_and_count(_flat(path, "the path"), 2), direction
        key = call(lib.mcv_plane_canonical_path_key, *arguments, out=_abi.mcv_array())
        return tuple(numbers_of(key))


class PlaneTraced(Portable):
    """Closed curves and arcs in a plane, as walks. `Plane.trace` makes one.

    Every query of `surface` takes `curves`, with `arcs` and `ends`.
    """

    _MADE = ("_handle", "_given", "_arguments")

    def __init__(self, handle: _abi.mcv_plane_traced, plane: Plane, /, **arguments: Any) -> None:
        if not isinstance(handle, _abi.mcv_plane_traced):
            raise TypeError("make one with Plane.trace")
        handle.needs = plane._handle
        self._handle, self._given, self._arguments = handle, plane, arguments

    def _origin(self) -> tuple[Any, Recipe]:
        return self._given, (("trace", self._arguments),)

    def __repr__(self) -> str:
        raw = lib.mcv_plane_traced_curves(self._handle)
        return f"<PlaneTraced: curves {raw.curves.count}, arcs {raw.arcs.count}>"

    def _plane(self) -> Plane:
        address = lib.mcv_plane_traced_plane(self._handle)
        if address == self._given._handle.value:
            return self._given
        plane = object.__new__(Plane)
        plane._handle, plane._lender = _abi.mcv_plane.lent(address, self._handle), self
        return plane

    @property
    def plane(self) -> Plane:
        """The plane that traced them or, if an arc ends elsewhere, a copy with those ends."""
        return self._plane()

    @property
    def surface(self) -> Surface:
        """The surface of that plane."""
        return self.plane.surface

    @property
    def curves(self) -> list[list[int]]:
        """The half-edges of each closed curve, as new lists."""
        curves = lib.mcv_plane_traced_curves(self._handle).curves
        return split(curves, curves.steps)

    @property
    def arcs(self) -> list[list[int]]:
        """The first corner, the steps and the last corner of each arc, as new lists."""
        arcs = lib.mcv_plane_traced_curves(self._handle).arcs
        return split(arcs, arcs.steps)

    @property
    def ends(self) -> Ends:
        """Whether ends on a polygon may slide."""
        ends: Ends = self._arguments["ends"]
        return ends

    def untangle(self, gap: float | None = None) -> PlanePolylines:
        """As `Plane.untangle`."""
        out = _abi.mcv_polylines()
        call(lib.mcv_plane_traced_untangle, self._handle, gap_number(gap), out=out)
        return PlanePolylines(out, self, "untangle", gap=gap)

    def picture(self, drawn: Polylines, before: bool = True) -> str:
        """The SVG of what `untangle` has drawn. With `before`, the given curves are on its left."""
        if not isinstance(drawn, Polylines):
            raise TypeError(f"expected Polylines, not {type(drawn).__name__}")
        arguments = self._handle, drawn._handle, bool(before)
        return text_of(call(lib.mcv_plane_traced_picture, *arguments, out=_abi.mcv_text()))


class PlanePolylines(Polylines):
    """What `Plane.untangle` has drawn. A notebook shows its picture."""

    def picture(self, before: bool = True) -> str:
        """As `PlaneTraced.picture`."""
        traced: PlaneTraced = self._owner
        return traced.picture(self, before)

    def _repr_svg_(self) -> str | None:
        try:
            return self.picture()
        except Error as error:
            if error.kind != ErrorKind.TOO_LARGE:
                raise
            return None
