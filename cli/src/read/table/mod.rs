//! Tables as spreadsheets, pandas, R and ParaView save them. Points, vertex lists and words all pass
//! through here, so a header, an index, a column of curves and an empty row mean the same for each.

mod columns;
mod labels;
mod rows;

use std::{
    borrow::Cow,
    collections::{HashMap, HashSet},
};

use anyhow::{Result, bail, ensure};

use super::text::{self, Line, quoted};
use columns::Columns;
pub use rows::{Gap, Row, rows};

/// What the cells of a table hold.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Content {
    /// Points with so many coordinates.
    Points(usize),
    /// Vertices, faces, edges or half-edges.
    Numbers,
    /// Words.
    Words,
}

/// The data of a text, without its labels.
#[derive(Debug)]
pub enum Table<'a> {
    /// Text for the reader of this content, on the lines where it stood.
    Plain(Cow<'a, str>),
    /// The rows of each curve, where a row is one point or one number.
    Curves(Vec<Vec<Entry<'a>>>),
}

/// The line of a row, and the cells that hold its point or its number.
pub type Entry<'a> = (usize, Vec<&'a str>);

/// A header is sought in so many lines. Those above it are a title.
const TOP: usize = 12;

/// Finds the data of a table, and tells by `notice` what it skips or has to guess.
pub fn read<'a>(text: &'a str, content: Content, notice: &dyn Fn(&str)) -> Result<Table<'a>> {
    let Some((header, columns)) = find_header(text, content)? else {
        return Ok(Table::Plain(labels::without_unnamed(text, content, notice)?));
    };
    if let Some(title) = rows(text).next().filter(|row| row.line.number < header.line.number) {
        let (title, header) = (title.line.number, header.line.number);
        notice(&format!("skipped the title on line {title}, above the header on line {header}"));
    } else if content == Content::Words {
        // Such a header could be a word.
        notice(&format!("skipped the header on line {}", header.line.number));
    }
    let body = rows(text).filter(|row| row.line.number > header.line.number);
    let mut body: Vec<_> = body.map(|row| (row, row.cells(columns.separator))).collect();
    if body.is_empty() {
        notice(&format!("there are no rows below the header on line {}", header.line.number));
    }
    // R, and pandas when it prints, put no name above the index.
    let has_index = |(_, cells): &(_, Vec<_>)| {
        cells.len() == columns.names.len() + 1 && text::whole(cells[0]).is_ok()
    };
    if body.iter().all(has_index) {
        body.iter_mut().for_each(|(_, cells)| cells.drain(..1).for_each(drop));
    }
    // Below a bare x,y,z, points may still be written in any way, such as a whole curve on a line.
    let is_bare = matches!(content, Content::Points(_))
        && columns.data.iter().copied().eq(0..columns.names.len());
    let is_free = |(row, cells): &(Row<'_>, Vec<_>)| {
        row.separator() != columns.separator
            || columns.separator.is_none() && cells.len() > columns.data.len()
    };
    if is_bare && body.iter().any(is_free) {
        return Ok(Table::Plain(labels::below(text, header.line.number, None).into()));
    }
    for (row, cells) in &body {
        check_width(row.line, cells, &columns)?;
    }
    if !columns.has_entries {
        let (mut plain, mut line) = (String::new(), 1);
        for (row, cells) in body.iter().filter(|(_, cells)| *cells != columns.names) {
            plain.extend([&*"\n".repeat(row.line.number - line), cells[columns.data[0]]]);
            line = row.line.number;
        }
        return Ok(Table::Plain(plain.into()));
    }
    Ok(Table::Curves(grouped(&body, &columns, notice)))
}

