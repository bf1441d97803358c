//! A part of the surface that holds the shortest walks of some classes.
//!
//! The exact search cuts a closed surface open from one basepoint. At genus g, even a tiny loop may
//! then cross some 4g long cuts. If the curves stay in a small part of the surface, it is far cheaper
//! to search only that.
//!
//! Take the vertices near the curves, and the edges between them. Each region that is left over
//! becomes a face if it is a disc, and otherwise a hole. The result is an incompressible subsurface:
//! walks in it are homotopic, and must cross, exactly as in the whole surface. It remains to say how
//! near is near enough.
//!
//! - A shortest path is no longer than the given one, so it stays within half that length of its
//!   ends. An end that slides may be anywhere on its hole.
//! - A closed curve could slide far along a tube. So a ball is grown round the curves until none of
//!   them is homotopic to a boundary component of the ball. Every homotopic curve then meets the
//!   ball, and the shortest stays within half the given length of it.

use alloc::vec::Vec;

use super::{Context, Metric};
use crate::base::{
    NONE,
    boxed::Boxed,
    budget::Budget,
    curves::Curves,
    dijkstra::{Dijkstra, Label},
    error::{Error, Stop},
    lists::Lists,
    partition::Partition,
};
use crate::map::{Map, Vertex, orbit, twin};
use crate::model::Model;
use crate::tighten::{CanonicalRoots, Tightener};

/// Below this genus the whole surface is cheap to search. The unit tests take any genus.
const HIGH_GENUS: u32 = 16;

/// A subsurface, as a map of its own. Its edges keep their order and their directions.
pub(super) struct Subsurface {
    map: Map,
    model: Model,
    weights: Vec<u32>,
    /// For each of its edges, that of the whole map.
    old_edges: Vec<u32>,
}

impl Subsurface {
    /// One for the shortest walks of closed `roots`, which are primitive, and of `open` paths and
    /// their arcs. It is `None` unless the genus is high and it has at most half the vertices.
    #[inline(never)]
    pub fn around(
        context: Context<'_>,
        roots: &Lists<u32>,
        open: Curves<'_>,
    ) -> Result<Option<Boxed<Self>>, Error> {
        let Context { budget, map, model, metric } = context;
        let between_corners =
            open.arcs().iter().filter_map(|arc| arc.get(1..arc.len().checked_sub(1)?));
        let walks = roots.iter().chain(open.iter()).chain(between_corners);
        let Some(longest) = walks.clone().map(|walk| metric.length(walk)).max() else {
            return Ok(None);
        };
        if !cfg!(test) && model.cut.components.iter().all(|it| it.genus < HIGH_GENUS) {
            return Ok(None);
        }

        let mut ball = Ball::new(context)?;
        for arc in open.arcs().iter() {
            arc.first().into_iter().chain(arc.last()).try_for_each(|&end| ball.add_hole(end))?;
        }
        walks.flatten().try_for_each(|&step| ball.add_edge(step))?;
        let mut is_small = ball.grow(0, 0)?;
        while is_small && roots.len() > 0 && ball.is_bounded_by(roots)? {
            is_small = ball.grow(2 * ball.vertices.len(), 0)?;
        }
        if !is_small || !ball.grow(0, ball.radius + longest / 2)? {
            return Ok(None);
        }
        Ok(Some(budget.boxed(Self::new(budget, map, metric, &ball)?)?))
    }

