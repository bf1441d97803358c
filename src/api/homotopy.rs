//! Questions that the unique tight walk of a class answers by itself, in linear time.

use alloc::vec::Vec;

use super::{Surface, Workspace, workspace::Scratch};
use crate::base::{
    budget::Budget,
    cyclic,
    error::{Error, Stop},
    lists::Lists,
};
use crate::map::{Slot, Subject, twin};
use crate::tighten::{Tightener, push_canonical};

/// Whether a curve and its reverse are told apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Direction {
    /// They are different curves.
    Directed,
    /// They are the same curve.
    Undirected,
}

impl Surface {
    /// Whether a curve can shrink to a point.
    ///
    /// ```
    /// use multicurve::{Surface, Workspace};
    ///
    /// let workspace = &mut Workspace::new();
    /// let torus = Surface::from_half_edges(workspace, &[2, 3, 1, 0], &[])?;
    /// assert!(torus.is_contractible(workspace, &[0, 2, 1, 3])?);
    /// assert!(!torus.is_contractible(workspace, &[0, 2])?);
    /// # Ok::<(), multicurve::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Those of [every query](Surface#errors-of-queries).
    pub fn is_contractible(&self, workspace: &mut Workspace, curve: &[u32]) -> Result<bool, Error> {
        self.map.check_curve(Subject::the("curve"), curve)?;
        workspace.run(|budget, scratch| {
            Ok(self.tight_walk(budget, &mut scratch.tightener, curve)?.is_empty())
        })
    }

    /// Whether one closed curve can be deformed into another, direction included. All contractible
    /// curves count as one class, even on different components.
    ///
    /// ```
    /// use multicurve::{Surface, Workspace};
    ///
    /// let workspace = &mut Workspace::new();
    /// let torus = Surface::from_half_edges(workspace, &[2, 3, 1, 0], &[])?;
    /// assert!(torus.are_freely_homotopic(workspace, &[0, 2, 1], &[2])?);
    /// assert!(!torus.are_freely_homotopic(workspace, &[2], &[3])?);
    /// # Ok::<(), multicurve::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Those of [every query](Surface#errors-of-queries).
    pub fn are_freely_homotopic(
        &self,
        workspace: &mut Workspace,
        first: &[u32],
        second: &[u32],
    ) -> Result<bool, Error> {
        let names = Subject::two("curve");
        self.map.check_curve(names[0], first)?;
        self.map.check_curve(names[1], second)?;
        workspace.run(|budget, scratch| {
            let model = self.model.for_keys().suited_to([first, second]);
            let tight = scratch.tightener.tighten(budget, &self.map, model, [first, second])?;
            let mut keys = Vec::new();
            for reduced in tight.iter() {
                push_canonical(budget, model, reduced, false, &mut keys)?;
            }
            Ok(keys[tight.range(0)] == keys[tight.range(1)])
        })
    }

    /// Whether one path can be deformed into another with its ends fixed. Paths with different ends
    /// cannot. The empty path stays at whichever vertex the other path starts from.
    ///
    /// ```
    /// use multicurve::{Surface, Workspace};
    ///
    /// let workspace = &mut Workspace::new();
    /// let holed_torus = Surface::from_half_edges(workspace, &[2, 3, 1, 0], &[0])?;
    /// assert!(holed_torus.are_homotopic_paths(workspace, &[0, 2, 3], &[0])?);
    /// assert!(!holed_torus.are_homotopic_paths(workspace, &[0, 2], &[2, 0])?);
    /// # Ok::<(), multicurve::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Those of [every query](Surface#errors-of-queries), except that paths need not close.
    pub fn are_homotopic_paths(
        &self,
        workspace: &mut Workspace,
        first: &[u32],
        second: &[u32],
    ) -> Result<bool, Error> {
        let names = Subject::two("path");
        self.map.check_path(names[0], first)?;
        self.map.check_path(names[1], second)?;
        let ends =
            |path: &[u32]| Some((self.map.tail(*path.first()?), self.map.head(*path.last()?)));
        let same_ends = match (ends(first), ends(second)) {
            (Some((start, end)), None) | (None, Some((start, end))) => start == end,
            (first, second) => first == second,
        };
        if !same_ends {
            return Ok(false);
        }
        workspace.run(|budget, scratch| {
            let mut round_trip = budget.with_capacity(first.len() + second.len())?;
            round_trip
                .extend(first.iter().copied().chain(second.iter().rev().map(|&step| twin(step))));
            Ok(self.tight_walk(budget, &mut scratch.tightener, &round_trip)?.is_empty())
        })
    }

