//! The shortest essential cycle of a surface with holes: one that neither shrinks to a point nor slides
//! into a hole. Erickson and Worah (2010) showed that it need not be a fundamental loop.
//!
//! Two loops round different holes are both inessential, but their product is not. So the search
//! from a root keeps *two* paths to each vertex: the shortest, and the shortest of another homotopy
//! class. It tries the loops that an edge closes between kept paths.
//!
//! That is enough. Split a shortest essential loop in the middle, and let P be one half, and R the
//! other. If P is not kept, two other paths S and T are, and are no longer. Suppose that SR, TR, ST⁻¹,
//! PS⁻¹ and PT⁻¹ were all inessential. Except on a sphere with three holes, inessential loops with an
//! inessential product go round the same lift of one hole. So all these would, and PR too, which is
//! false. One of the five is thus essential, and no longer than PR. Going on in this way with ever
//! shorter beginnings of P, we reach a loop of kept paths.
//!
//! With holes, the fundamental group is free, and the model's sides generate it. So the class of a
//! path is a reduced word. A closed walk is inessential if its cyclically reduced word is empty, or
//! is a power of the word that goes once round a hole.

use alloc::vec::Vec;

use super::{close_loop, scattered};
use crate::base::{
    NONE,
    budget::Budget,
    cyclic::passes,
    dijkstra::{Dijkstra, Label},
    error::Stop,
    table::Table,
};
use crate::map::{Map, Vertex, twin};
use crate::model::Cut;

/// What a closed walk is homotopic to.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Class {
    Contractible,
    /// A power of a rim, with its hole on the left or on the right.
    Peripheral {
        hole_on_left: bool,
    },
    Essential,
}

/// The number of the empty word.
const EMPTY: u32 = 0;

/// Reduced words in the sides of the model, numbered as they are met.
struct Words<'a> {
    budget: &'a Budget<'a>,
    cut: &'a Cut,
    /// Each word is a shorter one and a last side.
    table: Table,
    /// Scratch memory for spelling a loop, in two halves.
    halves: [Vec<u32>; 2],
}

impl Words<'_> {
    fn reset(&mut self) -> Result<(), Stop> {
        self.table.reset(self.budget, 0)?;
        self.table.number(self.budget, [NONE; 2]).map(drop)
    }

    /// The word of a path that takes one more step.
    #[inline]
    fn after(&mut self, mut word: u32, step: u32) -> Result<u32, Stop> {
        let (cut, [from, to]) = (self.cut, self.cut.stretch(step));
        for side in (from..to).chain((to..from).rev().map(|side| cut.twin_side(side))) {
            word = match self.table.pair(word) {
                [shorter, last] if last == cut.twin_side(side) => shorter,
                _ => self.table.number(self.budget, [word, side])?,
            };
            self.budget.tick(1)?;
        }
        Ok(word)
    }

    /// The class of the loop that goes out by a path with the first word, and back by one with the
    /// second.
    fn class(&mut self, mut words: [u32; 2]) -> Result<Class, Stop> {
        let Self { budget, cut, table, halves } = self;
        halves.iter_mut().for_each(Vec::clear);
        // Spell both backwards, up to their common beginning. It has a lesser number than either.
        while words[0] != words[1] {
            let later = usize::from(words[1] > words[0]);
            let [shorter, last] = table.pair(words[later]);
            budget.push(&mut halves[later], last)?;
            words[later] = shorter;
        }
        let [out, back] = halves;
        let common_end = out.iter().zip(&*back).take_while(|(out, back)| out == back).count();
        out.drain(..common_end);
        out.reverse();
        back[common_end..].iter().try_for_each(|&side| budget.push(out, cut.twin_side(side)))?;
        budget.tick(out.len() + common_end)?;

        // If one half was empty, the ends of the other may still cancel.
        let mut word = &out[..];
        while let [first, inner @ .., last] = word
            && *first == cut.twin_side(*last)
        {
            word = inner;
        }
        let follows = |from: u32, to: u32| cut.next_side(from) == to;
        Ok(if word.is_empty() {
            Class::Contractible
        } else if passes(word).all(|(from, to)| follows(from, to)) {
            Class::Peripheral { hole_on_left: true }
        } else if passes(word).all(|(from, to)| follows(cut.twin_side(to), cut.twin_side(from))) {
            Class::Peripheral { hole_on_left: false }
        } else {
            Class::Essential
        })
    }

    /// The class of the closed walk that takes the steps of these paths.
    fn class_of(&mut self, paths: [&[u32]; 2]) -> Result<Class, Stop> {
        let word =
            paths.into_iter().flatten().try_fold(EMPTY, |word, &step| self.after(word, step))?;
        self.class([word, EMPTY])
    }
}

/// The paths to one vertex that the search from the current root has kept.
#[derive(Clone, Copy, Default)]
struct Kept {
    /// The number of the search that kept them, or [`FINISHED`]. Paths of earlier searches are
    /// stale.
    round: u64,
    count: usize,
    nodes: [u32; 2],
}

/// The round of a root whose cycles have all been tried, so that later searches can leave it out.
const FINISHED: u64 = u64::MAX;

/// A search for essential loops, on components that have holes and are not spheres with three or fewer.
pub(super) struct EssentialSearch<'a> {
    map: &'a Map,
    weights: Option<&'a [u32]>,
    words: Words<'a>,
    /// The vertices of the universal cover that have been met, each as a vertex and a word.
    nodes: Table,
    /// A cost is a length, with the number of steps in the low 32 bits. So even an edge of weight
    /// zero costs something.
    tree: Dijkstra<u128>,
    kept: Vec<Kept>,
    round: u64,
    best: Vec<u32>,
    cost: u128,
}

