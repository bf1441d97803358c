//! The faces of a surface after a cut, over new vertices.
//!
//! A corner is named by the half-edge that leaves it with its face on the left. The corners round an
//! old vertex, from one cut edge or rim to the next, make one new vertex.

use alloc::vec::Vec;

use crate::base::{
    NONE,
    budget::Budget,
    curves::Curves,
    error::{Error, Stop, refuse},
    lists::Lists,
};
use crate::map::{
    Labels, Map,
    mesh::{MeshLabels, NoticeKind, Rings},
    twin,
};

/// The map that a pinned mesh was made from, or `None` for any other surface. The half-edges that
/// are on no ring keep their numbers.
pub(crate) fn without_pins(budget: &Budget, map: &Map, rings: Rings) -> Result<Option<Map>, Error> {
    let Some(old) = map.next.get(..rings.first as usize) else {
        return Ok(None);
    };
    let (mut next, mut holes) = (budget.copied(old)?, budget.copied(&map.holes)?);
    for after in next.iter_mut().filter(|after| rings.contain(**after)) {
        *after = map.next[*after as usize];
    }
    holes.retain(|&hole| !rings.contain(hole));
    Map::new(budget, next, holes).map(Some)
}

/// A surface that has been cut along some edges.
pub(crate) struct Opened<'a> {
    map: &'a Map,
    /// The new vertex of each corner, or `NONE` in a hole.
    vertex_of: Vec<u32>,
    /// The user's number for the old vertex of each new one.
    pub old_vertices: Vec<u32>,
}

impl<'a> Opened<'a> {
    /// Cuts along the edges of these steps. `origin` gives the user's number for a half-edge's tail.
    pub fn new(
        budget: &Budget,
        map: &'a Map,
        origin: impl Fn(u32) -> Option<u32>,
        steps: impl Iterator<Item = u32>,
    ) -> Result<Self, Stop> {
        let in_hole = |side| map.in_hole.contains(side);
        let mut is_cut = budget.with_capacity(map.next.len() / 2)?;
        is_cut.extend(
            (0..map.next.len() as u32).step_by(2).map(|even| in_hole(even) || in_hole(even + 1)),
        );
        steps.for_each(|step| is_cut[step as usize / 2] = true);

        // The old number and the first corner, going clockwise, of each new vertex.
        let mut wedges = budget.with_capacity(map.leaving.len())?;
        for &leaving in &map.leaving {
            let (number, before) = (origin(leaving).unwrap_or(NONE), wedges.len());
            for edge in map.fan(leaving) {
                let corner = map.next[twin(edge) as usize];
                if is_cut[edge as usize / 2] && !in_hole(corner) {
                    budget.push(&mut wedges, (number, corner))?;
                }
                budget.tick(1)?;
            }
            if wedges.len() == before && !in_hole(leaving) {
                budget.push(&mut wedges, (number, leaving))?;
            }
        }
        budget.sort(&mut wedges)?;

        let mut vertex_of = budget.filled(map.next.len(), NONE)?;
        let mut old_vertices = budget.with_capacity(wedges.len())?;
        let by_number = || wedges.chunk_by(|a, b| a.0 == b.0);
        let copies = by_number().flat_map(|wedges| &wedges[1..]);
        for &(number, first) in by_number().map(|wedges| &wedges[0]).chain(copies) {
            for corner in map.fan(first) {
                vertex_of[corner as usize] = old_vertices.len() as u32;
                budget.tick(1)?;
                if is_cut[corner as usize / 2] {
                    break;
                }
            }
            old_vertices.push(number);
        }
        Ok(Self { map, vertex_of, old_vertices })
    }

    /// Whether the faces on the two sides of an edge still share both its ends.
    pub fn is_joined(&self, step: u32) -> bool {
        [step, twin(step)].into_iter().all(|side| {
            let [here, beyond] =
                [side, self.map.next[twin(side) as usize]].map(|at| self.vertex_of[at as usize]);
            here == beyond && here != NONE
        })
    }

