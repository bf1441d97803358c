"""Intersection numbers."""

from ctypes import c_int64, c_uint64

from . import _abi
from ._base import Multicurve, SurfaceBase
from ._library import lib


class IntersectionMethods(SurfaceBase):
    """Intersection numbers."""

    def intersection_number(self, curves: Multicurve) -> int:
        """The fewest crossings that the curves can have, self-crossings included."""
        return self._ask(lib.mcv_intersection_number, self._curves(curves), out=c_uint64()).value

    def intersection_number_between(self, first: Multicurve, second: Multicurve) -> int:
        """The fewest crossings between two sets of curves, without those within either."""
        both = self._two_sets(first, second)
        return self._ask(lib.mcv_intersection_number_between, *both, out=c_uint64()).value

    def algebraic_intersection_number(self, first: Multicurve, second: Multicurve) -> int:
        """The signed count: +1 where `second` goes from the right of `first` to its left."""
        both = self._two_sets(first, second)
        return self._ask(lib.mcv_algebraic_intersection_number, *both, out=c_int64()).value

    def intersection_matrix(self, curves: Multicurve) -> list[list[int]]:
        """Self-intersection numbers on the diagonal, and those of pairs off it."""
        raw = self._curves(curves)
        # Too many curves are refused before anything is written.
        count = raw.count if raw.count <= _abi.MAX_MATRIX_CURVES else 1
        flat = self._ask(lib.mcv_intersection_matrix, raw, out=(c_uint64 * count**2)())
        return [flat[row * count : (row + 1) * count] for row in range(count)]
