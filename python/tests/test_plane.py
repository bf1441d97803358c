"""The plane."""

import gc
import json
import pickle
from fractions import Fraction
from itertools import combinations, pairwise
from pathlib import Path

import pytest
from multicurve import Error, ErrorKind, Plane

PEGS = [(0, 0), (4, 3), (8, 0)]
WIRE = [(0, 0), (1, 9), (9, 5), (8, 0)]
BLOCK = [(3, -4), (5, -4), (5, -2), (3, -2)]


def rows(points):
    return [tuple(point) for point in points]


def recount(drawn):
    """The crossings of the segments, in whole numbers."""
    segments = []
    for line in *drawn.curves, *drawn.arcs:
        points = [[int(Fraction(x) * 2**200) for x in point] for point in line.points]
        segments += pairwise(points + points[: line.closed])

    def parts(line, ends):
        (x, y), (u, v) = line
        first, second = ((u - x) * (b - y) - (v - y) * (a - x) for a, b in ends)
        return first * second < 0

    return sum(parts(a, b) and parts(b, a) for a, b in combinations(segments, 2))


def test_known_cases():
    lines = (Path(__file__).parents[2] / "tests/cases/plane.jsonl").read_text().splitlines()
    for case in map(json.loads, lines[::3]):
        traced = Plane(**case["plane"]).trace(case["curves"], case["arcs"])
        matrix = traced.surface.intersection_matrix(traced.curves, arcs=traced.arcs)
        assert matrix == case["expect"]["matrix"]
        drawn = traced.untangle()
        assert recount(drawn) == drawn.crossings == case["expect"]["crossings"]


def test_a_wire_is_pulled_taut_and_shown():
    plane = Plane(PEGS, [BLOCK + BLOCK[:1]])
    assert repr(plane) == "<Plane: points 3, polygons 1>"
    assert (rows(plane.points), rows(plane.polygons[0])) == (PEGS, BLOCK)
    taut = plane.untangle(arcs=[WIRE], gap=0).arcs[0]
    assert (rows(taut.points), taut.length) == (PEGS, 10)
    drawn = plane.untangle([[(2, -5), (9, -5), (9, 1), (2, -1)]], [WIRE])
    assert [len(it.point) for it in drawn.crossing_points()] == [2]
    assert drawn.picture().count('class="panel"') == 2 and drawn._repr_svg_() == drawn.picture()
    assert "before" not in drawn.picture(before=False)
    assert plane.untangle(drawn.curves, drawn.arcs).crossings == 1


def test_routes_have_keys():
    plane = Plane(polygons=[BLOCK])
    routes = [[(0, -3), (4, y), (8, -3)] for y in (0, 50, -9)]
    above, high, below = map(plane.canonical_path_key, routes)
    assert above == high != below
    back = plane.canonical_path_key(routes[0][::-1], directed=False)
    assert back == plane.canonical_path_key(routes[1], directed=False)
    taut = plane.straighten_paths(routes).arcs[2]
    assert rows(taut.points) == [(0, -3), (3, -4), (5, -4), (8, -3)]
    assert plane.canonical_path_key(taut) == below


def test_results_outlive_their_plane_and_pickle():
    traced = Plane(PEGS[1:2], [BLOCK]).trace(arcs=[WIRE])
    plane, surface, drawn = traced.plane, traced.surface, traced.untangle(0)
    straight = plane.straighten(surface.minimal_position([], arcs=traced.arcs), 0)
    del traced
    gc.collect()
    plane, surface, drawn, straight = pickle.loads(pickle.dumps((plane, surface, drawn, straight)))
    assert sorted(rows(plane.points)) == PEGS and surface.next == plane.surface.next
    assert rows(drawn.arcs[0].points) == rows(straight.arcs[0].points) == PEGS
    assert "after: 0 crossings" in drawn.picture()


def test_ends_on_polygons_slide_unless_they_are_fixed():
    plane, arcs = Plane(PEGS, [BLOCK]), [[(3.5, -2), (8, 0)], [(4.5, -2), (0, 0)]]
    assert plane.untangle(arcs=arcs).crossings == plane.trace(arcs=arcs).untangle().crossings == 0
    assert plane.untangle(arcs=arcs, ends="fixed").crossings == 1


def test_refusals():
    with pytest.raises(Error, match="not finite"):
        Plane([(0, float("nan"))])
    with pytest.raises(Error, match=r"point 0 at \[4.0, -3.0\] is inside polygon 0"):
        Plane([(4, -3)], [BLOCK])
    with pytest.raises(Error, match="arc 0, after point 0, runs through polygon 0") as caught:
        Plane(PEGS, [BLOCK]).untangle(arcs=[[(4, 3), (4, -9)]])
    assert (caught.value.kind, caught.value.place.face) == (ErrorKind.THROUGH_PIN, 0)
    with pytest.raises(TypeError, match="curve 0 must be points of 2 numbers"):
        Plane(PEGS).untangle([[(0, 0, 0)]])


def test_numpy_arrays():
    numpy = pytest.importorskip("numpy")
    drawn = Plane(numpy.array(PEGS)).untangle(arcs=numpy.array([WIRE, WIRE], "float32"), gap=0)
    assert drawn.arcs[1].points.shape == (3, 2)
