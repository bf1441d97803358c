//! Cuts walks into blocks that one sweep can take, and spares each the rays that cross none of it.
//!
//! A block that is too wide is cut into 16 **groups**. One sweep, with a column for each group, marks
//! each ray with the groups that it crosses. A group then goes on as a block, with only its own rays
//! and those that bear its mark. So a ray costs by the blocks that it crosses, and not by how often
//! it crosses them, nor by the strands that only run beside it.

use alloc::vec::Vec;
use core::{mem::take, ops::Range};

use super::{
    Entries,
    cells::{CELLS, Count, Grid, STRETCH},
    sweep::sweep,
    tagged::{Ray, Tagged},
};
use crate::base::{budget::Budget, error::Stop};

/// The most walks in one sweep. Tests take few, so that small inputs are cut several times.
pub(super) const WIDEST: usize = if cfg!(test) { 2 } else { 256 };

/// The counters of a sweep should fit in this many bytes, which stay in the cache.
const CACHE: usize = 1 << 19;

/// A block in this many groups or fewer is not worth marking.
const FEW_GROUPS: usize = 4;

/// A block that is being taken group by group.
struct Cut {
    /// The walks of the groups that are still to come.
    walks: Range<usize>,
    /// A group has 2 to this power of walks.
    shift: u32,
    /// For each ray, a bit for each group that needs it. If there are no marks, all do.
    marks: Vec<u16>,
    next_group: usize,
    /// How many selections were in use when the block was cut. It belongs to the last.
    depth: usize,
}

/// The blocks of some rows, depth first.
pub(super) struct Blocks {
    /// The next block, among the walks of the last selection. It is empty when all are done.
    next: Range<usize>,
    /// The blocks that it lies within, the widest first.
    cuts: Vec<Cut>,
    /// Rays, each selected from the ones before, and the first from all.
    selections: Vec<Tagged>,
}

impl Blocks {
    pub fn new(all: &Tagged, rows: Range<usize>) -> Self {
        let walk_at = |row: usize| all.rows.partition_point(|&other| (other as usize) < row);
        let next = walk_at(rows.start)..walk_at(rows.end);
        Self { next, cuts: Vec::new(), selections: Vec::new() }
    }

    pub fn is_done(&self) -> bool {
        self.next.is_empty()
    }

    /// Finds the entries of the next block, or cuts it. No walk is longer than `longest`.
    pub fn advance(
        &mut self,
        budget: &Budget,
        all: &Tagged,
        longest: usize,
        spirals: &[u32],
        entries: &mut impl Entries,
    ) -> Result<(), Stop> {
        let Self { next, cuts, selections } = self;
        let block = take(next);
        let tagged = selections.last().unwrap_or(all);
        // A pass is linked to at most `longest` of a walk, and a walk to at most the square of that.
        let too_wide = match if cfg!(least_code) { usize::MAX } else { longest } {
            ..0x100 => count::<u16, u16>(budget, tagged, block.clone(), spirals, entries),
            0x100..0x1_0000 => count::<u16, u32>(budget, tagged, block.clone(), spirals, entries),
            _ => count::<u32, u64>(budget, tagged, block.clone(), spirals, entries),
        }?;
        if let Some(width) = too_wide {
            let shift = block.len().div_ceil(CELLS).next_power_of_two().max(width).ilog2();
            let is_marked = block.len() > FEW_GROUPS << shift;
            let marks = if is_marked { mark(budget, tagged, &block, shift)? } else { Vec::new() };
            let cut = Cut { walks: block, shift, marks, next_group: 0, depth: selections.len() };
            budget.push(cuts, cut)?;
        }

        while let Some(cut) = cuts.pop_if(|cut| cut.walks.is_empty()) {
            budget.free(cut.marks);
        }
        let depth = cuts.last().map_or(0, |cut| cut.depth);
        selections.drain(depth..).for_each(|selection| selection.free(budget));
        let Some(cut) = cuts.last_mut() else { return Ok(()) };
        *next = cut.walks.start..cut.walks.end.min(cut.walks.start + (1 << cut.shift));
        let bit = 1 << cut.next_group;
        (cut.walks.start, cut.next_group) = (next.end, cut.next_group + 1);

        // A copy pays only if it leaves out most rays.
        let needed = count_marked(budget, &cut.marks, bit)?;
        if needed < cut.marks.len() / 4 {
            let tagged = selections.last().unwrap_or(all);
            let selection = tagged.select(budget, &cut.marks, bit, needed)?;
            budget.push(selections, selection)?;
            *next = 0..next.len();
        }
        Ok(())
    }
}

