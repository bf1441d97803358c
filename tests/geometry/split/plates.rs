//! Polygons on plates, whose areas and regions are known exactly.

use std::collections::{BTreeMap, BTreeSet};
use std::f64::consts::TAU;

use multicurve::{ErrorKind, Mesh, MeshOptions, Route, SplitMesh, SplitOptions, Workspace};
use proptest::prelude::*;

use super::{area_vector, areas, check, corners, pieces, sides};
use crate::checks::{minus, norm};
use crate::common::{self, Random, list};
use crate::shapes::{Point, Shape, share};

fn split(shape: &Shape, [curves, arcs]: [&[Vec<Point>]; 2], options: SplitOptions) -> SplitMesh {
    let [curves, arcs] =
        [curves, arcs].map(|lines| Vec::from_iter(lines.iter().map(|line| Route::Points(line))));
    shape.mesh().split(&mut Workspace::new(), &curves, &arcs, options).unwrap()
}

fn checked(shape: &Shape, lines: [&[Vec<Point>]; 2], snap: f64) -> SplitMesh {
    let split = split(shape, lines, SplitOptions::new().snap(snap));
    check(&shape.mesh(), list(&shape.faces).as_curves(), &split);
    split
}

/// A square of side 8, in squares or triangles of some size.
fn plate(random: &mut Random) -> Shape {
    let cells = random.pick(&[1, 2, 4, 8, 24]);
    let plate = Shape::flat(cells).moved(|point| point.map(|x| x * 8.0 / f64::from(cells)));
    if random.below(3) == 0 { plate } else { plate.in_triangles(random) }
}

/// Turns, scales and moves a point. It returns the scale too.
fn placing(random: &mut Random) -> (impl Fn(Point) -> Point + use<>, f64) {
    let (scale, origin) = random.pick(&[(1.0, 0.0), (1e-40, 0.0), (1e40, 0.0), (0.1, 5.4e6)]);
    let (sine, cosine) = f64::sin_cos(random.pick(&[0.0, 0.7]));
    let turned = move |[x, y, z]: Point| {
        let [x, y] = [x * cosine - y * sine, x * sine + y * cosine];
        [x, y * cosine - z * sine, y * sine + z * cosine].map(|it| origin + scale * it)
    };
    (turned, scale)
}

fn regular(count: u32, [x, y]: [f64; 2], radius: f64) -> Vec<Point> {
    let angles = (0..count).map(|corner| f64::from(corner) * TAU / f64::from(count));
    angles.map(|angle| [x + radius * angle.cos(), y + radius * angle.sin(), 0.0]).collect()
}

/// The regions into which segments between whole points divide the plane, without the outer one. It
/// is Euler's formula on their exact arrangement.
fn regions(segments: &[[[i64; 2]; 2]]) -> usize {
    let wedge = |a: [i64; 2], b: [i64; 2]| a[0] * b[1] - a[1] * b[0];
    let step = |from: [i64; 2], to: [i64; 2]| [to[0] - from[0], to[1] - from[1]];
    let mut points: BTreeSet<[i64; 3]> =
        segments.iter().flatten().map(|&[x, y]| [x, y, 1]).collect();
    for &[a, b] in segments {
        for &[c, d] in segments {
            let whole = wedge(step(a, b), step(c, d));
            let [part, other] = [step(c, d), step(a, b)].map(|it| wedge(step(a, c), it));
            if whole > 0 && (0..=whole).contains(&part) && (0..=whole).contains(&other) {
                let [x, y] = [0, 1].map(|axis| a[axis] * whole + part * step(a, b)[axis]);
                let divisor = (1..=whole).rfind(|it| [x, y, whole].iter().all(|n| n % it == 0));
                points.insert([x, y, whole].map(|it| it / divisor.unwrap()));
            }
        }
    }
    let mut edges = BTreeSet::new();
    for &[a, b] in segments.iter().filter(|[a, b]| a != b) {
        let ([dx, dy], mut on) = (step(a, b), BTreeMap::new());
        for (index, &[x, y, w]) in points.iter().enumerate() {
            let offset = [x - a[0] * w, y - a[1] * w];
            let along = offset[0] * dx + offset[1] * dy;
            if wedge(offset, [dx, dy]) == 0 && (0..=w * (dx * dx + dy * dy)).contains(&along) {
                on.insert((along << 30) / w, index);
            }
        }
        let on = Vec::from_iter(on.into_values());
        edges.extend(on.windows(2).map(|pair| (pair[0].min(pair[1]), pair[0].max(pair[1]))));
    }
    // Each edge that joins no two components closes a region.
    let mut component = Vec::from_iter(0..points.len());
    let closes = |&(a, b): &(usize, usize)| {
        let (old, new) = (component[a], component[b]);
        component.iter_mut().filter(|it| **it == old).for_each(|it| *it = new);
        old == new
    };
    edges.into_iter().filter(closes).count()
}

