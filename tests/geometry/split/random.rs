//! Drawings and routes on random surfaces.

use multicurve::{Mesh, Polylines, Route, SplitOptions, TraceOptions, Workspace};
use proptest::prelude::*;

use super::{check, crossings, pieces};
use crate::common::{self, Random, list};
use crate::shapes::{Shape, share, vertices};

/// Splits along a drawing that keeps a gap, with and without snapping.
pub fn check_drawn(shape: &Shape, mesh: &Mesh, drawn: &Polylines) {
    let workspace = &mut Workspace::new();
    let [exact, snapped] = [SplitOptions::new().snap(0.0), SplitOptions::new()].map(|options| {
        let split = mesh.split_polylines(workspace, drawn, options).unwrap();
        check(mesh, list(&shape.faces).as_curves(), &split);
        assert_eq!(crossings(&split), drawn.crossings());
        pieces(&mesh.split_polylines(workspace, drawn, options.open(true)).unwrap())
    });
    assert_eq!(exact, snapped);
}

pub fn surface(random: &mut Random) -> Shape {
    let shape = match random.below(3) {
        0 => Shape::torus([4 + random.below(8) as u32, 4 + random.below(5) as u32]),
        1 => Shape::slab(random.below(4) as i32, 1),
        _ => Shape::flat(3 + random.below(6) as u32),
    };
    let shape = if random.below(3) == 0 { shape } else { shape.in_triangles(random) };
    let (noise, holes) = (random.pick(&[0.0, 0.2]), random.pick(&[0, 0, 4]));
    shape.moved(|point| point.map(|it| it + noise * share(random))).with_holes(random, holes)
}

proptest! {
    #![proptest_config(common::config(60))]

    #[test]
    fn a_drawing_gets_one_vertex_for_each_crossing(seed: u64) {
        let (workspace, random) = (&mut Workspace::new(), &mut Random(seed));
        let shape = surface(random);
        let (mesh, [loops, paths]) = (shape.mesh(), shape.routes(random));
        let (loops, paths) = (vertices(&loops), vertices(&paths));
        let traced = mesh.trace(workspace, &loops, &paths, TraceOptions::new())?;
        check_drawn(&shape, &mesh, &traced.untangle(workspace, None)?);

        // Geodesics that touch, the same as routes, and the routes along edges that they came from.
        let tight = traced.untangle(workspace, Some(0.0))?;
        let lines = Vec::from_iter(tight.iter().map(|line| Route::InFaces(line.points, line.faces)));
        let ((curves, arcs), options) = (lines.split_at(loops.len()), SplitOptions::new().snap(0.0));
        let splits = [
            mesh.split_polylines(workspace, &tight, options)?,
            mesh.split(workspace, curves, arcs, options)?,
            mesh.split(workspace, &loops, &paths, SplitOptions::new())?,
        ];
        splits.iter().for_each(|split| check(&mesh, list(&shape.faces).as_curves(), split));
        prop_assert_eq!(splits[0].patch_count(), splits[1].patch_count());
        prop_assert_eq!(splits[2].vertices(), mesh.points());
    }

    #[test]
    fn routes_of_scattered_points_keep_their_patches_when_they_snap(seed: u64) {
        let (workspace, random) = (&mut Workspace::new(), &mut Random(seed));
        let shape = surface(random);
        let lines = [(); 4].map(|()| {
            Vec::from_iter((0..random.below(7)).map(|_| {
                let (point, off) = (shape.points[random.pick(&shape.faces)[0] as usize], random.pick(&[0.0, 1e-9, 0.02, 0.3]));
                point.map(|it| it + off * share(random))
            }))
        });
        let (mesh, routes) = (shape.mesh(), lines.each_ref().map(|line| Route::Points(line)));
        let [exact, snapped] = [0.0, random.pick(&[0.05, 0.5])].map(|snap| {
            let options = SplitOptions::new().snap(snap).tolerance(1.0);
            let mut split = |options| mesh.split(workspace, &routes[..2], &routes[2..], options).unwrap();
            check(&mesh, list(&shape.faces).as_curves(), &split(options));
            pieces(&split(options.open(true)))
        });
        prop_assert_eq!(exact, snapped);
    }
}
