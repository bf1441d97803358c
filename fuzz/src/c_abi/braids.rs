//! Calls for braids from data.

use multicurve::ffi::*;

use super::caller::{Caller, copy, start, take_text};

impl Caller<'_> {
    pub unsafe fn use_braids(&mut self) -> Option<()> {
        let (w, strands) = (self.workspace, self.choices.below(5));
        let rows = strands * self.choices.below(5) + self.choices.below(8) / 7;
        let points: Box<[f64]> = (0..2 * rows).map(|_| self.real()).collect();
        let mut times: Box<[f64]> = (0..rows).map(|row| (row / strands.max(1)) as f64).collect();
        let names: Box<[u32]> = (0..rows).map(|row| (row % strands.max(1)) as u32).collect();
        if let Some(time) = times.get_mut(self.choices.below(64)) {
            *time = self.real();
        }
        let letters: Box<[i32]> = self.choices.list(40, |it| it.below(7) as i32 - 3).into();
        let (source, iterations) = (self.choices.below(3), self.choices.below(200) as u32);
        unsafe {
            let braid = self.call(|out| match source {
                0 => mcv_braid_new(w, start(&letters), letters.len(), strands, out),
                1 => mcv_braid_from_trajectories(w, start(&points), rows, strands, out),
                _ => {
                    mcv_braid_from_table(w, start(&times), start(&names), start(&points), rows, out)
                }
            })?;
            let order = copy(mcv_braid_trajectories(braid), mcv_braid_strands(braid));
            let letters = copy(mcv_braid_letters(braid), mcv_braid_letter_count(braid));
            assert!(
                letters.iter().all(|it| (1..order.len()).contains(&(it.unsigned_abs() as usize)))
            );
            if let Some(text) = self.call(|out| mcv_braid_word(w, braid, out)) {
                take_text(text);
            }
            let growth = self.call(|out| mcv_braid_growth(w, braid, iterations, out));
            assert!(growth.is_none_or(f64::is_finite));
            mcv_braid_free(braid);
        }
        Some(())
    }
}
