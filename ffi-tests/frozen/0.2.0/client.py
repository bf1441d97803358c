"""A Python user of release 0.2.0. Never edit it to suit a change.

Run it as a script. It needs nothing but the package. Release 0.2.0 wrote `results.pickle`, when
this was run with `--write`.
"""

import inspect
import math
import pickle
import sys
from array import array
from pathlib import Path

import multicurve as mc

# Each class with its constructor, properties and methods. An `=` marks a default.
PUBLIC = """
ArcClassification: (trivial,simple,crossings)
Classification: (contractible,simple,peripheral,separating,exponent,crossings)
Component: (genus,holes,vertices,edges,faces)
Crossing: (vertex,curves,steps,ranks,sign)
CrossingPoint: (point,curves,segments,sign)
Curves: (steps,offsets)
CutMesh: (faces,old_vertices,old_faces)
Drawing: arc_lanes arcs crossings curves lanes
EdgePoint: (edge,lane,lanes)
IdealTriangulation: (surface) apply(coordinates,word,*,along=)
    are_same_mapping_class(first,second,*,along=) components(coordinates)
    coordinates_from_curves(curves) coordinates_from_dynnikov(dynnikov)
    curves_from_coordinates(coordinates) dynnikov_from_coordinates(coordinates) edges
    from_half_edges(next) intersection_matrix(multicurves) intersection_number_between(first,second)
    intersection_number_with(coordinates,curves=,*,arcs=,ends=) next surface
    twist(coordinates,along,power=)
InFaces: (points,faces)
Mesh: (vertices,faces,*,weld=,first_number=,clean=,repair=) default_gap edge_lengths edges
    length(steps) lengths_on(surface) picture(polylines,before=) points polylines(drawing)
    seams(through=) shortest_cycle(kind=) shortest_homology_basis() shortest_homotopic_paths(paths)
    shortest_loop(base,kind=) straighten(drawing,gap=) straighten_paths(paths,*,pins=,tolerance=)
    surface trace(curves=,arcs=,*,ends=,pins=,tolerance=) triangles
    untangle(curves=,arcs=,gap=,*,ends=,pins=,tolerance=) viewer(polylines,before=) weights
    weights_on(surface)
NormalComponent: (normal_coordinates,copies,peripheral,separating)
Notice: (kind,places,message)
Place: (set=,curve=,arc=,step=,point=,character=,face=,vertex=)
Plane: (points=,polygons=) canonical_path_key(path,*,directed=) default_gap points polygons
    straighten(drawing,gap=) straighten_paths(paths) surface trace(curves=,arcs=,*,ends=)
    untangle(curves=,arcs=,gap=,*,ends=)
PlanePolylines: arcs crossing_points() crossings curves picture(before=)
PlaneTraced: arcs curves ends picture(drawn,before=) plane surface untangle(gap=)
Polyline: (points,faces,length,closed)
Polylines: arcs crossing_points() crossings curves
SparseMatrix: (values,columns,offsets) entries() shape
Surface: algebraic_intersection_number(first=,second=,*,first_arcs=,second_arcs=,ends=)
    apply(curves,word,*,along=,arcs=,ends=) arcs_from_edges(paths) arcs_from_faces(paths)
    arcs_from_vertices(paths) arcs_from_waypoints(waypoints,weights=) arcs_from_words(words)
    are_freely_homotopic(first,second) are_homotopic_arcs(first,second,*,ends=)
    are_homotopic_paths(first,second) best_lanes(curves=,*,arcs=,ends=)
    canonical_arc_key(arc,*,ends=,directed=) canonical_key(curve,*,directed=)
    canonical_keys(curves=,*,arcs=,ends=,directed=) canonical_path_key(path,*,directed=)
    census(length,*,max_crossings=,directed=,powers=)
    census_classes(length,*,max_crossings=,directed=,powers=) classifications(curves)
    classify(curve) classify_arc(arc,*,ends=) components crossings(drawing) curves_from_edges(edges)
    curves_from_faces(faces) curves_from_vertices(loops) curves_from_waypoints(waypoints,weights=)
    curves_from_words(words) cut(walks=,*,arcs=) disc(punctures)
    drawing(curves=,lanes=,*,arcs=,arc_lanes=,ends=) dual(punctures=) edge_points(drawing)
    edge_width() face_width() fills(curves=,*,arcs=,ends=)
    from_faces(faces,*,first_number=,vertex_count=,clean=,repair=) from_half_edges(next,holes=)
    from_half_edges_with_pins(next,holes,pins) from_polygon(word,*,holes=)
    from_rotation(word,*,holes=)
    from_welded_faces(faces,weld,*,first_number=,vertex_count=,clean=,repair=) genus holes
    homology_basis() homology_class(curve) homology_rank intersection_matrix(curves=,*,arcs=,ends=)
    intersection_number(curves=,*,arcs=,ends=)
    intersection_number_between(first=,second=,*,first_arcs=,second_arcs=,ends=)
    intersection_numbers_against(curves=,fixed=,*,arcs=,fixed_arcs=,ends=)
    intersection_numbers_of_pairs(first=,second=,*,first_arcs=,second_arcs=,ends=)
    is_contractible(curve) left_face(half_edge) minimal_position(curves=,*,arcs=,ends=) next notices
    origin(half_edge) paths_from_faces(faces) paths_from_vertices(paths) paths_from_words(words)
    picture(drawing,before=,*,before_arcs=) pin(vertices) pins primitive_root(curve)
    seams(through=,weights=) self_intersection_numbers(curves=,*,arcs=,ends=)
    short_minimal_position(curves=,*,arcs=,ends=) shortest_cycle(kind=,weights=)
    shortest_homology_basis(weights=) shortest_homotopic_paths(paths,weights=)
    shortest_loop(base,kind=,weights=) shortest_minimal_position(curves=,weights=,*,arcs=,ends=)
    shortest_noose() sparse_intersection_matrix(curves=,*,arcs=,ends=) spell(walk) spell_arc(arc)
    standard(genus,holes=) twist(curves,along,power=,*,arcs=,ends=) vertex_loops(curves)
    vertex_paths(arcs) weighted_short_minimal_position(curves,weights,*,arcs=,ends=)
Traced: arcs curves ends mesh short_minimal_position() shortest_minimal_position() surface
    untangle(gap=) weights
Twisted: (curves,arcs)
Waypoints: (vertices)
Workspace: (*,memory_limit=,cancel=,threads=)
"""
PLATE = [(0, 0, 0), (8, 0, 0), (8, 6, 0), (0, 6, 0)], [[0, 1, 2], [0, 2, 3]]
DIAGONALS = [[1, 2, 3], [(0, 0, 0), (8, 0, 0), (8, 6, 0)]]
PEGS, BLOCK = [(0, 0), (14, 0)], [(4, -3), (10, -3), (10, 3), (4, 3)]
WIRE, LOOP = [(0, 0), (7, 9), (14, 0)], [(2, -5), (12, -5), (12, 5), (2, 5)]
SEVEN = [[i, (i + a) % 7, (i + b) % 7] for i in range(7) for a, b in [(1, 3), (3, 2)]]


