//! Models with shortcuts on every rim that can have them, against those with none.

use proptest::prelude::*;

use crate::base::budget::Budget;
use crate::common::{Random, arcs::reversed_arc, config, list, map::Map, reversed};
use crate::model::Model;
use crate::{Curves, Direction, Ends, Surface, Workspace};

/// A map with a hole or more, some of them pins, in both models.
fn two_models(random: &mut Random) -> (Map, [Surface; 2]) {
    let mut map = Map::random(random);
    map.holes.push(random.below(map.next.len()) as u32);
    let pins = Vec::from_iter(map.holes.iter().copied().filter(|_| random.below(4) == 0));
    let surfaces = [2, u32::MAX].map(|longest| {
        let workspace = &mut Workspace::new();
        let mut surface =
            Surface::from_half_edges_with_pins(workspace, &map.next, &map.holes, &pins).unwrap();
        surface.model = Model::with_shortcuts(&Budget::default(), &surface.map, longest).unwrap();
        surface
    });
    (map, surfaces)
}

/// For each key, the first that equals it.
fn classes(keys: impl Iterator<Item = Vec<u32>>) -> Vec<Option<usize>> {
    let keys = Vec::from_iter(keys);
    keys.iter().map(|key| keys.iter().position(|other| other == key)).collect()
}

proptest! {
    #![proptest_config(config(300))]

    #[test]
    fn shortcuts_change_no_answer(seed: u64) {
        let (random, workspace) = (&mut Random(seed), &mut Workspace::new());
        let (map, surfaces) = two_models(random);
        let (size, ends) = (random.pick(&[2, 6, 20]), random.pick(&[Ends::Fixed, Ends::Slide]));
        let mut curves = map.random_curves(random, size);
        let mut arcs = [map.random_arcs(random, size), map.random_arcs(random, 3)].concat();
        curves.extend([map.disguise(random, &curves[0]), reversed(&curves[0])]);
        let slid = map.slid(random, &arcs[0]);
        arcs.extend([map.disguise_arc(random, &slid), reversed_arc(&slid)]);
        let lists = [&curves[..1], &curves[1..], &arcs[..2], &arcs[2..], &curves, &arcs].map(list);
        let with = |curves: usize, arcs: usize| -> Curves<'_> {
            lists[curves].as_curves().with_arcs(lists[arcs].as_curves(), ends)
        };

        let [short, long] = surfaces.each_ref().map(|surface| {
            let w = &mut *workspace;
            let numbers = (
                surface.intersection_matrix(w, with(4, 5)).unwrap(),
                surface.intersection_number(w, with(4, 5)).unwrap(),
                surface.algebraic_intersection_number(w, with(0, 2), with(1, 3)).unwrap(),
                [with(0, 2), with(1, 3), lists[4].as_curves()].map(|set| surface.fills(w, set).unwrap()),
            );
            let keys = [Direction::Directed, Direction::Undirected].map(|way| [
                classes(curves.iter().map(|it| surface.canonical_key(w, it, way).unwrap())),
                classes(curves.iter().map(|it| surface.canonical_path_key(w, it, way).unwrap())),
                classes(arcs.iter().map(|it| surface.canonical_arc_key(w, it, ends, way).unwrap())),
            ]);
            let each = Vec::from_iter(curves.iter().map(|curve| {
                (surface.classify(w, curve).unwrap(), surface.primitive_root(w, curve).unwrap())
            }));
            (numbers, keys, each)
        });
        prop_assert_eq!(short, long);

        // A key has an entry for each tight step.
        for curve in &curves {
            let key = surfaces[0].canonical_key(workspace, curve, Direction::Directed).unwrap();
            prop_assert!(key.len() <= 4 * curve.len());
        }
    }
}

#[test]
fn a_step_round_the_hole_stays_short_at_any_genus() {
    let workspace = &mut Workspace::new();
    let [small, large] = [4, 2000].map(|genus| {
        let surface = Surface::standard(workspace, genus, 1).unwrap();
        let curves = surface.curves_from_words(workspace, &["c1^9", "b1 c1 b1 C1"]).unwrap();
        let key = |curve| surface.canonical_key(workspace, curve, Direction::Directed).unwrap();
        let lengths = Vec::from_iter(curves.as_curves().iter().map(key).map(|key| key.len()));
        assert_eq!(lengths, [9, 4]);
        surface.intersection_matrix(workspace, curves.as_curves()).unwrap()
    });
    assert_eq!((&small, small[0]), (&large, 8));
}
