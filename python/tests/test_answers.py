"""Known answers through every method, and the examples of the manual."""

import doctest
import gc
import json
import re
import shutil
from pathlib import Path

import multicurve
import pytest
from multicurve import EdgePoint, NoticeKind, Surface

ROOT = Path(__file__).parents[2]
PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/**/*.md"))]
TORUS = Surface.from_polygon("abAB")


@pytest.mark.parametrize("name", ["closed", "flat", "holes", "parallel", "strips"])
def test_cases(name):
    path = ROOT / f"tests/cases/{name}.jsonl"
    for case in map(json.loads, path.read_text().splitlines()):
        surface = Surface.from_half_edges(case["surface"]["next"], case["surface"]["holes"])
        curves, expect = case["curves"], case["expect"]
        assert surface.intersection_number(curves) == expect["crossings"]
        assert surface.intersection_matrix(curves) == expect["matrix"]
        assert [surface.classify(curve).exponent for curve in curves] == expect["exponents"]
        ways = surface.minimal_position, surface.short_minimal_position
        for drawing in (draw(curves) for draw in (*ways, surface.shortest_minimal_position)):
            assert surface.drawing(drawing.curves, drawing.lanes).crossings == expect["crossings"]
            assert all(map(surface.are_freely_homotopic, curves, drawing.curves))


def test_manual():
    texts = {page: page.read_text("utf-8") for page in PAGES}
    sessions = [str(page) for page, text in texts.items() if "```pycon" in text]
    results = [doctest.testfile(it, module_relative=False, encoding="utf-8") for it in sessions]
    assert sum(it.attempted for it in results) > 25 and not any(it.failed for it in results)
    package = doctest.testmod(multicurve)
    assert package.attempted >= 5 and not package.failed


@pytest.mark.parametrize(
    "page", [it for it in PAGES if "```python\n" in it.read_text("utf-8")], ids=lambda it: it.name
)
def test_python_blocks_of_every_page(page, tmp_path, monkeypatch):
    """The blocks of a page build on one another, and read and write files beside the samples."""
    blocks = re.findall(r"^```python\n(.*?)^```", page.read_text("utf-8"), re.S | re.M)
    imports = re.findall(r"(?m)^(?:import ([\w, ]+)|from (\w+))", "".join(blocks))
    modules = {it.split()[0] for names in imports for it in "".join(names).split(",")}
    for module in modules | ({"networkx"} if "trimesh" in modules else set()):
        pytest.importorskip(module)
    shutil.copytree(ROOT / "cli/samples", tmp_path, dirs_exist_ok=True)
    monkeypatch.chdir(tmp_path)
    names = {}
    for block in blocks:
        exec(compile(block, page, "exec"), names)


def test_counts_beyond_32_bits():
    n, octagon = 99999, Surface.from_polygon("abABcdCD")
    a, b = f"a^{n}", f"b^{n}"
    assert octagon.intersection_number([a, b]) == n * n + 2 * (n - 1) > 2**32
    assert octagon.minimal_position([a, b]).crossings == n * n + 2 * (n - 1)
    assert octagon.intersection_matrix([a, b]) == [[n - 1, n * n], [n * n, n - 1]]
    assert octagon.intersection_number_between(a, b) == n * n
    assert octagon.algebraic_intersection_number(b, a) == -n * n


def test_classes():
    holed = Surface.from_polygon("abAB | holes: all")
    rim = holed.classify("abAB")
    assert (rim.simple, rim.peripheral, rim.separating, rim.contractible) == (1, 1, 1, 0)
    assert TORUS.is_contractible("abAB") and not holed.is_contractible("abAB")
    assert TORUS.are_homotopic_paths("ab", "ba") and not holed.are_homotopic_paths("ab", "ba")
    assert TORUS.fills(["a", "b"]) and not TORUS.fills("ab")
    assert len({holed.canonical_key(it) for it in ("ab", "ba", "BA")}) == 2
    assert len({holed.canonical_key(it, directed=False) for it in ("ab", "ba", "BA")}) == 1
    assert TORUS.primitive_root("BB") == ([3], 2) and TORUS.primitive_root([]) == ([], 0)
    assert [TORUS.homology_class(it) for it in TORUS.homology_basis()] == [[1, 0], [0, 1]]
    assert Surface.standard(0).homology_class([]) == []


