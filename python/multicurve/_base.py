"""What the topics of `Surface` share: the handle, the recipe, and curves as C takes them."""

from __future__ import annotations

from collections.abc import Iterable
from ctypes import sizeof
from typing import Any, Literal, TypeAlias, TypeVar

from . import _abi
from ._arrays import Curves, c_strings, flatten, listed, lists_of, pointer_and_length
from ._errors import Error, ErrorKind, failure, locate
from ._library import lib
from ._objects import Object
from ._pickles import Portable, Recipe, kept

Curve: TypeAlias = str | Iterable[int]
"""A word, or half-edges."""
Multicurve: TypeAlias = str | Iterable[Curve] | Curves
"""A list of curves. One word stands for the list of that word."""
Lists: TypeAlias = Iterable[Iterable[int]] | Curves
Ends: TypeAlias = Literal["slide", "fixed"]
"""Whether the ends of arcs may go round their holes. On a pin they always may."""
CycleKind: TypeAlias = Literal["non-contractible", "non-separating"]
Self = TypeVar("Self", bound="SurfaceBase")

_READERS = {
    "curve": lib.mcv_curves_from_words,
    "path": lib.mcv_paths_from_words,
    "arc": lib.mcv_arcs_from_words,
}
_ENDS = {"slide": _abi.ENDS_SLIDE, "fixed": _abi.ENDS_FIXED}
_CYCLE_KINDS = {
    "non-contractible": _abi.CYCLE_NON_CONTRACTIBLE,
    "non-separating": _abi.CYCLE_NON_SEPARATING,
}


def cycle_kind_number(kind: CycleKind) -> int:
    if not isinstance(kind, str) or kind not in _CYCLE_KINDS:
        kinds = " or ".join(map(repr, _CYCLE_KINDS))
        raise failure(
            ErrorKind.INVALID_ARGUMENT, f"kind must be {kinds}; give weights as weights=..."
        )
    return _CYCLE_KINDS[kind]


def ends_of(ends: Ends | None, arcs: list[Any]) -> Ends:
    return "slide" if ends is None else ends


def ends_number(ends: Ends) -> int:
    if ends not in _ENDS:
        raise failure(ErrorKind.INVALID_ARGUMENT, f'ends must be "slide" or "fixed", not {ends!r}')
    return _ENDS[ends]


class SurfaceBase(Object, Portable):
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

    @classmethod
    def _lent_by(cls, owner: Any) -> Any:
        """The first step of the recipe of a surface that a mesh or its traced curves hold."""
        return owner.surface

    def _convert(self, function: Any, *arguments: object) -> list[list[int]]:
        return lists_of(self._ask(function, *arguments, out=_abi.mcv_curve_list()))

    def _parse(self, reader: Any, words: list[str]) -> _abi.mcv_curve_list:
        pointers = c_strings(words, "arc" if reader is lib.mcv_arcs_from_words else "curve")
        return self._ask(reader, pointers, len(words), out=_abi.mcv_curve_list())

    def _curves(self, curves: Multicurve, noun: str = "curve") -> Any:
        """An `mcv_curves` that keeps its memory alive. `noun` is "curve", "path" or "arc"."""
        if isinstance(curves, Curves) or getattr(curves, "ndim", None) == 2:
            return _half_edges(curves, noun)
        items = [curves] if isinstance(curves, str) else listed(curves, f"the {noun}s")
        are_words = {issubclass(kind, str) for kind in set(map(type, items))}
        if True not in are_words:
            return _half_edges(items, noun)
        if False not in are_words:
            parsed = self._parse(_READERS[noun], items)
            raw = lib.mcv_curve_list_curves(parsed)
            raw.owner = parsed
            return raw
        # Words keep their places in the list, so that a message names the right curve.
        words = [item if isinstance(item, str) else "()" for item in items]
        parsed = self._parse(_READERS[noun], words)
        pairs = zip(items, lists_of(parsed), strict=True)
        return _half_edges([walk if isinstance(it, str) else it for it, walk in pairs], noun)

    def _with_arcs(self, curves: Multicurve, arcs: Multicurve, ends: Ends | None) -> Any:
        """An `mcv_curves_with_arcs` that keeps its memory alive."""
        closed = self._curves(curves)
        raw: Any = _abi.mcv_curves_with_arcs(sizeof(_abi.mcv_curves_with_arcs), closed)
        raw.ends, raw.owners = ends_number(ends_of(ends, [])), [closed]
        if not isinstance(arcs, tuple) or arcs:  # Most calls have none, and many are short.
            raw.arcs = lists = self._curves(arcs, "arc")
            raw.owners.append(lists)
        return raw

    def _two_sets(self, *sets: tuple[Multicurve, Multicurve], ends: Ends | None) -> list[Any]:
        both = []
        for index, (curves, arcs) in enumerate(sets):
            try:
                both.append(self._with_arcs(curves, arcs, ends))
            except Error as error:
                locate(error, set=index)
                raise
        return both

    def _curve(self, curve: Curve, index: int = 0, noun: str = "curve") -> tuple[Any, int]:
        """A pointer that keeps its memory alive, and a length. `index` is 1 for a second curve."""
        if isinstance(curve, str):
            raw = self._curves(["()"] * index + [curve], noun)
            return raw.steps, raw.offsets[index + 1]  # A field keeps its struct alive.
        try:
            return pointer_and_length(curve, f"the {noun}")
        except Error as error:
            locate(error, **{"arc" if noun == "arc" else "curve": index})
            raise _advised(error, noun) from None


def _half_edges(curves: Any, noun: str) -> Any:
    try:
        return flatten(curves, noun)._raw
    except Error as error:
        raise _advised(error, noun) from None


def _advised(error: Error, noun: str) -> Error:
    if error.kind is ErrorKind.OUT_OF_RANGE and noun != "arc":
        advice = f"a list holds half-edges, and {noun}s_from_words reads signed integers as a word"
        error.args = (f"{error}; {advice}",)
    return error
