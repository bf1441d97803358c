//! Pushes walks into the model, and tightens them there in the way of their component.

use alloc::vec::Vec;
use core::hint::select_unpredictable;

use super::reduce::{Reducer, Run};
use crate::base::{
    budget::{Budget, POLL_INTERVAL},
    error::Stop,
    limits::MAX_STEPS,
    words::Words,
};
use crate::map::{Map, Ribbon, Slot};
use crate::model::{Hand, Kind, Model};

/// Steps that are pushed at a time, few enough to be reduced while they are in the fastest cache.
const BATCH: usize = 512;

/// Tight walks, and the scratch memory for making them.
#[derive(Default)]
pub(crate) struct Tightener {
    pub tight: Words<Slot>,
    batch: Vec<Slot>,
    runs: Vec<Run>,
}

impl Tightener {
    /// Replaces `self.tight` by the tight walk of each of these valid closed walks.
    pub fn tighten<'a>(
        &mut self,
        budget: &Budget,
        map: &Map,
        model: &Model,
        walks: impl IntoIterator<Item = &'a [u32]>,
    ) -> Result<&Words<Slot>, Stop> {
        self.tight.clear();
        for walk in walks {
            if let Some(&first) = walk.first() {
                let component = model.cut.component_of(map, first);
                match model.cut.components[component].kind() {
                    Kind::Sphere => {}
                    Kind::Holed => self.follow_rims(budget, model, walk)?,
                    Kind::Torus => self.straighten(budget, model, component, walk)?,
                    Kind::Hyperbolic => self.reduce(budget, model, component, walk)?,
                }
            }
            self.tight.close_loop(budget, |step| model.twin(step))?;
        }
        Ok(&self.tight)
    }

    /// With holes (Theorem 4.3): each step becomes a stretch of rim, and spurs cancel.
    fn follow_rims(&mut self, budget: &Budget, model: &Model, walk: &[u32]) -> Result<(), Stop> {
        let mut follow = |[from, to]: [u32; 2]| {
            let sides = &model.side_slot[from.min(to) as usize..from.max(to) as usize];
            let tight = &mut self.tight;
            if from < to {
                sides.iter().try_for_each(|&side| tight.step(budget, side, model.twin(side)))?;
            } else {
                sides
                    .iter()
                    .rev()
                    .try_for_each(|&side| tight.step(budget, model.twin(side), side))?;
            }
            budget.tick(sides.len() + 1)
        };
        // Stretches that meet end to end are one stretch: moves within a region cost nothing.
        let mut pending = [0, 0];
        for &half_edge in walk {
            let [from, to] = model.cut.stretch(half_edge);
            if from == pending[1] {
                pending[1] = to;
            } else if from != to {
                follow(core::mem::replace(&mut pending, [from, to]))?;
            }
        }
        follow(pending)
    }

    /// On the torus (Lemma 4.5): Bresenham's word for the walk's homology class.
    fn straighten(
        &mut self,
        budget: &Budget,
        model: &Model,
        component: usize,
        walk: &[u32],
    ) -> Result<(), Stop> {
        let (mut x, mut y) = (0, 0);
        for chunk in walk.chunks(POLL_INTERVAL) {
            for &half_edge in chunk {
                let by = model.cut.translation(component, model.cut.stretch(half_edge));
                (x, y) = (x + by[0], y + by[1]);
            }
            budget.tick(chunk.len())?;
        }
        let sides = &model.side_slot[model.cut.sides(component).start as usize..];
        let (across, up) = (sides[if x < 0 { 2 } else { 0 }], sides[if y < 0 { 3 } else { 1 }]);
        let (rise, length) = (y.unsigned_abs(), x.unsigned_abs() + y.unsigned_abs());
        if self.tight.letters.len() + length as usize > MAX_STEPS {
            return Err(Stop::TooManySteps);
        }
        budget.reserve(&mut self.tight.letters, length as usize)?;
        let mut error = 0;
        self.tight.letters.extend((0..length).map(|_| {
            error += rise;
            let climbs = error >= length;
            error -= if climbs { length } else { 0 };
            if climbs { up } else { across }
        }));
        Ok(())
    }

    /// Closed, of genus 2 or more: a step from corner i to corner j becomes spoke i inward and
    /// spoke j outward, and the result is reduced.
    fn reduce(
        &mut self,
        budget: &Budget,
        model: &Model,
        component: usize,
        walk: &[u32],
    ) -> Result<(), Stop> {
        let sides = model.cut.sides(component);
        let triangles = model.triangulation(component);
        let mut reducer = Reducer::new(triangles, &mut self.runs);
        budget.resize(&mut self.batch, 2 * BATCH)?;
        let batch = &mut self.batch[..];
        for chunk in walk.chunks(BATCH) {
            let mut count = 0;
            for &half_edge in chunk {
                let [from, to] = model.cut.stretch(half_edge);
                let to = if to == sides.end { sides.start } else { to };
                let [back, out] = [from, to].map(|corner| model.side_slot[corner as usize]);
                // Half of all sides are diagonals. Taking these at once saves the reducer a spike.
                let (inward, is_diagonal) = (triangles.twin(back), out == back + 1);
                let diagonal = triangles.to_apex(inward, Hand::RIGHT);
                batch[count] = select_unpredictable(is_diagonal, diagonal, inward);
                batch[count + 1] = out;
                count += select_unpredictable(from == to, 0, 2 - usize::from(is_diagonal));
            }
            reducer.extend(budget, &batch[..count])?;
            budget.tick(chunk.len())?;
        }
        reducer.close(budget, &mut self.tight.letters)
    }
}
