//! The gap, the widths and the radii, as they are given and as they are used.

use crate::base::{
    NONE,
    error::{Error, refuse},
};
use crate::geometry::plane::Plane;

/// How far curves are to keep from obstacles and from one another. See
/// [`PlaneTraced::untangle_with`](crate::PlaneTraced::untangle_with) for an example.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Spacing<'a> {
    gap: Option<f64>,
    widths: &'a [f64],
    radii: &'a [f64],
    pub(super) strict: bool,
}

impl<'a> Spacing<'a> {
    /// The default gap, or none for paths, with no widths and no radii.
    pub fn new() -> Self {
        Self::default()
    }

    /// The free space to keep on both sides of each curve. For a path it is the clearance.
    #[must_use]
    pub fn gap(self, gap: impl Into<Option<f64>>) -> Self {
        Self { gap: gap.into(), ..self }
    }

    /// The width of each closed curve and then of each arc, or of each path; or one for them all.
    #[must_use]
    pub fn widths(self, widths: &'a [f64]) -> Self {
        Self { widths, ..self }
    }

    /// The radius of each point among the obstacles, or one for them all.
    #[must_use]
    pub fn radii(self, radii: &'a [f64]) -> Self {
        Self { radii, ..self }
    }

    /// Whether it is an error if there is no room, rather than a drawing that keeps less than the gap.
    #[must_use]
    pub fn strict(self, strict: bool) -> Self {
        Self { strict, ..self }
    }
}

/// A [`Spacing`] that has been checked. Lengths are in the scaled coordinates of free space.
pub(in crate::geometry::plane) struct Sizes<'a> {
    pub given: Spacing<'a>,
    pub(super) scale: f64,
    pub gap: f64,
    pub largest_width: f64,
    pub largest_radius: f64,
    /// The rounding error of a position.
    pub tolerance: f64,
}

impl<'a> Sizes<'a> {
    /// Checks the spacing of `count` lines, of which the gap is `default` unless it is given.
    pub fn new(
        plane: &Plane,
        given: Spacing<'a>,
        count: usize,
        default: f64,
    ) -> Result<Self, Error> {
        let Spacing { gap, widths, radii, .. } = given;
        let (gap, is_fault) = (gap.unwrap_or(default), |x: &f64| !(0.0..f64::INFINITY).contains(x));
        let (points, scale) = (plane.obstacles.given, plane.free.scale);
        if is_fault(&gap) {
            refuse!(InvalidArgument, "the gap is {gap}, which is no distance");
        } else if widths.len() > 1 && widths.len() != count {
            refuse!(InvalidArgument, "there are {} widths for {count} polylines", widths.len());
        } else if radii.len() > 1 && radii.len() != points && radii.len() != plane.points().len() {
            refuse!(InvalidArgument, "there are {} radii for {points} points", radii.len());
        } else if let Some(curve) = widths.iter().position(is_fault) {
            refuse!(InvalidArgument at {curve}, "width {curve} is {}, which is no distance", widths[curve]);
        } else if let Some(vertex) = radii.iter().position(is_fault) {
            refuse!(InvalidArgument at {vertex}, "radius {vertex} is {}, which is no distance", radii[vertex]);
        }
        let [largest_width, largest_radius] =
            [widths, radii].map(|sizes| sizes.iter().copied().fold(0.0, f64::max) * scale);
        Ok(Self {
            given: Spacing { gap: Some(gap), ..given },
            scale,
            // Lines of no width must still be apart from those that have one.
            gap: (gap * scale).max(1e-6 * largest_width.max(largest_radius)),
            largest_width,
            largest_radius,
            tolerance: 32.0 * f64::EPSILON * plane.free.magnitude,
        })
    }

    /// The distance between the middles of the widest wires, in the coordinates as given.
    pub fn pitch(&self) -> f64 {
        let widest = self.given.widths.iter().copied().fold(0.0, f64::max);
        (self.given.gap.unwrap_or(0.0).max(self.gap / self.scale) + widest).min(f64::MAX)
    }

    /// The same with a greater gap, such that the pitch grows by a factor.
    pub fn widened(&self, factor: f64) -> Self {
        Self { gap: self.gap + (factor - 1.0) * (self.gap + self.largest_width), ..*self }
    }

    /// Whether the corners of a disc can be told apart, and a disc from a half plane.
    pub fn suits_discs(&self) -> bool {
        self.gap > 1e3 * self.tolerance && self.gap + self.largest_width + self.largest_radius < 1e4
    }

    pub fn width(&self, wire: usize) -> f64 {
        self.given.widths.get(wire).or(self.given.widths.first()).map_or(0.0, |it| it * self.scale)
    }

    /// The room that a wire takes on a line across it.
    pub fn thickness(&self, wire: usize) -> f64 {
        self.gap + self.width(wire)
    }

    /// How far the middle of a wire keeps from an obstacle.
    pub fn margin(&self, wire: usize) -> f64 {
        self.gap + self.width(wire) / 2.0
    }

    /// The radius of the point at the tail of a side, or 0 for any other vertex.
    pub fn radius(&self, plane: &Plane, side: u32) -> f64 {
        let input = plane.input(side);
        let radius = match self.given.radii {
            [for_all] => ((input as usize) < plane.obstacles.given).then_some(for_all),
            radii => radii.get(input as usize).filter(|_| input != NONE && plane.is_pin(side)),
        };
        radius.map_or(0.0, |radius| radius * self.scale)
    }
}
