//! Exact geodesics from one point of a mesh to another: the method of Chen and Han (1990), with the
//! filter of Xin and Wang, *Improving Chen and Han's Algorithm on the Discrete Geodesic Problem* (2009).
//!
//! ```text
//!               ● apex             A **window** is an interval of a side, which straight lines reach from
//!             ╱   ╲                one source when the triangles between are laid flat. It goes on through
//!     tail ●──┿━━━━┿──● head       the next triangle as one window or two, and tells the apex a length.
//!              ╲  ╱                A source is the start, or a vertex at which a geodesic can bend: one on
//!             source               a border, or a saddle, which has more than a full turn round it.
//! ```
//!
//! A window is dropped once a vertex of its triangle offers a shorter way to all of it. A window
//! also gives a distance to an apex that its lines miss, by way of its nearer end. That is the
//! length of a real path, so it does no harm, and nothing depends on whether a line hits a vertex
//! exactly.
//!
//! A class can hold many geodesics, so when several routes are wanted, each vertex of the universal cover
//! keeps a length of its own. All lengths here are scaled.

mod sources;

use alloc::vec::Vec;
use core::f64::consts::PI;

use super::lifts::Lifts;
use crate::base::{NONE, budget::Budget, error::Stop, table::Table};
use crate::geometry::{
    routes::search::{Queue, SHORTER, Trail, Trails, through},
    straight::{Strip, SurfacePoint, Triangles},
    vector::{dot, minus, norm, wedge},
};
use crate::map::twin;
use crate::tighten::{HOME, Tile};

/// A vertex counts as a saddle only if its angles exceed a full turn by more than this. A window
/// counts as empty unless it is wider than this fraction of its side.
const NEGLIGIBLE: f64 = 1e-11;
/// How far a window may go ahead of the queue, in lengths of its side.
const AHEAD: f64 = 1.0;

/// Positions are in the frame of the side: x runs from its tail to its head, and the triangle that the
/// window enters is above it.
#[derive(Clone, Copy)]
struct Window {
    side: u32,
    /// The sides that were crossed before this one.
    trail: Trail,
    /// The tiles of the side's tail and head.
    tiles: [Tile; 2],
    ends: [f64; 2],
    /// The x of the source, and how far it is below the side.
    source: [f64; 2],
    /// The length of the path to the source.
    start: f64,
}

#[derive(Clone, Copy)]
enum Event {
    Window(Window),
    /// The path to this vertex of the cover may be final.
    Vertex(u32),
}

/// The best path so far to a vertex of the cover, or to a copy of the goal.
#[derive(Clone, Copy)]
struct Path {
    /// The corner in whose triangle it arrives, and the sides that it crosses.
    corner: u32,
    trail: Trail,
    /// The direction that it comes from, in the frame of that corner's side.
    back: [f64; 2],
    is_final: bool,
}

const NO_PATH: Path = Path { corner: NONE, trail: NONE, back: [0.0; 2], is_final: false };

struct Search<'a> {
    budget: &'a Budget<'a>,
    triangles: &'a Triangles,
    lifts: Lifts<'a>,
    count: usize,
    goal: SurfacePoint,
    /// The goal in space, and the sides of the triangles that hold it unless it is a vertex.
    target: [f64; 3],
    goal_sides: [u32; 6],
    queue: Queue<Event>,
    trails: Trails,
    /// For several routes, the vertices of the cover that have been met, as a vertex and a tile. For
    /// one, all tiles are alike and a vertex is its own number. A goal that is no vertex comes last.
    nodes: Table,
    lengths: Vec<f64>,
    paths: Vec<Path>,
    /// For several routes and each vertex: how many of its copies have their final path; and once that
    /// is as many as routes are wanted, the length of the last.
    arrivals: Vec<(u32, f64)>,
}

