//! Labels that do not say what a table holds: the header `0,1,2` and the index of pandas, and the
//! `V1,V2,V3` of R. Those that are numbers would pass for a curve, a point or a first step.

use std::borrow::Cow;

use anyhow::{Result, ensure};

use super::{Content, Row, rows};
use crate::read::text;

/// The text less its header and index, on the same lines, if they are sure to be labels. Those that
/// may be data stay, with a notice.
pub fn without_unnamed<'a>(
    text: &'a str,
    content: Content,
    notice: &dyn Fn(&str),
) -> Result<Cow<'a, str>> {
    let mut body = rows(text);
    let (Some(first), Some(_)) = (body.next(), body.clone().next()) else { return Ok(text.into()) };
    let (line, separator) = (first.line.number, first.separator());
    let is_points = matches!(content, Content::Points(_));
    let noun = if is_points { "point" } else { "curve" };
    let header = first.cells(separator);
    let label = |row: Row<'a>| row.cells(separator).first().copied().unwrap_or_default();
    let names = || header.iter().copied().filter(|name| !name.is_empty());
    let is_numbered = counts_from_0(names());
    let is_named = names().all(|name| name.starts_with(char::is_alphabetic));

    if separator.is_none() {
        // A printed table has its columns aligned, and nothing above the index.
        if first.whole.starts_with("  ") && is_numbered && counts_from_0(body.map(label)) {
            notice(&format!(
                "line {line} looks like the header of a printed table, but it and the index are \
                 read as {noun}s; save the table with to_csv"
            ));
        }
        return Ok(text.into());
    }
    let is_tabbed = separator == Some('\t');
    if label(first).is_empty() && body.clone().all(|row| !label(row).is_empty()) {
        let is_indexed = body.clone().all(|row| text::whole(label(row)).is_ok());
        if is_numbered && (is_indexed || !is_tabbed) || is_named && is_indexed {
            ensure!(
                is_numbered || names().count() == 1 || is_series(names()),
                "line {line}: the header names several columns, and not as {}",
                match content {
                    Content::Points(2) => "x and y",
                    Content::Points(_) => "x, y and z",
                    Content::Numbers => "curve and vertex; without those, each row must be a curve",
                    Content::Words => "word; without that, each row must be a curve",
                }
            );
            notice(&format!("skipped the header on line {line}, and the index column"));
            return Ok(below(text, line, separator).into());
        }
        if is_indexed && !is_tabbed {
            notice(&format!(
                "line {line} starts with an empty cell like a header, but is read as a {noun}; if \
                 it is a header, save with header=False and index=False"
            ));
            return Ok(text.into());
        }
    }
    // Whoever writes a point as 0,1,2 does not write all the others with decimals.
    let has_decimals = |row: Row<'_>| row.line.fields().all(|field| field.contains('.'));
    let is_odd_one = is_numbered && !first.whole.contains('.') && body.clone().all(has_decimals);
    if is_points && is_odd_one || content != Content::Words && is_named && is_series(names()) {
        notice(&format!("skipped the header on line {line}"));
        return Ok(below(text, line, None).into());
    }
    if body.clone().all(|row| row.cells(separator).len() <= header.len()) {
        if is_numbered && body.clone().any(|row| row.cells(separator).len() == header.len()) {
            notice(&format!(
                "line {line} counts from 0 like a header, but is read as a {noun}; if it is a \
                 header, save with header=False"
            ));
        } else if !is_points && counts_from_0(rows(text).map(label)) {
            notice(
                "the first column counts from 0 like an index, but is read as part of the curves; \
                 if it is an index, save with index=False",
            );
        }
    }
    Ok(text.into())
}

/// The text below line `header`, and after the first `separator` of each row.
pub fn below(text: &str, header: usize, separator: Option<char>) -> String {
    let data = |(line, number)| match Row::new(number, line).and(separator) {
        _ if number <= header => "",
        Some(mark) => line.split_once(mark).map_or("", |(_, rest)| rest),
        _ => line,
    };
    text.lines().zip(1..).map(data).collect::<Vec<_>>().join("\n")
}

fn counts_from_0<'a>(cells: impl Iterator<Item = &'a str>) -> bool {
    cells.zip(0..).all(|(cell, number)| text::whole(cell).ok() == Some(number))
}

/// Whether the names are one stem with successive numbers, as `V1`, `V2` and so on.
fn is_series<'a>(names: impl Iterator<Item = &'a str>) -> bool {
    let parts = names.map(|name| {
        let stem = name.trim_end_matches(char::is_numeric);
        Some((stem, name[stem.len()..].parse::<u32>().ok()?))
    });
    let follows = |pair: &[(&str, u32)]| {
        pair[0].0 == pair[1].0 && pair[0].1.checked_add(1) == Some(pair[1].1)
    };
    parts.collect::<Option<Vec<_>>>().is_some_and(|parts| parts.windows(2).all(follows))
}