/// The row that names the columns. NumPy and CloudCompare write it as a comment.
fn find_header(text: &str, content: Content) -> Result<Option<(Row<'_>, Columns<'_>)>> {
    let is_data = |row: &Row<'_>| {
        let mut fields = row.line.fields();
        row.line.text.starts_with(['[', '(']) || fields.all(|field| text::real(field).is_ok())
    };
    // A lone "word" may be a word, so it is a header only at the very top.
    let may_name = |&(index, row): &(usize, Row<'_>)| {
        content != Content::Words || index == 0 || row.separator().is_some()
    };
    let top = rows(text).take(TOP).take_while(|row| !is_data(row));
    let mut spaced = None;
    for (_, row) in top.enumerate().filter(may_name) {
        match row.line.parse(|| Columns::named(row, content))? {
            // A title such as "Faces of the lid" looks like a header too, so one with commas comes first.
            Some(columns) if columns.separator.is_none() && columns.names.len() > 1 => {
                spaced = spaced.or(Some((row, columns)));
            }
            Some(columns) => return Ok(Some((row, columns))),
            None => {}
        }
    }
    if spaced.is_some() {
        return Ok(spaced);
    }
    let Some(first) = rows(text).next().filter(|_| matches!(content, Content::Points(_))) else {
        return Ok(None);
    };
    let number = first.line.number - 1;
    let above = text.lines().nth(number.wrapping_sub(1)).unwrap_or_default();
    let Some(row) = Row::new(number, above.trim_start_matches(['#', '/', ' '])) else {
        return Ok(None);
    };
    let Ok(Some(mut columns)) = Columns::named(row, content) else { return Ok(None) };
    columns.separator = first.separator();
    let fits = |row: Row<'_>| row.cells(columns.separator).len() == columns.names.len();
    Ok(rows(text).all(fits).then_some((row, columns)))
}

fn check_width(line: Line<'_>, cells: &[&str], columns: &Columns<'_>) -> Result<()> {
    let named = columns.names.len();
    line.parse(|| {
        ensure!(
            cells.len() <= named,
            "the header names {named} columns, but the row has {} cells; if its commas are decimal \
             or thousands marks, write 1234.5",
            cells.len()
        );
        let is_empty = |&&column: &&usize| cells.get(column).is_none_or(|cell| cell.is_empty());
        match columns.data.iter().find(is_empty) {
            Some(&column) => bail!("the cell under {} is empty", quoted(columns.names[column])),
            None => Ok(()),
        }
    })
}

/// Sorts rows into curves: by the column that names them, or else at empty rows.
fn grouped<'a>(
    body: &[(Row<'a>, Vec<&'a str>)],
    columns: &Columns<'a>,
    notice: &dyn Fn(&str),
) -> Vec<Vec<Entry<'a>>> {
    let cell = |cells: &[&'a str], column: usize| cells.get(column).copied().unwrap_or_default();
    // A column called `id` or `name` may just as well label each row.
    let repeats = |&column: &usize| {
        let mut seen = HashSet::new();
        let mut data = body.iter().filter(|(_, cells)| *cells != columns.names);
        !data.all(|(_, cells)| seen.insert(cell(cells, column)))
    };
    let key = columns.curve.iter().copied().find(repeats);
    let others = columns.others.iter().chain(&columns.curve).copied();
    let others = others.filter(|&column| Some(column) != key && repeats(&column));
    let ignored: Vec<_> = others.map(|column| quoted(columns.names[column])).collect();
    if !ignored.is_empty() {
        let advice = "; to tell curves apart by a column, call it curve";
        let advice = if key.is_some() { "" } else { advice };
        notice(&format!("ignored the cells under {}{advice}", ignored.join(", ")));
    }

    let (mut curves, mut by_name) = (Vec::<Vec<Entry<'a>>>::new(), HashMap::new());
    let (mut current, mut doubt) = (None, None);
    for (row, cells) in body {
        let line = row.line.number;
        if *cells == columns.names {
            current = current.filter(|_| key.is_some());
            doubt = doubt.or(key.is_none().then(|| {
                format!("line {line}: the header comes again, and is taken to start a new curve")
            }));
            continue;
        }
        match key.map(|key| cell(cells, key)) {
            // A spreadsheet fills only the first of some merged cells.
            Some("") => {}
            Some(name) => current = Some(*by_name.entry(name).or_insert(curves.len())),
            None if row.gap == Gap::Empty => current = None,
            None if current.is_none() => {}
            None if row.gap == Gap::Comment => doubt = doubt.or(Some(row.comment_notice())),
            None if columns.names[0].is_empty() && cells[0] == "0" => {
                doubt = doubt.or(Some(format!(
                    "line {line}: the index starts again, but the curve goes on; to tell curves \
                     apart, add a column called curve"
                )));
            }
            None => {}
        }
        let index = *current.get_or_insert(curves.len());
        curves.resize_with(curves.len().max(index + 1), Vec::new);
        curves[index].push((line, columns.data.iter().map(|&column| cells[column]).collect()));
    }
    doubt.inspect(|doubt| notice(doubt));
    curves
}
