//! One pull on a closed walk: it gives way to the cheapest walk in a corridor round it.

use alloc::vec::Vec;

use super::{
    Ground,
    corridor::Corridor,
    metric::MAX_PATH,
    search::{Ends, Search},
};
use crate::base::{error::Stop, words::Words};

/// The most steps of a walk that are pulled at a time. It bounds the memory of a corridor.
const WINDOW: usize = 2048;

/// The most effort that goes into one corridor.
const MAX_EFFORT: usize = 1 << 20;

/// The most laps of a spine.
const MAX_LAPS: usize = 4;

const _: () = assert!(MAX_LAPS * WINDOW <= MAX_PATH);

/// What a corridor holds beside its spine.
#[derive(Clone, Copy)]
pub(super) enum Shape<'a> {
    /// The large faces that the spine follows.
    Faces,
    /// Those faces, and the vertices nearest to the spine.
    Wide,
    /// Those faces, and the vertices nearest to the spine along the edges that are marked.
    Along(&'a [bool]),
}

/// How to pull.
#[derive(Clone, Copy)]
pub(super) struct Pull<'a> {
    pub shape: Shape<'a>,
    /// The effort for each step of the spine.
    pub width: usize,
    /// How often the spine goes round a walk that fits in one window.
    pub laps: usize,
    pub ends: Ends,
}

/// What a pull did.
#[derive(Clone, Copy, Default)]
pub(super) struct Outcome {
    pub effort: usize,
    /// Whether the corridor was so wide that a wider one is of no use.
    pub saturated: bool,
}

/// Scratch memory for pulling.
#[derive(Default)]
pub(super) struct Puller {
    corridor: Corridor,
    search: Search,
    spine: Vec<u32>,
}

impl Puller {
    /// Appends to `pulled` a spur-free closed walk that is homotopic to `walk`, which is not
    /// contractible, and costs no more. It starts elsewhere, so the next pull pins another vertex.
    pub fn pull(
        &mut self,
        ground: Ground<'_>,
        walk: &[u32],
        pull: Pull<'_>,
        pulled: &mut Words<u32>,
    ) -> Result<Outcome, Stop> {
        let budget = ground.budget;
        let start = pulled.letters.len();
        let mut append =
            |path: &[u32]| path.iter().try_for_each(|&h| pulled.step(budget, h, h ^ 1));
        let mut outcome = Outcome::default();
        if walk.len() <= WINDOW {
            budget.reset(&mut self.spine, pull.laps * walk.len())?;
            (0..pull.laps).for_each(|_| self.spine.extend_from_slice(walk));
            outcome.saturated = build(&mut self.corridor, ground, &self.spine, pull)?;
            self.search.run(ground, &self.corridor, pull.ends)?;
            if pull.laps == 1 {
                append(&self.search.path)?;
            } else {
                let lap = self.corridor.spine[walk.len()];
                let cost = walk.iter().map(|&step| ground.metric.cost(step)).sum();
                let best = self.search.best_lap(ground, &mut self.corridor, lap)?;
                let best = best.filter(|best| best.0 <= cost);
                append(best.map_or(walk, |(_, steps)| &self.search.path[steps]))?;
            }
            outcome.effort = self.corridor.work();
        } else {
            for window in walk.chunks(walk.len().div_ceil(walk.len().div_ceil(WINDOW))) {
                build(&mut self.corridor, ground, window, pull)?;
                self.search.run(ground, &self.corridor, Ends::Pinned)?;
                append(&self.search.path)?;
                outcome.effort = outcome.effort.saturating_add(self.corridor.work());
            }
        }
        pulled.close_loop(budget, |step| step ^ 1)?;
        let walk = &mut pulled.letters[start..];
        walk.rotate_left((walk.len().min(WINDOW) * 2).div_ceil(5));
        Ok(outcome)
    }
}

/// Builds the corridor round a spine. Returns whether it is as wide as is of any use.
fn build(
    corridor: &mut Corridor,
    ground: Ground<'_>,
    spine: &[u32],
    pull: Pull<'_>,
) -> Result<bool, Stop> {
    let effort = pull.width.saturating_mul(spine.len()).min(MAX_EFFORT);
    let degree = ground.map.next.len() / ground.map.leaving.len();
    let expected = if matches!(pull.shape, Shape::Wide) { effort / degree } else { 0 };
    corridor.lift(ground, spine, expected.min(1 << 12).max(2 * spine.len()))?;
    match pull.shape {
        Shape::Faces => corridor.add_faces(ground, spine, 0)?,
        Shape::Wide => {
            let radius = spine.len() / pull.laps + 4;
            let filled = corridor.widen(ground, |_| true, radius, effort)?;
            if filled < 4 {
                corridor.add_faces(ground, spine, 2 * filled + 2)?;
            }
            return Ok(filled == radius || effort == MAX_EFFORT);
        }
        Shape::Along(edges) => {
            corridor.widen(ground, |step| edges[step as usize / 2], usize::MAX, effort)?;
            corridor.add_faces(ground, spine, 4)?;
        }
    }
    Ok(false)
}
