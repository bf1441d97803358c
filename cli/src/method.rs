//! The ways to find a drawing. The doc comments of the flags are the text of `--help`.

use anyhow::{Context, Result, ensure};
use clap::Args;
use multicurve::{Curves, Drawing, Workspace};

use crate::{space::Space, usage::Usage};

/// Shortening takes about ten times as long as drawing. Beyond this many steps it must be asked for,
/// except on a mesh, where spanning trees may make the curves far longer than they were.
const HUGE: usize = 1_000_000;

/// How to find a drawing.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Args)]
#[group(multiple = false)]
#[command(next_help_heading = "Drawing")]
pub struct Method {
    /// Make the curves short; on a mesh, by its coordinates [default]
    #[arg(long)]
    short: bool,
    /// Make each curve a shortest one of its class
    #[arg(long)]
    shortest: bool,
    /// Do not shorten the curves [default beyond a million steps, except on a mesh]
    #[arg(long)]
    fast: bool,
    /// Leave the curves where they are, and only choose their best lanes
    #[arg(long)]
    pub best_lanes: bool,
}

impl Method {
    /// Draws curves along edges, or across them.
    pub fn draw(
        self,
        workspace: &mut Workspace,
        space: &Space,
        curves: Curves<'_>,
        notice: &dyn Fn(&str),
    ) -> Result<Drawing> {
        let surface = space.surface();
        let steps = curves.steps().len() + curves.arcs().steps().len();
        let is_huge = self == Self::default() && space.mesh.is_none() && steps > HUGE;
        if is_huge {
            notice("curves of over a million steps are shortened only with --short");
        }
        if self.best_lanes {
            let drawing = surface.best_lanes(workspace, curves);
            return drawing.context("--best-lanes cannot draw the curves where they are");
        }
        if self.fast || is_huge {
            return Ok(surface.minimal_position(workspace, curves)?);
        }
        let drawing = match space.weights(workspace)? {
            weights if self.shortest => {
                surface.shortest_minimal_position(workspace, curves, weights.as_deref())
            }
            Some(weights) => surface.weighted_short_minimal_position(workspace, curves, &weights),
            None => surface.short_minimal_position(workspace, curves),
        }?;
        if !drawing.is_shortest() {
            notice(
                "shortening took too much effort, so the curves may be longer than they need be; --shortest has no limit",
            );
        }
        Ok(drawing)
    }

    /// In the plane, curves are always the shortest.
    pub fn check_in_plane(self) -> Result<()> {
        let usage = Usage("--fast and --best-lanes have no meaning in the plane");
        ensure!(!self.fast && !self.best_lanes, usage);
        Ok(())
    }

    /// Whether the curves are only to be short, which is how the library untangles a mesh.
    pub fn is_short(self) -> bool {
        !(self.shortest || self.fast || self.best_lanes)
    }
}
