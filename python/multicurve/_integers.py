"""Python's integers as C's numbers of any size, and back."""

import operator
import sys
from array import array
from ctypes import c_uint64, string_at
from typing import Any

from . import _abi
from ._library import lib
from ._tables import listed
from ._walks import NormalCoordinates, check_kind


def c_integer(value: Any) -> Any:
    """An `mcv_integer` that keeps its memory alive."""
    number = operator.index(value)
    limbs = array("Q", abs(number).to_bytes((number.bit_length() + 63) // 64 * 8, "little"))
    if sys.byteorder == "big":
        limbs.byteswap()
    return _abi.mcv_integer((c_uint64 * len(limbs)).from_buffer(limbs), len(limbs), number < 0)


def c_integers(values: Any, what: str) -> Any:
    """An `mcv_integers` that keeps its memory alive."""
    if isinstance(values, set | frozenset):
        raise TypeError(f"{what} must be a list of integers, not a set, which has no order")
    check_kind(values, NormalCoordinates, what)
    items = listed(values, what)
    try:
        numbers = list(map(c_integer, items))
    except TypeError as error:
        raise TypeError(f"{what} must be a list of integers: {error}") from None
    raw: Any = _abi.mcv_integers((_abi.mcv_integer * len(numbers))(*numbers), len(numbers))
    raw.owner = numbers
    return raw


def int_of(number: _abi.mcv_integer) -> int:
    limbs = array("Q", string_at(number.limbs, 8 * number.length))
    if sys.byteorder == "big":
        limbs.byteswap()
    size = int.from_bytes(limbs, "little")
    return -size if number.negative else size


def ints_of(numbers: _abi.mcv_integers) -> list[int]:
    return list(map(int_of, numbers.items[: numbers.count]))


def taken(handle: _abi.mcv_integer_list) -> list[int]:
    return ints_of(lib.mcv_integer_list_integers(handle))
