"""Copies and pickles of objects that the library owns.

Such objects are immutable, so a copy shares its original's memory. A pickle holds no pointer and
no prepared data, only the input from which a public method makes the object again.
"""

from __future__ import annotations

import copy
from array import array
from collections.abc import Iterable
from functools import cached_property
from pickle import UnpicklingError
from typing import Any, TypeAlias, TypeVar

from ._arrays import Curves
from ._tables import is_numpy, listed, unwrapped
from ._walks import Arc, NormalCoordinates, Walk

VERSION = 1
"""Raise it only if a reader would misread a pickle. One refuses new methods and keywords anyway."""

Recipe: TypeAlias = tuple[tuple[str, dict[str, Any]], ...]
"""Names of public methods with their keyword arguments, each called on the result of the last."""

Self = TypeVar("Self", bound="Portable")


def kept(value: Any) -> Any:
    """An argument for a recipe: it pickles without NumPy, and its owner cannot change it."""
    if value is None or isinstance(value, str | int | float):
        return value
    if isinstance(value, array | Curves):
        return copy.copy(value)
    if is_numpy(value) and value.dtype == "uint32":
        return array("I", value.tobytes())
    raise TypeError(f"a recipe cannot keep a {type(value).__name__}")


def snapshot(value: Any) -> Any:
    """As `kept`, for lists and arrays of any depth, and for the library's own objects."""
    if isinstance(value, Portable | Walk | Arc | NormalCoordinates):
        return copy.copy(value)
    value = unwrapped(value, "an argument")
    if is_numpy(value) and value.ndim == 0:
        return value.item()
    if isinstance(value, str | array) or not isinstance(value, Iterable):
        return copy.deepcopy(value)
    return [snapshot(item) for item in listed(value, "an argument")]


def follow(start: Any, recipe: Recipe) -> Any:
    for method, arguments in recipe:
        try:
            start = getattr(start, method)(**arguments)
        except (AttributeError, TypeError) as error:
            raise UnpicklingError(f"the pickle needs a later multicurve: {error}") from error
    return start


class Portable:
    """An immutable object that says how to make it again."""

    _MADE: tuple[str, ...]
    """The attributes that following its recipe gives. Any others are caches, or the user's."""

    def _origin(self) -> tuple[Any, Recipe]:
        """A class or another portable object, and the recipe that leads from there to this one."""
        raise NotImplementedError

    def _attributes(self) -> dict[str, Any]:
        return {
            name: value
            for name, value in vars(self).items()
            if name not in self._MADE
            and not isinstance(getattr(type(self), name, None), cached_property)
        }

    def __getstate__(self) -> dict[str, Any]:
        start, recipe = self._origin()
        return dict(version=VERSION, start=start, recipe=recipe, attributes=self._attributes())

    def __setstate__(self, state: dict[str, Any]) -> None:
        # Release 0.1.0 wrote a pointer and no version.
        if state.get("version") != VERSION:
            found = state.get("version", "none")
            raise UnpicklingError(f"the pickle's version is {found}; this one reads {VERSION}")
        made = vars(follow(state["start"], state["recipe"]))
        self.__dict__ = {**state["attributes"], **{name: made[name] for name in self._MADE}}

    def __copy__(self: Self) -> Self:
        other = object.__new__(type(self))
        vars(other).update(vars(self))
        return other

    def __deepcopy__(self: Self, memo: dict[int, Any]) -> Self:
        other = memo[id(self)] = self.__copy__()
        vars(other).update(copy.deepcopy(self._attributes(), memo))
        return other
