//! A depth-first search of closed walks without spurs, which counts their linked pairs on the way.
//!
//! A **pass** is the way of a walk through a vertex: pass j leads from step j − 1 to step j.
//! Picture each new pass drawn so that it crosses no strand that leaves the vertex by the same
//! edge. Two strands then cross only where they part, and only if they are linked. So the count
//! never falls as the walk grows, and a bound on it prunes the search.
//!
//! ```text
//!     between: the earlier passes with        ╲ │ ╱
//!     one end in this sector              ─────( )   ←  the step that is tried
//!                                               │ ↺
//!                                            arrival
//! ```
//!
//! The steps are tried counter-clockwise from the arrival. The set `between` holds the earlier
//! passes with exactly one end in the sector swept so far. The new pass crosses those of them that
//! have no end on its step. A pass with an end on that step runs beside the new strand instead. The
//! side on which it runs decides whether its continuation starts in `between` at the next vertex.
//!
//! Pass 0 is drawn last. The ray from step 0 is the least of all that leave by its half-edge (see
//! `orderly`), so its place there is known from the start: it comes first, counter-clockwise.

use alloc::vec::Vec;

use super::{
    graph::{Graph, Kind, Part},
    mask::Mask,
    orderly::{TiedRays, Turns},
    wanted::Stage,
};
use crate::base::{NONE, budget::Budget, error::Stop};
use crate::map::twin;

/// The bytes of padding after the data that a thread keeps writing, to prevent false sharing of
/// cache lines.
pub(super) const APART: usize = 128;

fn filled_apart<T: Clone>(budget: &Budget, len: usize, value: T) -> Result<Vec<T>, Stop> {
    let mut vector = budget.filled(len + APART.div_ceil(size_of::<T>()), value)?;
    vector.truncate(len);
    Ok(vector)
}

/// What is known of a walk, and how far the search of its next steps has come.
#[derive(Clone, Copy)]
struct Frame<const N: usize> {
    /// The half-edge that was tried last, at first the way back; its turn; and the last turn to try.
    tried: u32,
    turn: u32,
    last_turn: u32,
    crossings: u32,
    between: Mask<N>,
    tied: TiedRays<N>,
    /// How many of the last steps run along one face on their left, and on their right.
    runs: [u32; 2],
}

impl<const N: usize> Frame<N> {
    const EMPTY: Self = Self {
        tried: 0,
        turn: 0,
        last_turn: 0,
        crossings: 0,
        between: Mask::EMPTY,
        tied: TiedRays::NONE,
        runs: [0; 2],
    };
}

/// Which walks a search goes through.
#[derive(Clone, Copy)]
pub(super) struct Scope {
    pub stage: Stage,
    /// Whether it is for the closed components, or for the others.
    pub closed: bool,
    /// The walks of `split` steps are **prefixes**. They are numbered as they come, and divided
    /// among `shares` searches, of which this is number `share`.
    pub split: usize,
    pub shares: u32,
    pub share: u32,
}

/// What the search stops at.
#[derive(Clone, Copy)]
pub(super) enum Found {
    /// A closed walk, and how many symmetries take it to itself or its reverse.
    Walk { crossings: u32, ties: u32 },
    /// The first steps of walks on a component of [`Kind::SomeHoles`]. If they are no shortest
    /// path, the caller tells the search to go back.
    Path { steps: usize },
}

/// Where a search stands.
pub(super) struct Position {
    pub walk: Vec<u32>,
    pub part: Part,
    /// How many prefixes have come.
    pub prefix: u64,
    pub is_done: bool,
    scope: Scope,
    depth: usize,
    next_start: u32,
    turns: Vec<Turns>,
    /// The steps from each vertex back to the start, for the vertices in `near`.
    distance: Vec<u32>,
    near: Vec<u32>,
}

/// A search of walks of up to 64·N steps.
pub(super) struct Search<const N: usize> {
    pub at: Position,
    /// Frame n is that of the first n steps.
    frames: Vec<Frame<N>>,
    /// For each half-edge, the passes that come in by its twin, and those that leave by it.
    ends: Vec<[Mask<N>; 2]>,
}

