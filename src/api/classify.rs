//! How curves lie on the surface: whether they are simple, separate it, or fill it.

use super::{Surface, Workspace, workspace::Scratch};
use crate::base::{
    budget::Budget,
    curves::Curves,
    cyclic,
    error::{Error, Stop},
};
use crate::count::leaves_discs;
use crate::map::Subject;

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
        self.map.check_curve(Subject::the("curve"), curve)?;
        workspace.run(|budget, scratch| Ok(self.class_of(budget, scratch, curve)?))
    }

    /// Classifies a valid closed walk.
    pub(super) fn class_of(
        &self,
        budget: &Budget,
        scratch: &mut Scratch,
        curve: &[u32],
    ) -> Result<Classification, Stop> {
        let Scratch { tightener, in_polygon, counter, .. } = scratch;
        let (crossings, exponent, peripheral);
        if self.tighten_in_polygon(budget, [curve], in_polygon)? {
            crossings = counter.count(budget, &self.map, in_polygon)?;
            (exponent, peripheral) = (cyclic::exponent(&in_polygon.items) as u64, false);
        } else {
            let model = self.model.suited_to([curve]);
            let tight = tightener.tighten(budget, &self.map, model, [curve])?;
            crossings = counter.count(budget, model, tight)?;
            exponent = cyclic::exponent(&tight.items) as u64;
            peripheral = model.follows_hole(&tight.items);
        }
        let (contractible, simple) = (exponent == 0, crossings == 0);
        let separating =
            contractible || simple && self.model.cut.bounds(budget, &self.map, curve)?;
        Ok(Classification { contractible, simple, peripheral, separating, exponent, crossings })
    }

    /// Whether the curves fill the surface: whether every piece that their minimal drawing leaves,
    /// on every component, is a disc or a disc round one hole. Arcs cut too, up to their holes.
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
        self.map.check_with_arcs(curves)?;
        workspace.run(|budget, scratch| {
            let model = self.model.suited_to_sets(&[curves]);
            let (Scratch { tightener, stubs, counter, chords, .. }, arcs) =
                (scratch, curves.arcs());
            tightener.tighten_sets(budget, &self.map, model, &[curves])?;
            // However arcs cut a disc, they leave discs.
            let closed = core::iter::repeat_n(false, tightener.tight.len() - arcs.len());
            let on_disc = arcs.iter().map(|arc| {
                let component = |&corner: &u32| model.cut.component_of(&self.map, corner);
                arc.first().is_some_and(|corner| model.slots(component(corner)).is_empty())
            });
            let walks = tightener.walks().zip(closed.chain(on_disc));
            let walks = walks.filter_map(|(walk, on_disc)| (!on_disc).then_some(walk));
            Ok(leaves_discs(budget, &stubs.add(budget, model, walks)?, counter, chords)?)
        })
    }
}
