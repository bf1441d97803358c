//! The count of few steps, which may pass its work on to the sort, and the other ways to one result.

use super::{
    Chords, Counter,
    few::Few,
    rises::{NARROW, Rises},
};
use crate::base::{
    budget::Budget,
    lists::Lists,
    threads::{ParallelFor, Threads},
};
use crate::common::{Random, list, map::Map, reversed, slow, without_spurs};
use crate::order::{Layout, Slots};
use crate::tighten::Tightener;
use crate::{Surface, Workspace};

/// Whether the count of few steps takes these curves. If it does, it must be right.
fn is_taken(map: &Map, curves: &[Vec<u32>]) -> bool {
    let walks = Vec::from_iter(curves.iter().map(|walk| without_spurs(walk)));
    let (ribbon, lists, mut few) = (map.surface().map, list(&walks).0, Few::default());
    let [native, portable] = [Budget::default(), Budget::portable()].map(|budget| {
        let linked = few.linked_pairs(&budget, &ribbon, &lists)?;
        let mut lanes = vec![0; lists.items.len()];
        few.lay(&budget, |step| lists.items[step] % 2 == 0, &mut lanes);
        Some((linked, lanes))
    });
    assert_eq!(native, portable);
    let Some((linked, lanes)) = native else { return false };
    assert_eq!(linked, slow::upper_sum(&slow::linked_pairs(map, &walks)), "{walks:?}");
    let (budget, mut chords) = (&Budget::default(), Chords::default());
    assert!(chords.load(budget, &ribbon, &lists, &lanes, Slots::All).unwrap().is_none());
    assert_eq!(chords.count(budget), Ok(linked), "{walks:?}");
    true
}

#[test]
fn short_random_words_need_no_sort() {
    let (map, random) = (Map::polygon("abABcdCD"), &mut Random(1));
    let mut word = || Vec::from_iter((0..6 + random.below(59)).map(|_| random.below(8) as u32));
    let taken = (0..300).filter(|_| is_taken(&map, &[word(), word()])).count();
    assert!(taken > 280, "{taken} of 300");
}

#[test]
fn strands_that_part_at_the_last_turn_of_a_key_are_counted() {
    let (map, random) = (Map::polygon("abABcdCD"), &mut Random(2));
    // Words in two letters run side by side for about as many turns as a key holds.
    let mut word = || Vec::from_iter((0..1 + random.below(30)).map(|_| random.pick(&[0, 2])));
    let taken = (0..2000).filter(|_| is_taken(&map, &[word(), word()])).count();
    assert!((200..1800).contains(&taken), "{taken} of 2000");
}

#[test]
fn a_slot_and_a_turn_must_fit_in_a_key() {
    for (genus, fits) in [(1 << 13, true), (1 << 14, false)] {
        let (workspace, random) = (&mut Workspace::new(), &mut Random(3));
        let surface = Surface::standard(workspace, genus, 0).unwrap();
        let walks = list(&[(0..40).map(|_| 2 * random.below(2 * genus as usize) as u32).collect()]);
        let best = surface.best_lanes(workspace, walks.as_curves()).unwrap();
        let recounted =
            surface.drawing(workspace, best.curves(), best.lanes()).unwrap().crossings();
        let linked = Few::default().linked_pairs(&Budget::default(), &surface.map, &walks.0);
        assert_eq!(linked, fits.then_some(recounted));
    }
}

/// A budget whose hook runs the tasks last first, on this thread.
fn with_threads(count: usize) -> Budget<'static> {
    let hook: ParallelFor = Box::new(|tasks| tasks.iter_mut().rev().for_each(|task| task()));
    let mut budget = Budget::default();
    budget.threads = Some(Threads::new(count, hook));
    budget
}

