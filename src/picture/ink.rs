//! The labels and colours of a picture.

use core::fmt::{self, Display, Write};

use crate::map::word::Names;

/// The colours of text and borders, of glued sides, and of the surface.
pub(crate) const INK: &str = "#222";
pub(crate) const GREY: &str = "#666";
pub(crate) const PAPER: &str = "#f6f5f1";

/// The most bytes of a label.
const EXCERPT: usize = 36;

pub(crate) type Excerpt = heapless::String<{ EXCERPT + 3 }>;

/// The start of some text, with an ellipsis if it was cut.
pub(crate) fn excerpt(text: fmt::Arguments<'_>) -> Excerpt {
    struct Short(Excerpt);
    impl Write for Short {
        fn write_str(&mut self, text: &str) -> fmt::Result {
            text.chars().try_for_each(|letter| match self.0.len() + letter.len_utf8() <= EXCERPT {
                true => self.0.write_char(letter),
                false => Err(fmt::Error),
            })
        }
    }
    let mut short = Short(heapless::String::new());
    if short.write_fmt(text).is_err() {
        let _ = short.0.push('…');
    }
    short.0
}

/// The name of a curve that has no word, where arcs are numbered after so many `closed` curves.
pub(crate) fn numbered(curve: usize, closed: usize) -> Excerpt {
    match curve.checked_sub(closed) {
        Some(arc) => excerpt(format_args!("arc {arc}")),
        None => excerpt(format_args!("curve {curve}")),
    }
}

/// A count and its noun, which has this ending in the plural.
pub(crate) fn counted(count: u64, noun: &str, plural: &str) -> Excerpt {
    excerpt(format_args!("{count} {noun}{}", if count == 1 { "" } else { plural }))
}

/// The name of a side, or else the number of its edge, and whether that is an inverse.
pub(super) fn side_name(names: Option<&Names>, side: u32) -> (Excerpt, bool) {
    match names.and_then(|names| names.letter(side)) {
        Some(letter) => (excerpt(format_args!("{letter}")), letter.inverse),
        None if side & 1 == 0 => (excerpt(format_args!("{}", side / 2)), false),
        None => (excerpt(format_args!("~{}", side / 2)), true),
    }
}

/// A word as XML text: markup is escaped, and the digits after a letter are set as an index.
pub(super) struct Label<'a>(pub &'a str);

impl Display for Label<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut in_name = false;
        self.0.chars().try_for_each(|letter| {
            in_name = letter.is_alphabetic() || in_name && letter.is_ascii_digit();
            match letter {
                '0'..='9' if in_name => write!(formatter, "&#x208{letter};"),
                _ => Escaped(letter.encode_utf8(&mut [0; 4])).fmt(formatter),
            }
        })
    }
}

/// Any text as XML text. Control characters, which XML cannot hold, become spaces.
pub(super) struct Escaped<'a>(pub &'a str);

impl Display for Escaped<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.chars().try_for_each(|letter| match letter {
            '<' | '>' | '&' | '"' | '\'' => write!(formatter, "&#{};", u32::from(letter)),
            ..' ' | '\u{fffe}' | '\u{ffff}' => formatter.write_char(' '),
            _ => formatter.write_char(letter),
        })
    }
}

/// A colour, as `0xRRGGBB`.
#[derive(Clone, Copy)]
pub(crate) struct Colour(pub u32);

impl Colour {
    pub const DARK: Self = Self(0x22_2222);

    /// The colour of a curve: six of Okabe and Ito, which the colour-blind can tell apart, six more
    /// that differ from those in lightness or hue, and then ever new hues.
    pub fn nth(curve: usize) -> Self {
        const FIRST: [u32; 12] = [
            0x00_72b2, 0xd5_5e00, 0x00_9e73, 0xcc_79a7, 0xe6_9f00, 0x56_b4e9, 0x7b_2fbe, 0x7a_4a12,
            0x9c_c010, 0xb5_003c, 0x14_265c, 0x8a_8a8a,
        ];
        // Steps of the golden angle keep successive hues far apart.
        let channel = |third: f64| {
            (115.0 + 85.0 * libm::cos(2.399_963 * curve as f64 + 2.094_395 * third)) as u8
        };
        let hue = || u32::from_be_bytes([0, channel(0.0), channel(1.0), channel(2.0)]);
        Self(FIRST.get(curve).copied().unwrap_or_else(hue))
    }

    /// Halfway to white, so that lines show on it.
    pub fn pale(self) -> Self {
        Self(self.0 >> 1 | 0x80_8080)
    }
}

impl Display for Colour {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "#{:06x}", self.0)
    }
}

#[cfg(test)]
mod tests {
    use std::string::ToString;

    #[test]
    fn markup_in_a_label_is_escaped() {
        assert_eq!(super::Label("<α & \"b\">").to_string(), "&#60;α &#38; &#34;b&#34;&#62;");
    }
}
