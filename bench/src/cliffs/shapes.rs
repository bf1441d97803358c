//! Awkward, ordinary meshes. Each function makes one of about so many triangles.

use std::array::from_fn;
use std::collections::HashMap;
use std::f64::consts::TAU;
use std::hash::Hash;

use fastrand::Rng;

pub type Point = [f64; 3];

type Maker = fn(usize) -> Shape;

pub const SHAPES: [(&str, Maker); 11] = [
    ("Fan", fan),
    ("Slivers", slivers),
    ("Long tube", tube),
    ("Long torus", |faces| torus([faces / 8, 4], [faces as f64 / 32.0, 1.0])),
    ("Round torus", |faces| torus([(faces / 2).isqrt(); 2], [2.0, 1.0])),
    ("Lattice", |faces| lattice((faces as f64 / 24.0).cbrt().round() as i32)),
    ("Gyroid", gyroid),
    ("Ladder", ladder),
    ("Scan", |faces| scan(faces, 0.8)),
    ("Many holes", many_holes),
    ("Many pins", many_pins),
];

#[derive(Default)]
pub struct Shape {
    pub points: Vec<Point>,
    pub triangles: Vec<[u32; 3]>,
    /// A closed curve of many points that is awkward on this shape, if there is one.
    pub dense: Vec<Point>,
    pub pins: Vec<u32>,
}

impl Shape {
    pub fn offsets(&self) -> Vec<usize> {
        (0..=self.triangles.len()).map(|face| 3 * face).collect()
    }

    /// Numbers the corners of some polygons as they come, and divides each polygon into a fan.
    fn new<Corner: Copy + Eq + Hash>(
        polygons: impl IntoIterator<Item = impl IntoIterator<Item = Corner>>,
        place: impl Fn(Corner) -> Point,
    ) -> Self {
        let (mut shape, mut numbers) = (Self::default(), HashMap::new());
        for polygon in polygons {
            let vertices = Vec::from_iter(polygon.into_iter().map(|corner| {
                *numbers.entry(corner).or_insert_with(|| {
                    shape.points.push(place(corner));
                    shape.points.len() as u32 - 1
                })
            }));
            let sides = vertices[1..].array_windows();
            shape.triangles.extend(sides.map(|&[second, third]| [vertices[0], second, third]));
        }
        shape
    }

    fn largest_component(&self) -> Self {
        let mut parents = Vec::from_iter(0..self.points.len());
        let root = |parents: &mut [usize], vertex: u32| {
            let mut at = vertex as usize;
            while parents[at] != at {
                parents[at] = parents[parents[at]];
                at = parents[at];
            }
            at
        };
        for triangle in &self.triangles {
            let [first, second, third] = triangle.map(|vertex| root(&mut parents, vertex));
            (parents[second], parents[third]) = (first, first);
        }
        let roots = Vec::from_iter(self.triangles.iter().map(|it| root(&mut parents, it[0])));
        let mut sizes = vec![0; parents.len()];
        roots.iter().for_each(|&root| sizes[root] += 1);
        let largest = (0..sizes.len()).max_by_key(|&root| sizes[root]);
        let kept = self.triangles.iter().zip(roots).filter(|&(_, root)| Some(root) == largest);
        Self::new(kept.map(|(&triangle, _)| triangle), |vertex| self.points[vertex as usize])
    }
}

/// The point at a share of a full turn round the z axis.
fn polar(radius: f64, turns: f64, z: f64) -> Point {
    [radius * (TAU * turns).cos(), radius * (TAU * turns).sin(), z]
}

/// The squares of a grid.
fn squares([width, height]: [usize; 2]) -> impl Iterator<Item = [[usize; 2]; 4]> {
    let square = |x, y| [[x, y], [x + 1, y], [x + 1, y + 1], [x, y + 1]];
    (0..width).flat_map(move |x| (0..height).map(move |y| square(x, y)))
}

