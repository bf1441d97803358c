//! A corridor: a finite part of the universal cover, round the lift of a path.
//!
//! The lift itself is the **spine**. Any path between its ends within the corridor is homotopic to
//! it, however the corridor was grown.

use alloc::vec::Vec;

use super::Ground;
use crate::base::{NONE, error::Stop};
use crate::cover::{HOME, Table, Tile, Tiles};
use crate::map::twin;

/// The number of a vertex of the corridor. The spine starts at node 0.
pub(super) type Node = u32;

/// A half-edge of the corridor.
#[derive(Clone, Copy)]
pub(super) struct Link {
    pub head: Node,
    pub step: u32,
    /// Another link with the same tail, or [`NONE`].
    sibling: u32,
}

#[derive(Clone, Copy)]
struct Point {
    /// The last link that was added with this tail, or [`NONE`].
    link: u32,
    /// A half-edge of the map that leaves it.
    leaving: u32,
    /// The node of the spine that it was reached from.
    anchor: Node,
}

#[derive(Default)]
pub(super) struct Corridor {
    /// The node before each step of the spine, and the node after the last.
    pub spine: Vec<Node>,
    /// The vertex and the tile of each node.
    names: Table,
    tiles: Tiles,
    vertices: Vec<Point>,
    links: Vec<Link>,
    /// The half-edges that have been looked at.
    looked_at: usize,
    /// The effort at which nothing more is lifted. One step can cross any number of tiles.
    limit: usize,
}

impl Corridor {
    /// Starts anew with the lift of a path that is not empty, and room for about `nodes` nodes.
    /// Returns `false`, and leaves no corridor, if the lift alone takes more effort than `limit`.
    pub fn lift(
        &mut self,
        ground: Ground<'_>,
        path: &[u32],
        nodes: usize,
        limit: usize,
    ) -> Result<bool, Stop> {
        let Ground { budget, map, model, .. } = ground;
        self.tiles.reset(budget, model, model.cut.component_of(map, path[0]))?;
        self.names.reset(budget, nodes)?;
        self.vertices.clear();
        self.links.clear();
        (self.looked_at, self.limit) = (0, limit);
        budget.reset(&mut self.spine, path.len() + 1)?;
        let mut node = self.names.number(budget, [map.tail(path[0]).0, HOME])?;
        budget.push(&mut self.vertices, Point { link: NONE, leaving: path[0], anchor: node })?;
        self.spine.push(node);
        for &step in path {
            if self.work() > limit {
                return Ok(false);
            }
            node = self.follow(ground, node, step)?;
            self.vertices[node as usize].anchor = node;
            self.spine.push(node);
        }
        Ok(true)
    }

    /// Grows breadth-first from the spine, along the half-edges that are `open`, by at most `radius`
    /// steps and with about `effort`. Returns the radius that it has filled.
    pub fn widen(
        &mut self,
        ground: Ground<'_>,
        open: impl Fn(u32) -> bool,
        radius: usize,
        effort: usize,
    ) -> Result<usize, Stop> {
        let Ground { budget, map, model, .. } = ground;
        let (mut node, mut layer_end, mut layers, mut filled) = (0, self.len(), 0, 0);
        let (mut growing, start) = (true, self.work());
        while node < self.len() {
            if node == layer_end {
                (layer_end, layers) = (self.len(), layers + 1);
                filled = if growing { layers } else { filled };
            }
            // Growth stops while there is effort left to join up the nodes that are waiting.
            let spent = self.work() - start;
            growing &=
                layers < radius && spent as u64 * self.len() as u64 <= effort as u64 * node as u64;
            let Point { leaving, anchor, .. } = self.vertices[node];
            let (tile, mut sibling) = (self.tile(node as Node), NONE);
            for step in map.fan(leaving) {
                self.looked_at += 1;
                if self.work() - start > effort.saturating_mul(2) {
                    return Ok(filled);
                }
                if !open(step) {
                    continue;
                }
                let name = [map.head(step).0, self.tiles.after(budget, model, tile, step)?];
                let head = match self.names.find(name) {
                    Ok(head) => head,
                    Err(_) if !growing => continue,
                    Err(cell) => {
                        let point = Point { link: NONE, leaving: twin(step), anchor };
                        budget.push(&mut self.vertices, point)?;
                        self.names.add(budget, name, cell)?
                    }
                };
                budget.push(&mut self.links, Link { head, step, sibling })?;
                sibling = self.links.len() as u32 - 1;
            }
            self.vertices[node].link = sibling;
            budget.tick(self.work() - start - spent)?;
            node += 1;
        }
        Ok(if growing { radius } else { filled })
    }

