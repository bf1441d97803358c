//! Clocks, the yardstick, and tables.

use std::hint::black_box;

use cpu_time::ThreadTime;

/// The processor seconds that one call takes, and its result.
pub fn once<T>(call: impl FnOnce() -> T) -> (f64, T) {
    let start = ThreadTime::now();
    let result = black_box(call());
    (start.elapsed().as_secs_f64(), result)
}

/// The median processor seconds of a call that is repeated for a fifth of a second, and its last
/// result.
pub fn typical<T>(call: impl FnMut() -> T) -> (f64, T) {
    typical_for(0.2, call)
}

/// The same, for so many seconds.
pub fn typical_for<T>(duration: f64, mut call: impl FnMut() -> T) -> (f64, T) {
    let (mut times, mut total) = (Vec::new(), 0.0);
    loop {
        let (seconds, result) = once(&mut call);
        times.push(seconds);
        total += seconds;
        if total >= duration {
            return (median(&mut times), result);
        }
    }
}

/// Takes some measurements in turn, five times over, and returns the median of each. A spell in
/// which the machine is slow then falls on all of them alike.
pub fn in_rounds<const N: usize>(mut measure: impl FnMut() -> [f64; N]) -> [f64; N] {
    let rounds = [(); 5].map(|()| measure());
    std::array::from_fn(|index| median(&mut rounds.map(|round| round[index])))
}

pub fn median(values: &mut [f64]) -> f64 {
    values.sort_by(f64::total_cmp);
    values[values.len() / 2]
}

/// The seconds that `sort_unstable` takes for this many random `u64`.
pub fn sort(len: usize) -> f64 {
    median(&mut Vec::from_iter((0..(10_000_000 / len).clamp(1, 50)).map(|_| sort_once(len))))
}

/// The same, from a single run.
pub fn sort_once(len: usize) -> f64 {
    let mut keys: Vec<u64> = (0..len).map(|_| fastrand::u64(..)).collect();
    once(|| black_box(&mut keys).sort_unstable()).0
}

/// A duration to three figures, with its unit.
pub fn show(seconds: f64) -> String {
    let units = [(1.0, "s"), (1e-3, "ms"), (1e-6, "µs")];
    let (scale, unit) = units.into_iter().find(|unit| seconds >= unit.0).unwrap_or(units[2]);
    let value = seconds / scale;
    let decimals = usize::from(value < 100.0) + usize::from(value < 10.0);
    format!("{value:.decimals$} {unit}")
}

/// Prints the head of a Markdown table.
pub fn table(columns: &[&str]) {
    println!("| {} |\n|{}", columns.join(" | "), "---|".repeat(columns.len()));
}