def takes(function, parameters):
    """Every call that the released parameters allowed must bind, and to the same names."""
    signature = inspect.signature(function)
    ordered, _, keywords = parameters.partition("*")
    first = ["self"] if "self" in signature.parameters else []
    ordered, keywords = (first + ordered.replace(",", " ").split(), keywords.split(",")[1:])
    signature.bind(**{name: 0 for name in ordered + keywords if not name.endswith("=")})
    ordered, keywords = ([name.rstrip("=") for name in it] for it in (ordered, keywords))
    signature.bind(**dict.fromkeys(ordered + keywords))
    assert all(name == it for name, it in signature.bind(*ordered).arguments.items()), function


def names():
    for entry in PUBLIC.split():
        name, is_called, parameters = entry.rstrip(":)").partition("(")
        if entry.endswith(":"):
            assert name in mc.__all__
            kind = getattr(mc, name)
        elif is_called:
            takes(getattr(kind, name) if name else kind, parameters)
        else:
            assert not callable(getattr(kind, name)), entry
    assert (mc.ErrorKind.BAD_END, mc.ErrorKind.THROUGH_PIN) == (19, 20)
    kinds = """VERTEX_WELDED COLLAPSED_FACE_DROPPED CORNER_DROPPED KEYHOLE_KEPT
        DUPLICATE_FACE_DROPPED SHEETS_PARTED"""
    assert [mc.NoticeKind[name] for name in kinds.split()] == list(range(3, 9))


