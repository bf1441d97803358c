//! Lists in brackets, as JSON, Python and NumPy print them. They may run over lines.

use anyhow::{Result, bail, ensure};

use super::text::Line;

/// The deepest list that means something is a list of curves, each a list of edges or points.
const MAX_DEPTH: usize = 3;

/// A list of numbers or of lists.
#[derive(Debug, Default)]
pub(super) struct List<T> {
    /// The line on which it starts.
    pub line: usize,
    pub numbers: Vec<T>,
    pub lists: Vec<List<T>>,
}

/// Gathers lines into records. A record is one line, or as many as it takes to close its brackets.
#[derive(Debug, Default)]
pub(super) struct Records<T> {
    /// The record so far, then each list in it that is still open.
    open: Vec<List<T>>,
    /// Each bracket that must still come, and whether it closes a list or a call such as `array(`.
    closers: Vec<(char, bool)>,
}

impl<T: Default> Records<T> {
    /// Takes a line, and returns the record that it ends. `numbers` reads what is between brackets.
    pub fn push(
        &mut self,
        line: Line<'_>,
        numbers: impl Fn(&str) -> Result<Vec<T>>,
    ) -> Result<Option<List<T>>> {
        let start = || List { line: line.number, ..List::default() };
        if self.open.is_empty() {
            self.open.push(start());
        }
        for piece in line.text.split_inclusive(['[', ']', '(', ')']) {
            let run = piece.trim_end_matches(['[', ']', '(', ')']);
            let bracket = piece[run.len()..].chars().next();
            let called = without_function(run).filter(|_| bracket == Some('('));
            let run = called.unwrap_or(run);
            let run = run.split_once("dtype=").map_or(run, |(data, _)| data);
            let innermost = self.open.len() - 1;
            self.open[innermost].numbers.extend(numbers(run)?);
            match bracket {
                None => {}
                Some('(') if called.is_some() => self.closers.push((')', false)),
                Some(opener @ ('[' | '(')) => {
                    ensure!(
                        innermost < MAX_DEPTH,
                        "the brackets are too deep for a list of curves"
                    );
                    self.closers.push((if opener == '[' { ']' } else { ')' }, true));
                    self.open.push(start());
                }
                Some(closer) => match self.closers.pop() {
                    Some((wanted, is_list)) if wanted == closer => {
                        let closed = self.open.pop_if(|_| is_list);
                        closed
                            .into_iter()
                            .for_each(|list| self.open[innermost - 1].lists.push(list));
                    }
                    _ => bail!("the bracket {closer} matches none before it"),
                },
            }
        }
        Ok(self.open.pop_if(|_| self.closers.is_empty()))
    }

    /// Refuses a record that was begun and not ended.
    pub fn finish(self) -> Result<()> {
        match self.open.last() {
            None => Ok(()),
            Some(List { line: 0, .. }) => bail!("a bracket is never closed"),
            Some(List { line, .. }) => bail!("line {line}: a bracket is never closed"),
        }
    }
}

/// The text before the name of a function that only wraps values, if it ends with one.
fn without_function(text: &str) -> Option<&str> {
    let before = text.trim_end_matches(|letter: char| letter.is_alphanumeric() || letter == '.');
    let name = &text[before.len()..];
    let wraps = ["array", "list", "tensor"].contains(&name) || name.starts_with("np.");
    wraps.then_some(before)
}
