//! A straight line over the surface, from a point in a given direction.

use alloc::vec::Vec;

use super::stretch::{Segment, Stretch};
use crate::base::error::Stop;
use crate::geometry::mesh::grid::{FULL, GridPoint, on_side};
use crate::geometry::{
    straight::{SurfacePoint, Triangles},
    vector::{cross, dot, minus, plus, rotate, times, unit, wedge},
};
use crate::map::twin;

/// A ray that is drawn a triangle at a time. Lengths are scaled.
pub(super) struct Ray {
    /// Its segments, each with the length of the ray up to its end.
    pub segments: Vec<(Segment, f64)>,
    /// Whether it has reached a border.
    pub is_blocked: bool,
    /// The triangle and the point that it has got to, and its direction with that triangle laid flat.
    at: (u32, GridPoint),
    direction: [f64; 2],
}

/// The corners of a triangle laid flat, with its least side along the first axis.
fn flat(triangles: &Triangles, triangle: u32) -> [[f64; 2]; 3] {
    let [base, _, last] = triangles.round(triangle).map(|side| triangles.sides[side as usize]);
    [[0.0; 2], [base.length, 0.0], times(base.corner, last.length)]
}

impl Ray {
    /// A ray from a point inside a triangle, as nearly along a vector in space as the triangle allows.
    /// There is none if the triangle has no area, or is square to the vector.
    pub fn new(triangles: &Triangles, at: (u32, GridPoint), vector: [f64; 3]) -> Option<Self> {
        let [a, b, c] = triangles.corners(at.0);
        let (base, normal) = (unit(minus(b, a)), unit(cross(minus(b, a), minus(c, a))));
        let direction = [base, cross(normal, base)].map(|axis| dot(axis, unit(vector)));
        (dot(normal, normal) > 0.5 && dot(direction, direction) > 0.1).then(|| Self {
            segments: Vec::new(),
            is_blocked: false,
            at,
            direction: unit(direction),
        })
    }

    pub fn length(&self) -> f64 {
        self.segments.last().map_or(0.0, |last| last.1)
    }

    /// Goes on to the far side of the triangle that it is in. It uses `stretch` as scratch.
    pub fn extend(&mut self, stretch: &mut Stretch<'_>) -> Result<(), Stop> {
        let (triangles, (triangle, point)) = (stretch.triangles, self.at);
        let corners = flat(triangles, triangle);
        let weights = point.map(|weight| weight as f64 / FULL as f64);
        let from = SurfacePoint { corner: triangle, weights }.among(corners);
        let edge = |side: usize| minus(corners[(side + 1) % 3], corners[side]);
        let ahead = |side: usize| match wedge(self.direction, edge(side)) {
            outward if outward > 0.0 => {
                wedge(edge(side), minus(from, corners[side])).max(0.0) / outward
            }
            _ => f64::INFINITY,
        };
        let exit = (0..3).min_by(|&a, &b| ahead(a).total_cmp(&ahead(b))).unwrap_or(0);
        let (side, length, along) =
            (twin(triangles.round(triangle)[exit]), ahead(exit), edge(exit));
        let to = plus(from, times(self.direction, length));
        let share = dot(minus(to, corners[exit]), along) / dot(along, along);

        stretch.start(triangle, point);
        self.is_blocked = triangles.is_hole(side) || !share.is_finite();
        if self.is_blocked {
            stretch.line_to(on_side(exit, (share.clamp(0.0, 1.0) * FULL as f64) as i64))?;
        } else {
            stretch.cross(side, 1.0 - share)?;
            // The direction keeps its angle to the edge.
            let (beyond, along) = (triangles.first(side), unit(along));
            let place = triangles.round(beyond).iter().position(|&it| it == side).unwrap_or(0);
            let corners = flat(triangles, beyond);
            let back = unit(minus(corners[place], corners[(place + 1) % 3]));
            self.direction =
                rotate(back, [dot(along, self.direction), wedge(along, self.direction)]);
            self.at = stretch.at;
        }
        let end = self.length() + length;
        stretch
            .segments
            .iter()
            .try_for_each(|&segment| stretch.budget.push(&mut self.segments, (segment, end)))
    }

    /// The length of the ray up to a share of the way along one of its segments.
    pub fn length_to(&self, segment: usize, share: f64) -> f64 {
        let start = segment.checked_sub(1).map_or(0.0, |before| self.segments[before].1);
        start + share * (self.segments[segment].1 - start)
    }

    /// The segment and the grid point that are some length along the ray, or at its end.
    pub fn point(&self, length: f64) -> (usize, GridPoint) {
        let segment =
            self.segments.partition_point(|it| it.1 < length).min(self.segments.len() - 1);
        let [start, end] = [0.0, 1.0].map(|share| self.length_to(segment, share));
        let share = if start < end { ((length - start) / (end - start)).min(1.0) } else { 0.5 };
        (segment, self.segments[segment].0.inside(share))
    }
}
