//! Numbers as decimal text, nineteen digits at a time.

use alloc::string::String;

use super::{Integer, Natural};
use crate::base::{
    budget::Budget,
    error::{Error, Stop, refuse},
    limits::MAX_BITS,
    text::Text,
};

/// The most digits that always fit one limb.
const DIGITS: usize = 19;

/// Reads digits after an optional sign.
pub(crate) fn from_decimal(budget: &Budget, text: &str) -> Result<Integer, Error> {
    let digits = text.strip_prefix(['-', '+']).unwrap_or(text);
    if let Some((at, found)) = digits.char_indices().find(|(_, found)| !found.is_ascii_digit()) {
        let character = text.len() - digits.len() + at + 1;
        refuse!(
            InvalidArgument at {character: character - 1},
            "character {character} of a whole number is {found:?}, which is no digit"
        );
    }
    if digits.is_empty() {
        refuse!(InvalidArgument, "a whole number needs at least one digit");
    }
    let digits = digits.trim_start_matches('0').as_bytes();
    // The decimal logarithm of 2 is just under 0.30103.
    if digits.len() as u64 > MAX_BITS as u64 * 30_103 / 100_000 + 1 {
        let count = digits.len();
        refuse!(TooLarge, "a number of {count} digits is beyond the limit of {MAX_BITS} bits");
    }
    let mut value = Natural::default();
    for group in digits.chunks(DIGITS) {
        let term = group.iter().fold(0, |term, digit| 10 * term + u64::from(digit - b'0'));
        value.scale(budget, 10_u64.pow(group.len() as u32), term)?;
        budget.tick(value.len())?;
    }
    Integer::check_size(&value)?;
    Ok(Integer::from_natural(text.starts_with('-'), value))
}

/// Writes the digits, after a minus sign if the number is negative.
pub(crate) fn to_decimal(budget: &Budget, number: &Integer) -> Result<String, Stop> {
    let mut rest = Natural::new(budget, number.limbs())?;
    let mut groups = budget.with_capacity(rest.len() + 1)?;
    while !rest.is_zero() {
        budget.push(&mut groups, rest.shrink(10_u64.pow(DIGITS as u32)))?;
        budget.tick(rest.len())?;
    }
    let mut text = Text::new(budget);
    let sign = if number.is_negative() { "-" } else { "" };
    write!(text, "{sign}{}", groups.pop().unwrap_or(0))?;
    groups.iter().rev().try_for_each(|group| write!(text, "{group:0DIGITS$}"))?;
    Ok(text.finish())
}
