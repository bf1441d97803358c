//! Meshes, and curves along and across their edges.

mod common;

use std::collections::{BTreeMap, BTreeSet};

use multicurve::{
    CurveList, Curves, Error, ErrorKind, MeshOptions, NoticeKind, Punctures, Surface, Workspace,
};
use proptest::{prelude::*, sample::Index};

type Faces = Vec<Vec<u32>>;

fn build(faces: &[impl AsRef<[u32]>], options: MeshOptions) -> Result<Surface, Error> {
    let flat = CurveList::from_walks(faces)?;
    Surface::from_faces(&mut Workspace::new(), flat.as_curves().steps(), flat.offsets(), options)
}

fn mesh(faces: &[impl AsRef<[u32]>]) -> Surface {
    build(faces, MeshOptions::new()).unwrap()
}

/// A torus of `side` × `side` squares. Vertex and face `side * y + x` are at (x, y).
fn torus(side: u32) -> Faces {
    let at = |x, y| y % side * side + x % side;
    let square = |x, y| vec![at(x, y), at(x + 1, y), at(x + 1, y + 1), at(x, y + 1)];
    (0..side * side).map(|face| square(face % side, face / side)).collect()
}

fn sides(face: &[u32]) -> impl Iterator<Item = (u32, u32)> {
    face.iter().copied().zip(face.iter().copied().cycle().skip(1))
}

fn ends(surface: &Surface, half_edge: u32) -> (u32, u32) {
    (surface.origin(half_edge).unwrap(), surface.origin(half_edge ^ 1).unwrap())
}

/// The genus and the holes of each component, in order of size.
fn topology(surface: &Surface) -> Vec<(u32, u32)> {
    let mut all: Vec<_> =
        surface.components().iter().map(|part| (part.genus, part.holes)).collect();
    all.sort();
    all
}

fn along(surface: &Surface, vertices: &[u32]) -> Result<CurveList, Error> {
    surface.curves_from_vertices(&mut Workspace::new(), Curves::single(vertices))
}

#[track_caller]
fn assert_refused<T: std::fmt::Debug>(result: Result<T, Error>, kind: ErrorKind, part: &str) {
    let error = result.unwrap_err();
    assert!(error.kind() == kind && error.message().contains(part), "{error:?}");
}

#[test]
fn components_borders_and_huge_vertex_numbers() {
    let mut faces = torus(3);
    faces.push(vec![u32::MAX, 4_000_000_000, 77]);
    let flat = CurveList::from_walks(&faces).unwrap();
    let (indices, workspace) = (flat.as_curves().steps(), &mut Workspace::new());
    workspace.set_memory_limit(Some(1 << 16));
    let surface =
        Surface::from_faces(workspace, indices, flat.offsets(), MeshOptions::new()).unwrap();
    assert_eq!((topology(&surface), surface.notices()), (vec![(0, 1), (1, 0)], &[][..]));
    let curves = along(&surface, &[77, u32::MAX, 4_000_000_000, 77]).unwrap();
    let loops = surface.vertex_loops(workspace, curves.as_curves()).unwrap();
    assert_eq!(loops.as_curves().steps(), [77, u32::MAX, 4_000_000_000]);
    assert_eq!(topology(&mesh(&Faces::new())), []);
}

#[test]
fn repairs_are_reported_in_the_users_numbers() {
    let mut faces = torus(3);
    faces[0].reverse();
    faces[5].reverse();
    faces.push(vec![4, 20, 21]);
    faces.iter_mut().flatten().for_each(|vertex| *vertex += 1);
    let surface = build(&faces, MeshOptions::new().first_number(1)).unwrap();
    let [winding, pinch] = surface.notices() else { panic!("{:?}", surface.notices()) };
    assert_eq!(winding.to_string(), "reversed 2 faces to make the winding consistent: 1, 6");
    assert_eq!((pinch.kind(), pinch.places()), (NoticeKind::PinchSplit, &[5][..]));
    assert_eq!(topology(&surface), [(0, 1), (1, 0)]);

    assert!(along(&surface, &[4, 5, 6]).is_ok() && along(&surface, &[5, 21, 22]).is_ok());
    let changes_sheet = along(&surface, &[5, 6, 4, 5, 21, 22]);
    assert_refused(changes_sheet, ErrorKind::BrokenWalk, "changes sheet at the pinched vertex 5");
    let join =
        |stops| surface.curves_from_waypoints(&mut Workspace::new(), Curves::single(stops), None);
    assert_refused(join(&[1, 5]), ErrorKind::InvalidArgument, "vertex 5 is pinched");
    assert_refused(join(&[1, 21]), ErrorKind::BrokenWalk, "different components");
}

