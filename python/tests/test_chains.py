"""Whatever one call returns, the next call takes for what it is."""

import copy
import json
import pickle
from math import cos, dist, sin, tau

import pytest
from multicurve import (
    Arc,
    IdealTriangulation,
    InputError,
    Mesh,
    NormalCoordinates,
    Plane,
    Surface,
    Walk,
)

PLATE = Mesh([(0, 0, 0), (8, 0, 0), (8, 6, 0), (0, 6, 0)], [[0, 1, 2], [0, 2, 3]])
DIAGONALS = [[(1, 0, 0), (7, 6, 0)], [(7, 0, 0), (1, 6, 0)]]
PLANE = Plane([(0, 0), (8, 0)], [[(3, -2), (5, -2), (5, 2), (3, 2)]])
LEADS = [[(3.5, -2), (3.5, -4), (8, 0)], [(4.5, -2), (4.5, -4), (0, 0)]]
HEXAGON, WIRES = Surface.from_rotation("abcdef"), ["a::d", "b::e", "c::f"]


def fixed_results():
    """Surfaces, and results on them whose arcs cross so often only if their ends stay fixed."""
    traced, flat = PLATE.trace(arcs=DIAGONALS), PLANE.trace(arcs=LEADS, ends="fixed")
    yield traced.surface, traced, 1
    yield traced.surface, traced.short_minimal_position(), 1
    yield traced.surface, traced.shortest_minimal_position(), 1
    yield flat.surface, flat, 1
    for draw in "minimal_position", "short_minimal_position", "best_lanes":
        yield HEXAGON, getattr(HEXAGON, draw)(arcs=WIRES, ends="fixed"), 3
    yield HEXAGON, HEXAGON.twist((), [], arcs=WIRES, ends="fixed"), 3


@pytest.mark.parametrize("way", [lambda it: it, lambda it: pickle.loads(pickle.dumps(it, 0))])
@pytest.mark.parametrize(("surface", "result", "crossings"), list(fixed_results()))
def test_arcs_keep_their_ends(surface, result, crossings, way):
    result = way(result)
    curves, arcs = result.curves, way(result.arcs)
    assert result.ends == "fixed"
    assert surface.intersection_number(curves, arcs=arcs) == crossings
    assert (
        surface.intersection_number(arcs=(arc.copy() for arc in copy.deepcopy(arcs))) == crossings
    )
    assert surface.intersection_number(result) == crossings
    assert surface.intersection_number(surface.minimal_position(result)) == crossings
    assert surface.intersection_matrix(result)[0][1] == 1
    assert surface.intersection_number_between(result, result) == 2 * crossings
    plain = list(arcs[1])
    assert surface.intersection_number_between(first_arcs=arcs[:1], second_arcs=[plain]) == 1
    assert list(surface.intersection_numbers_against(arcs=arcs[:1], fixed_arcs=arcs[1:2])) == [1]
    assert surface.canonical_keys(result)[0] == surface.canonical_arc_key(arcs[0], ends="fixed")
    assert surface.canonical_keys(result)[0] == surface.canonical_arc_key(arcs[0])
    assert not surface.classify_arc(arcs[0]).trivial
    assert surface.intersection_number(curves, arcs=arcs, ends="slide") == 0
    assert surface.intersection_number(result, ends="slide") == 0


def test_polylines_keep_their_ends():
    drawn = PLANE.untangle(arcs=LEADS, ends="fixed")
    assert PLANE.untangle(arcs=drawn.arcs).crossings == PLANE.untangle(drawn).crossings == 1
    assert PLANE.untangle(drawn, ends="slide").crossings == 0
    tube = Mesh(
        [(x, y, z) for z in (0, 1) for x, y in [(0, 0), (4, 0), (0, 3)]],
        [[0, 1, 4, 3], [1, 2, 5, 4], [2, 0, 3, 5]],
    )
    for ends in "slide", "fixed":
        traced = tube.trace(arcs=[[0, 3]], ends=ends)
        for drawn in traced.untangle(), tube.straighten(traced.short_minimal_position()):
            assert tube.trace(drawn).ends == tube.trace(arcs=drawn.arcs).ends == ends


