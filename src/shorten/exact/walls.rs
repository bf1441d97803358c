//! Walls: shortest paths that cut each component open into one disc, its **room**.
//!
//! Each hole gets a point in its middle, a **hub**, with a **tether** of length zero to each of its
//! corners. A closed component gets one hub with one tether. A forest of shortest paths grows from
//! the hubs, and every other edge closes a path from hub to hub. The longest of these are erased
//! until the faces have merged into one. The edges that remain are **ridges**, and their paths are
//! the **walls**. Walls that share edges of the forest run side by side there.
//!
//! ```text
//!                 ridge
//!            ·━━━━━━━━━━━━━▶·           The room is on the left of each of its sides, and
//!           ╱                ╲          they are numbered counter-clockwise. Each wall makes
//!   hub ○┄┄·                  ·┄┄○ hub  two sides, which are twins.
//! ```
//!
//! The erased edges and a ridge hold one closed curve across the edges, which crosses the ridge's
//! wall once. Any path that is homologous to the wall crosses that curve too, on an edge whose own
//! path is no shorter. So a wall is a shortest path of its class (Erickson and Whittlesey, 2005), and
//! no shortest path needs to cross a lift of it twice.

use alloc::vec::Vec;
use core::ops::Range;

use crate::base::{
    NONE,
    budget::Budget,
    dijkstra::{Dijkstra, Label},
    error::Stop,
    partition::Partition,
};
use crate::map::{End, Map, Ribbon, Slot, Vertex, orbit, twin};
use crate::shorten::Ground;

/// The number of a side of a room. It is also the name of the corner of the room before it.
pub(super) type Side = u32;

pub(super) struct Walls<'a> {
    map: &'a Map,
    /// The map's `next`, with the tethers as further edges. Their even half-edges leave the hubs.
    pub next: Vec<u32>,
    /// The corner of the map at which each tether ends.
    tied: Vec<u32>,
    /// For each vertex, the half-edge of the forest that leads to it; [`NONE`] if no hub does.
    pub arrival: Vec<u32>,
    /// For each edge, whether a wall runs along it.
    pub in_wall: Vec<bool>,
    /// The sides through which one leaves room after room, going clockwise round each hub.
    pub round_hubs: Vec<Side>,
    /// For the corner on the left of each half-edge, how many of `round_hubs` come before it.
    pub gap: Vec<u32>,
    /// The first tether of each hub.
    first_tethers: Vec<u32>,
    /// Where each hub starts in `round_hubs`, and where the last one ends.
    hub_starts: Vec<u32>,
    /// The ridge of each side, with the room on its left.
    pub ridge: Vec<u32>,
    /// The length of each side.
    pub length: Vec<u64>,
    twins: Vec<Side>,
    /// The first side of each room that has sides, and the end of the last.
    room_starts: Vec<Side>,
    most_sides: u32,
}

impl<'a> Walls<'a> {
    /// Cuts open the components that hold the corners `hubs`. A corner of a hole stands for that
    /// hole, and each hole of such a component must be named once.
    pub fn new(ground: Ground<'a>, hubs: &[u32]) -> Result<Self, Stop> {
        let Ground { budget, map, .. } = ground;
        let mut walls = Self {
            map,
            next: budget.copied(&map.next)?,
            tied: Vec::new(),
            arrival: budget.filled(map.leaving.len(), NONE)?,
            in_wall: Vec::new(),
            round_hubs: Vec::new(),
            gap: Vec::new(),
            first_tethers: budget.with_capacity(hubs.len())?,
            hub_starts: budget.with_capacity(hubs.len() + 1)?,
            ridge: Vec::new(),
            length: Vec::new(),
            twins: Vec::new(),
            room_starts: Vec::new(),
            most_sides: 0,
        };
        for &corner in hubs {
            walls.first_tethers.push(walls.next.len() as u32);
            walls.tie(budget, corner)?;
        }
        let depths = walls.grow_forest(ground)?;
        let depth = |vertex: Option<Vertex>| vertex.map_or(0, |vertex| depths[vertex.index()]);
        let length = |walls: &Self, step: u32| {
            let weight = if walls.is_tether(step) { 0 } else { ground.metric.weight(step) };
            depth(walls.head(twin(step))) + weight + depth(walls.head(step))
        };
        walls.find_ridges(budget, length)?;
        let ridges = walls.tour_hubs(budget)?;
        walls.number_sides(budget, &ridges)?;
        let mut lengths = budget.with_capacity(ridges.len())?;
        lengths.extend(walls.ridge.iter().map(|&ridge| length(&walls, ridge)));
        walls.length = lengths;
        Ok(walls)
    }

    /// Adds a hub in the face on the left of `first`, and its tethers.
    fn tie(&mut self, budget: &Budget, first: u32) -> Result<(), Stop> {
        let (map, start) = (self.map, self.next.len() as u32);
        if !map.in_hole.contains(first) {
            let before = map.face(first).last().unwrap_or(first);
            self.next[before as usize] = twin(start);
            budget.extend(&mut self.next, &[first, start])?;
            return budget.push(&mut self.tied, first);
        }
        let end = start + 2 * map.face(first).count() as u32;
        for (tether, corner) in (start..).step_by(2).zip(map.face(first)) {
            let before = if tether == start { end } else { tether } - 2;
            self.next[corner as usize] = twin(if tether + 2 == end { start } else { tether + 2 });
            budget.extend(&mut self.next, &[corner, before])?;
            budget.push(&mut self.tied, corner)?;
        }
        budget.tick((end - start) as usize)
    }

