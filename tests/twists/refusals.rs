//! Bad input, limits, lack of memory and cancelling.

use std::fmt::Debug;

use multicurve::{
    Curves, Error, ErrorKind, ErrorKind::*, IdealTriangulation, Integer, Surface, Workspace, limits,
};

use crate::integers;

#[track_caller]
fn refused<T: Debug>(result: Result<T, Error>, kind: ErrorKind, words: &str) {
    let error = result.unwrap_err();
    assert!(error.kind() == kind && error.message().contains(words), "{error:?}");
}

fn standard(genus: u32, holes: u32) -> (Surface, Result<IdealTriangulation, Error>) {
    let surface = Surface::standard(&mut Workspace::new(), genus, holes).unwrap();
    let triangulation = IdealTriangulation::new(&mut Workspace::new(), &surface);
    (surface, triangulation)
}

#[test]
fn bad_surfaces_and_coordinates_are_named() {
    let workspace = &mut Workspace::new();
    refused(standard(2, 0).1, InvalidArgument, "the surface is closed");
    refused(standard(2, 0).1, InvalidArgument, "add a hole, which changes the answers");
    refused(standard(0, 2).1, InvalidArgument, "three holes");
    refused(
        IdealTriangulation::from_half_edges(workspace, &[2, 3, 1, 0]),
        InvalidArgument,
        "half-edge 0 has 4 sides",
    );
    refused(IdealTriangulation::from_half_edges(workspace, &[]), InvalidArgument, "0 components");

    let torus = IdealTriangulation::from_half_edges(workspace, &[2, 3, 4, 5, 0, 1]).unwrap();
    for (coordinates, words) in [
        (&[1, 1][..], "multicurve 1 has 2 normal coordinates"),
        (
            &[1, 1, 1],
            "multicurve 1, triangle of edges 0, 1 and 2: the three coordinates have an odd",
        ),
        (&[1, 4, 1], "triangle of edges 1, 2 and 0: the coordinate of edge 1 is more"),
        (&[1, 0, -1], "triangle of edges 2, 0 and 1: the coordinate of edge 2 is negative"),
    ] {
        let result =
            torus.intersection_matrix(workspace, &[integers(&[0; 3]), integers(coordinates)]);
        assert_eq!(result.as_ref().unwrap_err().place().curve, Some(1));
        refused(result, InvalidArgument, words);
    }
    refused(
        torus.dynnikov_from_coordinates(workspace, &integers(&[0; 3])),
        InvalidArgument,
        "disc",
    );
    let crossing = Curves::new(&[0, 2], &[0, 1, 2]).unwrap();
    refused(
        standard(1, 1).1.unwrap().coordinates_from_curves(workspace, crossing),
        InvalidArgument,
        "these is 1",
    );
    refused("12x".parse::<Integer>(), InvalidArgument, "character 3");
    refused("-".parse::<Integer>(), InvalidArgument, "one digit");
}

#[test]
fn bad_words_and_axes_are_named() {
    let (workspace, curve, none) = (&mut Workspace::new(), Curves::single(&[0]), Curves::default());
    let (surface, _) = standard(2, 3);
    for (word, kind, words) in [
        (
            "a1 a3",
            BadWord,
            "character 4: there is no twist \"a3\"; the names here are a1 to a2, b1 to b2, c1 to c3, d1, e1 to e2, s1 to s2",
        ),
        ("1 0", BadWord, "no twist \"0\""),
        ("a", BadWord, "no twist"),
        ("t0", BadWord, "no twist"),
        ("a1 (b1", BadWord, "character 4: this bracket is not closed"),
        ("a1)", BadWord, "closes none"),
        ("a1 | b1", BadWord, "expected the name"),
        ("a1^99999999999999999999", TooLarge, "below 2^63"),
        ("(a1^4294967296)^-4294967296", TooLarge, "below 2^63"),
        ("((a1 b1)^9999)^9999", TooLarge, "letters"),
        (&"(".repeat(1001), TooLarge, "nest"),
    ] {
        refused(surface.apply(workspace, curve, word, none), kind, words);
    }
    refused(surface.twist(workspace, curve, &[0, 0], 1), InvalidArgument, "along is not simple");
    refused(surface.twist(workspace, curve, &[99], 1), OutOfRange, "along, step 0");
    refused(
        surface.apply(workspace, curve, "", Curves::single(&[0, 0])),
        InvalidArgument,
        "twist curve 0",
    );
    let other = Surface::from_polygon(workspace, "abcABC").unwrap();
    refused(other.apply(workspace, none, "a", none), BadWord, "only the standard surfaces");
}

