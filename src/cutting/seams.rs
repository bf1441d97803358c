//! A set of seams that can grow and shrink, and its branches.

use alloc::vec::Vec;
use core::iter::successors;

use crate::base::{budget::Budget, dijkstra::Dijkstra, error::Stop, lists::Lists};
use crate::map::{Map, Vertex, twin};

/// What an edge is to the seams.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    Whole,
    Seam,
    Rim,
}

/// The seams at one vertex.
#[derive(Clone, Copy, Default)]
pub(super) struct Meeting {
    /// Whether it is a joint whatever its seams.
    pub fixed: bool,
    /// How many half-edges of the seams leave it.
    pub degree: u32,
    /// Their exclusive or: so the only one, or the second of two from the first.
    leaving: u32,
}

pub(super) struct Seams<'a> {
    pub budget: &'a Budget<'a>,
    pub map: &'a Map,
    pub weights: Option<&'a [u32]>,
    roles: Vec<Role>,
    pub meetings: Vec<Meeting>,
}

impl<'a> Seams<'a> {
    /// No seams yet.
    pub fn new(
        budget: &'a Budget<'a>,
        map: &'a Map,
        weights: Option<&'a [u32]>,
        through: &[Vertex],
    ) -> Result<Self, Stop> {
        let mut roles = budget.filled(map.next.len() / 2, Role::Whole)?;
        let mut meetings = budget.filled(map.leaving.len(), Meeting::default())?;
        through.iter().for_each(|vertex| meetings[vertex.index()].fixed = true);
        for side in (0..map.next.len() as u32).filter(|&side| map.in_hole.contains(side)) {
            roles[side as usize / 2] = Role::Rim;
            meetings[map.tail(side).index()].fixed = true;
        }
        Ok(Self { budget, map, weights, roles, meetings })
    }

    #[inline]
    pub fn weight(&self, step: u32) -> u64 {
        self.weights.map_or(1, |weights| weights[step as usize / 2].into())
    }

    pub fn length(&self, steps: &[u32]) -> u64 {
        steps.iter().map(|&step| self.weight(step)).sum()
    }

    /// Starts a search of the vertices by these weights.
    pub fn restart(&self, search: &mut Dijkstra<u64>) -> Result<(), Stop> {
        search.reset(self.budget, self.meetings.len())?;
        if self.weights.is_none() {
            search.by_layers();
        }
        Ok(())
    }

    #[inline]
    pub fn role(&self, step: u32) -> Role {
        self.roles[step as usize / 2]
    }

    /// Makes a whole edge a seam, or a seam whole.
    pub fn toggle(&mut self, step: u32) {
        debug_assert!(self.role(step) != Role::Rim);
        let (role, change) =
            if self.role(step) == Role::Whole { (Role::Seam, 1) } else { (Role::Whole, -1) };
        self.roles[step as usize / 2] = role;
        for half_edge in [step, twin(step)] {
            let meeting = &mut self.meetings[self.map.tail(half_edge).index()];
            meeting.degree = meeting.degree.wrapping_add_signed(change);
            meeting.leaving ^= half_edge;
        }
    }

    /// Removes the seams that end loose at a vertex, back to the first joint.
    pub fn prune(&mut self, mut vertex: Vertex) -> Result<(), Stop> {
        while let Meeting { fixed: false, degree: 1, leaving } = self.meetings[vertex.index()] {
            self.toggle(leaving);
            vertex = self.map.head(leaving);
            self.budget.tick(1)?;
        }
        Ok(())
    }

    /// Whether a vertex is on a seam or a rim, or must come to be.
    #[inline]
    pub fn touches(&self, vertex: Vertex) -> bool {
        let meeting = self.meetings[vertex.index()];
        meeting.fixed || meeting.degree > 0
    }

    fn is_joint(&self, vertex: Vertex) -> bool {
        let meeting = self.meetings[vertex.index()];
        meeting.fixed || meeting.degree != 2
    }

    /// The seams from this one on, up to the next joint.
    fn follow(&self, first: u32) -> impl Iterator<Item = u32> {
        successors(Some(first), |&step| {
            let head = self.map.head(step);
            (!self.is_joint(head)).then(|| self.meetings[head.index()].leaving ^ twin(step))
        })
    }

    /// Reads the branch that has this seam, in its direction.
    pub fn branch_through(&self, seam: u32, branch: &mut Vec<u32>) -> Result<(), Stop> {
        let first = twin(self.follow(twin(seam)).last().unwrap_or(twin(seam)));
        branch.clear();
        self.follow(first).try_for_each(|step| self.budget.push(branch, step))?;
        self.budget.tick(branch.len())
    }

    pub fn branches(&self) -> Result<Lists<u32>, Stop> {
        let (mut branches, mut branch) = (Lists::default(), Vec::new());
        for first in 0..self.map.next.len() as u32 {
            if self.role(first) == Role::Seam && self.is_joint(self.map.tail(first)) {
                self.branch_through(first, &mut branch)?;
                // Each branch is met from both its ends.
                if first < twin(branch[branch.len() - 1]) {
                    branches.push(self.budget, &branch)?;
                }
            }
            self.budget.tick(1)?;
        }
        Ok(branches)
    }
}
