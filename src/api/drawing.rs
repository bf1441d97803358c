//! Curves with a lane for each step.

use alloc::vec::Vec;

use super::{Surface, Workspace, workspace::Scratch};
use crate::base::{
    budget::Budget,
    curves::Curves,
    error::{Error, Stop},
    words::Words,
};
use crate::order::Slots;

/// Curves in the user's map, with one lane for each step.
///
/// The k steps on an edge, in either direction, hold the lanes `0..k`, from left to right looking
/// along the even half-edge. Strands cross only inside the disc round a vertex, where two passes
/// cross if their ends interleave.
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
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Drawing {
    pub(crate) walks: Words<u32>,
    pub(crate) lanes: Vec<u32>,
    pub(crate) crossings: u64,
}

impl Drawing {
    /// The curves.
    pub fn curves(&self) -> Curves<'_> {
        self.walks.as_curves()
    }

    /// Where each curve starts among the steps and lanes, and where the last one ends.
    pub fn offsets(&self) -> &[usize] {
        self.walks.offsets()
    }

    /// The lane of each step of each curve, end to end.
    pub fn lanes(&self) -> &[u32] {
        &self.lanes
    }

    /// The number of crossings.
    pub fn crossings(&self) -> u64 {
        self.crossings
    }
}

impl Surface {
    /// Draws the curves, deformed, with as few crossings as they can have.
    ///
    /// The curves keep their order and direction, and a contractible one becomes empty. The walks
    /// follow spanning trees, so they can be longer than those given.
    ///
    /// ```
    /// use multicurve::{Curves, Surface, Workspace};
    ///
    /// let workspace = &mut Workspace::new();
    /// let torus = Surface::from_half_edges(workspace, &[2, 3, 1, 0], &[])?;
    /// let tangled = Curves::single(&[0, 0, 2, 2, 2]);
    /// assert_eq!(torus.best_lanes(workspace, tangled)?.crossings(), 2);
    /// assert_eq!(torus.minimal_position(workspace, tangled)?.crossings(), 0);
    /// # Ok::<(), multicurve::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Those of [every query](Surface#errors-of-queries).
    pub fn minimal_position(
        &self,
        workspace: &mut Workspace,
        curves: Curves<'_>,
    ) -> Result<Drawing, Error> {
        self.map.check_curves(curves)?;
        workspace.run(|budget, scratch| {
            let walks = self.tight_walks(budget, scratch, curves)?;
            Ok(self.arrange(budget, scratch, walks)?)
        })
    }

    /// Draws spur-free walks where they are, in the lanes that give the fewest crossings: the
    /// theorem of Fulek and Tóth. It takes O(n log n) time.
    ///
    /// ```
    /// use multicurve::{Curves, Surface, Workspace};
    ///
    /// let workspace = &mut Workspace::new();
    /// let torus = Surface::from_half_edges(workspace, &[2, 3, 1, 0], &[])?;
    /// let drawing = torus.best_lanes(workspace, Curves::single(&[0, 0, 2, 2]))?;
    /// assert_eq!((drawing.curves().steps(), drawing.crossings()), (&[0, 0, 2, 2][..], 1));
    /// # Ok::<(), multicurve::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Those of [every query](Surface#errors-of-queries), and [`Spur`](crate::ErrorKind::Spur) if a
    /// walk goes straight back along an edge.
    pub fn best_lanes(
        &self,
        workspace: &mut Workspace,
        curves: Curves<'_>,
    ) -> Result<Drawing, Error> {
        self.map.check_spur_free(curves)?;
        workspace
            .run(|budget, scratch| Ok(self.arrange(budget, scratch, curves.to_words(budget)?)?))
    }

    /// Checks a drawing of your own, spurs allowed, and counts its crossings in O(n log n) time.
    ///
    /// ```
    /// use multicurve::{Curves, Surface, Workspace};
    ///
    /// let workspace = &mut Workspace::new();
    /// let torus = Surface::from_half_edges(workspace, &[2, 3, 1, 0], &[])?;
    /// let curve = Curves::single(&[0, 0, 2]);
    /// assert_eq!(torus.drawing(workspace, curve, &[1, 0, 0])?.crossings(), 0);
    /// assert_eq!(torus.drawing(workspace, curve, &[0, 1, 0])?.crossings(), 2);
    /// # Ok::<(), multicurve::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Those of [every query](Surface#errors-of-queries), and
    /// [`BadLanes`](crate::ErrorKind::BadLanes) unless the k steps on each edge hold lanes `0..k`.
    pub fn drawing(
        &self,
        workspace: &mut Workspace,
        curves: Curves<'_>,
        lanes: &[u32],
    ) -> Result<Drawing, Error> {
        self.map.check_curves(curves)?;
        workspace.run(|budget, scratch| {
            let walks = curves.to_words(budget)?;
            scratch.chords.load(budget, &self.map, &walks, lanes, Slots::Used)?;
            Ok(Drawing {
                walks,
                lanes: budget.copied(lanes)?,
                crossings: scratch.chords.count(budget)?,
            })
        })
    }

    /// Walks that are homotopic to valid curves, tight in the user's map, and free of spurs.
    pub(crate) fn tight_walks(
        &self,
        budget: &Budget,
        scratch: &mut Scratch,
        curves: Curves<'_>,
    ) -> Result<Words<u32>, Stop> {
        let tight = scratch.tightener.tighten(budget, &self.map, &self.model, curves.iter())?;
        let mut walks = Words::default();
        for word in tight.iter() {
            scratch.pull_back.append(budget, &self.map, &self.model, word, &mut walks)?;
        }
        Ok(walks)
    }

    /// Gives spur-free walks their best lanes.
    pub(crate) fn arrange(
        &self,
        budget: &Budget,
        scratch: &mut Scratch,
        walks: Words<u32>,
    ) -> Result<Drawing, Stop> {
        let mut lanes = Vec::new();
        let crossings = scratch.counter.arrange(budget, &self.map, &walks, &mut lanes)?;
        Ok(Drawing { walks, lanes, crossings })
    }
}
