//! Makes the sides of the polygons edges of the triangulation, and finds what is inside them.
//!
//! ```text
//!          ●───●────●          The edges that a constraint crosses are taken out. Every vertex of the two
//!         ╱ ╲  │  ╱  ╲         cavities sees the constraint, so one scan of each cuts it into triangles
//!   from ●━━━━━━━━━━━━● to     (Toussaint and Avis, 1982). Constraints go in in random rounds, so that few
//!         ╲   ╲│╱    ╱         edges are crossed again and again.
//!          ╰───●────╯
//! ```

use alloc::vec::Vec;

use super::{
    delaunay::{Delaunay, FRAME, Generator},
    exact::{compare, is_on, orient},
    obstacles::Obstacles,
};
use crate::base::{
    NONE,
    budget::Budget,
    error::{Error, Stop},
    quicksort::Quicksort,
};
use crate::map::twin;

/// The most flips for each new edge. They only improve the shapes of the triangles.
const FLIPS: usize = 32;

/// Scratch memory for one constraint.
#[derive(Default)]
struct Cavity {
    crossed: Vec<u32>,
    /// The sides round the cavity on the right of the constraint and on its left, from its start on.
    chains: [Vec<u32>; 2],
    stack: Vec<u32>,
}

/// Adds the constraints. Returns for each side whether it has a polygon or the outside of the frame on its
/// left, and leaves no vertex with such a side as its `leaving`.
#[inline(never)]
pub(super) fn build(
    budget: &Budget,
    obstacles: &Obstacles,
    delaunay: &mut Delaunay,
) -> Result<Vec<bool>, Error> {
    let (first, polygons) = (obstacles.points.len(), &obstacles.polygons);
    let mut vertices = budget.filled(polygons.items.len(), NONE)?;
    for (vertex, &(_, input)) in (0..).zip(&delaunay.vertices).skip(FRAME as usize) {
        if let Some(corner) = (input as usize).checked_sub(first) {
            vertices[corner] = vertex;
        }
    }
    let mut order = budget.with_capacity(vertices.len())?;
    order.extend(first as u32..(first + vertices.len()) as u32);
    Generator::default().shuffle(&mut order);
    // Within each round of twice as many constraints, neighbours go in together, while their memory is near.
    let mut left = order.len();
    while left > 0 {
        order[left / 2..left].quicksort();
        left /= 2;
    }
    let (mut constraints, mut cavity) = (budget.filled(vertices.len(), NONE)?, Cavity::default());
    for corner in order {
        let ends = [corner, obstacles.after(corner)].map(|input| vertices[input as usize - first]);
        constraints[corner as usize - first] =
            cavity.constraint(budget, obstacles, delaunay, ends)?;
    }

    let (mut is_blocked, mut stack) = (budget.filled(delaunay.next.len(), false)?, cavity.stack);
    (0..FRAME as usize).for_each(|edge| is_blocked[2 * edge + 1] = true);
    for (index, polygon) in polygons.iter().enumerate() {
        // A polygon turns its own way at its least corner.
        let count = polygon.len();
        let least = (0..count).min_by(|&a, &b| compare(polygon[a], polygon[b], 0)).unwrap_or(0);
        let [a, b, c] = [count - 1, 0, 1].map(|step| polygon[(least + step) % count]);
        let start = polygons.range(index).start;
        stack.clear();
        budget.push(&mut stack, constraints[start] ^ u32::from(orient(a, b, c) < 0))?;
        let own = first + start..first + start + count;
        while let Some(side) = stack.pop() {
            if is_blocked[side as usize] {
                continue;
            }
            for side in delaunay.round(side) {
                if !own.contains(&(delaunay.input(side) as usize)) {
                    let inputs = [delaunay.input(side), own.start as u32];
                    return Err(obstacles.overlap(inputs, "is inside", delaunay.point(side)));
                }
                is_blocked[side as usize] = true;
                if !delaunay.is_constraint[side as usize / 2] {
                    budget.push(&mut stack, twin(side))?;
                }
            }
            budget.tick(3)?;
        }
    }
    for (side, &tail) in (0..).zip(&delaunay.tail).filter(|&(side, _)| !is_blocked[side as usize]) {
        delaunay.leaving[tail as usize] = side;
    }
    Ok(is_blocked)
}

impl Cavity {
    /// Makes a constraint from one vertex to another, and returns its side that runs that way.
    fn constraint(
        &mut self,
        budget: &Budget,
        obstacles: &Obstacles,
        delaunay: &mut Delaunay,
        [from, to]: [u32; 2],
    ) -> Result<u32, Error> {
        let [(start, own), (end, _)] = [from, to].map(|vertex| delaunay.vertices[vertex as usize]);
        let overlap = |delaunay: &Delaunay, side: u32, how: &str| {
            Err(obstacles.overlap([delaunay.input(side), own], how, delaunay.point(side)))
        };
        let mut side = delaunay.leaving[from as usize];
        let [right, mut crossed, left] = loop {
            let ([_, far, back], head) = (delaunay.round(side), delaunay.point(twin(side)));
            if head == end {
                delaunay.is_constraint[side as usize / 2] = true;
                return Ok(side);
            } else if is_on([start, end], head) {
                return overlap(delaunay, far, "touches");
            } else if orient(start, end, head) < 0 && orient(start, end, delaunay.point(back)) > 0 {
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
            if delaunay.is_constraint[crossed as usize / 2] {
                return overlap(delaunay, crossed, "crosses");
            }
            budget.push(&mut self.crossed, crossed)?;
            let [_, right, left] = delaunay.round(twin(crossed));
            let hand = orient(start, end, delaunay.point(left));
            if hand <= 0 {
                budget.push(&mut self.chains[0], right)?;
            }
            if hand >= 0 {
                budget.push(&mut self.chains[1], left)?;
            }
            match hand {
                0 if delaunay.point(left) == end => break,
                0 => return overlap(delaunay, left, "touches"),
                _ => crossed = if hand > 0 { right } else { left },
            }
            budget.tick(1)?;
        }
        Ok(self.fill(budget, delaunay)?)
    }

    /// Cuts both cavities into triangles, with the edges that were crossed. Returns the constraint.
    fn fill(&mut self, budget: &Budget, delaunay: &mut Delaunay) -> Result<u32, Stop> {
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
        delaunay.is_constraint[constraint as usize / 2] = true;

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
