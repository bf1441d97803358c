//! Minimal drawings with short curves.

use super::{Drawing, Surface, Workspace};
use crate::base::{
    curves::{CurveList, Curves},
    error::Error,
    lists::Lists,
};
use crate::map::Form;
use crate::shorten::{Context, Goal, Metric, Shortener, Walks, shortest_paths};

impl Surface {
    /// Draws the curves, deformed, with as few crossings as they can have, and in few steps.
    ///
    /// The curves and arcs keep their order and direction, and a trivial one becomes empty. In all
    /// they are never longer than those of [`minimal_position`](Self::minimal_position), nor than
    /// those given if those have lanes with the fewest crossings.
    ///
    /// They are those of [`shortest_minimal_position`](Self::shortest_minimal_position), unless that
    /// takes too much effort, as for very long words. [`Drawing::is_shortest`] tells. For curves across
    /// edges, call it on the [`dual`](Self::dual).
    ///
    /// ```
    /// use multicurve::{Curves, Surface, Workspace};
    ///
    /// let workspace = &mut Workspace::new();
    /// // A torus of two triangles, whose diagonal 4 is a short cut for 0, 2.
    /// let torus = Surface::from_polygon(workspace, "abC | cAB")?;
    /// let drawing = torus.short_minimal_position(workspace, Curves::single(&[0, 0, 2, 2]))?;
    /// assert_eq!((drawing.curves().steps(), drawing.crossings()), (&[4, 4][..], 1));
    /// # Ok::<(), multicurve::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Those of [every query](Surface#errors-of-queries).
    pub fn short_minimal_position(
        &self,
        workspace: &mut Workspace,
        curves: Curves<'_>,
    ) -> Result<Drawing, Error> {
        self.shorten(workspace, curves, None, Goal::Short)
    }

    /// As [`short_minimal_position`](Self::short_minimal_position), where a step along half-edge
    /// `h` has the length `weights[h / 2]`.
    ///
    /// Any weights will do. An edge of weight zero is free, and lengths are summed in 64 bits, which
    /// no curves within the [`limits`](crate::limits) can overflow. On a mesh with [pins](Self::pin),
    /// the weights of the edges round them may be left out. Those edges then count as very heavy, as
    /// they do without weights, so the drawing keeps off them wherever it can.
    ///
    /// ```
    /// use multicurve::{Curves, Surface, Workspace};
    ///
    /// let workspace = &mut Workspace::new();
    /// let torus = Surface::from_polygon(workspace, "abC | cAB")?;
    /// let diagonal = Curves::single(&[4]);
    /// let kept = torus.weighted_short_minimal_position(workspace, diagonal, &[3, 4, 5])?;
    /// assert_eq!(kept.curves().steps(), [4]);
    /// let avoided = torus.weighted_short_minimal_position(workspace, diagonal, &[3, 4, 8])?;
    /// assert!(matches!(avoided.curves().steps(), [0, 2] | [2, 0]));
    /// # Ok::<(), multicurve::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Those of [every query](Surface#errors-of-queries), and
    /// [`InvalidArgument`](crate::ErrorKind::InvalidArgument) for the wrong number of weights.
    pub fn weighted_short_minimal_position(
        &self,
        workspace: &mut Workspace,
        curves: Curves<'_>,
        weights: &[u32],
    ) -> Result<Drawing, Error> {
        self.shorten(workspace, curves, Some(weights), Goal::Short)
    }

    /// Draws each curve and arc as a shortest walk of its class, with as few crossings as they can
    /// have.
    ///
    /// Both are exact, on every surface and whatever ties there are. `weights` is as in
    /// [`weighted_short_minimal_position`](Self::weighted_short_minimal_position); without it, each
    /// edge weighs 1. An end that slides goes to the corner that makes its arc shortest.
    ///
    /// The surface is cut open along shortest paths. Each time that a curve crosses one, it costs at
    /// most a few searches of the map, and mostly a small part of one.
    ///
    /// ```
    /// use multicurve::{Curves, Surface, Workspace};
    ///
    /// let workspace = &mut Workspace::new();
    /// // A torus of two triangles. Half-edges 0, 2 and 4 are a, b and the diagonal.
    /// let torus = Surface::from_polygon(workspace, "abC | cAB")?;
    /// let curve = Curves::single(&[0, 0, 0, 2, 2]);
    /// let by_steps = torus.shortest_minimal_position(workspace, curve, None)?;
    /// assert_eq!((by_steps.curves().steps().len(), by_steps.crossings()), (3, 0));
    /// let by_weight = torus.shortest_minimal_position(workspace, curve, Some(&[3, 4, 8]))?;
    /// assert_eq!((by_weight.curves().steps().len(), by_weight.crossings()), (5, 0));
    /// # Ok::<(), multicurve::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Those of [every query](Surface#errors-of-queries), and
    /// [`InvalidArgument`](crate::ErrorKind::InvalidArgument) for the wrong number of weights.
    pub fn shortest_minimal_position(
        &self,
        workspace: &mut Workspace,
        curves: Curves<'_>,
        weights: Option<&[u32]>,
    ) -> Result<Drawing, Error> {
        self.shorten(workspace, curves, weights, Goal::Shortest)
    }

