//! Seams as geodesics.
//!
//! The seams along edges meet only at their ends. With a pin at each end they are arcs that do not
//! cross, so they can be straightened together, and a gap keeps them from touching. The faces between
//! them are then still one disc.

use alloc::vec::Vec;

use super::{Mesh, drawn::Gap, walks::MeshSurface};
use crate::base::{
    NONE,
    budget::Budget,
    dijkstra::{Dijkstra, Label},
    error::{Error, Stop},
    quicksort::Quicksort,
};
use crate::geometry::straight::{Strip, Strips};
use crate::map::twin;
use crate::model::Kind;
use crate::{Curves, Polylines, Workspace};

impl Mesh {
    /// The [seams](Self::seams) as geodesics, which are the result's [`arcs`](Polylines::arcs).
    /// [Split](Self::split_polylines) along them and opened, each component is one disc.
    ///
    /// They reach every border and every vertex of `through`. On each component they also reach so
    /// many `extremities`: each is the vertex that is farthest from the seams and borders so far, such
    /// as the tip of a limb. A sphere needs two or more of either, or it only gets a short slit.
    ///
    /// The `gap` is as for [`Self::straighten`]. With 0, seams may touch, and so cut off more pieces.
    ///
    /// # Errors
    ///
    /// Those of [`Self::seams`], and [`InvalidArgument`](crate::ErrorKind::InvalidArgument) for a gap
    /// that is no distance.
    ///
    /// ```
    /// use multicurve::{Mesh, MeshOptions, SplitOptions, Workspace};
    ///
    /// // A spindle, whose tips are the vertices 3 and 4.
    /// let workspace = &mut Workspace::new();
    /// let points = [[1., 0., 0.], [0., 1., 0.], [-1., -1., 0.], [0., 0., 9.], [0., 0., -9.]];
    /// let indices = [0, 1, 3, 1, 2, 3, 2, 0, 3, 1, 0, 4, 2, 1, 4, 0, 2, 4];
    /// let mesh = Mesh::new(workspace, &points, &indices, &[0, 3, 6, 9, 12, 15, 18], MeshOptions::new())?;
    ///
    /// let seams = mesh.geodesic_seams(workspace, &[], 2, None)?;
    /// assert!(seams.arcs().map(|seam| seam.length).sum::<f64>() > 18.0);
    /// assert_eq!(mesh.split_polylines(workspace, &seams, SplitOptions::new().open(true))?.patch_count(), 1);
    /// # Ok::<(), multicurve::Error>(())
    /// ```
    pub fn geodesic_seams(
        &self,
        workspace: &mut Workspace,
        through: &[u32],
        extremities: usize,
        gap: Option<f64>,
    ) -> Result<Polylines, Error> {
        let gap = self.gap_or_default(gap)?;
        self.measure(workspace)?;
        workspace.as_one(|workspace| {
            let mut seams = self.seams(workspace, through)?;
            if extremities > 0 {
                let through = workspace.run(|budget, _| {
                    self.with_extremities(budget, through, seams.as_curves(), extremities)
                })?;
                seams = self.seams(workspace, &through)?;
            }
            workspace.run(|budget, _| self.straighten_seams(budget, seams.as_curves(), gap))
        })
    }

    #[inline(never)]
    fn straighten_seams(
        &self,
        budget: &Budget,
        seams: Curves<'_>,
        gap: Gap,
    ) -> Result<Polylines, Error> {
        let view = MeshSurface { mesh: self, map: &self.surface.map, across: false };
        let (triangles, mut strips, mut strip) =
            (self.triangulated(), Strips::default(), Strip::default());
        let mut pins = budget.with_capacity(2 * seams.len())?;
        for steps in seams.iter() {
            let ends = [steps[0], twin(steps[steps.len() - 1])];
            view.along(budget, steps, ends, true, &mut strip)?;
            strips.push(budget, triangles, &strip)?;
            pins.extend(ends.map(|side| triangles.tail(side)));
        }
        pins.quicksort();
        self.draw(budget, &pins, strips, 0, gap)
    }

    /// The vertices of `through`, which has these `seams`, and then up to `count` extremities of each
    /// component. Each takes a search from all that is cut so far, to which its shortest path is added.
    #[inline(never)]
    fn with_extremities(
        &self,
        budget: &Budget,
        through: &[u32],
        seams: Curves<'_>,
        count: usize,
    ) -> Result<Vec<u32>, Error> {
        let (map, cut) = (&self.surface.map, &self.surface.model.cut);
        let component = |vertex: u32| cut.component_of(map, map.leaving[vertex as usize]);
        let mut is_cut = budget.filled(map.leaving.len(), false)?;
        let mut has_root = budget.filled(cut.components.len(), false)?;
        for &number in through {
            for &side in self.surface.mesh()?.vertices.leaving(number) {
                is_cut[map.tail(side).index()] = true;
                has_root[cut.component_of(map, side)] = true;
                budget.tick(1)?;
            }
        }
        // The slit of a sphere that has no such vertex is anywhere. It only starts the first search.
        let is_slit = |vertex: u32| {
            cut.components[component(vertex)].kind() == Kind::Sphere && !has_root[component(vertex)]
        };
        let borders = (0..map.next.len() as u32).filter(|&side| map.in_hole.contains(side));
        for side in seams.steps().iter().copied().chain(borders) {
            [map.tail(side), map.head(side)].iter().for_each(|end| is_cut[end.index()] = true);
            budget.tick(1)?;
        }

        let (mut all, mut search, mut farthest) =
            (budget.copied(through)?, Dijkstra::default(), Vec::new());
        for round in 0..count {
            budget.fill(&mut farthest, cut.components.len(), NONE)?;
            self.spread(budget, &is_cut, &mut search, |vertex| {
                farthest[component(vertex)] = vertex
            })?;
            let found = all.len();
            for &tip in farthest.iter().filter(|&&tip| tip != NONE) {
                budget.push(&mut all, self.number(map.leaving[tip as usize]))?;
                search.way_back(tip).for_each(|label| is_cut[label.parent as usize] = true);
            }
            for vertex in (0..is_cut.len() as u32).filter(|&vertex| round == 0 && is_slit(vertex)) {
                is_cut[vertex as usize] = false;
            }
            farthest
                .iter()
                .filter(|&&tip| tip != NONE)
                .for_each(|&tip| is_cut[tip as usize] = true);
            if all.len() == found {
                break;
            }
        }
        Ok(all)
    }

    /// Searches along edges from the vertices that are cut, and visits each other vertex as it is reached.
    fn spread(
        &self,
        budget: &Budget,
        is_cut: &[bool],
        search: &mut Dijkstra<u64>,
        mut visit: impl FnMut(u32),
    ) -> Result<(), Stop> {
        let map = &self.surface.map;
        search.reset(budget, is_cut.len())?;
        for vertex in (0..is_cut.len() as u32).filter(|&vertex| is_cut[vertex as usize]) {
            search.offer(budget, vertex, Label::source(0))?;
        }
        while let Some((parent, so_far)) = search.settle() {
            if so_far > 0 {
                visit(parent);
            }
            for step in map.fan(map.leaving[parent as usize]) {
                let cost = so_far + u64::from(self.weights[step as usize / 2]);
                search.offer(budget, map.head(step).0, Label { cost, parent, step })?;
                budget.tick(1)?;
            }
        }
        Ok(())
    }
}
