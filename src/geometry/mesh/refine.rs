//! Adds vertices where arcs end inside a face or an edge, so that those ends can be pinned.

use alloc::vec::Vec;

use super::{Mesh, surface_on_heap, triangulation::Growing};
use crate::Surface;
use crate::base::{
    NONE,
    boxed::Boxed,
    budget::Budget,
    error::{Error, Stop, refuse},
    lists::Lists,
    quicksort::Quicksort,
};
use crate::geometry::{
    straight::SurfacePoint,
    vector::{distance, minus, norm},
};
use crate::map::{Labels, Map, orbit, twin};

/// A vertex that was added on an edge of the given mesh.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct EdgeVertex {
    /// The ends of that edge, the lesser first.
    edge: [u32; 2],
    vertex: u32,
}

/// The parts of a mesh that has gained vertices.
struct Grown {
    map: Map,
    labels: Labels,
    points: Vec<[f64; 3]>,
    edge_vertices: Vec<EdgeVertex>,
}

impl Mesh {
    /// Takes walks as lists of the given mesh's vertices, and inserts the vertices that were added
    /// on their edges.
    pub(super) fn with_edge_vertices(
        &self,
        budget: &Budget,
        lists: Lists<u32>,
        is_closed: bool,
    ) -> Result<Lists<u32>, Error> {
        if self.edge_vertices.is_empty() {
            return Ok(lists);
        }
        let (mut edge_vertices, mut longer) =
            (budget.copied(&self.edge_vertices)?, Lists::default());
        let point = |vertex: u32| self.points[(vertex - self.first_number) as usize];
        edge_vertices.quicksort_by_key(|it| {
            (it.edge, distance(point(it.edge[0]), point(it.vertex)).to_bits(), it.vertex)
        });
        // A welded vertex has several numbers.
        let numbering = &self.surface.mesh()?.vertices;
        let own =
            |number: u32| numbering.leaving(number).first().map_or(NONE, |&side| self.number(side));
        for list in lists.iter() {
            for (index, &number) in list.iter().enumerate() {
                budget.push(&mut longer.items, number)?;
                let Some(&next) = list.get(index + 1).or(list.first().filter(|_| is_closed)) else {
                    break;
                };
                let (from, to) = (own(number), own(next));
                let (edge, start) = ([from.min(to), from.max(to)], longer.items.len());
                let on_edge =
                    edge_vertices[edge_vertices.partition_point(|it| it.edge < edge)..].iter();
                on_edge
                    .take_while(|it| it.edge == edge)
                    .try_for_each(|it| budget.push(&mut longer.items, it.vertex))?;
                if from > to {
                    longer.items[start..].reverse();
                }
                budget.tick(1 + longer.items.len() - start)?;
            }
            longer.close(budget)?;
        }
        Ok(longer)
    }

    /// The edge of the given mesh that contains the edge between two vertices. If no edge that was
    /// split does, it is that edge itself.
    fn whole_edge(&self, ends: [u32; 2]) -> [u32; 2] {
        let edge_of = |vertex: u32| {
            let found = self.edge_vertices.binary_search_by_key(&vertex, |split| split.vertex);
            found.ok().map(|index| self.edge_vertices[index].edge)
        };
        let holds_both = |edge: &[u32; 2]| {
            ends.iter().all(|&end| edge.contains(&end) || edge_of(end) == Some(*edge))
        };
        ends.into_iter()
            .filter_map(edge_of)
            .find(holds_both)
            .unwrap_or([ends[0].min(ends[1]), ends[0].max(ends[1])])
    }

    /// Where a route ends that was given as `point` and found at `location`: that very point, if it is on
    /// the mesh but for rounding.
    pub(super) fn end_at(&self, location: SurfacePoint, point: [f64; 3]) -> [f64; 3] {
        let triangles = self.triangulated();
        let apart = norm(minus(location.scaled(triangles), triangles.to_scaled(point)));
        let is_kept = apart <= self.precision(location, point) && !location.is_vertex();
        if is_kept { point } else { location.point(triangles) }
    }

    /// A triangulated copy of the mesh with a vertex at or next to each of `ends`, which are points
    /// with their faces; or `None` if it has those vertices already. Vertices and faces keep their
    /// numbers, and the new vertices follow the others.
    ///
    /// A round adds at most one vertex to each triangle. The points are taken in a pseudo-random
    /// order, so that those in one triangle are divided evenly and few rounds are needed.
    pub(super) fn refined(
        &self,
        budget: &Budget,
        mut ends: Vec<([f64; 3], u32)>,
    ) -> Result<Option<Boxed<Self>>, Error> {
        let scramble = |bits: u64, more: &f64| {
            (bits ^ bits >> 29 ^ more.to_bits()).wrapping_mul(0x9e37_79b9_7f4a_7c15)
        };
        let key = |&(point, face): &([f64; 3], u32)| {
            (scramble(point.iter().fold(0, scramble), &0.0), point.map(f64::to_bits), face)
        };
        ends.quicksort_by_key(key);
        let mut refined = None;
        loop {
            let mesh = refined.as_deref().unwrap_or(self);
            let (triangles, mut chosen, mut waiting) =
                (mesh.triangulated(), Vec::new(), Vec::new());
            let mut is_taken = budget.filled(triangles.sides.len(), false)?;
            for &(point, face) in &ends {
                // The point is on its face, so the search stops near it.
                let (scaled, radius) = (triangles.to_scaled(point), mesh.most_precision());
                let found = mesh.nearest(budget, scaled, Some(face), 2.0 * radius)?;
                let location = found.map(|found| mesh.snapped_end(found.location, point));
                let Some(location) = location.filter(|location| !location.is_vertex()) else {
                    continue;
                };
                let beside = Some(twin(location.corner))
                    .filter(|&side| location.weights[1] == 0.0 && !triangles.is_hole(side));
                let needed = [location.corner, beside.unwrap_or(location.corner)]
                    .map(|side| triangles.first(side) as usize);
                if needed.iter().any(|&first| is_taken[first]) {
                    budget.push(&mut waiting, (point, face))?;
                } else {
                    needed.into_iter().for_each(|first| is_taken[first] = true);
                    budget.push(&mut chosen, (location, point))?;
                }
            }
            if chosen.is_empty() {
                return Ok(refined);
            }
            (refined, ends) = (Some(mesh.with_vertices(budget, &chosen)?), waiting);
        }
    }

