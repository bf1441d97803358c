"""The declarations of the package against multicurve.h."""

import ctypes
import re
from pathlib import Path

import multicurve
import pytest
from multicurve import _abi

TEXT = (Path(__file__).parents[2] / "include/multicurve.h").read_text()
HEADER = re.sub(r"/\*.*?\*/|//[^\n]*", "", TEXT, flags=re.S)
MACROS = dict(re.findall(r"#define MCV_(\w+) (.+)", HEADER))
FUNCTIONS = {
    name: (result, parameters)
    for result, name, parameters in re.findall(r"^(\w[\w *]*?)(mcv_\w+)\(([^)]*)\);", HEADER, re.M)
}
STRUCTS = dict(re.findall(r"typedef struct (\w+) \{(.*?)\}", HEADER, re.S))
UNUSED = {"mcv_set_hooks", "mcv_status_name", "mcv_text_length"}


def ctype(declaration):
    """The ctypes type of a result, a parameter or a field."""
    base = declaration.replace("const ", "").replace("*", " ").split()[0]
    stars = declaration.count("*")
    if base in ("void", "char") and stars:
        kind, stars = getattr(ctypes, f"c_{base}_p"), stars - 1
    elif base.startswith("mcv_") and base != "mcv_status":
        kind = getattr(_abi, base)
        stars -= issubclass(kind, _abi.Handle)
    else:
        name = {"mcv_status": "int32", "size_t": "size_t"}.get(base, base.removesuffix("_t"))
        kind = None if base == "void" else getattr(ctypes, f"c_{name}")
    for _ in range(stars):
        kind = ctypes.POINTER(kind)
    length = re.search(r"\[(\d+)\]", declaration)
    return kind * int(length[1]) if length else kind


def types(result, parameters):
    return (ctype(result), *(ctype(it) for it in parameters.split(",") if it != "void"))


def test_functions():
    assert {name: types(*it) for name, it in FUNCTIONS.items() if name not in UNUSED} == dict(
        _abi.SIGNATURES
    )


def test_callback():
    declared = re.search(r"typedef (\w+) \(\*mcv_cancel_callback\)\((.*)\);", HEADER)
    assert ctypes.CFUNCTYPE(*types(*declared.groups())) is _abi.mcv_cancel_callback


@pytest.mark.parametrize("name", sorted(STRUCTS.keys() - {"mcv_hooks"}))
def test_struct(name):
    fields = STRUCTS[name].split(";")[:-1]
    declared = tuple((re.search(r"(\w+)(\[\d+\])?$", it)[1], ctype(it)) for it in fields)
    assert getattr(_abi, name)._fields_ == declared


def test_numbers():
    statuses = HEADER[HEADER.index("#define MCV_NULL") : HEADER.index("mcv_status_name")]
    for prefix, text, members in (
        ("MCV_", statuses, multicurve.ErrorKind),
        ("MCV_NOTICE_", HEADER, multicurve.NoticeKind),
    ):
        declared = dict(re.findall(rf"#define {prefix}(\w+) (\d+)", text))
        assert declared == {member.name: str(member.value) for member in members}
    for name, value in vars(_abi).items():
        if isinstance(value, int):
            assert eval(MACROS[name]) == value
    assert MACROS["VERSION"] == f'"{multicurve.__version__}"'


def test_every_query_has_its_name_in_python():
    for name, (_, parameters) in FUNCTIONS.items():
        if "mcv_surface *" in parameters and name != "mcv_surface_free":
            short = re.sub(r"^mcv_(surface_)?|_new$", "", name)
            assert short.endswith("_count") or hasattr(multicurve.Surface, short)


@pytest.mark.parametrize("name", [it for it in _abi.SIGNATURES if not it.endswith("_free")])
@pytest.mark.parametrize("given", [0, 1, 2])
def test_null_is_refused_everywhere(name, given):
    """The first `given` objects are real, and every other pointer is NULL."""
    torus, workspace = multicurve.Surface.standard(1), multicurve.Workspace()
    real = dict([(type(it._handle), it._handle) for it in (workspace, torus)][:given])
    result, *parameters = _abi.SIGNATURES[name]
    status = getattr(_abi.lib, name)(*(real.get(kind, kind()) for kind in parameters))
    if result is ctypes.c_int32:
        needs_nothing_else = given and name.startswith("mcv_workspace_set")
        assert status == (0 if needs_nothing_else else multicurve.ErrorKind.NULL_POINTER)
