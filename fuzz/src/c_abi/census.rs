//! Calls that count and list classes.

use multicurve::ffi::*;

use super::caller::{Caller, copy, room};

impl Caller<'_> {
    pub unsafe fn take_census(&mut self) -> Option<()> {
        unsafe {
            let (workspace, surface) = self.surface();
            // The work grows as a power of the half-edges.
            let longest = match mcv_surface_half_edge_count(surface) {
                ..=8 => 5,
                9..=40 => 3,
                _ => 1,
            };
            let (length, flags) = (self.choices.below(longest + 1), self.choices.below(5) as u32);
            let most = self.choices.pick(&[u64::MAX, 0, 1, 5]);
            let counts =
                self.call(|out| mcv_census(workspace, surface, length, most, flags, out))?;
            let mut left = copy(mcv_counts_data(counts), mcv_counts_length(counts));
            mcv_counts_free(counts);

            let classes =
                self.call(|out| mcv_census_classes(workspace, surface, length, most, flags, out))?;
            let capacity = self.choices.below(9);
            let (mut steps, mut crossings) =
                (room::<u32>(capacity * length), room::<u64>(capacity));
            let (steps, crossings) = (steps.as_mut_ptr().cast(), crossings.as_mut_ptr().cast());
            while let Some(count) = self.call(|out| {
                mcv_census_iterator_next(workspace, classes, steps, crossings, capacity, out)
            }) {
                copy(crossings, count).iter().for_each(|&number| left[number as usize] -= 1);
                if count == 0 {
                    assert!(left.iter().all(|&count| count == 0));
                    break;
                }
            }
            mcv_census_iterator_free(classes);
        }
        Some(())
    }
}
