//! One sweep through the rays, which tells each pass how many passes of a block it is linked to.
//!
//! Put the sorted rays of a vertex round a circle. A pass is then a chord between its two rays, and
//! two passes belong to a [linked pair](crate::count::linked) if their chords cross. A pair that
//! shares a path crosses so at every vertex of that path. To count it once, a pass counts only the
//! chords with no end in the sheaf that it arrived by: those of strands that it has just met.
//!
//! ```text
//!      x                    The forward ray x of a pass that arrived by slot a counts the chords
//!    ╲ │     p ─── p′       that part x from the whole sheaf of a. Here p–p′ does, and q–q′ does
//!      ●                    not, wherever q′ lies in that sheaf.
//! ```
//!
//! So the count depends only on a and on the place of x, and a table can hold it for every a while
//! x moves through the rays. Before the first ray, it is the number of chords from a slot below a to
//! one above. When x passes a ray that leaves by slot s and arrived by slot c, that chord starts to
//! count for the slots on one side of it and ceases to for the others. The entry for a changes by
//!
//! ```text
//!   sign(a − c) + sign(c − s) − sign(a − s).
//! ```
//!
//! The first term is kept in a tree. The second does not depend on a. The third does so, for the
//! slots that the sweep has yet to reach, not at all, and for the others in a way that is settled
//! once it has gone by. The chords of other vertices add up to nothing.
//!
//! The table has a column for each walk of the block. A ray of the block changes a few counters in
//! one column, and every forward ray reads a few whole rows, which is work for vector instructions.

use core::ops::Range;

use super::{
    cells::{CELLS, Cells, Count, Grid},
    tagged::{Ray, Tagged},
};
use crate::base::{budget::Budget, error::Stop};
use crate::order::bits_for;

/// The most bits of a slot that one level of the tree takes.
const DIGIT_BITS: u32 = 5;

/// The slice that starts at `MIDDLE − c` has sign(a − c) at each a.
const MIDDLE: usize = (1 << DIGIT_BITS) - 1;
const SIGNS: [i32; 2 * MIDDLE + 1] = {
    let (mut signs, mut at) = ([0; 2 * MIDDLE + 1], 0);
    while at < signs.len() {
        signs[at] = (at as i32 - MIDDLE as i32).signum();
        at += 1;
    }
    signs
};

/// One level of the tree. Slot a reads its row `a >> shift`, which holds the sum of sign(a − c) over
/// the arrivals c that first differ from a in this digit.
#[derive(Clone, Copy)]
struct Level {
    first_row: usize,
    shift: u32,
    /// The rows in each node: a power of two, except at the top, where there is one node.
    fan_out: usize,
}

/// The rows of [`Table::common`]: what the rays so far add for the slots ahead of the sweep, and for
/// those behind it, and how many they are.
const AHEAD: usize = 0;
const BEHIND: usize = 1;
const SEEN: usize = 2;

/// For each slot and column, how many chords part the place of the sweep from that slot's sheaf.
struct Table<C> {
    tree: Grid<C>,
    /// From the leaves up. The leaves come first in the tree, one row for each slot.
    levels: heapless::Vec<Level, 16>,
    digit_bits: u32,
    common: Grid<C>,
    /// Room for a sum of rows.
    sum: Grid<C>,
}

impl<C: Count> Table<C> {
    fn zeros(budget: &Budget, slots: usize, columns: usize) -> Result<Self, Stop> {
        // Each level costs a reader one row, and a writer one counter for each value of its digit.
        let most_bits = if columns > 4 * CELLS { DIGIT_BITS } else { 3 };
        let depth = bits_for(slots).div_ceil(most_bits);
        let digit_bits = bits_for(slots).div_ceil(depth);
        let (mut levels, mut rows) = (heapless::Vec::new(), 0);
        levels.extend((0..depth).map(|level| {
            let (first_row, shift) = (rows, level * digit_bits);
            let used = slots.div_ceil(1 << shift);
            let fan_out = if level + 1 < depth { 1 << digit_bits } else { used };
            rows += used.next_multiple_of(fan_out);
            Level { first_row, shift, fan_out }
        }));
        let grid = |rows| Grid::zeros(budget, rows, columns);
        Ok(Self { tree: grid(rows)?, levels, digit_bits, common: grid(3)?, sum: grid(1)? })
    }

