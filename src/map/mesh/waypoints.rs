//! Joins waypoints by shortest paths, with Dijkstra's algorithm.

use alloc::{collections::BinaryHeap, vec::Vec};
use core::{cmp::Reverse, mem};

use super::Numbering;
use crate::base::{
    NONE,
    budget::Budget,
    curves::Curves,
    error::{Error, Stop, refuse},
    limits::MAX_STEPS,
    words::Words,
};
use crate::map::Map;

impl Numbering {
    /// The closed walk through each list of waypoints. Without `weights`, each edge weighs 1.
    pub fn join(
        &self,
        budget: &Budget,
        map: &Map,
        waypoints: Curves<'_>,
        weights: Option<&[u32]>,
    ) -> Result<Words<u32>, Error> {
        waypoints.check_size()?;
        let (edges, noun) = (map.next.len() / 2, self.noun);
        if let Some(given) = weights.map(<[u32]>::len).filter(|&given| given != edges) {
            refuse!(InvalidArgument, "there are {given} weights for {edges} edges");
        }
        let mut sheets = budget.filled(self.numbers.len(), 0_u32)?;
        self.ranks
            .iter()
            .filter(|&&rank| rank != NONE)
            .for_each(|&rank| sheets[rank as usize] += 1);
        let mut search = Search {
            map,
            weights,
            best: budget.filled(map.leaving.len(), UNREACHED)?,
            reached: Vec::new(),
            queue: BinaryHeap::new(),
        };
        let mut walks = Words::default();
        for (curve, numbers) in waypoints.iter().enumerate() {
            self.check_in_use(curve, numbers, || self.shift_hint(waypoints, |_, _| true))?;
            let vertex = |number: u32| map.tail(self.leaving(number)[0]);
            let pinched = |&number: &u32| sheets[self.ranks[vertex(number) as usize] as usize] > 1;
            if let Some(entry) = numbers.iter().position(pinched) {
                refuse!(
                    InvalidArgument,
                    "curve {curve}, entry {entry}: vertex {} is pinched, so it is on several sheets; \
                     choose a waypoint next to it",
                    numbers[entry]
                );
            }
            for (entry, &from) in numbers.iter().enumerate() {
                let to = *numbers.get(entry + 1).unwrap_or(&numbers[0]);
                if !search.path(budget, vertex(from), vertex(to), &mut walks.letters)? {
                    refuse!(
                        BrokenWalk,
                        "curve {curve}, entry {entry}: no path leads from {noun} {from} to {noun} \
                         {to}, since they are on different components"
                    );
                }
            }
            walks.close(budget)?;
        }
        Ok(walks)
    }
}

/// The weight of a path, then its steps, so that edges of weight 0 lead to no detours.
type Length = (u64, u32);

const UNREACHED: (Length, u32) = ((u64::MAX, 0), NONE);

/// A search costs by the vertices that it reaches, since it clears only those.
struct Search<'a> {
    map: &'a Map,
    weights: Option<&'a [u32]>,
    /// For each vertex, the length of the best path to the goal so far, and its first step.
    best: Vec<(Length, u32)>,
    reached: Vec<u32>,
    queue: BinaryHeap<Reverse<(Length, u32)>>,
}

impl Search<'_> {
    /// Appends a shortest path to `walk`, if there is one. It searches from the goal, so that the
    /// steps come out in order.
    fn path(
        &mut self,
        budget: &Budget,
        from: u32,
        goal: u32,
        walk: &mut Vec<u32>,
    ) -> Result<bool, Stop> {
        self.reached.drain(..).for_each(|vertex| self.best[vertex as usize] = UNREACHED);
        self.queue.clear();
        self.offer(budget, goal, (0, 0), NONE)?;
        while let Some(Reverse((length, vertex))) = self.queue.pop() {
            if vertex == from {
                if length.1 as usize > MAX_STEPS - walk.len() {
                    return Err(Stop::TooManySteps);
                }
                let mut at = from;
                while at != goal {
                    let step = self.best[at as usize].1;
                    budget.push(walk, step)?;
                    at = self.map.head(step);
                }
                return Ok(true);
            }
            if length == self.best[vertex as usize].0 {
                for half_edge in self.map.fan(self.map.leaving[vertex as usize]) {
                    let weight = self.weights.map_or(1, |weights| weights[half_edge as usize / 2]);
                    let longer = (length.0 + u64::from(weight), length.1 + 1);
                    self.offer(budget, self.map.head(half_edge), longer, half_edge ^ 1)?;
                }
            }
        }
        Ok(false)
    }

    fn offer(
        &mut self,
        budget: &Budget,
        vertex: u32,
        length: Length,
        step: u32,
    ) -> Result<(), Stop> {
        let best = &mut self.best[vertex as usize];
        if length < best.0 {
            if mem::replace(best, (length, step)) == UNREACHED {
                budget.push(&mut self.reached, vertex)?;
            }
            if self.queue.len() == self.queue.capacity() {
                let mut items = mem::take(&mut self.queue).into_vec();
                budget.reserve(&mut items, 1)?;
                self.queue = items.into();
            }
            self.queue.push(Reverse((length, vertex)));
        }
        budget.tick(1)
    }
}
