//! An ideal triangulation of a surface with holes, and the way of walks to its dual and back.
//!
//! The [`Cut`] leaves one vertex with loops, in which every face is a hole. Splitting that vertex
//! into a tree, until all degrees are three, gives the dual of a triangulation. The loops are its
//! first edges, and the edges of the tree follow in the order in which they are made.

use alloc::vec::Vec;
use core::{cmp::Reverse, ops::Range};

use super::triangles::next_of_dual;
use crate::base::{NONE, budget::Budget, error::Stop, lists::Lists};
use crate::map::{Map, orbit, twin};
use crate::model::{Cut, tree_path};
use crate::twist::Standard;

/// How the walks of a connected surface with holes become those of a triangulation's dual.
#[derive(Debug)]
pub(crate) enum Chart {
    /// The surface is that dual already.
    Dual,
    Split(Split),
}

#[derive(Debug)]
pub(crate) struct Split {
    /// The step of the dual for each side of the cut.
    step_of_side: Vec<u32>,
    /// The surface's own even half-edge for each loop.
    loops: Vec<u32>,
    /// The dual's corner for each corner of a hole.
    corners: Vec<u32>,
    /// The vertex of the tree that each step leaves. Each vertex is numbered before its parent.
    tail: Vec<u32>,
}

/// The triangles, as they are made.
struct Builder {
    next: Vec<u32>,
    tail: Vec<u32>,
    loops: u32,
    made: u32,
}

impl Builder {
    /// Makes a vertex of three steps that leave it in this order, clockwise.
    fn triangle(&mut self, steps: [u32; 3]) {
        for (before, after) in [(0, 1), (1, 2), (2, 0)] {
            self.next[twin(steps[after]) as usize] = twin(steps[before]);
            self.tail[steps[before] as usize] = self.made;
        }
        self.made += 1;
    }

    /// Moves two neighbouring steps to a new vertex, and returns the step that leads there.
    fn join(&mut self, first: u32, second: u32) -> u32 {
        let down = 2 * (self.loops + self.made);
        self.triangle([first, second, twin(down)]);
        down
    }

    /// Joins the steps of a `range` in pairs, as long as more than three are left.
    fn pair(&mut self, steps: &mut Vec<u32>, range: Range<usize>) {
        let pairs = (range.len() / 2).min(steps.len() - 3);
        for pair in 0..pairs {
            let first = range.start + 2 * pair;
            steps[range.start + pair] = self.join(steps[first], steps[first + 1]);
        }
        steps.drain(range.start + pairs..range.start + 2 * pairs);
    }
}

impl Chart {
    /// The chart and the `next` of its triangulation. The surface is no disc or annulus. If it is
    /// `standard`, the cut must have erased the loop round its last hole, and nothing else.
    pub fn new(
        budget: &Budget,
        map: &Map,
        cut: &Cut,
        standard: Option<Standard>,
    ) -> Result<(Self, Vec<u32>), Stop> {
        if cut.components[0].faces == 0
            && let Some(next) = next_of_dual(budget, map)?
        {
            return Ok((Self::Dual, next));
        }
        let mut loops = budget.with_capacity(cut.rim.len() / 2)?;
        loops.extend(cut.rim.iter().filter(|&half_edge| half_edge % 2 == 0));
        budget.sort(&mut loops)?;
        let mut step_of_side = Vec::new();
        budget.extend_mapped(&mut step_of_side, &cut.rim, |half_edge| {
            2 * loops.partition_point(|&even| even < half_edge & !1) as u32 + half_edge % 2
        })?;
        let mut steps = budget.with_capacity(cut.rim.len())?;
        let clockwise = orbit(cut.corner(loops[0]), |side| cut.next_side(cut.twin_side(side)));
        for side in clockwise {
            steps.push(step_of_side[side as usize]);
            budget.tick(1)?;
        }

        let half_edges = 6 * (loops.len() - 1);
        let (next, tail) = (budget.filled(half_edges, 0)?, budget.filled(half_edges, 0)?);
        let mut builder = Builder { next, tail, loops: loops.len() as u32, made: 0 };
        if let Some(standard) = standard {
            debug_assert!((0..).step_by(2).zip(&loops).all(|(even, &kept)| even == kept));
            // An edge from each hole to the next, then one round each handle: named curves stay short.
            let (handles, all) = (4 * standard.genus as usize, steps.len());
            builder.pair(&mut steps, (handles + 1).min(all)..all);
            builder.pair(&mut steps, 0..handles);
            builder.pair(&mut steps, 0..handles / 2);
            let rest = steps.len() - 2;
            steps[0] = steps[1..rest].iter().fold(steps[0], |fan, &step| builder.join(fan, step));
            steps.drain(1..rest);
        }
        while let all @ 4.. = steps.len() {
            builder.pair(&mut steps, 0..all);
        }
        builder.triangle([steps[0], steps[1], steps[2]]);
        budget.tick(half_edges)?;
        let corners = corners(budget, map, cut, &step_of_side)?;
        Ok((Self::Split(Split { step_of_side, loops, corners, tail: builder.tail }), builder.next))
    }

