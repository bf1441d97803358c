//! `count`

use anyhow::{Result, ensure};
use clap::Args;

use crate::{
    normal::{Big, Normal, sum},
    options::Input,
    problem::Problem,
    query::{Extent, Query},
    reply::Reply,
    scene::Scene,
    usage::Usage,
};

/// The intersection number: the fewest crossings that the curves can have
#[derive(Debug, Args)]
pub struct Count {
    #[command(flatten)]
    input: Input,
    /// Give each curve's crossings with itself, one number a line
    #[arg(long)]
    each: bool,
}

impl Query for Count {
    fn input(&self) -> &Input {
        &self.input
    }

    fn extent(&self) -> Extent {
        if self.each { Extent::Lines } else { Extent::Line }
    }

    fn answer(&self, problem: &Problem, reply: &mut Reply<'_>) -> Result<()> {
        if self.each {
            let each =
                problem.surface().self_intersection_numbers(reply.workspace, problem.curves())?;
            return reply.values("self_intersection_numbers", &each);
        }
        let crossings = problem.surface().intersection_number(reply.workspace, problem.curves())?;
        reply.value("crossings", crossings)
    }

    fn answer_in_plane(&self, scene: &Scene, reply: &mut Reply<'_>) -> Result<()> {
        self.answer(&scene.problem(reply.workspace)?, reply)
    }

    fn answer_normal(&self, normal: &Normal<'_>, reply: &mut Reply<'_>) -> Result<()> {
        ensure!(
            !self.each,
            Usage("--each is for walks; normal coordinates have no self-crossings")
        );
        let matrix =
            normal.triangulation.intersection_matrix(reply.workspace, &normal.multicurves)?;
        let rows: Vec<_> = matrix.chunks(normal.multicurves.len().max(1)).collect();
        let upper = rows.iter().enumerate().flat_map(|(index, row)| &row[index..]);
        reply.value("crossings", Big(&sum(upper)?))
    }
}
