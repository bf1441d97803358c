"""Batches against separate calls, from every form of input, and threads."""

import os
import random
import signal
import threading

import numpy
import pytest
from multicurve import CancelledError, Curves, InputError, Surface, Workspace, _points

HOLED = Surface.from_polygon("abABcdCD", holes="all")
OCTAGON = Surface.from_polygon("abABcdCD")
STEPS = numpy.random.default_rng(1).integers(0, 8, (600, 16))
LISTS = STEPS.tolist()
WORDS = list(map(OCTAGON.spell, LISTS))
FORMS = {
    "array": STEPS,
    "columns": numpy.asfortranarray(STEPS, "uint8"),
    "lists": LISTS,
    "tuples": list(map(tuple, LISTS)),
    "rows": list(STEPS),
    "words": WORDS,
    "spaced": [" ".join(word).replace("A", "a⁻¹") for word in WORDS],
    "mixed": WORDS[:300] + LISTS[300:],
    "flat": Curves(STEPS.ravel(), numpy.arange(0, STEPS.size + 1, 16)),
}


@pytest.fixture(scope="module")
def separately():
    between = OCTAGON.intersection_number_between
    return (
        [OCTAGON.intersection_number([curve]) for curve in LISTS],
        [between([a], [b]) for a, b in zip(LISTS, LISTS[::-1], strict=True)],
        [between([curve], ["abc", "d"]) for curve in LISTS],
        list(map(OCTAGON.classify, LISTS)),
        [OCTAGON.canonical_key(curve, directed=False) for curve in LISTS],
    )


@pytest.mark.parametrize("form", FORMS)
def test_a_batch_answers_as_separate_calls_do(form, separately):
    curves = FORMS[form]
    with Workspace(threads=random.Random(form).choice([1, 2, 99])):
        assert separately == (
            OCTAGON.self_intersection_numbers(curves).tolist(),
            OCTAGON.intersection_numbers_of_pairs(curves, LISTS[::-1]).tolist(),
            OCTAGON.intersection_numbers_against(curves, ["abc", "d"]).tolist(),
            OCTAGON.classifications(curves),
            OCTAGON.canonical_keys(curves, directed=False),
        )


def test_arcs_follow_the_curves():
    curves, arcs = ["aabb"], ["a:bcb:D", "b:aac:c"]
    matrix = numpy.array(HOLED.intersection_matrix(curves, arcs=arcs, ends="fixed"))
    each = HOLED.self_intersection_numbers(curves, arcs=arcs, ends="fixed")
    assert each.dtype == "int64" and list(each) == list(matrix.diagonal())
    row = HOLED.intersection_numbers_against(
        curves, arcs=arcs[:1], fixed_arcs=arcs[1:], ends="fixed"
    )
    assert list(row) == list(matrix[2, :2])
    pair = HOLED.intersection_numbers_of_pairs(curves, second_arcs=arcs[:1], ends="fixed")
    assert list(pair) == [matrix[0, 1]]
    assert HOLED.canonical_keys(curves, arcs=arcs)[2] == HOLED.canonical_arc_key(arcs[1])


def test_without_numpy_the_numbers_are_a_list(monkeypatch):
    monkeypatch.setattr(_points, "optional_numpy", lambda: None)
    assert OCTAGON.self_intersection_numbers(["aa", "", "aaa"]) == [1, 0, 2]
    assert OCTAGON.self_intersection_numbers([]) == []


def test_empty_batches_and_empty_curves():
    assert OCTAGON.self_intersection_numbers(STEPS[:0]).shape == (0,)
    assert list(OCTAGON.self_intersection_numbers(STEPS[:3, :0])) == [0, 0, 0]
    assert OCTAGON.classifications([]) == OCTAGON.canonical_keys([]) == []
    assert OCTAGON.canonical_keys([""] * 20) == [()] * 20


@pytest.mark.parametrize("bad", [[0, 8], [0, -1], [0, 2**32], "ax", "a\0b", "a\ud800"])
def test_an_error_names_its_curve(bad):
    curves = list(WORDS if isinstance(bad, str) else LISTS)
    curves[417] = bad
    with pytest.raises(InputError, match="curve 417") as caught:
        OCTAGON.self_intersection_numbers(curves)
    assert caught.value.place.curve == 417


def test_a_wrong_type_names_its_curve():
    with pytest.raises(TypeError, match="curve 600"):
        OCTAGON.self_intersection_numbers([*LISTS, [0.0]])
    with pytest.raises(InputError, match="1 or more"):
        Workspace(threads=0)


def test_with_threads_only_the_calling_one_polls():
    polled = set()
    workspace = Workspace(threads=3, cancel=lambda: polled.add(threading.get_ident()) or True)
    with workspace, pytest.raises(CancelledError):
        OCTAGON.self_intersection_numbers(numpy.tile(STEPS, (100, 1)))
    assert polled == {threading.get_ident()}


@pytest.mark.skipif(not hasattr(signal, "setitimer"), reason="needs a timer signal")
def test_an_interrupt_stops_a_batch_on_threads():
    many = numpy.tile(STEPS.astype("uint32"), (500, 1))
    many = Curves(many.ravel(), numpy.arange(0, many.size + 1, 16))
    previous = signal.signal(signal.SIGVTALRM, signal.default_int_handler)
    try:
        signal.setitimer(signal.ITIMER_VIRTUAL, 0.02)
        with Workspace(threads=2), pytest.raises(KeyboardInterrupt) as caught:
            OCTAGON.self_intersection_numbers(many)
    finally:
        signal.setitimer(signal.ITIMER_VIRTUAL, 0)
        signal.signal(signal.SIGVTALRM, previous)
    assert caught.traceback[-1].name == "_polls"


@pytest.mark.skipif(not hasattr(os, "fork"), reason="needs fork")
@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
def test_a_child_process_may_go_on_with_the_workspace(separately):
    with Workspace(threads=2):
        OCTAGON.self_intersection_numbers(STEPS)
        if (child := os.fork()) == 0:
            try:
                os._exit(OCTAGON.self_intersection_numbers(STEPS).tolist() != separately[0])
            finally:
                os._exit(2)
    assert os.waitpid(child, 0)[1] == 0
