//! Builds the map of a polygon mesh.

use alloc::vec::Vec;

use super::{Notice, NoticeKind, Numbering, corners::Corners, winding::reversed_faces};
use crate::base::{NONE, budget::Budget, error::Error};
use crate::map::Map;

/// How a mesh is numbered.
///
/// ```
/// use multicurve::{MeshOptions, Surface, Workspace};
///
/// let options = MeshOptions::new().first_number(1).vertex_count(3);
/// let error = Surface::from_faces(&mut Workspace::new(), &[1, 2, 4], &[0, 3], options).unwrap_err();
/// assert!(error.message().starts_with("face 1 has vertex 4"));
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct MeshOptions {
    pub(super) first_number: u32,
    pub(super) vertex_count: Option<u32>,
}

impl MeshOptions {
    /// Vertices and faces count from 0, and any vertex number is in range.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the number of the first vertex and of the first face: 1 for an OBJ file. Every vertex
    /// and face number counts from it, in arguments, results and messages alike.
    #[must_use]
    pub fn first_number(self, first_number: u32) -> Self {
        Self { first_number, ..self }
    }

    /// Sets how many vertices there are, used or not, so that a face beyond them is refused.
    #[must_use]
    pub fn vertex_count(self, vertex_count: u32) -> Self {
        Self { vertex_count: Some(vertex_count), ..self }
    }
}

/// The user's numbers on the map of a mesh.
#[derive(Debug)]
pub(crate) struct Mesh {
    pub vertices: Numbering,
    /// The number of the face on the left of each half-edge, or `NONE` outside a border.
    pub faces: Vec<u32>,
    pub notices: Vec<Notice>,
    pub(super) face_numbers: core::ops::Range<u32>,
}

impl Mesh {
    /// Edges are numbered as they first appear, and the even half-edge runs as it was written there.
    /// A pinch needs no work to split: the vertices of a map are its fans of faces.
    pub fn build(
        budget: &Budget,
        indices: &[u32],
        offsets: &[usize],
        options: MeshOptions,
    ) -> Result<(Map, Self), Error> {
        let corners = Corners::new(budget, indices, offsets, options)?;
        let mates = corners.mates(budget)?;
        let reversed = reversed_faces(budget, &corners, &mates)?;
        let is_reversed = |side: usize| reversed[corners.faces[side] as usize];

        // The half-edge with each side's face on its left. An earlier mate has been replaced by its.
        let (mut half_edges, mut count) = (mates, 0);
        for side in 0..half_edges.len() {
            let mate = half_edges[side] as usize;
            if mate < side {
                half_edges[side] = half_edges[mate] ^ 1;
            } else {
                half_edges[side] = count + u32::from(is_reversed(side));
                count += 2;
            }
        }
        Map::check_size(count as usize)?;

        let mut next = budget.filled(count as usize, NONE)?;
        let mut faces = budget.filled(count as usize, NONE)?;
        for (side, &half_edge) in half_edges.iter().enumerate() {
            let following = half_edges[corners.after(side)];
            if is_reversed(side) {
                next[following as usize] = half_edge;
            } else {
                next[half_edge as usize] = following;
            }
            faces[half_edge as usize] = corners.face_number(side);
            budget.tick(1)?;
        }
        let map = Map::with_borders(budget, next, Vec::new())?;
        let mut ranks = budget.filled(map.leaving.len(), 0)?;
        for (side, &half_edge) in half_edges.iter().enumerate() {
            ranks[map.tail(half_edge ^ u32::from(is_reversed(side))).index()] = corners.ranks[side];
        }
        drop(half_edges);

        let face_numbers = corners.first_number..corners.first_number + corners.face_count();
        let numbers = { corners }.numbers;
        let mut sheets = budget.filled(numbers.len(), 0_u32)?;
        ranks.iter().for_each(|&rank| sheets[rank as usize] += 1);
        let mut notices = Vec::new();
        let turned = face_numbers.clone().zip(reversed);
        note(budget, &mut notices, NoticeKind::WindingRepaired, turned)?;
        let pinched = numbers.iter().zip(sheets).map(|(&number, sheets)| (number, sheets > 1));
        note(budget, &mut notices, NoticeKind::PinchSplit, pinched)?;

        let vertices = Numbering::new(budget, "vertex", numbers, ranks, &map.origin)?;
        Ok((map, Self { vertices, faces, notices, face_numbers }))
    }
}

/// Adds a notice of the places that were repaired, if any were.
fn note(
    budget: &Budget,
    notices: &mut Vec<Notice>,
    kind: NoticeKind,
    repairs: impl Iterator<Item = (u32, bool)>,
) -> Result<(), Error> {
    let mut places = Vec::new();
    for (place, _) in repairs.filter(|&(_, repaired)| repaired) {
        budget.push(&mut places, place)?;
    }
    if !places.is_empty() {
        budget.push(notices, Notice { kind, places })?;
    }
    Ok(())
}
