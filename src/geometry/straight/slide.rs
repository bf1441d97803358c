//! Slides strips over vertices until their taut curves are geodesics.
//!
//! In each **round** a curve is pulled taut, and moves across every vertex that it touches where the
//! angle on the far side is less than a straight one. This is the method of Xin and Wang,
//! *Efficiently Determining a Locally Exact Shortest Path on Polyhedral Surfaces* (2007).
//!
//! A round never adds a crossing. Taut curves can be parted so that they cross as seldom as their
//! strips allow, and a round changes them only near vertices. There each pass is left going round by
//! less than a straight angle, or else with no less than that on its far side. So no two passes
//! cover the whole way round between them, and two cross only if their ends interleave. Since no
//! curve looks at another, each can be taken through all its rounds alone.

use alloc::vec::Vec;
use core::{f64::consts::PI, mem};

use super::{
    Strip, Triangles,
    strip::{LEFT, RIGHT},
    taut::Taut,
};
use crate::base::{budget::Budget, error::Stop};
use crate::map::{Vertex, twin};

/// A curve moves only if the angle on the far side falls short of a straight one by this much.
const SHORTFALL: f64 = 1e-7;
/// So many rounds in a row that gain no length mean that only rounding still moves the curve.
const MAX_IDLE_ROUNDS: usize = 8;

/// Scratch memory for sliding.
#[derive(Default)]
pub(super) struct Slider {
    pub(super) taut: Taut,
    /// For each side of the strip and each hand, whether the curve moves across that vertex.
    pub(super) moves: Vec<[bool; 2]>,
    before: Vec<u32>,
}

impl Slider {
    /// Slides a trimmed strip for at most `rounds`, and returns how many it took. It passes over no
    /// border, and over no vertex that `is_pin`. A strip that does not move keeps its first side.
    pub fn slide(
        &mut self,
        budget: &Budget,
        triangles: &Triangles,
        is_pin: impl Fn(Vertex) -> bool,
        strip: &mut Strip,
        rounds: usize,
    ) -> Result<usize, Stop> {
        let (mut least, mut idle) = (f64::INFINITY, 0);
        for round in 0..rounds {
            if strip.sides.is_empty() {
                return Ok(round);
            }
            self.taut.pull(budget, triangles, &strip.sides, strip.ends, None)?;
            budget.fill(&mut self.moves, strip.sides.len(), [false; 2])?;
            let mut moved = false;
            let mut consider = |index: usize, hand: usize, angle: f64| {
                let vertex = triangles.tail(strip.sides[index] ^ hand as u32);
                if triangles.angles[vertex.index()] - angle < PI - SHORTFALL && !is_pin(vertex) {
                    (self.moves[index][hand], moved) = (true, true);
                }
            };
            match self.taut.shrunk() {
                Some(hand) => consider(0, hand, f64::MAX),
                None => self.taut.for_each_touch(consider),
            }
            let length = self.taut.length();
            (least, idle) = if length < least { (length, 0) } else { (least, idle + 1) };
            if !moved || idle > MAX_IDLE_ROUNDS && length > 0.0 {
                return Ok(round);
            }
            if let Some(anchor) = self.taut.anchor(|index, hand| !self.moves[index][hand]) {
                strip.sides.rotate_left(anchor);
                self.moves.rotate_left(anchor);
            }
            self.make_moves(budget, triangles, strip)?;
        }
        Ok(rounds)
    }

    /// A move adds a circle round the vertex, against the strip. Their common part cancels.
    pub(super) fn make_moves(
        &mut self,
        budget: &Budget,
        triangles: &Triangles,
        strip: &mut Strip,
    ) -> Result<(), Stop> {
        mem::swap(&mut self.before, &mut strip.sides);
        strip.sides.clear();
        for (&side, moves) in self.before.iter().zip(&self.moves) {
            if moves[LEFT] {
                strip.circle(budget, triangles, [triangles.next(twin(side)); 2], false)?;
            }
            if moves[RIGHT] {
                strip.circle(budget, triangles, [twin(side); 2], true)?;
            }
            strip.cross(budget, side)?;
        }
        strip.trim(triangles);
        Ok(())
    }
}
