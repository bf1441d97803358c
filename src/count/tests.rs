//! The count of few steps. It may pass its work on to the sort, so elsewhere a fault can hide.

use super::{Chords, few::Few};
use crate::base::budget::Budget;
use crate::common::{Random, list, map::Map, slow, without_spurs};
use crate::order::Slots;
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
