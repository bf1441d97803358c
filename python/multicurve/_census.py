"""The census: all classes of closed curves of one length."""

from __future__ import annotations

import operator
import threading
from collections.abc import Iterator
from ctypes import c_size_t, c_uint32, c_uint64

from . import _abi
from ._base import SurfaceBase
from ._errors import ErrorKind, failure
from ._library import lib
from ._walks import Walk
from ._workspace import call

_BATCH = 256


def _arguments(
    length: int, max_crossings: int | None, directed: bool, powers: bool
) -> tuple[int, int, int]:
    length = operator.index(length)
    most = 2**64 - 1 if max_crossings is None else operator.index(max_crossings)
    for name, number in ("length", length), ("max_crossings", most):
        if number < 0:
            raise failure(ErrorKind.INVALID_ARGUMENT, f"{name} is {number}, which is negative")
    flags = (0 if directed else _abi.CENSUS_UNDIRECTED) | (_abi.CENSUS_POWERS if powers else 0)
    return min(length, c_size_t(-1).value), min(most, 2**64 - 1), flags


class CensusMethods(SurfaceBase):
    """The census."""

    def census(
        self,
        length: int,
        *,
        max_crossings: int | None = None,
        directed: bool = True,
        powers: bool = False,
    ) -> list[int]:
        """Counts the classes whose shortest closed walks have `length` steps, by self-crossings.

        Entry i is the number of those with i. They are primitive unless `powers` is set, and never
        contractible. A bound `max_crossings` spares most of the search.
        """
        arguments = _arguments(length, max_crossings, directed, powers)
        counts = self._ask(lib.mcv_census, *arguments, out=_abi.mcv_counts())
        return list(lib.mcv_counts_data(counts)[: lib.mcv_counts_length(counts)])

    def census_classes(
        self,
        length: int,
        *,
        max_crossings: int | None = None,
        directed: bool = True,
        powers: bool = False,
    ) -> Iterator[tuple[list[int], int]]:
        """A shortest walk and the self-crossings of each class that `census` counts.

        Where there are holes they are found as they are asked for. The iterator goes on where it
        was after a `CancelledError`.
        """
        arguments = _arguments(length, max_crossings, directed, powers)
        iterator = self._ask(lib.mcv_census_classes, *arguments, out=_abi.mcv_census_iterator())
        return _Classes(iterator, self._handle, arguments[0])


class _Classes(Iterator[tuple[list[int], int]]):
    """This is no generator, since one that has raised would then pass for finished."""

    def __init__(
        self, iterator: _abi.mcv_census_iterator, surface: _abi.mcv_surface, length: int
    ) -> None:
        self._iterator, self._surface, self._length = iterator, surface, length
        self._steps, self._crossings = (c_uint32 * (_BATCH * length))(), (c_uint64 * _BATCH)()
        self._count, self._read, self._busy = c_size_t(), 0, threading.Lock()

    def __next__(self) -> tuple[list[int], int]:
        if not self._busy.acquire(blocking=False):
            raise ValueError("the iterator is in use")
        try:
            if self._read == self._count.value:
                self._read = self._count.value = 0
                self._surface.from_param(self._surface)  # It raises if the collector came first.
                arrays = self._steps, self._crossings, _BATCH
                call(lib.mcv_census_iterator_next, self._iterator, *arrays, out=self._count)
                if self._count.value == 0:
                    raise StopIteration
            index, self._read = self._read, self._read + 1
            start = index * self._length
            return Walk(self._steps[start : start + self._length]), self._crossings[index]
        finally:
            self._busy.release()
