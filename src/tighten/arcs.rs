//! Tight arcs: paths without spurs in the one-vertex model, between two places round its vertex.
//!
//! An end that slides also gives up the steps that run along its own hole. Each class of arcs then
//! has one tight form.

use super::{
    Tightener,
    shortcuts::take_shortcuts,
    stretches::{Stretch, Tip, first_step, is_forward, length},
};
use crate::base::{
    budget::Budget,
    curves::{Curves, Ends},
    error::Stop,
};
use crate::map::{End, Map, Ribbon, Slot, twin};
use crate::model::{Cut, Model, RimEnd};

impl Tightener {
    /// Appends to `self.tight` the steps of the tight form of each valid arc of `curves`.
    pub(super) fn add_arcs(
        &mut self,
        budget: &Budget,
        map: &Map,
        model: &Model,
        curves: Curves<'_>,
    ) -> Result<(), Stop> {
        budget.reserve(&mut self.ends, curves.arcs().len())?;
        for arc in curves.arcs().iter() {
            let ends = self.follow_arc(budget, map, model, arc, curves.ends())?;
            let mut places = None;
            if let Some(ends) = ends {
                let (component, path) = (model.cut.component_of(map, arc[0]), self.stretches.all());
                if model.has_shortcuts(component) {
                    let corners = Some(ends.map(|end| end.corner));
                    take_shortcuts(budget, (model, component), path, corners, &mut self.tight)?;
                } else {
                    for &stretch in path {
                        let steps = &mut self.tight.items;
                        super::image::for_each_side(model, stretch, |side| {
                            budget.push(steps, side)
                        })?;
                        budget.tick(1)?;
                    }
                }
                places = Some(ends.map(|end| model.place(component, end)));
            }
            self.ends.push(places);
            self.tight.close(budget)?;
        }
        Ok(())
    }

    /// Leaves in `self.stretches` the path of a valid arc. Returns its ends, unless it is trivial.
    pub(super) fn follow_arc(
        &mut self,
        budget: &Budget,
        map: &Map,
        model: &Model,
        arc: &[u32],
        ends: Ends,
    ) -> Result<Option<[RimEnd; 2]>, Stop> {
        let (cut, &[first, ref steps @ .., last]) = (&model.cut, arc) else { return Ok(None) };
        self.stretches.follow(budget, cut, steps)?;
        let mut ends = [first, last].map(|corner| model.end(map, corner, ends));
        for (end, tip) in ends.iter_mut().zip([Tip::First, Tip::Last]) {
            while let Some(stretch) = self.stretches.leaving(tip)
                && let Some((moved, steps)) = slide(cut, *end, stretch)
            {
                *end = moved;
                self.stretches.trim(tip, steps);
                budget.tick(1)?;
            }
        }
        if !self.stretches.all().is_empty() {
            return Ok(Some(ends));
        }
        // On a disc, whose rim has no sides, every arc with sliding ends stops here.
        if ends[0] == ends[1] {
            return Ok(None);
        }
        // An arc straight across one edge could be at either end of it. We take the even one.
        let sides = ends.into_iter().filter(|end| end.slides()).map(|end| end.corner);
        let moved =
            sides.filter(|&side| !model.is_even(model.side_slot[side as usize])).find_map(|side| {
                let [first, last] = ends.map(|end| slide(cut, end, [side, side + 1]));
                Some([first?.0, last?.0])
            });
        Ok(Some(moved.unwrap_or(ends)))
    }

    /// The tight closed walks, and then the arcs with their ends. A trivial arc has none.
    pub fn walks(&self) -> impl Iterator<Item = (&[Slot], Option<[End; 2]>)> + Clone {
        let closed = core::iter::repeat_n(None, self.tight.len() - self.ends.len());
        self.tight.iter().zip(closed.chain(self.ends.iter().copied()))
    }
}

/// If an end slides, and a stretch starts from it along the rim of its hole: where that takes it,
/// and in how many steps. A stretch that runs along the far side of the edge leaves it after one.
fn slide(cut: &Cut, end: RimEnd, stretch: Stretch) -> Option<(RimEnd, u32)> {
    if !end.slides() {
        return None;
    }
    let (rim, step) = (cut.rim_sides(cut.rim_of(end.corner)), first_step(cut, stretch));
    let behind = if end.corner == rim.start { rim.end } else { end.corner };
    let (corner, steps) = if step == cut.rim[end.corner as usize] {
        let steps = if is_forward(stretch) { length(stretch) } else { 1 };
        (end.corner + steps, steps)
    } else if step == twin(cut.rim[behind as usize - 1]) {
        let steps = if is_forward(stretch) { 1 } else { length(stretch) };
        (behind - steps, steps)
    } else {
        return None;
    };
    Some((RimEnd { corner: if corner == rim.end { rim.start } else { corner }, ..end }, steps))
}
