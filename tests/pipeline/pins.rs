//! Arcs on meshes: along edges between pins, and across edges between punctures.

use std::{collections::BTreeMap, fmt::Debug, path::Path};

use multicurve::{Curves, Ends, Error, ErrorKind, MeshOptions, Punctures, Surface, Workspace};
use proptest::prelude::*;
use serde_json::{Value, from_value};

use crate::common::{Random, arcs::crossings, config, list, map::Map, slow, walks};

fn mesh(faces: &[Vec<u32>]) -> Surface {
    let flat = list(faces);
    let (indices, options) = (flat.as_curves().steps(), MeshOptions::new());
    Surface::from_faces(&mut Workspace::new(), indices, flat.offsets(), options).unwrap()
}

const SIDE: u32 = 7;

/// Squares on the vertices `SIDE * y + x`: a torus, or else a disc.
fn grid(closed: bool) -> Vec<Vec<u32>> {
    let (at, count) = (|x, y| y % SIDE * SIDE + x % SIDE, SIDE - u32::from(!closed));
    let square = |x, y| vec![at(x, y), at(x + 1, y), at(x + 1, y + 1), at(x, y + 1)];
    (0..count * count).map(|face| square(face % count, face / count)).collect()
}

fn ends_of(paths: &[Vec<u32>]) -> Vec<u32> {
    paths.iter().flat_map(|path| [path[0], path[path.len() - 1]]).collect()
}

/// For each side of each face, that face and the vertex after the side.
fn sides(faces: &[Vec<u32>]) -> BTreeMap<[u32; 2], (u32, u32)> {
    let corners = (0..).zip(faces).flat_map(|(number, face)| {
        let at = |place: usize| face[place % face.len()];
        (0..face.len()).map(move |place| ([at(place), at(place + 1)], (number, at(place + 2))))
    });
    corners.collect()
}

/// A path shifted a little to its left: as faces, and as edges, between its ends.
fn shifted(faces: &[Vec<u32>], path: &[u32]) -> [Vec<u32>; 2] {
    let sides = sides(faces);
    let mut lists = [vec![path[0], sides[&[path[0], path[1]]].0], vec![path[0]]];
    for turn in path.windows(3) {
        let mut beyond = sides[&[turn[0], turn[1]]].1;
        while beyond != turn[2] {
            lists[1].extend([turn[1], beyond]);
            let face;
            (face, beyond) = sides[&[beyond, turn[1]]];
            lists[0].push(face);
        }
    }
    lists.map(|list| [&list[..], &path[path.len() - 1..]].concat())
}

proptest! {
    #![proptest_config(config(150))]

    #[test]
    fn arcs_along_edges_and_across_them_have_one_matrix(seed: u64, closed: bool, fixed: bool) {
        let (random, workspace, faces) = (&mut Random(seed), &mut Workspace::new(), grid(closed));
        let sides = sides(&faces);
        let neighbours = |vertex: u32| Vec::from_iter(sides.range([vertex, 0]..[vertex + 1, 0]).map(|side| side.0[1]));
        let on_border = |vertex: u32| neighbours(vertex).len() < 4;
        let marked = Vec::from_iter((0..5).map(|_| random.below((SIDE * SIDE) as usize) as u32));
        let is_end = |vertex: u32| marked.contains(&vertex) || on_border(vertex);
        let mut paths = Vec::new();
        while paths.len() < 6 {
            let mut path = vec![random.pick(&marked)];
            while path.len() < 2 || !is_end(path[path.len() - 1]) {
                path.push(random.pick(&neighbours(path[path.len() - 1])));
            }
            paths.push(path);
        }
        let (surface, ends) = (mesh(&faces), if fixed { Ends::Fixed } else { Ends::Slide });
        let pinned = surface.pin(workspace, &ends_of(&paths)).unwrap();
        let dual = surface.dual(workspace, Punctures::At(&ends_of(&paths))).unwrap();
        prop_assert_eq!((pinned.genus(), pinned.pins().len()), (surface.genus(), dual.pins().len()));

        let along = pinned.arcs_from_vertices(workspace, list(&paths).as_curves()).unwrap();
        prop_assert_eq!(pinned.vertex_paths(workspace, along.as_curves()), Ok(list(&paths)));
        prop_assert_eq!(&pinned.arcs_from_waypoints(workspace, list(&paths).as_curves(), None), &Ok(along.clone()));
        let [by_faces, by_edges] = [0, 1].map(|form| list(&Vec::from_iter(paths.iter().map(|path| shifted(&faces, path)[form].clone()))));
        let forms = [
            (&pinned, along),
            (&dual, dual.arcs_from_faces(workspace, by_faces.as_curves()).unwrap()),
            (&dual, dual.arcs_from_edges(workspace, by_edges.as_curves()).unwrap()),
        ];
        let matrices = forms.each_ref().map(|(surface, arcs)| {
            surface.intersection_matrix(workspace, Curves::default().with_arcs(arcs.as_curves(), ends)).unwrap()
        });
        prop_assert_eq!([&matrices[1], &matrices[2]], [&matrices[0]; 2]);

        // What is drawn across edges reads back from the mesh's numbers.
        let drawing = dual.minimal_position(workspace, Curves::default().with_arcs(forms[1].1.as_curves(), ends)).unwrap();
        let numbers = dual.vertex_paths(workspace, drawing.arcs()).unwrap();
        let again = dual.arcs_from_faces(workspace, numbers.as_curves()).unwrap();
        for (given, again) in forms[1].1.as_curves().iter().zip(again.as_curves().iter()) {
            prop_assert_eq!(dual.are_homotopic_arcs(workspace, given, again, ends), Ok(true));
        }
    }
}