def is_lists(value):
    return isinstance(value, list) and all(isinstance(it, list) for it in value)


def arcs():
    disc = mc.Surface.from_rotation("abcdef")
    wires = disc.arcs_from_words(["a::d", "b::e", "c::f"])
    assert wires == [[0, 6], [2, 8], [4, 10]] and disc.spell_arc(wires[0]) == "a::d"
    assert disc.intersection_number(arcs=wires) == 0
    assert disc.intersection_number(arcs=wires, ends="fixed") == 3
    assert disc.intersection_number_between(first_arcs="a::d", second_arcs=wires, ends="fixed") == 2
    values, columns, offsets = disc.sparse_intersection_matrix(arcs=wires, ends="fixed")
    assert (list(values), columns[1], list(offsets)) == ([1] * 6, 2, [0, 2, 4, 6])
    drawing = disc.shortest_minimal_position(arcs=wires, ends="fixed")
    assert (drawing.arcs, drawing.arc_lanes, drawing.crossings) == (wires, [[0, 0]] * 3, 3)
    assert disc.drawing(arcs=drawing.arcs, arc_lanes=drawing.arc_lanes).crossings == 3
    assert disc.classify_arc("a::d") == mc.ArcClassification(True, True, 0)
    assert disc.canonical_arc_key(wires[0]) == () and disc.are_homotopic_arcs(*wires[:2])
    assert "</svg>" in disc.picture(drawing, before_arcs=wires)


def cycles():
    torus = mc.Surface.from_faces(SEVEN, clean=True)
    cycle, basis, seams = torus.shortest_cycle(), torus.shortest_homology_basis(), torus.seams()
    assert is_lists([cycle, *basis, *seams, torus.shortest_noose()])
    assert [len(it) for it in (cycle, *basis)] == [3] * 3
    assert torus.edge_width() == torus.face_width() == 3
    assert torus.vertex_loops([torus.shortest_loop(5, "non-separating")])[0][0] == 5
    assert mc.Surface.standard(0).shortest_cycle() is None
    cut = torus.cut(seams)
    assert mc.Surface.from_faces(cut.faces).genus == 0 and cut.old_faces == list(range(14))
    pinned = torus.pin([0, 3])
    assert pinned.vertex_paths(pinned.arcs_from_vertices([[0, 1, 3]])) == [[0, 1, 3]]
    try:
        pinned.arcs_from_vertices([[0, 3, 1, 0]])
    except mc.InputError as error:
        assert error.kind is mc.ErrorKind.THROUGH_PIN and error.place.arc == 0
    else:
        raise AssertionError("it did not raise")


def batches_and_the_census():
    torus, many = mc.Surface.from_rotation("abAB", holes="all"), ["aab", "aabb", "baa"]
    with mc.Workspace(threads=2):
        assert list(torus.self_intersection_numbers(many)) == [0, 1, 0]
    assert list(torus.intersection_numbers_of_pairs(many, many)) == [0, 2, 0]
    assert list(torus.intersection_numbers_against(many, "a")) == [1, 2, 1]
    assert [it.simple for it in torus.classifications(many)] == [True, False, True]
    assert len(set(torus.canonical_keys(many))) == 2
    assert torus.census(5, max_crossings=0) == [16]
    classes = list(torus.census_classes(5, max_crossings=0, directed=False))
    assert [(len(curve), crossings) for curve, crossings in classes] == [(5, 0)] * 8