/// The strips of the `count` shortest classes from one surface point to another in the same component.
#[inline(never)]
pub(super) fn search<'a>(
    budget: &'a Budget<'a>,
    lifts: Lifts<'a>,
    [start, goal]: [SurfacePoint; 2],
    (count, max_length): (usize, f64),
    strips: &mut Vec<Strip>,
) -> Result<(), Stop> {
    let triangles = lifts.triangles();
    let (vertices, is_one) = (triangles.points.len() + 1, count == 1);
    let holders = [goal.corner, twin(goal.corner)].map(|side| match side {
        _ if goal.is_vertex() || triangles.is_hole(side) => [NONE; 3],
        _ if side != goal.corner && goal.weights[1] != 0.0 => [NONE; 3],
        _ => triangles.round(side),
    });
    let mut search = Search {
        budget,
        triangles,
        lifts,
        count,
        goal,
        target: goal.scaled(triangles),
        goal_sides: core::array::from_fn(|at| holders[at / 3][at % 3]),
        queue: Queue::new(max_length),
        trails: Trails::default(),
        nodes: Table::default(),
        lengths: budget.filled(if is_one { vertices } else { 0 }, f64::INFINITY)?,
        paths: budget.filled(if is_one { vertices } else { 0 }, NO_PATH)?,
        arrivals: budget.filled(if is_one { 0 } else { vertices }, (0, f64::INFINITY))?,
    };
    search.nodes.reset(budget, 64)?;
    search.set_out(start)?;
    let wanted = strips.len() + count;
    while strips.len() < wanted
        && let Some((bound, event)) = search.queue.pop()
    {
        match event {
            Event::Window(window) => search.advance(window, bound)?,
            Event::Vertex(node) => {
                if let Some(path) = search.settle(node)? {
                    let end = goal.seen_from(triangles, path.corner).unwrap_or(goal);
                    let mut strip = Strip { sides: Vec::new(), ends: Some([start, end]) };
                    search.trails.write(budget, path.trail, &mut strip)?;
                    budget.push(strips, strip)?;
                }
            }
        }
        budget.tick(8)?;
    }
    Ok(())
}

