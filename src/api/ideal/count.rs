//! Intersection numbers and components of multicurves in normal coordinates.

use alloc::vec::Vec;

use super::{IdealTriangulation, the_multicurve};
use crate::api::Workspace;
use crate::base::{
    curves::Curves,
    error::{Error, refuse},
    limits::MAX_MATRIX_CURVES,
    lists::Lists,
};
use crate::big::{Integer, Natural};
use crate::map::Subject;
use crate::normal::{Follower, Intersector, Parallels};

/// One connected curve of a multicurve. See [`IdealTriangulation::components`] for an example.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct NormalComponent {
    /// The coordinates of one copy.
    pub normal_coordinates: Vec<Integer>,
    /// How many parallel copies the multicurve has.
    pub copies: Integer,
    /// It goes round one puncture.
    pub peripheral: bool,
    /// It cuts the surface in two. A peripheral curve does.
    pub separating: bool,
}

impl IdealTriangulation {
    /// The fewest crossings between two multicurves. See [`IdealTriangulation`] for an example.
    ///
    /// The time goes by the product of their numbers of digits.
    ///
    /// # Errors
    ///
    /// Those of [every query](Self#errors-of-queries).
    pub fn intersection_number_between(
        &self,
        workspace: &mut Workspace,
        first: &[Integer],
        second: &[Integer],
    ) -> Result<Integer, Error> {
        let names = Subject::two("multicurve");
        workspace.run(|budget, _| {
            let (first, second) =
                (self.read(budget, names[0], first)?, self.read(budget, names[1], second)?);
            Ok(Integer::from_natural(false, Intersector::default().count(budget, &first, &second)?))
        })
    }

    /// The fewest crossings between a multicurve and any curves and arcs, which may cross themselves
    /// and each other. Those crossings are not counted. The time is linear in the steps.
    ///
    /// ```
    /// use multicurve::{Curves, IdealTriangulation, Integer, Surface, Workspace};
    ///
    /// let workspace = &mut Workspace::new();
    /// let torus = Surface::standard(workspace, 1, 1)?;
    /// let triangulation = IdealTriangulation::new(workspace, &torus)?;
    /// let copies_of_a = [1000, 0, 1000].map(Integer::from);
    /// let aabb = Curves::single(&[0, 0, 2, 2]);
    /// assert_eq!(triangulation.intersection_number_with(workspace, &copies_of_a, aabb)?, 2000.into());
    /// # Ok::<(), multicurve::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Those of [every query](Self#errors-of-queries).
    pub fn intersection_number_with(
        &self,
        workspace: &mut Workspace,
        coordinates: &[Integer],
        curves: Curves<'_>,
    ) -> Result<Integer, Error> {
        self.surface.map.check_with_arcs(curves)?;
        workspace.run(|budget, _| {
            let multicurve = self.read(budget, the_multicurve(), coordinates)?;
            let (cut, mut follower) = (&self.surface.model.cut, Follower::default());
            let (mut walk, mut descent) = (Lists::default(), Vec::new());
            let (mut total, mut each) = (Natural::default(), Natural::default());
            for curve in curves.iter() {
                walk.clear();
                self.chart.push_curve(budget, cut, curve, &mut descent, &mut walk)?;
                follower.curve(budget, &multicurve, &walk.items, &mut each)?;
                total.add(budget, &each)?;
            }
            for arc in curves.arcs().iter() {
                let &[first, ref steps @ .., last] = arc else { continue };
                walk.clear();
                let corners = self.chart.push_arc(
                    budget,
                    cut,
                    [first, last],
                    steps,
                    &mut descent,
                    &mut walk,
                )?;
                follower.arc(budget, &multicurve, corners, &walk.items, &mut each)?;
                total.add(budget, &each)?;
            }
            Ok(Integer::from_natural(false, total))
        })
    }

    /// The k × k intersection matrix of k multicurves, row by row. Its diagonal is zero.
    ///
    /// ```
    /// use multicurve::{IdealTriangulation, Integer, Workspace};
    ///
    /// let workspace = &mut Workspace::new();
    /// let torus = IdealTriangulation::from_half_edges(workspace, &[2, 3, 4, 5, 0, 1])?;
    /// let curves = [[1, 0, 1], [2, 3, 5]].map(|curve| curve.map(Integer::from));
    /// assert_eq!(torus.intersection_matrix(workspace, &curves)?, [0, 3, 3, 0].map(Integer::from));
    /// # Ok::<(), multicurve::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Those of [every query](Self#errors-of-queries), and
    /// [`TooLarge`](crate::ErrorKind::TooLarge) beyond [`MAX_MATRIX_CURVES`].
    pub fn intersection_matrix(
        &self,
        workspace: &mut Workspace,
        multicurves: &[impl AsRef<[Integer]>],
    ) -> Result<Vec<Integer>, Error> {
        let count = multicurves.len();
        if count > MAX_MATRIX_CURVES {
            refuse!(
                TooLarge,
                "a matrix of {count} multicurves is beyond the limit of {MAX_MATRIX_CURVES}"
            );
        }
        workspace.run(|budget, _| {
            let mut read = budget.with_capacity(count)?;
            for (index, coordinates) in multicurves.iter().enumerate() {
                let name = Subject::listed("multicurve", None, index);
                read.push(self.read(budget, name, coordinates.as_ref())?);
            }
            let mut matrix = budget.filled(count * count, Integer::default())?;
            let mut intersector = Intersector::default();
            for (row, column) in
                (0..count).flat_map(|row| (0..row).map(move |column| (row, column)))
            {
                let crossings = intersector.count(budget, &read[row], &read[column])?;
                matrix[row * count + column] = Integer::new(budget, false, &crossings)?;
                matrix[column * count + row] = Integer::from_natural(false, crossings);
            }
            Ok(matrix)
        })
    }

    /// The distinct connected curves of a multicurve, in the order of their coordinates.
    ///
    /// ```
    /// use multicurve::{IdealTriangulation, Integer, Workspace};
    ///
    /// let workspace = &mut Workspace::new();
    /// let torus = IdealTriangulation::from_half_edges(workspace, &[2, 3, 4, 5, 0, 1])?;
    /// let parts = torus.components(workspace, &[9, 2, 9].map(Integer::from))?;
    /// assert_eq!(parts[0].normal_coordinates, [1, 0, 1].map(Integer::from));
    /// assert_eq!((parts[0].copies.to_u64(), parts[0].separating), (Some(7), false));
    /// assert!(parts.len() == 2 && parts[1].peripheral);
    /// # Ok::<(), multicurve::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Those of [every query](Self#errors-of-queries).
    pub fn components(
        &self,
        workspace: &mut Workspace,
        coordinates: &[Integer],
    ) -> Result<Vec<NormalComponent>, Error> {
        workspace.run(|budget, _| {
            let parts = self.read(budget, the_multicurve(), coordinates)?.components(budget)?;
            let mut components = budget.with_capacity(parts.len())?;
            for Parallels { curve, copies } in parts {
                components.push(NormalComponent {
                    peripheral: curve.is_peripheral(),
                    separating: curve.separates(budget)?,
                    copies: Integer::from_natural(false, copies),
                    normal_coordinates: curve.into_coordinates(budget)?,
                });
            }
            Ok(components)
        })
    }
}
