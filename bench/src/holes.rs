//! Surfaces with holes on which one step stands for thousands of loops, beside their like of genus 2.

use fastrand::Rng;
use multicurve::{CurveList, Curves, Direction::Undirected, Ends, Surface, Workspace};

use crate::inputs::{fibonacci, list, polygon, random_walks};
use crate::timing::{in_rounds, show, table, typical_for};

/// The curves of one call have this many steps in all, in one curve or in `SHORT` of them.
const STEPS: usize = 2000;
const SHORT: usize = 20;

/// Walks on a surface with one vertex, and the same steps as arcs between corners of its holes.
struct Setting {
    surface: Surface,
    long: Vec<u32>,
    simple: Vec<u32>,
    short: CurveList,
    long_arc: Vec<u32>,
    short_arcs: CurveList,
}

impl Setting {
    fn new(surface: Surface, long: Vec<u32>) -> Self {
        let random = &mut Rng::with_seed(7);
        let mut corner = || {
            let hole = surface.holes()[random.usize(..surface.holes().len())];
            (0..random.usize(..3)).fold(hole, |corner, _| surface.next()[corner as usize])
        };
        let mut arc = |steps: &[u32]| [&[corner()], steps, &[corner()]].concat();
        let short = Vec::from_iter(long.chunks(STEPS / SHORT).map(<[u32]>::to_vec));
        let short_arcs = list(&Vec::from_iter(short.iter().map(|steps| arc(steps))));
        let simple = fibonacci(STEPS);
        Self { simple, long_arc: arc(&long), short_arcs, short: list(&short), long, surface }
    }

    /// A random walk on the standard polygon, in which every fourth step goes round the first hole.
    fn round_hole(genus: u32, holes: u32) -> Self {
        let (surface, random) = (polygon(genus, holes), &mut Rng::with_seed(7));
        let mut walk = random_walks(&surface, random, 1, STEPS).remove(0);
        walk.iter_mut().step_by(4).for_each(|step| *step = surface.holes()[0] ^ random.u32(..2));
        Self::new(surface, walk)
    }

    /// A random walk on the closed polygon, cut into a zigzag of triangles. The first `holes` of
    /// them are holes, or pins.
    fn zigzag(genus: u32, holes: usize, pinned: bool) -> Self {
        let mut next = polygon(genus, 0).next().to_vec();
        let sides = std::iter::successors(Some(0), |&side| Some(next[side as usize]));
        let mut face: std::collections::VecDeque<u32> = sides.take(next.len()).collect();
        let mut triangles = Vec::new();
        while face.len() > 3 {
            let diagonal = next.len() as u32;
            next.extend([0, 0]);
            face.rotate_right(triangles.len() % 2);
            let [first, second] = [(); 2].map(|()| face.pop_front().unwrap());
            triangles.push([first, second, diagonal ^ 1]);
            face.push_front(diagonal);
        }
        triangles.push([face[0], face[1], face[2]]);
        for &[a, b, c] in &triangles {
            [next[a as usize], next[b as usize], next[c as usize]] = [b, c, a];
        }
        let holes = Vec::from_iter(triangles[..holes].iter().map(|triangle| triangle[0]));
        let pins = if pinned { &holes[..] } else { &[] };
        let surface =
            Surface::from_half_edges_with_pins(&mut Workspace::new(), &next, &holes, pins).unwrap();
        let walk = random_walks(&surface, &mut Rng::with_seed(7), 1, STEPS).remove(0);
        Self::new(surface, walk)
    }

    fn arcs(&self, ends: Ends) -> Curves<'_> {
        Curves::default().with_arcs(self.short_arcs.as_curves(), ends)
    }

    /// The crossings of a minimal drawing, which takes no shortcuts.
    fn drawn(&self, curves: Curves<'_>) -> u64 {
        self.surface.minimal_position(&mut Workspace::new(), curves).unwrap().crossings()
    }

    /// The first short curve, and the others.
    fn two_sets(&self) -> [Curves<'_>; 2] {
        static OFFSETS: [usize; SHORT] = {
            let (mut offsets, mut at) = ([0; SHORT], 0);
            while at < SHORT {
                (offsets[at], at) = (at * (STEPS / SHORT), at + 1);
            }
            offsets
        };
        let (first, others) = self.long.split_at(STEPS / SHORT);
        [Curves::single(first), Curves::new(others, &OFFSETS).unwrap()]
    }

    /// What the first queries of [`QUERIES`] must answer.
    fn expected(&self) -> [u64; 8] {
        let (long, short) = (Curves::single(&self.long), self.short.as_curves());
        let [long, short, fixed, sliding] =
            [long, short, self.arcs(Ends::Fixed), self.arcs(Ends::Slide)].map(|c| self.drawn(c));
        let within: u64 = self.two_sets().map(|set| self.drawn(set)).iter().sum();
        [long, short - within, short, fixed, sliding, long, 0, 0]
    }
}

