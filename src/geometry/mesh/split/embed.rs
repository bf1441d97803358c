//! Makes segments into edges of a subdivision.
//!
//! All the vertices are added before any edge is cut, because a vertex on an old edge divides the
//! triangles on both sides of it.

use alloc::vec::Vec;
use core::ops::Range;

use super::{
    grid::GridPoint,
    noding::{Noder, Piece},
    segments::Segment,
    subdivision::Subdivision,
};
use crate::base::{NONE, error::Stop, lists::Lists};

/// A point of a segment, and its vertex.
type Node = (GridPoint, u32);

impl Subdivision<'_> {
    /// Returns the vertices of each line. Within an old triangle, segments that come within its
    /// `radius` of one another meet.
    pub fn embed(
        &mut self,
        lines: &Lists<Segment>,
        radius: impl Fn(u32) -> i64,
    ) -> Result<Lists<u32>, Stop> {
        let (budget, segments) = (self.budget, &lines.items);
        let mut sorted = budget.with_capacity(segments.len())?;
        sorted.extend((0_u32..).zip(segments).map(|(index, segment)| (segment.triangle, index)));
        budget.sort(&mut sorted)?;

        let (mut noder, mut near) = (Noder::default(), Vec::new());
        let mut nodes: Vec<Node> = budget.with_capacity(2 * segments.len())?;
        let mut ranges = budget.filled(segments.len(), Range::default())?;
        for together in sorted.chunk_by(|a, b| a.0 == b.0) {
            let (triangle, start) = (together[0].0, nodes.len());
            let piece = |&(_, segment): &(u32, u32)| Piece {
                segment,
                ends: segments[segment as usize].ends,
            };
            budget.reset(&mut noder.pieces, together.len())?;
            noder.pieces.extend(together.iter().map(piece));
            if together.len() > 1 {
                noder.run(budget, radius(triangle))?;
            }
            for pieces in noder.pieces.chunk_by(|a, b| a.segment == b.segment) {
                budget.reserve(&mut nodes, pieces.len() + 1)?;
                ranges[pieces[0].segment as usize] = nodes.len()..nodes.len() + pieces.len() + 1;
                nodes.push((pieces[0].ends[0], NONE));
                nodes.extend(pieces.iter().map(|piece| (piece.ends[1], NONE)));
            }
            self.insert_all(triangle, &mut nodes[start..], &mut near)?;
        }

        let mut paths = Lists::default();
        budget.reserve(&mut paths.items, nodes.len() - segments.len() + lines.len())?;
        for line in 0..lines.len() {
            for index in lines.range(line) {
                let nodes = &nodes[ranges[index].clone()];
                let mut at = nodes[0].1;
                if paths.items[paths.open_start()..].last() != Some(&at) {
                    budget.push(&mut paths.items, at)?;
                }
                for &(point, vertex) in nodes {
                    while at != vertex {
                        at = self.cut_towards(at, segments[index].triangle, point)?;
                        budget.push(&mut paths.items, at)?;
                    }
                }
            }
            paths.close(budget)?;
        }
        // Flips that were made after each cut would often be undone for the next.
        self.restore_delaunay()?;
        Ok(paths)
    }

    /// Finds or adds the vertex of each node of an old triangle. `near` is scratch.
    ///
    /// Points that come in order along a curve could each take a flip for every earlier one. So each
    /// round takes those halfway between the earlier ones, and looks for each from its neighbour.
    fn insert_all(
        &mut self,
        triangle: u32,
        nodes: &mut [Node],
        near: &mut Vec<u32>,
    ) -> Result<(), Stop> {
        self.budget.resize(near, nodes.len())?;
        (nodes[0].1, near[0]) = self.insert(triangle, nodes[0].0)?;
        for step in (0..=nodes.len().ilog2()).rev().map(|power| 1 << power) {
            for index in (step..nodes.len()).step_by(2 * step) {
                (nodes[index].1, near[index]) = self.insert(near[index - step], nodes[index].0)?;
                self.budget.tick(1)?;
            }
        }
        Ok(())
    }
}
