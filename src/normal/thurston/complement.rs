//! The curves in the complement of a multicurve.
//!
//! In each triangle the strands leave a **centre** free, and from it a gap runs out across each side,
//! between two strands or beside a puncture. A gap ends at another centre. The centres and the gaps
//! make a graph, and the complement of the multicurve is a thickening of that graph.
//!
//! If the multicurve is close to a lamination, the short gaps are those that the lamination has too,
//! and they leave out just the piece of the surface that it fills.

use alloc::vec::Vec;

use super::{
    flips::Flipped,
    weights::{Weights, zeros},
};
use crate::base::{
    budget::Budget, error::Stop, limits::MAX_SPLITS, lists::Lists, partition::Partition,
};
use crate::big::{Natural, compare};
use crate::map::twin;

pub(super) struct Complement<'a> {
    budget: &'a Budget<'a>,
    flipped: Flipped,
    /// The steps of the gap that leaves a centre by each step; none if it has not been seen to end.
    gaps: Vec<Vec<u32>>,
    /// Which gaps are in use.
    chosen: Vec<bool>,
}

impl<'a> Complement<'a> {
    /// Follows all gaps at one pace, until `endless` are left. There is none if that number is passed
    /// over, or takes too long to reach.
    pub fn new(
        budget: &'a Budget<'a>,
        flipped: Flipped,
        weights: &[Natural],
        endless: usize,
    ) -> Result<Option<Self>, Stop> {
        let (count, weight) = (flipped.next.len(), |step: u32| &weights[step as usize / 2]);
        let mut left_turns = zeros(budget, count)?;
        for (step, strands) in (0..).zip(&mut left_turns) {
            strands.set(budget, weight(step))?;
            strands.add(budget, weight(flipped.left(step)))?;
            strands.subtract(weight(flipped.right(step)));
            strands.halve();
        }
        // Each gap's first step, its latest, and the number of strands on its left there.
        let mut open = budget.with_capacity(count)?;
        for step in 0..count as u32 {
            let mut place = Natural::new(budget, weight(step))?;
            place.subtract(&left_turns[twin(step) as usize]);
            open.push((step, step, place));
        }
        let (mut gaps, mut steps) = (budget.filled(count, Vec::new())?, 0);
        let mut chosen = budget.filled(count, false)?;
        while open.len() > endless && steps <= MAX_SPLITS {
            for (first, step, place) in &mut open {
                budget.push(&mut gaps[*first as usize], *step)?;
                budget.tick(1 + place.len())?;
                match compare(place, &left_turns[*step as usize]) {
                    core::cmp::Ordering::Equal => chosen[*first as usize] = true,
                    core::cmp::Ordering::Less => *step = flipped.left(*step),
                    core::cmp::Ordering::Greater => {
                        place.add(budget, weight(flipped.right(*step)))?;
                        place.subtract(weight(*step));
                        *step = flipped.right(*step);
                    }
                }
            }
            steps += open.len();
            open.retain(|gap| !chosen[gap.0 as usize]);
        }
        open.iter().for_each(|gap| gaps[gap.0 as usize].clear());
        Ok((open.len() == endless).then_some(Self { budget, flipped, gaps, chosen }))
    }

    /// The same gap from its other end.
    fn reverse(&self, gap: u32) -> u32 {
        self.gaps[gap as usize].last().map_or(gap, |&last| twin(last))
    }

    /// The centre that a gap leaves, as the least half-edge of its triangle.
    fn centre(&self, gap: u32) -> u32 {
        twin(gap).min(twin(self.flipped.left(twin(gap)))).min(twin(self.flipped.right(twin(gap))))
    }

    /// The gaps along the boundary of the chosen ones, from `first` on.
    fn round(&self, first: u32) -> impl Iterator<Item = u32> {
        crate::map::orbit(first, |gap| {
            let mut next = self.flipped.left(twin(self.reverse(gap)));
            while !self.chosen[next as usize] {
                next = self.flipped.left(twin(next));
            }
            next
        })
    }

