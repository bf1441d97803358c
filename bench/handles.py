"""The section `handles`: removal from noisy scans, beside MeshLib's `eliminateTunnels`."""

import statistics
import time
from collections.abc import Callable
from functools import partial
from typing import Any

import multicurve
import numpy as np
from meshlib import mrmeshnumpy, mrmeshpy
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components
from skimage.measure import marching_cubes

# In voxels. The loops of the noise are shorter, and those of the torus itself are far longer.
MAX_LENGTH = 40.0
# The voxels across the torus, and the size of the noise.
SCANS = [(112, 0.64), (150, 0.73), (354, 0.64)]


def scan(size: int, noise: float) -> tuple[Any, Any]:
    """The largest component of the marching cubes of a noisy torus."""
    x, y, z = np.ogrid[-size / 2 : size / 2, -size / 2 : size / 2, -size / 5 : size / 5]
    field = np.hypot(np.hypot(x, y) - 0.3 * size, z) - 0.14 * size
    field += noise * np.random.default_rng(1).standard_normal(field.shape).clip(-4, 4)
    points, faces, _, _ = marching_cubes(field, 0)
    ends = faces.ravel(), np.roll(faces, 1, axis=1).ravel()
    labels = connected_components(coo_array((np.ones(faces.size), ends)), directed=False)[1]
    used, faces = np.unique(
        faces[labels[faces[:, 0]] == np.bincount(labels).argmax()], return_inverse=True
    )
    return points[used].astype(float), faces.reshape(-1, 3).astype(np.int32)


def genus(faces: Any) -> int:
    """The genus of a connected mesh of triangles, which must be closed."""
    tails, heads = faces.ravel().astype(np.int64), np.roll(faces, 1, axis=1).ravel()
    assert np.array_equal(np.sort(tails << 32 | heads), np.unique(heads.astype(int) << 32 | tails))
    return int(2 - len(np.unique(faces)) + len(faces) // 2) // 2


def typical(call: Callable[[], Any], rounds: int = 3) -> tuple[float, Any]:
    """The median of the processor seconds of all threads, and the result."""
    times = []
    for _ in range(rounds):
        start = time.process_time()
        result = call()
        times.append(time.process_time() - start)
    return statistics.median(times), result


def meshlib(points: Any, faces: Any, iterations: int) -> tuple[float, int, int]:
    """Its seconds, once its mesh is made, and the genus and components that it leaves."""
    mesh = mrmeshnumpy.meshFromFacesVerts(faces, points)
    settings = mrmeshpy.DetectTunnelSettings()
    settings.maxTunnelLength, settings.maxIters = MAX_LENGTH, iterations
    seconds, _ = typical(partial(mrmeshpy.eliminateTunnels, mesh, None, settings), 1)
    parts, topology = mrmeshpy.MeshComponents.getNumComponents(mesh), mesh.topology
    edges = topology.computeNotLoneUndirectedEdges()
    return (
        seconds,
        parts - (topology.numValidVerts() - edges + topology.numValidFaces()) // 2,
        parts,
    )


def main() -> None:
    ours = "Faces | Genus | Preparing | Listing | Removing | Only tunnels"
    print(f"| {ours} | MeshLib | Ratio | Its genus | Its components |\n{'|---' * 10}|")
    for size, noise in SCANS:
        points, faces = scan(size, noise)
        preparing, mesh = typical(partial(multicurve.Mesh, points, faces))
        listing, loops = typical(partial(mesh.handles, MAX_LENGTH))
        removing, capped = typical(partial(mesh.remove_handles, MAX_LENGTH))
        filling, filled = typical(partial(mesh.remove_handles, MAX_LENGTH, kind="tunnel"), 1)
        assert genus(capped.faces) == genus(filled.faces) == 1 == genus(faces) - len(loops) // 2
        # One iteration, its default, leaves some handles.
        theirs, left, parts = meshlib(points, faces, 2)
        times = " | ".join(f"{it:.2f} s" for it in (preparing, listing, removing, filling, theirs))
        ratio = f"{theirs / removing:.1f}"
        print(f"| {len(faces):,} | {genus(faces):,} | {times} | {ratio} | {left} | {parts} |")


main()
