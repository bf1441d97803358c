"""Python's sequences as C's arrays, and back. No number is ever wrapped round or rounded."""

import operator
import sys
from array import array
from collections.abc import Iterable
from ctypes import POINTER, c_size_t, c_uint32, cast, sizeof
from itertools import accumulate, pairwise
from typing import Any

from ._abi import mcv_curves
from ._errors import Error, ErrorKind, failure

_SIZE_CODE = "Q" if sizeof(c_size_t) == 8 else "I"


def _out_of_range(value: int, what: str) -> Error:
    return failure(ErrorKind.OUT_OF_RANGE, f"{what}: {value} is not in 0..{2**32 - 1}")


def uint32(value: int, what: str) -> int:
    number = operator.index(value)
    if not 0 <= number < 2**32:
        raise _out_of_range(number, what)
    return number


def c_string(word: str) -> bytes:
    if not isinstance(word, str):
        raise TypeError(f"a word must be a str, not {type(word).__name__}")
    if "\0" in word:
        raise failure(ErrorKind.BAD_WORD, "a word holds a NUL character")
    return word.encode(errors="surrogatepass")


def _is_numpy(values: object, dimensions: int) -> bool:
    """Whoever has a NumPy array has imported NumPy, so this package never needs to."""
    numpy = sys.modules.get("numpy")
    if numpy is None or not isinstance(values, numpy.ndarray):
        return False
    return bool(values.ndim == dimensions and values.dtype.kind in "iu")


def packed(values: Any, what: str) -> Any:
    """Integers as an `array` or a NumPy array of uint32: the caller's own, if it is one."""
    if _is_numpy(values, 1):
        if values.size and values.dtype != "uint32":
            uint32(values.min(), what)
            uint32(values.max(), what)
        fitting = values.view("uint32") if values.dtype == "int32" else values
        return sys.modules["numpy"].require(fitting, "uint32", "CAE")
    if isinstance(values, array) and values.typecode == "I":
        return values
    if isinstance(values, str | bytes | bytearray) or not isinstance(values, Iterable):
        raise TypeError(f"{what} must be a list of integers, not {type(values).__name__}")
    items = values if isinstance(values, list) else list(values)
    try:
        return array("I", items)
    except OverflowError:
        raise _out_of_range(next(it for it in items if not 0 <= it < 2**32), what) from None
    except TypeError as error:
        raise TypeError(f"{what} must be a list of integers: {error}") from None


def pointer_and_length(values: Any, what: str) -> tuple[Any, int]:
    """Two arguments for C. The pointer keeps the memory alive, and stops it from being resized."""
    owner = packed(values, what)
    view = memoryview(owner)
    address = owner.buffer_info()[0] if isinstance(owner, array) else owner.ctypes.data
    pointer: Any = cast(address, POINTER(c_uint32))
    pointer.view = view
    return pointer, len(view)


class Curves:
    """Flat arrays viewed as a list of lists: list `i` is `steps[offsets[i]:offsets[i + 1]]`.

    Any argument that is a list of curves, loops or faces may be one of these. `steps` is not copied
    if it is an `array("I")`, or a contiguous NumPy array of uint32 or int32.
    """

    def __init__(self, steps: Iterable[int], offsets: Iterable[int]) -> None:
        pointer, length = pointer_and_length(steps, "steps")
        ends = array(_SIZE_CODE, packed(offsets, "offsets").tolist() or [0])
        if ends[-1] > length:
            message = f"the last curve ends at offset {ends[-1]}, past the {length} steps"
            raise failure(ErrorKind.BAD_OFFSETS, message)
        self._raw = mcv_curves(pointer, (c_size_t * len(ends)).from_buffer(ends), len(ends) - 1)
        self._raw.owner = pointer  # A struct copies a pointer, without what that keeps alive.

    def __len__(self) -> int:
        return int(self._raw.count)


def flatten(lists: Any, noun: str) -> Curves:
    """Lists of integers, or the rows of a matrix, end to end."""
    if isinstance(lists, Curves):
        return lists
    if _is_numpy(lists, 2):
        rows, width = lists.shape
        flat = sys.modules["numpy"].asarray(lists).reshape(-1)
        ends = range(0, flat.size + 1, width) if width else [0] * (rows + 1)
        return Curves(packed(flat, f"the {noun}s"), ends)
    parts = [packed(items, f"{noun} {index}") for index, items in enumerate(lists)]
    if len(parts) == 1:
        return Curves(parts[0], (0, len(parts[0])))
    return Curves(array("I", b"".join(parts)), accumulate(map(len, parts), initial=0))


def split(curves: mcv_curves, items: Any) -> list[list[Any]]:
    """Cuts a C array with one item for each step into a list for each curve."""
    return [items[start:end] for start, end in pairwise(curves.offsets[: curves.count + 1])]
