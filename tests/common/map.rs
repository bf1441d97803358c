//! Plain maps, random ones, and random curves on them.

use std::collections::{BTreeMap, VecDeque};

use multicurve::{Surface, Workspace};

use super::{Random, reversed};

#[derive(Clone, Debug)]
pub struct Map {
    pub next: Vec<u32>,
    pub holes: Vec<u32>,
}

impl Map {
    /// A polygon glued by a word, in which `a` is half-edge 0, `A` is 1, `b` is 2, and so on.
    pub fn polygon(word: &str) -> Self {
        Self::from_face(&Self::letters(word))
    }

    /// The map with this one face.
    pub fn from_face(sides: &[u32]) -> Self {
        let mut next = vec![0; sides.len()];
        for (index, &side) in sides.iter().enumerate() {
            next[side as usize] = sides[(index + 1) % sides.len()];
        }
        Self { next, holes: vec![] }
    }

    pub fn letters(word: &str) -> Vec<u32> {
        let number = |letter: u8| 2 * u32::from(letter.to_ascii_lowercase() - b'a');
        word.bytes().map(|letter| number(letter) + u32::from(letter.is_ascii_uppercase())).collect()
    }

    /// Any map at all: often with loops and monogons, and one time in five with several components.
    /// One in eight is a closed polygon, which has its own way to tighten.
    pub fn random(random: &mut Random) -> Self {
        if random.below(8) == 0 {
            let word = random.pick(&["abABcdCD", "abcdABCD", "abABcdCDefEF"]);
            return Self::polygon(word).renumbered(random).0;
        }
        let mut next = Vec::new();
        for _ in 0..random.pick(&[1, 1, 1, 1, 3]) {
            let (first, edges) = (next.len() as u32, 1 + random.below(12));
            next.extend(random.permutation(2 * edges).iter().map(|half_edge| first + half_edge));
        }
        let holes = (0..random.pick(&[0, 0, 0, 1, 2, 5])).map(|_| random.below(next.len()) as u32);
        let mut map = Self { holes: holes.collect(), next };
        for _ in 0..random.pick(&[0, 0, 3, 12]) {
            map.refine(random);
        }
        map
    }

    /// Adds an edge within a face: across it, or dangling into it.
    pub fn refine(&mut self, random: &mut Random) {
        let (from, new) = (random.below(self.next.len()) as u32, self.next.len() as u32);
        let to = random.pick(&self.face(from));
        let (after_from, after_to) = (self.next[from as usize], self.next[to as usize]);
        self.next.extend(if from == to { [new + 1, after_from] } else { [after_to, after_from] });
        self.next[to as usize] = new + 1;
        self.next[from as usize] = new;
    }

    pub fn surface(&self) -> Surface {
        Surface::from_half_edges(&mut Workspace::new(), &self.next, &self.holes).unwrap()
    }

    pub fn half_edges(&self) -> std::ops::Range<u32> {
        0..self.next.len() as u32
    }

    pub fn with_all_faces_holes(&self) -> Self {
        Self { next: self.next.clone(), holes: self.half_edges().collect() }
    }

    pub fn face(&self, first: u32) -> Vec<u32> {
        cycle(first, |half_edge| self.next[half_edge as usize])
    }

    pub fn is_hole(&self, half_edge: u32) -> bool {
        self.face(half_edge).iter().any(|side| self.holes.contains(side))
    }

    /// The half-edges that leave the tail of `first`, clockwise from it.
    pub fn fan(&self, first: u32) -> Vec<u32> {
        cycle(first, |half_edge| self.next[half_edge as usize ^ 1])
    }

    /// The tail of a half-edge, named by the least half-edge that leaves it.
    pub fn tail(&self, half_edge: u32) -> u32 {
        self.fan(half_edge).into_iter().min().unwrap()
    }

    /// A shortest path from the tail of `start` to each vertex of its component.
    pub fn paths_from(&self, start: u32) -> BTreeMap<u32, Vec<u32>> {
        let mut paths = BTreeMap::from([(self.tail(start), vec![])]);
        let mut queue = VecDeque::from([self.tail(start)]);
        while let Some(vertex) = queue.pop_front() {
            for step in self.fan(vertex) {
                let (head, path) = (self.tail(step ^ 1), [&paths[&vertex][..], &[step]].concat());
                paths.entry(head).or_insert_with(|| {
                    queue.push_back(head);
                    path
                });
            }
        }
        paths
    }

