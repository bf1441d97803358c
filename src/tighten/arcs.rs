//! Tight arcs: paths without spurs in the one-vertex model, between two places round its vertex.
//!
//! An end that slides also gives up the steps that run along its own hole. Each class of arcs then
//! has one tight form.

use super::Tightener;
use crate::base::{budget::Budget, curves::Curves, error::Stop};
use crate::map::{End, Map, Ribbon, Slot};
use crate::model::Model;

impl Tightener {
    /// Appends to `self.tight` the steps of the tight form of each valid arc of `curves`.
    pub fn add_arcs(
        &mut self,
        budget: &Budget,
        map: &Map,
        model: &Model,
        curves: Curves<'_>,
    ) -> Result<(), Stop> {
        budget.reserve(&mut self.ends, curves.arcs().len())?;
        for arc in curves.arcs().iter() {
            let mut tight_ends = None;
            if let [first, steps @ .., last] = arc {
                self.follow_rims(budget, model, steps)?;
                let ends = [first, last].map(|&corner| model.end(map, corner, curves.ends()));
                let ends = self.slide(model, model.cut.component_of(map, *first), ends);
                let is_point =
                    ends[0] == ends[1] && self.tight.items.len() == self.tight.open_start();
                tight_ends = (!is_point).then_some(ends);
            }
            self.ends.push(tight_ends);
            self.tight.close(budget)?;
        }
        Ok(())
    }

    /// Takes off the open walk the steps that its ends can slide along. Returns where they stop.
    fn slide(&mut self, model: &Model, component: usize, ends: [End; 2]) -> [End; 2] {
        let (start, [mut first, mut last]) = (self.tight.open_start(), ends);
        let steps = &mut self.tight.items;
        let mut kept = start;
        while let Some(end) = steps.get(kept).and_then(|&step| model.slide(component, first, step))
        {
            (first, kept) = (end, kept + 1);
        }
        steps.drain(start..kept);
        while let Some(&step) = steps[start..].last()
            && let Some(end) = model.slide(component, last, model.twin(step))
        {
            last = end;
            steps.pop();
        }
        if steps.len() > start || first == last || model.slots(component).is_empty() {
            return [first, last];
        }
        // An arc straight across one edge could be at either end of it. We take the even one.
        let across = [first, last].map(|end| Slot(end.slots_before - 1));
        let moved = across.into_iter().filter(|&step| !model.is_even(step)).find_map(|step| {
            model.slide(component, first, step).zip(model.slide(component, last, step))
        });
        moved.map_or([first, last], Into::into)
    }

    /// The tight closed walks, and then the arcs with their ends. A trivial arc has none.
    pub fn walks(&self) -> impl Iterator<Item = (&[Slot], Option<[End; 2]>)> + Clone {
        let closed = core::iter::repeat_n(None, self.tight.len() - self.ends.len());
        self.tight.iter().zip(closed.chain(self.ends.iter().copied()))
    }
}
