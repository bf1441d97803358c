//! Answers that must not change when a mesh is moved, scaled or refined, and that on a flat mesh must
//! be those of the plane.

use multicurve::{Ends, ErrorKind, Mesh, Plane, Route, TraceOptions, Workspace};
use proptest::prelude::*;

use crate::checks::{minus, norm};
use crate::common::{Random, config};
use crate::shapes::{Point, Shape, share};

/// A square plate of whole cells, less some that touch neither its rim nor one another.
pub struct Plate {
    pub size: u32,
    pub holes: Vec<[u32; 2]>,
}

impl Plate {
    pub fn random(random: &mut Random) -> Self {
        let mut holes: Vec<[u32; 2]> = Vec::new();
        for _ in 0..1 + random.below(4) {
            let hole = [(); 2].map(|()| 1 + random.below(6) as u32);
            if holes.iter().all(|it| it[0].abs_diff(hole[0]).max(it[1].abs_diff(hole[1])) > 1) {
                holes.push(hole);
            }
        }
        Self { size: 8, holes }
    }

    /// Each cell is cut into `parts` squares each way.
    pub fn shape(&self, parts: u32) -> Shape {
        let (count, step) = (self.size * parts, f64::from(parts));
        let mut shape = Shape::grid([count; 2], [false; 2], |x, y| [x / step, y / step, 0.0]);
        let cell = |face: &Vec<u32>| [face[0] % (count + 1) / parts, face[0] / (count + 1) / parts];
        shape.faces.retain(|face| !self.holes.contains(&cell(face)));
        shape
    }

    pub fn plane(&self) -> Plane {
        let square = |&[x, y]: &[u32; 2]| {
            [[x, y], [x + 1, y], [x + 1, y + 1], [x, y + 1]].map(|at| at.map(f64::from))
        };
        let squares: Vec<_> = self.holes.iter().map(square).collect();
        let polygons: Vec<&[[f64; 2]]> = squares.iter().map(|it| &it[..]).collect();
        Plane::new(&mut Workspace::new(), &[], &polygons).unwrap()
    }
}

/// A similarity of space: a scale, a tilt, and then a shift.
#[derive(Clone, Copy, Debug)]
pub struct Motion {
    pub scale: f64,
    tilt: f64,
    shift: Point,
}

impl Motion {
    pub const NONE: Self = Self { scale: 1.0, tilt: 0.0, shift: [0.0; 3] };

    pub fn random(random: &mut Random) -> Self {
        let scale = random.pick(&[1.0, 0.1, 0.1, 3e-7, 7e11, 1e-150, 1e150]);
        let far =
            random.pick(&[[0.0; 3], [5e6, 5.4e7, 0.0], [5e6, 5.4e7, 3e3], [-3e4, 17.0, -2e7]]);
        Self { scale, tilt: random.pick(&[0.0, 0.0, 0.7]), shift: far.map(|it| it * scale) }
    }

    pub fn of(self, [x, y, z]: Point) -> Point {
        let (sine, cosine) = self.tilt.sin_cos();
        let turned = [x * cosine - z * sine, y, x * sine + z * cosine];
        [0, 1, 2].map(|axis| turned[axis] * self.scale + self.shift[axis])
    }
}

/// The matrix of some curves and arcs, and their lengths when they are pulled tight.
fn answers(
    mesh: &Mesh,
    motion: Motion,
    [curves, arcs]: [&[Vec<Point>]; 2],
) -> (Vec<u64>, Vec<f64>) {
    let workspace = &mut Workspace::new();
    let moved = |line: &Vec<Point>| line.iter().map(|&point| motion.of(point)).collect();
    let lines: Vec<Vec<Point>> = curves.iter().chain(arcs).map(moved).collect();
    let routes: Vec<_> = lines.iter().map(|line| Route::Points(line)).collect();
    let (closed, open) = routes.split_at(curves.len());
    let traced = mesh.trace(workspace, closed, open, TraceOptions::new()).unwrap();
    let taut = traced.untangle(workspace, Some(0.0)).unwrap();
    assert!(taut.is_geodesic());
    for (arc, given) in taut.arcs().zip(&lines[curves.len()..]).filter(|it| !it.0.points.is_empty())
    {
        for (drawn, given) in
            [(arc.points[0], given[0]), (*arc.points.last().unwrap(), *given.last().unwrap())]
        {
            assert!(
                norm(minus(drawn, given).map(|it| it / motion.scale)) < 1e-6,
                "{drawn:?} is not {given:?}"
            );
        }
    }
    let matrix = traced.surface().intersection_matrix(workspace, traced.curves()).unwrap();
    (matrix, taut.iter().map(|line| line.length / motion.scale).collect())
}

