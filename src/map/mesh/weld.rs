//! Makes one vertex of several, and keeps all their numbers.

use alloc::vec::Vec;

use super::{MeshOptions, NoticeKind, notice::Notices};
use crate::base::{
    budget::Budget,
    error::{Error, Stop, refuse},
};

/// For each vertex from the first on, the number of the vertex that stands for it.
#[derive(Clone, Copy)]
pub(super) struct Weld<'a> {
    targets: &'a [u32],
    first_number: u32,
}

impl<'a> Weld<'a> {
    pub fn new(budget: &Budget, targets: &'a [u32], options: MeshOptions) -> Result<Self, Error> {
        let (first_number, count) = (options.first_number, targets.len());
        if u64::from(first_number) + count as u64 > 1 << 32 {
            refuse!(TooLarge, "weld has {count} entries, so its vertices do not fit in 32 bits");
        }
        if let Some(vertices) =
            options.vertex_count.filter(|&all| count > 0 && all as usize != count)
        {
            refuse!(InvalidArgument, "weld has {count} entries for {vertices} vertices");
        }
        let this = Self { targets, first_number };
        for (vertex, target) in this.pairs() {
            let Some(further) = this.target(target) else {
                refuse!(
                    OutOfRange at {vertex},
                    "vertex {vertex} is welded to {target}, but weld has {count} vertices, numbered \
                     from {first_number}"
                );
            };
            if further != target {
                refuse!(
                    InvalidArgument at {vertex},
                    "vertex {vertex} is welded to {target}, but that is welded to {further}; give \
                     each group one vertex that stands for all of it, and for itself"
                );
            }
        }
        budget.tick(count)?;
        Ok(this)
    }

    /// How many vertices it has, unless it is empty, and so no weld at all.
    pub fn vertex_count(self) -> Option<u32> {
        u32::try_from(self.targets.len()).ok().filter(|&count| count > 0)
    }

    pub fn target(self, vertex: u32) -> Option<u32> {
        self.targets.get(vertex.checked_sub(self.first_number)? as usize).copied()
    }

    /// Each vertex that another stands for, and that other.
    fn pairs(self) -> impl Iterator<Item = (u32, u32)> {
        let all = (self.first_number..=u32::MAX).zip(self.targets.iter().copied());
        all.filter(|(vertex, target)| vertex != target)
    }

    /// Those pairs, in order, which it reports.
    pub fn aliases(self, budget: &Budget, notices: &mut Notices) -> Result<Vec<(u32, u32)>, Stop> {
        let (mut aliases, mut places) = (Vec::new(), Vec::new());
        for pair in self.pairs() {
            budget.push(&mut aliases, pair)?;
            budget.push(&mut places, pair.0)?;
        }
        notices.add(budget, NoticeKind::VertexWelded, places)?;
        Ok(aliases)
    }
}
