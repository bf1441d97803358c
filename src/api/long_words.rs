//! Words that make curves far longer on the way than at the end.
//!
//! A word is first applied letter by letter. If the curves grow, coordinates tell how long their last
//! images will be. Should they grow far beyond that too, they are taken to the end in one go.
//!
//! That needs a hole, so a closed surface has a face cut out. Letters that cancel only while the face
//! is there drag the hole through the curves. Simple curves then go by way of [`Closed`] instead.

use super::{IdealTriangulation, Surface, classes::Closed, twists::Stages, workspace::Scratch};
use crate::base::{
    boxed::Boxed,
    budget::Budget,
    curves::{Curves, Ends},
    error::{Error, ErrorKind},
    limits::MAX_STEPS,
    lists::Lists,
};
use crate::normal::{Action, Transport, Triangles};
use crate::twist::{Generator, Marks, Standard, Twisted, WalkTwister, Word};

/// Curves may grow to so many steps before the word is looked at as a whole.
const SHORT: usize = 1 << 15;

/// They may then grow to so many times the length of their last images.
const OVERSHOOT: usize = 64;

/// Curves, arcs and the inverse of a word, on a copy of the surface with marks.
struct Marked {
    marks: Marks,
    triangulation: IdealTriangulation,
    inverse: Action,
    walks: Lists<u32>,
    /// About how many the images have.
    steps: u64,
}

/// Nothing, in place of the error that says that a limit is passed.
fn within_limits<T>(result: Result<T, Error>) -> Result<Option<T>, Error> {
    match result {
        Err(error) if error.kind() == ErrorKind::TooLarge => Ok(None),
        result => result.map(Some),
    }
}

impl Surface {
    /// Applies a word whose axes are simple to valid curves and arcs.
    pub(super) fn apply_word(
        &self,
        budget: &Budget,
        scratch: &mut Scratch,
        curves: Curves<'_>,
        word: &Word,
    ) -> Result<Twisted, Error> {
        let size = curves.steps().len() + curves.arcs().steps().len();
        // The look at the whole word costs by the square of the number of edges.
        let edges = self.homology_rank().saturating_mul(6);
        let short = SHORT.max(size.saturating_mul(4)).max(edges.saturating_pow(2));
        // The copy with marks has no half twists along edges.
        let has_swaps = word.generators.iter().any(|it| matches!(it, Generator::EdgeSwap { .. }));
        let may_cancel = !has_swaps && (word.letters.len() > 1 || !curves.arcs().is_empty());
        if may_cancel && self.components().len() == 1 && edges > 0 && short < MAX_STEPS {
            if let Some(images) =
                within_limits(self.by_letters(budget, scratch, curves, word, short))?
            {
                return Ok(images);
            }
            if let Some(Some(images)) =
                within_limits(self.by_whole_word(budget, scratch, curves, word, short))?
            {
                return Ok(images);
            }
        }
        self.by_letters(budget, scratch, curves, word, MAX_STEPS)
    }

    fn by_letters(
        &self,
        budget: &Budget,
        scratch: &mut Scratch,
        curves: Curves<'_>,
        word: &Word,
        limit: usize,
    ) -> Result<Twisted, Error> {
        let standard = Standard::of(&self.map, self.components()).unwrap_or_default();
        let pipeline = &mut Stages { surface: self, budget, scratch };
        WalkTwister { budget, map: &self.map, standard, pipeline }.apply(
            curves,
            word.copy(budget)?,
            limit.min(MAX_STEPS),
        )
    }

