//! Takes the half-edges that queries return: measures them, and reads them as routes.

use alloc::vec::Vec;

use super::{Mesh, Route, walks::MeshSurface};
use crate::base::{
    error::{Error, refuse},
    lists::Lists,
};
use crate::map::{Form, Subject, twin};
use crate::{Curves, Surface, Workspace};

impl Mesh {
    /// The length of some steps along edges, on the mesh's surface, pinned or not. Steps round a pin
    /// have none. It is NaN if a step is no half-edge of any such surface.
    ///
    /// Of an arc, leave out the first and last entries, which are its corners, or call
    /// [`Self::lengths`]. They are left out for you if the arc starts on a border. One that starts at
    /// a pin cannot be told from a path.
    pub fn length(&self, steps: &[u32]) -> f64 {
        if self.unknown_step(steps).is_some() {
            return f64::NAN;
        }
        let length = |&step: &u32| self.lengths.get(step as usize / 2).copied().unwrap_or(0.0);
        self.without_corners(steps).iter().map(length).fold(0.0, |sum, length| sum + length)
    }

    /// The length of each closed curve or open path, and then of each arc, on `surface`: that of the
    /// mesh, pinned or not, or its dual. See [`Self::lengths_on`] for the lengths of its edges.
    ///
    /// # Errors
    ///
    /// Those of [`Self::lengths_on`], and those of [every query](Surface#errors-of-queries), but a
    /// walk need not close.
    ///
    /// ```
    /// use multicurve::{Mesh, MeshOptions, Route, TraceOptions, Workspace};
    ///
    /// let workspace = &mut Workspace::new();
    /// let points = [[0.0, 0.0, 0.0], [4.0, 0.0, 0.0], [4.0, 3.0, 0.0], [0.0, 3.0, 0.0]];
    /// let mesh = Mesh::new(workspace, &points, &[0, 1, 2, 0, 2, 3], &[0, 3, 6], MeshOptions::new())?;
    /// let (rim, diagonal) = (Route::Vertices(&[0, 1, 2, 3]), Route::Vertices(&[0, 2]));
    /// let traced = mesh.trace(workspace, &[rim], &[diagonal], TraceOptions::new())?;
    /// assert_eq!(traced.mesh().lengths(workspace, traced.surface(), traced.curves())?, [14.0, 5.0]);
    /// # Ok::<(), multicurve::Error>(())
    /// ```
    pub fn lengths(
        &self,
        workspace: &mut Workspace,
        surface: &Surface,
        walks: Curves<'_>,
    ) -> Result<Vec<f64>, Error> {
        let (view, map) = (MeshSurface::new(self, workspace, surface)?, &surface.map);
        walks.check_size_with_arcs()?;
        workspace.run(|budget, _| {
            let (edges, scale) = (view.lengths(budget)?, self.triangulated().scale);
            let length = |steps: &[u32]| {
                steps.iter().fold(0.0, |sum, &step| sum + edges[step as usize / 2]) / scale
            };
            let mut lengths = budget.with_capacity(walks.members())?;
            for (index, walk) in walks.iter().enumerate() {
                map.check_path(Form::Curve.subject(index), walk)?;
                lengths.push(length(walk));
                budget.tick(1 + walk.len())?;
            }
            for (index, arc) in walks.arcs().iter().enumerate() {
                map.check_arc(Form::Arc.subject(index), arc)?;
                lengths.push(if let [_, steps @ .., _] = arc { length(steps) } else { 0.0 });
                budget.tick(1 + arc.len())?;
            }
            Ok(lengths)
        })
    }

    /// The place of the first step that the mesh's surface cannot have, whatever is pinned. A pin
    /// adds one edge for each half-edge that leaves it, and a vertex on a border gets none.
    fn unknown_step(&self, steps: &[u32]) -> Option<usize> {
        let own = self.surface.map.next.len();
        steps.iter().position(|&step| step as usize >= own + 2 * self.inner_half_edges)
    }

    /// Refuses the steps whose [length](Self::length) is NaN.
    #[cfg(feature = "ffi")]
    pub(crate) fn check_steps(
        &self,
        budget: &crate::base::budget::Budget,
        steps: &[u32],
    ) -> Result<(), Error> {
        if let Some(step) = self.unknown_step(steps) {
            let (half_edge, count) = (steps[step], self.surface.map.next.len());
            refuse!(OutOfRange at {step}, "step {step}: there is no half-edge {half_edge} among the {count}");
        }
        Ok(budget.tick(steps.len())?)
    }

