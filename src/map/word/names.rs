//! The names of a surface's edges: looking them up, and spelling walks with them.

use alloc::{string::String, vec::Vec};
use core::{
    cmp::Ordering,
    fmt::{self, Display, Write},
};

use crate::base::{
    NONE,
    budget::Budget,
    error::{Error, refuse},
    text::{self, Text},
};
use crate::map::Form;

/// What the letters of a surface's word stand for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Reading {
    /// The sides of a face, counter-clockwise. Curves follow the sides.
    Polygon,
    /// The half-edges that leave a vertex, counter-clockwise. Curves cross the sides.
    Rotation,
}

/// A name, as a range of bytes in the surface's word, and the half-edge of its lower-case form.
#[derive(Clone, Copy, Debug)]
pub(super) struct Name {
    pub start: usize,
    pub end: usize,
    pub half_edge: u32,
}

#[derive(Debug)]
pub(crate) struct Names {
    pub reading: Reading,
    /// Whether a run of letters is one name.
    pub(super) long_names: bool,
    text: String,
    /// In the order of [`compare`].
    sorted: Vec<Name>,
    /// The place in `sorted` of each half-edge's own name, or `NONE` if only its twin has one.
    own: Vec<u32>,
    /// Whether every name is one letter with a capital, so that words need no spaces.
    compact: bool,
    /// The half-edges of `a` to `z`, which most long words consist of.
    alphabet: [Option<u32>; 26],
}

impl Names {
    pub(super) fn new(
        budget: &Budget,
        word: &str,
        sorted: Vec<Name>,
        half_edges: usize,
        reading: Reading,
        long_names: bool,
    ) -> Result<Self, Error> {
        let (mut own, mut compact) = (budget.filled(half_edges, NONE)?, true);
        for (place, name) in sorted.iter().enumerate() {
            own[name.half_edge as usize] = place as u32;
            let mut letters = word[name.start..name.end].chars();
            compact &= letters.next().and_then(capital).is_some() && letters.next().is_none();
            budget.tick(1)?;
        }
        let alphabet = core::array::from_fn(|letter| {
            let place = find(word, &sorted, char::from(b'a' + letter as u8).encode_utf8(&mut [0]));
            place.map(|place| sorted[place].half_edge)
        });
        Ok(Self {
            reading,
            long_names,
            text: text::copied(budget, word)?,
            sorted,
            own,
            compact,
            alphabet,
        })
    }

    /// The names for the dual map: `a` leaves the polygon through its side `a`, as in a rotation.
    pub fn dual(&self, budget: &Budget) -> Result<Self, Error> {
        let (reading, flip) = match self.reading {
            Reading::Polygon => (Reading::Rotation, 1),
            Reading::Rotation => (Reading::Polygon, 0),
        };
        let mut sorted = budget.copied(&self.sorted)?;
        sorted.iter_mut().for_each(|name| name.half_edge ^= flip);
        Self::new(budget, &self.text, sorted, self.own.len(), reading, self.long_names)
    }

    /// The half-edge of the lower-case form of `name`.
    pub(super) fn find(&self, name: &str) -> Option<u32> {
        match *name.as_bytes() {
            [letter] if letter.is_ascii_alphabetic() => {
                self.alphabet[usize::from(letter.to_ascii_lowercase() - b'a')]
            }
            _ => find(&self.text, &self.sorted, name).map(|place| self.sorted[place].half_edge),
        }
    }

    /// The half-edge that one byte of a word names, if it is a letter and a name by itself.
    #[inline]
    pub(super) fn of_letter(&self, letter: u8) -> Option<u32> {
        let lower = self.alphabet.get(usize::from((letter | 0x20).wrapping_sub(b'a')))?;
        lower.map(|half_edge| half_edge ^ u32::from(letter & 0x20 == 0))
    }

