//! Reads the faces, the patches and the vertices of the result off a finished subdivision.

use alloc::vec::Vec;
use core::iter::successors;

use super::{
    grid::{FULL, weights},
    result::SplitMesh,
    subdivision::{Subdivision, Support},
};
use crate::base::{
    NONE,
    budget::Budget,
    error::{Error, Stop, refuse},
    lists::Lists,
    partition::Partition,
};
use crate::geometry::{mesh::Mesh, straight::SurfacePoint};
use crate::map::twin;

fn old_number(mesh: &Mesh, vertex: u32) -> u32 {
    mesh.number(mesh.surface.map.leaving[vertex as usize])
}

impl Subdivision<'_> {
    /// A side that leaves a vertex and has a triangle on its left.
    fn corner(&self, vertex: u32) -> u32 {
        let side = self.leaving[vertex as usize];
        if self.is_hole(side) { self.next(twin(side)) } else { side }
    }

    /// Where a vertex is on the old triangles. It is measured from the nearest old vertex, so a point
    /// on an old edge keeps each coordinate that both ends have.
    pub fn location(&self, vertex: u32) -> SurfacePoint {
        let side = self.corner(vertex);
        let weights = weights(self.at(side));
        let nearest = (0..3).max_by_key(|&corner| weights[corner]).unwrap_or(0);
        SurfacePoint {
            corner: self.old.round(self.triangle(side))[nearest],
            weights: [1, 2].map(|more| weights[(nearest + more) % 3] as f64 / FULL as f64),
        }
    }

    fn old_face(&self, side: u32) -> u32 {
        self.old.faces[self.triangle(side) as usize]
    }

    /// The result, where the first so many `curves` of the `lines` are closed.
    pub fn assemble(
        mut self,
        mesh: &Mesh,
        (lines, curves): (&Lists<u32>, usize),
        open: bool,
    ) -> Result<SplitMesh, Error> {
        let (budget, mut split) = (self.budget, SplitMesh::default());
        let corners = self.corners_on_left(lines, curves)?;
        let faces = self.faces(mesh)?;
        (split.patches, split.patch_count) = self.patches(&faces)?;
        split.old_faces = budget.with_capacity(faces.len())?;
        split.old_faces.extend(faces.iter().map(|sides| self.old_face(sides[0])));

        let mut numbers = self.old_vertices(mesh, &mut split, open)?;
        let mut is_done = budget.filled(self.leaving.len(), false)?;
        for &vertex in &lines.items {
            if core::mem::replace(&mut is_done[vertex as usize], true) {
                continue;
            }
            if !self.is_old(vertex) {
                numbers[vertex as usize] = split.add_vertex(budget, mesh, self.location(vertex))?;
            }
            if open {
                self.separate(vertex, &mut numbers, |it| split.add_vertex(budget, mesh, it))?;
            }
            budget.tick(1)?;
        }

        let numbered = |mut lists: Lists<u32>| {
            lists.items.iter_mut().for_each(|side| *side = numbers[self.tail(*side) as usize]);
            budget.tick(lists.items.len()).map(|()| lists)
        };
        let [curves, arcs] = corners;
        (split.faces, split.curves, split.arcs) =
            (numbered(faces)?, numbered(curves)?, numbered(arcs)?);
        Ok(split)
    }

    /// For the closed lines and for the open ones, the corner on the left of each vertex. That is on
    /// the right where a line has a hole on its left.
    fn corners_on_left(&self, lines: &Lists<u32>, curves: usize) -> Result<[Lists<u32>; 2], Stop> {
        let mut corners = [Lists::default(), Lists::default()];
        for (index, line) in lines.iter().enumerate() {
            let (corners, mut end) = (&mut corners[usize::from(index >= curves)], None);
            for pair in line.windows(2).filter(|pair| pair[0] != pair[1]) {
                let leads_on = |&side: &u32| self.is_cut(side) && self.tail(twin(side)) == pair[1];
                let (tries, side) =
                    self.star(pair[0]).enumerate().find(|it| leads_on(&it.1)).unwrap_or_default();
                debug_assert!(leads_on(&side));
                let [tail, head] = match self.is_hole(side) {
                    true => [self.next(twin(side)), twin(side)],
                    false => [side, self.next(side)],
                };
                self.budget.push(&mut corners.items, tail)?;
                self.budget.tick(1 + tries)?;
                end = Some(head);
            }
            let last = match end {
                Some(_) => end.filter(|_| index >= curves),
                None => line.first().map(|&vertex| self.corner(vertex)),
            };
            corners.push(self.budget, last.as_slice())?;
        }
        Ok(corners)
    }

    /// The sides of each face. The first part of each old face comes in the order of those, and then
    /// all the other parts. A polygon that has gained no vertex and no cut stays whole.
    fn faces(&self, mesh: &Mesh) -> Result<Lists<u32>, Stop> {
        let (budget, sides) = (self.budget, 0..self.sides.len() as u32);
        let index = |side: u32| (self.old_face(side) - mesh.first_number) as usize;
        let last = self.old.faces.iter().filter(|&&face| face != NONE).max();
        let count = last.map_or(0, |last| (last - mesh.first_number) as usize + 1);
        let mut is_divided = budget.filled(count, false)?;
        let has_polygons = self.supports.contains(&Support::Diagonal);
        for side in sides.clone().filter(|&side| has_polygons && !self.is_hole(side)) {
            let is_cut_across = self.is_cut(side) && self.support(side) != Support::Edge;
            is_divided[index(side)] |= is_cut_across || !self.is_old(self.tail(side));
            budget.tick(1)?;
        }
        let is_hidden = |side: u32| {
            has_polygons && self.support(side) != Support::Edge && !is_divided[index(side)]
        };
        let round = |first: u32| {
            successors(Some(first), move |&side| {
                self.fan(self.next(side))
                    .find(|&side| !is_hidden(side))
                    .filter(|&side| side != first)
            })
        };

        let (mut firsts, mut others) = (budget.filled(count, NONE)?, Vec::new());
        let (mut is_done, mut corners) = (budget.filled(sides.len(), false)?, 0);
        for any in sides {
            if is_done[any as usize] || self.is_hole(any) || is_hidden(any) {
                continue;
            }
            let (face, mut first) = (index(any), any);
            for side in round(any) {
                let vertex = self.tail(side);
                if self.is_old(vertex)
                    && mesh.first_vertices.get(face) == Some(&old_number(mesh, vertex))
                {
                    first = side;
                }
                (is_done[side as usize], corners) = (true, corners + 1);
                budget.tick(1)?;
            }
            match firsts[face] {
                NONE => firsts[face] = first,
                _ => budget.push(&mut others, first)?,
            }
        }
        let mut faces = Lists::default();
        budget.reserve(&mut faces.items, corners)?;
        for &first in firsts.iter().chain(&others).filter(|&&first| first != NONE) {
            faces.items.extend(round(first));
            faces.close(budget)?;
            budget.tick(1)?;
        }
        Ok(faces)
    }

    /// The patch of each face, and their number. They are in the order of their first faces.
    fn patches(&self, faces: &Lists<u32>) -> Result<(Vec<u32>, usize), Stop> {
        let budget = self.budget;
        let mut parts = Partition::new(budget, faces.len())?;
        let mut face_of = budget.filled(self.supports.len(), NONE)?;
        for (face, sides) in (0..).zip(faces.iter()) {
            for &side in sides.iter().filter(|&&side| !self.is_cut(side)) {
                match core::mem::replace(&mut face_of[side as usize / 2], face) {
                    NONE => {}
                    other => _ = parts.join(face, other),
                }
            }
            budget.tick(sides.len())?;
        }
        let (mut patches, mut count) = (budget.with_capacity::<u32>(faces.len())?, 0);
        for face in 0..faces.len() as u32 {
            let first = parts.find(face);
            count += u32::from(first == face);
            patches.push(if first == face { count - 1 } else { patches[first as usize] });
            budget.tick(1)?;
        }
        Ok((patches, parts.parts))
    }

    /// Gives the result the mesh's vertices, and returns the number of each vertex that has one so far.
    /// If the mesh is to be `open`, each further sheet of a pinched vertex gets a copy.
    fn old_vertices(
        &self,
        mesh: &Mesh,
        split: &mut SplitMesh,
        open: bool,
    ) -> Result<Vec<u32>, Error> {
        let (budget, count) = (self.budget, mesh.points.len());
        split.points = budget.copied(&mesh.points)?;
        split.weights = budget.filled(count, [1.0, 0.0, 0.0])?;
        split.vertex_faces = budget.filled(count, NONE)?;
        split.old_vertices = budget.with_capacity(count)?;
        split.old_vertices.extend((0..count as u32).map(|index| [mesh.first_number + index; 3]));
        (split.first_number, split.old_count) = (mesh.first_number, count);
        let mut numbers = budget.filled(self.leaving.len(), NONE)?;
        for (vertex, number) in (0..self.old.points.len() as u32).zip(&mut numbers) {
            *number = old_number(mesh, vertex);
            match &mut split.vertex_faces[(*number - mesh.first_number) as usize] {
                face @ &mut NONE => *face = self.old_face(self.corner(vertex)),
                _ if open => *number = split.add_vertex(budget, mesh, self.location(vertex))?,
                _ => {}
            }
            budget.tick(1)?;
        }
        Ok(numbers)
    }

    /// Gives each sector between the cuts and borders at a vertex, but for the first, a vertex of its
    /// own. `copy` returns its number.
    fn separate(
        &mut self,
        vertex: u32,
        numbers: &mut Vec<u32>,
        mut copy: impl FnMut(SurfacePoint) -> Result<u32, Error>,
    ) -> Result<(), Error> {
        let Some(start) = self.star(vertex).find(|&side| self.is_barrier(side)) else {
            return Ok(());
        };
        // Going clockwise over a side leads to the corner of the next.
        let (mut side, mut tail) = (start, None);
        loop {
            let corner = self.next(twin(side));
            if self.is_barrier(side) && !self.is_hole(corner) {
                if tail.is_some() {
                    self.budget.push(numbers, copy(self.location(vertex))?)?;
                }
                tail = Some(if tail.is_some() { numbers.len() as u32 - 1 } else { vertex });
            }
            self.sides[corner as usize].tail = tail.unwrap_or(vertex);
            self.budget.tick(1)?;
            side = corner;
            if side == start {
                return Ok(());
            }
        }
    }
}

impl SplitMesh {
    /// Appends a vertex, and returns its number.
    fn add_vertex(
        &mut self,
        budget: &Budget,
        mesh: &Mesh,
        location: SurfacePoint,
    ) -> Result<u32, Error> {
        let (triangles, [second, third]) = (mesh.triangulated(), location.weights);
        let number = self.first_number.saturating_add(self.points.len() as u32);
        if number == NONE {
            refuse!(TooLarge, "no vertex number is left for the split mesh");
        }
        // A vertex of no weight is not named, so that a value there that is not finite does no harm.
        let [a, b, c] = triangles.round(location.corner).map(|side| mesh.number(side));
        let named = |vertex: u32, weight: f64| if weight == 0.0 { a } else { vertex };
        budget.push(&mut self.old_vertices, [a, named(b, second), named(c, third)])?;
        budget.push(&mut self.weights, [1.0 - second - third, second, third])?;
        budget.push(&mut self.vertex_faces, triangles.faces[location.corner as usize])?;
        budget.push(&mut self.points, location.point(triangles))?;
        Ok(number)
    }
}