    /// Adds a vertex at each surface point, where no two are in one triangle. The steps are kept out of line, so
    /// that their frames are not on the stack together.
    fn with_vertices(
        &self,
        budget: &Budget,
        locations: &[(SurfacePoint, [f64; 3])],
    ) -> Result<Boxed<Self>, Error> {
        let Grown { map, labels, points, edge_vertices } = self.grown(budget, locations)?;
        let mut surface = surface_on_heap(budget, map)?;
        surface.labels = labels;
        let mut refined = self.on_heap(budget, surface, points)?;
        (refined.edge_vertices, refined.is_single) = (edge_vertices, self.is_single);
        refined.measure_within(budget)?;
        Ok(refined)
    }

    /// A mesh of triangles on the heap, which is numbered as this one is.
    #[inline(never)]
    fn on_heap(
        &self,
        budget: &Budget,
        surface: Boxed<Surface>,
        points: Vec<[f64; 3]>,
    ) -> Result<Boxed<Self>, Error> {
        let mesh = Self::prepare(budget, surface, points, self.first_number, Vec::new())?;
        Ok(budget.boxed(mesh)?)
    }

    #[inline(never)]
    fn grown(
        &self,
        budget: &Budget,
        locations: &[(SurfacePoint, [f64; 3])],
    ) -> Result<Grown, Error> {
        let (triangles, old) = (self.triangulated(), &self.surface.map);
        let sides = 0..triangles.sides.len() as u32;
        let mut growing = Growing {
            next: budget.with_capacity(sides.len())?,
            faces: budget.copied(&triangles.faces)?,
        };
        growing.next.extend(sides.clone().map(|side| triangles.next(side)));
        // The number of the tail of each half-edge, but for the diagonals that are added here.
        let mut tails = budget.with_capacity(sides.len())?;
        tails.extend(sides.map(|side| self.number(side)));
        let (mut points, mut edge_vertices) =
            (budget.copied(&self.points)?, budget.copied(&self.edge_vertices)?);
        for &(location, point) in locations {
            let (number, reverse) = (
                self.first_number.saturating_add(points.len() as u32),
                twin(location.corner) as usize,
            );
            if number == NONE {
                refuse!(TooLarge, "no vertex number is left for the end of an arc");
            }
            budget.push(&mut points, point)?;
            if location.weights[1] == 0.0 {
                let head = core::mem::replace(&mut tails[reverse], number);
                budget.extend(&mut tails, &[number, head])?;
                let edge = self.whole_edge([self.number(location.corner), head]);
                budget.push(&mut edge_vertices, EdgeVertex { edge, vertex: number })?;
                growing.split_edge(budget, location.corner)?;
            } else {
                budget.extend(&mut tails, &[number, NONE])?;
                growing.split_triangle(budget, triangles.round(location.corner))?;
            }
            budget.reserve(&mut tails, 4)?;
            tails.resize(growing.next.len(), NONE);
        }
        let map = Map::new(budget, growing.next, budget.copied(&old.holes)?)?;
        let mut numbers = budget.filled(map.leaving.len(), NONE)?;
        for (vertex, &number) in
            map.origin.iter().zip(&tails).filter(|&(_, &number)| number != NONE)
        {
            numbers[vertex.index()] = number;
        }
        let labels = self.surface.mesh()?.renumbered(budget, &map, numbers, growing.faces)?;
        Ok(Grown { map, labels: Labels::Mesh(labels), points, edge_vertices })
    }
}

impl Growing {
    /// Adds a vertex in a triangle. The first new half-edge leaves it.
    fn split_triangle(&mut self, budget: &Budget, [a, b, c]: [u32; 3]) -> Result<(), Stop> {
        // Hang a loose edge into the corner of `a`, and clip the rest to triangles.
        let (outward, face) = (self.next.len() as u32, self.faces[a as usize]);
        budget.extend(&mut self.next, &[a, outward])?;
        budget.extend(&mut self.faces, &[face; 2])?;
        self.next[c as usize] = twin(outward);
        let rest = self.clip(budget, [twin(outward), outward, a])?;
        self.clip(budget, [twin(outward), rest, b]).map(drop)
    }

    /// Adds a vertex on the edge of `side`, which then leads to it. The first new half-edge goes on.
    pub fn split_edge(&mut self, budget: &Budget, side: u32) -> Result<(), Stop> {
        let (onward, reverse, after) =
            (self.next.len() as u32, twin(side), self.next[side as usize]);
        let fan = orbit(reverse, |side| self.next[twin(side) as usize]);
        let before = twin(fan.last().unwrap_or(reverse));
        let faces = [side, reverse].map(|side| self.faces[side as usize]);
        budget.extend(&mut self.next, &[after, reverse])?;
        budget.extend(&mut self.faces, &faces)?;
        (self.next[side as usize], self.next[before as usize]) = (onward, twin(onward));
        self.clip(budget, [side, onward, after])?;
        if faces[1] != NONE {
            self.clip(budget, [twin(onward), reverse, self.next[reverse as usize]])?;
        }
        Ok(())
    }
}