#[test]
fn a_welded_vertex_is_one_pin_under_either_number() {
    // Welding the last column of the disc to the first makes a tube.
    let weld = Vec::from_iter((0..SIDE * SIDE).map(|at| at - at % SIDE + at % SIDE % (SIDE - 1)));
    let (flat, workspace) = (list(&grid(false)), &mut Workspace::new());
    let (indices, options) = (flat.as_curves().steps(), MeshOptions::new());
    let tube = Surface::from_welded_faces(workspace, indices, flat.offsets(), &weld, options);
    let pinned = tube.unwrap().pin(workspace, &[20, 14]).unwrap();
    assert_eq!(pinned.pins().len(), 1);
    let arc = pinned.arcs_from_vertices(workspace, Curves::single(&[20, 13, 0])).unwrap();
    assert_eq!(pinned.vertex_paths(workspace, arc.as_curves()), Ok(list(&[vec![14, 7, 0]])));
    let belt =
        pinned.curves_from_vertices(workspace, Curves::single(&[8, 9, 10, 11, 12, 13])).unwrap();
    let both = belt.as_curves().with_arcs(arc.as_curves(), Ends::Fixed);
    assert_eq!(pinned.intersection_number(workspace, both), Ok(1));
    let through = pinned.paths_from_vertices(workspace, Curves::single(&[19, 20, 15]));
    assert_refused(through, ErrorKind::ThroughPin, 14, "path 0");
}

#[track_caller]
fn assert_refused<T: Debug>(result: Result<T, Error>, kind: ErrorKind, vertex: usize, part: &str) {
    let error = result.unwrap_err();
    assert_eq!((error.kind(), error.place().vertex), (kind, Some(vertex)), "{error}");
    assert!(error.message().contains(part), "{error}");
}

