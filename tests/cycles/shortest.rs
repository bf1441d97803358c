//! Shortest cycles, loops, bases and nooses.

use std::collections::{BTreeSet, VecDeque};

use multicurve::{CycleKind, ErrorKind, Punctures, Surface, Workspace};
use proptest::prelude::*;

use crate::common::{Random, config, freely_reduced, map::Map, walks, without_spurs};
use crate::exhaustive::{Oracle, Span};
use crate::{length, random_map, random_weights};

const KINDS: [CycleKind; 2] = [CycleKind::NonContractible, CycleKind::NonSeparating];

fn is_of_kind(oracle: &Oracle<'_>, kind: CycleKind, cycle: &[u32]) -> bool {
    match kind {
        CycleKind::NonContractible => !oracle.is_contractible(cycle),
        _ => !oracle.separates(cycle),
    }
}

fn check_cycles_and_loops(map: &Map, weights: Option<&[u32]>, leaving: u32) {
    let (workspace, surface, oracle) = (&mut Workspace::new(), map.surface(), Oracle::new(map));
    let (cycles, distances) = (oracle.cycles(), oracle.distances(weights, map.tail(leaving)));
    for kind in KINDS {
        let wanted: Vec<_> =
            cycles.iter().filter(|cycle| is_of_kind(&oracle, kind, cycle)).collect();
        let cycle = surface.shortest_cycle(workspace, kind, weights).unwrap();
        let least = wanted.iter().map(|cycle| length(weights, cycle)).min();
        assert_eq!(cycle.as_ref().map(|cycle| length(weights, cycle)), least, "{kind:?}");
        assert!(
            cycle.is_none_or(|cycle| oracle.is_cycle(&cycle) && is_of_kind(&oracle, kind, &cycle))
        );

        let base = surface.origin(leaving).unwrap();
        let walk = surface.shortest_loop(workspace, base, kind, weights).unwrap();
        let least = wanted.iter().filter_map(|cycle| {
            let tail = cycle.iter().filter_map(|&step| distances.get(&oracle.tail(step))).min()?;
            Some(2 * tail + length(weights, cycle))
        });
        assert_eq!(walk.as_ref().map(|walk| length(weights, walk)), least.min(), "{kind:?}");
        if let Some(walk) = walk {
            assert!(oracle.is_closed_walk(&walk) && surface.origin(walk[0]) == Some(base));
            let cycle = without_spurs(&walk);
            assert!(oracle.is_cycle(&cycle) && is_of_kind(&oracle, kind, &cycle));
        }
    }
}

/// The greedy choice among all cycles gives the least lengths, since independence is a matroid.
fn check_basis(map: &Map, weights: Option<&[u32]>) {
    let (surface, oracle) = (map.surface(), Oracle::new(map));
    let basis = surface.shortest_homology_basis(&mut Workspace::new(), weights).unwrap();
    let (basis, mut span) = (walks(basis.as_curves()), Span::of_faces(map));
    assert_eq!(basis.len(), surface.homology_rank());
    assert!(basis.iter().all(|cycle| oracle.is_cycle(cycle) && span.add(cycle)));

    let (mut greedy, mut span) = (oracle.cycles(), Span::of_faces(map));
    greedy.sort_by_key(|cycle| length(weights, cycle));
    greedy.retain(|cycle| span.add(cycle));
    let lengths = |cycles: &[Vec<u32>]| -> Vec<u64> {
        cycles.iter().map(|cycle| length(weights, cycle)).collect()
    };
    assert_eq!(lengths(&basis), lengths(&greedy));
}

/// The hops from the tail of a half-edge, as paths: along it, or along its face to another corner.
fn hops(map: &Map, side: u32) -> Vec<Vec<u32>> {
    let face = if map.is_hole(side) { vec![side] } else { map.face(side) };
    (1..=face.len()).map(|steps| face[..steps].to_vec()).collect()
}

