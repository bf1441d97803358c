"""Points and pictures."""

from . import _abi
from ._arrays import split, text_of
from ._base import Multicurve, SurfaceBase
from ._drawing import Drawing, handle_of
from ._errors import ErrorKind, failure
from ._library import lib
from ._records import EdgePoint

# The curves of a surface may cross the edges of another if it came through one of these.
_ACROSS = {"dual", "from_rotation", "from_half_edges"}


class PictureMethods(SurfaceBase):
    """Points and pictures."""

    def edge_points(self, drawing: Drawing) -> list[list[EdgePoint]]:
        """For each curve of a drawing on a dual, where it crosses the original surface's edges."""
        handle = handle_of(drawing)
        if self._recipe and _ACROSS.isdisjoint(method for method, _ in self._recipe):
            message = "these curves run along edges and cross none; draw them on the dual()"
            raise failure(ErrorKind.INVALID_ARGUMENT, message)
        curves = lib.mcv_drawing_curves(handle)
        points = (_abi.mcv_edge_point * curves.offsets[curves.count])()
        self._ask(lib.mcv_edge_points, handle, out=points)
        return split(curves, [EdgePoint(it.edge, it.lane, it.lanes) for it in points])

    def picture(self, drawing: Drawing, before: Multicurve | None = None) -> str:
        """The SVG of a drawing on this surface's polygons, with any curves `before` on its left."""
        curves = None if before is None else self._curves(before)
        return text_of(self._ask(lib.mcv_picture, handle_of(drawing), curves, out=_abi.mcv_text()))