/// The cells of a box of voxels.
fn cells([width, depth, height]: [i32; 3]) -> impl Iterator<Item = [i32; 3]> {
    let column = move |x, y| (0..height).map(move |z| [x, y, z]);
    (0..width).flat_map(move |x| (0..depth).flat_map(move |y| column(x, y)))
}

/// A disc whose triangles all meet at its centre, with a circle on it.
fn fan(faces: usize) -> Shape {
    let on_circle = |radius, at: usize| polar(radius, at as f64 / faces as f64, 0.0);
    let triangles = (0..faces).map(|at| [None, Some(at), Some((at + 1) % faces)]);
    let shape = Shape::new(triangles, |at| at.map_or([0.0; 3], |at| on_circle(1.0, at)));
    let dense = (0..faces / 3).map(|at| on_circle(0.5, 3 * at)).collect();
    Shape { dense, ..shape }
}

/// A washer as a CAD program divides it: each triangle runs from one sharp edge to the next.
pub fn slivers(faces: usize) -> Shape {
    let (count, section) = (faces / 8, [[2.0, 0.0], [2.0, 1.0], [1.0, 1.0], [1.0, 0.0]]);
    let quads = squares([count, 4]).map(|square| square.map(|[x, y]| [x % count, y % 4]));
    Shape::new(quads, |[x, y]| polar(section[y][0], x as f64 / count as f64, section[y][1]))
}

/// An open tube of eight sides, with a helix that climbs it and comes straight back.
fn tube(faces: usize) -> Shape {
    let rings = faces / 16;
    let place = |[x, y]: [usize; 2]| polar(1.0, x as f64 / 8.0, y as f64);
    let quads = squares([8, rings]).map(|square| square.map(|[x, y]| [x % 8, y]));
    let steps = rings / 2 * 8;
    let up = (0..steps).map(|at| polar(1.0, at as f64 / 8.0, 0.3 + at as f64 / 8.0));
    let down = (0..rings / 2).rev().map(|at| polar(1.0, 0.0, 1.1 + at as f64));
    Shape { dense: up.chain(down).collect(), ..Shape::new(quads, place) }
}

/// A torus with so many squares round its axis and round its tube, and the radii of these.
pub fn torus([long, short]: [usize; 2], [ring, tube]: [f64; 2]) -> Shape {
    let quads = squares([long, short]).map(|square| square.map(|[x, y]| [x % long, y % short]));
    Shape::new(quads, |[x, y]| {
        let [out, up, _] = polar(tube, y as f64 / short as f64, 0.0);
        polar(ring + out, x as f64 / long as f64, up)
    })
}

/// The surface of the solid voxels of a box.
fn voxels(size: [i32; 3], is_solid: impl Fn([i32; 3]) -> bool) -> Shape {
    let is_in =
        |cell: [i32; 3]| (0..3).all(|it| (0..size[it]).contains(&cell[it])) && is_solid(cell);
    let mut quads = Vec::new();
    for cell in cells(size).filter(|&cell| is_in(cell)) {
        for (axis, is_high) in [0, 1, 2].into_iter().flat_map(|axis| [(axis, false), (axis, true)])
        {
            let moved = |by: [i32; 3]| from_fn(|it| cell[it] + by[(it + 3 - axis) % 3]);
            if !is_in(moved([if is_high { 1 } else { -1 }, 0, 0])) {
                let corners = [[0, 0], [1, 0], [1, 1], [0, 1]];
                quads
                    .push(corners.map(|[u, v]| moved(if is_high { [1, u, v] } else { [0, v, u] })));
            }
        }
    }
    Shape::new(quads, |corner| corner.map(f64::from))
}

/// Square struts along the edges of a cubic grid with so many nodes on a side.
pub fn lattice(nodes: i32) -> Shape {
    voxels([2 * nodes - 1; 3], |cell| cell.iter().filter(|&it| it % 2 == 1).count() < 2)
}

