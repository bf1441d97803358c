//! The exact sign of a sum of products, for all finite numbers.

use core::cmp::Reverse;

/// The sign of x₁y₁ + x₂y₂ + ..., for at most eight pairs [x, y].
///
/// Each product is scaled to a whole number, by a power of two of its own. They are added from the
/// greatest power down, until the rest cannot change the sign.
#[cold]
pub(super) fn sign_of_products<const N: usize>(pairs: [[f64; 2]; N]) -> i8 {
    const { assert!(N <= 8) };
    let mut terms = pairs.map(|pair| {
        let [(x, x_power), (y, y_power)] = pair.map(libm::frexp);
        let whole = |fraction: f64| i128::from((fraction * (1_u64 << 53) as f64) as i64);
        (x_power + y_power, whole(x) * whole(y))
    });
    terms.sort_unstable_by_key(|&(power, _)| Reverse(power));
    let (mut sum, mut above) = (0_i128, 0_i32);
    for (power, term) in terms {
        if sum != 0 {
            let shift = above.abs_diff(power);
            // The terms that are left add up to less than 2¹⁰⁹.
            if sum.unsigned_abs().ilog2() + shift >= 109 {
                break;
            }
            sum <<= shift;
        }
        (sum, above) = (sum + term, power);
    }
    sum.signum() as i8
}
