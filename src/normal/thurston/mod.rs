//! The Nielsen–Thurston decomposition of a mapping class that is not periodic.
//!
//! The search keeps a set of curves that are known to be canonical reducing curves, at first none.
//! It follows the [`orbit`] of curves that fill their [`complement`]. A curve that does not come
//! back shows twisting along more such curves, or a pseudo-Anosov piece ([`cycle`]), whose boundary
//! consists of them. Once no curve shows anything new, every other piece is periodic.

mod complement;
mod conjugate;
mod cycle;
mod flips;
mod measures;
mod orbit;
mod stretch;
mod track;
mod veering;
mod weights;

use alloc::vec::Vec;

pub(crate) use weights::scattered;

use super::{Action, Intersector, Multicurve, Triangles, Twister};
use crate::base::{
    budget::Budget,
    error::{Error, Stop},
};
use crate::big::Natural;
use crate::twist::Letter;
use complement::Complement;
use cycle::Piece;
use flips::Flipped;
use orbit::{Fate, fate};
use stretch::Stretch;
use veering::Veering;
use weights::{Weights, add, copy, most_bits, order, zeros};

/// A singularity of the invariant foliations of a pseudo-Anosov map. Every puncture counts as one.
/// See [`NielsenThurston::singularities`](crate::NielsenThurston::singularities) for an example.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Singularity {
    /// The number of leaves of one foliation that end there.
    pub prongs: u32,
    /// It is at a puncture, other than the rim of a disc.
    pub puncture: bool,
    /// It is at the rim of a disc.
    pub rim: bool,
}

/// What is proved of a map. If it has no reducing curves, it is pseudo-Anosov.
#[derive(Debug, Default)]
pub(crate) struct Decomposition {
    /// In the order of their coordinates.
    pub reducing_curves: Vec<Vec<Natural>>,
    /// At least one from each orbit of pseudo-Anosov pieces.
    pub stretches: Vec<Stretch>,
    /// These two are empty unless the map is pseudo-Anosov.
    pub singularities: Vec<Singularity>,
    pub veerings: Vec<Veering>,
}

impl Decomposition {
    /// From a piece that fills the surface.
    fn pseudo_anosov(budget: &Budget, piece: Piece) -> Result<Self, Stop> {
        let Piece { stretch, singularities, veerings, .. } = piece;
        let mut stretches = Vec::new();
        budget.push(&mut stretches, stretch)?;
        Ok(Self { reducing_curves: Vec::new(), stretches, singularities, veerings })
    }
}

/// A map, whose powers act on coordinates.
pub(crate) struct Power<'a> {
    pub budget: &'a Budget<'a>,
    pub triangles: &'a Triangles,
    pub action: &'a Action,
    /// The map, as a word in the generators of the action.
    pub letters: &'a [Letter],
    pub twister: Twister,
    /// On each edge's even step, the value of some cocycle, and that of its pullback by the map.
    pub cocycles: &'a [[u64; 2]],
    /// The puncture that stands for the rim of a disc.
    pub rim: Option<u32>,
}

/// What a look at the complement of the known curves has found.
enum Finding {
    MoreCurves,
    PseudoAnosov,
    Undecided,
}

