//! Bad input gets its own kind of error, and a message that names the place.

use std::fmt::Debug;

use multicurve::{Curves, Error, ErrorKind, Surface, Workspace, limits};
use proptest::prelude::*;

use crate::common::{config, list, map::Map};

#[track_caller]
fn assert_refused<T: Debug>(result: Result<T, Error>, kind: ErrorKind, place: &str) {
    let error = result.unwrap_err();
    assert_eq!(error.kind(), kind, "{error}");
    assert!(error.message().contains(place), "{error}");
}

#[test]
fn bad_maps() {
    let build =
        |next: &[u32], holes: &[u32]| Surface::from_half_edges(&mut Workspace::new(), next, holes);
    assert_refused(build(&[0, 1, 2], &[]), ErrorKind::NotPermutation, "3 entries");
    assert_refused(
        build(&[1, 3, 0, 3], &[]),
        ErrorKind::NotPermutation,
        "next[1] and next[3] are both 3",
    );
    assert_refused(build(&[1, 2], &[]), ErrorKind::OutOfRange, "next[1] is 2");
    assert_refused(build(&[1, 0], &[0, u32::MAX]), ErrorKind::OutOfRange, "holes[1] is 4294967295");
}

#[test]
fn bad_offsets() {
    assert_refused(Curves::new(&[0, 0], &[0, 2, 1]), ErrorKind::BadOffsets, "curve 1");
    assert_refused(Curves::new(&[0, 0], &[0, 3]), ErrorKind::BadOffsets, "offset 3");
    assert_eq!(Curves::new(&[7, 8, 9], &[1, 2]).unwrap().steps(), [8]);
    assert!(Curves::new(&[], &[]).unwrap().is_empty());
}

#[test]
fn bad_walks() {
    // A torus with two vertices: a, b and c all run between them.
    let (surface, workspace) = (Map::polygon("abcABC").surface(), &mut Workspace::new());
    let mut count = |walk: &[u32]| {
        surface.intersection_number(workspace, list(&[vec![0, 2], walk.to_vec()]).as_curves())
    };
    assert_refused(count(&[0, 2, 6]), ErrorKind::OutOfRange, "curve 1, step 2");
    assert_refused(count(&[6]), ErrorKind::OutOfRange, "curve 1, step 0");
    assert_refused(count(&[0, 2, 0, 0]), ErrorKind::BrokenWalk, "curve 1, step 3");
    assert_refused(count(&[0, 2, 4]), ErrorKind::OpenWalk, "curve 1, step 2");
    assert_eq!(count(&[2, 4]), Ok(1));

    let (good, bad) = (Curves::single(&[0, 2]), Curves::single(&[0]));
    assert_refused(
        surface.intersection_number_between(workspace, good, bad),
        ErrorKind::OpenWalk,
        "second set, curve 0",
    );
    assert_refused(
        surface.are_freely_homotopic(workspace, &[0], &[]),
        ErrorKind::OpenWalk,
        "the first curve",
    );
    assert_refused(
        surface.are_homotopic_paths(workspace, &[0], &[0, 0]),
        ErrorKind::BrokenWalk,
        "second path, step 1",
    );
    assert_refused(
        surface.best_lanes(workspace, Curves::single(&[0, 2, 4, 1])),
        ErrorKind::Spur,
        "curve 0, step 0",
    );
}

#[test]
fn bad_lanes() {
    let (surface, workspace) = (Map::polygon("abAB").surface(), &mut Workspace::new());
    let mut draw = |lanes: &[u32]| surface.drawing(workspace, Curves::single(&[0, 2, 0, 1]), lanes);
    assert_refused(draw(&[0, 0, 1]), ErrorKind::BadLanes, "4 steps, but there are 3 lanes");
    assert_refused(
        draw(&[0, 1, 1, 2]),
        ErrorKind::BadLanes,
        "curve 0, step 1: lane 1 is out of range",
    );
    assert_refused(draw(&[0, 0, 0, 2]), ErrorKind::BadLanes, "curve 0, step 2: lane 0 of edge 0");
    assert_refused(draw(&[0, 0, 1, 1]), ErrorKind::BadLanes, "curve 0, step 3: lane 1 of edge 0");
    let two = Curves::new(&[0, 2, 2, 0], &[0, 2, 4]).unwrap();
    let clash = surface.drawing(workspace, two, &[0, 0, 1, 0]);
    assert_refused(clash, ErrorKind::BadLanes, "curve 1, step 1: lane 0 of edge 0");
}