    /// Moves the sweep past a ray.
    #[inline(always)]
    fn pass(&mut self, slot: usize, arrival: usize, column: usize) {
        for level in &self.levels {
            let key = arrival >> level.shift;
            let digit = key & ((1 << self.digit_bits) - 1);
            let signs = &SIGNS[MIDDLE - digit..][..level.fan_out];
            for (row, &sign) in (level.first_row + key - digit..).zip(signs) {
                self.tree.add(row, column, sign);
            }
        }
        let closes = i32::from(arrival < slot);
        self.common.add(AHEAD, column, -2 * closes);
        self.common.add(BEHIND, column, 2 - 2 * closes);
        self.common.add(SEEN, column, 1);
    }

    /// Moves the sweep into the sheaf of a slot, or out of it. [`BEHIND`] takes every ray to have
    /// left by a greater slot. That is 2 too much for each ray before the sheaf, and 1 for each in it.
    #[inline(always)]
    fn settle(&mut self, slot: usize) {
        for (leaf, &seen) in self.tree.row_mut(slot).iter_mut().zip(self.common.row(SEEN)) {
            *leaf = leaf.minus(seen);
        }
    }

    /// Two rows whose sum is the table's row for `arrival`.
    #[inline(always)]
    fn read(&mut self, slot: usize, arrival: usize) -> [&[Cells<C>]; 2] {
        let row = |level: &Level| self.tree.row(level.first_row + (arrival >> level.shift));
        let (leaf, common) = (self.tree.row(arrival), self.common.row(usize::from(arrival < slot)));
        let [_, second, others @ ..] = &self.levels[..] else { return [leaf, common] };
        let sums = self.sum.row_mut(0);
        for (sum, (common, &cells)) in sums.iter_mut().zip(common.iter().zip(row(second))) {
            *sum = common.plus(cells);
        }
        for level in others {
            for (sum, &cells) in sums.iter_mut().zip(row(level)) {
                *sum = sum.plus(cells);
            }
        }
        [leaf, sums]
    }
}

/// Sweeps for a block of walks, of which each 2^`shift` in turn share a column.
///
/// Calls `linked` for each forward ray of the block or of a later walk, with its place, the number
/// of its walk counted from the block's first, and two rows. Their sum says how many passes of each
/// column it counts, which is at most the steps of that column. Inline this where it is vectorised.
#[inline(always)]
pub(super) fn sweep<C: Count>(
    budget: &Budget,
    tagged: &Tagged,
    block: Range<usize>,
    shift: u32,
    mut linked: impl FnMut(usize, usize, [&[Cells<C>]; 2]),
) -> Result<(), Stop> {
    let slots = tagged.slot_count();
    let mut table = Table::<C>::zeros(budget, slots, block.len().div_ceil(1 << shift))?;
    let within = |ray: Ray| (ray.walk as usize).wrapping_sub(block.start);

    // The chords over each slot: those that are open after its sheaf, less those that opened in it.
    for slot in 0..slots {
        for stretch in tagged.stretches(slot) {
            budget.tick(stretch.len())?;
            for ray in tagged.rays[stretch].iter().map(|&ray| Ray::unpack(ray)) {
                if within(ray) < block.len() {
                    let (column, opens) = (within(ray) >> shift, ray.arrival as usize > slot);
                    table.sum.add(0, column, 2 * i32::from(opens) - 1);
                    table.tree.add(slot, column, -i32::from(opens));
                }
            }
        }
        for (leaf, &open) in table.tree.row_mut(slot).iter_mut().zip(table.sum.row(0)) {
            *leaf = leaf.plus(open);
        }
        budget.tick(CELLS)?;
    }

    for slot in 0..slots {
        table.settle(slot);
        for stretch in tagged.stretches(slot) {
            budget.tick(stretch.len() * table.levels.len() * CELLS)?;
            for (place, &ray) in stretch.clone().zip(&tagged.rays[stretch]) {
                let ray = Ray::unpack(ray);
                if ray.is_forward & (ray.walk as usize >= block.start) {
                    linked(place, within(ray), table.read(slot, ray.arrival as usize));
                }
                if within(ray) < block.len() {
                    table.pass(slot, ray.arrival as usize, within(ray) >> shift);
                }
            }
        }
        table.settle(slot);
        budget.tick(CELLS)?;
    }
    [table.tree, table.common, table.sum].into_iter().for_each(|grid| budget.free(grid.cells));
    Ok(())
}
