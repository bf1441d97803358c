//! How much a braid stretches lines, by Dynnikov's coordinates in floating point.
//!
//! Each strand has two coordinates, and a letter changes only those of its two strands, by sums and
//! maxima. Exact coordinates gain bits with each letter, so they take quadratic time. Here each strand
//! keeps only the leading bits. It has an exponent of its own, since one part of the plane may be
//! stirred far more than another.
//!
//! Rounding can mislead: where the true lines shrink back, the error of rounding grows. So there are
//! two runs, and one keeps 60 bits more. Wherever the error has taken over, their results differ by
//! about that many bits, and both are then made again with wider numbers.

use super::{Braid, wide::Wide};
use crate::base::{
    budget::Budget,
    error::{Error, Stop, refuse},
};

/// The limbs of the widest numbers. A few dozen of them must fit on the stack.
const MOST_LIMBS: usize = 32;

/// If the two runs differ by less, the error of the finer one is some 2⁶⁰ times smaller still.
const TOLERANCE: f64 = 1e-3;

pub(super) fn growth(budget: &Budget, braid: &Braid, iterations: u32) -> Result<f64, Error> {
    if braid.letters.is_empty() {
        return Ok(0.0);
    }
    for attempt in [checked::<2>, checked::<8>, checked::<MOST_LIMBS>] {
        if let Some(growth) = attempt(budget, braid, iterations)? {
            return Ok(growth);
        }
    }
    refuse!(
        TooLarge,
        "the braid undoes so much of its own stretching that {} bits cannot follow it; take it in \
         shorter parts, or apply its word to exact coordinates",
        64 * MOST_LIMBS
    );
}

/// The growth with numbers of N limbs, if two runs agree on it.
fn checked<const N: usize>(
    budget: &Budget,
    braid: &Braid,
    iterations: u32,
) -> Result<Option<f64>, Stop> {
    // A letter needs a sign and three spare bits, and one more is for rounding up.
    let precision = 64 * N as i64 - 5;
    let coarse = run::<N>(budget, braid, iterations, precision - 60)?;
    let fine = run::<N>(budget, braid, iterations, precision)?;
    let agree = (0..2).all(|end| coarse[end].log_over(fine[end]).abs() < TOLERANCE);
    Ok(agree.then(|| fine[1].log_over(fine[0])))
}

/// The lengths of the lines before the last iteration, and after it.
fn run<const N: usize>(
    budget: &Budget,
    braid: &Braid,
    iterations: u32,
    precision: i64,
) -> Result<[Length; 2], Stop> {
    // There is a line on the left of each strand but the first.
    let beside_line = Strand::<N> { a: Wide::new(0), b: Wide::new(1), exponent: 0 };
    let mut strands = budget.filled(braid.strands(), beside_line)?;
    strands[0].b = Wide::new(0);
    let mut before = Length::default();
    for iteration in 1..=iterations {
        if iteration == iterations {
            before = Length::of(budget, &strands)?;
        }
        for &letter in &braid.letters {
            let (left, right) = strands.split_at_mut(letter.unsigned_abs() as usize);
            let mut pair = [&mut left[left.len() - 1], &mut right[0]];
            let exponent = pair[0].exponent.max(pair[1].exponent);
            pair.iter_mut().for_each(|strand| strand.set_exponent(exponent));
            half_twist(&mut pair, letter < 0);
            pair.iter_mut().for_each(|strand| strand.round(precision));
            budget.tick(N)?;
        }
    }
    let after = Length::of(budget, &strands)?;
    budget.free(strands);
    Ok([before, after])
}

/// Dynnikov's coordinates of one strand, in units of 2^`exponent`.
#[derive(Clone)]
struct Strand<const N: usize> {
    a: Wide<N>,
    b: Wide<N>,
    exponent: i64,
}

impl<const N: usize> Strand<N> {
    fn bits(&self) -> i64 {
        self.a.bits().max(self.b.bits())
    }

    #[inline]
    fn set_exponent(&mut self, exponent: i64) {
        self.a.shift(self.exponent - exponent);
        self.b.shift(self.exponent - exponent);
        self.exponent = exponent;
    }

    /// Keeps so many bits. Whole numbers that have fewer stay exact.
    #[inline]
    fn round(&mut self, precision: i64) {
        self.set_exponent((self.exponent + self.bits() - precision).max(0));
    }
}

/// Dynnikov's rule, for two neighbours with the same exponent. The inverse of a half twist is its
/// mirror image, and a mirror changes the sign of each a.
#[inline]
fn half_twist<const N: usize>([left, right]: &mut [&mut Strand<N>; 2], is_inverse: bool) {
    let mirrored = |a: Wide<N>| if is_inverse { -a } else { a };
    let (below, above) = (left.b.negative_part(), right.b.positive_part());
    let z = mirrored(left.a - right.a) - below + above;
    left.a = left.a + mirrored(left.b.positive_part() + (above - z).positive_part());
    right.a = right.a + mirrored(right.b.negative_part() + (below + z).negative_part());
    (left.b, right.b) = (right.b - z.positive_part(), left.b + z.positive_part());
}

/// How often the lines cross the level line through the strands: `mantissa` × 2^`exponent`.
#[derive(Clone, Copy, Default)]
struct Length {
    mantissa: f64,
    exponent: i64,
}

impl Length {
    /// It is the sum of all |b|, and of the steps from each a to the next, with a zero at both ends.
    fn of<const N: usize>(budget: &Budget, strands: &[Strand<N>]) -> Result<Self, Stop> {
        let exponent = strands.iter().map(|it| it.exponent + it.bits()).max().unwrap_or(0);
        let (mut sum, mut last) = (0.0, 0.0);
        for strand in strands {
            let [a, b] = [&strand.a, &strand.b].map(|it| it.to_f64(strand.exponent - exponent));
            (sum, last) = (sum + (a - last).abs() + b.abs(), a);
            budget.tick(N)?;
        }
        Ok(Self { mantissa: sum + f64::abs(last), exponent })
    }

    fn log_over(self, other: Self) -> f64 {
        let (mantissa, shift) = libm::frexp(self.mantissa / other.mantissa);
        let exponent = self.exponent - other.exponent + i64::from(shift) - 1;
        libm::log(2.0 * mantissa) + exponent as f64 * core::f64::consts::LN_2
    }
}
