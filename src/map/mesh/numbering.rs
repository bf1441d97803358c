//! The user's numbers for the vertices of a map, and an index of the half-edges between them.

use alloc::vec::Vec;

use crate::base::{NONE, budget::Budget, error::Stop};
use crate::map::{Vertex, twin};

/// Items `0..count` sorted by a small key, each bucket in increasing order.
#[derive(Debug)]
pub(super) struct Buckets {
    starts: Vec<u32>,
    items: Vec<u32>,
}

impl Buckets {
    /// Sorts by counting. `keys` gives each item's key: below `buckets`, or `NONE` to leave it out.
    pub fn new(
        budget: &Budget,
        buckets: usize,
        keys: impl Iterator<Item = u32> + Clone,
    ) -> Result<Self, Stop> {
        let mut starts = budget.filled(buckets + 2, 0_u32)?;
        keys.clone().filter(|&key| key != NONE).for_each(|key| starts[key as usize + 2] += 1);
        (2..starts.len()).for_each(|bucket| starts[bucket] += starts[bucket - 1]);
        let mut items = budget.filled(starts[buckets + 1] as usize, 0)?;
        for (item, key) in keys.enumerate().filter(|&(_, key)| key != NONE) {
            let place = &mut starts[key as usize + 1];
            items[*place as usize] = item as u32;
            *place += 1;
            budget.tick(1)?;
        }
        Ok(Self { starts, items })
    }

    fn range(&self, key: u32) -> core::ops::Range<usize> {
        self.starts[key as usize] as usize..self.starts[key as usize + 1] as usize
    }

    pub fn get(&self, key: u32) -> &[u32] {
        &self.items[self.range(key)]
    }
}

/// The *rank* of a number is its place among the numbers in use. The sheets of a pinched vertex
/// are different vertices of the map, with one rank.
#[derive(Debug)]
pub(crate) struct Numbering {
    /// "vertex", or "face" on a dual.
    pub(super) noun: &'static str,
    /// The numbers in use, in increasing order.
    pub(super) numbers: Vec<u32>,
    /// The rank of each vertex of the map, or `NONE` if it has no number.
    pub(super) ranks: Vec<u32>,
    /// The number of each vertex that was welded to another, and that other's, in order.
    pub(super) aliases: Vec<(u32, u32)>,
    /// The half-edges that leave each rank, by the rank of their heads.
    leaving: Buckets,
}

impl Numbering {
    /// `origin` is that of the map, here and in every method.
    pub(super) fn new(
        budget: &Budget,
        noun: &'static str,
        numbers: Vec<u32>,
        ranks: Vec<u32>,
        origin: &[Vertex],
    ) -> Result<Self, Stop> {
        let tails = origin.iter().map(|&vertex| ranks[vertex.index()]);
        let mut leaving = Buckets::new(budget, numbers.len(), tails)?;
        let mut keyed = Vec::new();
        for rank in 0..numbers.len() as u32 {
            let range = leaving.range(rank);
            let fan = &mut leaving.items[range];
            budget.reset(&mut keyed, fan.len())?;
            let head = |half_edge: u32| u64::from(ranks[origin[twin(half_edge) as usize].index()]);
            keyed.extend(fan.iter().map(|&half_edge| head(half_edge) << 32 | u64::from(half_edge)));
            budget.sort(&mut keyed)?;
            fan.iter_mut().zip(&keyed).for_each(|(half_edge, &key)| *half_edge = key as u32);
            budget.tick(fan.len())?;
        }
        Ok(Self { noun, numbers, ranks, aliases: Vec::new(), leaving })
    }

    pub(super) fn try_clone(&self, budget: &Budget) -> Result<Self, Stop> {
        let Buckets { starts, items } = &self.leaving;
        Ok(Self {
            noun: self.noun,
            numbers: budget.copied(&self.numbers)?,
            ranks: budget.copied(&self.ranks)?,
            aliases: budget.copied(&self.aliases)?,
            leaving: Buckets { starts: budget.copied(starts)?, items: budget.copied(items)? },
        })
    }

    /// The number of a vertex of the map.
    pub fn number(&self, vertex: Vertex) -> Option<u32> {
        self.numbers.get(self.ranks[vertex.index()] as usize).copied()
    }

    /// The number that stands for `number`: itself, unless it was welded.
    pub fn welded(&self, number: u32) -> u32 {
        let found = self.aliases.binary_search_by_key(&number, |alias| alias.0);
        found.map_or(number, |index| self.aliases[index].1)
    }

    fn rank(&self, number: u32) -> Option<u32> {
        let number = self.welded(number);
        // Most meshes skip no number.
        let guess = number.checked_sub(*self.numbers.first()?)?;
        if self.numbers.get(guess as usize) == Some(&number) {
            return Some(guess);
        }
        self.numbers.binary_search(&number).ok().map(|rank| rank as u32)
    }

    /// The half-edges that leave `number`, on any sheet. There are none if it is not in use.
    pub fn leaving(&self, number: u32) -> &[u32] {
        self.rank(number).map_or(&[], |rank| self.leaving.get(rank))
    }

    /// The half-edges from one number to another, in logarithmic time.
    pub(super) fn between(&self, origin: &[Vertex], from: u32, to: u32) -> &[u32] {
        let Some(to) = self.rank(to) else { return &[] };
        let head = |half_edge: u32| self.ranks[origin[twin(half_edge) as usize].index()];
        let fan = self.leaving(from);
        let fan = &fan[fan.partition_point(|&half_edge| head(half_edge) < to)..];
        &fan[..fan.partition_point(|&half_edge| head(half_edge) == to)]
    }
}
