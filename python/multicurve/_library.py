"""The shared library, and ownership of its objects."""

import os
import sys
from ctypes import CDLL, c_void_p
from pathlib import Path
from typing import Any, NoReturn, TypeVar

Self = TypeVar("Self", bound="Handle")


def _load() -> CDLL:
    names = {"win32": "multicurve.dll", "darwin": "libmulticurve.dylib"}
    carried = Path(__file__).with_name(names.get(sys.platform, "libmulticurve.so"))
    try:
        return CDLL(os.environ.get("MULTICURVE_LIBRARY") or str(carried))
    except OSError as error:
        advice = "install the package with pip, or set MULTICURVE_LIBRARY to the library's path"
        raise ImportError(f"{error}; {advice}") from error


lib = _load()


def declare(signatures: dict[str, list[Any]]) -> None:
    for name, (result, *arguments) in signatures.items():
        function = getattr(lib, name)
        function.restype, function.argtypes = result, arguments


class Handle(c_void_p):
    """A pointer that frees its object. C writes straight into it, so no interrupt can leak one."""

    _free: Any
    _is_lent = False
    needs: "Handle | None" = None
    """An object that this one points into."""

    def __init_subclass__(cls) -> None:
        cls._free = lib[f"{cls.__name__}_free"]
        cls._free.restype, cls._free.argtypes = None, [c_void_p]

    def __del__(self) -> None:
        address, self.value = self.value, None
        if not self._is_lent:
            self._free(address)

    @classmethod
    def lent(cls: type[Self], address: int, owner: "Handle") -> Self:
        """An object that another one owns."""
        handle = cls()
        handle._is_lent, handle.needs = True, owner
        handle.value = address
        return handle

    def __reduce__(self) -> NoReturn:
        raise TypeError(f"cannot copy or pickle a pointer to an {type(self).__name__}")

    @classmethod
    def from_param(cls, value: Any) -> Any:
        """Checks an argument for ctypes, which would take any integer or bytes for an address.

        The garbage collector finalises a cycle in any order, so another object's `__del__` can
        still reach a handle that has been freed.
        """
        if value is not None and type(value) is not cls:
            raise TypeError(f"expected an {cls.__name__}, not {type(value).__name__}")
        needed = value
        while needed is not None:
            if not needed:
                raise ReferenceError("the garbage collector has freed this object")
            needed = needed.needs
        return value
