"""The package against multicurve.h."""

import ctypes
import dataclasses
import re
import runpy
import sys
from pathlib import Path

import multicurve
import pytest
from multicurve import _abi, _methods
from multicurve._library import Handle, lib

sys.path.append(str(Path(__file__).parents[1]))
GENERATOR = runpy.run_path(str(Path(__file__).parents[1] / "generate.py"))
HEADER = GENERATOR["HEADER"].read_text(encoding="utf-8")


def test_the_bindings_are_the_generated_ones():
    for path, text in GENERATOR["bindings"](HEADER).items():
        assert path.read_text(encoding="utf-8") == text, "run python3 python/generate.py"
    assert multicurve.__version__ == _abi.VERSION


def test_the_generator_misses_nothing():
    code = re.sub(r"/\*.*?\*/|//[^\n]*", "", HEADER, flags=re.S)
    assert set(re.findall(r"(mcv_\w+)\(", code)) == set(_abi.SIGNATURES)
    parts = {name.removeprefix("PLACE_").lower() for name in vars(_abi) if "PLACE_" in name}
    assert parts == {field.name for field in dataclasses.fields(multicurve.Place)}


def test_every_class_of_result_is_public():
    names = [it.removesuffix("Methods") for it in vars(_methods) if it.endswith("Methods")]
    assert "Surface" in names
    for name in names:
        assert name in multicurve.__all__, f"export {name} in __init__.py"
        assert getattr(multicurve, name).__module__ == "multicurve"


@pytest.mark.parametrize("name", [it for it in _abi.SIGNATURES if not it.endswith("_free")])
@pytest.mark.parametrize("given", [0, 1, 2])
def test_null_is_refused_everywhere(name, given):
    """The first `given` objects are real, and every other pointer is NULL."""
    handles = multicurve.Workspace()._scratch.handle, multicurve.Surface.standard(1)._handle
    real = {type(handle): handle for handle in handles[:given]}
    result, *parameters = _abi.SIGNATURES[name]
    nulls = (None if issubclass(kind, Handle) else kind() for kind in parameters)
    status = getattr(lib, name)(*map(real.get, parameters, nulls))
    if result is ctypes.c_int32 and re.search(rf"^mcv_status {name}\(", HEADER, re.M):
        needs_nothing_else = given and name.startswith("mcv_workspace_set")
        assert status == (0 if needs_nothing_else else multicurve.ErrorKind.NULL_POINTER)
