//! `matrix`

use anyhow::Result;
use clap::Args;

use crate::{
    normal::{Normal, bigs},
    options::Input,
    print::Spaced,
    problem::Problem,
    query::Query,
    reply::Reply,
    scene::Scene,
    write::case,
};

/// The intersection matrix, with self-intersection numbers on its diagonal
#[derive(Debug, Args)]
pub struct Matrix {
    #[command(flatten)]
    input: Input,
}

impl Query for Matrix {
    fn input(&self) -> &Input {
        &self.input
    }

    fn answer(&self, problem: &Problem, reply: &mut Reply<'_>) -> Result<()> {
        let matrix = problem.surface().intersection_matrix(reply.workspace, problem.curves())?;
        let rows: Vec<&[u64]> = matrix.chunks(matrix.len().isqrt().max(1)).collect();
        if reply.json {
            return reply.keyed("matrix", rows);
        }
        let width = matrix.iter().max().unwrap_or(&0).to_string().len();
        Ok(rows.into_iter().try_for_each(|row| writeln!(reply.out, "{:width$}", Spaced(row)))?)
    }

    fn answer_in_plane(&self, scene: &Scene, reply: &mut Reply<'_>) -> Result<()> {
        self.answer(&scene.problem(reply.workspace)?, reply)
    }

    fn answer_normal(&self, normal: &Normal<'_>, reply: &mut Reply<'_>) -> Result<()> {
        let matrix =
            normal.triangulation.intersection_matrix(reply.workspace, &normal.multicurves)?;
        let rows: Vec<_> = matrix.chunks(normal.multicurves.len().max(1)).collect();
        if reply.json {
            return reply.keyed("matrix", rows.into_iter().map(bigs).collect::<Vec<_>>());
        }
        case::rows(reply, &rows)
    }
}
