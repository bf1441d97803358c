//! The points of a mesh that are nearest to a point in space. All lengths here are scaled.

use alloc::vec::Vec;

use super::{Mesh, boxes::Boxes};
use crate::base::{budget::Budget, error::Stop, quicksort::Quicksort};
use crate::geometry::{
    straight::{SurfacePoint, Triangles},
    vector::{between, cross, dot, extent, minus, nearest_share, norm},
};
use crate::map::twin;

/// The error of a position that was rounded to single precision, relative to its largest
/// coordinate.
const SINGLE: f64 = 2e-7;
/// A point is never snapped by more than this fraction of its triangle's longest side, however
/// imprecise it may be.
const MOST_SNAP: f64 = 1e-3;

/// Whether single precision holds a point exactly, as it does if the point has been through that.
pub(super) fn is_single(point: [f64; 3]) -> bool {
    point.iter().all(|&coordinate| f64::from(coordinate as f32) == coordinate)
}

/// A surface point, and its distance from some point.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Found {
    pub location: SurfacePoint,
    pub distance: f64,
}

impl Found {
    /// The nearest point of the triangle whose least side is `first`.
    pub fn in_triangle(triangles: &Triangles, first: u32, point: [f64; 3]) -> Self {
        let [a, b, c] = triangles.corners(first);
        let (second, third, offset) = (minus(b, a), minus(c, a), minus(point, a));
        let normal = cross(second, third);
        let weights = [cross(offset, third), cross(second, offset)];
        let weights = weights.map(|part| dot(part, normal) / dot(normal, normal));
        let mut best = Self::on_rim(triangles, first, point);
        // A triangle of no area fails this test.
        if weights[0] > 0.0 && weights[1] > 0.0 && weights[0] + weights[1] < 1.0 {
            let location = SurfacePoint { corner: first, weights };
            let distance = norm(minus(location.among([a, b, c]), point));
            if distance <= best.distance {
                best = Self { location, distance };
            }
        }
        best
    }

    /// The nearest point of the sides of the triangle on the left of `side`.
    fn on_rim(triangles: &Triangles, side: u32, point: [f64; 3]) -> Self {
        let found = triangles.round(side).map(|side| {
            // Both triangles of an edge must find the same distance, to the last bit.
            let [from, to] = [side & !1, side | 1].map(|half| triangles.scaled(half));
            let share = nearest_share(from, to, point);
            let distance = norm(minus(between(from, to, share), point));
            let location = match if side.is_multiple_of(2) { share } else { 1.0 - share } {
                1.0 => SurfacePoint::vertex(triangles.next(side)),
                share => SurfacePoint { corner: side, weights: [share, 0.0] },
            };
            Self { location, distance }
        });
        found.into_iter().fold(found[0], |a, b| if b.distance < a.distance { b } else { a })
    }

    /// Orders by distance, and then by triangle.
    fn key(self, triangles: &Triangles) -> (u64, u32) {
        (self.distance.to_bits(), triangles.first(self.location.corner))
    }
}

/// The vertex of a surface point's triangle that is nearest to it.
pub(super) fn nearest_vertex(triangles: &Triangles, location: SurfacePoint) -> Found {
    let point = location.scaled(triangles);
    let found = triangles.round(location.corner).map(|corner| Found {
        location: SurfacePoint::vertex(corner),
        distance: norm(minus(triangles.scaled(corner), point)),
    });
    found.into_iter().fold(found[0], |a, b| if b.distance < a.distance { b } else { a })
}

/// Moves a surface point onto a vertex or else an edge of its triangle, if one is within `radius`.
pub(super) fn snapped(triangles: &Triangles, location: SurfacePoint, radius: f64) -> SurfacePoint {
    let near = [
        nearest_vertex(triangles, location),
        Found::on_rim(triangles, location.corner, location.scaled(triangles)),
    ];
    near.into_iter().find(|found| found.distance <= radius).map_or(location, |found| found.location)
}