    fn new(budget: &Budget, map: &Map, metric: Metric<'_>, ball: &Ball<'_>) -> Result<Self, Error> {
        let (mut old_edges, mut weights) = (Vec::new(), Vec::new());
        // The regions are sets of half-edges. Each of those stands for the face on its left.
        let mut regions = Partition::new(budget, map.next.len())?;
        for (side, &after) in (0..).zip(&map.next) {
            regions.join(side, after);
            if !ball.has_edge(side) {
                regions.join(side, twin(side));
            } else if side % 2 == 0 {
                budget.push(&mut old_edges, side / 2)?;
                metric
                    .own_weight(side)
                    .map_or(Ok(()), |weight| budget.push(&mut weights, weight))?;
            }
            budget.tick(1)?;
        }
        // A region is a disc if its Euler characteristic is 1. A hole is no face, so it counts 0.
        let mut characteristics = budget.filled(map.next.len(), 0_i32)?;
        let mut is_seen = budget.filled(map.next.len(), false)?;
        for side in 0..map.next.len() as u32 {
            let tail = map.tail(side);
            let is_vertex = map.leaving[tail.index()] == side && !ball.has(tail);
            let is_edge = side % 2 == 0 && !ball.has_edge(side);
            let is_face = !is_seen[side as usize] && !map.in_hole.contains(side);
            if is_face {
                map.face(side).for_each(|side| is_seen[side as usize] = true);
            }
            characteristics[regions.find(side) as usize] +=
                i32::from(is_vertex) - i32::from(is_edge) + i32::from(is_face);
            budget.tick(1)?;
        }

        let (mut next, mut holes) = (budget.with_capacity(2 * old_edges.len())?, Vec::new());
        for side in old_edges.iter().flat_map(|edge| [2 * edge, 2 * edge + 1]) {
            if characteristics[regions.find(side) as usize] != 1 {
                budget.push(&mut holes, next.len() as u32)?;
            }
            next.push(renumbered(&old_edges, ball.next(side)));
            budget.tick(1)?;
        }
        let mut pins = budget.copied(&map.pins)?;
        pins.retain(|&pin| map.face(pin).all(|side| ball.has_edge(side)));
        pins.iter_mut().for_each(|pin| *pin = renumbered(&old_edges, *pin));
        regions.free(budget);
        budget.free(characteristics);
        budget.free(is_seen);
        let map = Map { pins, ..Map::new(budget, next, holes)? };
        Ok(Self { model: Model::new(budget, &map)?, map, weights, old_edges })
    }

    /// The context for a search of the subsurface, from that of the whole.
    pub fn context<'a>(&'a self, whole: Context<'a>) -> Context<'a> {
        let metric = whole.metric.restricted(&self.old_edges, &self.weights);
        Context { budget: whole.budget, map: &self.map, model: &self.model, metric }
    }

    /// Walks that it was made for, as walks of its own map.
    pub fn restrict(&self, budget: &Budget, walks: Curves<'_>) -> Result<Lists<u32>, Stop> {
        let mut own = walks.to_lists(budget)?;
        for step in &mut own.items {
            *step = renumbered(&self.old_edges, *step);
            budget.tick(1)?;
        }
        Ok(own)
    }

    /// Turns walks of its own map into those of the whole.
    pub fn include(&self, walks: &mut Lists<u32>) {
        let old = |step: u32| 2 * self.old_edges[step as usize / 2] + step % 2;
        walks.items.iter_mut().for_each(|step| *step = old(*step));
    }
}

/// The number that a half-edge has among the sorted `edges`.
fn renumbered(edges: &[u32], step: u32) -> u32 {
    2 * edges.partition_point(|&edge| edge < step / 2) as u32 + step % 2
}

/// The vertices that are nearest to some sources, and the edges between them.
struct Ball<'a> {
    context: Context<'a>,
    search: Dijkstra<u64>,
    vertices: Vec<Vertex>,
    is_inside: Vec<bool>,
    /// The half-edges of the holes whose vertices are sources.
    on_source_hole: Vec<bool>,
    /// No vertex inside is farther than this from the sources.
    radius: u64,
    /// The nearest vertex outside and its distance, once the search has settled it.
    nearest: Option<(u32, u64)>,
}