impl<'a> EssentialSearch<'a> {
    pub fn new(
        budget: &'a Budget<'a>,
        map: &'a Map,
        cut: &'a Cut,
        weights: Option<&'a [u32]>,
    ) -> Result<Self, Stop> {
        let (table, halves, nodes, tree, round, best) = Default::default();
        let words = Words { budget, cut, table, halves };
        let kept = budget.filled(map.leaving.len(), Kept::default())?;
        Ok(Self { map, weights, words, nodes, tree, kept, round, best, cost: u128::MAX })
    }

    /// Improves on the best so far with the cycles through any of these roots.
    pub fn search_all(&mut self, roots: &[Vertex]) -> Result<(), Stop> {
        for root in scattered(roots.len()).map(|index| roots[index]) {
            if self.kept[root.index()].round != FINISHED {
                self.search_from(root)?;
                self.kept[root.index()].round = FINISHED;
            }
        }
        Ok(())
    }

    /// Improves on the best so far with the loops at one root.
    pub fn search_from(&mut self, root: Vertex) -> Result<(), Stop> {
        let (budget, map) = (self.words.budget, self.map);
        self.round += 1;
        self.words.reset()?;
        self.nodes.reset(budget, 0)?;
        self.tree.reset(budget, 0)?;
        self.offer([root.0, EMPTY], Label::source(0))?;
        while let Some((node, cost)) = self.tree.settle().filter(|next| 2 * next.1 < self.cost) {
            let [vertex, word] = self.nodes.pair(node);
            let mut here = self.kept_at(vertex);
            let Some(free) = here.nodes.get_mut(here.count) else { continue };
            *free = node;
            self.kept[vertex as usize] = Kept { round: self.round, count: here.count + 1, ..here };

            for step in map.fan(map.leaving[vertex as usize]) {
                let head = map.head(step).0;
                if self.kept[head as usize].round == FINISHED {
                    continue;
                }
                let weight = self.weights.map_or(1, |weights| weights[step as usize / 2]);
                let (there, cost) = (self.kept_at(head), cost + (u128::from(weight) << 32) + 1);
                let word = self.words.after(word, step)?;
                for &other in &there.nodes[..there.count] {
                    let total = cost + self.tree.label(other).cost;
                    let words = [word, self.nodes.pair(other)[1]];
                    if total < self.cost
                        && words[0] != words[1]
                        && self.words.class(words)? == Class::Essential
                    {
                        close_loop(budget, &self.tree, step, [node, other], &mut self.best)?;
                        self.cost = total;
                    }
                }
                if there.count < 2 && 2 * cost < self.cost {
                    self.offer([head, word], Label { cost, parent: node, step })?;
                }
                budget.tick(1)?;
            }
        }
        Ok(())
    }

    fn kept_at(&self, vertex: u32) -> Kept {
        Some(self.kept[vertex as usize]).filter(|kept| kept.round == self.round).unwrap_or_default()
    }

    fn offer(&mut self, vertex_and_word: [u32; 2], label: Label<u128>) -> Result<(), Stop> {
        let budget = self.words.budget;
        let node = self.nodes.number(budget, vertex_and_word)?;
        self.tree.grow(budget, self.nodes.len())?;
        self.tree.offer(budget, node, label).map(drop)
    }

    /// The best loop, or nothing. It is homotopic to a simple curve.
    ///
    /// A shortest essential loop may tie with a figure eight, which is mended here. Where the loop
    /// comes back to a vertex, it has an inner and an outer part. If the inner one is essential, the
    /// outer one is only the way there and back, and can be the same both ways. Otherwise each goes
    /// once round a hole, and the whole is simple if they go the same way round.
    pub fn finish(self) -> Result<Vec<u32>, Stop> {
        let Self { map, mut words, best: mut walk, .. } = self;
        // The loop is `walk[start..end]`, with a way there and back.
        let (mut first, mut start, mut end) = (0, 0, walk.len());
        let mut visits = words.budget.filled(map.leaving.len(), 0_u32)?;
        walk.iter().for_each(|&step| visits[map.tail(step).index()] += 1);
        while first < end {
            if first == start && walk[first] == twin(walk[end - 1]) {
                (first, start, end) = (first + 1, start + 1, end - 1);
                continue;
            }
            let later = first + 1..if visits[map.tail(walk[first]).index()] > 1 { end } else { 0 };
            words.budget.tick(1 + later.len())?;
            let is_back = |&place: &usize| map.tail(walk[place]) == map.tail(walk[first]);
            let Some(last) = later.rev().find(is_back) else {
                first += 1;
                continue;
            };
            let inner = words.class_of([&walk[first..last], &[]])?;
            if inner == Class::Essential {
                debug_assert_eq!(first - start, end - last, "the way there and back is shortest");
                (start..first).for_each(|out| walk[end - 1 - (out - start)] = twin(walk[out]));
                (start, end) = (first, last);
                continue;
            }
            if inner != words.class_of([&walk[last..end], &walk[start..first]])? {
                walk[first..last].reverse();
                walk[first..last].iter_mut().for_each(|step| *step = twin(*step));
            }
            break;
        }
        Ok(walk)
    }
}