    /// Appends to `walks` the dual's walk, without spurs, for a valid closed walk.
    pub fn push_curve(
        &self,
        budget: &Budget,
        cut: &Cut,
        walk: &[u32],
        descent: &mut Vec<u32>,
        walks: &mut Lists<u32>,
    ) -> Result<(), Stop> {
        self.push(budget, cut, [0; 2], walk, descent, walks)?;
        walks.close_loop(budget, twin)
    }

    /// The same for the steps of a valid arc between two corners. Returns the dual's corners.
    pub fn push_arc(
        &self,
        budget: &Budget,
        cut: &Cut,
        corners: [u32; 2],
        steps: &[u32],
        descent: &mut Vec<u32>,
        walks: &mut Lists<u32>,
    ) -> Result<[u32; 2], Stop> {
        let corners = match self {
            Self::Dual => corners,
            Self::Split(split) => corners.map(|corner| split.corners[corner as usize]),
        };
        self.push(budget, cut, corners, steps, descent, walks)?;
        walks.close(budget)?;
        Ok(corners)
    }

    /// Writes a path that runs between the tails of the dual's steps `ends`.
    fn push(
        &self,
        budget: &Budget,
        cut: &Cut,
        ends: [u32; 2],
        path: &[u32],
        descent: &mut Vec<u32>,
        walks: &mut Lists<u32>,
    ) -> Result<(), Stop> {
        let Self::Split(split) = self else {
            return path.iter().try_for_each(|&step| {
                budget.tick(1)?;
                walks.step(budget, step, twin(step))
            });
        };
        let tail = |step: u32| Reverse(split.tail[step as usize]);
        let climb = |Reverse(vertex): Reverse<u32>| {
            let up = 2 * (split.loops.len() as u32 + vertex) + 1;
            (up, tail(twin(up)))
        };
        let mut at = tail(ends[0]);
        for &half_edge in path {
            let [from, to] = cut.stretch(half_edge);
            for taken in 0..from.abs_diff(to) {
                let side = if from < to { from + taken } else { from - 1 - taken };
                let step = split.step_of_side[side as usize] ^ u32::from(to < from);
                tree_path(budget, [at, tail(step)], climb, descent, walks)?;
                walks.step(budget, step, twin(step))?;
                at = tail(twin(step));
            }
            budget.tick(1)?;
        }
        tree_path(budget, [at, tail(ends[1])], climb, descent, walks)
    }

    /// The surface's own walks for closed walks of the dual.
    pub fn pull(
        &self,
        budget: &Budget,
        map: &Map,
        cut: &Cut,
        walks: Lists<u32>,
    ) -> Result<Lists<u32>, Stop> {
        let Self::Split(split) = self else { return Ok(walks) };
        let (mut pulled, mut off_tree, mut descent) = (Lists::default(), Vec::new(), Vec::new());
        for walk in walks.iter() {
            budget.reset(&mut off_tree, walk.len())?;
            let own = |&step: &u32| Some(split.loops.get(step as usize / 2)? + step % 2);
            off_tree.extend(walk.iter().filter_map(own));
            cut.close_in_tree(budget, map, &off_tree, &mut descent, &mut pulled)?;
            budget.tick(walk.len())?;
        }
        Ok(pulled)
    }
}

/// For each corner of each hole, the step of the side that leaves the same corner of the cut.
fn corners(budget: &Budget, map: &Map, cut: &Cut, step_of_side: &[u32]) -> Result<Vec<u32>, Stop> {
    let mut corners = budget.filled(map.next.len(), NONE)?;
    let mut rims = cut.rim_starts.windows(2);
    let mut holes = budget.with_capacity(map.holes.len())?;
    for &hole in &map.holes {
        if corners[hole as usize] == NONE {
            map.face(hole).for_each(|side| corners[side as usize] = 0);
            holes.push(hole);
        }
    }
    // The rims come in the order of the half-edges that name their holes, and start there.
    budget.sort(&mut holes)?;
    for (hole, rim) in holes.into_iter().zip(&mut rims) {
        let mut side = rim[0];
        for half_edge in map.face(hole) {
            corners[half_edge as usize] =
                step_of_side[if side == rim[1] { rim[0] } else { side } as usize];
            if let [from, to] = cut.stretch(half_edge)
                && from != to
            {
                debug_assert_eq!(from, side);
                side = to;
            }
            budget.tick(1)?;
        }
        debug_assert_eq!(side, rim[1]);
    }
    Ok(corners)
}
