//! Powers and copies of one primitive walk, which no turn ever parts (Lemmas 3.1 and B.2).
//!
//! They are ordered as one wide strand, their **root**, and then laid side by side within it. A
//! k-th power is a spiral that returns across its own k − 1 other turns.

use alloc::vec::Vec;

use crate::base::{
    budget::Budget,
    cyclic::{exponent, rotate_to_least},
    error::Stop,
    words::Words,
};
use crate::map::Ribbon;

/// How a word lies in its canonical form: reversed or not, and then rotated left by `shift`.
#[derive(Clone, Copy, Default)]
pub(crate) struct Placing {
    shift: usize,
    reversed: bool,
}

/// Appends the least rotation of a closed walk, or of its reverse if that is less and `undirected`.
pub(crate) fn push_canonical(
    budget: &Budget,
    ribbon: &impl Ribbon,
    walk: &[u32],
    undirected: bool,
    letters: &mut Vec<u32>,
) -> Result<Placing, Stop> {
    let start = letters.len();
    budget.reserve(letters, walk.len() * (1 + usize::from(undirected)))?;
    letters.extend_from_slice(walk);
    let mut placing = Placing { shift: rotate_to_least(&mut letters[start..]), reversed: false };
    if undirected {
        letters.extend(walk.iter().rev().map(|&step| ribbon.twin(step)));
        let (forward, backward) = letters[start..].split_at_mut(walk.len());
        let shift = rotate_to_least(backward);
        if backward < forward {
            forward.copy_from_slice(backward);
            placing = Placing { shift, reversed: true };
        }
        letters.truncate(start + walk.len());
    }
    budget.tick(walk.len())?;
    Ok(placing)
}

/// One walk's place in its bundle.
#[derive(Clone, Copy, Default)]
struct Member {
    placing: Placing,
    root: usize,
    /// How many strands of the bundle lie to its left.
    offset: u32,
}

/// Walks, grouped by their primitive roots.
#[derive(Default)]
pub(crate) struct Bundles {
    /// The distinct roots.
    pub roots: Words<u32>,
    /// For each step of a root, the number of strands in its bundle.
    pub widths: Vec<u32>,
    members: Vec<Member>,
    /// The canonical root of each walk.
    canonical: Words<u32>,
    by_root: Vec<u32>,
}

impl Bundles {
    /// Groups the walks. Returns `false`, and leaves the roots unset, if each is its own bundle.
    pub fn gather(
        &mut self,
        budget: &Budget,
        ribbon: &impl Ribbon,
        walks: &Words<u32>,
    ) -> Result<bool, Stop> {
        if walks.len() == 1 && exponent(walks.word(0)) <= 1 {
            return Ok(false);
        }
        self.canonical.clear();
        budget.reset(&mut self.members, walks.len())?;
        budget.reset(&mut self.by_root, walks.len())?;
        for (index, walk) in (0..).zip(walks.iter()) {
            let root = &walk[..walk.len() / exponent(walk).max(1)];
            let placing = push_canonical(budget, ribbon, root, true, &mut self.canonical.letters)?;
            self.canonical.close(budget)?;
            self.members.push(Member { placing, ..Member::default() });
            self.by_root.extend((!walk.is_empty()).then_some(index));
        }
        let root_of = |walk: u32| self.canonical.word(walk as usize);
        self.by_root.sort_unstable_by_key(|&walk| (root_of(walk), walk));

        self.roots.clear();
        self.widths.clear();
        for bundle in self.by_root.chunk_by(|&a, &b| root_of(a) == root_of(b)) {
            let (root, mut width) = (root_of(bundle[0]), 0);
            for &walk in bundle {
                let member = &mut self.members[walk as usize];
                (member.root, member.offset) = (self.roots.len(), width);
                width += (walks.word(walk as usize).len() / root.len()) as u32;
            }
            self.roots.push(budget, root)?;
            budget.reserve(&mut self.widths, root.len())?;
            self.widths.resize(self.roots.letters.len(), width);
        }
        Ok(self.roots.letters.len() < walks.letters.len())
    }

    /// Sets the lane of each step of the walks, from the first lane of each step of the roots.
    pub fn spread(
        &self,
        budget: &Budget,
        ribbon: &impl Ribbon,
        walks: &Words<u32>,
        root_lanes: &[u32],
        lanes: &mut Vec<u32>,
    ) -> Result<(), Stop> {
        budget.reset(lanes, walks.letters.len())?;
        for (walk, member) in walks.iter().zip(&self.members).filter(|(walk, _)| !walk.is_empty()) {
            let root = self.roots.range(member.root);
            let (len, Placing { shift, reversed }) = (root.len(), member.placing);
            for strand in (member.offset..).take(walk.len() / len) {
                lanes.extend((0..len).map(|step| {
                    let place = if reversed { len - 1 - step } else { step };
                    let at = root.start
                        + if place < shift { place + len - shift } else { place - shift };
                    let along_even = ribbon.is_even(self.roots.letters[at]);
                    root_lanes[at] + if along_even { strand } else { self.widths[at] - 1 - strand }
                }));
            }
            budget.tick(walk.len())?;
        }
        Ok(())
    }
}
