//! Seams open the faces into discs, and each branch is a shortest path of its class.

use std::collections::{BTreeMap, BTreeSet};

use multicurve::Workspace;
use proptest::prelude::*;

use crate::common::{Random, config, map::Map, reversed, walks};
use crate::exhaustive::Oracle;
use crate::{length, random_map, random_weights};

/// The classes of the sides of the faces, where each is related to its `neighbours`.
fn classes(map: &Map, neighbours: impl Fn(u32) -> Vec<u32>) -> Vec<BTreeSet<u32>> {
    let mut classes: Vec<BTreeSet<u32>> = Vec::new();
    for first in map.half_edges().filter(|&side| !map.is_hole(side)) {
        if classes.iter().all(|class| !class.contains(&first)) {
            let (mut class, mut stack) = (BTreeSet::new(), vec![first]);
            while let Some(side) = stack.pop() {
                stack.extend(if class.insert(side) { neighbours(side) } else { vec![] });
            }
            classes.push(class);
        }
    }
    classes
}

/// The Euler characteristic of each piece that the faces make when these edges are cut.
fn pieces(map: &Map, cut: &BTreeSet<u32>) -> Vec<i64> {
    let next = |side: u32| map.next[side as usize];
    let is_cut = |side: u32| cut.contains(&(side / 2)) || map.is_hole(side ^ 1);
    let faces = classes(map, |side| vec![next(side)]);
    let pieces =
        classes(
            map,
            |side| if is_cut(side) { vec![next(side)] } else { vec![next(side), side ^ 1] },
        );
    let characteristic = |piece: &BTreeSet<u32>| {
        // The outline has as many vertices as edges, so only what is inside counts.
        let whole = piece.iter().filter(|&&side| !is_cut(side));
        let inner = |side: &&u32| {
            map.tail(**side) == **side
                && !map.fan(**side).into_iter().any(|h| is_cut(h) || map.is_hole(h))
        };
        let faces = faces.iter().filter(|face| face.is_subset(piece)).count();
        (whole.clone().filter(inner).count() + faces) as i64 - whole.count() as i64 / 2
    };
    pieces.iter().map(characteristic).collect()
}

/// Dijkstra's search of the universal cover, which gives up with `None` after many points.
fn has_shorter_homotopic_path(
    map: &Map,
    oracle: &Oracle<'_>,
    weights: Option<&[u32]>,
    path: &[u32],
) -> Option<bool> {
    let (bound, goal) = (length(weights, path), oracle.tail(path[path.len() - 1] ^ 1));
    let to_goal = oracle.distances(weights, goal);
    let mut settled: BTreeMap<u32, Vec<Vec<u32>>> = BTreeMap::new();
    let mut queue = BTreeSet::from([(0, 0, vec![], oracle.tail(path[0]))]);
    for _ in 0..2 * map.next.len() {
        let Some((cost, _, walk, vertex)) = queue.pop_first() else { return Some(false) };
        let same = |other: &[u32]| oracle.is_contractible(&[&walk[..], &reversed(other)].concat());
        if cost + to_goal[&vertex] >= bound
            || settled.entry(vertex).or_default().iter().any(|other| same(other))
        {
            continue;
        }
        if vertex == goal && same(path) {
            return Some(true);
        }
        for step in map.fan(vertex) {
            let longer = [&walk[..], &[step]].concat();
            queue.insert((length(weights, &longer), longer.len(), longer, oracle.tail(step ^ 1)));
        }
        settled.entry(vertex).or_default().push(walk);
    }
    None
}

/// Checks everything that is promised. Returns how many branches were proved shortest, and how many
/// there are.
pub fn check_seams(map: &Map, weights: Option<&[u32]>, leaving: &[u32]) -> [usize; 2] {
    let (surface, oracle) = (map.surface(), Oracle::new(map));
    let through: Vec<u32> = leaving.iter().map(|&side| surface.origin(side).unwrap()).collect();
    let seams = walks(surface.seams(&mut Workspace::new(), &through, weights).unwrap().as_curves());
    let steps = seams.concat();
    let edges: BTreeSet<u32> = steps.iter().map(|step| step / 2).collect();
    assert_eq!(edges.len(), steps.len());
    assert!(steps.iter().all(|&step| !map.is_hole(step) && !map.is_hole(step ^ 1)));

    // A sphere with one vertex has only loops, and a cut along one leaves two discs.
    let is_sphere = |part: &&multicurve::Component| (part.genus, part.holes) == (0, 0);
    let spheres = surface.components().iter().filter(is_sphere);
    let shut = spheres.clone().filter(|sphere| sphere.vertices == 1).count();
    let mut found = pieces(map, &edges);
    found.sort_unstable();
    let discs = pieces(map, &BTreeSet::new()).len() - shut;
    assert_eq!(found, [vec![1; discs], vec![2; shut]].concat());

    let degree = |side: u32| map.fan(side).iter().filter(|&&h| edges.contains(&(h / 2))).count();
    let on_rim = |side: u32| map.fan(side).into_iter().any(|h| map.is_hole(h));
    let unreached = leaving.iter().filter(|&&side| degree(side) == 0 && !on_rim(side));
    assert!(unreached.into_iter().all(|&side| map.paths_from(side).len() == 1));

    let is_joint = |side: u32| {
        degree(side) != 2 || on_rim(side) || through.contains(&surface.origin(side).unwrap())
    };
    let mut proved = 0;
    for branch in &seams {
        assert!(
            branch
                .windows(2)
                .all(|pair| oracle.tail(pair[0] ^ 1) == oracle.tail(pair[1]) && !is_joint(pair[1]))
        );
        // A slit may be two branches of one edge.
        let ends = [branch[0], branch[branch.len() - 1] ^ 1];
        assert!(ends.into_iter().all(is_joint) || branch.len() == 1 && spheres.clone().count() > 0);
        let shorter = has_shorter_homotopic_path(map, &oracle, weights, branch);
        assert_ne!(shorter, Some(true), "{branch:?}");
        proved += usize::from(shorter.is_some());
    }
    [proved, seams.len()]
}

proptest! {
    #![proptest_config(config(200))]

    #[test]
    fn seams_leave_discs_and_are_taut(seed: u64) {
        let random = &mut Random(seed);
        let map = random_map(random);
        let through: Vec<u32> = (0..random.pick(&[0, 0, 1, 2, 5])).map(|_| random.below(map.next.len()) as u32).collect();
        check_seams(&map, random_weights(random, &map).as_deref(), &through);
    }
}

#[test]
fn seams_on_grids_are_proved_taut() {
    for seed in 0..12 {
        let random = &mut Random(seed);
        let torus = crate::meshes::Mesh::torus(5, 6).surface();
        let mut map = Map { next: torus.next().to_vec(), holes: vec![] };
        let mut sides = |count| (0..count).map(|_| random.below(120) as u32).collect::<Vec<_>>();
        map.holes = sides(seed % 3);
        let through = sides(seed % 4);
        let weights: Vec<u32> = (0..60).map(|_| 1 + random.below(9) as u32).collect();
        let [proved, branches] = check_seams(&map, Some(&weights), &through);
        assert!(proved == branches && branches >= 2);
    }
}
