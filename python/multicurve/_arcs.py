"""The words and the classes of arcs. The queries of other topics take arcs as `arcs=`."""

from collections.abc import Iterable
from ctypes import c_bool
from dataclasses import dataclass

from . import _abi
from ._arrays import listed, lists_of, numbers_of, pointer_and_length, text_of
from ._base import Curve, Ends, SurfaceBase, ends_number
from ._library import lib
from ._records import record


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

    def arcs_from_words(self, words: Iterable[str]) -> list[list[int]]:
        """`[first corner, steps..., last corner]` for each word, such as `a:bc:D` or `a::b`."""
        texts = [words] if isinstance(words, str) else listed(words, "the words")
        return lists_of(self._parse(lib.mcv_arcs_from_words, texts))

    def spell_arc(self, arc: Iterable[int]) -> str:
        """An arc as a word. The empty arc is `()`."""
        entries = pointer_and_length(arc, "the arc")
        return text_of(self._ask(lib.mcv_spell_arc, *entries, out=_abi.mcv_text()))

    def classify_arc(self, arc: Curve, *, ends: Ends = "slide") -> ArcClassification:
        """Whether one arc is trivial or simple, and its self-crossings."""
        arguments = *self._curve(arc, 0, "arc"), ends_number(ends)
        facts = self._ask(lib.mcv_classify_arc, *arguments, out=_abi.mcv_arc_classification())
        return record(ArcClassification, facts)

    def are_homotopic_arcs(self, first: Curve, second: Curve, *, ends: Ends = "slide") -> bool:
        """Whether one arc can be deformed into another, direction included."""
        both = *self._curve(first, 0, "arc"), *self._curve(second, 1, "arc")
        return self._ask(lib.mcv_are_homotopic_arcs, *both, ends_number(ends), out=c_bool()).value

    def canonical_arc_key(
        self, arc: Curve, *, ends: Ends = "slide", directed: bool = True
    ) -> tuple[int, ...]:
        """A key that is equal exactly for homotopic arcs on this surface, with the same `ends`."""
        direction = _abi.DIRECTED if directed else _abi.UNDIRECTED
        arguments = *self._curve(arc, 0, "arc"), ends_number(ends), direction
        key = self._ask(lib.mcv_canonical_arc_key, *arguments, out=_abi.mcv_array())
        return tuple(numbers_of(key))

    def canonical_path_key(self, path: Curve, *, directed: bool = True) -> tuple[int, ...]:
        """A key that is equal exactly for paths that are homotopic with their ends fixed."""
        arguments = *self._curve(path, 0, "path"), _abi.DIRECTED if directed else _abi.UNDIRECTED
        key = self._ask(lib.mcv_canonical_path_key, *arguments, out=_abi.mcv_array())
        return tuple(numbers_of(key))
