//! The fallbacks, which no known input needs. Each test brings about what rounding might.

use alloc::vec::Vec;

use super::*;
use crate::base::NONE;
use crate::{Curves, MeshOptions, Surface, Workspace};

const SIZE: u32 = 6;

/// A plate of triangles, and the strips of some arcs along its edges, given as the (x, y) of vertices.
fn plate(budget: &Budget, arcs: &[&[[u32; 2]]]) -> (Triangles, Strips) {
    let vertex = |[x, y]: [u32; 2]| y * (SIZE + 1) + x;
    let halves = [[0, 0], [1, 0], [1, 1], [0, 0], [1, 1], [0, 1]];
    let square = |at: u32| halves.map(|[x, y]| vertex([at % SIZE + x, at / SIZE + y]));
    let indices: Vec<u32> = (0..SIZE * SIZE).flat_map(square).collect();
    let offsets: Vec<usize> = (0..=indices.len()).step_by(3).collect();
    let workspace = &mut Workspace::new();
    let surface = Surface::from_faces(workspace, &indices, &offsets, MeshOptions::new()).unwrap();
    let point = |&side: &u32| {
        let number = surface.origin(side).unwrap();
        [number % (SIZE + 1), number / (SIZE + 1), 0].map(f64::from)
    };
    let map = &surface.map;
    let faces = (0..map.next.len() as u32).map(|side| surface.left_face(side).unwrap_or(NONE));
    let points = map.leaving.iter().map(point).collect();
    let triangles = Triangles::new(budget, map, points, faces.collect()).unwrap();

    let mut strips = Strips::default();
    for arc in arcs {
        let vertices: Vec<u32> = arc.iter().copied().map(vertex).collect();
        let path = surface.paths_from_vertices(workspace, Curves::single(&vertices)).unwrap();
        let steps = path.as_curves().steps();
        let (mut strip, mut at) = (Strip::default(), steps[0]);
        for &step in steps {
            at = strip.follow(budget, &triangles, at, step).unwrap();
        }
        strip.ends = Some([steps[0], at].map(SurfacePoint::vertex));
        strip.trim(&triangles);
        strips.push(budget, &triangles, &strip).unwrap();
    }
    (triangles, strips)
}

/// Two arcs that do not cross, and both rise in the middle.
const LOWER: &[[u32; 2]] =
    &[[0, 1], [1, 2], [2, 3], [3, 4], [4, 4], [5, 4], [5, 3], [5, 2], [6, 2]];
const UPPER: &[[u32; 2]] =
    &[[0, 2], [1, 3], [2, 4], [3, 5], [4, 5], [5, 5], [6, 5], [6, 4], [6, 3]];
/// One that crosses both at a slant.
const ACROSS: &[[u32; 2]] =
    &[[0, 3], [1, 3], [1, 2], [1, 1], [2, 1], [3, 1], [4, 1], [5, 1], [6, 1]];

fn is_straight(drawn: &Polylines) -> bool {
    drawn.iter().all(|line| {
        let ends = [line.points[0], line.points[line.points.len() - 1]];
        line.length < crate::geometry::vector::distance(ends[0], ends[1]) + 1e-9
    })
}

/// Slides the two, where the lower `sticks` and the upper passes over it. Returns whether they went
/// all the way, and the rounds that the upper was allowed in each try.
fn with_one_stuck(sticks: impl Fn(Option<usize>) -> bool + Sync) -> (bool, Vec<Option<usize>>) {
    let budget = &Budget::default();
    let (triangles, given) = plate(budget, &[LOWER, UPPER]);
    let tries = std::sync::Mutex::new(Vec::new());
    let slide: Slide<'_> = &|budget, scratch, strip, rounds| {
        if strip.ends.unwrap()[0].point(&triangles)[1] == 2.0 {
            tries.lock().unwrap().push(rounds);
        } else if sticks(rounds) {
            return Ok(0);
        }
        scratch.slider.slide(budget, &triangles, |_| false, strip, rounds.unwrap_or(usize::MAX))
    };
    let (_, lanes, is_finished) = slide_all(budget, &triangles, &given, 0, slide).unwrap();
    assert_eq!(lanes.crossings, 0);
    (is_finished, tries.into_inner().unwrap())
}

#[test]
fn curves_that_gain_a_crossing_start_again_with_plain_rounds() {
    assert_eq!(with_one_stuck(|_| false), (true, [None].into()));
    assert_eq!(with_one_stuck(|rounds| rounds.is_none()), (true, [None, Some(usize::MAX)].into()));
}

#[test]
fn curves_that_gain_a_crossing_in_plain_rounds_stop_short() {
    let (is_finished, tries) = with_one_stuck(|_| true);
    assert!(!is_finished && tries.len() > 2, "{tries:?}");
}

#[test]
fn walks_that_need_more_crossings_than_allowed_are_refused() {
    let budget = &Budget::default();
    let (triangles, strips) = plate(budget, &[LOWER, ACROSS]);
    let error = draw::<3>(budget, &triangles, |_| false, &strips, 0, 0.0).map(drop).unwrap_err();
    assert_eq!(error.message(), "the drawing has 0 crossings, but its walks need 1");
}

#[test]
fn every_tolerance_keeps_the_count_and_only_the_tight_ones_give_geodesics() {
    let budget = &Budget::default();
    let (triangles, given) = plate(budget, &[LOWER, ACROSS, UPPER]);
    let slide: Slide<'_> = &|budget, scratch, strip, _| {
        scratch.slider.slide(budget, &triangles, |_| false, strip, usize::MAX)
    };
    let (strips, _) = move_part(budget, &triangles, (&given, 0..3), slide, None).unwrap();
    let draw_with = |tolerances: &[[f64; 2]]| {
        let mut lanes = StrandOrder::default();
        lanes.lay(budget, &triangles, &strips).unwrap();
        draw_laid::<3>(budget, (&triangles, &|_| false), &strips, lanes, 0.0, tolerances)
            .map(|it| it.0)
    };
    for first in 0..TOLERANCES.len() {
        let drawn = draw_with(&TOLERANCES[first..]).unwrap();
        assert_eq!(drawn.crossing_points(&mut Workspace::new()).unwrap().len(), 2);
        assert_eq!(drawn.is_geodesic(), first < 4);
        assert!(is_straight(&drawn) || !drawn.is_geodesic());
    }
    assert!(draw_with(&[]).unwrap_err().message().contains("could not be put in an order"));
}
