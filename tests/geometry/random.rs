//! Random curves and arcs on meshes that are full of ties, on rough ones, and on broken ones.

use multicurve::{Drawing, Ends, Mesh, Punctures, Surface, TraceOptions, Workspace};
use proptest::prelude::*;

use crate::checks::{Faces, check_crossing_points, check_untangled};
use crate::common::{Random, config, list};
use crate::shapes::{Shape, share, vertices};

fn shape(random: &mut Random) -> Shape {
    let size = [3 + random.below(9) as u32, 3 + random.below(5) as u32];
    let tube = |x: f64, y| {
        let (sine, cosine) = (x * std::f64::consts::TAU / f64::from(size[0])).sin_cos();
        [cosine, sine, y]
    };
    let mut shape = match random.below(6) {
        0 => Shape::torus([size[0] + 2, size[1]]),
        1 => Shape::grid(size, [true, false], tube),
        2 => Shape::flat(7),
        _ => Shape::slab(random.below(4) as i32, 1 + random.below(2) as i32),
    };
    if random.below(3) > 0 {
        let roughness = random.pick(&[0.0, 0.0, 1e-14, 1e-9, 1e-7, 1e-3, 0.1, 0.4]);
        shape = shape
            .in_triangles(random)
            .moved(|point| point.map(|part| part + roughness * share(random)));
    }
    let holes = random.pick(&[0, 0, 1, 5]);
    shape.with_holes(random, holes)
}

/// Checks that a drawing keeps its crossings when it is laid on the mesh, and gains none when it is
/// straightened.
fn check_drawing(mesh: &Mesh, surface: &Surface, drawing: &Drawing) {
    let (workspace, faces) = (&mut Workspace::new(), Faces::new(mesh));
    let upper_sum = |matrix: &[u64]| {
        let count = matrix.len().isqrt();
        (0..count).flat_map(|row| &matrix[row * count..][..=row]).sum::<u64>()
    };
    let laid = mesh.polylines(workspace, surface, drawing).unwrap();
    assert_eq!(laid.crossing_points(workspace).unwrap().len() as u64, drawing.crossings());
    if drawing.arcs().is_empty() && surface.next().len() == mesh.surface().next().len() {
        let matrix = faces.recount(&laid);
        assert_eq!(upper_sum(&matrix), drawing.crossings());
        check_crossing_points(&laid, &matrix);
    }
    let straight = mesh.straighten(workspace, surface, drawing, None).unwrap();
    assert_eq!(upper_sum(&faces.recount(&straight)), straight.crossings());
    let all = drawing.curves().with_arcs(drawing.arcs(), Ends::Slide);
    assert!(
        (surface.intersection_number(workspace, all).unwrap()..=drawing.crossings())
            .contains(&straight.crossings())
    );
}

proptest! {
    #![proptest_config(config(120))]

    #[test]
    fn geodesics_cross_the_fewest_times(seed: u64) {
        let random = &mut Random(seed);
        let shape = shape(random);
        let [loops, paths] = shape.routes(random);
        check_untangled(&shape.mesh(), &vertices(&loops), &vertices(&paths));
    }

    #[test]
    fn any_drawing_along_edges_can_be_laid_and_straightened(seed: u64) {
        let (random, workspace) = (&mut Random(seed), &mut Workspace::new());
        let shape = shape(random);
        let (mesh, [loops, paths]) = (shape.mesh(), shape.routes(random));
        let options = TraceOptions::new().ends(random.pick(&[Ends::Fixed, Ends::Slide]));
        let traced = mesh.trace(workspace, &vertices(&loops), &vertices(&paths), options).unwrap();
        let surface = traced.surface();
        check_drawing(&mesh, surface, &surface.minimal_position(workspace, traced.curves()).unwrap());
        let tangled: Vec<_> = traced.curves().iter().map(crate::common::without_spurs).collect();
        check_drawing(&mesh, surface, &surface.best_lanes(workspace, list(&tangled).as_curves()).unwrap());
    }

    #[test]
    fn any_drawing_across_edges_can_be_laid_and_straightened(seed: u64) {
        let (random, workspace) = (&mut Random(seed), &mut Workspace::new());
        let shape = shape(random);
        let (mesh, pins) = (shape.mesh(), [0; 2].map(|_| random.pick(&shape.faces)[0]));
        let punctures = random.pick(&[Punctures::None, Punctures::All, Punctures::At(&pins)]);
        let dual = mesh.surface().dual(workspace, punctures).unwrap();
        let basis = dual.homology_basis(workspace).unwrap();
        let mut curves: Vec<_> = basis.as_curves().iter().take(6).map(<[u32]>::to_vec).collect();
        let based = curves.iter().filter(|curve| dual.origin(curve[0]) == dual.origin(curves[0][0]));
        curves.push(based.flatten().copied().collect());
        let arcs = match (dual.holes(), curves.last()) {
            ([hole, ..], Some(_)) => vec![[*hole].into_iter().chain(dual_face(&dual, *hole).take(random.below(9) + 1)).collect()],
            _ => Vec::new(),
        };
        let (curves, arcs) = (list(&curves), list(&arcs));
        let all = curves.as_curves().with_arcs(arcs.as_curves(), Ends::Fixed);
        let weights = mesh.weights_on(workspace, &dual).unwrap();
        check_drawing(&mesh, &dual, &dual.minimal_position(workspace, all).unwrap());
        check_drawing(&mesh, &dual, &dual.weighted_short_minimal_position(workspace, curves.as_curves(), &weights).unwrap());
    }

    #[test]
    fn collapsed_faces_and_extreme_sizes_keep_the_count(seed: u64) {
        let (random, workspace) = (&mut Random(seed), &mut Workspace::new());
        let (size, grain) = (random.pick(&[1.0, 1e-300, 1e300, 5e-324, 0.0]), random.pick(&[0.5, 2.0, 3.0]));
        let squash = [1.0, random.pick(&[1.0, 1e-12]), random.pick(&[1.0, 0.0, 1e-200])];
        let shape = shape(random).moved(|point| [0, 1, 2].map(|axis| (point[axis] / grain).floor() * squash[axis] * size));
        let (mesh, [loops, paths]) = (shape.mesh(), shape.routes(random));
        let traced = mesh.trace(workspace, &vertices(&loops), &vertices(&paths), TraceOptions::new()).unwrap();
        let fewest = traced.surface().intersection_number(workspace, traced.curves()).unwrap();
        for gap in [None, Some(0.0), Some(f64::MAX)] {
            let drawn = traced.untangle(workspace, gap).unwrap();
            let crossings = drawn.crossing_points(workspace).unwrap();
            prop_assert_eq!([drawn.crossings(), crossings.len() as u64], [fewest; 2]);
            let points = drawn.iter().flat_map(|line| line.points).chain(crossings.iter().map(|crossing| &crossing.point));
            prop_assert!(points.flatten().all(|part| part.is_finite()));
        }
    }
}

/// The half-edges round a face, again and again.
fn dual_face(dual: &Surface, first: u32) -> impl Iterator<Item = u32> {
    std::iter::successors(Some(first), |&side| Some(dual.next()[side as usize]))
}
