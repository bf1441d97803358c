//! Any map and walks are refused, or have a count that every other route agrees with.

use multicurve::{Curves, Drawing, Surface, Workspace};

use crate::choices::Choices;
use crate::common::{
    Random, group::homotopic, list, map::Map, reversed, slow, walks, without_spurs,
};
use crate::verdict::{accepted, check_components, drawn, fitting, workspace};

/// The most steps that a curve may grow to. Small bounds keep most runs quick.
const BOUNDS: [usize; 8] = [16, 32, 64, 128, 256, 1 << 10, 1 << 12, 1 << 14];
/// The slow routines check so many steps, and the short drawing so many.
const FEW: usize = 48;
const SHORTENED: usize = 1 << 11;

pub fn run(bytes: &[u8]) {
    let (choices, workspace) = (&mut Choices(bytes), &mut workspace(1 << 23));
    let map = map(choices);
    let Some(surface) = accepted(Surface::from_half_edges(workspace, &map.next, &map.holes)) else {
        return;
    };
    check_components(&surface);
    let (mut given, longest) = (Vec::new(), choices.pick(&BOUNDS));
    for _ in 0..if map.next.is_empty() { 0 } else { 1 + choices.below(3) } {
        given.append(&mut curves(choices, &map, longest));
    }
    if choices.below(16) == 15 {
        given.push(choices.numbers());
    }
    let is_step = |step: &u32| map.half_edges().contains(step);
    let tails: Vec<_> = map.half_edges().map(|half_edge| map.tail(half_edge)).collect();
    let is_closed = |walk: &Vec<u32>| {
        let mut passes = walk.iter().zip(walk.iter().cycle().skip(1));
        passes.all(|(&from, &to)| tails[from as usize ^ 1] == tails[to as usize])
    };
    if given.iter().all(|walk| walk.iter().all(is_step) && is_closed(walk)) {
        check(workspace, choices, &map, &surface, list(&given).as_curves());
    } else {
        assert!(surface.intersection_number(workspace, list(&given).as_curves()).is_err());
        assert!(surface.minimal_position(workspace, list(&given).as_curves()).is_err());
    }
}

/// Mostly a permutation, and now and then any numbers.
fn map(choices: &mut Choices<'_>) -> Map {
    let edges = choices.below(32) as u32;
    if edges == 0 {
        return Map { next: choices.numbers(), holes: choices.numbers() };
    }
    let mut next: Vec<_> = (0..2 * edges).collect();
    (1..next.len()).for_each(|place| next.swap(place, choices.below(place + 1)));
    Map { holes: choices.list(4, |choices| choices.below(next.len()) as u32), next }
}

/// A few loops at one vertex, which then grow by substitutions and powers.
fn curves(choices: &mut Choices<'_>, map: &Map, longest: usize) -> Vec<Vec<u32>> {
    let start = choices.below(map.next.len()) as u32;
    let mut loops = vec![choices.closed_walk(map, start, 16)];
    loops.extend(choices.list(4, |choices| choices.closed_walk(map, start, 16)));
    for _ in 0..choices.below(32) {
        let (place, other) = (choices.below(loops.len()), choices.pick(&loops));
        let old = &loops[place][..];
        let new = match choices.below(8) {
            0 | 1 => [old, &other].concat(),
            2 => [old, &reversed(&other)].concat(),
            3 => [&other, old, &reversed(&other)].concat(),
            4 => [old, &map.face(choices.pick(&map.fan(start)))].concat(),
            5 => old.repeat(choices.below(256).min(longest / old.len().max(1))),
            6 => shuffled(choices, &loops, longest),
            _ => {
                loops.push(other);
                continue;
            }
        };
        if new.len() <= longest {
            loops[place] = new;
        }
    }
    loops.truncate(1 + choices.below(loops.len()));
    loops
}

/// A long product of the loops that does not repeat itself.
fn shuffled(choices: &mut Choices<'_>, loops: &[Vec<u32>], longest: usize) -> Vec<u32> {
    let (mut random, mut walk) = (Random(choices.byte().into()), Vec::new());
    for _ in 0..choices.below(64).pow(2).min(longest) {
        let factor = &loops[random.below(loops.len())];
        if walk.len() + factor.len() <= longest {
            walk.extend(factor);
        }
    }
    walk
}

fn check(
    workspace: &mut Workspace,
    choices: &mut Choices<'_>,
    map: &Map,
    surface: &Surface,
    curves: Curves<'_>,
) -> Option<()> {
    let fast = drawn(workspace, surface, curves)?;
    let (count, steps) = (fast.crossings(), curves.steps().len());
    assert_eq!(slow::upper_sum(&fitting(surface.intersection_matrix(workspace, curves))?), count);
    check_drawing(workspace, map, surface, curves, &fast)?;
    if steps <= FEW {
        let plain: Vec<_> = curves.iter().map(without_spurs).collect();
        let best = fitting(surface.best_lanes(workspace, list(&plain).as_curves()))?;
        assert_eq!(best.crossings(), slow::upper_sum(&slow::linked_pairs(map, &plain)));
        assert!(best.crossings() >= count);
    }
    if steps <= SHORTENED {
        let weights = (0..map.next.len() / 2).map(|_| choices.number()).collect::<Vec<_>>();
        let weights = (choices.below(2) == 1).then_some(&weights[..]);
        let short = fitting(match weights {
            None => surface.short_minimal_position(workspace, curves),
            Some(weights) => surface.weighted_short_minimal_position(workspace, curves, weights),
        })?;
        let shortest = fitting(surface.shortest_minimal_position(workspace, curves, weights))?;
        let weight = |&step: &u32| weights.map_or(1, |all| u64::from(all[step as usize / 2]));
        let length = |walk: &[u32]| walk.iter().map(weight).sum::<u64>();
        for drawing in [&short, &shortest] {
            let again = fitting(surface.drawing(workspace, drawing.curves(), drawing.lanes()))?;
            assert_eq!((drawing.crossings(), again.crossings()), (count, count));
            check_drawing(workspace, map, surface, curves, drawing)?;
        }
        // No loop of a class is shorter than its shortest closed walk.
        let loops = fitting(surface.shortest_homotopic_paths(workspace, curves, weights))?;
        for rivals in [curves, short.curves(), loops.as_curves()] {
            let mut pairs = shortest.curves().iter().zip(rivals.iter());
            assert!(pairs.all(|(least, rival)| length(least) <= length(rival)));
        }
    }
    Some(())
}

/// The drawing has the given curves, up to homotopy, and the crossings that it claims.
fn check_drawing(
    workspace: &mut Workspace,
    map: &Map,
    surface: &Surface,
    given: Curves<'_>,
    drawing: &Drawing,
) -> Option<()> {
    let is_small = given.steps().len().max(drawing.lanes().len()) <= FEW;
    assert_eq!(given.len(), drawing.curves().len());
    for (before, after) in given.iter().zip(drawing.curves().iter()) {
        assert!(fitting(surface.are_freely_homotopic(workspace, before, after))?);
        assert!(!is_small || homotopic(map, before, after));
    }
    if is_small {
        let found = slow::crossings(map, &walks(drawing.curves()), drawing.lanes());
        assert_eq!(found.len() as u64, drawing.crossings());
        assert_eq!(fitting(surface.crossings(workspace, drawing))?.count(), found.len());
    }
    Some(())
}