def test_arcs_that_disagree_need_a_choice():
    fixed, sliding = (HEXAGON.best_lanes(arcs=WIRES, ends=it).arcs for it in ("fixed", "slide"))
    with pytest.raises(InputError, match="give ends="):
        HEXAGON.intersection_number(arcs=[fixed[0], sliding[1]])
    assert HEXAGON.intersection_number(arcs=[fixed[0], sliding[1]], ends="fixed") == 1
    pinned = Surface.from_half_edges_with_pins([0, 1], [0, 1], [0, 1])
    assert pinned.intersection_number(arcs=[Arc([0, 1], "fixed"), Arc([0, 0, 1], "slide")]) == 0


def test_a_whole_result_takes_more_arcs_and_loses_none():
    two = HEXAGON.minimal_position(arcs=WIRES[:2], ends="fixed")
    assert HEXAGON.intersection_number(two, arcs=WIRES[2:]) == 3
    assert HEXAGON.intersection_number(arcs=two) == 1
    assert HEXAGON.picture(two, two) == HEXAGON.picture(two, before_arcs=two.arcs)
    with pytest.raises(InputError, match="give the Drawing's `curves`"):
        HEXAGON.classifications(two)


def test_a_whole_result_is_refused_on_another_surface():
    faces = [[i, (i + 1) % 4, 4] for i in range(4)]
    fan = Mesh([(1, 0, 0), (0, 1, 0), (-1, 0, 0), (0, -1, 0), (0, 0, 0)], faces)
    twice = fan.trace([[0, 1, 2, 3] * 2], pins=[4])
    assert twice.surface.intersection_number(twice) == 1
    assert fan.surface.pin([4]).intersection_number(twice) == 1
    with pytest.raises(InputError, match="different surface"):
        fan.surface.intersection_number(twice)


def test_along_is_taken_for_what_it_is():
    surface = Surface.standard(1, 1)
    ideal = IdealTriangulation(surface)
    (walk,) = surface.curves_from_words(["a1 b1 b1"])
    a, axis = ideal.coordinates_from_curves("a1"), ideal.coordinates_from_curves([walk])
    expected = ideal.coordinates_from_curves(surface.twist("a1", walk))
    assert len(walk) == len(axis) and expected != a
    for along in axis, list(axis), walk, [walk], "a1 b1 b1":
        assert ideal.twist(a, along) == expected
    (component,) = ideal.components(axis)
    for along in [walk], [list(walk)], walk, [axis], axis, [component.normal_coordinates]:
        assert ideal.apply(a, "t0", along=along) == expected
    assert ideal.are_same_mapping_class("t0", "a1", along=[ideal.apply(a, "a1")])
    with pytest.raises(InputError, match="one curve"):
        ideal.apply(a, "t0", along=[NormalCoordinates(2 * it for it in a)])


TORUS = Surface.from_rotation("abAB", holes="all")
IDEAL = IdealTriangulation(TORUS)
FACES = Surface.from_faces([[0, 1, 2], [0, 2, 3]])


@pytest.mark.parametrize(
    "call",
    [
        lambda: TORUS.intersection_number(TORUS.arcs_from_words(["A:a:a"])),
        lambda: TORUS.classify(TORUS.arcs_from_words(["A:a:a"])[0]),
        lambda: TORUS.intersection_number(arcs=TORUS.curves_from_words(["aab"])),
        lambda: TORUS.classify_arc(TORUS.primitive_root("aab")[0]),
        lambda: TORUS.twist("a", along=IDEAL.coordinates_from_curves("b")),
        lambda: TORUS.apply("a", "t0", along=[IDEAL.coordinates_from_curves("b")]),
        lambda: IDEAL.components(next(TORUS.census_classes(3))[0]),
        lambda: Surface.from_polygon([1, 2, -1, -2]).curves_from_words([Walk([1, 2])]),
        lambda: FACES.curves_from_vertices(FACES.curves_from_vertices([[0, 1, 2]])),
    ],
)
def test_one_kind_of_list_is_refused_for_another(call):
    with pytest.raises(InputError, match="wrong kind"):
        call()


