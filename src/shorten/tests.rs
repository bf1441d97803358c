//! The ways to save time and memory that small maps never need otherwise.

use alloc::vec::Vec;

use super::{Coarse, Context, Metric, Shortener, Subsurface, exact};
use crate::base::lists::Lists;
use crate::common::{Random, group::homotopic, list, map::Map, reversed, walks};
use crate::map::twin;
use crate::{Direction, Ends, Surface, Workspace};

/// A random map that is long and thin, so that short curves stay in a small part of it.
fn sparse_map(random: &mut Random) -> Map {
    let mut order: Vec<u32> = (0..400).collect();
    order.sort_by_cached_key(|&half_edge| half_edge as usize + random.below(30));
    let (mut next, mut rest) = (alloc::vec![0; order.len()], &order[..]);
    while let Some(fan) =
        rest.split_off(..rest.len().min(random.pick(&[2, 2, 2, 3, 4]))).filter(|it| !it.is_empty())
    {
        (0..fan.len()).for_each(|at| next[twin(fan[at]) as usize] = fan[(at + 1) % fan.len()]);
    }
    let mut map = Map { next, holes: Vec::new() };
    (0..random.pick(&[0, 20, 60])).for_each(|_| map.refine(random));
    let small_faces = map.half_edges().filter(|&side| map.face(side).len() < 6);
    map.holes = small_faces.take(random.pick(&[0, 0, 3, 9])).collect();
    map
}

/// Shortens random curves, arcs and paths, and compares their lengths with those of a search of the
/// whole surface. Says whether a subsurface was searched for the curves and arcs, and for the paths.
fn shorten_locally(seed: u64) -> [bool; 2] {
    let (random, workspace) = (&mut Random(seed), &mut Workspace::new());
    let map = sparse_map(random);
    let choices = random.pick(&[&[1][..], &[0, 1, 2], &[3, 4, 5, 7], &[1, 1, 1, 50]]);
    let weights: Vec<u32> = (0..map.next.len() / 2).map(|_| random.pick(choices)).collect();
    let (surface, ends) = (map.surface(), random.pick(&[Ends::Fixed, Ends::Slide]));
    let basis = walks(surface.shortest_homology_basis(workspace, None).unwrap().as_curves());
    let curves = [0, 1].map(|_| basis[random.below(basis.len().min(8))].clone());
    let curves = list(&curves.map(|curve| map.disguise(random, &curve))[..1 + random.below(2)]);
    let mut arcs = map.random_arcs(random, 4);
    arcs.retain(|arc| arc.len() < 12);
    let arcs = list(&arcs);
    let given = curves.as_curves().with_arcs(arcs.as_curves(), ends);
    let drawing = surface.shortest_minimal_position(workspace, given, Some(&weights)).unwrap();
    let paths =
        surface.shortest_homotopic_paths(workspace, curves.as_curves(), Some(&weights)).unwrap();
    assert_eq!(drawing.crossings(), surface.intersection_number(workspace, given).unwrap());
    assert!(drawing.curves().iter().zip(given.iter()).all(|(a, b)| homotopic(&map, a, b)));

    let metric = Metric::new(&surface.map, Some(&weights), weights.len());
    let compare = workspace.run(|budget, scratch| {
        let context = Context { budget, map: &surface.map, model: &surface.model, metric };
        let fast = surface.tight_walks(budget, scratch, given)?;
        let tight = scratch.tightener.tighten(budget, context.map, context.model, given.iter())?;
        let Shortener { roots, classes, .. } = Shortener::new(context, given, tight, &fast)?;
        let mut whole =
            exact::shortest_walks(context, &mut scratch.counter, &roots, given, None).ok().unwrap();
        classes.spread(budget, &core::mem::take(&mut whole.closed), &mut whole.closed)?;
        let found = super::Walks { closed: drawing.walks.clone(), arcs: drawing.arcs.clone() };
        assert_eq!(found.length(metric), whole.length(metric));
        let whole = exact::shortest_paths(context, curves.as_curves())?;
        assert_eq!(metric.length(paths.as_curves().steps()), metric.length(&whole.items));
        let open = crate::Curves::default().with_arcs(given.arcs(), ends);
        Ok([
            Subsurface::around(context, &roots, open)?.is_some(),
            Subsurface::around(context, &Lists::default(), curves.as_curves())?.is_some(),
        ])
    });
    compare.unwrap()
}

