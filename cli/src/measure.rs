//! `--by`: what "shortest" means. The doc comments are the text of `--help`.

use std::fmt;

use anyhow::{Result, ensure};
use clap::{Args, ValueEnum};
use multicurve::Workspace;
use serde::Serialize;

use crate::{space::Space, usage::Usage};

#[derive(Clone, Copy, Debug, Args)]
pub struct Measure {
    /// What to make least [default: length on a mesh, else steps]
    #[arg(long, value_name = "MEASURE")]
    by: Option<By>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
enum By {
    /// The length in the coordinates of a mesh
    Length,
    /// The number of edges followed or crossed
    Steps,
}

/// Measures walks on one surface.
#[derive(Debug, Default)]
pub struct Ruler {
    /// The weight and the length of each edge, unless steps are counted.
    edges: Option<(Vec<u32>, Vec<f64>)>,
}

#[derive(Clone, Copy, Debug, Serialize)]
#[serde(untagged)]
pub enum Length {
    Steps(usize),
    Distance(f64),
}

impl Measure {
    pub fn counts_steps(self) -> bool {
        self.by == Some(By::Steps)
    }

    pub fn ruler(self, workspace: &mut Workspace, space: &Space) -> Result<Ruler> {
        ensure!(
            self.by != Some(By::Length) || space.mesh.is_some(),
            Usage("--by length needs a mesh file")
        );
        let mesh = if self.counts_steps() { None } else { space.geometry(workspace)? };
        let Some(mesh) = mesh else { return Ok(Ruler { edges: None }) };
        let weights = mesh.weights_on(workspace, space.surface())?;
        Ok(Ruler { edges: Some((weights, mesh.lengths_on(workspace, space.surface())?)) })
    }
}

impl Ruler {
    pub fn weights(&self) -> Option<&[u32]> {
        self.edges.as_ref().map(|(weights, _)| &weights[..])
    }

    /// The length of steps that are on no pin.
    pub fn length(&self, steps: &[u32]) -> Length {
        let Some((_, lengths)) = &self.edges else { return Length::Steps(steps.len()) };
        Length::Distance(steps.iter().fold(0.0, |sum, &step| sum + lengths[step as usize / 2]))
    }
}

impl fmt::Display for Length {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Steps(steps) => steps.fmt(formatter),
            // Seven digits are as many as the weights can tell apart.
            Self::Distance(distance) => {
                format!("{distance:.6e}").parse().unwrap_or(distance).fmt(formatter)
            }
        }
    }
}
