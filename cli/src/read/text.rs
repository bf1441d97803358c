//! Text as people save it. Every reader gets its encodings, lines, comments and numbers from here.

use std::borrow::Cow;

use anyhow::{Context, Result, bail, ensure};
use glam::DVec3;

/// The byte-order mark, and the end of a DOS file. Where files were joined, they may stand at either
/// end of any line. Within a line they stay, and are refused, lest two numbers become one.
const MARKS: [char; 2] = ['\u{feff}', '\u{1a}'];

/// Every line of a text in UTF-8, UTF-16 or UTF-32, without its line end.
#[derive(Clone, Debug)]
pub(super) struct RawLines<'a> {
    /// What follows the last line given, from its line end on.
    pub rest: &'a [u8],
    /// The bytes of a code unit.
    width: usize,
    big_endian: bool,
    started: bool,
}

impl<'a> RawLines<'a> {
    pub fn new(bytes: &'a [u8]) -> Self {
        let (width, big_endian) = match bytes {
            [0xff, 0xfe, 0, 0, ..] => (4, false),
            [0, 0, 0xfe, 0xff, ..] => (4, true),
            [0xff, 0xfe, ..] | [1..=255, 0, _, 0, ..] => (2, false),
            [0xfe, 0xff, ..] | [0, 1..=255, 0, ..] => (2, true),
            _ => (1, false),
        };
        Self { rest: &bytes[..bytes.len() / width * width], width, big_endian, started: false }
    }

    /// Whether the encoding is one in which binary data can follow a line.
    pub fn is_narrow(&self) -> bool {
        self.width == 1
    }

    /// The whole text, if joining its lines with line feeds would only make a copy of it.
    pub fn as_plain(&self) -> Option<&'a str> {
        let text = str::from_utf8(self.rest).ok().filter(|_| self.is_narrow())?;
        (!text.contains('\r') && MARKS.iter().all(|&mark| !text.contains(mark))).then_some(text)
    }

    fn units(&self) -> impl Iterator<Item = u32> + use<'a> {
        let big_endian = self.big_endian;
        let push = |unit: u32, &byte: &u8| unit << 8 | u32::from(byte);
        self.rest.chunks_exact(self.width).map(move |bytes| {
            if big_endian { bytes.iter().fold(0, push) } else { bytes.iter().rfold(0, push) }
        })
    }
}

impl<'a> Iterator for RawLines<'a> {
    type Item = Cow<'a, str>;

    fn next(&mut self) -> Option<Self::Item> {
        const CR: u32 = b'\r' as u32;
        const LF: u32 = b'\n' as u32;
        if std::mem::replace(&mut self.started, true) {
            let mut units = self.units();
            let line_end = match (units.next()?, units.next(), units.next()) {
                (CR, Some(CR), Some(LF)) => 3,
                (CR, Some(LF), _) => 2,
                _ => 1,
            };
            self.rest = &self.rest[line_end * self.width..];
        }
        let length = match self.width {
            1 => memchr::memchr2(b'\r', b'\n', self.rest),
            _ => self.units().position(|unit| unit == CR || unit == LF),
        };
        let length = length.unwrap_or(self.rest.len() / self.width);
        let (bytes, rest) = self.rest.split_at(length * self.width);
        let units = self.units().take(length);
        let line: Cow<'a, str> = match self.width {
            1 => str::from_utf8(bytes).map_or_else(|_| String::from_utf8_lossy(bytes), Cow::from),
            2 => char::decode_utf16(units.map(|unit| unit as u16))
                .map(|letter| letter.unwrap_or('\u{fffd}'))
                .collect(),
            _ => units.map(|unit| char::from_u32(unit).unwrap_or('\u{fffd}')).collect(),
        };
        let line = match line {
            Cow::Borrowed(line) => line.trim_matches(MARKS).into(),
            Cow::Owned(line) => line.trim_matches(MARKS).to_owned().into(),
        };
        self.rest = rest;
        Some(line)
    }
}

/// Decodes UTF-8, UTF-16 or UTF-32, and ends every line with a line feed alone.
///
/// Bytes of a legacy code page become U+FFFD, which is harmless in a comment and refused in data.
pub fn decode(bytes: &[u8]) -> Cow<'_, str> {
    let mut lines = RawLines::new(bytes);
    if let Some(text) = lines.as_plain() {
        return text.into();
    }
    let mut text = lines.next().unwrap_or_default().into_owned();
    lines.for_each(|line| text.extend(["\n", &line]));
    text.into()
}

/// A line that holds something, without its comment.
#[derive(Clone, Copy, Debug)]
pub struct Line<'a> {
    /// Its number, from 1.
    pub number: usize,
    /// What it holds.
    pub text: &'a str,
}

