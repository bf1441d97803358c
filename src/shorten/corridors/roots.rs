//! Which pulls the roots get, and how the effort is shared among them.
//!
//! Effort is counted in half-edges looked at, never in time, so results are the same everywhere.

use alloc::vec::Vec;

use super::{
    Ground,
    pull::{Pull, Puller, Shape},
    search::Ends,
    torus::Evener,
};
use crate::base::{error::Stop, lists::Lists};

/// The effort of setting up a corridor, however small.
const SETUP: usize = 32;

/// The first pull is so wide that the effort would pay for about this many like it.
const FIRST_PULLS: usize = 6;

/// A pull gains little unless it takes off more than one part in this many.
const GOOD_GAIN: u64 = 8;

/// How far the shortening of one root has come.
#[derive(Clone, Copy)]
struct Progress {
    /// The effort of its next pull, for each step.
    width: usize,
    /// The pulls in a row that gained little.
    stalls: u32,
    done: bool,
}

/// Spur-free closed walks of distinct primitive classes, and the scratch memory for moving them.
#[derive(Default)]
pub(super) struct Roots {
    pub walks: Lists<u32>,
    moved: Lists<u32>,
    puller: Puller,
    evener: Evener,
    progress: Vec<Progress>,
    used: Vec<bool>,
}

impl Roots {
    /// Shortens each root by itself, with about `effort` in all.
    ///
    /// A root is pulled again and again. When a pull gains little, the next is twice as wide. A root
    /// that is short for its corridor is also pulled with free ends, so that it can slide to a neck.
    pub fn shorten(&mut self, ground: Ground<'_>, mut effort: usize) -> Result<(), Stop> {
        let Ground { budget, metric, .. } = ground;
        let degree = ground.mean_degree();
        let share = effort / self.walks.items.len().max(1);
        // A width of one degree pays for one node of corridor a step.
        let width = (share / FIRST_PULLS / degree).clamp(8, 24).saturating_mul(degree);
        let start = Progress { width, stalls: 0, done: false };
        budget.fill(&mut self.progress, self.walks.len(), start)?;
        loop {
            let active = self.walks.iter().zip(&self.progress).filter(|(_, root)| !root.done);
            let steps: usize = active.map(|(walk, _)| walk.len()).sum();
            let Some(share) = effort.checked_div(steps).filter(|&share| share >= 8) else {
                return Ok(());
            };
            self.moved.clear();
            for (walk, progress) in self.walks.iter().zip(&mut self.progress) {
                if progress.done {
                    self.moved.push(budget, walk)?;
                    continue;
                }
                let slide = progress.stalls % 2 == 1
                    && walk.len() <= (progress.width / degree).saturating_mul(2);
                let (laps, ends) = if slide { (2, Ends::Free) } else { (1, Ends::Pinned) };
                let width = progress.width.min(share / laps);
                // Widening is of no use unless it reaches the neighbours of most of the spine.
                let narrow = width / degree < degree.saturating_sub(2).max(3);
                let shape = if narrow { Shape::Faces } else { Shape::Wide };
                let pull = Pull { shape, width, laps, ends };
                let outcome = self.puller.pull(ground, walk, pull, &mut self.moved)?;
                effort = effort.saturating_sub(outcome.effort.saturating_add(SETUP));

                let before = metric.length(walk);
                let gain =
                    before.saturating_sub(metric.length(self.moved.list(self.moved.len() - 1)));
                if gain > before / GOOD_GAIN {
                    progress.stalls = 0;
                } else if outcome.saturated || width < progress.width {
                    progress.stalls += 1;
                    progress.done = gain == 0 && progress.stalls >= 3;
                } else {
                    progress.stalls += 1;
                    progress.width = if slide { width } else { width.saturating_mul(2) };
                }
            }
            core::mem::swap(&mut self.walks, &mut self.moved);
        }
    }

    /// Pulls each root once along the edges that any root uses, with about `width` effort a step.
    /// Returns the effort.
    ///
    /// Where two strands take different routes between two points of the cover, the dearer route
    /// gives way to the cheaper. The spine has several laps, since such a bigon may lie across any
    /// vertex, and may go more than once round a root.
    pub fn merge_routes(
        &mut self,
        ground: Ground<'_>,
        width: usize,
        laps: usize,
    ) -> Result<usize, Stop> {
        ground.budget.fill(&mut self.used, ground.map.next.len() / 2, false)?;
        self.walks.items.iter().for_each(|&step| self.used[step as usize / 2] = true);
        let pull = Pull { shape: Shape::Along(&self.used), width, laps, ends: Ends::Pinned };
        let mut effort = 0_usize;
        self.moved.clear();
        for walk in self.walks.iter() {
            let outcome = self.puller.pull(ground, walk, pull, &mut self.moved)?;
            effort = effort.saturating_add(outcome.effort.saturating_add(SETUP));
        }
        core::mem::swap(&mut self.walks, &mut self.moved);
        Ok(effort)
    }

    /// Settles the ties of the roots that are on a torus.
    pub fn even_out(&mut self, ground: Ground<'_>) -> Result<(), Stop> {
        self.moved.clear();
        for walk in self.walks.iter() {
            self.evener.even_out(ground, walk, &mut self.moved)?;
        }
        core::mem::swap(&mut self.walks, &mut self.moved);
        Ok(())
    }
}
