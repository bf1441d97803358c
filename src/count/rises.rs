//! The pairs within one sheaf that are linked at its vertex, where the degree is low.
//!
//! A ray's **code** grows with its arrival, counter-clockwise from the sheaf's slot. The pairs are
//! those whose codes rise from the earlier ray to the later. A count for each code fits in a vector
//! register, so a ray costs a few instructions, and no load waits for a store.

use crate::order::{Layout, SlotNumber};

/// The greatest degree.
pub(super) const NARROW: usize = 32;

/// The rays that are counted in bytes. No code has more than 15 × 16 rises among them.
const RUN: usize = 31;

/// Each code, as a vector to compare with.
const CODES: [i8; NARROW] = {
    let (mut codes, mut code) = ([0; NARROW], 0);
    while code < NARROW {
        codes[code] = code as i8;
        code += 1;
    }
    codes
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
            let mut codes = [0_i8; NARROW];
            for (code, &ray) in codes.iter_mut().zip(run) {
                let arrival = layout.arrival(ray);
                let index = arrival.wrapping_sub(slot) as usize % NARROW;
                (*code, self.arrivals[index]) = (index as i8, arrival);
            }
            let [at, under, risen] = count_run(&codes[..run.len()]);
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

/// For each code, how many rays of a run have it, how many have a lesser one, and the rises to it.
#[cfg(not(all(target_arch = "wasm32", target_feature = "simd128")))]
#[inline(always)]
fn count_run(run: &[i8]) -> [[u8; NARROW]; 3] {
    let [mut at, mut under, mut risen] = [[0_u8; NARROW]; 3];
    for &own in run {
        for code in 0..NARROW {
            let is_own = u8::from(CODES[code] == own).wrapping_neg();
            risen[code] += under[code] & is_own;
            at[code] = at[code].wrapping_sub(is_own);
            under[code] += u8::from(CODES[code] > own);
        }
    }
    [at, under, risen]
}

/// The same in vector instructions, which the compiler does not find when it builds for size.
#[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
#[inline(always)]
#[allow(unsafe_code)]
fn count_run(run: &[i8]) -> [[u8; NARROW]; 3] {
    use core::{arch::wasm32::*, mem::transmute};

    // SAFETY: any 32 bytes are two vectors, here and on the way back.
    let codes: [v128; 2] = unsafe { transmute(CODES) };
    let [mut at, mut under, mut risen] = [[u8x16_splat(0); 2]; 3];
    for half in 0..2 {
        for &own in run {
            let is_own = i8x16_eq(codes[half], i8x16_splat(own));
            risen[half] = u8x16_add(risen[half], v128_and(under[half], is_own));
            at[half] = u8x16_sub(at[half], is_own);
            under[half] = u8x16_sub(under[half], i8x16_gt(codes[half], i8x16_splat(own)));
        }
    }
    unsafe { transmute([at, under, risen]) }
}
