//! Straightens long strips quickly, by widening them.
//!
//! A round of [sliding](super::slide) moves a curve only across the vertices that it touches, and on a
//! fine mesh those are few: a strip of n sides needs some n^(4/3) rounds. A **widened round** moves
//! every vertex of the unfolded strip away from the curve, pulls the curve taut in that wider strip,
//! and takes it across all the vertices that it has passed. That is a whole row of triangles at a time.
//!
//! ```text
//!    ○     ○     ○     ○        the vertices of the wider strip
//!    ┊  ___┊_____┊___  ┊
//!    ●‾‾   ●     ●   ‾‾●        The curve has passed the middle two.
//! ```
//!
//! Unlike a plain round, a widened one may add crossings, so its outcome has to be counted.

use alloc::vec::Vec;

use super::{
    Strip, Triangles,
    funnel::{Bend, Funnel, length},
    slide::Slider,
    strip::{LEFT, RIGHT},
    taut::Taut,
    unfold::Portal,
};
use crate::base::{
    budget::Budget,
    cyclic::{exponent, rotate_to_least},
    error::Stop,
};
use crate::geometry::vector::{extent, minus, plus, unit, wedge};
use crate::map::Vertex;

/// A strip is widened if it has more than `LEAST_SIDES` sides and still moves after `FIRST_ROUNDS`
/// plain rounds.
const FIRST_ROUNDS: usize = 48;
const LEAST_SIDES: usize = 192;
/// How far a vertex is moved away from the curve, as a multiple of the length of its side. Each
/// value is used until [`PATIENCE`] widened rounds in a row fail to shorten the curve.
const REACHES: [f64; 2] = [2.0, 0.7];
const PATIENCE: usize = 4;

/// Scratch memory for taking strips to those of geodesics.
#[derive(Default)]
pub(crate) struct Straightener {
    pub(super) slider: Slider,
    wide: WideStrip,
    /// The sides from before the first widened round.
    saved: Vec<u32>,
}

/// An unfolded strip that has been widened, and the taut curve in it.
#[derive(Default)]
struct WideStrip {
    funnel: Funnel,
    portals: Vec<Portal>,
    bends: Vec<Bend>,
}

impl Straightener {
    /// Takes a trimmed strip to that of a geodesic, as [`Slider::slide`] does, but with no promise about
    /// its crossings.
    pub fn straighten(
        &mut self,
        budget: &Budget,
        triangles: &Triangles,
        is_pin: impl Fn(Vertex) -> bool,
        strip: &mut Strip,
    ) -> Result<(), Stop> {
        let rounds = if strip.sides.len() > LEAST_SIDES { FIRST_ROUNDS } else { usize::MAX };
        if self.slider.slide(budget, triangles, &is_pin, strip, rounds)? < rounds {
            return Ok(());
        }
        // Copies, reversals and powers of one strip must end on the same geodesic.
        let laps = if strip.ends.is_some() { 1 } else { exponent(&strip.sides).max(1) };
        strip.sides.truncate(strip.sides.len() / laps);
        let is_reversed = make_least(budget, strip, &mut self.saved)?;

        let (before, ends) = (self.slider.taut.length() / laps as f64, strip.ends);
        for reach in REACHES {
            self.widened_rounds(budget, triangles, &is_pin, strip, reach)?;
        }
        self.slider.slide(budget, triangles, &is_pin, strip, usize::MAX)?;
        if self.slider.taut.length() > before {
            core::mem::swap(&mut strip.sides, &mut self.saved);
            strip.ends = ends;
            self.slider.slide(budget, triangles, &is_pin, strip, usize::MAX)?;
        }

        if is_reversed {
            strip.reverse();
        }
        let lap = strip.sides.len();
        budget.reserve(&mut strip.sides, lap.saturating_mul(laps - 1))?;
        (1..laps).for_each(|_| strip.sides.extend_from_within(..lap));
        Ok(())
    }

    /// Takes one plain round, and returns whether the strip has moved.
    pub fn round(
        &mut self,
        budget: &Budget,
        triangles: &Triangles,
        is_pin: impl Fn(Vertex) -> bool,
        strip: &mut Strip,
    ) -> Result<bool, Stop> {
        Ok(self.slider.slide(budget, triangles, is_pin, strip, 1)? == 1)
    }

