"""Exceptions that carry the library's status, message and place."""

from dataclasses import dataclass, replace

from ._abi import ErrorKind as ErrorKind


@dataclass(frozen=True, slots=True)
class Place:
    """Where the input of a call is at fault. What does not apply is `None`.

    Vertices and faces have the mesh's own numbers. Everything else counts from 0.
    """

    set: int | None = None
    """In a query about two sets, 0 for the first and 1 for the second."""
    curve: int | None = None
    """The curve or the path. Where a query takes two, the first is 0 and the second 1."""
    arc: int | None = None
    step: int | None = None
    """The entry of that curve, path or arc."""
    point: int | None = None
    character: int | None = None
    """An index into the word. Messages count characters from 1."""
    face: int | None = None
    vertex: int | None = None


class Error(Exception):
    """A failed call. Its text names the cause and the place."""

    kind: ErrorKind
    place: Place = Place()


class InputError(Error, ValueError):
    """The input was refused."""


class OutOfMemoryError(Error, MemoryError):
    """The allocator, or the memory limit of the workspace, refused a request."""


class CancelledError(Error):
    """The cancel callback of the workspace asked to stop."""


_CLASSES = {
    ErrorKind.PANIC: Error,
    ErrorKind.OUT_OF_MEMORY: OutOfMemoryError,
    ErrorKind.MEMORY_LIMIT: OutOfMemoryError,
    ErrorKind.CANCELLED: CancelledError,
}


def failure(kind: ErrorKind, message: str, **place: int | None) -> Error:
    error = _CLASSES.get(kind, InputError)(message)
    error.kind, error.place = kind, Place(**place)
    return error


def locate(error: Error, **place: int | None) -> None:
    """Adds to the place of an error, on its way out through a caller that knows more."""
    error.place = replace(error.place, **place)
