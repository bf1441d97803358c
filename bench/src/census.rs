//! The census: counts and lists, on one thread and on two.

use std::sync::{Arc, Mutex};
use std::time::Instant;

use multicurve::{CensusOptions, Surface, Task, Workspace};

use crate::timing::{once, show, sort, table};

const TORUS: &str = "abAB | holes: all";

/// The rotation, the length, the bound on crossings, and whether the classes are listed.
const ROWS: &[(&str, usize, Option<u64>, bool)] = &[
    (TORUS, 20, None, false),
    (TORUS, 17, None, true),
    (TORUS, 40, Some(0), true),
    (TORUS, 40, Some(8), false),
    ("abABcdCD | holes: all", 10, None, false),
    ("abABcdCD", 9, None, false),
    ("abABcC | holes: c", 9, None, false),
];

/// The number of classes, and a hash of the result that depends on its order.
fn take(surface: &Surface, workspace: &mut Workspace, row: usize) -> (u64, u64) {
    let (_, length, most, listed) = ROWS[row];
    let options = CensusOptions::new().max_crossings(most.unwrap_or(u64::MAX));
    let mix = |hash: u64, number: u64| (hash ^ number).wrapping_mul(0x100_0000_01b3);
    if !listed {
        let counts = surface.census(workspace, length, options).unwrap();
        return (counts.iter().sum(), counts.into_iter().fold(1, mix));
    }
    let mut classes = surface.census_classes(workspace, length, options).unwrap();
    let (mut count, mut hash) = (0, 1);
    while let Some(class) = classes.next(workspace).unwrap() {
        (count, hash) =
            (count + 1, mix(hash, class.crossings + u64::from(class.curve[length / 2])));
    }
    (count, hash)
}

/// A workspace of two threads, which adds to `waits` by how many processor seconds the second took
/// longer than the first. With the first thread's own, that is the time on two idle cores.
fn two_threads(waits: Arc<Mutex<f64>>) -> Workspace {
    let hook = move |tasks: &mut [Task<'_>]| {
        let [first, second] = tasks else { unreachable!() };
        std::thread::scope(|scope| {
            let second = scope.spawn(|| once(second).0);
            let first = once(first).0;
            *waits.lock().unwrap() += (second.join().unwrap() - first).max(0.0);
        });
    };
    let mut workspace = Workspace::new();
    workspace.set_parallel_for(2, Some(Box::new(hook)));
    workspace
}

pub fn run() {
    let waits = Arc::new(Mutex::new(0.0));
    let (alone, shared) = (&mut Workspace::new(), &mut two_threads(Arc::clone(&waits)));
    let columns = ["Rotation", "Length", "Crossings", "Result", "Classes", "Time", "Sorts of 10⁶"];
    table(&[&columns[..], &["Faster on two threads: by processor time", "By the clock"]].concat());
    for (row, &(word, length, most, listed)) in ROWS.iter().enumerate() {
        let surface = Surface::from_rotation(alone, word).unwrap();
        let (yardstick, start) = (sort(1_000_000), Instant::now());
        let (seconds, result) = once(|| take(&surface, alone, row));
        let (one, start) = (start.elapsed(), Instant::now());
        let (own, same) = once(|| take(&surface, shared, row));
        let faster = one.div_duration_f64(start.elapsed());
        let two = own + std::mem::take(&mut *waits.lock().unwrap());
        assert_eq!(same, result);
        assert!(row > 0 || result.0 == 174_336_264);
        println!(
            "| `{}` | {length} | {} | {} | {} | {} | {:.1} | {:.2}× | {faster:.2}× |",
            word.replace('|', "\\|"),
            most.map_or("any".into(), |most| format!("≤ {most}")),
            if listed { "list" } else { "counts" },
            result.0,
            show(seconds),
            seconds / yardstick,
            seconds / two,
        );
    }
}
