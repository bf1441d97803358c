//! A problem in the plane: obstacles, and polylines among them.

use anyhow::{Context, Result, ensure};
use multicurve::{CurveList, Direction, Ends, Plane, PlaneTraced, Surface, Workspace};

use crate::{
    notation::Notation,
    options::{Input, Listing},
    problem::{Problem, Takes},
    read::plane::{Line, PlaneCase},
    space::Space,
    usage::Usage,
};

/// What a subcommand is asked about, in a case that has `"plane"`.
#[derive(Debug)]
pub struct Scene {
    pub plane: Plane,
    /// Closed curves, or paths.
    curves: Vec<Line>,
    arcs: Vec<Line>,
    ends: Ends,
}

fn lend(lines: &[Line]) -> Vec<&[[f64; 2]]> {
    lines.iter().map(Vec::as_slice).collect()
}

impl Scene {
    pub fn new(
        workspace: &mut Workspace,
        input: &Input,
        takes: Takes,
        case: PlaneCase,
    ) -> Result<Self> {
        let Input { operands, curves, homology_basis, arc, arcs, .. } = input;
        ensure!(
            operands.len() == 1
                && curves.is_none()
                && !homology_basis
                && arc.is_empty()
                && arcs.is_none(),
            Usage("in the plane, the curves and the arcs are those of the case")
        );
        let Input { notation, punctures, tolerance, weld, repair, .. } = input;
        ensure!(
            notation.is_none_or(|listing| listing == Listing::Points)
                && punctures.is_none()
                && tolerance.is_none()
                && !(weld | repair),
            Usage(
                "--as, --punctures, --tolerance, --weld and --repair have no meaning in the plane"
            )
        );
        let PlaneCase { plane, curves, arcs, ends } = case;
        ensure!(
            takes == Takes::Nothing || curves.is_some() || arcs.is_some(),
            r#"the case has no "curves""#
        );
        Ok(Self {
            plane: Plane::new(workspace, &plane.points, &lend(&plane.polygons))?,
            curves: curves.unwrap_or_default(),
            arcs: arcs.unwrap_or_default(),
            ends: input.ends.or(ends).unwrap_or_default(),
        })
    }

    pub fn trace(&self, workspace: &mut Workspace) -> Result<PlaneTraced<'_>> {
        Ok(self.plane.trace(workspace, &lend(&self.curves), &lend(&self.arcs), self.ends)?)
    }

    /// The key of each curve, taken as a path.
    pub fn path_keys(
        &self,
        workspace: &mut Workspace,
        direction: Direction,
    ) -> Result<Vec<Vec<u32>>> {
        ensure!(
            self.arcs.is_empty(),
            r#"paths are the "curves" of a case, which then has no "arcs""#
        );
        let keys = self.curves.iter().enumerate().map(|(index, path)| {
            let key = self.plane.canonical_path_key(workspace, path, direction);
            key.with_context(|| format!("path {index}"))
        });
        keys.collect()
    }

    /// The same as walks on a surface, for a question whose answer names no half-edge.
    pub fn problem(&self, workspace: &mut Workspace) -> Result<Problem> {
        let traced = self.trace(workspace)?;
        let (lent, walks) = (traced.surface(), traced.curves());
        let own =
            Surface::from_half_edges_with_pins(workspace, lent.next(), lent.holes(), lent.pins())?;
        Ok(Problem {
            space: Space::plain(own, Notation::HalfEdges),
            curves: CurveList::from_walks(walks.iter())?,
            arcs: CurveList::from_walks(walks.arcs().iter())?,
            ends: self.ends,
            lanes: None,
        })
    }
}
