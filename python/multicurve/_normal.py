"""Simple multicurves of any length, in normal coordinates."""

from __future__ import annotations

from collections.abc import Iterable
from ctypes import c_bool
from dataclasses import dataclass
from typing import Any, TypeAlias

from . import _abi
from ._arrays import c_string, packed, pointer_and_length
from ._base import Multicurve
from ._errors import ErrorKind, failure
from ._integers import c_integer, c_integers, int_of, ints_of, taken
from ._library import lib
from ._methods import IdealTriangulationMethods
from ._surface import Surface
from ._tables import listed
from ._walks import NormalCoordinates, Walk
from ._words import Word, word_text
from ._workspace import call

Coordinates: TypeAlias = Iterable[int]
"""How often a multicurve crosses each edge."""


@dataclass(frozen=True, slots=True)
class NormalComponent:
    """One connected curve of a multicurve."""

    normal_coordinates: list[int]
    """The coordinates of one copy."""
    copies: int
    peripheral: bool
    """It goes round one puncture."""
    separating: bool
    """It cuts the surface in two. A peripheral curve does."""


def _given(coordinates: Coordinates) -> Any:
    return c_integers(coordinates, "the coordinates")


class IdealTriangulation(IdealTriangulationMethods):
    """A triangulation of a connected surface with its holes as punctures. It is immutable.

    On it a multicurve, any number of simple curves that do not cross, is a list of `int`: how often
    it crosses each edge. A query costs by their digits, not by the length of the curves.

    >>> disc = IdealTriangulation(Surface.disc(3))
    >>> pair = disc.coordinates_from_curves("c1 c2")
    >>> disc.intersection_number_between(pair, disc.apply(pair, "(s1 S2)^50"))
    708449696358523830150
    """

    def __init__(self, surface: Surface) -> None:
        if not isinstance(surface, Surface):
            raise TypeError("give a Surface, or call IdealTriangulation.from_half_edges")
        out = _abi.mcv_ideal_triangulation()
        self._handle = call(lib.mcv_ideal_triangulation_new, surface._handle, out=out)
        self._surface = surface

    @classmethod
    def from_half_edges(cls, next: Iterable[int]) -> IdealTriangulation:
        """A triangulation of your own, as in `Surface.from_half_edges`. Its vertices are punctures.

        Walks are those of its dual: step `h` crosses half-edge `h` into the triangle on its left.
        """
        made, next = object.__new__(cls), packed(next, "next")
        function, out = lib.mcv_ideal_triangulation_from_half_edges, _abi.mcv_ideal_triangulation()
        made._handle = call(function, *pointer_and_length(next, "next"), out=out)
        made._surface = Surface.from_half_edges(next).dual("all")
        return made

    def __repr__(self) -> str:
        [part] = self._surface.components
        return f"<IdealTriangulation: genus {part.genus}, punctures {part.holes}>"

    def __reduce__(self) -> tuple[Any, ...]:
        # The dual of a triangulation gives that triangulation back.
        return type(self), (self._surface,)

    @property
    def surface(self) -> Surface:
        """The surface whose walks it takes and gives."""
        return self._surface

    @property
    def next(self) -> tuple[int, ...]:
        """For each half-edge, the one that follows it round its triangle."""
        return tuple(lib.mcv_ideal_triangulation_next(self._handle)[: 2 * self.edges])

    def twist(
        self, coordinates: Coordinates, along: Coordinates | Walk | Multicurve, power: int = 1
    ) -> list[int]:
        """Twists a multicurve `power` times along each curve of another, copies included.

        A positive twist turns right. The power may be of any size, but the time is linear in the
        coordinates of `along`. A plain list of integers there is coordinates. It may also be a
        word, a `Walk`, or a list of words and walks.
        """
        if isinstance(along, str | Walk):
            along = [along]
        items: Any = along if isinstance(along, set | frozenset) else listed(along, "along")
        if isinstance(items, list) and items and isinstance(items[0], Iterable):
            items = self.coordinates_from_curves(items)
        given = _given(coordinates), c_integers(items, "along"), c_integer(power)
        out = self._ask(lib.mcv_ideal_triangulation_twist, *given, out=_abi.mcv_integer_list())
        return NormalCoordinates(taken(out))

    def apply(self, coordinates: Coordinates, word: Word, *, along: Multicurve = ()) -> list[int]:
        """Applies a word, as in `Surface.apply`.

        `along` is a list of curves, in which a plain list of integers is a walk. A curve may also
        be a word, or the `NormalCoordinates` of one curve.
        """
        given = _given(coordinates), c_string(word_text(word)), self._axes(along)
        out = self._ask(lib.mcv_ideal_triangulation_apply, *given, out=_abi.mcv_integer_list())
        return NormalCoordinates(taken(out))

    def are_same_mapping_class(self, first: Word, second: Word, *, along: Multicurve = ()) -> bool:
        """Whether two such words are the same mapping class.

        Holes are punctures, so a twist round one is trivial. Only the rim of a disc is held fixed:
        there this is equality of braids.
        """
        given = c_string(word_text(first, 0)), c_string(word_text(second, 1)), self._axes(along)
        function = lib.mcv_ideal_triangulation_are_same_mapping_class
        return self._ask(function, *given, out=c_bool()).value

    def _axes(self, along: Any) -> Any:
        """The curves that `t0`, `t1`, ... twist along, as an `mcv_curves`."""
        is_one = isinstance(along, Walk | NormalCoordinates)
        items = [along] if is_one else self._surface._items_of(along, "curve")
        if isinstance(items, list):
            items = [self._walk(item, index) for index, item in enumerate(items)]
        return self._surface._curves(items)

    def _walk(self, curve: Any, index: int) -> Any:
        if not isinstance(curve, NormalCoordinates):
            return curve
        if (count := sum(it.copies for it in self.components(curve))) > 1:
            message = f"curve {index} of `along` must be one curve, but its coordinates hold more"
            raise failure(ErrorKind.INVALID_ARGUMENT, message, curve=index)
        return self.curves_from_coordinates(curve)[0] if count else []

    def intersection_matrix(self, multicurves: Iterable[Coordinates]) -> list[list[int]]:
        """The intersection number of each pair. The diagonal is zero."""
        items = enumerate(listed(multicurves, "the multicurves"))
        given = [c_integers(item, f"multicurve {index}") for index, item in items]
        function, count = lib.mcv_ideal_triangulation_intersection_matrix, len(given)
        structs = (_abi.mcv_integers * count)(*given)
        flat = taken(self._ask(function, structs, count, out=_abi.mcv_integer_list()))
        return [flat[row * count : (row + 1) * count] for row in range(count)]

    def components(self, coordinates: Coordinates) -> list[NormalComponent]:
        """The distinct connected curves of a multicurve, in the order of their coordinates."""
        out = _abi.mcv_normal_component_list()
        call(lib.mcv_ideal_triangulation_components, self._handle, _given(coordinates), out=out)
        items = (_abi.mcv_normal_component * lib.mcv_normal_component_list_items(out, None, 0))()
        lib.mcv_normal_component_list_items(out, items, len(items))
        return [
            NormalComponent(
                NormalCoordinates(ints_of(it.normal_coordinates)),
                int_of(it.copies),
                it.peripheral,
                it.separating,
            )
            for it in items
        ]
