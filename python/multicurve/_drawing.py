"""Drawings, and the queries that make them."""

from __future__ import annotations

from collections.abc import Iterable
from itertools import chain, zip_longest
from typing import TYPE_CHECKING, Any

from . import _abi
from ._arrays import given_weights, packed, pointer_and_length, split
from ._base import Ends, Multicurve, SurfaceBase
from ._errors import Error, ErrorKind, failure
from ._library import lib
from ._methods import DrawingMethods
from ._objects import handle_of
from ._pickles import Portable, Recipe
from ._tables import listed
from ._walks import CurvesWithArcs, ends_name, lent_arcs, lent_walks

if TYPE_CHECKING:
    from ._surface import Surface


class Drawing(DrawingMethods, Portable, CurvesWithArcs):
    """Curves with a lane for each step. It is immutable, and a notebook shows it as a picture.

    The k steps on an edge hold the lanes `0..k`, from left to right along its even half-edge. The k
    ends of arcs in a corner hold them counter-clockwise round the vertex.
    """

    _MADE = ("_surface", "_handle")
    _is_shortest = False  # A pickle holds it, since lanes alone do not tell.

    def __init__(self, surface: SurfaceBase, handle: _abi.mcv_drawing) -> None:
        if not isinstance(handle, _abi.mcv_drawing):
            raise TypeError("make a drawing with Surface.minimal_position, Surface.drawing, ...")
        self._surface: Any = surface
        self._handle = handle
        self._is_shortest = bool(lib.mcv_drawing_is_shortest(handle))

    @classmethod
    def _from_call(cls, handle: Any, owner: Any, method: str, arguments: dict[str, Any]) -> Drawing:
        return cls(owner._walked(), handle)

    def _origin(self) -> tuple[Any, Recipe]:
        names = ("curves", "lanes", "arcs", "arc_lanes", "ends")
        return self._surface, (("drawing", {name: getattr(self, name) for name in names}),)

    @property
    def surface(self) -> Surface:
        """The surface that it is on."""
        surface: Surface = self._surface
        return surface

    @property
    def curves(self) -> list[list[int]]:
        """The half-edges of each closed curve, as new lists."""
        return lent_walks(lib.mcv_drawing_curves(self._handle))

    @property
    def lanes(self) -> list[list[int]]:
        """The lanes of each curve, as new lists."""
        return split(lib.mcv_drawing_curves(self._handle), lib.mcv_drawing_lanes(self._handle))

    @property
    def arcs(self) -> list[list[int]]:
        """The first corner, the steps and the last corner of each arc, as new lists."""
        return lent_arcs(lib.mcv_drawing_arcs(self._handle), self.ends)

    @property
    def ends(self) -> Ends:
        """What the ends of the arcs could do in the call that drew them."""
        return ends_name(lib.mcv_drawing_ends(self._handle))

    @property
    def is_shortest(self) -> bool:
        """Whether each curve and arc is known to be a shortest one of its class.

        That is by the weights of the call that made the drawing. It is false if a short drawing
        reached the limit of its effort, and after calls that do not shorten.
        """
        return self._is_shortest

    @property
    def arc_lanes(self) -> list[list[int]]:
        """A lane for each entry of each arc, as new lists."""
        return split(lib.mcv_drawing_arcs(self._handle), lib.mcv_drawing_arc_lanes(self._handle))

    def _step_counts(self) -> list[int]:
        """The steps of each curve, and then those between the corners of each arc."""
        curves, arcs = lib.mcv_drawing_curves(self._handle), lib.mcv_drawing_arcs(self._handle)
        return _lengths(curves) + [max(entries - 2, 0) for entries in _lengths(arcs)]

    def __repr__(self) -> str:
        counts, arcs = self._step_counts(), lib.mcv_drawing_arcs(self._handle).count
        parts = f"curves {len(counts) - arcs}" + (f", arcs {arcs}" if arcs else "")
        return f"<Drawing: {parts}, steps {sum(counts)}, crossings {self.crossings}>"

    def _repr_svg_(self) -> str | None:
        try:
            return str(self._surface.picture(self))
        except Error as error:
            if error.kind is ErrorKind.TOO_LARGE:
                return None
            raise


def lender_of(drawing: Drawing) -> Any:
    """The mesh, plane or traced curves whose surface a drawing is on, if that surface is lent."""
    handle_of(drawing, _abi.mcv_drawing)
    recipe = drawing._surface._recipe
    return recipe[0][1]["owner"] if recipe and recipe[0][0] == "_lent_by" else None


def _lengths(raw: Any) -> list[int]:
    return [raw.offsets[index + 1] - raw.offsets[index] for index in range(raw.count)]


def _lanes(raw: Any, lanes: Iterable[Iterable[int]], noun: str) -> Iterable[int]:
    """Lanes end to end, once it is sure that each list fits its curve."""
    lists = [packed(it, f"the lanes of {noun} {i}") for i, it in enumerate(listed(lanes, "lanes"))]
    for index, (wanted, given) in enumerate(zip_longest(_lengths(raw), map(len, lists))):
        if wanted != given:
            message = f"{noun} {index}: each {noun} needs one lane for each of its entries"
            raise failure(ErrorKind.BAD_LANES, message, **{noun: index})
    return chain.from_iterable(lists)


class LaneMethods(SurfaceBase):
    """The drawings whose arguments C takes in another form."""

    def short_minimal_position(
        self, curves: Multicurve = (), *, arcs: Multicurve = (), ends: Ends | None = None
    ) -> Drawing:
        """As `minimal_position`, in few steps."""
        raw = self._with_arcs(curves, arcs, ends)
        return self._draw(lib.mcv_short_minimal_position_with_arcs, raw, None, 0)

    def weighted_short_minimal_position(
        self,
        curves: Multicurve,
        weights: Iterable[int],
        *,
        arcs: Multicurve = (),
        ends: Ends | None = None,
    ) -> Drawing:
        """As `short_minimal_position`, where half-edge `h` has the length `weights[h // 2]`."""
        raw, lengths = self._with_arcs(curves, arcs, ends), given_weights(weights)
        return self._draw(lib.mcv_short_minimal_position_with_arcs, raw, *lengths)

    def drawing(
        self,
        curves: Multicurve = (),
        lanes: Iterable[Iterable[int]] = (),
        *,
        arcs: Multicurve = (),
        arc_lanes: Iterable[Iterable[int]] = (),
        ends: Ends | None = None,
    ) -> Drawing:
        """Checks a drawing of your own, with a list of lanes for each curve and arc, and counts it.

        It is counted as it lies, whatever `ends` allows.
        """
        raw = self._with_arcs(curves, arcs, ends)
        flat = chain(_lanes(raw.curves, lanes, "curve"), _lanes(raw.arcs, arc_lanes, "arc"))
        return self._draw(lib.mcv_drawing_new_with_arcs, raw, *pointer_and_length(flat, "lanes"))

    def _draw(self, function: Any, *arguments: object) -> Drawing:
        return Drawing(self, self._ask(function, *arguments, out=_abi.mcv_drawing()))
