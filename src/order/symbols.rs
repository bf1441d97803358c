//! Rewrites the rays' text so that their order is plain lexicographic order.
//!
//! Which slot is the leftmost depends on where a ray came from. So each letter becomes a symbol for
//! its slot together with the turn that follows, or at the end of an arc with its exit.

use alloc::vec::Vec;

use super::{
    phrases::Phrases,
    rays::{Rays, SlotNumber},
};
use crate::base::{
    NONE,
    budget::{Budget, POLL_INTERVAL},
    error::Stop,
};

/// The alphabet of the rewritten text, and the scratch memory for finding it.
#[derive(Default)]
pub(super) struct Symbols {
    /// For each symbol, the slot by which its step arrives.
    pub arrivals: Vec<SlotNumber>,
    twins: Vec<SlotNumber>,
    pairs: Vec<u32>,
    pair_ends: Vec<u32>,
}

impl Symbols {
    pub fn rewrite(
        &mut self,
        budget: &Budget,
        phrases: &mut Phrases,
        rays: &mut Rays,
    ) -> Result<(), Stop> {
        let Self { arrivals, twins, pairs, pair_ends } = self;
        budget.fill(twins, rays.slot_count(), 0)?;
        budget.in_stretches(0..rays.len() / 2, |positions| {
            for position in positions {
                let (slot, arrival) = (rays.text[position], rays.arrival(position));
                (twins[slot as usize], twins[arrival as usize]) = (arrival, slot);
            }
        })?;

        // Either every pair has a number, if they are few, or those that occur are ranked.
        let turn_bits = rays.turn_bits.max(if rays.exits.is_empty() { 0 } else { rays.exit_bits });
        if twins.len() <= (rays.len() / 8).max(512) >> turn_bits {
            replace_letters(budget, rays, twins, |slot, turn| Ok(slot << turn_bits | turn))?;
            budget.reset(arrivals, twins.len() << turn_bits)?;
            arrivals.extend((0..twins.len() << turn_bits).map(|symbol| twins[symbol >> turn_bits]));
        } else {
            let alphabet = twins.len().max(1 << turn_bits);
            phrases.start(budget, pairs, rays.len(), alphabet)?;
            replace_letters(budget, rays, twins, |slot, turn| {
                phrases.intern(budget, pairs, &[slot, turn])
            })?;
            phrases.rank(budget, pairs, alphabet, pair_ends)?;
            phrases.rename(budget, &mut rays.text)?;
            budget.reset(arrivals, pair_ends.len())?;
            arrivals.extend(pair_ends.iter().map(|&end| twins[pairs[end as usize - 1] as usize]));
        }
        Ok(())
    }
}

/// Replaces each letter by what `symbol` makes of its slot and the turn after it.
fn replace_letters(
    budget: &Budget,
    rays: &mut Rays,
    twins: &[SlotNumber],
    mut symbol: impl FnMut(SlotNumber, u32) -> Result<u32, Stop>,
) -> Result<(), Stop> {
    let turn_mask = (1 << rays.turn_bits) - 1;
    for (index, ends) in rays.offsets.windows(2).enumerate() {
        let mut walk = &mut rays.text[ends[0] as usize..ends[1] as usize];
        let mut next = walk[0];
        if let Some(&exit) = rays.exits.get(index).filter(|&&exit| exit != NONE)
            && let Some(last) = walk.split_off_last_mut()
        {
            next = *last;
            *last = symbol(next, exit)?;
        }
        for letters in walk.rchunks_mut(POLL_INTERVAL) {
            for letter in letters.iter_mut().rev() {
                let turn = next.wrapping_sub(twins[*letter as usize]) & turn_mask;
                next = *letter;
                *letter = symbol(next, turn)?;
            }
            budget.tick(letters.len())?;
        }
    }
    Ok(())
}
