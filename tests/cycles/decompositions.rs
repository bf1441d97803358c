//! Essential cycles, pieces, pants and symplectic bases.

use std::collections::BTreeSet;

use multicurve::{Curves, CycleKind, Ends, MeshOptions, Surface, Workspace};
use proptest::prelude::*;

use crate::common::{Random, config, group::homotopic, list, map::Map, reversed, walks};
use crate::exhaustive::Oracle;
use crate::meshes::Mesh;
use crate::{length, random_map, random_weights};

/// Whether a closed walk is homotopic neither to a point nor to a power of a rim.
fn is_essential(map: &Map, walk: &[u32]) -> bool {
    let rims = map.holes.iter().map(|&hole| map.face(hole));
    let powers = |rim: Vec<u32>| {
        (1..=walk.len()).flat_map(move |k| [rim.repeat(k), reversed(&rim.repeat(k))])
    };
    !homotopic(map, walk, &[]) && !rims.flat_map(powers).any(|power| homotopic(map, walk, &power))
}

/// Every closed walk from a vertex that is shorter than `bound`, repeats no half-edge, and has no spur
/// but perhaps at its start. A shortest essential loop is one of those.
fn loops(
    map: &Map,
    oracle: &Oracle<'_>,
    weights: Option<&[u32]>,
    base: u32,
    bound: u64,
) -> Vec<Vec<u32>> {
    let mut paths: Vec<Vec<u32>> = map.fan(base).into_iter().map(|step| vec![step]).collect();
    let mut loops = Vec::new();
    while let Some(path) = paths.pop() {
        if length(weights, &path) < bound {
            let back = path[path.len() - 1] ^ 1;
            let steps =
                map.fan(back).into_iter().filter(|step| *step != back && !path.contains(step));
            paths.extend(steps.map(|step| [&path[..], &[step]].concat()));
            loops.extend((oracle.tail(back) == oracle.tail(base)).then_some(path));
        }
    }
    loops
}

/// A small map with many holes, often planar, so that a cycle round two of them is the shortest.
fn holed_map(random: &mut Random) -> Map {
    if random.below(2) == 0 {
        // Loops round holes, at one vertex that is then pulled apart.
        let count = 2 * (4 + random.below(2) as u32);
        let next = (0..count).map(|side| (side + 2 * (side % 2)) % count).collect();
        let mut map = Map { next, holes: (0..count).step_by(2).collect() };
        (0..random.below(6)).for_each(|_| crate::split_vertex(&mut map, random));
        (0..random.below(4)).for_each(|_| map.refine(random));
        return map;
    }
    let mut map = Map::polygon(random.pick(&["aA", "aAbB", "abBA", "aAbBcCdD", "abAB", "abcABC"]));
    (0..3 + random.below(5)).for_each(|_| map.refine(random));
    (0..random.below(4)).for_each(|_| crate::split_vertex(&mut map, random));
    map.holes =
        (0..random.pick(&[1, 3, 8, 20])).map(|_| random.below(map.next.len()) as u32).collect();
    map
}

/// Checks an essential cycle and loop against trying every walk. Says whether it repeats a vertex.
fn check_essential(seed: u64) -> bool {
    let (random, workspace) = (&mut Random(seed), &mut Workspace::new());
    let map = holed_map(random);
    let choices: &[u32] = random.pick(&[&[1][..], &[0, 1, 2, 2], &[2, 3, 5, 9]]);
    let weights: Vec<u32> = (0..map.next.len() / 2).map(|_| random.pick(choices)).collect();
    let (surface, oracle, weights) = (map.surface(), Oracle::new(&map), Some(&weights[..]));
    let (kind, base) = (CycleKind::NonPeripheral, random.below(map.next.len()) as u32);
    let cycle = surface.shortest_cycle(workspace, kind, weights).unwrap();
    let based =
        surface.shortest_loop(workspace, surface.origin(base).unwrap(), kind, weights).unwrap();
    let has_none = surface.components()[0].genus == 0 && surface.components()[0].holes <= 3;
    assert_eq!((cycle.is_none(), based.is_none()), (has_none, has_none));
    let (Some(cycle), Some(based)) = (cycle, based) else { return false };
    assert_eq!(oracle.tail(based[0]), oracle.tail(base));
    for (walk, bases) in
        [(&cycle, oracle.tails.iter().copied().collect()), (&based, BTreeSet::from([base]))]
    {
        assert!(oracle.is_closed_walk(walk) && is_essential(&map, walk));
        assert!(surface.classify(workspace, walk).unwrap().simple, "{walk:?}");
        for base in bases {
            for shorter in loops(&map, &oracle, weights, base, length(weights, walk)) {
                let class = surface.classify(workspace, &shorter).unwrap();
                assert!(class.contractible || class.peripheral, "{shorter:?} beats {walk:?}");
            }
        }
    }
    !oracle.is_cycle(&cycle)
}

#[test]
fn essential_cycles_and_loops_are_simple_and_the_shortest_of_all() {
    let dumbbells = (0..600).filter(|&seed| check_essential(seed)).count();
    assert!(dumbbells > 30, "{dumbbells}");
}

