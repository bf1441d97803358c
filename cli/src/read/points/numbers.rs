//! Points as plain numbers: in rows, in brackets, or in the cells of a table.

use anyhow::{Context, Result, bail, ensure};

use super::PointLists;
use crate::read::{
    brackets::{List, Records},
    shapes::Point,
    table::{self, Entry, Gap},
    text::{self, Line, quoted},
};

/// The numbers of a text that has no brackets.
fn numbers(text: &str, dimension: usize) -> Result<Vec<f64>> {
    // Commas may part the points, or the coordinates of each.
    let are_points = |marks: &[char]| {
        text.split(marks).all(|run| text::fields(run).count().is_multiple_of(dimension))
    };
    if text.contains(',') && !are_points(&[',']) && !are_points(&[' ', '\t', ';', '"']) {
        Line { number: 0, text }.check_commas()?;
    }
    text::fields(text).map(text::real).collect()
}

fn points(numbers: &[f64], dimension: usize) -> Result<Vec<Point>> {
    let (count, example) = (numbers.len(), if dimension == 2 { "x,y" } else { "x,y,z" });
    ensure!(
        count != dimension + 1,
        "a point has {dimension} coordinates, but here are {count} numbers; if one is a label, add \
         a header such as curve,{example}"
    );
    ensure!(
        count.is_multiple_of(dimension),
        "a point has {dimension} coordinates, but here are {count} numbers"
    );
    let point = |chunk: &[f64]| std::array::from_fn(|axis| chunk.get(axis).map_or(0.0, |&x| x));
    Ok(numbers.chunks(dimension).map(point).collect())
}

/// The curves of one record. A single point counts as one.
fn in_record(mut record: List<f64>, dimension: usize) -> Result<PointLists> {
    let curve = |list: List<f64>| {
        if list.lists.is_empty() {
            return Ok((list.line, points(&list.numbers, dimension)?));
        }
        ensure!(
            list.lists.iter().all(|inner| inner.numbers.len() != 1),
            "a number stands alone in brackets; if that marks it as negative, write a minus sign"
        );
        let is_point =
            |inner: &List<f64>| inner.numbers.len() == dimension && inner.lists.is_empty();
        ensure!(
            list.numbers.is_empty() && list.lists.iter().all(is_point),
            "expected a list of curves, each a list of points [{}]",
            if dimension == 2 { "x, y" } else { "x, y, z" }
        );
        let numbers: Vec<_> = list.lists.into_iter().flat_map(|inner| inner.numbers).collect();
        Ok((list.line, points(&numbers, dimension)?))
    };
    if record.numbers.is_empty() && record.lists.len() == 1 {
        record = record.lists.swap_remove(0);
    }
    let is_curve = |list: &List<f64>| list.numbers.is_empty() || list.numbers.len() > dimension;
    if record.numbers.is_empty() && !record.lists.is_empty() && record.lists.iter().all(is_curve) {
        return record.lists.into_iter().map(curve).collect();
    }
    Ok(vec![curve(record)?])
}

/// The curves in one line of text.
pub fn in_line(line: Line<'_>, dimension: usize) -> Result<PointLists> {
    let mut records = Records::default();
    let record = records.push(line, |run| numbers(run, dimension))?;
    records.finish()?;
    record.map_or(Ok(Vec::new()), |record| in_record(record, dimension))
}

/// A point on each line, and an empty line between curves; or whole curves, on a line or in brackets.
pub fn of_text(text: &str, dimension: usize, notice: &dyn Fn(&str)) -> Result<PointLists> {
    let letters = text::lines(text).flat_map(|line| line.text.chars());
    if letters.filter(|letter| !letter.is_whitespace()).eq("[]".chars()) {
        return Ok(Vec::new());
    }
    if let Some(curves) = with_decimal_commas(text, dimension) {
        return of_rows(&curves);
    }
    let (mut lists, mut records) = (PointLists::new(), Records::default());
    let (mut goes_on, mut after_comment, mut has_brackets) = (false, None, false);
    for row in table::rows(text) {
        let line = row.line;
        has_brackets |= line.text.contains(['[', '(']);
        let found = line.parse(|| {
            let record = records.push(line, |run| numbers(run, dimension));
            if record.is_err() && line.text.starts_with(char::is_alphabetic) && lists.is_empty() {
                bail!(
                    "expected numbers, found {}; a header calls its columns x, y{}, and a title \
                     starts with #",
                    quoted(line.text),
                    if dimension == 2 { "" } else { " and z" }
                );
            }
            record?.map(|record| in_record(record, dimension)).transpose()
        })?;
        match (found.as_deref(), lists.last_mut()) {
            (None, _) => {}
            (Some([(_, one)]), Some((_, list)))
                if one.len() == 1 && goes_on && row.gap != Gap::Empty =>
            {
                list.push(one[0]);
                after_comment = after_comment.or((row.gap == Gap::Comment).then_some(row));
            }
            (Some(curves), _) => {
                goes_on = matches!(curves, [(_, one)] if one.len() == 1);
                lists.extend(found.into_iter().flatten());
            }
        }
    }
    records.finish()?;
    after_comment.inspect(|row| notice(&row.comment_notice()));
    if !has_brackets {
        check_not_side_by_side(&lists, dimension, notice)?;
    }
    Ok(lists)
}

