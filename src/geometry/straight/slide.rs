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
/// The shortfall for a cluster of coincident vertices. It is larger, since lifting the vertices of
/// flat triangles has changed their angles a little.
const CLUSTER_SHORTFALL: f64 = 2e-5;
/// After this many rounds in a row that do not shorten the curve, only rounding still moves it.
const MAX_IDLE_ROUNDS: usize = 8;

/// Scratch memory for sliding.
#[derive(Default)]
pub(super) struct Slider {
    pub(super) taut: Taut,
    /// For each side of the strip and each hand, whether the curve moves across that vertex.
    pub(super) moves: Vec<[bool; 2]>,
    /// For each side and hand where the curve touches a cluster, by how much it bends round it.
    bends: Vec<[Option<f64>; 2]>,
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
        if rounds > 0 {
            strip.avoid_contracted(budget, triangles, &is_pin, &mut self.before)?;
        }
        for round in 0..rounds {
            if strip.sides.is_empty() {
                return Ok(round);
            }
            self.taut.pull(budget, triangles, &strip.sides, strip.ends, None)?;
            budget.fill(&mut self.moves, strip.sides.len(), [false; 2])?;
            let clusters = &triangles.clusters;
            let touches = if clusters.is_empty() { 0 } else { strip.sides.len() };
            budget.fill(&mut self.bends, touches, [None; 2])?;
            let (mut moved, mut touches_cluster) = (false, false);
            let mut consider = |index: usize, hand: usize, angle: f64| {
                let vertex = triangles.end(strip.sides[index], hand);
                if clusters.root(vertex).is_some() {
                    *self.bends[index][hand].get_or_insert(0.0) += angle - PI;
                    touches_cluster = true;
                } else if triangles.angles[vertex.index()] - angle < PI - SHORTFALL
                    && !is_pin(vertex)
                {
                    (self.moves[index][hand], moved) = (true, true);
                }
            };
            match self.taut.shrunk() {
                Some(hand) => consider(0, hand, f64::MAX),
                None => self.taut.for_each_touch(consider),
            }
            for hand in [LEFT, RIGHT].into_iter().filter(|_| touches_cluster) {
                moved |= self.consider_clusters(budget, triangles, &is_pin, strip, hand)?;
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

    /// Marks the moves across the clusters on one hand, and returns whether there are any. A curve
    /// may touch several vertices as it passes one cluster, and its bends there add up.
    fn consider_clusters(
        &mut self,
        budget: &Budget,
        triangles: &Triangles,
        is_pin: impl Fn(Vertex) -> bool,
        strip: &Strip,
        hand: usize,
    ) -> Result<bool, Stop> {
        let (sides, count) = (&strip.sides, strip.sides.len());
        let root = |at: usize| triangles.clusters.root(triangles.end(sides[at % count], hand));
        // A closed strip may start in the middle of a pass.
        let is_new = |at: &usize| strip.ends.is_some() || root(*at) != root(at + count - 1);
        let start = (0..count).find(is_new).unwrap_or(0);
        let (mut bend, mut moved) = (None, false);
        for at in start..start + count {
            if let Some(more) = self.bends[at % count][hand] {
                *bend.get_or_insert(0.0) += more;
            }
            if (at + 1 == start + count || root(at + 1) != root(at))
                && let Some((root, bend)) = root(at).zip(bend.take())
                && triangles.clusters.angle(root) - (PI + bend) < PI - CLUSTER_SHORTFALL
            {
                let corner = if hand == LEFT { sides[at % count] } else { twin(sides[at % count]) };
                let is_passable = triangles.is_passable(budget, [corner; 2], &is_pin)?;
                self.moves[at % count][hand] = is_passable;
                moved |= is_passable;
            }
        }
        Ok(moved)
    }

    /// Moves the strip across the vertices that are marked in `moves`. Each move inserts a full
    /// circle round the vertex, in the direction opposite to the strip. The sides that both cross
    /// cancel, and what remains passes the vertex on its other side.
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
                strip.circle_cluster(budget, triangles, [triangles.next(twin(side)); 2], false)?;
            }
            if moves[RIGHT] {
                strip.circle_cluster(budget, triangles, [twin(side); 2], true)?;
            }
            strip.cross(budget, side)?;
        }
        strip.trim(triangles);
        Ok(())
    }
}
