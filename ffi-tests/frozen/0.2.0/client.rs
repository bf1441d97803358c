//! A Rust user of release 0.2.0, which names what was added since 0.1.0. Never edit it to suit a
//! change.

use std::{
    fmt::{Debug, Display},
    hash::Hash,
    panic::{RefUnwindSafe, UnwindSafe},
    str::FromStr,
};

use multicurve_core::{
    ArcClassification, CensusClass, CensusClasses, CensusOptions, Classification, CrossingPoint,
    CurveList, Curves, CutMesh, CycleKind, Direction, Drawing, Ends, Error, ErrorKind,
    IdealTriangulation as Ideal, Integer, Mesh, MeshOptions, NormalComponent, NoticeKind,
    ParallelFor, Place, Plane, PlaneTraced, Polyline, Polylines, Route, SparseMatrix, Surface,
    Task, TraceOptions, Traced, Twisted, Workspace, limits,
};

type Steps<'a> = &'a [u32];
type Weights<'a> = Option<&'a [u32]>;
type Big<'a> = &'a [Integer];
type Line<'a> = &'a [[f64; 2]];
type Found = Option<Vec<u32>>;

/// Each function has its exact type. The lifetimes say what each result may outlive.
fn signatures<'a>(_: &'a ()) {
    // Methods that take a workspace and then these arguments, and can fail.
    macro_rules! queries {
        ($type:ty: $($name:ident($($argument:ty),*) -> $answer:ty;)*) => {
            $(let _: fn(&'a $type, &mut Workspace, $($argument),*) -> Result<$answer, Error> =
                <$type>::$name;)*
        };
    }

    queries! { Surface:
        pin(Steps<'_>) -> Surface;
        paths_from_words(&[&'a str]) -> CurveList;
        arcs_from_words(&[String]) -> CurveList;
        spell_arc(Steps<'_>) -> String;
        classify_arc(Steps<'_>, Ends) -> ArcClassification;
        are_homotopic_arcs(Steps<'_>, Steps<'_>, Ends) -> bool;
        canonical_arc_key(Steps<'_>, Ends, Direction) -> Vec<u32>;
        canonical_path_key(Steps<'_>, Direction) -> Vec<u32>;
        arcs_from_vertices(Curves<'_>) -> CurveList;
        arcs_from_waypoints(Curves<'_>, Weights<'_>) -> CurveList;
        arcs_from_faces(Curves<'_>) -> CurveList;
        arcs_from_edges(Curves<'_>) -> CurveList;
        paths_from_vertices(Curves<'_>) -> CurveList;
        paths_from_faces(Curves<'_>) -> CurveList;
        vertex_paths(Curves<'_>) -> CurveList;
        sparse_intersection_matrix(Curves<'_>) -> SparseMatrix;
        shortest_minimal_position(Curves<'_>, Weights<'_>) -> Drawing;
        shortest_homotopic_paths(Curves<'_>, Weights<'_>) -> CurveList;
        shortest_cycle(CycleKind, Weights<'_>) -> Found;
        shortest_loop(u32, CycleKind, Weights<'_>) -> Found;
        shortest_homology_basis(Weights<'_>) -> CurveList;
        edge_width() -> Option<usize>;
        face_width() -> Option<usize>;
        shortest_noose() -> Found;
        seams(Steps<'_>, Weights<'_>) -> CurveList;
        cut(Curves<'_>, Option<Curves<'_>>) -> CutMesh;
        self_intersection_numbers(Curves<'_>) -> Vec<u64>;
        intersection_numbers_of_pairs(Curves<'_>, Curves<'_>) -> Vec<u64>;
        intersection_numbers_against(Curves<'_>, Curves<'_>) -> Vec<u64>;
        classifications(Curves<'_>) -> Vec<Classification>;
        canonical_keys(Curves<'_>, Direction) -> CurveList;
        census(usize, CensusOptions) -> Vec<u64>;
        census_classes(usize, CensusOptions) -> CensusClasses<'a>;
        twist(Curves<'_>, Steps<'_>, i64) -> Twisted;
        apply(Curves<'_>, &str, Curves<'_>) -> Twisted;
    }
    queries! { Ideal:
        coordinates_from_curves(Curves<'_>) -> Vec<Integer>;
        curves_from_coordinates(Big<'_>) -> CurveList;
        coordinates_from_dynnikov(Big<'_>) -> Vec<Integer>;
        dynnikov_from_coordinates(Big<'_>) -> Vec<Integer>;
        intersection_number_between(Big<'_>, Big<'_>) -> Integer;
        intersection_number_with(Big<'_>, Curves<'_>) -> Integer;
        intersection_matrix(&[Vec<Integer>]) -> Vec<Integer>;
        components(Big<'_>) -> Vec<NormalComponent>;
        twist(Big<'_>, Big<'_>, &Integer) -> Vec<Integer>;
        apply(Big<'_>, &str, Curves<'_>) -> Vec<Integer>;
        are_same_mapping_class(&str, &str, Curves<'_>) -> bool;
    }
    queries! { Mesh:
        lengths_on(&Surface) -> Vec<f64>;
        weights_on(&Surface) -> Vec<u32>;
        trace(&[Route<'_>], &[Route<'_>], TraceOptions<'_>) -> Traced<'a>;
        straighten(&Surface, &Drawing, Option<f64>) -> Polylines;
        polylines(&Surface, &Drawing) -> Polylines;
        straighten_paths(&[Route<'_>], TraceOptions<'_>) -> Polylines;
        viewer(&Polylines, Option<&Polylines>) -> String;
        picture(&Polylines, Option<&Polylines>) -> String;
        shortest_cycle(CycleKind) -> Found;
        shortest_loop(u32, CycleKind) -> Found;
        shortest_homology_basis() -> CurveList;
        shortest_homotopic_paths(Curves<'_>) -> CurveList;
        seams(Steps<'_>) -> CurveList;
    }
    queries! { Traced<'a>:
        short_minimal_position() -> Drawing;
        shortest_minimal_position() -> Drawing;
        untangle(Option<f64>) -> Polylines;
    }
    queries! { Plane:
        trace(&[Line<'_>], &[Line<'_>], Ends) -> PlaneTraced<'a>;
        straighten(&Drawing, Option<f64>) -> Polylines<2>;
        straighten_paths(&[Line<'_>]) -> Polylines<2>;
        canonical_path_key(Line<'_>, Direction) -> Vec<u32>;
    }
    queries! { PlaneTraced<'a>:
        untangle(Option<f64>) -> Polylines<2>;
        picture(&Polylines<2>, bool) -> String;
    }
    queries! { Polylines<2>: crossing_points() -> Vec<CrossingPoint<2>>; }
    queries! { Integer: to_decimal() -> String; }

    type Made<T> = Result<T, Error>;
    let _: fn(&mut Workspace, &[u32], &[u32], &[u32]) -> Made<Surface> =
        Surface::from_half_edges_with_pins;
    let _: fn(&mut Workspace, &[u32], &[usize], &[u32], MeshOptions) -> Made<Surface> =
        Surface::from_welded_faces;
    let _: fn(&mut Workspace, u32) -> Made<Surface> = Surface::disc;
    let _: fn(&mut Workspace, &Surface) -> Made<Ideal> = Ideal::new;
    let _: fn(&mut Workspace, &[u32]) -> Made<Ideal> = Ideal::from_half_edges;
    let _: fn(&mut Workspace, &str) -> Made<Integer> = Integer::from_decimal;
    let _: fn(bool, &[u64]) -> Made<Integer> = Integer::from_limbs;
    let _: fn(&mut Workspace, &[[f64; 3]], &[u32], &[usize], MeshOptions) -> Made<Mesh> = Mesh::new;
    let _: fn(&mut Workspace, &[[f64; 3]], &[u32], &[usize], &[u32], MeshOptions) -> Made<Mesh> =
        Mesh::welded;
    let _: fn(&mut Workspace, Line<'_>, &[Line<'_>]) -> Made<Plane> = Plane::new;
    let _: fn(&mut Workspace, usize, Option<ParallelFor>) = Workspace::set_parallel_for;
    let _: fn(Curves<'a>, Curves<'a>, Ends) -> Curves<'a> = Curves::with_arcs;
    let _: fn(Curves<'a>) -> Curves<'a> = Curves::arcs;
    let _: fn(Curves<'a>) -> Ends = Curves::ends;
    let _: fn(&Mesh, &[u32]) -> f64 = Mesh::length;
    let _: [fn(MeshOptions, bool) -> MeshOptions; 2] = [MeshOptions::clean, MeshOptions::repair];

    let _ = |it: &'a Surface| -> (Option<u32>, &'a [u32]) { (it.genus(), it.pins()) };
    let _ = |it: &'a Drawing| -> (Curves<'a>, &'a [usize], &'a [u32]) {
        (it.arcs(), it.arc_offsets(), it.arc_lanes())
    };
    let _ = |it: &'a CutMesh| -> (Curves<'a>, &'a [usize], [&'a [u32]; 2]) {
        (it.faces(), it.offsets(), [it.old_faces(), it.old_vertices()])
    };
    let _ = |it: &'a Twisted| -> ([&'a CurveList; 2], Ends, Curves<'a>) {
        ([&it.curves, &it.arcs], it.ends, it.as_curves())
    };
    let _ = |it: &'a Ideal| -> (&'a [u32], usize) { (it.next(), it.edges()) };
    let _ = |it: &'a Integer| -> (&'a [u64], bool, u64, Option<u64>) {
        (it.limbs(), it.is_negative(), it.bits(), it.to_u64())
    };
    let _ = |it: &'a Mesh| -> (&'a Surface, &'a [[f64; 3]], &'a [f64], &'a [u32], f64) {
        (it.surface(), it.points(), it.edge_lengths(), it.weights(), it.default_gap())
    };
    let _ = |it: &Mesh| -> (Vec<[u32; 2]>, Option<([u32; 3], u32)>) {
        (exact(it.edges()), it.triangles().clone().next())
    };
    let _ = |it: &'a Traced<'a>| -> (&'a Mesh, &'a Surface, Curves<'a>, &'a [u32]) {
        (it.mesh(), it.surface(), it.curves(), it.weights())
    };
    let _ = |it: &'a Plane| -> (&'a Surface, Line<'a>, Vec<Line<'a>>, f64) {
        (it.surface(), it.points(), exact(it.polygons()), it.default_gap())
    };
    let _ = |it: &'a PlaneTraced<'a>| -> (&'a Plane, &'a Surface, Curves<'a>) {
        (it.plane(), it.surface(), it.curves())
    };
    let _ = |it: &'a Polylines| -> ([Vec<Polyline<'a>>; 3], Option<Polyline<'a>>, u64) {
        ([exact(it.curves()), exact(it.arcs()), exact(it.iter())], it.get(0), it.crossings())
    };
    let _ = |it: Polyline<'a>| -> (&'a [[f64; 3]], &'a [u32], f64, bool) {
        (it.points, it.faces, it.length, it.closed)
    };
    let _ = |it: CrossingPoint| -> ([f64; 3], [[usize; 2]; 2], i32) {
        (it.point, [it.curves, it.segments], it.sign)
    };
    let _ = |it: ArcClassification| -> (bool, bool, u64) { (it.trivial, it.simple, it.crossings) };
    let _ = |it: CensusClass<'a>| -> (&'a [u32], u64) { (it.curve, it.crossings) };
    let _ = |it: NormalComponent| -> (Vec<Integer>, Integer, bool, bool) {
        (it.normal_coordinates, it.copies, it.peripheral, it.separating)
    };
    let _ = |it: SparseMatrix| -> (Vec<usize>, Vec<u32>, Vec<u64>) {
        (it.offsets, it.columns, it.values)
    };
    let _ = |error: &Error| -> [Option<usize>; 8] {
        let Place { set, curve, arc, step, point, character, face, vertex, .. } = error.place();
        [set, curve, arc, step, point, character, face, vertex]
    };
}

fn exact<T>(items: impl ExactSizeIterator<Item = T> + Clone) -> Vec<T> {
    items.collect()
}

macro_rules! implement {
    ([$($type:ty),*]: $($bounds:tt)*) => {{
        fn check<T: Debug + Send + Unpin + $($bounds)*>() {}
        $(check::<$type>();)*
    }};
}

fn traits() {
    implement!([Mesh, Plane, Ideal, Traced<'_>, PlaneTraced<'_>, Polylines, Polylines<2>, CutMesh,
                Twisted, Integer]: Sync + UnwindSafe + RefUnwindSafe);
    implement!([CensusClasses<'_>]: Sized);
    implement!([ArcClassification, CensusClass<'_>]: Copy + Eq + Sync);
    implement!([CensusOptions, CycleKind, Ends, Place]: Copy + Eq + Hash + Default + Sync);
    implement!([Route<'_>, Polyline<'_>, CrossingPoint]: Copy + PartialEq + Sync);
    implement!([TraceOptions<'_>]: Copy + PartialEq + Default + Sync);
    implement!([Polylines]: Clone + PartialEq + Default);
    implement!([CutMesh, Twisted, NormalComponent]: Clone + Eq);
    implement!([SparseMatrix]: Clone + Eq + Hash);
    implement!([Integer]: Clone + Ord + Hash + Default + Display + FromStr);
    implement!([Integer]: From<i32> + From<u32> + From<i64> + From<u64>);
}

const _: () = {
    use limits::*;
    assert!(MAX_PICTURE_POINTS >= 1usize << 16 && MAX_BITS >= 1usize << 22);
    assert!(MAX_TWIST_LETTERS >= 1usize << 24 && MAX_TWIST_STEPS >= 1usize << 20);
    assert!(MAX_THREADS >= 32usize && MAX_CENSUS_LENGTH >= 1usize << 10);
};

#[test]
fn casts_keep_their_numbers() {
    use NoticeKind::*;
    #[rustfmt::skip]
    let kinds = [
        VertexWelded, CollapsedFaceDropped, CornerDropped, KeyholeKept, DuplicateFaceDropped,
        SheetsParted,
    ];
    assert_eq!(kinds.map(|kind| kind as u8), [2, 3, 4, 5, 6, 7]);
    assert_eq!([ErrorKind::BadEnd as u8, ErrorKind::ThroughPin as u8], [16, 17]);
    assert_eq!([Ends::Slide as u8, Ends::Fixed as u8], [0, 1]);
    assert_eq!([CycleKind::NonContractible as u8, CycleKind::NonSeparating as u8], [0, 1]);
}

#[test]
fn arcs_cycles_batches_and_the_census() -> Result<(), Error> {
    let w = &mut Workspace::new();
    let disc = Surface::from_rotation(w, "abcdef")?;
    let wires = disc.arcs_from_words(w, &["a::d", "b::e", "c::f"])?;
    let fixed = Curves::default().with_arcs(wires.as_curves(), Ends::Fixed);
    assert_eq!(disc.sparse_intersection_matrix(w, fixed)?.entries().next(), Some((0, 1, 1)));
    let drawing = disc.shortest_minimal_position(w, fixed, None)?;
    assert_eq!((drawing.crossings(), drawing.curves().arcs().len()), (3, 0));

    let face = |i: u32| [i, i + 1, i + 3, i, i + 3, i + 2].map(|vertex| vertex % 7);
    let (faces, offsets): (Vec<_>, Vec<_>) =
        ((0..7).flat_map(face).collect(), (0..=42).step_by(3).collect());
    let torus = Surface::from_faces(w, &faces, &offsets, MeshOptions::new().clean(true))?;
    assert_eq!(torus.shortest_cycle(w, Default::default(), None)?.map(|it| it.len()), Some(3));
    let seams = torus.seams(w, &[], None)?;
    assert_eq!(torus.cut(w, seams.as_curves(), None)?.faces().len(), 14);

    let torus = Surface::from_rotation(w, "abAB | holes: all")?;
    let in_turn = |tasks: &mut [Task<'_>]| tasks.iter_mut().for_each(|task| task());
    w.set_parallel_for(2, Some(Box::new(in_turn)));
    let many = torus.curves_from_words(w, &["aab", "aabb"])?;
    assert_eq!(torus.self_intersection_numbers(w, many.as_curves())?, [0, 1]);
    let simple = CensusOptions::new().max_crossings(0).direction(Direction::Undirected);
    assert_eq!(torus.census(w, 5, simple.powers(false))?, [8]);
    assert_eq!(torus.census_classes(w, 5, simple)?.next(w)?.map(|it| it.curve.len()), Some(5));
    Ok(())
}

#[test]
fn twists_and_coordinates() -> Result<(), Error> {
    let w = &mut Workspace::new();
    let (torus, b) = (Surface::standard(w, 1, 0)?, Curves::single(&[2]));
    let twisted = torus.twist(w, b, &[0], 9)?;
    assert_eq!(torus.intersection_number_between(w, twisted.as_curves(), b)?, 9);
    let surface = Surface::disc(w, 3)?;
    let disc = Ideal::new(w, &surface)?;
    let pair = disc.coordinates_from_dynnikov(w, &[0.into(), 1.into()])?;
    let image = disc.apply(w, &pair, "(1 -2)^50", Default::default())?;
    assert_eq!(
        disc.intersection_number_between(w, &pair, &image)?,
        "708449696358523830150".parse()?
    );
    Ok(())
}

#[test]
fn meshes_and_planes() -> Result<(), Error> {
    let w = &mut Workspace::new();
    let points = [[0.0, 0.0, 0.0], [8.0, 0.0, 0.0], [8.0, 6.0, 0.0], [0.0, 6.0, 0.0]];
    let plate = Mesh::new(w, &points, &[0, 1, 2, 0, 2, 3], &[0, 3, 6], Default::default())?;
    let wires = [Route::Vertices(&[1, 2, 3]), Route::Points(&points[..3])];
    let options = TraceOptions::new().ends(Ends::Fixed).tolerance(0.5).pins(&[]);
    let drawn = plate.trace(w, &[], &wires, options)?.untangle(w, Some(0.0))?;
    let wire = drawn.get(0).unwrap();
    let paths = [Route::InFaces(wire.points, wire.faces), Route::Waypoints(&[1, 3])];
    let taut = plate.straighten_paths(w, &paths, Default::default())?;
    assert!(drawn.crossings() == 1 && taut.arcs().all(|it| (it.length - 10.0).abs() < 1e-9));

    let block = [[4.0, -3.0], [10.0, -3.0], [10.0, 3.0], [4.0, 3.0]];
    let plane = Plane::new(w, &[[0.0, 0.0], [14.0, 0.0]], &[&block])?;
    let traced = plane.trace(w, &[], &[&[[0.0, 0.0], [7.0, 9.0], [14.0, 0.0]]], Ends::Slide)?;
    assert!((traced.untangle(w, Some(0.0))?.get(0).unwrap().length - 16.0).abs() < 1e-9);
    Ok(())
}
