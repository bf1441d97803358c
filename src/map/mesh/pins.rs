//! Opens vertices of a mesh into small holes, so that arcs can end there.
//!
//! ```text
//!      ╲   ╱          ╲     ╱        Each edge at the vertex gets an end of its own, and each
//!       ╲ ╱            ·───·         face there one more side. These sides are the pin's **ring**.
//!        ●      ⟶       ╲ ╱          No face is removed, so pins may be neighbours.
//!        │               ·
//!        │               │
//! ```

use alloc::borrow::Cow;

use super::{MeshLabels, Notice, Numbering};
use crate::base::{
    NONE,
    budget::Budget,
    error::{Error, refuse},
};
use crate::map::{Map, twin};

/// The half-edges of the rings of a mesh's map, which are numbered after all the others.
#[derive(Clone, Copy)]
pub(crate) struct Rings {
    pub first: u32,
}

impl Rings {
    /// A map that is no mesh has no rings, whatever its pins.
    pub const NONE: Self = Self { first: NONE };

    pub fn of_mesh(map: &Map) -> Self {
        Self { first: map.pins.first().map_or(NONE, |pin| pin - 1) }
    }

    pub fn contain(self, half_edge: u32) -> bool {
        half_edge >= self.first
    }

    /// Checks that there is a weight for each edge, or for each that is in no ring, and returns how
    /// many have one. Without `weights`, those in no ring weigh 1. A ring that has no weights is heavy.
    pub fn weighed(self, map: &Map, weights: Option<&[u32]>) -> Result<usize, Error> {
        let edges = map.next.len() / 2;
        let unpinned = edges.min(self.first as usize / 2);
        let given = weights.map_or(unpinned, <[u32]>::len);
        if given != edges && unpinned == edges {
            refuse!(InvalidArgument, "there are {given} weights for {edges} edges");
        } else if given != edges && given != unpinned {
            refuse!(
                InvalidArgument,
                "there are {given} weights for {edges} edges, or {unpinned} without the pins"
            );
        }
        Ok(given)
    }

    /// The same check, and then a weight for every edge; `None` if they are all 1.
    pub fn all_weights<'a>(
        self,
        budget: &Budget,
        map: &Map,
        weights: Option<&'a [u32]>,
    ) -> Result<Option<Cow<'a, [u32]>>, Error> {
        let (weighed, edges) = (self.weighed(map, weights)?, map.next.len() / 2);
        if weighed == edges {
            return Ok(weights.map(Cow::Borrowed));
        }
        let mut all = budget.filled(edges, u32::MAX)?;
        match weights {
            Some(weights) => all[..weighed].copy_from_slice(weights),
            None => all[..weighed].fill(1),
        }
        Ok(Some(Cow::Owned(all)))
    }

    /// Whether a half-edge that is on no ring leads to one.
    pub fn reached_by(self, map: &Map, half_edge: u32) -> bool {
        self.contain(map.next[half_edge as usize])
    }
}

impl Map {
    /// The corner of a hole at the tail of a half-edge, if there is one. A mesh has at most one.
    pub(crate) fn corner_at(&self, half_edge: u32) -> Option<u32> {
        self.fan(half_edge).find(|&side| self.in_hole.contains(side))
    }
}

impl MeshLabels {
    /// The same mesh, in which those of these vertices that are on no border are pins.
    pub fn pinned(
        &self,
        budget: &Budget,
        map: &Map,
        numbers: &[u32],
    ) -> Result<(Map, Self), Error> {
        let (mut next, mut faces) = (budget.copied(&map.next)?, budget.copied(&self.faces)?);
        let (mut holes, mut pins) = (budget.copied(&map.holes)?, budget.copied(&map.pins)?);
        let mut done = budget.filled(map.leaving.len(), false)?;
        for (index, &vertex) in numbers.iter().enumerate() {
            let leaving = self.vertices.leaving(vertex);
            let Some(&some) = leaving.first() else {
                refuse!(OutOfRange at {vertex}, "pin {index}: no face has a vertex {vertex}");
            };
            // A pinched vertex has several sheets, and each becomes a pin.
            for &first in if done[map.tail(some).index()] { &[] } else { leaving } {
                if core::mem::replace(&mut done[map.tail(first).index()], true)
                    || map.corner_at(first).is_some()
                {
                    continue;
                }
                let (start, degree) = (next.len() as u32, map.fan(first).count());
                Map::check_size(next.len() + 2 * degree)?;
                let mut before = start + 2 * degree as u32 - 2;
                for (ring, out) in (start..).step_by(2).zip(map.fan(first)) {
                    let after = core::mem::replace(&mut next[twin(out) as usize], ring);
                    budget.extend(&mut next, &[after, twin(before)])?;
                    budget.extend(&mut faces, &[self.faces[twin(out) as usize], NONE])?;
                    before = ring;
                }
                budget.push(&mut holes, start + 1)?;
                budget.push(&mut pins, start + 1)?;
            }
            budget.tick(1)?;
        }

        let opened = Map { pins, ..Map::new(budget, next, holes)? };
        // The least half-edge at each vertex is an old one.
        let mut ranks = budget.with_capacity(opened.leaving.len())?;
        ranks.extend(opened.leaving.iter().map(|&out| self.vertices.ranks[map.tail(out).index()]));
        let numbers = budget.copied(&self.vertices.numbers)?;
        let mut vertices = Numbering::new(budget, "vertex", numbers, ranks, &opened.origin)?;
        vertices.aliases = budget.copied(&self.vertices.aliases)?;
        let mut notices = budget.with_capacity(self.notices.len())?;
        for Notice { kind, places } in &self.notices {
            notices.push(Notice { kind: *kind, places: budget.copied(places)? });
        }
        Ok((opened, Self { vertices, faces, notices, face_numbers: self.face_numbers.clone() }))
    }
}