/// The small limit on memory shows that nothing large is built first.
#[test]
fn what_is_beyond_a_limit_is_refused_before_it_is_built() {
    let (workspace, curve, none) = (&mut Workspace::new(), Curves::single(&[0]), Curves::default());
    workspace.set_memory_limit(Some(100 << 20));
    for holes in [0, 1] {
        let (surface, _) = standard(2, holes);
        for power in [limits::MAX_STEPS as i64, i64::MIN] {
            refused(surface.twist(workspace, curve, &[2], power), TooLarge, "normal coordinates");
        }
        refused(
            surface.apply(workspace, curve, "(a1 B1)^50", none),
            TooLarge,
            "normal coordinates",
        );
    }

    let torus = standard(1, 1).1.unwrap();
    let [a, b] = [[1, 0, 1], [0, 1, 1]].map(|curve| integers(&curve));
    let long = torus.twist(workspace, &a, &b, &Integer::from(1 << 30)).unwrap();
    refused(torus.curves_from_coordinates(workspace, &long), TooLarge, "steps");
    let limbs = vec![u64::MAX; limits::MAX_BITS / 64 + 1];
    refused(Integer::from_limbs(false, &limbs), TooLarge, "bits");
    refused(Integer::from_decimal(workspace, &"9".repeat(limits::MAX_BITS / 3)), TooLarge, "bits");
    let power = Integer::from_limbs(true, &limbs[1..]).unwrap();
    refused(torus.twist(workspace, &integers(&[9, 0, 9]), &b, &power), TooLarge, "bits");
}

type Call<'a> = Box<dyn Fn(&mut Workspace) -> Result<String, Error> + 'a>;

