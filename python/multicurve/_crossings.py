"""The crossings of a drawing, one by one."""

from collections.abc import Iterator

from . import _abi
from ._arrays import optional
from ._base import SurfaceBase
from ._drawing import Drawing
from ._errors import ErrorKind, failure
from ._library import Handle, lib
from ._objects import handle_of
from ._records import Crossing
from ._workspace import call


class CrossingMethods(SurfaceBase):
    """The crossings of a drawing."""

    def crossings(self, drawing: Drawing) -> Iterator[Crossing]:
        """The crossings of a drawing, one by one, made as they are asked for."""
        surface, drawn = self._handle, handle_of(drawing, _abi.mcv_drawing)
        iterator = call(lib.mcv_crossings, surface, drawn, out=_abi.mcv_crossing_iterator())
        return _each_crossing(iterator, surface, drawn)


def _each_crossing(iterator: _abi.mcv_crossing_iterator, *borrowed: Handle) -> Iterator[Crossing]:
    """This frame keeps alive the objects that the C iterator borrows."""
    batch = (_abi.mcv_crossing * 256)()
    count = len(batch)
    while count == len(batch):
        for handle in borrowed:
            handle.from_param(handle)  # It raises if the garbage collector came first.
        count = lib.mcv_crossing_iterator_next(iterator, batch, len(batch))
        if status := lib.mcv_crossing_iterator_status(iterator):
            raise failure(ErrorKind(status), "a defect in multicurve stopped the crossings")
        for it in batch[:count]:
            vertex = optional(it.vertex)
            yield Crossing(vertex, tuple(it.curves), tuple(it.steps), tuple(it.ranks), it.sign)
