//! A validated half-edge map.

use alloc::vec::Vec;

use super::{Slot, Vertex};
use crate::base::{
    NONE,
    bits::Bits,
    budget::Budget,
    error::{Error, refuse},
    limits::MAX_HALF_EDGES,
};
use crate::map::twin;

/// A permutation `next`, its holes, and the vertices that it implies.
#[derive(Debug)]
pub(crate) struct Map {
    pub next: Vec<u32>,
    /// Half-edges that name holes, as given: several may name one.
    pub holes: Vec<u32>,
    /// The half-edges that have a hole on their left.
    pub in_hole: Bits,
    /// Half-edges that name the holes round which the ends of arcs always slide.
    pub pins: Vec<u32>,
    /// The vertex that each half-edge leaves.
    pub origin: Vec<Vertex>,
    /// The slot of each half-edge.
    pub slot: Vec<Slot>,
    /// The least half-edge that leaves each vertex.
    pub leaving: Vec<u32>,
    pub max_degree: u32,
}

impl Map {
    /// Checks `next` and `holes`, and finds the vertices.
    pub fn new(budget: &Budget, next: Vec<u32>, holes: Vec<u32>) -> Result<Self, Error> {
        let count = next.len();
        Self::check_size(count)?;
        if count % 2 == 1 {
            refuse!(NotPermutation, "half-edges come in pairs, but next has {count} entries");
        }
        for (name, list) in [("next", &next), ("holes", &holes)] {
            // The greatest entry is much quicker to find than the first bad one.
            if list.iter().copied().fold(0, u32::max) as usize >= count
                && let Some(index) = list.iter().position(|&half_edge| half_edge as usize >= count)
            {
                let value = list[index];
                refuse!(OutOfRange, "{name}[{index}] is {value}, but there are {count} half-edges");
            }
        }

        let mut origin = budget.filled(count, Vertex(NONE))?;
        let mut slot = budget.filled(count, Slot(0))?;
        let (mut leaving, mut max_degree, mut free) = (Vec::new(), 0, count as u32);
        let mut visited = 0;
        for first in 0..count {
            if origin[first] != Vertex(NONE) {
                continue;
            }
            // Going clockwise, take the slots from the top down.
            let (mut half_edge, top) = (first, free);
            while origin[half_edge] == Vertex(NONE) {
                free -= 1;
                (origin[half_edge], slot[half_edge]) = (Vertex(leaving.len() as u32), Slot(free));
                half_edge = next[twin(half_edge)] as usize;
                budget.pace(&mut visited)?;
            }
            if half_edge != first {
                return Err(repeated_entry(&next, half_edge as u32));
            }
            let degree = top - free;
            max_degree = max_degree.max(degree);
            budget.push(&mut leaving, first as u32)?;
        }
        let mut in_hole = Bits::new(budget, if holes.is_empty() { 0 } else { count })?;
        for &hole in &holes {
            if !in_hole.contains(hole) {
                for side in orbit(hole, |side| next[side as usize]) {
                    in_hole.insert(side);
                    budget.tick(1)?;
                }
            }
        }
        in_hole.count();
        Ok(Self { next, holes, in_hole, pins: Vec::new(), origin, slot, leaving, max_degree })
    }

    /// A number that is the same for equal maps, however their holes are named, and all but surely
    /// differs for others.
    pub fn fingerprint(&self) -> u64 {
        let mix = |hash: u64, bits: u64| {
            let product = u128::from(hash ^ bits) * 0x9e37_79b9_7f4a_7c15;
            (product as u64 ^ (product >> 64) as u64).wrapping_add(hash.rotate_left(29))
        };
        // Four hashes side by side do not wait for each other's products.
        let (blocks, rest) = self.next.as_chunks::<8>();
        let mut hashes = [0x243f_6a88_85a3_08d3; 4];
        for block in blocks {
            for (hash, &[even, odd]) in hashes.iter_mut().zip(block.as_chunks().0) {
                *hash = mix(*hash, u64::from(even) << 32 | u64::from(odd));
            }
        }
        let rest = rest.iter().copied().chain(self.in_hole.blocks());
        rest.map(u64::from).fold(hashes.into_iter().fold(1, mix), mix)
    }

    /// Refuses a map of too many half-edges. Builders call it before they allocate one.
    pub fn check_size(half_edges: usize) -> Result<(), Error> {
        if half_edges > MAX_HALF_EDGES {
            refuse!(TooLarge, "{half_edges} half-edges are beyond the limit of {MAX_HALF_EDGES}");
        }
        Ok(())
    }

    #[inline]
    pub fn tail(&self, half_edge: u32) -> Vertex {
        self.origin[half_edge as usize]
    }

    #[inline]
    pub fn head(&self, half_edge: u32) -> Vertex {
        self.tail(twin(half_edge))
    }

    /// The half-edges that leave the origin of `first`, clockwise from it.
    #[inline]
    pub fn fan(&self, first: u32) -> impl Iterator<Item = u32> {
        orbit(first, |half_edge| self.next[twin(half_edge) as usize])
    }

    /// Moves each end of an arc that `slides` along the steps that follow its hole. Returns the rest.
    pub fn slide_ends<'a>(
        &self,
        corners: &mut [u32; 2],
        mut steps: &'a [u32],
        slides: [bool; 2],
    ) -> &'a [u32] {
        let slide = |corner: u32, step: u32| match self.next[twin(step) as usize] {
            _ if step == corner => Some(self.next[step as usize]),
            after => (after == corner).then_some(twin(step)),
        };
        while let [first, rest @ ..] = steps
            && let Some(corner) = slide(corners[0], *first).filter(|_| slides[0])
        {
            (corners[0], steps) = (corner, rest);
        }
        while let [rest @ .., last] = steps
            && let Some(corner) = slide(corners[1], twin(*last)).filter(|_| slides[1])
        {
            (corners[1], steps) = (corner, rest);
        }
        steps
    }

    /// The half-edges of the face on the left of `first`, counter-clockwise from it.
    #[inline]
    pub fn face(&self, first: u32) -> impl Iterator<Item = u32> {
        orbit(first, |half_edge| self.next[half_edge as usize])
    }
}

/// The cycle of a permutation through `first`.
#[inline]
pub(crate) fn orbit(first: u32, permutation: impl Fn(u32) -> u32) -> impl Iterator<Item = u32> {
    core::iter::successors(Some(first), move |&at| Some(permutation(at)).filter(|&to| to != first))
}

/// The error for a `next` that holds `value` twice.
fn repeated_entry(next: &[u32], value: u32) -> Error {
    let first = next.iter().position(|&entry| entry == value).unwrap_or(0);
    let last = next.iter().rposition(|&entry| entry == value).unwrap_or(0);
    Error::new(
        crate::ErrorKind::NotPermutation,
        format_args!("next is not a permutation: next[{first}] and next[{last}] are both {value}"),
    )
}
