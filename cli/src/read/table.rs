//! The header and the index column that pandas and R put round a table. In pandas both are numbers
//! by default, and would pass for a curve and for a first step.

use std::borrow::Cow;

use anyhow::{Result, ensure};

use super::text;

/// The text less its header and index, on the same lines, if an empty first cell marks them.
/// Labels that are not marked may be curves, so they stay, with a notice.
pub fn without_labels<'a>(text: &'a str, notice: &dyn Fn(&str)) -> Result<Cow<'a, str>> {
    let holds_data = |line: &str| text::lines(line).next().is_some();
    let mut rows = text.lines().zip(1..).filter(|(line, _)| holds_data(line));
    let Some((first, first_number)) = rows.next() else { return Ok(text.into()) };
    let rows = rows.map(|(row, _)| row);
    if rows.clone().next().is_none() {
        return Ok(text.into());
    }
    let Some(separator) = [',', ';', '\t'].into_iter().find(|&mark| first.contains(mark)) else {
        // A printed table has its columns aligned, and nothing above the index.
        let header = first.starts_with("  ") && counts_from_0(text::fields(first));
        if header && counts_from_0(rows.map(|row| text::fields(row).next().unwrap_or_default())) {
            notice(&format!(
                "line {first_number} looks like the header of a printed table, but it and the index \
                 are read as curves; save the table with to_csv"
            ));
        }
        return Ok(text.into());
    };
    let cells = |row: &'a str| row.split(separator).map(|cell| cell.trim().trim_matches('"'));
    let label = |row: &'a str| cells(row).next().unwrap_or_default();

    if label(first).is_empty() && rows.clone().all(|row| !label(row).is_empty()) {
        let names = || cells(first).filter(|name| !name.is_empty());
        let is_name = |name: &str| name.starts_with(char::is_alphabetic);
        let is_indexed = rows.clone().all(|row| text::whole(label(row)).is_ok());
        let is_numbered = counts_from_0(names()) && (is_indexed || separator != '\t');
        let is_named = is_indexed && names().all(is_name);
        if is_numbered || is_named {
            // R calls its columns V1, V2 and so on.
            ensure!(
                is_numbered || names().count() == 1 || names().all(|name| name.starts_with('V')),
                "line {first_number}: the header names several columns, but each row must be one \
                 curve; save only the curves, with no header and no index"
            );
            notice(&format!("skipped the header on line {first_number}, and the index column"));
            let data = |(line, number): (&'a str, usize)| match line.split_once(separator) {
                Some((_, row)) if number > first_number && holds_data(line) => row,
                _ => "",
            };
            return Ok(text.lines().zip(1..).map(data).collect::<Vec<_>>().join("\n").into());
        }
        if is_indexed && separator != '\t' {
            notice(&format!(
                "line {first_number} starts with an empty cell like a header, but is read as a \
                 curve; if it is a header, save with header=False and index=False"
            ));
            return Ok(text.into());
        }
    }
    let width = cells(first).count();
    if rows.clone().all(|row| cells(row).count() == width) {
        if counts_from_0(cells(first)) {
            notice(&format!(
                "line {first_number} counts from 0 like a header, but is read as a curve; if it is \
                 a header, save with header=False"
            ));
        } else if counts_from_0([first].into_iter().chain(rows).map(label)) {
            notice(
                "the first column counts from 0 like an index, but is read as part of the curves; \
                 if it is an index, save with index=False",
            );
        }
    }
    Ok(text.into())
}

fn counts_from_0<'a>(cells: impl Iterator<Item = &'a str>) -> bool {
    cells.zip(0..).all(|(cell, number)| text::whole(cell).ok() == Some(number))
}
