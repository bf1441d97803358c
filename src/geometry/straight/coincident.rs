//! Vertices that coincide, as marching cubes leaves them, act as one.
//!
//! [Lifting](super::triangles) spreads such a **cluster** over a tiny patch, with sharp cones and
//! saddles whose curvatures nearly cancel. A curve that slid over one vertex at a time would catch on
//! a saddle, and stay bent where the surface is flat. So the short edges of a spanning tree of each
//! cluster are *contracted*: strips do not cross them, and slide over the whole tree or not at all.
//!
//! ```text
//!      ╲     ╱                ╲ ╱
//!    ───●═══●───     acts as ──●──
//!      ╱     ╲                ╱ ╲
//! ```
//!
//! A strip that crosses a contracted edge is led round the part of the tree beyond it instead. All
//! strips on that edge are moved across the same vertices together, so no crossing is made or lost.

use alloc::vec::Vec;
use core::{f64::consts::TAU, iter::successors};

use super::{Strip, Triangles};
use crate::base::{NONE, budget::Budget, error::Stop};
use crate::geometry::vector::{minus, norm};
use crate::map::{Map, Vertex, twin};

/// An edge is short if it has at most this share of the mean length.
const SHORT: f64 = 1e-6;
/// The most vertices of a cluster. It bounds the cost of going round one.
const MAX_SIZE: usize = 1 << 10;

/// What a vertex has of its cluster.
#[derive(Clone, Copy, Debug)]
struct Member {
    /// The root of the tree, or `NONE` if the vertex is alone. Only a root can be on a border.
    root: u32,
    /// The half-edge that leads towards that root.
    up: u32,
    /// At a root, the angle round the whole cluster.
    angle: f64,
}

/// The clusters of a surface. Most have none, and need no memory for them.
#[derive(Debug, Default)]
pub(super) struct Clusters(Vec<Member>);

impl Clusters {
    pub fn new(budget: &Budget, map: &Map, triangles: &Triangles) -> Result<Self, Stop> {
        let sides = &triangles.sides;
        let mean = sides.iter().map(|side| side.length).sum::<f64>() / sides.len() as f64;
        // The first test only saves time: lifts are tiny, and the whole surface has a size near 1.
        let is_short = |side: u32| {
            sides[side as usize].length < 1e-4
                && norm(minus(triangles.scaled(side), triangles.scaled(twin(side)))) <= SHORT * mean
        };
        let mut roots = Vec::new();
        for side in (0..sides.len() as u32).filter(|&side| is_short(side)) {
            budget.push(&mut roots, triangles.tail(side))?;
        }
        budget.tick(sides.len())?;
        if roots.is_empty() {
            return Ok(Self::default());
        }

        let alone = Member { root: NONE, up: NONE, angle: 0.0 };
        let (mut members, mut tree) = (budget.filled(map.leaving.len(), alone)?, Vec::new());
        let on_borders = roots.iter().filter(|&&root| !triangles.is_inner(root));
        for &root in on_borders.chain(&roots) {
            if members[root.index()].root != NONE {
                continue;
            }
            // A breadth-first search. The curvature of a tree is the sum of those of its vertices.
            let (mut angle, mut done) = (TAU, 0);
            members[root.index()].root = root.0;
            tree.clear();
            budget.push(&mut tree, root)?;
            while let Some(&vertex) = tree.get(done) {
                (angle, done) = (angle + (triangles.angles[vertex.index()] - TAU), done + 1);
                for side in map.fan(map.leaving[vertex.index()]) {
                    let head = map.head(side);
                    let is_free = members[head.index()].root == NONE && triangles.is_inner(head);
                    if is_free && tree.len() < MAX_SIZE && is_short(side) {
                        members[head.index()] = Member { root: root.0, up: twin(side), angle: 0.0 };
                        budget.push(&mut tree, head)?;
                    }
                    budget.tick(1)?;
                }
            }
            members[root.index()].angle = angle;
        }
        Ok(Self(members))
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// The root of the cluster that has a vertex, if one has.
    #[inline]
    pub fn root(&self, vertex: Vertex) -> Option<Vertex> {
        self.0.get(vertex.index()).map(|it| it.root).filter(|&root| root != NONE).map(Vertex)
    }

    /// The angle round the cluster with this root. It is infinite on a border.
    pub fn angle(&self, root: Vertex) -> f64 {
        self.0[root.index()].angle
    }
}

impl Triangles {
    fn leads_up(&self, side: u32) -> bool {
        self.clusters.0.get(self.tail(side).index()).is_some_and(|member| member.up == side)
    }

