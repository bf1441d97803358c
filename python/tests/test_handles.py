"""Handles and welding, on the meshes that marching cubes makes of noisy tori."""

import pickle
from itertools import pairwise

import pytest
from multicurve import Error, InputError, Mesh, weld_by_distance

np = pytest.importorskip("numpy")
measure = pytest.importorskip("skimage.measure")


def scan(size, noise, seed=1, rounded=False):
    x, y, z = np.ogrid[-size / 2 : size / 2, -size / 2 : size / 2, -size / 4 : size / 4]
    field = np.hypot(np.hypot(x, y) - 0.28 * size, z) - 0.13 * size
    field += noise * np.random.default_rng(seed).standard_normal(field.shape).clip(-2.5, 2.5)
    # Where the field is exactly 0, several vertices lie at one point, and the mesh has small holes.
    return measure.marching_cubes(np.round(2 * field) if rounded else field, 0)[:2]


def euler(faces):
    """The Euler characteristic of some triangles, which must be closed and wound alike."""
    sides = {(a, b) for face in faces.tolist() for a, b in pairwise(face + face[:1])}
    assert len(sides) == faces.size and all((b, a) in sides for a, b in sides)
    return len(np.unique(faces)) - len(sides) // 2 + len(faces)


@pytest.mark.parametrize("rounded", [False, True])
@pytest.mark.parametrize("kind", [None, "handle", "tunnel"])
def test_a_noisy_torus_comes_out_closed_and_of_genus_one(kind, rounded):
    points, faces = scan(48, 0.85, rounded=rounded)
    mesh = Mesh(points, faces, repair=rounded)
    parts, genus = len(mesh.surface.components), sum(it.genus for it in mesh.surface.components)
    assert rounded or euler(faces) == 2 * parts - 2 * genus
    capped = mesh.remove_handles(25, kind=kind, cap_length=25)
    assert genus > 40 and capped.removed == genus - 1 and euler(capped.faces) == 2 * parts - 2
    assert np.array_equal(capped.vertices[: len(points)], points)
    kept = capped.old_faces[capped.old_faces >= 0]
    assert np.array_equal(capped.old_vertices[capped.faces[: len(kept)]], faces[kept])
    assert rounded or np.array_equal(kept, range(len(faces)))
    assert not Mesh(capped.vertices, capped.faces).handles(25)


def test_the_loops_are_routes_and_pickle():
    mesh = Mesh(*scan(32, 0.8))
    loops = mesh.handles()
    genus = sum(part.genus for part in mesh.surface.components)
    assert genus > 5 and len(loops) == 2 * genus
    assert [it.kind for it in loops[-2:]] == ["handle", "tunnel"]
    assert all(sum(it.kind == kind for it in loops) <= genus for kind in ("handle", "tunnel"))
    assert mesh.handles(loops[-3].length * 1.01)[-1].length == pytest.approx(loops[-3].length)
    assert mesh.trace(loops).curves == [it.steps for it in loops]
    assert mesh.untangle(loops[-2:]).crossings == 1
    assert pickle.loads(pickle.dumps(loops)) == loops
    assert pickle.loads(pickle.dumps(mesh.remove_handles(None))).removed == genus


def test_polygons_stay_polygons_and_borders_are_capped_on_request():
    points = [(x, y, z) for z in (0, 1) for x, y in [(0, 0), (1, 0), (1, 1), (0, 1)]]
    faces = [[at, (at + 1) % 4, (at + 1) % 4 + 4, at + 4] for at in range(4)]
    tube = Mesh(points, faces)
    assert np.array_equal(tube.remove_handles(0).faces, faces)
    cup = tube.remove_handles(0, cap=[5])
    assert cup.faces[:4] == faces and len(cup.faces) == 8
    assert cup.vertices[8].tolist() == [0.5, 0.5, 1]
    assert len(tube.remove_handles(0, cap_length=4).faces) == 12
    for bad in ({"kind": "mixed"}, {"kind": "bar"}, {"cap": [8]}, {"cap_length": -1}):
        with pytest.raises(InputError):
            tube.remove_handles(1, **bad)


def test_loose_triangles_with_rounding_errors_are_welded_into_their_surface():
    # Some of its triangles are no larger than the errors.
    points, faces = scan(20, 0)
    noise = np.random.default_rng(1).integers(-1, 2, (faces.size, 3))
    loose = (points[faces.ravel()] * (1 + 1e-7 * noise)).astype(np.float32)
    triangles = np.arange(faces.size).reshape(-1, 3)
    weld = weld_by_distance(loose, triangles)
    parts = Mesh(loose, triangles, weld=weld, clean=True).surface.components
    assert [(it.genus, it.holes) for it in parts] == [(1, 0)]
    assert len(set(weld_by_distance(loose, triangles, tolerance=0))) > len(points)
    with pytest.raises(Error, match="no distance"):
        weld_by_distance(loose, triangles, tolerance=-1)