#[test]
fn a_drawing_from_another_surface() {
    let workspace = &mut Workspace::new();
    let drawing =
        Map::polygon("abABcdCD").surface().best_lanes(workspace, Curves::single(&[6])).unwrap();
    assert_refused(
        Map::polygon("abAB").surface().crossings(workspace, &drawing),
        ErrorKind::OutOfRange,
        "different surface",
    );

    // Its walks fit each of these, which differ in the order round the vertex or in their holes.
    let build = |word: &str| Surface::from_polygon(&mut Workspace::new(), word).unwrap();
    let holed = build("abAB | holes: a");
    let drawing = holed.best_lanes(workspace, Curves::single(&[0, 0, 2, 2])).unwrap();
    for other in ["abAB", "aBAb | holes: a", "abABcdCD | holes: a"].map(build) {
        let kind = ErrorKind::InvalidArgument;
        assert_refused(other.crossings(workspace, &drawing), kind, "different surface");
        assert_refused(other.edge_points(workspace, &drawing), kind, "different surface");
        assert_refused(other.picture(workspace, &drawing, None), kind, "different surface");
    }
    let equal = Surface::from_half_edges(workspace, holed.next(), &[3, 1]).unwrap();
    assert_eq!(equal.crossings(workspace, &drawing).unwrap().count(), 1);
}

#[test]
fn a_matrix_that_is_too_large() {
    let offsets = vec![0; limits::MAX_MATRIX_CURVES + 2];
    let (surface, curves) = (Map::polygon("abAB").surface(), Curves::new(&[], &offsets).unwrap());
    assert_refused(
        surface.intersection_matrix(&mut Workspace::new(), curves),
        ErrorKind::TooLarge,
        "16385 curves",
    );
}

#[test]
fn the_empty_map_has_empty_curves() {
    let workspace = &mut Workspace::new();
    let surface = Surface::from_half_edges(workspace, &[], &[]).unwrap();
    assert!(surface.components().is_empty());
    assert_eq!(surface.intersection_matrix(workspace, Curves::single(&[])), Ok(vec![0]));
    assert_eq!(surface.minimal_position(workspace, Curves::single(&[])).unwrap().offsets(), [0, 0]);
    assert_eq!(surface.minimal_position(workspace, list(&[]).as_curves()).unwrap().offsets(), [0]);
}

proptest! {
    #![proptest_config(config(2000))]

    #[test]
    fn exactly_the_permutations_are_maps(next in prop::collection::vec(0..5_u32, 0..6)) {
        let valid = next.len() % 2 == 0 && (0..next.len() as u32).all(|h| next.contains(&h));
        prop_assert_eq!(Surface::from_half_edges(&mut Workspace::new(), &next, &[]).is_ok(), valid);
    }
}

#[test]
fn places_come_as_data() {
    let workspace = &mut Workspace::new();
    let surface = Surface::from_polygon(workspace, "abc").unwrap();
    let (good, bad) = (list(&[vec![0, 2, 4]]), list(&[vec![], vec![0, 2, 0]]));
    let place = surface.intersection_number_between(workspace, good.as_curves(), bad.as_curves());
    let place = place.unwrap_err().place();
    assert_eq!((place.set, place.curve, place.step, place.arc), (Some(1), Some(1), Some(2), None));
    let place = surface.are_homotopic_paths(workspace, &[0], &[0, 9]).unwrap_err().place();
    assert_eq!((place.set, place.curve, place.step), (None, Some(1), Some(1)));
    let place = surface.drawing(workspace, good.as_curves(), &[0, 1, 0]).unwrap_err().place();
    assert_eq!((place.curve, place.step), (Some(0), Some(1)));
    let place = Surface::from_polygon(workspace, "αβ α").unwrap_err().place();
    assert_eq!((place.curve, place.character), (None, Some(3)));
    let place = Surface::from_faces(workspace, &[0, 1, 2, 5, 6, 5], &[0, 3, 6], Default::default());
    let place = place.unwrap_err().place();
    assert_eq!((place.face, place.vertex), (Some(1), Some(5)));
}

#[test]
fn an_unknown_side_is_answered_with_the_known_ones() {
    let workspace = &mut Workspace::new();
    let surface = Surface::from_polygon(workspace, "abABcdCD").unwrap();
    let unknown = surface.curves_from_words(workspace, &["abx"]);
    assert_refused(unknown, ErrorKind::BadWord, "no side \"x\"; its sides are a b c d");
    let unknown = Surface::standard(workspace, 50, 0).unwrap().curves_from_words(workspace, &["a"]);
    assert_refused(unknown, ErrorKind::BadWord, "a1 b1 a2 b2 a3 b3 a4 b4 a5 b5 a6 b6 and 88 more");
}
