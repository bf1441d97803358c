"""Simple multicurves of any length, in normal coordinates."""

from __future__ import annotations

from collections.abc import Iterable
from ctypes import c_bool
from dataclasses import dataclass
from typing import Any, TypeAlias

from . import _abi
from ._arrays import c_string, listed, lists_of, packed, pointer_and_length
from ._base import Ends, Multicurve
from ._integers import c_integer, c_integers, int_of, ints_of, taken
from ._library import lib
from ._surface import Surface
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


class IdealTriangulation:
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
    def edges(self) -> int:
        """The number of edges, and so of normal coordinates."""
        return int(lib.mcv_ideal_triangulation_edges(self._handle))

    @property
    def next(self) -> tuple[int, ...]:
        """For each half-edge, the one that follows it round its triangle."""
        return tuple(lib.mcv_ideal_triangulation_next(self._handle)[: 2 * self.edges])

    def _ask(self, function: Any, *arguments: object) -> list[int]:
        return taken(call(function, self._handle, *arguments, out=_abi.mcv_integer_list()))

    def coordinates_from_curves(self, curves: Multicurve) -> list[int]:
        """The one multicurve that all these closed curves make. They must not cross."""
        function = lib.mcv_ideal_triangulation_coordinates_from_curves
        return self._ask(function, self._surface._curves(curves))

    def curves_from_coordinates(self, coordinates: Coordinates) -> list[list[int]]:
        """A closed walk for each copy of each component."""
        function, out = lib.mcv_ideal_triangulation_curves_from_coordinates, _abi.mcv_curve_list()
        return lists_of(call(function, self._handle, _given(coordinates), out=out))

    def coordinates_from_dynnikov(self, dynnikov: Iterable[int]) -> list[int]:
        """On a disc, from all the a and then all the b. A braid acts on them as in braidlab."""
        return self._ask(lib.mcv_ideal_triangulation_coordinates_from_dynnikov, _given(dynnikov))

    def dynnikov_from_coordinates(self, coordinates: Coordinates) -> list[int]:
        """The way back. Curves round one puncture or along the rim are left out."""
        return self._ask(lib.mcv_ideal_triangulation_dynnikov_from_coordinates, _given(coordinates))

    def intersection_number_between(self, first: Coordinates, second: Coordinates) -> int:
        """The fewest crossings between two multicurves."""
        function = lib.mcv_ideal_triangulation_intersection_number_between
        return self._ask(function, _given(first), _given(second))[0]

    def intersection_number_with(
        self,
        coordinates: Coordinates,
        curves: Multicurve = (),
        *,
        arcs: Multicurve = (),
        ends: Ends = "slide",
    ) -> int:
        """The fewest crossings between a multicurve and any walks, which may cross themselves."""
        given = _given(coordinates), self._surface._with_arcs(curves, arcs, ends)
        return self._ask(lib.mcv_ideal_triangulation_intersection_number_with, *given)[0]

    def intersection_matrix(self, multicurves: Iterable[Coordinates]) -> list[list[int]]:
        """The intersection number of each pair. The diagonal is zero."""
        items = enumerate(listed(multicurves, "the multicurves"))
        given = [c_integers(item, f"multicurve {index}") for index, item in items]
        function, count = lib.mcv_ideal_triangulation_intersection_matrix, len(given)
        flat = self._ask(function, (_abi.mcv_integers * count)(*given), count)
        return [flat[row * count : (row + 1) * count] for row in range(count)]

    def components(self, coordinates: Coordinates) -> list[NormalComponent]:
        """The distinct connected curves of a multicurve, in the order of their coordinates."""
        out = _abi.mcv_normal_component_list()
        call(lib.mcv_ideal_triangulation_components, self._handle, _given(coordinates), out=out)
        items = (_abi.mcv_normal_component * lib.mcv_normal_component_list_items(out, None, 0))()
        lib.mcv_normal_component_list_items(out, items, len(items))
        return [
            NormalComponent(
                ints_of(it.normal_coordinates), int_of(it.copies), it.peripheral, it.separating
            )
            for it in items
        ]

    def twist(self, coordinates: Coordinates, along: Coordinates, power: int = 1) -> list[int]:
        """Twists `power` times along each curve of the short multicurve `along`, to the right."""
        given = _given(coordinates), c_integers(along, "along"), c_integer(power)
        return self._ask(lib.mcv_ideal_triangulation_twist, *given)

    def apply(self, coordinates: Coordinates, word: Word, *, along: Multicurve = ()) -> list[int]:
        """Applies a word, as `Surface.apply` does. The curves `along` are walks."""
        given = _given(coordinates), c_string(word_text(word)), self._surface._curves(along)
        return self._ask(lib.mcv_ideal_triangulation_apply, *given)

    def are_same_mapping_class(self, first: Word, second: Word, *, along: Multicurve = ()) -> bool:
        """Whether two words are the same map. On a disc this is equality of braids.

        Elsewhere holes are punctures, so a twist round one is trivial.
        """
        words = c_string(word_text(first, 0)), c_string(word_text(second, 1))
        function, axes = (
            lib.mcv_ideal_triangulation_are_same_mapping_class,
            self._surface._curves(along),
        )
        return call(function, self._handle, *words, axes, out=c_bool()).value
