"""Points and pictures."""

from itertools import accumulate, pairwise

from . import _abi
from ._arrays import text_of
from ._base import Multicurve, SurfaceBase
from ._drawing import Drawing
from ._errors import ErrorKind, failure
from ._library import lib
from ._objects import handle_of
from ._records import EdgePoint

# The curves of a surface may cross the edges of another if it came through one of these.
_ACROSS = {"dual", "from_rotation", "from_half_edges", "from_half_edges_with_pins"}


class PictureMethods(SurfaceBase):
    """Points and pictures."""

    def edge_points(self, drawing: Drawing) -> list[list[EdgePoint]]:
        """Where each curve, then each arc, of a drawing on a dual crosses the original edges."""
        handle = handle_of(drawing, _abi.mcv_drawing)
        if self._recipe and _ACROSS.isdisjoint(method for method, _ in self._recipe):
            message = "these curves run along edges and cross none; draw them on the dual()"
            raise failure(ErrorKind.INVALID_ARGUMENT, message)
        offsets = list(accumulate(drawing._step_counts(), initial=0))
        structs = (_abi.mcv_edge_point * offsets[-1])()
        self._ask(lib.mcv_edge_points_with_arcs, handle, out=structs)
        points = [EdgePoint(it.edge, it.lane, it.lanes) for it in structs]
        return [points[start:end] for start, end in pairwise(offsets)]

    def picture(
        self,
        drawing: Drawing,
        before: Multicurve | None = None,
        *,
        before_arcs: Multicurve | None = None,
    ) -> str:
        """The SVG of a drawing on this surface's polygons, with anything `before` on its left."""
        raw = None
        if before is not None or before_arcs is not None:
            curves, arcs = (() if it is None else it for it in (before, before_arcs))
            raw = self._with_arcs(curves, arcs, "fixed")
        text = self._ask(
            lib.mcv_picture_with_arcs,
            handle_of(drawing, _abi.mcv_drawing),
            raw,
            out=_abi.mcv_text(),
        )
        return text_of(text)