    /// Adds the far side of each face of over `sides` sides that the spine follows for a good part
    /// of the way round. Such faces form the ladders along which walks on a polygon shorten.
    ///
    /// ```text
    ///      ·──·──·──·──·──·──·     far sides
    ///      │     │     │     │     rungs
    ///   ──▶·──·──·──·──·──·──·──▶  the spine, along the near sides
    /// ```
    pub fn add_faces(
        &mut self,
        ground: Ground<'_>,
        path: &[u32],
        sides: usize,
    ) -> Result<(), Stop> {
        let Ground { budget, map, metric, .. } = ground;
        for on_left in [true, false] {
            let follows = |&a: &u32, &b: &u32| {
                if on_left {
                    map.next[a as usize] == b
                } else {
                    map.next[twin(b) as usize] == twin(a)
                }
            };
            let mut start = 0;
            for near in path.chunk_by(follows) {
                let end = start + near.len();
                // The near side, counter-clockwise round the face, and the place at which it ends.
                let (first, last, place) = if on_left {
                    (path[start], path[end - 1], end)
                } else {
                    (twin(path[end - 1]), twin(path[start]), start)
                };
                start = end;
                let far = || map.face(last).skip(1).take_while(|&step| step != first);
                let most = 4 * near.len() + 4;
                let count = far().take(most + 1).count();
                if count > most || count + near.len() <= sides {
                    continue;
                }
                let between_rungs = far().take(count.saturating_sub(1)).skip(1);
                let across: u64 = between_rungs.map(|step| metric.weight(step)).sum();
                if across <= 2 * metric.length(near) {
                    let mut node = self.spine[place];
                    for step in far() {
                        if self.work() > self.limit {
                            return Ok(());
                        }
                        node = self.follow(ground, node, step)?;
                    }
                }
            }
        }
        self.looked_at += path.len();
        budget.tick(path.len())
    }

    /// Adds the edge of `step` at `tail`, both ways, and returns the node at its other end.
    fn follow(&mut self, ground: Ground<'_>, tail: Node, step: u32) -> Result<Node, Stop> {
        let Ground { budget, map, model, .. } = ground;
        let before = self.work();
        let tile = self.tiles.after(budget, model, self.tile(tail), step)?;
        let head = self.names.number(budget, [map.head(step).0, tile])?;
        if head as usize == self.vertices.len() {
            budget.push(
                &mut self.vertices,
                Point { link: NONE, leaving: twin(step), anchor: NONE },
            )?;
        }
        if self.links(tail).take(4).all(|link| link.step != step) {
            for (tail, head, step) in [(tail, head, step), (head, tail, twin(step))] {
                let link = &mut self.vertices[tail as usize].link;
                let sibling = core::mem::replace(link, self.links.len() as u32);
                budget.push(&mut self.links, Link { head, step, sibling })?;
            }
        }
        self.looked_at += 2;
        budget.tick(self.work() - before)?;
        Ok(head)
    }

    /// Moves a path from `start` by the deck transformation that takes node 0 to `by`, and calls
    /// `visit` with each place along it that lands on a node, and that node.
    pub fn shift(
        &mut self,
        ground: Ground<'_>,
        (start, path): (Node, &[u32]),
        by: Node,
        mut visit: impl FnMut(usize, Node),
    ) -> Result<(), Stop> {
        let Ground { budget, map, model, .. } = ground;
        let mut tile = self.tiles.shifted(budget, model, self.tile(start), self.tile(by))?;
        for (place, &step) in path.iter().enumerate() {
            if let Ok(node) = self.names.find([map.tail(step).0, tile]) {
                visit(place, node);
            }
            tile = self.tiles.after(budget, model, tile, step)?;
        }
        self.looked_at += path.len();
        Ok(())
    }

    pub fn len(&self) -> usize {
        self.vertices.len()
    }

    /// The effort since the spine was lifted.
    #[inline]
    pub fn work(&self) -> usize {
        self.looked_at + self.tiles.work / 2
    }

    /// The node of the spine that is nearest, for a node that widening has reached.
    #[inline]
    pub fn anchor(&self, node: Node) -> Node {
        self.vertices[node as usize].anchor
    }

    #[inline]
    pub fn links(&self, tail: Node) -> impl Iterator<Item = &Link> {
        let link = |index: u32| self.links.get(index as usize);
        core::iter::successors(link(self.vertices[tail as usize].link), move |last| {
            link(last.sibling)
        })
    }

    #[inline]
    fn tile(&self, node: Node) -> Tile {
        self.names.pair(node)[1]
    }
}
