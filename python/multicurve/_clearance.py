"""The distances that curves are to keep, and those that they have kept."""

from __future__ import annotations

from collections.abc import Iterable
from ctypes import sizeof
from dataclasses import dataclass
from numbers import Real
from typing import Any, Literal, NamedTuple, TypeAlias, get_args

from . import _abi
from ._arrays import optional
from ._library import lib
from ._points import gap_number, pointer_and_count, reals

Sizes: TypeAlias = Iterable[float] | float | None
"""One size for each curve or point, or one for them all."""

ObstacleKind: TypeAlias = Literal["point", "polygon", "wall", "boundary", "end", "curve"]


class Obstacle(NamedTuple):
    """Something that a curve keeps its distance from."""

    kind: ObstacleKind
    number: int | None
    """The boundary has none, nor has the end of an arc. Arcs are numbered after closed curves."""


class Clearance(float):
    """The least distance that a drawing keeps. It is a number that also tells where that is."""

    curve: int
    """The arcs are numbered after the closed curves."""
    obstacle: Obstacle
    points: tuple[tuple[float, ...], tuple[float, ...]]
    """The point on the curve, and that on the obstacle."""

    @property
    def distance(self) -> float:
        """The number alone: the distance between the points, less half widths and a radius."""
        return float(self)


@dataclass(frozen=True)
class OverfullCut:
    """A straight line between two obstacles that is too short for the curves that must cross it."""

    obstacles: tuple[Obstacle, Obstacle]
    points: tuple[tuple[float, float], tuple[float, float]]
    length: float
    needed: float
    """The sum of the gaps, widths and radii along it."""


def _obstacle(raw: _abi.mcv_obstacle) -> Obstacle:
    return Obstacle(get_args(ObstacleKind)[raw.kind], optional(raw.number))


def clearance_of(polylines: _abi.mcv_polylines, dimension: int) -> Clearance | None:
    raw = _abi.mcv_clearance()
    if not lib.mcv_polylines_clearance(polylines, raw):
        return None
    least = Clearance(raw.distance)
    least.curve, least.obstacle = raw.curve, _obstacle(raw.obstacle)
    least.points = tuple(raw.points[:dimension]), tuple(raw.points[3 : 3 + dimension])
    return least


def overfull_cut_of(polylines: _abi.mcv_polylines) -> OverfullCut | None:
    raw = _abi.mcv_overfull_cut()
    if not lib.mcv_polylines_overfull_cut(polylines, raw):
        return None
    (first, second), (a, b, c, d) = map(_obstacle, raw.obstacles), raw.points
    return OverfullCut((first, second), ((a, b), (c, d)), raw.length, raw.needed)


def spacing(gap: float | None, widths: Sizes, radii: Sizes, strict: bool) -> Any:
    """An `mcv_spacing` that keeps its memory alive. Its `kept` are arguments for a recipe."""
    sizes = {
        name: reals([given] if isinstance(given, Real) else () if given is None else given, name)
        for name, given in (("widths", widths), ("radii", radii))
    }
    fields = [field for each in sizes.values() for field in pointer_and_count(each, 1)]
    raw: Any = _abi.mcv_spacing(sizeof(_abi.mcv_spacing), *fields, bool(strict), gap_number(gap))
    raw.owner = fields
    raw.kept = {name: value for name, value in {**sizes, "strict": strict}.items() if value}
    return raw
