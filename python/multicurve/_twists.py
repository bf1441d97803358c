"""Dehn twists and braids of curves and arcs."""

from __future__ import annotations

import operator
from dataclasses import dataclass

from . import _abi
from ._arrays import c_string
from ._base import Curve, Ends, Multicurve, SurfaceBase
from ._library import lib
from ._walks import CurvesWithArcs, ends_name, ends_of, lent_arcs, lent_walks
from ._words import Word, word_text


@dataclass(frozen=True, slots=True)
class Twisted(CurvesWithArcs):
    """Curves and arcs after a twist, in their order and direction, as in a minimal drawing."""

    curves: list[list[int]]
    arcs: list[list[int]]

    @property
    def ends(self) -> Ends:
        """What the ends of the arcs may do."""
        return ends_of(None, self.arcs)


def twisted(handle: _abi.mcv_twisted, given: _abi.mcv_curves_with_arcs) -> Twisted:
    curves, arcs = lib.mcv_twisted_curves(handle), lib.mcv_twisted_arcs(handle)
    return Twisted(lent_walks(curves), lent_arcs(arcs, ends_name(given.ends)))


class TwistMethods(SurfaceBase):
    """Dehn twists and braids of curves and arcs."""

    def twist(
        self,
        curves: Multicurve,
        along: Curve,
        power: int = 1,
        *,
        arcs: Multicurve = (),
        ends: Ends | None = None,
    ) -> Twisted:
        """Twists `power` times along a simple curve. A positive twist turns right.

        For results too long to write down, see `IdealTriangulation`.
        """
        # Beyond 64 bits, either nothing crosses the curve or the result is refused as too long.
        power = max(-(2**63), min(operator.index(power), 2**63 - 1))
        given = self._with_arcs(curves, arcs, ends), *self._curve(along), power
        return twisted(self._ask(lib.mcv_twist, *given, out=_abi.mcv_twisted()), given[0])

    def apply(
        self,
        curves: Multicurve,
        word: Word,
        *,
        along: Multicurve = (),
        arcs: Multicurve = (),
        ends: Ends | None = None,
    ) -> Twisted:
        """Applies a word such as `"a1 B1^3"`, `"(s1 S2)^5"` or `[1, -2, 3]`, first letter first.

        On any surface `t0`, `t1`, ... twist along the simple curves `along`. On a standard surface
        or a disc, `s1` (or `1`) swaps holes 1 and 2 counter-clockwise; `a1`, `b1` and `c1` twist
        along those loops; `d1` along `b1 A1 B1 a2`; and on genus g, `e2` along `bg Ag Bg c1 c2`.
        """
        given = self._with_arcs(curves, arcs, ends), c_string(word_text(word)), self._curves(along)
        return twisted(self._ask(lib.mcv_apply, *given, out=_abi.mcv_twisted()), given[0])
