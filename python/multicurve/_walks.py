"""Lists of integers that know what they stand for.

Half-edges, vertices and normal coordinates all look alike, and one kind taken for another gives a
wrong answer as often as an error. So what the library returns says which it is.
"""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any, Literal, TypeAlias

from . import _abi
from ._arrays import lent_lists, lists_of
from ._errors import ErrorKind, failure
from ._tables import listed, unwrapped

Ends: TypeAlias = Literal["slide", "fixed"]
"""Whether the ends of arcs may go round their holes. On a pin they always may."""

_ENDS = {"slide": _abi.ENDS_SLIDE, "fixed": _abi.ENDS_FIXED}


class Walk(list[int]):
    """The half-edges of a closed curve or a path. It is a list in every other way."""

    __slots__ = ()

    def copy(self) -> Walk:
        return Walk(self)


class Arc(list[int]):
    """`[first corner, steps..., last corner]`. It is a list in every other way.

    `ends` is what its ends could do in the call that returned it, if that call took `ends`. A query
    that is not told otherwise keeps to that.
    """

    __slots__ = ("ends",)

    def __init__(self, entries: Iterable[int] = (), ends: Ends | None = None) -> None:
        super().__init__(entries)
        self.ends = ends

    def copy(self) -> Arc:
        return Arc(self, self.ends)

    def __reduce__(self) -> tuple[Any, ...]:
        return Arc, (list(self), self.ends)


class NormalCoordinates(list[int]):
    """How often a multicurve crosses each edge. It is a list in every other way."""

    __slots__ = ()

    def copy(self) -> NormalCoordinates:
        return NormalCoordinates(self)


class CurvesWithArcs:
    """A result that has `curves` and `arcs` as walks, and that queries take whole."""

    __slots__ = ()


_KINDS: dict[type, str] = {
    Walk: "the half-edges of a curve or a path",
    Arc: "an arc, which goes in `arcs=`",
    NormalCoordinates: "normal coordinates, which `curves_from_coordinates` turns into walks",
}


def check_kind(item: object, wanted: type | None, what: str, **place: int) -> None:
    """Refuses a list that says that it is something else. A plain list passes for anything."""
    if type(item) in _KINDS and type(item) is not wanted:
        message = f"{what} is of the wrong kind: it is {_KINDS[type(item)]}"
        raise failure(ErrorKind.INVALID_ARGUMENT, message, **place)


def check_kinds(items: list[Any], kinds: set[type], wanted: type | None, noun: str) -> None:
    """As `check_kind` for each item, where `kinds` are their types."""
    if not (kinds - {wanted}).isdisjoint(_KINDS):
        part = "arc" if noun == "arc" else "curve"
        for index, item in enumerate(items):
            check_kind(item, wanted, f"{noun} {index}", **{part: index})


def plain_lists(lists: Any, noun: str) -> Any:
    """Checks lists of vertices or of faces."""
    lists = unwrapped(lists, f"the {noun}s")
    if isinstance(lists, Iterable) and not hasattr(lists, "ndim"):
        lists = listed(lists, f"the {noun}s")
        check_kinds(lists, set(map(type, lists)), None, noun)
    return lists


def ends_number(ends: Ends) -> int:
    if ends not in _ENDS:
        raise failure(ErrorKind.INVALID_ARGUMENT, f'ends must be "slide" or "fixed", not {ends!r}')
    return _ENDS[ends]


def ends_name(number: int) -> Ends:
    return "fixed" if number == _abi.ENDS_FIXED else "slide"


def ends_of(ends: Ends | None, arcs: Iterable[Any], default: Ends = "slide") -> Ends:
    """What the caller has asked for, or else what the arcs had in the results that hold them."""
    if ends is not None:
        return ends
    known = {getattr(arc, "ends", None) for arc in arcs} - {None}
    if len(known) > 1:
        message = 'some arcs had fixed ends and some sliding ones: give ends="fixed" or "slide"'
        raise failure(ErrorKind.INVALID_ARGUMENT, message)
    return next(iter(known), None) or default


def lent_walks(curves: _abi.mcv_curves) -> list[list[int]]:
    return list(map(Walk, lent_lists(curves)))


def lent_arcs(arcs: _abi.mcv_curves, ends: Ends | None) -> list[list[int]]:
    return [Arc(entries, ends) for entries in lent_lists(arcs)]


def walks_of(handle: _abi.mcv_curve_list) -> list[list[int]]:
    return list(map(Walk, lists_of(handle)))


def arcs_of(handle: _abi.mcv_curve_list) -> list[list[int]]:
    return list(map(Arc, lists_of(handle)))
