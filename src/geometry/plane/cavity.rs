//! Makes the segment between two vertices an edge of the triangulation.
//!
//! ```text
//!          ●───●────●          The edges that the segment crosses are taken out, which leaves a cavity
//!         ╱ ╲  │  ╱  ╲         on each side of it. Every vertex of a cavity sees the segment, so one
//!   from ●━━━━━━━━━━━━● to     scan along the cavity's border cuts it into triangles again (Toussaint
//!         ╲   ╲│╱    ╱         and Avis, 1982).
//!          ╰───●────╯
//! ```

use alloc::vec::Vec;

use super::{
    delaunay::Delaunay,
    exact::{is_on, orient, splits},
};
use crate::base::{NONE, budget::Budget, error::Stop};
use crate::map::twin;

/// The most flips for each new edge. They only improve the shapes of the triangles.
const FLIPS: usize = 32;

/// What came of trying to insert a segment. Unless it is inserted, nothing has changed.
pub(super) enum Outcome {
    /// It is now this side, which is a constraint.
    Inserted(u32),
    /// It touches the tail of this side.
    Touches(u32),
    /// It crosses this side, which is a constraint.
    Crosses(u32),
}

/// Scratch memory for one segment.
#[derive(Default)]
pub(super) struct Cavity {
    crossed: Vec<u32>,
    /// The sides round the cavity on the right of the segment and on its left, from its start on.
    chains: [Vec<u32>; 2],
    stack: Vec<u32>,
}

impl Cavity {
    /// Tries to make a constraint from one vertex to another, along a `segment` of the obstacles.
    pub fn insert(
        &mut self,
        budget: &Budget,
        delaunay: &mut Delaunay,
        [from, to]: [u32; 2],
        segment: u32,
    ) -> Result<Outcome, Stop> {
        let [start, end] = [from, to].map(|vertex| delaunay.vertices[vertex as usize].point);
        let tolerance = delaunay.tolerance;
        let touches = |point| is_on([start, end], point) || splits([start, end], point, tolerance);

        // Turn round the start, to the triangle through which the segment leaves it.
        let mut side = delaunay.vertices[from as usize].leaving;
        let [right, mut crossed, left] = loop {
            let ([_, far, back], head) = (delaunay.round(side), delaunay.point(twin(side)));
            if head == end {
                let known = &mut delaunay.segments[side as usize / 2];
                *known = segment.min(*known);
                return Ok(Outcome::Inserted(side));
            } else if touches(head) {
                return Ok(Outcome::Touches(far));
            } else if orient(start, end, head) < 0 && orient(start, end, delaunay.point(back)) > 0 {
                if touches(delaunay.point(back)) {
                    return Ok(Outcome::Touches(back));
                }
                break [side, far, back];
            }
            side = twin(back);
            budget.tick(1)?;
        };

        self.crossed.clear();
        for (chain, side) in self.chains.iter_mut().zip([right, left]) {
            chain.clear();
            budget.push(chain, side)?;
        }
        loop {
            if delaunay.is_constraint(crossed) {
                return Ok(Outcome::Crosses(crossed));
            }
            budget.push(&mut self.crossed, crossed)?;
            let [_, right, left] = delaunay.round(twin(crossed));
            let apex = delaunay.point(left);
            let hand = orient(start, end, apex);
            if hand <= 0 {
                budget.push(&mut self.chains[0], right)?;
            }
            if hand >= 0 {
                budget.push(&mut self.chains[1], left)?;
            }
            if apex == end {
                return self.fill(budget, delaunay, segment).map(Outcome::Inserted);
            } else if hand == 0 || splits([start, end], apex, tolerance) {
                return Ok(Outcome::Touches(left));
            }
            crossed = if hand > 0 { right } else { left };
            budget.tick(1)?;
        }
    }

    /// Cuts both cavities into triangles, with the edges that were crossed. Returns the constraint.
    fn fill(
        &mut self,
        budget: &Budget,
        delaunay: &mut Delaunay,
        segment: u32,
    ) -> Result<u32, Stop> {
        self.chains[1].reverse();
        let (mut spare, mut constraint) = (self.crossed.iter().copied(), NONE);
        for chain in &self.chains {
            budget.reset(&mut self.stack, chain.len())?;
            for mut side in chain.iter().copied() {
                while let Some(before) = self.stack.pop_if(|before| {
                    orient(
                        delaunay.point(*before),
                        delaunay.point(side),
                        delaunay.point(twin(side)),
                    ) > 0
                }) {
                    // The edge that closes the first cavity closes the second too.
                    let new = spare.next().unwrap_or(constraint) as usize;
                    delaunay.tail[new] = delaunay.tail[twin(side) as usize];
                    delaunay.tail[twin(new)] = delaunay.tail[before as usize];
                    delaunay.link([before, side, new as u32]);
                    side = twin(new as u32);
                }
                self.stack.push(side);
            }
            debug_assert!(
                self.stack.len() == 1 && (constraint == NONE || self.stack[0] == twin(constraint))
            );
            constraint = if constraint == NONE { self.stack[0] } else { constraint };
        }
        delaunay.segments[constraint as usize / 2] = segment;

        let mut flips = FLIPS.saturating_mul(self.crossed.len());
        while let Some(side) = self.crossed.pop().filter(|_| flips > 0) {
            if delaunay.should_flip(side) {
                budget.extend(&mut self.crossed, &delaunay.flip(side))?;
                flips -= 1;
            }
            budget.tick(1)?;
        }
        Ok(constraint)
    }
}
