//! The crossings of a given drawing (Lemma 2.4).
//!
//! Walk counter-clockwise round the disc of each vertex in turn, and number the **ends** of strands
//! that you meet. Each pass through a disc is then a chord between two numbers, and two passes
//! cross exactly if their chords interleave.

use alloc::vec::Vec;

use super::tally::Tally;
use crate::base::{NONE, budget::Budget, error::Stop, lists::Lists};
use crate::map::Ribbon;
use crate::order::{Rays, Slots};

/// A step whose lane is taken already, or is not below the number of `strands` on its edge.
pub(crate) struct BadLane {
    /// Among the steps of all walks.
    pub step: usize,
    pub strands: u32,
}

/// The chords of a drawing.
#[derive(Default)]
pub(crate) struct Chords {
    /// For each end, the other end of its chord. An end outside the surface is its own.
    pub partner: Vec<u32>,
    /// For each end, the step that leaves the disc there; [`NONE`] where a step arrives.
    pub leaving: Vec<u32>,
    /// Its `starts` give the first end of each slot.
    pub(super) rays: Rays,
    tally: Tally,
}

impl Chords {
    /// Finds the chords of closed walks, which may have spurs, from a lane for each step. Returns the
    /// first lane that is bad, if any is.
    pub fn load(
        &mut self,
        budget: &Budget,
        ribbon: &impl Ribbon<Step = u32>,
        walks: &Lists<u32>,
        lanes: &[u32],
        slots: Slots,
    ) -> Result<Option<BadLane>, Stop> {
        let steps = walks.items.len();
        debug_assert_eq!(lanes.len(), steps);
        self.rays.load(budget, ribbon, walks, slots)?;
        budget.fill(&mut self.partner, 2 * steps, NONE)?;
        budget.fill(&mut self.leaving, 2 * steps, NONE)?;
        let rays = &self.rays;
        let sheaf = |slot: u32| rays.starts[slot as usize]..rays.starts[slot as usize + 1];

        for curve in 0..walks.len() {
            let range = walks.range(curve);
            // Where the first step leaves, and where the latest one arrived.
            let mut ends = None;
            for index in range.clone() {
                let lane = lanes[index];
                let (tail, head) = (sheaf(rays.text[index]), sheaf(rays.arrival(index)));
                let (half_edge, count) = (walks.items[index], tail.len() as u32);
                if lane >= count {
                    return Ok(Some(BadLane { step: index, strands: count }));
                }
                // Counter-clockwise round a vertex, the strands that leave come from right to left.
                let from_left = if ribbon.is_even(half_edge) { lane } else { count - 1 - lane };
                let (leaves, arrives) = (tail.end - 1 - from_left, head.start + from_left);
                if self.leaving[leaves as usize] != NONE || self.leaving[arrives as usize] != NONE {
                    return Ok(Some(BadLane { step: index, strands: count }));
                }
                self.leaving[leaves as usize] = index as u32;
                let (first, arrived) = ends.unwrap_or((leaves, leaves));
                join(&mut self.partner, arrived, leaves);
                ends = Some((first, arrives));
                budget.tick(1)?;
            }
            if let Some((first, arrived)) = ends {
                join(&mut self.partner, arrived, first);
            }
        }
        let outside = rays.starts[rays.outside as usize];
        (0..outside).for_each(|end| self.partner[end as usize] = end);
        Ok(None)
    }

    /// Takes the ends of a vertex in their order, and finds the **blocks**: the largest sets of chords
    /// that are connected by crossings. If `end` is the last of a block, it returns the first. `open`
    /// holds the first and the last known end of each block that is not finished.
    pub(super) fn close_block(
        &self,
        budget: &Budget,
        open: &mut Vec<(u32, u32)>,
        end: u32,
    ) -> Result<Option<u32>, Stop> {
        let other = self.partner[end as usize];
        let mut block = (end, other.max(end));
        while other < block.0
            && let Some((start, reach)) = open.pop()
        {
            block = (start, reach.max(block.1));
        }
        budget.tick(1)?;
        if block.1 == end { Ok(Some(block.0)) } else { budget.push(open, block).map(|()| None) }
    }

    /// The number of crossings.
    pub fn count(&mut self, budget: &Budget) -> Result<u64, Stop> {
        let mut crossings = 0;
        self.for_each_chord(budget, |_, earlier| crossings += u64::from(earlier))?;
        Ok(crossings)
    }

    /// For each step, the number of crossings on the pass that leads into it.
    pub fn count_by_pass(&mut self, budget: &Budget) -> Result<Vec<u32>, Stop> {
        let mut closed_before = budget.with_capacity(self.partner.len())?;
        let mut closed = 0;
        for (end, &other) in (0..).zip(&self.partner) {
            closed_before.push(closed);
            closed += u32::from(other < end);
        }
        let mut counts = budget.filled(self.partner.len() / 2, 0)?;
        self.for_each_chord(budget, |chord, earlier| {
            // The ends within a chord belong to chords that cross it, or in pairs to nested ones.
            let [opens, closes] = chord.ends.map(|end| end as usize);
            let nested = closed_before[closes] - closed_before[opens] - earlier;
            counts[chord.step as usize] = (closes - opens - 1) as u32 - 2 * nested;
        })?;
        Ok(counts)
    }

    /// Calls `visit` with each chord and the number of chords that open before it and cross it.
    fn for_each_chord(
        &mut self,
        budget: &Budget,
        mut visit: impl FnMut(Chord, u32),
    ) -> Result<(), Stop> {
        self.tally.reset(budget, self.partner.len())?;
        for (opens, &closes) in (0..).zip(&self.partner).filter(|&(end, &other)| end < other) {
            let step = self.leaving[opens as usize].min(self.leaving[closes as usize]);
            let earlier = self.tally.below(closes) - self.tally.below(opens);
            visit(Chord { ends: [opens, closes], step }, earlier);
            self.tally.add(closes, 1);
            budget.tick(1)?;
        }
        Ok(())
    }
}

/// A chord's ends, the lesser first, and the step that it leads into.
struct Chord {
    ends: [u32; 2],
    step: u32,
}

fn join(partner: &mut [u32], a: u32, b: u32) {
    (partner[a as usize], partner[b as usize]) = (b, a);
}
