//! How far apart two copies of one point may lie, given the precision of their coordinates.

use core::fmt::Write;

use crate::base::{budget::Budget, error::Stop};
use crate::geometry::vector::{extent, minus};

/// About how many points are sampled to estimate the precision.
const SAMPLE: usize = 4096;

/// How many times a copy may have been rounded on its way, with some room to spare.
const ROUNDINGS: f64 = 4.0;

/// With fewer digits than this, numbers were chosen by someone, and not rounded.
const FEWEST_DIGITS: usize = 5;

/// The digits that most programs print of a number in single precision.
const SINGLE_DIGITS: usize = 7;

/// A number is long if it has the most digits in the sample, or one less. This many different long
/// numbers are evidence of rounding, however many short ones there are.
const MANY: usize = 16;

/// The most by which rounding may have parted two copies of a coordinate. It is the error of
/// computing in single precision, plus that of printing as few digits as the points show.
pub(super) fn tolerance(
    budget: &Budget,
    corners: &[u32],
    point: impl Fn(u32) -> [f64; 3],
) -> Result<f64, Stop> {
    let (mut low, mut high) = ([f64::MAX; 3], [f64::MIN; 3]);
    for &corner in corners {
        for (axis, x) in point(corner).into_iter().enumerate() {
            (low[axis], high[axis]) = (low[axis].min(x), high[axis].max(x));
        }
        budget.tick(1)?;
    }
    let largest = extent(low).max(extent(high));
    let chosen = corners.iter().step_by((corners.len() / SAMPLE) | 1);
    let mut sample = budget.with_capacity(3 * chosen.len())?;
    sample.extend(chosen.flat_map(|&corner| point(corner)).map(|x| (x, digits(x))));
    let most = sample.iter().map(|&(_, digits)| digits).max().unwrap_or(0);
    let last_place = |x: f64| libm::exp10(libm::floor(libm::log10(x.abs())) + 1.0 - most as f64);

    // Rounding leaves many long numbers. A few among short ones were meant, unless they have just the
    // digits of single precision.
    let mut long = budget.with_capacity(sample.len())?;
    long.extend(sample.iter().filter(|it| it.1 + 1 >= most).map(|it| it.0.abs().to_bits()));
    budget.sort(&mut long)?;
    let are_many = long.chunk_by(u64::eq).count() >= MANY || 4 * long.len() >= sample.len();
    let was_rounded = most == SINGLE_DIGITS || most >= FEWEST_DIGITS && are_many;
    // Doubles may lie far from the origin and keep their detail, so their error goes by the size.
    let is_single = |&(x, _): &(f64, _)| (f64::from(x as f32) - x).abs() <= last_place(x) / 2.0;
    let size = if sample.iter().all(is_single) { largest } else { extent(minus(high, low)) };
    let computing = ROUNDINGS * f64::from(f32::EPSILON) * size.min(largest);
    Ok(computing + if was_rounded { 2.0 * last_place(largest) } else { 0.0 })
}

/// The significant digits of the shortest decimal that gives a value.
fn digits(value: f64) -> usize {
    // There is room for any number: a sign, 17 digits, a point and an exponent.
    let mut text = heapless::String::<32>::new();
    let _ = write!(text, "{value:e}");
    text.bytes().take_while(|&byte| byte != b'e').filter(u8::is_ascii_digit).count()
}
