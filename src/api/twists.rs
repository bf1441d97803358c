//! Dehn twists and braids of curves and arcs.

use alloc::vec::Vec;

use super::{Surface, Workspace, workspace::Scratch};
use crate::base::{
    budget::Budget,
    curves::Curves,
    error::{Error, Stop, refuse},
    lists::Lists,
};
use crate::map::Subject;
use crate::twist::{Pipeline, Standard, Twisted, WalkTwister, Word, disc_word};

impl Surface {
    /// The disc with `punctures` holes in a row, for braids. The loops `c1`, `c2`, ... go clockwise
    /// round them. Hole 1 has the corner `C1`, and so on, and the rim has the corners `c1`, `c2`, ...
    ///
    /// # Errors
    ///
    /// [`TooLarge`](crate::ErrorKind::TooLarge) beyond the [`limits`](crate::limits).
    ///
    /// ```
    /// use multicurve::{Surface, Workspace};
    ///
    /// let disc = Surface::disc(&mut Workspace::new(), 3)?;
    /// assert_eq!((disc.genus(), disc.holes().len()), (Some(0), 4));
    /// # Ok::<(), multicurve::Error>(())
    /// ```
    pub fn disc(workspace: &mut Workspace, punctures: u32) -> Result<Self, Error> {
        if punctures == 0 {
            return Self::standard(workspace, 0, 1);
        }
        let word = workspace.run(|budget, _| disc_word(budget, punctures))?;
        Self::from_polygon(workspace, &word)
    }

    /// Twists curves and arcs `power` times along a simple curve. Where they meet it, they turn
    /// right for a positive power, and left for a negative one.
    ///
    /// It takes O(n log n) time for n steps as drawn, and time linear in the result.
    ///
    /// ```
    /// use multicurve::{Curves, Surface, Workspace};
    ///
    /// let workspace = &mut Workspace::new();
    /// let torus = Surface::from_polygon(workspace, "abAB")?;
    /// let (a, b) = ([0], Curves::single(&[2]));
    /// let twisted = torus.twist(workspace, b, &a, 3)?;
    /// assert!(torus.are_freely_homotopic(workspace, twisted.as_curves().steps(), &[0, 0, 0, 2])?);
    /// assert_eq!(torus.intersection_number_between(workspace, twisted.as_curves(), b)?, 3);
    /// # Ok::<(), multicurve::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Those of [every query](Surface#errors-of-queries);
    /// [`InvalidArgument`](crate::ErrorKind::InvalidArgument) if `along` must cross itself;
    /// [`TooLarge`](crate::ErrorKind::TooLarge), before the result is built, beyond
    /// [`MAX_STEPS`](crate::limits::MAX_STEPS).
    pub fn twist(
        &self,
        workspace: &mut Workspace,
        curves: Curves<'_>,
        along: &[u32],
        power: i64,
    ) -> Result<Twisted, Error> {
        self.map.check_with_arcs(curves)?;
        workspace.run(|budget, scratch| {
            self.check_axis(budget, scratch, Subject::the("curve to twist along"), along)?;
            let pipeline = &mut Stages { surface: self, budget, scratch };
            WalkTwister { budget, map: &self.map, standard: Standard::default(), pipeline }
                .twist(curves, along, power)
        })
    }

    /// Applies a word in twists and half twists to curves and arcs. Its first letter acts first.
    ///
    /// On any surface `t0`, `t1`, ... twist along the simple curves `along`, which may be
    /// `Curves::default()`. The [standard surfaces](Self::standard) and the [disc](Self::disc) also
    /// have these names, and a capital is the inverse:
    ///
    /// | Name | Map |
    /// |---|---|
    /// | `s1`, or `1` | Swaps holes 1 and 2, counter-clockwise |
    /// | `a1`, `b1`, `c1` | The twist along that loop |
    /// | `d1` | The twist along `b1 A1 B1 a2`, which joins two handles |
    /// | `e1`, `e2` | On genus g, the twists along `bg Ag Bg c1` and `bg Ag Bg c1 c2` |
    ///
    /// ```
    /// use multicurve::{Curves, Surface, Workspace};
    ///
    /// let workspace = &mut Workspace::new();
    /// let disc = Surface::disc(workspace, 3)?;
    /// let pair = disc.curves_from_words(workspace, &["c1 c2"])?;
    /// let image = disc.apply(workspace, pair.as_curves(), "(s1 S2)^5", Curves::default())?;
    /// let crossings = disc.intersection_number_between(workspace, image.as_curves(), pair.as_curves());
    /// assert_eq!(crossings?, 110);
    /// # Ok::<(), multicurve::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As for [`Self::twist`], and [`BadWord`](crate::ErrorKind::BadWord) for text that cannot be
    /// read or an unknown name. The curves may pass the limit on the way, if their last images keep
    /// within it. On a closed surface that is sure only for simple curves, and it needs a connected one.
    pub fn apply(
        &self,
        workspace: &mut Workspace,
        curves: Curves<'_>,
        word: &str,
        along: Curves<'_>,
    ) -> Result<Twisted, Error> {
        self.map.check_with_arcs(curves)?;
        let standard = Standard::of(&self.map, self.components());
        workspace.run(|budget, scratch| {
            self.check_axes(budget, scratch, along)?;
            let word =
                Word::parse(budget, Subject::the("word"), word, (&self.map, standard), along)?;
            self.apply_word(budget, scratch, curves, &word)
        })
    }

    /// Checks that each curve that a word may twist along is a simple closed walk.
    pub(super) fn check_axes(
        &self,
        budget: &Budget,
        scratch: &mut Scratch,
        along: Curves<'_>,
    ) -> Result<(), Error> {
        along.check_size()?;
        along.iter().enumerate().try_for_each(|(index, axis)| {
            self.check_axis(budget, scratch, Subject::listed("twist curve", None, index), axis)
        })
    }

    pub(super) fn check_axis(
        &self,
        budget: &Budget,
        scratch: &mut Scratch,
        name: Subject,
        axis: &[u32],
    ) -> Result<(), Error> {
        self.map.check_curve(name, axis)?;
        let crossings = self.count(budget, scratch, [axis])?;
        if crossings > 0 {
            refuse!(
                InvalidArgument at {} in name.place(),
                "{name} is not simple: its self-intersection number is {crossings}"
            );
        }
        Ok(())
    }
}

/// The pipeline of one surface, within one call.
pub(super) struct Stages<'a> {
    pub surface: &'a Surface,
    pub budget: &'a Budget<'a>,
    pub scratch: &'a mut Scratch,
}

impl Pipeline for Stages<'_> {
    fn tighten(&mut self, curves: Curves<'_>) -> Result<[Lists<u32>; 2], Stop> {
        let closed = self.surface.tight_walks(self.budget, self.scratch, curves)?;
        Ok([closed, self.surface.tight_arcs(self.budget, self.scratch, curves)?])
    }

    fn arrange(&mut self, walks: [Lists<u32>; 2]) -> Result<([Lists<u32>; 2], Vec<u32>), Stop> {
        let [closed, arcs] = walks;
        let drawing = self.surface.arrange_with_arcs(self.budget, self.scratch, closed, arcs)?;
        Ok(([drawing.walks, drawing.arcs], drawing.lanes))
    }

    fn count(&mut self, sets: &[Curves<'_>]) -> Result<u64, Stop> {
        self.surface.count_sets(self.budget, self.scratch, sets)
    }
}
