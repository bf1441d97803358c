"""Surfaces, their queries, and the drawings that those return."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from ctypes import c_bool, c_char_p, c_int64, c_uint64, sizeof
from dataclasses import fields
from functools import cached_property
from itertools import chain
from typing import Any, Literal, TypeAlias, TypeVar

from . import _abi
from ._abi import lib
from ._arrays import Curves, c_string, flatten, packed, pointer_and_length, split, uint32
from ._errors import Error, ErrorKind, failure
from ._records import Classification, Component, Crossing, EdgePoint, Notice, NoticeKind
from ._workspace import Out, call

Curve: TypeAlias = str | Iterable[int]
"""A word, or half-edges."""
Multicurve: TypeAlias = str | Iterable[Curve] | Curves
"""A list of curves. One word stands for the list of that word."""
Lists: TypeAlias = Iterable[Iterable[int]] | Curves
Record = TypeVar("Record", Classification, Component, EdgePoint)


def _record(kind: type[Record], struct: object) -> Record:
    return kind(*(getattr(struct, field.name) for field in fields(kind)))


def _lists(handle: _abi.mcv_curve_list) -> list[list[int]]:
    curves = lib.mcv_curve_list_curves(handle)
    return split(curves, curves.steps)


def _numbers(handle: _abi.mcv_array) -> list[int]:
    return list(lib.mcv_array_data(handle)[: lib.mcv_array_length(handle)])


def _text(handle: _abi.mcv_text) -> str:
    return str(lib.mcv_text_data(handle), "utf-8")


class Surface:
    """A map, prepared once for any number of queries and threads. It is immutable.

    Make one with `from_polygon`, `from_rotation`, `standard`, `from_faces` or `from_half_edges`. A
    curve is a list of half-edges or, on a surface made from a word, a word.
    """

    def __init__(self, handle: _abi.mcv_surface) -> None:
        if not isinstance(handle, _abi.mcv_surface):
            raise TypeError("make a surface with Surface.from_polygon, Surface.from_faces, ...")
        self._handle = handle

    def __repr__(self) -> str:
        parts = [f"genus {part.genus}, holes {part.holes}" for part in self.components]
        return f"<Surface: {'; '.join(parts) if len(parts) < 4 else f'{len(parts)} components'}>"

    # ---- Surfaces

    @classmethod
    def from_half_edges(cls, next: Iterable[int], holes: Iterable[int] = ()) -> Surface:
        """The map in which `next[h]` follows half-edge `h` round the face on its left.

        The twin of `h` is `h ^ 1`. Each of `holes` names a face that is a hole, by a half-edge.
        """
        arrays = (*pointer_and_length(next, "next"), *pointer_and_length(holes, "holes"))
        return cls(call(lib.mcv_surface_from_half_edges, *arrays, out=_abi.mcv_surface()))

    @classmethod
    def from_polygon(cls, word: str) -> Surface:
        """Glues polygons whose sides `word` lists counter-clockwise. Curves follow the sides."""
        return cls(call(lib.mcv_surface_from_polygon, c_string(word), out=_abi.mcv_surface()))

    @classmethod
    def from_rotation(cls, word: str) -> Surface:
        """Reads `word` as the half-edges round a vertex. Curves cross the sides of its polygon."""
        return cls(call(lib.mcv_surface_from_rotation, c_string(word), out=_abi.mcv_surface()))

    @classmethod
    def standard(cls, genus: int, holes: int = 0) -> Surface:
        """The polygon `a1 b1 A1 B1 ... c1 c2 ...`, where each `c` is a loop round a hole."""
        counts = uint32(genus, "genus"), uint32(holes, "holes")
        return cls(call(lib.mcv_surface_standard, *counts, out=_abi.mcv_surface()))

    @classmethod
    def from_faces(
        cls, faces: Lists, *, first_number: int = 0, vertex_count: int | None = None
    ) -> Surface:
        """A mesh, from the vertex numbers of each face: lists, or the rows of a NumPy array.

        Borders become holes, and `notices` tells of any repairs. Vertices and faces count from
        `first_number`. With `vertex_count`, a face beyond the vertices is refused.
        """
        options = _abi.mcv_mesh_options(
            sizeof(_abi.mcv_mesh_options),
            uint32(first_number, "first_number"),
            uint32(vertex_count or 0, "vertex_count"),
        )
        flat = flatten(faces, "face")
        arrays = flat._raw.steps, flat._raw.offsets, len(flat)
        return cls(call(lib.mcv_surface_from_faces, *arrays, options, out=_abi.mcv_surface()))

    def dual(self, punctures: Iterable[int] | Literal["all"] = ()) -> Surface:
        """The same surface, whose curves cross the edges of this one, less some of its vertices."""
        every = isinstance(punctures, str) and punctures == "all"
        kind = _abi.PUNCTURES_ALL if every else _abi.PUNCTURES_AT
        vertices = pointer_and_length(() if every else punctures, "punctures")
        return Surface(self._ask(lib.mcv_surface_dual, kind, *vertices, out=_abi.mcv_surface()))

    @cached_property
    def components(self) -> tuple[Component, ...]:
        """The connected components, in the order of their least half-edges."""
        structs = self._items(lib.mcv_surface_components, _abi.mcv_component)
        return tuple(_record(Component, struct) for struct in structs)

    @cached_property
    def notices(self) -> tuple[Notice, ...]:
        """The repairs that `from_faces` made, at most one of each kind."""
        return tuple(
            Notice(NoticeKind(it.kind), tuple(it.places[: it.place_count]), it.message.decode())
            for it in self._items(lib.mcv_surface_notices, _abi.mcv_notice)
        )

    @cached_property
    def next(self) -> tuple[int, ...]:
        """For each half-edge, the one that follows it round its face."""
        count = lib.mcv_surface_half_edge_count(self._handle)
        return tuple(lib.mcv_surface_next(self._handle)[:count])

    @cached_property
    def holes(self) -> tuple[int, ...]:
        """The half-edges that name the holes."""
        count = lib.mcv_surface_hole_count(self._handle)
        return tuple(lib.mcv_surface_holes(self._handle)[:count])

    def origin(self, half_edge: int) -> int | None:
        """The vertex that a half-edge leaves, if any. On the dual of a mesh it is a face."""
        vertex: int = lib.mcv_surface_origin(self._handle, uint32(half_edge, "half_edge"))
        return None if vertex == _abi.NONE else vertex

    def left_face(self, half_edge: int) -> int | None:
        """The mesh's face on the left of a half-edge, if any."""
        face: int = lib.mcv_surface_left_face(self._handle, uint32(half_edge, "half_edge"))
        return None if face == _abi.NONE else face

    # ---- Curves in other forms

    def curves_from_words(self, words: Iterable[str]) -> list[list[int]]:
        """The half-edges of each word, such as `aB`, `a b^-1` or `(ab)^5`."""
        return _lists(self._parse([words] if isinstance(words, str) else words))

    def spell(self, walk: Iterable[int]) -> str:
        """Half-edges as a word. The empty walk is `()`."""
        steps = pointer_and_length(walk, "the walk")
        return _text(self._ask(lib.mcv_spell, *steps, out=_abi.mcv_text()))

    def curves_from_vertices(self, loops: Lists) -> list[list[int]]:
        """Curves from loops of a mesh's vertices. The first may be repeated at the end."""
        return self._convert(lib.mcv_curves_from_vertices, flatten(loops, "loop")._raw)

    def curves_from_waypoints(
        self, waypoints: Lists, weights: Iterable[int] | None = None
    ) -> list[list[int]]:
        """Joins each list of a mesh's vertices by shortest paths, by one weight for each edge."""
        lengths = (None, 0) if weights is None else pointer_and_length(weights, "weights")
        points = flatten(waypoints, "curve")._raw
        return self._convert(lib.mcv_curves_from_waypoints, points, *lengths)

    def curves_from_faces(self, faces: Lists) -> list[list[int]]:
        """On the dual of a mesh: curves from the faces that each runs through."""
        return self._convert(lib.mcv_curves_from_faces, flatten(faces, "curve")._raw)

    def curves_from_edges(self, edges: Iterable[Iterable[Iterable[int]]]) -> list[list[int]]:
        """On the dual of a mesh: curves from the edges that each crosses, as pairs of vertices."""
        pairs = [[packed(edge, "an edge") for edge in curve] for curve in edges]
        for index, curve in enumerate(pairs):
            if any(len(edge) != 2 for edge in curve):
                raise failure(ErrorKind.INVALID_ARGUMENT, f"curve {index}: an edge is two vertices")
        flat = flatten(map(chain.from_iterable, pairs), "curve")
        return self._convert(lib.mcv_curves_from_edges, flat._raw)

    def vertex_loops(self, curves: Multicurve) -> list[list[int]]:
        """The `origin` of each step of each curve."""
        return self._convert(lib.mcv_vertex_loops, self._curves(curves))

    # ---- Intersection numbers

    def intersection_number(self, curves: Multicurve) -> int:
        """The fewest crossings that the curves can have, self-crossings included."""
        return self._ask(lib.mcv_intersection_number, self._curves(curves), out=c_uint64()).value

    def intersection_number_between(self, first: Multicurve, second: Multicurve) -> int:
        """The fewest crossings between two sets of curves, without those within either."""
        both = self._curves(first), self._curves(second)
        return self._ask(lib.mcv_intersection_number_between, *both, out=c_uint64()).value

    def algebraic_intersection_number(self, first: Multicurve, second: Multicurve) -> int:
        """The signed count: +1 where `second` goes from the right of `first` to its left."""
        both = self._curves(first), self._curves(second)
        return self._ask(lib.mcv_algebraic_intersection_number, *both, out=c_int64()).value

    def intersection_matrix(self, curves: Multicurve) -> list[list[int]]:
        """Self-intersection numbers on the diagonal, and those of pairs off it."""
        raw = self._curves(curves)
        # Too many curves are refused before anything is written.
        count = raw.count if raw.count <= _abi.MAX_MATRIX_CURVES else 1
        flat = self._ask(lib.mcv_intersection_matrix, raw, out=(c_uint64 * count**2)())
        return [flat[row * count : (row + 1) * count] for row in range(count)]

    # ---- Drawings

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
        raw, lists = self._curves(curves), [packed(it, "the lanes of a curve") for it in lanes]
        steps = [raw.offsets[curve + 1] - raw.offsets[curve] for curve in range(raw.count)]
        if steps != list(map(len, lists)):
            raise failure(ErrorKind.BAD_LANES, "each curve needs one lane for each of its steps")
        flat = pointer_and_length(chain.from_iterable(lists), "lanes")
        return self._draw(lib.mcv_drawing_new, raw, *flat)

    def crossings(self, drawing: Drawing) -> Iterator[Crossing]:
        """The crossings of a drawing, one by one, made as they are asked for."""
        out = _abi.mcv_crossing_iterator()
        return _each_crossing(self._ask(lib.mcv_crossings, drawing._handle, out=out), self, drawing)

    def edge_points(self, drawing: Drawing) -> list[list[EdgePoint]]:
        """For each curve of a drawing on a dual, where it crosses the original surface's edges."""
        curves = lib.mcv_drawing_curves(drawing._handle)
        points = (_abi.mcv_edge_point * curves.offsets[curves.count])()
        self._ask(lib.mcv_edge_points, drawing._handle, out=points)
        return split(curves, [EdgePoint(it.edge, it.lane, it.lanes) for it in points])

    def picture(self, drawing: Drawing, before: Multicurve | None = None) -> str:
        """The SVG of a drawing on this surface's polygons, with any curves `before` on its left."""
        curves = None if before is None else self._curves(before)
        return _text(self._ask(lib.mcv_picture, drawing._handle, curves, out=_abi.mcv_text()))

    # ---- Homotopy, homology and classification

    def classify(self, curve: Curve) -> Classification:
        """Whether one curve is contractible, simple, peripheral, separating, or a power."""
        facts = self._ask(lib.mcv_classify, *self._curve(curve), out=_abi.mcv_classification())
        return _record(Classification, facts)

    def fills(self, curves: Multicurve) -> bool:
        """Whether a minimal drawing leaves only discs, and discs round one hole."""
        return self._ask(lib.mcv_fills, self._curves(curves), out=c_bool()).value

    def is_contractible(self, curve: Curve) -> bool:
        """Whether a curve can shrink to a point."""
        return self._ask(lib.mcv_is_contractible, *self._curve(curve), out=c_bool()).value

    def are_freely_homotopic(self, first: Curve, second: Curve) -> bool:
        """Whether one closed curve can be deformed into another, direction included."""
        both = *self._curve(first), *self._curve(second)
        return self._ask(lib.mcv_are_freely_homotopic, *both, out=c_bool()).value

    def are_homotopic_paths(self, first: Curve, second: Curve) -> bool:
        """Whether one path can be deformed into another with its ends fixed.

        A path that does not close must be given as half-edges.
        """
        both = *self._curve(first), *self._curve(second)
        return self._ask(lib.mcv_are_homotopic_paths, *both, out=c_bool()).value

    def canonical_key(self, curve: Curve, *, directed: bool = True) -> tuple[int, ...]:
        """A key that is equal exactly for freely homotopic curves on this surface.

        Keys may change in a later version.
        """
        arguments = *self._curve(curve), _abi.DIRECTED if directed else _abi.UNDIRECTED
        return tuple(_numbers(self._ask(lib.mcv_canonical_key, *arguments, out=_abi.mcv_array())))

    def primitive_root(self, curve: Curve) -> tuple[list[int], int]:
        """A primitive curve, and how many rounds of it the curve is; `[], 0` if contractible."""
        root = _abi.mcv_array()
        exponent = self._ask(lib.mcv_primitive_root, *self._curve(curve), root, out=c_uint64())
        return _numbers(root), exponent.value

    @property
    def homology_rank(self) -> int:
        """The number of loops in `homology_basis`."""
        return int(lib.mcv_surface_homology_rank(self._handle))

    def homology_basis(self) -> list[list[int]]:
        """Simple curves that form a basis of the first homology."""
        return self._convert(lib.mcv_homology_basis)

    def homology_class(self, curve: Curve) -> list[int]:
        """A curve's coefficient on each loop of `homology_basis`."""
        out = (c_int64 * self.homology_rank)()
        return list(self._ask(lib.mcv_homology_class, *self._curve(curve), out=out))

    # ---- Translation

    def _ask(self, function: Any, *arguments: object, out: Out) -> Out:
        return call(function, self._handle, *arguments, out=out)

    def _draw(self, function: Any, *arguments: object) -> Drawing:
        return Drawing(self, self._ask(function, *arguments, out=_abi.mcv_drawing()))

    def _convert(self, function: Any, *arguments: object) -> list[list[int]]:
        return _lists(self._ask(function, *arguments, out=_abi.mcv_curve_list()))

    def _items(self, function: Any, struct: Any) -> Any:
        items = (struct * function(self._handle, None, 0))()
        function(self._handle, items, len(items))
        return items

    def _parse(self, words: Iterable[str]) -> _abi.mcv_curve_list:
        encoded = list(map(c_string, words))
        pointers = (c_char_p * len(encoded))(*encoded)
        out = _abi.mcv_curve_list()
        return self._ask(lib.mcv_curves_from_words, pointers, len(encoded), out=out)

    def _curves(self, curves: Multicurve) -> Any:
        """An `mcv_curves` that keeps its memory alive."""
        if isinstance(curves, Curves) or getattr(curves, "ndim", None) == 2:
            return flatten(curves, "curve")._raw
        items = [curves] if isinstance(curves, str) else list(curves)
        if not any(isinstance(item, str) for item in items):
            return flatten(items, "curve")._raw
        # Words keep their places in the list, so that a message names the right curve.
        parsed = self._parse(item if isinstance(item, str) else "()" for item in items)
        if all(isinstance(item, str) for item in items):
            raw = lib.mcv_curve_list_curves(parsed)
            raw.owner = parsed
            return raw
        pairs = zip(items, _lists(parsed), strict=True)
        return flatten((walk if isinstance(it, str) else it for it, walk in pairs), "curve")._raw

    def _curve(self, curve: Curve) -> tuple[Any, int]:
        if not isinstance(curve, str):
            return pointer_and_length(curve, "the curve")
        raw = self._curves(curve)
        return raw.steps, raw.offsets[1]  # A field keeps its struct alive.


def _each_crossing(iterator: _abi.mcv_crossing_iterator, *borrowed: object) -> Iterator[Crossing]:
    """This frame keeps alive the objects that the C iterator borrows."""
    batch = (_abi.mcv_crossing * 256)()
    while count := lib.mcv_crossing_iterator_next(iterator, batch, len(batch)):
        for it in batch[:count]:
            yield Crossing(it.vertex, tuple(it.curves), tuple(it.steps), tuple(it.ranks), it.sign)


class Drawing:
    """Curves with a lane for each step. It is immutable, and a notebook shows it as a picture.

    The k steps on an edge hold the lanes `0..k`, from left to right along its even half-edge.
    """

    def __init__(self, surface: Surface, handle: _abi.mcv_drawing) -> None:
        self._surface, self._handle = surface, handle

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
            return self._surface.picture(self)
        except Error as error:
            if error.kind is ErrorKind.TOO_LARGE:
                return None
            raise