impl Power<'_> {
    fn apply(&mut self, weights: Weights, power: usize) -> Result<Weights, Error> {
        let mut multicurve = Multicurve { triangles: self.triangles, weights };
        for _ in 0..power {
            self.action.apply_letters(
                self.budget,
                &mut self.twister,
                &mut multicurve,
                self.letters,
            )?;
            self.budget.tick(1)?;
        }
        Ok(multicurve.weights)
    }

    /// Whether this power fixes every multicurve. [`Action::is_same`] has the reason for the test.
    pub fn fixes_all(&mut self, power: usize) -> Result<bool, Error> {
        for heavy in 0..self.triangles.edges() {
            let weight_of = |edge| if edge == heavy { 4 } else { 2 };
            let weights = Multicurve::small(self.budget, self.triangles, weight_of)?.weights;
            if self.apply(copy(self.budget, &weights)?, power)? != weights {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// The search that the head of this file describes.
    fn search(&mut self) -> Result<Option<Decomposition>, Error> {
        let (budget, triangles) = (self.budget, self.triangles);
        // A long curve in each known pseudo-Anosov piece.
        let (mut found, mut witnesses) = (Decomposition::default(), Vec::new());
        loop {
            let mut known = zeros(budget, triangles.edges())?;
            found.reducing_curves.iter().try_for_each(|curve| add(budget, &mut known, curve))?;
            let Some(flipped) = Flipped::shorten(budget, triangles, &mut known, 2)? else {
                return Ok(None);
            };
            let Some(complement) = Complement::new(budget, flipped, &known, 0)? else {
                return Ok(None);
            };
            match complement.find_filling(|curve| self.look(curve, &mut found, &mut witnesses))? {
                Some(Finding::MoreCurves) => {}
                Some(Finding::PseudoAnosov) => return Ok(Some(found)),
                Some(Finding::Undecided) => return Ok(None),
                None => return Ok(Some(found).filter(|found| !found.reducing_curves.is_empty())),
            }
        }
    }

    /// Adds to `found` what the orbit of a curve shows.
    fn look(
        &mut self,
        curve: Weights,
        found: &mut Decomposition,
        witnesses: &mut Vec<Weights>,
    ) -> Result<Option<Finding>, Error> {
        let (budget, triangles) = (self.budget, self.triangles);
        let (curve, mut intersector) =
            (Multicurve { triangles, weights: curve }, Intersector::default());
        for witness in witnesses.iter() {
            let witness = Multicurve { triangles, weights: copy(budget, witness)? };
            if !intersector.count(budget, &curve, &witness)?.is_zero() {
                return Ok(None);
            }
        }
        let mut curves = Vec::new();
        match fate(self, curve.weights)? {
            Fate::Periodic => return Ok(None),
            Fate::Undecided => return Ok(Some(Finding::Undecided)),
            Fate::Twisted(weights) => {
                for part in (Multicurve { triangles, weights }).components(budget)? {
                    budget.push(&mut curves, part.curve.weights)?;
                }
            }
            Fate::Stretched(piece) if piece.fills => {
                *found = Decomposition::pseudo_anosov(budget, piece)?;
                return Ok(Some(Finding::PseudoAnosov));
            }
            Fate::Stretched(piece) => {
                let measure = copy(budget, &piece.stretch.measure)?;
                let mut witness = piece.stretch.coordinates(budget, measure, triangles.edges())?;
                let Some(boundary) = self.boundary(&piece, copy(budget, &witness)?)? else {
                    return Ok(Some(Finding::Undecided));
                };
                curves = boundary;
                for _ in 0..piece.stretch.period.min(triangles.edges()) {
                    budget.push(witnesses, copy(budget, &witness)?)?;
                    witness = self.apply(witness, 1)?;
                }
                budget.push(&mut found.stretches, piece.stretch)?;
            }
        }
        let before = found.reducing_curves.len();
        for curve in curves {
            if !self.add_orbit(curve, &mut found.reducing_curves)? {
                return Ok(Some(Finding::Undecided));
            }
        }
        Ok((found.reducing_curves.len() > before).then_some(Finding::MoreCurves))
    }

    /// The curves that bound a piece, from a multicurve that is close to its lamination.
    ///
    /// They cut off a part of the surface that holds the multicurve. Once the caller has seen that
    /// they come back under the map, that part holds the lamination too. The counts of cusps and of
    /// discs give it the Euler characteristic of the piece, so it is the piece.
    fn boundary(&self, piece: &Piece, mut close: Weights) -> Result<Option<Vec<Weights>>, Error> {
        let enough = most_bits(&piece.stretch.measure);
        let Some(flipped) = Flipped::shorten(self.budget, self.triangles, &mut close, enough)?
        else {
            return Ok(None);
        };
        let Some(complement) = Complement::new(self.budget, flipped, &close, piece.cusps)? else {
            return Ok(None);
        };
        let (curves, trees) = complement.boundary()?;
        let discs = piece.singularities.iter().filter(|it| !it.puncture && !it.rim).count();
        Ok((trees == discs).then_some(curves))
    }

    /// Adds a curve and its images to a sorted list. Returns whether they come back, before there are
    /// more than can be disjoint.
    fn add_orbit(&mut self, mut curve: Weights, curves: &mut Vec<Weights>) -> Result<bool, Error> {
        while curves.len() <= self.triangles.edges() {
            let Err(place) = curves.binary_search_by(|known| order(known, &curve)) else {
                return Ok(true);
            };
            self.budget.reserve(curves, 1)?;
            curves.insert(place, copy(self.budget, &curve)?);
            curve = self.apply(curve, 1)?;
        }
        Ok(false)
    }
}
