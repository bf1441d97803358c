//! On maps whose cycles are long enough for branch and bound, and for threads.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use multicurve::{CycleKind, MeshOptions, Surface, Workspace};
use proptest::prelude::*;

use crate::common::{Random, config, list, map::Map, reversed, walks};
use crate::exhaustive::{Oracle, Span};
use crate::{length, meshes::Mesh, random_weights};

const KINDS: [CycleKind; 2] = [CycleKind::NonContractible, CycleKind::NonSeparating];

/// A torus of squares with some more handles, diagonals and holes.
fn random_grid(random: &mut Random, most: usize) -> Map {
    let [columns, rows] = [(); 2].map(|()| 3 + random.below(most) as u32);
    let mut map = Map { next: Mesh::torus(columns, rows).surface().next().to_vec(), holes: vec![] };
    let handles = random.pick(&[0, 0, 1, 3]);
    for added in 0..handles + random.below(20) {
        // An edge between two faces makes a handle, and one within a face divides it.
        let (from, new) = (random.below(map.next.len()), map.next.len() as u32);
        let to = if added < handles {
            random.below(map.next.len())
        } else {
            random.pick(&map.face(from as u32)) as usize
        };
        if from != to {
            map.next.extend([map.next[to], map.next[from]]);
            (map.next[from], map.next[to]) = (new, new + 1);
        }
    }
    map.holes =
        (0..random.pick(&[0, 0, 1, 2])).map(|_| random.below(map.next.len()) as u32).collect();
    map.renumbered(random).0
}

/// The fundamental loops of a tree of shortest paths from each vertex. They hold a shortest basis
/// (Horton, 1987).
fn fundamental_loops(map: &Map, oracle: &Oracle<'_>, weights: Option<&[u32]>) -> Vec<Vec<u32>> {
    let mut loops = Vec::new();
    for &root in &BTreeSet::from_iter(oracle.tails.iter().copied()) {
        let (mut paths, mut queue) = (BTreeMap::new(), BTreeSet::from([(0, root, vec![])]));
        while let Some((_, vertex, path)) = queue.pop_first() {
            paths.entry(vertex).or_insert_with(|| {
                for step in map.fan(vertex) {
                    let longer = [&path[..], &[step]].concat();
                    queue.insert((length(weights, &longer), oracle.tail(step ^ 1), longer));
                }
                path
            });
        }
        let way = |step: u32| &paths[&oracle.tail(step)][..];
        let closed = |step: u32| [way(step), &[step], &reversed(way(step ^ 1))].concat();
        loops.extend(map.half_edges().step_by(2).map(closed));
    }
    loops
}

proptest! {
    #![proptest_config(config(150))]

    /// A search for a loop at one vertex prunes nothing.
    #[test]
    fn the_cycle_is_the_shortest_of_the_loops_at_all_vertices(seed: u64) {
        let random = &mut Random(seed);
        let map = random_grid(random, 10);
        let (workspace, surface, oracle) = (&mut Workspace::new(), map.surface(), Oracle::new(&map));
        let mut weights = random_weights(random, &map);
        if let (Some(weights), 0) = (&mut weights, random.below(2)) {
            weights.iter_mut().for_each(|weight| *weight = *weight % 100 + 100);
        }
        let weights = weights.as_deref();
        for kind in KINDS {
            let cycle = surface.shortest_cycle(workspace, kind, weights)?.unwrap();
            let loops = (0..surface.components()[0].vertices)
                .map(|base| surface.shortest_loop(workspace, base, kind, weights).unwrap().unwrap());
            prop_assert_eq!(loops.map(|walk| length(weights, &walk)).min(), Some(length(weights, &cycle)));
            prop_assert!(oracle.is_cycle(&cycle) && !surface.is_contractible(workspace, &cycle)?);
            prop_assert!(kind == CycleKind::NonContractible || !oracle.separates(&cycle));
        }
    }
}

proptest! {
    #![proptest_config(config(15))]

    #[test]
    fn the_basis_is_the_shortest_of_all_fundamental_loops(seed: u64) {
        let random = &mut Random(seed);
        let map = random_grid(random, 6);
        let (oracle, weights) = (Oracle::new(&map), random_weights(random, &map));
        let weights = weights.as_deref();
        let basis = map.surface().shortest_homology_basis(&mut Workspace::new(), weights)?;
        let (basis, mut span) = (walks(basis.as_curves()), Span::of_faces(&map));
        prop_assert!(basis.iter().all(|cycle| oracle.is_cycle(cycle) && span.add(cycle)));

        let (mut greedy, mut span) = (fundamental_loops(&map, &oracle, weights), Span::of_faces(&map));
        greedy.sort_by_key(|walk| length(weights, walk));
        greedy.retain(|walk| span.add(walk));
        let lengths = |walks: &[Vec<u32>]| Vec::from_iter(walks.iter().map(|it| length(weights, it)));
        prop_assert_eq!(lengths(&basis), lengths(&greedy));
    }
}

#[test]
fn threads_change_no_result() {
    let (tasks, random) = (Arc::new(AtomicUsize::new(0)), &mut Random(1));
    let with_threads = |threads| {
        let (mut workspace, tasks) = (Workspace::new(), tasks.clone());
        let hook = move |all: &mut [multicurve::Task<'_>]| {
            tasks.fetch_add(all.len(), Relaxed);
            std::thread::scope(|scope| all.iter_mut().for_each(|task| drop(scope.spawn(task))));
        };
        workspace.set_parallel_for(threads, Some(Box::new(hook)));
        workspace
    };
    // Light edges are rare, so that the shortest cycles are few, and tied.
    let mut mesh = Mesh::torus(190, 180).shuffled(random);
    let weights = Vec::from_iter((0..2 * 190 * 180).map(|_| 3 - u32::from(random.below(300) == 0)));
    for has_hole in [false, true] {
        mesh.faces.truncate(mesh.faces.len() - usize::from(has_hole));
        let faces = list(&mesh.faces);
        let answers = [1, 3].map(|threads| {
            let workspace = &mut with_threads(threads);
            let used = || tasks.swap(0, Relaxed) > 0;
            let (corners, options) = (faces.as_curves().steps(), MeshOptions::new());
            let surface =
                Surface::from_faces(workspace, corners, faces.offsets(), options).unwrap();
            assert_eq!(used(), threads > 1);
            let cycle = surface.shortest_cycle(workspace, CycleKind::default(), Some(&weights));
            assert_eq!(used(), threads > 1);
            let basis = surface.shortest_homology_basis(workspace, Some(&weights)).unwrap();
            assert_eq!(used(), threads > 1);
            (cycle.unwrap(), basis, surface.homology_basis(workspace).unwrap())
        });
        assert!(answers[0] == answers[1]);
    }
}
