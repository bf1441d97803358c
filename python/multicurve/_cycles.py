"""Shortest cycles."""

from __future__ import annotations

from collections.abc import Iterable
from ctypes import c_size_t
from typing import Any, Literal, TypeAlias

from . import _abi
from ._arrays import numbers_of, pointer_and_length, uint32
from ._base import SurfaceBase
from ._errors import ErrorKind, failure
from ._library import lib

CycleKind: TypeAlias = Literal["non-contractible", "non-separating"]

_KINDS = {
    "non-contractible": _abi.CYCLE_NON_CONTRACTIBLE,
    "non-separating": _abi.CYCLE_NON_SEPARATING,
}


def _kind(kind: CycleKind) -> int:
    if not isinstance(kind, str) or kind not in _KINDS:
        message = f"kind must be {' or '.join(map(repr, _KINDS))}; give weights as weights=..."
        raise failure(ErrorKind.INVALID_ARGUMENT, message)
    return _KINDS[kind]


def optional_weights(weights: Iterable[int] | None) -> tuple[Any, int]:
    return (None, 0) if weights is None else pointer_and_length(weights, "weights")


class CycleMethods(SurfaceBase):
    """Shortest cycles. `weights` has one whole number for each edge; without it, each is 1."""

    def _found(self, function: Any, *arguments: object) -> list[int] | None:
        return numbers_of(self._ask(function, *arguments, out=_abi.mcv_array())) or None

    def shortest_cycle(
        self, kind: CycleKind = "non-contractible", weights: Iterable[int] | None = None
    ) -> list[int] | None:
        """The half-edges of the shortest cycle of a kind, or `None` if there is none."""
        return self._found(lib.mcv_shortest_cycle, _kind(kind), *optional_weights(weights))

    def shortest_loop(
        self, base: int, kind: CycleKind = "non-contractible", weights: Iterable[int] | None = None
    ) -> list[int] | None:
        """The shortest closed walk from the vertex `base` that is homotopic to such a cycle."""
        arguments = uint32(base, "base"), _kind(kind), *optional_weights(weights)
        return self._found(lib.mcv_shortest_loop, *arguments)

    def shortest_homology_basis(self, weights: Iterable[int] | None = None) -> list[list[int]]:
        """The basis of homology modulo 2 that has the least total length, shortest cycle first."""
        return self._convert(lib.mcv_shortest_homology_basis, *optional_weights(weights))

    def edge_width(self) -> int | None:
        """The fewest edges of a non-contractible cycle, or `None` if there is none."""
        return self._ask(lib.mcv_edge_width, out=c_size_t()).value or None

    def face_width(self) -> int | None:
        """The fewest vertices on a non-contractible curve that may also cut across faces."""
        return self._ask(lib.mcv_face_width, out=c_size_t()).value or None

    def shortest_noose(self) -> list[int] | None:
        """A curve that has the `face_width`, as one half-edge for each of its vertices.

        From the `origin` of each, it goes through the `left_face` to the origin of the next.
        """
        return self._found(lib.mcv_shortest_noose)
