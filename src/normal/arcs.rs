//! Arcs between punctures, of any length, and the flips that make them edges.
//!
//! An arc is held as the boundary of a neighbourhood of itself and of all punctures. That is a
//! multicurve, so twists and flips move it like any other. Its weight is 0 on the arc itself, 2 on an
//! edge that the arc misses, and more on one that it crosses. No strand cuts off a corner in which the
//! arc ends.

use alloc::vec::Vec;

use super::{
    Triangles, Twister,
    flips::{Flips, is_empty_corner},
};
use crate::base::{
    NONE,
    budget::Budget,
    error::{Error, Stop},
};
use crate::big::Natural;
use crate::map::twin;

/// A triangulation that is flipped towards one arc after another.
pub(super) struct Flipper<'a> {
    pub budget: &'a Budget<'a>,
    pub flips: Flips,
    pub twister: Twister,
}

/// Either end of an arc.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum End {
    First,
    Last,
}

/// The third side of a triangle, if the other two are this edge.
fn loop_round(next: &[u32], edge: u32) -> Option<u32> {
    let inner = [2 * edge, 2 * edge + 1].into_iter().find(|&it| next[it as usize] == twin(it))?;
    Some(next[twin(inner) as usize] / 2)
}

/// Sets `arc` to an edge of the triangulation `next`.
pub(super) fn set_edge(
    budget: &Budget,
    next: &[u32],
    edge: u32,
    arc: &mut Vec<Natural>,
) -> Result<(), Stop> {
    budget.resize(arc, next.len() / 2)?;
    arc.iter_mut().try_for_each(|weight| weight.set(budget, &[2]))?;
    // A loop round the edge lies within its neighbourhood.
    loop_round(next, edge).into_iter().chain([edge]).for_each(|it| arc[it as usize].set_zero());
    budget.tick(arc.len())
}

impl<'a> Flipper<'a> {
    pub fn new(budget: &'a Budget<'a>, triangles: &Triangles) -> Result<Self, Stop> {
        let mut flips = Flips::default();
        flips.reset(budget, triangles)?;
        Ok(Self { budget, flips, twister: Twister::default() })
    }

    /// Takes an arc from the first triangulation to the present one.
    pub fn forward(&mut self, arc: &mut Vec<Natural>) -> Result<(), Error> {
        self.flips.forward(self.budget, arc, &mut self.twister)
    }

    /// The edge that an arc is, if it is one.
    pub fn edge_of(&self, arc: &[Natural]) -> Option<u32> {
        let empty = (0..arc.len() as u32).filter(|&edge| arc[edge as usize].is_zero());
        empty.max_by_key(|&edge| loop_round(&self.flips.next, edge).is_some())
    }

    /// The corner in which an arc ends, if it is no edge.
    pub fn corner_of(&mut self, arc: &[Natural], end: End) -> Result<Option<u32>, Stop> {
        if self.edge_of(arc).is_some() {
            return Ok(None);
        }
        let corners = self.flips.next.len() as u32;
        self.find_empty(
            arc,
            (0..corners).map(|at| if end == End::First { at } else { corners - 1 - at }),
        )
    }

    fn find_empty(
        &mut self,
        arc: &[Natural],
        corners: impl IntoIterator<Item = u32>,
    ) -> Result<Option<u32>, Stop> {
        for corner in corners {
            if is_empty_corner(
                self.budget,
                &self.flips.next,
                arc,
                corner,
                &mut self.twister.spare[0],
            )? {
                return Ok(Some(corner));
            }
        }
        Ok(None)
    }

    /// Flips the first edge that an arc crosses from its `corner`, and returns that edge. This is
    /// Mosher's combing. The corner is brought up to date, and is none once the arc is an edge.
    pub fn comb(
        &mut self,
        arc: &mut [Natural],
        corner: &mut Option<u32>,
        end: End,
    ) -> Result<Option<u32>, Stop> {
        let Some(old) = corner.take() else { return Ok(None) };
        let far = self.flips.next[old as usize];
        self.flips.flip(self.budget, far, arc, &mut self.twister)?;
        if !arc[far as usize / 2].is_zero() {
            // Both halves of the corner are empty where the two ends of a loop part.
            let halves = if end == End::First { [old, twin(far)] } else { [twin(far), old] };
            *corner = self.find_empty(arc, halves)?;
        }
        Ok(Some(far / 2))
    }
}

/// Extends one pair of half-edges to an isomorphism between two connected maps, in which each
/// half-edge `fits` its image. Returns whether there is one, and leaves it in `image`.
pub(super) fn extend_to_isomorphism(
    budget: &Budget,
    [from, to]: [&[u32]; 2],
    pair: [u32; 2],
    fits: impl Fn(u32, u32) -> bool,
    image: &mut Vec<u32>,
) -> Result<bool, Stop> {
    budget.fill(image, from.len(), NONE)?;
    let mut pairs = budget.with_capacity(from.len() + 1)?;
    pairs.push(pair);
    let mut holds = true;
    while holds && let Some([here, there]) = pairs.pop() {
        let known = core::mem::replace(&mut image[here as usize], there);
        holds = known == there || known == NONE && fits(here, there);
        if holds && known == NONE {
            pairs.extend([[twin(here), twin(there)], [from[here as usize], to[there as usize]]]);
        }
        budget.tick(1)?;
    }
    budget.free(pairs);
    Ok(holds)
}
