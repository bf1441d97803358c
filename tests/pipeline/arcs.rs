//! Arcs, against known answers, every order of lanes, and group theory.

use std::{collections::BTreeMap, path::Path};

use multicurve::{Curves, Direction, Ends, ErrorKind, Surface, Workspace};
use proptest::prelude::*;
use serde_json::{Value, from_value};

use crate::common::{
    Random, arcs::*, config, freely_reduced, group::homotopic, list, map::Map, reversed, slow,
    walks, without_spurs,
};

/// Curves and arcs on a map, some of whose holes may be pins.
struct Tangle {
    map: Map,
    pins: Vec<u32>,
    curves: Vec<Vec<u32>>,
    arcs: Vec<Vec<u32>>,
    ends: Ends,
}

impl Tangle {
    fn random(random: &mut Random, size: usize) -> Self {
        let mut map = Map::random(random);
        map.holes.push(random.below(map.next.len()) as u32);
        let pins = map.holes.iter().copied().filter(|_| random.below(4) == 0).collect();
        let mut curves = map.random_curves(random, size);
        curves.truncate(random.below(3));
        let (arcs, ends) =
            (map.random_arcs(random, size), random.pick(&[Ends::Slide, Ends::Fixed]));
        Self { map, pins, curves, arcs, ends }
    }

    fn surface(&self) -> Surface {
        let Map { next, holes } = &self.map;
        Surface::from_half_edges_with_pins(&mut Workspace::new(), next, holes, &self.pins).unwrap()
    }

    fn slides(&self, corner: u32) -> bool {
        self.ends == Ends::Slide
            || self.map.face(corner).iter().any(|side| self.pins.contains(side))
    }

