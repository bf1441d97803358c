//! The intersection matrix, beside the count of the same curves.

use std::time::Instant;

use fastrand::Rng;
use multicurve::{CurveList, Curves, Ends, Surface, Task, Workspace};

use crate::abi::Session;
use crate::inputs::{fibonacci, list, polygon, random_walks};
use crate::memory::measure;
use crate::timing::{in_rounds, once, show, table};

/// The genus and the holes of a polygon, and how many random curves of how many steps lie on it.
const DENSE: &[(u32, u32, usize, usize)] = &[
    (2, 0, 1000, 100),
    (30, 0, 1000, 100),
    (1000, 0, 1000, 100),
    (2, 1, 1000, 100),
    (2, 100, 1000, 100),
    (2, 0, 4000, 100),
    (2, 0, 100, 10_000),
    (2, 0, 4, 250_000),
];

/// Families with a given number of curves that seldom meet, and about ten steps for each.
type Family = fn(usize) -> (Surface, Vec<Vec<u32>>);
const SPARSE: &[(&str, Family)] = &[
    ("Each on two handles", chain),
    ("The same, shuffled", |count| {
        let (surface, mut walks) = chain(count);
        Rng::with_seed(9).shuffle(&mut walks);
        (surface, walks)
    }),
    ("Half as many steps again in two that cross", |count| {
        let (surface, mut walks) = chain(count);
        let long = random_walks(&polygon(2, 0), &mut Rng::with_seed(9), 2, 5 * count / 2);
        [walks[0], walks[count - 1]] = long.try_into().unwrap();
        (surface, walks)
    }),
    ("Copies of one simple curve, and one across", |count| {
        let mut walks = vec![fibonacci(13); count];
        walks[count / 2] = vec![0];
        (polygon(2, 0), walks)
    }),
];

/// Curve i has ten random steps on the handles i and i + 1.
fn chain(count: usize) -> (Surface, Vec<Vec<u32>>) {
    let mut walks = random_walks(&polygon(2, 0), &mut Rng::with_seed(8), count, 10);
    for (handle, walk) in (0..).zip(&mut walks) {
        walk.iter_mut().for_each(|step| *step += 4 * handle);
    }
    (polygon(count as u32 + 1, 0), walks)
}

pub fn run() {
    dense();
    println!();
    sparse();
}

fn dense() {
    let head = ["Random curves", "Genus, holes", "Count", "Matrix", "Counts"];
    table(&[&head[..], &["From C", "Scratch, over the count's", "Two threads"]].concat());
    for &(genus, holes, count, steps) in DENSE {
        let surface = polygon(genus, holes);
        let walks = random_walks(&surface, &mut Rng::with_seed(7), count, steps);
        let (all, name) = (list(&walks), format!("{count} of {steps} steps"));
        let mut session = Session::new(&surface);
        let matrix = session.matrix(&all);
        for row in (0..count).step_by(count.div_ceil(10)) {
            let column = (row + count / 2) % count;
            let cell = |row: usize, column: usize| matrix[row * count + column];
            let pair = CurveList::from_walks([&walks[row], &walks[column]]).unwrap();
            assert_eq!(
                session.count(&pair),
                cell(row, row) + cell(row, column) + cell(column, column)
            );
        }
        let [from_c] =
            in_rounds(|| [once(|| session.matrix(&all)).0 / once(|| session.count(&all)).0]);
        dense_row(&name, (genus, holes), &surface, all.as_curves(), &format!("{from_c:.1}"));
    }

    let surface = polygon(2, 1);
    let corner = surface.holes()[0];
    let walks = random_walks(&surface, &mut Rng::with_seed(7), 1000, 100);
    let arcs =
        list(&Vec::from_iter(walks.iter().map(|walk| [&[corner], &walk[..], &[corner]].concat())));
    let arcs = Curves::default().with_arcs(arcs.as_curves(), Ends::Slide);
    dense_row("1000 arcs of 100 steps", (2, 1), &surface, arcs, "");
}

fn dense_row(name: &str, kind: (u32, u32), surface: &Surface, curves: Curves<'_>, from_c: &str) {
    let (alone, shared) = (&mut Workspace::new(), &mut two_threads());
    let matrix =
        |workspace: &mut Workspace| surface.intersection_matrix(workspace, curves).unwrap();
    let (whole, rows) = (matrix(alone), curves.len() + curves.arcs().len());
    let upper: u64 = (0..rows).flat_map(|row| &whole[row * rows..][row..rows]).sum();
    assert_eq!(upper, surface.intersection_number(alone, curves).unwrap());
    assert!(whole == matrix(shared));
    let [count, time, faster] = in_rounds(|| {
        let count = once(|| surface.intersection_number(alone, curves)).0;
        let ([time, one], [_, two]) = (clocks(|| matrix(alone)), clocks(|| matrix(shared)));
        [count, time, one / two]
    });
    let scratch = measure(|| matrix(&mut Workspace::new())).1 - size_of_val(&whole[..]) as f64;
    let for_count = measure(|| surface.intersection_number(&mut Workspace::new(), curves)).1;
    println!(
        "| {name} | {}, {} | {} | {} | {:.1} | {from_c} | {:.2} | {faster:.2}× |",
        kind.0,
        kind.1,
        show(count),
        show(time),
        time / count,
        scratch / for_count
    );
}

fn sparse() {
    let head = ["Sparse", "Entries a curve", "10³ curves", "10⁴", "10⁵", "Growth"];
    table(&[&head[..], &["Counts at 10⁵", "Two threads"]].concat());
    for (name, family) in SPARSE {
        let rows = [1000, 10_000, 100_000].map(|count| {
            let (surface, walks) = family(count);
            let (all, alone, shared) = (list(&walks), &mut Workspace::new(), &mut two_threads());
            let curves = all.as_curves();
            let matrix = |workspace: &mut Workspace| {
                surface.sparse_intersection_matrix(workspace, curves).unwrap()
            };
            let whole = matrix(alone);
            let upper = whole.entries().filter(|entry| entry.0 <= entry.1).map(|entry| entry.2);
            assert_eq!(upper.sum::<u64>(), surface.intersection_number(alone, curves).unwrap());
            assert!(whole == matrix(shared));
            in_rounds(|| {
                let ([time, one], [_, two]) = (clocks(|| matrix(alone)), clocks(|| matrix(shared)));
                let counts = time / once(|| surface.intersection_number(alone, curves)).0;
                [time, whole.values.len() as f64 / count as f64, counts, one / two]
            })
        });
        let ([small, medium, large], [_, each, counts, faster]) = (rows.map(|row| row[0]), rows[2]);
        println!(
            "| {name} | {each:.1} | {} | {} | {} | {:.1}, {:.1} | {counts:.1} | {faster:.2}× |",
            show(small),
            show(medium),
            show(large),
            medium / small,
            large / medium
        );
    }
}

fn two_threads() -> Workspace {
    let mut workspace = Workspace::new();
    let hook = |tasks: &mut [Task<'_>]| {
        std::thread::scope(|scope| {
            let (first, others) = tasks.split_first_mut().unwrap();
            others.iter_mut().for_each(|task| drop(scope.spawn(task)));
            first();
        });
    };
    workspace.set_parallel_for(2, Some(Box::new(hook)));
    workspace
}

/// The seconds that one call takes: of the processor on this thread, and by the wall clock.
fn clocks<T>(call: impl FnOnce() -> T) -> [f64; 2] {
    let start = Instant::now();
    let (seconds, _result) = once(call);
    [seconds, start.elapsed().as_secs_f64()]
}
