"""Surfaces from the faces of meshes."""

from __future__ import annotations

from collections.abc import Iterable
from ctypes import sizeof
from functools import cached_property

from . import _abi
from ._arrays import flatten, packed, pointer_and_length, uint32
from ._base import Lists, Self, SurfaceBase
from ._errors import Error, ErrorKind, failure, locate
from ._library import lib
from ._records import Notice, NoticeKind
from ._workspace import call


def _mesh(
    cls: type[Self],
    faces: Lists,
    weld: Iterable[int],
    first_number: int,
    vertex_count: int | None,
    clean: bool,
    repair: bool,
) -> Self:
    targets = packed(weld, "weld")
    first_number = uint32(first_number, "first_number")
    if vertex_count is not None:
        vertex_count = uint32(vertex_count, "vertex_count")
    try:
        # The winding of a triangle can be repaired, so it may be a set.
        flat = flatten(faces, "face", largest_set=3)
    except Error as error:
        locate(error, face=(error.place.face or 0) + first_number)
        raise
    raw = flat._raw
    if vertex_count == 0 and raw.count:  # C takes 0 for any number.
        raise failure(ErrorKind.OUT_OF_RANGE, "vertex_count is 0, but there are faces")
    size = sizeof(_abi.mcv_mesh_options)
    options = _abi.mcv_mesh_options(size, first_number, vertex_count or 0)
    repairs = _abi.MESH_REPAIR if repair else _abi.MESH_CLEAN if clean else 0
    arguments, out = (raw.steps, raw.offsets, raw.count), _abi.mcv_surface()
    if len(targets) or repairs:
        more = *pointer_and_length(targets, "weld"), options, repairs
        handle = call(lib.mcv_surface_from_welded_faces, *arguments, *more, out=out)
    else:
        handle = call(lib.mcv_surface_from_faces, *arguments, options, out=out)
    return cls._made(
        handle,
        "from_welded_faces",
        faces=flat,
        weld=targets,
        first_number=first_number,
        vertex_count=vertex_count,
        clean=bool(clean),
        repair=bool(repair),
    )


class FaceMethods(SurfaceBase):
    """Surfaces from the faces of meshes."""

    @classmethod
    def from_faces(
        cls: type[Self],
        faces: Lists,
        *,
        first_number: int = 0,
        vertex_count: int | None = None,
        clean: bool = False,
        repair: bool = False,
    ) -> Self:
        """A mesh, from the vertex numbers of each face: lists, or the rows of a NumPy array.

        Borders become holes, and `notices` tells of any repairs. Vertices and faces count from
        `first_number`. With `vertex_count`, a face beyond the vertices is refused. `clean` drops
        collapsed and duplicate faces, and takes keyhole polygons. `repair` does so too, and parts
        the sheets at edges that have three or more faces.
        """
        return _mesh(cls, faces, (), first_number, vertex_count, clean, repair)

    @classmethod
    def from_welded_faces(
        cls: type[Self],
        faces: Lists,
        weld: Iterable[int],
        *,
        first_number: int = 0,
        vertex_count: int | None = None,
        clean: bool = False,
        repair: bool = False,
    ) -> Self:
        """`from_faces`, with some vertices made one, such as the two sides of a crack.

        `weld` has for each vertex the one that stands for it, which must stand for itself. Curves
        may use every number, and results have those that stand for themselves.
        """
        return _mesh(cls, faces, weld, first_number, vertex_count, clean, repair)

    @cached_property
    def notices(self) -> tuple[Notice, ...]:
        """The repairs that `from_faces` made, at most one of each kind."""
        return tuple(
            Notice(NoticeKind(it.kind), tuple(it.places[: it.place_count]), it.message.decode())
            for it in self._items(lib.mcv_surface_notices, _abi.mcv_notice)
        )
