//! One answer for each of many curves or pairs. Each is that of the query for one, whose work it shares.

use alloc::vec::Vec;
use core::{
    iter::repeat_n,
    ops::Range,
    sync::atomic::{AtomicBool, Ordering::Relaxed},
};

use super::{
    Classification, Direction, Surface, Workspace, intersection::check_ends, workspace::Scratch,
};
use crate::base::{
    batch::{FULL_SHARE, OVERHEAD, in_shares},
    budget::Budget,
    curves::{CurveList, Curves},
    error::{Error, Stop, refuse},
    lists::Lists,
};
use crate::count::{Against, FIXED};

/// The fewest steps that are sorted together with a fixed set. Their rays fit the processor's cache.
const LEAST_GROUP: usize = 1 << 12;

/// The members that are checked between two ticks.
const CHECKED_AT_ONCE: usize = 32;

impl Surface {
    /// For each curve, and then for each arc, the fewest crossings that it can have with itself.
    ///
    /// ```
    /// use multicurve::{Surface, Workspace};
    ///
    /// let workspace = &mut Workspace::new();
    /// let torus = Surface::from_rotation(workspace, "abAB | holes: all")?;
    /// let curves = torus.curves_from_words(workspace, &["aab", "aabb", "aaabb"])?;
    /// assert_eq!(torus.self_intersection_numbers(workspace, curves.as_curves())?, [0, 1, 2]);
    /// # Ok::<(), multicurve::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Those of [every query](Surface#errors-of-queries).
    pub fn self_intersection_numbers(
        &self,
        workspace: &mut Workspace,
        curves: Curves<'_>,
    ) -> Result<Vec<u64>, Error> {
        self.check_batch(workspace, None, curves)?;
        for_each(workspace, curves, |budget, scratch, one| {
            if one.has_arcs() {
                return self.count_sets(budget, scratch, &[one]);
            }
            self.count(budget, scratch, [one.steps()])
        })
    }

    /// For each i, the fewest crossings [between](Self::intersection_number_between) member i of
    /// `first` and member i of `second`. In each list the arcs follow the closed curves.
    ///
    /// ```
    /// use multicurve::{Surface, Workspace};
    ///
    /// let workspace = &mut Workspace::new();
    /// let torus = Surface::from_polygon(workspace, "abAB")?;
    /// let first = torus.curves_from_words(workspace, &["a", "aab"])?;
    /// let second = torus.curves_from_words(workspace, &["b", "abb"])?;
    /// let [first, second] = [first.as_curves(), second.as_curves()];
    /// assert_eq!(torus.intersection_numbers_of_pairs(workspace, first, second)?, [1, 3]);
    /// # Ok::<(), multicurve::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Those of [every query](Surface#errors-of-queries), and
    /// [`InvalidArgument`](crate::ErrorKind::InvalidArgument) if one list is longer.
    pub fn intersection_numbers_of_pairs(
        &self,
        workspace: &mut Workspace,
        first: Curves<'_>,
        second: Curves<'_>,
    ) -> Result<Vec<u64>, Error> {
        let [left, right] = [first, second].map(Curves::members);
        if left != right {
            refuse!(InvalidArgument, "pairs need two lists of one length, not {left} and {right}");
        }
        self.check_two_batches(workspace, first, second)?;
        let answer = |budget: &Budget, scratch: &mut _, share: Range<usize>, counts: &mut _| {
            let mut against = Against::default();
            for index in share {
                let pair = [first.part(index..index + 1), second.part(index..index + 1)];
                self.count_against(budget, scratch, &mut against, pair, counts)?;
                budget.tick(OVERHEAD)?;
            }
            against.free(budget);
            Ok(())
        };
        let steps = |index| first.member_len(index) + second.member_len(index);
        workspace.run(|budget, scratch| {
            Ok(in_shares(budget, scratch, left, steps, budget.with_capacity(left)?, &answer)?)
        })
    }