impl Mesh {
    fn boxes(&self, budget: &Budget) -> Result<&Boxes, Stop> {
        self.boxes.get_or_try_init(budget, || Boxes::new(budget, self.triangulated()))
    }

    /// How far the end of a route, given as `point` and found at `location`, may be from where it
    /// was meant to be. Within that of a vertex or an edge, it is taken to be there.
    ///
    /// Files of meshes and of curves often hold single precision, whose error grows with the distance
    /// from the origin. Where that error would deform the triangle, the data cannot have been through
    /// it, and only happens to fit: whole metres in a survey do.
    pub(super) fn precision(&self, location: SurfacePoint, point: [f64; 3]) -> f64 {
        let triangles = self.triangulated();
        let sides = triangles.round(location.corner);
        let most = MOST_SNAP * extent(sides.map(|side| triangles.sides[side as usize].length));
        let single = SINGLE * triangles.magnitude.max(1.0);
        let is_rounded = (self.is_single || is_single(point)) && single <= most;
        (if is_rounded { single } else { SINGLE.min(most) }).max(triangles.rounding)
    }

    /// The most that [`Self::precision`] is anywhere.
    pub(super) fn most_precision(&self) -> f64 {
        let triangles = self.triangulated();
        (SINGLE * triangles.magnitude.max(1.0)).min(4.0 * MOST_SNAP).max(triangles.rounding)
    }

    /// The end of a route, on the vertex or the edge that it was meant to be on, if any.
    pub(super) fn snapped_end(&self, location: SurfacePoint, point: [f64; 3]) -> SurfacePoint {
        snapped(self.triangulated(), location, self.precision(location, point))
    }

    /// The nearest point within `radius`: of the whole mesh, or of one face.
    pub(super) fn nearest(
        &self,
        budget: &Budget,
        point: [f64; 3],
        face: Option<u32>,
        radius: f64,
    ) -> Result<Option<Found>, Stop> {
        let (triangles, mut best) = (self.triangulated(), None::<Found>);
        self.boxes(budget)?.search(budget, point, radius, |first| {
            if face.is_none_or(|face| face == triangles.faces[first as usize]) {
                let found = Found::in_triangle(triangles, first, point);
                if best.map_or(found.distance <= radius, |best| {
                    found.key(triangles) < best.key(triangles)
                }) {
                    best = Some(found);
                }
            }
            Ok(best.map_or(radius, |best| best.distance))
        })?;
        Ok(best.map(|best| Found {
            location: snapped(triangles, best.location, triangles.rounding),
            ..best
        }))
    }

    /// Sets `sheets` to the local minima of the distance from `point` over the mesh that are within
    /// `radius`, nearest first. Each part of the mesh that passes close by has one, or a few.
    pub(super) fn sheets(
        &self,
        budget: &Budget,
        point: [f64; 3],
        radius: f64,
        sheets: &mut Vec<Found>,
    ) -> Result<(), Stop> {
        let triangles = self.triangulated();
        sheets.clear();
        self.boxes(budget)?.search(budget, point, radius, |first| {
            let found = Found::in_triangle(triangles, first, point);
            let is_nearer = |side: u32| {
                !triangles.is_hole(twin(side))
                    && Found::in_triangle(triangles, triangles.first(twin(side)), point)
                        .key(triangles)
                        < found.key(triangles)
            };
            let mut beside = triangles
                .round(first)
                .into_iter()
                .filter(|&side| found.location.is_on(triangles, side));
            if found.distance <= radius && !beside.any(is_nearer) {
                budget.push(
                    sheets,
                    Found {
                        location: snapped(triangles, found.location, triangles.rounding),
                        ..found
                    },
                )?;
            }
            Ok(radius)
        })?;
        sheets.quicksort_by_key(|found| found.key(triangles));
        Ok(())
    }
}
