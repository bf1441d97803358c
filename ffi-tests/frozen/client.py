"""A Python user of release 0.1.0, which names all that was public. Never edit it to suit a change.

Run it as a script. It needs nothing but the package.
"""

import dataclasses
import pickle

import multicurve as mc


def both_ways(function, **arguments):
    """Calls it by keyword and by position, and returns the answer on which they agree."""
    answers = function(**arguments), function(*arguments.values())
    first, second = ((it.curves, it.lanes) if isinstance(it, mc.Drawing) else it for it in answers)
    assert first.next == second.next if isinstance(first, mc.Surface) else first == second
    return answers[0]


def raised(function, *arguments):
    try:
        function(*arguments)
    except mc.Error as error:
        return error
    raise AssertionError("it did not raise")


def names():
    public = """CancelledError Classification Component Crossing Curves Drawing EdgePoint Error
        ErrorKind InputError Notice NoticeKind OutOfMemoryError Surface Workspace"""
    assert all(
        name in mc.__all__ and isinstance(getattr(mc, name), type) for name in public.split()
    )
    assert isinstance(mc.__version__, str)
    kinds = """NULL_POINTER PANIC INVALID_ARGUMENT OUT_OF_MEMORY MEMORY_LIMIT CANCELLED TOO_LARGE
        NOT_PERMUTATION OUT_OF_RANGE BAD_OFFSETS BROKEN_WALK OPEN_WALK SPUR BAD_LANES BAD_WORD
        NON_ORIENTABLE NON_MANIFOLD DEGENERATE_FACE"""
    assert [mc.ErrorKind[name] for name in kinds.split()] == list(range(1, 19))
    assert (mc.NoticeKind.WINDING_REPAIRED, mc.NoticeKind.PINCH_SPLIT) == (1, 2)


def record(kind, /, **fields):
    """A field that is added must come last and have a default."""
    made = both_ways(kind, **fields)
    assert kind.__match_args__[: len(fields)] == tuple(fields)
    assert dataclasses.asdict(made).items() >= fields.items()
    assert {made} == {dataclasses.replace(made), pickle.loads(pickle.dumps(made))}
    return made


def numbers(torus):
    two = ["aa", [2]]
    assert both_ways(torus.intersection_number, curves=two) == 3
    assert torus.intersection_number("aa") == torus.intersection_number(iter([(0, 0)])) == 1
    flat = mc.Curves(steps=[0, 0, 2], offsets=[0, 2, 3])
    assert len(flat) == len(mc.Curves([0, 2], range(3))) == 2
    assert both_ways(torus.intersection_matrix, curves=flat) == [[1, 2], [2, 0]]
    assert both_ways(torus.intersection_number_between, first="aa", second="b") == 2
    assert both_ways(torus.algebraic_intersection_number, first="b", second="aa") == -2
    assert both_ways(torus.curves_from_words, words=["aB"]) == [[0, 3]]
    assert both_ways(torus.spell, walk=[0, 3]) == "aB"


def drawings(torus):
    cross = ["a", "b"]
    for draw in torus.minimal_position, torus.short_minimal_position, torus.best_lanes:
        assert both_ways(draw, curves=cross).crossings == 1
    weighted = both_ways(torus.weighted_short_minimal_position, curves=cross, weights=[3, 4])
    assert weighted.crossings == 1
    drawing = both_ways(torus.drawing, curves=cross, lanes=[[0], [0]])
    assert (drawing.curves, drawing.lanes) == ([[0], [2]], [[0], [0]])
    crossing = record(mc.Crossing, vertex=0, curves=(0, 1), steps=(0, 0), ranks=(0, 0), sign=1)
    assert next(torus.crossings(drawing)) == crossing
    assert list(torus.crossings(drawing=drawing)) == [crossing]
    point = record(mc.EdgePoint, edge=1, lane=0, lanes=1)
    dual = torus.dual()
    assert both_ways(dual.edge_points, drawing=dual.best_lanes([[0], [2]]))[1] == [point]
    assert both_ways(torus.picture, drawing=drawing, before=cross) != torus.picture(drawing)
    assert "</svg>" in drawing._repr_svg_()


