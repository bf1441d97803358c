//! Geodesics where vertices coincide.

use multicurve::{Route, TraceOptions, Workspace};
use proptest::prelude::*;

use crate::checks::{minus, norm};
use crate::common::{Random, config};
use crate::shapes::{Point, Shape, share, vertices};

/// A fine grid whose vertices have collapsed onto those of a coarser one, in blocks of uneven size.
/// Returns the place of each fine line among the coarse ones.
fn collapsed(random: &mut Random, coarse: usize) -> Vec<f64> {
    (0..=coarse).flat_map(|line| vec![line as f64; 1 + random.below(3)]).collect()
}

#[test]
fn the_geodesic_across_a_plane_from_marching_cubes_is_straight() {
    let shape = Shape::from_off(include_str!("../cases/coincident.off"));
    let (workspace, mesh) = (&mut Workspace::new(), shape.mesh());
    for (from, to) in (0..30).flat_map(|from| (0..30).map(move |to| (from, to))) {
        let (stops, ends) = ([from, to], [from, to].map(|it| shape.points[it as usize]));
        let routes = [Route::Waypoints(&stops), Route::Points(&ends)];
        let paths = mesh.straighten_paths(workspace, &routes, TraceOptions::new()).unwrap();
        let traced = mesh.trace(workspace, &[], &routes[..1], TraceOptions::new()).unwrap();
        let arcs = traced.untangle(workspace, Some(0.0)).unwrap();
        for line in paths.iter().chain(arcs.iter()) {
            assert!(
                (line.length - norm(minus(ends[1], ends[0]))).abs() < 1e-7,
                "{from} {to}: {}",
                line.length
            );
        }
    }
}

proptest! {
    #![proptest_config(config(60))]

    #[test]
    fn paths_on_a_plate_are_straight(seed: u64) {
        let (random, workspace) = (&mut Random(seed), &mut Workspace::new());
        let [xs, ys] = [(); 2].map(|()| collapsed(random, 6));
        let size = [xs.len() as u32 - 1, ys.len() as u32 - 1];
        let noise = random.pick(&[0.0, 0.0, 1e-15, 1e-10]);
        let shape = Shape::grid(size, [false; 2], |x, y| [xs[x as usize], ys[y as usize], 0.0])
            .in_triangles(random)
            .moved(|point| point.map(|part| part + noise * share(random)));
        let mesh = shape.mesh();
        for _ in 0..5 {
            let stops = [(); 4].map(|()| random.below(shape.points.len()) as u32);
            let clicks: [Point; 4] = [(); 4].map(|()| [6.0 * share(random), 6.0 * share(random), 0.0]);
            let routes = [Route::Waypoints(&stops), Route::Points(&clicks)];
            let paths = mesh.straighten_paths(workspace, &routes, TraceOptions::new()).unwrap();
            for line in paths.iter() {
                let chord = norm(minus(line.points[0], *line.points.last().unwrap()));
                prop_assert!(line.length < chord * (1.0 + 1e-7) + 1e-8, "{} for {chord}", line.length);
            }
        }
    }

    /// A tube is flat, so the geodesics round it have a known length.
    #[test]
    fn loops_round_a_tube_are_straight_and_cross_the_fewest_times(seed: u64) {
        let (random, workspace) = (&mut Random(seed), &mut Workspace::new());
        let [xs, ys] = [5, 4].map(|coarse| collapsed(random, coarse));
        let tube = |x: f64, y: f64| {
            let (sine, cosine) = (xs[x as usize] * std::f64::consts::TAU / 6.0).sin_cos();
            [cosine, sine, ys[y as usize]]
        };
        let shape = Shape::grid([xs.len() as u32, ys.len() as u32 - 1], [true, false], tube).in_triangles(random);
        let (mesh, [loops, paths]) = (shape.mesh(), shape.routes(random));
        for paths in [&[][..], &paths] {
            let traced = mesh.trace(workspace, &vertices(&loops), &vertices(paths), TraceOptions::new()).unwrap();
            let drawn = traced.untangle(workspace, Some(0.0)).unwrap();
            prop_assert!(drawn.is_geodesic());
            prop_assert_eq!(Ok(drawn.crossings()), traced.surface().intersection_number(workspace, traced.curves()));
            for laps in drawn.curves().map(|line| line.length / 6.0).filter(|_| paths.is_empty()) {
                prop_assert!((laps - laps.round()).abs() < 1e-8, "{laps}");
            }
        }
    }
}