/// Each piece as its genus, holes, borders, curves and arcs, in order; and the number of discs.
type Summary = (Vec<(u32, Vec<u32>, u32, Vec<u32>, Vec<u32>)>, u64);

fn pieces_of(surface: &Surface, curves: Curves<'_>) -> Summary {
    let pieces = surface.pieces(&mut Workspace::new(), curves).unwrap();
    let all = pieces
        .iter()
        .map(|it| (it.genus, it.holes.into(), it.borders, it.curves.into(), it.arcs.into()));
    let mut all: Vec<_> = all.collect();
    all.sort();
    (all, pieces.discs())
}

/// The genus and the number of boundary components of every piece, in order.
fn shapes((pieces, discs): &Summary) -> Vec<(u32, u32)> {
    let listed =
        pieces.iter().map(|(genus, holes, borders, ..)| (*genus, holes.len() as u32 + borders));
    let mut shapes: Vec<_> = listed.chain((0..*discs).map(|_| (0, 1))).collect();
    shapes.sort_unstable();
    shapes
}

#[test]
fn the_pieces_of_known_curves() {
    let workspace = &mut Workspace::new();
    let mut of = |polygon: &str, words: &[&str]| {
        let surface = Surface::from_polygon(workspace, polygon).unwrap();
        pieces_of(&surface, surface.curves_from_words(workspace, words).unwrap().as_curves())
    };
    let closed = |genus, borders, curves: &[u32]| (genus, vec![], borders, curves.to_vec(), vec![]);
    assert_eq!(of("abBA", &["aA"]), (vec![closed(0, 0, &[])], 0));
    assert_eq!(of("abAB", &["a"]), (vec![closed(0, 2, &[0, 0])], 0));
    assert_eq!(of("abAB", &["a", "A"]), (vec![closed(0, 2, &[0, 1]); 2], 0));
    assert_eq!(of("abAB", &["aaab", "abbb"]), (vec![], 8));
    assert_eq!(of("abAB", &["aa"]), (vec![closed(0, 2, &[0, 0])], 1));
    assert_eq!(of("abABcdCD", &["a", "b"]), (vec![closed(1, 1, &[0, 1])], 0));
    assert_eq!(of("abABcdCD", &["a", "b", "c", "d"]), (vec![closed(0, 2, &[0, 1, 2, 3])], 0));
    let rim = vec![(0, vec![0], 1, vec![0], vec![]), closed(1, 1, &[0])];
    assert_eq!(of("abABc", &["c"]), (rim, 0));

    // An arc across an annulus leaves a disc, and one through a handle leaves an annulus.
    let arc = |steps| Curves::default().with_arcs(Curves::single(steps), Ends::Slide);
    let annulus = Surface::from_half_edges(workspace, &[0, 1], &[0, 1]).unwrap();
    assert_eq!(pieces_of(&annulus, arc(&[0, 1])), (vec![], 1));
    let torus = Surface::from_half_edges(workspace, &[2, 3, 1, 0], &[0]).unwrap();
    assert_eq!(pieces_of(&torus, arc(&[0, 0, 0])), (vec![(0, vec![], 2, vec![], vec![0, 0])], 0));
}

