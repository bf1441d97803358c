//! The graph inside the polygon: the map, cut open along the schema.
//!
//! The cuts through a vertex divide its edges into sectors, and each sector becomes a **node** of
//! its own. So a search of this graph cannot cross a cut.

use alloc::vec::Vec;

use super::schema::Schema;
use crate::base::{NONE, error::Stop};
use crate::map::{Vertex, orbit, twin};
use crate::shorten::Context;

/// A half-edge between two nodes. `step` is the one of the map that it is a copy of.
#[derive(Clone, Copy)]
pub(super) struct Link {
    pub weight: u64,
    pub head: u32,
    pub step: u32,
}

pub(super) struct Interior {
    /// For each half-edge, the node of the corner on its left.
    pub node_of: Vec<u32>,
    pub vertex_of: Vec<Vertex>,
    /// Where the links of each node start, and where the last ones end.
    starts: Vec<u32>,
    links: Vec<Link>,
}

impl Interior {
    pub fn new(context: Context<'_>, schema: &Schema<'_>) -> Result<Self, Stop> {
        let Context { budget, map, metric, .. } = context;
        let fan = |first: u32| orbit(first, |step| schema.next[twin(step) as usize]);
        let in_cut = |step: u32| schema.in_cut[step as usize / 2];
        let mut node_of = budget.filled(schema.next.len(), NONE)?;
        // The half-edge of a cut that each node starts after, clockwise, or else any of its own.
        let (mut firsts, mut vertex_of) = (Vec::new(), Vec::new());
        for (vertex, &leaving) in (0..).map(Vertex).zip(&map.leaving) {
            if schema.arrival[vertex.index()] == NONE {
                continue;
            }
            let start = fan(leaving).find(|&step| in_cut(step)).unwrap_or(leaving);
            for step in fan(start) {
                if step == start || in_cut(step) {
                    budget.push(&mut firsts, step)?;
                    budget.push(&mut vertex_of, vertex)?;
                }
                node_of[schema.next[twin(step) as usize] as usize] = firsts.len() as u32 - 1;
                budget.tick(1)?;
            }
        }

        let cut_edges = schema.in_cut.iter().filter(|&&in_cut| in_cut).count();
        let mut links = budget.with_capacity(map.next.len() + 2 * cut_edges)?;
        let mut starts = budget.with_capacity(firsts.len() + 1)?;
        for (node, &first) in (0..).zip(&firsts) {
            starts.push(links.len() as u32);
            let mut link = |step: u32, corner: u32| {
                if !schema.is_spoke(step) {
                    let head = node_of[corner as usize];
                    links.push(Link { weight: metric.weight(step), head, step });
                }
            };
            if in_cut(first) {
                link(first, twin(first));
            }
            let sector = fan(schema.next[twin(first) as usize]);
            for step in sector.take_while(|&step| node_of[step as usize] == node) {
                link(step, schema.next[step as usize]);
                budget.tick(1)?;
            }
        }
        starts.push(links.len() as u32);
        Ok(Self { node_of, vertex_of, starts, links })
    }

    pub fn nodes(&self) -> usize {
        self.vertex_of.len()
    }

    #[inline]
    pub fn links(&self, node: u32) -> &[Link] {
        &self.links[self.starts[node as usize] as usize..self.starts[node as usize + 1] as usize]
    }
}
