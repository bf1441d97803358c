"""What the topics of `Surface` share: the handle, the recipe, and curves as C takes them."""

from __future__ import annotations

from collections.abc import Iterable
from ctypes import sizeof
from itertools import chain
from typing import Any, Literal, TypeAlias, TypeVar

from . import _abi
from ._arrays import Curves, c_strings, flatten, lent_lists, lists_of, pointer_and_length
from ._errors import Error, ErrorKind, failure, locate
from ._library import lib
from ._objects import Object
from ._pickles import Portable, Recipe, kept
from ._tables import is_numpy, listed, unwrapped
from ._walks import Arc, CurvesWithArcs, Walk, check_kind, check_kinds, ends_number, ends_of
from ._walks import Ends as Ends

Curve: TypeAlias = str | Iterable[int]
"""A word, or half-edges."""
Multicurve: TypeAlias = str | Iterable[Curve] | Curves | CurvesWithArcs
"""A list of curves, one word, or a result such as a `Drawing`, which brings its arcs along."""
Lists: TypeAlias = Iterable[Iterable[int]] | Curves
CycleKind: TypeAlias = Literal["non-contractible", "non-separating", "non-peripheral"]
Self = TypeVar("Self", bound="SurfaceBase")

_READERS = {
    "curve": lib.mcv_curves_from_words,
    "path": lib.mcv_paths_from_words,
    "arc": lib.mcv_arcs_from_words,
}
_CYCLE_KINDS = {
    "non-contractible": _abi.CYCLE_NON_CONTRACTIBLE,
    "non-separating": _abi.CYCLE_NON_SEPARATING,
    "non-peripheral": _abi.CYCLE_NON_PERIPHERAL,
}


def cycle_kind_number(kind: CycleKind) -> int:
    if not isinstance(kind, str) or kind not in _CYCLE_KINDS:
        kinds = " or ".join(map(repr, _CYCLE_KINDS))
        raise failure(
            ErrorKind.INVALID_ARGUMENT, f"kind must be {kinds}; give weights as weights=..."
        )
    return _CYCLE_KINDS[kind]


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

    def _convert(self, function: Any, *arguments: object) -> _abi.mcv_curve_list:
        return self._ask(function, *arguments, out=_abi.mcv_curve_list())

    def _parse(self, reader: Any, words: list[str]) -> _abi.mcv_curve_list:
        pointers = c_strings(words, "arc" if reader is lib.mcv_arcs_from_words else "curve")
        return self._ask(reader, pointers, len(words), out=_abi.mcv_curve_list())

    def _items_of(self, curves: Any, noun: str) -> Any:
        """`Curves`, a NumPy array with a curve in each row, or a list of words and walks."""
        if isinstance(curves, list | Curves):
            return curves
        if isinstance(curves, CurvesWithArcs):
            closed, arcs = self._opened(curves)
            if closed if noun == "arc" else arcs:
                name = "arcs" if noun == "arc" else "curves"
                message = f"only {name} can go here: give the {type(curves).__name__}'s `{name}`"
                raise failure(ErrorKind.INVALID_ARGUMENT, message)
            return arcs if noun == "arc" else closed
        curves = unwrapped(curves, f"the {noun}s")
        if is_numpy(curves) and curves.ndim == 2:
            return curves
        return [curves] if isinstance(curves, str) else listed(curves, f"the {noun}s")

    def _opened(self, result: Any) -> tuple[Any, Any]:
        """The curves and the arcs of a result. One that knows its surface must be on this one."""
        if isinstance(result, Object) and not self._has_map_of(result._walked()):
            message = f"the {type(result).__name__} is on a different surface: ask its `surface`"
            raise failure(ErrorKind.INVALID_ARGUMENT, message)
        return result.curves, result.arcs

    def _has_map_of(self: Any, other: Any) -> bool:
        if self._handle.value == other._handle.value:
            return True
        return all(getattr(self, it) == getattr(other, it) for it in ("holes", "pins", "next"))

    def _curves(self, curves: Multicurve, noun: str = "curve") -> Any:
        """An `mcv_curves` that keeps its memory alive. `noun` is "curve", "path" or "arc"."""
        items = self._items_of(curves, noun)
        if not isinstance(items, list):
            return _half_edges(items, noun)
        kinds = set(map(type, items))
        check_kinds(items, kinds, Arc if noun == "arc" else Walk, noun)
        are_words = {issubclass(kind, str) for kind in kinds}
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

    def _parts(self, curves: Multicurve, arcs: Multicurve) -> tuple[Any, Any]:
        """Takes the arcs out of a result that was given whole. Any others follow them."""
        # Most calls have no arcs, and many are short.
        more = () if isinstance(arcs, tuple) and not arcs else self._items_of(arcs, "arc")
        if not isinstance(curves, CurvesWithArcs):
            return curves, more
        closed, own = self._opened(curves)
        return closed, [*own, *(lent_lists(more._raw) if isinstance(more, Curves) else more)]

    def _ends(self, ends: Ends | None, *lists_of_arcs: Any) -> Ends:
        """As `ends_of`. Where every hole is a pin, the arcs cannot disagree."""
        lists = [it for it in lists_of_arcs if isinstance(it, list)]
        try:
            return ends_of(ends, chain(*lists))
        except Error:
            if lib.mcv_surface_pin_count(self._handle) < lib.mcv_surface_hole_count(self._handle):
                raise
            return "slide"

    def _with_arcs(
        self, curves: Multicurve, arcs: Multicurve, ends: Ends | None, noun: str = "curve"
    ) -> Any:
        """An `mcv_curves_with_arcs` that keeps its memory alive."""
        curves, arcs = self._parts(curves, arcs)
        closed = self._curves(curves, noun)
        raw: Any = _abi.mcv_curves_with_arcs(sizeof(_abi.mcv_curves_with_arcs), closed)
        raw.owners = [closed]
        if not isinstance(arcs, tuple):
            raw.arcs = lists = self._curves(arcs, "arc")
            raw.owners.append(lists)
            ends = self._ends(ends, arcs)
        if ends is not None:
            raw.ends = ends_number(ends)
        return raw

    def _two_sets(self, *sets: tuple[Multicurve, Multicurve], ends: Ends | None) -> list[Any]:
        """As `_with_arcs` for each set, with the same `ends` in both."""
        both, arcs = [], []
        for index, given in enumerate(sets):
            try:
                parts = self._parts(*given)
                both.append(self._with_arcs(*parts, "slide"))
            except Error as error:
                locate(error, set=index)
                raise
            arcs.append(parts[1])
        both[0].ends = both[1].ends = ends_number(self._ends(ends, *arcs))
        return both

    def _curve(self, curve: Curve, index: int = 0, noun: str = "curve") -> tuple[Any, int]:
        """A pointer that keeps its memory alive, and a length. `index` is 1 for a second curve."""
        if isinstance(curve, str):
            raw = self._curves(["()"] * index + [curve], noun)
            return raw.steps, raw.offsets[index + 1]  # A field keeps its struct alive.
        try:
            check_kind(curve, Arc if noun == "arc" else Walk, f"the {noun}")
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
