"""The repairs of a mesh that must be asked for."""

import numpy as np
import pytest
from multicurve import Error, NoticeKind, Surface


def test_welding_keeps_every_number():
    points = np.array([[0, 0], [1, 0], [0, 1], [0, 1], [1, 0], [1, 1]])
    _, first, inverse = np.unique(points, axis=0, return_index=True, return_inverse=True)
    square = Surface.from_welded_faces([[0, 1, 2], [3, 4, 5]], first[inverse.ravel()])
    assert [(it.kind, it.places) for it in square.notices] == [(NoticeKind.VERTEX_WELDED, (3, 4))]
    assert square.vertex_loops(square.curves_from_vertices([[0, 4, 5, 3]])) == [[0, 1, 5, 2]]


def test_faults_are_refused_unless_their_repair_is_asked_for():
    book = [[0, 1, 2], [0, 0, 1], [0, 1, 3], [0, 1, 4]]
    with pytest.raises(Error, match="clean option"):
        Surface.from_faces(book)
    with pytest.raises(Error, match="repair option"):
        Surface.from_faces(book, clean=True)
    dropped, parted, _ = Surface.from_faces(book, repair=True).notices
    assert (dropped.kind, dropped.places) == (NoticeKind.COLLAPSED_FACE_DROPPED, (1,))
    assert (parted.kind, parted.places) == (NoticeKind.SHEETS_PARTED, (0, 1))
