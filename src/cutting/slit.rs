//! Opens the spheres that have fewer than two seams.
//!
//! A cut along one edge divides no vertex, so faces given by their vertices cannot show it.

use super::seams::{Role, Seams};
use crate::base::{
    NONE,
    dijkstra::{Dijkstra, Label},
    error::Stop,
};
use crate::map::{Vertex, twin};
use crate::model::{Kind, Model};

impl Seams<'_> {
    pub fn slit_spheres(&mut self, model: &Model, search: &mut Dijkstra<u64>) -> Result<(), Stop> {
        let Self { budget, map, .. } = *self;
        // For each component, the ends of its seams and a vertex that is a joint if any is.
        let mut found = budget.filled(model.cut.components.len(), (0, None))?;
        for (meeting, &leaving) in self.meetings.iter().zip(&map.leaving) {
            let (ends, root) = &mut found[model.cut.component_of(map, leaving)];
            *ends += meeting.degree;
            if meeting.fixed || root.is_none() {
                *root = Some(map.tail(leaving));
            }
            budget.tick(1)?;
        }
        for (component, (ends, root)) in model.cut.components.iter().zip(found) {
            if let (Kind::Sphere, ..=2, Some(root)) = (component.kind(), ends, root)
                && (ends > 0 || !self.slit(root, search)?)
            {
                self.meetings[root.index()].fixed = true;
                (ends / 2..2).for_each(|_| self.extend(root));
            }
        }
        Ok(())
    }

    /// Cuts along the least of the shortest paths from `root` that have two steps, if there is one.
    fn slit(&mut self, root: Vertex, search: &mut Dijkstra<u64>) -> Result<bool, Stop> {
        self.restart(search)?;
        search.offer(self.budget, root.0, Label::source(0))?;
        while let Some((vertex, cost)) = search.settle() {
            if ![NONE, root.0].contains(&search.label(vertex).parent) {
                search.way_back(vertex).for_each(|label| self.toggle(label.step));
                return Ok(true);
            }
            self.spread(search, vertex, cost)?;
        }
        Ok(false)
    }

    /// Cuts along the lightest edge that leads away from `root` and the seam at it, if any.
    fn extend(&mut self, root: Vertex) {
        let map = self.map;
        let first = map.leaving[root.index()];
        let beyond = map.fan(first).find(|&step| self.role(step) == Role::Seam).map(twin);
        let steps = [first].into_iter().chain(beyond).flat_map(|leaving| map.fan(leaving));
        let outward = steps.filter(|&step| !self.touches(map.head(step)));
        if let Some(step) = outward.min_by_key(|&step| self.weight(step)) {
            self.meetings[map.tail(step).index()].fixed = true;
            self.toggle(step);
        }
    }
}
