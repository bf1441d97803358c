"""Arcs, paths and pins."""

import copy
import json
import pickle
from pathlib import Path

import numpy as np
import pytest
from multicurve import ArcClassification, Curves, ErrorKind, InputError, Place, Surface

CASES = Path(__file__).parents[2] / "tests/cases/arcs.jsonl"
TORUS = Surface.from_rotation("abAB | holes: all")
ANNULUS = Surface.from_half_edges([0, 1], [0, 1])
# An octahedron with the poles 4 and 5.
SPHERE = Surface.from_faces(
    [[i, (i + 1) % 4, 4] for i in range(4)] + [[(i + 1) % 4, i, 5] for i in range(4)]
)
PINNED, DUAL = SPHERE.pin([4, 5]), SPHERE.dual([4, 5])


def test_cases():
    for case in map(json.loads, CASES.read_text().splitlines()):
        surface = Surface.from_half_edges(**case["surface"])
        curves, expect, ends = case["curves"], case["expect"], case["ends"]
        more = dict(arcs=case["arcs"], ends=ends)
        assert surface.intersection_number(curves, **more) == expect["crossings"]
        assert surface.intersection_matrix(curves, **more) == expect["matrix"]
        between = sum(sum(row[len(curves) :]) for row in expect["matrix"][: len(curves)])
        arcs = dict(second_arcs=case["arcs"], ends=ends)
        assert surface.intersection_number_between(curves, **arcs) == between
        weights = range(1, len(surface.next) // 2 + 1)
        for drawing in (
            surface.minimal_position(curves, **more),
            surface.short_minimal_position(curves, **more),
            surface.weighted_short_minimal_position(curves, weights, **more),
        ):
            # Opening a pickle counts the drawing again.
            again = pickle.loads(pickle.dumps(drawing))
            assert (again.arcs, again.arc_lanes) == (drawing.arcs, drawing.arc_lanes)
            assert again.crossings == len(list(surface.crossings(again))) == expect["crossings"]
            for given, drawn in zip(case["arcs"], drawing.arcs, strict=True):
                assert surface.are_homotopic_arcs(given, drawn, ends=ends)


@pytest.mark.parametrize(
    "arcs",
    [
        ["A:a:a", "A:b:a"],
        [[1, 0, 0], "A:b:a"],
        np.array([[1, 0, 0], [1, 2, 0]]),
        Curves([1, 0, 0, 1, 2, 0], [0, 3, 6]),
    ],
)
def test_forms_of_arcs(arcs):
    assert TORUS.intersection_matrix(arcs=arcs) == [[0, 2], [2, 0]]
    assert TORUS.fills(arcs=arcs) and not TORUS.fills(arcs="A:a:a")


def test_signs_and_drawings():
    assert TORUS.algebraic_intersection_number(first_arcs="A:a:a", second_arcs="A:b:a") == 2
    assert TORUS.algebraic_intersection_number("b", second_arcs="A:a:a") == -2
    drawing = TORUS.best_lanes("b", arcs=["A:a:a", "()"])
    assert [TORUS.spell_arc(arc) for arc in copy.deepcopy(drawing).arcs] == ["A:a:a", "()"]
    assert repr(drawing) == "<Drawing: curves 1, arcs 2, steps 2, crossings 2>"
    assert [[it.edge for it in points] for points in TORUS.edge_points(drawing)] == [[1], [0], []]
    assert {crossing.curves for crossing in TORUS.crossings(drawing)} == {(0, 1)}
    assert TORUS.drawing(arcs=["A:a:a"], arc_lanes=[[0, 0, 0]]).crossings == 0


def test_classes():
    assert ANNULUS.classify_arc([0, 0, 0, 0]) == ArcClassification(True, True, 0)
    assert ANNULUS.classify_arc([0, 0, 0, 0], ends="fixed") == ArcClassification(False, False, 1)
    arcs = [0, 1], [0, 0, 1], [1, 0]
    assert len({ANNULUS.canonical_arc_key(arc, ends="fixed") for arc in arcs}) == 3
    assert len({ANNULUS.canonical_arc_key(arc) for arc in arcs}) == 2
    assert len({ANNULUS.canonical_arc_key(arc, directed=False) for arc in arcs}) == 1
    square = Surface.from_polygon("abcd")
    assert len({square.canonical_path_key(path) for path in ("ab", "DC", "cd")}) == 2
    assert len({square.canonical_path_key(it, directed=False) for it in ("ab", "DC", "cd")}) == 1
    disc = Surface.from_half_edges_with_pins([0, 1], [0, 1], [1])
    assert disc.pins == (1,) and disc.are_homotopic_arcs([0, 1], [0, 0, 1], ends="fixed")


def test_meshes():
    meridian = PINNED.arcs_from_vertices([[4, 0, 5]])
    assert meridian == PINNED.arcs_from_waypoints([[4, 0, 5]], [1] * 12)
    assert PINNED.vertex_paths(meridian) == [[4, 0, 5]] and len(PINNED.pins) == 2
    assert PINNED.intersection_number(PINNED.curves_from_vertices([range(4)]), arcs=meridian) == 1
    assert SPHERE.paths_from_vertices([[0, 1, 4]]) == [[0, 2]]
    across = DUAL.arcs_from_faces([[4, 0, 4, 5], []])
    assert across == DUAL.arcs_from_edges([[4, (1, 0), 5], []])
    assert DUAL.vertex_paths(across) == [[4, 0, 4, 5], []]
    assert DUAL.paths_from_faces([[0, 4]]) == [[1]]


@pytest.mark.parametrize(
    ("call", "kind", "place"),
    [
        (lambda: TORUS.fills(arcs=[[1, 0], [1]]), "BAD_END", Place(arc=1, step=1)),
        (lambda: TORUS.fills(arcs=[[1, 0], [1, -1, 0]]), "OUT_OF_RANGE", Place(arc=1, step=1)),
        (lambda: TORUS.fills(arcs=[[1, 0], "a:x:a"]), "BAD_WORD", Place(arc=1, character=2)),
        (lambda: TORUS.fills(arcs=["a::b"], ends="loose"), "INVALID_ARGUMENT", Place()),
        (lambda: TORUS.drawing(arcs=["a::b"]), "BAD_LANES", Place(arc=0)),
        (lambda: TORUS.are_homotopic_arcs([], [0, -1]), "OUT_OF_RANGE", Place(arc=1, step=1)),
        (lambda: TORUS.are_homotopic_arcs([], [0, 9]), "OUT_OF_RANGE", Place(arc=1, step=1)),
        (lambda: SPHERE.arcs_from_vertices([[4, 0]]), "BAD_END", Place(arc=0, step=0, vertex=4)),
        (lambda: PINNED.arcs_from_waypoints([[4, 5]], []), "INVALID_ARGUMENT", Place()),
        (lambda: DUAL.arcs_from_edges([[4]]), "BAD_END", Place(arc=0)),
        (lambda: DUAL.arcs_from_edges([[4, [0], 5]]), "INVALID_ARGUMENT", Place(arc=0, step=1)),
        (
            lambda: PINNED.curves_from_vertices([[0, 1, 4]]),
            "THROUGH_PIN",
            Place(curve=0, vertex=4),
        ),
    ],
)
def test_refusals(call, kind, place):
    with pytest.raises(InputError) as caught:
        call()
    assert (caught.value.kind, caught.value.place) == (ErrorKind[kind], place)
