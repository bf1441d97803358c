"""What the topics of `Surface` share: the handle, the recipe, and curves as C takes them."""

from __future__ import annotations

from collections.abc import Iterable
from ctypes import c_char_p
from typing import Any, TypeAlias, TypeVar

from . import _abi
from ._arrays import Curves, c_string, flatten, listed, lists_of, pointer_and_length
from ._errors import Error, ErrorKind, locate
from ._library import lib
from ._pickles import Portable, Recipe, kept
from ._workspace import Out, call

Curve: TypeAlias = str | Iterable[int]
"""A word, or half-edges."""
Multicurve: TypeAlias = str | Iterable[Curve] | Curves
"""A list of curves. One word stands for the list of that word."""
Lists: TypeAlias = Iterable[Iterable[int]] | Curves
Self = TypeVar("Self", bound="SurfaceBase")


class SurfaceBase(Portable):
    """Each topic derives from this, and `Surface` from them all."""

    _MADE = ("_handle", "_recipe")

    def __init__(self, handle: _abi.mcv_surface) -> None:
        if not isinstance(handle, _abi.mcv_surface):
            raise TypeError("make a surface with Surface.from_polygon, Surface.from_faces, ...")
        self._handle = handle
        self._recipe: Recipe = ()

    @classmethod
    def _made(cls: type[Self], handle: _abi.mcv_surface, method: str, /, **arguments: Any) -> Self:
        """The surface that the public call `Surface.method(**arguments)` made, and makes again."""
        surface = cls(handle)
        surface._recipe = ((method, {name: kept(value) for name, value in arguments.items()}),)
        return surface

    def _derived(self: Self, handle: _abi.mcv_surface, method: str, /, **arguments: Any) -> Self:
        """As `_made`, for the call `self.method(**arguments)`."""
        surface = self._made(handle, method, **arguments)
        surface._recipe = self._recipe and self._recipe + surface._recipe
        return surface

    def _ask(self, function: Any, *arguments: object, out: Out) -> Out:
        return call(function, self._handle, *arguments, out=out)

    def _convert(self, function: Any, *arguments: object) -> list[list[int]]:
        return lists_of(self._ask(function, *arguments, out=_abi.mcv_curve_list()))

    def _items(self, function: Any, struct: Any) -> Any:
        items = (struct * function(self._handle, None, 0))()
        function(self._handle, items, len(items))
        return items

    def _parse(self, reader: Any, words: Iterable[str]) -> _abi.mcv_curve_list:
        encoded = list(map(c_string, words))
        pointers = (c_char_p * len(encoded))(*encoded)
        return self._ask(reader, pointers, len(encoded), out=_abi.mcv_curve_list())

    def _curves(
        self, curves: Multicurve, reader: Any = lib.mcv_curves_from_words, noun: str = "curve"
    ) -> Any:
        """An `mcv_curves` that keeps its memory alive."""
        if isinstance(curves, Curves) or getattr(curves, "ndim", None) == 2:
            return _half_edges(curves, noun)
        items = [curves] if isinstance(curves, str) else listed(curves, f"the {noun}s")
        if not any(isinstance(item, str) for item in items):
            return _half_edges(items, noun)
        # Words keep their places in the list, so that a message names the right curve.
        parsed = self._parse(reader, (item if isinstance(item, str) else "()" for item in items))
        if all(isinstance(item, str) for item in items):
            raw = lib.mcv_curve_list_curves(parsed)
            raw.owner = parsed
            return raw
        pairs = zip(items, lists_of(parsed), strict=True)
        return _half_edges([walk if isinstance(it, str) else it for it, walk in pairs], noun)

    def _two_sets(self, first: Multicurve, second: Multicurve) -> list[Any]:
        both = []
        for index, curves in enumerate((first, second)):
            try:
                both.append(self._curves(curves))
            except Error as error:
                locate(error, set=index)
                raise
        return both

    def _curve(
        self, curve: Curve, index: int = 0, reader: Any = lib.mcv_curves_from_words
    ) -> tuple[Any, int]:
        """A pointer that keeps its memory alive, and a length. `index` is 1 for a second curve."""
        if isinstance(curve, str):
            raw = self._curves(["()"] * index + [curve], reader)
            return raw.steps, raw.offsets[index + 1]  # A field keeps its struct alive.
        try:
            return pointer_and_length(curve, "the curve")
        except Error as error:
            locate(error, curve=index)
            raise _advised(error) from None


def _half_edges(curves: Any, noun: str) -> Any:
    try:
        return flatten(curves, noun)._raw
    except Error as error:
        raise _advised(error) from None


def _advised(error: Error) -> Error:
    if error.kind is ErrorKind.OUT_OF_RANGE:
        advice = "a list holds half-edges, and curves_from_words reads signed integers as a word"
        error.args = (f"{error}; {advice}",)
    return error
