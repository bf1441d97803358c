//! Makes the segments of the obstacles edges of the triangulation, and finds which triangles they block.
//!
//! Unless obstacles are merged, a segment that meets another is an error. If they are, both are split
//! where they meet. A crossing can seldom be written exactly, so its vertex is rounded, and the pieces
//! are inserted again as segments of their own. Each piece is shorter than what it was split from, so
//! that comes to an end. However the pieces bend, each ring stays a closed chain of edges.
//!
//! A triangle is inside a polygon if a way to it from the frame crosses the polygon's rings an odd
//! number of times. To count that for all polygons at once, each has a **code** of 63 random bits, and
//! the boundary has the remaining bit. An edge holds the exclusive or of the codes of the rings along
//! it, and a triangle that of the edges on the way to it (Zobrist hashing).

use alloc::vec::Vec;

use super::{
    Point,
    cavity::{Cavity, Outcome},
    delaunay::Delaunay,
    exact::{height, is_between, orient, splits},
    obstacles::{Name, Obstacles, overlap},
    triangulation::{FRAME, Generator},
};
use crate::base::{
    NONE,
    budget::Budget,
    error::{Error, Stop, refuse},
    quicksort::Quicksort,
};
use crate::geometry::vector::{between, distance};
use crate::map::{orbit, twin};

/// The code of the boundary.
const BOUNDARY: u64 = 1;

/// Part of a segment that has yet to become an edge.
#[derive(Clone, Copy)]
struct Piece {
    ends: [u32; 2],
    segment: u32,
    code: u64,
}

struct Builder<'a> {
    budget: &'a Budget<'a>,
    obstacles: &'a Obstacles,
    delaunay: &'a mut Delaunay,
    /// The code of each edge.
    codes: Vec<u64>,
    pieces: Vec<Piece>,
    cavity: Cavity,
}

/// Inserts the segments into the triangulation of their `vertices`. Returns for each side whether its
/// triangle is not free space.
#[inline(never)]
pub(super) fn insert(
    budget: &Budget,
    obstacles: &Obstacles,
    delaunay: &mut Delaunay,
    vertices: Vec<u32>,
) -> Result<Vec<bool>, Error> {
    delaunay.segments = budget.filled(delaunay.tail.len() / 2, NONE)?;
    let codes = budget.filled(delaunay.segments.len(), 0)?;
    let mut builder = Builder {
        budget,
        obstacles,
        delaunay,
        codes,
        pieces: Vec::new(),
        cavity: Cavity::default(),
    };
    builder.insert_segments(&vertices)?;
    if obstacles.merge {
        builder.close_cracks()?;
    }
    let is_blocked = builder.blocked()?;
    if !obstacles.merge {
        builder.check_nesting(&vertices, &is_blocked)?;
    }
    budget.free(builder.codes);
    budget.free(vertices);
    Ok(is_blocked)
}