impl<const N: usize> Search<N> {
    /// An idle search, with the memory for any scope whose walks are no longer than those of
    /// `scope`.
    pub fn new(budget: &Budget, graph: &Graph<'_>, scope: Scope) -> Result<Self, Stop> {
        let (length, vertices) = (scope.stage.length, graph.map.leaving.len());
        let at = Position {
            walk: filled_apart(budget, length, 0)?,
            part: Part { kind: Kind::SimplyConnected, all_simple: false, symmetries: 1 },
            prefix: 0,
            is_done: true,
            scope,
            depth: 0,
            next_start: 0,
            turns: filled_apart(budget, length, [0; 2])?,
            distance: budget.filled(vertices, NONE)?,
            near: budget.with_capacity(vertices)?,
        };
        let frames = filled_apart(budget, length + 1, Frame::EMPTY)?;
        Ok(Self { at, frames, ends: filled_apart(budget, graph.links.len(), [Mask::EMPTY; 2])? })
    }

    pub fn restart(&mut self, scope: Scope) {
        while self.at.depth > 0 {
            self.go_back();
        }
        let at = &mut self.at;
        (at.scope, at.prefix, at.next_start, at.is_done) = (scope, 0, 0, false);
    }

    /// Searches on and returns what it finds next, or `None` if the search ends or `fuel`, the work
    /// that it may do, runs out first. It can be called again after an error.
    #[inline(always)]
    pub fn next(
        &mut self,
        budget: &Budget,
        graph: &Graph<'_>,
        fuel: &mut isize,
    ) -> Result<Option<Found>, Stop> {
        while *fuel > 0 && !self.at.is_done {
            *fuel -= N.isqrt() as isize;
            let depth = self.at.depth;
            if depth == 0 {
                self.start(budget, graph, fuel)?;
            } else if depth == self.at.scope.stage.length {
                let found = self.close(graph, fuel);
                self.go_back();
                if found.is_some() {
                    return Ok(found);
                }
            } else if self.frames[depth].turn < self.frames[depth].last_turn {
                self.try_next_step(graph);
                if self.at.part.kind == Kind::SomeHoles && self.at.depth > depth {
                    return Ok(Some(Found::Path { steps: depth + 1 }));
                }
            } else {
                self.go_back();
            }
        }
        Ok(None)
    }

    /// Takes the next half-edge as step 0, if a least ray can start with it.
    fn start(&mut self, budget: &Budget, graph: &Graph<'_>, fuel: &mut isize) -> Result<(), Stop> {
        let (start, at) = (self.at.next_start, &mut self.at);
        let Some(link) = graph.links.get(start as usize) else {
            at.is_done = true;
            return Ok(());
        };
        at.part = graph.part(start);
        let is_wanted = at.part.kind != Kind::SimplyConnected
            && (at.part.kind == Kind::NoHoles) == at.scope.closed;
        if is_wanted && link.least_rank == start {
            at.walk[0] = start;
            *fuel -= at.measure_distances(budget, graph)? as isize;
            self.step(graph, start, 0, Mask::EMPTY);
        }
        self.at.next_start += 1;
        Ok(())
    }

    #[inline(always)]
    fn try_next_step(&mut self, graph: &Graph<'_>) {
        let (frame, at) = (&mut self.frames[self.at.depth], &mut self.at);
        let link = graph.link(frame.tried);
        (frame.tried, frame.turn) = (link.after, frame.turn + 1);
        let (step, between) = (frame.tried, frame.between);
        let [coming, leaving] = self.ends[step as usize];
        frame.between = between ^ coming ^ leaving;
        let crossings = frame.crossings + (between & !(coming | leaving)).len();
        if frame.turn >= frame.tied.least_turns[0] && crossings <= at.max_crossings() {
            at.turns[at.depth] = [frame.turn, link.degree - frame.turn];
            // A strand beside the step keeps to the side where its other end is. Seen from the far
            // end of the edge, one that came before the step counter-clockwise comes after it.
            let mut beside = (between & leaving).up() | (between & coming).down();
            beside.toggle(1, step == at.walk[0]);
            self.step(graph, step, crossings, beside);
        }
    }

