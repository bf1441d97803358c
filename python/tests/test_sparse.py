"""The intersection matrix without its zeros."""

import json
import pickle
from pathlib import Path

import pytest
from multicurve import InputError, SparseMatrix, Surface, Workspace

CASES = Path(__file__).parents[2] / "tests/cases"


@pytest.mark.parametrize("name", ["closed", "flat", "holes", "parallel"])
def test_cases(name):
    for case in map(json.loads, (CASES / f"{name}.jsonl").read_text().splitlines()):
        surface = Surface.from_half_edges(case["surface"]["next"], case["surface"]["holes"])
        rows = enumerate(case["expect"]["matrix"])
        expected = [(i, j, value) for i, row in rows for j, value in enumerate(row) if value]
        assert list(surface.sparse_intersection_matrix(case["curves"]).entries()) == expected


def test_arcs_come_last():
    punctured = Surface.from_rotation("abAB", holes="all")
    matrix = punctured.sparse_intersection_matrix(["a"], arcs=["A:a:a", "A:b:a"])
    assert [list(part) for part in matrix] == [[1, 2, 1, 2, 2, 2], [1, 2, 0, 2, 0, 1], [0, 2, 4, 6]]
    assert isinstance(matrix, SparseMatrix) and pickle.loads(pickle.dumps(matrix)) == matrix


@pytest.mark.parametrize("words", [[], ["c"], ["a^99999", "b^99999", "c"]])
def test_scipy_takes_it_whatever_rows_are_empty(words):
    sparse, surface = pytest.importorskip("scipy.sparse"), Surface.from_polygon("abABcdCD")
    matrix = surface.sparse_intersection_matrix(words)
    taken = sparse.csr_array(matrix, shape=matrix.shape)
    assert taken.has_canonical_format
    assert taken.toarray().tolist() == surface.intersection_matrix(words)


def test_more_curves_than_a_dense_matrix_takes():
    surface, loops = Surface.standard(8200), [[2 * edge] for edge in range(16400)]
    with pytest.raises(InputError, match="sparse"):
        surface.intersection_matrix(loops)
    with Workspace(threads=2):
        matrix = surface.sparse_intersection_matrix(loops)
    assert list(matrix.entries()) == [(row, row ^ 1, 1) for row in range(16400)]
