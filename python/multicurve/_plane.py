"""The plane with obstacles: polylines in, taut polylines out."""

from __future__ import annotations

from array import array
from collections.abc import Iterable
from ctypes import c_double, string_at
from typing import Any

from . import _abi
from ._arrays import numbers_of
from ._base import Ends
from ._clearance import Sizes, spacing
from ._domains import domain, grid_domain
from ._drawing import Drawing, lender_of
from ._errors import Error, ErrorKind
from ._library import lib
from ._methods import PlaneMethods, PlaneTracedMethods
from ._objects import Result
from ._pickles import Portable, Recipe
from ._points import Array, copied, pointer_and_count
from ._polylines import Polylines, curves_and_arcs
from ._routes import Line, lines_and_count, plane_line, plane_lines
from ._shortest_routes import ShortestRoutes, end_point, limits
from ._surface import Surface
from ._walks import CurvesWithArcs, ends_name, ends_number, ends_of, lent_arcs, lent_walks
from ._workspace import call


class Plane(PlaneMethods, Portable):
    """The plane with obstacles, prepared once for any number of queries and threads.

    `points` has a row of x and y for each. Each of the `polygons` is a ring of such rows, or a list
    of rings of which all but the first are holes. A ring may run either way round, and need not be
    convex. `boundary` is a ring round free space, or a list of rings: free space is inside an odd
    number of them. `walls` are polylines of no thickness. All four also take shapely's geometries,
    GeoJSON, and anything else with a `__geo_interface__`, whose z is ignored.

    With `merge`, obstacles may touch, overlap and stick out of the boundary. They then act as their
    union, and nothing passes between two that touch.
    """

    _MADE = ("_handle", "_lender")

    def __init__(
        self,
        points: Any = (),
        polygons: Any = (),
        boundary: Any = None,
        walls: Any = (),
        merge: bool = False,
    ) -> None:
        given = domain(points, polygons, boundary, walls, merge)
        self._handle = call(lib.mcv_plane_from_domain, given, out=_abi.mcv_plane())
        self._lender: PlaneTraced | None = None

    @classmethod
    def from_grid(
        cls, occupied: Any, resolution: float = 1.0, origin: Iterable[float] = (0.0, 0.0)
    ) -> Plane:
        """The free space of an occupancy grid, whose cells are blocked unless 0 or False.

        `occupied[i][j]` is the square of side `resolution` that is `j` steps along x and `i` along
        y from `origin`. Nothing passes between two blocked cells that share a corner.
        """
        return cls(**grid_domain(occupied, resolution, origin))

    def _lines(self, function: Any) -> list[_abi.mcv_point_list]:
        return list(self._items(function, _abi.mcv_point_list))

    def _holes(self) -> list[tuple[int, _abi.mcv_point_list]]:
        rings = self._lines(lib.mcv_plane_holes)
        return list(
            zip(lib.mcv_plane_hole_polygons(self._handle)[: len(rings)], rings, strict=True)
        )

    def _origin(self) -> tuple[Any, Recipe]:
        if self._lender:
            return self._lender, (("_plane", {}),)

        def flat(line: _abi.mcv_point_list) -> array[float]:
            return array("d", string_at(line.points, 16 * line.count))

        shapes = [[flat(it)] for it in self._lines(lib.mcv_plane_polygons)]
        for polygon, ring in self._holes():
            shapes[polygon].append(flat(ring))
        more = {
            "boundary": [flat(it) for it in self._lines(lib.mcv_plane_boundary)],
            "walls": [flat(it) for it in self._lines(lib.mcv_plane_walls)],
            "merge": self.merges,
        }
        # An earlier release reads the pickle of a plane that it could have made.
        arguments = {
            "points": flat(lib.mcv_plane_points(self._handle)),
            "polygons": [shape if shape[1:] else shape[0] for shape in shapes],
            **{name: value for name, value in more.items() if value},
        }
        return Plane, (("__call__", arguments),)

    def __repr__(self) -> str:
        polygons, rings, walls = (
            function(self._handle, None, 0)
            for function in (lib.mcv_plane_polygons, lib.mcv_plane_boundary, lib.mcv_plane_walls)
        )
        more = (f", walls {walls}" if walls else "") + (", bounded" if rings else "")
        return (
            f"<Plane: points {lib.mcv_plane_points(self._handle).count}, polygons {polygons}{more}>"
        )

    @property
    def surface(self) -> Surface:
        """The surface on which curves are walks. It has a component for each part of free space."""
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
        return [copied(it.points, it.count, 2) for it in self._lines(lib.mcv_plane_polygons)]

    @property
    def holes(self) -> list[tuple[int, Array]]:
        """The holes in the polygons: for each, the number of its polygon and its corners."""
        return [(polygon, copied(it.points, it.count, 2)) for polygon, it in self._holes()]

    @property
    def boundary(self) -> list[Array]:
        """The rings of the boundary. An unbounded plane has none."""
        return [copied(it.points, it.count, 2) for it in self._lines(lib.mcv_plane_boundary)]

    @property
    def walls(self) -> list[Array]:
        """The corners of each wall."""
        return [copied(it.points, it.count, 2) for it in self._lines(lib.mcv_plane_walls)]

    def shortest_routes(
        self,
        start: Any,
        goal: Any,
        count: int = 1,
        clearance: float = 0,
        *,
        max_length: float | None = None,
    ) -> ShortestRoutes:
        """The shortest route between two points, and the next shortest of other homotopy classes.

        The result's `arcs` are at most `count` routes, shortest first, and none if there is no way.
        Each keeps the `clearance` from every obstacle, and is no longer than `max_length`.
        """
        start, goal = end_point(start, "the start", 2), end_point(goal, "the goal", 2)
        (count, longest), clearance = limits(count, max_length), float(clearance)
        arguments = (c_double * 2)(*start), (c_double * 2)(*goal), count, clearance, longest
        out = self._ask(lib.mcv_plane_shortest_routes, *arguments, out=_abi.mcv_shortest_routes())
        return ShortestRoutes(
            out, self, start=start, goal=goal, count=count, clearance=clearance, max_length=longest
        )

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
        widths: Sizes = None,
        radii: Sizes = None,
        strict: bool = False,
    ) -> PlanePolylines:
        """Draws curves and arcs taut, like rubber bands, with the fewest crossings.

        Each is the shortest that keeps the `gap` from the obstacles and from the others, wherever
        there is room and they do not cross. With 0 they may touch. `widths` are those of the closed
        curves and then of the arcs, and `radii` those of the points; one number stands for all.

        The result tells its `clearance`, and its `overfull_cut` if there is no room. With `strict`
        that is an error. The rest is as for `trace`.
        """
        traced = self.trace(curves, arcs, ends=ends)
        return traced.untangle(gap, widths=widths, radii=radii, strict=strict)

    def straighten_paths(
        self,
        paths: Iterable[Line] | Polylines,
        clearance: float = 0,
        *,
        widths: Sizes = None,
        radii: Sizes = None,
        strict: bool = False,
    ) -> Polylines:
        """Pulls each path taut, into the shortest of its class that keeps the `clearance`.

        The ends are no obstacles, so crossings are not counted. The paths are the result's `arcs`.
        The other options are as for `untangle`.
        """
        lines = plane_lines(paths.arcs if isinstance(paths, Polylines) else paths, "path")
        sizes = spacing(clearance, widths, radii, strict)
        function, out = lib.mcv_plane_straighten_paths_with, _abi.mcv_polylines()
        self._ask(function, *lines_and_count(lines), sizes, out=out)
        more = {"clearance": clearance} if clearance else {}
        return Polylines(out, self, "straighten_paths", paths=lines, **more, **sizes.kept)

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

    def untangle(
        self,
        gap: float | None = None,
        *,
        widths: Sizes = None,
        radii: Sizes = None,
        strict: bool = False,
    ) -> PlanePolylines:
        """As `Plane.untangle`."""
        sizes = spacing(gap, widths, radii, strict)
        out = self._ask(lib.mcv_plane_traced_untangle_with, sizes, out=_abi.mcv_polylines())
        return PlanePolylines(out, self, "untangle", gap=gap, **sizes.kept)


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
