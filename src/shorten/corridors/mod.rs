//! Short closed walks in little effort, for when the exact search would take too much.
//!
//! Cheapest walks have no need to cross more than they must: if two strands formed a bigon, the
//! dearer side could give way to the cheaper. So the curves are shortened boldly, and then tested.
//!
//! 1. Each root gives way, again and again, to the cheapest walk in a [`corridor`] round it.
//! 2. While the best lanes have too many crossings, the roots are pulled along one another.
//!
//! Every move is a homotopy, and the count alone decides what is tight. The rest only affects the
//! length.

mod corridor;
mod pull;
mod roots;
mod search;
mod torus;

use super::{Ground, classes::Classes, metric};
use crate::base::{error::Stop, lists::Lists};
use crate::count::Counter;
use roots::Roots;

/// The effort of shortening is the greatest of these three: so much for each half-edge of the
/// components that have curves, so much for each step, and a least amount.
const EFFORT_PER_HALF_EDGE: usize = 3;
const EFFORT_PER_STEP: usize = 48;
const LEAST_EFFORT: usize = 5000;

/// So many half-edges count twice. On a small map, corridors stay in the cache and cost less.
const CACHED_HALF_EDGES: usize = 5000;

/// How many times that effort may go into untangling, which seldom needs as much as once. The second
/// factor holds for what exceeds [`LARGE_EFFORT`].
const UNTANGLING_FACTORS: [usize; 2] = [32, 4];
const LARGE_EFFORT: usize = 1 << 22;

/// Untangling gives up after this many rounds that leave most of the excess crossings.
const MAX_STALLS: usize = 20;

impl Ground<'_> {
    /// The half-edges at a vertex, on average and rounded up.
    fn mean_degree(self) -> usize {
        self.map.next.len().div_ceil(self.map.leaving.len().max(1))
    }
}

/// Scratch memory for shortening in corridors.
#[derive(Default)]
struct Corridors {
    roots: Roots,
    short: Lists<u32>,
}

/// Short walks for the curves of `classes` along these `roots`, if it finds any whose best lanes have
/// the `fewest` crossings.
pub(super) fn short_walks(
    ground: Ground<'_>,
    counter: &mut Counter,
    (classes, roots): (&Classes, &Lists<u32>),
    fewest: u64,
) -> Result<Option<Lists<u32>>, Stop> {
    let (mut corridors, effort) = (Corridors::default(), effort(ground, roots));
    roots.iter().try_for_each(|root| corridors.roots.walks.push(ground.budget, root))?;
    corridors.roots.shorten(ground, effort)?;
    let beyond = effort.saturating_sub(LARGE_EFFORT).saturating_mul(UNTANGLING_FACTORS[1]);
    let effort = beyond.saturating_add(effort.min(LARGE_EFFORT) * UNTANGLING_FACTORS[0]);
    let untangled = corridors.untangle(ground, counter, classes, fewest, effort)?;
    Ok(untangled.then_some(corridors.short))
}

impl Corridors {
    /// Moves the roots until `self.short`, the curves along them, have only the `fewest` crossings.
    /// Returns `false` if that takes more than about `effort`.
    fn untangle(
        &mut self,
        ground: Ground<'_>,
        counter: &mut Counter,
        classes: &Classes,
        fewest: u64,
        mut effort: usize,
    ) -> Result<bool, Stop> {
        let (mut width, mut least, mut stalls) =
            (ground.mean_degree().saturating_mul(4), u64::MAX, 0);
        loop {
            self.roots.even_out(ground)?;
            classes.spread(ground.budget, &self.roots.walks, &mut self.short)?;
            let crossings = counter.count(ground.budget, ground.map, &self.short)?;
            let steps = self.roots.walks.items.len();
            if crossings == fewest || effort / steps < 8 || stalls == MAX_STALLS {
                return Ok(crossings == fewest);
            }
            if crossings - fewest > least / 4 {
                width = width.saturating_mul(2);
                stalls += 1;
            }
            least = least.min(crossings - fewest);
            let laps = 2 + stalls / 2 % 3;
            let spent = self.roots.merge_routes(ground, width.min(effort / steps), laps)?;
            effort = effort.saturating_sub(spent).saturating_sub(self.short.items.len());
        }
    }
}

/// The half-edges that may be looked at to shorten these roots, which are sorted by component.
fn effort(ground: Ground<'_>, roots: &Lists<u32>) -> usize {
    let (cut, mut last) = (&ground.model.cut, None);
    let components = roots.iter().map(|root| cut.component_of(ground.map, root[0]));
    let distinct = components.filter(|&component| last.replace(component) != Some(component));
    let half_edges: usize = distinct.map(|index| 2 * cut.components[index].edges as usize).sum();
    let half_edges = half_edges + half_edges.min(CACHED_HALF_EDGES);
    let for_steps = roots.items.len().saturating_mul(EFFORT_PER_STEP);
    half_edges.saturating_mul(EFFORT_PER_HALF_EDGE).max(for_steps).max(LEAST_EFFORT)
}
