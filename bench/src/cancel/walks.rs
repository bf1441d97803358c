//! Calls on words, walks and whole numbers.

use fastrand::Rng;
use multicurve::{
    CensusOptions, Curves, Direction::Undirected, Ends, IdealTriangulation, Integer, Surface,
    Workspace, limits::MAX_BITS,
};

use super::watch::Watch;
use crate::inputs::{fibonacci, list, polygon, random_walks};

const STEPS: usize = 10_000_000;

/// The questions about one curve, and about a pair.
fn ask_of_one(watch: &mut Watch, surface: &Surface, walk: &[u32]) {
    let curve = Curves::single(walk);
    let halves = [&walk[..walk.len() / 2], &walk[walk.len() / 2..]].map(Curves::single);
    watch.run("classify", |w| surface.classify(w, walk));
    watch.run("canonical_key", |w| surface.canonical_key(w, walk, Undirected));
    watch.run("canonical_path_key", |w| surface.canonical_path_key(w, walk, Undirected));
    watch.run("are_homotopic_paths", |w| surface.are_homotopic_paths(w, walk, walk));
    watch.run("are_freely_homotopic", |w| surface.are_freely_homotopic(w, walk, walk));
    watch.run("primitive_root", |w| surface.primitive_root(w, walk));
    watch.run("homology_class", |w| surface.homology_class(w, walk));
    watch.run("algebraic_intersection_number", |w| {
        surface.algebraic_intersection_number(w, halves[0], halves[1])
    });
    let word = watch.get("spell", |w| surface.spell(w, walk));
    watch.run("curves_from_words", |w| surface.curves_from_words(w, &[&word]));
    watch.run("shortest_homotopic_paths", |w| surface.shortest_homotopic_paths(w, curve, None));
}

/// The questions about a set of curves.
pub fn ask_of_set(watch: &mut Watch, surface: &Surface, curves: Curves<'_>) {
    watch.run("intersection_number", |w| surface.intersection_number(w, curves));
    watch.run("fills", |w| surface.fills(w, curves));
    let drawn = watch.get("minimal_position", |w| surface.minimal_position(w, curves));
    let lanes = [drawn.lanes(), drawn.arc_lanes()].concat();
    let all = drawn.curves().with_arcs(drawn.arcs(), Ends::Fixed);
    watch.run("drawing", |w| surface.drawing(w, all, &lanes));
    watch.run("crossings", |w| surface.crossings(w, &drawn));
    watch.run("short_minimal_position", |w| surface.short_minimal_position(w, curves));
}

pub fn long_curves() {
    let random = &mut Rng::with_seed(1);
    let (closed, holed) = (polygon(2, 0), polygon(2, 1));
    let walk = random_walks(&closed, random, 1, STEPS).remove(0);
    let mut watch = Watch::new("A random curve of 10⁷ steps, genus 2");
    ask_of_one(&mut watch, &closed, &walk);
    ask_of_set(&mut watch, &closed, Curves::single(&walk));

    watch = Watch::new("The same as an arc, with a hole");
    let arc = [&[9], &walk[..], &[9]].concat();
    watch.run("classify_arc", |w| holed.classify_arc(w, &arc, Ends::Slide));
    watch.run("canonical_arc_key", |w| holed.canonical_arc_key(w, &arc, Ends::Slide, Undirected));
    let arcs = Curves::default().with_arcs(Curves::single(&arc), Ends::Slide);
    watch.run("minimal_position", |w| holed.minimal_position(w, arcs));

    watch = Watch::new("A simple curve of 9 million steps, on the torus and with a hole");
    let walk = fibonacci(STEPS * 9 / 10);
    let torus = polygon(1, 0);
    watch.run("minimal_position", |w| torus.minimal_position(w, Curves::single(&walk)));
    watch.run("classify", |w| holed.classify(w, &walk));
    let triangulation = IdealTriangulation::new(&mut Workspace::new(), &holed).unwrap();
    let coordinates = watch.get("coordinates_from_curves", |w| {
        triangulation.coordinates_from_curves(w, Curves::single(&walk))
    });
    watch
        .run("curves_from_coordinates", |w| triangulation.curves_from_coordinates(w, &coordinates));
    watch.run("intersection_number_with", |w| {
        triangulation.intersection_number_with(w, &coordinates, Curves::single(&walk))
    });
}

pub fn many_curves() {
    let (surface, random) = (polygon(2, 0), &mut Rng::with_seed(2));
    let walks = list(&random_walks(&surface, random, STEPS / 10, 10));
    let (curves, one) = (walks.as_curves(), Curves::single(&[0, 2, 4]));
    let mut watch = Watch::new("10⁶ curves of 10 steps");
    ask_of_set(&mut watch, &surface, curves);
    watch.run("intersection_number_between", |w| {
        surface.intersection_number_between(w, curves, one)
    });
    watch.run("self_intersection_numbers", |w| surface.self_intersection_numbers(w, curves));
    watch.run("intersection_numbers_against", |w| {
        surface.intersection_numbers_against(w, curves, one)
    });
    watch.run("canonical_keys", |w| surface.canonical_keys(w, curves, Undirected));

    watch = Watch::new("4,000 curves of 500 steps");
    let walks = list(&random_walks(&surface, random, 4000, 500));
    watch.run("intersection_matrix", |w| surface.intersection_matrix(w, walks.as_curves()));
}

