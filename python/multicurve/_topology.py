"""Homotopy, homology and classification."""

from ctypes import c_int64, c_uint64

from . import _abi
from ._arrays import numbers_of
from ._base import Curve, SurfaceBase
from ._library import lib
from ._walks import Walk


class TopologyMethods(SurfaceBase):
    """Homotopy, homology and classification."""

    def primitive_root(self, curve: Curve) -> tuple[list[int], int]:
        """A primitive curve, and how many rounds of it the curve is; `[], 0` if contractible."""
        root = _abi.mcv_array()
        exponent = self._ask(lib.mcv_primitive_root, *self._curve(curve), root, out=c_uint64())
        return Walk(numbers_of(root)), exponent.value

    @property
    def homology_rank(self) -> int:
        """The number of loops in `homology_basis`."""
        return int(lib.mcv_surface_homology_rank(self._handle))

    def homology_class(self, curve: Curve) -> list[int]:
        """A curve's coefficient on each loop of `homology_basis`."""
        out = (c_int64 * lib.mcv_surface_homology_rank(self._handle))()
        return list(self._ask(lib.mcv_homology_class, *self._curve(curve), out=out))
