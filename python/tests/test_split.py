import pickle

import multicurve as mc
import pytest

np = pytest.importorskip("numpy")


def plate(size=8):
    points = np.array([(x, y, 0.0) for y in range(size + 1) for x in range(size + 1)])
    corners = np.array([y * (size + 1) + x for y in range(size) for x in range(size)])
    quads = corners[:, None] + [0, 1, size + 2, size + 1]
    return points, quads, np.concatenate([quads[:, [0, 1, 2]], quads[:, [0, 2, 3]]])


ANGLES = np.arange(6) * np.pi / 3
HEXAGON = np.c_[4 + 2.3 * np.cos(ANGLES), 4 + 2.3 * np.sin(ANGLES), np.zeros(6)]


def test_a_hexagon_cuts_out_its_area_and_data_follows():
    points, _, triangles = plate()
    split = mc.Mesh(points, triangles).split([HEXAGON], snap=0)
    a, b, c = split.vertices[split.faces.T]
    areas = np.bincount(split.patches, np.cross(b - a, c - a)[:, 2] / 2)
    assert areas[1] == pytest.approx(1.5 * 3**0.5 * 2.3**2, abs=1e-12)
    assert np.allclose(np.bincount(split.old_faces, np.cross(b - a, c - a)[:, 2]), 1)
    assert split.patch_count == 2 and split.arcs == [] and "patches 2" in repr(split)

    assert np.allclose(split.interpolate(points), split.vertices)
    assert np.allclose(split.interpolate(points[:, 0].astype(int)), split.vertices[:, 0])
    assert split.interpolate(np.ones((81, 2, 2))).shape == (len(split.vertices), 2, 2)
    means = (points[split.old_vertices] * split.weights[:, :, None]).sum(1)
    assert np.allclose(means, split.vertices)
    assert all(
        set(split.old_vertices[v]) <= set(triangles[f]) for v, f in enumerate(split.vertex_faces)
    )
    with pytest.raises(mc.InputError, match="81 old vertices"):
        split.interpolate(points[1:])


def test_the_result_is_a_mesh_and_its_curves_are_routes():
    points, quads, _ = plate()
    split = mc.Mesh(points, quads).split([HEXAGON], [[0, 1, 10]])
    assert split.faces[0] == list(quads[0]) and {len(face) for face in split.faces} == {3, 4}
    again = mc.Mesh(split.vertices, split.faces).split(split.curves, split.arcs, open=True)
    assert len(again.faces) == len(split.faces) and again.patch_count == 2
    assert len(mc.Mesh(again.vertices, again.faces).surface.components) == 2
    assert pickle.loads(pickle.dumps(again)).curves == again.curves


def test_drawings_are_split_whole_and_tell_their_edges():
    points, _, triangles = plate()
    mesh = mc.Mesh(points, triangles)
    wires = [[(0, 1.5, 0), (8, 6.2, 0)], [(2.5, 8, 0), (3.5, 0, 0)]]
    drawn = mesh.untangle(arcs=wires)
    split = mesh.split(drawn)
    assert split.patch_count == 4 and len(set(split.arcs[0]) & set(split.arcs[1])) == 1
    assert pickle.loads(pickle.dumps(split)).arcs == split.arcs
    assert mesh.split(drawn, [[(0, 0.5, 0), (0.5, 0, 0)]]).patch_count == 5

    for line in mesh.untangle(arcs=[mc.Waypoints([1, 70]), mc.Waypoints([9, 17])], gap=0).arcs:
        first, second = points[mesh.edges[line.edges].T]
        assert np.allclose(first + line.shares[:, None] * (second - first), line.points)
    for snap in [-1, 0.6]:
        with pytest.raises(mc.InputError, match="snap"):
            mesh.split(drawn, snap=snap)


def test_seams_reach_the_tips_of_a_spindle():
    points = [(1, 0, 0), (0, 1, 0), (-1, -1, 0), (0, 0, 9), (0, 0, -9)]
    mesh = mc.Mesh(points, [(0, 1, 3), (1, 2, 3), (2, 0, 3), (1, 0, 4), (2, 1, 4), (0, 2, 4)])
    (seam,) = mesh.geodesic_seams(extremities=2).arcs
    assert sorted(seam.points[[0, -1], 2]) == [-9, 9]
    disc = mesh.split(mesh.geodesic_seams([3, 4]), open=True)
    (component,) = mc.Mesh(disc.vertices, disc.faces).surface.components
    assert (component.genus, component.holes) == (0, 1)


def test_pictures_take_a_camera_labels_and_colours():
    points, _, triangles = plate()
    mesh = mc.Mesh(points, triangles)
    split, drawn = mesh.split([HEXAGON]), mesh.straighten_paths([[0, 1, 10]])
    svg = split.picture(camera="z", up=np.array([0, 1, 0]), labels=["rest"], colours=["#ABCDEF"])
    assert ">rest<" in svg and ">patch 1<" in svg and 'fill="#abcdef"' in svg
    assert "2 patches" in split._repr_html_() and "#abcdef" in mesh.viewer(
        drawn, colours=["#abcdef"]
    )
    assert mesh.picture(drawn, camera="-z", up="y") == mesh.picture(
        drawn, camera=(0, 0, -2), up="+Y"
    )
    assert mesh.picture(drawn, camera="-z", up="y") != mesh.picture(drawn, camera="z", up="y")
    for wrong in [{"up": "w"}, {"camera": (0, 0, 0)}, {"colours": ["red"]}]:
        with pytest.raises(mc.InputError):
            split.picture(**wrong)
