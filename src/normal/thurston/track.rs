//! A measured train track, and how it splits (Penner and Harer, *Combinatorics of Train Tracks*).
//!
//! Branch `b` has the half-branches `2b` and `2b + 1`, which leave its two switches. A switch lists
//! its **large** half-branch and then its two small ones, counter-clockwise. A branch that is large
//! at both ends can split, and the lighter two of its four neighbours are the **losers**:
//!
//! ```text
//!     a ╲       ╱ d        a ───u───── d
//!        u──e──v      →          ╲ e            if a is heavier than d
//!     b ╱       ╲ c        b ─────v─── c
//! ```
//!
//! The weights only approximate those of a lamination, so any below a threshold count as zero.

use alloc::vec::Vec;

use super::weights::{Weights, shifted};
use crate::base::{NONE, budget::Budget, error::Stop, partition::Partition};
use crate::big::{Natural, bits, compare};
use crate::map::twin;
use crate::normal::Multicurve;

/// The topology of a region of the track's complement.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Region {
    Disc,
    PuncturedDisc,
    /// A disc whose puncture stands for the rim of a disc of braids.
    Rim,
    /// It holds a curve that is neither contractible nor peripheral.
    Other,
}

/// The switches and branches of a track. Those that have gone keep their numbers.
pub(super) struct Graph {
    /// Its entries are `NONE` if the switch has gone.
    pub switches: Vec<[u32; 3]>,
    /// For each half-branch, three times its switch, plus its place there; or `NONE`.
    pub at: Vec<u32>,
    /// The first region on the left of each half-branch, before any were joined.
    pub region: Vec<u32>,
    /// The values of two cocycles on each half-branch.
    pub cocycles: Vec<[u64; 2]>,
}

impl Graph {
    pub fn copy(&self, budget: &Budget) -> Result<Self, Stop> {
        Ok(Self {
            switches: budget.copied(&self.switches)?,
            at: budget.copied(&self.at)?,
            region: budget.copied(&self.region)?,
            cocycles: budget.copied(&self.cocycles)?,
        })
    }

    pub fn switch_of(&self, half: u32) -> u32 {
        self.at[half as usize] / 3
    }

    pub fn is_large(&self, half: u32) -> bool {
        self.at[half as usize] != NONE && self.at[half as usize].is_multiple_of(3)
    }

    pub fn live_switches(&self) -> impl Iterator<Item = u32> {
        (0..self.switches.len() as u32).filter(|&switch| self.switches[switch as usize][0] != NONE)
    }

    pub fn branches(&self) -> impl Iterator<Item = u32> {
        (0..self.at.len() as u32 / 2).filter(|&branch| self.at[2 * branch as usize] != NONE)
    }

    fn set(&mut self, switch: u32, halves: [u32; 3]) {
        self.switches[switch as usize] = halves;
        (3 * switch..).zip(halves).for_each(|(at, half)| self.at[half as usize] = at);
    }

    /// Makes `half` take in the value of the cocycles on `before`, which leads to it.
    fn prepend(&mut self, before: u32, half: u32) {
        for (index, value) in self.cocycles[before as usize].into_iter().enumerate() {
            for (half, value) in [(half, value), (twin(half), value.wrapping_neg())] {
                let sum = &mut self.cocycles[half as usize][index];
                *sum = sum.wrapping_add(value);
            }
        }
    }
}

/// One split: the switches at the ends of the branch, and the way it went.
#[derive(Clone, Copy)]
pub(super) struct Split {
    pub switches: [u32; 2],
    pub is_right: bool,
    /// The regions at the cusps of those switches.
    pub cusps: [u32; 2],
}

/// Why a track cannot be split further.
pub(super) enum Halt {
    /// The weights are too far from those of a lamination without closed leaves.
    Imprecise,
    TooLong,
    Stop(Stop),
}

impl From<Stop> for Halt {
    fn from(stop: Stop) -> Self {
        Self::Stop(stop)
    }
}

pub(super) struct Track<'a> {
    budget: &'a Budget<'a>,
    pub graph: Graph,
    pub weights: Weights,
    /// Weights of at most so many bits count as zero.
    negligible: u64,
    /// Adding the second branch's weight to the first's, from the last pair back, undoes the splits.
    pub folds: Vec<[u32; 2]>,
    pub splits: Vec<Split>,
    joined: Partition,
    /// For each region that stands for its part: the Euler characteristic once the punctures are
    /// filled in, and the number of punctures.
    shapes: Vec<[i32; 2]>,
    rim: Option<u32>,
}

