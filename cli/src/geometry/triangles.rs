//! The polygons of a mesh cut into triangles, on which the polylines lie.

use std::collections::HashMap;

use anyhow::{Context, Result};
use glam::DVec3;

use super::Shape;

/// The most times that a dent of one face is tested against an ear, which grows as its size squared.
const MAX_TESTS: usize = 1 << 28;

/// A triangulation without new vertices. A corner is named by the half-edge that leaves it.
#[derive(Debug)]
pub struct Triangles<'a> {
    pub(super) shape: Shape<'a>,
    /// The corners of each triangle, counter-clockwise.
    corners: Vec<[u32; 3]>,
    /// The half-edge before each one, round its face.
    pub(super) previous: Vec<u32>,
    /// For each corner that has diagonals, their far corners, counter-clockwise.
    diagonals: HashMap<u32, Vec<u32>>,
}

impl<'a> Triangles<'a> {
    /// Cuts each convex face into a fan from its first vertex, as viewers do, and any other into ears.
    pub fn new(shape: Shape<'a>) -> Result<Self> {
        let mut previous = vec![0; shape.surface.next().len()];
        shape.half_edges().for_each(|side| previous[shape.next(side) as usize] = side);
        let mut this = Self { shape, corners: Vec::new(), previous, diagonals: HashMap::new() };
        for first in shape.half_edges() {
            let first_vertex = |face| shape.mesh.indices[shape.mesh.offsets[face]];
            if shape.face(first).map(first_vertex) == shape.surface.origin(first) {
                this.cut(&this.sides(first)).with_context(|| {
                    let face = shape.surface.left_face(first).unwrap_or_default();
                    format!("face {face} is too intricate to draw on; divide it into smaller faces")
                })?;
            }
        }
        Ok(this)
    }

    /// The three vertex numbers of each triangle, wound consistently.
    pub fn vertices(&self) -> impl Iterator<Item = u32> {
        self.corners.iter().flatten().filter_map(|&corner| self.shape.surface.origin(corner))
    }

    /// The sides of a face, from `first` on.
    pub(super) fn sides(&self, first: u32) -> Vec<u32> {
        let next = |&side: &u32| Some(self.shape.next(side)).filter(|&side| side != first);
        std::iter::successors(Some(first), next).collect()
    }

    pub(super) fn diagonals(&self, corner: u32) -> &[u32] {
        self.diagonals.get(&corner).map_or(&[], Vec::as_slice)
    }

    fn cut(&mut self, sides: &[u32]) -> Option<()> {
        if let &[a, b, c] = sides {
            self.corners.push([a, b, c]);
            return Some(());
        }
        let points: Vec<DVec3> = sides.iter().map(|&side| self.shape.tail(side)).collect();
        // Where just two faces meet, both could cut off the same ear, and the two would overlap.
        let is_shared = |corner: usize| {
            let twin = sides[corner] ^ 1;
            self.shape.face(twin).is_some()
                && self.shape.next(self.shape.next(twin) ^ 1) == twin ^ 1
        };
        let (ears, count) = (ears(&points, is_shared)?, sides.len());
        self.corners.extend(ears.iter().map(|ear| ear.map(|corner| sides[corner])));
        // Each ear but the last leaves a diagonal behind.
        let diagonals = ears[..count - 3].iter().flat_map(|&[a, _, c]| [(a, c), (c, a)]);
        let mut diagonals: Vec<_> = diagonals.collect();
        diagonals.sort_unstable_by_key(|&(from, to)| (to + count - from) % count);
        for (from, to) in diagonals {
            self.diagonals.entry(sides[from]).or_default().push(sides[to]);
        }
        Some(())
    }
}

/// Clips ears off a polygon, at an avoided corner only if there is no other. If it has no ear, being
/// flat or crossing itself, any corner will do.
fn ears(points: &[DVec3], is_avoided: impl Fn(usize) -> bool) -> Option<Vec<[usize; 3]>> {
    let count = points.len();
    let area = |a: usize, b: usize, c: usize| (points[b] - points[a]).cross(points[c] - points[a]);
    let normal: DVec3 = (2..count).map(|corner| area(0, corner - 1, corner)).sum();
    let flat = 1e-9 * normal.length_squared() / (count as f64).powi(3);
    let turn = |a, b, c| area(a, b, c).dot(normal);
    let mut after: Vec<usize> = (0..count).map(|corner| (corner + 1) % count).collect();
    let mut before: Vec<usize> = (0..count).map(|corner| (corner + count - 1) % count).collect();
    let mut dents: Vec<usize> = (0..count).collect();
    dents.retain(|&corner| turn(before[corner], corner, after[corner]) <= flat);

    let (mut ears, mut b, mut misses, mut tests) = (Vec::new(), 1, 0, MAX_TESTS);
    while ears.len() < count - 2 {
        tests = tests.checked_sub(dents.len() + 1)?;
        let (a, c) = (before[b], after[b]);
        let blocks = |&dent: &usize| {
            ![a, b, c].contains(&dent)
                && [(a, b), (b, c), (c, a)].iter().all(|&(from, to)| turn(from, to, dent) >= -flat)
        };
        let (stuck, allowed) = (misses > 2 * count, misses > count || !is_avoided(b));
        if stuck || allowed && turn(a, b, c) > flat && !dents.iter().any(blocks) {
            ears.push([a, b, c]);
            (after[a], before[c]) = (c, a);
            misses *= usize::from(stuck);
        } else {
            misses += 1;
        }
        b = c;
    }
    Some(ears)
}