    /// For each of `curves`, and then for each of its arcs, the fewest crossings
    /// [between](Self::intersection_number_between) it and all of `fixed`.
    ///
    /// It takes O(n log n) time for n steps in all, however long `fixed` is.
    ///
    /// ```
    /// use multicurve::{Curves, Surface, Workspace};
    ///
    /// let workspace = &mut Workspace::new();
    /// let torus = Surface::from_polygon(workspace, "abAB")?;
    /// let (many, a) = (torus.curves_from_words(workspace, &["a", "ab", "abb"])?, Curves::single(&[0]));
    /// assert_eq!(torus.intersection_numbers_against(workspace, many.as_curves(), a)?, [0, 1, 2]);
    /// # Ok::<(), multicurve::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Those of [every query](Surface#errors-of-queries), where `fixed` is the second set.
    pub fn intersection_numbers_against(
        &self,
        workspace: &mut Workspace,
        curves: Curves<'_>,
        fixed: Curves<'_>,
    ) -> Result<Vec<u64>, Error> {
        self.check_two_batches(workspace, curves, fixed)?;
        // Each group has at least a few times the steps of the fixed set, which is sorted with it.
        let fixed_steps = fixed.steps().len() + fixed.arcs().steps().len() + fixed.members();
        let group_steps = fixed_steps.saturating_mul(3).max(LEAST_GROUP);
        let (count, steps) = (curves.members(), |index| curves.member_len(index));
        let answer = |budget: &Budget, scratch: &mut _, share: Range<usize>, counts: &mut _| {
            let (mut against, mut start, mut total) = (Against::default(), share.start, 0);
            for end in share.start + 1..=share.end {
                total += steps(end - 1) + OVERHEAD;
                if total >= group_steps || end == share.end {
                    let sets = [curves.part(start..end), fixed];
                    self.count_against(budget, scratch, &mut against, sets, counts)?;
                    (start, total) = (end, 0);
                }
            }
            against.free(budget);
            Ok(())
        };
        workspace.run(|budget, scratch| {
            let mut counts = budget.with_capacity(count)?;
            if group_steps <= FULL_SHARE {
                return Ok(in_shares(budget, scratch, count, steps, counts, &answer)?);
            }
            // A group is then large enough to share its own sort among the threads.
            answer(budget, scratch, 0..count, &mut counts)?;
            Ok(counts)
        })
    }

    /// What [`Self::classify`] says of each curve.
    ///
    /// ```
    /// use multicurve::{Surface, Workspace};
    ///
    /// let workspace = &mut Workspace::new();
    /// let surface = Surface::from_polygon(workspace, "abABcdCD")?;
    /// let curves = surface.curves_from_words(workspace, &["abAB", "(ac)^3"])?;
    /// let classes = surface.classifications(workspace, curves.as_curves())?;
    /// assert!(classes[0].separating && classes[1].exponent == 3);
    /// # Ok::<(), multicurve::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Those of [every query](Surface#errors-of-queries), and
    /// [`InvalidArgument`](crate::ErrorKind::InvalidArgument) for arcs.
    pub fn classifications(
        &self,
        workspace: &mut Workspace,
        curves: Curves<'_>,
    ) -> Result<Vec<Classification>, Error> {
        curves.check_size()?;
        self.check_batch(workspace, None, curves)?;
        for_each(workspace, curves, |budget, scratch, one| {
            self.class_of(budget, scratch, one.steps())
        })
    }

    /// The [key](Self::canonical_key) of each curve, and then [that](Self::canonical_arc_key) of
    /// each arc. They come as a list of lists, but are no walks.
    ///
    /// ```
    /// use multicurve::{Direction, Surface, Workspace};
    ///
    /// let workspace = &mut Workspace::new();
    /// let torus = Surface::from_polygon(workspace, "abAB")?;
    /// let curves = torus.curves_from_words(workspace, &["ab", "ba", "aB"])?;
    /// let keys = torus.canonical_keys(workspace, curves.as_curves(), Direction::Directed)?;
    /// let classes: std::collections::HashSet<&[u32]> = keys.as_curves().iter().collect();
    /// assert_eq!(classes.len(), 2);
    /// # Ok::<(), multicurve::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Those of [every query](Surface#errors-of-queries).
    pub fn canonical_keys(
        &self,
        workspace: &mut Workspace,
        curves: Curves<'_>,
        direction: Direction,
    ) -> Result<CurveList, Error> {
        self.check_batch(workspace, None, curves)?;
        let undirected = direction == Direction::Undirected;
        let answer =
            |budget: &Budget, scratch: &mut _, share: Range<usize>, keys: &mut Lists<_>| {
                for one in share.map(|index| curves.part(index..index + 1)) {
                    if one.has_arcs() {
                        let key = self.arc_key(budget, scratch, one, undirected)?;
                        keys.push(budget, &key)?;
                        budget.free(key);
                    } else {
                        self.push_key(budget, scratch, one.steps(), undirected, &mut keys.items)?;
                        keys.close(budget)?;
                    }
                    budget.tick(OVERHEAD)?;
                }
                Ok(())
            };
        workspace.run(|budget, scratch| {
            let (count, steps) = (curves.members(), |index| curves.member_len(index));
            Ok(CurveList(in_shares(budget, scratch, count, steps, Lists::default(), &answer)?))
        })
    }

