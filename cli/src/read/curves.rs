//! Lists of curves: one a line, as numbers or as words, or the `l` records of an OBJ file.

use std::collections::HashMap;

use anyhow::{Context, Result, bail, ensure};

use super::{
    json,
    text::{self, Line, fields, whole},
};

/// Curves as numbers, each with the line that it starts on.
pub type NumberLists = Vec<(usize, Vec<u32>)>;

/// The numbers of one curve, perhaps in brackets. `pairs` also allows `1-2` and `(1, 2)`.
pub fn numbers(line: Line<'_>, pairs: bool) -> Result<Vec<u32>> {
    ensure!(
        line.text.is_empty() || line.text.split([',', ';']).all(|cell| !cell.trim().is_empty()),
        "a cell between two separators is empty; fill it in or remove it"
    );
    if pairs {
        let plain = line.text.replace(['(', ')', '[', ']'], " ");
        let ends = fields(&plain).flat_map(|field| match field.split_once('-') {
            Some((from, to)) if !from.is_empty() => [Some(from), Some(to)],
            _ => [Some(field), None],
        });
        return ends.flatten().map(whole).collect();
    }
    line.check_commas()?;
    let within = |open, close| line.text.strip_prefix(open)?.strip_suffix(close);
    fields(within('[', ']').or(within('(', ')')).unwrap_or(line.text)).map(whole).collect()
}

/// The curves of a file: one a line, or a JSON list of lists.
pub fn number_lists(text: &str, pairs: bool) -> Result<NumberLists> {
    if let Some(lists) = json::lists(text).filter(|_| !pairs) {
        return Ok(lists.into_iter().map(|list| (0, list)).collect());
    }
    let read = |line: Line<'_>| {
        let list = line.parse(|| {
            ensure!(
                !line.text.starts_with(char::is_alphabetic),
                "expected numbers, found {}; if this is a title, start it with #",
                text::quoted(line.text)
            );
            numbers(line, pairs)
        })?;
        Ok((line.number, list))
    };
    text::lines(text).map(read).collect()
}

/// Refuses one loop of a mesh that is written downwards, since its lines would each be read as a
/// contractible curve.
pub fn check_not_columns(lists: &NumberLists) -> Result<()> {
    for (width, noun) in [(1, "a single number"), (2, "two numbers")] {
        ensure!(
            lists.len() <= width || lists.iter().any(|(_, list)| list.len() != width),
            "every line holds {noun}, but each line is a whole curve; put a loop's numbers on one line"
        );
    }
    Ok(())
}

/// The loops of an OBJ file's `l` records. Records of two vertices are chained into loops.
pub fn from_polylines(records: &[(usize, Vec<u32>)]) -> Result<NumberLists> {
    let mut segments_at: HashMap<u32, Vec<usize>> = HashMap::new();
    for (index, (_, ends)) in records.iter().enumerate().filter(|(_, (_, ends))| ends.len() == 2) {
        ends.iter().for_each(|&end| segments_at.entry(end).or_default().push(index));
    }
    let (mut loops, mut used) = (Vec::new(), vec![false; records.len()]);
    for (first, (line, vertices)) in records.iter().enumerate() {
        if std::mem::replace(&mut used[first], true) {
            continue;
        }
        let (mut chain, mut last) = (vertices.clone(), first);
        while vertices.len() == 2 && chain[0] != chain[chain.len() - 1] {
            let (end, line) = (chain[chain.len() - 1], records[last].0);
            let follows = |(_, ends): &(usize, Vec<u32>)| ends.len() == 2 && ends[0] == end;
            last = if records.get(last + 1).is_some_and(follows) && !used[last + 1] {
                last + 1
            } else {
                let mut free = segments_at[&end].iter().filter(|&&segment| !used[segment]);
                let next = free.next().with_context(|| {
                    format!("line {line}: the l records stop at vertex {end} and close no loop")
                })?;
                if free.next().is_some() {
                    bail!(
                        "line {line}: the l records branch at vertex {end}; write each loop as one \
                         record"
                    );
                }
                *next
            };
            used[last] = true;
            let ends = &records[last].1;
            chain.push(if ends[0] == end { ends[1] } else { ends[0] });
        }
        loops.push((*line, chain));
    }
    Ok(loops)
}
