//! `matrix`

use std::fmt::Display;

use anyhow::Result;
use clap::Args;
use multicurve::Integer;
use serde::Serialize;

use crate::{
    normal::{Big, Normal, bigs},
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
    /// Print only the entries that are not zero, as row, column and value; takes any number of curves
    #[arg(long)]
    sparse: bool,
}

impl Query for Matrix {
    fn input(&self) -> &Input {
        &self.input
    }

    fn answer(&self, problem: &Problem, reply: &mut Reply<'_>) -> Result<()> {
        if self.sparse {
            let (surface, curves) = (problem.surface(), problem.curves());
            let matrix = surface.sparse_intersection_matrix(reply.workspace, curves)?;
            let (offsets, columns, values) = (&matrix.offsets, &matrix.columns, &matrix.values);
            if reply.json {
                return reply.keyed("sparse_matrix", Sparse { offsets, columns, values });
            }
            return lines(reply, matrix.entries());
        }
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
        if self.sparse {
            return without_zeros(reply, &rows);
        }
        if reply.json {
            return reply.keyed("matrix", rows.into_iter().map(bigs).collect::<Vec<_>>());
        }
        case::rows(reply, &rows)
    }
}

/// Compressed sparse rows, as in [`multicurve::SparseMatrix`].
#[derive(Serialize)]
struct Sparse<'a, Value> {
    offsets: &'a [usize],
    columns: &'a [u32],
    values: &'a [Value],
}

fn lines(
    reply: &mut Reply<'_>,
    mut entries: impl Iterator<Item = (usize, usize, impl Display)>,
) -> Result<()> {
    Ok(entries
        .try_for_each(|(row, column, value)| writeln!(reply.out, "{row} {column} {value}"))?)
}

/// Prints a matrix of normal coordinates' intersection numbers, which exists only in full, as sparse.
fn without_zeros(reply: &mut Reply<'_>, rows: &[&[Integer]]) -> Result<()> {
    let (mut offsets, mut entries) = (vec![0], Vec::new());
    for (row, values) in rows.iter().enumerate() {
        let kept = values.iter().enumerate().filter(|(_, value)| value.to_u64() != Some(0));
        entries.extend(kept.map(|(column, value)| (row, column, value)));
        offsets.push(entries.len());
    }
    if !reply.json {
        return lines(reply, entries.into_iter());
    }
    let (columns, values): (Vec<_>, Vec<_>) =
        entries.into_iter().map(|(_, column, value)| (column as u32, Big(value))).unzip();
    reply.keyed("sparse_matrix", Sparse { offsets: &offsets, columns: &columns, values: &values })
}
