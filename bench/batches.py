"""Prints the rows of a table: a batch from Python, beside separate calls on the same curves."""

import time
from statistics import median

import multicurve
import numpy

COUNT, LETTERS = 20_000, 16
surface = multicurve.Surface.from_polygon("abABcdCD")


def random_words(seed):
    """Rows of half-edges in which no step undoes the one before."""
    steps = numpy.random.default_rng(seed).integers(1, 8, (COUNT, LETTERS))
    for column in range(1, LETTERS):
        steps[:, column] = (steps[:, column] + (steps[:, column - 1] ^ 1)) % 8
    lists = steps.tolist()
    return {"2-D array": steps, "lists": lists, "words": list(map(surface.spell, lists))}


def seconds(call, *arguments):
    start = time.process_time()
    answers = call(*arguments)
    return (time.process_time() - start) / COUNT, list(answers)


between, fixed = surface.intersection_number_between, [[0, 2, 4, 6, 0, 0, 3, 5] * 2 + [6]]
QUERIES = {
    "self_intersection_numbers": (
        lambda curves, _: surface.self_intersection_numbers(curves),
        lambda curves, _: [surface.intersection_number([curve]) for curve in curves],
    ),
    "intersection_numbers_of_pairs": (
        surface.intersection_numbers_of_pairs,
        lambda first, second: [between([a], [b]) for a, b in zip(first, second, strict=True)],
    ),
    "intersection_numbers_against": (
        lambda curves, _: surface.intersection_numbers_against(curves, fixed),
        lambda curves, _: [between([curve], fixed) for curve in curves],
    ),
    "classifications": (
        lambda curves, _: surface.classifications(curves),
        lambda curves, _: list(map(surface.classify, curves)),
    ),
    "canonical_keys": (
        lambda curves, _: surface.canonical_keys(curves),
        lambda curves, _: list(map(surface.canonical_key, curves)),
    ),
}

first, second = random_words(1), random_words(2)
for name, ways in QUERIES.items():
    cells = []
    for form in first:
        rounds = [[seconds(way, first[form], second[form]) for way in ways] for _ in range(3)]
        assert all(batch[1] == separate[1] for batch, separate in rounds), "a wrong answer"
        batch, separate = (median(run[way][0] for run in rounds) * 1e6 for way in (0, 1))
        cells.append(
            f"{batch:.2f} µs of {separate:.1f}, {separate / batch:.1f}\N{MULTIPLICATION SIGN}"
        )
    print(f"| `{name}` | {' | '.join(cells)} |", flush=True)
