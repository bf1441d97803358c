"""Mapping classes from Python, and their way to curver and back."""

import math
import pickle
import random

import pytest
from multicurve import IdealTriangulation, InputError, Surface, from_curver, to_curver


def test_the_group_laws_hold():
    torus = Surface.standard(1, holes=1)
    a, b = torus.mapping_class("a1"), torus.mapping_class("t0", along=["b1"])
    assert a * b * a == b * a * b != a * b
    assert len({a * b * a, b * a * b, (a * b) ** -1}) == 2
    assert (a * b).order() == 6 and a.order() is None
    assert (a**5).homology_matrix() == [[1, 5], [0, 1]]
    assert (a**10**15).intersection_number("b1", "b1") == 10**15
    assert (a * b).apply("a1").curves == torus.apply("a1", "a1 b1").curves
    assert a != Surface.disc(3).mapping_class([1])


def test_a_pickle_is_the_same_class():
    torus = Surface.standard(1, holes=1)
    f = torus.mapping_class("a1") * torus.mapping_class("T0", along=["b1"])
    assert pickle.loads(pickle.dumps(f)) == f
    assert pickle.loads(pickle.dumps(f.nielsen_thurston())).type == "pseudo-Anosov"


def test_a_dilatation_has_exact_bounds_and_a_finite_logarithm():
    braid = Surface.disc(3).mapping_class([1, -2])
    lower, upper = braid.nielsen_thurston().dilatation_bounds(500)
    assert lower**2 - 3 * lower + 1 < 0 < upper**2 - 3 * upper + 1
    assert (upper - lower) * 2**500 <= 2
    large = (braid**800).nielsen_thurston()
    assert large.dilatation == math.inf
    assert large.entropy == pytest.approx(800 * math.log(lower), rel=1e-14)


def test_closed_surfaces_have_equality_order_and_counts():
    surface = Surface.standard(2)
    f, g = surface.mapping_class("(a1 B1 d1 B2 a2)^200"), surface.mapping_class("d1^7 b2")
    half_turn = surface.mapping_class("a1 b1 d1 b2 a2 a2 b2 d1 b1 a1")
    assert f * half_turn == half_turn * f != f
    assert (half_turn.order(), f.order()) == (2, None)
    count = (f * g**-1).intersection_number("a1", "d1")
    assert count == (g * f**-1).intersection_number("d1", "a1") > 10**100


def test_a_long_word_with_a_short_image_moves_arcs_too():
    disc, given = Surface.disc(4), {"arcs": ["c1:c2:C3"], "ends": "fixed"}
    images = disc.apply(["c1 C2"], "(1 -2)^100 (1 2 3)^4 (2 -1)^100", **given)
    assert images == disc.apply(["c1 C2"], "(1 2 3)^4", **given)


def test_rotations_of_a_sphere_are_conjugate_only_to_their_inverses():
    f = Surface.standard(0, holes=5).mapping_class("1 2 3 4")
    assert [f.is_conjugate_to(f**k) for k in range(1, 5)] == [True, False, False, True]


def test_what_is_not_decided_says_so():
    disc = Surface.disc(4)
    assert disc.mapping_class([1]).is_conjugate_to(disc.mapping_class([2])) is None
    with pytest.raises(InputError, match="needs a surface with a hole"):
        Surface.standard(2).mapping_class("a1").nielsen_thurston()


def test_dotted_words_act_as_in_curver():
    group = pytest.importorskip("curver").load(2, 1)
    word, curve = "a_0.(B_0.c_0^2)^-2.b_1C_0", group.curves["b_0"]
    image = from_curver(group, word).apply_to_coordinates(from_curver(curve))
    assert image == list(group(word)(curve))
    assert to_curver(from_curver(group.triangulation), image) == group(word)(curve)
    assert to_curver(from_curver(group, word)) == group(word)
    with pytest.raises(InputError, match="'z' is no twist"):
        from_curver(group, "a_0.z")


@pytest.mark.parametrize(
    "surface, names",
    [(Surface.disc(4), "s1 S2 s3^2 c1"), (Surface.standard(1, holes=3), "a1 B1 e1 s1 S2")],
)
def test_curver_moves_curves_as_we_do(surface, names):
    pytest.importorskip("curver")
    triangulation = IdealTriangulation(surface)
    f = surface.mapping_class(" ".join(random.Random(1).sample(names.split() * 2, 8)))
    curve = triangulation.coordinates_from_curves("c1 c2")
    assert list(to_curver(f)(to_curver(triangulation, curve))) == f.apply_to_coordinates(curve)


@pytest.mark.parametrize("genus, punctures", [(0, 3), (0, 4), (0, 6), (1, 2), (2, 3)])
def test_the_half_twists_of_curver_act_on_coordinates_and_walks(genus, punctures):
    group = pytest.importorskip("curver").load(genus, punctures)
    triangulation, choose = from_curver(group.triangulation), random.Random(1).choice
    for name in group.arcs:
        word = ".".join(choose(sorted(group.mapping_classes)) for _ in range(3))
        word += f".({name})^{choose([1, -1, 3, -3])}"
        f = from_curver(group, word)
        curve = group.arcs[choose(sorted(group.arcs))].boundary()
        image = list(group(word)(curve))
        assert f.apply_to_coordinates(from_curver(curve)) == image
        walks = f.apply(triangulation.curves_from_coordinates(from_curver(curve))).curves
        assert triangulation.coordinates_from_curves(walks) == image
    assert to_curver(f) == group(word) and pickle.loads(pickle.dumps(f)) == f


def test_half_twists_along_edges_have_a_type_and_refuse_what_they_cannot_move():
    curver = pytest.importorskip("curver")
    sphere = curver.load(0, 4)
    braid = from_curver(sphere, "s_0.S_1")
    assert braid.nielsen_thurston().dilatation == pytest.approx((3 + 5**0.5) / 2)
    assert from_curver(sphere, "s_0.s_1.s_2").order() == 4
    with pytest.raises(InputError, match="ends on a hole that h4 moves"):
        braid.surface.apply([], "h4", arcs=[[8, braid.surface.next[9]]])
    with pytest.raises(InputError, match="same puncture at both ends"):
        from_curver(curver.load(1, 1).triangulation).surface.mapping_class("h0")
