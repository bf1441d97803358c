"""Clearance in the plane, measured by shapely."""

import heapq
import itertools
import math
import pickle
import random

import multicurve
import pytest
from multicurve import Plane

shapely = pytest.importorskip("shapely")


def shortest_round(blocked, start, goal):
    """The length of the shortest way round a shape, on its visibility graph."""
    parts = shapely.get_parts(blocked)
    nodes = [start, goal, *(point for part in parts for point in part.exterior.coords[1:])]
    inner = blocked.buffer(-1e-7)
    shapely.prepare(inner)
    queue, done = [(math.dist(start, goal), 0.0, 0, [start])], set()
    while True:
        _, length, at, way = heapq.heappop(queue)
        if at == 1:
            return length, way
        if at not in done:
            done.add(at)
            lines = shapely.linestrings([[nodes[at], node] for node in nodes])
            for to, is_blocked in enumerate(shapely.intersects(inner, lines)):
                if not is_blocked and to not in done:
                    reach = length + math.dist(nodes[at], nodes[to])
                    entry = reach + math.dist(nodes[to], goal), reach, to, [*way, nodes[to]]
                    heapq.heappush(queue, entry)


@pytest.mark.parametrize("seed", range(6))
def test_one_wire_is_as_short_as_the_path_among_grown_obstacles(seed):
    rng, gap = random.Random(seed), 0.3 + 0.15 * seed
    shapes = [
        shapely.MultiPoint(
            [(x + rng.uniform(0, 4), y + rng.uniform(0, 4)) for _ in range(rng.choice([1, 3, 5]))]
        ).convex_hull
        for x, y in itertools.product(range(0, 15, 5), repeat=2)
    ]
    blocked = shapely.union_all([shape.buffer(gap * 1.001, quad_segs=16) for shape in shapes])
    length, way = shortest_round(blocked, (-3, rng.uniform(0, 14)), (17, rng.uniform(0, 14)))
    plane = Plane(
        [shape.coords[0] for shape in shapes if shape.geom_type == "Point"],
        [shape.exterior.coords[1:] for shape in shapes if shape.geom_type == "Polygon"],
    )
    for drawn in plane.untangle(arcs=[way], gap=gap), plane.straighten_paths([way], clearance=gap):
        (line,) = drawn.arcs
        kept = shapely.LineString(line.points).distance(shapely.GeometryCollection(shapes))
        assert line.length == pytest.approx(length, rel=1e-3)
        assert kept >= 0.998 * gap
        assert drawn.clearance == pytest.approx(kept)


PEGS, WIRE = [(5, 0), (5, 2)], [(0, 0), (5, 1), (10, 0)]


def test_a_result_tells_its_clearance_and_where():
    drawn = Plane(PEGS).untangle(arcs=[WIRE], gap=0.5, widths=0.4, radii=[0.25, 0])
    for each in drawn, pickle.loads(pickle.dumps(drawn)):
        least = pickle.loads(pickle.dumps(each.clearance))
        assert least == pytest.approx(0.5) and least.distance == least
        assert (least.curve, least.obstacle, least.points[1]) == (0, ("point", 0), (5, 0))
        assert math.dist(*least.points) == pytest.approx(0.95)
        assert each.overfull_cut is None
    assert Plane().untangle(arcs=[WIRE]).clearance is None


def test_no_room_names_two_obstacles_and_may_be_an_error():
    plane = Plane(PEGS)
    cut = plane.untangle(arcs=[WIRE], gap=0.5, widths=[1.5]).overfull_cut
    assert sorted(cut.obstacles) == [("point", 0), ("point", 1)]
    assert (sorted(cut.points), cut.length, cut.needed) == (PEGS, 2, 2.5)
    with pytest.raises(multicurve.Error, match="no room between point"):
        plane.untangle(arcs=[WIRE], gap=1.5, strict=True)
    with pytest.raises(multicurve.Error, match="no room between point"):
        plane.straighten_paths([WIRE], 1.5, strict=True)
    with pytest.raises(multicurve.Error, match="2 widths for 1 polylines"):
        plane.untangle(arcs=[WIRE], widths=[1, 1])


def test_lines_that_run_through_points_are_taken_back():
    plane, under = Plane(PEGS), [(0, 0), (5, -1), (10, 0)]
    taut = plane.straighten_paths([WIRE, under])
    assert [line.length for line in taut.arcs] == [10, 10]
    keys = [plane.canonical_path_key(line) for line in (*taut.arcs, WIRE, under)]
    assert keys[:2] == keys[2:] and keys[0] != keys[1]
    again = plane.straighten_paths(taut, clearance=0.5)
    assert [line.points[1][1] > 0 for line in again.arcs] == [True, False]
    drawn = plane.untangle(arcs=[WIRE, under], gap=0)
    assert [line.points[1][1] > 0 for line in plane.untangle(drawn).arcs] == [True, False]
    with pytest.raises(multicurve.Error, match="representative"):
        plane.canonical_path_key(taut.arcs[0].points)
