//! Multicurves in normal coordinates, with the triangulation that they are on.

use anyhow::{Context, Result, ensure};
use multicurve::{CurveList, Curves, IdealTriangulation, Integer, Punctures, Surface, Workspace};
use serde::{Serialize, Serializer, ser::Error};
use serde_json::value::RawValue;

use crate::{
    problem::{Problem, Request},
    read::{big, json::Case},
};

/// What a subcommand is asked about, if the case has `normal_coordinates`.
pub struct Normal<'a> {
    /// The surface of its walks, with those that the command line gives.
    pub problem: &'a Problem,
    pub triangulation: IdealTriangulation,
    pub multicurves: Vec<Vec<Integer>>,
    /// Whether the case gave the triangles themselves, rather than a surface with holes.
    pub has_own_triangles: bool,
}

impl<'a> Normal<'a> {
    /// The surface of a case's walks, with those that the command line gives.
    pub fn problem_of(
        workspace: &mut Workspace,
        request: &Request<'_>,
        case: &Case,
        notice: &dyn Fn(&str),
    ) -> Result<Problem> {
        let mut surface = Surface::from_half_edges(workspace, &case.next, &case.holes)?;
        if case.holes.is_empty() {
            surface = surface.dual(workspace, Punctures::All)?;
        }
        request.on_half_edges(workspace, surface, notice)
    }

    pub fn of_case(
        workspace: &mut Workspace,
        problem: &'a Problem,
        case: &Case,
        coordinates: &RawValue,
    ) -> Result<Self> {
        let has_own_triangles = case.holes.is_empty();
        let triangulation = if has_own_triangles {
            IdealTriangulation::from_half_edges(workspace, &case.next).context(
                "normal coordinates need punctures, so a closed surface must be a triangulation, \
                 whose vertices are then the punctures",
            )?
        } else {
            IdealTriangulation::new(workspace, problem.surface())?
        };
        let multicurves = big::multicurves(workspace, coordinates)?;
        Ok(Self { problem, triangulation, multicurves, has_own_triangles })
    }

    /// Each closed curve of a problem, as a multicurve of its own.
    pub fn of_walks(workspace: &mut Workspace, problem: &'a Problem) -> Result<Self> {
        ensure!(problem.curves().arcs().is_empty(), "arcs have no normal coordinates");
        let triangulation = IdealTriangulation::new(workspace, problem.surface())?;
        let convert = |(index, walk)| {
            let coordinates =
                triangulation.coordinates_from_curves(workspace, Curves::single(walk));
            coordinates.with_context(|| format!("curve {index}"))
        };
        let multicurves =
            problem.curves().iter().enumerate().map(convert).collect::<Result<_>>()?;
        Ok(Self { problem, triangulation, multicurves, has_own_triangles: false })
    }

    /// Answers a question for each multicurve, and says which one is at fault.
    pub fn each<T>(
        &self,
        mut ask: impl FnMut(&IdealTriangulation, &[Integer]) -> Result<T, multicurve::Error>,
    ) -> Result<Vec<T>> {
        let one = |(index, multicurve): (usize, &Vec<Integer>)| {
            ask(&self.triangulation, multicurve).with_context(|| format!("multicurve {index}"))
        };
        self.multicurves.iter().enumerate().map(one).collect()
    }

    /// The multicurve that `--along` names.
    pub fn along(&self, index: usize) -> Result<&[Integer]> {
        Ok(along(self.multicurves.iter(), index)?)
    }

    /// The walk of each connected curve that `--along` names.
    pub fn axes(&self, workspace: &mut Workspace, indices: &[usize]) -> Result<CurveList> {
        let mut axes = CurveList::new();
        for &index in indices {
            let walks =
                self.triangulation.curves_from_coordinates(workspace, self.along(index)?)?;
            let count = walks.as_curves().len();
            ensure!(
                count < 2,
                "a word twists along single curves, but multicurve {index} has {count}"
            );
            axes.push(walks.as_curves().steps())?;
        }
        Ok(axes)
    }
}

/// The curve that `--along` names.
pub fn along<T>(mut curves: impl ExactSizeIterator<Item = T>, index: usize) -> Result<T> {
    let count = curves.len();
    curves
        .nth(index)
        .with_context(|| format!("--along {index}: there are {count} curves, counted from 0"))
}

/// The sum of some numbers that are not negative.
pub fn sum<'a>(numbers: impl IntoIterator<Item = &'a Integer>) -> Result<Integer> {
    let mut total: Vec<u64> = Vec::new();
    for number in numbers {
        total.resize(total.len().max(number.limbs().len() + 1), 0);
        let mut carry = 0;
        for (place, limb) in total.iter_mut().enumerate() {
            carry +=
                u128::from(*limb) + u128::from(number.limbs().get(place).copied().unwrap_or(0));
            (*limb, carry) = (carry as u64, carry >> 64);
        }
    }
    Ok(Integer::from_limbs(false, &total)?)
}

/// A number that JSON shows in full, without quotes.
pub struct Big<'a>(pub &'a Integer);

impl Serialize for Big<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        RawValue::from_string(self.0.to_string()).map_err(S::Error::custom)?.serialize(serializer)
    }
}

impl std::fmt::Display for Big<'_> {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        self.0.fmt(formatter)
    }
}

pub fn bigs(numbers: &[Integer]) -> Vec<Big<'_>> {
    numbers.iter().map(Big).collect()
}
