//! The crossings of each of many walks with one fixed set of them, from one order of all their rays.
//!
//! A [`Sweep`] credits each linked pair to one of its two strands, with the weight of the other. In
//! the mirror image of the surface it credits the other strand. So if only the fixed rays have
//! weight, those two sweeps together credit each walk with all of its pairs with them, and no others.

use alloc::vec::Vec;

use super::{Counter, linked::Sweep};
use crate::base::{budget::Budget, error::Stop, lists::Lists};
use crate::map::Ribbon;
use crate::order::{Need, SlotNumber};

/// The row of a walk in the fixed set.
pub(crate) const FIXED: u32 = 0;

/// Scratch memory for counting against a fixed set.
#[derive(Default)]
pub(crate) struct Against {
    row_of_step: Vec<u32>,
    /// The arrival and the row of each ray, in their order.
    rays: Vec<(SlotNumber, u32)>,
    credits: Vec<i64>,
}

impl Against {
    /// `rows` has [`FIXED`] for each walk of the fixed set, and numbers the others from 1. Appends to
    /// `counts` the crossings of each of those with that set.
    pub fn count<R: Ribbon>(
        &mut self,
        budget: &Budget,
        Counter { few, order, tallies, .. }: &mut Counter,
        (ribbon, walks): (&R, &Lists<R::Step>),
        rows: impl Iterator<Item = u32> + Clone,
        counts: &mut Vec<u64>,
    ) -> Result<(), Stop> {
        let Self { row_of_step, rays, credits } = self;
        let mut others = rows.clone();
        if others.next() == Some(1)
            && others.all(|row| row == FIXED)
            && let Some(linked) = few.linked_pairs_with_first(budget, ribbon, walks)
        {
            return budget.push(counts, linked);
        }
        order.sort(budget, ribbon, walks, Need::Positions)?;
        budget.reset(row_of_step, walks.items.len())?;
        let mut last_row = FIXED;
        for (walk, row) in walks.iter().zip(rows) {
            row_of_step.extend(walk.iter().map(|_| row));
            last_row = last_row.max(row);
        }
        budget.fill(credits, last_row as usize + 1, 0)?;

        let (text, layout) = (&order.rays, order.rays.layout);
        budget.reset(rays, text.len())?;
        for (_, sheaf) in order.sheaves() {
            let row = |ray: u64| row_of_step[text.step(layout.position(ray))];
            rays.extend(sheaf.iter().map(|&ray| (layout.arrival(ray), row(ray))));
            budget.tick(sheaf.len())?;
        }

        let slots = text.outside..text.slot_count() as u32;
        let last = slots.end.saturating_sub(1);
        for mirrored in [false, true] {
            let mut sweep = Sweep::new(budget, order, &mut tallies.first)?;
            for turn in slots.clone() {
                let slot = if mirrored { last + slots.start - turn } else { turn };
                let at = &text.starts[slot as usize..];
                let sheaf = &mut rays[at[0] as usize..at[1] as usize];
                if sheaf.is_empty() {
                    continue;
                }
                if mirrored {
                    sheaf.reverse();
                    sheaf.iter_mut().for_each(|(arrival, _)| *arrival = last - *arrival);
                }
                sweep.take::<0, _>(
                    if mirrored { last - slot } else { slot },
                    sheaf,
                    |(arrival, _)| arrival,
                    |(_, row)| (row == FIXED).then_some(1),
                    |(_, row), linked| credits[row as usize] += i64::from(linked as i32),
                )?;
            }
        }
        budget.reserve(counts, credits.len() - 1)?;
        debug_assert!(credits[1..].iter().all(|twice| *twice >= 0 && twice % 2 == 0));
        counts.extend(credits[1..].iter().map(|&twice| twice as u64 / 2));
        Ok(())
    }

    /// As [`Budget::free`].
    pub fn free(self, budget: &Budget) {
        budget.free(self.row_of_step);
        budget.free(self.rays);
        budget.free(self.credits);
    }
}
