//! Homotopy by combinatorial group theory: Tietze moves, then Dehn's algorithm.

use std::collections::BTreeSet;

use super::{freely_reduced, map::Map, reversed, without_spurs};

/// The fundamental group of one component, with at most one relator.
pub struct Group {
    /// Each half-edge as a word in the half-edges that are left as generators.
    images: Vec<Vec<u32>>,
    /// Empty if the group is free.
    relator: Vec<u32>,
}

impl Group {
    /// The group of the component of a half-edge.
    pub fn new(map: &Map, half_edge: u32) -> Self {
        let paths = map.paths_from(half_edge);
        let images = map.half_edges().map(|half_edge| vec![half_edge]).collect();
        let mut group = Self { images, relator: vec![] };
        paths.values().filter_map(|path| path.last()).for_each(|&step| group.substitute(step, &[]));

        let sides = paths.keys().flat_map(|&vertex| map.fan(vertex));
        let faces = sides.filter(|&side| !map.is_hole(side));
        let faces: BTreeSet<u32> =
            faces.map(|side| map.face(side).into_iter().min().unwrap()).collect();
        for face in faces {
            let mut word = without_spurs(&group.word(&map.face(face)));
            // A face with a side whose twin is elsewhere expresses that side by the others.
            match word.iter().position(|side| !word.contains(&(side ^ 1))) {
                Some(place) => {
                    word.rotate_left(place);
                    group.substitute(word[0], &reversed(&word[1..]));
                }
                None => group.relator = word,
            }
        }
        group
    }

    fn substitute(&mut self, letter: u32, by: &[u32]) {
        for image in &mut self.images {
            let parts = image.iter().flat_map(|&old| match old ^ letter {
                0 => by.to_vec(),
                1 => reversed(by),
                _ => vec![old],
            });
            *image = freely_reduced(&parts.collect::<Vec<_>>());
        }
    }

    fn word(&self, walk: &[u32]) -> Vec<u32> {
        walk.iter().flat_map(|&step| self.images[step as usize].clone()).collect()
    }

    /// On a torus, the homology class of a walk.
    pub fn torus_class(&self, walk: &[u32]) -> Option<[i64; 2]> {
        let word = self.word(walk);
        let count = |letter: u32| word.iter().filter(|&&other| other == letter).count() as i64;
        let [a, b, _, _] = self.relator[..] else { return None };
        Some([a, b].map(|letter| count(letter) - count(letter ^ 1)))
    }

    /// Shortens a cyclic word while it holds more than half the relator.
    fn dehn(&self, word: &[u32]) -> Vec<u32> {
        let (mut word, len) = (without_spurs(word), self.relator.len());
        let relators = [self.relator.repeat(2), reversed(&self.relator).repeat(2)];
        let mut untried = word.len();
        while untried > 0 && len > 0 && word.len() > len / 2 {
            let mut rotations = relators.iter().flat_map(|twice| twice.windows(len));
            if let Some(relator) =
                rotations.find(|r| r[0] == word[0] && word.starts_with(&r[..=len / 2]))
            {
                word.splice(..=len / 2, reversed(&relator[len / 2 + 1..]));
                word = without_spurs(&word);
                untried = word.len();
            } else {
                word.rotate_left(1);
                untried -= 1;
            }
        }
        word
    }

    pub fn is_trivial(&self, walk: &[u32]) -> bool {
        self.torus_class(walk)
            .map_or_else(|| self.dehn(&self.word(walk)).is_empty(), |class| class == [0, 0])
    }

    /// Whether two closed walks are freely homotopic. Two conjugate words that Dehn's algorithm
    /// cannot shorten bound one ring of faces, so they touch, or one letter joins them, at least
    /// once in every stretch of half a face.
    pub fn are_conjugate(&self, first: &[u32], second: &[u32]) -> bool {
        if let Some(class) = self.torus_class(first) {
            return self.torus_class(second) == Some(class);
        }
        let [first, second] = [first, second].map(|walk| self.dehn(&self.word(walk)));
        if first.is_empty() || second.is_empty() {
            return first == second;
        }
        let rotated = |word: &[u32], by: usize| [&word[by..], &word[..by]].concat();
        let mut bridges =
            std::iter::once(vec![]).chain(self.relator.iter().map(|&letter| vec![letter]));
        bridges.any(|bridge| {
            (0..first.len().min(self.relator.len() / 2 + 1)).any(|by| {
                let moved = [reversed(&bridge), rotated(&first, by), bridge.clone()].concat();
                (0..second.len()).any(|by| {
                    self.dehn(&[&moved[..], &reversed(&rotated(&second, by))].concat()).is_empty()
                })
            })
        })
    }
}

/// Whether two closed walks are freely homotopic; all contractible ones are.
pub fn homotopic(map: &Map, first: &[u32], second: &[u32]) -> bool {
    let trivial = |walk: &[u32]| walk.is_empty() || Group::new(map, walk[0]).is_trivial(walk);
    match (first.first(), second.first()) {
        (Some(&a), Some(&b)) if map.component(a) == map.component(b) => {
            Group::new(map, a).are_conjugate(first, second)
        }
        _ => trivial(first) && trivial(second),
    }
}
