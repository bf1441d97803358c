"""The words and the classes of arcs. The queries of other topics take arcs as `arcs=`."""

from collections.abc import Iterable
from dataclasses import dataclass

from ._arrays import lists_of
from ._base import Multicurve, SurfaceBase
from ._library import lib
from ._tables import listed
from ._walks import Walk, arcs_of


@dataclass(frozen=True, slots=True)
class ArcClassification:
    """Facts about the homotopy class of one arc."""

    trivial: bool
    """It can shrink to a point. With fixed ends, both must be in one corner for that."""
    simple: bool
    """It can be drawn without crossing itself. A trivial arc can."""
    crossings: int
    """The fewest crossings that it can have with itself."""


class ArcMethods(SurfaceBase):
    """The words and the classes of arcs."""

    def vertex_paths(self, arcs: Multicurve) -> list[list[int]]:
        """The vertices that each arc or path goes through, from its first to its last.

        A pin comes once for each vertex of its ring that the arc visits. On the dual of a mesh, the
        lists are those that `arcs_from_faces` reads.
        """
        items = self._items_of(arcs, "arc")
        if isinstance(items, list):
            items = [list(it) if isinstance(it, Walk) else it for it in items]
        return lists_of(self._convert(lib.mcv_vertex_paths, self._curves(items, "arc")))

    def arcs_from_words(self, words: Iterable[str]) -> list[list[int]]:
        """`[first corner, steps..., last corner]` for each word, such as `a:bc:D` or `a::b`."""
        texts = [words] if isinstance(words, str) else listed(words, "the words")
        return arcs_of(self._parse(lib.mcv_arcs_from_words, texts))
