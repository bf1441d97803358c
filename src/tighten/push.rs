//! Pushes walks into the model, and tightens them there in the way of their component.

use alloc::vec::Vec;

use super::{
    image::{for_each_side, through_centre},
    path::Run,
    reduce::Reducer,
    shortcuts::take_shortcuts,
    stretches::Stretches,
};
use crate::base::{
    NONE,
    budget::{Budget, POLL_INTERVAL},
    curves::Curves,
    cyclic::bresenham,
    error::Stop,
    limits::MAX_STEPS,
    lists::Lists,
};
use crate::map::{End, Map, Ribbon, Slot};
use crate::model::{Kind, Model};

/// Steps that are pushed at a time, few enough to be reduced while they are in the fastest cache.
const BATCH: usize = 512;

/// Tight walks, and the scratch memory for making them.
#[derive(Default)]
pub(crate) struct Tightener {
    /// The closed walks, and then the steps of any arcs.
    pub tight: Lists<Slot>,
    /// The ends of each arc, unless it is trivial.
    pub ends: Vec<Option<[End; 2]>>,
    pub(super) stretches: Stretches,
    pieces: Vec<Piece>,
}

impl Tightener {
    /// Replaces `self.tight` by the tight walk of each of these valid closed walks.
    pub fn tighten<'a>(
        &mut self,
        budget: &Budget,
        map: &Map,
        model: &Model,
        walks: impl IntoIterator<Item = &'a [u32]>,
    ) -> Result<&Lists<Slot>, Stop> {
        self.tight.clear();
        self.ends.clear();
        for walk in walks {
            self.push(budget, map, model, walk, true)?;
            self.tight.close_loop(budget, |step| model.twin(step))?;
        }
        Ok(&self.tight)
    }

    /// The same for the closed curves of some valid sets, and then for their arcs.
    pub fn tighten_sets(
        &mut self,
        budget: &Budget,
        map: &Map,
        model: &Model,
        sets: &[Curves<'_>],
    ) -> Result<(), Stop> {
        self.tighten(budget, map, model, sets.iter().flat_map(|set| set.iter()))?;
        sets.iter().try_for_each(|&set| self.add_arcs(budget, map, model, set))
    }

    /// The one tight path of the model for the class of a valid path, whose ends stay where they are.
    pub fn tighten_path(
        &mut self,
        budget: &Budget,
        map: &Map,
        model: &Model,
        path: &[u32],
    ) -> Result<&[Slot], Stop> {
        self.tight.clear();
        self.ends.clear();
        self.push(budget, map, model, path, false)?;
        Ok(&self.tight.items)
    }

    /// Writes the open walk of `self.tight`, in the way of the walk's component.
    fn push(
        &mut self,
        budget: &Budget,
        map: &Map,
        model: &Model,
        walk: &[u32],
        closed: bool,
    ) -> Result<(), Stop> {
        let Some(&first) = walk.first() else { return Ok(()) };
        let component = model.cut.component_of(map, first);
        match model.cut.components[component].kind() {
            Kind::Sphere => Ok(()),
            Kind::Holed if model.has_shortcuts(component) => {
                self.stretches.follow(budget, &model.cut, walk)?;
                if closed {
                    self.stretches.close(&model.cut);
                }
                let (path, ends) = (self.stretches.all(), (!closed).then_some([NONE; 2]));
                take_shortcuts(budget, (model, component), path, ends, &mut self.tight)
            }
            Kind::Holed => self.follow_rims(budget, model, walk),
            Kind::Torus => self.straighten(budget, model, component, walk),
            Kind::Hyperbolic => self.reduce(budget, model, component, walk, closed),
        }
    }

    /// With holes (Theorem 4.3): each step becomes a stretch of rim, and spurs cancel. Without
    /// shortcuts the stretches are short.
    fn follow_rims(&mut self, budget: &Budget, model: &Model, walk: &[u32]) -> Result<(), Stop> {
        let mut follow = |[from, to]: [u32; 2]| {
            for_each_side(model, [from, to], |side| {
                self.tight.step(budget, side, model.twin(side))
            })?;
            budget.tick(from.abs_diff(to) as usize + 1)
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

    /// On the torus (Lemma 4.5): the staircase that keeps closest to a line (Bresenham's), for the walk's homology class.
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
        if self.tight.items.len() + length as usize > MAX_STEPS {
            return Err(Stop::TooManySteps);
        }
        budget.reserve(&mut self.tight.items, length as usize)?;
        let word = bresenham(length - rise, rise);
        self.tight.items.extend(word.map(|climbs| if climbs { up } else { across }));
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
        closed: bool,
    ) -> Result<(), Stop> {
        let (triangles, parts) = (model.triangulation(component), budget.parts_for(walk.len()));
        budget.at_least(&mut self.pieces, parts)?;
        let (pieces, share) = (&mut self.pieces[..parts], walk.len().div_ceil(parts));
        if let [only] = pieces {
            only.reduce(budget, model, component, walk)?;
        } else {
            budget.side_by_side(
                pieces.iter_mut().zip(walk.chunks(share)),
                |budget, (piece, path)| piece.reduce(budget, model, component, path),
            )?;
        }
        let (first, others) = pieces.split_at_mut(1);
        let mut reducer = Reducer::resume(triangles, &mut first[0].runs, first[0].len);
        others.iter().try_for_each(|piece| reducer.join(budget, &piece.runs[..piece.len]))?;
        let tight = &mut self.tight.items;
        if closed { reducer.close(budget, tight) } else { reducer.finish(budget, tight) }
    }
}

/// One thread's part of a walk in a reducing triangulation.
#[derive(Default)]
struct Piece {
    batch: Vec<Slot>,
    /// The reduced path is the first `len` of these.
    runs: Vec<Run>,
    len: usize,
}

impl Piece {
    #[inline(never)]
    fn reduce(
        &mut self,
        budget: &Budget,
        model: &Model,
        component: usize,
        path: &[u32],
    ) -> Result<(), Stop> {
        let sides = model.cut.sides(component);
        let triangles = model.triangulation(component);
        let mut reducer = Reducer::resume(triangles, &mut self.runs, 0);
        budget.resize(&mut self.batch, 2 * BATCH)?;
        let batch = &mut self.batch[..];
        for chunk in path.chunks(BATCH) {
            let mut count = 0;
            for &half_edge in chunk {
                let (steps, len) =
                    through_centre(model, triangles, &sides, model.cut.stretch(half_edge));
                batch[count..count + 2].copy_from_slice(&steps);
                count += len;
            }
            reducer.extend(budget, &batch[..count])?;
            budget.tick(chunk.len())?;
        }
        self.len = reducer.len();
        Ok(())
    }
}
