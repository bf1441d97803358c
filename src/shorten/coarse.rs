//! A small map within a large one, on which nearly shortest walks are cheap to find.
//!
//! The vertices are gathered into **cells**, each a tree of shortest paths from its centre. The trees
//! are contracted. Of the other edges, the loops that bound discs are erased, and of those that then
//! run side by side only the shortest is kept. What is left is the same surface with the same rims.
//!
//! ```text
//!     ╲ ╱ · · · · ╲ ╱
//!    ──●──·━━━━━·──●──     becomes     ●━━━━━●
//!     ╱ ╲ · · · · ╱ ╲
//! ```
//!
//! A drawing on the small map is one on the trees and the kept edges of the large map, with the same
//! crossings. So tight walks stay tight when they are expanded.

use alloc::vec::Vec;

use crate::base::{
    NONE,
    budget::Budget,
    curves::Curves,
    dijkstra::{Dijkstra, Label},
    error::{Error, Stop},
    lists::Lists,
};
use crate::map::{Map, orbit, twin};

/// A cell may take vertices from earlier ones, until each half-edge has been tried so often on average.
const TRIES: usize = 8;

/// The image of an edge of a tree, while the small map is built.
const IN_TREE: u32 = NONE - 1;
/// That of one that has been neither erased nor given its image.
const PENDING: u32 = NONE - 2;

/// How a small map lies in a large one.
pub(crate) struct Coarse<'a> {
    map: &'a Map,
    /// The way from each vertex back to the centre of its cell.
    cells: Dijkstra<u64>,
    /// For each half-edge, the one of the small map that it is homotopic to; [`NONE`] or [`IN_TREE`]
    /// if it shrinks to a point.
    images: Vec<u32>,
    /// For each edge of the small map, the half-edge that was kept as its even half.
    kept: Vec<u32>,
    /// The weight of each of those, from centre to centre.
    pub weights: Vec<u32>,
}

/// The half-edges of one face that are still pending.
#[derive(Clone, Copy, Default)]
struct Face {
    count: u32,
    /// Their exclusive or, which names the last one or, given one of two, the other.
    sides: u32,
}

impl<'a> Coarse<'a> {
    /// Returns the small map too. Cells have up to about `size` vertices, and there is a weight for
    /// each edge. It takes O(m log size) time.
    pub fn new(
        budget: &Budget,
        map: &'a Map,
        weights: &[u32],
        size: usize,
    ) -> Result<(Self, Map), Error> {
        let cells = grow_cells(budget, map, weights, size)?;
        let mut images = budget.filled(map.next.len(), PENDING)?;
        for vertex in 0..map.leaving.len() as u32 {
            let step = cells.label(vertex).step;
            if step != NONE {
                (images[step as usize], images[twin(step) as usize]) = (IN_TREE, IN_TREE);
            }
        }
        let mut this = Self { map, cells, images, kept: Vec::new(), weights: Vec::new() };
        let length = |cells: &Dijkstra<u64>, step: u32| {
            let depth = |step: u32| cells.label(map.tail(step).0).cost;
            depth(step) + u64::from(weights[step as usize / 2]) + depth(twin(step))
        };
        this.thin_out(budget, length)?;

        let lengths = this.kept.iter().map(|&step| length(&this.cells, step));
        let shift = (lengths.clone().fold(1, u64::max).ilog2() + 1).saturating_sub(u32::BITS);
        budget.reserve(&mut this.weights, this.kept.len())?;
        this.weights.extend(lengths.map(|length| ((length >> shift) as u32).max(1)));
        let small = this.small_map(budget)?;
        Ok((this, small))
    }

    /// Settles each pending edge: it is erased, kept, or sent to one beside it.
    fn thin_out(
        &mut self,
        budget: &Budget,
        length: impl Fn(&Dijkstra<u64>, u32) -> u64,
    ) -> Result<(), Stop> {
        let Self { map, cells, images, kept, .. } = self;
        let (mut face_of, mut faces) = (budget.filled(map.next.len(), NONE)?, Vec::new());
        for first in 0..map.next.len() as u32 {
            if face_of[first as usize] == NONE {
                let mut face = Face::default();
                for side in map.face(first) {
                    face_of[side as usize] = faces.len() as u32;
                    if images[side as usize] == PENDING {
                        face = Face { count: face.count + 1, sides: face.sides ^ side };
                    }
                }
                budget.push(&mut faces, face)?;
            }
            budget.tick(1)?;
        }
        let on_rim = |side: u32| map.in_hole.contains(side) || map.in_hole.contains(twin(side));

        // A face with one side left is a disc that a loop bounds. It joins the face beyond.
        for first in 0..faces.len() {
            let mut at = first;
            while let Face { count: 1, sides: side } = faces[at]
                && !on_rim(side)
            {
                (images[side as usize], images[twin(side) as usize]) = (NONE, NONE);
                faces[at].count = 0;
                at = face_of[twin(side) as usize] as usize;
                faces[at] =
                    Face { count: faces[at].count - 1, sides: faces[at].sides ^ twin(side) };
                budget.tick(1)?;
            }
        }

        // The half-edge that runs beside this one on its left, across a face with two sides left.
        let beside = |side: u32| {
            let Face { count, sides } = faces[face_of[side as usize] as usize];
            (count == 2 && !on_rim(side) && !on_rim(sides ^ side)).then_some(sides ^ twin(side))
        };
        for first in (0..map.next.len() as u32).step_by(2) {
            if images[first as usize] != PENDING {
                continue;
            }
            let (image, mut best) = (2 * kept.len() as u32, (length(cells, first), first));
            (images[first as usize], images[twin(first) as usize]) = (image, twin(image));
            for flip in [0, 1] {
                let mut side = first;
                while let Some(next) = beside(side ^ flip).map(|next| next ^ flip)
                    && images[next as usize] == PENDING
                {
                    (images[next as usize], images[twin(next) as usize]) = (image, twin(image));
                    (side, best) = (next, best.min((length(cells, next), next)));
                    budget.tick(1)?;
                }
            }
            budget.push(kept, best.1)?;
        }
        budget.free(face_of);
        budget.free(faces);
        Ok(())
    }