def twists():
    torus = mc.Surface.standard(1)
    assert torus.intersection_number_between(torus.twist("b1", "a1", 9).curves, "b1") == 9
    assert torus.apply("b1", "t0 a1", along=[[0]]) == torus.twist("b1", [0], 2)
    assert torus.apply("b1", "b1") == mc.Twisted([[2]], [])
    disc = mc.IdealTriangulation(mc.Surface.disc(3))
    pair = disc.coordinates_from_dynnikov([0, 1])
    image = disc.apply(pair, [1, -2] * 50)
    walks = disc.curves_from_coordinates(pair)
    assert is_lists([pair, image, *walks]) and disc.coordinates_from_curves(walks) == pair
    assert disc.intersection_number_with(image, walks) == 708449696358523830150
    assert disc.intersection_matrix([pair, image])[0] == [0, 708449696358523830150]
    assert disc.components([3 * it for it in image]) == [mc.NormalComponent(image, 3, False, True)]
    assert disc.twist(image, list(pair)) == disc.apply(image, "t0", along=[list(walks[0])])
    assert disc.dynnikov_from_coordinates(disc.twist(pair, pair, -(10**30))) == [0, 1]
    assert disc.are_same_mapping_class([1, 2, 1], "s2 s1 s2")


def meshes():
    plate = mc.Mesh(*PLATE)
    assert [tuple(it) for it in plate.points] == PLATE[0] and tuple(plate.edges[0]) == (0, 1)
    assert list(plate.edge_lengths) == list(plate.lengths_on(plate.surface)) == [8, 6, 10, 8, 6]
    assert isinstance(plate.weights, array) and plate.weights_on(plate.surface) == [*plate.weights]
    assert plate.length([0, 2]) == 14 and plate.triangles[1][3] == 1 and plate.default_gap > 0
    assert plate.shortest_homotopic_paths([[0, 2]]) == [[5]]
    traced = plate.trace(arcs=DIAGONALS)
    assert (
        traced.surface.intersection_number(traced.curves, arcs=traced.arcs, ends=traced.ends) == 1
    )
    assert traced.ends == "fixed" and traced.mesh is plate and is_lists(traced.arcs)
    drawn = plate.straighten(traced.short_minimal_position(), 0)
    (crossing,) = drawn.crossing_points()
    assert math.dist(crossing.point, (4, 3, 0)) < 1e-9 and crossing.curves == (0, 1)
    wire = drawn.arcs[0]
    routes = [wire, mc.InFaces(wire.points, wire.faces), mc.Waypoints([1, 3])]
    assert all(math.isclose(it.length, 10) for it in plate.straighten_paths(routes).arcs)
    assert "<script" in plate.viewer(drawn) and "</svg>" in plate.picture(drawn, drawn)

    # A tube of three squares. Results that are walks stay half-edges.
    points = [(x, y, z) for z in (0, 1) for x, y in [(0, 0), (4, 0), (0, 3)]]
    tube = mc.Mesh(points, [[0, 1, 4, 3], [1, 2, 5, 4], [2, 0, 3, 5]])
    for walk in tube.shortest_cycle(), tube.shortest_loop(4), *tube.shortest_homology_basis():
        assert tube.length(list(walk)) == 12 and not tube.surface.is_contractible(list(walk))
    assert [tube.length(list(it)) for it in tube.seams()] == [1]


def planes():
    plane = mc.Plane(PEGS, [BLOCK])
    assert [tuple(it) for it in plane.polygons[0]] == BLOCK and len(plane.surface.holes) == 4
    drawn = plane.untangle([LOOP], [WIRE], 0)
    assert [round(it.length, 9) for it in drawn.curves + drawn.arcs] == [24, 16]
    assert isinstance(drawn, mc.PlanePolylines) and "</svg>" in drawn.picture()
    traced = plane.trace([LOOP], [WIRE])
    drawing = traced.surface.minimal_position(traced.curves, arcs=traced.arcs, ends=traced.ends)
    assert traced.ends == "slide" and traced.plane.straighten(drawing).crossings == 0
    over, under = ([(1, -1), (7, y), (13, -1)] for y in (12, -12))
    assert math.isclose(plane.straighten_paths([over]).arcs[0].length, 16)
    assert plane.canonical_path_key(over) != plane.canonical_path_key(under)