/// Each set is long enough for three threads. The recount shares no code with the sorts or the sweep.
#[test]
fn threads_and_instructions_change_no_count_and_no_lane() {
    let random = &mut Random(4);
    let wide = String::from_iter(('a'..='z').chain('A'..='Z'));
    for (word, walks, letters) in
        [("abABcdCD", 1, 8), ("abABcdCD", 3000, 8), ("abABcdCD", 2, 0), (&wide[..], 5, 52)]
    {
        let map = Map::polygon(word);
        let mut letter = |at: usize| match letters {
            // Nearly periodic, so that a thread cannot find its keys from its own letters.
            0 => {
                [0, 2, 4][at % 3] + u32::from(at.is_multiple_of(1999)) * 2 * random.below(2) as u32
            }
            _ => random.below(letters) as u32,
        };
        let mut walk = || without_spurs(&Vec::from_iter((0..140_000 / walks).map(&mut letter)));
        let mut curves = Vec::from_iter((0..walks).map(|_| walk()));
        curves.push(curves[0][..40.min(curves[0].len())].to_vec());
        curves.push(curves[walks].repeat(2));
        let curves = Vec::from_iter(curves.iter().map(|walk| without_spurs(walk)));
        let (ribbon, walks, mut counter) = (map.surface().map, list(&curves).0, Counter::default());

        let (budget, mut lanes, mut chords) = (&Budget::default(), Vec::new(), Chords::default());
        let fewest = counter.arrange(budget, &ribbon, &walks, &mut lanes);
        assert!(chords.load(budget, &ribbon, &walks, &lanes, Slots::All).unwrap().is_none());
        assert_eq!(chords.count(budget), fewest);
        for budget in [Budget::default(), Budget::portable(), with_threads(2), with_threads(3)] {
            assert_eq!(counter.count(&budget, &ribbon, &walks), fewest, "{word}");
            let mut again = Vec::new();
            assert_eq!(counter.arrange(&budget, &ribbon, &walks, &mut again), fewest, "{word}");
            assert!(again == lanes, "{word}");
        }
    }
}

#[test]
fn threads_change_no_tight_walk() {
    let (surface, random) = (Map::polygon("abABcdCD").surface(), &mut Random(6));
    // The second half undoes most of the first, across the borders of the threads' parts.
    let mut walk = Vec::from_iter((0..120_000).map(|_| random.below(8) as u32));
    walk.extend(reversed(&walk[30_000..]));
    let [alone, shared] = [Budget::default(), with_threads(3)].map(|budget| {
        let mut tightener = Tightener::default();
        tightener.tighten(&budget, &surface.map, &surface.model, [&walk[..]]).unwrap().clone()
    });
    assert!(alone == shared && alone.items.len() > 10_000);

    let fewest = Counter::default().count(&Budget::default(), &surface.model, &alone);
    let [alone, shared] = [Budget::default(), with_threads(3)].map(|budget| {
        let mut tight = Lists::default();
        assert!(surface.tighten_in_polygon(&budget, [&walk[..]], &mut tight).unwrap());
        tight
    });
    assert!(alone == shared);
    assert_eq!(Counter::default().count(&Budget::default(), &surface.map, &alone), fewest);
}

#[test]
fn rises_are_the_pairs_whose_codes_rise() {
    let (random, layout) = (&mut Random(5), Layout { slot_bits: 6, position_bits: 9 });
    // The most that a run of bytes must hold is when low codes come first, and then one high code.
    let worst = Vec::from_iter((0..93).map(|at| u32::from(at % 31 >= 15)));
    for codes in [worst, Vec::from_iter((0..700).map(|_| random.below(NARROW) as u32))] {
        let rays = Vec::from_iter(codes.iter().map(|code| layout.pack(7 + code, 300)));
        let mut rises = Rises::default();
        rays.chunks(250).for_each(|rays| rises.take(rays, 7, layout));
        let rising =
            |at: usize| codes[..at].iter().filter(|&&code| code < codes[at]).count() as u64;
        assert_eq!(rises.total, (0..codes.len()).map(rising).sum());
    }
}
