"""Meshes with coordinates: points in, geodesics out."""

from __future__ import annotations

from array import array
from collections.abc import Iterable
from ctypes import POINTER, c_double, c_uint32, cast, sizeof, string_at
from typing import Any

from . import _abi
from ._arrays import flatten, numbers_of, packed, pointer_and_length, split, text_of, uint32
from ._base import Ends, Lists, Multicurve
from ._cycles import CycleKind
from ._drawing import Drawing, handle_of
from ._errors import Error, ErrorKind
from ._library import lib
from ._page import Page
from ._pickles import Portable, Recipe, kept
from ._points import Array, coordinates, copied, pointer_and_count
from ._polylines import Polylines, gap_number
from ._routes import Route, copies, routes_and_count, trace_options
from ._surface import Surface
from ._workspace import call

# A larger mesh would swell a notebook, so it is shown only on request.
_NOTEBOOK_VERTICES = 100_000


def _surface_handle(surface: Surface) -> _abi.mcv_surface:
    if not isinstance(surface, Surface):
        raise TypeError(f"expected a Surface, not {type(surface).__name__}")
    return surface._handle


def _weights(pointer: Any, surface: Surface) -> array[int]:
    edges = lib.mcv_surface_half_edge_count(surface._handle) // 2
    return array("I", string_at(pointer, 4 * edges))


class Mesh(Portable):
    """A polygon mesh with coordinates, prepared once for any number of queries and threads.

    `vertices` has a row of three coordinates for each vertex, and `faces` a row or a list of vertex
    numbers for each face. The other arguments are those of `Surface.from_welded_faces`.

    A route is a list of vertices that are each next to the one before, a `(k, 3)` array of points
    on or near the surface, `Waypoints`, `InFaces`, or a `Polyline` of an earlier result.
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
        points, flat = coordinates(vertices, "the vertices"), flatten(faces, "face", largest_set=3)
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
        structs = (struct * function(self._handle, None, 0))()
        function(self._handle, structs, len(structs))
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

    @property
    def default_gap(self) -> float:
        """The gap that `None` stands for: a tenth of the mean length of an edge."""
        return float(lib.mcv_mesh_default_gap(self._handle))

    def lengths_on(self, surface: Surface) -> Array:
        """As `edge_lengths`, for a surface that `pin` or `dual` made from the mesh's.

        An edge of the dual runs between the centres of two faces, through the middle of their edge.
        """
        handle = _surface_handle(surface)
        room = (c_double * (lib.mcv_surface_half_edge_count(handle) // 2))()
        call(lib.mcv_mesh_lengths_on, self._handle, handle, out=room)
        return copied(cast(room, POINTER(c_double)), len(room))

    def weights_on(self, surface: Surface) -> list[int]:
        """As `weights`, in proportion to those lengths."""
        arguments = self._handle, _surface_handle(surface)
        return numbers_of(call(lib.mcv_mesh_weights_on, *arguments, out=_abi.mcv_array()))

    def length(self, steps: Iterable[int]) -> float:
        """The length of some half-edges. Of an arc, leave out the corners: `arc[1:-1]`."""
        arguments = pointer_and_length(steps, "steps")
        return call(lib.mcv_mesh_length, self._handle, *arguments, out=c_double()).value

    def trace(
        self,
        curves: Iterable[Route] = (),
        arcs: Iterable[Route] = (),
        *,
        ends: Ends = "fixed",
        pins: Iterable[int] = (),
        tolerance: float | None = None,
    ) -> Traced:
        """Reads closed curves and arcs, as walks on which every query works.

        An arc's end on a border stays there, unless `ends` is `"slide"`. Any other becomes a pin,
        which no curve may pass over, as do the vertices of `pins`. A point may be `tolerance` off
        the surface: by default, a twentieth of the diagonal of the box round the mesh.
        """
        curves, arcs = copies(curves, "curve"), copies(arcs, "arc")
        options = trace_options(pins, tolerance, ends)
        arguments = *routes_and_count(curves), *routes_and_count(arcs), options
        try:
            handle = call(lib.mcv_mesh_trace, self._handle, *arguments, out=_abi.mcv_traced())
        except Error as error:
            broken = error.kind in (ErrorKind.BROKEN_WALK, ErrorKind.OPEN_WALK)
            if broken and error.place.step is not None:
                error.args = (f"{error}; Waypoints(...) joins vertices that are no neighbours",)
            raise
        return Traced(handle, self, curves=curves, arcs=arcs, ends=ends, **options.kept)

    def untangle(
        self,
        curves: Iterable[Route] = (),
        arcs: Iterable[Route] = (),
        gap: float | None = None,
        *,
        ends: Ends = "fixed",
        pins: Iterable[int] = (),
        tolerance: float | None = None,
    ) -> Polylines:
        """Draws curves and arcs as geodesics that together have the fewest crossings.

        `gap` is the distance that strands try to keep from each other, pins and borders. With 0
        they are true geodesics, and may touch. The other arguments are those of `trace`.
        """
        return self.trace(curves, arcs, ends=ends, pins=pins, tolerance=tolerance).untangle(gap)

    def straighten(self, drawing: Drawing, gap: float | None = None) -> Polylines:
        """Pulls a drawing tight into geodesics, without adding a crossing.

        It is one on the mesh's `surface`, pinned or not, or on its dual.
        """
        arguments = handle_of(drawing), gap_number(gap)
        handle = self._draw(lib.mcv_mesh_straighten, drawing._surface._handle, *arguments)
        return Polylines(handle, self, "straighten", drawing=drawing, gap=gap)

    def polylines(self, drawing: Drawing) -> Polylines:
        """Lays such a drawing on the mesh just as it is: beside the edges, or across them."""
        drawn = handle_of(drawing)
        handle = self._draw(lib.mcv_mesh_polylines, drawing._surface._handle, drawn)
        return Polylines(handle, self, "polylines", drawing=drawing)

    def straighten_paths(
        self, paths: Iterable[Route], *, pins: Iterable[int] = (), tolerance: float | None = None
    ) -> Polylines:
        """Pulls each open route tight between its ends. The paths are the result's `arcs`."""
        paths, options = copies(paths, "path"), trace_options(pins, tolerance)
        handle = self._draw(lib.mcv_mesh_straighten_paths, *routes_and_count(paths), options)
        return Polylines(handle, self, "straighten_paths", paths=paths, **options.kept)

    def _draw(self, function: Any, *arguments: object) -> _abi.mcv_polylines:
        return call(function, self._handle, *arguments, out=_abi.mcv_polylines())

    def viewer(self, polylines: Polylines, before: Polylines | None = None) -> str:
        """A web page that shows polylines on this mesh, with any from `before` on their left.

        It is one file that needs no network, and a notebook shows it.
        """
        return Page(self._show(lib.mcv_mesh_viewer, polylines, before))

    def picture(self, polylines: Polylines, before: Polylines | None = None) -> str:
        """The view that the `viewer` opens on, as a line drawing in SVG."""
        return self._show(lib.mcv_mesh_picture, polylines, before)

    def _show(self, function: Any, polylines: Polylines, before: Polylines | None) -> str:
        if not isinstance(polylines, Polylines) or not isinstance(before, Polylines | None):
            raise TypeError("expected Polylines, as untangle, straighten and polylines return")
        handles = polylines._handle, before and before._handle
        return text_of(call(function, self._handle, *handles, out=_abi.mcv_text()))

    def _in_notebook(self, polylines: Polylines) -> str | None:
        if lib.mcv_mesh_point_count(self._handle) > _NOTEBOOK_VERTICES:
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


