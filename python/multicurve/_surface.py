"""`Surface`: what it says about itself, and the list of its topics."""

from __future__ import annotations

from functools import cached_property
from typing import Any

from ._arcs import ArcMethods
from ._batches import BatchMethods
from ._census import CensusMethods
from ._crossings import CrossingMethods
from ._cutting import CuttingMethods
from ._drawing import LaneMethods
from ._dual import DualMethods
from ._intersection import IntersectionMethods
from ._library import lib
from ._meshes import FaceMethods
from ._methods import SurfaceMethods
from ._pickles import Recipe
from ._pictures import PictureMethods
from ._topology import TopologyMethods
from ._twists import TwistMethods
from ._words import WordMethods


class Surface(
    ArcMethods,
    BatchMethods,
    CensusMethods,
    CrossingMethods,
    CuttingMethods,
    LaneMethods,
    DualMethods,
    IntersectionMethods,
    FaceMethods,
    PictureMethods,
    TopologyMethods,
    TwistMethods,
    WordMethods,
    SurfaceMethods,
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

    @cached_property
    def next(self) -> tuple[int, ...]:
        """For each half-edge, the one that follows it round its face."""
        count = lib.mcv_surface_half_edge_count(self._handle)
        return tuple(lib.mcv_surface_next(self._handle)[:count])