    /// The steps of an arc that starts on a border. Any other list is returned whole. The first corner
    /// of an arc leaves the same vertex as the entry after it, and no step of a walk does that.
    fn without_corners<'a>(&self, entries: &'a [u32]) -> &'a [u32] {
        let map = &self.surface.map;
        let tail = |entry: u32| map.origin.get(entry as usize);
        // An entry round a pin is at no vertex of this map, and may follow any other.
        let follows = |pair: &[u32]| {
            tail(twin(pair[0])).zip(tail(pair[1])).is_none_or(|(head, tail)| head == tail)
        };
        let is_corner = |entry: u32| tail(entry).is_some() && map.in_hole.contains(entry);
        match *entries {
            [first, ref steps @ .., last]
                if is_corner(first)
                    && tail(first) == tail(entries[1])
                    && (is_corner(last) || tail(last).is_none())
                    && entries[1..].windows(2).all(follows) =>
            {
                steps
            }
            _ => entries,
        }
    }

    /// Calls `then` with the same routes, where those of half-edges have become ones of vertices.
    /// Vertices keep their numbers when a mesh is refined or pinned, and half-edges do not.
    pub(super) fn without_half_edges<T>(
        &self,
        workspace: &mut Workspace,
        form: Form,
        routes: &[Route<'_>],
        then: impl FnOnce(&mut Workspace, &[Route<'_>]) -> Result<T, Error>,
    ) -> Result<T, Error> {
        let (vertices, changed);
        let routes = if routes.iter().any(|route| matches!(route, Route::HalfEdges(_))) {
            vertices = self.vertices_of_walks(workspace, form, routes)?;
            changed = with_vertices(workspace, routes, &vertices)?;
            &changed
        } else {
            routes
        };
        then(workspace, routes)
    }

    /// The vertices of each route of half-edges. Those of the others are empty.
    #[inline(never)]
    fn vertices_of_walks(
        &self,
        workspace: &mut Workspace,
        form: Form,
        routes: &[Route<'_>],
    ) -> Result<Lists<u32>, Error> {
        workspace.run(|budget, _| {
            let mut vertices = Lists::default();
            for (index, route) in routes.iter().enumerate() {
                if let Route::HalfEdges(entries) = *route {
                    let (steps, end) = self.checked_steps(form, form.subject(index), entries)?;
                    for &side in steps.iter().chain(&end) {
                        budget.push(&mut vertices.items, self.number(side))?;
                    }
                    budget.tick(entries.len())?;
                }
                vertices.close(budget)?;
            }
            Ok(vertices)
        })
    }

    /// The steps of a route of half-edges and, if it is open, a half-edge that leaves its last vertex.
    fn checked_steps<'a>(
        &self,
        form: Form,
        name: Subject,
        entries: &'a [u32],
    ) -> Result<(&'a [u32], Option<u32>), Error> {
        let map = &self.surface.map;
        if let Some(step) = entries.iter().position(|&entry| entry as usize >= map.next.len()) {
            refuse!(
                OutOfRange at {step} in name.place(),
                "{name}, step {step}: there is no half-edge {} among the mesh's {}; untangle the walks \
                 of a surface with pins on that surface",
                entries[step],
                map.next.len()
            );
        }
        if form == Form::Curve {
            return map.check_curve(name, entries).map(|()| (entries, None));
        }
        let steps = self.without_corners(entries);
        map.check_path(name, steps)?;
        Ok((steps, steps.last().map(|&last| twin(last)).or(entries.last().copied())))
    }
}

/// The routes, with these `vertices` in place of each that is of half-edges.
#[inline(never)]
fn with_vertices<'a>(
    workspace: &mut Workspace,
    routes: &[Route<'a>],
    vertices: &'a Lists<u32>,
) -> Result<Vec<Route<'a>>, Error> {
    let mut changed = workspace.run(|budget, _| Ok(budget.copied(routes)?))?;
    for (route, vertices) in changed.iter_mut().zip(vertices.iter()) {
        if let Route::HalfEdges(_) = route {
            *route = Route::Vertices(vertices);
        }
    }
    Ok(changed)
}
