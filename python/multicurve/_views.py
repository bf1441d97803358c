"""What a user may choose about a picture of a mesh."""

from __future__ import annotations

import re
from collections.abc import Iterable
from ctypes import c_double, c_uint32, sizeof
from typing import Any, TypeAlias

from . import _abi
from ._arrays import c_strings
from ._errors import ErrorKind, failure

# A larger mesh would swell a notebook, so it is shown only on request.
NOTEBOOK_VERTICES = 100_000


Direction: TypeAlias = str | Iterable[float] | None
"""Three numbers, or an axis such as `"z"` or `"-y"`. `None` leaves it to the library."""


def _direction(given: Direction, name: str) -> Any:
    if given is None:
        return (c_double * 3)()
    if isinstance(given, str):
        sign = -1.0 if given.startswith("-") else 1.0
        parts = [sign * (given.lower() in (axis, f"+{axis}", f"-{axis}")) for axis in "xyz"]
    else:
        parts = [float(part) for part in given]
    if len(parts) != 3 or not any(parts):
        advice = 'give three numbers that are not all 0, or an axis such as "z" or "-y"'
        raise failure(ErrorKind.INVALID_ARGUMENT, f"{name} is {given!r}; {advice}")
    return (c_double * 3)(*parts)


def _colour(given: str) -> int:
    if not re.fullmatch("#[0-9a-fA-F]{6}", str(given)):
        message = f'{given!r} is no colour; write one as "#rrggbb"'
        raise failure(ErrorKind.INVALID_ARGUMENT, message)
    return int(given[1:], 16)


def picture_options(
    camera: Direction = None,
    up: Direction = None,
    labels: Iterable[str] = (),
    colours: Iterable[str] = (),
) -> Any:
    """An `mcv_picture_options` that keeps its memory alive, or `None` for the defaults."""
    if isinstance(labels, str) or isinstance(colours, str):
        raise TypeError("labels and colours must be lists, even of one")
    names, numbers = [str(label) for label in labels], [_colour(it) for it in colours]
    if camera is None and up is None and not names and not numbers:
        return None
    arrays = c_strings(names, "curve"), (c_uint32 * len(numbers))(*numbers)
    lists = arrays[0], len(names), arrays[1], len(numbers)
    directions = _direction(camera, "camera"), _direction(up, "up")
    raw: Any = _abi.mcv_picture_options(sizeof(_abi.mcv_picture_options), *lists, 0, *directions)
    raw.owners = arrays
    return raw