impl<'a> Ball<'a> {
    fn new(context: Context<'a>) -> Result<Self, Stop> {
        let (Context { budget, map, .. }, mut search) = (context, Dijkstra::default());
        search.reset(budget, map.leaving.len())?;
        let is_inside = budget.filled(map.leaving.len(), false)?;
        let on_source_hole = budget.filled(map.next.len(), false)?;
        let (vertices, radius, nearest) = Default::default();
        Ok(Self { context, search, vertices, is_inside, on_source_hole, radius, nearest })
    }

    fn add_edge(&mut self, step: u32) -> Result<(), Stop> {
        let Context { budget, map, .. } = self.context;
        for vertex in [map.tail(step), map.head(step)] {
            self.search.offer(budget, vertex.0, Label::source(0))?;
        }
        budget.tick(1)
    }

    fn add_hole(&mut self, corner: u32) -> Result<(), Stop> {
        for side in self.context.map.face(corner) {
            if core::mem::replace(&mut self.on_source_hole[side as usize], true) {
                break;
            }
            self.add_edge(side)?;
        }
        Ok(())
    }

    /// Grows to at least `count` vertices, and to all within `radius`, as far as there are any.
    /// Says whether it still has at most half of the map's.
    fn grow(&mut self, count: usize, radius: u64) -> Result<bool, Stop> {
        let Context { budget, map, metric, .. } = self.context;
        while let Some((vertex, distance)) = self.nearest.take().or_else(|| self.search.settle()) {
            if self.vertices.len() >= count && distance > radius {
                self.nearest = Some((vertex, distance));
                break;
            }
            if 2 * self.vertices.len() >= map.leaving.len() {
                return Ok(false);
            }
            budget.push(&mut self.vertices, Vertex(vertex))?;
            (self.is_inside[vertex as usize], self.radius) = (true, distance);
            for step in map.fan(map.leaving[vertex as usize]) {
                let label = Label::source(distance + metric.weight(step));
                self.search.offer(budget, map.head(step).0, label)?;
                budget.tick(1)?;
            }
        }
        Ok(true)
    }

    fn has(&self, vertex: Vertex) -> bool {
        self.is_inside[vertex.index()]
    }

    fn has_edge(&self, step: u32) -> bool {
        self.has(self.context.map.tail(step)) && self.has(self.context.map.head(step))
    }

    /// The half-edge that follows one of its own round a face, once the other edges are erased.
    fn next(&self, side: u32) -> u32 {
        let map = self.context.map;
        map.fan(map.next[side as usize]).find(|&step| self.has_edge(step)).unwrap_or(NONE)
    }

    /// Whether one of its boundary components is homotopic to one of the `roots`, in either direction.
    /// A face of the whole map is none, since nothing lies beyond it.
    #[inline(never)]
    fn is_bounded_by(&self, roots: &Lists<u32>) -> Result<bool, Stop> {
        let Context { budget, map, model, .. } = self.context;
        let (mut borders, mut is_seen) = (Lists::default(), budget.filled(map.next.len(), false)?);
        for first in self.vertices.iter().flat_map(|vertex| map.fan(map.leaving[vertex.index()])) {
            let leaves_face = |side: u32| !self.has_edge(map.next[side as usize]);
            if !is_seen[first as usize] && self.has_edge(first) && leaves_face(first) {
                for side in orbit(first, |side| self.next(side)) {
                    is_seen[side as usize] = true;
                    budget.push(&mut borders.items, side)?;
                }
                borders.close(budget)?;
            }
            budget.tick(1)?;
        }
        budget.free(is_seen);
        let (mut tightener, mut classes) = (Tightener::default(), CanonicalRoots::default());
        let tight = tightener.tighten(budget, map, model, roots.iter().chain(borders.iter()))?;
        classes.find(budget, model, tight)?;
        let is_root = |&walk: &u32| (walk as usize) < roots.len();
        Ok(classes
            .groups()
            .any(|(_, walks)| walks.iter().any(is_root) && !walks.iter().all(is_root)))
    }
}