def classes(torus):
    facts = dict(contractible=False, simple=False, peripheral=False, separating=False)
    cube = record(mc.Classification, **facts, exponent=3, crossings=2)
    assert both_ways(torus.classify, curve="aaa") == cube
    assert both_ways(torus.fills, curves=["a", "b"]) is True
    assert both_ways(torus.is_contractible, curve="abAB") is True
    assert both_ways(torus.are_freely_homotopic, first="b", second=[3]) is False
    assert both_ways(torus.are_homotopic_paths, first="ab", second="ba") is True
    assert len({both_ways(torus.canonical_key, curve=word) for word in "aA"}) == 2
    assert len({torus.canonical_key(word, directed=False) for word in "aA"}) == 1
    root, exponent = both_ways(torus.primitive_root, curve="BB")
    assert isinstance(root, list) and torus.are_freely_homotopic(root, "B") and exponent == 2
    assert torus.homology_rank == 2
    assert both_ways(torus.homology_class, curve=torus.homology_basis()[1]) == [0, 1]


def surfaces(torus):
    assert mc.Surface.from_half_edges([2, 3, 1, 0]).next == torus.next == (2, 3, 1, 0)
    assert both_ways(mc.Surface.from_half_edges, next=torus.next, holes=[0]).holes == (0,)
    assert both_ways(mc.Surface.from_rotation, word="abAB").components == torus.components
    assert both_ways(mc.Surface.standard, genus=1, holes=2).components[0].holes == 2
    one = record(mc.Component, genus=1, holes=0, vertices=1, edges=2, faces=1)
    assert mc.Surface.standard(1).components == (one,)


def meshes():
    # Three triangles round vertex 1. The last is wound the wrong way.
    fan = [[1, 2, 3], [1, 3, 4], [1, 2, 4]]
    assert mc.Surface.from_faces(faces=fan).components[0].faces == 3
    mesh = mc.Surface.from_faces(fan, first_number=1, vertex_count=4)
    (notice,) = mesh.notices
    repaired = mc.NoticeKind.WINDING_REPAIRED
    assert notice == record(mc.Notice, kind=repaired, places=(3,), message=str(notice))
    assert both_ways(mesh.origin, half_edge=2) == 2 and mesh.origin(12) is None
    assert both_ways(mesh.left_face, half_edge=2) == 1 and mesh.left_face(3) is None
    assert both_ways(mesh.curves_from_vertices, loops=[[2, 3, 1]]) == [[2, 4, 0]]
    assert both_ways(mesh.vertex_loops, curves=[[2, 4, 0]]) == [[2, 3, 1]]
    assert mesh.curves_from_waypoints([[2, 3]]) == [[2, 3]]
    weighted = dict(waypoints=[[2, 3]], weights=[1, 9, 1, 9, 9, 9])
    assert both_ways(mesh.curves_from_waypoints, **weighted) == [[1, 5, 4, 0]]
    dual = both_ways(mesh.dual, punctures=[1])
    assert [len(it.holes) for it in (mesh.dual(), dual, mesh.dual("all"))] == [1, 2, 2]
    across = both_ways(dual.curves_from_edges, edges=[[(1, 3), (1, 4), (1, 2)]])
    assert both_ways(dual.curves_from_faces, faces=[[1, 2, 3]]) == across


def errors(torus):
    error = raised(torus.intersection_number, "x")
    for it in error, pickle.loads(pickle.dumps(error)):
        assert isinstance(it, mc.InputError) and isinstance(it, ValueError)
        assert it.kind is mc.ErrorKind.BAD_WORD and it.args == (str(error),)
    for kind in mc.Error, mc.InputError, mc.OutOfMemoryError, mc.CancelledError:
        assert str(kind("why")) == "why" and kind().args == ()
    with mc.Workspace(memory_limit=1000, cancel=None) as workspace:
        error = raised(mc.Surface.standard, 100000)
    assert isinstance(workspace, mc.Workspace)
    assert isinstance(error, mc.OutOfMemoryError) and isinstance(error, MemoryError)
    with mc.Workspace(cancel=lambda: True):
        assert isinstance(raised(torus.minimal_position, "(aab)^200000"), mc.CancelledError)


names()
meshes()
for check in numbers, drawings, classes, surfaces, errors:
    check(both_ways(mc.Surface.from_polygon, word="abAB"))
print("the frozen client works")
