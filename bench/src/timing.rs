//! Clocks, the yardstick, and tables.

use std::hint::black_box;

use cpu_time::ThreadTime;

/// The processor seconds that one call takes, and its result.
pub fn once<T>(call: impl FnOnce() -> T) -> (f64, T) {
    let start = ThreadTime::now();
    let result = black_box(call());
    (start.elapsed().as_secs_f64(), result)
}

/// The least processor seconds of at least three calls, repeated for half a second, and the last
/// result. The first call warms the workspace.
pub fn best<T>(mut call: impl FnMut() -> T) -> (f64, T) {
    let (mut least, mut total, mut runs) = (f64::INFINITY, 0.0, 0);
    loop {
        let (seconds, result) = once(&mut call);
        (least, total, runs) = (least.min(seconds), total + seconds, runs + 1);
        if runs >= 3 && total >= 0.5 {
            return (least, result);
        }
    }
}

/// The seconds that `sort_unstable` takes for this many random `u64`.
pub fn sort(len: usize) -> f64 {
    let mut random = fastrand::Rng::with_seed(1);
    let times = (0..(10_000_000 / len).clamp(3, 50)).map(|_| {
        let mut keys: Vec<u64> = (0..len).map(|_| random.u64(..)).collect();
        once(|| black_box(&mut keys).sort_unstable()).0
    });
    times.fold(f64::INFINITY, f64::min)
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
