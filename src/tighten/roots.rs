//! Closed walks as powers of canonical roots.
//!
//! The **root** of a closed walk is its shortest period. Its canonical form is the least among the
//! rotations of the root and of its reverse. Tight walks are unique up to rotation, so two curves are
//! powers of one primitive curve exactly if their tight walks have the same canonical root.

use alloc::vec::Vec;

use crate::base::{
    budget::Budget,
    cyclic::{exponent, rotate_long_to_least},
    error::Stop,
    lists::Lists,
};
use crate::map::Ribbon;

/// How a walk lies in its canonical form: reversed or not, and then rotated left by `shift`.
#[derive(Clone, Copy, Default)]
pub(crate) struct Placing {
    pub shift: usize,
    pub reversed: bool,
}

/// Appends the least rotation of a closed walk, or of its reverse if that is less and `undirected`.
pub(crate) fn push_canonical<R: Ribbon>(
    budget: &Budget,
    ribbon: &R,
    walk: &[R::Step],
    undirected: bool,
    steps: &mut Vec<R::Step>,
) -> Result<Placing, Stop> {
    let start = steps.len();
    budget.reserve(steps, walk.len() * (1 + usize::from(undirected)))?;
    budget.extend_mapped(steps, walk, |step| step)?;
    let shift = rotate_long_to_least(budget, &mut steps[start..])?;
    let mut placing = Placing { shift, reversed: false };
    if undirected {
        budget.extend_reversed(steps, walk, |step| ribbon.twin(step))?;
        let (forward, backward) = steps[start..].split_at_mut(walk.len());
        let shift = rotate_long_to_least(budget, backward)?;
        if backward < forward {
            forward.copy_from_slice(backward);
            placing = Placing { shift, reversed: true };
        }
        steps.truncate(start + walk.len());
    }
    budget.tick(1)?;
    Ok(placing)
}

/// Walks, grouped by their canonical roots.
#[derive(Default)]
pub(crate) struct CanonicalRoots<S> {
    /// How the root of each walk lies in its canonical form.
    pub placings: Vec<Placing>,
    roots: Lists<S>,
    /// The walks that are not empty, in the order of their roots.
    by_root: Vec<u32>,
}

impl<S: Copy + Ord> CanonicalRoots<S> {
    pub fn find(
        &mut self,
        budget: &Budget,
        ribbon: &impl Ribbon<Step = S>,
        walks: &Lists<S>,
    ) -> Result<(), Stop> {
        self.roots.clear();
        budget.reset(&mut self.placings, walks.len())?;
        budget.reset(&mut self.by_root, walks.len())?;
        for (index, walk) in (0..).zip(walks.iter()) {
            let root = &walk[..walk.len() / exponent(walk).max(1)];
            self.placings.push(push_canonical(budget, ribbon, root, true, &mut self.roots.items)?);
            self.roots.close(budget)?;
            self.by_root.extend((!walk.is_empty()).then_some(index));
        }
        let key = |walk: u32| (self.roots.list(walk as usize), walk);
        budget.sort_by(&mut self.by_root, |&a, &b| key(a).cmp(&key(b)))
    }

    /// Each distinct root, with the numbers of the walks that are its powers.
    pub fn groups(&self) -> impl Iterator<Item = (&[S], &[u32])> {
        let root_of = |walk: u32| self.roots.list(walk as usize);
        let groups = self.by_root.chunk_by(move |&a, &b| root_of(a) == root_of(b));
        groups.map(move |walks| (root_of(walks[0]), walks))
    }
}
