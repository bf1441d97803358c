//! Words in twists and half twists, such as `a1 B1^3`, `(s1 S2)^50` or `1 -2 3`.

use alloc::vec::Vec;
use core::fmt;

use super::{Standard, half::round_edge};
use crate::base::{
    NONE,
    budget::Budget,
    curves::Curves,
    error::{Error, Stop},
    limits::{MAX_TWIST_LETTERS, MAX_WORD_NESTING},
    lists::Lists,
    text::Text,
};
use crate::map::{
    Map, Subject,
    word::{Excerpt, Token, Tokens, refuse_token},
};

/// A power of a generator, which is numbered as in its [`Word`].
#[derive(Clone, Copy)]
pub(crate) struct Letter {
    pub generator: u32,
    /// Neither 0 nor `i64::MIN`.
    pub power: i64,
}

impl Letter {
    pub fn inverse(self) -> Self {
        Self { power: -self.power, ..self }
    }
}

#[derive(Clone, Copy)]
pub(crate) enum Generator {
    Twist,
    /// It swaps this hole, counted from 0, with the next.
    HalfTwist {
        hole: u32,
    },
    /// On the dual of an ideal triangulation, it swaps the two holes beside this edge.
    EdgeSwap {
        edge: u32,
    },
}

impl Generator {
    /// A power of it, as whole twists along its axis, and the hole or the edge of a half twist that
    /// remains.
    pub fn split(self, power: i64) -> (i64, Option<u32>) {
        match self {
            Self::Twist => (power, None),
            Self::HalfTwist { hole: at } | Self::EdgeSwap { edge: at } => {
                (power / 2, (power % 2 != 0).then_some(at))
            }
        }
    }
}

/// A word without its brackets. Its first letter acts first.
#[derive(Default)]
pub(crate) struct Word {
    pub letters: Vec<Letter>,
    /// Those that the word uses.
    pub generators: Vec<Generator>,
    /// The family and the index of each, as they are written.
    pub names: Vec<(char, u32)>,
    /// The axis of each generator, as a closed walk.
    pub axes: Lists<u32>,
}

/// The names that a word may use: families of them, each with its first index and its size.
struct Alphabet([(char, u32, u32); 8]);

impl Alphabet {
    /// The family of a name, its place there, and its place among all names.
    fn find(&self, name: &str) -> Option<((char, u32), usize)> {
        let first = name.chars().next()?;
        let (family, index) = match first {
            '0'..='9' => ('s', name),
            'σ' | 'Σ' => ('s', &name[first.len_utf8()..]),
            _ => (first.to_ascii_lowercase(), &name[first.len_utf8()..]),
        };
        let place = self.0.iter().position(|known| known.0 == family)?;
        let (_, least, size) = self.0[place];
        let index = match index.trim_start_matches('_') {
            "" if size == 1 => 0,
            digits => digits.parse::<u32>().ok()?.checked_sub(least).filter(|&at| at < size)?,
        };
        let before: usize = self.0[..place].iter().map(|known| known.2 as usize).sum();
        Some(((family, index), before + index as usize))
    }

    fn len(&self) -> usize {
        self.0.iter().map(|known| known.2 as usize).sum()
    }
}

impl fmt::Display for Alphabet {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.len() == 0 {
            return formatter.write_str(
                "only the standard surfaces and the disc have named twists; on others, give the \
                 curves that t0, t1, ... twist along",
            );
        }
        let mut separator = "the names here are";
        for &(family, least, size) in self.0.iter().filter(|known| known.2 > 0) {
            write!(formatter, "{} {family}{least}", core::mem::replace(&mut separator, ","))?;
            if size > 1 {
                write!(formatter, " to {family}{}", least + size - 1)?;
            }
        }
        Ok(())
    }
}

impl Word {
    /// Reads the word called `name`, in which `t0`, `t1`, ... twist along the curves `along`.
    pub fn parse(
        budget: &Budget,
        name: Subject,
        text: &str,
        (map, standard): (&Map, Option<Standard>),
        along: Curves<'_>,
    ) -> Result<Self, Error> {
        let standard = standard.unwrap_or_default();
        let mut alphabet = Alphabet([('t', 0, along.len() as u32); 8]);
        let is_dual = map.max_degree == 3
            && [3 * map.leaving.len(), map.in_hole.len()] == [map.next.len(); 2];
        alphabet.0[7] = ('h', 0, if is_dual { map.next.len() as u32 / 2 } else { 0 });
        for (known, (family, size)) in alphabet.0.iter_mut().zip(standard.families()) {
            *known = (family, 1, size);
        }
        let (mut word, mut numbers) = (Self::default(), budget.filled(alphabet.len(), NONE)?);
        // For each open bracket: its first letter, its sign, and its place in the text.
        let (mut tokens, mut open) = (Tokens::new(text, Some(name), false), Vec::new());
        let mut given = Vec::new();
        budget.reserve(&mut given, along.len())?;
        given.extend(along.iter());
        while let Some(token) = tokens.next()? {
            budget.tick(1)?;
            match token {
                Token::Name { name, power } => {
                    let Some(((family, index), place)) = alphabet.find(name) else {
                        refuse_token!(
                            tokens,
                            BadWord,
                            "there is no twist {}; {alphabet}",
                            Excerpt(name)
                        );
                    };
                    if numbers[place] == NONE {
                        numbers[place] = word.generators.len() as u32;
                        let generator = match family {
                            's' => Generator::HalfTwist { hole: index },
                            'h' => Generator::EdgeSwap { edge: index },
                            _ => Generator::Twist,
                        };
                        budget.push(&mut word.generators, generator)?;
                        let written = index + u32::from(!matches!(family, 't' | 'h'));
                        budget.push(&mut word.names, (family, written))?;
                        match family {
                            't' => budget.extend(&mut word.axes.items, given[index as usize])?,
                            'h' if map.face(2 * index).any(|side| side == 2 * index + 1) => {
                                refuse_token!(
                                    tokens,
                                    BadWord,
                                    "edge {index} has the same puncture at both ends, so it has no half twist"
                                )
                            }
                            'h' => round_edge(map, 2 * index).try_for_each(|step| {
                                budget.push(&mut word.axes.items, step).and(budget.tick(1))
                            })?,
                            _ => standard.axis(budget, (family, index), &mut word.axes.items)?,
                        }
                        word.axes.close(budget)?;
                    }
                    budget
                        .push(&mut word.letters, Letter { generator: numbers[place], power: 1 })?;
                    word.raise(budget, &tokens, word.letters.len() - 1, power)?;
                }
                Token::Open { .. } if open.len() == MAX_WORD_NESTING => refuse_token!(
                    tokens,
                    TooLarge,
                    "brackets nest beyond the limit of {MAX_WORD_NESTING}"
                ),
                Token::Open { power } => {
                    budget.push(&mut open, (word.letters.len(), power, tokens.start))?
                }
                Token::Close { power } => {
                    let Some((first, sign, _)) = open.pop() else {
                        refuse_token!(tokens, BadWord, "this bracket closes none");
                    };
                    word.raise(budget, &tokens, first, sign * power)?;
                }
                Token::Break if !text[tokens.start..].starts_with('|') => {}
                _ => refuse_token!(tokens, BadWord, "expected the name of a twist"),
            }
        }
        if let Some(&(_, _, at)) = open.last() {
            tokens.start = at;
            refuse_token!(tokens, BadWord, "this bracket is not closed");
        }
        Ok(word)
    }

