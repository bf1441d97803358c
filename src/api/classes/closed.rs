//! Mapping classes of closed surfaces, which act on curves in a copy with one face cut out.

use alloc::vec::Vec;
use core::num::Wrapping;

use super::MappingClass;
use crate::api::{IdealTriangulation, Surface, workspace::Scratch};
use crate::base::{
    budget::Budget,
    curves::Curves,
    error::{Error, Stop},
    lists::Lists,
};
use crate::big::Natural;
use crate::map::{Map, twin};
use crate::normal::{ClosedAxis, ClosedTwister, Multicurve, scattered};
use crate::twist::Word;

pub(in crate::api) struct Closed {
    triangulation: IdealTriangulation,
    /// One for each generator of the word.
    axes: Vec<ClosedAxis>,
}

impl Surface {
    /// This closed surface, with a hole in place of one face.
    pub(in crate::api) fn with_hole(&self, budget: &Budget) -> Result<Self, Error> {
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
            let walk = dual_walk(budget, scratch, surface, &triangulation, axis)?;
            axes.push(twister.axis(Multicurve::from_walks(
                budget,
                &triangulation.triangles,
                &walk,
            )?)?);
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
        let mut read = |curve| {
            let walk = dual_walk(budget, scratch, &class.surface, &self.triangulation, curve)?;
            Ok::<_, Error>(Multicurve::from_walks(budget, &self.triangulation.triangles, &walk)?)
        };
        let (mut image, second) = (read(first)?, read(second)?);
        let mut twister = ClosedTwister::new(budget, &self.triangulation.triangles)?;
        twister.apply(&mut image, &self.axes, class.word.letters.iter().copied())?;
        twister.count(&image, second)
    }

    /// The images of simple curves. Coordinates lose the direction, and a [`sign`] gives it back, unless
    /// by a remote chance that vanishes.
    pub fn images(
        &self,
        budget: &Budget,
        scratch: &mut Scratch,
        surface: &Surface,
        word: &Word,
        curves: Curves<'_>,
    ) -> Result<Option<Lists<u32>>, Error> {
        let IdealTriangulation { triangles, chart, surface: holed, .. } = &self.triangulation;
        let pull = |walks| chart.pull(budget, &holed.map, &holed.model.cut, walks);
        let (homology, mut steps) = (surface.homology_of(word, budget, scratch)?, Lists::default());
        (0..triangles.edges() as u32).try_for_each(|edge| steps.push(budget, &[2 * edge]))?;
        let loops = pull(steps)?;
        // On each edge of the dual, three arbitrary cocycles, and their pullbacks.
        let mut cocycles =
            [budget.filled(loops.len(), [0; 3])?, budget.filled(loops.len(), [0; 3])?];
        for which in 0..3 {
            let mut class = budget.with_capacity(homology.rank)?;
            class.extend((0..homology.rank).map(|at| scattered(3 * at + which)));
            for values in &mut cocycles {
                for (values, walk) in values.iter_mut().zip(loops.iter()) {
                    [values[which]] = surface.value_on(budget, [&class], walk)?;
                }
                homology.pull_back(budget, &mut class)?;
            }
        }
        let mut round_hole = budget.with_capacity(2 * loops.len())?;
        round_hole.extend(triangles.round_puncture(0));

        let (mut twister, mut images) = (ClosedTwister::new(budget, triangles)?, Lists::default());
        for curve in curves.iter() {
            let walk = dual_walk(budget, scratch, surface, &self.triangulation, curve)?;
            let mut image = Multicurve::from_walks(budget, triangles, &walk)?;
            twister.apply(&mut image, &self.axes, word.letters.iter().copied())?;
            let mut image = image.walks(budget)?.items;
            let expected = sign(budget, &cocycles[1], &round_hole, &walk.items)?;
            if expected == expected.map(u64::wrapping_neg) && !image.is_empty() {
                return Ok(None);
            } else if sign(budget, &cocycles[0], &round_hole, &image)? != expected {
                image.reverse();
                image.iter_mut().for_each(|step| *step = twin(*step));
            }
            images.push(budget, &image)?;
            budget.free(image);
        }
        Ok(Some(pull(images)?))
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
            twister.apply(
                curve,
                &other.axes,
                other_word.letters.iter().rev().map(|it| it.inverse()),
            )
        })
    }
}

/// A value of a simple closed walk of the dual, modulo 2⁶⁴, that changes its sign with the direction and
/// stays when the walk passes over the hole.
///
/// Three `cocycles` draw the walk in space. If it does not separate, the value is how far it goes.
/// Otherwise it closes up, and its shadows on two planes have areas. Passing over the hole adds those of
/// the walk `round_hole`, so the value is the determinant of the two pairs of areas.
fn sign(
    budget: &Budget,
    cocycles: &[[u64; 3]],
    round_hole: &[u32],
    walk: &[u32],
) -> Result<[u64; 2], Stop> {
    let [(far, areas), (_, of_hole)] = [walk, round_hole].map(|walk| {
        let (mut x, mut areas) = (Wrapping(0), [Wrapping(0); 2]);
        for &step in walk {
            let [dx, dy, dz] = cocycles[step as usize / 2]
                .map(|it| if step % 2 == 0 { Wrapping(it) } else { -Wrapping(it) });
            areas = [areas[0] + (x + x + dx) * dy, areas[1] + (x + x + dx) * dz];
            x += dx;
        }
        (x.0, areas)
    });
    budget.tick(walk.len() + round_hole.len())?;
    Ok([far, if far == 0 { (areas[0] * of_hole[1] - areas[1] * of_hole[0]).0 } else { 0 }])
}

/// The walk of a simple curve in the dual. Its tight walk can be drawn along the edges without a
/// crossing, so it stays simple when a face is cut out.
fn dual_walk(
    budget: &Budget,
    scratch: &mut Scratch,
    surface: &Surface,
    triangulation: &IdealTriangulation,
    walk: &[u32],
) -> Result<Lists<u32>, Error> {
    let tight = surface.tight_walks(budget, scratch, Curves::single(walk))?;
    triangulation.dual_walks(budget, tight.as_curves())
}