    /// Sets `arrival`, and returns the distance of each vertex from the hubs.
    fn grow_forest(&mut self, ground: Ground<'_>) -> Result<Vec<u64>, Stop> {
        let Ground { budget, map, metric, .. } = ground;
        let (mut search, mut depths) = (Dijkstra::default(), budget.filled(map.leaving.len(), 0)?);
        search.reset(budget, map.leaving.len())?;
        if metric.is_uniform() {
            search.by_layers();
        }
        for (step, &corner) in (map.next.len() as u32..).step_by(2).zip(&self.tied) {
            search.offer(budget, map.tail(corner).0, Label { cost: 0_u64, parent: NONE, step })?;
        }
        while let Some((parent, depth)) = search.settle() {
            self.arrival[parent as usize] = search.label(parent).step;
            depths[parent as usize] = depth;
            for step in map.fan(map.leaving[parent as usize]) {
                let label = Label { cost: depth + metric.weight(step), parent, step };
                search.offer(budget, map.head(step).0, label)?;
            }
            budget.tick(4)?;
        }
        Ok(depths)
    }

    /// Sets `in_wall`, by Kruskal's method on the faces.
    fn find_ridges(
        &mut self,
        budget: &Budget,
        length: impl Fn(&Self, u32) -> u64,
    ) -> Result<(), Stop> {
        let (mut face_of, mut faces) = (budget.filled(self.next.len(), NONE)?, 0);
        let mut spare = Vec::new();
        for step in 0..self.next.len() as u32 {
            if face_of[step as usize] == NONE {
                let face = orbit(step, |side| self.next[side as usize]);
                face.for_each(|side| face_of[side as usize] = faces);
                faces += 1;
            }
            let reached = |vertex: Vertex| self.arrival[vertex.index()] != NONE;
            if step % 2 == 0 && self.head(step).is_some_and(reached) && !self.in_forest(step) {
                budget.push(&mut spare, (length(self, step), step))?;
            }
            budget.tick(1)?;
        }
        budget.sort_by(&mut spare, |a, b| b.0.cmp(&a.0))?;

        let mut merged = Partition::new(budget, faces as usize)?;
        self.in_wall = budget.filled(self.next.len() / 2, false)?;
        for &(_, ridge) in &spare {
            budget.tick(1)?;
            if merged.join(face_of[ridge as usize], face_of[twin(ridge) as usize]) {
                continue;
            }
            self.in_wall[ridge as usize / 2] = true;
            for mut step in [ridge, twin(ridge)] {
                while let Some(down) = self.onward(step)
                    && !core::mem::replace(&mut self.in_wall[down as usize / 2], true)
                {
                    step = down;
                }
            }
        }
        // On a closed component the hub is at the vertex itself, so its tether cuts nothing.
        for (index, &corner) in self.tied.iter().enumerate() {
            self.in_wall[self.map.next.len() / 2 + index] &= self.map.in_hole.contains(corner);
        }
        Ok(())
    }

    /// Goes clockwise round the tree of each hub, and sets `gap`. Returns the ridges that it meets.
    fn tour_hubs(&mut self, budget: &Budget) -> Result<Vec<u32>, Stop> {
        let (mut gap, mut ridges) = (budget.filled(self.next.len(), NONE)?, Vec::new());
        for &first in &self.first_tethers {
            self.hub_starts.push(ridges.len() as u32);
            let onward = |step: u32| self.next[(step ^ u32::from(!self.in_forest(step))) as usize];
            for step in orbit(first, onward) {
                gap[step as usize] = ridges.len() as u32;
                if self.in_wall[step as usize / 2] && !self.in_forest(step) {
                    budget.push(&mut ridges, step)?;
                }
                budget.tick(1)?;
            }
        }
        self.hub_starts.push(ridges.len() as u32);
        self.gap = gap;
        Ok(ridges)
    }

    /// Numbers the sides of each room. The side of a ridge is followed by that of the ridge which
    /// comes after its twin, round the hub at which it ends.
    fn number_sides(&mut self, budget: &Budget, ridges: &[u32]) -> Result<(), Stop> {
        let mut sides = budget.filled(ridges.len(), NONE)?;
        let mut in_order = budget.with_capacity(ridges.len())?;
        let across = |index: u32| self.gap[twin(ridges[index as usize]) as usize];
        let following = |index: u32| {
            let hub = range_at(&self.hub_starts, across(index));
            if across(index) + 1 == hub.end { hub.start } else { across(index) + 1 }
        };
        let mut room_starts = budget.filled(1, 0)?;
        for first in 0..ridges.len() as u32 {
            if sides[first as usize] == NONE {
                for index in orbit(first, following) {
                    sides[index as usize] = in_order.len() as Side;
                    in_order.push(ridges[index as usize]);
                    budget.tick(1)?;
                }
                budget.push(&mut room_starts, in_order.len() as Side)?;
            }
        }
        let mut twins = budget.with_capacity(ridges.len())?;
        twins.extend(in_order.iter().map(|&ridge| sides[self.gap[twin(ridge) as usize] as usize]));
        self.most_sides = room_starts.windows(2).map(|room| room[1] - room[0]).max().unwrap_or(0);
        (self.round_hubs, self.ridge) = (sides, in_order);
        (self.twins, self.room_starts) = (twins, room_starts);
        Ok(())
    }

