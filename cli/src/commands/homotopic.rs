//! `homotopic`

use anyhow::{Result, bail};
use clap::Args;
use multicurve::Direction;

use crate::{
    options::Input,
    problem::{Problem, Takes},
    query::{Extent, Query},
    reply::Reply,
    scene::Scene,
};

/// Whether two closed curves are freely homotopic, or two arcs homotopic
#[derive(Debug, Args)]
pub struct Homotopic {
    #[command(flatten)]
    input: Input,
    /// Compare two paths with fixed ends instead
    #[arg(long, conflicts_with = "homology_basis")]
    paths: bool,
}

impl Query for Homotopic {
    fn input(&self) -> &Input {
        &self.input
    }

    fn takes(&self) -> Takes {
        if self.paths { Takes::Paths } else { Takes::Curves }
    }

    fn extent(&self) -> Extent {
        Extent::Line
    }

    fn answer(&self, problem: &Problem, reply: &mut Reply<'_>) -> Result<()> {
        let (surface, workspace, all) =
            (problem.surface(), &mut *reply.workspace, problem.curves());
        let [curves, arcs]: [Vec<_>; 2] = [all.iter().collect(), all.arcs().iter().collect()];
        let homotopic = match (&curves[..], &arcs[..]) {
            ([first, second], []) if self.paths => {
                surface.are_homotopic_paths(workspace, first, second)
            }
            ([first, second], []) => surface.are_freely_homotopic(workspace, first, second),
            ([], [first, second]) => {
                surface.are_homotopic_arcs(workspace, first, second, problem.ends)
            }
            (_, []) => bail!("homotopic compares two curves, but was given {}", curves.len()),
            _ => bail!(
                "homotopic compares two curves or two arcs, but was given {} and {}",
                curves.len(),
                arcs.len()
            ),
        }?;
        reply.value("homotopic", homotopic)
    }

    fn answer_in_plane(&self, scene: &Scene, reply: &mut Reply<'_>) -> Result<()> {
        if !self.paths {
            return self.answer(&scene.problem(reply.workspace)?, reply);
        }
        let keys = scene.path_keys(reply.workspace, Direction::Directed)?;
        let [first, second] = &keys[..] else {
            bail!("homotopic compares two paths, but was given {}", keys.len());
        };
        reply.value("homotopic", first == second)
    }
}
