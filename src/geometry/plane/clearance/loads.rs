//! How much wire crosses each edge and cuts each corner, and so how far a wire must keep from a vertex.
//!
//! The **thickness** of a wire is its width and one gap. In the universal cover, the wires that part
//! a vertex from a given wire are the same on every straight way between them. Their thickness is the
//! **depth** of that vertex, and it can be added up one triangle at a time.

use alloc::vec::Vec;

use super::Sizes;
use crate::base::{budget::Budget, error::Stop};
use crate::geometry::{
    plane::{FreeSpace, Plane, Point},
    straight::{Sides, StrandOrder, Strips},
    vector::{between, distance, minus, nearest_share, wedge},
};
use crate::map::twin;

/// The thickness of the wires at a side, and at the corner at its tail.
#[derive(Clone, Copy, Default)]
pub(super) struct SideLoad {
    /// Those that cross the side, and those that run along it from end to end.
    pub across: f64,
    pub along: f64,
    /// Those that cut the corner, and those that end in it.
    pub round: f64,
    ending: f64,
    /// How far the wires and radii on its left may be pushed out across it.
    pub reach: f64,
}

#[derive(Clone, Copy)]
pub(super) struct VertexLoad {
    /// The radius of a point obstacle, or of the round end of a wire.
    pub radius: f64,
    /// The thickness of the wires that end there.
    pub ending: f64,
    /// By how much its discs are shrunk for want of room. It is 1 where there is room.
    pub factor: f64,
}

/// A ray that leads away from a wire, as it crosses a side into the triangle on the left of that.
#[derive(Clone, Copy)]
pub(super) struct Depth {
    pub side: u32,
    /// The thickness of the wires that the ray has crossed so far.
    pub passed: f64,
    /// What it would still pass on the way along the side, to its tail and to its head.
    pub to_ends: [f64; 2],
}

#[derive(Default)]
pub(super) struct Loads {
    /// Empty if there is no wire and no radius.
    sides: Vec<SideLoad>,
    pub vertices: Vec<VertexLoad>,
    /// For each item of the strips, the thickness on its left and on its right on that edge. The
    /// first item of an arc along an edge has that of its copies.
    pub beside: Vec<[f64; 2]>,
}

/// The side along which an arc runs, with its triangle on the left, if it crosses none.
pub(super) fn side_between(triangles: &FreeSpace, [first, last]: [u32; 2]) -> u32 {
    if triangles.next(first) == last { first } else { last }
}

impl Loads {
    /// The loads of the points alone.
    pub fn new(budget: &Budget, plane: &Plane, sizes: &Sizes<'_>) -> Result<Self, Stop> {
        let (free, empty) = (&plane.free, VertexLoad { radius: 0.0, ending: 0.0, factor: 1.0 });
        let mut this =
            Self { vertices: budget.filled(free.vertices.len(), empty)?, ..Self::default() };
        if sizes.largest_radius > 0.0 {
            this.sides = budget.filled(free.len(), SideLoad::default())?;
            for side in 0..free.len() as u32 {
                this.vertices[free.tail(side).index()].radius = sizes.radius(plane, side);
            }
        }
        Ok(this)
    }