impl<'a> Track<'a> {
    /// The track that carries a multicurve without peripheral curves, with weights times 2^`shift`.
    ///
    /// Its first branches cross the edges. Then comes one for each left turn, round a corner.
    pub fn new(
        budget: &'a Budget<'a>,
        multicurve: &Multicurve<'_>,
        [shift, negligible]: [i64; 2],
        cocycles: &[[u64; 2]],
        rim: Option<u32>,
    ) -> Result<Self, Halt> {
        let triangles = multicurve.triangles;
        let (edges, punctures) = (triangles.edges(), triangles.0.leaving.len());
        let mut graph = Graph {
            switches: budget.filled(2 * edges, [NONE; 3])?,
            at: budget.filled(6 * edges, NONE)?,
            region: budget.filled(6 * edges, 0)?,
            cocycles: budget.filled(6 * edges, [0; 2])?,
        };
        let mut weights = budget.with_capacity(3 * edges)?;
        for weight in &multicurve.weights {
            weights.push(shifted(budget, weight, shift)?);
        }
        let (turn, mut strands) = (|step: u32| 2 * (edges as u32 + step), Natural::default());
        for step in 0..2 * edges as u32 {
            let (next, previous) = (triangles.next(step), triangles.previous(step));
            graph.set(step, [twin(step), twin(turn(next)), turn(step)]);
            graph.region[step as usize] = triangles.0.tail(step).0;
            graph.region[turn(step) as usize] = triangles.0.tail(step).0;
            graph.region[twin(turn(step)) as usize] =
                punctures as u32 + step.min(next).min(previous);
            if let Some(values) = cocycles.get(step as usize / 2) {
                graph.cocycles[step as usize] =
                    if step % 2 == 0 { *values } else { values.map(u64::wrapping_neg) };
            }
            multicurve.left_turns(budget, step, &mut strands)?;
            weights.push(shifted(budget, &strands, shift)?);
        }
        let mut shapes = budget.filled(punctures + 2 * edges, [1, 0])?;
        shapes[..punctures].fill([1, 1]);
        let joined = Partition::new(budget, shapes.len())?;
        let (negligible, folds, splits) = (negligible as u64, Vec::new(), Vec::new());
        let mut track =
            Self { budget, graph, weights, negligible, folds, splits, joined, shapes, rim };
        track.remove(|track, branch| bits(&track.weights[branch as usize]) <= negligible)?;
        Ok(track)
    }

    /// The region that a half-branch of this track, now or earlier, has on its left.
    pub fn region_of(&mut self, graph_region: u32) -> (u32, Region) {
        let part = self.joined.find(graph_region);
        let is_rim = self.rim.is_some_and(|rim| self.joined.find(rim) == part);
        let kind = match self.shapes[part as usize] {
            [1, 0] => Region::Disc,
            [1, 1] if is_rim => Region::Rim,
            [1, 1] => Region::PuncturedDisc,
            _ => Region::Other,
        };
        (part, kind)
    }

    /// Removes some branches, and the switches at their ends.
    fn remove(&mut self, mut is_gone: impl FnMut(&Self, u32) -> bool) -> Result<(), Halt> {
        self.budget.tick(self.weights.len())?;
        for branch in 0..self.weights.len() as u32 {
            let halves = [2 * branch as usize, 2 * branch as usize + 1];
            if self.graph.at[halves[0]] == NONE || !is_gone(self, branch) {
                continue;
            }
            let [left, right] = halves.map(|half| self.joined.find(self.graph.region[half]));
            let (part, other) = (left.min(right) as usize, left.max(right) as usize);
            let [euler, punctures] =
                if self.joined.join(left, right) { self.shapes[other] } else { [0; 2] };
            self.shapes[part][0] += euler - 1;
            self.shapes[part][1] += punctures;
            for half in halves {
                let at = core::mem::replace(&mut self.graph.at[half], NONE) as usize;
                self.graph.switches[at / 3][at % 3] = NONE;
                if self.graph.switches[at / 3] == [NONE; 3] {
                    self.shapes[part][0] += 1;
                }
            }
        }
        for switch in 0..self.graph.switches.len() {
            let (large, small) = match self.graph.switches[switch] {
                [NONE, NONE, NONE] => continue,
                [NONE, _, _] | [_, NONE, NONE] => return Err(Halt::Imprecise),
                [large, small, NONE] | [large, NONE, small] => (large, small),
                _ => continue,
            };
            if small == twin(large) {
                return Err(Halt::Imprecise);
            }
            // The large branch goes on to the far end of the small one.
            let far = self.graph.at[twin(small) as usize];
            self.graph.prepend(twin(small), large);
            self.graph.switches[far as usize / 3][far as usize % 3] = large;
            self.graph.at[large as usize] = far;
            self.graph.switches[switch] = [NONE; 3];
            (self.graph.at[small as usize], self.graph.at[twin(small) as usize]) = (NONE, NONE);
            self.budget.push(&mut self.folds, [small / 2, large / 2])?;
        }
        Ok(())
    }

