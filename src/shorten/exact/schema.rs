//! A shortest system of loops or arcs, which cuts each component open into a polygon: its polygonal
//! schema.
//!
//! Each hole gets a **basepoint** in its middle, with a **spoke** of length zero to each of its
//! corners. A closed component gets one basepoint with one spoke. A forest of shortest paths grows
//! from the basepoints, and every other edge closes a path from basepoint to basepoint. The edges
//! with the longest paths are erased, until the faces have merged into one. The edges that remain
//! are **leftover**, and their paths are the **cuts**. Cuts that share edges of the forest run side
//! by side there.
//!
//! ```text
//!            leftover edge
//!       ·━━━━━━━━━━━━━━━━━━━▶·        The polygon is on the left of each of its sides, and
//!      ╱                      ╲       they are numbered counter-clockwise. Each cut makes
//!  ○┄┄·   ○ basepoint ┄ spoke  ·┄┄○   two sides, which are twins.
//! ```
//!
//! A cut is a shortest path of its class (Erickson and Whittlesey, 2005). To see why, note that the
//! erased edges join the faces into a spanning tree of the dual map. The cut's leftover edge closes
//! a cycle in that tree: a closed curve that runs across edges and crosses the cut once. Any path
//! that is homologous to the cut must cross that curve too. It does so on the leftover edge or on
//! an erased one, and the shortest path between basepoints through such an edge is no shorter than
//! the cut. So no shortest walk needs to cross a lift of a cut twice: it could follow the cut
//! instead.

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
use crate::shorten::Context;

/// The number of a side of a polygon. It is also the name of the polygon's corner before that side.
pub(super) type Side = u32;

pub(super) struct Schema<'a> {
    map: &'a Map,
    /// The map's `next`, with the spokes as further edges. Their even half-edges leave the
    /// basepoints.
    pub next: Vec<u32>,
    /// The corner of the map at which each spoke ends.
    spoke_corners: Vec<u32>,
    /// For each vertex, the half-edge of the forest that leads to it; [`NONE`] if no basepoint
    /// does.
    pub arrival: Vec<u32>,
    /// For each edge, whether a cut runs along it.
    pub in_cut: Vec<bool>,
    /// The crossing sequences of small clockwise circles round the basepoints, end to end.
    pub rotation: Vec<Side>,
    /// For the corner on the left of each half-edge, how many of `rotation` come before it.
    pub rotation_index: Vec<u32>,
    /// The first spoke of each basepoint.
    first_spokes: Vec<u32>,
    /// Where each basepoint starts in `rotation`, and where the last one ends.
    rotation_starts: Vec<u32>,
    /// The leftover half-edge of each side, with the polygon on its left.
    pub leftover: Vec<u32>,
    /// The length of each side.
    pub length: Vec<u64>,
    twins: Vec<Side>,
    /// The first side of each polygon that has sides, and the end of the last.
    polygon_starts: Vec<Side>,
    most_sides: u32,
}

impl<'a> Schema<'a> {
    /// Cuts open the components that hold the corners `basepoints`. A corner of a hole stands for that
    /// hole, and each hole of such a component must be named once.
    pub fn new(context: Context<'a>, basepoints: &[u32]) -> Result<Self, Stop> {
        let Context { budget, map, .. } = context;
        let mut schema = Self {
            map,
            next: budget.copied(&map.next)?,
            spoke_corners: Vec::new(),
            arrival: budget.filled(map.leaving.len(), NONE)?,
            in_cut: Vec::new(),
            rotation: Vec::new(),
            rotation_index: Vec::new(),
            first_spokes: budget.with_capacity(basepoints.len())?,
            rotation_starts: budget.with_capacity(basepoints.len() + 1)?,
            leftover: Vec::new(),
            length: Vec::new(),
            twins: Vec::new(),
            polygon_starts: Vec::new(),
            most_sides: 0,
        };
        for &corner in basepoints {
            schema.first_spokes.push(schema.next.len() as u32);
            schema.add_spokes(budget, corner)?;
        }
        let depths = schema.grow_forest(context)?;
        let depth = |vertex: Option<Vertex>| vertex.map_or(0, |vertex| depths[vertex.index()]);
        let length = |schema: &Self, step: u32| {
            let weight = if schema.is_spoke(step) { 0 } else { context.metric.weight(step) };
            depth(schema.head(twin(step))) + weight + depth(schema.head(step))
        };
        schema.find_leftovers(budget, length)?;
        let leftovers = schema.tour_trees(budget)?;
        schema.number_sides(budget, &leftovers)?;
        let mut lengths = budget.with_capacity(leftovers.len())?;
        lengths.extend(schema.leftover.iter().map(|&leftover| length(&schema, leftover)));
        schema.length = lengths;
        Ok(schema)
    }

