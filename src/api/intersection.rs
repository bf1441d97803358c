//! How often curves must cross.

use super::{Surface, Workspace, workspace::Scratch};
use crate::base::{
    budget::Budget,
    curves::Curves,
    error::{Error, Stop, refuse},
    lists::Lists,
};
use crate::count::{algebraic_intersection_number, signed_count_with_arcs};

impl Surface {
    /// The fewest crossings that the curves can have after deformation, self-crossings included.
    ///
    /// It takes O(n log n) time for n steps, and allocates nothing once the workspace is warm.
    ///
    /// ```
    /// use multicurve::{Curves, Surface, Workspace};
    ///
    /// let workspace = &mut Workspace::new();
    /// let torus = Surface::from_half_edges(workspace, &[2, 3, 1, 0], &[])?;
    /// let curves = Curves::new(&[0, 0, 2, 2, 2, 0], &[0, 5, 6])?;
    /// assert_eq!(torus.intersection_number(workspace, curves)?, 3);
    /// # Ok::<(), multicurve::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Those of [every query](Surface#errors-of-queries).
    pub fn intersection_number(
        &self,
        workspace: &mut Workspace,
        curves: Curves<'_>,
    ) -> Result<u64, Error> {
        if !curves.has_arcs() {
            return self.closed_intersection_number(workspace, curves);
        }
        self.map.check_with_arcs(curves)?;
        workspace.run(|budget, scratch| Ok(self.count_sets(budget, scratch, &[curves])?))
    }

    /// The same without arcs. C calls it directly, so that the linker can drop the code for them.
    pub(crate) fn closed_intersection_number(
        &self,
        workspace: &mut Workspace,
        curves: Curves<'_>,
    ) -> Result<u64, Error> {
        self.map.check_curves(curves)?;
        workspace.run(|budget, scratch| Ok(self.count(budget, scratch, curves.iter())?))
    }

    /// The fewest crossings between the curves of `first` and those of `second`. Crossings within
    /// either set are not counted.
    ///
    /// ```
    /// use multicurve::{Curves, Surface, Workspace};
    ///
    /// let workspace = &mut Workspace::new();
    /// let torus = Surface::from_half_edges(workspace, &[2, 3, 1, 0], &[])?;
    /// let (twice_across, up) = (Curves::single(&[0, 0]), Curves::single(&[2]));
    /// assert_eq!(torus.intersection_number_between(workspace, twice_across, up)?, 2);
    /// # Ok::<(), multicurve::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Those of [every query](Surface#errors-of-queries).
    pub fn intersection_number_between(
        &self,
        workspace: &mut Workspace,
        first: Curves<'_>,
        second: Curves<'_>,
    ) -> Result<u64, Error> {
        self.check_two_sets(first, second)?;
        workspace.run(|budget, scratch| {
            let mut count = |sets: &[Curves<'_>]| self.count_sets(budget, scratch, sets);
            Ok(count(&[first, second])? - count(&[first])? - count(&[second])?)
        })
    }

    /// The signed number of crossings between two sets of curves. A crossing counts +1 where
    /// `second` goes from the right of `first` to its left, and −1 otherwise. For arcs that end
    /// on one hole it is the sum over a minimal drawing.
    ///
    /// ```
    /// use multicurve::{Curves, Surface, Workspace};
    ///
    /// let workspace = &mut Workspace::new();
    /// let torus = Surface::from_half_edges(workspace, &[2, 3, 1, 0], &[])?;
    /// let (across, up) = (Curves::single(&[0]), Curves::single(&[2]));
    /// assert_eq!(torus.algebraic_intersection_number(workspace, across, up)?, 1);
    /// assert_eq!(torus.algebraic_intersection_number(workspace, up, across)?, -1);
    /// # Ok::<(), multicurve::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Those of [every query](Surface#errors-of-queries).
    pub fn algebraic_intersection_number(
        &self,
        workspace: &mut Workspace,
        first: Curves<'_>,
        second: Curves<'_>,
    ) -> Result<i64, Error> {
        self.check_two_sets(first, second)?;
        workspace.run(|budget, scratch| {
            if first.has_arcs() || second.has_arcs() {
                let Scratch { tightener, stubs, counter, .. } = scratch;
                let model = self.model.suited_to_sets(&[first, second]);
                tightener.tighten_sets(budget, &self.map, model, &[first, second])?;
                let ribbon = stubs.add(budget, model, tightener.walks())?;
                return Ok(signed_count_with_arcs(budget, counter, &ribbon, [first, second])?);
            }
            let [first, second] = [first, second].map(|set| set.iter().map(|walk| (walk, [0; 2])));
            Ok(algebraic_intersection_number(budget, &self.map, first, second)?)
        })
    }

    /// The intersection number of valid closed walks.
    pub(crate) fn count<'a>(
        &self,
        budget: &Budget,
        scratch: &mut Scratch,
        walks: impl IntoIterator<Item = &'a [u32]> + Clone,
    ) -> Result<u64, Stop> {
        if self.tighten_in_polygon(budget, walks.clone(), &mut scratch.in_polygon)? {
            return scratch.counter.count(budget, &self.map, &scratch.in_polygon);
        }
        let model = self.model.suited_to(walks.clone());
        let tight = scratch.tightener.tighten(budget, &self.map, model, walks)?;
        scratch.counter.count(budget, model, tight)
    }

    /// Makes valid closed walks tight in the map itself, if it is a closed polygon and that is quick.
    /// Otherwise returns `false`, and the model must serve.
    pub(crate) fn tighten_in_polygon<'a>(
        &self,
        budget: &Budget,
        walks: impl IntoIterator<Item = &'a [u32]>,
        tight: &mut Lists<u32>,
    ) -> Result<bool, Stop> {
        self.polygon.as_ref().map_or(Ok(false), |it| it.tighten(budget, &self.map, walks, tight))
    }

    /// The intersection number of the curves and arcs of some valid sets.
    pub(crate) fn count_sets(
        &self,
        budget: &Budget,
        scratch: &mut Scratch,
        sets: &[Curves<'_>],
    ) -> Result<u64, Stop> {
        if sets.iter().all(|set| !set.has_arcs()) {
            return self.count(budget, scratch, sets.iter().flat_map(|set| set.iter()));
        }
        let Scratch { tightener, stubs, counter, .. } = scratch;
        let model = self.model.suited_to_sets(sets);
        tightener.tighten_sets(budget, &self.map, model, sets)?;
        let ribbon = stubs.add(budget, model, tightener.walks())?;
        counter.count(budget, &ribbon, ribbon.walks)
    }

    fn check_two_sets(&self, first: Curves<'_>, second: Curves<'_>) -> Result<(), Error> {
        check_ends(first, second)?;
        self.map.check_set(Some(0), first)?;
        self.map.check_set(Some(1), second)
    }
}

pub(super) fn check_ends(first: Curves<'_>, second: Curves<'_>) -> Result<(), Error> {
    if first.has_arcs() && second.has_arcs() && first.ends() != second.ends() {
        refuse!(InvalidArgument, "the ends of arcs must slide in both sets, or be fixed in both");
    }
    Ok(())
}