def test_surfaces():
    assert (TORUS.next, TORUS.holes, TORUS.homology_rank) == ((2, 3, 1, 0), (), 2)
    assert repr(Surface.standard(2, 3)) == "<Surface: genus 2, holes 3>"
    assert Surface.from_rotation("abcdABCD | holes: all").intersection_number("abbCbbC") == 4
    assert len(TORUS.dual("all").holes) == 1
    assert Surface.from_half_edges([]).components == Surface.from_faces([]).components == ()
    assert TORUS.curves_from_words(["aB", "()"]) == [[0, 3], []]


def test_meshes():
    fan = Surface.from_faces([[1, 2, 3], [1, 3, 4], [1, 2, 4]], first_number=1, vertex_count=4)
    (notice,) = fan.notices
    assert (notice.kind, notice.places) == (NoticeKind.WINDING_REPAIRED, (3,))
    assert "1 face" in str(notice)
    assert (fan.origin(2), fan.origin(99), fan.left_face(2), fan.left_face(3)) == (2, None, 1, None)
    assert fan.vertex_loops(fan.curves_from_vertices([[2, 3, 1, 2]])) == [[2, 3, 1]]
    assert fan.curves_from_waypoints([[2, 3]]) == [[2, 3]]
    assert fan.curves_from_waypoints([[2, 3]], [1, 9, 1, 9, 9, 9]) == [[1, 5, 4, 0]]
    dual = fan.dual([1])
    curves = dual.curves_from_faces([[1, 2, 3]])
    assert curves == dual.curves_from_edges([[(1, 3), (1, 4), (1, 2)]])
    assert EdgePoint(edge=0, lane=0, lanes=1) in dual.edge_points(dual.best_lanes(curves))[0]


def test_drawings():
    drawing = TORUS.weighted_short_minimal_position(["aabbb", "a"], [2, 3])
    assert repr(drawing) == "<Drawing: curves 2, steps 6, crossings 3>"
    assert drawing._repr_svg_().count('class="crossing"') == 3
    assert TORUS.minimal_position("a^99999")._repr_svg_() is None
    assert TORUS.minimal_position([]).curves == TORUS.intersection_matrix([]) == []


def test_shortest_curves_arcs_and_paths():
    torus = Surface.from_polygon("abC | cAB")
    assert len(torus.shortest_minimal_position("aaabb").curves[0]) == 3
    assert len(torus.shortest_minimal_position("aaabb", [3, 4, 8]).curves[0]) == 5
    assert torus.shortest_homotopic_paths(["ab", "baB", "abAB"]) == [[4], [0], []]
    assert torus.shortest_homotopic_paths("c", weights=[3, 4, 8]) in ([[0, 2]], [[2, 0]])
    # A triangle in a disc. The arc goes along two sides, and the third is a short cut.
    disc = Surface.from_half_edges([2, 5, 4, 1, 0, 3], [1])
    assert disc.shortest_minimal_position(arcs=[[5, 0, 2, 3]], ends="fixed").arcs == [[5, 5, 3]]
    assert disc.shortest_minimal_position(arcs=[[5, 0, 2, 3]]).arcs == [[]]


def test_crossings_outlive_their_surface_and_drawing():
    surface = Surface.standard(1)
    crossings = surface.crossings(surface.minimal_position(["a1^30", "b1^30"]))
    del surface
    gc.collect()
    assert sum(it.sign for it in crossings if it.curves == (0, 1)) == 900


def test_open_words_are_paths():
    square, ring = Surface.from_polygon("abcd"), Surface.from_polygon("abcd | holes: all")
    assert square.are_homotopic_paths("ab", "DC") and not ring.are_homotopic_paths("ab", "DC")
    assert square.are_homotopic_paths(square.paths_from_words("ab")[0], "DC")


def test_genus():
    assert (TORUS.genus, Surface.standard(7, 2).genus) == (1, 7)
    assert Surface.from_polygon("abAB | cC").genus is Surface.from_faces([]).genus is None


def test_a_crossing_outside_a_border_has_no_vertex():
    dual = Surface.from_faces([[0, 1, 2]]).dual()
    out = next(step for step in range(6) if dual.origin(step) == 0)
    drawing = dual.drawing([[out, out ^ 1]] * 2, [[0, 2], [1, 3]])
    assert {crossing.vertex for crossing in dual.crossings(drawing)} == {0, None}
