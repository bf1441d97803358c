"""Drawings, and the queries that make them."""

from __future__ import annotations

from collections.abc import Iterable
from itertools import chain, zip_longest
from typing import Any

from . import _abi
from ._arrays import listed, packed, pointer_and_length, split
from ._base import Multicurve, SurfaceBase
from ._errors import Error, ErrorKind, failure
from ._library import lib
from ._pickles import Portable, Recipe


class Drawing(Portable):
    """Curves with a lane for each step. It is immutable, and a notebook shows it as a picture.

    The k steps on an edge hold the lanes `0..k`, from left to right along its even half-edge.
    """

    _MADE = ("_surface", "_handle")

    def __init__(self, surface: SurfaceBase, handle: _abi.mcv_drawing) -> None:
        if not isinstance(handle, _abi.mcv_drawing):
            raise TypeError("make a drawing with Surface.minimal_position, Surface.drawing, ...")
        self._surface: Any = surface
        self._handle = handle

    def _origin(self) -> tuple[Any, Recipe]:
        return self._surface, (("drawing", {"curves": self.curves, "lanes": self.lanes}),)

    @property
    def curves(self) -> list[list[int]]:
        """The half-edges of each curve, as new lists."""
        curves = lib.mcv_drawing_curves(self._handle)
        return split(curves, curves.steps)

    @property
    def lanes(self) -> list[list[int]]:
        """The lanes of each curve, as new lists."""
        return split(lib.mcv_drawing_curves(self._handle), lib.mcv_drawing_lanes(self._handle))

    @property
    def crossings(self) -> int:
        """The number of crossings."""
        return int(lib.mcv_drawing_crossings(self._handle))

    def __repr__(self) -> str:
        curves = lib.mcv_drawing_curves(self._handle)
        steps = curves.offsets[curves.count]
        return f"<Drawing: curves {curves.count}, steps {steps}, crossings {self.crossings}>"

    def _repr_svg_(self) -> str | None:
        try:
            return str(self._surface.picture(self))
        except Error as error:
            if error.kind is ErrorKind.TOO_LARGE:
                return None
            raise


def handle_of(drawing: Drawing) -> _abi.mcv_drawing:
    if not isinstance(drawing, Drawing):
        raise TypeError(f"expected a Drawing, not {type(drawing).__name__}")
    return drawing._handle


def _lanes(raw: Any, lanes: Iterable[Iterable[int]], noun: str) -> Iterable[int]:
    """Lanes end to end, once it is sure that each list fits its curve."""
    lists = [packed(it, f"the lanes of {noun} {i}") for i, it in enumerate(listed(lanes, "lanes"))]
    steps = [raw.offsets[index + 1] - raw.offsets[index] for index in range(raw.count)]
    for index, (wanted, given) in enumerate(zip_longest(steps, map(len, lists))):
        if wanted != given:
            message = f"{noun} {index}: each {noun} needs one lane for each of its entries"
            raise failure(ErrorKind.BAD_LANES, message, **{noun: index})
    return chain.from_iterable(lists)


class DrawingMethods(SurfaceBase):
    """Drawings."""

    def minimal_position(self, curves: Multicurve) -> Drawing:
        """Draws the curves, deformed, with as few crossings as they can have. They may grow."""
        return self._draw(lib.mcv_minimal_position, self._curves(curves))

    def short_minimal_position(self, curves: Multicurve) -> Drawing:
        """As `minimal_position`, in few steps."""
        return self._draw(lib.mcv_short_minimal_position, self._curves(curves))

    def weighted_short_minimal_position(
        self, curves: Multicurve, weights: Iterable[int]
    ) -> Drawing:
        """As `short_minimal_position`, where half-edge `h` has the length `weights[h // 2]`."""
        lengths = pointer_and_length(weights, "weights")
        return self._draw(lib.mcv_weighted_short_minimal_position, self._curves(curves), *lengths)

    def best_lanes(self, curves: Multicurve) -> Drawing:
        """Draws spur-free walks where they are, in the lanes that give the fewest crossings."""
        return self._draw(lib.mcv_best_lanes, self._curves(curves))

    def drawing(self, curves: Multicurve, lanes: Iterable[Iterable[int]]) -> Drawing:
        """Checks a drawing of your own, with a list of lanes for each curve, and counts it."""
        raw = self._curves(curves)
        flat = pointer_and_length(_lanes(raw, lanes, "curve"), "lanes")
        return self._draw(lib.mcv_drawing_new, raw, *flat)

    def _draw(self, function: Any, *arguments: object) -> Drawing:
        return Drawing(self, self._ask(function, *arguments, out=_abi.mcv_drawing()))
