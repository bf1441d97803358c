//! Another triangulation of the surface, on which a given multicurve is short.

use alloc::vec::Vec;

use super::weights::{Weights, most_bits};
use crate::base::{budget::Budget, error::Stop, limits::MAX_SPLITS};
use crate::big::{bits, compare};
use crate::map::twin;
use crate::normal::{
    Triangles,
    flips::{flip_weight, other_diagonal},
};

pub(super) struct Flipped {
    /// For each half-edge, the one that follows it round its triangle.
    pub next: Vec<u32>,
    /// For each flip, a half of its edge, and then the sides of its quadrilateral.
    flips: Vec<[u32; 5]>,
}

impl Flipped {
    /// Flips edges that get lighter by it, the heaviest first, until no weight has more than `enough`
    /// bits or no flip helps. There is none if that takes too many flips.
    pub fn shorten(
        budget: &Budget,
        triangles: &Triangles,
        weights: &mut Weights,
        enough: i64,
    ) -> Result<Option<Self>, Stop> {
        let (mut next, mut flips) = (budget.copied(&triangles.0.next)?, Vec::new());
        let (mut level, mut spare) = (most_bits(weights), Default::default());
        while level > 0 && most_bits(weights) > enough {
            let before = flips.len();
            for e in (0..next.len() as u32).step_by(2) {
                let after = |half_edge: u32| next[half_edge as usize];
                let [a, b, c, d] =
                    [after(e), after(after(e)), after(twin(e)), after(after(twin(e)))];
                let flip = [e, a, b, c, d];
                let is_light = (bits(&weights[e as usize / 2]) as i64) < level;
                if is_light || a == twin(e) || b == twin(e) {
                    continue;
                }
                let weight = other_diagonal(budget, weights, flip, &mut spare)?;
                if compare(weight, &weights[e as usize / 2]).is_lt() {
                    core::mem::swap(weight, &mut weights[e as usize / 2]);
                    for (from, to) in [(e, b), (b, c), (c, e), (twin(e), d), (d, a), (a, twin(e))] {
                        next[from as usize] = to;
                    }
                    budget.push(&mut flips, flip)?;
                }
            }
            budget.tick(next.len())?;
            level -= i64::from(flips.len() == before);
            if flips.len() > MAX_SPLITS {
                return Ok(None);
            }
        }
        Ok(Some(Self { next, flips }))
    }

    /// Takes coordinates back to the first triangulation.
    pub fn undo(&self, budget: &Budget, weights: &mut Weights) -> Result<(), Stop> {
        let mut spare = Default::default();
        self.flips.iter().rev().try_for_each(|&flip| flip_weight(budget, weights, flip, &mut spare))
    }

    /// As [`Triangles::left`].
    pub fn left(&self, step: u32) -> u32 {
        twin(self.next[self.next[step as usize] as usize])
    }

    /// As [`Triangles::right`].
    pub fn right(&self, step: u32) -> u32 {
        twin(self.next[step as usize])
    }
}
