//! Minimal drawings with short curves.

use super::{Drawing, Surface, Workspace, workspace::Scratch};
use crate::base::{
    curves::Curves,
    error::{Error, refuse},
};
use crate::shorten::{Ground, Metric};

impl Surface {
    /// Draws the curves, deformed, with as few crossings as they can have, and in few steps.
    ///
    /// The curves keep their order and direction, and a contractible one becomes empty. In all they
    /// are never longer than those of [`minimal_position`](Self::minimal_position), nor than the
    /// curves given if those have lanes with the fewest crossings. They need not be the shortest.
    ///
    /// Beyond the cost of `minimal_position`, the effort is linear in the sizes of the map and the
    /// curves, but for logarithms. For curves across edges, call it on the [`dual`](Self::dual).
    ///
    /// ```
    /// use multicurve::{Curves, Surface, Workspace};
    ///
    /// let workspace = &mut Workspace::new();
    /// // A torus of two triangles, whose diagonal 4 is a short cut for 0, 2.
    /// let torus = Surface::from_polygon(workspace, "abC | cAB")?;
    /// let drawing = torus.short_minimal_position(workspace, Curves::single(&[0, 0, 2, 2]))?;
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
    /// let torus = Surface::from_polygon(workspace, "abC | cAB")?;
    /// let diagonal = Curves::single(&[4]);
    /// let kept = torus.weighted_short_minimal_position(workspace, diagonal, &[3, 4, 5])?;
    /// assert_eq!(kept.curves().steps(), [4]);
    /// let avoided = torus.weighted_short_minimal_position(workspace, diagonal, &[3, 4, 8])?;
    /// assert!(matches!(avoided.curves().steps(), [0, 2] | [2, 0]));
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
        workspace.run(|budget, scratch| {
            let mut walks = self.tight_walks(budget, scratch, curves)?;
            let metric = Metric::new(weights);
            let ground = Ground { budget, map: &self.map, model: &self.model, metric };
            let Scratch { tightener, counter, shortener, .. } = scratch;
            shortener.shorten(ground, counter, curves, &tightener.tight, &mut walks)?;
            Ok(self.arrange(budget, scratch, walks)?)
        })
    }
}
