//! Between normal coordinates, walks and Dynnikov's coordinates.

use alloc::vec::Vec;

use super::{IdealTriangulation, the_multicurve};
use crate::api::Workspace;
use crate::base::{
    budget::Budget,
    curves::{CurveList, Curves},
    error::{Error, refuse},
    lists::Lists,
};
use crate::big::Integer;
use crate::normal::Multicurve;

impl IdealTriangulation {
    /// The normal coordinates of the one multicurve that all these closed curves make together.
    /// Directions are lost, and so are contractible curves.
    ///
    /// ```
    /// use multicurve::{Curves, IdealTriangulation, Integer, Surface, Workspace};
    ///
    /// let workspace = &mut Workspace::new();
    /// let torus = Surface::standard(workspace, 1, 1)?;
    /// let triangulation = IdealTriangulation::new(workspace, &torus)?;
    /// let coordinates = triangulation.coordinates_from_curves(workspace, Curves::single(&[0, 0, 2]))?;
    /// assert_eq!(coordinates, [2, 1, 1].map(Integer::from));
    /// let curves = triangulation.curves_from_coordinates(workspace, &coordinates)?;
    /// assert!(torus.are_freely_homotopic(workspace, curves.as_curves().steps(), &[0, 0, 2])?);
    /// # Ok::<(), multicurve::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Those of [every query](Self#errors-of-queries), and
    /// [`InvalidArgument`](crate::ErrorKind::InvalidArgument) if the curves must cross.
    pub fn coordinates_from_curves(
        &self,
        workspace: &mut Workspace,
        curves: Curves<'_>,
    ) -> Result<Vec<Integer>, Error> {
        self.surface.map.check_curves(curves)?;
        workspace.run(|budget, scratch| {
            let crossings = self.surface.count(budget, scratch, curves.iter())?;
            if crossings > 0 {
                refuse!(
                    InvalidArgument,
                    "only simple curves that do not cross each other have normal coordinates, but \
                     the intersection number of these is {crossings}"
                );
            }
            let walks = self.dual_walks(budget, curves)?;
            Ok(Multicurve::from_walks(budget, &self.triangles, &walks)?.into_coordinates(budget)?)
        })
    }

    /// The walks of the dual, without spurs, for valid closed walks.
    pub(in crate::api) fn dual_walks(
        &self,
        budget: &Budget,
        curves: Curves<'_>,
    ) -> Result<Lists<u32>, Error> {
        let (mut walks, mut descent) = (Lists::default(), Vec::new());
        for walk in curves.iter() {
            self.chart.push_curve(
                budget,
                &self.surface.model.cut,
                walk,
                &mut descent,
                &mut walks,
            )?;
        }
        Ok(walks)
    }

    /// A closed walk for each copy of each of the [components](Self::components), in their order.
    /// See [`Self::coordinates_from_curves`] for an example.
    ///
    /// # Errors
    ///
    /// Those of [every query](Self#errors-of-queries), and [`TooLarge`](crate::ErrorKind::TooLarge)
    /// if the coordinates add up to more than [`MAX_STEPS`](crate::limits::MAX_STEPS).
    pub fn curves_from_coordinates(
        &self,
        workspace: &mut Workspace,
        coordinates: &[Integer],
    ) -> Result<CurveList, Error> {
        workspace.run(|budget, _| {
            let walks = self.read(budget, the_multicurve(), coordinates)?.walks(budget)?;
            let (map, cut) = (&self.surface.map, &self.surface.model.cut);
            Ok(CurveList(self.chart.pull(budget, map, cut, walks)?))
        })
    }

    /// On a [disc](crate::Surface::disc) with n punctures, the normal coordinates of the multicurve
    /// with these 2n − 4 Dynnikov coordinates: all the a, and then all the b. A braid acts on them as
    /// it does in braidlab.
    ///
    /// ```
    /// use multicurve::{Curves, IdealTriangulation, Integer, Surface, Workspace};
    ///
    /// let workspace = &mut Workspace::new();
    /// let disc = Surface::disc(workspace, 3)?;
    /// let disc = IdealTriangulation::new(workspace, &disc)?;
    /// let last_two = disc.coordinates_from_dynnikov(workspace, &[0, -1].map(Integer::from))?;
    /// let image = disc.apply(workspace, &last_two, "1", Curves::default())?;
    /// assert_eq!(disc.dynnikov_from_coordinates(workspace, &image)?, [1, 0].map(Integer::from));
    /// # Ok::<(), multicurve::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`InvalidArgument`](crate::ErrorKind::InvalidArgument) on another surface, or for another
    /// count of numbers; [`TooLarge`](crate::ErrorKind::TooLarge) beyond
    /// [`MAX_BITS`](crate::limits::MAX_BITS).
    pub fn coordinates_from_dynnikov(
        &self,
        workspace: &mut Workspace,
        dynnikov: &[Integer],
    ) -> Result<Vec<Integer>, Error> {
        let punctures = self.punctures_of_disc()?;
        workspace.run(|budget, _| {
            let multicurve =
                Multicurve::from_dynnikov(budget, &self.triangles, punctures, dynnikov)?;
            Ok(multicurve.into_coordinates(budget)?)
        })
    }

    /// The way back from [`Self::coordinates_from_dynnikov`], which has an example. Curves round one
    /// puncture or along the rim have no Dynnikov coordinates, and are left out.
    ///
    /// # Errors
    ///
    /// Those of [every query](Self#errors-of-queries), and
    /// [`InvalidArgument`](crate::ErrorKind::InvalidArgument) unless the surface is a disc.
    pub fn dynnikov_from_coordinates(
        &self,
        workspace: &mut Workspace,
        coordinates: &[Integer],
    ) -> Result<Vec<Integer>, Error> {
        let punctures = self.punctures_of_disc()?;
        workspace.run(|budget, _| {
            Ok(self.read(budget, the_multicurve(), coordinates)?.to_dynnikov(budget, punctures)?)
        })
    }

    fn punctures_of_disc(&self) -> Result<usize, Error> {
        let Some(disc) = self.standard.filter(|standard| standard.is_disc) else {
            refuse!(InvalidArgument, "Dynnikov coordinates need a surface that `disc` made");
        };
        Ok(disc.holes as usize)
    }
}
