"""Twists, braids and normal coordinates."""

import copy
import json
import pickle
from pathlib import Path

import numpy as np
import pytest
from multicurve import ErrorKind, IdealTriangulation, InputError, Surface

CASES = (Path(__file__).parents[2] / "tests/cases/normal.jsonl").read_text().splitlines()


@pytest.mark.parametrize("line", range(len(CASES)))
def test_known_cases(line):
    case = json.loads(CASES[line])
    triangulation = IdealTriangulation.from_half_edges(case["surface"]["next"])
    given, expect = case["normal_coordinates"], case["expect"]
    assert triangulation.intersection_matrix(given) == expect["matrix"]
    parts = [triangulation.components(it) for it in given]
    pairs = [[[it.normal_coordinates, it.copies] for it in each] for each in parts]
    assert pairs == expect["components"]
    along, power = given[expect["twist"]["along"]], expect["twist"]["power"]
    twisted = [triangulation.twist(it, along, power) for it in given]
    assert twisted == expect["twist"]["normal_coordinates"]


def test_walks_and_arcs_are_twisted():
    torus = Surface.standard(1)
    assert torus.are_freely_homotopic(torus.twist("b1", "a1", 3).curves[0], "a1^3 b1")
    assert torus.twist("a1", "a1", -(10**30)) == torus.apply("a1", "t0", along="a1")
    with pytest.raises(InputError, match="normal coordinates"):
        torus.twist("b1", "a1", 2**64)
    disc = Surface.disc(3)
    moved = disc.apply("c2 c3", [1, -2], arcs="c1::C1", ends="fixed")
    assert moved == disc.apply("c2 c3", "s1 S2", arcs="c1::C1", ends="fixed")
    assert disc.spell_arc(moved.arcs[0]).endswith("C3")


def test_powers_and_counts_have_any_size():
    surface = IdealTriangulation(Surface.standard(2, 1))
    a, b = surface.coordinates_from_curves("a1"), surface.coordinates_from_curves(["b1"] * 3)
    power = -(7**3000)
    twisted = surface.twist(a, b, power)
    assert surface.intersection_number_between(np.array(a), iter(twisted)) == -3 * power
    assert surface.intersection_number_with(twisted, "a1^2", arcs="C1:a1:C1") == -9 * power
    assert surface.coordinates_from_curves(surface.curves_from_coordinates(b)) == b


def test_braids_move_dynnikov_coordinates():
    disc = IdealTriangulation(Surface.disc(5))
    loop = disc.coordinates_from_dynnikov([-1, 1, -2, 0, -1, 0])
    assert disc.dynnikov_from_coordinates(disc.apply(loop, [-1])) == [-1, 1, -2, 1, -1, 0]
    assert disc.are_same_mapping_class([1, 2, 1], "s2 s1 s2")
    assert not disc.are_same_mapping_class("(1 2 3 4)^5", [])


@pytest.mark.parametrize("way", [copy.deepcopy, lambda it: pickle.loads(pickle.dumps(it))])
def test_a_triangulation_can_be_pickled(way):
    own = IdealTriangulation.from_half_edges([8, 5, 10, 0, 7, 9, 2, 11, 3, 1, 6, 4])
    for triangulation in own, IdealTriangulation(Surface.disc(4)):
        assert way(triangulation).next == triangulation.next


def test_bad_coordinates_are_refused():
    torus = IdealTriangulation(Surface.standard(1, 1))
    for bad in [1.0, 0, 1], {0, 1}, "101", 5:
        with pytest.raises(TypeError, match="must be a list"):
            torus.components(bad)
    with pytest.raises(InputError, match="triangle of edges") as caught:
        torus.intersection_matrix([[0, 0, 0], [1, -1, 0]])
    assert caught.value.place.curve == 1
    with pytest.raises(InputError) as caught:
        torus.components([1 << (1 << 23)] * 3)
    assert caught.value.kind is ErrorKind.TOO_LARGE
    with pytest.raises(InputError, match="closed"):
        IdealTriangulation(Surface.standard(2))
