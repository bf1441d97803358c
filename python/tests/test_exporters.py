"""The command reads what trimesh and meshio write, extra attributes and all."""

import json
import os
import subprocess
from pathlib import Path

import pytest

np = pytest.importorskip("numpy")
trimesh = pytest.importorskip("trimesh")
meshio = pytest.importorskip("meshio")

TARGET = Path(os.environ.get("CARGO_TARGET_DIR", Path(__file__).parents[2] / "target"))


def assert_is_torus(path, torus, *flags):
    command = [TARGET / "debug" / "multicurve", "info", path, "--json", *flags]
    (part,) = json.loads(subprocess.check_output(command))["components"]
    sizes = part["vertices"], part["faces"]
    assert (part["genus"], part["holes"], sizes) == (1, 0, (len(torus.vertices), len(torus.faces)))


@pytest.fixture
def torus():
    return trimesh.creation.torus(3, 1, major_sections=9, minor_sections=7)


@pytest.mark.parametrize(
    ("name", "options"),
    [
        ("binary.ply", {"vertex_normal": True}),
        ("text.ply", {"encoding": "ascii", "vertex_normal": True}),
        ("colours.obj", {"include_normals": True}),
        ("plain.off", {}),
        ("binary.stl", {}),
        ("text.stl", {"file_type": "stl_ascii"}),
    ],
)
def test_trimesh(tmp_path, torus, name, options):
    torus.visual.vertex_colors = np.arange(4 * len(torus.vertices)).reshape(-1, 4) % 256
    torus.vertex_attributes["mean.curvature"] = torus.vertices[:, 0]
    torus.vertex_attributes["flow"] = torus.vertices.astype(np.float32)
    torus.face_attributes["part"] = np.arange(len(torus.faces), dtype=np.int32)
    torus.export(tmp_path / name, **options)
    assert_is_torus(tmp_path / name, torus)


def test_trimesh_with_a_vertex_for_each_corner(tmp_path, torus):
    apart = torus.copy()
    apart.unmerge_vertices()
    apart.export(tmp_path / "apart.obj", include_normals=True)
    assert_is_torus(tmp_path / "apart.obj", torus, "--weld")


@pytest.mark.parametrize(
    "name", ["binary.ply", "text.ply", "binary.stl", "text.stl", "a.obj", "a.off"]
)
def test_meshio(tmp_path, torus, name):
    count = len(torus.vertices)
    data = {"id": np.arange(count, dtype=np.int64), "heat": np.linspace(0, 1, count)}
    cells = [("triangle", torus.faces.astype(np.int32))]
    options = {} if name.startswith("a.") else {"binary": name.startswith("binary")}
    meshio.write(tmp_path / name, meshio.Mesh(torus.vertices, cells, point_data=data), **options)
    assert_is_torus(tmp_path / name, torus)
