//! Matrices of so many curves that they are found block by block.

use multicurve::{Curves, Ends, Surface, Task, Workspace};

use crate::common::{Random, list};

/// Compares both forms with the counts of single walks and of pairs. The last few walks are `arcs`.
fn check(surface: &Surface, walks: &[Vec<u32>], arcs: usize, ends: Ends) {
    let (workspace, random) = (&mut Workspace::new(), &mut Random(2));
    let closed = walks.len() - arcs;
    let chosen = |rows: &[usize]| {
        [false, true].map(|is_arc| {
            let rows = rows.iter().filter(|&&row| (row >= closed) == is_arc);
            list(&Vec::from_iter(rows.map(|&row| walks[row].clone())))
        })
    };
    let mut count = |rows: &[usize]| {
        let [curves, arcs] = chosen(rows);
        let all = curves.as_curves().with_arcs(arcs.as_curves(), ends);
        surface.intersection_number(workspace, all).unwrap()
    };

    let every = Vec::from_iter(0..walks.len());
    let ([curves, arcs], shared) = (chosen(&every), &mut Workspace::new());
    let all: Curves<'_> = curves.as_curves().with_arcs(arcs.as_curves(), ends);
    let sparse = surface.sparse_intersection_matrix(shared, all).unwrap();
    let hook = |tasks: &mut [Task<'_>]| {
        std::thread::scope(|scope| tasks.iter_mut().for_each(|task| drop(scope.spawn(task))));
    };
    shared.set_parallel_for(3, Some(Box::new(hook)));
    let dense = surface.intersection_matrix(shared, all).unwrap();
    let entries = dense.iter().enumerate().filter(|entry| *entry.1 > 0);
    let entries = entries.map(|(at, &value)| (at / walks.len(), at % walks.len(), value));
    assert!(sparse.entries().eq(entries));

    let upper = Vec::from_iter(sparse.entries().filter(|entry| entry.0 <= entry.1));
    assert_eq!(upper.iter().map(|entry| entry.2).sum::<u64>(), count(&every));
    for _ in 0..100 {
        let (row, column, value) = random.pick(&upper);
        let within = if row == column { 0 } else { count(&[row]) + count(&[column]) };
        let pair = if row == column { &[row][..] } else { &[row, column] };
        assert_eq!(value + within, count(pair), "row {row}, column {column}");
    }
}

/// Random walks on a polygon, each among a few neighbouring half-edges.
fn local_walks(
    surface: &Surface,
    random: &mut Random,
    count: usize,
    reach: usize,
) -> Vec<Vec<u32>> {
    let walk = |_| {
        let first = random.below(surface.next().len() - reach + 1);
        Vec::from_iter((0..random.below(16)).map(|_| (first + random.below(reach)) as u32))
    };
    (0..count).map(walk).collect()
}

#[test]
fn curves_that_all_meet_or_that_seldom_do() {
    let random = &mut Random(1);
    for (genus, count, longest) in [(2, 600, 0), (300, 1200, 0), (300, 700, 500)] {
        let surface = Surface::standard(&mut Workspace::new(), genus, 0).unwrap();
        let mut walks = local_walks(&surface, random, count, 8);
        walks[count / 2] = (0..longest).map(|_| random.below(4 * genus as usize) as u32).collect();
        check(&surface, &walks, 0, Ends::Slide);
    }
}

#[test]
fn arcs_among_curves() {
    let random = &mut Random(2);
    let surface = Surface::standard(&mut Workspace::new(), 20, 3).unwrap();
    for ends in [Ends::Slide, Ends::Fixed] {
        let mut walks = local_walks(&surface, random, 600, 6);
        for arc in &mut walks[200..] {
            arc.insert(0, random.pick(surface.holes()));
            arc.push(random.pick(surface.holes()));
        }
        check(&surface, &walks, 400, ends);
    }
}
