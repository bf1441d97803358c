"""Cuts."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from . import _abi
from ._arrays import split
from ._base import Multicurve, SurfaceBase
from ._library import lib


@dataclass(frozen=True, slots=True)
class CutMesh:
    """The faces of a surface after `cut`, over new vertices that count from 0."""

    faces: list[list[int]]
    """The new vertices of each face. Those of a mesh keep their order, corner for corner."""
    old_vertices: list[int]
    """For each new vertex, the old one that it is a copy of."""
    old_faces: list[int]
    """For each face, its number in the mesh, or on another surface its least half-edge."""


class CuttingMethods(SurfaceBase):
    """Cuts."""

    def cut(self, walks: Multicurve = (), *, arcs: Multicurve = ()) -> CutMesh:
        """Cuts along every edge of some walks and arcs. The walks may be open, as `seams` are."""
        raw = self._with_arcs(walks, arcs, "fixed", "path")
        handle = self._ask(lib.mcv_cut, raw, self._written_faces(), out=_abi.mcv_cut_mesh())
        faces, count = lib.mcv_cut_mesh_faces(handle), lib.mcv_cut_mesh_vertex_count(handle)
        old_vertices = lib.mcv_cut_mesh_old_vertices(handle)[:count]
        old_faces = lib.mcv_cut_mesh_old_faces(handle)[: faces.count]
        return CutMesh(split(faces, faces.steps), old_vertices, old_faces)

    def _written_faces(self) -> Any:
        """The faces as they were given, if this is a mesh, pinned or not."""
        if {method for method, _ in self._recipe} - {"pin"} == {"from_welded_faces"}:
            return self._recipe[0][1]["faces"]._raw
        return None
