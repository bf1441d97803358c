//! How much wire crosses each edge and cuts each corner, and so how far a wire must keep from a vertex.
//!
//! The **thickness** of a wire is its width and one gap. The **depth** of a vertex, as seen from a wire,
//! is the thickness of the other wires that lie between the two. All of those must fit between them,
//! so the depth is added to the radius of that vertex's disc.
//!
//! For the ends of a side that the wire crosses, the lanes on that side tell the depth. Any other vertex
//! is reached by a [`Ray`] from the wire, one triangle at a time. We do not know where in a triangle the
//! wires run, but we need not: it is enough to know how much wire joins each pair of its sides.

use alloc::vec::Vec;

use super::Sizes;
use crate::base::{budget::Budget, error::Stop};
use crate::geometry::{
    plane::{FreeSpace, Plane, Point},
    straight::{Sides, StrandOrder, Strips},
    vector::{between, distance, minus, nearest_share, wedge},
};
use crate::map::twin;

/// The thickness of the wires at a side, and in the corner at its tail.
#[derive(Clone, Copy, Default)]
pub(super) struct SideLoad {
    /// Those that cross the side, and those that run along it from end to end.
    pub across: f64,
    pub along: f64,
    /// Those that cut the corner, from one of its sides to the other.
    pub cutting: f64,
    /// Those that end in the corner. They come in by the opposite side.
    ending: f64,
    /// How far the discs round vertices on its left can stick out across it, by the radii and the wires
    /// that are wholly on that left. See [`Loads::find_overhangs`].
    pub overhang: f64,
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
///
/// It is taken to cross as few wires as it can. So it meets the side between the wires that go round the
/// side's tail and those that go round its head, and the depth of either end is `crossed` plus its
/// entry of `to_ends`.
#[derive(Clone, Copy)]
pub(super) struct Ray {
    pub side: u32,
    /// The thickness of the wires that it has had to cross so far.
    pub crossed: f64,
    /// The thickness of the wires on the side between it and the tail, and between it and the head.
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
                self.sides[corner as usize].cutting += thickness;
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

    /// Continues a ray through its triangle. Returns the rays that leave by the other two sides, on the
    /// left and on the right, and the depth of the apex between them.
    ///
    /// ```text
    ///                ● apex          Take the ray that leaves on the left. Of the wires between it and
    ///        left   ╱ ╲              the tail, some cut the corner at the tail (a). They cross the left
    ///              ╱   ╲ right       side too, and are still between the ray and the tail. The others (b)
    ///          a ─╮  ╭──── b         go to the right side, so the ray must cross them. So it must any
    ///       tail ●┼──┼─↑──● head     wire that ends at the tail, or runs along the side that it came by.
    /// ```
    #[inline]
    pub fn onward(&self, free: &FreeSpace, from: Ray) -> ([Ray; 2], f64) {
        let [entry, right, left] = free.round(from.side);
        let load = self.side(entry);
        // The rest of the wires on the entry cross the wire that the ray comes from. They are on both of
        // its hands, so they lie between it and nothing, and count for no depth.
        let crossing = (load.across - from.to_ends[0] - from.to_ends[1]).max(0.0);
        let leave = |hand: usize, corner: u32, exit: u32| {
            let (corner, to_end) = (self.side(corner), from.to_ends[hand]);
            let to_corner = to_end.min(corner.cutting);
            let ignored = (corner.cutting - to_end).clamp(0.0, crossing);
            let to_apex = (self.side(exit).across - to_corner - ignored).max(0.0);
            Ray {
                side: twin(exit),
                crossed: from.crossed + load.along + (to_end - to_corner) + corner.ending,
                to_ends: if hand == 0 { [to_corner, to_apex] } else { [to_apex, to_corner] },
            }
        };
        let rays = [leave(0, entry, left), leave(1, right, right)];
        (rays, (rays[0].crossed + rays[0].to_ends[1]).min(rays[1].crossed + rays[1].to_ends[0]))
    }

    /// Sets the overhang of each side. Returns `false` if that takes more `work` than is left.
    ///
    /// A search from a wire must know when to stop: no disc beyond this side can reach me. But a bundle
    /// of wires round a distant vertex can be thicker than its distance from the side, and so push out
    /// across it. To find those, rays go the other way here, from each vertex through the triangles that
    /// it sees. Where a ray has crossed more thickness than it is long, the excess is an overhang.
    ///
    /// A ray ends once it is longer than all that it has crossed, the wires on its side, and the `margin`
    /// of one more wire. No wire beyond can then touch the bundle.
    pub fn find_overhangs(
        &mut self,
        budget: &Budget,
        plane: &Plane,
        margin: f64,
        work: &mut usize,
    ) -> Result<bool, Stop> {
        let (free, mut stack) = (&plane.free, Vec::new());
        let ends = |side: u32| [plane.scaled(side), plane.scaled(twin(side))];
        for corner in (0..self.sides.len() as u32).filter(|&corner| !free.is_hole(corner)) {
            let (side, VertexLoad { radius, factor, .. }) =
                (twin(free.next(corner)), self.vertex(free, corner));
            let (at_tail, at_head) =
                (self.side(free.previous(corner)), self.side(free.next(corner)));
            let crossed = radius + self.side(corner).cutting + at_tail.ending + at_head.ending;
            let (centre, to_ends) = (plane.scaled(corner), [at_tail.cutting, at_head.cutting]);
            // Each ray stands for a cone from the centre, between a point on its left and one on its right.
            budget.push(&mut stack, (Ray { side, crossed, to_ends }, ends(side)))?;
            while let Some((ray, [left, right])) = stack.pop() {
                let Some(left_over) = work.checked_sub(1) else { return Ok(false) };
                *work = left_over;
                let ([from, to], load) = (ends(ray.side), self.side(ray.side));
                let length = distance(centre, between(from, to, nearest_share(from, to, centre)));
                let overhang = &mut self.sides[twin(ray.side) as usize].overhang;
                *overhang = overhang.max(factor * ray.crossed - length);
                if factor * (ray.crossed + load.across + load.along + margin) > length
                    && !free.is_hole(ray.side)
                {
                    let apex = plane.scaled(free.previous(ray.side));
                    let is_left_of =
                        |it: Point| wedge(minus(it, centre), minus(apex, centre)) > 0.0;
                    let ([first, second], _) = self.onward(free, ray);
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
