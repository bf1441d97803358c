//! The shortest routes that may touch obstacles: Polyanya (Cui, Harabor and Grastien, *Compromise-free
//! Pathfinding on a Navigation Mesh*, 2017), with each vertex reached as often as routes are wanted.
//!
//! A class has one taut path. It is straight but at vertices, where it bends round the obstacle. So a
//! path that arrives at a vertex goes on only into the shadow of that obstacle:
//!
//! ```text
//!                       ╱ shadow       The shadow starts straight ahead, and ends at the obstacle's side.
//!    ───────────▶●─ ─ ─ ─ ─ ─ ─        A lone point has one on each hand, which ends straight back:
//!               ╱▓╲                    a path that winds further round it is no longer, and is not listed.
//! ```
//!
//! The cones and shadows cover each point of the universal cover once, so every arrival at a vertex is
//! of another class.

use alloc::vec::Vec;

use super::super::{Point, exact::orient};
use super::{
    Found, Query,
    visibility::{Cone, Eye, Ray, Viewer},
};
use crate::base::{NONE, budget::Budget, error::Stop, table::Table};
use crate::geometry::{
    routes::search::{Queue, SHORTER, Trail, Trails},
    straight::{Sides, Strip},
    vector::norm,
};
use crate::map::twin;

/// The start, or a vertex at which a path bends.
#[derive(Clone, Copy)]
struct Bend {
    point: Point,
    /// The scaled length of the path so far.
    length: f64,
    /// The bend before it, or `NONE`.
    before: u32,
    vertex: u32,
}

/// Something that a bend sees.
#[derive(Clone, Copy)]
enum Sight {
    Cone(Cone),
    Vertex { corner: u32, trail: Trail },
    Goal { side: u32, trail: Trail },
}

struct Search<'a> {
    budget: &'a Budget<'a>,
    query: &'a Query<'a>,
    queue: Queue<(u32, Sight)>,
    trails: Trails,
    bends: Vec<Bend>,
    /// The number of the bend that is looking round.
    current: u32,
    /// For each vertex, how often it has been reached; and once that is as often as routes are wanted,
    /// the length of the last of those paths.
    arrivals: Vec<(u32, f64)>,
    /// The last segments of the paths that came after those, as a vertex and a corner; and how many end with each.
    segments: Table,
    uses: Vec<u32>,
}

/// Adds the shortest routes to `found`.
#[inline(never)]
pub(super) fn search(budget: &Budget, query: &Query<'_>, found: &mut Found) -> Result<(), Stop> {
    let mut search = Search {
        budget,
        query,
        queue: Queue::new(query.max_length),
        trails: Trails::default(),
        bends: Vec::new(),
        current: 0,
        arrivals: budget.filled(query.plane.free.vertices.len(), (0, f64::INFINITY))?,
        segments: Table::default(),
        uses: Vec::new(),
    };
    search.segments.reset(budget, 64)?;
    let start = Bend { point: query.start, length: 0.0, before: NONE, vertex: NONE };
    budget.push(&mut search.bends, start)?;
    for &holder in query.starts {
        if query.start == query.goal {
            search.goal(
                query.plane.settle(budget, holder, query.start, &mut Strip::default())?,
                NONE,
            )?;
        }
        search.eye().look_round(budget, holder, &mut search)?;
    }
    while found.len() < query.count
        && let Some((_, (bend, sight))) = search.queue.pop()
    {
        search.current = bend;
        match sight {
            Sight::Cone(cone) => search.eye().advance(cone, &mut search)?,
            Sight::Vertex { corner, trail } => search.arrive(corner, trail)?,
            Sight::Goal { side, trail } => search.finish(side, trail, found)?,
        }
        budget.tick(8)?;
    }
    Ok(())
}

impl<'a> Search<'a> {
    fn bend(&self) -> Bend {
        self.bends[self.current as usize]
    }

