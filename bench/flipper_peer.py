"""Prints the rows of a table: the type and dilatation of seeded words, beside flipper.

It needs the package multicurve, and flipper 0.15.6 with cypari. Times are processor times. flipper
gets the same triangulation and the same curves to twist along, and their set-up is not timed.
"""

import random
import sys
import time
from statistics import median

import flipper  # type: ignore[import-not-found,import-untyped,unused-ignore]
from multicurve import IdealTriangulation, Surface

SHORT = int(sys.argv[1]) if len(sys.argv) > 1 else 100


def twists(genus: int) -> list[str]:
    names = [f"{family}{index}" for family in "ab" for index in range(1, genus + 1)]
    return names + [f"d{index}" for index in range(1, genus)]


def ours(surface: Surface, word: list[str]) -> tuple[float, str, float | None]:
    start = time.process_time()
    found = surface.mapping_class(" ".join(word)).nielsen_thurston()
    dilatation = found.dilatation
    return time.process_time() - start, found.type, dilatation


def theirs(surface: Surface, word: list[str]) -> tuple[float, str, float | None]:
    following = IdealTriangulation(surface).next
    faces = ((first, second, following[second]) for first, second in enumerate(following))
    triangulation = flipper.create_triangulation(
        [
            [~(it // 2) if it % 2 else it // 2 for it in face]
            for face in faces
            if face[0] == min(face)
        ]
    )
    letters = {}
    for name in {letter.lower() for letter in word}:
        [axis] = surface.mapping_class(name).nielsen_thurston().reducing_curves
        curve = triangulation.lamination(list(axis))
        encode = curve.encode_halftwist if name[0] == "s" else curve.encode_twist
        letters[name], letters[name.upper()] = encode(1), encode(-1)
    product = triangulation.id_encoding()
    for letter in word:
        product = letters[letter] * product
    start = time.process_time()
    kind = product.nielsen_thurston_type()
    dilatation = float(product.dilatation()) if kind == "Pseudo-Anosov" else None
    return time.process_time() - start, kind, dilatation


def main() -> None:
    print("| Word | Type | Ours | Growth | flipper | Faster |\n|---|---|---|---|---|---|")
    for title, surface, names, compared in [
        ("genus 2", Surface.standard(2, holes=1), twists(2), True),
        ("5 strands", Surface.disc(5), [f"s{index}" for index in range(1, 5)], True),
        ("genus 3", Surface.standard(3, holes=1), twists(3), False),
        ("20 strands", Surface.disc(20), [f"s{index}" for index in range(1, 20)], False),
    ]:
        shorter = 0.0
        for length in (SHORT, 10 * SHORT):
            word = random.Random(length).choices(names + [it.upper() for it in names], k=length)
            runs = [ours(surface, word) for _ in range(3)]
            seconds, (_, kind, dilatation) = median(run[0] for run in runs), runs[0]
            beside = " | "
            if compared and length == SHORT:
                other, other_kind, other_dilatation = theirs(surface, word)
                assert other_kind.lower() == kind.lower()
                assert not other_dilatation or abs((dilatation or 0) / other_dilatation - 1) < 1e-9
                beside = f"{other:.2f} s | {other / seconds:,.0f} times"
            growth, shorter = f"{seconds / shorter:.1f}" if shorter else "", seconds
            cells = f"{kind} | {1000 * seconds:,.1f} ms | {growth} | {beside}"
            print(f"| {length:,} letters, {title} | {cells} |")


if __name__ == "__main__":
    main()
