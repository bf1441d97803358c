//! Nielsen's rotation data of a periodic map. Two of one order are conjugate exactly if these agree.
//!
//! The map keeps some set of disjoint arcs that cuts the surface into polygons. It then permutes the
//! half-edges, and its rotations round punctures, midpoints and centres can be read off.
//!
//! The arcs are found an orbit at a time. Take an arc that does not separate the piece it is in, and let
//! all its images grow from their starts at one speed, until they first run into each other. The two
//! stretches that meet make an arc which misses its own images. It is among the edges that appear
//! while the triangulation is combed along one of the images, so each of those is tried.

use alloc::vec::Vec;

use super::{
    Action, Multicurve, Triangles,
    arcs::{End, Flipper, extend_to_isomorphism, set_edge},
    flips::Move,
};
use crate::base::{
    budget::Budget,
    error::{Error, Stop},
    limits::MAX_ITERATES,
    partition::Partition,
};
use crate::big::{Natural, compare};
use crate::map::{orbit, twin};
use crate::twist::Letter;

/// A puncture, or an inner point that some power other than the identity fixes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Rotation {
    is_puncture: bool,
    /// The least power that fixes it.
    period: usize,
    /// The angle by which that power turns there, where a whole turn is the order of the map.
    angle: usize,
}

/// A map of finite order.
pub(crate) struct Periodic<'a> {
    pub triangles: &'a Triangles,
    pub action: &'a Action,
    pub letters: &'a [Letter],
    pub order: usize,
}

struct Search<'a> {
    map: &'a Periodic<'a>,
    flipper: Flipper<'a>,
    /// The edges that belong to the invariant set.
    kept: Vec<bool>,
    /// How many more flips may be made.
    allowance: usize,
    /// An arc on the first triangulation, and the same on the present one.
    arc: Vec<Natural>,
    flipped: Vec<Natural>,
}

impl Periodic<'_> {
    /// The rotations in their order, unless the search passes [`MAX_ITERATES`] flips.
    ///
    /// `flows` has, for each step, how often an arbitrary cycle takes it and how often its image does,
    /// with signs and modulo 2⁶⁴.
    pub fn rotations(
        &self,
        budget: &Budget,
        mut flows: Vec<[u64; 2]>,
    ) -> Result<Option<Vec<Rotation>>, Error> {
        let mut search = Search {
            map: self,
            flipper: Flipper::new(budget, self.triangles)?,
            kept: budget.filled(self.triangles.edges(), false)?,
            allowance: MAX_ITERATES + self.triangles.edges().saturating_pow(2),
            arc: Vec::new(),
            flipped: budget.filled(self.triangles.edges(), Natural::default())?,
        };
        while let Some(edge) = search.nonseparating_edge()? {
            let Some(edge) = search.find_disjoint_orbit(edge)? else { return Ok(None) };
            if !search.keep_orbit(edge)? {
                return Ok(None);
            }
        }
        let Search { flipper: Flipper { flips, .. }, kept, .. } = search;
        for step in &flips.moves {
            if let &Move::Flip([e, _, b, c, _]) = step {
                let inward =
                    [0, 1].map(|at| flows[b as usize][at].wrapping_add(flows[c as usize][at]));
                (flows[e as usize], flows[twin(e) as usize]) =
                    (inward.map(u64::wrapping_neg), inward);
            }
        }
        let is_kept = |&half_edge: &u32| kept[half_edge as usize / 2];
        let mut sides = budget.with_capacity(flips.next.len())?;
        sides.extend((0..flips.next.len() as u32).filter(is_kept));
        let mut next = budget.copied(&flips.next)?;
        for &side in &sides {
            while !is_kept(&next[side as usize]) {
                next[side as usize] = flips.next[twin(next[side as usize]) as usize];
                budget.tick(1)?;
            }
        }

        // The map is a symmetry of the polygons. If only one symmetry moves the cycle as it does, it is that.
        let (mut image, mut found) = (Vec::new(), None);
        let fits = |from: u32, to: u32| flows[from as usize][0] == flows[to as usize][1];
        for &side in sides.iter().filter(|&&side| fits(sides[0], side)) {
            if extend_to_isomorphism(budget, [&next; 2], [sides[0], side], fits, &mut image)?
                && found.replace(core::mem::take(&mut image)).is_some()
            {
                return Ok(None);
            }
        }
        Ok(found.map(|image| self.read_rotations(budget, &sides, &next, &image)).transpose()?)
    }

    /// From the permutation `image` of the `sides` of polygons, which `next` goes round.
    fn read_rotations(
        &self,
        budget: &Budget,
        sides: &[u32],
        next: &[u32],
        image: &[u32],
    ) -> Result<Vec<Rotation>, Stop> {
        let after = |side: u32| next[side as usize];
        let cells: [(bool, &dyn Fn(u32) -> u32); 3] =
            [(true, &|side| after(twin(side))), (false, &twin), (false, &after)];
        let (mut rotations, mut places) = (Vec::new(), Vec::new());
        for (is_puncture, round) in cells {
            // For each side, the first side of its cell and its own place there.
            budget.fill(&mut places, next.len(), None)?;
            for &first in sides {
                if places[first as usize].is_some() {
                    continue;
                }
                let mut len = 0;
                for side in orbit(first, round) {
                    places[side as usize] = Some((first, len));
                    len += 1;
                }
                let images = (1..).zip(orbit(first, |side| image[side as usize]).skip(1));
                let mut returns = images.filter_map(|(period, side)| {
                    let (_, place) = places[side as usize].filter(|it| it.0 == first)?;
                    Some(Rotation {
                        is_puncture,
                        period,
                        angle: (place * self.order as u64 / len) as usize,
                    })
                });
                // Points that no power turns are the same for all maps of this order.
                returns.next().into_iter().try_for_each(|it| budget.push(&mut rotations, it))?;
                budget.tick(len as usize + self.order)?;
            }
        }
        budget.sort(&mut rotations)?;
        Ok(rotations)
    }
}