    /// Splits until no branch is heavier than `bound`. The order does not change the result, since
    /// splits commute, and the heaviest branch of a track can always split.
    pub fn split_down_to(&mut self, bound: &[u64], most_splits: usize) -> Result<(), Halt> {
        let mut pending = self.budget.with_capacity(self.weights.len())?;
        pending.extend(self.graph.branches());
        while let Some(branch) = pending.pop() {
            let halves = [2 * branch, 2 * branch + 1];
            if !halves.iter().all(|&half| self.graph.is_large(half))
                || compare(&self.weights[branch as usize], bound).is_le()
            {
                continue;
            }
            if self.splits.len() >= most_splits {
                return Err(Halt::TooLong);
            }
            let winners = self.split(branch)?;
            if bits(&self.weights[branch as usize]) > self.negligible {
                self.budget.extend(&mut pending, &winners)?;
            } else {
                self.remove(|_, other| other == branch)?;
                pending.clear();
                pending.extend(self.graph.branches());
            }
        }
        self.budget.free(pending);
        Ok(())
    }

    /// Splits a large branch, and returns the two that are then large at its switches.
    fn split(&mut self, branch: u32) -> Result<[u32; 2], Stop> {
        let (e, graph) = (2 * branch, &mut self.graph);
        let switches @ [u, v] = [e, twin(e)].map(|half| graph.switch_of(half));
        let [[_, a, b], [_, c, d]] = switches.map(|switch| graph.switches[switch as usize]);
        let cusps = [a, c].map(|half| graph.region[half as usize]);
        graph.prepend(e, c);
        graph.prepend(e, d);
        (graph.cocycles[e as usize], graph.cocycles[twin(e) as usize]) = ([0; 2], [0; 2]);

        let mut weight = core::mem::take(&mut self.weights[branch as usize]);
        weight.set(self.budget, &self.weights[a as usize / 2])?;
        let is_right = weight.distance_to(self.budget, &self.weights[d as usize / 2])?.is_gt();
        self.budget.tick(1 + weight.len())?;
        self.weights[branch as usize] = weight;

        let (halves, losers) = match is_right {
            true => ([[a, e, d], [c, twin(e), b]], [b, d]),
            false => ([[d, a, e], [b, c, twin(e)]], [a, c]),
        };
        graph.set(u, halves[0]);
        graph.set(v, halves[1]);
        for (half, after) in [e, twin(e)].into_iter().zip([d, b]) {
            graph.region[half as usize] = graph.region[twin(after) as usize];
        }
        self.budget.extend(&mut self.folds, &losers.map(|loser| [branch, loser / 2]))?;
        self.budget.push(&mut self.splits, Split { switches, is_right, cusps })?;
        Ok(halves.map(|halves| halves[0] / 2))
    }

    /// Keeps only the connected part with the heaviest branch. Returns whether there were others.
    pub fn keep_one_component(&mut self) -> Result<bool, Halt> {
        let weight = |branch: &u32| &self.weights[*branch as usize];
        let heaviest = self.graph.branches().max_by(|a, b| compare(weight(a), weight(b)));
        let mut parts = Partition::new(self.budget, self.weights.len())?;
        for switch in self.graph.live_switches() {
            let [large, left, right] = self.graph.switches[switch as usize].map(|half| half / 2);
            parts.join(large, left);
            parts.join(large, right);
        }
        let (kept, before) =
            (parts.find(heaviest.ok_or(Halt::Imprecise)?), self.graph.branches().count());
        self.remove(|_, branch| parts.find(branch) != kept)?;
        parts.free(self.budget);
        Ok(self.graph.branches().count() < before)
    }
}