    /// The component of a half-edge, named by its least half-edge.
    pub fn component(&self, half_edge: u32) -> u32 {
        *self.paths_from(half_edge).keys().next().unwrap()
    }

    /// A closed walk from the tail of `start`. Some follow faces for a while, to make long strips.
    pub fn random_loop(&self, random: &mut Random, start: u32, length: usize) -> Vec<u32> {
        let (mut walk, mut back) = (Vec::new(), start);
        let hugging = random.pick(&[0, 0, 2, 8]);
        for _ in 0..length {
            let fan = self.fan(back);
            let step =
                if random.below(hugging + 1) > 0 { fan[1 % fan.len()] } else { random.pick(&fan) };
            walk.push(step);
            back = step ^ 1;
        }
        [walk, self.paths_from(back).remove(&self.tail(start)).unwrap()].concat()
    }

    /// Curves with powers, copies, reversals, rims of faces and long common stretches among them.
    pub fn random_curves(&self, random: &mut Random, size: usize) -> Vec<Vec<u32>> {
        let mut curves: Vec<Vec<u32>> = Vec::new();
        for _ in 0..1 + random.below(4) {
            let (start, length) = (random.below(self.next.len()) as u32, random.below(size + 1));
            let mut curve = self.random_loop(random, start, length);
            match random.below(8) {
                0 if !curves.is_empty() => curve = random.pick(&curves),
                1 if !curves.is_empty() => curve = reversed(&random.pick(&curves)),
                2 => curve = self.face(start),
                3 => {
                    // Substitutions make two short loops long, and keep them side by side.
                    let mut pair = [2, 3].map(|length| self.random_loop(random, start, length));
                    while (1..size).contains(&pair[0].len().min(pair[1].len()))
                        && pair[0].len() < size
                    {
                        pair.rotate_left(random.below(2));
                        pair[0] = pair.concat();
                    }
                    curve = pair[0].clone();
                }
                _ => {}
            }
            let curve = curve.repeat(random.pick(&[1, 1, 1, 1, 2, 3]));
            curves.push(if random.below(3) == 0 { self.disguise(random, &curve) } else { curve });
        }
        curves
    }

    /// A freely homotopic walk: steps are pushed across faces, spurs added, and the start moved.
    pub fn disguise(&self, random: &mut Random, curve: &[u32]) -> Vec<u32> {
        let mut walk = curve.to_vec();
        for _ in 0..if walk.is_empty() { 0 } else { 1 + random.below(8) } {
            let by = random.below(walk.len());
            walk.rotate_left(by);
            let (step, flip) = (walk[0], random.below(2) as u32);
            let face = self.face(step ^ flip);
            if random.below(3) == 0 || self.is_hole(step ^ flip) || face.len() == 1 {
                let spur = random.pick(&self.fan(step));
                walk.splice(..0, [spur, spur ^ 1]);
            } else {
                walk.splice(..1, if flip == 0 { reversed(&face[1..]) } else { face[1..].to_vec() });
            }
        }
        walk
    }

    /// The same map with other numbers, and the new number of each half-edge.
    pub fn renumbered(&self, random: &mut Random) -> (Self, Vec<u32>) {
        let edges = random.permutation(self.next.len() / 2);
        let evens: Vec<u32> = edges.iter().map(|edge| 2 * edge + random.below(2) as u32).collect();
        let new: Vec<u32> =
            self.half_edges().map(|old| evens[old as usize / 2] ^ (old % 2)).collect();
        let mut next = self.next.clone();
        for old in 0..next.len() {
            next[new[old] as usize] = new[self.next[old] as usize];
        }
        (Self { next, holes: self.holes.iter().map(|&hole| new[hole as usize]).collect() }, new)
    }

    /// The mirror image, in which every walk is still a walk.
    pub fn mirrored(&self) -> Self {
        let mut next = self.next.clone();
        for half_edge in self.half_edges() {
            next[self.next[half_edge as usize] as usize ^ 1] = half_edge ^ 1;
        }
        Self { next, holes: self.holes.iter().map(|hole| hole ^ 1).collect() }
    }
}

fn cycle(first: u32, step: impl Fn(u32) -> u32) -> Vec<u32> {
    std::iter::successors(Some(first), |&at| Some(step(at)).filter(|&to| to != first)).collect()
}
