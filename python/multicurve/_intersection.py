"""Intersection numbers."""

from ctypes import c_uint64

from . import _abi
from ._base import Ends, Multicurve, SurfaceBase
from ._library import lib
from ._sparse import SparseMatrix, sparse_of


class IntersectionMethods(SurfaceBase):
    """Intersection numbers."""

    def intersection_matrix(
        self, curves: Multicurve = (), *, arcs: Multicurve = (), ends: Ends | None = None
    ) -> list[list[int]]:
        """Self-intersection numbers on the diagonal, and those of pairs off it. Arcs come last."""
        raw = self._with_arcs(curves, arcs, ends)
        rows = raw.curves.count + raw.arcs.count
        # Too many curves are refused before anything is written.
        count = rows if rows <= _abi.MAX_MATRIX_CURVES else 1
        flat = self._ask(lib.mcv_intersection_matrix_with_arcs, raw, out=(c_uint64 * count**2)())
        return [flat[row * count : (row + 1) * count] for row in range(count)]

    def sparse_intersection_matrix(
        self, curves: Multicurve = (), *, arcs: Multicurve = (), ends: Ends | None = None
    ) -> SparseMatrix:
        """The entries of `intersection_matrix` that are not zero, for any number of curves."""
        raw, function = self._with_arcs(curves, arcs, ends), lib.mcv_sparse_intersection_matrix
        return sparse_of(self._ask(function, raw, out=_abi.mcv_sparse_matrix()))
