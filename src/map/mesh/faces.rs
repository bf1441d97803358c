//! Builds the map of a polygon mesh.

use alloc::vec::Vec;

use super::{
    Notice, NoticeKind, Numbering,
    corners::Corners,
    mates::Mates,
    notice::Notices,
    sheets,
    weld::Weld,
    winding::{has_clash, reversed_faces},
};
use crate::base::{NONE, budget::Budget, error::Error};
use crate::map::{Map, twin};

/// How a mesh is numbered, and which of its faults to repair instead of refusing them.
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
    pub(crate) first_number: u32,
    pub(super) vertex_count: Option<u32>,
    pub(super) clean: bool,
    pub(super) repair: bool,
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

    /// Sets whether to drop collapsed faces, duplicate faces and repeated corners, and to take
    /// keyhole polygons, each with a [`Notice`]. The other faces keep their numbers.
    ///
    /// ```
    /// use multicurve::{MeshOptions, NoticeKind, Surface, Workspace};
    ///
    /// let (indices, options) = ([0, 1, 1, 0, 1, 2], MeshOptions::new().clean(true));
    /// let mesh = Surface::from_faces(&mut Workspace::new(), &indices, &[0, 3, 6], options)?;
    /// assert_eq!(mesh.notices()[0].kind(), NoticeKind::CollapsedFaceDropped);
    /// assert_eq!(mesh.left_face(0), Some(1));
    /// # Ok::<(), multicurve::Error>(())
    /// ```
    #[must_use]
    pub fn clean(self, clean: bool) -> Self {
        Self { clean, ..self }
    }

    /// Sets whether to [`clean`](Self::clean), and then part the sheets at each edge that has three
    /// or more faces. A sheet that has two of them stays joined there.
    ///
    /// ```
    /// use multicurve::{MeshOptions, Surface, Workspace};
    ///
    /// let (book, options) = ([0, 1, 2, 0, 1, 3, 0, 1, 4], MeshOptions::new().repair(true));
    /// let pages = Surface::from_faces(&mut Workspace::new(), &book, &[0, 3, 6, 9], options)?;
    /// assert_eq!(pages.components().len(), 3);
    /// assert_eq!(pages.notices()[0].places(), [0, 1]);
    /// # Ok::<(), multicurve::Error>(())
    /// ```
    #[must_use]
    pub fn repair(self, repair: bool) -> Self {
        Self { repair, ..self }
    }

    pub(super) fn cleans(self) -> bool {
        self.clean || self.repair
    }
}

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
    pub fn build(
        budget: &Budget,
        indices: &[u32],
        offsets: &[usize],
        weld: &[u32],
        options: MeshOptions,
    ) -> Result<(Map, Self), Error> {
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

        let mut vertices = Numbering::new(budget, "vertex", numbers, ranks, &map.origin)?;
        vertices.aliases = aliases;
        Ok((map, Self { vertices, faces, notices: notices.0, face_numbers }))
    }
}

/// For each side, the side that it is glued to, or `NONE` on a border.
fn glue(
    budget: &Budget,
    corners: &mut Corners<'_>,
    options: MeshOptions,
    notices: &mut Notices,
) -> Result<Vec<u32>, Error> {
    let mut mates = Mates::new(budget, corners)?;
    // A duplicate crowds an edge, or else it is alone with its original, and clashes with that.
    let mut backs = Vec::new();
    if options.cleans() && (mates.is_crowded() || has_clash(corners, &mates.of_side)) {
        backs = corners.drop_duplicates(budget, &mut mates, notices)?;
    }
    if options.repair && mates.is_crowded() {
        sheets::part(budget, corners, &mut mates, &backs, notices)?;
    } else {
        mates.refuse_crowded(corners)?;
    }
    Ok(mates.of_side)
}
