//! What one call of a mesh returns, the next takes.

use multicurve::{
    CurveList, Curves, CycleKind, Direction, Ends, ErrorKind, Route, TraceOptions, Workspace,
};

use crate::common::Random;
use crate::shapes::Shape;

fn half_edges(list: &CurveList) -> Vec<Route<'_>> {
    list.as_curves().iter().map(Route::HalfEdges).collect()
}

#[test]
fn cycles_bases_and_seams_are_routes() {
    let (workspace, options) = (&mut Workspace::new(), TraceOptions::new());
    let mesh = Shape::slab(2, 1).in_triangles(&mut Random(1)).mesh();
    let basis = mesh.shortest_homology_basis(workspace).unwrap();
    let traced = mesh.trace(workspace, &half_edges(&basis), &[], options).unwrap();
    assert_eq!(traced.curves().steps(), basis.as_curves().steps());
    let drawn = traced.untangle(workspace, None).unwrap();
    assert_eq!(drawn, mesh.untangle(workspace, mesh.surface(), basis.as_curves(), None).unwrap());
    assert_eq!(drawn.crossings(), 2);

    // An end inside a face makes a finer mesh, whose half-edges have other numbers.
    let cycle = mesh.shortest_cycle(workspace, CycleKind::NonSeparating).unwrap().unwrap();
    let wire = Route::Points(&[[0.3, 0.0, 0.4], [0.0, 0.6, 0.2]]);
    let traced = mesh.trace(workspace, &[Route::HalfEdges(&cycle)], &[wire], options).unwrap();
    assert!(
        (traced.untangle(workspace, Some(0.0)).unwrap().get(0).unwrap().length - 4.0).abs() < 1e-9
    );

    let seams = mesh.seams(workspace, &[]).unwrap();
    let vertices = mesh.surface().vertex_paths(workspace, seams.as_curves()).unwrap();
    assert_eq!(mesh.surface().paths_from_vertices(workspace, vertices.as_curves()).unwrap(), seams);
    assert_eq!(mesh.trace_paths(workspace, &half_edges(&seams), options).unwrap(), seams);
    let as_arcs = mesh.trace(workspace, &[], &half_edges(&seams), options).unwrap();
    assert_eq!(as_arcs.untangle(workspace, None).unwrap().crossings(), 0);
    let straight = mesh.straighten_paths(workspace, &half_edges(&seams), options).unwrap();
    for (line, seam) in straight.iter().zip(seams.as_curves().iter()) {
        assert!(line.length <= mesh.length(seam) + 1e-9);
    }
}

#[test]
fn an_arc_with_its_corners_is_a_route_and_has_its_length() {
    let (workspace, mesh, options) =
        (&mut Workspace::new(), Shape::flat(4).mesh(), TraceOptions::new());
    let arcs =
        [&[1, 6, 11, 10][..], &[0, 1, 2], &[2, 1, 0], &[2, 7], &[7, 8, 9]].map(Route::Vertices);
    let traced = mesh.trace(workspace, &[], &arcs, options).unwrap();
    let (surface, walks) = (traced.surface(), traced.curves());
    assert_eq!(mesh.lengths(workspace, surface, walks).unwrap(), [3.0, 2.0, 2.0, 1.0, 2.0]);
    let arcs: Vec<_> = walks.arcs().iter().collect();
    for (arc, length) in arcs.iter().zip([3.0, 2.0, 2.0, 1.0]) {
        assert_eq!([mesh.length(arc), mesh.length(&arc[1..arc.len() - 1])], [length; 2]);
    }
    let again = Vec::from_iter(arcs.iter().map(|arc| Route::HalfEdges(arc)));
    let error = mesh.trace(workspace, &[], &again, options).unwrap_err();
    assert_eq!((error.kind(), error.place().arc), (ErrorKind::OutOfRange, Some(3)));
    let again = mesh.trace(workspace, &[], &again[..3], options).unwrap();
    assert!(again.curves().arcs().iter().eq(arcs[..3].iter().copied()));
}

#[test]
fn steps_that_do_not_exist_have_no_length() {
    let (workspace, mesh) = (&mut Workspace::new(), Shape::flat(1).mesh());
    assert!(mesh.length(&[0, 8]).is_nan() && Shape::flat(4).mesh().length(&[9999]).is_nan());
    let arc = Curves::default().with_arcs(Curves::single(&[0, 0, 2]), Ends::Fixed);
    for (walks, kind) in [
        (Curves::single(&[0, 8]), ErrorKind::OutOfRange),
        (Curves::single(&[0, 0]), ErrorKind::BrokenWalk),
        (arc, ErrorKind::BadEnd),
    ] {
        assert_eq!(mesh.lengths(workspace, mesh.surface(), walks).unwrap_err().kind(), kind);
    }
}

#[test]
fn a_straightened_path_has_the_key_of_its_route() {
    let (workspace, mut shape, options) =
        (&mut Workspace::new(), Shape::flat(8), TraceOptions::new());
    shape.faces.remove(4 * 8 + 4);
    for (seed, [from, to]) in (0..).zip([
        [[1.5, 4.5, 0.0], [7.5, 4.5, 0.0]],
        [[1.0, 4.5, 0.0], [7.3, 4.0, 0.0]],
        [[4.0, 4.5, 0.0], [5.0, 4.0, 0.0]],
    ]) {
        let mesh = shape.clone().in_triangles(&mut Random(seed)).mesh();
        let ways = [7.0, 8.0, 1.0].map(|y| [from, [3.0, y, 0.0], [6.0, y, 0.0], to]);
        let routes = ways.each_ref().map(|way| Route::Points(way));
        let straight = mesh.straighten_paths(workspace, &routes, options).unwrap();
        let mut keys = |routes: &[Route<'_>]| {
            let paths = mesh.trace_paths(workspace, routes, options).unwrap();
            let key =
                |path| mesh.surface().canonical_path_key(workspace, path, Direction::Directed);
            paths.as_curves().iter().map(key).collect::<Result<Vec<_>, _>>().unwrap()
        };
        let given = keys(&routes);
        assert!(given[0] == given[1] && given[0] != given[2]);
        assert_eq!(
            keys(&Vec::from_iter(straight.iter().map(|it| Route::Points(it.points)))),
            given
        );
        assert_eq!(
            keys(&Vec::from_iter(straight.iter().map(|it| Route::InFaces(it.points, it.faces)))),
            given
        );
    }
}

#[test]
fn polylines_say_whether_they_are_geodesics() {
    let (workspace, mesh, options) =
        (&mut Workspace::new(), Shape::torus([9, 6]).mesh(), TraceOptions::new());
    let route = [Route::Waypoints(&[0, 12, 24, 33])];
    let traced = mesh.trace(workspace, &route, &[], options).unwrap();
    let drawing = traced.short_minimal_position(workspace).unwrap();
    assert!(traced.untangle(workspace, None).unwrap().is_geodesic());
    assert!(mesh.straighten_paths(workspace, &route, options).unwrap().is_geodesic());
    assert!(!mesh.polylines(workspace, mesh.surface(), &drawing).unwrap().is_geodesic());
}