    /// The images of curves that have grown beyond `short` steps, unless those images are too long.
    #[inline(never)]
    fn by_whole_word(
        &self,
        budget: &Budget,
        scratch: &mut Scratch,
        curves: Curves<'_>,
        word: &Word,
        short: usize,
    ) -> Result<Option<Twisted>, Error> {
        let word = &self.without_idle_letters(budget, scratch, word, curves.ends())?;
        let is_closed = self.holes().is_empty();
        let marked = match is_closed {
            true => self.mark_closed(budget, scratch, curves, word)?,
            false => Marked::new(budget, self, curves, word)?,
        };
        if is_closed
            && marked.steps > short as u64
            && self.are_all_simple(budget, scratch, curves)?
        {
            let Some(images) = Closed::new(budget, scratch, self, word)?
                .images(budget, scratch, self, word, curves)?
            else {
                return Ok(None);
            };
            return self
                .by_letters(budget, scratch, images.as_curves(), &Word::default(), MAX_STEPS)
                .map(Some);
        }
        if marked.steps > MAX_STEPS as u64 {
            return Ok(None);
        }
        let limit = (marked.steps as usize).saturating_mul(OVERSHOOT);
        if limit > short
            && let Some(images) =
                within_limits(self.by_letters(budget, scratch, curves, word, limit))?
        {
            return Ok(Some(images));
        }
        let twist = |triangles: &Triangles, walks: &Lists<u32>, axis: &[u32], power| {
            let punctures = budget.filled(triangles.0.leaving.len(), true)?;
            let dual =
                budget.boxed(Self::prepare(budget, triangles.0.dual(budget, &punctures)?)?)?;
            let pipeline = &mut Stages { surface: &dual, budget, scratch };
            let mut twister =
                WalkTwister { budget, map: &dual.map, standard: Standard::default(), pipeline };
            Ok(twister.twist(walks.as_curves(), axis, power)?.curves.0)
        };
        let Some(images) = marked.transport().images(budget, twist)? else { return Ok(None) };
        let IdealTriangulation { chart, surface: copy, .. } = &marked.triangulation;
        let images = chart.pull(budget, &copy.map, &copy.model.cut, images)?;
        let [closed, arcs] = marked.marks.read(budget, curves, &images)?;
        let images = closed.as_curves().with_arcs(arcs.as_curves(), curves.ends());
        // The empty word only tightens them.
        self.by_letters(budget, scratch, images, &Word::default(), MAX_STEPS).map(Some)
    }

    /// The word without the twists round holes, if the ends of arcs slide and so undo them.
    fn without_idle_letters(
        &self,
        budget: &Budget,
        scratch: &mut Scratch,
        word: &Word,
        ends: Ends,
    ) -> Result<Word, Error> {
        let (mut word, mut is_idle) = (word.copy(budget)?, budget.with_capacity(word.axes.len())?);
        for (generator, axis) in word.generators.iter().zip(word.axes.iter()) {
            let may_be = ends == Ends::Slide && matches!(generator, Generator::Twist);
            is_idle.push(may_be && self.class_of(budget, scratch, axis)?.peripheral);
        }
        word.letters.retain(|letter| !is_idle[letter.generator as usize]);
        Ok(word)
    }

    fn are_all_simple(
        &self,
        budget: &Budget,
        scratch: &mut Scratch,
        curves: Curves<'_>,
    ) -> Result<bool, Error> {
        curves
            .iter()
            .try_fold(true, |all, curve| Ok(all && self.count(budget, scratch, [curve])? == 0))
    }

    #[inline(never)]
    fn mark_closed(
        &self,
        budget: &Budget,
        scratch: &mut Scratch,
        curves: Curves<'_>,
        word: &Word,
    ) -> Result<Boxed<Marked>, Error> {
        let mut word = word.copy(budget)?;
        // Tight axes stay simple when the face is gone.
        word.axes = self.tight_walks(budget, scratch, word.axes.as_curves())?;
        let tight = self.tight_walks(budget, scratch, curves)?;
        Marked::new(budget, &self.with_hole(budget)?, tight.as_curves(), &word)
    }
}

impl Marked {
    #[inline(never)]
    fn new(
        budget: &Budget,
        surface: &Surface,
        curves: Curves<'_>,
        word: &Word,
    ) -> Result<Boxed<Self>, Error> {
        let standard = Standard::of(&surface.map, surface.components()).unwrap_or_default();
        let (marks, copy) = Marks::new(budget, &surface.map, standard, word, curves.arcs())?;
        let copy = Surface::prepare(budget, copy)?;
        let triangulation = IdealTriangulation::of(budget, &copy)?;
        let on = (&triangulation.triangles, &triangulation.chart, &triangulation.surface.model.cut);
        let standard = Standard::of(&copy.map, copy.components());
        let inverse = Action::new(budget, on, standard, marks.inverse_on_copy(budget, word)?)?;
        let walks =
            triangulation.dual_walks(budget, marks.curves_on_copy(budget, curves)?.as_curves())?;
        let mut marked = budget.boxed(Self { marks, triangulation, inverse, walks, steps: 0 })?;
        marked.steps = marked.transport().steps(budget)?;
        Ok(marked)
    }

    fn transport(&self) -> Transport<'_> {
        Transport {
            triangles: &self.triangulation.triangles,
            inverse: &self.inverse,
            walks: &self.walks,
        }
    }
}