    /// Appends a step, unless no walk of this search starts so.
    #[inline(always)]
    fn step(&mut self, graph: &Graph<'_>, step: u32, crossings: u32, between: Mask<N>) {
        let (place, at) = (self.at.depth, &mut self.at);
        let (frame, start, left) =
            (&self.frames[place], at.walk[0], at.scope.stage.length - place - 1);
        if graph.link(step).least_rank < start
            || at.distance[graph.map.head(step).index()] as usize > left
        {
            return;
        }
        let mut runs = [0; 2];
        if at.part.kind != Kind::AllHoles {
            for (side, along) in [step, twin(step)].into_iter().enumerate() {
                runs[side] = 1 + if at.turns[place][1 - side] == 1 { frame.runs[side] } else { 0 };
                if runs[side] > graph.link(along).longest_run {
                    return;
                }
            }
        }
        let turns = &at.turns[..=place];
        let Some(mut tied) = frame.tied.after(graph, start, step, turns) else { return };
        if left > 0 {
            tied.narrow(turns);
        }
        if place + 1 == at.scope.split {
            at.prefix += 1;
            if !at.scope.takes(at.prefix) {
                return;
            }
        }
        let last_turn = graph.link(twin(step)).degree - tied.least_turns[1];
        self.frames[place + 1] =
            Frame { tried: twin(step), turn: 0, last_turn, crossings, between, tied, runs };
        (at.walk[place], at.depth) = (step, place + 1);
        self.toggle_pass(place);
    }

    /// Takes back the last step, and with it all the walks that start so.
    #[inline(always)]
    pub fn go_back(&mut self) {
        self.at.depth -= 1;
        self.toggle_pass(self.at.depth);
    }

    #[inline(always)]
    fn toggle_pass(&mut self, pass: usize) {
        if pass > 0 {
            self.ends[twin(self.at.walk[pass - 1]) as usize][0].toggle(pass, true);
            self.ends[self.at.walk[pass] as usize][1].toggle(pass, true);
        }
    }

    /// Draws pass 0, for a walk that is back at its first vertex.
    #[inline(always)]
    fn close(&mut self, graph: &Graph<'_>, fuel: &mut isize) -> Option<Found> {
        let (length, at) = (self.at.depth, &mut self.at);
        let (frame, start) = (&self.frames[length], at.walk[0]);
        if frame.tried == start {
            return None;
        }
        let (mut between, mut passed, mut turn) = (frame.between, graph.link(frame.tried).after, 1);
        while passed != start {
            let [coming, leaving] = self.ends[passed as usize];
            (between, passed, turn) =
                (between ^ coming ^ leaving, graph.link(passed).after, turn + 1);
        }
        *fuel -= turn as isize / 4;
        let crossings = frame.crossings + between.len();
        if crossings > at.max_crossings() {
            return None;
        }
        at.turns[0] = [turn, graph.link(start).degree - turn];
        let ties = frame.tied.ties(graph, &at.walk[..length], &at.turns[..length])?;
        Some(Found::Walk { crossings, ties })
    }
}

impl Scope {
    /// Whether a prefix belongs to this share, by Fibonacci hashing of its number. That divides the
    /// prefixes evenly, and follows no pattern of the search tree.
    #[inline(always)]
    fn takes(self, prefix: u64) -> bool {
        let fraction = prefix.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 32;
        (fraction * u64::from(self.shares)) >> 32 == u64::from(self.share)
    }
}

impl Position {
    #[inline(always)]
    fn max_crossings(&self) -> u32 {
        if self.part.all_simple { 0 } else { self.scope.stage.max_crossings }
    }

    /// Finds the vertices that a closed walk from step 0 can reach. Returns the work that it took.
    fn measure_distances(&mut self, budget: &Budget, graph: &Graph<'_>) -> Result<usize, Stop> {
        let (map, start) = (graph.map, self.walk[0]);
        self.near.drain(..).for_each(|vertex| self.distance[vertex as usize] = NONE);
        self.near.push(map.tail(start).0);
        self.distance[map.tail(start).index()] = 0;
        let (mut done, mut work) = (0, 0);
        while let Some(&vertex) = self.near.get(done)
            && let further = self.distance[vertex as usize] + 1
            && further as usize <= self.scope.stage.length / 2
            && self.near.len() < map.leaving.len()
        {
            for half_edge in map.fan(map.leaving[vertex as usize]) {
                let distance = &mut self.distance[map.head(half_edge).index()];
                if *distance == NONE && graph.link(half_edge).least_rank >= start {
                    *distance = further;
                    self.near.push(map.head(half_edge).0);
                }
                work += 1;
                budget.tick(1)?;
            }
            done += 1;
        }
        Ok(work)
    }
}