def test_they_are_lists_in_every_other_way():
    drawing = TORUS.best_lanes("aB", arcs="A:a:a")
    lists = [*drawing.curves, *drawing.arcs, IDEAL.coordinates_from_curves("a")]
    assert list(map(type, lists)) == [Walk, Arc, NormalCoordinates]
    plain = list(map(list, lists))
    assert lists == plain and repr(lists) == repr(plain) == json.dumps(lists)
    assert TORUS.spell(drawing.arcs[0]) == "Aaa"


def torus(n=8):
    def point(a, b):
        return (3 + cos(b)) * cos(a), (3 + cos(b)) * sin(a), sin(b)

    cells = [divmod(index, n) for index in range(n * n)]
    corners = [(0, 0), (1, 0), (1, 1), (0, 1)]
    faces = [[(y + j) % n * n + (x + i) % n for i, j in corners] for y, x in cells]
    return Mesh([point(x * tau / n, y * tau / n) for y, x in cells], faces)


def test_a_mesh_takes_back_the_walks_that_it_gave():
    mesh = torus()
    basis, seams = mesh.shortest_homology_basis(), mesh.seams(through=[20])
    drawn = pickle.loads(pickle.dumps(mesh.untangle(basis, gap=0)))
    assert drawn.crossings == 1
    for line, walk in zip(drawn.curves, basis, strict=True):
        assert 0 < line.length <= mesh.length(walk) + 1e-9
    assert mesh.trace([mesh.shortest_cycle()]).curves == [mesh.shortest_cycle()]
    assert mesh.untangle(mesh.surface.minimal_position(basis)).crossings == 1
    assert mesh.untangle(drawn).crossings == 1

    paths = mesh.surface.vertex_paths(seams)
    assert mesh.surface.paths_from_vertices(paths) == seams
    for line, path in zip(mesh.straighten_paths(seams).arcs, paths, strict=True):
        for end in 0, -1:
            assert tuple(line.points[end]) == tuple(mesh.points[path[end]])


def test_the_corners_of_an_arc_have_no_length():
    mesh = torus()
    pinned = mesh.surface.pin([0, 2])
    (arc,) = pinned.arcs_from_vertices([[0, 1, 2]])
    assert mesh.length(arc) == pytest.approx(2 * dist(*mesh.points[:2]))
    (across,) = PLATE.surface.arcs_from_vertices([[0, 2]])
    assert PLATE.length(across) == 10
    assert PLATE.untangle(arcs=[across], gap=0).arcs[0].length == pytest.approx(10)


def test_what_was_traced_goes_back_to_whatever_traced_it():
    traced = PLATE.trace(arcs=DIAGONALS)
    assert traced.mesh is not PLATE
    drawing = traced.short_minimal_position()
    for drawn in PLATE.untangle(traced), PLATE.straighten(drawing), PLATE.polylines(drawing):
        assert pickle.loads(pickle.dumps(drawn)).crossings == 1
    flat = PLANE.trace(arcs=[[(1, 1), (2, 5)], [(1, 5), (2, 1)]])
    assert flat.plane is not PLANE
    assert PLANE.straighten(flat.surface.minimal_position(flat)).crossings == 1


def test_a_pickle_of_a_drawing_knows_whether_it_is_shortest():
    for draw, expected in (TORUS.shortest_minimal_position, True), (TORUS.best_lanes, False):
        assert pickle.loads(pickle.dumps(draw("aab"))).is_shortest is expected


def test_a_surface_says_how_to_give_it_polylines():
    drawn = PLATE.untangle(arcs=DIAGONALS)
    for call in lambda: FACES.fills(drawn), lambda: FACES.canonical_path_key(drawn.arcs[0]):
        with pytest.raises(TypeError, match="`trace`"):
            call()