    /// Adds the wires, in their lanes.
    pub fn add(
        &mut self,
        budget: &Budget,
        (free, sizes): (&FreeSpace, &Sizes<'_>),
        (strips, lanes): (&Strips, &StrandOrder),
    ) -> Result<(), Stop> {
        let items = &strips.lists.items;
        budget.fill(&mut self.sides, free.len(), SideLoad::default())?;
        // Until the lanes are read, each item has its own thickness.
        self.beside = budget.filled(items.len(), [0.0; 2])?;
        for (wire, (range, ends)) in strips.each(free).enumerate() {
            let (sides, thickness) = (&items[range.clone()], sizes.thickness(wire));
            self.beside[range.clone()].fill([thickness; 2]);
            let after = sides.iter().skip(1).chain(sides.first().filter(|_| ends.is_none()));
            for (&side, &after) in sides.iter().zip(after) {
                let corner = if twin(after) == free.next(side) { twin(after) } else { side };
                self.sides[corner as usize].round += thickness;
            }
            let Some(corners) = ends.map(|ends| ends.map(|end| end.corner)) else { continue };
            for corner in corners {
                let vertex = &mut self.vertices[free.tail(corner).index()];
                vertex.ending += thickness;
                vertex.radius = vertex.radius.max(sizes.width(wire) / 2.0);
                self.sides[corner as usize].ending +=
                    if sides.is_empty() { 0.0 } else { thickness };
            }
            if sides.is_empty() {
                let side = side_between(free, corners);
                self.beside[range.start - 1][0] = self.sides[side as usize].along;
                self.sides[side as usize & !1..][..2]
                    .iter_mut()
                    .for_each(|it| it.along += thickness);
            }
            budget.tick(sides.len() + 1)?;
        }
        for edge in lanes.edges() {
            let own = edge.iter().map(|strand| strand.item as usize);
            let (total, mut before) = (own.clone().map(|item| self.beside[item][0]).sum(), 0.0);
            for item in own {
                let after: f64 = total - before - self.beside[item][0];
                let beside = [before, after.max(0.0)];
                before += self.beside[item][0];
                self.beside[item] =
                    if items[item] % 2 == 0 { beside } else { [beside[1], beside[0]] };
            }
            self.sides[2 * edge[0].edge as usize..][..2]
                .iter_mut()
                .for_each(|it| it.across = total);
            budget.tick(edge.len())?;
        }
        Ok(())
    }

    pub fn side(&self, side: u32) -> SideLoad {
        self.sides.get(side as usize).copied().unwrap_or_default()
    }

    /// The load of the vertex at the tail of a side.
    pub fn vertex(&self, free: &FreeSpace, side: u32) -> VertexLoad {
        self.vertices[free.tail(side).index()]
    }

    /// The ways on across the other two sides of a triangle, on the left and on the right, and the
    /// depth of the vertex between them.
    pub fn onward(&self, free: &FreeSpace, from: Depth) -> ([Depth; 2], f64) {
        let [entry, right, left] = free.round(from.side);
        let load = self.side(entry);
        // Wires that cross the given one part it from nothing.
        let crossing = (load.across - from.to_ends[0] - from.to_ends[1]).max(0.0);
        let ways = [(0, entry, left), (1, right, right)].map(|(hand, corner, exit)| {
            let (corner, to_end) = (self.side(corner), from.to_ends[hand]);
            let (near, free) =
                (to_end.min(corner.round), (corner.round - to_end).clamp(0.0, crossing));
            let far = (self.side(exit).across - near - free).max(0.0);
            Depth {
                side: twin(exit),
                passed: from.passed + load.along + (to_end - near) + corner.ending,
                to_ends: if hand == 0 { [near, far] } else { [far, near] },
            }
        });
        (ways, (ways[0].passed + ways[0].to_ends[1]).min(ways[1].passed + ways[1].to_ends[0]))
    }

    /// Sets the reach of each side, by looking out from every vertex as far as its discs go. The
    /// next wire keeps at most `margin` from what is behind it. Returns `false` if that takes more `work` than is left.
    pub fn spread(
        &mut self,
        budget: &Budget,
        plane: &Plane,
        margin: f64,
        work: &mut usize,
    ) -> Result<bool, Stop> {
        let (free, mut stack) = (&plane.free, Vec::new());
        let ends = |side: u32| [side, twin(side)].map(|side| plane.scaled(side));
        for corner in (0..self.sides.len() as u32).filter(|&corner| !free.is_hole(corner)) {
            let (side, VertexLoad { radius, factor, .. }) =
                (twin(free.next(corner)), self.vertex(free, corner));
            let [at_tail, at_head] =
                [free.previous(corner), free.next(corner)].map(|at| self.side(at));
            let passed = radius + self.side(corner).round + at_tail.ending + at_head.ending;
            let (centre, to_ends) = (plane.scaled(corner), [at_tail.round, at_head.round]);
            budget.push(&mut stack, (Depth { side, passed, to_ends }, ends(side)))?;
            while let Some((way, [left, right])) = stack.pop() {
                let Some(left_over) = work.checked_sub(1) else { return Ok(false) };
                *work = left_over;
                let ([from, to], load) = (ends(way.side), self.side(way.side));
                let away = distance(centre, between(from, to, nearest_share(from, to, centre)));
                let back = &mut self.sides[twin(way.side) as usize].reach;
                *back = back.max(factor * way.passed - away);
                if factor * (way.passed + load.across + load.along + margin) > away
                    && !free.is_hole(way.side)
                {
                    let apex = plane.scaled(free.previous(way.side));
                    let is_left_of =
                        |it: Point| wedge(minus(it, centre), minus(apex, centre)) > 0.0;
                    let ([first, second], _) = self.onward(free, way);
                    if !is_left_of(left) {
                        let right = if is_left_of(right) { apex } else { right };
                        budget.push(&mut stack, (first, [left, right]))?;
                    }
                    if is_left_of(right) {
                        let left = if is_left_of(left) { left } else { apex };
                        budget.push(&mut stack, (second, [left, right]))?;
                    }
                }
                budget.tick(1)?;
            }
        }
        Ok(true)
    }
}
