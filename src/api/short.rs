//! Minimal drawings with short curves.

use super::{Drawing, Surface, Workspace};
use crate::base::{
    curves::Curves,
    error::{Error, refuse},
    words::Words,
};

impl Surface {
    /// Draws the curves, deformed, with as few crossings as they can have, and in few steps.
    ///
    /// The curves keep their order and direction, and a contractible one becomes empty. In all they
    /// are never longer than those of [`minimal_position`](Self::minimal_position), nor than the
    /// curves given if those have lanes with the fewest crossings. They need not be the shortest.
    ///
    /// ```
    /// use multicurve::{Curves, Surface, Workspace};
    ///
    /// let workspace = &mut Workspace::new();
    /// // A torus of two triangles, whose diagonal 4 is a short cut for 0, 2.
    /// let torus = Surface::from_half_edges(workspace, &[2, 3, 5, 4, 1, 0], &[])?;
    /// let drawing = torus.short_minimal_position(workspace, Curves::single(&[4, 4]))?;
    /// assert_eq!((drawing.curves().steps(), drawing.crossings()), (&[4, 4][..], 1));
    /// # Ok::<(), multicurve::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Those of [every query](Surface#errors-of-queries).
    pub fn short_minimal_position(
        &self,
        workspace: &mut Workspace,
        curves: Curves<'_>,
    ) -> Result<Drawing, Error> {
        self.shorten(workspace, curves, None)
    }

    /// As [`short_minimal_position`](Self::short_minimal_position), where a step along half-edge
    /// `h` has the length `weights[h / 2]`.
    ///
    /// Any weights will do. An edge of weight zero is free, and lengths are summed in 64 bits, which
    /// no curves within the [`limits`](crate::limits) can overflow.
    ///
    /// ```
    /// use multicurve::{Curves, Surface, Workspace};
    ///
    /// let workspace = &mut Workspace::new();
    /// let torus = Surface::from_half_edges(workspace, &[2, 3, 5, 4, 1, 0], &[])?;
    /// let diagonal = Curves::single(&[4]);
    /// let drawing = torus.weighted_short_minimal_position(workspace, diagonal, &[3, 4, 5])?;
    /// assert_eq!(drawing.curves().steps(), [4]);
    /// # Ok::<(), multicurve::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Those of [every query](Surface#errors-of-queries), and
    /// [`InvalidArgument`](crate::ErrorKind::InvalidArgument) unless there is one weight an edge.
    pub fn weighted_short_minimal_position(
        &self,
        workspace: &mut Workspace,
        curves: Curves<'_>,
        weights: &[u32],
    ) -> Result<Drawing, Error> {
        let (given, edges) = (weights.len(), self.map.next.len() / 2);
        if given != edges {
            refuse!(InvalidArgument, "there are {given} weights for {edges} edges");
        }
        self.shorten(workspace, curves, Some(weights))
    }

    fn shorten(
        &self,
        workspace: &mut Workspace,
        curves: Curves<'_>,
        weights: Option<&[u32]>,
    ) -> Result<Drawing, Error> {
        self.map.check_curves(curves)?;
        let weight = |&step: &u32| weights.map_or(1, |all| u64::from(all[step as usize / 2]));
        let length = |walks: &Words<u32>| walks.letters.iter().map(weight).sum::<u64>();
        workspace.run(|budget, scratch| {
            let fast = self.tight_walks(budget, scratch, curves)?;
            let mut given = Words::default();
            for (walk, tight) in curves.iter().zip(fast.iter()) {
                if !tight.is_empty() {
                    walk.iter().try_for_each(|&step| given.step(budget, step, step ^ 1))?;
                }
                given.close_loop(budget, |step| step ^ 1)?;
            }
            let keep = length(&given) <= length(&fast)
                && scratch.counter.count(budget, &self.map, &given)?
                    == self.count(budget, scratch, curves.iter())?;
            Ok(self.arrange(budget, scratch, if keep { given } else { fast })?)
        })
    }
}
