//! Curves and arcs as points in space: text, JSON, or the `l` records of an OBJ file.

use std::collections::HashMap;

use anyhow::{Context, Result, anyhow, ensure};
use serde::Deserialize;

use super::{
    Mesh, json, obj,
    part::{self, Part},
    text::{self, Line},
};

/// The points of each curve or arc, with the line on which it starts, or 0.
pub type PointLists = Vec<(usize, Vec<[f64; 3]>)>;

/// The key of each part in a JSON drawing.
pub const KEYS: [&str; 2] = ["point_loops", "point_paths"];

/// Whether a text is an OBJ file.
pub fn is_obj(text: &str) -> bool {
    let first = text::lines(text).next().and_then(|line| line.fields().next());
    first.is_some_and(|record| obj::OPENING_RECORDS.contains(&record))
}

/// One part of a file of any of the three kinds.
pub fn lists(text: &str, part: Part) -> Result<PointLists> {
    if is_obj(text) {
        let mesh = obj::read(text.as_bytes())?;
        ensure!(!mesh.polylines.is_empty(), "the file has no l records");
        let lists = of_mesh(&mesh, part)?;
        ensure!(
            !lists.is_empty() || mesh.objects.iter().any(|object| object.1.is_some()),
            match part {
                Part::Curves => "none of the l records closes up; give open lines by --arcs",
                Part::Arcs => "each of the l records closes up; give closed lines by --curves",
            }
        );
        return Ok(lists);
    }
    let text = part::of(text, part, Some(KEYS[part as usize]))?;
    if text::lines(&text).next().is_some_and(|line| line.text.starts_with('[')) {
        return of_json(&json::without_filler(&text));
    }
    of_text(&text)
}

/// The points of one line: none, one, or a whole curve.
pub fn in_line(line: Line<'_>) -> Result<Vec<[f64; 3]>> {
    let plain = line.text.replace(['[', ']', '(', ')'], " ");
    let numbers = text::fields(&plain).map(text::real).collect::<Result<Vec<_>>>()?;
    let (points, rest) = numbers.as_chunks();
    ensure!(rest.is_empty(), "a point has 3 coordinates, but here are {} numbers", numbers.len());
    Ok(points.into())
}

/// A point on each line, and an empty line between curves; or a whole curve on each line.
fn of_text(text: &str) -> Result<PointLists> {
    let (mut lists, mut goes_on) = (PointLists::new(), false);
    let mut lines = text::lines(text).peekable();
    let is_header = |line: &Line<'_>| {
        line.fields().map(str::to_ascii_lowercase).eq(["x", "y", "z"].map(String::from))
    };
    lines.next_if(is_header);
    for (whole, number) in text.lines().zip(1..) {
        goes_on &= !whole.trim().is_empty();
        let Some(line) = lines.next_if(|line| line.number == number) else { continue };
        let points = line.parse(|| in_line(line))?;
        match (lists.last_mut(), &points[..]) {
            (Some((_, list)), &[point]) if goes_on => list.push(point),
            _ => {
                goes_on = points.len() == 1;
                lists.push((number, points));
            }
        }
    }
    // Rows with normals or colours would pass for curves that go there and back.
    let width = lists.first().map_or(0, |(_, list)| list.len());
    let is_row = |pair: &[(usize, Vec<_>)]| pair[1].0 == pair[0].0 + 1 && pair[1].1.len() == width;
    ensure!(
        width != 2 || lists.len() < 3 || !lists.windows(2).all(is_row),
        "each line has 6 numbers; if each is one point, keep only x, y and z, and if each is two, put \
         an empty line between them"
    );
    Ok(lists)
}

fn of_json(text: &str) -> Result<PointLists> {
    #[derive(Deserialize)]
    #[serde(untagged, expecting = "expected a list of curves, each a list of points [x, y, z]")]
    enum Lists {
        Several(Vec<Vec<[f64; 3]>>),
        One(Vec<[f64; 3]>),
    }
    Ok(match serde_json::from_str(text).map_err(|error| anyhow!(json::describe(&error, text)))? {
        Lists::Several(lists) => lists.into_iter().map(|list| (0, list)).collect(),
        Lists::One(list) => vec![(0, list)],
    })
}

/// The closed lines of an OBJ file are its curves, and the open ones its arcs, but for those in
/// objects that the command has named.
pub fn of_mesh(mesh: &Mesh, part: Part) -> Result<PointLists> {
    let mut lines = Vec::new();
    for (line, vertices) in chained(&mesh.polylines) {
        let point = |&vertex: &u32| {
            let point = mesh.points.get((vertex - mesh.first_number) as usize);
            point
                .map(|point| point.to_array())
                .with_context(|| format!("line {line}: there is no vertex {vertex}"))
        };
        let points = vertices.iter().map(point).collect::<Result<Vec<_>>>()?;
        let named = mesh.objects[..mesh.objects.partition_point(|object| object.0 < line)].last();
        let by_ends = if points.first() == points.last() { Part::Curves } else { Part::Arcs };
        lines.push((line, points, named.and_then(|object| object.1).unwrap_or(by_ends)));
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
    Ok(lines
        .into_iter()
        .filter(|line| line.2 == part)
        .map(|(line, points, _)| (line, points))
        .collect())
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
