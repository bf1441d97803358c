"""One answer for each of many curves or pairs."""

import struct
from ctypes import addressof, c_uint32, c_uint64, sizeof
from itertools import repeat
from operator import mul, sub
from typing import Any

from . import _abi
from ._base import Ends, Multicurve, SurfaceBase
from ._library import lib
from ._points import Array, copied
from ._records import Classification, record


class _Classifications(dict[tuple[bytes], Classification]):
    """The record for the bytes of a struct. Few differ, and equal ones are made once."""

    def __missing__(self, key: tuple[bytes]) -> Classification:
        self[key] = made = record(Classification, _abi.mcv_classification.from_buffer_copy(*key))
        return made


class BatchMethods(SurfaceBase):
    """One answer for each of many curves or pairs. Arcs follow the closed curves.

    Numbers come as a NumPy array of int64, or without NumPy as a list.
    """

    def self_intersection_numbers(
        self, curves: Multicurve = (), *, arcs: Multicurve = (), ends: Ends | None = None
    ) -> Array:
        """For each curve, the fewest crossings that it can have with itself."""
        raw = self._with_arcs(curves, arcs, ends)
        return self._numbers(lib.mcv_self_intersection_numbers, raw)

    def intersection_numbers_of_pairs(
        self,
        first: Multicurve = (),
        second: Multicurve = (),
        *,
        first_arcs: Multicurve = (),
        second_arcs: Multicurve = (),
        ends: Ends | None = None,
    ) -> Array:
        """For each i, the fewest crossings between `first[i]` and `second[i]`."""
        both = self._two_sets((first, first_arcs), (second, second_arcs), ends=ends)
        return self._numbers(lib.mcv_intersection_numbers_of_pairs, *both)

    def intersection_numbers_against(
        self,
        curves: Multicurve = (),
        fixed: Multicurve = (),
        *,
        arcs: Multicurve = (),
        fixed_arcs: Multicurve = (),
        ends: Ends | None = None,
    ) -> Array:
        """For each of `curves`, the fewest crossings between it and all the curves of `fixed`."""
        both = self._two_sets((curves, arcs), (fixed, fixed_arcs), ends=ends)
        return self._numbers(lib.mcv_intersection_numbers_against, *both)

    def classifications(self, curves: Multicurve) -> list[Classification]:
        """What `classify` says of each curve."""
        raw = self._curves(curves)
        out = self._ask(lib.mcv_classifications, raw, out=(_abi.mcv_classification * raw.count)())
        structs = struct.iter_unpack(f"{sizeof(_abi.mcv_classification)}s", bytes(out))
        return list(map(_Classifications().__getitem__, structs))

    def canonical_keys(
        self,
        curves: Multicurve = (),
        *,
        arcs: Multicurve = (),
        ends: Ends | None = None,
        directed: bool = True,
    ) -> list[tuple[int, ...]]:
        """The `canonical_key` of each curve, and then the `canonical_arc_key` of each arc."""
        raw = self._with_arcs(curves, arcs, ends)
        direction = _abi.DIRECTED if directed else _abi.UNDIRECTED
        handle = self._ask(lib.mcv_canonical_keys, raw, direction, out=_abi.mcv_curve_list())
        keys = lib.mcv_curve_list_curves(handle)
        offsets = keys.offsets[: keys.count + 1]
        entries = (c_uint32 * offsets[-1]).from_address(addressof(keys.steps.contents))
        # Maps of built-in functions, so that no bytecode runs for each key.
        sizes, starts = list(map(sub, offsets[1:], offsets)), map(mul, offsets, repeat(4))
        formats = {size: struct.Struct(f"{size}I") for size in set(sizes)}
        each = map(formats.__getitem__, sizes)
        return list(map(struct.Struct.unpack_from, each, repeat(bytes(entries)), starts))

    def _numbers(self, function: Any, many: Any, *others: Any) -> Array:
        count = many.curves.count + many.arcs.count
        return copied(self._ask(function, many, *others, out=(c_uint64 * count)()), count)