fn are_near(a: &[f64], b: &[f64]) -> bool {
    a.len() == b.len() && a.iter().zip(b).all(|(a, b)| (a - b).abs() < 1e-5)
}

#[test]
fn wires_cross_on_a_plate_far_from_the_origin() {
    let motion = Motion { shift: [500_000.0, 5_400_000.0, 0.0], ..Motion::NONE };
    let shape = Shape::grid([100; 2], [false; 2], |x, y| motion.of([x / 10.0, y / 10.0, 0.0]));
    let wires =
        [vec![[4.46, 3.22, 0.0], [6.02, 3.07, 0.0]], vec![[1.45, 0.53, 0.0], [8.66, 6.54, 0.0]]];
    for shape in [shape.clone(), shape.in_triangles(&mut Random(1))] {
        let (matrix, lengths) = answers(&shape.mesh(), motion, [&[], &wires]);
        assert_eq!(matrix, [0, 1, 1, 0]);
        assert!(are_near(&lengths, &wires.each_ref().map(|wire| norm(minus(wire[1], wire[0])))));
    }
}

#[test]
fn an_end_in_single_precision_is_on_its_border() {
    let motion = Motion { scale: 0.1, tilt: 0.7, shift: [100.0, 30.0, 0.0] };
    let single = |point: Point| point.map(|it| f64::from(it as f32));
    let exact = Shape::flat(4).moved(|point| motion.of(point));
    let wire = [[0.0, 1.3, 0.0], [4.0, 2.6, 0.0]].map(|point| motion.of(point));
    for (shape, wire) in [(exact.clone(), wire.map(single)), (exact.moved(single), wire)] {
        let (workspace, mesh) = (&mut Workspace::new(), shape.mesh());
        let traced = mesh.trace(workspace, &[], &[Route::Points(&wire)], TraceOptions::new());
        assert!(traced.unwrap().surface().pins().is_empty());
    }
}

#[test]
fn a_loop_that_touches_the_corner_of_a_hole_is_contractible() {
    let shape = Plate { size: 8, holes: vec![[4, 4]] }.shape(1);
    let curves = [vec![[7.0, 4.0, 0.0], [3.0, 6.0, 0.0], [8.0, 8.0, 0.0]]];
    for seed in 0..8 {
        let mesh = if seed == 0 {
            shape.mesh()
        } else {
            shape.clone().in_triangles(&mut Random(seed)).mesh()
        };
        assert_eq!(answers(&mesh, Motion::NONE, [&curves, &[]]).1, [0.0]);
    }
}

#[test]
fn a_segment_that_clips_a_hole_passes_on_the_near_side() {
    let mesh = Plate { size: 8, holes: vec![[4, 4]] }.shape(1).mesh();
    for depth in [1e-12, 1e-7, 1e-3, 0.2] {
        let curves = [vec![[7.0, 4.0 - depth, 0.0], [3.0, 6.0 - depth, 0.0], [8.0, 8.0, 0.0]]];
        assert_eq!(answers(&mesh, Motion::NONE, [&curves, &[]]).1, [0.0]);
    }
}

