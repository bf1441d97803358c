//! The obstacles as they were given, and how messages call them.

use alloc::vec::Vec;
use core::fmt::{self, Display};
use core::ops::Range;

use super::{
    Domain, Point,
    exact::{compare, orient},
};
use crate::Place;
use crate::base::{
    NONE,
    budget::Budget,
    error::{Error, ErrorKind, place, refuse},
    lists::Lists,
};
use crate::geometry::vector::extent;
use crate::map::Map;

/// The largest coordinate of an obstacle. There must be room to go round it.
pub(super) const LARGEST: f64 = 1e307;

/// A copy of a [`Domain`]. The points, and then the corners of the lines, are numbered as **input
/// vertices**. A segment of a line has the number of the corner that it starts from.
#[derive(Debug, Default)]
pub(super) struct Obstacles {
    pub points: Vec<Point>,
    /// How many of those the user gave. The others are ends of arcs.
    pub given: usize,
    /// The rings of the polygons, of their holes and of the boundary, and then the walls. No corner is
    /// the same as the one before it.
    pub lines: Lists<Point>,
    /// The first line of the holes, of the boundary and of the walls.
    pub starts: [usize; 3],
    /// The polygon that each hole is in.
    pub hole_polygons: Vec<usize>,
    pub merge: bool,
}

/// An obstacle in a message.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Name {
    Point(usize, Point),
    End(Point),
    Polygon(usize),
    Hole {
        hole: usize,
        polygon: usize,
    },
    /// A ring of the boundary, which has no number if it is the only one.
    Boundary(Option<usize>),
    Wall(usize),
}

impl Display for Name {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Point(number, at) => write!(formatter, "obstacle point {number} at {at:?}"),
            Self::End(at) => write!(formatter, "the end of an arc at {at:?}"),
            Self::Polygon(number) => write!(formatter, "polygon {number}"),
            Self::Hole { hole, polygon } => write!(formatter, "hole {hole} (in polygon {polygon})"),
            Self::Boundary(None) => write!(formatter, "the boundary"),
            Self::Boundary(Some(ring)) => write!(formatter, "ring {ring} of the boundary"),
            Self::Wall(number) => write!(formatter, "wall {number}"),
        }
    }
}

impl Name {
    pub fn place(self) -> Place {
        match self {
            Self::Point(vertex, _) => place!(vertex),
            Self::Polygon(face) | Self::Hole { polygon: face, .. } => place!(face),
            Self::End(_) | Self::Boundary(_) | Self::Wall(_) => Place::default(),
        }
    }

    pub fn is_point(self) -> bool {
        matches!(self, Self::Point(..) | Self::End(_))
    }
}

/// Why a point cannot be an obstacle or the end of a path, in words for a message; `None` if it
/// can.
pub(super) fn fault(point: Point) -> Option<&'static str> {
    if point.iter().all(|coordinate| coordinate.is_finite()) {
        (extent(point) > LARGEST).then_some("beyond the limit of 1e307")
    } else {
        Some("not finite")
    }
}

impl Obstacles {
    /// Checks each obstacle alone, and copies it.
    #[inline(never)]
    pub fn new(budget: &Budget, domain: &Domain<'_>) -> Result<Self, Error> {
        let &Domain { points, polygons, holes, boundary, walls, merge } = domain;
        let lines = (polygons.iter().copied().chain(holes.iter().map(|hole| hole.1)))
            .chain(boundary.iter().chain(walls).copied());
        let count = lines.clone().fold(points.len(), |sum, line| sum.saturating_add(line.len()));
        Map::check_size(count.saturating_mul(6))?;
        for (vertex, &point) in points.iter().enumerate() {
            if let Some(fault) = fault(point) {
                refuse!(InvalidArgument at {vertex}, "obstacle point {vertex} is at {point:?}, which is {fault}");
            }
        }
        if let Some(hole) = holes.iter().position(|hole| hole.0 >= polygons.len()) {
            let (polygon, count) = (holes[hole].0, polygons.len());
            refuse!(
                OutOfRange,
                "hole {hole} is in polygon {polygon}, but there are {count} polygons"
            );
        }
        let rings = polygons.len() + holes.len();
        let mut this = Self {
            points: budget.copied(points)?,
            given: points.len(),
            starts: [polygons.len(), rings, rings + boundary.len()],
            merge,
            ..Self::default()
        };
        budget.extend_mapped(&mut this.hole_polygons, holes, |hole| hole.0)?;
        for line in lines {
            this.push_line(budget, line)?;
        }
        Ok(this)
    }

    fn push_line(&mut self, budget: &Budget, line: &[Point]) -> Result<(), Error> {
        let (name, is_ring) = (self.line_name(self.lines.len()), self.is_ring(self.lines.len()));
        for (point, &at) in line.iter().enumerate() {
            if let Some(fault) = fault(at) {
                refuse!(InvalidArgument at {point} in name.place(), "{name}, point {point} is at {at:?}, which is {fault}");
            }
            if line.get(point + 1).or(line.first().filter(|_| is_ring)) != Some(&at) {
                budget.push(&mut self.lines.items, at)?;
            }
        }
        let (least, in_words) = if is_ring { (3, "three") } else { (2, "two") };
        if self.lines.items.len() < self.lines.open_start() + least {
            refuse!(DegenerateFace at {} in name.place(), "{name} has fewer than {in_words} corners");
        }
        self.lines.close(budget)?;
        Ok(budget.tick(line.len())?)
    }