    /// An edge that its two new vertices do not identify: a loop, or one of several between them.
    pub fn ambiguous_edge(&self, budget: &Budget) -> Result<Option<u32>, Stop> {
        let mut edges = Vec::new();
        for (side, &after) in (0..).zip(&self.map.next) {
            let [from, to] = [side, after].map(|corner| self.vertex_of[corner as usize]);
            if from != NONE && (side % 2 == 0 || !self.is_joined(side)) {
                budget.push(&mut edges, ([from.min(to), from.max(to)], side / 2))?;
            }
            budget.tick(1)?;
        }
        budget.sort(&mut edges)?;
        let mut parallel = edges.chunk_by(|a, b| a.0 == b.0);
        Ok(parallel.find(|all| all.len() > 1 || all[0].0[0] == all[0].0[1]).map(|all| all[0].1))
    }

    /// The new vertices of each face, and its old number. If the `written` faces of a mesh are
    /// given, the vertices come in the same order as there.
    pub fn faces(
        &self,
        budget: &Budget,
        labels: &Labels,
        written: Option<Curves<'_>>,
    ) -> Result<(Lists<u32>, Vec<u32>), Error> {
        let mut written = match (labels, written) {
            (_, None) => None,
            (Labels::Mesh(mesh), Some(faces)) if faces.len() == mesh.face_numbers.len() => {
                Some((mesh, mesh.face_numbers.clone().zip(faces.iter())))
            }
            (Labels::Mesh(mesh), Some(faces)) => {
                let (given, count) = (faces.len(), mesh.face_numbers.len());
                refuse!(InvalidArgument, "{given} faces are given, but the mesh has {count}");
            }
            _ => refuse!(InvalidArgument, "faces are given, but the surface is no mesh"),
        };
        let (mut faces, mut old_faces) = (Lists::default(), Vec::new());
        for (face, first) in self.first_corners(budget, labels)? {
            let start = faces.open_start();
            for corner in self.map.face(first) {
                budget.push(&mut faces.items, self.vertex_of[corner as usize])?;
                budget.tick(1)?;
            }
            // This passes over the faces that cleaning has dropped.
            if let Some((mesh, written)) = &mut written
                && let Some((_, numbers)) = written.find(|written| written.0 == face)
                && !self.align(budget, mesh, &mut faces.items[start..], numbers)?
            {
                refuse!(
                    InvalidArgument at {face},
                    "face {face} is not that of the mesh; give the faces that the surface was made from"
                );
            }
            faces.close(budget)?;
            budget.push(&mut old_faces, face)?;
        }
        Ok((faces, old_faces))
    }

    /// The number and the least corner of each face that is no hole, in order.
    fn first_corners(&self, budget: &Budget, labels: &Labels) -> Result<Vec<(u32, u32)>, Stop> {
        let (mut firsts, mut seen) = (Vec::new(), budget.filled(self.vertex_of.len(), false)?);
        for first in 0..self.vertex_of.len() {
            if !seen[first] && self.vertex_of[first] != NONE {
                self.map.face(first as u32).for_each(|corner| seen[corner as usize] = true);
                let face = match labels {
                    Labels::Mesh(mesh) => mesh.faces[first],
                    _ => first as u32,
                };
                budget.push(&mut firsts, (face, first as u32))?;
            }
            budget.tick(1)?;
        }
        budget.sort(&mut firsts)?;
        Ok(firsts)
    }

    /// Turns and, if need be, reverses a face so that its old numbers are these, and says whether it
    /// could. A face that cleaning has taken corners from stays as it is.
    fn align(
        &self,
        budget: &Budget,
        mesh: &MeshLabels,
        face: &mut [u32],
        numbers: &[u32],
    ) -> Result<bool, Stop> {
        if numbers.len() != face.len() {
            let cleaned = mesh.notices.iter().any(|it| it.kind() == NoticeKind::CornerDropped);
            return Ok(cleaned && numbers.len() > face.len());
        }
        for _direction in 0..2 {
            // A keyhole has a vertex twice, so the first number alone does not fix the start.
            for start in 0..face.len() {
                let pairs = face[start..].iter().chain(&face[..start]).zip(numbers);
                let fits = |&(&new, &old): &(&u32, &u32)| {
                    self.old_vertices[new as usize] == mesh.vertices.welded(old)
                };
                let fitting = pairs.take_while(fits).count();
                if fitting == face.len() {
                    face.rotate_left(start);
                    return Ok(true);
                }
                budget.tick(1 + fitting)?;
            }
            face.reverse();
        }
        Ok(false)
    }
}
