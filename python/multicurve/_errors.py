"""Exceptions that carry the library's status and message."""

from enum import IntEnum


class ErrorKind(IntEnum):
    """Why a call failed. The numbers are the statuses of multicurve.h, which explains each."""

    NULL_POINTER = 1
    PANIC = 2
    INVALID_ARGUMENT = 3
    OUT_OF_MEMORY = 4
    MEMORY_LIMIT = 5
    CANCELLED = 6
    TOO_LARGE = 7
    NOT_PERMUTATION = 8
    OUT_OF_RANGE = 9
    BAD_OFFSETS = 10
    BROKEN_WALK = 11
    OPEN_WALK = 12
    SPUR = 13
    BAD_LANES = 14
    BAD_WORD = 15
    NON_ORIENTABLE = 16
    NON_MANIFOLD = 17
    DEGENERATE_FACE = 18


class Error(Exception):
    """A failed call. Its text names the cause and the place."""

    kind: ErrorKind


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


def failure(kind: ErrorKind, message: str) -> Error:
    error = _CLASSES.get(kind, InputError)(message)
    error.kind = kind
    return error
