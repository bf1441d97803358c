//! Batches, against the queries for one curve or one pair, with threads and without.

use std::sync::{
    Arc,
    atomic::{AtomicUsize, Ordering::Relaxed},
};

use multicurve::{CurveList, Curves, Direction, Ends, ErrorKind, Surface, Workspace};
use proptest::prelude::*;

use crate::common::{Random, config, list, map::Map, walks};

/// Curves and then arcs.
struct Members([CurveList; 2], Ends);

impl Members {
    /// `count` of them, with copies, powers and empty ones.
    fn random(map: &Map, random: &mut Random, count: usize, size: usize, ends: Ends) -> Self {
        let (mut curves, mut arcs) = (Vec::new(), Vec::new());
        while curves.len() + arcs.len() < count {
            match random.below(8) {
                0 => curves.push(vec![]),
                1..4 => arcs.extend(map.random_arcs(random, size)),
                _ => curves.extend(map.random_curves(random, size)),
            }
        }
        curves.truncate(count);
        arcs.truncate(count - curves.len());
        Self([list(&curves), list(&arcs)], ends)
    }

    fn all(&self) -> Curves<'_> {
        self.0[0].as_curves().with_arcs(self.0[1].as_curves(), self.1)
    }

    fn each(&self) -> impl Iterator<Item = Curves<'_>> {
        let arc = |arc| Curves::default().with_arcs(Curves::single(arc), self.1);
        self.all().iter().map(Curves::single).chain(self.all().arcs().iter().map(arc))
    }
}

/// A workspace that runs its tasks on new threads, and counts them.
fn with_threads(threads: usize) -> (Workspace, Arc<AtomicUsize>) {
    let (mut workspace, count) = (Workspace::new(), Arc::new(AtomicUsize::new(0)));
    let counter = count.clone();
    workspace.set_parallel_for(
        threads,
        Some(Box::new(move |tasks| {
            counter.fetch_add(tasks.len(), Relaxed);
            std::thread::scope(|scope| tasks.iter_mut().for_each(|task| drop(scope.spawn(task))));
        })),
    );
    (workspace, count)
}

fn compare(seed: u64, count: usize, size: usize, workspace: &mut Workspace) {
    let random = &mut Random(seed);
    let map = if seed.is_multiple_of(4) { Map::polygon("abABcdCD") } else { Map::random(random) };
    let ends = random.pick(&[Ends::Slide, Ends::Fixed]);
    let (surface, alone) = (map.surface(), &mut Workspace::new());
    let [first, second, fixed] = [count, count, random.below(4)]
        .map(|count| Members::random(&map, random, count, size, ends));
    let all = first.all();

    let each = first.each().map(|one| surface.intersection_number(alone, one)).collect();
    assert_eq!(surface.self_intersection_numbers(workspace, all), each);
    let pairs = first.each().zip(second.each());
    let each = pairs.map(|(a, b)| surface.intersection_number_between(alone, a, b)).collect();
    assert_eq!(surface.intersection_numbers_of_pairs(workspace, all, second.all()), each);
    let each = first.each().map(|one| surface.intersection_number_between(alone, one, fixed.all()));
    assert_eq!(surface.intersection_numbers_against(workspace, all, fixed.all()), each.collect());
    let each = all.iter().map(|curve| surface.classify(alone, curve)).collect();
    assert_eq!(surface.classifications(workspace, first.0[0].as_curves()), each);

    let direction = random.pick(&[Direction::Directed, Direction::Undirected]);
    let keys = first.each().map(|one| match one.is_empty() {
        true => surface.canonical_arc_key(alone, one.arcs().steps(), ends, direction).unwrap(),
        false => surface.canonical_key(alone, one.steps(), direction).unwrap(),
    });
    let batch = surface.canonical_keys(workspace, all, direction).unwrap();
    assert_eq!(walks(batch.as_curves()), keys.collect::<Vec<_>>());
}

proptest! {
    #![proptest_config(config(300))]

    #[test]
    fn a_batch_answers_as_separate_calls_do(seed: u64, count in 0..12_usize, size in 1..60_usize) {
        compare(seed, count, size, &mut Workspace::new());
    }
}

#[test]
fn threads_change_no_answer() {
    for (seed, threads) in [2, 32, 3].into_iter().enumerate() {
        let (mut workspace, tasks) = with_threads(threads);
        compare(seed as u64, 500, 40, &mut workspace);
        assert!(tasks.load(Relaxed) > 0);
    }
}

