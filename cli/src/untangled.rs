//! The curves of a problem with their fewest crossings: in lanes, and on a mesh as polylines. The doc
//! comments of the flags are the text of `--help`.

use std::cell::OnceCell;

use anyhow::Result;
use clap::Args;
use multicurve::{Clearance, Drawing, Polylines, Workspace};

use crate::{method::Method, problem::Problem, read::text};

/// How curves are laid on a mesh.
#[derive(Clone, Copy, Debug, Default, PartialEq, Args)]
#[group(multiple = false)]
#[command(next_help_heading = "Polylines")]
pub struct Lines {
    /// The distance that curves keep from one another and from pins, borders and obstacles, where
    /// there is room. Other vertices they may graze, and with 0 they may touch [default: a tenth of
    /// the mean edge; in the plane, of the distance between obstacles]
    #[arg(long, value_name = "DISTANCE", value_parser = text::distance, allow_negative_numbers = true)]
    pub gap: Option<f64>,
    /// Do not straighten the curves: keep them in their lanes, along edges or across them [default
    /// with --best-lanes]
    #[arg(long)]
    pub along_edges: bool,
}

/// Each of the two forms is found when an output first needs it.
pub struct Untangled<'a> {
    pub problem: &'a Problem,
    method: Method,
    lines: Lines,
    notice: &'a dyn Fn(&str),
    drawing: OnceCell<Drawing>,
    polylines: OnceCell<Polylines>,
}

impl<'a> Untangled<'a> {
    pub fn new(
        problem: &'a Problem,
        method: Method,
        lines: Lines,
        notice: &'a dyn Fn(&str),
    ) -> Self {
        Self {
            problem,
            method,
            lines,
            notice,
            drawing: OnceCell::new(),
            polylines: OnceCell::new(),
        }
    }

    pub fn drawing(&self, workspace: &mut Workspace) -> Result<&Drawing> {
        if let Some(drawing) = self.drawing.get() {
            return Ok(drawing);
        }
        let (space, curves) = (&self.problem.space, self.problem.curves());
        let drawing = self.method.draw(workspace, space, curves, self.notice)?;
        Ok(self.drawing.get_or_init(|| drawing))
    }

    /// The library's geodesics, unless a flag asks for a particular drawing.
    pub fn polylines(&self, workspace: &mut Workspace) -> Result<&Polylines> {
        if let Some(polylines) = self.polylines.get() {
            return Ok(polylines);
        }
        let (problem, Lines { gap, along_edges }) = (self.problem, self.lines);
        let (mesh, surface) = (problem.space.drawn_mesh(workspace)?, problem.surface());
        let keeps_lanes = along_edges || self.method.best_lanes && gap.is_none();
        let polylines = if self.method.is_short() && !keeps_lanes {
            problem.space.untangle(workspace, problem.curves(), gap)?
        } else {
            let drawing = self.drawing(workspace)?;
            match keeps_lanes {
                true => mesh.polylines(workspace, surface, drawing)?,
                false => mesh.straighten(workspace, surface, drawing, gap)?,
            }
        };
        if !keeps_lanes && !polylines.is_geodesic() {
            (self.notice)("rounding kept some curves from being straightened all the way");
        }
        if let Some((gap, kept)) = gap.zip(polylines.clearance())
            && kept.distance < 0.95 * gap
        {
            let Clearance { curve, obstacle, distance, points: [point, _], .. } = kept;
            (self.notice)(&format!(
                "the gap was not kept: curve {curve} is {distance} from {obstacle}, at {point:?}"
            ));
        }
        Ok(self.polylines.get_or_init(|| polylines))
    }

    pub fn crossings(&self, workspace: &mut Workspace) -> Result<u64> {
        match self.polylines.get() {
            Some(polylines) => Ok(polylines.crossings()),
            None => Ok(self.drawing(workspace)?.crossings()),
        }
    }

    /// The curves and the arcs that have shrunk to a point.
    pub fn vanished(&self, workspace: &mut Workspace) -> Result<[Vec<usize>; 2]> {
        if let Some(lines) = self.polylines.get() {
            let curves = vanished(lines.curves().map(|line| line.points));
            return Ok([curves, vanished(lines.arcs().map(|line| line.points))]);
        }
        let drawing = self.drawing(workspace)?;
        Ok([drawing.curves(), drawing.arcs()].map(|walks| vanished(walks.iter())))
    }
}

/// The numbers of the lists that are empty.
pub fn vanished<'a, T: 'a>(lists: impl Iterator<Item = &'a [T]>) -> Vec<usize> {
    lists.enumerate().filter(|(_, list)| list.is_empty()).map(|(index, _)| index).collect()
}
