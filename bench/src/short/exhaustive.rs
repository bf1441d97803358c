//! The true shortest closed walk of a homotopy class, by a search from every vertex.
//!
//! From any of its vertices, a closed walk of length L is a path of at most L/2, one step, and the
//! reverse of another such path. So it is enough to list, from each vertex, the shortest path of each
//! homotopy class up to that length, and to try all pairs.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, HashMap};

use multicurve::{Curves, Direction, Surface, Workspace};

use super::graph::{Graph, length, weight};

/// Paths from one vertex, with their lengths, by where they end and by their signature.
type Ball = HashMap<(u32, u64), Vec<(u64, Vec<u32>)>>;

struct Search<'a> {
    surface: &'a Surface,
    graph: &'a Graph,
    weights: &'a [u32],
    /// For each half-edge, a number whose sum along a path is the same for homotopic paths. It only
    /// spares tests that would fail.
    signatures: Vec<u64>,
}

/// The least length in the class of each of these closed walks.
pub fn shortest(surface: &Surface, graph: &Graph, weights: &[u32], walks: &[&[u32]]) -> Vec<u64> {
    let workspace = &mut Workspace::new();
    let search =
        Search { surface, graph, weights, signatures: signatures(surface, graph, weights) };
    let mut key =
        |walk: &[u32]| surface.canonical_key(workspace, walk, Direction::Directed).unwrap();
    let keys: Vec<_> = walks.iter().map(|walk| key(walk)).collect();
    let mut best: Vec<u64> = walks.iter().map(|walk| length(weights, walk)).collect();
    for start in 0..graph.vertices() as u32 {
        let ball = search.ball(start, best.iter().max().map_or(0, |longest| longest / 2));
        for ((walk, class), best) in walks.iter().zip(&keys).zip(&mut best) {
            let wanted = search.signature(walk);
            for (&(vertex, signature), paths) in &ball {
                for &step in graph.leaving(vertex) {
                    let rest =
                        signature.wrapping_add(search.signature(&[step])).wrapping_sub(wanted);
                    for (back_length, back) in
                        ball.get(&(graph.head(step), rest)).into_iter().flatten()
                    {
                        for (out_length, out) in paths {
                            let total = out_length + weight(weights, step) + back_length;
                            if total < *best && key(&join(out, step, back)) == *class {
                                *best = total;
                            }
                        }
                    }
                }
            }
        }
    }
    best
}

fn join(out: &[u32], step: u32, back: &[u32]) -> Vec<u32> {
    out.iter().copied().chain([step]).chain(back.iter().rev().map(|step| step ^ 1)).collect()
}

/// Hashes the signed crossings of each half-edge's loop through vertex 0 with all such loops.
fn signatures(surface: &Surface, graph: &Graph, weights: &[u32]) -> Vec<u64> {
    let workspace = &mut Workspace::new();
    let home = |vertex: u32| graph.path(vertex, 0, weights);
    let loops: Vec<Vec<u32>> = (0..surface.next().len() as u32)
        .map(|step| {
            let out: Vec<u32> = home(graph.tail(step)).iter().rev().map(|step| step ^ 1).collect();
            [out, vec![step], home(graph.head(step))].concat()
        })
        .collect();
    let mut signature = |walk: &[u32]| {
        loops.iter().step_by(2).fold(0_u64, |hash, other| {
            let (walk, other) = (Curves::single(walk), Curves::single(other));
            let signed = surface.algebraic_intersection_number(workspace, walk, other).unwrap();
            hash.wrapping_mul(0x9e37_79b9_7f4a_7c15).wrapping_add_signed(signed)
        })
    };
    loops.iter().map(|walk| signature(walk)).collect()
}

impl Search<'_> {
    fn signature(&self, path: &[u32]) -> u64 {
        path.iter().fold(0, |sum, &step| sum.wrapping_add(self.signatures[step as usize]))
    }

    /// Dijkstra's search over the homotopy classes of paths from `start`. It leaves out the vertices
    /// before `start`, since the walks through them have been tried.
    fn ball(&self, start: u32, radius: u64) -> Ball {
        let (workspace, mut ball) = (&mut Workspace::new(), Ball::new());
        let mut heap = BinaryHeap::from([Reverse((0, start, vec![]))]);
        while let Some(Reverse((so_far, vertex, path))) = heap.pop() {
            let known = ball.entry((vertex, self.signature(&path))).or_default();
            let mut same =
                |other: &[u32]| self.surface.are_homotopic_paths(workspace, &path, other);
            if known.iter().any(|(_, other)| same(other).unwrap()) {
                continue;
            }
            for &step in self.graph.leaving(vertex) {
                let (farther, head) = (so_far + weight(self.weights, step), self.graph.head(step));
                if farther <= radius && head >= start {
                    heap.push(Reverse((farther, head, [&path[..], &[step]].concat())));
                }
            }
            known.push((so_far, path));
        }
        ball
    }
}