    pub fn copy(&self, budget: &Budget) -> Result<Self, Stop> {
        let mut axes = Lists::default();
        self.axes.iter().try_for_each(|axis| axes.push(budget, axis))?;
        let (letters, names) = (budget.copied(&self.letters)?, budget.copied(&self.names)?);
        Ok(Self { letters, generators: budget.copied(&self.generators)?, names, axes })
    }

    /// Writes the letters as [`Self::parse`] reads them, with `shift` added to the index of each `t`.
    pub fn spell(&self, text: &mut Text<'_>, shift: u32) -> Result<(), Stop> {
        for (place, letter) in self.letters.iter().enumerate() {
            let (family, index) = self.names[letter.generator as usize];
            let index = if family == 't' { index + shift } else { index };
            let family = if letter.power < 0 { family.to_ascii_uppercase() } else { family };
            write!(text, "{}{family}{index}", if place == 0 { "" } else { " " })?;
            if letter.power.abs() > 1 {
                write!(text, "^{}", letter.power.abs())?;
            }
        }
        Ok(())
    }

    /// Takes a power of the letters from `first` on.
    fn raise(
        &mut self,
        budget: &Budget,
        tokens: &Tokens<'_>,
        first: usize,
        power: i64,
    ) -> Result<(), Error> {
        let (letters, mut copies) = (&mut self.letters[first..], power.unsigned_abs());
        if let [letter] = letters {
            // The reader of exponents stops at `i64::MAX`, so that stands for all that are greater.
            let product = letter.power.checked_mul(power);
            let Some(product) = product.filter(|product| product.unsigned_abs() < i64::MAX as u64)
            else {
                refuse_token!(
                    tokens,
                    TooLarge,
                    "a power in a word must be below 2^63 - 1; a single twist of normal coordinates \
                     takes any power"
                );
            };
            (letter.power, copies) = (product, copies.min(1));
        } else if power < 0 {
            letters.reverse();
            letters.iter_mut().for_each(|letter| *letter = letter.inverse());
        }
        let (len, total) = (letters.len(), copies.saturating_mul(letters.len() as u64));
        if total.saturating_add(first as u64) > MAX_TWIST_LETTERS as u64 {
            refuse_token!(
                tokens,
                TooLarge,
                "the word expands beyond the limit of {MAX_TWIST_LETTERS} letters"
            );
        }
        let end = first + total as usize;
        self.letters.truncate(end);
        budget.reserve(&mut self.letters, (total as usize).saturating_sub(len))?;
        while self.letters.len() < end {
            self.letters.extend_from_within(first..first + len);
            budget.tick(len)?;
        }
        Ok(budget.tick(len)?)
    }
}

/// Two letters as one, if they are powers of one generator. Its power may be 0.
fn joined(first: Letter, second: Letter) -> Option<Letter> {
    let power = first.power.checked_add(second.power).filter(|&power| power != i64::MIN)?;
    (first.generator == second.generator).then_some(Letter { power, ..first })
}

/// Writes the letters as u w u⁻¹, with w cyclically reduced. Returns w and u⁻¹.
pub(crate) fn reduce_cyclically(
    budget: &Budget,
    letters: &[Letter],
) -> Result<[Vec<Letter>; 2], Stop> {
    let mut word: Vec<Letter> = budget.with_capacity(letters.len())?;
    for &letter in letters {
        match word.last().and_then(|&last| joined(last, letter)) {
            None => word.push(letter),
            Some(both) => {
                word.pop();
                word.extend((both.power != 0).then_some(both));
            }
        }
        budget.tick(1)?;
    }
    let (mut start, mut back) = (0, Vec::new());
    while let [first, .., last] = word[start..]
        && let Some(both) = joined(first, last)
    {
        budget.push(&mut back, first.inverse())?;
        word.pop();
        word.extend((both.power != 0).then_some(both));
        start += 1;
        budget.tick(1)?;
    }
    word.drain(..start);
    back.reverse();
    Ok([word, back])
}