    /// The lines of the polygons, of the holes, of the boundary and of the walls.
    pub fn kinds(&self) -> [Range<usize>; 4] {
        let [holes, boundary, walls] = self.starts;
        [0..holes, holes..boundary, boundary..walls, walls..self.lines.len()]
    }

    pub fn is_ring(&self, line: usize) -> bool {
        line < self.starts[2]
    }

    /// Whether there are only points, and none is merged with another.
    pub fn are_lone_points(&self) -> bool {
        self.lines.len() == 0 && !self.merge
    }

    pub fn is_bounded(&self) -> bool {
        self.starts[1] < self.starts[2]
    }

    /// The position of each input vertex.
    pub fn vertices(&self) -> impl Iterator<Item = Point> + Clone {
        self.points.iter().chain(&self.lines.items).copied()
    }

    /// The position of one input vertex.
    pub fn position(&self, input: u32) -> Point {
        match (input as usize).checked_sub(self.points.len()) {
            Some(item) => self.lines.items[item],
            None => self.points[input as usize],
        }
    }

    /// The line that has a corner.
    pub fn line_of(&self, corner: u32) -> usize {
        self.lines.list_at(corner as usize - self.points.len())
    }

    /// The corner that follows one along its line, or `NONE` at the end of a wall.
    pub fn after(&self, corner: u32) -> u32 {
        let line = self.line_of(corner);
        let range = self.lines.range(line);
        if corner as usize - self.points.len() + 1 < range.end {
            corner + 1
        } else if self.is_ring(line) {
            corner + 1 - range.len() as u32
        } else {
            NONE
        }
    }

    /// The obstacle that has an input vertex.
    pub fn name(&self, input: u32) -> Name {
        match input as usize {
            point if point < self.given => Name::Point(point, self.points[point]),
            point if point < self.points.len() => Name::End(self.points[point]),
            _ => self.line_name(self.line_of(input)),
        }
    }

    pub fn line_name(&self, line: usize) -> Name {
        let [holes, boundary, walls] = self.starts;
        if line < holes {
            Name::Polygon(line)
        } else if line < boundary {
            Name::Hole { hole: line - holes, polygon: self.hole_polygons[line - holes] }
        } else if line < walls {
            Name::Boundary((walls - boundary > 1).then_some(line - boundary))
        } else {
            Name::Wall(line - walls)
        }
    }

    /// Whether a ring that does not touch itself runs counter-clockwise. Its lexicographically
    /// least corner is convex, so the turn there tells.
    pub fn is_counter_clockwise(&self, line: usize) -> bool {
        let ring = self.lines.list(line);
        let least = (0..ring.len()).min_by(|&a, &b| compare(ring[a], ring[b], 0)).unwrap_or(0);
        let [a, b, c] = [ring.len() - 1, 0, 1].map(|step| ring[(least + step) % ring.len()]);
        orient(a, b, c) > 0
    }

    /// Why a point is not in free space, for a message: it is inside a polygon other than `ignored`, or
    /// else outside the boundary. It may be neither, if it is within rounding of a merged side.
    #[cold]
    pub fn blocking(&self, point: Point, ignored: Option<usize>) -> Option<(&'static str, Name)> {
        let encloses = |line: usize| {
            let ring = self.lines.list(line);
            let sides = ring.iter().zip(ring.iter().cycle().skip(1));
            let is_above = |&(&from, &to): &(&Point, &Point)| {
                let rightwards = i8::from(to[0] > point[0]) - i8::from(from[0] > point[0]);
                rightwards != 0 && orient(from, to, point) == -rightwards
            };
            sides.filter(is_above).count() % 2 == 1
        };
        let [mut polygons, holes, boundary, _] = self.kinds();
        let holes = holes.zip(&self.hole_polygons);
        let is_in_hole =
            |polygon: usize| holes.clone().any(|(hole, &own)| own == polygon && encloses(hole));
        match polygons.find(|&at| Some(at) != ignored && encloses(at) && !is_in_hole(at)) {
            Some(polygon) => Some(("inside", Name::Polygon(polygon))),
            None => (self.is_bounded() && boundary.filter(|&at| encloses(at)).count() % 2 == 0)
                .then_some(("outside", Name::Boundary(None))),
        }
    }

    /// The error for the obstacles of two input vertices, of which the first `touches` the second.
    pub fn overlap(&self, inputs: [u32; 2], touches: &str, near: Point) -> Error {
        overlap(inputs.map(|input| self.name(input)), format_args!("{touches}"), near)
    }
}

/// The error for two obstacles, of which the first `touches` the second.
#[cold]
pub(super) fn overlap(
    [first, second]: [Name; 2],
    touches: fmt::Arguments<'_>,
    near: Point,
) -> Error {
    let other: &dyn Display = if first == second { &"itself" } else { &second };
    let error = |near: fmt::Arguments<'_>| {
        let text = format_args!(
            "obstacles overlap: {first} {touches} {other}{near}; set merge to allow that"
        );
        Error::new(ErrorKind::InvalidArgument, text)
    };
    if first.is_point() || second.is_point() {
        error(format_args!(""))
    } else {
        error(format_args!(", near {near:?}"))
    }
    .at(second.place())
    .at(first.place())
}
