"""Shortest cycles, seams and cuts."""

import math
import pickle

import pytest
from multicurve import ErrorKind, InputError, Mesh, Piece, Surface


def torus(columns, rows):
    def at(x, y):
        return y % rows * columns + x % columns

    cells = [(x, y) for y in range(rows) for x in range(columns)]
    return [[at(x, y), at(x + 1, y), at(x + 1, y + 1), at(x, y + 1)] for x, y in cells]


def test_a_torus_with_a_hole_has_cycles_of_both_kinds():
    surface = Surface.from_faces(torus(7, 5)[1:])
    assert sorted(surface.vertex_loops([surface.shortest_cycle()])[0]) == [0, 1, 7, 8]
    assert len(surface.shortest_cycle("non-separating")) == 5
    assert len(surface.shortest_cycle("non-peripheral")) == 5
    assert surface.origin(surface.shortest_loop(18, "non-separating")[0]) == 18
    assert [len(cycle) for cycle in surface.shortest_homology_basis()] == [5, 7]
    assert (surface.edge_width(), surface.face_width(), len(surface.shortest_noose())) == (4, 4, 4)


def test_weights_choose_the_cycle():
    surface = Surface.from_polygon("abC | cAB")
    assert surface.shortest_cycle(weights=[3, 0, 4])[0] // 2 == 1
    assert surface.shortest_loop(0, weights=[3, 5, 2])[0] // 2 == 2
    assert [cycle[0] // 2 for cycle in surface.shortest_homology_basis([9, 4, 3])] == [2, 1]
    assert surface.seams(weights=[3, 9, 4]) == [[0], [4]]


def test_a_sphere_has_none():
    sphere = Surface.from_polygon("abBA")
    answers = sphere.shortest_cycle(), sphere.shortest_loop(0), sphere.shortest_noose()
    assert (*answers, sphere.edge_width(), sphere.face_width()) == (None,) * 5


def test_seams_open_a_disc_whose_faces_are_the_old_ones():
    faces = torus(7, 5)
    faces[3].reverse()
    surface = Surface.from_faces(faces)
    seams = surface.seams(through={18})
    assert 18 in {surface.origin(step ^ end) for path in seams for step in path for end in (0, 1)}
    disc = surface.cut(seams)
    assert [[disc.old_vertices[new] for new in face] for face in disc.faces] == faces
    assert [(it.genus, it.holes) for it in Surface.from_faces(disc.faces).components] == [(0, 1)]

    assert disc.old_faces == [*range(35)]

    pinned = surface.pin([1, 3])
    slit = pinned.cut(arcs=pinned.arcs_from_vertices([[1, 2, 3]]))
    assert slit == surface.cut(surface.paths_from_vertices([[1, 2, 3]]))
    assert slit.old_vertices == [*range(35), 2]

    dual = surface.dual()
    assert Surface.from_faces(dual.cut(dual.seams()).faces).genus == 0
    assert Surface.from_polygon("abAB").cut(["a", "b"]).old_vertices == [0, 0, 0, 0]


@pytest.mark.parametrize(
    ("ask", "kind"),
    [
        (lambda surface: surface.shortest_cycle([1, 2]), ErrorKind.INVALID_ARGUMENT),
        (lambda surface: surface.shortest_cycle(weights=[]), ErrorKind.INVALID_ARGUMENT),
        (lambda surface: surface.shortest_loop(1), ErrorKind.OUT_OF_RANGE),
        (lambda surface: surface.seams([1]), ErrorKind.OUT_OF_RANGE),
        (lambda surface: surface.cut([[4]]), ErrorKind.OUT_OF_RANGE),
    ],
)
def test_bad_arguments_are_refused(ask, kind):
    with pytest.raises(InputError) as caught:
        ask(Surface.from_polygon("abAB"))
    assert caught.value.kind is kind


def test_pieces_are_a_sequence_that_pickles():
    surface = Surface.from_polygon("abABcdCD")
    pieces = surface.pieces(["abAB", "a"])
    assert sorted(pieces, key=lambda piece: piece.genus) == [
        Piece(component=0, genus=0, holes=(), borders=3, curves=(0, 1, 1), arcs=()),
        Piece(component=0, genus=1, holes=(), borders=1, curves=(0,), arcs=()),
    ]
    assert list(pickle.loads(pickle.dumps(pieces))) == [pieces[0], pieces[-1]]
    assert (
        repr(Surface.from_polygon("abAB").pieces(["a", "abb"])) == "<PieceList: pieces 0, discs 2>"
    )
    assert [piece.borders for piece in surface.pieces(surface.pants_decomposition())] == [3, 3]
    assert surface.symplectic_basis().crossings == 2


def test_a_drawing_says_whether_it_is_shortest():
    surface = Surface.from_polygon("abC | cAB")
    short, fast = surface.short_minimal_position(["ab"]), surface.minimal_position(["ab"])
    assert (short.is_shortest, fast.is_shortest) == (True, False)
    assert pickle.loads(pickle.dumps(short)).is_shortest


def test_a_mesh_splits_into_pants():
    def point(x, y):
        radius, turn = 3 + math.cos(y * math.tau / 6), x * math.tau / 12
        return radius * math.cos(turn), radius * math.sin(turn), math.sin(y * math.tau / 6)

    faces = torus(12, 6)
    del faces[40], faces[3]
    mesh = Mesh([point(x, y) for y in range(6) for x in range(12)], faces)
    split = mesh.split(mesh.pants_decomposition(), open=True)
    parts = Mesh(split.vertices, split.faces).surface.components
    assert [(part.genus, part.holes) for part in parts] == [(0, 3), (0, 3)]
    assert mesh.symplectic_basis(gap=0).crossings == 1
