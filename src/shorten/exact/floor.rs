//! The graph inside a room, and the spots at which walks enter and leave it.
//!
//! The **floor** is the map, cut open along the walls: a vertex on a wall becomes one node for each
//! sector. Two neighbouring sides may run down the forest together, with nothing between them. Such
//! a **stem** is a dead end, and is left out of the floor, so that no search wanders into it.
//!
//! ```text
//!        floor
//!   ━━━▶━━━●━━━▶━━━     A spot on a stem is named by the node ● at the top,
//!          ┃            and by how far below that it lies.
//!          ┃ stem
//!          ○ hub
//! ```

use alloc::vec::Vec;
use core::ops::Range;

use super::walls::{Side, Walls};
use crate::base::{NONE, budget::Budget, error::Stop};
use crate::map::{Vertex, orbit, twin};
use crate::shorten::Ground;

/// A half-edge of the floor.
#[derive(Clone, Copy)]
pub(super) struct Link {
    pub weight: u64,
    pub head: u32,
    pub step: u32,
}

/// A vertex on the outline of a room.
#[derive(Clone, Copy)]
pub(super) struct Spot {
    /// The distance from `node`.
    pub drop: u64,
    /// Its node of the floor, or the one at the top of its stem.
    pub node: u32,
    pub vertex: Vertex,
}

/// Spots in a row, counter-clockwise: a side, or where an arc or a path may end.
#[derive(Clone, Copy, Default)]
pub(super) struct Port {
    start: u32,
    pub len: u32,
    /// For a side, how many spots at each end are on stems.
    pub stems: [u32; 2],
}

impl Port {
    pub fn spots(self) -> Range<usize> {
        self.start as usize..(self.start + self.len) as usize
    }
}

pub(super) struct Floor {
    /// For each half-edge, the node of the corner on its left.
    pub node_of: Vec<u32>,
    pub vertex_of: Vec<Vertex>,
    /// Where the links of each node start, and where the last ones end.
    starts: Vec<u32>,
    links: Vec<Link>,
    pub spots: Vec<Spot>,
    /// The port of each side, and of the hole in each corner. One that was not needed yet is empty.
    sides: Vec<Port>,
    holes: Vec<Port>,
}

impl Floor {
    pub fn new(ground: Ground<'_>, walls: &Walls<'_>) -> Result<Self, Stop> {
        let Ground { budget, map, metric, .. } = ground;
        let fan = |first: u32| orbit(first, |step| walls.next[twin(step) as usize]);
        let in_wall = |step: u32| walls.in_wall[step as usize / 2];
        let mut node_of = budget.filled(walls.next.len(), NONE)?;
        // The half-edge of a wall that each node starts after, clockwise, or else any of its own.
        let (mut firsts, mut vertex_of) = (Vec::new(), Vec::new());
        for (vertex, &leaving) in (0..).map(Vertex).zip(&map.leaving) {
            if walls.arrival[vertex.index()] == NONE {
                continue;
            }
            let start = fan(leaving).find(|&step| in_wall(step)).unwrap_or(leaving);
            for step in fan(start) {
                if step == start || in_wall(step) {
                    budget.push(&mut firsts, step)?;
                    budget.push(&mut vertex_of, vertex)?;
                }
                node_of[walls.next[twin(step) as usize] as usize] = firsts.len() as u32 - 1;
                budget.tick(1)?;
            }
        }

        let walled = walls.in_wall.iter().filter(|&&in_wall| in_wall).count();
        let mut links = budget.with_capacity(map.next.len() + 2 * walled)?;
        let mut starts = budget.with_capacity(firsts.len() + 1)?;
        for (node, &first) in (0..).zip(&firsts) {
            starts.push(links.len() as u32);
            let mut link = |step: u32, corner: u32| {
                if !walls.is_tether(step) {
                    let head = node_of[corner as usize];
                    links.push(Link { weight: metric.weight(step), head, step });
                }
            };
            if in_wall(first) {
                link(first, twin(first));
            }
            let sector = fan(walls.next[twin(first) as usize]);
            for step in sector.take_while(|&step| node_of[step as usize] == node) {
                link(step, walls.next[step as usize]);
                budget.tick(1)?;
            }
        }
        starts.push(links.len() as u32);
        let sides = budget.filled(walls.ridge.len(), Port::default())?;
        let holes = budget.copied(&sides)?;
        Ok(Self { node_of, vertex_of, starts, links, spots: Vec::new(), sides, holes })
    }

