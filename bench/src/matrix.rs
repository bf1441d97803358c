//! The intersection matrix, beside asking pair by pair.

use fastrand::Rng;
use multicurve::CurveList;

use crate::abi::Session;
use crate::inputs::{list, polygon, random_walks};
use crate::timing::{once, show, table, typical};

const CURVES: usize = 1000;

pub fn run() {
    let surface = polygon(2, 0);
    let walks = random_walks(&surface, &mut Rng::with_seed(7), CURVES, 100);
    let (all, mut session) = (list(&walks), Session::new(&surface));
    let (whole, matrix) = typical(|| session.matrix(&all));

    let (mut pairwise, cell) = (0.0, |row: usize, column: usize| matrix[row * CURVES + column]);
    for row in 0..CURVES {
        let pair = |other: &Vec<u32>| CurveList::from_walks([&walks[row], other]).unwrap();
        let pairs: Vec<_> = walks[..row].iter().map(pair).collect();
        let (seconds, counts) =
            once(|| pairs.iter().map(|pair| session.count(pair)).collect::<Vec<_>>());
        pairwise += seconds;
        for (column, count) in counts.into_iter().enumerate() {
            assert_eq!(count, cell(row, row) + cell(row, column) + cell(column, column));
        }
    }
    table(&["Workload", "Matrix", "Pair by pair", "Faster"]);
    println!(
        "| 1,000 curves of 100 steps | {} | {} | {:.0}× |",
        show(whole),
        show(pairwise),
        pairwise / whole
    );
}