/// Every call, on curves that `small` and `large` rounds of a braid have stretched.
fn with_every_call(small: usize, large: usize, check: impl Fn(Call<'_>)) {
    let (workspace, none) = (&mut Workspace::new(), Curves::default());
    let disc = Surface::disc(workspace, 4).unwrap();
    let ideal = IdealTriangulation::new(workspace, &disc).unwrap();
    let words = [small, large].map(|rounds| format!("(1 -2 3)^{rounds}"));
    let given =
        Curves::single(&[2, 4]).with_arcs(Curves::single(&[0, 2, 5]), multicurve::Ends::Fixed);
    let walks = disc.apply(workspace, given, &words[0], none).unwrap();
    let first = ideal.coordinates_from_curves(workspace, Curves::single(&[2, 4])).unwrap();
    let [short, long] =
        words.each_ref().map(|word| ideal.apply(workspace, &first, word, none).unwrap());
    let power = Integer::from_limbs(false, &vec![7; large / 4]).unwrap();
    let text = power.to_string();
    macro_rules! check_each {
        ($workspace:ident: $($call:expr;)*) => {$(
            check(Box::new(|$workspace| $call.map(|answer| format!("{answer:?}"))));
        )*};
    }
    check_each! { it:
        disc.apply(it, given, &words[0], none);
        disc.twist(it, walks.as_curves(), &[0, 2], 3);
        ideal.coordinates_from_curves(it, walks.curves.as_curves());
        ideal.curves_from_coordinates(it, &short);
        ideal.intersection_number_with(it, &long, walks.as_curves());
        ideal.intersection_number_between(it, &long, &long);
        ideal.intersection_matrix(it, &[&long, &short, &long]);
        ideal.components(it, &long);
        ideal.twist(it, &long, &first, &power);
        ideal.apply(it, &first, &words[1], none);
        ideal.are_same_mapping_class(it, &words[1], &words[1], none);
        Integer::from_decimal(it, &text);
        power.to_decimal(it);
    }
}

#[test]
fn every_call_keeps_to_a_memory_limit() {
    with_every_call(2, 60, |call| {
        let (expected, workspace) = (call(&mut Workspace::new()).unwrap(), &mut Workspace::new());
        let fits = (0..).position(|steps| {
            workspace.set_memory_limit(Some(64 * steps));
            call(workspace).inspect_err(|error| assert_eq!(error.kind(), MemoryLimit)).is_ok()
        });
        assert!(fits > Some(0) && call(workspace).unwrap() == expected);
    });
}

#[test]
fn every_long_call_can_be_cancelled() {
    with_every_call(9, 4000, |call| {
        let workspace = &mut Workspace::new();
        workspace.set_cancel(Some(Box::new(|| true)));
        refused(call(workspace).map(drop), Cancelled, "cancelled");
    });
}

#[test]
fn a_long_word_needs_no_more_memory_than_its_curves() {
    let (workspace, curve) = (&mut Workspace::new(), Curves::single(&[0, 2, 4]));
    let (surface, _) = standard(2, 2);
    workspace.set_memory_limit(Some(100_000));
    let image = surface.apply(workspace, curve, "(a1 s1 A1 S1)^500", Curves::default()).unwrap();
    assert_eq!(crate::classes(&surface, image.as_curves()), crate::classes(&surface, curve));
}

/// Applies a braid to a curve in coordinates. The work is counted in polls, up to a bound.
fn braid(
    strands: u32,
    word: &str,
    most_polls: usize,
) -> (Vec<Integer>, Result<Vec<Integer>, Error>) {
    let workspace = &mut Workspace::new();
    let disc = Surface::disc(workspace, strands).unwrap();
    let walk = disc.curves_from_words(workspace, &["c2 c3"]).unwrap();
    let disc = IdealTriangulation::new(workspace, &disc).unwrap();
    let curve = disc.coordinates_from_curves(workspace, walk.as_curves()).unwrap();
    let polls = std::cell::Cell::new(0);
    workspace.set_cancel(Some(Box::new(move || polls.replace(polls.get() + 1) > most_polls)));
    let image = disc.apply(workspace, &curve, word, Curves::default());
    (curve, image)
}

#[test]
fn a_braid_that_must_pass_the_limit_of_bits_is_refused_long_before_it_does() {
    // Each pair of letters adds 120 bits.
    let word = "(s1^1000000000000000001 S2^1000000000000000001)^50000";
    refused(braid(3, word, 20_000).1, TooLarge, "would grow beyond");
}

#[test]
fn growth_that_cancels_is_not_taken_for_growth_beyond_the_limit() {
    // With rounded weights, each of the 140 rounds would seem to add 70,000 bits.
    let there = "(s1^1000000000000000001 S2^1000000000000000001)^300";
    let (curve, image) = braid(3, &format!("({there} ({there})^-1)^140"), usize::MAX);
    assert_eq!(image.unwrap(), curve);
}

#[test]
fn growth_on_a_closed_surface_is_refused_before_it_takes_the_memory() {
    let workspace = &mut Workspace::new();
    let surface = Surface::standard(workspace, 2, 0).unwrap();
    // Each letter adds some 60 bits. A curve near the limit would take megabytes.
    let word = format!("(a1^{0} B1^{0} d1^{0} B2^{0})^{{}}", 1_u64 << 62);
    let [short, long] = [100, 50_000].map(|power| {
        let word = word.replace("{}", &power.to_string());
        surface.mapping_class(workspace, &word, Curves::default()).unwrap()
    });
    workspace.set_memory_limit(Some(1 << 21));
    assert!(short.intersection_number(workspace, &[0], &[0]).unwrap().bits() > 10_000);
    refused(long.intersection_number(workspace, &[0], &[0]), TooLarge, "bits");
}
