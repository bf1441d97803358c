//! Finds where the borders of a mesh lie on each other.
//!
//! Border vertices that coincide, within rounding error, share a *spot*. Border edges that run
//! between the same two spots are a *seam*, and welding makes their ends one. Borders that only
//! touch at a point stay apart, since a surface would have to part them again.

use std::collections::HashMap;

use glam::{DVec3, I64Vec3};
use multicurve::Surface;

use super::{Mesh, rounding};

/// The edges of a seam must be this many times as long as the gap between them. Else they may as
/// well be the two sides of a small hole.
const SLENDERNESS: f64 = 8.0;

/// The borders of a mesh. Here vertices count from 0.
pub struct Borders<'a> {
    mesh: &'a Mesh,
    /// The two ends of each border edge.
    edges: Vec<[u32; 2]>,
    /// For each border vertex, the first vertex at its spot.
    spots: Vec<u32>,
    /// How many border vertices lie at the spot of an earlier one.
    pub repeats: usize,
}

/// What welding does.
pub struct Weld {
    /// For each vertex, the number in the file of the first that it is welded to, or its own.
    pub numbers: Vec<u32>,
    /// How many vertices are welded to an earlier one.
    pub count: usize,
    /// The greatest distance between two that are welded.
    pub widest: f64,
}

impl<'a> Borders<'a> {
    /// `surface` is that of the mesh as it stands.
    pub fn new(mesh: &'a Mesh, surface: &Surface) -> Self {
        let ends = |side: u32| {
            let [from, to] = [side, side ^ 1].map(|side| surface.origin(side));
            Some([from?, to?].map(|vertex| vertex - mesh.first_number))
        };
        let outside = (0..surface.next().len() as u32).filter(|&h| surface.left_face(h).is_none());
        let edges: Vec<[u32; 2]> = outside.filter_map(ends).collect();
        let mut vertices: Vec<u32> = edges.iter().map(|&[from, _]| from).collect();
        vertices.sort_unstable();
        vertices.dedup();

        let mut grid = Grid::new(mesh);
        let (mut spots, mut repeats) = (vec![0; mesh.points.len()], 0);
        for vertex in vertices {
            spots[vertex as usize] = grid.spot(vertex);
            repeats += usize::from(spots[vertex as usize] != vertex);
        }
        Self { mesh, edges, spots, repeats }
    }

    /// Welds the seams of at most `most_edges` edges.
    pub fn weld(mut self, most_edges: usize) -> Weld {
        let spots = |edge: &[u32; 2]| edge.map(|vertex| self.spots[vertex as usize]);
        self.edges
            .iter_mut()
            .filter(|edge| spots(edge)[0] > spots(edge)[1])
            .for_each(|e| e.reverse());
        self.edges.sort_unstable_by_key(spots);
        let point = |vertex: u32| self.mesh.points[vertex as usize];
        let (mut parents, mut widest) =
            ((0..self.mesh.points.len() as u32).collect::<Vec<_>>(), 0.0);
        for seam in self.edges.chunk_by(|a, b| spots(a) == spots(b)) {
            let [a, b] = seam[0];
            for &[c, d] in seam[1..].iter().filter(|_| seam.len() <= most_edges) {
                let gap = point(a).distance(point(c)).max(point(b).distance(point(d)));
                if SLENDERNESS * gap < point(a).distance(point(b)) {
                    unite(&mut parents, a, c);
                    unite(&mut parents, b, d);
                    widest = gap.max(widest);
                }
            }
        }
        // A parent comes before its children, so one pass takes each vertex to its root.
        (0..parents.len()).for_each(|vertex| parents[vertex] = parents[parents[vertex] as usize]);
        let count = (0..).zip(&parents).filter(|&(vertex, &root)| vertex != root).count();
        parents.iter_mut().for_each(|root| *root += self.mesh.first_number);
        Weld { numbers: parents, count, widest }
    }
}

/// Joins the sets of two vertices. The root of a set is its least vertex.
fn unite(parents: &mut [u32], first: u32, second: u32) {
    let [first, second] = [first, second].map(|mut vertex| {
        while parents[vertex as usize] != vertex {
            parents[vertex as usize] = parents[parents[vertex as usize] as usize];
            vertex = parents[vertex as usize];
        }
        vertex
    });
    parents[first.max(second) as usize] = first.min(second);
}

/// The spots found so far. They are more than the tolerance apart, so a cell holds few.
struct Grid<'a> {
    points: &'a [DVec3],
    origin: DVec3,
    tolerance: f64,
    cells: HashMap<I64Vec3, Vec<u32>>,
}

impl<'a> Grid<'a> {
    /// The side of a cell, in tolerances. Most points are then near no other cell than their own.
    const CELL: f64 = 8.0;

    fn new(mesh: &'a Mesh) -> Self {
        let (points, origin) = (&mesh.points, mesh.point(mesh.indices[0]));
        Self { points, origin, tolerance: rounding::tolerance(mesh), cells: HashMap::new() }
    }

    /// The spot that a vertex lies at. If there is none, the vertex becomes one.
    fn spot(&mut self, vertex: u32) -> u32 {
        let point = self.points[vertex as usize];
        let place = (point - self.origin) / (Self::CELL * self.tolerance);
        let cell = |shift: f64| (place + shift / Self::CELL).round().as_i64vec3();
        let (low, high) = (cell(-1.0), cell(1.0));
        let rows = (low.x..=high.x).flat_map(|x| (low.y..=high.y).map(move |y| (x, y)));
        let cells = rows.flat_map(|(x, y)| (low.z..=high.z).map(move |z| I64Vec3::new(x, y, z)));
        let mut near = cells.filter_map(|cell| self.cells.get(&cell)).flatten().copied();
        let found =
            near.find(|&spot| self.points[spot as usize].abs_diff_eq(point, self.tolerance));
        found.unwrap_or_else(|| {
            self.cells.entry(cell(0.0)).or_default().push(vertex);
            vertex
        })
    }
}
