//! A mesh's coordinates beside its half-edges.

use glam::DVec3;
use multicurve::Surface;

use crate::read::Mesh;

/// The weight of the longest edge.
const HEAVIEST: f64 = (1 << 24) as f64;

/// A mesh, with the surface of its faces.
#[derive(Clone, Copy, Debug)]
pub struct Shape<'a> {
    /// The points and the polygons.
    pub mesh: &'a Mesh,
    /// The half-edges of the polygons.
    pub surface: &'a Surface,
    /// Whether curves cross the edges, as walks on the dual, or else follow them.
    pub across: bool,
}

impl Shape<'_> {
    pub(super) fn half_edges(self) -> std::ops::Range<u32> {
        0..self.surface.next().len() as u32
    }

    pub(super) fn next(self, half_edge: u32) -> u32 {
        self.surface.next()[half_edge as usize]
    }

    /// The position of the vertex that a half-edge leaves.
    pub(super) fn tail(self, half_edge: u32) -> DVec3 {
        self.surface.origin(half_edge).map_or(DVec3::ZERO, |vertex| self.mesh.point(vertex))
    }

    /// The index, from 0, of the face on the left of a half-edge.
    pub(super) fn face(self, half_edge: u32) -> Option<usize> {
        Some((self.surface.left_face(half_edge)? - self.mesh.first_number) as usize)
    }

    /// The mean of the corners of each face.
    pub fn centres(self) -> Vec<DVec3> {
        let centre = |face: &[u32]| {
            face.iter().map(|&vertex| self.mesh.point(vertex)).sum::<DVec3>() / face.len() as f64
        };
        self.mesh.faces().map(centre).collect()
    }

    /// The length of each edge. Across an edge, that is the way from the centre of one face,
    /// through the middle of the edge, to the centre of the other.
    pub fn lengths(self) -> Vec<f64> {
        let centres = if self.across { self.centres() } else { Vec::new() };
        let length = |even: u32| {
            let (from, to) = (self.tail(even), self.tail(even + 1));
            if !self.across {
                return from.distance(to);
            }
            let faces = [even, even + 1].into_iter().filter_map(|side| self.face(side));
            faces.map(|face| centres[face].distance(from.midpoint(to))).sum()
        };
        self.half_edges().step_by(2).map(length).collect()
    }

    /// A weight for each edge, in proportion to its length.
    pub fn weights(self) -> Vec<u32> {
        let lengths = self.lengths();
        let longest = lengths.iter().copied().fold(0.0, f64::max);
        lengths.iter().map(|length| ((length / longest * HEAVIEST).round() as u32).max(1)).collect()
    }
}
