//! Twists and braids of multicurves in normal coordinates.

use alloc::vec::Vec;

use super::{IdealTriangulation, the_multicurve};
use crate::api::Workspace;
use crate::base::{budget::Budget, curves::Curves, error::Error};
use crate::big::{Integer, Natural};
use crate::map::Subject;
use crate::normal::{Action, Axis, Parallels, Twister};
use crate::twist::Word;

impl IdealTriangulation {
    /// Twists a multicurve `power` times along each curve of another, copies included. As in
    /// [`Surface::twist`](crate::Surface::twist), a positive twist turns right.
    ///
    /// The power and the curves of `along` may be of any size. The time goes by their digits.
    ///
    /// ```
    /// use multicurve::{IdealTriangulation, Integer, Workspace};
    ///
    /// let workspace = &mut Workspace::new();
    /// let torus = IdealTriangulation::from_half_edges(workspace, &[2, 3, 4, 5, 0, 1])?;
    /// let [a, b] = [[1, 0, 1], [0, 1, 1]].map(|curve| curve.map(Integer::from));
    /// let power: Integer = "1000000000000000000000000".parse()?;
    /// let twisted = torus.twist(workspace, &b, &a, &power)?;
    /// assert_eq!(torus.intersection_number_between(workspace, &twisted, &b)?, power);
    /// # Ok::<(), multicurve::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Those of [every query](Self#errors-of-queries), and [`TooLarge`](crate::ErrorKind::TooLarge)
    /// if the result would pass [`MAX_BITS`](crate::limits::MAX_BITS).
    pub fn twist(
        &self,
        workspace: &mut Workspace,
        coordinates: &[Integer],
        along: &[Integer],
        power: &Integer,
    ) -> Result<Vec<Integer>, Error> {
        Integer::check_size(power.limbs())?;
        workspace.run(|budget, _| {
            let mut multicurve = self.read(budget, the_multicurve(), coordinates)?;
            let along = self.read(budget, Subject::the("multicurve to twist along"), along)?;
            let (mut twister, mut twists) = (Twister::default(), Natural::default());
            for Parallels { curve, copies } in along.components(budget)? {
                let axis = Axis::new(budget, &curve)?;
                twists.set_zero();
                twists.add_product(budget, &copies, power.limbs())?;
                twister.twist(budget, &mut multicurve, &axis, power.is_negative(), &twists)?;
            }
            Ok(multicurve.into_coordinates(budget)?)
        })
    }

    /// Applies a word in twists and half twists, as in [`Surface::apply`](crate::Surface::apply).
    /// The curves `along` are walks. See [`IdealTriangulation`] for an example.
    ///
    /// # Errors
    ///
    /// Those of [`Self::twist`] and of [`Surface::apply`](crate::Surface::apply).
    pub fn apply(
        &self,
        workspace: &mut Workspace,
        coordinates: &[Integer],
        word: &str,
        along: Curves<'_>,
    ) -> Result<Vec<Integer>, Error> {
        workspace.run(|budget, scratch| {
            let mut multicurve = self.read(budget, the_multicurve(), coordinates)?;
            self.surface.check_axes(budget, scratch, along)?;
            let action = self.action(budget, Subject::the("word"), word, along)?;
            action.apply(budget, &mut Twister::default(), &mut multicurve)?;
            Ok(multicurve.into_coordinates(budget)?)
        })
    }

    /// Whether two words, as in [`Self::apply`], are the same mapping class. It applies each of them
    /// once for every edge.
    ///
    /// Holes are punctures, so a twist round one is trivial. Only the rim of a
    /// [disc](crate::Surface::disc) is held fixed: there this is equality of braids.
    ///
    /// ```
    /// use multicurve::{Curves, IdealTriangulation, Surface, Workspace};
    ///
    /// let workspace = &mut Workspace::new();
    /// let disc = Surface::disc(workspace, 3)?;
    /// let (disc, none) = (IdealTriangulation::new(workspace, &disc)?, Curves::default());
    /// assert!(disc.are_same_mapping_class(workspace, "1 2 1", "2 1 2", none)?);
    /// assert!(!disc.are_same_mapping_class(workspace, "(1 2)^3", "", none)?);
    /// # Ok::<(), multicurve::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As for [`Self::apply`].
    pub fn are_same_mapping_class(
        &self,
        workspace: &mut Workspace,
        first: &str,
        second: &str,
        along: Curves<'_>,
    ) -> Result<bool, Error> {
        let names = Subject::two("word");
        workspace.run(|budget, scratch| {
            self.surface.check_axes(budget, scratch, along)?;
            let first = self.action(budget, names[0], first, along)?;
            first.is_same(budget, &self.triangles, &self.action(budget, names[1], second, along)?)
        })
    }

    fn action(
        &self,
        budget: &Budget,
        name: Subject,
        word: &str,
        along: Curves<'_>,
    ) -> Result<Action, Error> {
        let word = Word::parse(budget, name, word, (&self.surface.map, self.standard), along)?;
        Action::new(
            budget,
            (&self.triangles, &self.chart, &self.surface.model.cut),
            self.standard,
            word,
        )
    }
}
