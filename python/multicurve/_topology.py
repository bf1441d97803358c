"""Homotopy, homology and classification."""

from ctypes import c_bool, c_int64, c_uint64

from . import _abi
from ._arrays import numbers_of
from ._base import Curve, Ends, Multicurve, SurfaceBase
from ._library import lib
from ._records import Classification, record


class TopologyMethods(SurfaceBase):
    """Homotopy, homology and classification."""

    def classify(self, curve: Curve) -> Classification:
        """Whether one curve is contractible, simple, peripheral, separating, or a power."""
        facts = self._ask(lib.mcv_classify, *self._curve(curve), out=_abi.mcv_classification())
        return record(Classification, facts)

    def fills(
        self, curves: Multicurve = (), *, arcs: Multicurve = (), ends: Ends = "slide"
    ) -> bool:
        """Whether a minimal drawing leaves only discs, and discs round one hole."""
        raw = self._with_arcs(curves, arcs, ends)
        return self._ask(lib.mcv_fills_with_arcs, raw, out=c_bool()).value

    def is_contractible(self, curve: Curve) -> bool:
        """Whether a curve can shrink to a point."""
        return self._ask(lib.mcv_is_contractible, *self._curve(curve), out=c_bool()).value

    def are_freely_homotopic(self, first: Curve, second: Curve) -> bool:
        """Whether one closed curve can be deformed into another, direction included."""
        both = *self._curve(first), *self._curve(second, 1)
        return self._ask(lib.mcv_are_freely_homotopic, *both, out=c_bool()).value

    def are_homotopic_paths(self, first: Curve, second: Curve) -> bool:
        """Whether one path can be deformed into another with its ends fixed. Words may be open."""
        both = *self._curve(first, 0, "path"), *self._curve(second, 1, "path")
        return self._ask(lib.mcv_are_homotopic_paths, *both, out=c_bool()).value

    def canonical_key(self, curve: Curve, *, directed: bool = True) -> tuple[int, ...]:
        """A key that is equal exactly for freely homotopic curves on this surface.

        Keys may change in a later version.
        """
        arguments = *self._curve(curve), _abi.DIRECTED if directed else _abi.UNDIRECTED
        return tuple(numbers_of(self._ask(lib.mcv_canonical_key, *arguments, out=_abi.mcv_array())))

    def primitive_root(self, curve: Curve) -> tuple[list[int], int]:
        """A primitive curve, and how many rounds of it the curve is; `[], 0` if contractible."""
        root = _abi.mcv_array()
        exponent = self._ask(lib.mcv_primitive_root, *self._curve(curve), root, out=c_uint64())
        return numbers_of(root), exponent.value

    @property
    def homology_rank(self) -> int:
        """The number of loops in `homology_basis`."""
        return int(lib.mcv_surface_homology_rank(self._handle))

    def homology_basis(self) -> list[list[int]]:
        """Simple curves that form a basis of the first homology."""
        return self._convert(lib.mcv_homology_basis)

    def homology_class(self, curve: Curve) -> list[int]:
        """A curve's coefficient on each loop of `homology_basis`."""
        out = (c_int64 * lib.mcv_surface_homology_rank(self._handle))()
        return list(self._ask(lib.mcv_homology_class, *self._curve(curve), out=out))
