//! Discs, as regular polygons whose sides touch the circle from outside.
//!
//! All have their sides in the same directions, among them those of the axes and the diagonals. So
//! two concentric ones are exactly as far apart as their radii say, however large they are.

use alloc::vec::Vec;
use core::f64::consts::TAU;

use crate::base::{budget::Budget, error::Stop};
use crate::geometry::{
    plane::Point,
    vector::{direction, dot, minus, times},
};

const SIDES: usize = 64;
/// The angle by which a disc turns at each corner.
pub(super) const STEP: f64 = TAU / SIDES as f64;
/// The ratio of a disc's radius to the distance from its centre to its corners, cos(π/64), rounded
/// down.
pub(super) const INSIDE: f64 = 0.998_795;

/// The angle of the way from one point to another, within half a turn of `near`.
pub(super) fn heading(from: Point, to: Point, near: f64) -> f64 {
    let [x, y] = minus(to, from);
    if from == to {
        return near;
    }
    let angle = libm::atan2(y, x);
    angle + TAU * libm::round((near - angle) / TAU)
}

/// The radius of the disc round one point that has another on its rim.
pub(super) fn radius_through(centre: Point, point: Point) -> f64 {
    let normal = direction(STEP * libm::round(heading(centre, point, 0.0) / STEP));
    dot(normal, minus(point, centre))
}

/// The point of the unit disc's rim that is straight to the left of a heading.
pub(super) fn rim(heading: f64) -> Point {
    let [x, y] = direction(heading);
    times([-y, x], 1.0 / libm::cos(heading - STEP * libm::round(heading / STEP)))
}

/// The corners of the unit disc.
pub(super) struct Corners(Vec<Point>);

impl Corners {
    pub fn new(budget: &Budget) -> Result<Self, Stop> {
        let mut corners = budget.with_capacity(SIDES)?;
        corners.extend((0..SIDES).map(|corner| rim(STEP * (corner as f64 + 0.5))));
        Ok(Self(corners))
    }

    /// The corner that is furthest to the left of a heading, and the heading of which it is the [`rim`].
    pub fn beside(&self, heading: f64) -> (Point, f64) {
        let corner = libm::floor(heading / STEP);
        (self.0[(corner as i64).rem_euclid(SIDES as i64) as usize], STEP * (corner + 0.5))
    }
}
