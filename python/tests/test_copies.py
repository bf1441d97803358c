"""Copies, pickles and process pools, and the other ways to a freed or a foreign pointer."""

import copy
import ctypes
import gc
import multiprocessing
import pickle
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

import numpy as np
import pytest
from multicurve import Curves, Drawing, Surface, Workspace

FACES = [[i, (i + a) % 7, (i + b) % 7] for a, b in [(1, 3), (3, 2)] for i in range(7)]

# One for each public call that makes a surface.
ORIGINS = {
    "from_polygon": lambda: Surface.from_polygon([1, 2, -1, -2], holes="all"),
    "from_rotation": lambda: Surface.from_rotation("abABcdCD"),
    "standard": lambda: Surface.standard(2, holes=1),
    "disc": lambda: Surface.disc(3),
    "from_half_edges": lambda: Surface.from_half_edges(iter([2, 3, 1, 0]), np.array([1])),
    "from_faces": lambda: Surface.from_faces(np.array(FACES[1:]) + 1, first_number=1),
    "from_faces, cleaned": lambda: Surface.from_faces([*FACES, FACES[0]], clean=True),
    "from_welded_faces": lambda: Surface.from_welded_faces(np.array(FACES) + 7, [*range(7)] * 2),
    "dual": lambda: Surface.from_faces(FACES).dual(iter([3, 5])),
    "pin": lambda: Surface.from_faces(FACES).pin({3, 5}),
    "pin, then dual": lambda: Surface.from_faces(FACES).pin([3]).dual(),
    "from_half_edges_with_pins": lambda: Surface.from_half_edges_with_pins([0, 1], [0, 1], [1]),
    "dual, twice": lambda: Surface.from_polygon("abc | ABC").dual("all").dual(),
}
WAYS = {
    "copy": copy.copy,
    "deepcopy": copy.deepcopy,
    "oldest pickle": lambda it: pickle.loads(pickle.dumps(it, 0)),
    "newest pickle": lambda it: pickle.loads(pickle.dumps(it, pickle.HIGHEST_PROTOCOL)),
}


def facts(surface):
    origins = [surface.origin(half_edge) for half_edge in range(len(surface.next))]
    matrix = surface.intersection_matrix(surface.homology_basis())
    holes = surface.holes, surface.pins
    return surface.next, holes, surface.components, surface.notices, origins, matrix


def drawn(surface):
    return surface.minimal_position(surface.homology_basis() * 2)


def seen(surface, drawing):
    return drawing.curves, drawing.lanes, drawing.crossings, list(surface.crossings(drawing))


def test_every_origin_is_listed():
    methods = {name: getattr(Surface, name) for name in dir(Surface) if name[0] != "_"}
    returns = {
        name: getattr(it, "__annotations__", {}).get("return") for name, it in methods.items()
    }
    assert {name for name in returns if returns[name] == "Self"} == {
        name.split(",")[0] for name in ORIGINS
    }


@pytest.mark.parametrize("way", WAYS.values(), ids=WAYS)
@pytest.mark.parametrize("make", ORIGINS.values(), ids=ORIGINS)
def test_a_copy_outlives_its_original(make, way):
    surface = make()
    drawing = drawn(surface)
    expected = facts(surface), seen(surface, drawing)
    surface, drawing = way(surface), way(drawing)
    assert (facts(surface), seen(surface, drawing)) == expected


@pytest.mark.parametrize("way", WAYS.values(), ids=WAYS)
def test_copies_keep_names_and_crossings(way):
    torus = Surface.from_polygon("abAB")
    assert way(torus.minimal_position(["aabbb", "a"])).crossings == 3
    assert way(torus.drawing(["aab"], [[0, 1, 0]])).crossings == 2
    assert way(torus).spell([0, 3]) == "aB"
    assert torus.intersection_number(way(Curves(np.array([9, 0, 2], "int32"), [1, 2, 3]))) == 1


