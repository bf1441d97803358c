//! The signed numbers that users hand over and get back.

use alloc::vec::Vec;
use core::{cmp::Ordering, fmt, slice, str::FromStr};

use super::{Natural, bits, compare, from_decimal, to_decimal};
use crate::base::{
    budget::Budget,
    error::{Error, Stop, refuse},
    limits::MAX_BITS,
};

/// A whole number of any size: a normal coordinate, a power or a count.
///
/// It only carries a value. For arithmetic, pass its [`limbs`](Self::limbs) or its text to a crate
/// of big numbers.
///
/// ```
/// use multicurve::Integer;
///
/// let large: Integer = "-18446744073709551616".parse()?;
/// assert_eq!((large.is_negative(), large.limbs()), (true, &[0, 1][..]));
/// assert_eq!((large.bits(), large.to_u64()), (65, None));
/// assert!(large < Integer::from(-1));
/// assert_eq!(Integer::from_limbs(true, &[0, 1, 0])?.to_string(), "-18446744073709551616");
/// # Ok::<(), multicurve::Error>(())
/// ```
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct Integer {
    negative: bool,
    /// The size, if it is below 2⁶⁴, so that making such a number cannot fail. Otherwise 0.
    small: u64,
    /// The limbs, if there are several. Otherwise empty.
    large: Vec<u64>,
}

impl Integer {
    /// The number with this sign, whose size has these digits in base 2⁶⁴, the least first.
    ///
    /// # Errors
    ///
    /// [`TooLarge`](crate::ErrorKind::TooLarge) beyond [`MAX_BITS`];
    /// [`OutOfMemory`](crate::ErrorKind::OutOfMemory).
    pub fn from_limbs(negative: bool, limbs: &[u64]) -> Result<Self, Error> {
        Self::check_size(trimmed(limbs))?;
        Ok(Self::new(&Budget::default(), negative, limbs)?)
    }

    /// The digits of its size in base 2⁶⁴, the least first. The last is not zero, and 0 has none.
    pub fn limbs(&self) -> &[u64] {
        if self.small == 0 { &self.large } else { slice::from_ref(&self.small) }
    }

    /// Whether it is below zero.
    pub fn is_negative(&self) -> bool {
        self.negative
    }

    /// The number of binary digits of its size.
    pub fn bits(&self) -> u64 {
        bits(self.limbs())
    }

    /// Its value, if that fits.
    pub fn to_u64(&self) -> Option<u64> {
        (!self.negative && self.large.is_empty()).then_some(self.small)
    }

    pub(crate) fn new(budget: &Budget, negative: bool, limbs: &[u64]) -> Result<Self, Stop> {
        match trimmed(limbs) {
            [] => Ok(Self::default()),
            &[small] => Ok(Self { negative, small, large: Vec::new() }),
            limbs => Ok(Self { negative, small: 0, large: budget.copied(limbs)? }),
        }
    }

    pub(crate) fn from_natural(negative: bool, size: Natural) -> Self {
        match *size {
            [] => Self::default(),
            [small] => Self { negative, small, large: Vec::new() },
            _ => Self { negative, small: 0, large: size.into_limbs() },
        }
    }

    pub(crate) fn check_size(limbs: &[u64]) -> Result<(), Error> {
        let bits = bits(limbs);
        if bits > MAX_BITS as u64 {
            refuse!(TooLarge, "a number of {bits} bits is beyond the limit of {MAX_BITS}");
        }
        Ok(())
    }
}

/// Limbs without the zeros at their top.
fn trimmed(limbs: &[u64]) -> &[u64] {
    &limbs[..limbs.iter().rposition(|&limb| limb != 0).map_or(0, |top| top + 1)]
}

macro_rules! from_primitive {
    ($($primitive:ty)*) => {$(
        impl From<$primitive> for Integer {
            fn from(value: $primitive) -> Self {
                let value = i128::from(value);
                Self { negative: value < 0, small: value.unsigned_abs() as u64, large: Vec::new() }
            }
        }
    )*};
}
from_primitive!(i32 u32 i64 u64);

impl Ord for Integer {
    fn cmp(&self, other: &Self) -> Ordering {
        let sizes = compare(self.limbs(), other.limbs());
        other.negative.cmp(&self.negative).then(if self.negative { sizes.reverse() } else { sizes })
    }
}

impl PartialOrd for Integer {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

/// As [`Integer::from_decimal`], with no limit on memory and no way to cancel.
impl FromStr for Integer {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        from_decimal(&Budget::default(), text)
    }
}

/// As [`Integer::to_decimal`], with no limit on memory and no way to cancel.
impl fmt::Display for Integer {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let text = to_decimal(&Budget::default(), self).map_err(|_| fmt::Error)?;
        formatter.pad_integral(!self.negative, "", text.trim_start_matches('-'))
    }
}

impl fmt::Debug for Integer {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, formatter)
    }
}
