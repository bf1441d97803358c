"""Plain results. Later versions may add fields, so read them by name."""

from collections.abc import Iterable
from dataclasses import dataclass, fields
from typing import Any, TypeVar

from ._abi import NoticeKind as NoticeKind

Record = TypeVar("Record")


def record(kind: type[Record], struct: object) -> Record:
    """A dataclass, from the fields of the same names in a C struct."""
    dataclass_type: Any = kind
    return kind(*(getattr(struct, field.name) for field in fields(dataclass_type)))


def records(kind: type[Record], structs: Iterable[object]) -> tuple[Record, ...]:
    return tuple(record(kind, struct) for struct in structs)


@dataclass(frozen=True, slots=True)
class Component:
    """One connected component of a surface. `faces` does not count the holes."""

    genus: int
    holes: int
    vertices: int
    edges: int
    faces: int


@dataclass(frozen=True, slots=True)
class Notice:
    """A repair made to a mesh. `places` are faces, vertices, or the ends of each parted edge."""

    kind: NoticeKind
    places: tuple[int, ...]
    message: str

    def __str__(self) -> str:
        return self.message


@dataclass(frozen=True, slots=True)
class Classification:
    """Facts about the free homotopy class of one curve."""

    contractible: bool
    """It can shrink to a point."""
    simple: bool
    """It can be drawn without crossing itself. A contractible curve can."""
    peripheral: bool
    """It is not contractible, and can be deformed to go round one hole, once or more."""
    separating: bool
    """It is simple, and so drawn it cuts its component in two. A contractible curve does."""
    exponent: int
    """The k for which it is the k-th power of a primitive curve; 0 if it is contractible."""
    crossings: int
    """The fewest crossings that it can have with itself."""


@dataclass(frozen=True, slots=True)
class Crossing:
    """One crossing of two passes through a vertex. Each pair has an entry for each pass."""

    vertex: int | None
    """As by `Surface.origin`, so `None` outside the border of a mesh, on its dual."""
    curves: tuple[int, int]
    """Arcs are numbered after the closed curves."""
    steps: tuple[int, int]
    """The step by which each curve leaves the vertex."""
    ranks: tuple[int, int]
    """How many crossings each curve goes through before this one."""
    sign: int
    """+1 if the second pass goes from the right of the first to its left, and -1 otherwise."""


@dataclass(frozen=True, slots=True)
class EdgePoint:
    """Where a step on a dual crosses an edge: at `(lane + 1) / (lanes + 1)` of the way along it."""

    edge: int
    lane: int
    lanes: int


@dataclass(frozen=True, slots=True)
class Singularity:
    """A singularity of the foliations of a pseudo-Anosov class. Every puncture counts as one."""

    prongs: int
    puncture: bool
    """It is at a puncture, other than the rim of a disc."""
    rim: bool
