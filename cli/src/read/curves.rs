//! Lists of curves as numbers: one a line, in brackets, or the `l` records of an OBJ file.

use std::collections::HashMap;

use anyhow::{Context, Result, bail, ensure};

use super::{
    brackets::{List, Records},
    table::Entry,
    text::{self, Line, fields, whole},
    words,
};

/// Curves as numbers, each with the line that it starts on, or with 0 if that is not known.
pub type NumberLists = Vec<(usize, Vec<u32>)>;

/// What a curve lists.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Entries {
    /// Single numbers.
    Numbers,
    /// Edges of two numbers each, which may be written `1-2` or `(1, 2)`.
    Edges,
    /// One number, such edges, and one number.
    EndsAndEdges,
}

/// The numbers of a text that has no brackets.
fn numbers(text: &str, entries: Entries) -> Result<Vec<u32>> {
    let text = text.trim_matches(|letter: char| letter.is_whitespace() || ",;".contains(letter));
    ensure!(
        text.is_empty() || text.split([',', ';']).all(|cell| !cell.trim().is_empty()),
        "a cell between two separators is empty; fill it in or remove it"
    );
    let number = |field: &str| match whole(field) {
        Err(_) if field == "..." => {
            bail!("the array was printed with ... for some of its numbers; write it with savetxt")
        }
        Err(error) if matches!(&*field.to_lowercase(), "-1" | "-1." | "-1.0" | "nan" | "null") => {
            bail!("{error}; if this pads a short curve, leave it out")
        }
        number => number,
    };
    if entries == Entries::Numbers {
        Line { number: 0, text }.check_commas()?;
        return fields(text).map(number).collect();
    }
    let ends = fields(text).flat_map(|field| match field.split_once('-') {
        Some((from, to)) if !from.is_empty() => [Some(from), Some(to)],
        _ => [Some(field), None],
    });
    ends.flatten().map(number).collect()
}

/// The curves of one record: a curve, or several.
fn in_record(mut record: List<u32>, entries: Entries) -> Result<NumberLists> {
    if record.numbers.is_empty() && record.lists.len() == 1 {
        record = record.lists.swap_remove(0);
    }
    let is_edge = |list: &List<u32>| {
        entries != Entries::Numbers && list.numbers.len() == 2 && list.lists.is_empty()
    };
    let curve = |mut list: List<u32>| {
        let has_ends = entries == Entries::EndsAndEdges && list.numbers.len() == 2;
        ensure!(
            has_ends || list.numbers.is_empty() || list.lists.is_empty(),
            "a list holds both numbers and lists; put each curve in brackets of its own"
        );
        if let Some(inner) = list.lists.iter().find(|inner| !is_edge(inner)) {
            ensure!(
                inner.numbers.len() != 2,
                "the curves are lists of pairs; if these are edges of a mesh, add --as edges"
            );
            bail!("a curve holds a list that is no edge; an edge is a pair of vertices");
        }
        let (at, edges) = (usize::from(has_ends), list.lists.iter().flat_map(|edge| &edge.numbers));
        list.numbers.splice(at..at, edges.copied());
        Ok((list.line, list.numbers))
    };
    let are_edges = entries == Entries::Edges && record.lists.iter().all(is_edge);
    if are_edges || !record.numbers.is_empty() || record.lists.is_empty() {
        return Ok(vec![curve(record)?]);
    }
    record.lists.into_iter().map(curve).collect()
}

/// The curves in one line of text.
pub fn in_line(line: Line<'_>, entries: Entries) -> Result<NumberLists> {
    let mut records = Records::default();
    let record = records.push(line, |run| numbers(run, entries))?;
    records.finish()?;
    record.map_or(Ok(Vec::new()), |record| in_record(record, entries))
}

/// The curves of a file: one a line, or in brackets.
pub fn lists(text: &str, entries: Entries) -> Result<NumberLists> {
    let letters = || text::lines(text).flat_map(|line| line.text.chars());
    let start = || letters().filter(|letter| !letter.is_whitespace());
    if start().eq("[]".chars()) {
        return Ok(Vec::new());
    }
    // Quotes round one number mean nothing, but round several they hold a curve.
    if text.contains(['"', '\''])
        && start().take(2).ne("[[".chars())
        && let Ok(Some(strings)) = words::in_brackets(text)
        && strings.iter().any(|string| fields(string).nth(1).is_some())
    {
        let lists = strings.iter().map(|text| in_line(Line { number: 0, text }, entries));
        return Ok(lists.collect::<Result<Vec<_>>>()?.concat());
    }
    let (mut lists, mut records) = (Vec::new(), Records::default());
    for line in text::lines(text) {
        line.parse(|| {
            let record = records.push(line, |run| numbers(run, entries));
            ensure!(
                record.is_ok()
                    || !line.text.starts_with(char::is_alphabetic)
                    || line.text.contains('['),
                "expected numbers, found {}; if this is a title or a header, start it with #",
                text::quoted(line.text)
            );
            if let Some(record) = record? {
                lists.extend(in_record(record, entries)?);
            }
            Ok(())
        })?;
    }
    records.finish()?;
    Ok(lists)
}

/// The curves of a table that has one entry in each row.
pub fn of_rows(curves: &[Vec<Entry<'_>>], entries: Entries) -> Result<NumberLists> {
    let curve = |rows: &Vec<Entry<'_>>| {
        let mut list = Vec::new();
        for (number, cells) in rows {
            let line = Line { number: *number, text: cells[0] };
            let lists = line.parse(|| in_line(line, entries))?;
            list.extend(lists.into_iter().flat_map(|(_, numbers)| numbers));
        }
        Ok((rows[0].0, list))
    };
    curves.iter().map(curve).collect()
}

/// The closed curves of a file. `pairs` says that they list edges.
pub fn number_lists(text: &str, pairs: bool) -> Result<NumberLists> {
    lists(text, if pairs { Entries::Edges } else { Entries::Numbers })
}

/// Refuses one loop of a mesh that is written downwards, since its lines would each be read as a
/// contractible curve.
pub fn check_not_columns(lists: &NumberLists) -> Result<()> {
    check_not_one_column(lists)?;
    ensure!(
        lists.len() <= 2 || lists.iter().any(|(_, list)| list.len() != 2),
        "every line holds two numbers, but each line is a whole loop; put a loop's numbers on one \
         line, not in columns, and give open paths by --arcs"
    );
    Ok(())
}

/// The same for arcs and paths, which may well have two vertices each.
pub fn check_not_one_column(lists: &NumberLists) -> Result<()> {
    ensure!(
        lists.len() <= 1 || lists.iter().any(|(_, list)| list.len() != 1),
        "every line holds a single number, but each line is a whole curve or arc; put its numbers \
         on one line, not in a column"
    );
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
