"""Times curver once, and prints its processor seconds and its answer.

Each line of the input is a list of numbers. The first is the `next` of a triangulation. For
`count`, two curves follow. For `twist` come a curve, a word, and the axis of each twist, where the
word has k for the twist along axis k, counted from 1, and -k for its inverse.
"""

import sys
import time

import curver  # type: ignore[import-not-found,import-untyped,unused-ignore]


def main() -> None:
    following, *rows = ([int(number) for number in line.split()] for line in sys.stdin)
    faces = ((first, second, following[second]) for first, second in enumerate(following))
    triangulation = curver.create_triangulation(
        [
            tuple(~(side // 2) if side % 2 else side // 2 for side in face)
            for face in faces
            if face[0] == min(face)
        ]
    )
    # Making a `Curve` directly spares curver the proof that it is one.
    curve = curver.kernel.Curve(triangulation, rows[0])
    if sys.argv[1] == "count":
        other = curver.kernel.Curve(triangulation, rows[1])
        start = time.process_time()
        answer = [curve.intersection(other)]
    else:
        axes = [curver.kernel.Curve(triangulation, row) for row in rows[2:]]
        twists = {
            sign * k: axis.encode_twist(sign) for k, axis in enumerate(axes, 1) for sign in (1, -1)
        }
        start = time.process_time()
        for letter in rows[1]:
            curve = twists[letter](curve)
        answer = list(curve)
    print(time.process_time() - start, *answer)


if __name__ == "__main__":
    main()
