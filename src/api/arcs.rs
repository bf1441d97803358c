//! Questions about one arc or one path.

use alloc::vec::Vec;

use super::{Direction, Surface, Workspace, workspace::Scratch};
use crate::base::{
    budget::Budget,
    curves::{Curves, Ends},
    error::{Error, Stop},
};
use crate::map::{Subject, twin};
use crate::tighten::open_key;

/// What [`Surface::classify_arc`] says of an arc's class.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ArcClassification {
    /// The arc can shrink to a point. With fixed ends, both must be in one corner for that.
    pub trivial: bool,
    /// It can be drawn without crossing itself. A trivial arc can.
    pub simple: bool,
    /// The fewest crossings that it can have with itself.
    pub crossings: u64,
}

fn one_arc(arc: &[u32], ends: Ends) -> Curves<'_> {
    Curves::default().with_arcs(Curves::single(arc), ends)
}

impl Surface {
    /// Classifies one [arc](Curves::with_arcs) in O(n log n) time.
    ///
    /// ```
    /// use multicurve::{Ends, Surface, Workspace};
    ///
    /// let workspace = &mut Workspace::new();
    /// let annulus = Surface::from_half_edges(workspace, &[0, 1], &[0, 1])?;
    /// let twice_round = [0, 0, 0, 0];
    /// assert!(annulus.classify_arc(workspace, &twice_round, Ends::Slide)?.trivial);
    /// assert_eq!(annulus.classify_arc(workspace, &twice_round, Ends::Fixed)?.crossings, 1);
    /// # Ok::<(), multicurve::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Those of [every query](Surface#errors-of-queries).
    pub fn classify_arc(
        &self,
        workspace: &mut Workspace,
        arc: &[u32],
        ends: Ends,
    ) -> Result<ArcClassification, Error> {
        self.map.check_arc(Subject::the("arc"), arc)?;
        workspace.run(|budget, scratch| {
            let crossings = self.count_sets(budget, scratch, &[one_arc(arc, ends)])?;
            let trivial = scratch.tightener.ends[0].is_none();
            Ok(ArcClassification { trivial, simple: crossings == 0, crossings })
        })
    }

    /// Whether one arc can be deformed into another, direction included. All trivial arcs count as
    /// one class, wherever they are.
    ///
    /// ```
    /// use multicurve::{Ends, Surface, Workspace};
    ///
    /// let workspace = &mut Workspace::new();
    /// let annulus = Surface::from_half_edges(workspace, &[0, 1], &[0, 1])?;
    /// let (straight, spiral) = ([0, 1], [0, 0, 1]);
    /// assert!(annulus.are_homotopic_arcs(workspace, &straight, &spiral, Ends::Slide)?);
    /// assert!(!annulus.are_homotopic_arcs(workspace, &straight, &spiral, Ends::Fixed)?);
    /// # Ok::<(), multicurve::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Those of [every query](Surface#errors-of-queries).
    pub fn are_homotopic_arcs(
        &self,
        workspace: &mut Workspace,
        first: &[u32],
        second: &[u32],
        ends: Ends,
    ) -> Result<bool, Error> {
        let names = Subject::two("arc");
        self.map.check_arc(names[0], first)?;
        self.map.check_arc(names[1], second)?;
        workspace.run(|budget, scratch| {
            let mut key = |arc| self.arc_key(budget, scratch, one_arc(arc, ends), false);
            Ok(key(first)? == key(second)?)
        })
    }

    /// A key that is equal exactly for homotopic arcs, and empty for trivial ones. It lasts as
    /// those of [`Self::canonical_key`] do. Compare it only with keys of arcs with the same `ends`.
    ///
    /// ```
    /// use multicurve::{Direction::*, Ends, Surface, Workspace};
    ///
    /// let workspace = &mut Workspace::new();
    /// let annulus = Surface::from_half_edges(workspace, &[0, 1], &[0, 1])?;
    /// let mut key = |arc: &[u32], way| annulus.canonical_arc_key(workspace, arc, Ends::Slide, way);
    /// assert_eq!(key(&[0, 0, 1], Undirected)?, key(&[1, 0], Undirected)?);
    /// assert_ne!(key(&[0, 0, 1], Directed)?, key(&[1, 0], Directed)?);
    /// # Ok::<(), multicurve::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Those of [every query](Surface#errors-of-queries).
    pub fn canonical_arc_key(
        &self,
        workspace: &mut Workspace,
        arc: &[u32],
        ends: Ends,
        direction: Direction,
    ) -> Result<Vec<u32>, Error> {
        self.map.check_arc(Subject::the("arc"), arc)?;
        let (arc, undirected) = (one_arc(arc, ends), direction == Direction::Undirected);
        workspace.run(|budget, scratch| Ok(self.arc_key(budget, scratch, arc, undirected)?))
    }

    /// A key that is equal exactly for paths that [are homotopic](Self::are_homotopic_paths) with
    /// their ends fixed, in linear time. It lasts as those of [`Self::canonical_key`] do. A path that
    /// can shrink to its start has the empty key, wherever that is.
    ///
    /// ```
    /// use multicurve::{Direction::Directed, Surface, Workspace};
    ///
    /// let workspace = &mut Workspace::new();
    /// let holed_torus = Surface::from_half_edges(workspace, &[2, 3, 1, 0], &[0])?;
    /// let mut key = |path: &[u32]| holed_torus.canonical_path_key(workspace, path, Directed);
    /// assert_eq!(key(&[0, 2, 3])?, key(&[0])?);
    /// assert_ne!(key(&[0, 2])?, key(&[2, 0])?);
    /// # Ok::<(), multicurve::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Those of [every query](Surface#errors-of-queries), except that a path need not close.
    pub fn canonical_path_key(
        &self,
        workspace: &mut Workspace,
        path: &[u32],
        direction: Direction,
    ) -> Result<Vec<u32>, Error> {
        self.map.check_path(Subject::the("path"), path)?;
        workspace.run(|budget, scratch| {
            let key = self.path_key(budget, scratch, path)?;
            if direction == Direction::Directed {
                return Ok(key);
            }
            let mut back = budget.with_capacity(path.len())?;
            back.extend(path.iter().rev().map(|&step| twin(step)));
            Ok(key.min(self.path_key(budget, scratch, &back)?))
        })
    }

    fn path_key(
        &self,
        budget: &Budget,
        scratch: &mut Scratch,
        path: &[u32],
    ) -> Result<Vec<u32>, Stop> {
        let (Some(&first), Some(&last)) = (path.first(), path.last()) else {
            return Ok(Vec::new());
        };
        let ends = [[self.map.tail(first).0], [self.map.head(last).0]];
        match scratch.tightener.tighten_path(budget, &self.map, self.model.for_keys(), path)? {
            [] if ends[0] == ends[1] => Ok(Vec::new()),
            steps => open_key(budget, self.model.for_keys(), steps, ends, false),
        }
    }

    pub(super) fn arc_key(
        &self,
        budget: &Budget,
        scratch: &mut Scratch,
        arc: Curves<'_>,
        undirected: bool,
    ) -> Result<Vec<u32>, Stop> {
        scratch.tightener.tighten_sets(budget, &self.map, self.model.for_keys(), &[arc])?;
        let Some((steps, Some(ends))) = scratch.tightener.walks().next() else {
            return Ok(Vec::new());
        };
        let ends = ends.map(|end| [end.slots_before, end.order]);
        open_key(budget, self.model.for_keys(), steps, ends, undirected)
    }
}