/// Tries all chains of hops that repeat no vertex, fewest first.
fn slow_face_width(map: &Map, oracle: &Oracle<'_>) -> Option<usize> {
    let vertices: BTreeSet<u32> = oracle.tails.iter().copied().collect();
    let mut chains: VecDeque<_> = vertices.iter().map(|&start| (vec![start], vec![])).collect();
    let mut seen = BTreeSet::new();
    while let Some((visited, path)) = chains.pop_front() {
        for hop in map.fan(visited[visited.len() - 1]).into_iter().flat_map(|side| hops(map, side))
        {
            let end = oracle.tail(hop[hop.len() - 1] ^ 1);
            let path = freely_reduced(&[&path[..], &hop].concat());
            if end == visited[0] && !oracle.is_contractible(&path) {
                return Some(visited.len());
            }
            if end > visited[0] && !visited.contains(&end) && seen.insert(path.clone()) {
                chains.push_back(([&visited[..], &[end]].concat(), path));
            }
        }
    }
    None
}

proptest! {
    #![proptest_config(config(400))]

    #[test]
    fn cycles_and_loops_are_the_shortest_of_all(seed: u64) {
        let random = &mut Random(seed);
        let map = random_map(random);
        let (weights, leaving) = (random_weights(random, &map), random.below(map.next.len()));
        check_cycles_and_loops(&map, weights.as_deref(), leaving as u32);
    }

    /// Random weights seldom make a cycle that separates the shortest, so here one is made light.
    #[test]
    fn light_cycles_that_separate_are_told_from_discs(seed: u64) {
        let random = &mut Random(seed);
        let mut map = Map::polygon(random.pick(&["abABcdCD", "abABcdCDefEF", "abABcdCDefEFghGH"]));
        for _ in 0..2 {
            let (from, new) = (random.pick(&[2_u32, 3, 6, 7]), map.next.len() as u32);
            let to = random.pick(&map.face(from));
            if from != to {
                map.next.extend([map.next[to as usize], map.next[from as usize]]);
                (map.next[from as usize], map.next[to as usize]) = (new, new + 1);
            }
        }
        (0..random.below(6)).for_each(|_| crate::split_vertex(&mut map, random));
        map.holes = (0..random.below(3)).map(|_| random.below(map.next.len()) as u32).collect();
        let map = map.renumbered(random).0;
        let oracle = Oracle::new(&map);
        for cycle in oracle.cycles().iter().filter(|cycle| oracle.separates(cycle)).take(4) {
            let mut weights = vec![100; map.next.len() / 2];
            cycle.iter().for_each(|&step| weights[step as usize / 2] = random.below(3) as u32);
            check_cycles_and_loops(&map, Some(&weights), random.below(map.next.len()) as u32);
        }
    }

    #[test]
    fn the_basis_is_the_shortest_of_all(seed: u64) {
        let random = &mut Random(seed);
        let map = random_map(random);
        check_basis(&map, random_weights(random, &map).as_deref());
    }

    #[test]
    fn cycles_across_edges_are_the_shortest_of_all(seed: u64) {
        let random = &mut Random(seed);
        let punctures = random.pick(&[Punctures::None, Punctures::At(&[0]), Punctures::All]);
        let dual = Map::random(random).surface().dual(&mut Workspace::new(), punctures).unwrap();
        let map = Map { next: dual.next().to_vec(), holes: dual.holes().to_vec() };
        let weights = random_weights(random, &map);
        check_cycles_and_loops(&map, weights.as_deref(), 0);
        check_basis(&map, weights.as_deref());
    }

    #[test]
    fn the_widths_are_the_least_of_all(seed: u64) {
        let map = random_map(&mut Random(seed));
        let (workspace, surface, oracle) = (&mut Workspace::new(), map.surface(), Oracle::new(&map));
        let cycles = oracle.cycles().into_iter().filter(|cycle| !oracle.is_contractible(cycle));
        let edge_width = cycles.map(|cycle| cycle.len()).min();
        prop_assert_eq!(surface.edge_width(workspace)?, edge_width);
        let face_width = edge_width.and_then(|_| slow_face_width(&map, &oracle));
        prop_assert_eq!(surface.face_width(workspace)?, face_width);

        // Some choice of the corners at which the noose leaves its faces is not contractible.
        let Some(noose) = surface.shortest_noose(workspace)? else { return Ok(()) };
        let mut paths = vec![vec![]];
        for (&side, &after) in noose.iter().zip(noose.iter().cycle().skip(1)) {
            let mut hops = hops(&map, side);
            hops.retain(|hop| oracle.tail(hop[hop.len() - 1] ^ 1) == oracle.tail(after));
            paths = paths.iter().flat_map(|path| hops.iter().map(|hop| [&path[..], hop].concat())).collect();
        }
        prop_assert!(paths.iter().any(|path| !oracle.is_contractible(path)));
    }
}

