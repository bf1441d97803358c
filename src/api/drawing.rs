//! Curves with a lane for each step.

use alloc::vec::Vec;

use crate::base::{
    curves::{Curves, Ends},
    lists::Lists,
};

/// Curves in the user's map, with one lane for each step.
///
/// The k steps on an edge, in either direction, hold the lanes `0..k`, from left to right looking
/// along the even half-edge. Strands cross only inside the disc round a vertex, where two passes
/// cross if their ends interleave.
///
/// An arc has a lane for each entry. The k ends in a corner hold the lanes `0..k`, counter-clockwise
/// round the vertex.
///
/// ```
/// use multicurve::{Curves, Surface, Workspace};
///
/// let workspace = &mut Workspace::new();
/// let torus = Surface::from_half_edges(workspace, &[2, 3, 1, 0], &[])?;
/// let drawing = torus.minimal_position(workspace, Curves::single(&[0, 0]))?;
/// assert_eq!(drawing.curves().steps(), [0, 0]);
/// assert_eq!((drawing.offsets(), drawing.lanes().len()), (&[0, 2][..], 2));
/// assert_eq!(drawing.crossings(), 1);
/// # Ok::<(), multicurve::Error>(())
/// ```
#[derive(Clone, Debug, Eq)]
pub struct Drawing {
    pub(crate) walks: Lists<u32>,
    pub(crate) arcs: Lists<u32>,
    /// Those of the curves, and then those of the arcs.
    pub(crate) lanes: Vec<u32>,
    pub(crate) crossings: u64,
    /// The fingerprint of the surface that it is on.
    pub(super) surface: u64,
    /// What the ends of the arcs could do in the call that made it.
    pub(super) ends: Ends,
    pub(super) is_shortest: bool,
}

impl PartialEq for Drawing {
    fn eq(&self, other: &Self) -> bool {
        (&self.walks, &self.arcs, &self.lanes, self.crossings)
            == (&other.walks, &other.arcs, &other.lanes, other.crossings)
    }
}

impl Drawing {
    /// The closed curves.
    pub fn curves(&self) -> Curves<'_> {
        self.walks.as_curves()
    }

    /// Where each curve starts among the steps and lanes, and where the last one ends.
    pub fn offsets(&self) -> &[usize] {
        self.walks.offsets()
    }

    /// The lane of each step of each curve, end to end.
    pub fn lanes(&self) -> &[u32] {
        &self.lanes[..self.walks.items.len()]
    }

    /// The arcs, each as its first corner, its steps and its last corner.
    ///
    /// ```
    /// use multicurve::{Curves, Ends, Surface, Workspace};
    ///
    /// let workspace = &mut Workspace::new();
    /// let annulus = Surface::from_half_edges(workspace, &[0, 1], &[0, 1])?;
    /// let both = Curves::single(&[0]).with_arcs(Curves::single(&[0, 0, 0, 1]), Ends::Slide);
    /// let drawing = annulus.minimal_position(workspace, both)?;
    /// assert_eq!((drawing.arcs().steps(), drawing.arc_offsets()), (&[0, 1][..], &[0, 2][..]));
    /// assert_eq!((drawing.arc_lanes(), drawing.crossings()), (&[0, 0][..], 1));
    /// # Ok::<(), multicurve::Error>(())
    /// ```
    pub fn arcs(&self) -> Curves<'_> {
        self.arcs.as_curves()
    }

    /// Where each arc starts among their entries and lanes, and where the last one ends.
    pub fn arc_offsets(&self) -> &[usize] {
        self.arcs.offsets()
    }

    /// The lane of each entry of each arc, end to end.
    pub fn arc_lanes(&self) -> &[u32] {
        &self.lanes[self.walks.items.len()..]
    }

    /// The curves with the arcs, for a further query. The ends of the arcs are fixed or slide as in the
    /// call that made the drawing.
    pub fn as_curves(&self) -> Curves<'_> {
        self.curves().with_arcs(self.arcs(), self.ends)
    }

    /// Whether each curve and arc is known to be a shortest one of its class, by the weights of the
    /// call that made the drawing.
    ///
    /// It is true after [`shortest_minimal_position`](crate::Surface::shortest_minimal_position), and
    /// after [`short_minimal_position`](crate::Surface::short_minimal_position) unless that reached the
    /// limit of its effort. It is false after calls that do not shorten.
    ///
    /// ```
    /// use multicurve::{Curves, Surface, Workspace};
    ///
    /// let workspace = &mut Workspace::new();
    /// let (torus, curve) = (Surface::from_polygon(workspace, "abC | cAB")?, Curves::single(&[0, 2]));
    /// assert!(torus.short_minimal_position(workspace, curve)?.is_shortest());
    /// assert!(!torus.minimal_position(workspace, curve)?.is_shortest());
    /// # Ok::<(), multicurve::Error>(())
    /// ```
    pub fn is_shortest(&self) -> bool {
        self.is_shortest
    }

    /// The curves and the arcs, as they lie.
    pub(crate) fn all(&self) -> Curves<'_> {
        self.curves().with_arcs(self.arcs(), Ends::Fixed)
    }

    /// The number of crossings.
    pub fn crossings(&self) -> u64 {
        self.crossings
    }
}
