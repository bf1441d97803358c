//! The pieces into which a drawing cuts the surface, each with its genus and its borders.
//!
//! Think of the surface as a disc round each vertex, a band along each edge, and the faces. The strands
//! cut each band into strips. In a disc they are chords, and a **block** is a largest set of chords that
//! are connected by crossings. The cells that a block encloses are discs, and are only counted, so the
//! cost does not follow the number of crossings. Every other cell reaches the border of its disc, in
//! one or more **gaps** between the ends of chords.
//!
//! Cells, strips and faces are all discs, so they give the Euler characteristic of each piece. A
//! border is traced by going along a strand to a block, and round that block to its next end. With the
//! number of its borders, the genus of a piece follows.

use alloc::vec::Vec;
use core::{mem, ops::Range};

use super::Chords;
use crate::base::{NONE, budget::Budget, error::Stop, lists::Lists, partition::Partition};
use crate::map::{Map, Ribbon, Slot, Stubbed, orbit, twin};

/// The pieces that are not discs. Each list has an entry for each.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Complement {
    pub components: Vec<u32>,
    pub genera: Vec<u32>,
    pub borders: Vec<u32>,
    /// Indices into the map's `holes`.
    pub holes: Lists<u32>,
    pub curves: Lists<u32>,
    pub arcs: Lists<u32>,
    /// The sum of their Euler characteristics.
    pub characteristic: i64,
}

/// What is known of a piece. It is kept at the least of its gaps.
#[derive(Clone, Copy, Default)]
struct Sums {
    characteristic: i64,
    borders: u32,
    holes: u32,
    /// A half-edge of its component.
    half_edge: u32,
}

/// A drawing, with its ends numbered as by [`Chords`].
struct Drawn<'a> {
    budget: &'a Budget<'a>,
    map: &'a Map,
    ribbon: &'a Stubbed<'a, Map>,
    chords: &'a Chords,
    /// The gaps, by their pieces.
    pieces: Partition,
    /// The walks, by whether crossings connect them.
    groups: Partition,
    /// For each end, the next one of its block, counter-clockwise.
    next_in_block: Vec<u32>,
    /// For each end, the one at which a border that leaves by it comes to the next block.
    across: Vec<u32>,
}

impl Complement {
    /// The pieces of a drawing whose chords have been loaded with all slots. Its first `closed` walks
    /// are curves, and the others arcs.
    #[inline(never)]
    pub fn new(
        budget: &Budget,
        ribbon: &Stubbed<'_, Map>,
        chords: &Chords,
        closed: usize,
        component_of: impl Fn(u32) -> usize,
    ) -> Result<Self, Stop> {
        let (map, ends) = (ribbon.base, chords.partner.len());
        let mut drawn = Drawn {
            budget,
            map,
            ribbon,
            chords,
            pieces: Partition::new(budget, ends + map.leaving.len())?,
            groups: Partition::new(budget, ribbon.walks.len())?,
            next_in_block: budget.filled(ends, NONE)?,
            across: budget.filled(ends, NONE)?,
        };
        let mut sums = budget.filled(ends + map.leaving.len(), Sums::default())?;
        drawn.find_cells(&mut sums)?;
        drawn.add_strips(&mut sums)?;
        let mut holes = drawn.add_faces(&mut sums)?;
        let mut walks = drawn.trace_borders(&mut sums)?;
        budget.sort(&mut holes)?;
        budget.sort(&mut walks)?;
        let mut members = budget.with_capacity(ribbon.walks.len())?;
        members.extend((0..ribbon.walks.len() as u32).map(|walk| (drawn.groups.find(walk), walk)));
        budget.sort(&mut members)?;

        let mut this = Self::default();
        for (piece, &Sums { characteristic, borders, holes: count, half_edge }) in (0..).zip(&sums)
        {
            budget.tick(1)?;
            if drawn.pieces.find(piece) != piece || (characteristic, borders, count) == (1, 1, 0) {
                continue;
            }
            let genus = (2 - characteristic - i64::from(borders) - i64::from(count)) / 2;
            this.characteristic += characteristic;
            budget.push(&mut this.components, component_of(half_edge) as u32)?;
            budget.push(&mut this.genera, genus as u32)?;
            budget.push(&mut this.borders, borders)?;
            values(&holes, piece).try_for_each(|hole| budget.push(&mut this.holes.items, hole))?;
            for walk in values(&walks, piece).flat_map(|group| values(&members, group)) {
                match walk.checked_sub(closed as u32) {
                    None => budget.push(&mut this.curves.items, walk)?,
                    Some(arc) => budget.push(&mut this.arcs.items, arc)?,
                }
                budget.tick(1)?;
            }
            for list in [&mut this.holes, &mut this.curves, &mut this.arcs] {
                let start = list.open_start();
                budget.sort(&mut list.items[start..])?;
                list.close(budget)?;
            }
        }
        Ok(this)
    }
}