#[test]
fn a_subsurface_holds_the_shortest_walks() {
    let used: Vec<[bool; 2]> = (0..120).map(shorten_locally).collect();
    let counts = [0, 1].map(|kind| used.iter().filter(|used| used[kind]).count());
    assert!(counts.iter().all(|&count| count > 30), "{counts:?}");
}

/// Draws random curves and arcs on a coarse map within a random one, and checks their expansions.
/// Returns how many half-edges each map has.
fn draw_coarsely(seed: u64) -> [usize; 2] {
    let (random, workspace) = (&mut Random(seed), &mut Workspace::new());
    let map = Map::random(random);
    let choices = random.pick(&[&[1][..], &[0, 1, 2], &[3, 4, 5, 7], &[1, u32::MAX]]);
    let weights: Vec<u32> = (0..map.next.len() / 2).map(|_| random.pick(choices)).collect();
    let [curves, arcs] =
        [map.random_curves(random, 20), map.random_arcs(random, 20)].map(|it| list(&it));
    let (surface, ends) = (map.surface(), random.pick(&[Ends::Fixed, Ends::Slide]));
    let given = curves.as_curves().with_arcs(arcs.as_curves(), ends);

    let (budget, size) = (&Default::default(), random.pick(&[1, 2, 3, 100]));
    let (coarse, small) = Coarse::new(budget, &surface.map, &weights, size).unwrap();
    let small = Surface::prepare(budget, small).unwrap();
    let [curves, arcs] = coarse.contract(budget, given).unwrap();
    let walks = curves.as_curves().with_arcs(arcs.as_curves(), ends);
    let drawing = small.weighted_short_minimal_position(workspace, walks, &coarse.weights).unwrap();
    let [curves, arcs] = coarse.expand(budget, drawing.all()).unwrap();
    let drawn = curves.as_curves().with_arcs(arcs.as_curves(), ends);

    let fewest = surface.intersection_number(workspace, given).unwrap();
    assert_eq!(surface.best_lanes(workspace, drawn).unwrap().crossings(), fewest);
    assert_eq!(drawing.crossings(), fewest);
    assert!(drawn.iter().zip(given.iter()).all(|(drawn, given)| homotopic(&map, drawn, given)));
    let mut key =
        |arc| surface.canonical_arc_key(workspace, arc, ends, Direction::Directed).unwrap();
    assert!(arcs.iter().zip(given.arcs().iter()).all(|(drawn, given)| key(drawn) == key(given)));
    assert_eq!((curves.len(), arcs.len()), (given.len(), given.arcs().len()));
    [map.next.len(), small.next().len()]
}

#[test]
fn walks_from_a_coarse_map_are_homotopic_and_tight() {
    let sizes: Vec<[usize; 2]> = (0..400).map(draw_coarsely).collect();
    assert!(sizes.iter().filter(|[large, small]| small < large).count() > 200);
}

/// In unit tests every sweep is in blocks, so this holds those against trying every short walk.
#[test]
fn sweeps_in_blocks_find_the_shortest_paths() {
    for random in (0..200).map(Random).collect::<Vec<_>>().iter_mut() {
        let (map, workspace) = (Map::random(random), &mut Workspace::new());
        let start = random.below(map.next.len()) as u32;
        let (path, surface) = (map.random_loop(random, start, 12), map.surface());
        let found = surface.shortest_homotopic_paths(workspace, crate::Curves::single(&path), None);
        let found = found.unwrap().as_curves().steps().to_vec();
        let ends_alike = |other: &[u32]| homotopic(&map, &[other, &reversed(&path)].concat(), &[]);
        assert!(found.len() <= path.len() && ends_alike(&found));
        let mut shorter = alloc::vec![Vec::new()];
        for _ in 0..found.len().min(3) {
            let head = |walk: &[u32]| walk.last().map_or(start, |&last| twin(last));
            let is_back = |walk: &&Vec<u32>| map.tail(head(walk)) == map.tail(start);
            assert!(!shorter.iter().filter(is_back).any(|walk| ends_alike(walk)));
            let longer = |walk: &Vec<u32>| -> Vec<_> {
                map.fan(head(walk)).into_iter().map(|step| [walk, &[step][..]].concat()).collect()
            };
            shorter = shorter.iter().flat_map(longer).collect();
        }
    }
}