#[test]
fn what_is_no_surface_is_refused_at_its_place() {
    use ErrorKind::*;
    let from_one =
        |faces: &[&[u32]]| build(faces, MeshOptions::new().first_number(1).vertex_count(6));
    let moebius: &[&[u32]] = &[&[1, 2, 4, 3], &[3, 4, 6, 5], &[5, 6, 1, 2]];
    assert_refused(
        from_one(moebius),
        NonOrientable,
        "faces 3 and 2 share the edge between vertices 5 and 6",
    );
    let book: &[&[u32]] = &[&[1, 2, 3], &[2, 1, 4], &[1, 2, 5]];
    assert_refused(
        from_one(book),
        NonManifold,
        "faces 1, 2 and 3 all have the edge between vertices 1 and 2",
    );
    assert_refused(
        from_one(&[&[1, 2, 3], &[4, 5, 4]]),
        DegenerateFace,
        "face 2 has vertex 4 twice",
    );
    assert_refused(from_one(&[&[1, 2]]), DegenerateFace, "face 1 has 2");
    assert_refused(from_one(&[&[0, 1, 2]]), OutOfRange, "counting from 0");
    assert_refused(from_one(&[&[1, 2, 7]]), OutOfRange, "face 1 has vertex 7");
    assert_refused(
        build(&[[1, 2, 3]], MeshOptions::new().vertex_count(3)),
        OutOfRange,
        "count from 1",
    );
    assert_refused(
        build(&[[1, 2, 3]], MeshOptions::new().first_number(u32::MAX)),
        TooLarge,
        "32 bits",
    );
    for offsets in [&[0, 4][..], &[3, 0], &[9]] {
        let result =
            Surface::from_faces(&mut Workspace::new(), &[0, 1, 2], offsets, MeshOptions::new());
        assert_refused(result, BadOffsets, "offset");
    }
}

#[test]
fn a_bad_loop_is_refused_with_its_likely_cause() {
    use ErrorKind::*;
    let surface = mesh(&torus(4));
    assert_refused(
        along(&surface, &[0, 1, 6, 5]),
        BrokenWalk,
        "step 1: vertex 1 is not next to vertex 6",
    );
    assert_refused(along(&surface, &[0, 1, 5]), OpenWalk, "does not close");
    assert_refused(along(&surface, &[1, 2, 3, 4]), BrokenWalk, "1-based on a 0-based mesh");
    assert_refused(along(&surface, &[13, 14, 15, 16]), OutOfRange, "1-based on a 0-based mesh");
    assert!(!along(&surface, &[99, 1]).unwrap_err().message().contains("based"));
    let triangle = build(&[[1, 2, 3]], MeshOptions::new().first_number(1)).unwrap();
    assert_refused(along(&triangle, &[0, 1, 2]), OutOfRange, "0-based on a 1-based mesh");
    assert_refused(along(&mesh(&[[0, 1, 5]]), &[3]), OutOfRange, "vertex 3 is in no face");
    assert_eq!(along(&surface, &[7]).unwrap().offsets(), [0, 0]);
}

