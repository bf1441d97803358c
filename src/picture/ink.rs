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
                '<' | '>' | '&' | '"' | '\'' => write!(formatter, "&#{};", u32::from(letter)),
                '0'..='9' if in_name => write!(formatter, "&#x208{letter};"),
                _ => formatter.write_char(letter),
            }
        })
    }
}

/// The colour of a curve: six of Okabe and Ito, which the colour-blind can tell apart, six more that
/// differ from those in lightness or hue, and then ever new hues.
#[derive(Clone, Copy)]
pub(crate) struct Colour(pub usize);

impl Display for Colour {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        const FIRST: [&str; 12] = [
            "#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#7b2fbe", "#7a4a12",
            "#9cc010", "#b5003c", "#14265c", "#8a8a8a",
        ];
        if let Some(colour) = FIRST.get(self.0) {
            return formatter.write_str(colour);
        }
        // Steps of the golden angle keep successive hues far apart.
        let channel = |third: f64| {
            (115.0 + 85.0 * libm::cos(2.399_963 * self.0 as f64 + 2.094_395 * third)) as u8
        };
        write!(formatter, "#{:02x}{:02x}{:02x}", channel(0.0), channel(1.0), channel(2.0))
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
