"""`Surface`: what it says about itself, and the list of its topics."""

from __future__ import annotations

from collections.abc import Iterable
from functools import cached_property
from typing import Any

from . import _abi
from ._arcs import ArcMethods
from ._arrays import chosen, optional, packed, pointer_and_length, uint32
from ._base import Self
from ._batches import BatchMethods
from ._census import CensusMethods
from ._crossings import CrossingMethods
from ._cutting import CuttingMethods
from ._cycles import CycleMethods
from ._drawing import DrawingMethods
from ._dual import DualMethods
from ._intersection import IntersectionMethods
from ._library import lib
from ._meshes import MeshMethods
from ._pickles import Recipe
from ._pictures import PictureMethods
from ._pins import PinMethods
from ._records import Component, record
from ._topology import TopologyMethods
from ._twists import TwistMethods
from ._words import WordMethods
from ._workspace import call


class Surface(
    ArcMethods,
    BatchMethods,
    CensusMethods,
    CrossingMethods,
    CuttingMethods,
    CycleMethods,
    DrawingMethods,
    DualMethods,
    IntersectionMethods,
    MeshMethods,
    PictureMethods,
    PinMethods,
    TopologyMethods,
    TwistMethods,
    WordMethods,
):
    """A map, prepared once for any number of queries and threads. It is immutable.

    Make one with `from_polygon`, `from_rotation`, `standard`, `from_faces` or `from_half_edges`. A
    curve is a list of half-edges or, on a surface made from a word, a word.

    Queries about several curves also take `arcs`, each `[first corner, steps..., last corner]` or a
    word such as `a:bc:D`. Their `ends` either `"slide"` round their holes or stay `"fixed"`.
    """

    def __repr__(self) -> str:
        parts = [f"genus {part.genus}, holes {part.holes}" for part in self.components]
        return f"<Surface: {'; '.join(parts) if len(parts) < 4 else f'{len(parts)} components'}>"

    def _origin(self) -> tuple[Any, Recipe]:
        if not self._recipe:
            raise TypeError("cannot pickle a Surface that was made from a bare handle")
        return Surface, self._recipe

    @classmethod
    def from_half_edges(cls: type[Self], next: Iterable[int], holes: Iterable[int] = ()) -> Self:
        """The map in which `next[h]` follows half-edge `h` round the face on its left.

        The twin of `h` is `h ^ 1`. Each of `holes` names a face that is a hole, by a half-edge.
        """
        next, holes = packed(next, "next"), chosen(holes, "holes")
        arrays = (*pointer_and_length(next, "next"), *pointer_and_length(holes, "holes"))
        handle = call(lib.mcv_surface_from_half_edges, *arrays, out=_abi.mcv_surface())
        return cls._made(handle, "from_half_edges", next=next, holes=holes)

    @cached_property
    def components(self) -> tuple[Component, ...]:
        """The connected components, in the order of their least half-edges."""
        structs = self._items(lib.mcv_surface_components, _abi.mcv_component)
        return tuple(record(Component, struct) for struct in structs)

    @property
    def genus(self) -> int | None:
        """The genus, if the surface is connected. Otherwise see `components`."""
        return optional(lib.mcv_surface_genus(self._handle))

    @cached_property
    def next(self) -> tuple[int, ...]:
        """For each half-edge, the one that follows it round its face."""
        count = lib.mcv_surface_half_edge_count(self._handle)
        return tuple(lib.mcv_surface_next(self._handle)[:count])

    @cached_property
    def holes(self) -> tuple[int, ...]:
        """The half-edges that name the holes."""
        count = lib.mcv_surface_hole_count(self._handle)
        return tuple(lib.mcv_surface_holes(self._handle)[:count])

    def origin(self, half_edge: int) -> int | None:
        """The vertex that a half-edge leaves, if any. On the dual of a mesh it is a face."""
        return optional(lib.mcv_surface_origin(self._handle, uint32(half_edge, "half_edge")))
