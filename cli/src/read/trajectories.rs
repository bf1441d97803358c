//! Tables of moving points.

use std::collections::HashMap;

use anyhow::{Context, Result, bail, ensure};

use super::{
    table::{Row, rows},
    text::{quoted, real},
};

/// The names that each column may have, the best first: the time, the trajectory, x and y.
const COLUMNS: [&[&str]; 4] =
    [&["time", "t", "frame"], &["trajectory", "particle", "track", "id"], &["x"], &["y"]];

/// Where some points are at some times.
#[derive(Debug, Default)]
pub struct Trajectories<'a> {
    /// The time of each position. It is empty if each row of the table was a whole sample.
    pub times: Vec<f64>,
    /// For each of those, the place of its trajectory among the `names`.
    pub numbers: Vec<u32>,
    /// Each x and y.
    pub positions: Vec<[f64; 2]>,
    /// What the table calls each trajectory, if it has names.
    pub names: Vec<&'a str>,
    /// How many trajectories there are.
    pub count: usize,
}

/// Reads a table with a header and a row for each position, or one without and a row for each sample.
pub fn read(text: &str) -> Result<Trajectories<'_>> {
    let mut body = rows(text);
    let first = body.next().context("there are no rows")?;
    if first.line.fields().all(|field| field.parse::<f64>().is_ok()) {
        return samples(rows(text));
    }
    let (separator, mut table) = (first.separator(), Trajectories::default());
    let header = first.cells(separator);
    let find = |names: &[&str]| {
        let place = |name: &&str| header.iter().position(|cell| cell.eq_ignore_ascii_case(name));
        names.iter().find_map(place).with_context(|| {
            format!("the header {} has no column {}", quoted(first.whole), names.join(" or "))
        })
    };
    let columns = COLUMNS.into_iter().map(find).collect::<Result<Vec<_>>>()?;
    let mut known = HashMap::new();
    for row in body {
        let cells = row.cells(separator);
        row.line.parse(|| {
            let (named, found) = (header.len(), cells.len());
            ensure!(found <= named, "the header names {named} columns, but the row has {found}");
            let cell = |which: usize| match cells.get(columns[which]) {
                Some(&cell) if !cell.is_empty() => Ok(cell),
                _ => bail!("the cell under {} is empty", quoted(header[columns[which]])),
            };
            table.times.push(real(cell(0)?)?);
            table.positions.push([real(cell(2)?)?, real(cell(3)?)?]);
            table.numbers.push(*known.entry(cell(1)?).or_insert_with_key(|&name| {
                table.names.push(name);
                table.names.len() as u32 - 1
            }));
            Ok(())
        })?;
    }
    ensure!(!table.names.is_empty(), "there are no rows below the header");
    Ok(Trajectories { count: table.names.len(), ..table })
}

/// Each row has x and y of one point after another.
fn samples<'a>(rows: impl Iterator<Item = Row<'a>>) -> Result<Trajectories<'a>> {
    let mut table = Trajectories::default();
    for Row { line, .. } in rows {
        line.parse(|| {
            line.check_commas()?;
            let numbers = line.fields().map(real).collect::<Result<Vec<_>>>()?;
            let (points, []) = numbers.as_chunks() else {
                bail!(
                    "a row without a header has x and y of each point, but this one has {} numbers",
                    numbers.len()
                );
            };
            let (found, first) = (points.len(), table.count);
            ensure!(
                first == 0 || found == first,
                "the row has {found} points, but the first has {first}"
            );
            table.count = found;
            table.positions.extend(points);
            Ok(())
        })?;
    }
    Ok(table)
}
