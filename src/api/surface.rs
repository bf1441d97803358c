//! A prepared surface and what it says about itself.

use super::Workspace;
use crate::base::{budget::Budget, error::Error};
use crate::map::{Labels, Map};
use crate::model::{Component, Model};

/// A map, prepared once in O(m) for any number of queries and threads.
///
/// ```
/// use multicurve::{Surface, Workspace};
///
/// // A square whose opposite sides are glued, with a hole in the middle.
/// let surface = Surface::from_half_edges(&mut Workspace::new(), &[2, 3, 1, 0], &[0])?;
/// assert_eq!((surface.next(), surface.holes()), (&[2, 3, 1, 0][..], &[0][..]));
/// assert_eq!((surface.origin(3), surface.origin(4)), (Some(0), None));
/// assert_eq!((surface.components()[0].genus, surface.components()[0].holes), (1, 1));
/// # Ok::<(), multicurve::Error>(())
/// ```
///
/// # Errors of queries
///
/// A query first checks its curves, and names the curve and the step at fault:
/// [`OutOfRange`](crate::ErrorKind::OutOfRange) for a half-edge that does not exist,
/// [`BrokenWalk`](crate::ErrorKind::BrokenWalk) for a step that does not start where the last one
/// ended, and [`OpenWalk`](crate::ErrorKind::OpenWalk) for a curve that does not close. Any call can
/// also fail with [`OutOfMemory`](crate::ErrorKind::OutOfMemory),
/// [`MemoryLimit`](crate::ErrorKind::MemoryLimit), [`Cancelled`](crate::ErrorKind::Cancelled) or
/// [`TooLarge`](crate::ErrorKind::TooLarge).
#[derive(Debug)]
pub struct Surface {
    pub(crate) map: Map,
    pub(crate) labels: Labels,
    pub(crate) model: Model,
}

impl Surface {
    /// Prepares the map in which `next[h]` follows half-edge `h` counter-clockwise round the face
    /// on its left, and `h ^ 1` is the twin of `h`. Each entry of `holes` names a face that is a
    /// hole, by any of its half-edges.
    ///
    /// # Errors
    ///
    /// [`NotPermutation`](crate::ErrorKind::NotPermutation) unless `next` permutes an even number
    /// of half-edges; [`OutOfRange`](crate::ErrorKind::OutOfRange) for an entry that is none.
    pub fn from_half_edges(
        workspace: &mut Workspace,
        next: &[u32],
        holes: &[u32],
    ) -> Result<Self, Error> {
        Map::check_size(next.len())?;
        workspace.run(|budget, _| {
            Self::prepare(budget, Map::new(budget, budget.copied(next)?, budget.copied(holes)?)?)
        })
    }

    pub(crate) fn prepare(budget: &Budget, map: Map) -> Result<Self, Error> {
        Ok(Self { model: Model::new(budget, &map)?, map, labels: Labels::None })
    }

    /// The connected components, in the order of their least half-edges.
    pub fn components(&self) -> &[Component] {
        &self.model.cut.components
    }

    /// For each half-edge, the one that follows it round its face.
    pub fn next(&self) -> &[u32] {
        &self.map.next
    }

    /// The half-edges that name the holes.
    pub fn holes(&self) -> &[u32] {
        &self.map.holes
    }

    /// The vertex that a half-edge leaves, or `None` if there is no such half-edge.
    ///
    /// On a mesh it is the mesh's own vertex number. On the dual of a mesh it is a face number, and
    /// `None` outside a border.
    pub fn origin(&self, half_edge: u32) -> Option<u32> {
        self.labels.origin(&self.map, half_edge)
    }
}
