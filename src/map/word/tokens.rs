//! Splits a word into names and brackets, each with its power.

use core::fmt::{self, Display};

use crate::base::error::{Error, ErrorKind, Place};
use crate::map::Subject;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Token<'a> {
    /// A name as written. A capital has already negated the power.
    Name {
        name: &'a str,
        power: i64,
    },
    /// `(`, or `-(` with the power −1.
    Open {
        power: i64,
    },
    Close {
        power: i64,
    },
    /// `|` or the end of a line.
    Break,
    /// `:`, which parts the corners of an arc from its steps.
    Colon,
    /// `holes:`
    Holes,
    /// `edges:`
    Edges,
}

/// Returns an error that names the word and the character where its last token starts.
macro_rules! refuse_token {
    ($tokens:expr, $kind:ident, $($message:tt)+) => {
        return Err($tokens.fault($tokens.start, $crate::ErrorKind::$kind, format_args!($($message)+)))
    };
}
pub(crate) use refuse_token;

const SUPERSCRIPTS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];

#[derive(Clone)]
pub(crate) struct Tokens<'a> {
    pub text: &'a str,
    /// The byte where the last token starts.
    pub start: usize,
    rest: &'a str,
    /// The curve, path or arc, or `None` in the word of a surface.
    curve: Option<Subject>,
    /// Whether a run of letters is one name.
    long_names: bool,
    /// Whether a comma has come since the last name; `None` before the first name of a list.
    comma: Option<bool>,
    /// Whether commas stand between the names of this list; `None` before the second.
    commas: Option<bool>,
}

impl<'a> Tokens<'a> {
    pub fn new(text: &'a str, curve: Option<Subject>, long_names: bool) -> Self {
        Self { text, start: 0, rest: text, curve, long_names, comma: None, commas: None }
    }

    /// An error at byte `at`. Characters are counted from 1, as editors do.
    #[cold]
    pub fn fault(&self, at: usize, kind: ErrorKind, why: fmt::Arguments<'_>) -> Error {
        let (word, before) = (Excerpt(self.text), self.text[..at].chars().count());
        let place = before + 1;
        let error = match self.curve {
            Some(curve) => {
                Error::new(kind, format_args!("{curve} {word}, character {place}: {why}"))
            }
            None => Error::new(kind, format_args!("surface {word}, character {place}: {why}")),
        };
        error.at(Place {
            character: Some(before),
            ..self.curve.map(Subject::place).unwrap_or_default()
        })
    }

    /// Begins a list of names that may use commas or not, whatever the last one did.
    pub fn new_list(&mut self) {
        (self.comma, self.commas) = (None, None);
    }

    /// Whether what is left is nothing, or `()`.
    pub fn is_empty_word(&self) -> bool {
        let mut rest = self.clone();
        match rest.next() {
            Ok(Some(Token::Open { .. })) => {
                matches!((rest.next(), rest.next()), (Ok(Some(Token::Close { .. })), Ok(None)))
            }
            first => first == Ok(None),
        }
    }

    /// Reads the keyword `all`, if it comes next.
    pub fn eat_all(&mut self) -> bool {
        self.take_while(is_blank);
        let rest = self.rest.strip_prefix("all");
        let whole =
            rest.filter(|rest| !rest.starts_with(|c: char| c.is_alphanumeric() || c == '_'));
        whole.map(|rest| self.rest = rest).is_some()
    }

