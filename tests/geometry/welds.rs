//! Welding by distance, the repair of solids that touch, and the removal of spurs.

use std::{
    collections::{BTreeSet, HashMap},
    f64::consts::PI,
};

use multicurve::{CurveList, Ends, ErrorKind, MeshOptions, Surface, Weld, WeldOptions, Workspace};

use crate::{
    common::{Random, freely_reduced, list, without_spurs},
    shapes::Shape,
};

type Point = [f64; 3];

fn weld(points: &[Point], faces: &[Vec<u32>], options: WeldOptions) -> Vec<u32> {
    let (flat, workspace) = (CurveList::from_walks(faces).unwrap(), &mut Workspace::new());
    let (indices, mesh) = (flat.as_curves().steps(), MeshOptions::new());
    let weld = Weld::by_distance(workspace, points, indices, flat.offsets(), mesh, options);
    weld.unwrap().numbers().into()
}

/// The genus and the holes of each component.
fn topology(faces: &[Vec<u32>], weld: &[u32]) -> Vec<(u32, u32)> {
    let (flat, workspace) = (CurveList::from_walks(faces).unwrap(), &mut Workspace::new());
    let (indices, options) = (flat.as_curves().steps(), MeshOptions::new().repair(true));
    let surface = Surface::from_welded_faces(workspace, indices, flat.offsets(), weld, options);
    surface.unwrap().components().iter().map(|part| (part.genus, part.holes)).collect()
}

/// A grid of `rows` × 8 squares in longitude and latitude, in which no two vertices are one.
fn uv_sphere(rows: u32, in_triangles: bool) -> (Vec<Point>, Vec<Vec<u32>>) {
    let point = |vertex: u32| {
        let (u, v) =
            (PI * f64::from(vertex % 9) / 4.0, PI * f64::from(vertex / 9) / f64::from(rows));
        [v.sin() * u.cos(), v.sin() * u.sin(), v.cos()]
    };
    let faces = (0..8 * rows).map(|square| square + square / 8).flat_map(|at| match in_triangles {
        true => vec![vec![at, at + 9, at + 1], vec![at + 1, at + 9, at + 10]],
        false => vec![vec![at, at + 9, at + 10, at + 1]],
    });
    ((0..9 * (rows + 1)).map(point).collect(), faces.collect())
}

#[test]
fn a_uv_sphere_closes_wherever_it_is_and_however_it_is_written() {
    let mut random = Random(1);
    for (scale, shift) in [(1.0, 0.0), (1e-9, 0.0), (1e12, 0.0), (10.0, 5.4e6)] {
        for (rows, in_triangles) in [(2, true), (4, true), (5, false)] {
            let (points, mut faces) = uv_sphere(rows, in_triangles);
            faces
                .iter_mut()
                .filter(|_| rows > 2 && random.below(3) == 0)
                .for_each(|it| it.reverse());
            let points: Vec<_> = points.iter().map(|it| it.map(|x| scale * x + shift)).collect();
            assert_eq!(topology(&faces, &weld(&points, &faces, WeldOptions::new())), [(0, 0)]);

            // The same as loose faces, with an error of its own in each corner.
            let mut shaken = |x: f64| x + scale * 1e-8 * random.below(9) as f64;
            let loose = faces.iter().flatten().map(|&it| points[it as usize].map(&mut shaken));
            let (loose, mut numbers): (Vec<_>, _) = (loose.collect(), 0..);
            let faces: Vec<Vec<u32>> =
                faces.iter().map(|face| numbers.by_ref().take(face.len()).collect()).collect();
            assert_eq!(topology(&faces, &weld(&loose, &faces, WeldOptions::new())), [(0, 0)]);
        }
    }
}

#[test]
fn only_slender_gaps_within_the_tolerance_close() {
    let pair = |gap: f64, options| {
        let left = [[0.0, 0.0, 0.0], [1.0, 0.0, 0.0], [1.0, 1.0, 0.0]];
        let right = [[1.0 + gap, 1.0, 0.0], [1.0 + gap, 0.0, 0.0], [2.0, 0.0, 0.0]];
        weld(&[left, right].concat(), &[vec![0, 1, 2], vec![3, 4, 5]], options)
            == [0, 1, 2, 2, 1, 5]
    };
    let within = |tolerance| WeldOptions::new().tolerance(tolerance);
    assert!(pair(1e-9, WeldOptions::new()) && !pair(1e-3, WeldOptions::new()));
    assert!(pair(0.0, within(0.0)) && !pair(1e-15, within(0.0)) && !pair(1e-15, within(1e-320)));
    assert!(pair(0.01, within(0.011)) && !pair(0.01, within(0.009)) && !pair(0.2, within(0.3)));

    let (options, workspace) = (MeshOptions::new(), &mut Workspace::new());
    for (x, tolerance) in [(0.0, -1.0), (0.0, f64::NAN), (f64::INFINITY, 1.0)] {
        let (points, tolerance) = ([[x; 3]; 3], within(tolerance));
        let weld = Weld::by_distance(workspace, &points, &[0, 1, 2], &[0, 3], options, tolerance);
        assert_eq!(weld.unwrap_err().kind(), ErrorKind::InvalidArgument);
    }
}

