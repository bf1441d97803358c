//! The `l` records of an OBJ file, as points.

use std::collections::HashMap;

use anyhow::{Context, Result};

use super::{Marked, closed_or_open};
use crate::read::Mesh;

/// The closed lines of an OBJ file are its curves, and the open ones its arcs, but for those in
/// objects that the command has named.
pub fn of_mesh(mesh: &Mesh) -> Result<Vec<Marked>> {
    let mut lines = Vec::new();
    for (line, vertices) in chained(&mesh.polylines) {
        let point = |&vertex: &u32| {
            let point = mesh.points.get((vertex - mesh.first_number) as usize);
            point
                .map(|point| point.to_array())
                .with_context(|| format!("line {line}: there is no vertex {vertex}"))
        };
        let points = vertices.iter().map(point).collect::<Result<Vec<_>>>()?;
        lines.push(match mesh.named_part(line) {
            Some(part) => (line, points, part),
            None => closed_or_open(line, points),
        });
    }
    // A named object with no line is a curve that has shrunk to a point.
    for (index, &(line, named)) in mesh.objects.iter().enumerate() {
        let first = mesh.polylines.get(mesh.polylines.partition_point(|record| record.0 < line));
        let end = mesh.objects.get(index + 1).map_or(usize::MAX, |next| next.0);
        lines.extend(
            named
                .filter(|_| first.is_none_or(|record| record.0 > end))
                .map(|part| (line, vec![], part)),
        );
    }
    lines.sort_by_key(|line| line.0);
    Ok(lines)
}

/// The records, where those of two vertices are joined at each vertex that just two of them share.
fn chained(records: &[(usize, Vec<u32>)]) -> Vec<(usize, Vec<u32>)> {
    let mut segments_at: HashMap<u32, Vec<usize>> = HashMap::new();
    for (index, (_, ends)) in records.iter().enumerate().filter(|(_, (_, ends))| ends.len() == 2) {
        ends.iter().for_each(|&end| segments_at.entry(end).or_default().push(index));
    }
    let (mut chains, mut used) = (Vec::new(), vec![false; records.len()]);
    for (first, (line, vertices)) in records.iter().enumerate() {
        if std::mem::replace(&mut used[first], true) {
            continue;
        }
        let mut chain = vertices.clone();
        for _ in 0..if vertices.len() == 2 { 2 } else { 0 } {
            while let Some(&end) = chain.last()
                && let &[a, b] = &segments_at[&end][..]
                && let Some(next) = [a, b].into_iter().find(|&segment| !used[segment])
            {
                used[next] = true;
                chain.push(records[next].1[usize::from(records[next].1[0] == end)]);
            }
            chain.reverse();
        }
        chains.push((*line, chain));
    }
    chains
}
