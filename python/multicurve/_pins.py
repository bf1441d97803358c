"""Pins, and arcs and paths on meshes."""

from __future__ import annotations

from collections.abc import Iterable
from functools import cached_property

from . import _abi
from ._arrays import chosen, flatten, listed, packed, pointer_and_length
from ._base import Lists, Multicurve, Self, SurfaceBase
from ._dual import edge_ends
from ._errors import ErrorKind, failure
from ._library import lib
from ._workspace import call


class PinMethods(SurfaceBase):
    """Pins, and arcs and paths on meshes."""

    @classmethod
    def from_half_edges_with_pins(
        cls: type[Self], next: Iterable[int], holes: Iterable[int], pins: Iterable[int]
    ) -> Self:
        """As `from_half_edges`, where each of `pins` names a hole round which ends always slide."""
        given = dict(next=packed(next, "next"), holes=chosen(holes, "holes"))
        given["pins"] = chosen(pins, "pins")
        arrays = (it for name in given for it in pointer_and_length(given[name], name))
        handle = call(lib.mcv_surface_from_half_edges_with_pins, *arrays, out=_abi.mcv_surface())
        return cls._made(handle, "from_half_edges_with_pins", **given)

    def pin(self: Self, vertices: Iterable[int]) -> Self:
        """The same mesh with a small hole at each of these vertices, so that arcs can end there.

        A vertex on a border gets none, so `vertices` may be all the ends of all arcs. Old
        half-edges keep their numbers, and those of a ring round each pin follow.
        """
        vertices = chosen(vertices, "vertices")
        arguments = pointer_and_length(vertices, "vertices")
        handle = self._ask(lib.mcv_surface_pin, *arguments, out=_abi.mcv_surface())
        return self._derived(handle, "pin", vertices=vertices)

    @cached_property
    def pins(self) -> tuple[int, ...]:
        """The half-edges that name the holes made by `pin`, or by the punctures of a `dual`."""
        count = lib.mcv_surface_pin_count(self._handle)
        return tuple(lib.mcv_surface_pins(self._handle)[:count])

    def arcs_from_vertices(self, paths: Lists) -> list[list[int]]:
        """Arcs from lists of a mesh's vertices. Each starts and ends on a border or at a pin."""
        return self._convert(lib.mcv_arcs_from_vertices, flatten(paths, "arc")._raw)

    def arcs_from_waypoints(
        self, waypoints: Lists, weights: Iterable[int] | None = None
    ) -> list[list[int]]:
        """Joins each list of a mesh's vertices by shortest paths that keep off the pins."""
        lengths = (None, 0) if weights is None else pointer_and_length(weights, "weights")
        return self._convert(lib.mcv_arcs_from_waypoints, flatten(waypoints, "arc")._raw, *lengths)

    def arcs_from_faces(self, paths: Lists) -> list[list[int]]:
        """On the dual of a mesh: arcs from `[first vertex, faces..., last vertex]`."""
        return self._convert(lib.mcv_arcs_from_faces, flatten(paths, "arc")._raw)

    def arcs_from_edges(self, paths: Iterable[Iterable[int | Iterable[int]]]) -> list[list[int]]:
        """On the dual of a mesh: arcs from `[first vertex, pairs of vertices..., last vertex]`."""
        lists = []
        for arc, path in enumerate(listed(paths, "the arcs")):
            items = listed(path, f"arc {arc}")
            if len(items) == 1:
                raise failure(ErrorKind.BAD_END, f"arc {arc}: an end is missing", arc=arc)
            lists.append([*items[:1], *edge_ends(items[1:-1], "arc", arc, 1), *items[-1:]])
        return self._convert(lib.mcv_arcs_from_edges, flatten(lists, "arc")._raw)

    def paths_from_vertices(self, paths: Lists) -> list[list[int]]:
        """Half-edges from lists of a mesh's vertices, which may end anywhere."""
        return self._convert(lib.mcv_paths_from_vertices, flatten(paths, "path")._raw)

    def paths_from_faces(self, faces: Lists) -> list[list[int]]:
        """On the dual of a mesh: half-edges from lists of faces, which may end anywhere."""
        return self._convert(lib.mcv_paths_from_faces, flatten(faces, "path")._raw)

    def vertex_paths(self, arcs: Multicurve) -> list[list[int]]:
        """The vertices of each arc. On the dual of a mesh, what `arcs_from_faces` reads."""
        return self._convert(lib.mcv_vertex_paths, self._curves(arcs, "arc"))
