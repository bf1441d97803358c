"""What the generator makes of functions that the header does not have yet."""

import runpy
import sys
from pathlib import Path

import pytest

sys.path.append(str(Path(__file__).parents[1]))
GENERATOR = runpy.run_path(str(Path(__file__).parents[1] / "generate.py"))
HEADER = GENERATOR["HEADER"].read_text(encoding="utf-8")

NEW = """
/// Some samples.
typedef struct mcv_samples mcv_samples;

/// Takes samples, as `mcv_fills()` does. `weights` may be NULL.
///
/// Defaults in the bindings: `count = 1`, `reach = INFINITY`.
mcv_status mcv_mesh_sample(mcv_workspace *workspace,
                           const mcv_mesh *mesh,
                           const mcv_route *curves,
                           size_t curve_count,
                           size_t count,
                           double reach,
                           mcv_samples **out);

/// The number of vertices.
size_t mcv_samples_vertex_count(const mcv_samples *samples);

/// Where they are.
const double *mcv_samples_vertices(const mcv_samples *samples);

/// Their patches. There are `mcv_samples_vertex_count()` of them.
const uint32_t *mcv_samples_patches(const mcv_samples *samples);

/// Frees samples.
void mcv_samples_free(mcv_samples *samples);
"""


def generated(more):
    return {path.name: text for path, text in GENERATOR["bindings"](HEADER + more).items()}


def test_a_new_object_needs_no_code_by_hand():
    files = generated(NEW)
    python, cpp = files["_methods.py"], files["methods.hpp"]
    compile(python, "_methods.py", "exec")
    assert "class Samples(SamplesMethods, Result):" in python
    assert "curves: Iterable[Route], count: int = 1, reach: float | None = None) -> Samp" in python
    assert '"""Takes samples, as `Surface.fills` does."""' in python
    assert "patches(self._handle), lib.mcv_samples_vertex_count(self._handle))" in python
    assert "class Samples : public detail::SamplesMethods" in cpp
    assert "Samples sample(Workspace &w, const Routes &curves, size_t count = 1, double" in cpp
    assert "3 * mcv_samples_vertex_count(get())" in files["definitions.hpp"]
    assert "def vertex_count" not in python and "Defaults" not in python + cpp


@pytest.mark.parametrize(
    "function",
    [
        "/// Writes some.\nmcv_status mcv_f(mcv_workspace *w, const mcv_mesh *m, double *out);",
        "/// One for each.\nmcv_status mcv_f(mcv_workspace *w, const mcv_mesh *m, double *out);",
        "mcv_status mcv_f(mcv_workspace *w, const mcv_mesh *m, int32_t mode, double *out);",
        "const uint32_t *mcv_f(const mcv_mesh *mesh);",
    ],
)
def test_it_refuses_to_guess(function):
    with pytest.raises(GENERATOR["NotPlain"], match="mcv_f: "):
        generated(function)