    /// How a half-edge is written, if it or its twin has a name.
    pub fn letter(&self, half_edge: u32) -> Option<Letter<'_>> {
        [false, true].into_iter().find_map(|inverse| {
            let place = *self.own.get((half_edge ^ u32::from(inverse)) as usize)?;
            let name = self.sorted.get(place as usize)?;
            Some(Letter { name: &self.text[name.start..name.end], inverse })
        })
    }

    /// Whether a half-edge has a name of its own, and not only that of its twin.
    pub(super) fn is_own(&self, half_edge: u32) -> bool {
        self.own[half_edge as usize] != NONE
    }

    /// Displays the names of the first few half-edges that are `wanted`, for a message.
    pub(super) fn some(&self, wanted: impl Fn(u32) -> bool) -> impl Display {
        Selection { names: self, wanted }
    }

    /// Displays a walk as a word, with `?` for a step that has no name.
    pub fn word<'a>(&'a self, walk: &'a [u32], form: Form) -> impl Display + 'a {
        Spelling { names: self, walk, form }
    }

    /// A word that parses back to `walk`. That of an arc has two entries or more, or none.
    pub fn spell(&self, budget: &Budget, walk: &[u32], form: Form) -> Result<String, Error> {
        for (step, &half_edge) in walk.iter().enumerate() {
            if self.letter(half_edge).is_none() {
                refuse!(OutOfRange at {step}, "step {step}: the surface names no half-edge {half_edge}");
            }
            budget.tick(1)?;
        }
        let mut word = Text::new(budget);
        write!(word, "{}", self.word(walk, form))?;
        Ok(word.finish())
    }
}

struct Selection<'a, F> {
    names: &'a Names,
    wanted: F,
}

impl<F: Fn(u32) -> bool> Display for Selection<'_, F> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let wanted = (0..self.names.own.len() as u32).filter(|&half_edge| (self.wanted)(half_edge));
        let mut letters = wanted.filter_map(|half_edge| self.names.letter(half_edge));
        for (index, letter) in letters.by_ref().take(12).enumerate() {
            write!(formatter, "{}{letter}", if index > 0 { " " } else { "" })?;
        }
        match letters.count() {
            0 => Ok(()),
            more => write!(formatter, " and {more} more"),
        }
    }
}

struct Spelling<'a> {
    names: &'a Names,
    walk: &'a [u32],
    form: Form,
}

impl Display for Spelling<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.walk.is_empty() {
            formatter.write_str("()")?;
        }
        for (step, &half_edge) in self.walk.iter().enumerate() {
            if self.form == Form::Arc && (step == 1 || step + 1 == self.walk.len()) {
                formatter.write_str(if self.walk.len() == 2 { "::" } else { ":" })?;
            } else if step > 0 && !self.names.compact {
                formatter.write_char(' ')?;
            }
            match self.names.letter(half_edge) {
                Some(letter) => letter.fmt(formatter)?,
                None => formatter.write_char('?')?,
            }
        }
        Ok(())
    }
}

/// A name or its inverse: `a` or `A`, and `~1` where there is no capital.
#[derive(Clone, Copy)]
pub(crate) struct Letter<'a> {
    name: &'a str,
    pub inverse: bool,
}

impl Display for Letter<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut letters = self.name.chars();
        let Some(first) = letters.next() else { return Ok(()) };
        // A few capitals have no lower case, and read as inverses themselves.
        match capital(first) {
            Some(capital) if self.inverse => formatter.write_char(capital)?,
            _ if self.inverse != fold(first).is_uppercase() => {
                write!(formatter, "~{}", fold(first))?
            }
            _ => formatter.write_char(fold(first))?,
        }
        letters.try_for_each(|letter| formatter.write_char(fold(letter)))
    }
}

/// Orders names without regard to case.
pub(super) fn compare(left: &str, right: &str) -> Ordering {
    left.chars().map(fold).cmp(right.chars().map(fold))
}

/// The place of `name` among the sorted names of `word`.
pub(super) fn find(word: &str, sorted: &[Name], name: &str) -> Option<usize> {
    sorted.binary_search_by(|known| compare(&word[known.start..known.end], name)).ok()
}

fn fold(letter: char) -> char {
    if letter.is_ascii() {
        return letter.to_ascii_lowercase();
    }
    if let '₀'..='₉' = letter {
        return char::from_digit(u32::from(letter) - u32::from('₀'), 10).unwrap_or(letter);
    }
    letter.to_lowercase().next().unwrap_or(letter)
}

/// The capital that reads as the inverse of the lower-case form of `letter`.
fn capital(letter: char) -> Option<char> {
    let small = fold(letter);
    let reads_back = |&big: &char| big.is_uppercase() && big != small && fold(big) == small;
    small.to_uppercase().next().filter(reads_back)
}
