"""Domains and shortest routes, against shapely and libigl."""

import copy
import gc
import os
import pickle
from itertools import product
from pathlib import Path

import pytest
from multicurve import Error, ErrorKind, Mesh, Plane, Polylines

SQUARE = [(0, 0), (10, 0), (10, 10), (0, 10)]


def lengths(routes):
    return [route.length for route in routes.arcs]


def rows(points):
    return [tuple(point) for point in points]


def test_routes_come_in_order_with_their_names():
    plane = Plane(polygons=[[(4, 3), (3, -4), (5, -4)]])
    routes = plane.shortest_routes((0, 0), (8, 0), count=2)
    assert lengths(routes) == [10, 12] and routes.signatures == ["P0", ""]
    assert routes.keys == [plane.canonical_path_key(route) for route in routes.arcs]
    assert isinstance(routes, Polylines) and repr(routes) == "<ShortestRoutes: routes 2>"
    assert lengths(plane.shortest_routes((0, 0), (8, 0), 9, max_length=11)) == [10]
    assert "route 1" in routes.picture() and "crossing" not in routes._repr_svg_()

    again, shared = pickle.loads(pickle.dumps(routes)), copy.deepcopy(routes)
    del plane, routes
    gc.collect()
    assert lengths(again) == lengths(shared) == [10, 12] and again.keys == shared.keys


def test_bad_arguments_name_their_fault():
    plane = Plane(boundary=SQUARE)
    with pytest.raises(Error, match=r"the goal is at \[11.0, 1.0\], outside the boundary") as info:
        plane.shortest_routes((1, 1), (11, 1))
    assert (info.value.kind, info.value.place.point) == (ErrorKind.THROUGH_PIN, 1)
    for options in ({"count": -1}, {"count": 10**30}, {"clearance": -1}, {"max_length": -1}):
        with pytest.raises(Error):
            plane.shortest_routes((1, 1), (2, 2), **options)
    with pytest.raises(TypeError, match="the start must be a point of 2 numbers"):
        plane.shortest_routes((1, 1, 1), (2, 2))
    with pytest.raises(Error, match="set merge"):
        Plane(boundary=SQUARE, walls=[[(5, 0), (5, 8)]])
    for grid in ([], [[]], [[0, 1], [0]]):
        with pytest.raises(Error, match="rows of one length"):
            Plane.from_grid(grid)


def test_a_domain_is_listed_and_pickled_whole():
    block, yard = [(1, 1), (4, 1), (4, 4), (1, 4)], [(2, 2), (3, 2), (3, 3)]
    wall = [(5, 0), (5, 8)]
    made = Plane([(7, 7)], [iter([block, yard])], iter(SQUARE), [wall], merge=True)
    for plane in (made, pickle.loads(pickle.dumps(made))):
        assert plane.merges and repr(plane) == "<Plane: points 1, polygons 1, walls 1, bounded>"
        assert [(polygon, rows(ring)) for polygon, ring in plane.holes] == [(0, yard)]
        listed = plane.polygons + plane.boundary + plane.walls
        assert [rows(line) for line in listed] == [block, SQUARE, wall]
        assert plane.shortest_routes((2.8, 2.2), (9, 9)).arcs == []


def test_shapely_goes_in_and_comes_out():
    shapely = pytest.importorskip("shapely")
    from shapely.geometry import shape

    rooms = shapely.MultiPolygon([shapely.box(0, 0, 20, 10), shapely.box(30, 0, 40, 10)])
    floor = rooms.difference(shapely.Point(5, 5).buffer(2))
    desks = [shapely.box(9, -1, 11, 6), shapely.force_3d(shapely.box(10, 5, 14, 7))]
    screen, posts = shapely.LineString([(16, 3), (16, 10)]), shapely.MultiPoint([(18, 4), (2, 8)])
    plane = Plane(posts, desks, floor, screen, merge=True)
    assert (len(plane.points), len(plane.polygons), len(plane.boundary)) == (2, 2, 3)

    start, goal = shapely.Point(1, 1), shapely.Point(19, 9)
    obstacles = shapely.union_all([floor.boundary, *desks, screen, posts])
    routes = plane.shortest_routes(start, goal, count=5, clearance=0.4)
    assert len(routes.arcs) == 5
    for route, key in zip(routes.arcs, routes.keys, strict=True):
        assert shape(route).distance(obstacles) >= 0.998 * 0.4 and floor.contains(shape(route))
        assert plane.canonical_path_key(shape(route)) == key
    grown = Plane(boundary=floor.difference(obstacles.buffer(0.4, quad_segs=32)))
    # The fifth among grown obstacles goes all the way round a post, which a route does not.
    expected = lengths(grown.shortest_routes(start, goal, 4))
    assert lengths(routes)[:4] == pytest.approx(expected, rel=1e-3)

    features = [{"type": "Feature", "geometry": desk.__geo_interface__} for desk in desks]
    collection = {"type": "FeatureCollection", "features": features}
    assert len(Plane(polygons=collection, merge=True).polygons) == 2
    with pytest.raises(TypeError, match="the points must be of the type Point, not Polygon"):
        Plane(desks)