    /// A key that is equal exactly for freely homotopic curves, and empty for contractible ones.
    ///
    /// Keys are the same on every platform for surfaces made from the same input. They mean nothing
    /// on another surface, even a renumbering of this one, and may change in a later version.
    ///
    /// ```
    /// use multicurve::{Direction, Surface, Workspace};
    ///
    /// let workspace = &mut Workspace::new();
    /// let torus = Surface::from_half_edges(workspace, &[2, 3, 1, 0], &[])?;
    /// let mut key = |curve: &[u32], direction| torus.canonical_key(workspace, curve, direction);
    /// assert_eq!(key(&[0, 2], Direction::Undirected)?, key(&[1, 3], Direction::Undirected)?);
    /// assert_ne!(key(&[0, 2], Direction::Directed)?, key(&[1, 3], Direction::Directed)?);
    /// # Ok::<(), multicurve::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Those of [every query](Surface#errors-of-queries).
    pub fn canonical_key(
        &self,
        workspace: &mut Workspace,
        curve: &[u32],
        direction: Direction,
    ) -> Result<Vec<u32>, Error> {
        self.map.check_curve(Subject::the("curve"), curve)?;
        let undirected = direction == Direction::Undirected;
        workspace.run(|budget, scratch| {
            let mut key = Vec::new();
            self.push_key(budget, scratch, curve, undirected, &mut key)?;
            Ok(key)
        })
    }

    /// Appends the key of a valid closed walk.
    pub(super) fn push_key(
        &self,
        budget: &Budget,
        Scratch { tightener, rotated, .. }: &mut Scratch,
        curve: &[u32],
        undirected: bool,
        key: &mut Vec<u32>,
    ) -> Result<(), Stop> {
        let model = self.model.for_keys();
        let reduced = tightener.tighten(budget, &self.map, model, [curve])?.list(0);
        rotated.clear();
        push_canonical(budget, model, reduced, undirected, rotated)?;
        budget.extend_mapped(key, rotated, |slot| slot.0)
    }

    /// A primitive curve and an exponent k, such that the given curve is homotopic to k rounds of
    /// it. A contractible curve has the empty root and the exponent 0. A primitive curve is its own
    /// root, and a walk that goes k times along one route has that route.
    ///
    /// ```
    /// use multicurve::{Surface, Workspace};
    ///
    /// let workspace = &mut Workspace::new();
    /// let torus = Surface::from_half_edges(workspace, &[2, 3, 1, 0], &[])?;
    /// let (root, exponent) = torus.primitive_root(workspace, &[0, 0, 2, 2])?;
    /// assert_eq!(exponent, 2);
    /// assert!(torus.are_freely_homotopic(workspace, &root, &[0, 2])?);
    /// # Ok::<(), multicurve::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Those of [every query](Surface#errors-of-queries).
    pub fn primitive_root(
        &self,
        workspace: &mut Workspace,
        curve: &[u32],
    ) -> Result<(Vec<u32>, u64), Error> {
        self.map.check_curve(Subject::the("curve"), curve)?;
        workspace.run(|budget, scratch| {
            let reduced = self.tight_walk(budget, &mut scratch.tightener, curve)?;
            let (exponent, mut root) = (cyclic::exponent(reduced), Lists::default());
            if exponent > 0 && cyclic::exponent(curve) == exponent {
                return Ok((budget.copied(&curve[..curve.len() / exponent])?, exponent as u64));
            }
            let (surface, power) = ((&self.map, &self.model), (curve, exponent.max(1)));
            let Scratch { pull_back, tightener, .. } = scratch;
            pull_back.append_root(budget, surface, tightener, power, &mut root)?;
            Ok((root.items, exponent as u64))
        })
    }

    /// The tight walk of one valid closed walk, in the model that suits it.
    fn tight_walk<'a>(
        &self,
        budget: &Budget,
        tightener: &'a mut Tightener,
        curve: &[u32],
    ) -> Result<&'a [Slot], Stop> {
        Ok(tightener
            .tighten(budget, &self.map, self.model.for_keys().suited_to([curve]), [curve])?
            .list(0))
    }
}
