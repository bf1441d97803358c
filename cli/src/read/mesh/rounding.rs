//! How far apart two copies of one point may lie, given the precision of a file.

use std::collections::HashSet;

use glam::DVec3;

use super::Mesh;

/// How many points tell the precision.
const SAMPLE: usize = 4096;

/// How many times a copy may have been rounded on its way, with some room to spare.
const ROUNDINGS: f64 = 4.0;

/// With fewer digits than this, numbers were chosen by someone, and not rounded.
const FEWEST_DIGITS: usize = 5;

/// The digits that most programs print of a number in single precision.
const SINGLE_DIGITS: usize = 7;

/// So many different long numbers show rounding, however many short ones there are.
const MANY: usize = 16;

/// The most by which rounding may have parted two copies of a coordinate. It is the error of
/// computing in single precision, plus that of printing as few digits as the file shows.
pub fn tolerance(mesh: &Mesh) -> f64 {
    let points = mesh.indices.iter().map(|&vertex| mesh.point(vertex));
    let low = points.clone().fold(DVec3::MAX, DVec3::min);
    let high = points.clone().fold(DVec3::MIN, DVec3::max);
    let largest = low.abs().max(high.abs()).max_element();
    let sample = points.step_by((mesh.indices.len() / SAMPLE) | 1);
    let sample: Vec<_> = sample.flat_map(<[f64; 3]>::from).map(|x| (x, digits(x))).collect();
    let most = sample.iter().map(|&(_, digits)| digits).max().unwrap_or(0);
    let last_place = |value: f64| 10_f64.powf(value.abs().log10().floor() + 1.0 - most as f64);

    // Rounding leaves many long numbers. A few among short ones were meant, unless they have just the
    // digits of single precision.
    let long = sample.iter().filter(|&&(_, digits)| digits + 1 >= most);
    let distinct: HashSet<u64> = long.clone().map(|(x, _)| x.abs().to_bits()).collect();
    let are_many = distinct.len() >= MANY || 4 * long.count() >= sample.len();
    let was_rounded = most == SINGLE_DIGITS || most >= FEWEST_DIGITS && are_many;
    // Doubles may lie far from the origin and keep their detail, so their error goes by the size.
    let is_single = |&(x, _): &(f64, _)| (f64::from(x as f32) - x).abs() <= last_place(x) / 2.0;
    let size = if sample.iter().all(is_single) { largest } else { (high - low).max_element() };
    let computing = ROUNDINGS * f64::from(f32::EPSILON) * size.min(largest);
    computing.max(f64::MIN_POSITIVE) + if was_rounded { 2.0 * last_place(largest) } else { 0.0 }
}

/// The significant digits of the shortest decimal that gives a value.
fn digits(value: f64) -> usize {
    let text = format!("{value:e}");
    text.bytes().take_while(|&byte| byte != b'e').filter(u8::is_ascii_digit).count()
}
