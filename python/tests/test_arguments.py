"""The forms that arguments take, and what is refused."""

import ctypes
import pickle
from array import array

import numpy as np
import pytest
from multicurve import Curves, Drawing, ErrorKind, InputError, Place, Surface
from multicurve._arrays import flatten

TORUS = Surface.from_polygon("abAB")
FACES = np.array([[i, (i + a) % 7, (i + b) % 7] for a, b in [(1, 3), (3, 2)] for i in range(7)])
MESH = Surface.from_faces(FACES)
AAB = np.array([0, 0, 2])


@pytest.mark.parametrize(
    "curve",
    [
        "aab",
        (0, 0, 2),
        array("I", AAB),
        array("q", AAB),
        list(AAB),
        np.repeat(AAB, 2).astype("uint32")[::2],
        *(AAB.astype(kind) for kind in ("int8", "int32", "uint32", "uint64", ">u4", ">i4", object)),
    ],
    ids=repr,
)
def test_forms_of_a_curve(curve):
    assert TORUS.homology_class(curve) == TORUS.homology_class([0, 0, 2])
    assert TORUS.intersection_number([curve]) == 0
    assert TORUS.intersection_number(it for it in (curve, "b", [0], np.array([]))) == 4


@pytest.mark.parametrize(
    "faces",
    [FACES, FACES.astype("int32"), np.asfortranarray(FACES), Curves(FACES.flat, range(0, 43, 3))],
)
def test_forms_of_faces(faces):
    assert Surface.from_faces(faces).next == Surface.from_faces(FACES.tolist()).next


@pytest.mark.parametrize("kind", ["uint32", "int32"])
def test_arrays_that_fit_are_not_copied(kind):
    steps = np.arange(6, dtype=kind)
    steps.flags.writeable = False
    for curves in [steps], steps.reshape(2, 3), Curves(steps, [0, 1, 6]):
        pointer = flatten(curves, "curve")._raw.steps
        assert ctypes.addressof(pointer.contents) == steps.ctypes.data


def test_a_borrowed_array_cannot_move():
    steps = array("I", [0, 2])
    curves = Curves(steps, [0, 1, 2])
    with pytest.raises(BufferError):
        steps.extend(range(1000))
    assert TORUS.intersection_number(curves) == 1


@pytest.mark.parametrize(
    ("call", "kind", "words"),
    [
        (lambda: TORUS.intersection_number([[0], "a", "ax"]), "BAD_WORD", "curve 2"),
        (lambda: TORUS.intersection_number("a\0b"), "BAD_WORD", "NUL"),
        (lambda: TORUS.intersection_number("a\ud800"), "BAD_WORD", "UTF-8"),
        (lambda: TORUS.intersection_number([[0], [2**32]]), "OUT_OF_RANGE", "curve 1: 4294967296"),
        (lambda: TORUS.classify(np.array([2**32])), "OUT_OF_RANGE", "4294967296"),
        (lambda: TORUS.origin(-(2**32)), "OUT_OF_RANGE", "half_edge"),
        (lambda: Surface.standard(2**32 + 1), "OUT_OF_RANGE", "genus"),
        (lambda: Surface.from_faces(np.array([[0, 1, -2]], "int32")), "OUT_OF_RANGE", "-2"),
        (lambda: Curves([0], [0, 2]), "BAD_OFFSETS", "past"),
        (lambda: TORUS.fills(Curves([0, 0], [0, 9, 1])), "BAD_OFFSETS", "curve 1"),
        (lambda: TORUS.drawing(["aa", "b"], [[0], [1, 0]]), "BAD_LANES", "each curve"),
        (lambda: TORUS.curves_from_edges([[(0, 1, 2), (3,)]]), "INVALID_ARGUMENT", "two"),
        (lambda: TORUS.intersection_matrix([[]] * 20000), "TOO_LARGE", "20000"),
        (lambda: TORUS.classify("((a^99999)^99999)^99999"), "TOO_LARGE", "limit"),
        (lambda: MESH.curves_from_waypoints([[0, 1]], []), "INVALID_ARGUMENT", "weights"),
        (lambda: MESH.curves_from_waypoints([[0]], np.array([], int)), "INVALID_ARGUMENT", "weig"),
        (lambda: TORUS.weighted_short_minimal_position("a", []), "INVALID_ARGUMENT", "weights"),
        (lambda: Surface.from_faces([[0, 1, 2**32 - 1]]), "OUT_OF_RANGE", "4294967295"),
        (lambda: Surface.from_faces([[0, 1, 2]], vertex_count=0), "OUT_OF_RANGE", "vertex_count"),
        (lambda: MESH.edge_points(MESH.best_lanes([])), "INVALID_ARGUMENT", "dual"),
        (lambda: TORUS.edge_points(TORUS.best_lanes("a")), "INVALID_ARGUMENT", "dual"),
        (lambda: TORUS.intersection_number([[1, -2]]), "OUT_OF_RANGE", "curves_from_words"),
        (lambda: Surface.from_polygon([0, 1, ~0, ~1]), "BAD_WORD", "count from 1"),
        (lambda: TORUS.curves_from_words([[1, 2]]), "BAD_WORD", "1"),
    ],
)
def test_refusals(call, kind, words):
    with pytest.raises(InputError, match=words) as caught:
        call()
    assert isinstance(caught.value, ValueError)
    assert pickle.loads(pickle.dumps(caught.value)).kind is ErrorKind[kind]