/// The lines that hold something. A comment runs from `#`, or is a line that starts with `//`.
/// Excel's opening `sep=` is skipped too.
pub fn lines(text: &str) -> impl Iterator<Item = Line<'_>> {
    text.lines().zip(1..).filter_map(|(line, number)| Line::new(number, line))
}

/// A spreadsheet's error cell is no comment: it stands for a value, and must be refused as one.
pub(super) fn without_comment(line: &str) -> &str {
    const ERRORS: [&str; 7] = ["N/A", "REF!", "DIV/0!", "VALUE!", "NAME?", "NUM!", "NULL!"];
    match line.split_once('#') {
        Some((data, rest)) if !ERRORS.iter().any(|error| rest.starts_with(error)) => data,
        _ => line,
    }
}

fn is_separator(letter: char) -> bool {
    letter.is_whitespace() || matches!(letter, ',' | ';' | '"')
}

/// The values between spaces, tabs, commas or semicolons, without quotes.
pub fn fields(text: &str) -> impl Iterator<Item = &str> + Clone {
    text.split(is_separator).filter(|field| !field.is_empty())
}

impl<'a> Line<'a> {
    /// What a line of a file holds, if anything.
    pub(super) fn new(number: usize, line: &'a str) -> Option<Self> {
        let text = without_comment(line).trim_matches(is_separator);
        let is_preamble = number == 1 && text.starts_with("sep=");
        (!text.is_empty() && !text.starts_with("//") && !is_preamble)
            .then_some(Self { number, text })
    }

    /// Its values.
    pub fn fields(self) -> impl Iterator<Item = &'a str> + Clone {
        fields(self.text)
    }

    /// Runs `read`, and names this line if it fails.
    pub fn parse<T>(self, read: impl FnOnce() -> Result<T>) -> Result<T> {
        read().with_context(|| format!("line {}", self.number))
    }

    /// Refuses a line such as `0,5 1,25`, whose commas may be inside its numbers.
    pub fn check_commas(self) -> Result<()> {
        if !self.text.contains(',') {
            return Ok(());
        }
        let in_number = |letter: char| letter.is_ascii_digit() || ".-+".contains(letter);
        let inner = self.text.trim_matches(|letter| !in_number(letter));
        let gaps = inner.split(in_number).filter(|gap| gap.contains(is_separator));
        ensure!(
            gaps.clone().all(|gap| gap != ",") || gaps.clone().all(|gap| gap.starts_with(',')),
            "the commas in {} may be decimal or thousands marks; write 1234.5, and keep to one \
             separator",
            quoted(self.text)
        );
        Ok(())
    }
}

/// The start of a text, fit to be shown in a message.
pub fn quoted(text: &str) -> String {
    let start: String = text.chars().take(40).collect();
    format!("{start:?}{}", if start.len() < text.len() { "..." } else { "" })
}

/// A whole number, which NumPy and spreadsheets may write as `7.0` or `7.000000e+00`.
pub fn whole(field: &str) -> Result<u32> {
    if let Ok(number) = field.parse() {
        return Ok(number);
    }
    ensure!(
        field.split_once('.').is_none_or(|(units, decimals)| units == "0" || decimals != "000"),
        "the point in {} may be a decimal or a thousands mark; leave it out",
        quoted(field)
    );
    field.parse().ok().and_then(exact).with_context(|| {
        format!("expected a whole number from 0 to {}, found {}", u32::MAX, quoted(field))
    })
}

/// The value, if it is a whole number of 32 bits.
pub fn exact(value: f64) -> Option<u32> {
    (f64::from(value as u32) == value).then_some(value as u32)
}

/// A finite number.
pub fn real(field: &str) -> Result<f64> {
    let value = field.parse().ok().filter(|value: &f64| value.is_finite());
    value.with_context(|| format!("expected a finite number, found {}", quoted(field)))
}

/// A coordinate of a mesh. Scanners write `nan` for the vertices that no face uses.
pub fn coordinate(field: &str) -> Result<f64> {
    field.parse().or_else(|_| real(field))
}

/// A finite number that is not negative.
pub fn distance(field: &str) -> Result<f64> {
    Some(real(field)?).filter(|&length| length >= 0.0).context("a distance is not negative")
}

/// A point from the next `dimension` values, of which the first three count.
pub fn point<'a>(fields: &mut impl Iterator<Item = &'a str>, dimension: usize) -> Result<DVec3> {
    let mut point = DVec3::ZERO;
    for axis in 0..dimension {
        let Some(field) = fields.next() else {
            bail!("a vertex needs {dimension} coordinates, but this one has {axis}");
        };
        if axis < 3 {
            point[axis] = coordinate(field)?;
        }
    }
    Ok(point)
}
