"""A mesh that has been split along curves."""

from __future__ import annotations

from array import array
from collections.abc import Iterable
from ctypes import POINTER, c_double, cast
from functools import cached_property
from typing import Any

from . import _abi
from ._arrays import lent_lists, text_of
from ._errors import ErrorKind, failure
from ._library import lib
from ._methods import SplitMeshMethods
from ._objects import Result
from ._page import Page
from ._points import Array, copied, pointer_and_count, reals
from ._tables import optional_numpy
from ._views import NOTEBOOK_VERTICES, Direction, picture_options
from ._workspace import call


def snap_number(snap: float | None) -> float:
    if snap is not None and snap < 0:
        message = f"snap is {snap}, but it is a share of an edge from 0 to 0.5"
        raise failure(ErrorKind.INVALID_ARGUMENT, message)
    return _abi.DEFAULT_SNAP if snap is None else float(snap)


def lent_faces(raw: _abi.mcv_curves) -> Array:
    """A copy of some faces: an array if all have as many vertices, and otherwise lists."""
    offsets = raw.offsets[: raw.count + 1]
    size = offsets[1] if raw.count else 3
    if offsets == list(range(0, size * raw.count + 1, size)):
        return copied(raw.steps, raw.count, size)
    return lent_lists(raw)


class SplitMesh(SplitMeshMethods, Result):
    """The vertices and faces after `Mesh.split`.

    Vertices and old faces are numbered as in the mesh. The old vertices keep their numbers, and the
    new ones follow. The first part of each old face takes its place among the faces.
    """

    @property
    def _count(self) -> int:
        return int(lib.mcv_split_mesh_vertex_count(self._handle))

    @property
    def _face_count(self) -> int:
        return int(lib.mcv_split_mesh_face_count(self._handle))

    @cached_property
    def vertices(self) -> Array:
        """A row for each vertex."""
        return copied(lib.mcv_split_mesh_vertices(self._handle), self._count, 3)

    @cached_property
    def old_faces(self) -> Array:
        """For each face, the face of the mesh that it lies in."""
        return copied(lib.mcv_split_mesh_old_faces(self._handle), self._face_count)

    @cached_property
    def patches(self) -> Array:
        """For each face, the piece between the curves that it belongs to, counted from 0."""
        return copied(lib.mcv_split_mesh_patches(self._handle), self._face_count)

    @cached_property
    def vertex_faces(self) -> Array:
        """For each vertex, a face of the mesh that it lies in, or 2**32 - 1 if no face has it."""
        return copied(lib.mcv_split_mesh_vertex_faces(self._handle), self._count)

    @cached_property
    def faces(self) -> Array:
        """The vertices of each face: an array if all have as many, and otherwise lists."""
        return lent_faces(lib.mcv_split_mesh_faces(self._handle))

    @cached_property
    def curves(self) -> list[list[int]]:
        """The vertices of each closed curve. On an opened mesh, they are those on its left."""
        return lent_lists(lib.mcv_split_mesh_curves(self._handle))

    @cached_property
    def arcs(self) -> list[list[int]]:
        """The vertices of each arc."""
        return lent_lists(lib.mcv_split_mesh_arcs(self._handle))

    @cached_property
    def old_vertices(self) -> Array:
        """For each vertex, three vertices of its face in `vertex_faces`, of which it is a mean."""
        return copied(lib.mcv_split_mesh_old_vertices(self._handle), self._count, 3)

    @cached_property
    def weights(self) -> Array:
        """For each vertex, the weights of those three. The first is the largest."""
        return copied(lib.mcv_split_mesh_weights(self._handle), self._count, 3)

    def interpolate(self, values: Any) -> Array:
        """Carries data from the old vertices to all the vertices, linearly over each triangle.

        `values` has a number, a row or an array for each old vertex, and so has the result.
        """
        numpy = optional_numpy()
        if numpy:
            given = numpy.atleast_1d(numpy.asarray(values, dtype=numpy.float64))
            shape, flat = given.shape[1:], array("d", given.tobytes())
            width = int(numpy.prod(shape))
        else:
            rows = list(values)
            shape = (len(rows[0]),) if rows and hasattr(rows[0], "__len__") else ()
            if shape and any(len(row) != shape[0] for row in rows):
                raise failure(ErrorKind.INVALID_ARGUMENT, "the rows of values differ in length")
            flat = reals([it for row in rows for it in row] if shape else rows, "the values")
            width = shape[0] if shape else 1
        room = (c_double * (self._count * width))()
        arguments = *pointer_and_count(flat, 1), width
        call(lib.mcv_split_mesh_interpolate, self._handle, *arguments, out=room)
        if numpy:
            return numpy.frombuffer(room).reshape(self._count, *shape)
        return copied(cast(room, POINTER(c_double)), self._count, width if shape else None)

    def viewer(
        self,
        *,
        camera: Direction = None,
        up: Direction = None,
        labels: Iterable[str] = (),
        colours: Iterable[str] = (),
    ) -> str:
        """As `Mesh.viewer`, with a colour for each patch. `labels` and `colours` are theirs."""
        options = picture_options(camera, up, labels, colours)
        return Page(text_of(self._ask(lib.mcv_split_mesh_viewer, options, out=_abi.mcv_text())))

    def picture(
        self,
        *,
        camera: Direction = None,
        up: Direction = None,
        labels: Iterable[str] = (),
        colours: Iterable[str] = (),
    ) -> str:
        """The view that the `viewer` opens on, in SVG."""
        options = picture_options(camera, up, labels, colours)
        return text_of(self._ask(lib.mcv_split_mesh_picture, options, out=_abi.mcv_text()))

    def _repr_html_(self) -> str | None:
        return Page(self.viewer())._repr_html_() if self._count <= NOTEBOOK_VERTICES else None

    def __repr__(self) -> str:
        faces = self._face_count
        return f"<SplitMesh: vertices {self._count}, faces {faces}, patches {self.patch_count}>"