type Query = fn(&Setting, &mut Workspace) -> Result<u64, multicurve::Error>;

const QUERIES: [(&str, Query); 14] = [
    ("Count", |s, w| s.surface.intersection_number(w, Curves::single(&s.long))),
    ("Between two sets", |s, w| {
        let [first, second] = s.two_sets();
        s.surface.intersection_number_between(w, first, second)
    }),
    ("Matrix", |s, w| {
        let matrix = s.surface.intersection_matrix(w, s.short.as_curves())?;
        Ok((0..SHORT).flat_map(|row| &matrix[row * SHORT..][..=row]).sum())
    }),
    ("Count of fixed arcs", |s, w| s.surface.intersection_number(w, s.arcs(Ends::Fixed))),
    ("Count of sliding arcs", |s, w| s.surface.intersection_number(w, s.arcs(Ends::Slide))),
    ("`classify`", |s, w| Ok(s.surface.classify(w, &s.long)?.crossings)),
    ("The same, of a simple curve", |s, w| Ok(s.surface.classify(w, &s.simple)?.crossings)),
    ("`is_contractible`", |s, w| Ok(s.surface.is_contractible(w, &s.long)?.into())),
    ("`are_freely_homotopic`", |s, w| {
        Ok(s.surface.are_freely_homotopic(w, &s.long, &s.long)?.into())
    }),
    ("`canonical_key`", |s, w| Ok(s.surface.canonical_key(w, &s.long, Undirected)?.len() as u64)),
    ("`primitive_root`", |s, w| Ok(s.surface.primitive_root(w, &s.long)?.1)),
    ("`classify_arc`", |s, w| Ok(s.surface.classify_arc(w, &s.long_arc, Ends::Slide)?.crossings)),
    ("`canonical_arc_key`", |s, w| {
        Ok(s.surface.canonical_arc_key(w, &s.long_arc, Ends::Fixed, Undirected)?.len() as u64)
    }),
    ("`canonical_path_key`", |s, w| {
        Ok(s.surface.canonical_path_key(w, &s.long, Undirected)?.len() as u64)
    }),
];

pub fn run() {
    let pairs = [
        ("Genus 2,000, one hole", [2, 2000].map(|genus| Setting::round_hole(genus, 1))),
        ("2,000 holes", [1, 2000].map(|holes| Setting::round_hole(2, holes))),
        ("Triangles, genus 2,000, one hole", [2, 2000].map(|g| Setting::zigzag(g, 1, false))),
        ("The same, 2,000 pins", [2, 2000].map(|g| Setting::zigzag(g, g as usize, true))),
    ];
    let expected = pairs.each_ref().map(|(_, pair)| pair.each_ref().map(Setting::expected));
    table(&[&["2,000 steps", "Genus 2, one hole"][..], &pairs.each_ref().map(|p| p.0)].concat());
    for (row, (name, query)) in QUERIES.into_iter().enumerate() {
        let workspace = &mut Workspace::new();
        let times = std::array::from_fn::<[f64; 2], 4, _>(|pair| {
            in_rounds(|| {
                [0, 1].map(|size| {
                    let setting = &pairs[pair].1[size];
                    let (seconds, answer) = typical_for(0.02, || query(setting, workspace));
                    let (answer, expected) = (answer.unwrap(), expected[pair][size].get(row));
                    assert!(expected.is_none_or(|&right| answer == right), "{name}: wrong answer");
                    seconds
                })
            })
        });
        let ratios = times.map(|[small, large]| format!("{:.1}×", large / small));
        println!("| {name} | {} | {} |", show(times[0][0]), ratios.join(" | "));
    }
}