    /// The coordinates of that boundary curve, unless it is contractible or peripheral.
    fn curve(&self, first: u32) -> Result<Option<Weights>, Stop> {
        let (budget, mut walk) = (self.budget, Lists::default());
        for gap in self.round(first) {
            let steps = &self.gaps[gap as usize];
            steps.iter().try_for_each(|&step| walk.step(budget, step, twin(step)))?;
            budget.tick(steps.len())?;
        }
        walk.close_loop(budget, twin)?;
        let steps = &walk.items;
        let turns = steps.iter().zip(steps.iter().cycle().skip(1));
        let left = turns.filter(|&(&from, &to)| self.flipped.left(from) == to).count();
        let mut curve = None;
        if 0 < left && left < steps.len() {
            let weights = curve.insert(zeros(budget, self.gaps.len() / 2)?);
            steps.iter().try_for_each(|&step| weights[step as usize / 2].add(budget, &[1]))?;
            self.flipped.undo(budget, weights)?;
        }
        walk.free(budget);
        Ok(curve)
    }

    /// Keeps a spanning forest chosen. Returns the other gaps, and the number of components that are trees.
    fn span(&mut self) -> Result<(Vec<u32>, usize), Stop> {
        let count = self.gaps.len() as u32;
        let (mut parts, mut others) = (Partition::new(self.budget, count as usize)?, Vec::new());
        for gap in 0..count {
            let back = self.reverse(gap);
            if gap < back && !parts.join(self.centre(gap), self.centre(back)) {
                self.choose(gap, false);
                self.budget.push(&mut others, gap)?;
            }
        }
        let mut is_tree = self.budget.filled(count as usize, false)?;
        (0..count).for_each(|gap| is_tree[parts.find(self.centre(gap)) as usize] = true);
        others.iter().for_each(|&gap| is_tree[parts.find(self.centre(gap)) as usize] = false);
        Ok((others, is_tree.iter().filter(|&&tree| tree).count()))
    }

    fn choose(&mut self, gap: u32, chosen: bool) {
        for end in [gap, self.reverse(gap)] {
            self.chosen[end as usize] = chosen;
        }
    }

    /// The essential curves round the graph, and the number of its components that are trees.
    pub fn boundary(mut self) -> Result<(Vec<Weights>, usize), Stop> {
        let (mut seen, mut curves) = (self.budget.filled(self.gaps.len(), false)?, Vec::new());
        for first in 0..self.gaps.len() as u32 {
            if self.chosen[first as usize] && !seen[first as usize] {
                self.round(first).for_each(|gap| seen[gap as usize] = true);
                if let Some(curve) = self.curve(first)? {
                    self.budget.push(&mut curves, curve)?;
                }
            }
        }
        Ok((curves, self.span()?.1))
    }

    /// Shows `visit` simple curves that together fill each component, until it returns an answer.
    ///
    /// They are generators of its fundamental group, and a product of each two that do not cross. A
    /// curve that missed them all would give an action on a tree that Serre's lemma rules out.
    pub fn find_filling<T, E: From<Stop>>(
        mut self,
        mut visit: impl FnMut(Weights) -> Result<Option<T>, E>,
    ) -> Result<Option<T>, E> {
        let (others, _) = self.span()?;
        for apart in 0..others.len() {
            for (&first, &second) in others.iter().zip(&others[apart..]) {
                [first, second].into_iter().for_each(|gap| self.choose(gap, true));
                let ends = [second, self.reverse(second)];
                let starts = [first, self.reverse(first)];
                let start =
                    starts.into_iter().find(|&it| self.round(it).any(|it| ends.contains(&it)));
                self.budget.tick(self.gaps.len())?;
                if let Some(start) = start
                    && let Some(curve) = self.curve(start)?
                    && let Some(answer) = visit(curve)?
                {
                    return Ok(Some(answer));
                }
                [first, second].into_iter().for_each(|gap| self.choose(gap, false));
            }
        }
        Ok(None)
    }
}