proptest! {
    #![proptest_config(common::config(150))]

    #[test]
    fn a_polygon_cuts_out_its_exact_area_flat_or_folded(seed: u64) {
        let random = &mut Random(seed);
        let (count, is_whole) = (3 + random.below(9), random.below(2) == 0);
        let polygon = Vec::from_iter((0..count).map(|corner| {
            let angle = (corner as f64 + 0.4 * share(random)) * TAU / count as f64;
            let radius = 2.9 + 0.5 * share(random);
            let point = [4.0 + radius * angle.cos(), 4.0 + radius * angle.sin(), 0.0];
            if is_whole { point.map(|x| (2.0 * x).round() / 2.0) } else { point }
        }));
        let (shape, (place, scale)) = (plate(random), placing(random));
        let angle: f64 = if shape.faces.len() > 2 { random.pick(&[0.0, 0.5, 1.57, 2.2]) } else { 0.0 };
        let fold = |[x, y, _]: Point| {
            let beyond = (x - 4.0).max(0.0);
            place([x.min(4.0) + beyond * angle.cos(), y, beyond * angle.sin()])
        };
        let folded = Vec::from_iter(polygon.iter().copied().map(fold));
        let split = checked(&shape.moved(fold), [&[folded], &[]], 0.0);
        let (areas, expected) = (areas(&split), area_vector(&polygon)[2]);
        let slack = if scale == 0.1 { 1e-6 } else { 1e-12 };
        prop_assert_eq!(areas.len(), 2);
        prop_assert!(areas.iter().any(|area| (area / scale / scale - expected).abs() < slack));
    }

    /// Whole points make curves run together, end on one another, and cross at vertices and in threes.
    #[test]
    fn curves_of_whole_points_leave_the_regions_of_their_arrangement(seed: u64) {
        let random = &mut Random(seed);
        let lines = [(); 2].map(|()| {
            Vec::from_iter((0..random.below(4)).map(|_| {
                Vec::from_iter((0..1 + random.below(5)).map(|_| [(); 2].map(|()| random.below(9) as i64)))
            }))
        });
        let rim = vec![[0, 0], [8, 0], [8, 8], [0, 8]];
        let closed = lines[0].iter().chain([&rim]).map(|line| [line, &line[..1]].concat());
        let segments = closed.chain(lines[1].clone()).flat_map(|line| {
            Vec::from_iter(line.windows(2).map(|pair| [pair[0], pair[1]]))
        });
        let expected = regions(&Vec::from_iter(segments));

        let (shape, (place, _)) = (plate(random), placing(random));
        let placed = |line: &Vec<[i64; 2]>| line.iter().map(|&[x, y]| place([x as f64, y as f64, 0.0])).collect();
        let [curves, arcs]: [Vec<Vec<Point>>; 2] = lines.map(|lines| lines.iter().map(placed).collect());
        let shape = shape.moved(&place);
        let opened = [0.0, 0.05, 0.5].map(|snap| {
            assert_eq!(checked(&shape, [&curves, &arcs], snap).patch_count(), expected, "{snap}");
            pieces(&split(&shape, [&curves, &arcs], SplitOptions::new().snap(snap).open(true)))
        });
        prop_assert!(opened[0] == opened[1] && opened[0] == opened[2], "{opened:?}");
    }
}

#[test]
fn a_loop_inside_one_face_changes_that_face_alone() {
    let shape = Shape::flat(3);
    let split = checked(&shape, [&[regular(3, [1.75, 1.25], 0.1)], &[]], 0.05);
    assert_eq!((split.vertices().len(), split.faces().len()), (19, 8 + 2 + 6));
    assert!(split.old_faces()[9..].iter().all(|&face| face == 4));
    assert_eq!(split.curves().steps(), [16, 17, 18]);
    assert!((areas(&split)[1] - 0.0075 * 3_f64.sqrt()).abs() < 1e-15);
}

#[test]
fn a_tiny_loop_round_a_vertex_keeps_its_shape() {
    let shape = Shape::flat(2).in_triangles(&mut Random(1));
    let split = checked(&shape, [&[regular(60, [1.0, 1.0], 0.01)], &[]], 0.05);
    assert!(
        (areas(&split).into_iter().fold(1.0, f64::min) / (TAU / 2.0 * 1e-4) - 1.0).abs() < 0.02
    );
}