def test_a_grid_is_its_cells():
    np = pytest.importorskip("numpy")
    random = np.random.default_rng(1)
    for _ in range(10):
        grid = random.random((7, 9)) < 0.3
        grid[0, 0] = grid[6, 8] = False
        cells = [
            [(j + a, i + b) for a, b in ((0, 0), (1, 0), (1, 1), (0, 1))]
            for i, j in np.argwhere(grid)
        ]
        plain = Plane(polygons=cells, boundary=[(0, 0), (9, 0), (9, 7), (0, 7)], merge=True)
        expected = lengths(plain.shortest_routes((0.5, 0.5), (8.5, 6.5), 4))
        plane = Plane.from_grid(grid, resolution=0.1, origin=(-3, 7))
        found = lengths(plane.shortest_routes((-2.95, 7.05), (-2.15, 7.65), 4))
        assert [10 * length for length in found] == pytest.approx(expected)


def bumpy(np, random, size):
    """A terrain with saddles, slivers and holes."""
    steps = np.cumsum(random.choice([1, 1, 1, 1e-3], (2, size)), axis=1)
    points = np.array([(x, y, np.sin(x) * np.cos(y)) for x, y in product(*steps)])
    faces = []
    for i, j in product(range(size - 1), repeat=2):
        a, b, c, d = i * size + j, (i + 1) * size + j, (i + 1) * size + j + 1, i * size + j + 1
        if i % 3 != 1 or j % 3 != 1 or random.random() < 0.5:
            faces += [(a, b, c), (a, c, d)] if random.random() < 0.5 else [(a, b, d), (b, c, d)]
    return points, np.array(faces)


def check_against_libigl(points, faces, random, starts, goals):
    np, igl = pytest.importorskip("numpy"), pytest.importorskip("igl")
    mesh, none = Mesh(points, faces), np.zeros(0, np.int64)
    for start in random.choice(np.unique(faces), starts):
        targets = random.choice(np.unique(faces), goals)
        expected = igl.exact_geodesic(points, faces, np.array([start]), none, targets, none)
        found = [mesh.shortest_routes(start, goal).arcs[0].length for goal in targets]
        assert found == pytest.approx(expected, rel=1e-6)


def test_distances_on_meshes_are_those_of_libigl():
    np = pytest.importorskip("numpy")
    random = np.random.default_rng(2)
    for _ in range(5):
        check_against_libigl(*bumpy(np, random, 13), random, 3, 10)


@pytest.mark.parametrize("name", ["elephant", "mech-holes-shark", "fandisk", "knot1"])
def test_distances_on_real_meshes_are_those_of_libigl(name):
    np, igl = pytest.importorskip("numpy"), pytest.importorskip("igl")
    if "MULTICURVE_MESHES" not in os.environ:
        pytest.skip("needs CGAL's meshes, in the folder that MULTICURVE_MESHES names")
    points, faces = igl.read_triangle_mesh(Path(os.environ["MULTICURVE_MESHES"], name + ".off"))
    check_against_libigl(points, faces, np.random.default_rng(3), 1, 8)


def test_ends_on_a_mesh_are_vertices_or_points():
    points = [(x, y, z) for z in (0, 3) for x, y in ((0, 0), (4, 0), (0, 3))]
    tube = Mesh(points, [[0, 1, 4, 3], [1, 2, 5, 4], [2, 0, 3, 5]])
    routes = pickle.loads(pickle.dumps(tube.shortest_routes(0, (4, 0, 3), count=2)))
    assert lengths(routes) == pytest.approx([5, 73**0.5]) and len(set(routes.signatures)) == 2
    assert lengths(tube.straighten_paths(routes.arcs)) == pytest.approx(lengths(routes))
    assert routes.is_geodesic and "<svg" in routes.picture()
    with pytest.raises(Error, match="the goal is vertex 6, which no face has"):
        tube.shortest_routes(0, 6)


def test_routes_on_a_mesh_keep_a_clearance_from_borders_and_pins():
    points = [(0, 0, 0), (9, 0, 0), (9, 9, 0), (0, 9, 0), (4.5, 1.5, 0)]
    plate = Mesh(points, [[0, 1, 4], [1, 2, 4], [2, 3, 4], [3, 0, 4]])
    plane = Plane(points=[(4.5, 1.5)], boundary=[point[:2] for point in points[:4]])
    for clearance, count in (0.5, 2), (1, 1):
        routes = plate.shortest_routes((2, 1, 0), (7, 1, 0), 2, clearance, pins=[4])
        routes = pickle.loads(pickle.dumps(routes))
        expected = plane.shortest_routes((2, 1), (7, 1), 2, clearance=clearance)
        assert lengths(routes) == pytest.approx(lengths(expected), rel=0.01)
        assert len(routes.arcs) == count and 0.98 <= routes.clearance / clearance <= 1
    assert not plate.shortest_routes((2, 1, 0), (7, 1, 0), clearance=1.1).arcs