    #[inline]
    fn is_contracted(&self, side: u32) -> bool {
        !self.clusters.is_empty() && (self.leads_up(side) || self.leads_up(twin(side)))
    }

    /// The next corner round a cluster, and the side that is crossed on the way there, unless both
    /// corners are of one triangle. A vertex that is alone counts as a cluster.
    #[inline]
    fn next_corner(&self, corner: u32, counter_clockwise: bool) -> (u32, Option<u32>) {
        let side = if counter_clockwise { self.previous(corner) } else { corner };
        match (self.is_contracted(side), counter_clockwise) {
            (true, true) => (side, None),
            (true, false) => (self.next(side), None),
            (false, true) => (twin(side), Some(twin(side))),
            (false, false) => (self.next(twin(side)), Some(twin(side))),
        }
    }

    /// Whether a curve may pass over the corners of a cluster from `from` clockwise up to `to`: over
    /// all of them if those are equal.
    pub(super) fn is_passable(
        &self,
        budget: &Budget,
        [from, to]: [u32; 2],
        is_pin: impl Fn(Vertex) -> bool,
    ) -> Result<bool, Stop> {
        let onward = |&corner: &u32| Some(self.next_corner(corner, false).0).filter(|&it| it != to);
        for vertex in successors(Some(from), onward).map(|corner| self.tail(corner)) {
            if !self.is_inner(vertex) || is_pin(vertex) {
                return Ok(false);
            }
            budget.tick(1)?;
        }
        Ok(true)
    }
}

impl Strip {
    /// [Circles](Self::circle) a cluster, or a part of its tree, that is on no border.
    #[inline]
    pub(super) fn circle_cluster(
        &mut self,
        budget: &Budget,
        triangles: &Triangles,
        [mut at, to]: [u32; 2],
        counter_clockwise: bool,
    ) -> Result<(), Stop> {
        loop {
            let crossed;
            (at, crossed) = triangles.next_corner(at, counter_clockwise);
            crossed.map_or(Ok(()), |side| self.cross(budget, side))?;
            if at == to {
                return Ok(());
            }
        }
    }

    /// Leads a strip round the contracted edges that it crosses: by the end that is farther from the
    /// root, or else by the other, unless both have a pin or a border beyond. `before` is scratch.
    pub(super) fn avoid_contracted(
        &mut self,
        budget: &Budget,
        triangles: &Triangles,
        is_pin: impl Fn(Vertex) -> bool,
        before: &mut Vec<u32>,
    ) -> Result<(), Stop> {
        if !self.sides.iter().any(|&side| triangles.is_contracted(side)) {
            return Ok(());
        }
        core::mem::swap(before, &mut self.sides);
        self.sides.clear();
        'sides: for &side in &*before {
            let up = if triangles.leads_up(side) { side } else { twin(side) };
            for half in [up, twin(up)].into_iter().filter(|_| triangles.is_contracted(side)) {
                // The corners round the part of the tree that is at the tail of this half.
                let [first, last] = [triangles.next(twin(half)), half];
                if triangles.is_passable(budget, [first, last], &is_pin)? {
                    let corners = if half == side { [first, last] } else { [last, first] };
                    self.circle_cluster(budget, triangles, corners, half != side)?;
                    continue 'sides;
                }
            }
            self.cross(budget, side)?;
        }
        self.trim(triangles);
        Ok(())
    }
}