#[test]
fn many_points_in_one_face_are_quick() {
    let split = checked(&Shape::flat(1), [&[regular(20_000, [0.5, 0.5], 0.4)], &[]], 0.0);
    assert!(areas(&split).iter().any(|area| (area - TAU / 2.0 * 0.16).abs() < 1e-7));
}

#[test]
fn snapping_makes_slivers_rare() {
    let shape = Shape::flat(40).in_triangles(&mut Random(1));
    let circles = [5.3, 9.1, 13.7, 18.2].map(|radius| regular(37, [20.1, 19.8], radius));
    let [exact, snapped] = [0.0, 0.05].map(|snap| checked(&shape, [&circles, &[]], snap));
    // Their height is less than a fiftieth of their longest side.
    let slivers = |split: &SplitMesh| {
        let point = |vertex: u32| split.vertices()[vertex as usize];
        let is_thin = |face: &&[u32]| {
            let longest =
                sides(face).map(|[a, b]| norm(minus(point(a), point(b)))).fold(0.0, f64::max);
            100.0 * norm(area_vector(&corners(split, face))) < longest * longest
        };
        split.faces().iter().filter(is_thin).count()
    };
    let counts = [&exact, &snapped].map(slivers);
    assert!(8 * counts[1] < counts[0], "{counts:?}");
    assert!(areas(&exact).iter().zip(areas(&snapped)).all(|(a, b)| (a / b - 1.0).abs() < 2e-3));
}

#[test]
fn a_slit_opens_however_short_it_is() {
    let (shape, open) = (Shape::flat(3), SplitOptions::new().open(true));
    for slit in [[[1.0, 1.0, 0.0], [2.0, 1.0, 0.0]], [[1.6, 1.2, 0.0], [1.7, 1.3, 0.0]]] {
        assert_eq!(pieces(&split(&shape, [&[], &[slit.to_vec()]], open)), [(0, 2)]);
    }
}

#[test]
fn an_opened_curve_has_the_vertices_on_its_left() {
    let (shape, hexagon) = (Shape::flat(8), regular(6, [4.0, 4.0], 2.3));
    let split = split(&shape, [&[hexagon], &[]], SplitOptions::new().open(true).snap(0.0));
    let inner = split.faces().iter().zip(split.patches()).filter(|face| *face.1 == 1);
    let halves = BTreeSet::from_iter(inner.flat_map(|face| sides(face.0)));
    assert!(sides(split.curves().steps()).all(|side| halves.contains(&side)));
    assert_eq!(pieces(&split), [(0, 2), (1, 1)]);
    assert!((areas(&split)[1] - 13.7438).abs() < 1e-4);
}

#[test]
fn numbers_count_as_in_the_mesh_and_bad_input_is_named() {
    let (workspace, options) = (&mut Workspace::new(), SplitOptions::new());
    let (nowhere, from_one) = ([f64::NAN; 3], MeshOptions::new().first_number(1));
    let points = [nowhere, [0.0, 0.0, 0.0], [2.0, 0.0, 0.0], [2.0, 2.0, 0.0], [0.0, 2.0, 0.0]];
    let mesh = Mesh::new(workspace, &points, &[3, 4, 5, 2], &[0, 4], from_one).unwrap();
    let rim = mesh.split(workspace, &[Route::Vertices(&[2, 3, 4, 5])], &[], options).unwrap();
    assert_eq!((rim.faces().steps(), rim.old_faces()), (&[3, 4, 5, 2][..], &[1][..]));

    let across = [Route::Points(&[[1.0, 0.0, 0.0], [1.0, 2.0, 0.0]])];
    let split = mesh.split(workspace, &[], &across, options).unwrap();
    assert_eq!((split.arcs().steps(), split.vertex_faces()[0]), (&[6, 7, 8][..], u32::MAX));
    let values =
        split.interpolate(workspace, &[f64::NAN, 0.0, 2.0, 4.0, f64::INFINITY], 1).unwrap();
    assert_eq!(values[1..6], [0.0, 2.0, 4.0, f64::INFINITY, 1.0]);

    let errors = [
        split.interpolate(workspace, &[0.0; 5], 2).unwrap_err(),
        mesh.split(workspace, &[], &[], options.snap(f64::NAN)).unwrap_err(),
        mesh.split(workspace, &[], &[Route::Points(&[[0.0, 0.0, 9.0]])], options).unwrap_err(),
    ];
    for (error, words) in errors.iter().zip(["5 values", "snap is NaN", "arc 0, point 0"]) {
        assert!(
            error.kind() == ErrorKind::InvalidArgument && error.message().contains(words),
            "{error}"
        );
    }
}
