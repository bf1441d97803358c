//! A cursor in the text of a mesh, which moves by lines or by values.

use std::{borrow::Cow, ops::Range};

use anyhow::{Context, Result};

use crate::read::text::{self, Line, RawLines};

/// It holds one line at a time, and passes over comments and blank lines.
#[derive(Clone, Debug)]
pub struct Scanner<'a> {
    lines: RawLines<'a>,
    number: usize,
    raw: Cow<'a, str>,
    /// The part of `raw` that holds something, and where its unread values start.
    content: Range<usize>,
    unread: usize,
    /// Whether the commas of this line have been checked.
    checked: bool,
}

impl<'a> Scanner<'a> {
    pub fn new(bytes: &'a [u8]) -> Self {
        let lines = RawLines::new(bytes);
        Self { lines, number: 0, raw: "".into(), content: 0..0, unread: 0, checked: false }
    }

    /// Moves to the next line, if there is one. Programs in C may end or pad a file with NULs.
    pub fn advance(&mut self) -> bool {
        for raw in self.lines.by_ref() {
            self.number += 1;
            if let Some(line) = Line::new(self.number, raw.trim_matches('\0')) {
                self.content = span(&raw, line.text);
                (self.raw, self.unread, self.checked) = (raw, self.content.start, false);
                return true;
            }
        }
        false
    }

    /// The whole of the current line.
    pub fn line(&self) -> Line<'_> {
        Line { number: self.number, text: &self.raw[self.content.clone()] }
    }

    pub fn next_line(&mut self) -> Option<Line<'_>> {
        self.advance().then(|| self.line())
    }

    /// Passes over the first `bytes` of the current line.
    pub fn seek(&mut self, bytes: usize) {
        self.unread = self.content.start + bytes;
    }

    /// Passes over the rest of the current line.
    pub fn finish_line(&mut self) {
        self.unread = self.content.end;
    }

    pub fn at_line_start(&self) -> bool {
        self.unread == self.content.start
    }

    pub fn at_line_end(&self) -> bool {
        self.unread == self.content.end
    }

    /// Whether a value is left. At the end of a line, it moves to the next.
    pub fn has_more(&mut self) -> bool {
        !self.at_line_end() || self.advance()
    }

    /// The next value of the current line, which stays unread.
    pub fn peek(&self) -> Option<&str> {
        text::fields(&self.raw[self.unread..self.content.end]).next()
    }

    /// Reads the next value of the current line.
    pub fn field(&mut self) -> Option<&str> {
        let field = span(&self.raw, self.peek()?);
        self.unread = field.end;
        Some(&self.raw[field])
    }

    /// Reads the next value of the current line as a coordinate.
    pub fn real(&mut self) -> Result<Option<f64>> {
        if !std::mem::replace(&mut self.checked, true) {
            self.line().check_commas()?;
        }
        self.field().map(text::coordinate).transpose()
    }

    /// Runs `read`, and if it fails, names the line that it had reached.
    pub fn parse<T>(&mut self, read: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        read(self).with_context(|| format!("line {}", self.number))
    }

    /// The binary data after the current line of `file`, unless the file is in UTF-16 or UTF-32.
    pub fn binary_rest(&self, file: &[u8]) -> Result<&'a [u8]> {
        anyhow::ensure!(
            self.lines.is_narrow(),
            "this binary file was damaged by saving it as text"
        );
        let rest = self.lines.rest;
        let head = &file[..file.len() - rest.len()];
        // Where the lines so far have ended with CR alone, a line feed is the first byte of data.
        let ends_with_cr = head.contains(&b'\r') && !head.contains(&b'\n');
        let line_end = if rest.starts_with(b"\r\n") && !ends_with_cr { 2 } else { 1 };
        Ok(rest.get(line_end..).unwrap_or_default())
    }
}

/// Where `part`, a slice of `whole`, lies in it.
fn span(whole: &str, part: &str) -> Range<usize> {
    let start = part.as_ptr().addr() - whole.as_ptr().addr();
    start..start + part.len()
}

/// Whether the bytes after the end of binary data are only there to end a line or to fill a block.
pub fn is_padding(bytes: &[u8]) -> bool {
    bytes.iter().all(|byte| byte.is_ascii_whitespace() || matches!(byte, 0 | 0x1a))
}
