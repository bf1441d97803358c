//! A prepared surface and what it says about itself.

use super::Workspace;
use crate::base::{
    budget::Budget,
    error::{Error, refuse},
};
use crate::map::{Labels, Map};
use crate::model::{Component, Model};
use crate::tighten::Polygon;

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
/// ended, and [`OpenWalk`](crate::ErrorKind::OpenWalk) for a curve that does not close. For an
/// arc there is also [`BadEnd`](crate::ErrorKind::BadEnd), if an end is missing or in no hole. A
/// drawing from a different surface is refused in the same ways, or else as an
/// [`InvalidArgument`](crate::ErrorKind::InvalidArgument). Any
/// call can also fail with [`OutOfMemory`](crate::ErrorKind::OutOfMemory),
/// [`MemoryLimit`](crate::ErrorKind::MemoryLimit), [`Cancelled`](crate::ErrorKind::Cancelled) or
/// [`TooLarge`](crate::ErrorKind::TooLarge).
#[derive(Debug)]
pub struct Surface {
    pub(crate) map: Map,
    pub(crate) labels: Labels,
    pub(crate) model: Model,
    /// If the map is a closed polygon, in which walks can be made tight as they are.
    pub(crate) polygon: Option<Polygon>,
    /// That of the map, by which a drawing knows its surface.
    pub(crate) fingerprint: u64,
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
        Self::from_half_edges_with_pins(workspace, next, holes, &[])
    }

    /// As [`Self::from_half_edges`], where each entry of `pins` names a hole round which the ends of
    /// arcs always slide. It makes a surface again from its `next`, `holes` and [`pins`](Self::pins).
    ///
    /// # Errors
    ///
    /// The same, and [`InvalidArgument`](crate::ErrorKind::InvalidArgument) for a pin that is no hole.
    ///
    /// ```
    /// use multicurve::{Ends, Surface, Workspace};
    ///
    /// let workspace = &mut Workspace::new();
    /// let disc = Surface::from_half_edges_with_pins(workspace, &[0, 1], &[0, 1], &[1])?;
    /// assert_eq!(disc.pins(), [1]);
    /// assert!(disc.are_homotopic_arcs(workspace, &[0, 1], &[0, 0, 1], Ends::Fixed)?);
    /// # Ok::<(), multicurve::Error>(())
    /// ```
    pub fn from_half_edges_with_pins(
        workspace: &mut Workspace,
        next: &[u32],
        holes: &[u32],
        pins: &[u32],
    ) -> Result<Self, Error> {
        Map::check_size(next.len())?;
        workspace.run(|budget, _| {
            let map = Map::new(budget, budget.copied(next)?, budget.copied(holes)?)?;
            if let Some(index) = pins.iter().position(|&pin| !map.in_hole.contains(pin)) {
                refuse!(InvalidArgument, "pins[{index}] is {}, which is in no hole", pins[index]);
            }
            Self::prepare(budget, Map { pins: budget.copied(pins)?, ..map })
        })
    }

    pub(crate) fn prepare(budget: &Budget, map: Map) -> Result<Self, Error> {
        let model = Model::new(budget, &map)?;
        Self::with_model(budget, map, model)
    }

    pub(super) fn with_model(budget: &Budget, map: Map, model: Model) -> Result<Self, Error> {
        Ok(Self {
            polygon: Polygon::new(budget, &map, &model)?,
            model,
            fingerprint: map.fingerprint(),
            map,
            labels: Labels::None,
        })
    }

    /// The connected components, in the order of their least half-edges.
    pub fn components(&self) -> &[Component] {
        &self.model.cut.components
    }

    /// The genus, if the surface has exactly one component.
    ///
    /// ```
    /// use multicurve::{Surface, Workspace};
    ///
    /// let workspace = &mut Workspace::new();
    /// assert_eq!(Surface::from_polygon(workspace, "abABcdCD")?.genus(), Some(2));
    /// assert_eq!(Surface::from_polygon(workspace, "abAB | cdCD")?.genus(), None);
    /// # Ok::<(), multicurve::Error>(())
    /// ```
    pub fn genus(&self) -> Option<u32> {
        if let [only] = self.components() { Some(only.genus) } else { None }
    }

    /// For each half-edge, the one that follows it round its face.
    pub fn next(&self) -> &[u32] {
        &self.map.next
    }

    /// The half-edges that name the holes.
    pub fn holes(&self) -> &[u32] {
        &self.map.holes
    }

    /// The half-edges that name the **pins**: the holes that stand for points, so that the ends of
    /// arcs always slide round them. They come from [`Self::pin`] and from the punctures of a
    /// [dual](Self::dual).
    pub fn pins(&self) -> &[u32] {
        &self.map.pins
    }

    /// The vertex that a half-edge leaves, or `None` if there is no such half-edge.
    ///
    /// On a mesh it is the mesh's own vertex number. On the dual of a mesh it is a face number, and
    /// `None` outside a border.
    pub fn origin(&self, half_edge: u32) -> Option<u32> {
        self.labels.origin(&self.map, half_edge)
    }
}
