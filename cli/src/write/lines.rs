//! How a drawing on a mesh becomes polylines. The doc comments of the flags are the text of `--help`.

use anyhow::{Context, Result};
use clap::Args;
use multicurve::{Drawing, Polylines, Workspace};

use crate::{read::text, space::Space, usage::Usage};

/// How curves are laid on a mesh.
#[derive(Clone, Copy, Debug, Default, PartialEq, Args)]
#[group(multiple = false)]
#[command(next_help_heading = "Polylines")]
pub struct Lines {
    /// The distance that geodesics keep from each other and from vertices; with 0 they may touch
    /// [default: a tenth of the mean edge; in the plane, of the distance between obstacles]
    #[arg(long, value_name = "DISTANCE", value_parser = text::distance, allow_negative_numbers = true)]
    pub gap: Option<f64>,
    /// Do not straighten the curves: keep them in their lanes, along edges or across them [default
    /// with --best-lanes]
    #[arg(long)]
    pub along_edges: bool,
}

impl Lines {
    /// The polylines of a drawing on a space's surface.
    pub fn draw(
        self,
        workspace: &mut Workspace,
        space: &Space,
        drawing: &Drawing,
    ) -> Result<Polylines> {
        let mesh = space.geometry(workspace)?;
        let mesh =
            mesh.context(Usage("only a mesh is written as .obj or .html; for polygons, use .svg"))?;
        Ok(if self.along_edges {
            mesh.polylines(workspace, space.surface(), drawing)
        } else {
            mesh.straighten(workspace, space.surface(), drawing, self.gap)
        }?)
    }
}
