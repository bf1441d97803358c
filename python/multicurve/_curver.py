"""Triangulations, multicurves and mapping classes, from curver and back."""

from __future__ import annotations

import importlib
import re
from typing import Any

from ._classes import MappingClass
from ._errors import ErrorKind, failure
from ._normal import Coordinates, IdealTriangulation
from ._walks import NormalCoordinates


def from_curver(thing: Any, word: str | None = None) -> Any:
    """Takes over an object of curver.

    A `Triangulation` gives an `IdealTriangulation` with the same edges, and a multicurve gives its
    normal coordinates there. A `MappingClassGroup` and a `word` in its twists and half twists, such
    as `"a_0.(B_0.c_0)^2"`, give a `MappingClass`. As in curver, the last letter of that word acts
    first, and a power takes in all the letters back to the last bracket or power.
    """
    kernel = importlib.import_module("curver").kernel
    if isinstance(thing, kernel.MappingClassGroup) and isinstance(word, str):
        return _mapping_class(thing, word)
    if isinstance(thing, kernel.Lamination) and word is None:
        if any(weight < 0 for weight in thing):
            raise failure(ErrorKind.INVALID_ARGUMENT, "arcs have no normal coordinates")
        return NormalCoordinates(map(int, thing))
    if not isinstance(thing, kernel.Triangulation) or word is not None:
        raise TypeError("give a triangulation, a multicurve, or a mapping class group and a word")
    following = [0] * (2 * thing.zeta)
    for triangle in thing:
        sides = [2 * label if label >= 0 else 2 * ~label + 1 for label in triangle.labels]
        for side, after in zip(sides, sides[1:] + sides[:1], strict=True):
            following[side] = after
    return IdealTriangulation.from_half_edges(following)


def _mapping_class(group: Any, word: str) -> MappingClass:
    triangulation: IdealTriangulation = from_curver(group.triangulation)
    names = "|".join(map(re.escape, sorted(group.mapping_classes, key=len, reverse=True)))
    used: dict[str, int] = {}

    def letter(name: str) -> str:
        is_positive = name in group.curves or name in group.arcs
        twist, power = (name, "") if is_positive else (name.swapcase(), "^-1")
        if twist in group.curves:
            return f"t{used.setdefault(twist, len(used))}{power}"
        if twist not in group.arcs:
            twists = ", ".join([*group.curves, *group.arcs]) or "none"
            message = f"{name!r} is no twist of the group, whose twists are: {twists}"
            raise failure(ErrorKind.BAD_WORD, message)
        weights = list(group.arcs[twist])
        if -1 not in weights:
            message = f"the arc of the half twist {twist!r} is no edge of the triangulation"
            raise failure(ErrorKind.BAD_WORD, message)
        return f"h{weights.index(-1)}{power}"

    # The factors within each open bracket, in curver's order.
    levels: list[list[str]] = [[]]
    for token in re.finditer(r"([\w.]+|\))(\^[-+]?\d+)?|.", re.sub(r"\s", "", word)):
        if token[0] == "(":
            levels.append([])
            continue
        if token[1] == ")" and len(levels) > 1:
            inner = levels.pop()
        else:
            inner = [letter(name) for name in re.findall(f"{names}|[^.]", token[1] or token[0])]
        levels[-1].append(f"({' '.join(reversed(inner))}){token[2] or ''}")
    if len(levels) > 1:
        raise failure(ErrorKind.BAD_WORD, "a bracket of the word is not closed")
    curves = (from_curver(group.curves[name]) for name in used)
    along = [triangulation.curves_from_coordinates(curve)[0] for curve in curves]
    return triangulation.surface.mapping_class(" ".join(reversed(levels[0])), along=along)


def to_curver(
    thing: IdealTriangulation | MappingClass, coordinates: Coordinates | None = None
) -> Any:
    """Gives curver a triangulation, a multicurve with these `coordinates`, or a mapping class.

    A class is on the triangulation `IdealTriangulation(thing.surface)`.
    """
    if isinstance(thing, MappingClass) and coordinates is None:
        return _encoding(thing)
    if not isinstance(thing, IdealTriangulation):
        raise TypeError(
            "give an IdealTriangulation, with coordinates or without, or a MappingClass"
        )
    faces = ((first, second, thing.next[second]) for first, second in enumerate(thing.next))
    labels = [
        tuple(~(side // 2) if side % 2 else side // 2 for side in face)
        for face in faces
        if face[0] == min(face)
    ]
    triangulation = importlib.import_module("curver").create_triangulation(labels)
    return triangulation if coordinates is None else triangulation(list(map(int, coordinates)))


def _encoding(given: MappingClass) -> Any:
    surface = given.surface
    triangulation, [part] = to_curver(IdealTriangulation(surface)), surface.components
    letters: dict[str, Any] = {}
    product = triangulation.id_encoding()
    for letter in given.word().split():
        name, _, size = letter.partition("^")
        power = int(size or 1) * (1 if name.islower() else -1)
        if letter not in letters and name[0] in "sS":
            # The edge from this hole to the next, as the manual numbers it.
            hole, loops = int(name[1:]) - 1, part.holes - 1
            edge = 2 * part.genus + hole + (loops if hole + 1 < loops else 0)
            letters[letter] = triangulation.edge_arc(edge).encode_halftwist(power)
        elif letter not in letters and name[0] in "hH":
            letters[letter] = triangulation.edge_arc(int(name[1:])).encode_halftwist(power)
        elif letter not in letters:
            # A twist has its axis as its one reducing curve, unless it is trivial.
            axes = surface.mapping_class(name, along=given.along).nielsen_thurston().reducing_curves
            twists = (triangulation(list(axis)).encode_twist(power) for axis in axes)
            letters[letter] = next(twists, triangulation.id_encoding())
        product = letters[letter] * product
    return product
