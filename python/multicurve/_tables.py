"""Whatever `numpy.asarray` takes, as a NumPy array or as lists.

Iterating over such an object need not give its rows: a DataFrame gives the labels of its columns.
"""

import struct
import sys
from array import array
from collections.abc import Iterable, Mapping, Sized
from contextlib import suppress
from functools import cache
from importlib import import_module
from typing import Any

_PLAIN = list, tuple, array, range, set, frozenset, str, bytes, bytearray
_PROTOCOLS = "__array__", "__array_interface__", "__array_struct__"


@cache
def optional_numpy() -> Any:
    try:
        return import_module("numpy")
    except ImportError:
        return None


def is_numpy(values: object) -> bool:
    """Whoever has a NumPy array has imported NumPy, so this never needs to."""
    numpy = sys.modules.get("numpy")
    return numpy is not None and isinstance(values, numpy.ndarray)


def unwrapped(values: Any, what: str) -> Any:
    """The array inside a table, a tensor or a buffer, without a copy. All else stays as it is."""
    if isinstance(values, _PLAIN):
        return values
    if is_numpy(values):
        masked = sys.modules.get("numpy.ma")
        if masked and masked.isMaskedArray(values) and any(values.mask.tobytes()):
            raise TypeError(f"{what} has masked entries")
        return sys.modules["numpy"].asarray(values)
    if any(hasattr(values, name) for name in _PROTOCOLS) and optional_numpy():
        with suppress(TypeError, ValueError):  # Rows of different lengths are read one by one.
            return optional_numpy().asarray(values)
    try:
        view = memoryview(values)
    except (TypeError, ValueError):
        is_sequence = isinstance(values, Sized) and hasattr(values, "__getitem__")
        if is_sequence and not isinstance(values, Iterable):
            return [values[index] for index in range(len(values))]
        return values
    return optional_numpy().asarray(view) if optional_numpy() else _nested(view)


def _nested(view: memoryview) -> Any:
    """As `view.tolist()`, which refuses a format that names its byte order, as ctypes' do."""
    records = struct.iter_unpack(view.format, view.tobytes())
    items = [record[0] if len(record) == 1 else record for record in records]
    for width in reversed((view.shape or ())[1:]):
        items = [items[start : start + width] for start in range(0, len(items), width or 1)]
    return items if view.ndim else items[0]


def listed(values: Any, what: str) -> list[Any]:
    """The items of an iterable. A mapping would give its keys, and lose its values in silence."""
    items = unwrapped(values, what)
    if isinstance(items, list):
        return items
    dimensions = items.ndim if is_numpy(items) else None
    # Numbers, text and records become Python's own. Dates do not, since they would become integers.
    if dimensions == 1 and items.dtype.kind in "biufUV":
        return list(items.tolist())
    is_refused = dimensions == 0 or isinstance(items, str | bytes | bytearray | Mapping)
    if is_refused or not isinstance(items, Iterable):
        # A result that is often given by mistake says what to give instead.
        advice = getattr(values, "_AS_LIST", "")
        raise TypeError(f"{what} must be a list, not {type(values).__name__}{advice}")
    return list(items)
