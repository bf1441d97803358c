//! The count of few steps. It may pass its work on to the sort, so elsewhere a fault can hide.

use super::few::linked_pairs_of_few;
use crate::common::{Random, list, map::Map, slow, without_spurs};
use crate::{Surface, Workspace};

/// Whether the count of few steps takes these curves. If it does, it must be right.
fn is_taken(map: &Map, curves: &[Vec<u32>]) -> bool {
    let walks = Vec::from_iter(curves.iter().map(|walk| without_spurs(walk)));
    let Some(linked) = linked_pairs_of_few(&map.surface().map, &list(&walks).0) else {
        return false;
    };
    assert_eq!(linked, slow::upper_sum(&slow::linked_pairs(map, &walks)), "{walks:?}");
    true
}

#[test]
fn short_random_words_need_no_sort() {
    let (map, random) = (Map::polygon("abABcdCD"), &mut Random(1));
    let mut word = || Vec::from_iter((0..6 + random.below(42)).map(|_| random.below(8) as u32));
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
        let by_sorting = surface.best_lanes(workspace, walks.as_curves()).unwrap().crossings();
        assert_eq!(linked_pairs_of_few(&surface.map, &walks.0), fits.then_some(by_sorting));
    }
}
