"""Braids from data."""

from __future__ import annotations

import re
from array import array
from collections.abc import Iterable
from ctypes import c_int32, c_size_t
from itertools import chain
from typing import Any

from . import _abi
from ._arrays import fitting, pointer_and_length
from ._classes import MappingClass
from ._errors import Error, ErrorKind, failure
from ._library import lib
from ._methods import BraidMethods
from ._points import Array, Points, copied, flat_points, pointer_and_count, reals
from ._surface import Surface
from ._tables import is_numpy, listed, optional_numpy, unwrapped
from ._workspace import call

_TIMES = "time", "t", "frame"
_NAMES = "trajectory", "particle", "track", "id"


class Braid(BraidMethods):
    """A word in half twists on a number of strands, as a rule taken from moving points.

    The letter `i` swaps the strands in the places `i` and `i + 1`, counted from 1 on the left,
    counter-clockwise. The letter `-i` swaps them clockwise. One next to its inverse is left out.

    >>> from multicurve import Braid
    >>> round(Braid([1, -2], strands=3).growth(iterations=30), 6)
    0.962424
    """

    trajectories: list[Any]
    """The trajectory that starts in each place, from left to right."""

    def __init__(self, letters: Iterable[int], strands: int) -> None:
        try:
            word = array("i", listed(letters, "the letters"))
        except OverflowError:
            raise failure(ErrorKind.OUT_OF_RANGE, "a letter swaps no two strands") from None
        given = (c_int32 * len(word)).from_buffer(word), len(word)
        self._make(lib.mcv_braid_new, *given, fitting(strands, c_size_t, "strands"))

    def _make(self, function: Any, *arguments: object) -> Braid:
        self._handle = call(function, *arguments, out=_abi.mcv_braid())
        self.trajectories = lib.mcv_braid_trajectories(self._handle)[: self.strands]
        return self

    @classmethod
    def from_trajectories(cls, positions: Iterable[Points]) -> Braid:
        """The braid of points that move in straight lines from one sample to the next.

        `positions` has the shape (samples, strands, 2). The strands are ordered by x, and then by
        y. Two points that collide are refused.
        """
        samples = unwrapped(positions, "the positions")
        if is_numpy(samples):
            if samples.ndim != 3 or samples.shape[2] != 2:
                raise TypeError(
                    f"the positions must have the shape (samples, strands, 2), not {samples.shape};"
                    " Braid.from_table takes a table"
                )
            strands, points = samples.shape[1], samples.reshape(-1, 2)
        else:
            rows = [listed(sample, "a sample") for sample in listed(samples, "the positions")]
            strands, points = len(rows[0]) if rows else 0, list(chain.from_iterable(rows))
            for index, row in enumerate(rows):
                if len(row) != strands:
                    message = f"sample {index} has {len(row)} points, but the first has {strands}"
                    raise failure(ErrorKind.INVALID_ARGUMENT, message, step=index)
        given = pointer_and_count(flat_points(points, "the positions", 2), 2)
        return cls.__new__(cls)._make(lib.mcv_braid_from_trajectories, *given, strands)

    @classmethod
    def from_table(
        cls,
        table: Any,
        *,
        time: str | None = None,
        trajectory: str | None = None,
        x: str = "x",
        y: str = "y",
    ) -> Braid:
        """The same from a DataFrame, a dict of columns or an array of records.

        Each row says where one trajectory is at one time, and rows may come in any order. The
        keywords name the columns. By default, the time is under time, t or frame, and the name of
        the trajectory under trajectory, particle, track or id.
        """
        times = _column(table, (time,) if time else _TIMES)
        if is_numpy(times) and times.dtype.kind in "mM":
            times = (times - times[:1]) / optional_numpy().timedelta64(1, "s")
        labels = listed(_column(table, (trajectory,) if trajectory else _NAMES), "the trajectories")
        # The library knows the trajectories only by number.
        names = dict(enumerate(dict.fromkeys(labels)))
        if all(type(name) is int and 0 <= name < 2**32 for name in names.values()):
            names = {name: name for name in names.values()}
        numbers = list(map({name: number for number, name in names.items()}.__getitem__, labels))
        clock, xs, ys = reals(times, "time"), *(reals(_column(table, (it,)), it) for it in (x, y))
        if not len(clock) == len(numbers) == len(xs) == len(ys):
            raise failure(ErrorKind.INVALID_ARGUMENT, "the columns of the table differ in length")
        points = xs + ys
        points[::2], points[1::2] = xs, ys
        columns = pointer_and_count(clock, 1)[0], pointer_and_length(numbers, "the trajectories")[0]
        braid = cls.__new__(cls)
        try:
            braid._make(lib.mcv_braid_from_table, *columns, *pointer_and_count(points, 2))
        except Error as error:
            named = re.sub(r"(?<=trajectory )\d+", lambda it: repr(names[int(it[0])]), str(error))
            error.args = (named, *error.args[1:])
            raise
        braid.trajectories = [names[number] for number in braid.trajectories]
        return braid

    @property
    def strands(self) -> int:
        """The number of strands."""
        return int(lib.mcv_braid_strands(self._handle))

    @property
    def letters(self) -> Array:
        """The letters, in the order of time."""
        return copied(lib.mcv_braid_letters(self._handle), lib.mcv_braid_letter_count(self._handle))

    def mapping_class(self) -> MappingClass:
        """Its class on the disc, which has the exact answers: its type, entropy and action."""
        found: MappingClass = Surface.disc(self.strands).mapping_class(self.word())
        return found

    def __reduce__(self) -> tuple[Any, ...]:
        letters = array("i", listed(self.letters, "the letters"))
        return Braid, (letters, self.strands), {"trajectories": self.trajectories}

    def __repr__(self) -> str:
        count = lib.mcv_braid_letter_count(self._handle)
        return f"<Braid: {count} letters on {self.strands} strands>"


def _column(table: Any, names: tuple[str, ...]) -> Any:
    """The first of these columns that the table has, in small or capital letters."""
    header = getattr(getattr(table, "dtype", None), "names", None) or getattr(
        table, "columns", table
    )
    have = [key for key in header if isinstance(key, str)]
    for name in names:
        for key in [name] if name in have else have:
            if key.lower() == name.lower():
                return unwrapped(table[key], f"the column {key}")
    message = (
        f"the table has no column {' or '.join(names)}; it has {', '.join(have) or 'no names'}"
    )
    raise failure(ErrorKind.INVALID_ARGUMENT, message)
