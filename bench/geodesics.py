"""potpourri3d's edge flips, for the section `geodesics`.

It reads three lines of JSON: points, triangles, and loops of vertices. It prints the processor
seconds of the set-up, and then the seconds and the length for each loop.
"""

import json
import statistics
import time
from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np
from potpourri3d import EdgeFlipGeodesicSolver


def typical(call: Callable[[], Any]) -> tuple[float, Any]:
    times = []
    for _ in range(5):
        start = time.thread_time()
        result = call()
        times.append(time.thread_time() - start)
    return statistics.median(times), result


points, triangles, loops = (json.loads(input()) for _ in range(3))
seconds, solver = typical(partial(EdgeFlipGeodesicSolver, np.array(points), np.array(triangles)))
print(seconds)
for loop in loops:
    seconds, line = typical(partial(solver.find_geodesic_loop, loop))
    print(seconds, np.linalg.norm(line - np.roll(line, 1, axis=0), axis=1).sum())
