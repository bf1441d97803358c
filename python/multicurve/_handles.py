"""The handles of a mesh: their loops, and their removal."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from math import inf
from typing import Literal, TypeAlias

from . import _abi
from ._arrays import chosen, pointer_and_length
from ._errors import ErrorKind, failure
from ._library import lib
from ._objects import Object
from ._points import Array, copied
from ._split import lent_faces
from ._tables import is_numpy
from ._walks import Walk

HandleKind: TypeAlias = Literal["handle", "tunnel", "mixed"]

_NUMBERS: dict[HandleKind | None, int] = {
    None: _abi.LOOP_ANY,
    "handle": _abi.LOOP_HANDLE,
    "tunnel": _abi.LOOP_TUNNEL,
    "mixed": _abi.LOOP_MIXED,
}
_KINDS = {number: kind for kind, number in _NUMBERS.items() if kind}


@dataclass(frozen=True, slots=True)
class Handle:
    """A loop of edges round or through a handle. It may be given wherever a route is wanted."""

    vertices: list[int]
    """In order. The first is not repeated."""
    steps: Walk
    """The half-edge from each of those to the next."""
    length: float
    kind: HandleKind
    """A `"handle"` goes round a bar of material, and a `"tunnel"` round a passage through it."""

    def __iter__(self) -> Iterator[int]:
        return iter(self.vertices)


@dataclass(frozen=True, slots=True, eq=False)
class CappedMesh:
    """A manifold mesh without its short handles. The old vertices and faces come first."""

    vertices: Array
    """A row of three coordinates for each."""
    faces: Array
    """A row of vertex numbers for each, or lists if some have more than others."""
    old_vertices: Array
    """For each vertex, the old one from which to take its colour or other data."""
    old_faces: Array
    """For each face, its old number, or -1 in a cap."""
    removed: int
    """The number of handles that were removed, by which the genus has fallen."""


class HandleMethods(Object):
    """The handles of a mesh."""

    def handles(self, max_length: float | None = None) -> list[Handle]:
        """The loops of the handles that are at most `max_length` long, shortest first.

        Each is the shortest loop of edges that is no sum of the earlier ones and of borders.
        Without a limit there are two for each handle, but a limit makes the search far quicker.
        """
        limit = inf if max_length is None else float(max_length)
        found = self._ask(lib.mcv_mesh_handles, limit, out=_abi.mcv_handle_list())
        loops = (_abi.mcv_handle * lib.mcv_handle_list_loops(found, None, 0))()
        lib.mcv_handle_list_loops(found, loops, len(loops))
        return [
            Handle(it.vertices[: it.count], Walk(it.steps[: it.count]), it.length, _KINDS[it.kind])
            for it in loops
        ]

    def remove_handles(
        self,
        max_length: float | None,
        *,
        kind: HandleKind | None = None,
        cap: Iterable[int] = (),
        cap_length: float = 0.0,
    ) -> CappedMesh:
        """Cuts along short loops and caps both sides, until none of at most `max_length` is left.

        `None` removes every handle. With the `kind` `"handle"` it only severs bars, and with
        `"tunnel"` it only fills passages. It also caps each border that has a vertex of `cap`, or
        is at most `cap_length` long. Old vertices do not move.
        """
        if kind not in _NUMBERS:
            message = f'the kind is {kind!r}, but must be "handle", "tunnel" or None'
            raise failure(ErrorKind.INVALID_ARGUMENT, message)
        limit = inf if max_length is None else float(max_length)
        borders = *pointer_and_length(chosen(cap, "cap"), "cap"), float(cap_length)
        arguments = limit, _NUMBERS[kind], *borders
        mesh = self._ask(lib.mcv_mesh_remove_handles, *arguments, out=_abi.mcv_capped_mesh())
        count, faces = lib.mcv_capped_mesh_vertex_count(mesh), lib.mcv_capped_mesh_faces(mesh)
        old_faces = copied(lib.mcv_capped_mesh_old_faces(mesh), faces.count)
        if is_numpy(old_faces):
            old_faces[old_faces == _abi.NONE] = -1
        else:
            old_faces = [-1 if face == _abi.NONE else face for face in old_faces]
        return CappedMesh(
            copied(lib.mcv_capped_mesh_vertices(mesh), count, 3),
            lent_faces(faces),
            copied(lib.mcv_capped_mesh_old_vertices(mesh), count),
            old_faces,
            lib.mcv_capped_mesh_removed(mesh),
        )