    fn ask<T>(&self, query: impl FnOnce(&Surface, &mut Workspace, Curves<'_>) -> T) -> T {
        let (curves, arcs) = (list(&self.curves), list(&self.arcs));
        let all = curves.as_curves().with_arcs(arcs.as_curves(), self.ends);
        query(&self.surface(), &mut Workspace::new(), all)
    }

    /// Checks that the minimal drawing keeps every class, and has the crossings of the matrix, with
    /// the signs of the signed count. Returns the matrix.
    fn check(&self) -> Vec<u64> {
        let matrix = self.ask(Surface::intersection_matrix).unwrap();
        let drawing = self.ask(Surface::minimal_position).unwrap();
        assert_eq!(self.ask(Surface::intersection_number), Ok(slow::upper_sum(&matrix)));
        assert_eq!(drawing.crossings(), slow::upper_sum(&matrix));
        let (curves, arcs) = (walks(drawing.curves()), walks(drawing.arcs()));
        assert_eq!((curves.len(), arcs.len()), (self.curves.len(), self.arcs.len()));
        assert!(curves.iter().zip(&self.curves).all(|(a, b)| homotopic(&self.map, a, b)));
        for (drawn, given) in arcs.iter().zip(&self.arcs) {
            let same = |a: &[u32], b: &[u32]| homotopic_arcs(&self.map, a, b, |at| self.slides(at));
            assert!(
                same(drawn, given) && drawn.is_empty() == same(given, &[]),
                "{drawn:?} {given:?}"
            );
        }

        let found =
            crossings(&self.map, &curves, &arcs, &[drawing.lanes(), drawing.arc_lanes()].concat());
        let (side, cut) = (curves.len() + arcs.len(), [curves.len() / 2, arcs.len().div_ceil(2)]);
        let is_first =
            |curve: usize| curve < cut[0] || (curves.len()..curves.len() + cut[1]).contains(&curve);
        let (mut recounted, mut between, mut signed) = (vec![0; side * side], 0, 0);
        for &([(a, _), (b, _)], sign) in &found {
            recounted[a * side + b] += 1;
            recounted[b * side + a] += u64::from(a != b);
            between += u64::from(is_first(a) != is_first(b));
            signed += i64::from(sign) * (i64::from(is_first(a)) - i64::from(is_first(b)));
        }
        assert_eq!(recounted, matrix);
        let lists = [
            &self.curves[..cut[0]],
            &self.arcs[..cut[1]],
            &self.curves[cut[0]..],
            &self.arcs[cut[1]..],
        ]
        .map(list);
        let [first, second] =
            [0, 2].map(|at| lists[at].as_curves().with_arcs(lists[at + 1].as_curves(), self.ends));
        let (surface, workspace) = (self.surface(), &mut Workspace::new());
        assert_eq!(surface.intersection_number_between(workspace, first, second), Ok(between));
        assert_eq!(surface.algebraic_intersection_number(workspace, first, second), Ok(signed));
        matrix
    }

    /// For each edge and each corner, the entries that are on it.
    fn places(&self) -> Vec<Vec<usize>> {
        let steps = [self.curves.concat(), as_paths(&self.map, &self.arcs).1.concat()].concat();
        let mut places = BTreeMap::<u32, Vec<usize>>::new();
        (0..steps.len()).for_each(|entry| places.entry(steps[entry] / 2).or_default().push(entry));
        places.into_values().collect()
    }

    fn without_spurs(mut self) -> Self {
        self.curves = self.curves.iter().map(|curve| without_spurs(curve)).collect();
        for arc in &mut self.arcs {
            *arc = [&arc[..1], &freely_reduced(inner(arc)), &arc[arc.len() - 1..]].concat();
        }
        self.arcs.retain(|arc| arc[..] != [arc[0]; 2]);
        self
    }
}

fn check_file(folder: &Path) {
    let text = std::fs::read_to_string(folder.join("arcs.jsonl")).unwrap();
    assert!(!text.is_empty());
    for (line, case) in (1..).zip(text.lines()) {
        let case: Value = serde_json::from_str(case).unwrap();
        let [next, holes] =
            ["next", "holes"].map(|key| from_value(case["surface"][key].clone()).unwrap());
        let [curves, arcs] = ["curves", "arcs"].map(|key| from_value(case[key].clone()).unwrap());
        let ends = if case["ends"] == "fixed" { Ends::Fixed } else { Ends::Slide };
        let matrix = Tangle { map: Map { next, holes }, pins: vec![], curves, arcs, ends }.check();
        let expected: Vec<Vec<u64>> = from_value(case["expect"]["matrix"].clone()).unwrap();
        assert_eq!(matrix, expected.concat(), "line {line}");
        assert_eq!(slow::upper_sum(&matrix), case["expect"]["crossings"], "line {line}");
    }
}

#[test]
fn sample() {
    check_file(&Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/cases"));
}

#[test]
#[ignore = "needs the full set of cases, in the folder that MULTICURVE_CASES names"]
fn all() {
    check_file(Path::new(&std::env::var("MULTICURVE_CASES").unwrap()));
}

#[test]
fn the_count_is_the_least_over_all_orders_of_lanes() {
    let (random, mut tried, mut crossing) = (&mut Random(13), 0, 0);
    while tried < 300 {
        let mut tangle =
            Tangle { pins: vec![], ends: Ends::Fixed, ..Tangle::random(random, 4) }.without_spurs();
        tangle.map = tangle.map.with_all_faces_holes();
        let places = tangle.places();
        let factorial = |place: &Vec<usize>| (1..=place.len()).map(|k| k as f64).product::<f64>();
        let orders: f64 = places.iter().map(factorial).product();
        if !(2.0..=600.0).contains(&orders) {
            continue;
        }
        let least = (0..orders as usize).map(|mut code| {
            let mut lanes = vec![0; places.concat().len()];
            for place in &places {
                let mut free = Vec::from_iter(0..place.len() as u32);
                for &entry in place {
                    (lanes[entry], code) = (free[code % free.len()], code / free.len());
                    free.retain(|&lane| lane != lanes[entry]);
                }
            }
            crossings(&tangle.map, &tangle.curves, &tangle.arcs, &lanes).len() as u64
        });
        let least = least.min().unwrap();
        assert_eq!(tangle.ask(Surface::intersection_number), Ok(least));
        assert_eq!(tangle.ask(Surface::best_lanes).unwrap().crossings(), least);
        (tried, crossing) = (tried + 1, crossing + u32::from(least > 0));
    }
    assert!(crossing > 60, "{crossing}");
}

/// Many arcs bring in exits of several digits and both sorts. The recount shares no order with them.
#[test]
fn many_arcs_and_long_ones_recount_to_the_count() {
    let (mut map, random) = (Map::polygon("abABcdCD"), &mut Random(5));
    map.holes.push(0);
    let long = map.random_loop(random, 0, 3000);
    for (count, length, stem) in
        [(3000, 5, 0), (400, 40, 0), (1, 20_000, 0), (30, 3, 3000), (600, 3, 30)]
    {
        let mut arc = || {
            let tails = [0; 2].map(|_| Vec::from_iter((0..length).map(|_| random.below(8) as u32)));
            let [first, last] = [0; 2].map(|_| [random.below(3) as u32]);
            [&first[..], &tails[0][..random.below(length + 1)], &long[..stem], &tails[1], &last]
                .concat()
        };
        let arcs = Vec::from_iter((0..count).map(|_| arc()));
        for ends in [Ends::Slide, Ends::Fixed] {
            let tangle = Tangle {
                map: map.clone(),
                pins: vec![],
                curves: vec![long.clone()],
                arcs: arcs.clone(),
                ends,
            };
            let drawing = tangle.ask(Surface::minimal_position).unwrap();
            assert_eq!(tangle.ask(Surface::intersection_number), Ok(drawing.crossings()));
            let (all, lanes) = (
                drawing.curves().with_arcs(drawing.arcs(), ends),
                [drawing.lanes(), drawing.arc_lanes()].concat(),
            );
            assert_eq!(
                tangle.surface().drawing(&mut Workspace::new(), all, &lanes).as_ref(),
                Ok(&drawing)
            );
        }
    }
}

proptest! {
    #![proptest_config(config(500))]

    #[test]
    fn the_minimal_drawing_has_the_matrix_of_every_form_of_the_arcs(seed: u64) {
        let random = &mut Random(seed);
        let mut tangle = Tangle::random(random, 12);
        let matrix = tangle.check();
        for index in 0..tangle.arcs.len() {
            let mut arc = tangle.map.disguise_arc(random, &tangle.arcs[index]);
            for _ in 0..2 + random.below(2) {
                arc = reversed_arc(&if tangle.slides(arc[0]) { tangle.map.slid(random, &arc) } else { arc });
            }
            tangle.arcs[index] = arc;
        }
        let (map, new) = tangle.map.renumbered(random);
        let entries = tangle.curves.iter_mut().chain(&mut tangle.arcs).flatten().chain(&mut tangle.pins);
        entries.for_each(|entry| *entry = new[*entry as usize]);
        tangle.map = map;
        prop_assert_eq!(tangle.ask(Surface::intersection_matrix), Ok(matrix));
    }

    #[test]
    fn any_drawing_has_the_crossings_that_trying_every_pair_finds(seed: u64) {
        let random = &mut Random(seed);
        let tangle = Tangle::random(random, 12);
        let mut lanes = vec![0; tangle.places().concat().len()];
        for place in tangle.places() {
            place.iter().zip(random.permutation(place.len())).for_each(|(&entry, lane)| lanes[entry] = lane);
        }
        let drawing = tangle.ask(|surface, workspace, all| surface.drawing(workspace, all, &lanes)).unwrap();
        let (surface, all) = (tangle.surface(), [&tangle.curves[..], &tangle.arcs].concat());
        let (mut found, mut along) = (Vec::new(), vec![vec![]; all.len()]);
        for crossing in surface.crossings(&mut Workspace::new(), &drawing).unwrap() {
            let passes = [0, 1].map(|pass| (crossing.curves[pass], crossing.steps[pass]));
            prop_assert_eq!(Some(crossing.vertex), surface.origin(all[passes[1].0][passes[1].1]));
            (0..2).for_each(|pass| along[passes[pass].0].push((crossing.ranks[pass], passes[pass].1)));
            found.push((passes, crossing.sign));
        }
        found.sort_unstable();
        prop_assert_eq!(drawing.crossings(), found.len() as u64);
        prop_assert_eq!(found, crossings(&tangle.map, &tangle.curves, &tangle.arcs, &lanes));
        for mut passes in along {
            passes.sort_unstable();
            prop_assert!(passes.iter().map(|pass| pass.0).eq(0..passes.len() as u64));
            prop_assert!(passes.is_sorted_by_key(|pass| pass.1));
        }
    }

    #[test]
    fn keys_are_equal_exactly_for_homotopic_arcs(seed: u64) {
        let (random, workspace) = (&mut Random(seed), &mut Workspace::new());
        let tangle = Tangle::random(random, 2);
        let (map, surface, ends) = (&tangle.map, tangle.surface(), tangle.ends);
        let mut arcs = tangle.arcs.clone();
        for arc in &tangle.arcs {
            let slid = map.slid(random, arc);
            arcs.push(map.disguise_arc(random, &slid));
        }
        let same = |a: &[u32], b: &[u32]| homotopic_arcs(map, a, b, |at| tangle.slides(at));
        for (index, a) in arcs.iter().enumerate() {
            let class = surface.classify_arc(workspace, a, ends).unwrap();
            let alone = Curves::default().with_arcs(Curves::single(a), ends);
            let crossings = surface.intersection_number(workspace, alone).unwrap();
            prop_assert_eq!((class.trivial, class.simple, class.crossings), (same(a, &[]), crossings == 0, crossings));
            for b in &arcs[..index] {
                let mut equal = |way| surface.canonical_arc_key(workspace, a, ends, way) == surface.canonical_arc_key(workspace, b, ends, way);
                let directed = same(a, b);
                prop_assert_eq!(equal(Direction::Directed), directed);
                prop_assert_eq!(equal(Direction::Undirected), directed || same(a, &reversed_arc(b)));
                prop_assert_eq!(surface.are_homotopic_arcs(workspace, a, b, ends), Ok(directed));
            }
        }
    }

    #[test]
    fn keys_are_equal_exactly_for_homotopic_paths(seed: u64) {
        let (random, workspace) = (&mut Random(seed), &mut Workspace::new());
        let map = Map::random(random);
        let (surface, start) = (map.surface(), random.below(map.next.len()) as u32);
        let onward = random.pick(&map.paths_from(start).into_values().collect::<Vec<_>>());
        let mut paths = Vec::from([0, 1, 3, 14].map(|steps| [map.random_loop(random, start, steps), onward.clone()].concat()));
        for _ in 0..5 {
            let mut path = random.pick(&paths);
            let place = random.below(path.len().max(1));
            let side = random.pick(&map.fan(path.get(place).copied().unwrap_or(start)));
            path.splice(place..place, map.face(side));
            paths.push(path);
        }
        for (index, a) in paths.iter().enumerate() {
            for b in paths[..index].iter().flat_map(|b| [b.clone(), reversed(b)]) {
                let directed = surface.are_homotopic_paths(workspace, a, &b).unwrap();
                let backward = surface.are_homotopic_paths(workspace, a, &reversed(&b)).unwrap();
                let mut equal = |way| surface.canonical_path_key(workspace, a, way) == surface.canonical_path_key(workspace, &b, way);
                prop_assert_eq!((equal(Direction::Directed), equal(Direction::Undirected)), (directed, directed || backward));
            }
        }
    }

    /// Where every face is a hole, arcs across some edges leave pieces that shrink to the other edges.
    #[test]
    fn arcs_across_edges_fill_if_the_other_edges_make_no_cycle_but_holes(seed: u64) {
        let random = &mut Random(seed);
        let map = Map::random(random).with_all_faces_holes();
        let (cut, kept): (Vec<u32>, Vec<u32>) = map.half_edges().step_by(2).partition(|_| random.below(4) > 0);
        let mut piece: Vec<u32> = map.half_edges().map(|side| map.tail(side)).collect();
        let mut cycles = Vec::new();
        for &edge in &kept {
            let [from, to] = [edge, edge ^ 1].map(|side| piece[side as usize]);
            piece.iter_mut().filter(|at| **at == from).for_each(|at| *at = to);
            cycles.extend((from == to).then_some(edge));
        }
        let whole = |side: &u32| map.face(*side).iter().all(|other| other >= side && kept.contains(&(other & !1)));
        let holes: Vec<u32> = map.half_edges().filter(whole).collect();
        let count = |sides: &[u32], of: u32| sides.iter().filter(|&&side| piece[side as usize] == of).count();
        let fills = piece.iter().all(|&of| count(&holes, of) <= 1 && count(&cycles, of) <= count(&holes, of));
        let arcs = cut.iter().map(|&edge| map.disguise_arc(random, &[edge, map.next[edge as usize ^ 1]])).collect();
        let tangle = Tangle { map: map.clone(), pins: vec![], curves: vec![], arcs, ends: Ends::Fixed };
        // The arc across a dangling edge is trivial, and vanishes.
        let empty = tangle.arcs.iter().any(|arc| homotopic_arcs(&map, arc, &[], |_| false));
        prop_assert!(empty || tangle.ask(Surface::fills) == Ok(fills));
    }
}

#[test]
fn arcs_that_cross_fill_a_punctured_torus() {
    let workspace = &mut Workspace::new();
    let torus = Surface::from_rotation(workspace, "abAB | holes: all").unwrap();
    let mut fills = |curves: &[&str], arcs: &[&str]| {
        let (curves, arcs) =
            (torus.curves_from_words(workspace, curves), torus.arcs_from_words(workspace, arcs));
        let (curves, arcs) = (curves.unwrap(), arcs.unwrap());
        torus.fills(workspace, curves.as_curves().with_arcs(arcs.as_curves(), Ends::Slide)).unwrap()
    };
    // `a::B` lies across side a, so that the curve b misses it.
    assert!(!fills(&[], &["a::B"]) && !fills(&["b"], &["a::B"]) && !fills(&[], &["a::B", "B::a"]));
    assert!(fills(&["a"], &["a::B"]) && fills(&[], &["a::A", "b::B"]));
}

#[test]
fn bad_arcs_are_refused_with_their_place() {
    let workspace = &mut Workspace::new();
    let square = Surface::from_polygon(workspace, "abcd").unwrap();
    for (arc, kind, step, part) in [
        (&[1][..], ErrorKind::BadEnd, 1, "an end is missing"),
        (&[0, 1], ErrorKind::BadEnd, 0, "corner 0 is in no hole"),
        (&[1, 2, 4], ErrorKind::BadEnd, 2, "corner 4 is in no hole"),
        (&[1, 9], ErrorKind::OutOfRange, 1, "no corner 9"),
        (&[1, 9, 1], ErrorKind::OutOfRange, 1, "no half-edge 9"),
        (&[1, 4, 5], ErrorKind::BrokenWalk, 1, "where corner 1 is"),
        (&[1, 2, 5], ErrorKind::BrokenWalk, 2, "where half-edge 2 ends"),
    ] {
        let arcs = list(&[vec![], arc.to_vec()]);
        let all = Curves::default().with_arcs(arcs.as_curves(), Ends::Fixed);
        let error = square.intersection_number(workspace, all).unwrap_err();
        assert_eq!(
            (error.kind(), error.place().arc, error.place().step),
            (kind, Some(1), Some(step))
        );
        assert!(error.message().starts_with("arc 1") && error.message().contains(part), "{error}");
    }
    let with = |arc| Curves::default().with_arcs(Curves::single(arc), Ends::Fixed);
    let error = square.drawing(workspace, with(&[1, 2, 3]), &[0, 0, 1]).unwrap_err();
    assert!(error.message().starts_with("arc 0, step 2: lane 1 is out of range, since corner 3"));
    for arc in [&[1, 1][..], &[1, 2, 3, 1]] {
        assert_eq!(square.best_lanes(workspace, with(arc)).unwrap_err().kind(), ErrorKind::Spur);
    }
    let sliding = Curves::default().with_arcs(Curves::single(&[1, 1]), Ends::Slide);
    let mixed = square.intersection_number_between(workspace, with(&[1, 1]), sliding);
    assert_eq!(mixed.unwrap_err().kind(), ErrorKind::InvalidArgument);
    assert_eq!(
        square.vertex_loops(workspace, sliding).unwrap_err().kind(),
        ErrorKind::InvalidArgument
    );

    for (word, kind, character) in [
        ("bc", ErrorKind::BadEnd, 0),
        ("A:bc", ErrorKind::BadEnd, 3),
        ("A:bc:", ErrorKind::BadEnd, 5),
        ("a:b:B", ErrorKind::BadEnd, 0),
        ("A:c:C", ErrorKind::BrokenWalk, 4),
        ("A:b:Bc", ErrorKind::BadWord, 5),
        ("A:(b:B)", ErrorKind::BadWord, 4),
    ] {
        let error = square.arcs_from_words(workspace, &["()", word]).unwrap_err();
        assert_eq!(
            (error.kind(), error.place().arc, error.place().character),
            (kind, Some(1), Some(character)),
            "{error}"
        );
    }
    assert_eq!(
        square.curves_from_words(workspace, &["A:b:B"]).unwrap_err().kind(),
        ErrorKind::BadWord
    );
}

#[test]
fn spelled_arcs_read_back() {
    let (workspace, random) = (&mut Workspace::new(), &mut Random(4));
    for word in ["abcd", "abAB | holes: all", "x1 y X1 c d", "top left Top Left rim"] {
        let surface = Surface::from_polygon(workspace, word).unwrap();
        let map = Map { next: surface.next().to_vec(), holes: surface.holes().to_vec() };
        for arc in (0..20).flat_map(|_| map.random_arcs(random, 3)).chain([vec![]]) {
            let spelled = surface.spell_arc(workspace, &arc).unwrap();
            assert_eq!(
                surface.arcs_from_words(workspace, &[&spelled]),
                Ok(list(&[arc])),
                "{spelled}"
            );
        }
    }
}

#[test]
fn a_drawing_passes_on_its_arcs_with_their_ends() {
    let workspace = &mut Workspace::new();
    let disc = Surface::from_rotation(workspace, "abcdef").unwrap();
    let wires = disc.arcs_from_words(workspace, &["a::d", "b::e", "c::f"]).unwrap();
    for (ends, crossings) in [(Ends::Fixed, 3), (Ends::Slide, 0)] {
        let given = Curves::default().with_arcs(wires.as_curves(), ends);
        for drawing in [
            disc.minimal_position(workspace, given),
            disc.short_minimal_position(workspace, given),
            disc.shortest_minimal_position(workspace, given, None),
            disc.best_lanes(workspace, given),
            disc.drawing(workspace, given, &[0; 6]),
        ] {
            let drawing = drawing.unwrap();
            assert_eq!(drawing.as_curves().ends(), ends);
            assert_eq!(disc.intersection_number(workspace, drawing.as_curves()), Ok(crossings));
        }
    }
}
