//! The crossings of a drawing, one by one.

use super::{Drawing, Surface, Workspace};
use crate::base::{NONE, error::Error};
use crate::count::Ranks;

/// One crossing of two passes through a vertex. Each array has an entry for each pass, and the
/// first pass comes earlier in the drawing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Crossing {
    /// The vertex, numbered as by [`Surface::origin`].
    pub vertex: u32,
    /// The curves. Arcs are numbered after the closed curves.
    pub curves: [usize; 2],
    /// The step by which each curve leaves the vertex. For an arc it is an index among its entries,
    /// and the last of those if the arc ends here.
    pub steps: [usize; 2],
    /// How many crossings each curve goes through before this one, from the pass into its step 0.
    /// A curve goes through each of its self-crossings twice.
    pub ranks: [u64; 2],
    /// +1 if the second pass goes from the right of the first to its left, and −1 otherwise.
    pub sign: i32,
}

/// The iterator that [`Surface::crossings`] returns. It allocates nothing.
#[derive(Debug)]
pub struct Crossings<'a> {
    surface: &'a Surface,
    drawing: &'a Drawing,
    ranks: Ranks,
}

impl Surface {
    /// The crossings of a drawing on this surface, vertex by vertex.
    ///
    /// It takes O(n log n) time to start, and then O(1) a crossing, amortised. The
    /// [`ranks`](Crossing::ranks) order the crossings along each curve as in one real picture.
    ///
    /// ```
    /// use multicurve::{Curves, Surface, Workspace};
    ///
    /// let workspace = &mut Workspace::new();
    /// let torus = Surface::from_half_edges(workspace, &[2, 3, 1, 0], &[])?;
    /// let drawing = torus.best_lanes(workspace, Curves::new(&[0, 2], &[0, 1, 2])?)?;
    /// let crossings: Vec<_> = torus.crossings(workspace, &drawing)?.collect();
    /// assert_eq!((crossings.len(), crossings[0].curves, crossings[0].sign), (1, [0, 1], 1));
    /// # Ok::<(), multicurve::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Those of [every query](Surface#errors-of-queries).
    pub fn crossings<'a>(
        &'a self,
        workspace: &mut Workspace,
        drawing: &'a Drawing,
    ) -> Result<Crossings<'a>, Error> {
        self.check_drawing(drawing)?;
        workspace.run(|budget, scratch| {
            self.load_chords(budget, scratch, drawing.all(), &drawing.lanes)?;
            Ok(Crossings {
                surface: self,
                drawing,
                ranks: Ranks::new(budget, &mut scratch.chords)?,
            })
        })
    }
}

impl Crossings<'_> {
    /// For one of the steps of all curves and arcs: its curve, its index there, and its half-edge.
    fn locate(&self, step: usize) -> (usize, usize, u32) {
        let Drawing { walks, arcs, .. } = self.drawing;
        let (lists, before, step) = match step.checked_sub(walks.items.len()) {
            Some(entry) => (arcs, walks.len(), entry),
            None => (walks, 0, step),
        };
        let list = lists.list_at(step);
        (before + list, step - lists.range(list).start, lists.items[step])
    }
}

impl Iterator for Crossings<'_> {
    type Item = Crossing;

    fn next(&mut self) -> Option<Crossing> {
        let (passes, sign) = self.ranks.next()?;
        let places = passes.map(|pass| self.locate(pass.step));
        let on_earlier_curves = |at: usize| self.ranks.passed[passes[at].step - places[at].1];
        Some(Crossing {
            vertex: self.surface.origin(places[0].2).unwrap_or(NONE),
            curves: places.map(|place| place.0),
            steps: places.map(|place| place.1),
            ranks: [0, 1].map(|at| passes[at].rank - on_earlier_curves(at)),
            sign,
        })
    }
}

impl core::iter::FusedIterator for Crossings<'_> {}
