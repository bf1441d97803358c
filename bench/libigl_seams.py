"""Times libigl's `cut_to_disk`, for bench/src/cycles.rs.

Takes an OFF file of triangles. Prints the seconds, and then the number and the Euclidean length of
the edges that it cuts, without those of borders.
"""

import sys
import time
from itertools import pairwise

import igl
import numpy as np

points, faces = igl.read_triangle_mesh(sys.argv[1])
start = time.process_time()
cuts = igl.cut_to_disk(faces)
seconds = time.process_time() - start

edges = {frozenset(edge) for cut in cuts for edge in pairwise(cut)}
edges -= {frozenset(edge) for edge in igl.boundary_facets(faces)[0].tolist()}
print(seconds, len(edges), sum(np.linalg.norm(points[a] - points[b]) for a, b in edges))
