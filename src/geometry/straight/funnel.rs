//! The shortest path through a row of portals, in linear time: the funnel algorithm of Lee and
//! Preparata, *Euclidean Shortest Paths in the Presence of Rectilinear Barriers* (1984).
//!
//! ```text
//!                       ╭──● left       The shortest paths to the two ends of a portal share a
//!    start ●───●───●────╯  │            stretch, which is final. They part at the apex, and from
//!                apex ──╮  │            there on the left chain only turns left, and the right
//!                       ╰──● right      chain only turns right.
//! ```

use alloc::vec::Vec;

use super::{
    strip::LEFT,
    unfold::{Portal, STRETCH},
};
use crate::base::{budget::Budget, error::Stop};
use crate::geometry::vector::{minus, norm, wedge};

/// A point where a path starts, ends or bends: the end on one `hand` of the portals `first..=last`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Bend {
    pub point: [f64; 2],
    pub hand: usize,
    pub first: usize,
    pub last: usize,
}

impl Bend {
    /// Whether the bend is the end on `hand` of this portal.
    #[inline]
    pub fn is_end_of(&self, portal: usize, hand: usize) -> bool {
        hand == self.hand && (self.first..=self.last).contains(&portal)
    }
}

/// The length of the path through some bends.
pub(super) fn length(bends: &[Bend]) -> f64 {
    bends.windows(2).map(|pair| norm(minus(pair[1].point, pair[0].point))).sum()
}

/// Scratch memory for the two chains: the points, and the first portal that has each.
#[derive(Default)]
pub(crate) struct Funnel {
    chains: [Vec<([f64; 2], usize)>; 2],
}

impl Funnel {
    /// Sets `bends` to the path from the first portal's end on `hand` to that of the last.
    pub fn run(
        &mut self,
        budget: &Budget,
        portals: &[Portal],
        hand: usize,
        bends: &mut Vec<Bend>,
    ) -> Result<(), Stop> {
        let bend = |(point, first): ([f64; 2], usize), hand: usize| {
            let more = portals[first + 1..].iter().take_while(|portal| portal[hand] == point);
            Bend { point, hand, first, last: first + more.count() }
        };
        self.chains.iter_mut().try_for_each(|chain| budget.reset(chain, portals.len()))?;
        let mut apex = portals[0][hand];
        bends.clear();
        budget.push(bends, bend((apex, 0), hand))?;
        if portals[0][1 - hand] != apex {
            self.chains[1 - hand].push((portals[0][1 - hand], 0));
        }
        // How many points of each chain the apex has passed.
        let mut passed = [0; 2];
        for (index, pair) in (1..).zip(portals.windows(2)) {
            if index % STRETCH == 0 {
                budget.tick(STRETCH)?;
            }
            let narrow = index + 1 == portals.len() && pair[1][0] == pair[1][1];
            for own in [0, 1] {
                let point = pair[1][own];
                if point == pair[0][own] || narrow && own != hand {
                    continue;
                }
                // Positive if the way to the new point turns away from the middle of the funnel.
                // Otherwise the chain's last point is no longer a bend, and is dropped.
                let outward = |from, through| {
                    let turn = wedge(minus(through, from), minus(point, through));
                    if own == LEFT { turn } else { -turn }
                };
                let chain = &mut self.chains[own];
                loop {
                    match chain[passed[own]..] {
                        [.., (before, _), (last, _)] if outward(before, last) <= 0.0 => chain.pop(),
                        [(last, _)] if outward(apex, last) <= 0.0 => chain.pop(),
                        _ => break,
                    };
                }
                // The new point is seen straight from the apex, unless the other chain is in the
                // way. The apex then advances along that chain, and the points that it passes are
                // final.
                if chain.len() == passed[own] {
                    while let Some(&next) = self.chains[1 - own].get(passed[1 - own])
                        && outward(apex, next.0) < 0.0
                    {
                        budget.push(bends, bend(next, 1 - own))?;
                        (apex, passed[1 - own]) = (next.0, passed[1 - own] + 1);
                    }
                }
                self.chains[own].push((point, index));
            }
        }
        for &next in &self.chains[hand][passed[hand]..] {
            budget.push(bends, bend(next, hand))?;
        }
        budget.tick(portals.len() % STRETCH)
    }
}
