//! A Rust user of release 0.1.0, which names all that was public. Never edit it to suit a change.

use std::{
    fmt::{Debug, Display},
    hash::Hash,
    iter::FusedIterator,
    panic::{RefUnwindSafe, UnwindSafe},
};

use multicurve_core::{
    Classification, Component, Crossing, Crossings, CurveList, Curves, Direction, Drawing,
    EdgePoint, Error, ErrorKind, MeshOptions, Notice, NoticeKind, Punctures, Surface, Workspace,
    limits,
};

type Make<A, B> = fn(&mut Workspace, A, B) -> Result<Surface, Error>;
type Ask<A, Out> = fn(&Surface, &mut Workspace, A) -> Result<Out, Error>;
type Ask2<A, B, Out> = fn(&Surface, &mut Workspace, A, B) -> Result<Out, Error>;

/// Each function has its exact type. The lifetimes say what each result may outlive.
fn signatures<'a>(_: &'a ()) {
    let _: Make<&[u32], &[u32]> = Surface::from_half_edges;
    let _: Make<u32, u32> = Surface::standard;
    let _: fn(&mut Workspace, &str) -> Result<Surface, Error> = Surface::from_polygon;
    let _: fn(&mut Workspace, &str) -> Result<Surface, Error> = Surface::from_rotation;
    let _: fn(&mut Workspace, &[u32], &[usize], MeshOptions) -> Result<Surface, Error> =
        Surface::from_faces;
    let _: Ask<Punctures<'_>, Surface> = Surface::dual;
    let _: fn(&Surface) -> &[Component] = Surface::components;
    let _: fn(&Surface) -> &[Notice] = Surface::notices;
    let _: [fn(&Surface) -> &[u32]; 2] = [Surface::next, Surface::holes];
    let _: [fn(&Surface, u32) -> Option<u32>; 2] = [Surface::origin, Surface::left_face];
    let _: fn(&Surface) -> usize = Surface::homology_rank;
    let _: fn(&Surface, &mut Workspace) -> Result<CurveList, Error> = Surface::homology_basis;
    let _: Ask<&[&str], CurveList> = Surface::curves_from_words;
    let _: Ask<&[String], CurveList> = Surface::curves_from_words;
    let _: Ask<&[u32], String> = Surface::spell;
    let _: Ask<&[u32], Classification> = Surface::classify;
    let _: Ask<&[u32], bool> = Surface::is_contractible;
    let _: Ask<&[u32], (Vec<u32>, u64)> = Surface::primitive_root;
    let _: Ask<&[u32], Vec<i64>> = Surface::homology_class;
    let _: Ask2<&[u32], &[u32], bool> = Surface::are_freely_homotopic;
    let _: Ask2<&[u32], &[u32], bool> = Surface::are_homotopic_paths;
    let _: Ask2<&[u32], Direction, Vec<u32>> = Surface::canonical_key;
    let _: Ask<&Drawing, Vec<EdgePoint>> = Surface::edge_points;
    let _: Ask2<&Drawing, Option<Curves<'_>>, String> = Surface::picture;
    let _: for<'b> fn(&'b Surface, &mut Workspace, &'b Drawing) -> Result<Crossings<'b>, Error> =
        Surface::crossings;
    let _: Ask<Curves<'_>, CurveList> = Surface::curves_from_vertices;
    let _: Ask<Curves<'_>, CurveList> = Surface::curves_from_faces;
    let _: Ask<Curves<'_>, CurveList> = Surface::curves_from_edges;
    let _: Ask<Curves<'_>, CurveList> = Surface::vertex_loops;
    let _: Ask2<Curves<'_>, Option<&[u32]>, CurveList> = Surface::curves_from_waypoints;
    let _: Ask<Curves<'_>, bool> = Surface::fills;
    let _: Ask<Curves<'_>, u64> = Surface::intersection_number;
    let _: Ask<Curves<'_>, Vec<u64>> = Surface::intersection_matrix;
    let _: Ask2<Curves<'_>, Curves<'_>, u64> = Surface::intersection_number_between;
    let _: Ask2<Curves<'_>, Curves<'_>, i64> = Surface::algebraic_intersection_number;
    let _: Ask<Curves<'_>, Drawing> = Surface::minimal_position;
    let _: Ask<Curves<'_>, Drawing> = Surface::short_minimal_position;
    let _: Ask<Curves<'_>, Drawing> = Surface::best_lanes;
    let _: Ask2<Curves<'_>, &[u32], Drawing> = Surface::weighted_short_minimal_position;
    let _: Ask2<Curves<'_>, &[u32], Drawing> = Surface::drawing;

    let _: fn() -> Workspace = Workspace::new;
    let _: fn(&mut Workspace, Option<usize>) = Workspace::set_memory_limit;
    let _: fn(&mut Workspace, Option<Box<dyn Fn() -> bool + Send>>) = Workspace::set_cancel;
    let _: fn(&'a [u32], &'a [usize]) -> Result<Curves<'a>, Error> = Curves::new;
    let _: fn(&'a [u32]) -> Curves<'a> = Curves::single;
    let _: fn(Curves<'a>) -> usize = Curves::len;
    let _: fn(Curves<'a>) -> bool = Curves::is_empty;
    let _: fn(Curves<'a>) -> &'a [u32] = Curves::steps;
    let _: fn() -> CurveList = CurveList::new;
    let _: fn(Vec<Vec<u32>>) -> Result<CurveList, Error> = CurveList::from_walks::<Vec<u32>>;
    let _: fn(&mut CurveList, &[u32]) -> Result<(), Error> = CurveList::push;
    let _: fn(&CurveList) -> Curves<'_> = CurveList::as_curves;
    let _: fn(&CurveList) -> &[usize] = CurveList::offsets;
    let _: fn(&Drawing) -> Curves<'_> = Drawing::curves;
    let _: fn(&Drawing) -> &[usize] = Drawing::offsets;
    let _: fn(&Drawing) -> &[u32] = Drawing::lanes;
    let _: fn(&Drawing) -> u64 = Drawing::crossings;
    let _: fn(&Error) -> ErrorKind = Error::kind;
    let _: fn(&Error) -> &str = Error::message;
    let _: fn(&Notice) -> NoticeKind = Notice::kind;
    let _: fn(&Notice) -> &[u32] = Notice::places;
    let _: fn() -> MeshOptions = MeshOptions::new;
    let _: fn(MeshOptions, u32) -> MeshOptions = MeshOptions::first_number;
    let _: fn(MeshOptions, u32) -> MeshOptions = MeshOptions::vertex_count;

    let _ = |it: Component| -> [u32; 5] { [it.genus, it.holes, it.vertices, it.edges, it.faces] };
    let _ = |it: Classification| -> ([bool; 4], [u64; 2]) {
        ([it.contractible, it.simple, it.peripheral, it.separating], [it.exponent, it.crossings])
    };
    let _ = |it: Crossing| -> (u32, [usize; 2], [usize; 2], [u64; 2], i32) {
        (it.vertex, it.curves, it.steps, it.ranks, it.sign)
    };
    // This record is exhaustive, so it can never gain a field.
    let _ = |[edge, lane, lanes]: [u32; 3]| EdgePoint { edge, lane, lanes };
}

fn walks(curves: Curves<'_>) -> impl ExactSizeIterator<Item = &[u32]> + Clone + Send + Sync {
    curves.iter()
}

fn covariant<'short, 'long: 'short>(
    all: (Curves<'long>, Punctures<'long>, Crossings<'long>),
) -> (Curves<'short>, Punctures<'short>, Crossings<'short>) {
    all
}

macro_rules! implement {
    ([$($type:ty),*]: $($bounds:tt)*) => {{
        fn check<T: Debug + Send + Unpin + $($bounds)*>() {}
        $(check::<$type>();)*
    }};
}

fn traits() {
    implement!([Workspace]: Default);
    implement!([Surface, Crossings<'_>, Curves<'_>, Punctures<'_>, CurveList, Drawing, Error,
                Notice, MeshOptions]: Sync + UnwindSafe + RefUnwindSafe);
    implement!([Crossings<'_>]: FusedIterator<Item = Crossing>);
    implement!([Curves<'_>]: Copy);
    implement!([Classification, Component, Crossing]: Copy + Eq + Sync);
    implement!([Direction, EdgePoint, ErrorKind, NoticeKind]: Copy + Eq + Hash + Sync);
    implement!([MeshOptions, Punctures<'_>]: Copy + Eq + Default);
    implement!([CurveList]: Clone + Eq + Hash + Default);
    implement!([Drawing]: Clone + Eq);
    implement!([Notice]: Clone + Eq + Display);
    implement!([Error]: Clone + Eq + std::error::Error);
}

#[test]
fn casts_keep_their_numbers() {
    use ErrorKind::*;
    #[rustfmt::skip]
    let kinds = [
        InvalidArgument, OutOfMemory, MemoryLimit, Cancelled, TooLarge, NotPermutation, OutOfRange,
        BadOffsets, BrokenWalk, OpenWalk, Spur, BadLanes, BadWord, NonOrientable, NonManifold,
        DegenerateFace,
    ];
    assert_eq!(kinds.map(|kind| kind as usize), std::array::from_fn(|index| index));
    assert_eq!([Direction::Directed as u8, Direction::Undirected as u8], [0, 1]);
    assert_eq!([NoticeKind::WindingRepaired as u8, NoticeKind::PinchSplit as u8], [0, 1]);
}

const _: () = {
    use limits::*;
    assert!(MAX_HALF_EDGES >= 1usize << 29 && MAX_STEPS >= 1usize << 29);
    assert!(MAX_CURVES >= 1usize << 29 && MAX_MATRIX_CURVES >= 1usize << 14);
    assert!(MAX_WORD_STEPS >= 1usize << 27 && MAX_WORD_NESTING >= 1000usize);
    assert!(MAX_PICTURE_PARTS >= 1usize << 12 && MAX_PICTURE_CROSSINGS >= 1usize << 16);
};

/// A function pointer still fits a function that has become generic. These calls would not: each
/// argument takes its type from the signature, by inference or by coercion.
#[test]
fn arguments_take_their_types_from_the_signatures() -> Result<(), Error> {
    let w = &mut Workspace::default();
    let torus = Surface::from_polygon(w, "abAB".as_ref())?;
    let none = || Curves::single(Default::default());
    assert_eq!(Surface::from_half_edges(w, torus.next(), Default::default())?.next(), [2, 3, 1, 0]);
    assert_eq!(Surface::from_rotation(w, "abAB".as_ref())?.homology_rank(), 2);
    assert_eq!(torus.intersection_number(w, opaque(none()))?, 0);
    assert_eq!(torus.intersection_matrix(w, opaque(none()))?, [0]);
    assert_eq!(torus.intersection_number_between(w, opaque(none()), opaque(none()))?, 0);
    assert_eq!(torus.algebraic_intersection_number(w, opaque(none()), opaque(none()))?, 0);
    assert!(!torus.fills(w, opaque(none()))?);
    let drawings = [
        torus.minimal_position(w, opaque(none()))?,
        torus.short_minimal_position(w, opaque(none()))?,
        torus.weighted_short_minimal_position(w, opaque(none()), &[1, 1])?,
        torus.best_lanes(w, opaque(none()))?,
        torus.drawing(w, opaque(none()), Default::default())?,
    ];
    assert!(drawings.iter().all(|it| it.offsets() == [0, 0] && it.lanes().is_empty()));
    assert!(torus.picture(w, &drawings[0], None)?.contains("</svg>"));
    assert!(torus.classify(w, Default::default())?.contractible);
    assert!(torus.is_contractible(w, Default::default())?);
    assert!(torus.are_freely_homotopic(w, Default::default(), Default::default())?);
    assert_eq!(torus.primitive_root(w, Default::default())?, (vec![], 0));
    assert_eq!(torus.homology_class(w, Default::default())?, [0, 0]);

    let disc = Surface::from_faces(w, &[0, 1, 2], &[0, 3], Default::default())?;
    let rim = disc.curves_from_waypoints(w, opaque(Curves::single(&[0, 1, 2])), None)?;
    assert_eq!(disc.vertex_loops(w, opaque(rim.as_curves()))?.as_curves().steps(), [0, 1, 2]);
    assert_eq!(disc.dual(w, Default::default())?.components()[0].holes, 1);
    for punctures in [Punctures::None, Punctures::All, Punctures::At(&[0])] {
        assert_eq!(disc.dual(w, punctures)?.components()[0].genus, 0);
    }
    assert_eq!(torus.curves_from_words(w, &["x"]).unwrap_err().kind(), ErrorKind::BadWord);
    Ok(())
}

/// Curves, in a type that only the callee's signature can settle.
fn opaque<'a, T: From<Curves<'a>>>(curves: Curves<'a>) -> T {
    curves.into()
}
