//! Calls with one thread and with two, by the wall clock.
//!
//! The last column is what two idle cores could gain at most. It comes from processor time, with the
//! tasks run one after the other, so it holds on a busy machine too. `FAMILY` chooses rows.

use std::sync::{Arc, Mutex};
use std::time::Instant;

use fastrand::Rng;
use multicurve::{CensusOptions, CycleKind, MeshOptions, Surface, Task, Workspace};

use crate::cliffs::shapes;
use crate::cycles::flat_torus;
use crate::families::is_chosen;
use crate::inputs::{list, polygon, random_walks};
use crate::timing::{once, show, table};

const RUNS: usize = 9;

pub fn run() {
    let (surface, random) = (polygon(2, 0), &mut Rng::with_seed(7));
    let mut walks = |count, steps| list(&random_walks(&surface, random, count, steps));
    table(&["Workload, by the wall clock", "One thread", "Two", "Faster", "At most"]);

    let keys = Vec::from_iter((0..2_000_000).map(|_| fastrand::u64(..)));
    let [one, two] = [false, true].map(|at_once| {
        let sort_halves = |_| {
            let (mut keys, start) = (keys.clone(), Instant::now());
            let (low, high) = keys.split_at_mut(1_000_000);
            let mut tasks: [Task<'_>; 2] =
                [&mut || low.sort_unstable(), &mut || high.sort_unstable()];
            tasks.chunks_mut(1 + usize::from(at_once)).for_each(on_threads);
            start.elapsed().as_secs_f64()
        };
        (0..RUNS).map(sort_halves).fold(f64::INFINITY, f64::min)
    });
    println!(
        "| Two separate sorts: what the machine gives | {} | {} | {:.2}× | 2× |",
        show(one),
        show(two),
        one / two
    );

    let long = walks(1, 10_000_000);
    row("Count of 10⁷ steps", |w| surface.intersection_number(w, long.as_curves()).unwrap());
    let some = walks(1000, 100);
    row("Matrix of 1,000 curves of 100 steps", |w| {
        surface.intersection_matrix(w, some.as_curves()).unwrap()
    });
    let (many, one) = (walks(200_000, 16), walks(1, 1000));
    row("Self-intersections of 200,000 words of 16 letters", |w| {
        surface.self_intersection_numbers(w, many.as_curves()).unwrap()
    });
    row("Those words against a curve of 1,000 steps", |w| {
        surface.intersection_numbers_against(w, many.as_curves(), one.as_curves()).unwrap()
    });
    let torus = Surface::from_rotation(&mut Workspace::new(), "abAB | holes: all").unwrap();
    row("Census of length 17 on the punctured torus", |w| {
        torus.census(w, 17, CensusOptions::new()).unwrap()
    });
    let shape = shapes::torus([300, 300], [2.0, 1.0]);
    let (corners, offsets) = (shape.triangles.as_flattened(), shape.offsets());
    row("Preparing a mesh of 180,000 triangles", |w| {
        Surface::from_faces(w, corners, &offsets, MeshOptions::new()).unwrap().genus()
    });
    let (flat, weights) =
        (flat_torus([300, 300]), Vec::from_iter((0..180_000).map(|_| random.u32(100..200))));
    row("Shortest cycle of a flat torus of 300 × 300", |w| {
        flat.shortest_cycle(w, CycleKind::NonContractible, Some(&weights)).unwrap()
    });
}

pub fn on_threads(tasks: &mut [Task<'_>]) {
    let [first, others @ ..] = tasks else { return };
    std::thread::scope(|scope| {
        others.iter_mut().for_each(|task| drop(scope.spawn(task)));
        first();
    });
}

/// Prints the best of its runs, each of which must give the same result.
fn row<T: PartialEq>(name: &str, call: impl Fn(&mut Workspace) -> T) {
    if !is_chosen(name) {
        return;
    }
    let [mut one, mut two, mut in_turn] = [(); 3].map(|()| Workspace::new());
    two.set_parallel_for(2, Some(Box::new(on_threads)));
    let overlap = Arc::new(Mutex::new(0.0));
    let shared = overlap.clone();
    let run_in_turn = move |tasks: &mut [Task<'_>]| {
        // The first task goes last, since the others may pause once it is done.
        let times: Vec<f64> = tasks.iter_mut().rev().map(|task| once(task).0).collect();
        let longest = times.iter().copied().fold(0.0, f64::max);
        *shared.lock().unwrap() += times.iter().sum::<f64>() - longest;
    };
    in_turn.set_parallel_for(2, Some(Box::new(run_in_turn)));

    let (expected, mut best) = (call(&mut one), [f64::INFINITY; 4]);
    let timed = |workspace: &mut Workspace| {
        let start = Instant::now();
        let (processor, result) = once(|| call(workspace));
        let wall = start.elapsed().as_secs_f64();
        assert!(result == expected, "a wrong answer");
        (wall, processor)
    };
    for _ in 0..RUNS {
        let (wall, processor) = timed(&mut one);
        let longest_path = timed(&mut in_turn).1 - std::mem::take(&mut *overlap.lock().unwrap());
        let times = [wall, timed(&mut two).0, processor, longest_path];
        best = std::array::from_fn(|index| best[index].min(times[index]));
    }
    let [one, two, processor, longest_path] = best;
    let (faster, at_most) = (one / two, processor / longest_path);
    println!("| {name} | {} | {} | {faster:.2}× | {at_most:.2}× |", show(one), show(two));
}
