//! Words in twists and half twists, acting on normal coordinates.

use alloc::vec::Vec;

use super::{
    Axis, Chart, Multicurve, Triangles, Twister,
    forecast::{FORECAST_FROM, foresee},
};
use crate::base::{
    budget::Budget,
    error::{Error, refuse},
    lists::Lists,
};
use crate::big::Integer;
use crate::model::Cut;
use crate::twist::{Generator, Letter, Standard, Word};

/// A word, with the axis of each generator on a triangulation.
pub(crate) struct Action {
    word: Word,
    axes: Vec<Axis>,
    standard: Standard,
}

impl Action {
    /// The word's axes must be simple.
    pub fn new(
        budget: &Budget,
        (triangles, chart, cut): (&Triangles, &Chart, &Cut),
        standard: Option<Standard>,
        word: Word,
    ) -> Result<Self, Error> {
        let mut axes = budget.with_capacity(word.generators.len())?;
        let (mut walk, mut descent) = (Lists::default(), Vec::new());
        for axis in word.axes.iter() {
            walk.clear();
            chart.push_curve(budget, cut, axis, &mut descent, &mut walk)?;
            axes.push(Axis::from_walk(budget, triangles, &mut walk.items)?);
        }
        Ok(Self { word, axes, standard: standard.unwrap_or_default() })
    }

    pub fn letters(&self) -> &[Letter] {
        &self.word.letters
    }

    pub fn apply(
        &self,
        budget: &Budget,
        twister: &mut Twister,
        multicurve: &mut Multicurve<'_>,
    ) -> Result<(), Error> {
        self.apply_letters(budget, twister, multicurve, self.letters())
    }

    /// Applies another word in the same generators.
    pub(super) fn apply_letters(
        &self,
        budget: &Budget,
        twister: &mut Twister,
        multicurve: &mut Multicurve<'_>,
        letters: &[Letter],
    ) -> Result<(), Error> {
        let mut apply = |multicurve: &mut Multicurve<'_>, Letter { generator, power }| {
            let (kind, axis) =
                (self.word.generators[generator as usize], &self.axes[generator as usize]);
            let (twists, half) = kind.split(power);
            twister.twist(budget, multicurve, axis, power < 0, Integer::from(twists).limbs())?;
            if let Some(at) = half {
                let edge =
                    if let Generator::EdgeSwap { .. } = kind { at } else { self.edge_after(at) };
                twister.half_twist(budget, multicurve, edge, power < 0)?;
            }
            Ok(budget.tick(1)?)
        };
        let (mut rest, mut watched) = (letters, FORECAST_FROM);
        while let Some(batch) = rest.split_off(..rest.len().min(multicurve.weights.len().max(256)))
        {
            batch.iter().try_for_each(|&letter| apply(multicurve, letter))?;
            if rest.is_empty() {
                break;
            }
            if multicurve.bits() > watched {
                foresee(budget, multicurve, rest.iter().copied(), &mut apply)?;
                watched = 4 * multicurve.bits();
            }
        }
        Ok(())
    }

    /// The edge from a hole to the next, as the [`Chart`] of a standard surface numbers it.
    fn edge_after(&self, hole: u32) -> u32 {
        let Standard { genus, holes, is_disc } = self.standard;
        let kept = holes - u32::from(!is_disc);
        2 * genus + hole + if hole + 1 < kept { kept } else { 0 }
    }

    /// Whether two words are the same mapping class.
    ///
    /// A new weight is a convex function of the old ones. So a map that fixes the edges of a cone
    /// and a point inside it fixes the whole cone, and then every multicurve. We take the cone of
    /// the multicurves with weight 4 on one edge and 2 on the others. The point inside has 2 on all:
    /// it is the curves round the punctures, which every map fixes.
    pub fn is_same(
        &self,
        budget: &Budget,
        triangles: &Triangles,
        other: &Self,
    ) -> Result<bool, Error> {
        if self.central_part(budget, triangles)? != other.central_part(budget, triangles)? {
            return Ok(false);
        }
        let mut twister = Twister::default();
        let empty = || Multicurve::small(budget, triangles, |_| 0);
        let mut images = [empty()?, empty()?];
        for heavy in 0..triangles.edges() {
            for (image, action) in images.iter_mut().zip([self, other]) {
                for (edge, weight) in image.weights.iter_mut().enumerate() {
                    weight.set(budget, if edge == heavy { &[4] } else { &[2] })?;
                }
                budget.tick(triangles.edges())?;
                action.apply(budget, &mut twister, image)?;
            }
            if images[0].weights != images[1].weights {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// A number that tells apart the maps that fix every multicurve. There are two cases. On a disc
    /// those maps are the twists along the rim, and the number is the count of half twists. On the
    /// once-punctured torus there is the half turn, which is six twists modulo twelve.
    pub fn central_part(&self, budget: &Budget, triangles: &Triangles) -> Result<i128, Error> {
        let is_torus = triangles.edges() == 3 && triangles.0.leaving.len() == 1;
        let mut parts = budget.with_capacity(self.axes.len())?;
        for ((generator, walk), axis) in
            self.word.generators.iter().zip(self.word.axes.iter()).zip(&self.axes)
        {
            let inside = walk.iter().map(|step| 1 - 2 * i128::from(step % 2)).sum::<i128>().abs();
            parts.push(match generator {
                Generator::HalfTwist { .. } if self.standard.is_disc => 1,
                Generator::Twist if self.standard.is_disc => inside * (inside - 1),
                _ => i128::from(is_torus && axis.has_odd_weight()),
            });
        }
        let sum = self.word.letters.iter().try_fold(0_i128, |sum, letter| {
            sum.checked_add(i128::from(letter.power) * parts[letter.generator as usize])
        });
        let Some(sum) = sum else {
            refuse!(TooLarge, "the exponents of the braid add up to more than 2^127")
        };
        Ok(if is_torus { sum.rem_euclid(12) } else { sum })
    }
}