    #[inline]
    pub fn next(&mut self) -> Result<Option<Token<'a>>, Error> {
        // Most of a long curve is a letter with another one after it.
        match *self.rest.as_bytes() {
            [letter, after, ..]
                if letter.is_ascii_alphabetic()
                    && after.is_ascii_alphabetic()
                    && self.curve.is_some()
                    && !self.long_names =>
            {
                self.start = self.text.len() - self.rest.len();
                self.check_commas()?;
                let name;
                (name, self.rest) = self.rest.split_at(1);
                Ok(Some(Token::Name {
                    name,
                    power: if letter.is_ascii_uppercase() { -1 } else { 1 },
                }))
            }
            _ => self.any_token(),
        }
    }

    fn any_token(&mut self) -> Result<Option<Token<'a>>, Error> {
        self.skip_separators();
        self.start = self.text.len() - self.rest.len();
        if self.rest.is_empty() {
            return Ok(None);
        }
        if self.eat(&['|', '\n', '\r']) {
            return Ok(Some(Token::Break));
        }
        if self.eat(&[')']) {
            return Ok(Some(Token::Close { power: self.power()? }));
        }
        if self.curve.is_some() && self.eat(&[':']) {
            self.new_list();
            return Ok(Some(Token::Colon));
        }
        if self.curve.is_none() {
            let clauses =
                [("holes:", Token::Holes), ("hole:", Token::Holes), ("edges:", Token::Edges)];
            for (keyword, token) in clauses {
                if self.eat_str(keyword) {
                    return Ok(Some(token));
                }
            }
        }
        let sign = if self.eat(&['-', '−', '~']) { -1 } else { 1 };
        if self.eat(&['(']) {
            return Ok(Some(Token::Open { power: sign }));
        }
        let name = self.name()?;
        self.check_commas()?;
        let sign = if name.starts_with(char::is_uppercase) { -sign } else { sign };
        Ok(Some(Token::Name { name, power: sign * self.power()? }))
    }

    fn skip_separators(&mut self) {
        loop {
            self.take_while(|letter| is_blank(letter) || matches!(letter, '*' | '·'));
            if self.eat(&[',', ';']) {
                self.comma = self.comma.and(Some(true));
            } else if self.eat(&['#']) {
                self.take_while(|letter| !matches!(letter, '\n' | '\r'));
            } else {
                return;
            }
        }
    }

    /// `a, b, c` is one word, but `ab, cd` was surely meant as two.
    fn check_commas(&mut self) -> Result<(), Error> {
        let comma = self.comma.replace(false);
        if comma.is_some_and(|comma| *self.commas.get_or_insert(comma) != comma) {
            let advice = match self.curve {
                Some(_) => "give each curve as a word of its own",
                None => "put | between polygons",
            };
            refuse_token!(
                self,
                BadWord,
                "commas and semicolons must stand between all the names of a word or none; {advice}"
            );
        }
        Ok(())
    }

    fn name(&mut self) -> Result<&'a str, Error> {
        let from = self.rest;
        match from.chars().next() {
            Some(first) if first.is_ascii_digit() => {
                self.take_while(|letter| letter.is_ascii_digit());
                if self.rest.starts_with(char::is_alphabetic) {
                    refuse_token!(
                        self,
                        BadWord,
                        "a name starts with a digit; write a power as a^2"
                    );
                }
            }
            Some(first) if first.is_alphabetic() => {
                self.rest = &from[first.len_utf8()..];
                let long = self.long_names;
                self.take_while(|letter| {
                    matches!(letter, '0'..='9' | '₀'..='₉' | '_') || long && letter.is_alphabetic()
                });
                let after_minus = self.rest.strip_prefix(['-', '−']).unwrap_or("");
                if after_minus.starts_with(|letter: char| letter.is_ascii_digit()) {
                    refuse_token!(self, BadWord, "write an inverse as a^-1, not as a-1");
                }
            }
            Some(other) => refuse_token!(self, BadWord, "expected a name, but found {other:?}"),
            None => refuse_token!(self, BadWord, "expected a name, but the word ends"),
        }
        Ok(&from[..from.len() - self.rest.len()])
    }

    /// Reads the primes and the exponent after a name or a bracket. Huge exponents saturate.
    fn power(&mut self) -> Result<i64, Error> {
        let (mut sign, mut exponent) = (1, None);
        loop {
            if self.eat(&['\'', '’', '′']) {
                sign = -sign;
                continue;
            }
            self.take_while(is_blank);
            let found = if self.eat(&['^']) || self.eat_str("**") {
                self.exponent()?
            } else if self
                .rest
                .starts_with(|letter| letter == '⁻' || SUPERSCRIPTS.contains(&letter))
            {
                let sign = if self.eat(&['⁻']) { -1 } else { 1 };
                sign * self
                    .number(|letter| SUPERSCRIPTS.iter().position(|&digit| digit == letter))?
            } else {
                return Ok(sign * exponent.unwrap_or(1));
            };
            if exponent.replace(found).is_some() {
                refuse_token!(self, BadWord, "a power of a power needs brackets, as in (a^2)^3");
            }
        }
    }

    /// `2`, `-1`, `{-1}` or `(-1)`.
    fn exponent(&mut self) -> Result<i64, Error> {
        self.take_while(is_blank);
        let closer = [('{', '}'), ('(', ')')].into_iter().find(|&(opener, _)| self.eat(&[opener]));
        let sign = if !self.eat(&['+']) && self.eat(&['-', '−']) { -1 } else { 1 };
        let size = self.number(|letter| letter.to_digit(10).map(|digit| digit as usize))?;
        if closer.is_some_and(|(_, closer)| !self.eat(&[closer])) {
            refuse_token!(self, BadWord, "the bracket round the exponent is not closed");
        }
        Ok(sign * size)
    }

    fn number(&mut self, digit: impl Fn(char) -> Option<usize>) -> Result<i64, Error> {
        let digits = self.take_while(|letter| digit(letter).is_some());
        if digits.is_empty() {
            refuse_token!(self, BadWord, "the exponent must be a whole number");
        }
        let append = |number: i64, digit| number.saturating_mul(10).saturating_add(digit as i64);
        Ok(digits.chars().filter_map(digit).fold(0, append))
    }

    fn eat(&mut self, letters: &[char]) -> bool {
        self.rest.strip_prefix(letters).map(|rest| self.rest = rest).is_some()
    }

    fn eat_str(&mut self, prefix: &str) -> bool {
        self.rest.strip_prefix(prefix).map(|rest| self.rest = rest).is_some()
    }

    fn take_while(&mut self, wanted: impl Fn(char) -> bool) -> &'a str {
        let end = self.rest.find(|letter| !wanted(letter)).unwrap_or(self.rest.len());
        let taken;
        (taken, self.rest) = self.rest.split_at(end);
        taken
    }
}

/// White space within a line, or a byte-order mark.
fn is_blank(letter: char) -> bool {
    letter.is_whitespace() && !matches!(letter, '\n' | '\r') || letter == '\u{feff}'
}

/// The start of the user's text, quoted for a message.
pub(crate) struct Excerpt<'a>(pub &'a str);

impl Display for Excerpt<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0.char_indices().nth(24) {
            Some((end, _)) => write!(formatter, "{:?}...", &self.0[..end]),
            None => write!(formatter, "{:?}", self.0),
        }
    }
}
