//! Finds the pairs of sides that are one edge.

use alloc::vec::Vec;

use super::{corners::Corners, numbering::Buckets};
use crate::base::{
    NONE,
    budget::Budget,
    error::{Error, Stop, refuse},
};

/// Which sides of faces are glued together. An edge is *singular* if it has three or more sides.
pub(super) struct Mates {
    /// For each side, the other side of its edge, or `NONE` on a border or a singular edge.
    pub of_side: Vec<u32>,
    /// For each side of a singular edge the first such side, else `NONE`. Empty if none is singular.
    singular: Vec<u32>,
}

impl Mates {
    pub fn new(budget: &Budget, corners: &Corners<'_>) -> Result<Self, Stop> {
        let (sides, vertices) = (corners.ranks.len(), corners.numbers.len());
        let lows = (0..sides).map(|side| corners.ends(side)).map(|(from, to)| from.min(to));
        let by_low_end = Buckets::new(budget, vertices, lows)?;
        let (mut of_side, mut singular) = (budget.filled(sides, NONE)?, Vec::new());
        // For each high end, the last low end seen with it, and the first side between the two.
        let mut seen = budget.filled(vertices, (NONE, 0))?;
        for low in 0..vertices as u32 {
            for &side in by_low_end.get(low) {
                let (from, to) = corners.ends(side as usize);
                let entry = &mut seen[from.max(to) as usize];
                let first = entry.1;
                if entry.0 != low {
                    *entry = (low, side);
                } else if of_side[first as usize] == NONE {
                    (of_side[first as usize], of_side[side as usize]) = (side, first);
                } else {
                    if singular.is_empty() {
                        singular = budget.filled(sides, NONE)?;
                    }
                    for side in [first, of_side[first as usize], side] {
                        singular[side as usize] = first;
                    }
                }
                budget.tick(1)?;
            }
        }
        for (mate, _) in of_side.iter_mut().zip(&singular).filter(|&(_, &edge)| edge != NONE) {
            *mate = NONE;
        }
        Ok(Self { of_side, singular })
    }

    /// The first side of the edge of `side`, if that edge is singular.
    pub fn singular_edge(&self, side: usize) -> Option<usize> {
        self.singular.get(side).filter(|&&first| first != NONE).map(|&first| first as usize)
    }

    /// The sides of all singular edges, each after the first side of its edge.
    fn singular_sides(&self) -> impl Iterator<Item = (usize, usize)> {
        (0..self.singular.len()).filter_map(|side| Some((self.singular_edge(side)?, side)))
    }

    /// The same, sorted.
    pub fn sides_by_edge(&self, budget: &Budget) -> Result<Vec<(usize, usize)>, Stop> {
        let mut sides = Vec::new();
        self.singular_sides().try_for_each(|pair| budget.push(&mut sides, pair))?;
        budget.sort(&mut sides)?;
        Ok(sides)
    }

    pub fn join(&mut self, first: usize, second: usize) {
        (self.of_side[first], self.of_side[second]) = (second as u32, first as u32);
    }

    pub fn has_singular_edges(&self) -> bool {
        !self.singular.is_empty()
    }

    pub fn refuse_singular(&self, corners: &Corners<'_>) -> Result<(), Error> {
        let Some((first, _)) = self.singular_sides().next() else { return Ok(()) };
        let mut sides = self.singular_sides().filter(|&(edge, _)| edge == first);
        let [a, b, c] = [(); 3].map(|()| sides.next().map_or(0, |at| corners.face_number(at.1)));
        let count = self.singular_sides().filter(|(edge, side)| edge == side).count();
        refuse!(
            NonManifold at {face: a},
            "{count} {} three or more faces, but on a surface an edge has at most two: faces {a}, \
             {b} and {c} all have {}; the repair option parts the sheets there",
            if count == 1 { "edge has" } else { "edges have" },
            corners.edge_name(first)
        );
    }
}
