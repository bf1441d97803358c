"""The plane, less some points and polygons: polylines in, taut polylines out."""

from __future__ import annotations

from array import array
from collections.abc import Iterable
from ctypes import string_at
from typing import Any

from . import _abi
from ._arrays import numbers_of
from ._base import Ends
from ._drawing import Drawing, lender_of
from ._errors import Error, ErrorKind
from ._library import lib
from ._methods import PlaneMethods, PlaneTracedMethods
from ._objects import Result
from ._pickles import Portable, Recipe
from ._points import Array, copied, gap_number, pointer_and_count
from ._polylines import Polylines, curves_and_arcs
from ._routes import Line, lines_and_count, plane_line, plane_lines
from ._surface import Surface
from ._walks import CurvesWithArcs, ends_name, ends_number, ends_of, lent_arcs, lent_walks
from ._workspace import call


class Plane(PlaneMethods, Portable):
    """The plane with obstacles, prepared once for any number of queries and threads.

    `points` has a row of x and y for each, and so has each of the `polygons`. A polygon may run
    either way round, and need not be convex. No two obstacles may touch.
    """

    _MADE = ("_handle", "_lender")

    def __init__(self, points: Line = (), polygons: Iterable[Line] = ()) -> None:
        points_in_c = pointer_and_count(plane_line(points, "the obstacles"), 2)
        polygons_in_c = lines_and_count(plane_lines(polygons, "polygon"))
        self._handle = call(lib.mcv_plane_new, *points_in_c, *polygons_in_c, out=_abi.mcv_plane())
        self._lender: PlaneTraced | None = None

    def _lists(self) -> list[_abi.mcv_point_list]:
        """The points, and then each polygon."""
        structs = self._items(lib.mcv_plane_polygons, _abi.mcv_point_list)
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

    def trace(
        self,
        curves: Iterable[Line] | Polylines = (),
        arcs: Iterable[Line] = (),
        *,
        ends: Ends | None = None,
    ) -> PlaneTraced:
        """Reads closed curves and arcs, as walks on which every query works.

        An arc's end on a polygon may slide round it, unless `ends` is `"fixed"` or the arc is from
        a result in which it was. Any other end is a pin, which no curve may pass over. Any polyline
        may touch a polygon.
        """
        curves, arcs = curves_and_arcs(curves, arcs)
        ends = ends_of(ends, arcs, "slide")
        lines = plane_lines(curves, "curve"), plane_lines(arcs, "arc")
        arguments = *lines_and_count(lines[0]), *lines_and_count(lines[1]), ends_number(ends)
        handle = call(lib.mcv_plane_trace, self._handle, *arguments, out=_abi.mcv_plane_traced())
        return PlaneTraced(handle, self, "trace", curves=lines[0], arcs=lines[1], ends=ends)

    def untangle(
        self,
        curves: Iterable[Line] | Polylines = (),
        arcs: Iterable[Line] = (),
        gap: float | None = None,
        *,
        ends: Ends | None = None,
    ) -> PlanePolylines:
        """Draws curves and arcs taut, like rubber bands, with the fewest crossings.

        `gap` is the distance that strands try to keep from each other and from obstacles. With 0
        each is the shortest of its class, and they may touch. The rest is as for `trace`.
        """
        return self.trace(curves, arcs, ends=ends).untangle(gap)

    def straighten(self, drawing: Drawing, gap: float | None = None) -> Polylines:
        """Draws the curves and arcs of a drawing taut, without adding a crossing.

        The drawing is on the plane's surface, or on that of what the plane has traced. `gap` is as
        for `untangle`.
        """
        plane = lender_of(drawing)
        traced = plane._lender if isinstance(plane, Plane) else None
        is_own = traced is not None and traced._owner._handle is self._handle
        return PlaneMethods.straighten(plane if is_own else self, drawing, gap)

    def canonical_path_key(self, path: Line, *, directed: bool = True) -> tuple[int, ...]:
        """A key that is equal exactly for paths with the same ends that are homotopic."""
        direction = _abi.DIRECTED if directed else _abi.UNDIRECTED
        arguments = self._handle, *pointer_and_count(plane_line(path, "the path"), 2), direction
        key = call(lib.mcv_plane_canonical_path_key, *arguments, out=_abi.mcv_array())
        return tuple(numbers_of(key))


class PlaneTraced(PlaneTracedMethods, Result, CurvesWithArcs):
    """Closed curves and arcs in a plane, as walks. `Plane.trace` makes one.

    Every query of `surface` takes it whole, as `traced.surface.intersection_number(traced)`.
    """

    _owner: Plane

    def __repr__(self) -> str:
        raw = lib.mcv_plane_traced_curves(self._handle)
        return f"<PlaneTraced: curves {raw.curves.count}, arcs {raw.arcs.count}>"

    def _plane(self) -> Plane:
        address = lib.mcv_plane_traced_plane(self._handle)
        if address == self._owner._handle.value:
            return self._owner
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
        return lent_walks(lib.mcv_plane_traced_curves(self._handle).curves)

    @property
    def arcs(self) -> list[list[int]]:
        """The first corner, the steps and the last corner of each arc, as new lists."""
        return lent_arcs(lib.mcv_plane_traced_curves(self._handle).arcs, self.ends)

    @property
    def ends(self) -> Ends:
        """Whether ends on a polygon may slide."""
        return ends_name(lib.mcv_plane_traced_curves(self._handle).ends)

    def untangle(self, gap: float | None = None) -> PlanePolylines:
        """As `Plane.untangle`."""
        out = _abi.mcv_polylines()
        call(lib.mcv_plane_traced_untangle, self._handle, gap_number(gap), out=out)
        return PlanePolylines(out, self, "untangle", gap=gap)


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