@pytest.mark.parametrize(
    "call",
    [
        lambda: TORUS.intersection_number([0, 2]),
        lambda: TORUS.intersection_number([b"abab"]),
        lambda: TORUS.classify(np.array([0.0, 2.0])),
        lambda: TORUS.classify(np.zeros((2, 2), int)),
        lambda: TORUS.weighted_short_minimal_position("a", [0.5, 1.5]),
        lambda: Surface.from_faces(FACES / 1),
        lambda: Surface.from_polygon(None),
        lambda: Surface("abAB"),
        lambda: Drawing(TORUS, 12345),
        lambda: TORUS.crossings(TORUS),
        lambda: TORUS.picture(None),
        lambda: TORUS.intersection_number({"a": 3, "b": 2}),
        lambda: TORUS.curves_from_words({"a": 3}),
        lambda: TORUS.weighted_short_minimal_position("a", {0: 3, 1: 2}),
        lambda: TORUS.drawing(["a"], {(0,): 1}),
        lambda: TORUS.classify({0, 2}),
        lambda: TORUS.classify(np.ma.array([0, 2], mask=[0, 1])),
        lambda: MESH.dual([True, False, True]),
        lambda: Surface.from_faces([{0, 1, 2, 3}]),
        lambda: Surface.from_polygon({1, 2, -1, -2}),
        lambda: Surface.from_polygon([1.0, -1.0]),
    ],
)
def test_wrong_types(call):
    with pytest.raises(TypeError):
        call()


def test_sets_serve_where_order_does_not_matter():
    assert TORUS.intersection_number({"a", "b"}) == 1
    assert len(MESH.dual({1, 2}).holes) == 2
    assert Surface.from_faces({frozenset(face) for face in FACES.tolist()}).genus == 1


@pytest.mark.parametrize(
    ("call", "place"),
    [
        (lambda: TORUS.fills([[0], [2, 2, 9]]), Place(curve=1, step=2)),
        (lambda: TORUS.fills([[0], [2, 2, -1]]), Place(curve=1, step=2)),
        (lambda: TORUS.fills(np.array([[0, 0, 0], [2, 2, -1]])), Place(curve=1, step=2)),
        (lambda: TORUS.fills([[0], "abx"]), Place(curve=1, character=2)),
        (lambda: TORUS.intersection_number_between("a", [[9]]), Place(set=1, curve=0, step=0)),
        (lambda: TORUS.intersection_number_between("a", "x"), Place(set=1, curve=0, character=0)),
        (lambda: TORUS.are_homotopic_paths("a", "bx"), Place(curve=1, character=1)),
        (lambda: TORUS.drawing(["a", "b"], [[0]]), Place(curve=1)),
        (lambda: Surface.from_faces([[1, 2, -3]], first_number=1), Place(face=1, step=2)),
        (lambda: Surface.from_faces([[0, 1, 2], [1, 0, 0]]), Place(face=1, vertex=0)),
        (lambda: Surface.standard(2**32 - 1), Place()),
    ],
)
def test_errors_carry_their_place(call, place):
    with pytest.raises(InputError) as caught:
        call()
    assert caught.value.place == pickle.loads(pickle.dumps(caught.value)).place == place


def test_a_drawing_serves_on_an_equal_surface_only():
    drawing = TORUS.minimal_position(["a", "b"])
    assert len(list(Surface.from_polygon("abAB").crossings(drawing))) == 1
    other = Surface.from_rotation("aAbB")
    for query in other.crossings, other.picture, other.edge_points:
        with pytest.raises(InputError, match="surface"):
            query(drawing)


def test_signed_integers_as_words():
    torus = Surface.from_polygon([1, 2, -1, -2])
    assert torus.next == TORUS.next == Surface.from_polygon(np.array([7, 12, -7, -12])).next
    assert torus.curves_from_words([[1, 1, -2], (2,), [], "-1"]) == [[0, 0, 3], [2], [], [1]]
    assert torus.paths_from_words(np.array([[1, -2]])) == [[0, 3]]
    assert Surface.from_polygon([[1, 2, 3], [-1, -2, -3]], holes=[-1]).holes == (1,)
    assert len(Surface.from_rotation([1, -1, 2, -2], holes="all").holes) == 3
    assert len(Surface.from_polygon("abAB # a torus", holes="a").holes) == 1