    /// Takes widened rounds that move the vertices by `reach`, as long as they shorten the curve.
    fn widened_rounds(
        &mut self,
        budget: &Budget,
        triangles: &Triangles,
        is_pin: &impl Fn(Vertex) -> bool,
        strip: &mut Strip,
        reach: f64,
    ) -> Result<(), Stop> {
        let (mut least, mut idle) = (f64::INFINITY, 0);
        while idle < PATIENCE && strip.sides.len() > LEAST_SIDES {
            self.slider.taut.pull(budget, triangles, &strip.sides, strip.ends, None)?;
            if self.slider.taut.shrunk().is_some() {
                break;
            }
            self.wide.widen(budget, &self.slider.taut, reach, |index, hand| {
                let vertex = triangles.end(strip.sides[index], hand);
                triangles.is_inner(vertex)
                    && !is_pin(vertex)
                    && triangles.clusters.root(vertex).is_none()
            })?;
            budget.fill(&mut self.slider.moves, strip.sides.len(), [false; 2])?;
            self.wide.mark_passed(&self.slider.taut, &mut self.slider.moves);
            let length = length(&self.wide.bends);
            (least, idle) = if length < least { (length, 0) } else { (least, idle + 1) };
            if strip.ends.is_none() {
                // The anchor stays behind, so the next round starts far from it.
                let by = strip.sides.len() / 8 * 3;
                strip.sides.rotate_left(by);
                self.slider.moves.rotate_left(by);
            }
            self.slider.make_moves(budget, triangles, strip)?;
        }
        Ok(())
    }
}

impl WideStrip {
    /// Moves each vertex that `gives_way`, given a side and a hand, back from a taut curve, and
    /// pulls that taut again between the same ends.
    fn widen(
        &mut self,
        budget: &Budget,
        taut: &Taut,
        reach: f64,
        gives_way: impl Fn(usize, usize) -> bool,
    ) -> Result<(), Stop> {
        let (portals, wide) = (&taut.portals, &mut self.portals);
        let end = portals[portals.len() - 1][taut.hand];
        budget.reset(wide, portals.len())?;
        wide.push(portals[0]);
        for pair in taut.bends.windows(2) {
            let [x, y] = unit(minus(pair[1].point, pair[0].point));
            for portal in wide.len()..=pair[1].last {
                let back = reach * extent(minus(portals[portal][RIGHT], portals[portal][LEFT]));
                wide.push([(LEFT, back), (RIGHT, -back)].map(|(hand, back)| {
                    let point = portals[portal][hand];
                    match taut.index(portal) {
                        _ if point == portals[portal - 1][hand] => wide[portal - 1][hand],
                        Some(index) if point != end && gives_way(index, hand) => {
                            plus(point, [-y * back, x * back])
                        }
                        _ => point,
                    }
                }));
            }
        }
        self.funnel.run(budget, wide, taut.hand, &mut self.bends)
    }

    /// Marks each vertex that was moved back and has been passed, at the first of its sides.
    fn mark_passed(&self, taut: &Taut, moves: &mut [[bool; 2]]) {
        let (portals, mut done) = (&taut.portals, 0);
        for pair in self.bends.windows(2) {
            let (from, along) = (pair[0].point, minus(pair[1].point, pair[0].point));
            for portal in done + 1..=pair[1].last {
                for (hand, sign) in [(LEFT, 1.0), (RIGHT, -1.0)] {
                    let point = portals[portal][hand];
                    if point != portals[portal - 1][hand]
                        && point != self.portals[portal][hand]
                        && let Some(index) = taut.index(portal)
                    {
                        moves[index][hand] = sign * wedge(along, minus(point, from)) < 0.0;
                    }
                }
            }
            done = done.max(pair[1].last);
        }
    }
}

/// Gives a strip the least of its directions and, if it is closed, of its rotations. Sets `copy` to
/// its sides, and returns whether it was reversed.
fn make_least(budget: &Budget, strip: &mut Strip, copy: &mut Vec<u32>) -> Result<bool, Stop> {
    let reverse = |strip: &mut Strip, copy: &mut Vec<u32>| {
        strip.reverse();
        if strip.ends.is_none() {
            rotate_to_least(&mut strip.sides);
        }
        let is_less = strip.sides < *copy;
        copy.clear();
        budget.extend(copy, &strip.sides).map(|()| is_less)
    };
    reverse(strip, copy)?;
    let is_reversed = !reverse(strip, copy)?;
    if is_reversed {
        reverse(strip, copy)?;
    }
    Ok(is_reversed)
}