pub fn large_words() {
    let mut watch = Watch::new("Polygons of 10⁶ edges, closed and with holes");
    let random = &mut Rng::with_seed(3);
    for (genus, holes) in [(500_000, 0), (250_000, 500_000)] {
        let surface = watch.get("standard", |w| Surface::standard(w, genus, holes));
        let walk = random_walks(&surface, random, 1, 1_000_000).remove(0);
        watch.run("homology_basis", |w| surface.homology_basis(w));
        watch.run("homology_class", |w| surface.homology_class(w, &walk));
        watch.run("classify", |w| surface.classify(w, &[0]));
        watch.run("fills", |w| surface.fills(w, Curves::single(&walk)));
        watch.run("census", |w| surface.census(w, 1, CensusOptions::new()));
        if holes > 0 {
            let triangulation =
                watch.get("IdealTriangulation::new", |w| IdealTriangulation::new(w, &surface));
            let coordinates = watch.get("coordinates_from_curves", |w| {
                triangulation.coordinates_from_curves(w, Curves::single(&[0]))
            });
            watch.run("components", |w| triangulation.components(w, &coordinates));
            watch.run("intersection_number_between", |w| {
                triangulation.intersection_number_between(w, &coordinates, &coordinates)
            });
        }
    }
}

pub fn twists() {
    let mut watch = Watch::new("Twists and braids, to 10⁷ steps");
    let (surface, none) = (polygon(2, 0), Curves::default());
    let walk = random_walks(&surface, &mut Rng::with_seed(4), 1, STEPS / 2).remove(0);
    watch.run("twist", |w| surface.twist(w, Curves::single(&walk), &[0], 3));
    watch.run("twist", |w| surface.twist(w, Curves::single(&[0]), &[2], STEPS as i64));
    let axis = fibonacci(STEPS / 4);
    watch.run("twist", |w| surface.twist(w, Curves::single(&[4, 0, 5, 1]), &axis, 0));
    watch.run("twist", |w| surface.twist(w, Curves::single(&[4]), &axis, 1));
    let disc = Surface::disc(&mut Workspace::new(), 3).unwrap();
    let pair = disc.curves_from_words(&mut Workspace::new(), &["c1 c2"]).unwrap();
    watch.run("apply", |w| disc.apply(w, pair.as_curves(), "(s1 S2)^16", none));
    let word = "s1 S1 ".repeat(STEPS / 4);
    watch.run("apply", |w| disc.apply(w, pair.as_curves(), &word, none));
}

pub fn integers() {
    let (workspace, random) = (&mut Workspace::new(), &mut Rng::with_seed(5));
    let mut watch = Watch::new("Numbers of 4 million bits");
    let mut even = || {
        // Even numbers with equally many bits are always valid coordinates.
        let limbs = (0..MAX_BITS / 64 - 1024).map(|_| random.u64(1 << 63..) & !1);
        let limbs = Vec::from_iter(limbs);
        Integer::from_limbs(false, &limbs).unwrap()
    };
    let surface = polygon(2, 1);
    let triangulation = IdealTriangulation::new(workspace, &surface).unwrap();
    let axis = triangulation.coordinates_from_curves(workspace, Curves::single(&[0])).unwrap();
    let [first, second] = [(); 2].map(|()| Vec::from_iter(axis.iter().map(|_| even())));
    let (power, digits, none) = (even(), "7".repeat(1_200_000), Curves::default());
    let other = triangulation.coordinates_from_curves(workspace, Curves::single(&[2])).unwrap();
    watch.run("from_decimal", |w| Integer::from_decimal(w, &digits));
    watch.run("to_decimal", |w| power.to_decimal(w));
    watch.run("components", |w| triangulation.components(w, &first));
    watch.run("intersection_number_between", |w| {
        triangulation.intersection_number_between(w, &first, &second)
    });
    watch.run("twist", |w| triangulation.twist(w, &other, &axis, &power));
    watch.run("apply", |w| triangulation.apply(w, &first, "(a1 B1)^1000", none));
    watch.run("are_same_mapping_class", |w| {
        triangulation.are_same_mapping_class(w, "(a1 B1)^4000000", "", none)
    });
    let long = triangulation
        .coordinates_from_curves(workspace, Curves::single(&fibonacci(100_000)))
        .unwrap();
    watch.run("twist", |w| triangulation.twist(w, &other, &long, &Integer::from(3)));
}

pub fn census() {
    let mut watch = Watch::new("A census of length 1,000, with holes and without");
    for word in ["abAB | holes: all", "abABcC | holes: c", "abABcdCD"] {
        let surface = Surface::from_rotation(&mut Workspace::new(), word).unwrap();
        watch.run("census", |w| surface.census(w, 1000, CensusOptions::new()));
    }
}
