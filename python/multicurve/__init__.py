"""Closed curves on orientable surfaces: how few crossings they can have, and a drawing with as few.

>>> import multicurve
>>> multicurve.Surface.from_polygon("abAB").intersection_number(["aabbb", "a"])
3
"""

from ._abi import lib as _lib
from ._arrays import Curves
from ._errors import CancelledError, Error, ErrorKind, InputError, OutOfMemoryError
from ._records import Classification, Component, Crossing, EdgePoint, Notice, NoticeKind
from ._surface import Drawing, Surface
from ._workspace import Workspace

__version__: str = _lib.mcv_version().decode()

__all__ = [
    "CancelledError",
    "Classification",
    "Component",
    "Crossing",
    "Curves",
    "Drawing",
    "EdgePoint",
    "Error",
    "ErrorKind",
    "InputError",
    "Notice",
    "NoticeKind",
    "OutOfMemoryError",
    "Surface",
    "Workspace",
]

# Tracebacks and pickles should name the public place of each exception.
for _class in (Error, *Error.__subclasses__()):
    _class.__module__ = __name__