    /// The half-edge that was kept for one of the small map.
    fn original(&self, image: u32) -> u32 {
        self.kept[image as usize / 2] ^ image & 1
    }

    fn small_map(&self, budget: &Budget) -> Result<Map, Error> {
        let (map, image) = (self.map, |side: u32| self.images[side as usize]);
        let is_kept = |&side: &u32| image(side) < PENDING && self.original(image(side)) == side;
        // A face goes on along the edges of trees, and past those that are gone.
        let onward = |side: u32| map.next[(side ^ u32::from(image(side) != IN_TREE)) as usize];
        let mut next = budget.with_capacity(2 * self.kept.len())?;
        for side in (0..2 * self.kept.len() as u32).map(|image| self.original(image)) {
            let mut tour = orbit(map.next[side as usize], onward).enumerate();
            let (steps, after) = tour.find(|(_, side)| is_kept(side)).unwrap_or((0, twin(side)));
            next.push(image(after));
            budget.tick(steps + 1)?;
        }
        let [mut holes, mut pins] = [budget.copied(&map.holes)?, budget.copied(&map.pins)?];
        holes.iter_mut().chain(&mut pins).for_each(|side| *side = image(*side));
        Ok(Map { pins, ..Map::new(budget, next, holes)? })
    }

    /// Valid closed curves and arcs, as walks of the same classes on the small map.
    pub fn contract(&self, budget: &Budget, curves: Curves<'_>) -> Result<[Lists<u32>; 2], Stop> {
        let mut both = [Lists::default(), Lists::default()];
        for (given, walks) in [curves, curves.arcs()].into_iter().zip(&mut both) {
            for walk in given.iter() {
                // The corners of an arc are on rims, which are kept.
                let images = walk.iter().map(|&step| self.images[step as usize]);
                for image in images.filter(|&image| image < PENDING) {
                    budget.push(&mut walks.items, image)?;
                }
                walks.close(budget)?;
                budget.tick(walk.len() + 1)?;
            }
        }
        Ok(both)
    }

    /// The other way round. Walks without spurs gain none.
    pub fn expand(&self, budget: &Budget, curves: Curves<'_>) -> Result<[Lists<u32>; 2], Stop> {
        let [mut closed, mut arcs, mut inner] = [(); 3].map(|()| Lists::default());
        for curve in curves.iter() {
            self.append(budget, curve, &mut closed)?;
            closed.close_loop(budget, twin)?;
        }
        for arc in curves.arcs().iter() {
            if let &[first, ref steps @ .., last] = arc {
                inner.clear();
                self.append(budget, steps, &mut inner)?;
                for part in [&[self.original(first)][..], &inner.items, &[self.original(last)]] {
                    budget.extend(&mut arcs.items, part)?;
                }
            }
            arcs.close(budget)?;
        }
        Ok([closed, arcs])
    }

    /// Appends to the open walk the way from centre to centre for each step, and cancels spurs.
    fn append(&self, budget: &Budget, steps: &[u32], walks: &mut Lists<u32>) -> Result<(), Stop> {
        let way_back = |side: u32| self.cells.way_back(self.map.tail(side).0).map(|it| it.step);
        let mut way = Vec::new();
        for side in steps.iter().map(|&step| self.original(step)) {
            way.clear();
            way_back(side).try_for_each(|step| budget.push(&mut way, step))?;
            let home = way_back(twin(side)).map(twin);
            for step in way.iter().rev().copied().chain([side]).chain(home) {
                walks.step(budget, step, twin(step))?;
                budget.tick(1)?;
            }
        }
        budget.free(way);
        Ok(())
    }
}

/// Grows a cell from each vertex that none has reached. One on a rim is a cell by itself.
///
/// Each search stays near its centre, and so in the cache. Costs fall strictly towards a centre, so
/// the labels stay a forest when a later cell takes vertices that are nearer to it.
fn grow_cells(
    budget: &Budget,
    map: &Map,
    weights: &[u32],
    size: usize,
) -> Result<Dijkstra<u64>, Stop> {
    let (mut search, mut tries) = (Dijkstra::default(), map.next.len().saturating_mul(TRIES));
    search.reset(budget, map.leaving.len())?;
    for side in (0..map.next.len() as u32).filter(|&side| map.in_hole.contains(side)) {
        search.offer(budget, map.tail(side).0, Label::source(0))?;
        search.settle();
        budget.tick(1)?;
    }
    for centre in 0..map.leaving.len() as u32 {
        if search.label(centre).cost != u64::MAX {
            continue;
        }
        search.offer(budget, centre, Label::source(0))?;
        let mut left = if tries == 0 { 1 } else { size };
        while let Some((parent, depth)) = search.settle() {
            for step in map.fan(map.leaving[parent as usize]).take_while(|_| left > 0) {
                let cost = depth + u64::from(weights[step as usize / 2].max(1));
                search.offer(budget, map.head(step).0, Label { cost, parent, step })?;
                tries = tries.saturating_sub(1);
                budget.tick(1)?;
            }
            left = left.saturating_sub(1);
        }
    }
    Ok(search)
}
