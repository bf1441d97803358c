"""Surfaces and curves as words."""

from __future__ import annotations

import operator
from collections.abc import Iterable
from typing import Any, Literal, TypeAlias

from . import _abi
from ._arrays import c_string, text_of
from ._base import Curve, Self, SurfaceBase
from ._errors import ErrorKind, failure
from ._library import lib
from ._tables import listed
from ._walks import Arc, check_kind, walks_of
from ._workspace import call

Word: TypeAlias = str | Iterable[int]
"""Text, or signed integers: `k` is the side named `k`, and `-k` its inverse."""
SurfaceWord: TypeAlias = Word | Iterable[Word]
"""A word, or one for each polygon."""
Holes: TypeAlias = Literal["all"] | Word | None


def word_text(word: Any, curve: int | None = None) -> str:
    if isinstance(word, str):
        return word
    check_kind(word, None, "the word")
    if isinstance(word, set | frozenset) and len(word) > 1:
        raise TypeError("a word must be a str or a list of signed integers, not a set")
    numbers = list(map(operator.index, listed(word, "a word that is no str")))
    if 0 in numbers:
        # Whoever counts from 0 writes the inverse of k as ~k, which we would take for -(k + 1).
        message = 'side 0 has no negative: count from 1, or write text such as "0 1 ~0 ~1"'
        raise failure(ErrorKind.BAD_WORD, message, curve=curve, step=numbers.index(0))
    return " ".join(map(str, numbers))


def _texts(words: Any) -> list[str]:
    if isinstance(words, str):
        return [words]
    return [word_text(word, curve) for curve, word in enumerate(listed(words, "the words"))]


def _surface_text(word: Any, holes: Holes) -> str:
    if not isinstance(word, str):
        parts = word if isinstance(word, set | frozenset) else listed(word, "a word that is no str")
        nested = all(isinstance(part, Iterable) and not isinstance(part, str) for part in parts)
        word = " | ".join(map(word_text, parts)) if nested else word_text(parts)
    names = (
        ""
        if holes is None
        else word_text(holes if isinstance(holes, str) else listed(holes, "holes"))
    )
    # The line break ends any comment.
    return f"{word}\n| holes: {names}" if names else word


class WordMethods(SurfaceBase):
    """Surfaces and curves as words."""

    @classmethod
    def from_polygon(cls: type[Self], word: SurfaceWord, *, holes: Holes = None) -> Self:
        """Glues polygons whose sides `word` lists counter-clockwise. Curves follow the sides.

        The word is text such as `"abAB"`, signed integers such as `[1, 2, -1, -2]`, or a list of
        those integers for each polygon. `holes` adds `| holes: ...` to it.
        """
        text = _surface_text(word, holes)
        handle = call(lib.mcv_surface_from_polygon, c_string(text), out=_abi.mcv_surface())
        return cls._made(handle, "from_polygon", word=text)

    @classmethod
    def from_rotation(cls: type[Self], word: SurfaceWord, *, holes: Holes = None) -> Self:
        """Reads `word` as the half-edges round a vertex. Curves cross the sides of its polygon."""
        text = _surface_text(word, holes)
        handle = call(lib.mcv_surface_from_rotation, c_string(text), out=_abi.mcv_surface())
        return cls._made(handle, "from_rotation", word=text)

    def curves_from_words(self, words: Iterable[Word]) -> list[list[int]]:
        """The half-edges of each word, such as `aB`, `a b^-1`, `(ab)^5` or `[1, -2]`."""
        return walks_of(self._parse(lib.mcv_curves_from_words, _texts(words)))

    def paths_from_words(self, words: Iterable[Word]) -> list[list[int]]:
        """As `curves_from_words`, for words that need not end where they started."""
        return walks_of(self._parse(lib.mcv_paths_from_words, _texts(words)))

    def spell(self, walk: Curve) -> str:
        """Writes half-edges as a word that `curves_from_words` reads back. No steps give "()"."""
        steps = self._curve(list(walk) if isinstance(walk, Arc) else walk)
        return text_of(self._ask(lib.mcv_spell, *steps, out=_abi.mcv_text()))
