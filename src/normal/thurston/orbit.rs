//! What becomes of one curve under the powers of a map.
//!
//! It comes back, or grows by the same multicurve again and again, or grows exponentially and tends
//! to a lamination. Short summaries of the images suggest which, and with what period. Only exact
//! tests decide.

use alloc::vec::Vec;

use super::{
    Power,
    cycle::{Attempt, Growth, Piece, attempt},
    weights::{Weights, add, bits_apart, copy, ratio, scattered, shifted},
};
use crate::base::{
    budget::Budget,
    error::{Error, Stop},
    limits::{MAX_BITS, MAX_ITERATES},
};
use crate::big::{Natural, bits, compare};
use crate::normal::Multicurve;

pub(super) enum Fate {
    Periodic,
    /// A power of the map adds this multicurve each time: it twists along those curves.
    Twisted(Weights),
    Stretched(Piece),
    Undecided,
}

/// What is kept of one image.
struct Summary {
    /// A linear function of the weights, modulo 2⁶⁴.
    hash: u64,
    /// The bits of the sum of the weights, and the leading 64 of them.
    bits: i64,
    leading: u64,
    /// A function of the ratios of the weights, with as many bits as are wanted at the time.
    direction: Natural,
}

impl Summary {
    fn new(budget: &Budget, weights: &[Natural], precision: i64) -> Result<Self, Stop> {
        let (mut sum, mut mixed) = (Natural::default(), Natural::default());
        for (edge, weight) in weights.iter().enumerate() {
            sum.add(budget, weight)?;
            mixed.add_product(budget, weight, &[scattered(edge)])?;
        }
        let (hash, bits) = (mixed.first().map_or(0, |&low| low), bits(&sum) as i64);
        let leading = shifted(budget, &sum, 64 - bits)?[0];
        let shift = precision + 64 - bits;
        let (mixed, sum) = (shifted(budget, &mixed, shift)?, shifted(budget, &sum, shift)?);
        Ok(Self { hash, bits, leading, direction: ratio(budget, &mixed, &sum, precision - 64)? })
    }
}

/// Follows an essential curve.
pub(super) fn fate(map: &mut Power<'_>, mut curve: Weights) -> Result<Fate, Error> {
    let (budget, triangles) = (map.budget, map.triangles);
    let (mut history, mut precision) = (Vec::new(), 96);
    // The directions from `comparable` on have the present precision.
    let (mut comparable, mut multiple, mut too_long) = (0, 1, 0);
    for now in 0..MAX_ITERATES {
        budget.push(&mut history, Summary::new(budget, &curve, precision)?)?;
        let (latest, ago) = (&history[now], |steps: usize| &history[now - steps]);
        budget.tick(now)?;
        let is_linear = |&period: &usize| {
            let earlier = |times: usize| ago(times * period).hash;
            latest.hash == earlier(1)
                || 2 * period <= now
                    && latest.hash.wrapping_add(earlier(2)) == earlier(1).wrapping_mul(2)
        };
        if let Some(period) = (1..=now).find(is_linear)
            && let Some(fate) = linear_fate(map, &curve, period)?
        {
            return Ok(fate);
        }

        // Linear growth gains at most one bit while the time doubles.
        let grows = latest.bits > ago(now / 2).bits + 2;
        let mut periods = (1..=now - comparable).filter(|_| grows);
        let mut settled = None;
        while let (None, Some(period)) = (settled, periods.next()) {
            let [a, b] = [&latest.direction, &ago(period).direction];
            // Most differ in the leading limb, and two that are 1 apart do so too seldom to matter.
            let is_close = a.last() == b.last() || a.len() < 3;
            settled = (is_close && bits_apart(budget, a, b)? <= 1).then_some(period * multiple);
        }
        if let Some(period) = settled.filter(|&period| period <= now) {
            let gained = latest.bits - ago(period).bits;
            if precision < 4 * gained + 64 {
                precision = 4 * gained + 96;
            } else {
                let factor = ratio(budget, &[latest.leading], &[ago(period).leading], gained + 64)?;
                let close = Multicurve { triangles, weights: copy(budget, &curve)? };
                let growth = Growth { period, factor, precision, periods: 8 + now / period };
                match attempt(map, &close, &growth)? {
                    Attempt::Proved(piece) if period == 1 || !piece.fills => {
                        return Ok(Fate::Stretched(piece));
                    }
                    Attempt::Failed { fell_apart: true } if precision > 256 * multiple as i64 => {
                        multiple += 1
                    }
                    Attempt::Failed { fell_apart: true } => {}
                    Attempt::TooLong if too_long == 1 => break,
                    Attempt::TooLong => too_long += 1,
                    _ => multiple = 1,
                }
                precision += precision / 2;
            }
            (history[now], comparable) = (Summary::new(budget, &curve, precision)?, now);
        }
        if history[now].bits > MAX_BITS as i64 / 4 {
            break;
        }
        curve = map.apply(curve, 1)?;
    }
    Ok(Fate::Undecided)
}

/// The fate of a curve x, if this power F of the map adds the same multicurve d to it for ever.
///
/// That is so if F(x) = x + d, F(d) = d and F(x + d) = x + 2d. The coordinates of F are convex, so it
/// is then linear between x and d.
fn linear_fate(map: &mut Power<'_>, curve: &Weights, period: usize) -> Result<Option<Fate>, Error> {
    let budget = map.budget;
    let image = map.apply(copy(budget, curve)?, period)?;
    if image == *curve {
        return Ok(Some(Fate::Periodic));
    }
    if image.iter().zip(curve).any(|(after, before)| compare(after, before).is_lt()) {
        return Ok(None);
    }
    let mut added = copy(budget, &image)?;
    added.iter_mut().zip(curve).for_each(|(after, before)| after.subtract(before));
    let mut expected = copy(budget, &image)?;
    add(budget, &mut expected, &added)?;
    let added = Multicurve { triangles: map.triangles, weights: added };
    let holds = added.meets_triangle_inequalities(budget)?
        && map.apply(copy(budget, &added.weights)?, period)? == added.weights
        && map.apply(image, period)? == expected;
    Ok(holds.then_some(Fate::Twisted(added.weights)))
}

impl Multicurve<'_> {
    fn meets_triangle_inequalities(&self, budget: &Budget) -> Result<bool, Stop> {
        let mut sum = Natural::default();
        for step in 0..2 * self.weights.len() as u32 {
            sum.set(budget, self.weight(self.triangles.left(step)))?;
            sum.add(budget, self.weight(self.triangles.right(step)))?;
            if compare(&sum, self.weight(step)).is_lt() {
                return Ok(false);
            }
        }
        Ok(true)
    }
}