class Traced(Portable):
    """Closed curves and arcs on a mesh, as walks along edges. `Mesh.trace` makes one.

    Every query of `surface` takes `curves`, with `arcs` and `ends`.
    """

    _MADE = ("_handle", "_given", "_arguments")

    def __init__(self, handle: _abi.mcv_traced, mesh: Mesh, /, **arguments: Any) -> None:
        if not isinstance(handle, _abi.mcv_traced):
            raise TypeError("make one with Mesh.trace")
        handle.needs = mesh._handle
        self._handle, self._given, self._arguments = handle, mesh, arguments

    def _origin(self) -> tuple[Any, Recipe]:
        return self._given, (("trace", self._arguments),)

    def __repr__(self) -> str:
        raw = lib.mcv_traced_curves(self._handle)
        return f"<Traced: curves {raw.curves.count}, arcs {raw.arcs.count}>"

    def _in_notebook(self, polylines: Polylines) -> str | None:
        return self._given._in_notebook(polylines)

    def _mesh(self) -> Mesh:
        address = lib.mcv_traced_mesh(self._handle)
        if address == self._given._handle.value:
            return self._given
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
        curves = lib.mcv_traced_curves(self._handle).curves
        return split(curves, curves.steps)

    @property
    def arcs(self) -> list[list[int]]:
        """The first corner, the steps and the last corner of each arc, as new lists."""
        arcs = lib.mcv_traced_curves(self._handle).arcs
        return split(arcs, arcs.steps)

    @property
    def ends(self) -> Ends:
        """Whether ends on a border may slide."""
        ends: Ends = self._arguments["ends"]
        return ends

    @property
    def weights(self) -> array[int]:
        """A whole number for each edge of `surface`, in proportion to its length."""
        return _weights(lib.mcv_traced_weights(self._handle), self.surface)

    def short_minimal_position(self) -> Drawing:
        """A minimal drawing along edges that is short by their lengths."""
        draw = self.surface.weighted_short_minimal_position
        return draw(self.curves, self.weights, arcs=self.arcs, ends=self.ends)

    def shortest_minimal_position(self) -> Drawing:
        """One in which each curve and arc is exactly the shortest of its class."""
        draw = self.surface.shortest_minimal_position
        return draw(self.curves, self.weights, arcs=self.arcs, ends=self.ends)

    def untangle(self, gap: float | None = None) -> Polylines:
        """As `Mesh.untangle`."""
        out = _abi.mcv_polylines()
        call(lib.mcv_traced_untangle, self._handle, gap_number(gap), out=out)
        return Polylines(out, self, "untangle", gap=gap)