fn ladder(faces: usize) -> Shape {
    voxels([faces as i32 / 40 * 2 + 1, 3, 1], |[x, y, _]| x % 2 == 0 || y != 1)
}

/// Where a function on the corners of a box of voxels is zero, by marching tetrahedra.
fn level_set(size: [i32; 3], field: impl Fn([i32; 3]) -> f64) -> Shape {
    let mut polygons = Vec::new();
    for cell in cells(size) {
        for (first, second) in [(0, 1), (1, 2), (2, 0), (1, 0), (2, 1), (0, 2)] {
            let mut corners = [cell, cell, cell, cell.map(|it| it + 1)];
            corners[1][first] += 1;
            corners[2][first] += 1;
            corners[2][second] += 1;
            // Bring the inner corners to the front. Each swap turns the tetrahedron inside out.
            let (mut is_mirrored, mut inner) = (second != (first + 1) % 3, 0);
            for at in 0..4 {
                if field(corners[at]) < 0.0 {
                    corners.swap(at, inner);
                    (is_mirrored, inner) = (is_mirrored ^ (at != inner), inner + 1);
                }
            }
            let [a, b, c, d] = corners;
            let mut edges = match inner {
                1 => vec![[a, b], [a, c], [a, d]],
                2 => vec![[a, c], [a, d], [b, d], [b, c]],
                3 => vec![[a, d], [b, d], [c, d]],
                _ => continue,
            };
            if is_mirrored {
                edges.reverse();
            }
            polygons.push(edges);
        }
    }
    let place = |[from, to]: [[i32; 3]; 2]| {
        let share = field(from) / (field(from) - field(to));
        from_fn(|axis| f64::from(from[axis]) + share * f64::from(to[axis] - from[axis]))
    };
    Shape::new(polygons, place).largest_component()
}

/// Cells of a gyroid, which has borders where it leaves its box.
fn gyroid(faces: usize) -> Shape {
    level_set([(faces as f64 / 6.0).cbrt().round() as i32; 3], |corner| {
        let [x, y, z] = corner.map(|it| 0.4 + TAU * f64::from(it) / 4.3);
        x.sin() * y.cos() + y.sin() * z.cos() + z.sin() * x.cos()
    })
}

/// A torus with noise of so many voxels, which gives it many small handles.
pub fn scan(faces: usize, noise: f64) -> Shape {
    let across = (faces as f64 / 22.0).sqrt();
    let size = [across, across, 0.3 * across].map(|side| side as i32 + 6);
    level_set(size, |corner| {
        let [x, y, z] = from_fn(|axis| f64::from(corner[axis]) - f64::from(size[axis]) / 2.0);
        let seed = corner.iter().fold(0, |seed, &it| seed << 16 | it as u64);
        let error = Rng::with_seed(seed.wrapping_mul(0x9e37_79b9_7f4a_7c15)).f64() - 0.5;
        (x.hypot(y) - 0.3 * across).hypot(z) - 0.14 * across + 2.0 * noise * error
    })
}

/// A square plate, from the squares of a grid that are kept.
fn plate(faces: usize, is_kept: fn([usize; 2]) -> bool) -> Shape {
    let quads = squares([(faces / 2).isqrt() / 3 * 3; 2]).filter(|square| is_kept(square[0]));
    Shape::new(quads, |[x, y]| [x as f64, y as f64, 0.0])
}

fn many_holes(faces: usize) -> Shape {
    plate(faces, |[x, y]| x % 3 != 1 || y % 3 != 1)
}

fn many_pins(faces: usize) -> Shape {
    let shape = plate(faces, |_| true);
    let is_pin =
        |&vertex: &u32| shape.points[vertex as usize][..2].iter().all(|it| it % 3.0 == 1.0);
    Shape { pins: (0..shape.points.len() as u32).filter(is_pin).collect(), ..shape }
}