impl Search<'_> {
    /// An edge that does not separate its piece, unless the kept edges cut the surface into polygons.
    fn nonseparating_edge(&self) -> Result<Option<u32>, Stop> {
        let (budget, next) = (self.flipper.budget, &self.flipper.flips.next);
        let mut pieces = Partition::new(budget, next.len())?;
        (0..).zip(next).for_each(|(side, &after)| _ = pieces.join(side, after));
        let mut others = (0..self.kept.len() as u32).filter(|&edge| !self.kept[edge as usize]);
        let found = others.find(|&edge| !pieces.join(2 * edge, 2 * edge + 1));
        pieces.free(budget);
        Ok(found)
    }

    /// Sets `self.arc` to an edge of the present triangulation.
    fn start(&mut self, edge: u32) -> Result<(), Error> {
        let Flipper { budget, flips, twister } = &mut self.flipper;
        set_edge(budget, &flips.next, edge, &mut self.arc)?;
        flips.backward(budget, &mut self.arc, twister)
    }

    /// Moves `self.arc` by the map, and sets `self.flipped` to it.
    fn advance(&mut self) -> Result<(), Error> {
        let (Periodic { triangles, action, letters, .. }, budget) = (self.map, self.flipper.budget);
        let mut arc = Multicurve { triangles, weights: core::mem::take(&mut self.arc) };
        action.apply_letters(budget, &mut self.flipper.twister, &mut arc, letters)?;
        self.arc = arc.weights;
        self.flipped.iter_mut().zip(&self.arc).try_for_each(|(own, new)| own.set(budget, new))?;
        self.flipper.forward(&mut self.flipped)
    }

    fn misses_its_images(&mut self, edge: u32) -> Result<bool, Error> {
        self.start(edge)?;
        for _ in 0..self.map.order / 2 {
            self.advance()?;
            if compare(&self.flipped[edge as usize], &[2]).is_gt() {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Flips until some edge that is not kept misses its images, and returns it.
    fn find_disjoint_orbit(&mut self, edge: u32) -> Result<Option<u32>, Error> {
        if self.misses_its_images(edge)? {
            return Ok(Some(edge));
        }
        let (budget, before) = (self.flipper.budget, self.flipper.flips.moves.len());
        let mut image = budget.filled(self.kept.len(), Natural::default())?;
        for (power, end) in (1..self.map.order).flat_map(|it| [(it, End::First), (it, End::Last)]) {
            self.start(edge)?;
            (0..power).try_for_each(|_| self.advance())?;
            core::mem::swap(&mut image, &mut self.flipped);
            let mut corner = self.flipper.corner_of(&image, end)?;
            while self.allowance > 0
                && let Some(new) = self.flipper.comb(&mut image, &mut corner, end)?
            {
                self.allowance -= 1;
                if self.misses_its_images(new)? {
                    return Ok(Some(new));
                }
            }
            self.flipper.flips.truncate(before);
        }
        Ok(None)
    }

    /// Makes all images of an edge edges too, and keeps them. Returns whether the allowance sufficed.
    fn keep_orbit(&mut self, edge: u32) -> Result<bool, Error> {
        self.start(edge)?;
        self.kept[edge as usize] = true;
        for _ in 1..self.map.order {
            self.advance()?;
            let mut corner = self.flipper.corner_of(&self.flipped, End::First)?;
            while self.allowance > 0
                && self.flipper.comb(&mut self.flipped, &mut corner, End::First)?.is_some()
            {
                self.allowance -= 1;
            }
            let Some(image) = self.flipper.edge_of(&self.flipped) else { return Ok(false) };
            self.kept[image as usize] = true;
        }
        Ok(true)
    }
}