    pub fn is_tether(&self, step: u32) -> bool {
        step as usize >= self.map.next.len()
    }

    /// Where a half-edge ends, unless that is a hub.
    #[inline]
    pub fn head(&self, step: u32) -> Option<Vertex> {
        match (step as usize).checked_sub(self.map.next.len()) {
            None => Some(self.map.head(step)),
            Some(index) => (index % 2 == 0).then(|| self.map.tail(self.tied[index / 2])),
        }
    }

    /// The half-edge of the forest that goes on from `step` towards a hub, unless it ends at one.
    #[inline]
    pub fn onward(&self, step: u32) -> Option<u32> {
        self.head(step).map(|vertex| twin(self.arrival[vertex.index()]))
    }

    #[inline]
    pub fn in_forest(&self, step: u32) -> bool {
        self.onward(step) == Some(twin(step)) || self.onward(twin(step)) == Some(step)
    }

    /// The corner of the map at which a tether ends.
    pub fn corner_of(&self, tether: u32) -> u32 {
        self.tied[(tether as usize - self.map.next.len()) / 2]
    }

    /// The tether that leads to a corner of a hole. It closes the triangle on the corner's left.
    pub fn tether_to(&self, corner: u32) -> u32 {
        self.next[self.next[corner as usize] as usize]
    }

    /// The tether by which a side comes back to a hub.
    pub fn last_tether(&self, side: Side) -> u32 {
        let ridge = self.ridge[side as usize];
        twin(core::iter::successors(Some(ridge), |&step| self.onward(step)).last().unwrap_or(ridge))
    }

    /// The corner of the room on the left of a tether; `None` if the room has no sides.
    pub fn corner_beside(&self, tether: u32) -> Option<Side> {
        let (gap, hub) = (self.gap[tether as usize], self.hub_of(tether));
        let (start, end) = (self.hub_starts[hub], self.hub_starts[hub + 1]);
        (start < end).then(|| self.round_hubs[if gap == end { start } else { gap } as usize])
    }

    /// Where a fixed end in a corner of a hole is, among the sides.
    pub fn fixed_end(&self, corner: u32) -> End {
        let tether = self.tether_to(corner);
        let hub = self.hub_of(tether);
        let first = self.first_tethers[hub];
        let end = self.first_tethers.get(hub + 1).map_or(self.next.len() as u32, |&end| end);
        // The tour takes the first tether, and then the others from the last one down. Those after
        // its last ridge are in the same corner as the first, and come before it.
        let count = (end - first) / 2;
        let turn = (end - tether) / 2 % count;
        let wraps = self.gap[tether as usize] == self.hub_starts[hub + 1];
        let slots_before = self.corner_beside(tether).unwrap_or(self.twins.len() as u32);
        End { slots_before, order: first + turn + if wraps { 0 } else { count } }
    }

    fn hub_of(&self, tether: u32) -> usize {
        self.first_tethers.partition_point(|&first| first <= tether) - 1
    }

    /// The sides of each room that has any.
    pub fn rooms(&self) -> impl Iterator<Item = Range<Side>> {
        self.room_starts.windows(2).map(|room| room[0]..room[1])
    }

    /// All the sides of the room that has this one.
    pub fn room(&self, side: Side) -> Range<Side> {
        range_at(&self.room_starts, side)
    }

    /// The next side, counter-clockwise round the room.
    pub fn after(&self, side: Side) -> Side {
        let room = self.room(side);
        if side + 1 == room.end { room.start } else { side + 1 }
    }

    /// The side before.
    pub fn before(&self, side: Side) -> Side {
        let room = self.room(side);
        if side == room.start { room.end - 1 } else { side - 1 }
    }
}

/// The range between two of the sorted `starts` that holds `index`.
fn range_at(starts: &[u32], index: u32) -> Range<u32> {
    let after = starts.partition_point(|&start| start <= index);
    starts[after - 1]..starts[after]
}

/// Each room is a vertex, and each wall an edge.
impl Ribbon for Walls<'_> {
    type Step = Side;

    fn number(step: Side) -> u32 {
        step
    }

    fn step(number: u32) -> Side {
        number
    }

    #[inline]
    fn twin(&self, step: Side) -> Side {
        self.twins[step as usize]
    }

    #[inline]
    fn slot(&self, step: Side) -> Slot {
        Slot(step)
    }

    fn slot_count(&self) -> usize {
        self.twins.len()
    }

    fn max_degree(&self) -> u32 {
        self.most_sides
    }
}
