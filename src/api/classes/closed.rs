//! Mapping classes of closed surfaces, which act on curves in a copy with one face cut out.

use alloc::vec::Vec;

use super::MappingClass;
use crate::api::{IdealTriangulation, Surface, workspace::Scratch};
use crate::base::{budget::Budget, curves::Curves, error::Error};
use crate::big::Natural;
use crate::map::Map;
use crate::normal::{ClosedAxis, ClosedTwister, Multicurve};
use crate::twist::Word;

pub(super) struct Closed {
    triangulation: IdealTriangulation,
    /// One for each generator of the word.
    axes: Vec<ClosedAxis>,
}

impl Surface {
    /// This closed surface, with a hole in place of one face.
    pub(super) fn with_hole(&self, budget: &Budget) -> Result<Self, Error> {
        Self::prepare(budget, Map::new(budget, budget.copied(self.next())?, budget.copied(&[0])?)?)
    }
}

impl Closed {
    pub fn new(
        budget: &Budget,
        scratch: &mut Scratch,
        surface: &Surface,
        word: &Word,
    ) -> Result<Self, Error> {
        let triangulation = IdealTriangulation::of(budget, &surface.with_hole(budget)?)?;
        let mut axes = budget.with_capacity(word.axes.len())?;
        let mut twister = ClosedTwister::new(budget, &triangulation.triangles)?;
        for axis in word.axes.iter() {
            axes.push(twister.axis(coordinates(budget, scratch, surface, &triangulation, axis)?)?);
        }
        Ok(Self { triangulation, axes })
    }

    /// The crossings of the image of one simple curve with another.
    pub fn count(
        &self,
        budget: &Budget,
        scratch: &mut Scratch,
        class: &MappingClass,
        [first, second]: [&[u32]; 2],
    ) -> Result<Natural, Error> {
        let mut read = |walk| coordinates(budget, scratch, &class.surface, &self.triangulation, walk);
        let (mut image, second) = (read(first)?, read(second)?);
        let mut twister = ClosedTwister::new(budget, &self.triangulation.triangles)?;
        twister.apply(&mut image, &self.axes, class.word.letters.iter().copied())?;
        twister.count(&image, second)
    }

    /// Whether a power of the class fixes a filling set of curves. If it is trivial on homology too, it
    /// is the identity.
    pub fn fixes_curves(&self, budget: &Budget, word: &Word, power: usize) -> Result<bool, Error> {
        let letters = || (0..power).flat_map(|_| word.letters.iter().copied());
        ClosedTwister::new(budget, &self.triangulation.triangles)?
            .fixes_filling_curves(|twister, curve| twister.apply(curve, &self.axes, letters()))
    }

    /// The same for the class, followed by the inverse of another.
    pub fn agrees_on_curves(
        &self,
        budget: &Budget,
        word: &Word,
        (other, other_word): (&Self, &Word),
    ) -> Result<bool, Error> {
        let mut twister = ClosedTwister::new(budget, &self.triangulation.triangles)?;
        twister.fixes_filling_curves(|twister, curve| {
            twister.apply(curve, &self.axes, word.letters.iter().copied())?;
            twister.apply(curve, &other.axes, other_word.letters.iter().rev().map(|it| it.inverse()))
        })
    }
}

/// The coordinates of a simple curve. Its tight walk can be drawn along the edges without a crossing,
/// so it stays simple when a face is cut out.
fn coordinates<'a>(
    budget: &Budget,
    scratch: &mut Scratch,
    surface: &Surface,
    triangulation: &'a IdealTriangulation,
    walk: &[u32],
) -> Result<Multicurve<'a>, Error> {
    let tight = surface.tight_walks(budget, scratch, Curves::single(walk))?;
    let dual = triangulation.dual_walks(budget, tight.as_curves())?;
    Ok(Multicurve::from_walks(budget, &triangulation.triangles, &dual)?)
}
