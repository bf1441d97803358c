//! Makes the sides of the polygons edges of the net, and finds what is inside them.
//!
//! ```text
//!          ●───●────●          The edges that a kerb crosses are taken out. Every vertex of the two
//!         ╱ ╲  │  ╱  ╲         cavities sees the kerb, so one scan of each cuts it into triangles
//!   from ●━━━━━━━━━━━━● to     (Toussaint and Avis, 1982). Kerbs go in in random rounds, so that few
//!         ╲   ╲│╱    ╱         edges are crossed again and again.
//!          ╰───●────╯
//! ```

use alloc::vec::Vec;

use super::{
    exact::{compare, is_on, turn},
    net::{Dice, FRAME, Net},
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

/// Scratch memory for one kerb.
#[derive(Default)]
struct Cavity {
    crossed: Vec<u32>,
    /// The sides round the cavity on the right of the kerb and on its left, from its start on.
    chains: [Vec<u32>; 2],
    stack: Vec<u32>,
}

/// Adds the kerbs. Returns for each side whether it has a polygon or the outside of the frame on its
/// left, and leaves no vertex with such a side as its `leaving`.
#[inline(never)]
pub(super) fn build(
    budget: &Budget,
    obstacles: &Obstacles,
    net: &mut Net,
) -> Result<Vec<bool>, Error> {
    let (first, polygons) = (obstacles.points.len(), &obstacles.polygons);
    let mut vertices = budget.filled(polygons.items.len(), NONE)?;
    for (vertex, &(_, spot)) in (0..).zip(&net.vertices).skip(FRAME as usize) {
        if let Some(corner) = (spot as usize).checked_sub(first) {
            vertices[corner] = vertex;
        }
    }
    let mut order = budget.with_capacity(vertices.len())?;
    order.extend(first as u32..(first + vertices.len()) as u32);
    Dice::default().shuffle(&mut order);
    // Within each round of twice as many kerbs, neighbours go in together, while their memory is near.
    let mut left = order.len();
    while left > 0 {
        order[left / 2..left].quicksort();
        left /= 2;
    }
    let (mut kerbs, mut cavity) = (budget.filled(vertices.len(), NONE)?, Cavity::default());
    for corner in order {
        let ends = [corner, obstacles.after(corner)].map(|spot| vertices[spot as usize - first]);
        kerbs[corner as usize - first] = cavity.kerb(budget, obstacles, net, ends)?;
    }

    let (mut is_shut, mut stack) = (budget.filled(net.next.len(), false)?, cavity.stack);
    (0..FRAME as usize).for_each(|edge| is_shut[2 * edge + 1] = true);
    for (index, polygon) in polygons.iter().enumerate() {
        // A polygon turns its own way at its least corner.
        let count = polygon.len();
        let least = (0..count).min_by(|&a, &b| compare(polygon[a], polygon[b], 0)).unwrap_or(0);
        let [a, b, c] = [count - 1, 0, 1].map(|step| polygon[(least + step) % count]);
        let start = polygons.range(index).start;
        stack.clear();
        budget.push(&mut stack, kerbs[start] ^ u32::from(turn(a, b, c) < 0))?;
        let own = first + start..first + start + count;
        while let Some(side) = stack.pop() {
            if is_shut[side as usize] {
                continue;
            }
            for side in net.round(side) {
                if !own.contains(&(net.spot(side) as usize)) {
                    let spots = [net.spot(side), own.start as u32];
                    return Err(obstacles.overlap(spots, "is inside", net.point(side)));
                }
                is_shut[side as usize] = true;
                if !net.is_kerb[side as usize / 2] {
                    budget.push(&mut stack, twin(side))?;
                }
            }
            budget.tick(3)?;
        }
    }
    for (side, &tail) in (0..).zip(&net.tail).filter(|&(side, _)| !is_shut[side as usize]) {
        net.leaving[tail as usize] = side;
    }
    Ok(is_shut)
}

impl Cavity {
    /// Makes a kerb from one vertex to another, and returns its side that runs that way.
    fn kerb(
        &mut self,
        budget: &Budget,
        obstacles: &Obstacles,
        net: &mut Net,
        [from, to]: [u32; 2],
    ) -> Result<u32, Error> {
        let [(start, own), (end, _)] = [from, to].map(|vertex| net.vertices[vertex as usize]);
        let overlap = |net: &Net, side: u32, how: &str| {
            Err(obstacles.overlap([net.spot(side), own], how, net.point(side)))
        };
        let mut side = net.leaving[from as usize];
        let [right, mut crossed, left] = loop {
            let ([_, far, back], head) = (net.round(side), net.point(twin(side)));
            if head == end {
                net.is_kerb[side as usize / 2] = true;
                return Ok(side);
            } else if is_on([start, end], head) {
                return overlap(net, far, "touches");
            } else if turn(start, end, head) < 0 && turn(start, end, net.point(back)) > 0 {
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
            if net.is_kerb[crossed as usize / 2] {
                return overlap(net, crossed, "crosses");
            }
            budget.push(&mut self.crossed, crossed)?;
            let [_, right, left] = net.round(twin(crossed));
            let hand = turn(start, end, net.point(left));
            if hand <= 0 {
                budget.push(&mut self.chains[0], right)?;
            }
            if hand >= 0 {
                budget.push(&mut self.chains[1], left)?;
            }
            match hand {
                0 if net.point(left) == end => break,
                0 => return overlap(net, left, "touches"),
                _ => crossed = if hand > 0 { right } else { left },
            }
            budget.tick(1)?;
        }
        Ok(self.fill(budget, net)?)
    }

    /// Cuts both cavities into triangles, with the edges that were crossed. Returns the kerb.
    fn fill(&mut self, budget: &Budget, net: &mut Net) -> Result<u32, Stop> {
        self.chains[1].reverse();
        let (mut spare, mut kerb) = (self.crossed.iter().copied(), NONE);
        for chain in &self.chains {
            budget.reset(&mut self.stack, chain.len())?;
            for mut side in chain.iter().copied() {
                while let Some(before) = self.stack.pop_if(|before| {
                    turn(net.point(*before), net.point(side), net.point(twin(side))) > 0
                }) {
                    // The edge that closes the first cavity closes the second too.
                    let new = spare.next().unwrap_or(kerb) as usize;
                    net.tail[new] = net.tail[twin(side) as usize];
                    net.tail[twin(new)] = net.tail[before as usize];
                    net.link([before, side, new as u32]);
                    side = twin(new as u32);
                }
                self.stack.push(side);
            }
            debug_assert!(self.stack.len() == 1 && (kerb == NONE || self.stack[0] == twin(kerb)));
            kerb = if kerb == NONE { self.stack[0] } else { kerb };
        }
        net.is_kerb[kerb as usize / 2] = true;

        let mut flips = FLIPS.saturating_mul(self.crossed.len());
        while let Some(side) = self.crossed.pop().filter(|_| flips > 0) {
            if net.should_flip(side) {
                budget.extend(&mut self.crossed, &net.flip(side))?;
                flips -= 1;
            }
            budget.tick(1)?;
        }
        Ok(kerb)
    }
}