/// On the torus, the key of `aᵏ` has k entries, and that curve crosses `bʲ` k·j times.
#[test]
fn long_curves_keep_their_places_among_short_ones() {
    let (workspace, tasks) = &mut with_threads(2);
    let torus = Surface::from_polygon(workspace, "abAB").unwrap();
    let powers = [vec![9; 2000], vec![600_000], vec![3000; 400], vec![1]].concat();
    let curves = CurveList::from_walks(powers.iter().map(|&power| vec![0; power])).unwrap();
    let keys = torus.canonical_keys(workspace, curves.as_curves(), Direction::Directed).unwrap();
    assert!(keys.as_curves().iter().map(<[u32]>::len).eq(powers));
    assert_eq!(tasks.load(Relaxed), 2 + 6, "one round to check, and three to answer");
    let (few, long) = (list(&[vec![0; 5], vec![2], vec![0]]), vec![2; 200_000]);
    let counts =
        torus.intersection_numbers_against(workspace, few.as_curves(), Curves::single(&long));
    assert_eq!(counts.unwrap(), [1_000_000, 0, 200_000]);
}

/// The cancel callback is polled at a steady rate, so it measures the work.
#[test]
fn a_long_fixed_curve_is_not_sorted_again_for_each_of_the_many() {
    let (map, random, workspace) =
        (Map::polygon("abABcdCD"), &mut Random(1), &mut Workspace::new());
    let (surface, long) = (map.surface(), map.random_loop(random, 0, 50_000));
    let many: Vec<_> = (0..2000).map(|_| map.random_loop(random, 0, 16)).collect();
    let polls = Arc::new(AtomicUsize::new(0));
    let counter = polls.clone();
    workspace.set_cancel(Some(Box::new(move || counter.fetch_add(1, Relaxed) == usize::MAX)));
    let (many, long) = (list(&many), Curves::single(&long));
    surface.intersection_number(workspace, long).unwrap();
    let once = polls.swap(0, Relaxed);
    let counts = surface.intersection_numbers_against(workspace, many.as_curves(), long).unwrap();
    assert!(polls.load(Relaxed) <= 10 * once);
    let total = surface.intersection_number_between(workspace, many.as_curves(), long);
    assert_eq!(Ok(counts.iter().sum()), total);
}

#[test]
fn what_one_answer_needs_does_not_add_up_against_the_memory_limit() {
    let workspace = &mut Workspace::new();
    let surface = Surface::standard(workspace, 2, 2).unwrap();
    let simple = list(&vec![vec![0, 2, 1, 3]; 5000]);
    workspace.set_memory_limit(Some(5000 * 24 + 50_000));
    let classes = surface.classifications(workspace, simple.as_curves()).unwrap();
    assert!(classes.iter().all(|class| class.separating));
    workspace.set_memory_limit(Some(5000 * 24 * 3 / 2 + 50_000));
    assert!(surface.canonical_keys(workspace, simple.as_curves(), Direction::Undirected).is_ok());
}

#[test]
fn with_threads_an_error_still_names_the_first_bad_curve() {
    let (workspace, tasks) = &mut with_threads(3);
    let torus = Surface::from_polygon(workspace, "abAB").unwrap();
    for bad in [&[0][..], &[333], &[334, 900], &[999]] {
        let mut curves = vec![vec![0; 200]; 1000];
        bad.iter().for_each(|&curve| curves[curve][7] = 4);
        let error = torus.self_intersection_numbers(workspace, list(&curves).as_curves());
        assert_eq!(error.unwrap_err().place().curve, Some(bad[0]));
    }
    assert_eq!(tasks.load(Relaxed), 4 * 3);
}

#[test]
fn an_error_names_its_curve() {
    let workspace = &mut Workspace::new();
    let torus = Surface::from_rotation(workspace, "abAB | holes: all").unwrap();
    let [good, bad] = [2, 9].map(|step| list(&[vec![0, 2], vec![0, 0], vec![0, step]]));
    let (good, bad) = (good.as_curves(), bad.as_curves());
    let bad_arcs = good.with_arcs(bad, Ends::Slide);
    for (error, set, is_arc) in [
        (torus.self_intersection_numbers(workspace, bad).err(), None, false),
        (torus.classifications(workspace, bad).err(), None, false),
        (torus.canonical_keys(workspace, bad_arcs, Direction::Directed).err(), None, true),
        (torus.intersection_numbers_of_pairs(workspace, good, bad).err(), Some(1), false),
        (torus.intersection_numbers_against(workspace, bad_arcs, good).err(), Some(0), true),
    ] {
        let place = error.unwrap().place();
        let index = if is_arc { place.arc } else { place.curve };
        assert_eq!((place.set, index, place.step), (set, Some(2), Some(1)));
    }
    let uneven = torus.intersection_numbers_of_pairs(workspace, good, Curves::single(&[0]));
    assert!(uneven.unwrap_err().message().ends_with("not 3 and 1"));
    let arcs = torus.classifications(workspace, good.with_arcs(good, Ends::Slide));
    assert_eq!(arcs.unwrap_err().kind(), ErrorKind::InvalidArgument);
}