impl Search<'_> {
    fn is_one(&self) -> bool {
        self.count == 1
    }

    /// The number that stands for the goal among the vertices.
    fn goal_vertex(&self) -> u32 {
        let own = self.triangles.tail(self.goal.corner).0;
        if self.goal.is_vertex() { own } else { self.triangles.points.len() as u32 }
    }

    /// The tile in which a side ends, if it starts in `tile`.
    #[inline]
    fn after(&mut self, tile: Tile, side: u32) -> Result<Tile, Stop> {
        if self.is_one() { Ok(HOME) } else { self.lifts.after(self.budget, tile, side) }
    }

    /// A length within which the tail of a side is reached: in this tile, or else by enough classes.
    #[inline]
    fn known(&self, side: u32, tile: Tile) -> f64 {
        let vertex = self.triangles.tail(side);
        if self.is_one() {
            return self.lengths[vertex.index()];
        }
        let own = self
            .nodes
            .find([vertex.0, tile])
            .map_or(f64::INFINITY, |node| self.lengths[node as usize]);
        own.min(self.arrivals[vertex.index()].1)
    }

    /// Records a path to a vertex of the cover, if it is the shortest so far. The vertex is queued
    /// if it is the goal, if geodesics can bend at it, or if several routes are wanted.
    #[inline]
    fn offer(&mut self, [vertex, tile]: [u32; 2], length: f64, path: Path) -> Result<(), Stop> {
        let mut node = vertex as usize;
        if !self.is_one() {
            if self.arrivals[node].1 < SHORTER * length {
                return Ok(());
            }
            node = self.nodes.number(self.budget, [vertex, tile])? as usize;
            if node == self.lengths.len() {
                self.budget.push(&mut self.lengths, f64::INFINITY)?;
                self.budget.push(&mut self.paths, NO_PATH)?;
            }
        }
        if length < self.lengths[node] && !self.paths[node].is_final {
            (self.lengths[node], self.paths[node]) = (length, path);
            if vertex == self.goal_vertex() {
                self.queue.push(self.budget, length, Event::Vertex(node as u32))?;
            } else if !self.is_one()
                || self.triangles.angles[vertex as usize] > 2.0 * PI + NEGLIGIBLE
            {
                let rest = norm(minus(self.triangles.scaled(path.corner), self.target));
                self.queue.push(self.budget, length + rest, Event::Vertex(node as u32))?;
            }
        }
        Ok(())
    }

    /// The corners of the triangle of `side` in its frame, from its tail on.
    fn laid_flat(&self, side: u32) -> [[f64; 2]; 3] {
        let (own, previous) = (&self.triangles.sides[side as usize], self.triangles.previous(side));
        let far = self.triangles.sides[previous as usize].length;
        [[0.0; 2], [own.length, 0.0], own.corner.map(|part| part * far)]
    }

    /// Where a surface point of the triangle of `side` is in that side's frame.
    fn position(&self, side: u32, point: SurfacePoint) -> [f64; 2] {
        let mut corners = self.laid_flat(side);
        corners.rotate_left(
            self.triangles.round(side).iter().position(|&at| at == point.corner).unwrap_or(0),
        );
        point.among(corners)
    }

    /// If the triangle of `side` holds the goal, tells it the `length` of a path to its position. `tile`
    /// is that of the side's tail.
    #[inline]
    fn offer_goal(
        &mut self,
        side: u32,
        tile: Tile,
        trail: Trail,
        length: impl Fn([f64; 2]) -> f64,
    ) -> Result<(), Stop> {
        if !self.goal_sides.contains(&side) {
            return Ok(());
        }
        let goal = self.goal.seen_from(self.triangles, side).unwrap_or(self.goal);
        let anchor = self.triangles.tail(self.goal.corner);
        let tile = if self.is_one() {
            HOME
        } else {
            self.lifts.within(self.budget, (side, tile), anchor)?
        };
        let (length, path) =
            (length(self.position(side, goal)), Path { corner: side, trail, ..NO_PATH });
        self.offer([self.goal_vertex(), tile], length, path)
    }

    /// Makes the path to a vertex of the cover final, and goes on from there. Returns it if it is a route.
    fn settle(&mut self, node: u32) -> Result<Option<Path>, Stop> {
        let (path, length) = (self.paths[node as usize], self.lengths[node as usize]);
        if core::mem::replace(&mut self.paths[node as usize].is_final, true) {
            return Ok(None);
        }
        let [vertex, tile] = if self.is_one() { [node, HOME] } else { self.nodes.pair(node) };
        if let Some((count, last)) = self.arrivals.get_mut(vertex as usize) {
            if *last < SHORTER * length {
                return Ok(None);
            }
            *count += 1;
            if *count as usize == self.count {
                *last = length;
            }
        }
        if self
            .triangles
            .angles
            .get(vertex as usize)
            .is_some_and(|&angle| angle > 2.0 * PI + NEGLIGIBLE)
        {
            self.radiate(path, tile, length, false)?;
        }
        Ok((vertex == self.goal_vertex()).then_some(path))
    }

    fn queue_window(&mut self, window: Window) -> Result<(), Stop> {
        if !self.is_useful(&window) {
            return Ok(());
        }
        self.queue.push(self.budget, self.bound(&window), Event::Window(window))
    }

    /// Whether a window has a triangle to enter, and is reached sooner by way of neither end of its side.
    /// It is enough to compare at the window's end that is further from each.
    #[inline]
    fn is_useful(&self, window: &Window) -> bool {
        let &Window { side, tiles, ends: [low, high], source: [x, depth], start, .. } = window;
        let length = self.triangles.sides[side as usize].length;
        high - low > NEGLIGIBLE * length
            && depth > 0.0
            && !self.triangles.is_hole(side)
            && self.known(side, tiles[0]) + high >= SHORTER * (start + norm([high - x, depth]))
            && self.known(twin(side), tiles[1]) + length - low
                >= SHORTER * (start + norm([low - x, depth]))
    }

    /// No route through a window is shorter than this: it goes on straight through space to the goal.
    #[inline]
    fn bound(&self, window: &Window) -> f64 {
        let [tail, head] = [window.side, twin(window.side)].map(|side| self.triangles.scaled(side));
        let (offset, length) =
            (minus(self.target, tail), self.triangles.sides[window.side as usize].length);
        let x = dot(offset, minus(head, tail)) / length;
        let goal = [x, libm::sqrt((dot(offset, offset) - x * x).max(0.0))];
        window.start + through(window.source, window.ends, goal)
    }

    /// Takes a window through its triangle, and on for as long as it stays one window and its bound
    /// stays within a side's length of the queue's. Going ahead so little costs less than queuing it.
    fn advance(&mut self, mut window: Window, front: f64) -> Result<(), Stop> {
        if !self.is_useful(&window) {
            return Ok(());
        }
        loop {
            let mut halves = self.cross(&window)?;
            for half in &mut halves {
                half.take_if(|half| !self.is_useful(half));
            }
            let mut next = None;
            for half in halves.into_iter().flatten() {
                let bound = self.bound(&half);
                if next.is_none()
                    && bound <= front + AHEAD * self.triangles.sides[half.side as usize].length
                {
                    next = Some(half);
                } else {
                    self.queue.push(self.budget, bound, Event::Window(half))?;
                }
            }
            let Some(next) = next else { return Ok(()) };
            window = next;
        }
    }

    /// Tells the apex of a window's triangle its length, and returns the windows on the other two sides.
    #[inline]
    fn cross(&mut self, window: &Window) -> Result<[Option<Window>; 2], Stop> {
        let (triangles, &Window { side, tiles, ends, source: [x, depth], start, .. }) =
            (self.triangles, window);
        let (trail, [_, next, previous]) =
            (self.trails.cross(self.budget, window.trail, side)?, triangles.round(side));
        let [base, right, left] =
            [side, next, previous].map(|side| &triangles.sides[side as usize]);
        self.offer_goal(side, tiles[0], trail, |goal| start + through([x, depth], ends, goal))?;

        // Where the line from the source to the apex crosses the side.
        let (apex, tile) =
            (base.corner.map(|part| part * left.length), self.after(tiles[0], twin(previous))?);
        let split = x + (apex[0] - x) * (depth / (depth + apex[1]));
        let via = split.max(ends[0]).min(ends[1]);
        let back =
            if via == split { [x - apex[0], -depth - apex[1]] } else { [via - apex[0], -apex[1]] };
        let length = start + norm(back) + if via == split { 0.0 } else { norm([via - x, depth]) };
        if length < self.known(previous, tile) {
            let back = [-dot(back, base.corner), -wedge(base.corner, back)];
            self.offer(
                [triangles.tail(previous).0, tile],
                length,
                Path { corner: previous, trail, back, is_final: false },
            )?;
        }

        // The window on a side that leaves the base at an angle, measured from the vertex that they share.
        // The base is measured from there too. It is dropped if the base's other vertex offers a shorter
        // way to its near end, since that way crosses all its lines.
        let half = |[cosine, sine]: [f64; 2],
                    length: f64,
                    x: f64,
                    [near, far]: [f64; 2],
                    is_split: bool,
                    other: f64| {
            let meets =
                |at: f64| (at * depth / (cosine * depth - (at - x) * sine)).max(0.0).min(length);
            let (near, source) =
                (meets(near), [x * cosine - depth * sine, x * sine + depth * cosine]);
            let around = other + norm([base.length - near * cosine, near * sine]);
            (around >= SHORTER * (start + norm([near - source[0], source[1]])))
                .then(|| ([near, if is_split { length } else { meets(far) }], source))
        };
        let mut halves = [None; 2];
        if ends[0] < split {
            let other = self.known(next, tiles[1]);
            halves[0] = half(base.corner, left.length, x, ends, split <= ends[1], other).map(
                |(ends, source)| Window {
                    side: twin(previous),
                    trail,
                    tiles: [tiles[0], tile],
                    ends,
                    source,
                    start,
                },
            );
        }
        if split < ends[1] {
            let (mirrored, other) =
                ([base.length - ends[1], base.length - ends[0]], self.known(side, tiles[0]));
            let found = half(
                right.corner,
                right.length,
                base.length - x,
                mirrored,
                ends[0] <= split,
                other,
            );
            halves[1] = found.map(|([near, far], [x, depth])| {
                let (ends, source) =
                    ([right.length - far, right.length - near], [right.length - x, depth]);
                Window { side: twin(next), trail, tiles: [tile, tiles[1]], ends, source, start }
            });
        }
        Ok(halves)
    }
}