proptest! {
    #![proptest_config(config(150))]

    /// The corners of the routes are on the grid, so they run through vertices, along edges and
    /// borders, and past the corners of holes.
    #[test]
    fn a_flat_mesh_answers_as_the_plane_does_wherever_it_is(seed: u64) {
        let (random, workspace) = (&mut Random(seed), &mut Workspace::new());
        let plate = Plate::random(random);
        let (plane, grain) = (plate.plane(), random.pick(&[1, 1, 2]));
        let mut lines = [Vec::new(), Vec::new()];
        let lend = |lines: &[Vec<Vec<[f64; 2]>>; 2], workspace: &mut Workspace| {
            let [curves, arcs] = lines.each_ref().map(|lines| Vec::from_iter(lines.iter().map(Vec::as_slice)));
            plane.trace(workspace, &curves, &arcs, Ends::Fixed)
        };
        for attempt in 0..24 {
            let kind = usize::from(attempt % 6 == 5);
            let mut coordinate = |rim: usize| (rim + random.below(8 * grain + 1 - 2 * rim)) as f64 / grain as f64;
            // An end on the rim would be a pin in the plane.
            let line = Vec::from_iter((0..3 + attempt % 2).map(|_| [coordinate(kind), coordinate(kind)]));
            lines[kind].push(line);
            if lines[kind].len() > 3 || lend(&lines, workspace).is_err() {
                lines[kind].pop();
            }
        }
        let traced = lend(&lines, workspace).unwrap();
        let matrix = traced.surface().intersection_matrix(workspace, traced.curves()).unwrap();
        let taut = traced.untangle(workspace, Some(0.0)).unwrap();
        let lengths = Vec::from_iter(taut.iter().map(|line| line.length));

        let lift = |line: &Vec<[f64; 2]>| line.iter().map(|&[x, y]| [x, y, 0.0]).collect();
        let [curves, arcs] = lines.each_ref().map(|lines| Vec::from_iter(lines.iter().map(lift)));
        for (parts, motion) in [(1, Motion::NONE), (1 + random.below(3) as u32, Motion::random(random))] {
            let shape = plate.shape(parts).moved(|point| motion.of(point));
            let shape = if random.below(3) == 0 { shape } else { shape.in_triangles(random) };
            let found = answers(&shape.mesh(), motion, [&curves, &arcs]);
            prop_assert_eq!(&found.0, &matrix, "{:?} {:?} {:?}", motion, plate.holes, lines);
            prop_assert!(are_near(&found.1, &lengths), "{motion:?} {:?} {lines:?}: {:?} {lengths:?}", plate.holes, found.1);
        }
    }

    #[test]
    fn a_route_through_a_pin_is_refused_wherever_it_is(seed: u64) {
        let (random, workspace) = (&mut Random(seed), &mut Workspace::new());
        let motion = Motion::random(random);
        let mesh = Shape::flat(8).in_triangles(random).moved(|point| motion.of(point)).mesh();
        let [x, y] = random.pick(&[[1.0, 0.0], [0.0, 1.0], [1.0, 1.0], [-1.0, 1.0], [1.0, 0.5]]);
        let at = |along: f64| motion.of([4.0 + along * x, 4.0 + along * y, 0.0]);
        let mut trace = |ends: [f64; 2]| {
            mesh.straighten_paths(workspace, &[Route::Points(&ends.map(at))], TraceOptions::new().pins(&[40]))
        };
        prop_assert_eq!(trace([-2.0, 3.0]).unwrap_err().kind(), ErrorKind::ThroughPin);
        // A pin that is in line, but behind the start or beyond the end, is not in the way.
        prop_assert!(trace([1.0, 4.0]).is_ok() && trace([-3.5, -0.5]).is_ok());
    }

    /// Refining cuts each triangle into four, which leaves the surface as it is.
    #[test]
    fn answers_on_a_curved_mesh_survive_moving_scaling_and_refining(seed: u64) {
        let random = &mut Random(seed);
        let shape = Shape::torus([14, 9]).in_triangles(random).with_holes(random, 2);
        let [loops, paths] = shape.routes(random).map(|lists| {
            let points = |list: &Vec<u32>| list.iter().map(|&it| shape.points[it as usize]).collect();
            Vec::from_iter(lists.iter().map(points))
        });
        let expected = answers(&shape.mesh(), Motion::NONE, [&loops, &paths]);
        let motion = Motion { tilt: share(random), ..Motion::random(random) };
        for shape in [shape.clone(), shape.quartered()] {
            let mesh = shape.moved(|point| motion.of(point)).mesh();
            let (matrix, lengths) = answers(&mesh, motion, [&loops, &paths]);
            prop_assert_eq!(&matrix, &expected.0);
            // A class may have several geodesics, but only a trivial one has no length.
            prop_assert!(lengths.iter().zip(&expected.1).all(|(a, b)| (*a == 0.0) == (*b == 0.0)));
        }
    }
}