    /// Checks every member, on all threads. With short curves that is a tenth of the work.
    fn check_batch(
        &self,
        workspace: &mut Workspace,
        set: Option<usize>,
        curves: Curves<'_>,
    ) -> Result<(), Error> {
        curves.check_size_with_arcs()?;
        let (count, is_bad) = (curves.members(), AtomicBool::new(false));
        workspace.run(|budget, _| {
            let parts = budget.parts_for(curves.steps().len() + curves.arcs().steps().len());
            let share = count.div_ceil(parts).max(1);
            let shares = (0..count).step_by(share).map(|start| start..count.min(start + share));
            Ok(budget.side_by_side(shares, |budget, share| {
                for start in share.clone().step_by(CHECKED_AT_ONCE) {
                    let some = curves.part(start..share.end.min(start + CHECKED_AT_ONCE));
                    if self.map.check_with_arcs(some).is_err() {
                        is_bad.store(true, Relaxed);
                        break;
                    }
                    budget.tick(some.steps().len() + some.arcs().steps().len() + some.members())?;
                }
                Ok(())
            })?)
        })?;
        // From the start, so that the error names the first bad member by its number in the whole.
        if is_bad.into_inner() { self.map.check_set(set, curves) } else { Ok(()) }
    }

    fn check_two_batches(
        &self,
        workspace: &mut Workspace,
        first: Curves<'_>,
        second: Curves<'_>,
    ) -> Result<(), Error> {
        check_ends(first, second)?;
        self.check_batch(workspace, Some(0), first)?;
        self.check_batch(workspace, Some(1), second)
    }

    /// Appends the crossings of each member of one valid set with all of another.
    fn count_against(
        &self,
        budget: &Budget,
        scratch: &mut Scratch,
        against: &mut Against,
        [many, fixed]: [Curves<'_>; 2],
        counts: &mut Vec<u64>,
    ) -> Result<(), Stop> {
        let Scratch { tightener, in_polygon, stubs, counter, .. } = scratch;
        let (closed, all) = (many.len() as u32, many.members() as u32);
        let of_curves = (1..=closed).chain(repeat_n(FIXED, fixed.len()));
        let rows = of_curves.chain(closed + 1..=all).chain(repeat_n(FIXED, fixed.arcs().len()));
        let has_arcs = many.has_arcs() || fixed.has_arcs();
        if !has_arcs
            && self.tighten_in_polygon(budget, many.iter().chain(fixed.iter()), in_polygon)?
        {
            return against.count(budget, counter, (&self.map, in_polygon), rows, counts);
        }
        let model = self.model.suited_to_sets(&[many, fixed]);
        tightener.tighten_sets(budget, &self.map, model, &[many, fixed])?;
        if !has_arcs {
            return against.count(budget, counter, (model, &tightener.tight), rows, counts);
        }
        let ribbon = stubs.add(budget, model, tightener.walks())?;
        against.count(budget, counter, (&ribbon, ribbon.walks), rows, counts)
    }
}

/// Asks of each member of a valid list.
fn for_each<T: Copy + Send>(
    workspace: &mut Workspace,
    curves: Curves<'_>,
    ask: impl Fn(&Budget, &mut Scratch, Curves<'_>) -> Result<T, Stop> + Sync,
) -> Result<Vec<T>, Error> {
    let (count, steps) = (curves.members(), |index| curves.member_len(index));
    let answer = |budget: &Budget, scratch: &mut _, share: Range<usize>, answers: &mut Vec<T>| {
        budget.reserve(answers, share.len())?;
        for index in share {
            answers.push(ask(budget, scratch, curves.part(index..index + 1))?);
            budget.tick(OVERHEAD)?;
        }
        Ok(())
    };
    workspace.run(|budget, scratch| {
        Ok(in_shares(budget, scratch, count, steps, budget.with_capacity(count)?, &answer)?)
    })
}