    fn eye(&self) -> Eye<'a> {
        self.query.eye(self.bend().point)
    }

    /// Whether enough paths to the tail of a side, which then go on for `further`, are shorter than `length`.
    #[inline]
    fn is_beaten(&self, side: u32, further: f64, length: f64) -> bool {
        self.arrivals[self.query.plane.free.tail(side).index()].1 + further < SHORTER * length
    }

    /// Makes a bend of a vertex that the current one sees, and looks into its shadows.
    fn arrive(&mut self, corner: u32, trail: Trail) -> Result<(), Stop> {
        let (query, before) = (self.query, self.bend());
        let (point, vertex) = (query.plane.point(corner), query.plane.free.tail(corner));
        let length = before.length + query.distance(before.point, point);
        if self.is_beaten(corner, 0.0, length) {
            return Ok(());
        }
        // Paths that end with the same segment go on alike, so among those even a tie settles it.
        if self.arrivals[vertex.index()].0 as usize >= query.count {
            let segment = self.segments.number(self.budget, [before.vertex, corner])? as usize;
            if segment == self.uses.len() {
                self.budget.push(&mut self.uses, 0)?;
            }
            self.uses[segment] += 1;
            if self.uses[segment] as usize > query.count {
                return Ok(());
            }
        }
        let (count, last) = &mut self.arrivals[vertex.index()];
        *count += 1;
        if *count as usize == query.count && query.may_compare_at_vertices() {
            *last = length.min(*last);
        }
        let bend = Bend { point, length, before: self.current, vertex: vertex.0 };
        self.current = self.bends.len() as u32;
        self.budget.push(&mut self.bends, bend)?;
        [1, -1]
            .into_iter()
            .try_for_each(|hand| self.look_into_shadow(before.point, corner, trail, hand))
    }

    /// Turns round the current bend from the way that it came, counter-clockwise if `hand` is 1, and
    /// looks into each corner that is between straight ahead and straight back.
    fn look_into_shadow(
        &mut self,
        from: Point,
        mut corner: u32,
        mut trail: Trail,
        hand: i8,
    ) -> Result<(), Stop> {
        let (eye, plane) = (self.eye(), self.query.plane);
        // The ray at which the shadow enters the corner, once it has begun.
        let (mut near, mut is_first) = (None, true);
        loop {
            let [_, next, previous] = plane.free.round(corner);
            let (end, crossed) =
                if hand > 0 { (previous, twin(previous)) } else { (next, twin(corner)) };
            // Positive if the edge by which the corner is left points into the half of the plane that
            // has the shadow.
            let turn = hand * orient(from, eye.point, plane.point(end));
            let has_begun = near.is_some();
            if has_begun || turn > 0 {
                let near = near.unwrap_or(Ray { point: from, sense: -1, is_included: true });
                let back = Ray { point: from, sense: 1, is_included: true };
                let far = if turn < 0 { back } else { Ray::past(plane.point(end)) };
                eye.look_into(
                    corner,
                    if hand > 0 { [far, near] } else { [near, far] },
                    trail,
                    self,
                )?;
            }
            if turn > 0 || turn == 0 && !is_first {
                self.vertex(end, trail)?;
                near = Some(Ray::past(plane.point(end)));
            }
            if has_begun && turn <= 0 || plane.free.is_hole(crossed) {
                return Ok(());
            }
            (trail, is_first) = (self.cross(trail, crossed)?, false);
            corner = if hand > 0 { crossed } else { plane.free.next(crossed) };
        }
    }

    /// Records the route through the current bend, unless its class is known.
    fn finish(&mut self, side: u32, trail: Trail, found: &mut Found) -> Result<(), Stop> {
        let (budget, query, strip) = (self.budget, self.query, &mut Strip::default());
        query.plane.strip_of_trail(budget, (&self.trails, trail), (side, query.goal), strip)?;
        let before = |bend: &Bend| self.bends.get(bend.before as usize).copied();
        let bends = core::iter::successors(Some(self.bend()), before).map(|bend| bend.point);
        found.add(budget, &strip.sides, [query.goal].into_iter().chain(bends))?;
        budget.free(core::mem::take(&mut strip.sides));
        Ok(())
    }
}

impl Viewer for Search<'_> {
    #[inline]
    fn cross(&mut self, trail: Trail, side: u32) -> Result<Trail, Stop> {
        self.trails.cross(self.budget, trail, side)
    }

    fn vertex(&mut self, corner: u32, trail: Trail) -> Result<(), Stop> {
        let (query, bend, point) = (self.query, self.bend(), self.query.plane.point(corner));
        let length = bend.length + query.distance(bend.point, point);
        if self.is_beaten(corner, 0.0, length) {
            return Ok(());
        } else if query.count == 1 {
            let (_, best) = &mut self.arrivals[query.plane.free.tail(corner).index()];
            *best = length.min(*best);
        }
        if point == query.goal {
            self.goal(corner, trail)?;
        }
        let sight = (self.current, Sight::Vertex { corner, trail });
        self.queue.push(self.budget, length + query.distance(point, query.goal), sight)
    }

    fn goal(&mut self, side: u32, trail: Trail) -> Result<(), Stop> {
        let length = self.bend().length + self.query.distance(self.bend().point, self.query.goal);
        self.queue.push(self.budget, length, (self.current, Sight::Goal { side, trail }))
    }

    /// A cone is dropped if paths through an end of its side reach the far end of its interval sooner,
    /// since they then reach all of it sooner (Xin and Wang, 2009).
    #[inline]
    fn cone(&mut self, cone: Cone) -> Result<(), Stop> {
        let (interval, length) = (self.eye().interval(&cone), self.bend().length);
        let ([low, high], [x, height]) = (interval.ends, interval.eye);
        if self.is_beaten(cone.side, high, length + norm([high - x, height]))
            || self.is_beaten(
                twin(cone.side),
                interval.length - low,
                length + norm([low - x, height]),
            )
        {
            return Ok(());
        }
        self.queue.push(self.budget, length + interval.to_goal, (self.current, Sight::Cone(cone)))
    }
}
