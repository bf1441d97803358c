"""Python's sequences as C's arrays, and back. No number is ever wrapped round or rounded."""

import operator
import sys
from array import array
from collections import deque
from collections.abc import Iterable
from contextlib import suppress
from ctypes import POINTER, c_char_p, c_size_t, c_uint32, c_void_p, cast, sizeof
from itertools import accumulate, chain, pairwise
from typing import Any

from . import _abi
from ._errors import Error, ErrorKind, failure, locate
from ._library import lib
from ._tables import is_numpy, listed, unwrapped

_SIZE_CODE = "Q" if sizeof(c_size_t) == 8 else "I"
# From this many lists or words on, it pays to convert them all at once.
_MANY = 8
# Where an empty array points. C takes NULL for an argument that was left out.
_EMPTY = array("I", [0])


def _out_of_range(value: int, what: str, step: int | None = None) -> Error:
    return failure(ErrorKind.OUT_OF_RANGE, f"{what}: {value} is not in 0..{2**32 - 1}", step=step)


def uint32(value: int, what: str) -> int:
    number = operator.index(value)
    if not 0 <= number < 2**32:
        raise _out_of_range(number, what)
    return number


def fitting(value: int, kind: Any, what: str) -> int:
    """An integer for this type of ctypes, which would wrap it round."""
    number = operator.index(value)
    if kind(number).value != number:
        why = "negative" if number < 0 < kind(-1).value else "too large"
        raise failure(ErrorKind.INVALID_ARGUMENT, f"{what} is {number}, which is {why}")
    return number


def c_string(word: str) -> bytes:
    if not isinstance(word, str):
        raise TypeError(f"a word must be a str, not {type(word).__name__}")
    if "\0" in word:
        raise failure(ErrorKind.BAD_WORD, "a word holds a NUL character")
    return word.encode(errors="surrogatepass")


def c_strings(words: list[str], noun: str) -> Any:
    """An array of C strings that keeps them alive. `noun` is what a word stands for."""
    text = "\0".join(words).encode(errors="surrogatepass")
    parts = text.split(b"\0") if words else []
    if len(parts) > len(words):
        index = next(index for index, word in enumerate(words) if "\0" in word)
        error = failure(ErrorKind.BAD_WORD, f"{noun} {index}: the word holds a NUL character")
        _locate_list(error, noun, index, None)
        raise error
    if len(parts) < _MANY:
        return (c_char_p * len(parts))(*parts)
    start = c_void_p.from_buffer(c_char_p(text)).value
    starts = array(_SIZE_CODE, accumulate([len(part) + 1 for part in parts], initial=start))
    pointers: Any = (c_char_p * len(starts)).from_buffer(starts)
    pointers.text = text
    return pointers


def _is_integer_array(values: Any, dimensions: int) -> bool:
    return is_numpy(values) and values.ndim == dimensions and values.dtype.kind in "iu"


def _is_bool(value: object) -> bool:
    """Before version 2.3, NumPy lets its own booleans pass for integers, as Python does."""
    return isinstance(value, (bool, getattr(sys.modules.get("numpy"), "bool_", bool)))


def packed(values: Any, what: str, largest_set: int = 1) -> Any:
    """Integers as an `array` or a NumPy array of uint32: the caller's own, if it is one.

    A set has no order, so one with more than `largest_set` items is refused.
    """
    values = unwrapped(values, what)
    if _is_integer_array(values, 1):
        if values.size and values.dtype != "uint32":
            for step in values.argmin(), values.argmax():
                if not 0 <= int(values[step]) < 2**32:
                    raise _out_of_range(values[step], what, int(step))
        fitting = values.view("uint32") if values.dtype == "int32" else values
        return sys.modules["numpy"].require(fitting, "uint32", "CAE")
    if isinstance(values, array) and values.typecode == "I":
        return values
    if isinstance(values, set | frozenset) and len(values) > largest_set:
        raise TypeError(f"{what} must be a list of integers, not a set, which has no order")
    items = listed(values, what)
    if items and _is_bool(items[0]):
        advice = "numpy.flatnonzero(mask) gives the numbers"
        raise TypeError(f"{what} must be a list of numbers, not a mask of True and False; {advice}")
    try:
        return array("I", items)
    except OverflowError:
        step = next(step for step, item in enumerate(items) if not 0 <= item < 2**32)
        raise _out_of_range(items[step], what, step) from None
    except TypeError as error:
        raise TypeError(f"{what} must be a list of integers: {error}") from None


def chosen(values: Any, what: str) -> Any:
    """As `packed`, for a choice of vertices or half-edges, whose order does not matter."""
    return packed(values, what, largest_set=sys.maxsize)


def pointer_and_length(values: Any, what: str) -> tuple[Any, int]:
    """Two arguments for C. The pointer keeps the memory alive, and stops it from being resized."""
    owner = packed(values, what)
    view = memoryview(owner)
    address = owner.buffer_info()[0] if isinstance(owner, array) else owner.ctypes.data
    pointer: Any = cast(address or _EMPTY.buffer_info()[0], POINTER(c_uint32))
    pointer.view = view
    return pointer, len(view)


