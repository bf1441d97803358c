//! One pull on a closed walk: it gives way to the cheapest walk in a corridor round it.

use alloc::vec::Vec;

use super::{
    Ground,
    corridor::Corridor,
    metric::MAX_PATH,
    search::{Ends, Search},
};
use crate::base::{error::Stop, lists::Lists};
use crate::map::twin;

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
    /// Free ends need two laps or more.
    pub ends: Ends,
}

/// What a pull did.
#[derive(Clone, Copy)]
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
        pulled: &mut Lists<u32>,
    ) -> Result<Outcome, Stop> {
        let Self { corridor, search, spine } = self;
        let (budget, start) = (ground.budget, pulled.items.len());
        // Only a whole walk can be lapped. The windows of a longer one keep their ends.
        let pull =
            if walk.len() > WINDOW { Pull { laps: 1, ends: Ends::Pinned, ..pull } } else { pull };
        let mut outcome = Outcome { effort: 0, saturated: true };
        for window in walk.chunks(walk.len().div_ceil(walk.len().div_ceil(WINDOW))) {
            budget.reset(spine, pull.laps * window.len())?;
            (0..pull.laps).for_each(|_| spine.extend_from_slice(window));
            let mut best = window;
            let built = build(corridor, ground, spine, pull)?;
            outcome.saturated &= built == Built::Saturated;
            if built != Built::Nothing {
                search.run(ground, corridor, pull.ends)?;
                if pull.laps == 1 {
                    best = &search.path;
                } else if let Some((cost, lap)) = search.best_lap(ground, corridor, window.len())?
                    && cost <= window.iter().map(|&step| ground.metric.cost(step)).sum()
                {
                    best = &search.path[lap];
                }
            }
            best.iter().try_for_each(|&step| pulled.step(budget, step, twin(step)))?;
            outcome.effort = outcome.effort.saturating_add(corridor.work());
        }
        pulled.close_loop(budget, twin)?;
        let walk = &mut pulled.items[start..];
        walk.rotate_left((walk.len().min(WINDOW) * 2).div_ceil(5));
        Ok(outcome)
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Built {
    /// Even the spine took too much effort.
    Nothing,
    Corridor,
    /// A corridor so wide that a wider one is of no use.
    Saturated,
}

/// Builds the corridor round a spine.
fn build(
    corridor: &mut Corridor,
    ground: Ground<'_>,
    spine: &[u32],
    pull: Pull<'_>,
) -> Result<Built, Stop> {
    let effort = pull.width.saturating_mul(spine.len()).min(MAX_EFFORT);
    let expected =
        if matches!(pull.shape, Shape::Wide) { effort / ground.mean_degree() } else { 0 };
    let nodes = expected.min(1 << 12).max(2 * spine.len());
    if !corridor.lift(ground, spine, nodes, 16 * effort)? {
        return Ok(Built::Nothing);
    }
    match pull.shape {
        Shape::Faces => corridor.add_faces(ground, spine, 0)?,
        Shape::Wide => {
            let radius = spine.len() / pull.laps + 4;
            let filled = corridor.widen(ground, |_| true, radius, effort)?;
            if filled < 4 {
                corridor.add_faces(ground, spine, 2 * filled + 2)?;
            }
            if filled == radius || effort == MAX_EFFORT {
                return Ok(Built::Saturated);
            }
        }
        Shape::Along(edges) => {
            corridor.widen(ground, |step| edges[step as usize / 2], usize::MAX, effort)?;
            corridor.add_faces(ground, spine, 4)?;
        }
    }
    Ok(Built::Corridor)
}
