//! Builds the map of a polygon mesh.

use alloc::vec::Vec;

use super::{
    MeshOptions, Notice, NoticeKind, Numbering,
    corners::Corners,
    mates::Mates,
    notice::Notices,
    sheets,
    weld::Weld,
    winding::{has_clash, reversed_faces},
};
use crate::base::{
    NONE,
    budget::Budget,
    error::{Error, Stop},
};
use crate::map::{Map, twin};

/// The user's numbers on the map of a mesh.
#[derive(Debug)]
pub(crate) struct MeshLabels {
    pub vertices: Numbering,
    /// The number of the face on the left of each half-edge, or `NONE` outside a border.
    pub faces: Vec<u32>,
    pub notices: Vec<Notice>,
    pub face_numbers: core::ops::Range<u32>,
}

impl MeshLabels {
    /// Edges are numbered as they first appear, and the even half-edge runs as it was written there.
    /// A pinch needs no work to split: the vertices of a map are its fans of faces.
    ///
    /// It also returns what `prepare` makes of the map, which can run while the vertices are indexed.
    pub fn build<T: Send>(
        budget: &Budget,
        indices: &[u32],
        offsets: &[usize],
        weld: &[u32],
        options: MeshOptions,
        prepare: fn(&Budget, &Map) -> Result<T, Stop>,
    ) -> Result<(Map, Self, T), Error> {
        let (weld, mut notices) = (Weld::new(budget, weld, options)?, Notices::default());
        let aliases = weld.aliases(budget, &mut notices)?;
        let mut corners = Corners::new(budget, indices, offsets, weld, options, &mut notices)?;
        let mates = glue(budget, &mut corners, options, &mut notices)?;
        let reversed = reversed_faces(budget, &corners, &mates)?;
        let is_reversed = |side: usize| reversed[corners.faces[side] as usize];

        // The half-edge with each side's face on its left. An earlier mate has been replaced by its.
        let (mut half_edges, mut count) = (mates, 0);
        for side in 0..half_edges.len() {
            let mate = half_edges[side] as usize;
            if mate < side {
                half_edges[side] = twin(half_edges[mate]);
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
        let turned = face_numbers.clone().zip(reversed);
        notices.add_where(budget, NoticeKind::WindingRepaired, turned)?;
        let pinched = numbers.iter().zip(sheets).map(|(&number, sheets)| (number, sheets > 1));
        notices.add_where(budget, NoticeKind::PinchSplit, pinched)?;

        let index = |budget: &Budget| Numbering::new(budget, "vertex", numbers, ranks, &map.origin);
        let (mut vertices, prepared) =
            budget.both(map.next.len(), index, |budget| prepare(budget, &map))?;
        vertices.aliases = aliases;
        Ok((map, Self { vertices, faces, notices: notices.0, face_numbers }, prepared))
    }
}

/// Calls `visit` with three successive vertices of a face, for each side between the first two that
/// is on a border of the mesh once that is welded and repaired. It builds no map.
pub(crate) fn for_each_border_edge(
    budget: &Budget,
    indices: &[u32],
    offsets: &[usize],
    weld: &[u32],
    options: MeshOptions,
    mut visit: impl FnMut([u32; 3]) -> Result<(), Stop>,
) -> Result<(), Error> {
    let (options, notices) = (options.repair(true), &mut Notices::default());
    let weld = Weld::new(budget, weld, options)?;
    let mut corners = Corners::new(budget, indices, offsets, weld, options, notices)?;
    for (side, mate) in glue(budget, &mut corners, options, notices)?.into_iter().enumerate() {
        if mate == NONE {
            let three = [side, corners.after(side), corners.after(corners.after(side))];
            visit(three.map(|corner| corners.numbers[corners.ranks[corner] as usize]))?;
        }
        budget.tick(1)?;
    }
    Ok(())
}

/// For each side, the side that it is glued to, or `NONE` on a border.
fn glue(
    budget: &Budget,
    corners: &mut Corners<'_>,
    options: MeshOptions,
    notices: &mut Notices,
) -> Result<Vec<u32>, Error> {
    let mut mates = Mates::new(budget, corners)?;
    // A duplicate face makes an edge singular, unless it meets only its original. Then the two run
    // along their edges in the same direction.
    let mut backs = Vec::new();
    if options.cleans() && (mates.has_singular_edges() || has_clash(corners, &mates.of_side)) {
        backs = corners.drop_duplicates(budget, &mut mates, notices)?;
    }
    if options.repair && mates.has_singular_edges() {
        sheets::part(budget, corners, &mut mates, &backs, notices)?;
    } else {
        mates.refuse_singular(corners)?;
    }
    Ok(mates.of_side)
}