    /// Adds a basepoint in the face on the left of `first`, and its spokes.
    fn add_spokes(&mut self, budget: &Budget, first: u32) -> Result<(), Stop> {
        let (map, start) = (self.map, self.next.len() as u32);
        if !map.in_hole.contains(first) {
            let before = map.face(first).last().unwrap_or(first);
            self.next[before as usize] = twin(start);
            budget.extend(&mut self.next, &[first, start])?;
            return budget.push(&mut self.spoke_corners, first);
        }
        let end = start + 2 * map.face(first).count() as u32;
        for (spoke, corner) in (start..).step_by(2).zip(map.face(first)) {
            let before = if spoke == start { end } else { spoke } - 2;
            self.next[corner as usize] = twin(if spoke + 2 == end { start } else { spoke + 2 });
            budget.extend(&mut self.next, &[corner, before])?;
            budget.push(&mut self.spoke_corners, corner)?;
        }
        budget.tick((end - start) as usize)
    }

    /// Sets `arrival`, and returns the distance of each vertex from the basepoints.
    fn grow_forest(&mut self, context: Context<'_>) -> Result<Vec<u64>, Stop> {
        let Context { budget, map, metric, .. } = context;
        let (mut search, mut depths) = (Dijkstra::default(), budget.filled(map.leaving.len(), 0)?);
        search.reset(budget, map.leaving.len())?;
        if metric.is_uniform() {
            search.by_layers();
        }
        for (step, &corner) in (map.next.len() as u32..).step_by(2).zip(&self.spoke_corners) {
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

    /// Sets `in_cut`, by Kruskal's algorithm on the dual map. The edges outside the forest are
    /// taken longest path first. One that parts two faces is erased, and one that has the same
    /// merged face on both sides is leftover.
    fn find_leftovers(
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
        self.in_cut = budget.filled(self.next.len() / 2, false)?;
        for &(_, leftover) in &spare {
            budget.tick(1)?;
            if merged.join(face_of[leftover as usize], face_of[twin(leftover) as usize]) {
                continue;
            }
            self.in_cut[leftover as usize / 2] = true;
            for mut step in [leftover, twin(leftover)] {
                while let Some(down) = self.onward(step)
                    && !core::mem::replace(&mut self.in_cut[down as usize / 2], true)
                {
                    step = down;
                }
            }
        }
        // On a closed component the basepoint is at the vertex itself, so its spoke cuts nothing.
        for (index, &corner) in self.spoke_corners.iter().enumerate() {
            self.in_cut[self.map.next.len() / 2 + index] &= self.map.in_hole.contains(corner);
        }
        Ok(())
    }

    /// Goes clockwise round the tree of each basepoint, and sets `rotation_index`. Returns the
    /// leftover half-edges that it meets.
    fn tour_trees(&mut self, budget: &Budget) -> Result<Vec<u32>, Stop> {
        let (mut rotation_index, mut leftovers) =
            (budget.filled(self.next.len(), NONE)?, Vec::new());
        for &first in &self.first_spokes {
            self.rotation_starts.push(leftovers.len() as u32);
            let onward = |step: u32| self.next[(step ^ u32::from(!self.in_forest(step))) as usize];
            for step in orbit(first, onward) {
                rotation_index[step as usize] = leftovers.len() as u32;
                if self.in_cut[step as usize / 2] && !self.in_forest(step) {
                    budget.push(&mut leftovers, step)?;
                }
                budget.tick(1)?;
            }
        }
        self.rotation_starts.push(leftovers.len() as u32);
        self.rotation_index = rotation_index;
        Ok(leftovers)
    }

    /// Numbers the sides of each polygon. The side of a leftover half-edge is followed by that of
    /// the one which comes after its twin, round the basepoint at which it ends.
    fn number_sides(&mut self, budget: &Budget, leftovers: &[u32]) -> Result<(), Stop> {
        let mut sides = budget.filled(leftovers.len(), NONE)?;
        let mut in_order = budget.with_capacity(leftovers.len())?;
        let across = |index: u32| self.rotation_index[twin(leftovers[index as usize]) as usize];
        let following = |index: u32| {
            let basepoint = range_at(&self.rotation_starts, across(index));
            if across(index) + 1 == basepoint.end { basepoint.start } else { across(index) + 1 }
        };
        let mut polygon_starts = budget.filled(1, 0)?;
        for first in 0..leftovers.len() as u32 {
            if sides[first as usize] == NONE {
                for index in orbit(first, following) {
                    sides[index as usize] = in_order.len() as Side;
                    in_order.push(leftovers[index as usize]);
                    budget.tick(1)?;
                }
                budget.push(&mut polygon_starts, in_order.len() as Side)?;
            }
        }
        let mut twins = budget.with_capacity(leftovers.len())?;
        twins.extend(
            in_order
                .iter()
                .map(|&leftover| sides[self.rotation_index[twin(leftover) as usize] as usize]),
        );
        self.most_sides =
            polygon_starts.windows(2).map(|polygon| polygon[1] - polygon[0]).max().unwrap_or(0);
        (self.rotation, self.leftover) = (sides, in_order);
        (self.twins, self.polygon_starts) = (twins, polygon_starts);
        Ok(())
    }

    pub fn is_spoke(&self, step: u32) -> bool {
        step as usize >= self.map.next.len()
    }

    /// Where a half-edge ends, unless that is a basepoint.
    #[inline]
    pub fn head(&self, step: u32) -> Option<Vertex> {
        match (step as usize).checked_sub(self.map.next.len()) {
            None => Some(self.map.head(step)),
            Some(index) => (index % 2 == 0).then(|| self.map.tail(self.spoke_corners[index / 2])),
        }
    }

    /// The half-edge of the forest that goes on from `step` towards a basepoint, unless it ends at
    /// one.
    #[inline]
    pub fn onward(&self, step: u32) -> Option<u32> {
        self.head(step).map(|vertex| twin(self.arrival[vertex.index()]))
    }

    #[inline]
    pub fn in_forest(&self, step: u32) -> bool {
        self.onward(step) == Some(twin(step)) || self.onward(twin(step)) == Some(step)
    }

    /// The corner of the map at which a spoke ends.
    pub fn corner_of(&self, spoke: u32) -> u32 {
        self.spoke_corners[(spoke as usize - self.map.next.len()) / 2]
    }

    /// The spoke that leads to a corner of a hole. It closes the triangle on the corner's left.
    pub fn spoke_to(&self, corner: u32) -> u32 {
        self.next[self.next[corner as usize] as usize]
    }

    /// The spoke by which a side comes back to a basepoint.
    pub fn last_spoke(&self, side: Side) -> u32 {
        let leftover = self.leftover[side as usize];
        twin(
            core::iter::successors(Some(leftover), |&step| self.onward(step))
                .last()
                .unwrap_or(leftover),
        )
    }

    /// The corner of the polygon on the left of a spoke; `None` if the polygon has no sides.
    pub fn corner_beside(&self, spoke: u32) -> Option<Side> {
        let (rotation_index, basepoint) =
            (self.rotation_index[spoke as usize], self.basepoint_of(spoke));
        let (start, end) = (self.rotation_starts[basepoint], self.rotation_starts[basepoint + 1]);
        (start < end).then(|| {
            self.rotation[if rotation_index == end { start } else { rotation_index } as usize]
        })
    }

    /// Where a fixed end in a corner of a hole is, among the sides.
    pub fn fixed_end(&self, corner: u32) -> End {
        let spoke = self.spoke_to(corner);
        let basepoint = self.basepoint_of(spoke);
        let first = self.first_spokes[basepoint];
        let end = self.first_spokes.get(basepoint + 1).map_or(self.next.len() as u32, |&end| end);
        // The tour takes the first spoke, and then the others from the last one down. Those after
        // its last leftover edge are in the same corner as the first, and come before it.
        let count = (end - first) / 2;
        let turn = (end - spoke) / 2 % count;
        let wraps = self.rotation_index[spoke as usize] == self.rotation_starts[basepoint + 1];
        let slots_before = self.corner_beside(spoke).unwrap_or(self.twins.len() as u32);
        End { slots_before, order: first + turn + if wraps { 0 } else { count } }
    }

    fn basepoint_of(&self, spoke: u32) -> usize {
        self.first_spokes.partition_point(|&first| first <= spoke) - 1
    }

    /// The sides of each polygon that has any.
    pub fn polygons(&self) -> impl Iterator<Item = Range<Side>> {
        self.polygon_starts.windows(2).map(|polygon| polygon[0]..polygon[1])
    }

    /// All the sides of the polygon that has this one.
    pub fn polygon(&self, side: Side) -> Range<Side> {
        range_at(&self.polygon_starts, side)
    }

    /// The next side, counter-clockwise round the polygon.
    pub fn after(&self, side: Side) -> Side {
        let polygon = self.polygon(side);
        if side + 1 == polygon.end { polygon.start } else { side + 1 }
    }

    /// The side before.
    pub fn before(&self, side: Side) -> Side {
        let polygon = self.polygon(side);
        if side == polygon.start { polygon.end - 1 } else { side - 1 }
    }
}

/// The range between two of the sorted `starts` that holds `index`.
fn range_at(starts: &[u32], index: u32) -> Range<u32> {
    let after = starts.partition_point(|&start| start <= index);
    starts[after - 1]..starts[after]
}

/// The dual of the schema, in which crossing sequences are walks: each polygon is a vertex, and
/// each cut an edge.
impl Ribbon for Schema<'_> {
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
