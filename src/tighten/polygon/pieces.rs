//! Reduces a long path piece by piece, and then mends it where the pieces meet.
//!
//! The pieces are the same with any number of threads, and so is the decision to give up.

use alloc::vec::Vec;
use core::sync::atomic::{AtomicBool, Ordering::Relaxed};

use super::shorten::{EFFORT, Face, PIECE};
use crate::base::{NONE, budget::Budget, error::Stop};
use crate::map::twin;

/// The steps of a piece that are read again at a time, until it fits onto the path before it.
const STITCH: usize = if cfg!(test) { 3 } else { 64 };

impl Face<'_> {
    /// Appends the reduced form of a path to `steps`, unless it gives up.
    #[inline(never)]
    pub fn append_in_pieces(
        &mut self,
        budget: &Budget,
        path: &[u32],
        steps: &mut Vec<u32>,
    ) -> Result<(), Stop> {
        let (first, gave_up) = (steps.len(), AtomicBool::new(false));
        budget.extend_mapped(steps, path, |step| step)?;
        let share = path.len().div_ceil(budget.parts_for(path.len())).next_multiple_of(PIECE);
        budget.side_by_side(steps[first..].chunks_mut(share), |budget, share| {
            let mut face = self.clone();
            for piece in share.chunks_mut(PIECE).take_while(|_| !gave_up.load(Relaxed)) {
                face.effort_left = (EFFORT * PIECE) as isize;
                let (len, _) = face.reduce(budget, piece, 0..0)?;
                piece[len..].fill(NONE);
                if face.effort_left < 0 {
                    gave_up.store(true, Relaxed);
                }
                budget.tick(piece.len())?;
            }
            Ok(())
        })?;
        if gave_up.into_inner() {
            self.effort_left = -1;
        }

        let mut end = first;
        for start in (first..steps.len()).step_by(PIECE) {
            let piece = &steps[start..steps.len().min(start + PIECE)];
            let mut rest = start..start + piece.partition_point(|&step| step != NONE);
            while !rest.is_empty() && self.effort_left >= 0 {
                let to = steps[rest.start];
                let is_clear = |&from: &u32| from != twin(to) && self.ladder_at(from, to).is_none();
                let fits = steps[first..end].last().is_none_or(is_clear);
                let moved = if fits { rest.len() } else { rest.len().min(STITCH) };
                steps.copy_within(rest.start..rest.start + moved, end);
                let reduced = first..end;
                (end, rest.start) = (end + moved, rest.start + moved);
                if !fits {
                    end = self.reduce(budget, &mut steps[..end], reduced)?.0;
                }
                budget.tick(moved)?;
            }
        }
        steps.truncate(end);
        Ok(())
    }
}
