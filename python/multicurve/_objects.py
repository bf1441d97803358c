"""What the classes over C's objects share."""

from __future__ import annotations

from typing import Any, TypeVar

from . import _abi
from ._library import Handle
from ._pickles import Portable, Recipe
from ._workspace import Out, call

Kind = TypeVar("Kind", bound=Handle)

_CLASSES: dict[str, type[Object]] = {}


class Object:
    """An object of the library. It is immutable."""

    _handle: Any

    def __init_subclass__(cls) -> None:
        _CLASSES.setdefault(cls.__name__, cls)

    @classmethod
    def _from_call(cls, handle: Handle, owner: Any, method: str, arguments: dict[str, Any]) -> Any:
        """The object that `owner.method(**arguments)` has just made."""
        raise NotImplementedError

    def _walked(self) -> Any:
        """The `Surface` whose walks and words the methods take."""
        surface: Any = getattr(self, "surface", self)
        return surface

    def _ask(self, function: Any, *arguments: object, out: Out) -> Out:
        return call(function, self._handle, *arguments, out=out)

    def _items(self, function: Any, struct: Any) -> Any:
        """All that a function of the form `count = function(object, out, capacity)` has to give."""
        items = (struct * function(self._handle, None, 0))()
        function(self._handle, items, len(items))
        return items


class Result(Object, Portable):
    """An object that a method of another one made. Its pickle is that call."""

    _MADE: tuple[str, ...] = ("_handle", "_owner", "_arguments", "_method")

    def __init__(self, handle: Handle, owner: Any, method: str, /, **arguments: Any) -> None:
        if not isinstance(handle, Handle):
            raise TypeError(f"only the methods of other objects make a {type(self).__name__}")
        handle.needs = owner._handle
        self._handle, self._owner, self._method, self._arguments = handle, owner, method, arguments

    @classmethod
    def _from_call(cls, handle: Handle, owner: Any, method: str, arguments: dict[str, Any]) -> Any:
        return cls(handle, owner, method, **arguments)

    def _origin(self) -> tuple[Any, Recipe]:
        return self._owner, ((self._method, self._arguments),)

    def _walked(self) -> Any:
        return getattr(self, "surface", None) or self._owner._walked()


def made(kind: str, handle: Handle, owner: Object, method: str, /, **arguments: Any) -> Any:
    """A result of the class of this name, which the generated methods cannot import."""
    return _CLASSES[kind]._from_call(handle, owner, method, arguments)


def handle_of(value: object, kind: type[Kind]) -> Kind:
    handle = getattr(value, "_handle", None)
    if not isinstance(handle, kind):
        name = kind.__name__.removeprefix("mcv_").title().replace("_", "")
        raise TypeError(f"expected a {name}, not {type(value).__name__}")
    return handle


def surface_of(drawing: Any) -> Any:
    """The handle of the surface that a drawing is on."""
    handle_of(drawing, _abi.mcv_drawing)
    return drawing._surface._handle