#[test]
fn a_bad_curve_across_edges_is_refused() {
    use ErrorKind::*;
    let workspace = &mut Workspace::new();
    let surface = mesh(&torus(4)[..15]);
    let dual = surface.dual(workspace, Punctures::None).unwrap();
    let mut edges = |ends: &[u32]| dual.curves_from_edges(workspace, Curves::single(ends));
    assert_refused(edges(&[0, 4, 1]), InvalidArgument, "an edge takes two");
    assert_refused(edges(&[0, 5]), OutOfRange, "no edge joins vertices 0 and 5");
    assert_refused(edges(&[1, 5, 2, 6, 3, 7, 4, 8]), BrokenWalk, "step 3");
    assert_refused(edges(&[0, 4, 1, 5]), OpenWalk, "does not close");
    assert_refused(edges(&[0, 4]), OpenWalk, "does not close");
    assert_refused(edges(&[12, 15]), BrokenWalk, "on a border");
    let mut faces =
        |on: &Surface, faces: &[u32]| on.curves_from_faces(workspace, Curves::single(faces));
    assert_refused(faces(&dual, &[0, 5, 1]), BrokenWalk, "face 0 is not next to face 5");
    assert_refused(faces(&surface, &[0, 1]), InvalidArgument, "need the dual");
    let pillow = mesh(&[[0, 1, 2], [2, 1, 0]]).dual(&mut Workspace::new(), Punctures::All).unwrap();
    assert_refused(faces(&pillow, &[0, 1]), InvalidArgument, "share several edges");
    assert_refused(surface.dual(workspace, Punctures::At(&[16])), OutOfRange, "no vertex 16");
}

#[test]
fn a_puncture_keeps_a_curve_from_sliding_over_its_vertex() {
    let (surface, workspace) = (mesh(&torus(4)), &mut Workspace::new());
    let thrice_round_vertex_5 = [0, 1, 5, 4].repeat(3);
    for (punctures, holes, crossings) in [
        (Punctures::None, 0, 0),
        (Punctures::At(&[6, 6]), 1, 0),
        (Punctures::At(&[5]), 1, 2),
        (Punctures::All, 16, 2),
    ] {
        let dual = surface.dual(workspace, punctures).unwrap();
        let curves =
            dual.curves_from_faces(workspace, Curves::single(&thrice_round_vertex_5)).unwrap();
        assert_eq!(dual.intersection_number(workspace, curves.as_curves()), Ok(crossings));
        assert_eq!(topology(&dual), [(1, holes)]);
    }
}

/// Each step between the two hubs must not cost by their degree.
#[test]
fn two_neighbours_of_huge_degree() {
    const RIM: u32 = 200_000;
    let mut faces = vec![[0, 1, 2], [1, 0, RIM + 2]];
    faces.extend((2..RIM + 1).flat_map(|at| [[0, at, at + 1], [1, RIM + at, RIM + at + 1]]));
    let surface = mesh(&faces);
    assert_eq!(topology(&surface), [(0, 1)]);
    let curves = along(&surface, &[0, 1, 2].repeat(RIM as usize)).unwrap();
    assert!(curves.as_curves().steps().chunks(3).all(|turn| turn == [0, 2, 4]));
}

/// Some of the squares of a torus, which leaves borders, pinches and islands.
fn worn_torus() -> impl Strategy<Value = Faces> {
    prop::sample::subsequence(torus(5), 12..=25).prop_shuffle()
}

/// A closed walk that wanders through `moves` until it meets itself, in a graph of (from, to) pairs.
fn wander(graph: &[(u32, u32)], moves: &[Index]) -> Vec<u32> {
    let mut path = vec![moves[0].get(graph).0];
    for choice in moves {
        let at = path[path.len() - 1];
        let exits: Vec<_> = graph.iter().filter(|edge| edge.0 == at).collect();
        path.push(choice.get(&exits).1);
    }
    let again = |start: usize| (start..path.len()).rfind(|&end| path[end] == path[start]).unwrap();
    let start = (0..path.len()).max_by_key(|&start| again(start) - start).unwrap();
    path[start..again(start)].to_vec()
}

