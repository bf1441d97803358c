"""The package against multicurve.h."""

import ctypes
import dataclasses
import re
import runpy
from pathlib import Path

import multicurve
import pytest
from multicurve import _abi
from multicurve._library import Handle, lib

GENERATOR = runpy.run_path(str(Path(__file__).parents[1] / "generate.py"))
HEADER = GENERATOR["HEADER"].read_text(encoding="utf-8")


def test_the_declarations_are_the_generated_ones():
    committed = Path(_abi.__file__).read_text(encoding="utf-8")
    assert committed == GENERATOR["declarations"](HEADER), "run python3 python/generate.py"
    assert multicurve.__version__ == _abi.VERSION


def test_the_generator_misses_nothing():
    code = re.sub(r"/\*.*?\*/|//[^\n]*", "", HEADER, flags=re.S)
    assert set(re.findall(r"(mcv_\w+)\(", code)) == set(_abi.SIGNATURES)
    parts = {name.removeprefix("PLACE_").lower() for name in vars(_abi) if "PLACE_" in name}
    assert parts == {field.name for field in dataclasses.fields(multicurve.Place)}


def test_the_package_calls_every_function_that_takes_a_workspace():
    package = Path(_abi.__file__).parent
    source = "".join(path.read_text(encoding="utf-8") for path in package.glob("*.py"))
    called = set(re.findall(r"lib\.(mcv_\w+)", source))
    called |= {name.removesuffix("_with_arcs") for name in called}
    called.add("mcv_weighted_short_minimal_position")  # The short one with arcs takes weights.
    called |= {"mcv_integer_from_decimal", "mcv_integer_to_decimal"}  # Python has its own.
    called.add("mcv_workspace_set_parallel_for")  # Python has a count of threads, and no hook.
    for name, (_, *parameters) in _abi.SIGNATURES.items():
        assert name in called or _abi.mcv_workspace not in parameters or name.endswith("_free")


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
