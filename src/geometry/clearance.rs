//! What a drawing tells of the distances that it keeps.

use alloc::vec::Vec;
use core::fmt::{self, Display};

use super::{CrossingPoint, Polylines};
use crate::base::lists::Lists;

/// Something that a curve keeps its distance from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Obstacle {
    /// A point among the obstacles of a plane, or a pin of a mesh, by its number.
    Point(usize),
    /// A polygon, by its number.
    Polygon(usize),
    /// A wall, by its number.
    Wall(usize),
    /// The boundary of a plane, or a border of a mesh.
    Boundary,
    /// The end of an arc where there is no other obstacle.
    End,
    /// A curve, which may be the same one. The arcs are numbered after the closed curves.
    Curve(usize),
}

impl Display for Obstacle {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Point(number) => write!(formatter, "point {number}"),
            Self::Polygon(number) => write!(formatter, "polygon {number}"),
            Self::Wall(number) => write!(formatter, "wall {number}"),
            Self::Boundary => formatter.write_str("the boundary"),
            Self::End => formatter.write_str("the end of an arc"),
            Self::Curve(number) => write!(formatter, "curve {number}"),
        }
    }
}

/// The narrowest place of a drawing. See [`Polylines::clearance`](crate::Polylines::clearance).
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Clearance<const N: usize = 3> {
    /// The distance between the two points, less half the width of each curve and the radius of a
    /// point. It is negative where those overlap.
    pub distance: f64,
    /// The curve. The arcs are numbered after the closed ones.
    pub curve: usize,
    /// What it comes nearest to.
    pub obstacle: Obstacle,
    /// The point on the curve, and that on the obstacle.
    pub points: [[f64; N]; 2],
}

/// A straight line between two obstacles that is too short for the curves that must cross it. See
/// [`Polylines::overfull_cut`](crate::Polylines::overfull_cut).
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct OverfullCut {
    /// The obstacles at its ends.
    pub obstacles: [Obstacle; 2],
    /// Its ends.
    pub points: [[f64; 2]; 2],
    /// Its length.
    pub length: f64,
    /// The length that it would need: the sum of the gaps, widths and radii along it.
    pub needed: f64,
}

impl Display for OverfullCut {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { obstacles: [first, second], points: [from, to], length, needed } = self;
        write!(
            formatter,
            "there is no room between {first} at {from:?} and {second} at {to:?}: \
             they are {length} apart, and {needed} is needed"
        )
    }
}

/// What has been measured of some [`Polylines`].
#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct Report<const N: usize> {
    pub clearance: Option<Clearance<N>>,
    pub cut: Option<OverfullCut>,
    /// Where they cross, if that has been found from the segments.
    pub crossings: Vec<CrossingPoint<N>>,
    /// For each line, another of its class, if the lines themselves may touch points.
    pub representatives: Lists<[f64; N]>,
}

impl<const N: usize> Polylines<N> {
    /// The least distance that the curves keep from obstacles and from one another, and where.
    ///
    /// Curves have to meet where they cross or share an end, and an arc has to meet the obstacle that
    /// it ends on. Those places do not count, nor do the stretches that only lead up to them. Paths do
    /// not count one another.
    ///
    /// It is `None` if there is nothing to keep a distance from, and for a tangle with so many crossings
    /// that it was not measured.
    pub fn clearance(&self) -> Option<Clearance<N>> {
        self.report.clearance
    }
}

impl Polylines<2> {
    /// If there was no room for the gap, two obstacles between which the curves do not fit. Of all such
    /// pairs that were found, it is the one that lacks the greatest share of what it needs.
    pub fn overfull_cut(&self) -> Option<OverfullCut> {
        self.report.cut
    }

    /// The points by which to give the line at this place of [`Self::iter`] to another call.
    ///
    /// A line without a gap runs through the points that it bends round, and so does not tell on which
    /// side it passes them. This is then another polyline of its class, with the same ends, that does.
    /// Otherwise it is the line itself.
    ///
    /// ```
    /// use multicurve::{Direction::Directed, Plane, Workspace};
    ///
    /// let workspace = &mut Workspace::new();
    /// let plane = Plane::new(workspace, &[[4.0, 0.0]], &[])?;
    /// let over = [[0.0, 0.0], [3.0, 9.0], [8.0, 0.0]];
    /// let taut = plane.straighten_paths(workspace, &[&over])?;
    /// let key = plane.canonical_path_key(workspace, taut.representative(0).unwrap(), Directed)?;
    /// assert_eq!(key, plane.canonical_path_key(workspace, &over, Directed)?);
    /// # Ok::<(), multicurve::Error>(())
    /// ```
    pub fn representative(&self, index: usize) -> Option<&[[f64; 2]]> {
        let (line, others) = (self.get(index)?, &self.report.representatives);
        Some(if index < others.len() { others.list(index) } else { line.points })
    }
}