/// The code of the obstacle with this name. The bits are mixed as by SplitMix64.
fn code(name: Name) -> u64 {
    match name {
        Name::Polygon(polygon) | Name::Hole { polygon, .. } => {
            let mut bits = (polygon as u64 + 1).wrapping_mul(0x9e37_79b9_7f4a_7c15);
            bits = (bits ^ bits >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
            bits = (bits ^ bits >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
            (bits ^ bits >> 31) & !BOUNDARY
        }
        Name::Boundary(_) => BOUNDARY,
        Name::Point(..) | Name::End(_) | Name::Wall(_) => 0,
    }
}

impl Builder<'_> {
    /// Inserts every segment. `vertices` has the vertex of each input vertex.
    #[inline(never)]
    fn insert_segments(&mut self, vertices: &[u32]) -> Result<(), Error> {
        let (budget, obstacles) = (self.budget, self.obstacles);
        // In a random order few edges are crossed again and again. Within each round of twice as many
        // segments, neighbours go in together, while their memory is near.
        let mut order = budget.with_capacity(obstacles.lines.items.len())?;
        order.extend(obstacles.points.len() as u32..vertices.len() as u32);
        Generator::default().shuffle(&mut order);
        let mut left = order.len();
        while left > 0 {
            order[left / 2..left].quicksort();
            left /= 2;
        }
        for segment in order {
            if let Some(&to) = vertices.get(obstacles.after(segment) as usize) {
                let (ends, code) =
                    ([vertices[segment as usize], to], code(obstacles.name(segment)));
                budget.push(&mut self.pieces, Piece { ends, segment, code })?;
                self.insert_pieces()?;
            }
        }
        Ok(())
    }

    fn insert_pieces(&mut self) -> Result<(), Error> {
        while let Some(piece) = self.pieces.pop() {
            self.budget.tick(1)?;
            if piece.ends[0] == piece.ends[1] {
                continue;
            }
            let delaunay = &mut *self.delaunay;
            match self.cavity.insert(self.budget, delaunay, piece.ends, piece.segment)? {
                Outcome::Inserted(side) => {
                    self.codes[side as usize / 2] ^= piece.code;
                    self.close_crack(side)?;
                }
                Outcome::Touches(side) if self.obstacles.merge => {
                    self.split(piece, self.delaunay.tail[side as usize])?;
                }
                Outcome::Crosses(side) if self.obstacles.merge => self.cross(piece, side)?,
                Outcome::Touches(side) => return Err(self.overlap(side, "touches", piece)),
                Outcome::Crosses(side) => return Err(self.overlap(side, "crosses", piece)),
            }
        }
        Ok(())
    }

    fn overlap(&self, side: u32, how: &str, piece: Piece) -> Error {
        let inputs = [self.delaunay.input(side), piece.segment];
        self.obstacles.overlap(inputs, how, self.delaunay.point(side))
    }

    /// Queues the two halves of a piece that is bent at a vertex.
    fn split(&mut self, piece: Piece, vertex: u32) -> Result<(), Stop> {
        let halves = [[vertex, piece.ends[1]], [piece.ends[0], vertex]];
        self.budget.extend(&mut self.pieces, &halves.map(|ends| Piece { ends, ..piece }))
    }

    /// Makes a constraint an ordinary edge again, and returns the piece that it was.
    fn release(&mut self, side: u32) -> Piece {
        Piece {
            ends: [side, twin(side)].map(|side| self.delaunay.tail[side as usize]),
            segment: core::mem::replace(&mut self.delaunay.segments[side as usize / 2], NONE),
            code: core::mem::take(&mut self.codes[side as usize / 2]),
        }
    }

    fn ends(&self, piece: Piece) -> [Point; 2] {
        piece.ends.map(|vertex| self.delaunay.vertices[vertex as usize].point)
    }

    /// Splits a piece and the constraint that it crosses, and queues their parts.
    fn cross(&mut self, piece: Piece, side: u32) -> Result<(), Error> {
        let other = self.release(side);
        let ([own, crossed], tolerance) =
            ([piece, other].map(|it| self.ends(it)), self.delaunay.tolerance);
        let vertex = if let Some(end) = (0..2).find(|&end| splits(crossed, own[end], tolerance)) {
            piece.ends[end]
        } else {
            let [near, far] = crossed.map(|end| height(own, end).abs());
            let point =
                between(crossed[0], crossed[1], if near > 0.0 { near / (near + far) } else { 0.0 });
            self.vertex_at(point, side, piece.segment.min(other.segment))?
        };
        let point = self.delaunay.vertices[vertex as usize].point;
        if !is_between(own, point) && !is_between(crossed, point) {
            let [first, second] = [piece, other].map(|it| self.obstacles.name(it.segment));
            refuse!(
                InvalidArgument at {} in first.place(),
                "{first} and {second} cannot be merged near {point:?}, where the coordinates have too few \
                 digits; try an origin nearer to the obstacles"
            );
        }
        for (piece, ends) in [(piece, own), (other, crossed)] {
            if is_between(ends, point) {
                self.split(piece, vertex)?;
            } else {
                self.budget.push(&mut self.pieces, piece)?;
            }
        }
        Ok(())
    }

    /// A vertex at a point near `side`, which is added unless one touches that point.
    fn vertex_at(&mut self, point: Point, side: u32, input: u32) -> Result<u32, Error> {
        let (holder, _) = self.delaunay.view().walk(self.budget, side, point)?;
        if let Some(corner) = self.delaunay.view().corner_near(holder, point) {
            return Ok(self.delaunay.tail[corner as usize]);
        }
        for side in self.delaunay.round(holder) {
            let [from, to] = [side, twin(side)].map(|side| self.delaunay.point(side));
            if self.delaunay.is_constraint(side) && orient(from, to, point) == 0 {
                let third = self.release(side);
                self.budget.push(&mut self.pieces, third)?;
            }
        }
        self.budget.extend(&mut self.codes, &[0; 3])?;
        self.delaunay.add_vertex(self.budget, (point, input), holder)
    }

    /// Closes a **crack**, a gap no wider than rounding between a constraint and the third vertex
    /// of one of its triangles, by leading the constraint through that vertex. A curve could
    /// otherwise slip between the two.
    fn close_crack(&mut self, side: u32) -> Result<(), Stop> {
        let delaunay = &self.delaunay;
        let ends = [side, twin(side)].map(|side| delaunay.point(side));
        let mut apexes = [side, twin(side)].into_iter().map(|side| delaunay.round(side)[2]);
        if let Some(apex) =
            apexes.find(|&apex| splits(ends, delaunay.point(apex), delaunay.tolerance))
        {
            let (vertex, piece) = (delaunay.tail[apex as usize], self.release(side));
            self.split(piece, vertex)?;
        }
        Ok(())
    }

    /// Closes the cracks that later vertices have left, with the triangles made Delaunay's again, so
    /// that a vertex near a constraint is in its triangle. An edge between two vertices that touch
    /// becomes a wall.
    #[inline(never)]
    fn close_cracks(&mut self) -> Result<(), Error> {
        self.restore_delaunay()?;
        for side in (2 * FRAME..self.delaunay.tail.len() as u32).step_by(2) {
            if self.delaunay.is_constraint(side) {
                self.close_crack(side)?;
                self.insert_pieces()?;
            }
            self.budget.tick(1)?;
        }
        self.restore_delaunay()?;
        let delaunay = &mut *self.delaunay;
        for side in (2 * FRAME..delaunay.tail.len() as u32).step_by(2) {
            let ends = [side, twin(side)];
            let input = delaunay.input(ends[0]).max(delaunay.input(ends[1]));
            let is_corner = (self.obstacles.points.len() as u32..NONE).contains(&input);
            let [from, to] = ends.map(|side| delaunay.point(side));
            if is_corner && distance(from, to) <= delaunay.tolerance {
                let segment = &mut delaunay.segments[side as usize / 2];
                *segment = input.min(*segment);
            }
        }
        Ok(())
    }

    fn restore_delaunay(&mut self) -> Result<(), Stop> {
        let (budget, delaunay, mut suspects) = (self.budget, &mut *self.delaunay, Vec::new());
        for side in (2 * FRAME..delaunay.tail.len() as u32).step_by(2) {
            budget.push(&mut suspects, side)?;
            while let Some(side) = suspects.pop() {
                if delaunay.should_flip(side) {
                    budget.extend(&mut suspects, &delaunay.flip(side))?;
                }
                budget.tick(1)?;
            }
        }
        Ok(())
    }

    /// For each side, whether it has a polygon, or the outside of the boundary or of the frame, on its
    /// left.
    #[inline(never)]
    fn blocked(&self) -> Result<Vec<bool>, Stop> {
        let (budget, delaunay) = (self.budget, &self.delaunay);
        let free = if self.obstacles.is_bounded() { BOUNDARY } else { 0 };
        let mut is_blocked = budget.filled(delaunay.tail.len(), true)?;
        let (mut is_seen, mut stack) = (budget.filled(delaunay.tail.len(), false)?, Vec::new());
        budget.push(&mut stack, (0, 0))?;
        while let Some((entry, code)) = stack.pop() {
            if is_seen[entry as usize] {
                continue;
            }
            for side in delaunay.round(entry) {
                (is_seen[side as usize], is_blocked[side as usize]) = (true, code != free);
                if side >= 2 * FRAME && !is_seen[twin(side) as usize] {
                    budget.push(&mut stack, (twin(side), code ^ self.codes[side as usize / 2]))?;
                }
            }
            budget.tick(3)?;
        }
        budget.free(is_seen);
        budget.free(stack);
        Ok(is_blocked)
    }

    /// Refuses an obstacle that is inside a polygon or outside the boundary, and a hole that is not in
    /// its polygon. No two meet, so one side of each tells.
    #[inline(never)]
    fn check_nesting(&self, vertices: &[u32], is_blocked: &[bool]) -> Result<(), Error> {
        let (obstacles, delaunay) = (self.obstacles, &self.delaunay);
        let corners = obstacles.lines.offsets().iter().take(obstacles.lines.len());
        let corners = corners.map(|&item| obstacles.points.len() + item);
        for input in corners.chain(0..obstacles.points.len()) {
            let (name, leaving) =
                (obstacles.name(input as u32), delaunay.vertices[vertices[input] as usize].leaving);
            let mut fan = orbit(leaving, |side| delaunay.around[side as usize]);
            let side = fan.find(|&side| delaunay.segments[side as usize / 2] == input as u32);
            let [left, right] = side.map_or([leaving; 2], |side| [side, twin(side)]);
            let is_free = |side: u32| !is_blocked[side as usize];
            let inside_is_left = || obstacles.is_counter_clockwise(obstacles.line_of(input as u32));
            let is_in_place = match name {
                Name::Polygon(_) => is_free(if inside_is_left() { right } else { left }),
                Name::Hole { .. } => is_free(if inside_is_left() { left } else { right }),
                _ => is_free(left) || is_free(right),
            };
            if !is_in_place {
                let (point, own) = (obstacles.position(input as u32), name.place().face);
                if let Some((how, other)) = obstacles.blocking(point, own) {
                    return Err(overlap([name, other], format_args!("is {how}"), point));
                } else if let Name::Hole { .. } = name {
                    refuse!(InvalidArgument at {} in name.place(), "{name} is outside that polygon, or inside another of its holes, near {point:?}");
                }
                // Otherwise it is inside a hole that is out of place, which has its own turn.
            }
            self.budget.tick(1)?;
        }
        Ok(())
    }
}
