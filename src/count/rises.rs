//! The pairs within one sheaf that are linked at its vertex, where the degree is low.
//!
//! A ray's **code** grows with its arrival, counter-clockwise from the sheaf's slot. The pairs are
//! those whose codes rise from the earlier ray to the later. A count for each code fits in a vector
//! register, so a ray costs a few instructions, and no load waits for a store.

use core::array::from_fn;

use crate::order::{Layout, SlotNumber};

/// The greatest degree.
pub(super) const NARROW: usize = 32;

/// The rays that are counted in bytes. No code has more than 15 × 16 rises among them.
const RUN: usize = 31;

/// A slice of this, from the right place, is all ones at one code, or at those above it.
const MASKS: [[u8; 2 * NARROW]; 2] = {
    let (mut masks, mut above) = ([[0; 2 * NARROW]; 2], NARROW);
    masks[0][NARROW - 1] = u8::MAX;
    while above < 2 * NARROW {
        masks[1][above] = u8::MAX;
        above += 1;
    }
    masks
};

/// The rises among the rays so far.
#[derive(Default)]
pub(super) struct Rises {
    pub total: u64,
    /// For each code, its arrival and how many rays have it.
    pub arrivals: [SlotNumber; NARROW],
    pub counts: [u32; NARROW],
    /// For each code, how many rays have a lesser one.
    below: [u32; NARROW],
}

impl Rises {
    /// Takes the next rays, at most 2¹⁶ of them.
    #[inline(always)]
    pub fn take(&mut self, rays: &[u64], slot: SlotNumber, layout: Layout) {
        let (mut counts, mut below, mut rises) =
            ([0_u32; NARROW], [0_u32; NARROW], [0_u32; NARROW]);
        for run in rays.chunks(RUN) {
            let [mut at, mut under, mut risen] = [[0_u8; NARROW]; 3];
            for &ray in run {
                let arrival = layout.arrival(ray);
                let code = arrival.wrapping_sub(slot) as usize % NARROW;
                self.arrivals[code] = arrival;
                let (own, above) = (&MASKS[0][NARROW - 1 - code..], &MASKS[1][NARROW - 1 - code..]);
                risen = from_fn(|code| risen[code].wrapping_add(under[code] & own[code]));
                at = from_fn(|code| at[code].wrapping_sub(own[code]));
                under = from_fn(|code| under[code].wrapping_sub(above[code]));
            }
            for code in 0..NARROW {
                rises[code] += u32::from(risen[code]) + u32::from(at[code]) * below[code];
                counts[code] += u32::from(at[code]);
                below[code] += u32::from(under[code]);
            }
        }
        for code in 0..NARROW {
            let earlier = u64::from(counts[code]) * u64::from(self.below[code]);
            self.total += u64::from(rises[code]) + earlier;
            self.counts[code] += counts[code];
            self.below[code] += below[code];
        }
    }
}
