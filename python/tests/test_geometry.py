"""Meshes with coordinates."""

import copy
import gc
import html
import math
import pickle
import subprocess
import sys

import numpy as np
import pytest
from multicurve import Error, ErrorKind, InFaces, Mesh, Waypoints

# A tube of three squares, round a triangle with sides of 3, 4 and 5.
POINTS = [(x, y, z) for z in (0, 1) for x, y in [(0, 0), (4, 0), (0, 3)]]
FACES = [[0, 1, 4, 3], [1, 2, 5, 4], [2, 0, 3, 5]]
ZIGZAG, WIRE = [0, 1, 4, 5, 2], [(1, 0, 0), (2, 0, 1)]


def on_torus(a, b):
    a, b = np.broadcast_arrays(2 * np.pi * a, 2 * np.pi * b)
    return np.stack([(3 + np.cos(b)) * np.cos(a), (3 + np.cos(b)) * np.sin(a), np.sin(b)], -1)


def torus(n=20):
    y, x = np.divmod(np.arange(n * n), n)
    corners = [(y + j) % n * n + (x + i) % n for i, j in [(0, 0), (1, 0), (1, 1), (0, 1)]]
    return Mesh(np.asfortranarray(on_torus(x / n, y / n), "float32"), np.stack(corners, -1))


def test_points_go_in_and_arrays_come_out():
    mesh, share = torus(), np.linspace(0, 1, 60)
    drawn = mesh.untangle([on_torus(2 * share, 3 * share), Waypoints([0, 140, 280])])
    assert repr(drawn) == "<Polylines: curves 2, arcs 0, crossings 2>" and drawn.arcs == []
    for curve in drawn.curves:
        steps = curve.points - np.roll(curve.points, 1, axis=0)
        assert curve.closed and curve.points.shape == (len(curve.faces), 3)
        assert np.linalg.norm(steps, axis=1).sum() == pytest.approx(curve.length)
    for crossing in drawn.crossing_points():
        for curve, segment in zip(crossing.curves, crossing.segments, strict=True):
            ends = drawn.curves[curve].points.take([segment, segment + 1], 0, mode="wrap")
            way = sum(math.dist(end, crossing.point) for end in ends)
            assert way == pytest.approx(math.dist(*ends))
    first = drawn.curves[0]
    again = mesh.trace(
        [first, first.points, first.points.tolist(), InFaces(first.points, first.faces)]
    )
    assert len({again.surface.canonical_key(curve) for curve in again.curves}) == 1
    assert mesh.untangle([[0, 1, 21, 20], np.zeros((0, 3)), []]).curves[0].points.shape == (0, 3)


def test_queries_go_by_real_lengths():
    mesh = Mesh(POINTS, FACES)
    ends = mesh.points[mesh.edges]
    assert np.array_equal(np.linalg.norm(ends[:, 0] - ends[:, 1], axis=1), mesh.edge_lengths)
    assert mesh.triangles[mesh.triangles[:, 3] == 0, :3].tolist() == [[0, 1, 4], [4, 3, 0]]
    assert mesh.default_gap == pytest.approx(0.3) and "vertices 6, genus 0, holes 2" in repr(mesh)
    cycles = mesh.shortest_cycle(), mesh.shortest_loop(4), *mesh.shortest_homology_basis()
    assert [mesh.length(cycle) for cycle in cycles] == [12] * 3
    detour = mesh.surface.paths_from_vertices([[0, 1, 4, 3]])
    assert [mesh.length(it) for it in mesh.seams() + mesh.shortest_homotopic_paths(detour)] == [
        1,
        1,
    ]
    assert len(mesh.surface.cut(mesh.seams()).old_vertices) == 8
    dual = mesh.surface.dual()
    assert (mesh.lengths_on(dual)[1], mesh.weights_on(dual)[1]) == (4.5, 2**28)
    across = dual.best_lanes(dual.curves_from_faces([[0, 1, 2]]))
    assert mesh.straighten(across, 0).curves[0].length == pytest.approx(12)
    assert mesh.polylines(across).curves[0].faces.tolist() == [1, 1, 2, 2, 0, 0]


def test_a_section_is_smoothed_and_split_along():
    mesh, share = torus(), np.linspace(0, 1, 200, endpoint=False)
    radius = 0.06 + 0.004 * np.cos(40 * np.pi * share)
    ripple = on_torus(radius * np.cos(2 * np.pi * share), 2 * radius * np.sin(2 * np.pi * share))
    given, smooth = (mesh.smooth([ripple], distance=distance) for distance in (0, 0.15))
    assert 6.3 < smooth.curves[0].length < 6.9 and given.curves[0].length > 9
    assert not len(mesh.untangle([ripple]).curves[0].points)
    assert len(set(mesh.split(smooth).patches)) == 2
    assert pickle.loads(pickle.dumps(smooth)).curves[0].length == smooth.curves[0].length


def test_results_are_measured_and_read_back():
    mesh = Mesh(POINTS, FACES)
    traced = mesh.trace([[0, 1, 2]], [[2, 5]])
    assert list(mesh.lengths(traced.surface, traced)) == [12, 1]
    with pytest.raises(Error, match="no half-edge 18"):
        mesh.length([0, 18])
    assert mesh.surface.vertex_paths(mesh.seams()) in ([[v, v + 3]] for v in range(3))
    drawn = mesh.untangle(mesh.shortest_homology_basis())
    assert drawn.is_geodesic and not mesh.polylines(traced.short_minimal_position()).is_geodesic
    detour = [(1, 0, 0), (4, 0, 0.5), (2, 0, 1)]
    paths = mesh.trace_paths([detour, *mesh.straighten_paths([detour]).arcs])
    assert len({mesh.surface.canonical_path_key(path) for path in paths}) == 1
    assert mesh.length(mesh.shortest_homotopic_paths(paths)[0]) in (1, 5)


