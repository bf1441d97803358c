"""Welding by distance."""

from __future__ import annotations

from ctypes import sizeof

from . import _abi
from ._arrays import flatten, numbers_of, uint32
from ._base import Lists
from ._errors import ErrorKind, failure
from ._library import lib
from ._points import Points, flat_points, pointer_and_count
from ._workspace import call


def weld_by_distance(
    vertices: Points,
    faces: Lists,
    *,
    tolerance: float | None = None,
    junctions: bool = False,
    first_number: int = 0,
) -> list[int]:
    """The `weld` that closes the cracks of a mesh. Give it to `Mesh` with `clean=True`.

    Two border edges are joined if each coordinate of their ends differs by at most `tolerance`: by
    default, the rounding error that the coordinates show. With `junctions` three or more are joined
    too, and the mesh then needs `repair=True`. Edges that are exactly equal are always joined.
    """
    if tolerance is not None and tolerance < 0:
        message = f"the tolerance is {tolerance}, which is no distance"
        raise failure(ErrorKind.INVALID_ARGUMENT, message)
    points, flat = flat_points(vertices, "the vertices"), flatten(faces, "face", largest_set=3)
    first_number = uint32(first_number, "first_number")
    options = _abi.mcv_mesh_options(sizeof(_abi.mcv_mesh_options), first_number, 0)
    mesh = *pointer_and_count(points), flat._raw.steps, flat._raw.offsets, len(flat), options
    distance = _abi.ROUNDING_ERROR if tolerance is None else float(tolerance)
    return numbers_of(
        call(lib.mcv_weld_by_distance, *mesh, distance, bool(junctions), out=_abi.mcv_array())
    )
