//! What the search needs to know of each half-edge and each component.

use alloc::vec::Vec;

use crate::base::{budget::Budget, error::Stop};
use crate::map::{Map, twin};
use crate::model::{Component, Model};

/// The kind of a component, which decides how the walks that the search finds become classes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    /// Every face is a hole, so each walk is a class.
    AllHoles,
    /// Some faces are holes. A walk stands for its class if it is the one that the exact shortening
    /// picks.
    SomeHoles,
    /// There is no hole. The classes are kept in a table.
    NoHoles,
    /// On the sphere and the disc, every curve is contractible.
    SimplyConnected,
}

/// What the search knows of one connected component.
#[derive(Clone, Copy)]
pub(super) struct Part {
    pub kind: Kind,
    /// On the torus and the annulus, every primitive class is simple.
    pub all_simple: bool,
    /// The order of the group of symmetries that the ranks come from.
    pub symmetries: u32,
}

impl Part {
    fn new(&Component { genus, holes, faces, .. }: &Component) -> Self {
        let kind = match (genus, holes, faces) {
            (0, ..=1, _) => Kind::SimplyConnected,
            (_, 0, _) => Kind::NoHoles,
            (_, _, 0) => Kind::AllHoles,
            _ => Kind::SomeHoles,
        };
        Self { kind, all_simple: matches!((genus, holes), (1, 0) | (0, 2)), symmetries: 1 }
    }
}

/// What the search knows of one half-edge.
#[derive(Clone, Copy, Default)]
pub(super) struct Link {
    /// The next half-edge counter-clockwise round its origin, and the degree of that vertex.
    pub after: u32,
    pub degree: u32,
    /// Its **ranks**: the least half-edge that a symmetry takes it to, first among the symmetries
    /// that keep the orientation, and then among those that reverse it. Where there is no such
    /// symmetry, the rank is greater than every half-edge.
    pub ranks: [u32; 2],
    /// The least rank of this half-edge and of its twin.
    pub least_rank: u32,
    /// The most consecutive steps that a shortest walk takes along the face on the left. That is
    /// half of the face's sides, since the other way round would otherwise be shorter. A hole sets
    /// no limit.
    pub longest_run: u32,
}

pub(super) struct Graph<'a> {
    pub map: &'a Map,
    pub model: &'a Model,
    pub links: Vec<Link>,
    pub parts: Vec<Part>,
}

impl<'a> Graph<'a> {
    /// The graph, as if it had no symmetry.
    pub fn new(budget: &Budget, map: &'a Map, model: &'a Model) -> Result<Self, Stop> {
        let mut links = budget.with_capacity(map.next.len())?;
        for half_edge in 0..map.next.len() as u32 {
            let (ranks, least_rank) = ([half_edge, u32::MAX], half_edge & !1);
            links.push(Link { ranks, least_rank, ..Link::default() });
            budget.tick(1)?;
        }
        for &first in &map.leaving {
            let degree = map.fan(first).try_fold(0, |sum, _| budget.tick(1).map(|()| sum + 1))?;
            for half_edge in map.fan(first) {
                let link = &mut links[map.next[twin(half_edge) as usize] as usize];
                (link.after, link.degree, link.longest_run) = (half_edge, degree, u32::MAX);
                budget.tick(1)?;
            }
        }
        for first in 0..map.next.len() as u32 {
            if links[first as usize].longest_run == u32::MAX && !map.in_hole.contains(first) {
                let sides =
                    map.face(first).try_fold(0, |sum, _| budget.tick(1).map(|()| sum + 1))?;
                for side in map.face(first) {
                    links[side as usize].longest_run = sides / 2;
                    budget.tick(1)?;
                }
            }
            budget.tick(1)?;
        }
        let mut parts = budget.with_capacity(model.cut.components.len())?;
        parts.extend(model.cut.components.iter().map(Part::new));
        Ok(Self { map, model, links, parts })
    }

    #[inline(always)]
    pub fn link(&self, half_edge: u32) -> &Link {
        &self.links[half_edge as usize]
    }

    /// The component of a half-edge.
    pub fn part(&self, half_edge: u32) -> Part {
        self.parts[self.model.cut.component_of(self.map, half_edge)]
    }

    /// A half-edge of each component of a kind.
    pub fn components_with(&self, kind: Kind) -> impl Iterator<Item = u32> {
        let firsts = self.model.cut.rim_firsts.iter().copied();
        firsts.filter(move |&half_edge| self.part(half_edge).kind == kind)
    }
}
