"""The census."""

import gc
from collections import Counter
from itertools import islice

import pytest
from multicurve import CancelledError, Error, ErrorKind, Surface, Workspace

TORUS = Surface.from_rotation("abAB", holes="all")


def test_options():
    assert TORUS.census(2) == [4]
    assert TORUS.census(2, powers=True) == [4, 4]
    assert TORUS.census(2, directed=False) == [2]
    assert TORUS.census(40, max_crossings=0) == [64]
    assert sum(TORUS.census(14, max_crossings=10**30)) == 341_484
    assert TORUS.census(0) == list(TORUS.census_classes(0)) == []


@pytest.mark.parametrize("word", ["abAB | holes: all", "abABcC | holes: c", "abABcdCD"])
def test_the_list_has_what_is_counted(word):
    surface = Surface.from_rotation(word)
    classes = list(surface.census_classes(5))
    assert len({surface.canonical_key(curve) for curve, _ in classes}) == len(classes)
    assert all(surface.intersection_number([curve]) == crossings for curve, crossings in classes)
    assert Counter(crossings for _, crossings in classes) == Counter(
        dict(enumerate(surface.census(5)))
    )


def test_a_hopeless_list_streams_and_keeps_its_surface():
    classes = Surface.from_rotation("abAB", holes="all").census_classes(100)
    gc.collect()
    assert [len(curve) for curve, _ in islice(classes, 1000)] == [100] * 1000


def test_a_list_goes_on_after_it_is_cancelled():
    classes, found = TORUS.census_classes(12), []
    with pytest.raises(CancelledError), Workspace(cancel=lambda: True):
        found.extend(classes)
    with Workspace(threads=2):
        assert found + list(classes) == list(TORUS.census_classes(12))


@pytest.mark.parametrize(
    ("length", "most", "kind"),
    [
        (-1, 0, ErrorKind.INVALID_ARGUMENT),
        (3, -1, ErrorKind.INVALID_ARGUMENT),
        (2**64 + 3, 0, ErrorKind.TOO_LARGE),
    ],
)
def test_refusals(length, most, kind):
    for method in TORUS.census, TORUS.census_classes:
        with pytest.raises(Error) as caught:
            method(length, max_crossings=most)
        assert caught.value.kind is kind