proptest! {
    #![proptest_config(common::config(128))]

    #[test]
    fn the_map_has_the_faces_given(
        faces in worn_torus(),
        flips in prop::collection::vec(any::<bool>(), 25),
        stride in prop::sample::select(&[1, 3, 100_000_000][..]),
    ) {
        let mut written: Faces = faces.iter().map(|face| face.iter().map(|v| v * stride).collect()).collect();
        written.iter_mut().zip(flips).filter(|(_, flip)| *flip).for_each(|(face, _)| face.reverse());
        let surface = mesh(&written);
        prop_assert_eq!(topology(&surface), topology(&mesh(&faces)));
        prop_assert_eq!(topology(&surface.dual(&mut Workspace::new(), Punctures::None)?), topology(&surface));

        let repairs = surface.notices().iter().filter(|notice| notice.kind() == NoticeKind::WindingRepaired);
        let reversed: Vec<u32> = repairs.flat_map(|notice| notice.places()).copied().collect();
        prop_assert!(2 * reversed.len() <= faces.len());
        reversed.iter().for_each(|&face| written[face as usize].reverse());
        let expected: BTreeMap<_, _> =
            (0..).zip(&written).flat_map(|(number, face)| sides(face).map(move |side| (side, number))).collect();
        let edges: BTreeSet<_> = expected.keys().map(|&(a, b)| (a.min(b), a.max(b))).collect();
        prop_assert_eq!(surface.next().len(), 2 * edges.len());
        for (half_edge, &next) in (0..).zip(surface.next()) {
            prop_assert_eq!(surface.left_face(half_edge), expected.get(&ends(&surface, half_edge)).copied());
            prop_assert_eq!(surface.left_face(half_edge), surface.left_face(next));
        }
    }

    #[test]
    fn waypoints_are_joined_by_shortest_paths(
        weights in prop::collection::vec(prop_oneof![0..4_u32, Just(u32::MAX)], 50),
        stops in prop::collection::vec(0..25_u32, 0..5),
    ) {
        let (surface, workspace) = (mesh(&torus(5)), &mut Workspace::new());
        let mut distance = [[u64::MAX / 2; 25]; 25];
        (0..25).for_each(|vertex| distance[vertex][vertex] = 0);
        for (source, half_edge) in (0..25 * 25).flat_map(|round| (0..100).map(move |h| (round % 25, h))) {
            let (row, (from, to)) = (&mut distance[source], ends(&surface, half_edge));
            row[to as usize] = row[to as usize].min(row[from as usize] + u64::from(weights[half_edge as usize / 2]));
        }
        let curves = surface.curves_from_waypoints(workspace, Curves::single(&stops), Some(&weights))?;
        let weight: u64 = curves.as_curves().steps().iter().map(|&h| u64::from(weights[h as usize / 2])).sum();
        prop_assert_eq!(weight, sides(&stops).map(|(a, b)| distance[a as usize][b as usize]).sum::<u64>());
        let loops = surface.vertex_loops(workspace, curves.as_curves())?;
        let visited = loops.as_curves().steps();
        prop_assert!(visited.is_empty() || stops.iter().all(|stop| visited.contains(stop)));
    }

    /// The points of a drawing, joined by chords inside the faces, cross as often as reported.
    #[test]
    fn curves_across_edges_are_drawn_in_the_faces(
        faces in worn_torus(),
        moves in prop::collection::vec(prop::collection::vec(any::<Index>(), 150), 1..4),
        punctures in prop::sample::select(&[Punctures::None, Punctures::All][..]),
    ) {
        let (surface, workspace) = (mesh(&faces), &mut Workspace::new());
        let dual = surface.dual(workspace, punctures)?;
        let across = |h: u32| surface.left_face(h ^ 1).zip(surface.left_face(h));
        let graph: Vec<_> = (0..surface.next().len() as u32).filter_map(across).collect();
        prop_assume!(!graph.is_empty());
        let loops = CurveList::from_walks(moves.iter().map(|moves| wander(&graph, moves)))?;
        let curves = dual.curves_from_faces(workspace, loops.as_curves())?;
        prop_assert_eq!(&dual.vertex_loops(workspace, curves.as_curves())?, &loops);

        // The order of an edge's ends is free after the first, and the first edge may come again.
        for repeats in 0..2 {
            let pairs = curves.as_curves().iter().map(|walk| {
                let steps = walk.iter().chain(&walk[..repeats]).enumerate();
                steps.flat_map(|(at, &h)| <[u32; 2]>::from(ends(&surface, h ^ (at as u32 & 1)))).collect::<Vec<_>>()
            });
            let pairs = CurveList::from_walks(pairs)?;
            prop_assert_eq!(&dual.curves_from_edges(workspace, pairs.as_curves())?, &curves);
        }

        let drawing = dual.minimal_position(workspace, curves.as_curves())?;
        let mut points = dual.edge_points(workspace, &drawing)?.into_iter();
        let mut chords = Vec::new();
        for walk in drawing.curves().iter() {
            let points: Vec<_> = points.by_ref().take(walk.len()).collect();
            for (step, &half_edge) in walk.iter().enumerate() {
                let face = surface.left_face(half_edge).unwrap() as usize;
                let [a, b] = [step, (step + 1) % walk.len()].map(|step| {
                    let (point, (from, to)) = (points[step], ends(&surface, 2 * points[step].edge));
                    let share = f64::from(point.lane + 1) / f64::from(point.lanes + 1);
                    let side = |side| sides(&faces[face]).position(|other| other == side).map(|at| at as f64);
                    side((from, to)).map_or_else(|| side((to, from)).unwrap() + 1.0 - share, |at| at + share)
                });
                chords.push((face, a.min(b), a.max(b)));
            }
        }
        let pairs = chords.iter().flat_map(|left| chords.iter().map(move |right| (left, right)));
        let crossings = pairs.filter(|(l, r)| l.0 == r.0 && l.1 < r.1 && r.1 < l.2 && l.2 < r.2).count();
        prop_assert_eq!(crossings as u64, dual.intersection_number(workspace, curves.as_curves())?);
    }
}