proptest! {
    #![proptest_config(config(300))]

    #[test]
    fn pieces_depend_only_on_the_classes_and_agree_with_filling(seed: u64) {
        let (random, workspace) = (&mut Random(seed), &mut Workspace::new());
        let map = random_map(random);
        let (mut curves, mut arcs) = (map.random_curves(random, 6), map.random_arcs(random, 4));
        curves.truncate(random.below(4));
        arcs.truncate(random.below(4));
        let (surface, ends) = (map.surface(), random.pick(&[Ends::Fixed, Ends::Slide]));
        let lists = [list(&curves), list(&arcs)];
        let given = lists[0].as_curves().with_arcs(lists[1].as_curves(), ends);
        let found = pieces_of(&surface, given);
        let is_small = |(genus, holes, borders, ..): &(u32, Vec<u32>, u32, _, _)| {
            *genus == 0 && holes.len() == 1 && *borders <= 1
        };
        prop_assert_eq!(found.0.iter().all(is_small), surface.fills(workspace, given)?);

        // Renumbering changes the spanning trees, and so the drawing.
        let (other, names) = map.renumbered(random);
        let rename = |walk: &[u32]| Vec::from_iter(walk.iter().map(|&step| names[step as usize]));
        let curves = list(&Vec::from_iter(curves.iter().map(|it| rename(&map.disguise(random, it)))));
        let arcs = list(&Vec::from_iter(arcs.iter().map(|it| rename(it))));
        let again = pieces_of(&other.surface(), curves.as_curves().with_arcs(arcs.as_curves(), ends));
        let sizes = |(pieces, discs): &Summary| {
            let mut all = Vec::from_iter(pieces.iter().map(|it| (it.0, it.1.clone(), it.2, it.3.len(), it.4.len())));
            all.sort();
            (all, *discs)
        };
        prop_assert_eq!(sizes(&found), sizes(&again));
    }

    /// Rows and columns of a grid share no edge, so cutting the mesh along them gives the same pieces.
    #[test]
    fn pieces_are_those_of_the_cut_mesh(seed: u64) {
        let (random, workspace) = (&mut Random(seed), &mut Workspace::new());
        let mut mesh = Mesh::torus(9, 9);
        let (rows, columns) = (random.below(4) as u32, random.below(4) as u32);
        // The missing faces touch no curve and no other. They keep two neighbouring curves apart.
        let is_inner = |face: &Vec<u32>| face.iter().all(|vertex| vertex % 3 != 0 && vertex / 9 % 3 != 0);
        let missing: Vec<_> = mesh.faces.iter().filter(|face| is_inner(face) && random.below(3) == 0).cloned().collect();
        mesh.faces.retain(|face| !missing.contains(face));
        let along = (0..rows).map(|row| Vec::from_iter((0..9).map(|x| 27 * row + x)));
        let across = (0..columns).map(|column| Vec::from_iter((0..9).map(|y| 9 * y + 3 * column)));
        let surface = mesh.surface();
        let curves = surface.curves_from_vertices(workspace, list(&Vec::from_iter(along.chain(across))).as_curves())?;
        let cut = surface.cut(workspace, curves.as_curves(), None)?;
        let opened = Surface::from_faces(workspace, cut.faces().steps(), cut.offsets(), MeshOptions::new())?;
        let mut expected = Vec::from_iter(opened.components().iter().map(|it| (it.genus, it.holes)));
        expected.sort_unstable();
        prop_assert_eq!(shapes(&pieces_of(&surface, curves.as_curves())), expected);
    }

    #[test]
    fn pants_are_disjoint_distinct_essential_and_as_many_as_can_be(seed: u64) {
        let (random, workspace) = (&mut Random(seed), &mut Workspace::new());
        let map = if random.below(3) == 0 { holed_map(random) } else { random_map(random) };
        let (surface, weights) = (map.surface(), random_weights(random, &map));
        let drawing = surface.pants_decomposition(workspace, weights.as_deref())?;
        let curves = walks(drawing.curves());
        let count = |genus: u32, holes: u32| (3 * genus + holes).saturating_sub(3).max(genus) as usize;
        prop_assert_eq!(curves.len(), surface.components().iter().map(|it| count(it.genus, it.holes)).sum::<usize>());
        prop_assert_eq!((drawing.crossings(), drawing.is_shortest()), (0, true));
        for (index, curve) in curves.iter().enumerate() {
            let class = surface.classify(workspace, curve)?;
            prop_assert!(!class.contractible && !class.peripheral);
            let is_parallel = |other: &Vec<u32>| homotopic(&map, curve, other) || homotopic(&map, curve, &reversed(other));
            prop_assert!(!curves[..index].iter().any(is_parallel));
        }
        let pieces = surface.pieces(workspace, drawing.curves())?;
        for piece in pieces.iter() {
            let whole = surface.components()[piece.component as usize];
            let holes = (2 * whole.genus + whole.holes).min(3);
            prop_assert_eq!((piece.genus, piece.holes.len() as u32 + piece.borders), (0, holes));
        }
    }

    #[test]
    fn a_symplectic_basis_crosses_only_in_pairs(seed: u64) {
        let (random, workspace) = (&mut Random(seed), &mut Workspace::new());
        let map = random_map(random);
        let (surface, weights) = (map.surface(), random_weights(random, &map));
        let drawing = surface.symplectic_basis(workspace, weights.as_deref())?;
        let (curves, genus) = (walks(drawing.curves()), surface.components().iter().map(|it| it.genus).sum::<u32>());
        prop_assert_eq!((curves.len(), drawing.crossings()), (2 * genus as usize, genus.into()));
        // Each pair must cross, so with that total nothing else does.
        for pair in curves.chunks(2) {
            prop_assert_eq!(surface.algebraic_intersection_number(workspace, Curves::single(&pair[0]), Curves::single(&pair[1]))?, 1);
        }
        let shortest = surface.shortest_cycle(workspace, CycleKind::NonSeparating, weights.as_deref())?;
        let lengths = curves.iter().map(|curve| length(weights.as_deref(), curve));
        prop_assert_eq!(lengths.min(), shortest.map(|cycle| length(weights.as_deref(), &cycle)));
    }
}

#[test]
fn faces_that_would_not_describe_the_cut_surface_are_refused() {
    let workspace = &mut Workspace::new();
    let torus = Surface::from_polygon(workspace, "abAB").unwrap();
    let error = torus.cut(workspace, Curves::single(&[0]), None).unwrap_err();
    assert!(error.message().contains("cannot describe"), "{error}");
    let square = torus.cut(workspace, Curves::single(&[0, 2]), None).unwrap();
    let disc = Surface::from_faces(
        workspace,
        square.faces().steps(),
        square.offsets(),
        MeshOptions::new(),
    );
    assert_eq!(disc.map(|disc| (disc.genus(), disc.holes().len())), Ok((Some(0), 1)));
}
