"""Curves and arcs on orientable surfaces: their fewest crossings, and a drawing with as few.

>>> import multicurve
>>> multicurve.Surface.from_polygon("abAB").intersection_number(["aabbb", "a"])
3
"""

from ._arcs import ArcClassification
from ._arrays import Curves
from ._braids import Braid
from ._classes import MappingClass, NielsenThurston
from ._clearance import Clearance, Obstacle, OverfullCut
from ._curver import from_curver, to_curver
from ._cutting import CutMesh
from ._drawing import Drawing
from ._errors import CancelledError, Error, ErrorKind, InputError, OutOfMemoryError, Place
from ._geometry import Mesh, Traced
from ._handles import CappedMesh, Handle
from ._library import lib as _lib
from ._normal import IdealTriangulation, NormalComponent
from ._pieces import Piece, PieceList
from ._plane import Plane, PlanePolylines, PlaneTraced
from ._points import Polyline
from ._polylines import CrossingPoint, Polylines
from ._records import (
    Classification,
    Component,
    Crossing,
    EdgePoint,
    Notice,
    NoticeKind,
    Singularity,
)
from ._routes import InFaces, Waypoints
from ._shortest_routes import ShortestRoutes
from ._sparse import SparseMatrix
from ._split import SplitMesh
from ._surface import Surface
from ._twists import Twisted
from ._walks import Arc, NormalCoordinates, Walk
from ._weld import weld_by_distance
from ._workspace import Workspace

__version__: str = _lib.mcv_version().decode()

__all__ = [
    "Arc",
    "ArcClassification",
    "Braid",
    "CancelledError",
    "CappedMesh",
    "Classification",
    "Clearance",
    "Component",
    "Crossing",
    "CrossingPoint",
    "Curves",
    "CutMesh",
    "Drawing",
    "EdgePoint",
    "Error",
    "ErrorKind",
    "Handle",
    "IdealTriangulation",
    "InFaces",
    "InputError",
    "MappingClass",
    "Mesh",
    "NielsenThurston",
    "NormalComponent",
    "NormalCoordinates",
    "Notice",
    "NoticeKind",
    "Obstacle",
    "OutOfMemoryError",
    "OverfullCut",
    "Piece",
    "PieceList",
    "Place",
    "Plane",
    "PlanePolylines",
    "PlaneTraced",
    "Polyline",
    "Polylines",
    "ShortestRoutes",
    "Singularity",
    "SparseMatrix",
    "SplitMesh",
    "Surface",
    "Traced",
    "Twisted",
    "Walk",
    "Waypoints",
    "Workspace",
    "from_curver",
    "to_curver",
    "weld_by_distance",
]

# Tracebacks and pickles should name the public place of each class.
for _name in __all__:
    globals()[_name].__module__ = __name__
