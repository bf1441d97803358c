//! Lists as text, and values as JSON.

use std::{
    fmt::{self, Display},
    io::{self, BufWriter, Write},
};

use anyhow::Result;
use serde::Serialize;

/// Shows items with a space between them. A width applies to each.
pub struct Spaced<I>(pub I);

impl<I: IntoIterator<Item: Display> + Clone> Display for Spaced<I> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.clone().into_iter().enumerate().try_for_each(|(index, item)| {
            formatter.write_str(if index > 0 { " " } else { "" })?;
            item.fmt(formatter)
        })
    }
}

pub fn json_line(out: &mut dyn Write, value: &impl Serialize) -> Result<()> {
    // The serializer writes a few bytes at a time, which is slow through a trait object.
    let mut buffer = BufWriter::new(out);
    serde_json::to_writer(&mut buffer, value).map_err(io::Error::from)?;
    Ok(writeln!(buffer.into_inner().map_err(io::Error::from)?)?)
}

/// Names the numbered things for a message, as in `curves 1, 4`. A long list is cut short.
pub fn named(noun: &str, numbers: &[usize]) -> String {
    const SHOWN: usize = 10;
    let shown: Vec<_> = numbers.iter().take(SHOWN).map(usize::to_string).collect();
    match numbers.len() {
        1 => format!("{noun} {}", shown[0]),
        ..=SHOWN => format!("{noun}s {}", shown.join(", ")),
        count => format!("{noun}s {} and {} more", shown.join(", "), count - SHOWN),
    }
}