#[test]
fn three_edges_that_nearly_coincide_are_joined_only_on_request() {
    let page = |at: f64| [[0.0, at * 1e-9, 0.0], [1.0, at * 1e-9, 0.0], [0.0, at, 1.0]];
    let (points, faces) =
        ([0.0, 1.0, 2.0].map(page), [vec![0, 1, 2], vec![3, 4, 5], vec![6, 7, 8]]);
    let weld = |options| weld(points.as_flattened(), &faces, options);
    assert_eq!(weld(WeldOptions::new()), [0, 1, 2, 3, 4, 5, 6, 7, 8]);
    assert_eq!(weld(WeldOptions::new().junctions(true)), [0, 1, 2, 0, 1, 5, 0, 1, 8]);
}

/// The squares of some cubes, wound outwards: all of them, or only those that no other cube hides.
pub fn cubes(cells: &BTreeSet<[i32; 3]>, hidden: bool) -> (Vec<Point>, Vec<Vec<u32>>) {
    let (mut numbers, mut points, mut faces) = (HashMap::new(), Vec::new(), Vec::new());
    for (cell, side) in cells.iter().flat_map(|&cell| (0..6).map(move |side| (cell, side))) {
        let (axis, is_far, mut beside) = (side / 2, side % 2 == 1, cell);
        beside[axis] += if is_far { 1 } else { -1 };
        if hidden || !cells.contains(&beside) {
            let mut face = [[0, 0], [1, 0], [1, 1], [0, 1]].map(|[u, v]| {
                let mut at = cell;
                [i32::from(is_far), u, v].iter().zip(axis..).for_each(|(x, to)| at[to % 3] += x);
                *numbers.entry(at).or_insert_with(|| {
                    points.push(at.map(f64::from));
                    points.len() as u32 - 1
                })
            });
            face[..if is_far { 0 } else { 4 }].reverse();
            faces.push(face.into());
        }
    }
    (points, faces)
}

#[test]
fn five_cubes_round_a_cavity_stay_five_cubes() {
    let cells = [[-1, 0, 0], [1, 0, 0], [0, -1, 0], [0, 1, 0], [0, 0, 1]].into();
    let (_, mut faces) = cubes(&cells, false);
    assert_eq!(topology(&faces, &[]), [(0, 0); 5]);
    faces[..6].iter_mut().for_each(|face| face.reverse());
    assert_eq!(topology(&faces, &[]), [(0, 0); 5]);
}

#[test]
fn random_voxel_solids_stay_closed() {
    for seed in 0..600 {
        let mut random = Random(seed);
        let (side, share) = (2 + random.below(4) as i32, 2 + random.below(7));
        let grid = (0..side.pow(3)).map(|at| [at % side, at / side % side, at / side / side]);
        let cells: BTreeSet<_> = grid.filter(|_| random.below(10) < share).collect();
        for hidden in [false, true] {
            let faces = cubes(&cells, hidden).1;
            let order = random.permutation(faces.len());
            let faces: Vec<_> = order.iter().map(|&at| faces[at as usize].clone()).collect();
            let parts = topology(&faces, &[]);
            assert!(parts.iter().all(|part| part.1 == 0), "seed {seed}, {hidden}: {parts:?}");
            // In a deeper pile, the numbers of the vertices may not tell which cube a face is of.
            if hidden && side == 2 {
                assert_eq!(parts, vec![(0, 0); cells.len()], "seed {seed}");
            }
        }
    }
}

#[test]
fn a_flange_comes_off_a_solid_that_stays_closed() {
    let ring = |at: u32| [at, (at + 1) % 4];
    let faces = (0..4)
        .map(ring)
        .flat_map(|[a, b]| [vec![a, b, 8], vec![b, a, 9], vec![b, a, a + 4, b + 4]]);
    assert_eq!(topology(&faces.collect::<Vec<_>>(), &[]), [(0, 0), (0, 2)]);
}

#[test]
fn spurs_come_out_of_curves_and_arcs_and_nothing_else_moves() {
    let (mesh, workspace) = (Shape::flat(4).mesh(), &mut Workspace::new());
    let surface = mesh.surface();
    for seed in 0..100 {
        let random = &mut Random(seed);
        // A random walk from a corner of the plate, until it comes back.
        let mut walk = |len: usize| {
            let onward = |at: u32| {
                Vec::from_iter(mesh.edges().filter(|it| it.contains(&at)).map(|[a, b]| a + b - at))
            };
            let mut vertices = vec![0];
            while vertices.len() <= len || vertices.last() != Some(&0) {
                vertices.push(random.pick(&onward(vertices[vertices.len() - 1])));
            }
            list(&[vertices])
        };
        let curves = surface.curves_from_vertices(workspace, walk(3).as_curves()).unwrap();
        let arcs = surface.arcs_from_vertices(workspace, walk(3).as_curves()).unwrap();
        let (curves, arcs) = (curves.as_curves(), arcs.as_curves());
        let drawing = surface.remove_spurs(workspace, curves.with_arcs(arcs, Ends::Fixed)).unwrap();
        assert_eq!(drawing.curves().steps(), without_spurs(curves.steps()));
        let &[corner, ref steps @ .., _] = arcs.steps() else { unreachable!() };
        let steps = freely_reduced(steps);
        let expected =
            if steps.is_empty() { vec![] } else { [&[corner], &steps[..], &[corner]].concat() };
        assert_eq!(drawing.arcs().steps(), expected);
    }
}