fn places(surface: &Surface, kind: NoticeKind) -> &[u32] {
    let notice = surface.notices().iter().find(|notice| notice.kind() == kind);
    notice.map_or(&[], |notice| notice.places())
}

fn welded(faces: &Faces, weld: &[u32], options: MeshOptions) -> Result<Surface, Error> {
    let flat = CurveList::from_walks(faces)?;
    let (indices, workspace) = (flat.as_curves().steps(), &mut Workspace::new());
    Surface::from_welded_faces(workspace, indices, flat.offsets(), weld, options)
}

#[test]
fn cleaning_keeps_a_sphere_of_two_faces_and_a_keyhole() {
    let clean = |faces: &[&[u32]]| topology(&build(faces, MeshOptions::new().clean(true)).unwrap());
    assert_eq!(clean(&[&[0, 1, 2], &[2, 1, 0]]), [(0, 0)]);
    assert_eq!(clean(&[&[0, 1, 2], &[1, 2, 0]]), [(0, 1)]);
    assert_eq!(clean(&[&[0, 1, 2], &[2, 1, 0], &[2, 1, 3], &[3, 1, 2]]), [(0, 1)]);
    assert_eq!(clean(&[&[0, 2, 1], &[0, 1, 3], &[1, 2, 3], &[0, 3, 2], &[0, 1, 2]]), [(0, 0)]);
    assert_eq!(clean(&[&[0, 1, 2, 0, 3, 4, 5, 3]]), [(0, 2)]);
    assert_eq!(clean(&[&[0, 1, 2, 0, 3, 4, 5, 3], &[5, 4, 3], &[], &[7, 8, 9, 8]]), [(0, 1)]);
}

