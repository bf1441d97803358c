//! The rows of a table, and their cells.

use crate::read::text::{self, Line};

/// What stands between a row and the one before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Gap {
    /// Nothing.
    None,
    /// Only comments.
    Comment,
    /// An empty line, or a row of empty cells.
    Empty,
}

/// A line that holds something.
#[derive(Clone, Copy, Debug)]
pub struct Row<'a> {
    /// Its values.
    pub line: Line<'a>,
    /// What stands before it.
    pub gap: Gap,
    /// The same line with the empty cells at its ends.
    pub whole: &'a str,
}

/// The rows of a text.
pub fn rows(text: &str) -> impl Iterator<Item = Row<'_>> + Clone {
    let mut gap = Gap::None;
    text.lines().zip(1..).filter_map(move |(line, number)| {
        let Some(row) = Row::new(number, line) else {
            let is_empty = text::fields(line).next().is_none();
            gap = gap.max(if is_empty { Gap::Empty } else { Gap::Comment });
            return None;
        };
        Some(Row { gap: std::mem::replace(&mut gap, Gap::None), ..row })
    })
}

impl<'a> Row<'a> {
    pub(super) fn new(number: usize, line: &'a str) -> Option<Self> {
        let whole = text::without_comment(line);
        Some(Self { line: Line::new(number, line)?, gap: Gap::None, whole })
    }

    /// The mark between its cells, or `None` for spaces. A comma comes last, since it may also be
    /// within a number.
    pub fn separator(self) -> Option<char> {
        let unquoted = || self.whole.trim_end().split('"').step_by(2);
        [';', '\t', ',', '|'].into_iter().find(|&mark| unquoted().any(|run| run.contains(mark)))
    }

    /// Its cells, without their quotes, up to the last that is not empty.
    pub fn cells(self, separator: Option<char>) -> Vec<&'a str> {
        let mut in_quotes = false;
        let parts = |letter: char| {
            in_quotes ^= letter == '"';
            !in_quotes && separator.map_or(letter.is_whitespace(), |mark| letter == mark)
        };
        let cells = self.whole.split(parts).map(|cell| cell.trim().trim_matches('"').trim());
        let mut cells: Vec<_> =
            cells.filter(|cell| separator.is_some() || !cell.is_empty()).collect();
        while cells.pop_if(|cell| cell.is_empty()).is_some() {}
        cells
    }

    /// The notice for a row that continues a curve after a comment.
    pub fn comment_notice(self) -> String {
        format!(
            "line {}: the curve goes on after the comment above; if a new one starts here, put an \
             empty line before it",
            self.line.number
        )
    }
}