def given_weights(weights: Any) -> tuple[Any, int]:
    """As `pointer_and_length`. Weights name no vertex, so here True and False may be 1 and 0."""
    weights = unwrapped(weights, "weights")
    if not (_is_integer_array(weights, 1) or isinstance(weights, array | set | frozenset)):
        weights = listed(weights, "weights")
        if weights and _is_bool(weights[0]):
            weights = [int(it) if _is_bool(it) else it for it in weights]
    return pointer_and_length(weights, "weights")


def optional_weights(weights: Iterable[int] | None) -> tuple[Any, int]:
    return (None, 0) if weights is None else given_weights(weights)


def _sizes(offsets: Any) -> "array[int]":
    """A copy of some offsets, as `size_t`."""
    if isinstance(offsets, array) and offsets.typecode == _SIZE_CODE:
        return offsets[:]
    items = packed(offsets, "offsets")
    return array(_SIZE_CODE, items.astype("uintp").tobytes() if is_numpy(items) else items.tolist())


class Curves:
    """Flat arrays viewed as a list of lists: list `i` is `steps[offsets[i]:offsets[i + 1]]`.

    Any argument that is a list of curves, loops or faces may be one of these. `steps` is not copied
    if it is an `array("I")`, or a contiguous NumPy array of uint32 or int32.
    """

    def __init__(self, steps: Iterable[int], offsets: Iterable[int]) -> None:
        pointer, length = pointer_and_length(steps, "steps")
        ends = _sizes(offsets) or array(_SIZE_CODE, [0])
        if ends[-1] > length:
            message = f"the last curve ends at offset {ends[-1]}, past the {length} steps"
            raise failure(ErrorKind.BAD_OFFSETS, message)
        starts = (c_size_t * len(ends)).from_buffer(ends)
        self._raw = _abi.mcv_curves(pointer, starts, len(ends) - 1)
        self._raw.owner = pointer  # A struct copies a pointer, without what that keeps alive.

    def __len__(self) -> int:
        return int(self._raw.count)

    def __reduce__(self) -> tuple[Any, ...]:
        raw = self._raw
        offsets = array("I", raw.offsets[: raw.count + 1])
        return Curves, (array("I", raw.owner.view.tobytes()), offsets)


def flatten(lists: Any, noun: str, largest_set: int = 1) -> Curves:
    """Lists of integers, or the rows of a matrix, end to end. `noun` is what a list is called."""
    if isinstance(lists, Curves):
        return lists
    lists = unwrapped(lists, f"the {noun}s")
    if _is_integer_array(lists, 2):
        rows, width = lists.shape
        flat, ends = lists.reshape(-1), sys.modules["numpy"].arange(rows + 1) * width
        try:
            return Curves(packed(flat, f"the {noun}s"), ends)
        except Error as error:
            _locate_list(error, noun, *divmod(error.place.step or 0, width))
            raise
    lists = listed(lists, f"the {noun}s")
    kinds = set(map(type, lists)) if len(lists) >= _MANY else {object}
    if all(issubclass(kind, list | tuple) for kind in kinds) and not _starts_with_bool(lists):
        with suppress(OverflowError, TypeError):  # The loop below finds the place of the fault.
            steps = array("I")
            are_lists = all(issubclass(kind, list) for kind in kinds)
            deque(map(steps.fromlist, lists if are_lists else map(list, lists)), maxlen=0)
            return Curves(steps, array(_SIZE_CODE, accumulate(map(len, lists), initial=0)))
    parts: list[Any] = []
    for index, items in enumerate(lists):
        try:
            parts.append(packed(items, f"{noun} {index}", largest_set))
        except Error as error:
            _locate_list(error, noun, index, error.place.step)
            raise
    if len(parts) == 1:
        return Curves(parts[0], (0, len(parts[0])))
    return Curves(array("I", b"".join(parts)), accumulate(map(len, parts), initial=0))


def _starts_with_bool(lists: list[Any]) -> bool:
    return _is_bool(next(chain.from_iterable(lists), None))


def _locate_list(error: Error, noun: str, index: int, step: int | None) -> None:
    locate(error, step=step, **{noun if noun in ("face", "arc") else "curve": index})


def split(curves: _abi.mcv_curves, items: Any) -> list[list[Any]]:
    """Cuts a C array with one item for each step into a list for each curve."""
    return [items[start:end] for start, end in pairwise(curves.offsets[: curves.count + 1])]


def lent_lists(curves: _abi.mcv_curves) -> list[list[int]]:
    return split(curves, curves.steps)


def lists_of(handle: _abi.mcv_curve_list) -> list[list[int]]:
    return lent_lists(lib.mcv_curve_list_curves(handle))


def numbers_of(handle: _abi.mcv_array) -> list[int]:
    return list(lib.mcv_array_data(handle)[: lib.mcv_array_length(handle)])


def text_of(handle: _abi.mcv_text) -> str:
    return str(lib.mcv_text_data(handle), "utf-8")


def optional(number: int) -> int | None:
    return None if number == _abi.NONE else number