    /// For each path, a shortest one with the same ends that is homotopic to it.
    ///
    /// A path is an open walk. One that ends where it starts stays a loop through that vertex. No
    /// result steps straight back, and one that can shrink to a point is empty. The paths are taken
    /// one by one, so they may cross more than they must. `weights` is as in
    /// [`shortest_minimal_position`](Self::shortest_minimal_position).
    ///
    /// ```
    /// use multicurve::{Curves, Surface, Workspace};
    ///
    /// let workspace = &mut Workspace::new();
    /// // The loop b a B is homotopic to a on a closed torus, but not round a hole.
    /// let path = Curves::single(&[2, 0, 3]);
    /// let torus = Surface::from_half_edges(workspace, &[2, 3, 1, 0], &[])?;
    /// assert_eq!(torus.shortest_homotopic_paths(workspace, path, None)?.as_curves().steps(), [0]);
    /// let holed = Surface::from_half_edges(workspace, &[2, 3, 1, 0], &[0])?;
    /// let kept = holed.shortest_homotopic_paths(workspace, path, None)?;
    /// assert_eq!(kept.as_curves().steps(), [2, 0, 3]);
    /// # Ok::<(), multicurve::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Those of [every query](Surface#errors-of-queries), though a path need not close, and
    /// [`InvalidArgument`](crate::ErrorKind::InvalidArgument) for the wrong number of weights.
    pub fn shortest_homotopic_paths(
        &self,
        workspace: &mut Workspace,
        paths: Curves<'_>,
        weights: Option<&[u32]>,
    ) -> Result<CurveList, Error> {
        let metric = self.metric(weights)?;
        paths.check_size()?;
        for (index, path) in paths.iter().enumerate() {
            self.map.check_path(Form::Path.subject(index), path)?;
        }
        workspace.run(|budget, _| {
            let context = Context { budget, map: &self.map, model: &self.model, metric };
            Ok(CurveList(shortest_paths(context, paths)?))
        })
    }

    fn metric<'a>(&self, weights: Option<&'a [u32]>) -> Result<Metric<'a>, Error> {
        Ok(Metric::new(&self.map, weights, self.rings().weighed(&self.map, weights)?))
    }

    fn shorten(
        &self,
        workspace: &mut Workspace,
        curves: Curves<'_>,
        weights: Option<&[u32]>,
        goal: Goal,
    ) -> Result<Drawing, Error> {
        let metric = self.metric(weights)?;
        self.map.check_with_arcs(curves)?;
        workspace.run(|budget, scratch| {
            // If all faces are holes, a class has only one walk without spurs. In a closed polygon, the
            // tight walks have the fewest steps.
            let mut fast = Lists::default();
            let in_polygon = self.tighten_in_polygon(budget, curves.iter(), &mut fast)?;
            let is_fast_shortest = !curves.has_arcs()
                && (self.map.in_hole.len() == self.map.next.len()
                    || in_polygon && metric.is_uniform());
            if !in_polygon {
                fast = self.tight_walks(budget, scratch, curves)?;
            }
            let context = Context { budget, map: &self.map, model: &self.model, metric };
            let tight = scratch.tightener.tighten(budget, &self.map, &self.model, curves.iter())?;
            let shortener = Shortener::new(context, curves, tight, &fast)?;
            let shortest = match is_fast_shortest {
                true => None,
                false => shortener.shortest(&mut scratch.counter, goal)?,
            };
            let is_shortest = is_fast_shortest || shortest.is_some();
            let walks = match shortest {
                Some(walks) => walks,
                None => Walks { closed: fast, arcs: self.tight_arcs(budget, scratch, curves)? },
            };
            let walks = shortener.choose(&mut scratch.counter, &mut scratch.stubs, walks)?;
            let drawing = self.arrange_with_arcs(budget, scratch, walks.closed, walks.arcs)?;
            Ok(Drawing { is_shortest, ends: curves.ends(), ..drawing })
        })
    }
}
