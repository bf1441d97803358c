"""Mapping classes, and their Nielsen-Thurston types."""

from __future__ import annotations

import math
import operator
from ctypes import c_bool, c_int32, c_uint32
from fractions import Fraction
from functools import cached_property
from typing import Any, Literal

from . import _abi
from ._base import Ends, Multicurve
from ._errors import ErrorKind, failure
from ._integers import taken
from ._library import Handle, lib
from ._methods import MappingClassMethods, NielsenThurstonMethods
from ._objects import Result, handle_of
from ._pickles import Recipe
from ._twists import Twisted, twisted
from ._walks import NormalCoordinates

_Type = Literal["periodic", "reducible", "pseudo-Anosov", "undecided"]
_TYPES: dict[int, _Type] = {
    _abi.TYPE_PERIODIC: "periodic",
    _abi.TYPE_REDUCIBLE: "reducible",
    _abi.TYPE_PSEUDO_ANOSOV: "pseudo-Anosov",
    _abi.TYPE_UNDECIDED: "undecided",
}


class MappingClass(MappingClassMethods, Result):
    """A map of a connected surface to itself, up to isotopy. `Surface.mapping_class` makes one.

    As in a word, `f * g` applies `f` first. `f ** n` is a power, and `==` is equality of maps.
    Holes are punctures. Only the rim of a disc is held fixed: there the classes are braids.

    >>> from multicurve import Surface
    >>> f = Surface.standard(1, holes=1).mapping_class("a1 b1")
    >>> f.order(), f**5 == f.inverse()
    (6, True)
    """

    @classmethod
    def _from_call(cls, handle: Handle, owner: Any, method: str, arguments: dict[str, Any]) -> Any:
        # A product keeps only the surface alive, and not its factors.
        return cls(handle, owner.surface if isinstance(owner, MappingClass) else owner, method)

    def _origin(self) -> tuple[Any, Recipe]:
        along = [list(curve) for curve in self.along]
        return self._owner, (("mapping_class", {"word": self.word(), "along": along}),)

    @property
    def surface(self) -> Any:
        """The `Surface` that it acts on."""
        return self._owner

    def __repr__(self) -> str:
        word = self.word()
        return f"<MappingClass: {word if len(word) <= 60 else word[:56] + ' ...'!r}>"

    def __mul__(self, other: MappingClass) -> MappingClass:
        return self.then(other) if isinstance(other, MappingClass) else NotImplemented

    def __pow__(self, exponent: int) -> MappingClass:
        return self.power(exponent)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, MappingClass):
            return NotImplemented
        ours, theirs = self.surface, other.surface
        return (ours.next, ours.holes) == (theirs.next, theirs.holes) and self.equals(other)

    def __hash__(self) -> int:
        return hash(tuple(map(tuple, self.homology_matrix())))

    def equals(self, other: MappingClass) -> bool:
        """Whether two classes of one surface are the same."""
        given = handle_of(other, _abi.mcv_mapping_class)
        return self._ask(lib.mcv_mapping_class_equals, given, out=c_bool()).value

    def order(self) -> int | None:
        """The least power that is the identity. On a disc, the full twist counts as trivial."""
        return self._ask(lib.mcv_mapping_class_order, out=c_uint32()).value or None

    def homology_matrix(self) -> list[list[int]]:
        """Column j is the homology class of the image of loop j of `Surface.homology_basis`."""
        flat = taken(self._ask(lib.mcv_mapping_class_homology_matrix, out=_abi.mcv_integer_list()))
        rank = math.isqrt(len(flat))
        return [flat[row * rank : (row + 1) * rank] for row in range(rank)]

    def apply(
        self, curves: Multicurve = (), *, arcs: Multicurve = (), ends: Ends | None = None
    ) -> Twisted:
        """The images of curves and arcs, as from `Surface.apply`."""
        given = self.surface._with_arcs(curves, arcs, ends)
        return twisted(self._ask(lib.mcv_mapping_class_apply, given, out=_abi.mcv_twisted()), given)

    def is_conjugate_to(self, other: MappingClass) -> bool | None:
        """Whether two classes are conjugate, or `None` if that is not decided.

        It decides for pseudo-Anosov and for periodic classes. On a disc it is conjugacy of braids.
        """
        given = handle_of(other, _abi.mcv_mapping_class)
        answer = self._ask(lib.mcv_mapping_class_is_conjugate_to, given, out=c_int32()).value
        return None if answer == _abi.CONJUGACY_UNDECIDED else answer == _abi.CONJUGACY_YES


class NielsenThurston(NielsenThurstonMethods, Result):
    """What a `MappingClass` is, with proof. Coordinates are on `IdealTriangulation(surface)`.

    >>> from multicurve import Surface
    >>> Surface.disc(3).mapping_class("1 -2").nielsen_thurston()
    <NielsenThurston: pseudo-Anosov, dilatation 2.618033988749895>
    """

    def __repr__(self) -> str:
        detail = f", order {self.order}" if self.order else f", dilatation {self.dilatation}"
        return f"<NielsenThurston: {self.type}{'' if self.type == 'undecided' else detail}>"

    @property
    def type(self) -> _Type:
        """It is "undecided" if the class is not periodic, and the search reached a limit."""
        return _TYPES[lib.mcv_nielsen_thurston_type(self._handle)]

    @property
    def order(self) -> int | None:
        """The order of a periodic class."""
        return int(lib.mcv_nielsen_thurston_order(self._handle)) or None

    @cached_property
    def _lower(self) -> Fraction | None:
        return None if self.type == "undecided" else self.dilatation_bounds(80)[0]

    @property
    def dilatation(self) -> float | None:
        """That of a pseudo-Anosov class, the largest of the pieces of a reducible one, or else 1.

        It is `None` if the type is undecided, and infinite beyond the range of a float.
        """
        try:
            return None if self._lower is None else float(self._lower)
        except OverflowError:
            return math.inf

    @property
    def entropy(self) -> float | None:
        """The natural logarithm of the dilatation. It is always finite."""
        if self._lower is None or self.dilatation is None:
            return None
        return math.log(self.dilatation if self.dilatation < math.inf else int(self._lower))

    def dilatation_bounds(self, bits: int = 64) -> tuple[Fraction, Fraction]:
        """Two fractions, at most 2 / 2**bits apart, between which the dilatation lies."""
        if not 0 <= operator.index(bits) < 2**32:
            raise failure(ErrorKind.INVALID_ARGUMENT, f"there is no precision of {bits} bits")
        function = lib.mcv_nielsen_thurston_dilatation_bounds
        lower, upper = taken(self._ask(function, bits, out=_abi.mcv_integer_list()))
        return Fraction(lower, 2 ** int(bits)), Fraction(upper, 2 ** int(bits))

    @property
    def reducing_curves(self) -> list[list[int]]:
        """The fewest curves that cut a reducible class into periodic and pseudo-Anosov pieces."""
        function = lib.mcv_nielsen_thurston_reducing_curve
        return [
            NormalCoordinates(taken(self._ask(function, index, out=_abi.mcv_integer_list())))
            for index in range(lib.mcv_nielsen_thurston_reducing_curve_count(self._handle))
        ]