/// Marks each ray with its own group, and a forward ray with the earlier groups that it crosses.
fn mark(
    budget: &Budget,
    tagged: &Tagged,
    block: &Range<usize>,
    shift: u32,
) -> Result<Vec<u16>, Stop> {
    let mut marks = budget.filled(tagged.rays.len(), 0_u16)?;
    budget.vectorised(
        #[inline(always)]
        || {
            sweep::<u32>(
                budget,
                tagged,
                block.clone(),
                shift,
                #[inline(always)]
                |place, walk, [first, second]| {
                    let (linked, mut crossed) = (first[0].plus(second[0]), 0_u32);
                    for (group, &pairs) in linked.0.iter().enumerate() {
                        crossed |= u32::from(pairs != 0) << group;
                    }
                    marks[place] = (crossed & !(u32::MAX << CELLS.min((walk >> shift) + 1))) as u16;
                },
            )
        },
    )?;
    let first = tagged.starts[0] as usize;
    for (marks, rays) in
        marks[first..].chunks_mut(STRETCH).zip(tagged.rays[first..].chunks(STRETCH))
    {
        for (mark, &ray) in marks.iter_mut().zip(rays) {
            let walk = (Ray::unpack(ray).walk as usize).wrapping_sub(block.start);
            *mark |= u16::from(walk < block.len()) << ((walk >> shift) % CELLS);
        }
        budget.tick(rays.len())?;
    }
    Ok(marks)
}

fn count_marked(budget: &Budget, marks: &[u16], bit: u16) -> Result<usize, Stop> {
    marks.chunks(STRETCH).try_fold(0, |count, marks| {
        budget.tick(marks.len())?;
        Ok(count + usize::from(marks.iter().map(|mark| u16::from(mark & bit != 0)).sum::<u16>()))
    })
}

/// Finds the entries of a block, with counters `C` for a pass and `Sum` for a walk. If the block is
/// too wide for that, it returns the power of two that would do.
fn count<C: Count + Into<Sum>, Sum: Count>(
    budget: &Budget,
    tagged: &Tagged,
    block: Range<usize>,
    spirals: &[u32],
    entries: &mut impl Entries,
) -> Result<Option<usize>, Stop> {
    let rows = &tagged.rows[block.start..];
    let for_slots = tagged.slot_count().saturating_mul(size_of::<C>());
    let each_column = for_slots.saturating_add(rows.len().saturating_mul(size_of::<Sum>()));
    let fitting = CACHE.max(2 * tagged.rays.len()) / each_column;
    let width = 1 << fitting.max(128 / size_of::<Sum>()).min(WIDEST).ilog2();
    if block.len() > width {
        return Ok(Some(width));
    }

    let mut sums = Grid::<Sum>::zeros(budget, rows.len(), block.len())?;
    budget.vectorised(
        #[inline(always)]
        || {
            sweep::<C>(
                budget,
                tagged,
                block.clone(),
                0,
                #[inline(always)]
                |_, walk, [first, second]| {
                    let terms = first.iter().zip(second);
                    for (sum, (first, &second)) in sums.row_mut(walk).iter_mut().zip(terms) {
                        *sum = sum.plus(first.plus(second));
                    }
                },
            )
        },
    )?;

    // A few later walks at a time, so that neither the sums nor a dense matrix is read across the grain.
    for first in (0..rows.len()).step_by(CELLS) {
        let end = rows.len().min(first + CELLS);
        for (own, &row) in rows[..block.len().min(end)].iter().enumerate() {
            let sum = |other: usize| -> u64 { sums.get(other, own).into() };
            if own >= first {
                debug_assert!(sum(own) % 2 == 0, "both strands of a linked pair count it");
                let crossings = sum(own) / 2 + u64::from(spirals[row as usize]);
                if crossings > 0 {
                    entries.put(budget, row, row, crossings)?;
                }
            }
            let next = first.max(own + 1);
            for (other, &column) in (next..).zip(&rows[next..end]) {
                if sum(other) > 0 {
                    entries.put(budget, row, column, sum(other))?;
                }
            }
        }
        budget.tick(CELLS * block.len())?;
    }
    budget.free(sums.cells);
    Ok(None)
}
