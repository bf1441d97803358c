"""Meshes with coordinates: points in, geodesics out."""

from __future__ import annotations

from array import array
from collections.abc import Iterable
from ctypes import POINTER, c_double, c_uint32, cast, sizeof, string_at
from typing import Any

from . import _abi
from ._arrays import chosen, flatten, packed, pointer_and_length, text_of, uint32
from ._base import CycleKind, Ends, Lists, Multicurve
from ._drawing import Drawing, lender_of
from ._errors import Error, ErrorKind
from ._handles import HandleMethods
from ._library import lib
from ._methods import MeshMethods, TracedMethods
from ._objects import Result, handle_of
from ._page import Page
from ._pickles import Portable, Recipe, kept
from ._points import Array, copied, flat_points, gap_number, pointer_and_count
from ._polylines import Polylines, curves_and_arcs
from ._routes import Route, route_copies, routes_and_count, trace_options
from ._shortest_routes import ShortestRoutes, limits, mesh_end
from ._split import SplitMesh, snap_number
from ._surface import Surface
from ._tables import listed
from ._views import NOTEBOOK_VERTICES, Direction, picture_options
from ._walks import (
    Arc,
    CurvesWithArcs,
    Walk,
    check_kind,
    ends_name,
    ends_of,
    lent_arcs,
    lent_walks,
    walks_of,
)
from ._workspace import call


def _weights(pointer: Any, surface: Surface) -> array[int]:
    edges = lib.mcv_surface_half_edge_count(surface._handle) // 2
    return array("I", string_at(pointer, 4 * edges))


