"""The pieces that curves leave."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

from ._methods import PieceListMethods
from ._objects import Result


@dataclass(frozen=True, slots=True)
class Piece:
    """A surface with `genus` handles, whose boundary is its `holes` and its `borders`."""

    component: int
    """The index of the component that it lies in."""
    genus: int
    holes: tuple[int, ...]
    """Indices into `Surface.holes`. A hole on which an arc ends is within no piece."""
    borders: int
    """The number of boundary components along which it was cut out."""
    curves: tuple[int, ...]
    """The indices of the curves along its borders, each once for each border."""
    arcs: tuple[int, ...]
    """The same for the arcs."""


class PieceList(PieceListMethods, Result):
    """The pieces that curves leave, as a sequence of `Piece`. Discs are counted in `discs`."""

    @cached_property
    def _pieces(self) -> list[Piece]:
        columns = self.components, self.genera, self.holes, self.borders, self.curves, self.arcs
        return [
            Piece(
                int(component), int(genus), tuple(holes), int(borders), tuple(curves), tuple(arcs)
            )
            for component, genus, holes, borders, curves, arcs in zip(*columns, strict=True)
        ]

    def __len__(self) -> int:
        return len(self._pieces)

    def __getitem__(self, index: int) -> Piece:
        return self._pieces[index]

    def __iter__(self) -> Iterator[Piece]:
        return iter(self._pieces)

    def __repr__(self) -> str:
        return f"<PieceList: pieces {len(self)}, discs {self.discs}>"
