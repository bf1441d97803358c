"""Intersection numbers."""

from ctypes import c_int64, c_uint64

from . import _abi
from ._base import Ends, Multicurve, SurfaceBase
from ._library import lib
from ._sparse import SparseMatrix, sparse_of


class IntersectionMethods(SurfaceBase):
    """Intersection numbers."""

    def intersection_number(
        self, curves: Multicurve = (), *, arcs: Multicurve = (), ends: Ends = "slide"
    ) -> int:
        """The fewest crossings that the curves can have, self-crossings included."""
        raw = self._with_arcs(curves, arcs, ends)
        return self._ask(lib.mcv_intersection_number_with_arcs, raw, out=c_uint64()).value

    def intersection_number_between(
        self,
        first: Multicurve = (),
        second: Multicurve = (),
        *,
        first_arcs: Multicurve = (),
        second_arcs: Multicurve = (),
        ends: Ends = "slide",
    ) -> int:
        """The fewest crossings between two sets of curves, without those within either."""
        both = self._two_sets((first, first_arcs), (second, second_arcs), ends=ends)
        function = lib.mcv_intersection_number_between_with_arcs
        return self._ask(function, *both, out=c_uint64()).value

    def algebraic_intersection_number(
        self,
        first: Multicurve = (),
        second: Multicurve = (),
        *,
        first_arcs: Multicurve = (),
        second_arcs: Multicurve = (),
        ends: Ends = "slide",
    ) -> int:
        """The signed count: +1 where `second` goes from the right of `first` to its left."""
        both = self._two_sets((first, first_arcs), (second, second_arcs), ends=ends)
        function = lib.mcv_algebraic_intersection_number_with_arcs
        return self._ask(function, *both, out=c_int64()).value

    def intersection_matrix(
        self, curves: Multicurve = (), *, arcs: Multicurve = (), ends: Ends = "slide"
    ) -> list[list[int]]:
        """Self-intersection numbers on the diagonal, and those of pairs off it. Arcs come last."""
        raw = self._with_arcs(curves, arcs, ends)
        rows = raw.curves.count + raw.arcs.count
        # Too many curves are refused before anything is written.
        count = rows if rows <= _abi.MAX_MATRIX_CURVES else 1
        flat = self._ask(lib.mcv_intersection_matrix_with_arcs, raw, out=(c_uint64 * count**2)())
        return [flat[row * count : (row + 1) * count] for row in range(count)]

    def sparse_intersection_matrix(
        self, curves: Multicurve = (), *, arcs: Multicurve = (), ends: Ends = "slide"
    ) -> SparseMatrix:
        """The entries of `intersection_matrix` that are not zero, for any number of curves."""
        raw, function = self._with_arcs(curves, arcs, ends), lib.mcv_sparse_intersection_matrix
        return sparse_of(self._ask(function, raw, out=_abi.mcv_sparse_matrix()))
