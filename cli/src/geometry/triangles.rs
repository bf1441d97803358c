//! The polygons of a mesh cut into triangles, on which the polylines lie.

use std::collections::HashMap;

use anyhow::{Context, Result};
use glam::DVec3;

use super::{ears::ears, shape::Shape};

/// A triangulation without new vertices. A corner is named by the half-edge that leaves it.
#[derive(Debug)]
pub struct Triangles<'a> {
    pub(super) shape: Shape<'a>,
    /// The corners of each triangle, counter-clockwise.
    corners: Vec<[u32; 3]>,
    /// The half-edge before each one, round its face.
    pub(super) previous: Vec<u32>,
    /// The place of each corner round its face, and how many corners that has.
    places: Vec<[u32; 2]>,
    /// For each corner that has diagonals, their far corners, counter-clockwise.
    diagonals: HashMap<u32, Vec<u32>>,
}

impl<'a> Triangles<'a> {
    /// Cuts each face into ears. A small convex one becomes a fan from its first vertex.
    pub fn new(shape: Shape<'a>) -> Result<Self> {
        let (mesh, count) = (shape.mesh, shape.surface.next().len());
        let (mut previous, mut firsts) = (vec![0; count], vec![None; mesh.offsets.len() - 1]);
        for side in shape.half_edges() {
            previous[shape.next(side) as usize] = side;
            // A repair may have taken a face's first vertex from it, or have given it another number.
            let Some(face) = shape.face(side) else { continue };
            let first_point = mesh.point(mesh.indices[mesh.offsets[face]]);
            if firsts[face].is_none() || shape.tail(side) == first_point {
                firsts[face] = Some(side);
            }
        }
        let (corners, diagonals) = Default::default();
        let mut this = Self { shape, corners, previous, places: vec![[0; 2]; count], diagonals };
        for first in firsts.into_iter().flatten() {
            this.cut(&this.sides(first)).with_context(|| {
                let face = shape.surface.left_face(first).unwrap_or_default();
                format!("face {face} is too intricate to draw on; divide it into smaller faces")
            })?;
        }
        Ok(this)
    }

    /// The three vertex numbers of each triangle, wound consistently.
    pub fn vertices(&self) -> impl Iterator<Item = u32> {
        self.corners.iter().flatten().filter_map(|&corner| self.shape.surface.origin(corner))
    }

    /// The sides of a face, from `first` on.
    fn sides(&self, first: u32) -> Vec<u32> {
        let next = |&side: &u32| Some(self.shape.next(side)).filter(|&side| side != first);
        std::iter::successors(Some(first), next).collect()
    }

    pub(super) fn diagonals(&self, corner: u32) -> &[u32] {
        self.diagonals.get(&corner).map_or(&[], Vec::as_slice)
    }

    /// How many corners a face has.
    pub(super) fn size(&self, corner: u32) -> u32 {
        self.places[corner as usize][1]
    }

    /// How many sides lead from one corner of a face to another.
    pub(super) fn distance(&self, from: u32, to: u32) -> u32 {
        let ([from, size], [to, _]) = (self.places[from as usize], self.places[to as usize]);
        (to + size - from) % size
    }

    /// The third corner of the triangle on the left of a side or diagonal.
    pub(super) fn apex(&self, from: u32, to: u32) -> u32 {
        let (diagonals, back) = (self.diagonals(to), self.distance(to, from));
        let nearer = diagonals.partition_point(|&far| self.distance(to, far) < back);
        diagonals[..nearer].last().copied().unwrap_or(self.shape.next(to))
    }

    fn cut(&mut self, sides: &[u32]) -> Option<()> {
        for (place, &side) in (0..).zip(sides) {
            self.places[side as usize] = [place, sides.len() as u32];
        }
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
