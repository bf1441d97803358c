//! Obstacles and polylines with any coordinates.

use std::collections::BTreeSet;

use multicurve::{Direction, Domain, Ends, Plane, RouteOptions, Spacing};

use crate::choices::Choices;
use crate::geometry::real;
use crate::verdict::{accepted, fitting, workspace};

type Point = [f64; 2];

fn lend(lines: &[Vec<Point>]) -> Vec<&[Point]> {
    lines.iter().map(Vec::as_slice).collect()
}

pub fn run(bytes: &[u8]) {
    let (choices, workspace) = (&mut Choices(bytes), &mut workspace(1 << 26));
    let scale = choices.pick(&[1.0, 1.0, 0.1, 1e300, 1e-300, 1e-321]);
    let shift = choices.pick(&[0.0, 0.0, -3.0, 1e9, 1e15]);
    let point = |choices: &mut Choices<'_>| [real(choices) * scale + shift, real(choices) * scale];
    let points = choices.list(10, point);
    let polygons = choices.list(3, |choices| choices.list(7, point));
    // These are read from the end of the input, which leaves the meaning of its start alone.
    let reversed = Vec::from_iter(bytes.iter().rev().copied());
    let more = &mut Choices(&reversed);
    let [holes, boundary, walls] =
        [2, 2, 3].map(|bound| more.list(bound, |more| more.list(6, point)));
    let holes = Vec::from_iter(lend(&holes).into_iter().map(|ring| (0, ring)));
    let [rings, boundary, walls] = [&polygons, &boundary, &walls].map(|lines| lend(lines));
    let plain = Domain::new().points(&points).polygons(&rings);
    let whole = plain.holes(&holes).boundary(&boundary).walls(&walls).merge(more.below(4) > 0);
    let mut prepared = |domain| accepted(Plane::from_domain(workspace, domain));
    let Some(plane) = prepared(whole).or_else(|| prepared(plain)) else { return };
    assert!(plane.surface().components().iter().all(|part| part.genus == 0));
    let options = RouteOptions::new().count(more.below(5));
    let ends = [point(more), point(more)];
    for options in [options, options.clearance(real(more) * scale / 8.0)] {
        let Some(routes) = accepted(plane.shortest_routes(workspace, ends[0], ends[1], options))
        else {
            continue;
        };
        assert_eq!(BTreeSet::from_iter(routes.keys()).len(), routes.arcs().len());
        assert!(routes.arcs().all(|route| route.points[0] == ends[0] && !route.length.is_nan()));
        let svg = accepted(plane.picture(workspace, routes.polylines()));
        assert!(svg.is_none_or(|svg| !svg.contains("NaN") && !svg.contains("inf")));
    }

    let spots = [points, polygons.concat()].concat();
    let [curves, mut arcs] = [(); 2].map(|()| choices.list(4, |choices| choices.list(8, point)));
    for path in &arcs {
        let mut key =
            |path| accepted(plane.canonical_path_key(workspace, path, Direction::Undirected));
        let back: Vec<_> = path.iter().rev().copied().collect();
        assert_eq!(key(path), key(&back));
    }
    accepted(plane.straighten_paths(workspace, &lend(&arcs)));
    let [widths, radii] = [(); 2].map(|()| choices.list(3, |choices| real(choices) * scale / 8.0));
    let spacing = Spacing::new().gap(real(choices) * scale / 4.0).widths(&widths).radii(&radii);
    if let Some(taut) = accepted(plane.straighten_paths_with(workspace, &lend(&arcs), spacing)) {
        for (index, path) in arcs.iter().enumerate() {
            let mut key =
                |path| accepted(plane.canonical_path_key(workspace, path, Direction::Directed));
            assert_eq!(key(path), key(taut.representative(index).unwrap()));
        }
    }
    for arc in arcs.iter_mut().filter(|_| !spots.is_empty()) {
        for _ in 0..choices.below(3) {
            arc.reverse();
            arc.push(choices.pick(&spots));
        }
    }

    let ends = choices.pick(&[Ends::Fixed, Ends::Slide]);
    let Some(traced) = accepted(plane.trace(workspace, &lend(&curves), &lend(&arcs), ends)) else {
        return;
    };
    let matrix = accepted(traced.surface().intersection_matrix(workspace, traced.curves()));
    let crossings = accepted(traced.surface().intersection_number(workspace, traced.curves()));
    let gaps = [Some(0.0), None, Some(real(choices) * scale)];
    for spacing in gaps.map(|gap| Spacing::new().gap(gap)).into_iter().chain([spacing]) {
        let Some(drawn) = accepted(traced.untangle_with(workspace, spacing)) else { continue };
        assert!(drawn.clearance().is_none_or(|least| !least.distance.is_nan()));
        assert!(crossings.is_none_or(|crossings| crossings == drawn.crossings()));
        assert!(drawn.iter().flat_map(|line| line.points).flatten().all(|x| x.is_finite()));
        let svg = accepted(traced.picture(workspace, &drawn, true));
        assert!(svg.is_none_or(|svg| !svg.contains("NaN") && !svg.contains("inf")));
        if (0..)
            .zip(drawn.iter())
            .any(|(at, line)| !std::ptr::eq(drawn.representative(at).unwrap(), line.points))
        {
            continue;
        }
        // Read back, it is the same curves; and its own segments cross as often as it says.
        let lines: Vec<_> = drawn.iter().map(|line| line.points).collect();
        let (curves, arcs) = lines.split_at(curves.len());
        let Some(again) = fitting(traced.plane().trace(workspace, curves, arcs, ends)) else {
            continue;
        };
        let same = accepted(again.surface().intersection_matrix(workspace, again.curves()));
        assert!(same.is_none() || matrix.is_none() || same == matrix);
        let caption = format!("before: {} crossing", drawn.crossings());
        assert!(
            accepted(again.picture(workspace, &drawn, true))
                .is_none_or(|svg| svg.contains(&caption)),
            "{caption} is not that of {lines:?}"
        );
    }
}
