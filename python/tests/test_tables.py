"""Whatever `numpy.asarray` takes. `.ci/python` also runs this file under NumPy 1.26."""

import ctypes
import pickle
import subprocess
import sys
import warnings

import numpy as np
import pytest
from multicurve import Curves, IdealTriangulation, InFaces, Mesh, Plane, Surface, Waypoints

POINTS = np.array([(x, y, z) for z in (0, 1) for x, y in [(0, 0), (4, 0), (0, 3)]], float)
FACES = np.array([[0, 1, 4, 3], [1, 2, 5, 4], [2, 0, 3, 5]])
TUBE, TORUS = Mesh(POINTS, FACES), Surface.from_rotation("abAB", holes="all")


def frame(rows):
    pandas = pytest.importorskip("pandas")
    index = range(len(rows), 0, -1)
    return pandas.DataFrame(rows, index) if rows.ndim == 2 else pandas.Series(rows, index)


def matrix(rows):
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        return np.matrix(rows) if rows.ndim == 2 else rows


class Tensor:
    def __init__(self, rows):
        self.rows = rows

    def __array__(self, dtype=None, copy=None):
        return self.rows


class Interface:
    def __init__(self, rows):
        self.rows, self.__array_interface__ = rows, rows.__array_interface__


class Indexed:
    def __init__(self, rows):
        self.rows = rows.tolist()

    def __len__(self):
        return len(self.rows)

    def __getitem__(self, index):
        return self.rows[index]


def records(rows):
    return np.rec.fromarrays(rows.T) if rows.ndim == 2 else rows


FORMS = {
    "DataFrame": frame,
    "nullable DataFrame": lambda rows: frame(rows).convert_dtypes(),
    "matrix": matrix,
    "__array__": Tensor,
    "__array_interface__": Interface,
    "memoryview": memoryview,
    "ctypes": lambda rows: np.ctypeslib.as_ctypes(rows.copy()),
    "sequence": Indexed,
    "records": records,
    "nothing masked": np.ma.array,
}


@pytest.mark.parametrize("form", FORMS.values(), ids=FORMS)
def test_each_form_is_read_by_its_rows(form):
    def given(rows):
        return form(np.array(rows))

    assert Surface.from_faces(given(FACES)).next == TUBE.surface.next
    mesh = Mesh(given(POINTS), given(FACES))
    assert np.array_equal(pickle.loads(pickle.dumps(mesh)).points, POINTS)
    wire = [(1.0, 0, 0), (2, 0, 1)]
    arcs = [given(wire), InFaces(given(wire), given([0])), Waypoints(given([2, 5]))]
    assert mesh.untangle([given([0, 1, 2])], arcs).crossings == 3
    assert len(mesh.trace(given([[0, 1, 2], [3, 4, 5]])).curves) == 2
    assert len(mesh.surface.shortest_cycle(weights=given(mesh.weights))) == 3

    assert list(TORUS.self_intersection_numbers(given([[0, 0, 2, 2], [0, 0, 0, 2]]))) == [1, 0]
    assert TORUS.intersection_number(Curves(given([0, 2]), given([0, 1, 2]))) == 1
    assert TORUS.drawing(given([[0, 0]]), given([[1, 0]])).crossings == 1
    assert Surface.from_polygon(given([[1, 2, 3], [-1, -2, -3]])).genus == 1
    assert IdealTriangulation(TORUS).intersection_matrix(given([[1, 0, 1], [0, 1, 1]]))[0] == [0, 1]

    plane = Plane(given([(0.0, 0), (8, 0)]), [given([(3.0, -2), (5, -2), (5, 2), (3, 2)])])
    taut = plane.untangle([given([(2.0, -3), (6, -3), (6, 3), (2, 3)])], gap=0)
    assert np.array_equal(plane.points, [(0, 0), (8, 0)]) and taut.curves[0].length == 12


def test_a_series_of_words_or_of_lists():
    series = pytest.importorskip("pandas").Series
    assert TORUS.intersection_number(series(["aabb", "a"])) == 3
    assert TORUS.intersection_number(series([[0, 0, 2, 2], [0]])) == 3


@pytest.mark.filterwarnings("ignore::DeprecationWarning")  # Older NumPy only warns.
@pytest.mark.parametrize("form", [np.array, list, np.ndarray.tolist, frame, memoryview])
@pytest.mark.parametrize(
    "call",
    [
        TUBE.surface.pin,
        TUBE.surface.dual,
        TUBE.seams,
        TORUS.classify,
        lambda mask: TUBE.trace(pins=mask),
        lambda mask: TUBE.trace([mask]),
        lambda mask: TUBE.trace([Waypoints(mask)]),
        lambda mask: TUBE.surface.curves_from_waypoints([mask] * 9),
        lambda mask: Surface.from_half_edges([2, 3, 1, 0], holes=mask),
    ],
)
def test_a_mask_is_not_the_vertices_0_and_1(call, form):
    with pytest.raises(TypeError, match="flatnonzero"):
        call(form(POINTS[:, 2] > 0))


def test_weights_may_be_true_and_false():
    is_low = POINTS[TUBE.edges, 2].min(axis=1) == 0
    for weights in is_low, is_low.tolist():
        cycle = TUBE.surface.shortest_cycle(weights=weights)
        assert sorted(TUBE.surface.vertex_loops([cycle])[0]) == [3, 4, 5]


def test_buffers_of_two_dimensions_need_no_numpy():
    program = """
import ctypes, sys
from array import array
sys.modules["numpy"] = None
from multicurve import Mesh
points = (ctypes.c_float * 3 * 4)((0, 0, 0), (8, 0, 0), (8, 6, 0), (0, 6, 0))
faces = memoryview(array("i", [0, 1, 2, 0, 2, 3])).cast("B").cast("i", (2, 3))
print(Mesh(points, faces).untangle(arcs=[[1, 2, 3]], gap=0).arcs[0].length)
"""
    assert float(subprocess.check_output([sys.executable, "-c", program])) == pytest.approx(10)


@pytest.mark.parametrize(
    "value", [np.array(3), np.int64(3), ctypes.c_int(3), np.zeros(2, "m8[ns]")]
)
def test_what_holds_no_list_of_numbers_is_refused(value):
    with pytest.raises(TypeError):
        TORUS.classify(value)
