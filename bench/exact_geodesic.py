"""libigl's `exact_geodesic`, for the section `mesh-routes`.

It reads three lines of JSON: points, triangles, and pairs of vertices. For each pair it prints the
processor seconds and the distance.
"""

import json
import time

import igl
import numpy as np

points, triangles, pairs = (np.array(json.loads(input())) for _ in range(3))
none = np.zeros(0, np.int64)
for pair in pairs:
    start = time.process_time()
    distances = igl.exact_geodesic(points, triangles, pair[:1], none, pair[1:], none)
    print(time.process_time() - start, distances.item())