#[test]
fn a_bad_weld_is_refused() {
    use ErrorKind::*;
    let (faces, options) = (vec![vec![0, 1, 2]], MeshOptions::new());
    assert_refused(welded(&faces, &[0, 1], options), OutOfRange, "face 0 has vertex 2");
    assert_refused(welded(&faces, &[0, 1, 3], options), OutOfRange, "vertex 2 is welded to 3");
    assert_refused(welded(&faces, &[1, 2, 2], options), InvalidArgument, "that is welded to 2");
    assert_refused(welded(&faces, &[0, 1, 1], options), DegenerateFace, "vertex 1 twice");
    assert_refused(
        welded(&faces, &[0, 1, 2], options.vertex_count(4)),
        InvalidArgument,
        "3 entries",
    );
    assert_refused(welded(&faces, &[0, 1, 2], options.first_number(u32::MAX)), TooLarge, "32 bits");
}

#[test]
fn a_curve_along_a_parted_edge_stays_on_its_sheet() {
    // Two tori that share the edge from 0 to 1.
    let mut faces = torus(4);
    let other = |vertex: &u32| if *vertex < 2 { *vertex } else { vertex + 100 };
    faces.extend(torus(4).iter().map(|face| face.iter().map(other).collect::<Vec<_>>()));
    assert_refused(build(&faces, MeshOptions::new()), ErrorKind::NonManifold, "1 edge has three");
    let surface = build(&faces, MeshOptions::new().repair(true)).unwrap();
    let workspace = &mut Workspace::new();
    let mut count = |loops: [&[u32]; 2]| {
        let loops = CurveList::from_walks(loops)?;
        let curves = surface.curves_from_vertices(workspace, loops.as_curves())?;
        surface.intersection_number(workspace, curves.as_curves())
    };
    assert_eq!(count([&[0, 1, 2, 3], &[0, 4, 8, 12]]), Ok(1));
    assert_eq!(count([&[0, 1, 102, 103], &[0, 4, 8, 12]]), Ok(0));
    assert_eq!(count([&[1, 102, 103, 0], &[0, 104, 108, 112]]), Ok(1));
    assert_refused(count([&[0, 1, 2, 1, 102, 103], &[]]), ErrorKind::BrokenWalk, "changes sheet");
    assert_refused(count([&[0, 1], &[]]), ErrorKind::InvalidArgument, "more than one");
    let dual = surface.dual(workspace, Punctures::None).unwrap();
    let across = dual.curves_from_edges(workspace, Curves::single(&[0, 1, 4, 5, 8, 9, 12, 13]));
    assert_refused(across, ErrorKind::InvalidArgument, "on several sheets");
}

