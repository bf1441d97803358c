//! Unfolds a strip into the plane.
//!
//! Each triangle is laid down beside the one before it, with its true lengths and angles. A curve
//! in the strip keeps its length, so the shortest one can be found in the plane. The unfolded strip
//! may overlap itself. That does no harm, since a curve is only tested against the sides in their
//! order.

use alloc::vec::Vec;
use core::iter::successors;

use super::{
    SurfacePoint, Triangles,
    strip::{LEFT, RIGHT},
};
use crate::base::{budget::Budget, error::Stop};
use crate::geometry::vector::{between, dot, minus, plus, rotate, times, wedge};
use crate::map::twin;

/// How many portals are handled between two checks for cancellation.
pub(super) const STRETCH: usize = 1 << 12;

/// A side of an unfolded strip: its left end and its right end. Successive portals that share a
/// vertex have exactly the same coordinates for it.
pub(super) type Portal = [[f64; 2]; 2];

/// The side that was unfolded last. Its direction is kept separately, since the difference of its
/// ends loses digits as the strip moves away from the origin.
#[derive(Clone, Copy)]
struct Front {
    side: u32,
    portal: Portal,
    direction: [f64; 2],
}

impl Front {
    fn new(triangles: &Triangles, side: u32) -> Self {
        let length = triangles.sides[side as usize].length;
        Self { side, portal: [[0.0; 2], [length, 0.0]], direction: [1.0, 0.0] }
    }

    /// Leaves the triangle on the left of this side, across `side`.
    #[inline]
    fn cross(self, triangles: &Triangles, side: u32) -> Self {
        let [left, right] = self.portal;
        let length = triangles.sides[side as usize].length;
        let (portal, direction);
        if twin(side) == self.side {
            (portal, direction) = ([right, left], times(self.direction, -1.0));
        } else if pivot(triangles, self.side, side) == RIGHT {
            let [cosine, sine] = triangles.sides[twin(side) as usize].corner;
            direction = rotate(self.direction, [cosine, -sine]);
            portal = [minus(right, times(direction, length)), right];
        } else {
            direction = rotate(self.direction, triangles.sides[self.side as usize].corner);
            portal = [left, plus(left, times(direction, length))];
        }
        Self { side, portal, direction }
    }

    /// Crosses some sides, and appends their portals, for which there must be room.
    #[inline]
    fn lay(
        &mut self,
        budget: &Budget,
        triangles: &Triangles,
        sides: &[u32],
        portals: &mut Vec<Portal>,
    ) -> Result<(), Stop> {
        for stretch in sides.chunks(STRETCH) {
            portals.extend(stretch.iter().map(|&side| {
                *self = self.cross(triangles, side);
                self.portal
            }));
            budget.tick(stretch.len())?;
        }
        Ok(())
    }

    /// Where a surface point of the triangle on the left of this side is, as a portal of no width.
    fn location(self, triangles: &Triangles, location: SurfacePoint) -> Portal {
        let base = self.cross(triangles, twin(location.corner)).cross(triangles, location.corner);
        let apex = base.cross(triangles, twin(triangles.next(location.corner))).portal[LEFT];
        [location.among([base.portal[LEFT], base.portal[RIGHT], apex]); 2]
    }
}

/// The hand, left or right, of the vertex that two successive sides of a strip share.
#[inline]
pub(super) fn pivot(triangles: &Triangles, side: u32, after: u32) -> usize {
    if twin(after) == triangles.next(side) { RIGHT } else { LEFT }
}

/// The portals of an open strip: its start, its sides and its end.
pub(super) fn unfold_open(
    budget: &Budget,
    triangles: &Triangles,
    sides: &[u32],
    [first, last]: [SurfacePoint; 2],
    portals: &mut Vec<Portal>,
) -> Result<(), Stop> {
    budget.reset(portals, sides.len() + 2)?;
    let mut front = Front::new(triangles, first.corner);
    portals.push(front.location(triangles, first));
    front.lay(budget, triangles, sides, portals)?;
    portals.push(front.location(triangles, last));
    Ok(())
}

/// The portals of a closed strip, from the side at `start` once round to the same side again.
pub(super) fn unfold_closed(
    budget: &Budget,
    triangles: &Triangles,
    sides: &[u32],
    start: usize,
    portals: &mut Vec<Portal>,
) -> Result<(), Stop> {
    budget.reset(portals, sides.len() + 1)?;
    let mut front = Front::new(triangles, sides[start]);
    portals.push(front.portal);
    front.lay(budget, triangles, &sides[start + 1..], portals)?;
    front.lay(budget, triangles, &sides[..=start], portals)
}

/// The sides that a straight line crosses, up to some length or a border. Its direction is a unit
/// vector in the plane of [`unfold_open`]. It starts just inside the triangle of `start`, so that it is
/// not in doubt by which side it leaves that.
pub(crate) fn ray(
    triangles: &Triangles,
    start: SurfacePoint,
    direction: [f64; 2],
    length: f64,
) -> impl Iterator<Item = u32> {
    let base = Front::new(triangles, start.corner);
    let inside = SurfacePoint { weights: between(start.weights, [0.3, 0.4], 1e-6), ..start };
    let [from, _] = base.location(triangles, inside);
    let is_left = move |point: [f64; 2]| wedge(direction, minus(point, from)) > 0.0;
    let exits = triangles.round(start.corner).map(|side| base.cross(triangles, twin(side)));
    let first = exits.into_iter().find(|it| is_left(it.portal[LEFT]) && !is_left(it.portal[RIGHT]));
    let onward = move |front: &Front| {
        if triangles.is_hole(front.side) {
            return None;
        }
        let [right, left] = [triangles.next(front.side), triangles.previous(front.side)].map(twin);
        let beyond = front.cross(triangles, right);
        Some(if is_left(beyond.portal[LEFT]) { beyond } else { front.cross(triangles, left) })
    };
    let is_reached = move |front: &Front| {
        !triangles.is_hole(front.side)
            && front.portal.iter().any(|&end| dot(direction, minus(end, from)) < length)
    };
    successors(first, onward).take_while(is_reached).map(|front| front.side)
}
