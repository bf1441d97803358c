//! The obstacles as they were given, and how messages call them.

use alloc::vec::Vec;
use core::fmt::{self, Display};

use super::Point;
use crate::Place;
use crate::base::{
    budget::Budget,
    error::{Error, ErrorKind, place, refuse},
    lists::Lists,
};
use crate::geometry::vector::extent;
use crate::map::Map;

/// The largest coordinate of an obstacle. There must be room to go round it.
pub(super) const LARGEST: f64 = 1e307;

/// Points and polygons. The points, and then the corners of the polygons, are numbered as **input vertices**.
#[derive(Debug, Default)]
pub(super) struct Obstacles {
    pub points: Vec<Point>,
    /// How many of those the user gave. The others are ends of arcs.
    pub given: usize,
    /// No corner is the same as the one before it.
    pub polygons: Lists<Point>,
}

/// An obstacle in a message.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Name {
    Point(usize, Point),
    End(Point),
    Polygon(usize),
}

impl Display for Name {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Point(number, at) => write!(formatter, "obstacle point {number} at {at:?}"),
            Self::End(at) => write!(formatter, "the end of an arc at {at:?}"),
            Self::Polygon(number) => write!(formatter, "polygon {number}"),
        }
    }
}

impl Name {
    pub fn place(self) -> Place {
        match self {
            Self::Point(vertex, _) => place!(vertex),
            Self::End(_) => Place::default(),
            Self::Polygon(face) => place!(face),
        }
    }
}

/// What is wrong with a point that has to be drawn round, if anything is.
pub(super) fn fault(point: Point) -> Option<&'static str> {
    if point.iter().all(|coordinate| coordinate.is_finite()) {
        (extent(point) > LARGEST).then_some("beyond the limit of 1e307")
    } else {
        Some("not finite")
    }
}

impl Obstacles {
    /// Checks each obstacle alone, and copies it.
    pub fn new(budget: &Budget, points: &[Point], polygons: &[&[Point]]) -> Result<Self, Error> {
        let add = |sum: usize, polygon: &&[Point]| sum.saturating_add(polygon.len());
        Map::check_size(polygons.iter().fold(points.len(), add).saturating_mul(6))?;
        for (vertex, &point) in points.iter().enumerate() {
            if let Some(fault) = fault(point) {
                refuse!(InvalidArgument at {vertex}, "obstacle point {vertex} is at {point:?}, which is {fault}");
            }
        }
        let mut lists = Lists::default();
        for (face, polygon) in polygons.iter().enumerate() {
            for (point, &at) in polygon.iter().enumerate() {
                if let Some(fault) = fault(at) {
                    refuse!(InvalidArgument at {face, point}, "polygon {face}, point {point} is at {at:?}, which is {fault}");
                }
                if polygon.get(point + 1).unwrap_or(&polygon[0]) != &at {
                    budget.push(&mut lists.items, at)?;
                }
            }
            if lists.items.len() < lists.open_start() + 3 {
                refuse!(DegenerateFace at {face}, "polygon {face} has fewer than three corners");
            }
            lists.close(budget)?;
            budget.tick(polygon.len())?;
        }
        Ok(Self { points: budget.copied(points)?, given: points.len(), polygons: lists })
    }

    /// The place of each input vertex.
    pub fn vertices(&self) -> impl Iterator<Item = Point> + Clone {
        self.points.iter().chain(&self.polygons.items).copied()
    }

    pub fn is_point(&self, input: u32) -> bool {
        (input as usize) < self.points.len()
    }

    /// The corner that follows one, round its polygon.
    pub fn after(&self, corner: u32) -> u32 {
        let item = corner as usize - self.points.len();
        let range = self.polygons.range(self.polygons.list_at(item));
        if item + 1 < range.end { corner + 1 } else { corner + 1 - range.len() as u32 }
    }

    /// The obstacle that has an input vertex.
    pub fn name(&self, input: u32) -> Name {
        match input as usize {
            input if input < self.given => Name::Point(input, self.points[input]),
            input if input < self.points.len() => Name::End(self.points[input]),
            input => Name::Polygon(self.polygons.list_at(input - self.points.len())),
        }
    }

    /// The error for the obstacles of two input vertices, of which the first `touches` the second.
    pub fn overlap(&self, inputs: [u32; 2], touches: &str, near: Point) -> Error {
        let [first, second] = inputs.map(|input| self.name(input));
        let other: &dyn Display = if first == second { &"itself" } else { &second };
        let error = |text: fmt::Arguments<'_>| Error::new(ErrorKind::InvalidArgument, text);
        match (first, second) {
            (Name::Polygon(_), Name::Polygon(_)) => {
                error(format_args!("obstacles overlap: {first} {touches} {other}, near {near:?}"))
            }
            _ => error(format_args!("obstacles overlap: {first} {touches} {other}")),
        }
        .at(second.place())
        .at(first.place())
    }
}
