//! The linear-time reducer, against a direct one that rewrites half-edges anywhere in the walk.

use proptest::prelude::*;

use super::reduce::Reducer;
use crate::base::{budget::Budget, cyclic::rotate_to_least};
use crate::common::{Random, config, map::Map};
use crate::map::Slot;
use crate::model::{Hand, Kind, Triangulation, Turn};

/// Mends a sharpest bad turn, one or two triangles at a time, until none is left. A bracket or a
/// flip takes many such moves.
fn reduce_directly(map: Triangulation<'_>, mut walk: Vec<Slot>) -> Vec<Slot> {
    let is_bad =
        |step: Slot, turn: Turn| turn.0.abs() < 2 || turn.0.abs() == 2 && step.0.is_multiple_of(2);
    while let Some((at, turn)) = (turns(map, &walk).into_iter().enumerate())
        .filter(|&(at, turn)| is_bad(walk[at], turn))
        .min_by_key(|&(_, turn)| turn.0.abs())
    {
        walk.rotate_left(at);
        let hand = Hand::of(turn.0);
        let far_side = [map.to_apex(walk[0], hand), map.off_apex(walk[1], hand)];
        walk.splice(..2, far_side.into_iter().take(turn.0.unsigned_abs() as usize));
    }
    let turns = turns(map, &walk);
    match walk.first().map(|&first| Hand::red(first)) {
        Some(hand) if turns.iter().all(|&turn| turn == 3 * hand) => {
            walk.iter().map(|&step| map.after(map.to_apex(step, hand), 2 * -hand)).collect()
        }
        _ => walk,
    }
}

/// The turn after each step.
fn turns(map: Triangulation<'_>, walk: &[Slot]) -> Vec<Turn> {
    (0..walk.len()).map(|at| map.turn(walk[at], walk[(at + 1) % walk.len()])).collect()
}

fn least(mut walk: Vec<Slot>) -> Vec<Slot> {
    rotate_to_least(&mut walk);
    walk
}

/// A closed walk whose turns are mostly small, with long runs of ±3.
fn winding_walk(random: &mut Random, map: Triangulation<'_>, first: Slot) -> Vec<Slot> {
    let mut walk = vec![first];
    let length = random.pick(&[1, 3, 8, 40]);
    loop {
        let turn = Turn(random.pick(&[-3, -3, -2, -2, -1, 0, 1, 2, 2, 3, 3]));
        for _ in 0..if turn.0.abs() == 3 { 1 + random.below(6) } else { 1 } {
            walk.push(map.after(walk[walk.len() - 1], turn));
        }
        let closes = map.leaves_centre(map.twin(walk[walk.len() - 1])) == map.leaves_centre(first);
        if walk.len() > length && closes {
            return walk;
        }
    }
}

proptest! {
    #![proptest_config(config(1500))]

    #[test]
    fn runs_reduce_like_single_steps(seed: u64) {
        let random = &mut Random(seed);
        let surface = Map::random(random).surface();
        let model = &surface.model;
        for component in (0..surface.components().len()).filter(|&at| surface.components()[at].kind() == Kind::Hyperbolic) {
            let (map, slots) = (model.triangulation(component), Vec::from_iter(model.slots(component).map(Slot)));
            let first = random.pick(&slots);
            let walk = winding_walk(random, map, first);
            let (budget, mut runs, mut fast) = (Budget::default(), Vec::new(), Vec::new());
            // Half of the walks are reduced in two pieces, as by two threads.
            let (head, tail) = walk.split_at(walk.len().min(random.below(2 * walk.len())));
            let (mut reducer, mut later) = (Reducer::resume(map, &mut runs, 0), Vec::new());
            let mut second = Reducer::resume(map, &mut later, 0);
            reducer.extend(&budget, head).unwrap();
            second.extend(&budget, tail).unwrap();
            let len = second.len();
            reducer.join(&budget, &later[..len]).unwrap();
            reducer.close(&budget, &mut fast).unwrap();
            prop_assert_eq!(least(fast), least(reduce_directly(map, walk)));
        }
    }
}
