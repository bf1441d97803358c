"""Curves across edges."""

from __future__ import annotations

from collections.abc import Iterable
from itertools import chain
from typing import Any, Literal

from . import _abi
from ._arrays import chosen, flatten, packed, pointer_and_length
from ._base import Self, SurfaceBase
from ._errors import ErrorKind, failure
from ._library import lib
from ._tables import listed
from ._walks import arcs_of, walks_of


def edge_ends(edges: Any, noun: str, index: int, first_step: int = 0) -> Iterable[int]:
    """The pairs of vertices of one curve or arc, end to end."""
    pairs = [packed(edge, "an edge", largest_set=2) for edge in listed(edges, f"{noun} {index}")]
    for step, pair in enumerate(pairs, first_step):
        if len(pair) != 2:
            message = f"{noun} {index}, step {step}: an edge is two vertices"
            raise failure(ErrorKind.INVALID_ARGUMENT, message, step=step, **{noun: index})
    return chain.from_iterable(pairs)


class DualMethods(SurfaceBase):
    """Curves across edges."""

    def dual(self: Self, punctures: Iterable[int] | Literal["all"] = ()) -> Self:
        """The same surface, whose curves cross the edges of this one, less some of its vertices."""
        every = isinstance(punctures, str) and punctures == "all"
        kind = _abi.PUNCTURES_ALL if every else _abi.PUNCTURES_AT
        vertices = chosen(() if every else punctures, "punctures")
        arguments = kind, *pointer_and_length(vertices, "punctures")
        handle = self._ask(lib.mcv_surface_dual, *arguments, out=_abi.mcv_surface())
        return self._derived(handle, "dual", punctures="all" if every else vertices)

    def curves_from_edges(self, edges: Iterable[Iterable[Iterable[int]]]) -> list[list[int]]:
        """On the dual of a mesh: curves from the edges that each crosses, as pairs of vertices."""
        lists = [edge_ends(it, "curve", i) for i, it in enumerate(listed(edges, "the curves"))]
        return walks_of(self._convert(lib.mcv_curves_from_edges, flatten(lists, "curve")._raw))

    def arcs_from_edges(self, paths: Iterable[Iterable[int | Iterable[int]]]) -> list[list[int]]:
        """On the dual of a mesh: arcs from `[first vertex, pairs of vertices..., last vertex]`."""
        lists = []
        for arc, path in enumerate(listed(paths, "the arcs")):
            items = listed(path, f"arc {arc}")
            if len(items) == 1:
                raise failure(ErrorKind.BAD_END, f"arc {arc}: an end is missing", arc=arc)
            lists.append([*items[:1], *edge_ends(items[1:-1], "arc", arc, 1), *items[-1:]])
        return arcs_of(self._convert(lib.mcv_arcs_from_edges, flatten(lists, "arc")._raw))
