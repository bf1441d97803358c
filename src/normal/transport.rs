//! The images of closed walks under a map f, in time that goes by those images alone.
//!
//! The image of a walk crosses an edge where the walk crosses the preimage of that edge. So the
//! preimages of all edges are found in coordinates, and flips turn the triangulation into theirs. The
//! walks are taken through the flips, and their steps are then renamed. Each triangulation on the way
//! is made of pieces of the first and the last, so no walk grows far beyond its length on those two.

use alloc::vec::Vec;

use super::{
    Action, Follower, Multicurve, Triangles, Twister,
    arcs::{End, Flipper, extend_to_isomorphism, set_edge},
    flips::{Move, Spiral},
    forecast::foresee,
    multicurve::saturated,
    scattered,
};
use crate::base::{
    budget::Budget,
    error::{Error, Stop},
    limits::MAX_STEPS,
    lists::Lists,
};
use crate::big::Natural;
use crate::map::twin;
use crate::twist::Letter;

/// The most bits in the preimage of an edge. A word that is sure to end beyond them is given up early.
const MOST_BITS: u64 = 1 << 14;

/// Closed walks of the dual, without spurs, and the inverse of the map that is to move them. The
/// triangulation is not that of a torus with one puncture, whose half turn keeps every edge.
pub(crate) struct Transport<'a> {
    pub triangles: &'a Triangles,
    pub inverse: &'a Action,
    pub walks: &'a Lists<u32>,
}

impl Transport<'_> {
    fn preimage(
        &self,
        budget: &Budget,
        twister: &mut Twister,
        edge: u32,
        arc: &mut Multicurve<'_>,
    ) -> Result<(), Error> {
        set_edge(budget, &self.triangles.0.next, edge, &mut arc.weights)?;
        self.pull_back(budget, twister, arc)
    }

    fn pull_back(
        &self,
        budget: &Budget,
        twister: &mut Twister,
        arc: &mut Multicurve<'_>,
    ) -> Result<(), Error> {
        let mut apply = |arc: &mut Multicurve<'_>, letters: &[Letter]| {
            self.inverse.apply_letters(budget, twister, arc, letters)
        };
        let (mut rest, mut watched) = (self.inverse.letters(), MOST_BITS);
        while let Some(batch @ [_, ..]) =
            rest.split_off(..rest.len().min(arc.weights.len().max(256)))
        {
            apply(arc, batch)?;
            if arc.bits() > watched {
                let last = foresee(budget, arc, rest.iter().copied(), |arc, letter| {
                    apply(arc, &[letter])
                })?;
                if last.is_some_and(|bits| bits > MOST_BITS) {
                    return Err(Stop::TooManySteps.into());
                }
                watched = 4 * arc.bits();
            }
        }
        Ok(())
    }

    /// About how many steps the images have, or some number beyond [`MAX_STEPS`].
    pub fn steps(&self, budget: &Budget) -> Result<u64, Error> {
        let (mut twister, mut follower) = (Twister::default(), Follower::default());
        // Many edges may stay short, but an arbitrary multicurve grows if any does.
        let mut arc =
            Multicurve::small(budget, self.triangles, |edge| 2 * (64 + scattered(edge) % 64))?;
        self.pull_back(budget, &mut twister, &mut arc)?;
        let (mut steps, mut crossings) = (0_u64, Natural::default());
        for edge in 0..self.triangles.edges() as u32 {
            self.preimage(budget, &mut twister, edge, &mut arc)?;
            for walk in self.walks.iter() {
                follower.curve(budget, &arc, walk, &mut crossings)?;
                steps = steps.saturating_add(saturated(&crossings).div_ceil(2));
            }
            if steps > MAX_STEPS as u64 {
                break;
            }
        }
        Ok(steps)
    }

    /// The images. `twist` twists walks of a triangulation's dual along a simple one.
    pub fn images(
        &self,
        budget: &Budget,
        mut twist: impl FnMut(&Triangles, &Lists<u32>, &[u32], i64) -> Result<Lists<u32>, Error>,
    ) -> Result<Option<Lists<u32>>, Error> {
        let mut flipper = Flipper::new(budget, self.triangles)?;
        let mut arc = Multicurve { triangles: self.triangles, weights: Vec::new() };
        let mut preimages = budget.with_capacity(self.triangles.edges())?;
        for edge in 0..self.triangles.edges() as u32 {
            self.preimage(budget, &mut flipper.twister, edge, &mut arc)?;
            flipper.forward(&mut arc.weights)?;
            // Neither of these flips an edge that the arc misses, so the earlier preimages stay edges.
            flipper.flips.shorten(budget, &mut arc.weights, &mut flipper.twister)?;
            let mut corner = flipper.corner_of(&arc.weights, End::First)?;
            while flipper.comb(&mut arc.weights, &mut corner, End::First)?.is_some() {}
            let Some(preimage) = flipper.edge_of(&arc.weights) else { return Ok(None) };
            preimages.push(preimage);
        }

        let (mut walks, mut spare) = (Lists::default(), Lists::default());
        self.walks.iter().try_for_each(|walk| walks.push(budget, walk))?;
        for step in &flipper.flips.moves {
            match step {
                Move::Flip(sides) => {
                    flip_walks(budget, *sides, &walks, &mut spare)?;
                    core::mem::swap(&mut walks, &mut spare);
                }
                Move::Twist(spiral) => {
                    // So many turns are too many for a walk that crosses the core, and nothing to others.
                    let Spiral { triangles, core, negative, turns } = &**spiral;
                    let turns = saturated(turns).min(i64::MAX as u64) as i64;
                    let twisted = twist(
                        triangles,
                        &walks,
                        core.steps(),
                        if *negative { -turns } else { turns },
                    )?;
                    core::mem::replace(&mut walks, twisted).free(budget);
                }
            }
        }

        let (maps, mut image) = ([&flipper.flips.next[..], &self.triangles.0.next], Vec::new());
        let fits = |from: u32, to: u32| preimages[to as usize / 2] == from / 2;
        for first in [0, 1] {
            if extend_to_isomorphism(budget, maps, [2 * preimages[0], first], fits, &mut image)? {
                walks.items.iter_mut().for_each(|step| *step = image[*step as usize]);
                return Ok(Some(walks));
            }
        }
        Ok(None)
    }
}

/// Sets `flipped` to the walks after a flip. They cross the new diagonal between the sides b or c and
/// the sides d or a.
fn flip_walks(
    budget: &Budget,
    [e, a, b, c, d]: [u32; 5],
    walks: &Lists<u32>,
    flipped: &mut Lists<u32>,
) -> Result<(), Stop> {
    flipped.clear();
    for walk in walks.iter() {
        let steps = || walk.iter().copied().filter(|step| step / 2 != e / 2);
        let mut before = steps().next_back().unwrap_or(e);
        for step in steps() {
            let [enters, leaves] = [before, twin(step)];
            if (enters == b || enters == c) && (leaves == d || leaves == a) {
                budget.push(&mut flipped.items, twin(e))?;
            } else if (enters == d || enters == a) && (leaves == b || leaves == c) {
                budget.push(&mut flipped.items, e)?;
            }
            budget.push(&mut flipped.items, step)?;
            budget.tick(1)?;
            before = step;
        }
        flipped.close(budget)?;
    }
    Ok(())
}