class Mesh(MeshMethods, HandleMethods, Portable):
    """A polygon mesh with coordinates, prepared once for any number of queries and threads.

    `vertices` has a row of three coordinates for each vertex, and `faces` a row or a list of vertex
    numbers for each face. The other arguments are those of `Surface.from_welded_faces`.

    A route is a list of vertices that are each next to the one before, a `(k, 3)` array of points
    on or near the surface, `Waypoints` or `InFaces`. It may also be from an earlier result: a
    `Polyline`, or a `Walk` or an `Arc` of the mesh's surface.
    """

    _MADE = ("_handle", "_arguments", "_lender")

    def __init__(
        self,
        vertices: Iterable[Iterable[float]],
        faces: Lists,
        *,
        weld: Iterable[int] = (),
        first_number: int = 0,
        clean: bool = False,
        repair: bool = False,
    ) -> None:
        points, flat = flat_points(vertices, "the vertices"), flatten(faces, "face", largest_set=3)
        weld, first_number = packed(weld, "weld"), uint32(first_number, "first_number")
        options = _abi.mcv_mesh_options(sizeof(_abi.mcv_mesh_options), first_number, 0)
        arguments = *pointer_and_count(points), flat._raw.steps, flat._raw.offsets, len(flat)
        repairs = _abi.MESH_REPAIR if repair else _abi.MESH_CLEAN if clean else 0
        if len(weld) or repairs:
            more = *pointer_and_length(weld, "weld"), options, repairs
            self._handle = call(lib.mcv_mesh_welded, *arguments, *more, out=_abi.mcv_mesh())
        else:
            self._handle = call(lib.mcv_mesh_new, *arguments, options, out=_abi.mcv_mesh())
        self._lender: Traced | None = None
        self._arguments = {
            "faces": kept(flat),
            "weld": kept(weld),
            "first_number": first_number,
            "clean": bool(clean),
            "repair": bool(repair),
        }

    def _origin(self) -> tuple[Any, Recipe]:
        if self._lender:
            return self._lender, (("_mesh", {}),)
        size = 24 * lib.mcv_mesh_point_count(self._handle)
        vertices = array("d", string_at(lib.mcv_mesh_points(self._handle), size))
        return Mesh, (("__call__", {"vertices": vertices, **self._arguments}),)

    def __repr__(self) -> str:
        count = lib.mcv_mesh_point_count(self._handle)
        return repr(self.surface).replace("Surface: ", f"Mesh: vertices {count}, ")

    @property
    def surface(self) -> Surface:
        """The surface of the faces, in the mesh's own numbers."""
        surface = Surface(_abi.mcv_surface.lent(lib.mcv_mesh_surface(self._handle), self._handle))
        own: Recipe = (("from_welded_faces", self._arguments),)
        surface._recipe = (("_lent_by", {"owner": self}),) if self._lender else own
        return surface

    @property
    def points(self) -> Array:
        """A row for each vertex."""
        return copied(lib.mcv_mesh_points(self._handle), lib.mcv_mesh_point_count(self._handle), 3)

    def _rows(self, function: Any, struct: Any, columns: int) -> Array:
        structs = self._items(function, struct)
        return copied(cast(structs, POINTER(c_uint32)), len(structs), columns)

    @property
    def edges(self) -> Array:
        """The two vertices of each edge. Half-edge `2 * e` runs from the first to the second."""
        return self._rows(lib.mcv_mesh_edges, _abi.mcv_edge, 2)

    @property
    def edge_lengths(self) -> Array:
        """The length of each of the `edges`."""
        count = lib.mcv_mesh_edges(self._handle, None, 0)
        return copied(lib.mcv_mesh_edge_lengths(self._handle), count)

    @property
    def triangles(self) -> Array:
        """The triangles that polylines lie on. Each row is three vertices, and then the face."""
        return self._rows(lib.mcv_mesh_triangles, _abi.mcv_triangle, 4)

    @property
    def weights(self) -> array[int]:
        """A whole number for each edge, in proportion to its length, for any query of `surface`."""
        return _weights(lib.mcv_mesh_weights(self._handle), self.surface)

    def lengths_on(self, surface: Surface) -> Array:
        """As `edge_lengths`, for a surface that `pin` or `dual` made from the mesh's.

        An edge of the dual runs between the centres of two faces, through the middle of their edge.
        """
        handle = handle_of(surface, _abi.mcv_surface)
        room = (c_double * (lib.mcv_surface_half_edge_count(handle) // 2))()
        call(lib.mcv_mesh_lengths_on, self._handle, handle, out=room)
        return copied(cast(room, POINTER(c_double)), len(room))

    def lengths(self, surface: Surface, curves: Multicurve = (), arcs: Multicurve = ()) -> Array:
        """The length of each closed curve or path, and then of each arc, on such a surface."""
        handle, walks = handle_of(surface, _abi.mcv_surface), surface._with_arcs(curves, arcs, None)
        room = (c_double * (walks.curves.count + walks.arcs.count))()
        call(lib.mcv_mesh_lengths, self._handle, handle, walks, out=room)
        return copied(cast(room, POINTER(c_double)), len(room))

    def trace(
        self,
        curves: Iterable[Route] | Polylines | CurvesWithArcs = (),
        arcs: Iterable[Route] = (),
        *,
        ends: Ends | None = None,
        pins: Iterable[int] = (),
        tolerance: float | None = None,
    ) -> Traced:
        """Reads closed curves and arcs, as walks on which every query works.

        An arc's end on a border stays there, unless `ends` is `"slide"` or the arc is from a result
        in which it was. Any other end becomes a pin, which no curve may pass over, as do the
        vertices of `pins`. A point may be `tolerance` off the surface: by default, a twentieth of
        the diagonal of the box round the mesh.
        """
        given = self._routes(curves, arcs, ends)
        options = trace_options(pins, tolerance, given["ends"])
        handle = self._read(lib.mcv_mesh_trace, given, options, out=_abi.mcv_traced())
        return Traced(handle, self, "trace", **given, **options.kept)

    def _routes(self, curves: Any, arcs: Any, ends: Ends | None) -> dict[str, Any]:
        """Copies of the curves and the arcs, and their ends, as arguments for a recipe."""
        curves, arcs = curves_and_arcs(curves, arcs)
        if isinstance(curves, CurvesWithArcs):
            curves, own = self.surface._opened(curves)
            arcs = [*own, *arcs]
        ends = ends_of(ends, arcs, "fixed")
        curves, arcs = route_copies(curves, "curve"), route_copies(arcs, "arc")
        return {"curves": curves, "arcs": arcs, "ends": ends}

    def _read(self, function: Any, given: dict[str, Any], *more: Any, out: Any) -> Any:
        routes = *routes_and_count(given["curves"]), *routes_and_count(given["arcs"])
        try:
            return call(function, self._handle, *routes, *more, out=out)
        except Error as error:
            broken = error.kind in (ErrorKind.BROKEN_WALK, ErrorKind.OPEN_WALK)
            if broken and error.place.step is not None:
                error.args = (f"{error}; Waypoints(...) joins vertices that are no neighbours",)
            raise

    def untangle(
        self,
        curves: Iterable[Route] | Polylines | CurvesWithArcs = (),
        arcs: Iterable[Route] = (),
        gap: float | None = None,
        *,
        ends: Ends | None = None,
        pins: Iterable[int] = (),
        tolerance: float | None = None,
    ) -> Polylines:
        """Draws curves and arcs as geodesics that together have the fewest crossings.

        `gap` is the distance that strands try to keep from each other, pins and borders. With 0
        they are true geodesics, and may touch. The other arguments are those of `trace`.
        """
        if isinstance(curves, Traced) and curves._owner._handle is self._handle:
            arcs, pins = listed(arcs, "the arcs"), chosen(pins, "pins")
            if not arcs and not len(pins) and ends in (None, curves.ends):
                return curves.untangle(gap)
        given = self._routes(curves, arcs, ends)
        options = trace_options(pins, tolerance, given["ends"])
        out = self._read(
            lib.mcv_mesh_untangle, given, gap_number(gap), options, out=_abi.mcv_polylines()
        )
        return Polylines(out, self, "untangle", gap=gap, **given, **options.kept)

    def straighten(self, drawing: Drawing, gap: float | None = None) -> Polylines:
        """Pulls the curves and arcs of a drawing tight into geodesics, without adding a crossing.

        The drawing is on the mesh's surface, pinned or not, on its dual, or on the surface of what
        the mesh has traced. `gap` is as for `untangle`.
        """
        return MeshMethods.straighten(self._under(drawing), drawing, gap)

    def polylines(self, drawing: Drawing) -> Polylines:
        """Lays such a drawing on the mesh just as it is: in lanes beside the edges, or across."""
        return MeshMethods.polylines(self._under(drawing), drawing)

    def _under(self, drawing: Drawing) -> Mesh:
        """This mesh, or the copy with more vertices that it made to trace the drawing's arcs."""
        lender = lender_of(drawing)
        traced = lender._lender if isinstance(lender, Mesh) else lender
        if isinstance(traced, Traced) and traced._owner._handle is self._handle:
            return traced.mesh
        return self

    def length(self, steps: Iterable[int]) -> float:
        """The length of some half-edges. Those round a pin have none, nor have an arc's corners."""
        check_kind(steps, Arc if isinstance(steps, Arc) else Walk, "the steps")
        return super().length(steps[1:-1] if isinstance(steps, Arc) else steps)

    def straighten_paths(
        self, paths: Iterable[Route], *, pins: Iterable[int] = (), tolerance: float | None = None
    ) -> Polylines:
        """Pulls each open route tight between its ends. The paths are the result's `arcs`."""
        paths, options = route_copies(paths, "path"), trace_options(pins, tolerance)
        arguments = *routes_and_count(paths), options
        handle = self._ask(lib.mcv_mesh_straighten_paths, *arguments, out=_abi.mcv_polylines())
        return Polylines(handle, self, "straighten_paths", paths=paths, **options.kept)

    def shortest_routes(
        self,
        start: Any,
        goal: Any,
        count: int = 1,
        clearance: float = 0,
        *,
        max_length: float | None = None,
        pins: Iterable[int] = (),
    ) -> ShortestRoutes:
        """The shortest route over the surface, and the next shortest of other homotopy classes.

        Each end is a vertex, or a point on or near the surface. The result's `arcs` are at most
        `count` routes, of which the first has the exact geodesic distance as its length.

        With a `clearance`, routes keep at least 0.98 of it from the borders and from the vertices
        `pins`, and a class that has no room is left out. The result tells its `clearance`.
        """
        (start, *first), (goal, *last) = mesh_end(start, "the start"), mesh_end(goal, "the goal")
        (count, longest), clearance = limits(count, max_length), float(clearance)
        pins = kept(chosen(pins, "pins"))
        arguments = *first, *last, count, clearance, longest, *pointer_and_length(pins, "pins")
        out = self._ask(lib.mcv_mesh_shortest_routes, *arguments, out=_abi.mcv_shortest_routes())
        options = {"count": count, "clearance": clearance, "max_length": longest, "pins": pins}
        return ShortestRoutes(out, self, start=start, goal=goal, **options)

    def smooth(
        self,
        curves: Iterable[Route] | Polylines = (),
        arcs: Iterable[Route] = (),
        *,
        distance: float,
        pins: Iterable[int] = (),
        tolerance: float | None = None,
    ) -> Polylines:
        """Shortens curves and arcs within `distance` of where they are, with no new crossings.

        A sketch or a section so becomes a clean cut, which `split` takes. Unlike `untangle`, it
        keeps a contractible loop. The ends of arcs stay put. The other arguments are those of
        `trace`.
        """
        curves, arcs = curves_and_arcs(curves, arcs)
        curves, arcs = route_copies(curves, "curve"), route_copies(arcs, "arc")
        options, distance = trace_options(pins, tolerance), float(distance)
        arguments = *routes_and_count(curves), *routes_and_count(arcs), distance, options
        handle = self._ask(lib.mcv_mesh_smooth, *arguments, out=_abi.mcv_polylines())
        given = {"curves": curves, "arcs": arcs, "distance": distance}
        return Polylines(handle, self, "smooth", **given, **options.kept)

    def trace_paths(
        self, paths: Iterable[Route], *, pins: Iterable[int] = (), tolerance: float | None = None
    ) -> list[list[int]]:
        """Reads open routes as paths of half-edges, for the queries of `surface` that take those.

        With `pins` they are on `surface.pin(pins)`. An end that is at no vertex moves to one of its
        triangle, which is always the same for one point.
        """
        arguments = *routes_and_count(route_copies(paths, "path")), trace_options(pins, tolerance)
        return walks_of(self._ask(lib.mcv_mesh_trace_paths, *arguments, out=_abi.mcv_curve_list()))

    def split(
        self,
        curves: Iterable[Route] | Polylines = (),
        arcs: Iterable[Route] = (),
        open: bool = False,
        snap: float | None = None,
        *,
        tolerance: float | None = None,
    ) -> SplitMesh:
        """Divides faces so that curves and arcs run along edges, just where they are given.

        They are routes, or the `Polylines` of a result. They may cross, end on one another, run
        along edges, or lie inside one face. With `open`, the mesh comes apart along them. A point
        moves onto a vertex within the share `snap` of an edge, by default 0.05, where that changes
        the topology of no patch. With 0 nothing moves. `tolerance` is as for `trace`.
        """
        arcs, out = list(listed(arcs, "the arcs")), _abi.mcv_split_mesh()
        options = bool(open), snap_number(snap)
        if isinstance(curves, Polylines) and not arcs:
            self._ask(lib.mcv_mesh_split_polylines, curves._handle, *options, out=out)
        else:
            curves, arcs = curves_and_arcs(curves, arcs)
            curves, arcs = route_copies(curves, "curve"), route_copies(arcs, "arc")
            routes = *routes_and_count(curves), *routes_and_count(arcs)
            distance = trace_options((), tolerance).tolerance
            self._ask(lib.mcv_mesh_split, *routes, *options, distance, out=out)
        kept = {"open": bool(open), "snap": snap, "tolerance": tolerance}
        return SplitMesh(out, self, "split", curves=curves, arcs=arcs, **kept)

    def viewer(
        self,
        polylines: Polylines,
        before: Polylines | None = None,
        *,
        camera: Direction = None,
        up: Direction = None,
        labels: Iterable[str] = (),
        colours: Iterable[str] = (),
    ) -> str:
        """A web page that shows polylines on this mesh, with any from `before` on their left.

        It is one file that needs no network, and a notebook shows it. `camera` is the direction
        from the mesh to the eye, and `up` the one that points up: three numbers, or an axis such as
        `"-y"`. `labels` and `colours`, such as `"#0072b2"`, are for the curves and then the arcs.
        """
        options = picture_options(camera, up, labels, colours)
        function = lib.mcv_mesh_viewer_with if options else lib.mcv_mesh_viewer
        return Page(self._show(function, polylines, before, options))

    def picture(
        self,
        polylines: Polylines,
        before: Polylines | None = None,
        *,
        camera: Direction = None,
        up: Direction = None,
        labels: Iterable[str] = (),
        colours: Iterable[str] = (),
    ) -> str:
        """The view that the `viewer` opens on, as a line drawing in SVG."""
        options = picture_options(camera, up, labels, colours)
        function = lib.mcv_mesh_picture_with if options else lib.mcv_mesh_picture
        return self._show(function, polylines, before, options)

    def _show(
        self, function: Any, polylines: Polylines, before: Polylines | None, options: Any
    ) -> str:
        if not isinstance(polylines, Polylines) or not isinstance(before, Polylines | None):
            raise TypeError("expected Polylines, as untangle, straighten and polylines return")
        arguments = polylines._handle, before and before._handle, *([options] if options else [])
        return text_of(call(function, self._handle, *arguments, out=_abi.mcv_text()))

    def _in_notebook(self, polylines: Polylines) -> str | None:
        if lib.mcv_mesh_point_count(self._handle) > NOTEBOOK_VERTICES:
            return None
        return Page(self.viewer(polylines))._repr_html_()

    def shortest_cycle(self, kind: CycleKind = "non-contractible") -> list[int] | None:
        """`Surface.shortest_cycle`, by the lengths of edges. Like the next, it gives half-edges."""
        return self.surface.shortest_cycle(kind, self.weights)

    def shortest_loop(self, base: int, kind: CycleKind = "non-contractible") -> list[int] | None:
        """`Surface.shortest_loop`, by the lengths of edges."""
        return self.surface.shortest_loop(base, kind, self.weights)

    def shortest_homology_basis(self) -> list[list[int]]:
        """`Surface.shortest_homology_basis`, by the lengths of edges."""
        return self.surface.shortest_homology_basis(self.weights)

    def shortest_homotopic_paths(self, paths: Multicurve) -> list[list[int]]:
        """`Surface.shortest_homotopic_paths`, by the lengths of edges."""
        return self.surface.shortest_homotopic_paths(paths, self.weights)

    def seams(self, through: Iterable[int] = ()) -> list[list[int]]:
        """`Surface.seams`, by the lengths of edges."""
        return self.surface.seams(through, self.weights)


class Traced(TracedMethods, Result, CurvesWithArcs):
    """Closed curves and arcs on a mesh, as walks along edges. `Mesh.trace` makes one.

    Every query of `surface` takes it whole, as `traced.surface.intersection_number(traced)`.
    """

    _owner: Mesh

    def __repr__(self) -> str:
        raw = lib.mcv_traced_curves(self._handle)
        return f"<Traced: curves {raw.curves.count}, arcs {raw.arcs.count}>"

    def _in_notebook(self, polylines: Polylines) -> str | None:
        return self._owner._in_notebook(polylines)

    def _mesh(self) -> Mesh:
        address = lib.mcv_traced_mesh(self._handle)
        if address == self._owner._handle.value:
            return self._owner
        mesh = object.__new__(Mesh)
        mesh._handle = _abi.mcv_mesh.lent(address, self._handle)
        mesh._lender, mesh._arguments = self, {}
        return mesh

    @property
    def mesh(self) -> Mesh:
        """The mesh that traced them or, if an arc ends at no vertex, a copy with more vertices."""
        return self._mesh()

    @property
    def surface(self) -> Surface:
        """The surface of that mesh, with the pins."""
        surface = Surface(_abi.mcv_surface.lent(lib.mcv_traced_surface(self._handle), self._handle))
        surface._recipe = (("_lent_by", {"owner": self}),)
        return surface

    @property
    def curves(self) -> list[list[int]]:
        """The half-edges of each closed curve, as new lists."""
        return lent_walks(lib.mcv_traced_curves(self._handle).curves)

    @property
    def arcs(self) -> list[list[int]]:
        """The first corner, the steps and the last corner of each arc, as new lists."""
        return lent_arcs(lib.mcv_traced_curves(self._handle).arcs, self.ends)

    @property
    def ends(self) -> Ends:
        """Whether ends on a border may slide."""
        return ends_name(lib.mcv_traced_curves(self._handle).ends)

    @property
    def weights(self) -> array[int]:
        """A whole number for each edge of `surface`, in proportion to its length."""
        return _weights(lib.mcv_traced_weights(self._handle), self.surface)

    def short_minimal_position(self) -> Drawing:
        """A minimal drawing along edges that is short by their lengths."""
        draw = self.surface.weighted_short_minimal_position
        return draw(self, self.weights, ends=self.ends)

    def shortest_minimal_position(self) -> Drawing:
        """One in which each curve and arc is exactly the shortest of its class."""
        draw = self.surface.shortest_minimal_position
        return draw(self, self.weights, ends=self.ends)