    pub fn nodes(&self) -> usize {
        self.vertex_of.len()
    }

    #[inline]
    pub fn links(&self, node: u32) -> &[Link] {
        &self.links[self.starts[node as usize] as usize..self.starts[node as usize + 1] as usize]
    }

    /// The port of a side that [`Self::open_side`] has been called for.
    #[inline]
    pub fn side(&self, side: Side) -> Port {
        self.sides[side as usize]
    }

    /// Lists the vertices of a side. Those of its twin are the same, in reverse.
    pub fn open_side(
        &mut self,
        ground: Ground<'_>,
        walls: &Walls<'_>,
        side: Side,
    ) -> Result<Port, Stop> {
        if self.side(side).len == 0 {
            let (start, ridge) = (self.spots.len(), walls.ridge[side as usize]);
            let before = self.descend(ground, walls, twin(ridge), false)?;
            self.spots[start..].reverse();
            let stems = [before, self.descend(ground, walls, ridge, true)?];
            self.sides[side as usize] = Port { stems, ..self.port_from(start)? };
        }
        Ok(self.side(side))
    }

    /// Lists the spots from the head of `step` down to the hub, with the room on the left or on the
    /// right. Returns how many are on a stem.
    fn descend(
        &mut self,
        ground: Ground<'_>,
        walls: &Walls<'_>,
        mut step: u32,
        on_left: bool,
    ) -> Result<u32, Stop> {
        let node_at_head = |step: u32, on_left: bool| {
            self.node_of[if on_left { walls.next[step as usize] } else { twin(step) } as usize]
        };
        let (mut top, mut drop, mut on_stem) = (None, 0, 0);
        while let Some((vertex, down)) = walls.head(step).zip(walls.onward(step)) {
            if top.is_some() {
                (drop, on_stem) = (drop + ground.metric.weight(step), on_stem + 1);
            }
            let node = top.unwrap_or_else(|| node_at_head(step, on_left));
            ground.budget.push(&mut self.spots, Spot { drop, node, vertex })?;
            // The stem starts where another wall comes between this one and its way down.
            if node != node_at_head(twin(down), !on_left) {
                top = Some(node);
            }
            step = down;
            ground.budget.tick(1)?;
        }
        Ok(on_stem)
    }

    /// The port of the corners of a hole that are in one corner of a room: see [`hole_corners`].
    pub fn open_hole(
        &mut self,
        ground: Ground<'_>,
        walls: &Walls<'_>,
        corner: Side,
    ) -> Result<Port, Stop> {
        if self.holes[corner as usize].len == 0 {
            let before = self.open_side(ground, walls, walls.before(corner))?;
            let (start, bottom) = (self.spots.len(), self.spots[before.spots().end - 1]);
            ground.budget.push(&mut self.spots, bottom)?;
            for corner in hole_corners(walls, corner).skip(1) {
                self.open_corner(ground.budget, corner)?;
            }
            self.holes[corner as usize] = self.port_from(start)?;
            ground.budget.tick(self.spots.len() - start)?;
        }
        Ok(self.holes[corner as usize])
    }

    /// A port of one spot: the corner on the left of a half-edge.
    pub fn open_corner(&mut self, budget: &Budget, corner: u32) -> Result<Port, Stop> {
        let node = self.node_of[corner as usize];
        let spot = Spot { drop: 0, node, vertex: self.vertex_of[node as usize] };
        budget.push(&mut self.spots, spot)?;
        self.port_from(self.spots.len() - 1)
    }

    fn port_from(&self, start: usize) -> Result<Port, Stop> {
        let end = u32::try_from(self.spots.len()).map_err(|_| Stop::OutOfMemory)?;
        Ok(Port { start: start as u32, len: end - start as u32, stems: [0; 2] })
    }
}

/// The corners of a hole that are in one corner of a room, counter-clockwise round the room: from
/// where one side ends to where the next one starts.
pub(super) fn hole_corners(walls: &Walls<'_>, corner: Side) -> impl Iterator<Item = u32> {
    let first = walls.last_tether(walls.before(corner));
    let following = |tether: u32| walls.next[twin(tether) as usize];
    let others = orbit(following(first), following);
    let beside = others.take_while(move |&tether| walls.corner_beside(tether) == Some(corner));
    core::iter::once(first).chain(beside).map(|tether| walls.corner_of(tether))
}