def test_arcs_and_paths_keep_their_ends():
    mesh = Mesh(POINTS, FACES)
    traced = mesh.trace([ZIGZAG], [WIRE, [2, 5]])
    assert (
        traced.surface.intersection_number(traced.curves, arcs=traced.arcs, ends=traced.ends) == 2
    )
    assert (len(traced.mesh.points), mesh.trace([ZIGZAG]).mesh) == (8, mesh)
    drawings = traced.short_minimal_position(), traced.shortest_minimal_position()
    results = [traced.mesh.straighten(it, 0) for it in drawings] + [mesh.straighten_paths([WIRE])]
    for drawn in [*results, mesh.untangle([ZIGZAG], [WIRE], 0)]:
        arc = drawn.arcs[0]
        assert np.array_equal(arc.points[[0, -1]], WIRE) and len(arc.faces) == len(arc.points) - 1
        assert arc.length == pytest.approx(math.sqrt(2)) and not arc.closed
    spiral = [[0, 1, 2, 0, 1, 2, 0, 3], [1, 4]]
    assert [mesh.untangle(arcs=spiral, ends=it).crossings for it in ("fixed", "slide")] == [2, 0]


@pytest.mark.parametrize("way", [copy.deepcopy, lambda it: pickle.loads(pickle.dumps(it))])
def test_everything_copies_and_outlives_its_owner(way):
    wire = np.array(WIRE, float)
    traced = Mesh(POINTS, FACES).trace([ZIGZAG], [wire], tolerance=0)
    wire[:] = 0
    drawing, drawn = traced.short_minimal_position(), traced.untangle()
    made = [traced, traced.mesh, traced.surface, traced.mesh.surface.dual(), drawing, drawn]
    del traced
    gc.collect()
    traced, mesh, surface, dual, drawing, again = map(way, made)
    del made
    gc.collect()
    assert np.array_equal(again.arcs[0].points, drawn.arcs[0].points)
    assert surface.intersection_number(traced.curves, arcs=traced.arcs) == 1
    assert way(mesh.straighten(drawing)).crossings == 1 and len(dual.holes) == 2
    assert way(Mesh(POINTS, FACES).surface).genus == 0


@pytest.mark.parametrize(
    ("call", "kind", "words"),
    [
        (
            lambda it: it.trace([[], [(1, -2, 0)]]),
            ErrorKind.INVALID_ARGUMENT,
            "1, point 0 is 2.000",
        ),
        (lambda it: it.trace([[(1, -0.01, 0)]], tolerance=0), ErrorKind.INVALID_ARGUMENT, "away"),
        (lambda it: it.trace([[0, 4]]), ErrorKind.BROKEN_WALK, "Waypoints"),
        (lambda it: it.trace(arcs=[[0, -1]]), ErrorKind.OUT_OF_RANGE, "arc 0"),
        (lambda it: it.untangle([ZIGZAG], gap=-1), ErrorKind.INVALID_ARGUMENT, "gap"),
        (lambda it: it.untangle([ZIGZAG], gap=math.nan), ErrorKind.INVALID_ARGUMENT, "gap"),
        (lambda it: it.weights_on(torus().surface), ErrorKind.INVALID_ARGUMENT, "this mesh"),
        (lambda _: Mesh(POINTS[:5], FACES), ErrorKind.OUT_OF_RANGE, "vertex 5"),
        (lambda it: it.untangle(np.array(WIRE, float)), TypeError, "give a list of routes"),
        (lambda it: it.untangle(ZIGZAG), TypeError, "curve 0 must be a list"),
        (lambda it: it.untangle([np.zeros((4, 2))]), TypeError, r"shape \(4, 2\)"),
        (lambda it: it.untangle([[(1, 2, 3), (1, 2)]]), TypeError, "3 numbers"),
        (lambda it: it.untangle([{0, 1, 2}]), TypeError, "no order"),
        (lambda it: it.untangle(["abc"]), TypeError, "curve 0"),
    ],
)
def test_bad_input_is_refused(call, kind, words):
    with pytest.raises(TypeError if kind is TypeError else Error, match=words) as caught:
        call(Mesh(POINTS, FACES))
    assert getattr(caught.value, "kind", TypeError) is kind


def test_without_numpy_results_are_lists():
    program = f"""
import sys
sys.modules["numpy"] = None
import multicurve
mesh = multicurve.Mesh({POINTS}, {FACES})
arc = mesh.untangle(arcs=[{WIRE}]).arcs[0]
print(arc.points[0], set(arc.faces), mesh.edges[0])
"""
    printed = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True)
    assert printed.stdout == "(1.0, 0.0, 0.0) {0} (0, 1)\n", printed.stderr


def test_a_notebook_shows_polylines_in_the_viewer():
    mesh = Mesh(POINTS, FACES)
    drawn = mesh.untangle([ZIGZAG], [WIRE])
    page = mesh.viewer(drawn)
    assert page.startswith("<!doctype html>") and '"caption":"1 crossing"' in page
    for shown in page, drawn, pickle.loads(pickle.dumps(drawn)):
        assert html.unescape(shown._repr_html_().split('srcdoc="')[1].split('"')[0]) == page
    assert ">after: 1 crossing<" in mesh.picture(drawn, before=drawn)
    with pytest.raises(TypeError, match="Polylines"):
        mesh.viewer(drawn, [ZIGZAG])
    with pytest.raises(Error, match="not on this mesh"):
        Mesh(np.array(POINTS) + 100, FACES).picture(drawn)
