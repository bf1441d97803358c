//! A validated half-edge map.

use alloc::vec::Vec;

use crate::base::{
    NONE,
    budget::Budget,
    error::{Error, refuse},
    limits::MAX_HALF_EDGES,
};

/// A permutation `next`, its holes, and the vertices that it implies.
#[derive(Debug)]
pub(crate) struct Map {
    pub next: Vec<u32>,
    /// Half-edges that name holes, as given: several may name one.
    pub holes: Vec<u32>,
    /// The vertex that each half-edge leaves. Vertices are numbered by their least half-edge.
    pub origin: Vec<u32>,
    /// Each half-edge's place in the list of all half-edges, vertex after vertex, and
    /// counter-clockwise round each.
    pub slot: Vec<u32>,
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
            if let Some(index) = list.iter().position(|&half_edge| half_edge as usize >= count) {
                let value = list[index];
                refuse!(OutOfRange, "{name}[{index}] is {value}, but there are {count} half-edges");
            }
        }

        let mut origin = budget.filled(count, NONE)?;
        let mut slot = budget.filled(count, 0)?;
        let (mut leaving, mut max_degree, mut free) = (Vec::new(), 0, count as u32);
        for first in 0..count {
            if origin[first] != NONE {
                continue;
            }
            // Going clockwise, take the slots from the top down.
            let (mut half_edge, top) = (first, free);
            while origin[half_edge] == NONE {
                free -= 1;
                (origin[half_edge], slot[half_edge]) = (leaving.len() as u32, free);
                half_edge = next[half_edge ^ 1] as usize;
            }
            if half_edge != first {
                return Err(repeated_entry(&next, half_edge as u32));
            }
            let degree = top - free;
            max_degree = max_degree.max(degree);
            budget.push(&mut leaving, first as u32)?;
            budget.tick(degree as usize)?;
        }
        Ok(Self { next, holes, origin, slot, leaving, max_degree })
    }

    /// Refuses a map of too many half-edges. Builders call it before they allocate one.
    pub fn check_size(half_edges: usize) -> Result<(), Error> {
        if half_edges > MAX_HALF_EDGES {
            refuse!(TooLarge, "{half_edges} half-edges are beyond the limit of {MAX_HALF_EDGES}");
        }
        Ok(())
    }

    #[inline]
    pub fn tail(&self, half_edge: u32) -> u32 {
        self.origin[half_edge as usize]
    }

    #[inline]
    pub fn head(&self, half_edge: u32) -> u32 {
        self.tail(half_edge ^ 1)
    }

    /// The half-edges that leave the origin of `first`, clockwise from it.
    #[inline]
    pub fn fan(&self, first: u32) -> impl Iterator<Item = u32> {
        orbit(first, |half_edge| self.next[half_edge as usize ^ 1])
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