def results():
    """One of each thing that pickles, by each way of making it."""
    torus, disc = mc.Surface.from_faces(SEVEN, repair=True), mc.Surface.disc(3)
    hexagon, ideal = mc.Surface.from_rotation("abcdef"), mc.IdealTriangulation(disc)
    plate, plane = mc.Mesh(*PLATE), mc.Plane(PEGS, [BLOCK])
    inner = [mc.InFaces([(2, 1, 0), (6, 1, 0)], [0]), mc.Waypoints([1, 3])]
    traced, flat = (
        plate.trace(arcs=[*DIAGONALS, *inner]),
        plane.trace([LOOP], [WIRE, [(1, 9), (3, -9)]]),
    )
    drawing, drawn = traced.short_minimal_position(), traced.untangle(0)
    surfaces = [
        *(torus, disc, hexagon, torus.pin([0, 3]), torus.dual([2]), mc.Surface.standard(2, 1)),
        mc.Surface.from_polygon([1, 2, -1, -2], holes="all"),
        mc.Surface.from_half_edges([2, 3, 1, 0], [1]),
        mc.Surface.from_half_edges_with_pins([0, 1], [0, 1], [1]),
        mc.Surface.from_welded_faces([[0, 1, 2], [3, 4, 5]], [0, 1, 2, 0, 2, 5]),
        *(it.surface for it in (plate, plane, traced, traced.mesh, flat)),
    ]
    polylines = [
        *(drawn, traced.mesh.straighten(drawing, 0), plate.straighten_paths(DIAGONALS)),
        *(flat.untangle(0), plane.straighten_paths([LOOP])),
        flat.plane.straighten(flat.surface.minimal_position(flat.curves, arcs=flat.arcs), 0),
    ]
    records = [
        *(torus.cut(torus.curves_from_vertices([range(7)])), disc.twist("c1", "c1")),
        *(hexagon.classify_arc("a::d"), disc.sparse_intersection_matrix(["c1 C2"])),
        *(*ideal.components(ideal.coordinates_from_curves("c1 c2")), mc.Place(arc=1)),
    ]
    drawings = drawing, hexagon.best_lanes(arcs=["a::d", "b::e"])
    others = plate, traced.mesh, plane, flat.plane, traced, flat, ideal
    return [*surfaces, *polylines, *records, *drawings, *others]


def facts(it):
    if isinstance(it, mc.Polylines):
        return it.crossings, [round(line.length, 6) for line in it.curves + it.arcs]
    if isinstance(it, mc.Surface):
        return [(part.genus, part.holes) for part in it.components], len(it.pins)
    if isinstance(it, mc.Traced | mc.PlaneTraced):
        return it.surface.intersection_matrix(it.curves, arcs=it.arcs, ends=it.ends), it.ends
    if isinstance(it, mc.Mesh | mc.Plane):
        return sorted(tuple(round(x, 6) for x in point) for point in it.points)
    if isinstance(it, mc.Drawing):
        return it.crossings, len(it.curves), len(it.arcs)
    return it.next if isinstance(it, mc.IdealTriangulation) else it


def pickles():
    path = Path(__file__).with_name("results.pickle")
    if "--write" in sys.argv:
        # Without NumPy, so that a reader needs none. The points of these two are then lists.
        assert "numpy" not in sys.modules
        drawn = mc.Mesh(*PLATE).untangle(arcs=DIAGONALS, gap=0)
        path.write_bytes(pickle.dumps((results(), drawn.arcs[0], *drawn.crossing_points()), 4))
    stored, wire, crossing = pickle.loads(path.read_bytes())
    for old, new in zip(stored, results(), strict=True):
        assert type(old) is type(new) and facts(old) == facts(new), new
    assert math.isclose(wire.length, 10) and not wire.closed and crossing.curves == (0, 1)
    again = pickle.loads(pickle.dumps(wire))
    assert "Polyline" in repr(again) and mc.Mesh(*PLATE).untangle(arcs=[again]).crossings == 0


for check in names, arcs, cycles, batches_and_the_census, twists, meshes, planes, pickles:
    check()
print("the frozen client of 0.2.0 works")