proptest! {
    #![proptest_config(common::config(128))]

    /// A mesh is taken apart into loose faces, which are then spoilt. Welding and cleaning undo that.
    #[test]
    fn welding_and_cleaning_give_the_mesh_back(
        faces in worn_torus(),
        faults in prop::collection::vec((0..4, any::<Index>(), 0..4_usize), 0..8),
    ) {
        let mut weld: Vec<u32> = (0..25).collect();
        let mut copy = |&vertex: &u32| {
            weld.push(vertex);
            weld.len() as u32 - 1
        };
        let loose: Faces = faces.iter().map(|face| face.iter().map(&mut copy).collect()).collect();
        let (mut spoilt, mut copies, mut collapsed) = (loose.clone(), vec![], vec![]);
        for (fault, face, corner) in faults {
            let (face, number) = (face.index(faces.len()), spoilt.len() as u32);
            let [a, b] = [faces[face][corner], faces[face][(corner + 2) % 4]];
            let vertex = spoilt[face][corner];
            match fault {
                0 => drop(spoilt[face].splice(corner..corner, [vertex])),
                1 => drop(spoilt[face].splice(corner..corner, [vertex, b])),
                2 => {
                    spoilt.push([&faces[face][corner..], &faces[face][..corner]].concat());
                    copies.push(number);
                }
                _ => {
                    spoilt.push(vec![a, b, loose[face][corner]]);
                    collapsed.push(number);
                }
            }
        }
        let (plain, mended) = (mesh(&faces), welded(&spoilt, &weld, MeshOptions::new().clean(true))?);
        let all = |surface: &Surface| -> BTreeSet<_> {
            (0..).zip(surface.next()).map(|(h, &next)| (ends(surface, h), ends(surface, next), surface.left_face(h))).collect()
        };
        prop_assert_eq!(all(&mended), all(&plain));
        prop_assert_eq!(places(&mended, NoticeKind::DuplicateFaceDropped), copies);
        prop_assert_eq!(places(&mended, NoticeKind::CollapsedFaceDropped), collapsed);
        prop_assert_eq!(places(&mended, NoticeKind::VertexWelded).len(), 4 * faces.len());
        for (face, loose) in faces.iter().zip(&loose) {
            let both: Vec<u32> = face.iter().zip(loose).flat_map(|(&a, &b)| [a, b]).collect();
            prop_assert_eq!(along(&mended, &both)?, along(&mended, face)?);
        }
    }

    /// Tori touch along part of a row, or all of it, and a fin stands there too.
    #[test]
    fn solids_that_touch_come_apart_whole(
        (solids, shared) in (1..4_u32, 2..=5_u32),
        order in Just((0..76).collect::<Vec<usize>>()).prop_shuffle(),
        flips in prop::collection::vec(any::<bool>(), 76),
    ) {
        let mut faces = vec![vec![0, 1, 999]];
        for solid in 0..solids {
            let number = |&vertex: &u32| if vertex < shared { vertex } else { vertex + 100 * solid };
            faces.extend(torus(5).iter().map(|face| face.iter().map(number).collect::<Vec<_>>()));
        }
        faces.iter_mut().zip(flips).filter(|(_, flip)| *flip).for_each(|(face, _)| face.reverse());
        let faces: Vec<_> = order.iter().filter_map(|&face| faces.get(face)).collect();
        let surface = build(&faces, MeshOptions::new().repair(true))?;
        prop_assert_eq!(topology(&surface), [vec![(0, 1)], vec![(1, 0); solids as usize]].concat());
    }

    /// Cubes of a grid, which share walls, edges and vertices.
    #[test]
    fn cubes_that_touch_come_apart_whole(
        cubes in prop::sample::subsequence(vec![0, 1, 2, 4, 5, 6, 16, 17, 20, 21], 1..8).prop_shuffle(),
        in_triangles in any::<bool>(),
    ) {
        let cube = [[0, 4, 5, 1], [16, 17, 21, 20], [0, 1, 17, 16], [4, 20, 21, 5], [0, 16, 20, 4], [1, 5, 21, 17]];
        let squares = cubes.iter().flat_map(|corner| cube.map(|square| square.map(|vertex| corner + vertex)));
        let cut = |[a, b, c, d]: [u32; 4]| if in_triangles { vec![vec![a, b, c], vec![a, c, d]] } else { vec![vec![a, b, c, d]] };
        let surface = build(&squares.flat_map(cut).collect::<Faces>(), MeshOptions::new().repair(true))?;
        prop_assert_eq!(topology(&surface), vec![(0, 0); cubes.len()]);
    }

    /// Whatever the faces, repairing keeps each side that is left, and glues it only to its like.
    #[test]
    fn any_faces_are_repaired_or_not_orientable(
        faces in prop::collection::vec(prop::collection::vec(0..7_u32, 0..6), 0..12),
    ) {
        let surface = match build(&faces, MeshOptions::new().repair(true)) {
            Err(error) if error.kind() == ErrorKind::NonOrientable => return Ok(()),
            surface => surface?,
        };
        let dropped = [NoticeKind::CollapsedFaceDropped, NoticeKind::DuplicateFaceDropped];
        let mut kept: BTreeSet<u32> = (0..faces.len() as u32).collect();
        kept.retain(|face| dropped.iter().all(|&kind| !places(&surface, kind).contains(face)));
        let half_edges = 0..surface.next().len() as u32;
        prop_assert_eq!(half_edges.clone().filter_map(|h| surface.left_face(h)).collect::<BTreeSet<_>>(), kept);
        for half_edge in half_edges {
            let (Some(face), (a, b)) = (surface.left_face(half_edge), ends(&surface, half_edge)) else { continue };
            prop_assert!(a != b && sides(&faces[face as usize]).any(|side| side == (a, b) || side == (b, a)));
        }
    }
}