/// Rows with normals or colours, and curves in columns side by side, would pass for short curves.
fn check_not_side_by_side(
    lists: &PointLists,
    dimension: usize,
    notice: &dyn Fn(&str),
) -> Result<()> {
    let width = lists.first().map_or(0, |(_, list)| list.len());
    let is_row = |pair: &[(usize, Vec<_>)]| pair[1].0 == pair[0].0 + 1 && pair[1].1.len() == width;
    if width < 2 || lists.len() < 3 || !lists.windows(2).all(is_row) {
        return Ok(());
    }
    let count = width * dimension;
    ensure!(
        count != 6 || dimension == 2,
        "each line has 6 numbers; if each is one point, keep only x, y and z, and if each is two, put \
         an empty line between them"
    );
    notice(&format!(
        "each line has {count} numbers, and is read as a whole curve; if it is one point, name the \
         columns in a header, and if curves stand side by side, put them below one another"
    ));
    Ok(())
}

/// The rows of each curve, if every row is one point and some have a comma within a number.
fn with_decimal_commas(text: &str, dimension: usize) -> Option<Vec<Vec<Entry<'_>>>> {
    let separator = table::rows(text).next()?.separator();
    let (mut curves, mut has_commas) = (Vec::<Vec<_>>::new(), false);
    for row in table::rows(text) {
        let cells = row.cells(separator);
        let is_number = |cell: &&str| text::real(&cell.replacen(',', ".", 1)).is_ok();
        if cells.len() != dimension || !cells.iter().all(is_number) {
            return None;
        }
        has_commas |= cells.iter().any(|cell| cell.contains(','));
        match curves.last_mut() {
            Some(curve) if row.gap != Gap::Empty => curve.push((row.line.number, cells)),
            _ => curves.push(vec![(row.line.number, cells)]),
        }
    }
    has_commas.then_some(curves)
}

/// The curves of a table that has one point in each row.
///
/// A comma is taken as a decimal mark if no cell has a point, and some comma cannot mark thousands.
pub fn of_rows(curves: &[Vec<Entry<'_>>]) -> Result<PointLists> {
    let cells = || curves.iter().flatten().flat_map(|(_, cells)| cells);
    let is_decimal = |cell: &&str| {
        cell.split_once(',').is_some_and(|(units, decimals)| {
            let units = units.trim_start_matches(['-', '+']);
            decimals.len() != 3 && !decimals.contains(',') || units.len() > 3 || units == "0"
        })
    };
    let are_decimal = cells().any(is_decimal) && !cells().any(|cell| cell.contains('.'));
    let number = |cell: &&str| match cell.contains(',') {
        _ if cell.starts_with('(') => {
            bail!("{} stands in brackets; if it is negative, write a minus sign", quoted(cell))
        }
        true if are_decimal => text::real(&cell.replacen(',', ".", 1)),
        true => bail!("the comma in {} may be a decimal or a thousands mark", quoted(cell)),
        false => text::real(cell),
    };
    let point = |(line, cells): &Entry<'_>| {
        let numbers = cells.iter().map(number).collect::<Result<Vec<_>>>();
        Ok(points(&numbers.with_context(|| format!("line {line}"))?, cells.len())?[0])
    };
    let curve =
        |rows: &Vec<Entry<'_>>| Ok((rows[0].0, rows.iter().map(point).collect::<Result<_>>()?));
    curves.iter().map(curve).collect()
}

/// The polylines of a text in CGAL's format: each is a count, followed by so many points.
pub fn of_cgal(text: &str) -> Option<PointLists> {
    let (mut lists, mut lines) = (PointLists::new(), text::lines(text));
    while let Some(first) = lines.next() {
        let mut fields = first.fields();
        let count = text::whole(fields.next()?).ok().filter(|&count| count > 1)? as usize;
        let mut numbers: Vec<_> = fields.map(text::real).collect::<Result<_>>().ok()?;
        // The points follow on the line of the count, or else on lines of their own.
        for _ in 0..if numbers.is_empty() { count } else { 0 } {
            let more = lines.next()?.fields().map(text::real).collect::<Result<Vec<_>>>().ok()?;
            numbers.extend(Some(more).filter(|point| point.len() == 3)?);
        }
        lists.push((first.number, points(&numbers, 3).ok().filter(|it| it.len() == count)?));
    }
    Some(lists)
}
