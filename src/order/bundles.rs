//! Powers and copies of one primitive walk, which no turn ever parts (Lemmas 3.1 and B.2).
//!
//! They are ordered as one wide strand, their **root**, and then laid side by side within it. A
//! k-th power is a spiral that returns across its own k − 1 other turns.

use alloc::vec::Vec;

use crate::base::{budget::Budget, cyclic::exponent, error::Stop, lists::Lists};
use crate::map::Ribbon;
use crate::tighten::{CanonicalRoots, Placing};

/// One walk's place in its bundle.
#[derive(Clone, Copy, Default)]
struct Member {
    root: usize,
    /// How many strands of the bundle lie to its left.
    offset: u32,
}

/// Walks, grouped by their primitive roots.
#[derive(Default)]
pub(crate) struct Bundles {
    /// The distinct roots.
    pub roots: Lists<u32>,
    /// For each step of a root, the number of strands in its bundle.
    pub widths: Vec<u32>,
    members: Vec<Member>,
    canonical: CanonicalRoots<u32>,
}

impl Bundles {
    /// Groups the walks. Returns `false`, and leaves the roots unset, if each is its own bundle.
    pub fn gather(
        &mut self,
        budget: &Budget,
        ribbon: &impl Ribbon<Step = u32>,
        walks: &Lists<u32>,
    ) -> Result<bool, Stop> {
        if walks.len() == 1 && exponent(walks.list(0)) <= 1 {
            return Ok(false);
        }
        self.canonical.find(budget, ribbon, walks)?;
        budget.fill(&mut self.members, walks.len(), Member::default())?;
        self.roots.clear();
        self.widths.clear();
        for (root, bundle) in self.canonical.groups() {
            let mut width = 0;
            for &walk in bundle {
                let member = &mut self.members[walk as usize];
                (member.root, member.offset) = (self.roots.len(), width);
                width += (walks.list(walk as usize).len() / root.len()) as u32;
            }
            self.roots.push(budget, root)?;
            budget.reserve(&mut self.widths, root.len())?;
            self.widths.resize(self.roots.items.len(), width);
            budget.tick(bundle.len() * root.len())?;
        }
        Ok(self.roots.items.len() < walks.items.len())
    }

    /// Sets the lane of each step of the walks, from the first lane of each step of the roots.
    pub fn spread(
        &self,
        budget: &Budget,
        ribbon: &impl Ribbon<Step = u32>,
        walks: &Lists<u32>,
        root_lanes: &[u32],
        lanes: &mut Vec<u32>,
    ) -> Result<(), Stop> {
        budget.reset(lanes, walks.items.len())?;
        let members = self.members.iter().zip(&self.canonical.placings);
        for (walk, (member, &placing)) in
            walks.iter().zip(members).filter(|(walk, _)| !walk.is_empty())
        {
            let root = self.roots.range(member.root);
            let (len, Placing { shift, reversed }) = (root.len(), placing);
            for strand in (member.offset..).take(walk.len() / len) {
                budget.in_stretches(0..len, |steps| {
                    lanes.extend(steps.map(|step| {
                        let place = if reversed { len - 1 - step } else { step };
                        let at = root.start
                            + if place < shift { place + len - shift } else { place - shift };
                        let along_even = ribbon.is_even(self.roots.items[at]);
                        root_lanes[at]
                            + if along_even { strand } else { self.widths[at] - 1 - strand }
                    }));
                })?;
            }
        }
        Ok(())
    }
}
