//! Shortens curves by Birkhoff's process: stretch after stretch is replaced by a geodesic.
//!
//! A sweep goes once along a curve, and each stretch starts in the middle of the one before, so that
//! it cuts the corner which that one has left. A stretch is twice as long as the last if that was
//! replaced or was straight already, and half as long if it was rejected. So a curve crosses open
//! ground in a few steps, and is rounded finely where something holds it.

use super::chains::{AHEAD, Chains, Cursor};
use crate::base::{NONE, error::Stop};
use crate::geometry::vector::{minus, norm};

const MAX_SWEEPS: usize = 48;
/// The shortest stretch that is tried is at most this share of a curve's first length.
const FINEST: f64 = 1.0 / 256.0;

/// Decides whether the new links of some chains may stay.
pub(super) type Test<'a, 'b> = &'b mut dyn FnMut(&mut Chains<'a>) -> Result<bool, Stop>;

impl<'a> Chains<'a> {
    /// Shortens all the curves, in stretches of at least about `least`, until the work passes
    /// `most_work`. A shortcut is worth taking if it saves the share `gain` of its stretch, and another
    /// sweep if the last has saved that share of some curve.
    pub fn shorten(
        &mut self,
        [least, gain]: [f64; 2],
        most_work: u64,
        test: Test<'a, '_>,
    ) -> Result<(), Stop> {
        // For each curve: its shortest stretch, and the one that its next sweep starts with.
        let mut sizes = self.budget.with_capacity(self.curves.len())?;
        let floor = 1e4 * self.triangles.rounding;
        sizes.extend(
            self.curves.iter().map(|curve| [least.min(FINEST * curve.length).max(floor); 2]),
        );
        for _ in 0..MAX_SWEEPS {
            let mut is_gaining = false;
            for (curve, [least, first]) in sizes.iter_mut().enumerate() {
                let before = self.curves[curve].length;
                if self.curves[curve].first != NONE && self.work.get() < most_work {
                    *first = self.sweep(curve, [*least, gain], *first, test)?;
                }
                is_gaining |= before - self.curves[curve].length > gain * before;
            }
            if !is_gaining {
                break;
            }
        }
        Ok(())
    }

    /// Sweeps a curve, and returns twice the longest stretch that was not rejected.
    fn sweep(
        &mut self,
        curve: usize,
        [least, gain]: [f64; 2],
        mut size: f64,
        test: Test<'a, '_>,
    ) -> Result<f64, Stop> {
        let (chain, mut longest) = (self.curves[curve], least);
        let (mut from, mut left) = (Cursor { link: chain.first, share: 0.0 }, chain.length);
        while left > 0.0 {
            // A geodesic can stand for a third of a loop, and the loop is still a loop.
            let length = self.curves[curve].length;
            size = size.min(if chain.is_closed { length / 3.0 } else { 2.0 * length });
            if size < least {
                break;
            }
            let to = self.advance(from, AHEAD, size)?;
            let is_last = self.is_end(to, AHEAD);
            let step = match self.shortcut(from, to, [size, gain], test)? {
                Some(start) => {
                    from = start;
                    if is_last {
                        return Ok(2.0 * longest.max(size));
                    }
                    (longest, size) = (longest.max(size), 2.0 * size);
                    size / 4.0
                }
                None if size >= 2.0 * least => {
                    size /= 2.0;
                    continue;
                }
                None if is_last => break,
                None => size / 2.0,
            };
            (from, left) = (
                self.advance(from, AHEAD, step.min(self.curves[curve].length / 3.0))?,
                left - step,
            );
            self.tick(1)?;
        }
        Ok(2.0 * longest)
    }

    /// Whether the curve of the new links is just two, of which the second runs back along the first.
    fn is_doubled_back(&self) -> bool {
        let first = self.curves[self.link(self.new[0]).curve as usize].first;
        let mut ends = self.walk(first, AHEAD).map(|link| self.ends(link));
        matches!([(); 3].map(|()| ends.next()), [Some([start, _]), Some([_, end]), None]
            if norm(minus(start, end)) <= self.triangles.rounding)
    }

    /// Tries a geodesic between two points, which are `size` apart along their curve. Returns where
    /// the first point then is, unless the geodesic was rejected.
    fn shortcut(
        &mut self,
        from: Cursor,
        to: Cursor,
        [size, least_gain]: [f64; 2],
        test: Test<'a, '_>,
    ) -> Result<Option<Cursor>, Stop> {
        if from.link == to.link {
            return Ok(Some(from));
        }
        self.start_stretch(from, to)?;
        let lead = self.stretch.segments.len();
        self.follow_old(from.link, to.link)?;
        self.end_stretch(to)?;
        let lengths = self.stretch.segments.iter().map(|segment| {
            let [from, to] = segment.scaled(self.triangles);
            norm(minus(to, from))
        });
        let gain = self.length_of(&self.old) - lengths.sum::<f64>();
        // It is also worth dropping points at which the curve hardly bends.
        let is_simpler = self.stretch.segments.len() < self.old.len();
        if gain <= if is_simpler { -1e-12 * size } else { least_gain * size } {
            return Ok(Some(from));
        }
        let is_replaced = self.replace(|chains| Ok(!chains.is_doubled_back() && test(chains)?))?;
        Ok(is_replaced.then(|| Cursor { link: self.new[0], share: lead as f64 }))
    }
}