/// The values that have a key, among sorted pairs.
fn values(pairs: &[(u32, u32)], key: u32) -> impl Iterator<Item = u32> {
    let from = pairs.partition_point(|pair| pair.0 < key);
    pairs[from..].iter().take_while(move |pair| pair.0 == key).map(|pair| pair.1)
}

impl Drawn<'_> {
    /// The ends of the strands on a half-edge, and those of the arcs in the corner on its left.
    fn ends(&self, half_edge: u32) -> [Range<u32>; 2] {
        let (starts, slot) = (&self.chords.rays.starts, self.map.slot(half_edge));
        let [own, next] = [slot, Slot(slot.0 + 1)].map(|slot| self.ribbon.slot_of(slot).index());
        [starts[own]..starts[own + 1], starts[own + 1]..starts[next]]
    }

    /// The gap before an end at the origin of a half-edge. One past the vertex's last end, it is the
    /// gap after that. Each vertex thus has one more gap than ends, and later vertices have earlier ends.
    fn gap(&self, half_edge: u32, end: u32) -> u32 {
        end + (self.map.leaving.len() - 1 - self.map.tail(half_edge).index()) as u32
    }

    fn walk_at(&self, end: u32) -> u32 {
        let Chords { leaving, partner, .. } = self.chords;
        let step = leaving[end as usize].min(leaving[partner[end as usize] as usize]);
        self.ribbon.walks.list_at(step as usize) as u32
    }

    /// Finds the blocks, and joins the gaps of each cell.
    fn find_cells(&mut self, sums: &mut [Sums]) -> Result<(), Stop> {
        let Self { budget, map, chords, .. } = *self;
        // The ends of the arcs outside the surface come first. They have no gaps, so their numbers
        // are joined to a real one.
        let outside = chords.rays.starts[self.ribbon.outside() as usize];
        (0..outside).for_each(|unused| _ = self.pieces.join(unused, outside));
        let (mut blocks, mut pending) = (Vec::new(), Vec::new());
        for &leaving in &map.leaving {
            // The fan goes clockwise from the vertex's last slot.
            let first = self.ends(map.fan(leaving).last().unwrap_or(leaving))[0].start;
            let ends = first..self.ends(leaving)[1].end;
            for end in ends.clone() {
                budget.push(&mut pending, end)?;

                let Some(start) = chords.close_block(budget, &mut blocks, end)? else { continue };
                let mut after = start;
                while let Some(member) = pending.pop_if(|member| *member >= start) {
                    self.next_in_block[member as usize] = mem::replace(&mut after, member);
                    let walks = [member, start].map(|end| self.walk_at(end));
                    self.groups.join(walks[0], walks[1]);
                    budget.tick(1)?;
                }
                let gaps = [start, end + 1].map(|end| self.gap(leaving, end));
                self.pieces.join(gaps[0], gaps[1]);
            }

            for gap in self.gap(leaving, ends.start)..=self.gap(leaving, ends.end) {
                let cell = self.pieces.find(gap) as usize;
                sums[cell] = Sums { characteristic: 1, half_edge: leaving, ..Sums::default() };
                budget.tick(1)?;
            }
        }
        Ok(())
    }

    /// Joins the cells at the two ends of each strip.
    fn add_strips(&mut self, sums: &mut [Sums]) -> Result<(), Stop> {
        for even in (0..self.map.next.len() as u32).step_by(2) {
            let [[here, _], [there, _]] = [even, twin(even)].map(|side| self.ends(side));
            for (end, other) in here.clone().zip(there.clone().rev()) {
                (self.across[end as usize], self.across[other as usize]) = (other, end);
            }
            for (end, other) in (here.start..=here.end).zip((there.start..=there.end).rev()) {
                let gaps = [self.gap(even, end), self.gap(twin(even), other)];
                let [first, second] = gaps.map(|gap| self.pieces.find(gap));
                if self.pieces.join(first, second) {
                    let merged = sums[first.max(second) as usize].characteristic;
                    sums[first.min(second) as usize].characteristic += merged;
                }
                sums[first.min(second) as usize].characteristic -= 1;
                self.budget.tick(1)?;
            }
        }
        Ok(())
    }

    /// Adds the faces and the holes to their pieces, and returns each hole with its piece. A hole on
    /// which arcs end lies in no piece: its rim becomes part of some borders.
    fn add_faces(&mut self, sums: &mut [Sums]) -> Result<Vec<(u32, u32)>, Stop> {
        let Self { budget, map, .. } = *self;
        let (mut is_seen, mut holes) = (budget.filled(map.next.len(), false)?, Vec::new());
        let named_holes = map.holes.iter().copied().zip(0..);
        for (first, hole) in named_holes.chain((0..map.next.len() as u32).map(|side| (side, NONE)))
        {
            if is_seen[first as usize] {
                continue;
            }
            // A border that follows an arc into a hole goes on along the rim, to the next arc. Within
            // one corner, that is clockwise.
            let mut first_and_last = None;
            for side in map.face(first) {
                is_seen[side as usize] = true;
                for end in self.ends(side)[1].clone().rev() {
                    let (start, last) = first_and_last.unwrap_or((end, end));
                    (self.across[last as usize], self.across[end as usize]) = (end, start);
                    first_and_last = Some((start, end));
                }
                budget.tick(1)?;
            }
            let gap = self.gap(first, self.ends(first)[0].end);
            let piece = self.pieces.find(gap);
            if hole == NONE {
                sums[piece as usize].characteristic += 1;
            } else if first_and_last.is_none() {
                sums[piece as usize].holes += 1;
                budget.push(&mut holes, (piece, hole))?;
            }
        }
        Ok(holes)
    }

    /// Counts the borders of each piece. Returns the groups of walks along each border, with its piece.
    fn trace_borders(&mut self, sums: &mut [Sums]) -> Result<Vec<(u32, u32)>, Stop> {
        let Self { budget, map, .. } = *self;
        let mut is_traced = budget.filled(self.across.len(), false)?;
        let (mut last_border, mut found) =
            (budget.filled(self.ribbon.walks.len(), NONE)?, Vec::new());
        for side in 0..map.next.len() as u32 {
            let [strands, arcs] = self.ends(side);
            for first in strands.start..arcs.end {
                if is_traced[first as usize] {
                    continue;
                }
                let gap = self.gap(side, first + 1);
                let piece = self.pieces.find(gap);
                sums[piece as usize].borders += 1;
                for end in
                    orbit(first, |end| self.across[self.next_in_block[end as usize] as usize])
                {
                    is_traced[end as usize] = true;
                    let walk = self.walk_at(end);
                    let group = self.groups.find(walk);
                    if mem::replace(&mut last_border[group as usize], first) != first {
                        budget.push(&mut found, (piece, group))?;
                    }
                    budget.tick(1)?;
                }
            }
            budget.tick(1)?;
        }
        Ok(found)
    }
}