/// One pass of the search tries 64 gates, so genus 100 takes four.
#[test]
fn every_loop_of_a_polygon_of_high_genus_can_be_the_shortest() {
    let sides: Vec<u32> =
        (0..100).flat_map(|handle| [0, 2, 1, 3].map(|side| 4 * handle + side)).collect();
    let (workspace, surface) = (&mut Workspace::new(), Map::from_face(&sides).surface());
    for lightest in 0..200 {
        let weights: Vec<u32> = (0..200).map(|edge| (edge + 200 - lightest) % 200).collect();
        for kind in KINDS {
            let cycle = surface.shortest_cycle(workspace, kind, Some(&weights)).unwrap().unwrap();
            let walk = surface.shortest_loop(workspace, 0, kind, Some(&weights)).unwrap().unwrap();
            assert_eq!([cycle.len(), walk.len()], [1, 1]);
            assert_eq!([cycle[0] / 2, walk[0] / 2], [lightest; 2]);
        }
    }
}

#[test]
fn a_basis_of_high_rank_is_the_shortest_of_all() {
    for seed in 0..4 {
        // Two vertices have few cycles, however many edges there are.
        let random = &mut Random(seed);
        let face = Map::from_face(&random.permutation(200));
        let next = face.half_edges().map(|half_edge| face.next[half_edge as usize ^ 1]).collect();
        let mut map = Map { next, holes: (0..seed).map(|_| random.below(200) as u32).collect() };
        crate::split_vertex(&mut map, random);
        assert!(map.surface().homology_rank() > 64);
        check_basis(&map, random_weights(random, &map).as_deref());
    }
}

#[test]
fn bad_arguments_are_named() {
    let (workspace, kind) = (&mut Workspace::new(), CycleKind::default());
    let torus = Surface::from_polygon(workspace, "abAB").unwrap();
    for error in [
        torus.shortest_cycle(workspace, kind, Some(&[1])).unwrap_err(),
        torus.shortest_loop(workspace, 0, kind, Some(&[1])).unwrap_err(),
        torus.shortest_homology_basis(workspace, Some(&[1])).unwrap_err(),
        torus.seams(workspace, &[], Some(&[1])).unwrap_err(),
    ] {
        assert_eq!(error.kind(), ErrorKind::InvalidArgument);
        assert_eq!(error.message(), "there are 1 weights for 2 edges");
    }
    for error in [
        torus.shortest_loop(workspace, 7, kind, None).unwrap_err(),
        torus.seams(workspace, &[0, 7], None).unwrap_err(),
    ] {
        assert_eq!((error.kind(), error.place().vertex), (ErrorKind::OutOfRange, Some(7)));
    }
}

#[test]
fn a_surface_with_no_edges_has_nothing() {
    let workspace = &mut Workspace::new();
    let empty = Surface::from_half_edges(workspace, &[], &[]).unwrap();
    assert_eq!((empty.edge_width(workspace), empty.face_width(workspace)), (Ok(None), Ok(None)));
    assert!(empty.shortest_homology_basis(workspace, None).unwrap().as_curves().is_empty());
    assert!(empty.seams(workspace, &[], None).unwrap().as_curves().is_empty());
}
