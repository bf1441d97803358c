//! Whole numbers of any size, in memory that is taken through a [`Budget`](crate::base::budget).
//!
//! A number is its **limbs**: its digits in base 2⁶⁴, the least first, with no zero at the top. Zero
//! has none. Normal coordinates mostly add and compare, so division is done as at school.

mod decimal;
mod integer;
mod natural;
mod product;
#[cfg(test)]
mod tests;

pub(crate) use decimal::{from_decimal, to_decimal};
pub use integer::Integer;
pub(crate) use natural::{Natural, bits, compare};
