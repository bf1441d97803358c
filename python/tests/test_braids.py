"""Braids from arrays and tables."""

import math
import pickle

import pytest
from multicurve import Braid, InputError

# The left two of three rods change places counter-clockwise, and then the right two clockwise.
RODS = [
    [(0, 0), (2, 0), (4, 0)],
    [(1, -1), (1, 1), (4, 0)],
    [(2, 0), (0, 0), (4, 0)],
    [(3, 1), (0, 0), (3, -1)],
    [(4, 0), (0, 0), (2, 0)],
]


def test_lists_and_arrays_give_one_braid_whose_growth_tends_to_its_entropy():
    numpy = pytest.importorskip("numpy")
    for positions in RODS, numpy.array(RODS), numpy.asfortranarray(RODS, dtype="float32"):
        braid = Braid.from_trajectories(positions)
        assert (list(braid.letters), braid.strands, braid.word()) == ([1, -2], 3, "1 -2")
    assert math.isclose(braid.growth(40), braid.mapping_class().nielsen_thurston().entropy)
    assert Braid(numpy.tile([1, -2], 1000), 3).growth() == pytest.approx(962.4, abs=1)
    with pytest.raises(TypeError, match="shape"):
        Braid.from_trajectories(numpy.zeros((5, 4)))
    with pytest.raises(InputError, match="sample 1 has 2 points"):
        Braid.from_trajectories([RODS[0], RODS[1][:2]])
    with pytest.raises(InputError, match="swaps no two"):
        Braid([2**32 + 1], 3)


def test_tables_keep_the_names_of_their_trajectories():
    pandas = pytest.importorskip("pandas")
    rows = [
        (time, name, *point)
        for time, sample in enumerate(RODS)
        for name, point in zip("cab", sample, strict=True)
    ]
    frame = pandas.DataFrame(rows[::-1], columns=["frame", "particle", "X", "Y"])
    dated = frame.assign(frame=pandas.to_datetime(frame.frame, unit="D"))
    for table in frame, dated, frame.to_dict("list"), frame.to_records():
        braid = pickle.loads(pickle.dumps(Braid.from_table(table)))
        assert (braid.word(), braid.trajectories) == ("1 -2", ["c", "a", "b"])
    assert Braid.from_table(frame, x="Y", y="X").word() != "1 -2"
    with pytest.raises(InputError, match="'c' collide between times 0 and 2"):
        Braid.from_table(frame[frame.frame != 1])
    with pytest.raises(InputError, match="trajectory 98 has no row for time 4") as caught:
        Braid.from_table(frame.assign(particle=frame.particle.map(ord))[1:])
    assert caught.value.place.curve == 98
    with pytest.raises(InputError, match="no column when"):
        Braid.from_table(frame, time="when")
