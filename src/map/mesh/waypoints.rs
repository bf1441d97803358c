//! Joins waypoints by shortest paths that keep off the pins.

use alloc::vec::Vec;

use super::along::{Along, through_pin};
use crate::base::{
    NONE,
    dijkstra::{Dijkstra, Label},
    error::{Error, Stop, refuse},
    limits::MAX_STEPS,
    lists::Lists,
};
use crate::map::{Form, twin};

impl Along<'_> {
    /// The walk through each list of waypoints. Without `weights`, each edge weighs 1.
    pub fn join(&self, weights: Option<&[u32]>) -> Result<Lists<u32>, Error> {
        let Self { budget, map, numbering, rings, form, lists } = *self;
        lists.check_size()?;
        rings.weighed(map, weights)?;
        let mut sheets = budget.filled(numbering.numbers.len(), 0_u32)?;
        for &rank in numbering.ranks.iter().filter(|&&rank| rank != NONE) {
            sheets[rank as usize] += 1;
        }
        let (mut search, mut walks) = (Dijkstra::default(), Lists::default());
        for (index, numbers) in lists.iter().enumerate() {
            let (name, start) = (form.subject(index), walks.items.len());
            let hint = || numbering.shift_hint(lists, form, |_, _| true);
            numbering.check_in_use(name, numbers, 0, hint)?;
            let last = numbers.len().wrapping_sub(1);
            let same = |a: u32, b: u32| numbering.welded(a) == numbering.welded(b);
            let is_end = |step: usize| {
                let ends = [&numbers[..=step], &numbers[step..]];
                form != Form::Curve && ends.iter().any(|end| end.iter().all(|&at| same(at, end[0])))
            };
            for (step, &vertex) in numbers.iter().enumerate() {
                // The half-edges that leave a pin are those of its ring too.
                let out = numbering.leaving(vertex)[0];
                if rings.contain(out) || rings.reached_by(map, twin(out)) {
                    if (step == 0 || !same(numbers[step - 1], vertex)) && !is_end(step) {
                        return Err(through_pin(name, vertex));
                    }
                } else if sheets[numbering.ranks[map.tail(out).index()] as usize] > 1 {
                    refuse!(
                        InvalidArgument at {step, vertex} in name.place(),
                        "{name}, entry {step}: vertex {vertex} is pinched, so it is on several \
                         sheets; choose a waypoint next to it"
                    );
                }
            }
            for (step, &from) in numbers.iter().enumerate() {
                let after = if form == Form::Curve { numbers[0] } else { from };
                let to = if step == last { after } else { numbers[step + 1] };
                if !same(from, to)
                    && !self.path(weights, &mut search, [from, to], &mut walks.items)?
                {
                    let or_pins = if rings.first == NONE { "" } else { ", or pins bar every way" };
                    refuse!(
                        BrokenWalk at {step, vertex: from} in name.place(),
                        "{name}, entry {step}: no path leads from vertex {from} to vertex {to}, \
                         since they are on different components{or_pins}"
                    );
                }
            }
            if form == Form::Arc {
                self.add_corners(name, numbers, start, &mut walks.items)?;
            }
            walks.close(budget)?;
        }
        Ok(walks)
    }

    /// Appends to `walk` a shortest path between two vertex numbers, if there is one. Of those it
    /// takes one with the fewest steps, so that edges of weight 0 lead to no detours.
    fn path(
        &self,
        weights: Option<&[u32]>,
        search: &mut Dijkstra<u128>,
        [from, goal]: [u32; 2],
        walk: &mut Vec<u32>,
    ) -> Result<bool, Stop> {
        let Self { budget, map, numbering, rings, .. } = *self;
        let rank = |half_edge: u32| numbering.ranks[map.tail(half_edge).index()];
        let wanted = rank(numbering.leaving(from)[0]);
        // The search starts at the goal, so that the steps come out in order.
        search.reset(budget, map.leaving.len())?;
        for &out in numbering.leaving(goal) {
            search.offer(budget, map.tail(out).0, Label::source(0))?;
        }
        while let Some((parent, so_far)) = search.settle() {
            let first = map.leaving[parent as usize];
            if rank(first) == wanted {
                if so_far as u32 as usize > MAX_STEPS.saturating_sub(walk.len()) {
                    return Err(Stop::TooManySteps);
                }
                search
                    .way_back(parent)
                    .try_for_each(|label| budget.push(walk, twin(label.step)))?;
                return Ok(true);
            }
            for step in map.fan(first).filter(|&step| !rings.contain(step)) {
                // A cost has the weight above its low 32 bits, and the steps in them.
                let weight = weights.map_or(1, |weights| weights[step as usize / 2]);
                let cost = so_far + (u128::from(weight) << 32) + 1;
                search.offer(budget, map.head(step).0, Label { cost, parent, step })?;
                budget.tick(1)?;
            }
        }
        Ok(false)
    }
}
