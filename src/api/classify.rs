//! How curves lie on the surface: whether they are simple, separate it, or fill it.

use alloc::vec::Vec;

use super::{Surface, Workspace, workspace::Scratch};
use crate::base::{
    budget::Budget,
    curves::Curves,
    cyclic::{exponent, passes},
    error::Error,
};
use crate::count::Complement;
use crate::map::{Ribbon, Slot};
use crate::model::Kind;
use crate::order::Slots;

/// What [`Surface::classify`] says of a curve's free homotopy class.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Classification {
    /// The curve can shrink to a point.
    pub contractible: bool,
    /// It can be drawn without crossing itself. A contractible curve can.
    pub simple: bool,
    /// It is not contractible, and can be deformed to go round one hole, once or more.
    pub peripheral: bool,
    /// It is simple, and so drawn it cuts its component in two. A contractible curve does.
    pub separating: bool,
    /// The k for which it is the k-th power of a primitive curve; 0 if it is contractible.
    pub exponent: u64,
    /// The fewest crossings that it can have with itself.
    pub crossings: u64,
}

impl Surface {
    /// Classifies one curve in O(n log n) time. A simple curve also costs by the genus and the
    /// number of holes.
    ///
    /// ```
    /// use multicurve::{Surface, Workspace};
    ///
    /// let workspace = &mut Workspace::new();
    /// let holed_torus = Surface::from_half_edges(workspace, &[2, 3, 1, 0], &[0])?;
    /// let rim = holed_torus.classify(workspace, &[0, 2, 1, 3])?;
    /// assert!(rim.simple && rim.peripheral && rim.separating && !rim.contractible);
    /// # Ok::<(), multicurve::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Those of [every query](Surface#errors-of-queries).
    pub fn classify(
        &self,
        workspace: &mut Workspace,
        curve: &[u32],
    ) -> Result<Classification, Error> {
        self.map.check_curve("the curve", curve)?;
        workspace.run(|budget, scratch| {
            let crossings = self.count(budget, scratch, [curve])?;
            let word = scratch.tightener.tight.word(0);
            let (contractible, simple) = (word.is_empty(), crossings == 0);
            let (exponent, peripheral) = (exponent(word) as u64, self.follows_hole(word));
            let separating = contractible
                || simple && self.complement(budget, scratch)?.pieces > self.components().len();
            Ok(Classification { contractible, simple, peripheral, separating, exponent, crossings })
        })
    }

    /// Whether the curves fill the surface: whether every piece that their minimal drawing leaves,
    /// on every component, is a disc or a disc round one hole.
    ///
    /// It takes O(n log n) time, and time for the genus and the number of holes, however many
    /// crossings there are. Nothing fills a sphere without holes.
    ///
    /// ```
    /// use multicurve::{Curves, Surface, Workspace};
    ///
    /// let workspace = &mut Workspace::new();
    /// let torus = Surface::from_half_edges(workspace, &[2, 3, 1, 0], &[])?;
    /// assert!(torus.fills(workspace, Curves::new(&[0, 2], &[0, 1, 2])?)?);
    /// assert!(!torus.fills(workspace, Curves::single(&[0, 2]))?);
    /// # Ok::<(), multicurve::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Those of [every query](Surface#errors-of-queries).
    pub fn fills(&self, workspace: &mut Workspace, curves: Curves<'_>) -> Result<bool, Error> {
        self.map.check_curves(curves)?;
        workspace.run(|budget, scratch| {
            scratch.tightener.tighten(budget, &self.map, &self.model, curves.iter())?;
            Ok(self.complement(budget, scratch)?.all_discs)
        })
    }

    /// The complement of a minimal drawing of the walks that were tightened last.
    fn complement(&self, budget: &Budget, scratch: &mut Scratch) -> Result<Complement, Error> {
        let (tight, mut lanes) = (&scratch.tightener.tight, Vec::new());
        scratch.counter.arrange(budget, &self.model, tight, &mut lanes)?;
        scratch.chords.load(budget, &self.model, tight, &lanes, Slots::All)?;
        Ok(Complement::new(budget, &self.model, &scratch.chords)?)
    }

    /// Whether a tight walk takes the sharpest left turn throughout, or the sharpest right, in a
    /// model whose faces are holes.
    fn follows_hole(&self, word: &[Slot]) -> bool {
        let Some(&first) = word.first() else { return false };
        let component = self.model.component_at(first);
        let slots = self.model.slots(component);
        let adjacent = |a: Slot, b: Slot| if a + 1 < slots.end { a + 1 } else { slots.start } == b;
        let turns = || passes(word).map(|(from, to)| (self.model.twin(from), to));
        self.components()[component].kind() == Kind::Holed
            && (turns().all(|(back, on)| adjacent(back, on))
                || turns().all(|(back, on)| adjacent(on, back)))
    }
}
