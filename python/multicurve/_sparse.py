"""An intersection matrix without its zeros."""

from __future__ import annotations

from array import array
from collections.abc import Iterator
from ctypes import addressof, c_char, c_size_t, sizeof
from itertools import pairwise
from typing import Any, NamedTuple

from . import _abi
from ._library import lib


class SparseMatrix(NamedTuple):
    """Compressed sparse rows, as `scipy.sparse.csr_array(matrix, shape=matrix.shape)` takes them.

    Row `i` has the entries `offsets[i]:offsets[i + 1]`, in the order of their columns. Both halves
    of the symmetric matrix are there.
    """

    values: array[int]
    columns: array[int]
    offsets: array[int]

    @property
    def shape(self) -> tuple[int, int]:
        """The numbers of rows and of columns: one for each curve, and then one for each arc."""
        return len(self.offsets) - 1, len(self.offsets) - 1

    def entries(self) -> Iterator[tuple[int, int, int]]:
        """The row, the column and the value of each entry, in order."""
        for row, (start, end) in enumerate(pairwise(self.offsets)):
            for at in range(start, end):
                yield row, self.columns[at], self.values[at]


def _copied(code: str, pointer: Any, length: int) -> array[int]:
    numbers = array(code)
    if length:
        memory = (c_char * (length * numbers.itemsize)).from_address(addressof(pointer.contents))
        numbers.frombytes(memory)
    return numbers


def sparse_of(handle: _abi.mcv_sparse_matrix) -> SparseMatrix:
    """A copy in signed types, which SciPy prefers. Every number fits, by the limits on input."""
    code, rows = "q" if sizeof(c_size_t) == 8 else "i", lib.mcv_sparse_matrix_row_count(handle)
    offsets = _copied(code, lib.mcv_sparse_matrix_offsets(handle), rows + 1)
    values = _copied("q", lib.mcv_sparse_matrix_values(handle), offsets[-1])
    columns = _copied("i", lib.mcv_sparse_matrix_columns(handle), offsets[-1])
    return SparseMatrix(values, columns, offsets)