#[test]
fn nothing_runs_through_a_pin_and_no_end_is_loose() {
    let (workspace, surface) = (&mut Workspace::new(), mesh(&grid(false)));
    let pinned = surface.pin(workspace, &[9, 10, 0]).unwrap();
    assert_eq!((pinned.pins().len(), pinned.components()[0].holes), (2, 3));
    let (through, one) = (ErrorKind::ThroughPin, Curves::single);
    assert_refused(
        pinned.curves_from_vertices(workspace, one(&[8, 9, 16, 15])),
        through,
        9,
        "curve 0 runs through vertex 9",
    );
    assert_refused(pinned.curves_from_vertices(workspace, one(&[9, 8])), through, 9, "curve 0");
    assert_refused(
        pinned.curves_from_waypoints(workspace, one(&[8, 10, 30]), None),
        through,
        10,
        "curve 0",
    );
    assert_refused(pinned.arcs_from_vertices(workspace, one(&[9, 10, 3])), through, 10, "arc 0");
    assert_refused(
        pinned.arcs_from_waypoints(workspace, one(&[9, 10, 3]), None),
        through,
        10,
        "arc 0",
    );
    assert_refused(pinned.paths_from_vertices(workspace, one(&[8, 9, 16])), through, 9, "path 0");
    assert_refused(
        pinned.arcs_from_vertices(workspace, one(&[9, 16])),
        ErrorKind::BadEnd,
        16,
        "pin that vertex",
    );
    assert_refused(surface.pin(workspace, &[9, 49]), ErrorKind::OutOfRange, 49, "pin 1");

    let round = pinned.arcs_from_waypoints(workspace, one(&[7, 13]), None).unwrap();
    let round = pinned.vertex_paths(workspace, round.as_curves()).unwrap();
    let round = round.as_curves().steps();
    assert!(round.len() == 9 && !round.contains(&9) && !round.contains(&10), "{round:?}");

    let dual = surface.dual(workspace, Punctures::At(&[9])).unwrap();
    assert_refused(
        dual.arcs_from_faces(workspace, one(&[9, 1, 0, 8])),
        ErrorKind::BadEnd,
        8,
        "puncture",
    );
    assert_refused(
        dual.arcs_from_faces(workspace, one(&[9, 0, 0])),
        ErrorKind::BadEnd,
        9,
        "face 0",
    );
    assert_refused(
        dual.arcs_from_edges(workspace, one(&[9, 1, 8, 14])),
        ErrorKind::BadEnd,
        14,
        "last edge",
    );
    assert_refused(
        dual.arcs_from_edges(workspace, one(&[9, 0])),
        ErrorKind::BrokenWalk,
        0,
        "no face",
    );
}

#[test]
#[ignore = "needs the full set of cases, in MULTICURVE_CASES, and CGAL's meshes, in MULTICURVE_MESHES"]
fn all() {
    let read = |folder: &str, name: &str| {
        std::fs::read_to_string(Path::new(&std::env::var(folder).unwrap()).join(name)).unwrap()
    };
    let (text, workspace) = (read("MULTICURVE_CASES", "pins.jsonl"), &mut Workspace::new());
    assert!(!text.is_empty());
    for (line, case) in (1..).zip(text.lines()) {
        let case: Value = serde_json::from_str(case).unwrap();
        let off = read("MULTICURVE_MESHES", case["mesh"].as_str().unwrap());
        let mut rows =
            off.lines().filter(|row| !row.trim().is_empty() && !row.starts_with('#')).skip(1);
        let numbers = |row: &str| {
            Vec::from_iter(row.split_whitespace().map_while(|word| word.parse::<u32>().ok()))
        };
        let counts = numbers(rows.next().unwrap());
        let faces = rows.skip(counts[0] as usize).take(counts[1] as usize).map(numbers);
        let faces = Vec::from_iter(faces.map(|row| row[1..=row[0] as usize].to_vec()));

        let [loops, paths] = ["vertex_loops", "vertex_paths"]
            .map(|key| from_value::<Vec<Vec<u32>>>(case[key].clone()).unwrap());
        let surface = mesh(&faces).pin(workspace, &ends_of(&paths)).unwrap();
        let curves = surface.curves_from_vertices(workspace, list(&loops).as_curves()).unwrap();
        let arcs = surface.arcs_from_vertices(workspace, list(&paths).as_curves()).unwrap();
        let all = curves.as_curves().with_arcs(arcs.as_curves(), Ends::Fixed);
        let matrix =
            from_value::<Vec<Vec<u64>>>(case["expect"]["matrix"].clone()).unwrap().concat();
        assert_eq!(
            surface.intersection_matrix(workspace, all).as_ref(),
            Ok(&matrix),
            "line {line}"
        );

        let drawing = surface.minimal_position(workspace, all).unwrap();
        let map = Map { next: surface.next().to_vec(), holes: surface.holes().to_vec() };
        let (drawn, lanes) =
            (walks(drawing.arcs()), [drawing.lanes(), drawing.arc_lanes()].concat());
        let recounted = crossings(&map, &walks(drawing.curves()), &drawn, &lanes).len() as u64;
        assert_eq!([recounted, drawing.crossings()], [slow::upper_sum(&matrix); 2], "line {line}");
        for (given, drawn) in arcs.as_curves().iter().zip(&drawn) {
            assert_eq!(surface.are_homotopic_arcs(workspace, given, drawn, Ends::Fixed), Ok(true));
        }
    }
}