@pytest.mark.filterwarnings("ignore:.*fork.*:DeprecationWarning")
@pytest.mark.parametrize("method", multiprocessing.get_all_start_methods())
def test_process_pools(method):
    surfaces = [make() for make in ORIGINS.values()]
    with ProcessPoolExecutor(1, multiprocessing.get_context(method)) as pool:
        for surface in surfaces:
            drawing = pool.submit(surface.minimal_position, surface.homology_basis() * 2).result()
            assert seen(surface, drawing) == seen(surface, drawn(surface))
        error = pool.submit(surfaces[0].classify, [0, 99]).exception()
        assert (error.kind.name, error.place.step) == ("OUT_OF_RANGE", 1)


def test_a_pickle_has_the_input_as_it_was_and_needs_no_numpy():
    faces, punctures = np.array(FACES, "uint32"), np.array([3], "uint32")
    dual = Surface.from_faces(faces).dual(punctures)
    faces[:], punctures[:] = 0, 4
    data = pickle.dumps(dual)
    assert facts(pickle.loads(data)) == facts(dual) and b"numpy" not in data


class Named(Surface):
    pass


@pytest.mark.parametrize("way", WAYS.values(), ids=WAYS)
def test_a_subclass_keeps_its_class_and_attributes(way):
    surface = Named.standard(1)
    surface.name = ["torus"]
    other = way(surface)
    assert (type(other), other.name, other.genus) == (Named, ["torus"], 1)
    assert (other.name is surface.name) == (way is copy.copy)


def test_a_pickle_of_version_1_still_opens():
    """It holds a basis, drawn on the dual of a torus with one puncture."""
    drawing = pickle.loads(Path(__file__).with_name("drawing-v1.pickle").read_bytes())
    assert (drawing.crossings, len(drawing.curves)) == (1, 2)


@pytest.mark.parametrize(
    "change", [{"version": 2}, {"version": None}, {"recipe": (("from_the_future", {}),)}]
)
def test_other_pickles_are_refused(change):
    with pytest.raises(pickle.UnpicklingError):
        object.__new__(Surface).__setstate__(Surface.standard(1).__getstate__() | change)


@pytest.mark.parametrize("way", WAYS.values(), ids=WAYS)
def test_what_cannot_be_copied(way):
    torus = Surface.standard(1)
    for it in Workspace(), torus.crossings(drawn(torus)), torus._handle:
        with pytest.raises(TypeError):
            way(it)
    with pytest.raises(TypeError):
        pickle.dumps(Surface(torus._handle))


def test_a_finaliser_cannot_reach_freed_memory():
    """The collector finalises a cycle in the order of creation, so the handles go first."""
    outcomes = []

    class Holder:
        def __del__(self):
            for use in self.uses:
                try:
                    outcomes.append(use())
                except (ctypes.ArgumentError, ReferenceError, StopIteration):
                    outcomes.append("refused")

    gc.collect()
    torus = Surface.from_polygon("abAB")
    drawing = torus.minimal_position(["aabbb", "a"])
    crossings, holder = torus.crossings(drawing), Holder()
    holder.cycle = holder
    holder.uses = [
        lambda it=torus: it.intersection_number(["aabbb", "a"]),
        lambda it=drawing: it.crossings,
        lambda it=crossings: next(it).sign * -3,
    ]
    del torus, drawing, crossings, holder
    gc.collect()
    assert len(outcomes) == 3 and set(outcomes) <= {3, "refused"}


def test_a_callback_may_reset_what_the_call_is_using():
    torus, steps = Surface.standard(1), np.tile(np.array([0, 0, 2], "uint32"), 100000)
    curves, polls = Curves(steps, [0, len(steps)]), []

    def meddle():
        workspace.__init__()
        curves.__init__([], [])
        torus.__setstate__(Surface.standard(2).__getstate__())
        polls.append(gc.collect(0))

    with Workspace(cancel=meddle) as workspace:
        drawing = torus.minimal_position(curves)
    assert isinstance(drawing, Drawing) and drawing.crossings == 99999 and len(polls) > 1


def test_drawings_in_planes_that_0_2_0_pickled_keep_their_curves():
    # They list half-edges of the plane's surface: among random polygons, on a grid, and both.
    stored = pickle.loads(Path(__file__).with_name("planes-0.2.0.pickle").read_bytes())
    assert len(stored) == 3
    for traced, walks, drawing in stored:
        assert traced.curves == walks
        assert all(map(traced.surface.are_freely_homotopic, drawing.curves, walks))
