//! Divides the segments in one triangle so that they meet only at their ends.
//!
//! A crossing is seldom a grid point, and a segment that is bent to the nearest one can come to cross
//! another. **Snap rounding** avoids that: the unit square round each end and each crossing is *hot*,
//! and every segment is led through the centre of each hot square that it meets. No two of the
//! resulting pieces cross. See Hobby, *Practical Segment Intersection with Finite Precision Output*
//! (1999).
//!
//! A first pass with larger squares joins what was meant to meet but for the rounding of the input:
//! an arc that ends on another, curves that run together, and three that cross in one point. That
//! pass proves nothing, so if it changes anything, the pass with unit squares follows.

use alloc::vec::Vec;
use core::mem::swap;

use super::grid::{GridPoint, crossing, meets_square, minus, nearest_side};
use crate::base::{budget::Budget, error::Stop};

/// Points are sorted along this direction, to which few input segments are perpendicular.
const SWEEP: GridPoint = [377, 233];

fn sweep(point: GridPoint) -> i64 {
    point[0] * SWEEP[0] + point[1] * SWEEP[1]
}

/// How far along a segment a point is, in some unit.
fn progress([from, to]: [GridPoint; 2], point: GridPoint) -> i128 {
    let ([x, y], [u, v]) = (minus(to, from), minus(point, from));
    i128::from(x) * i128::from(u) + i128::from(y) * i128::from(v)
}

/// A part of a segment. Its ends are the same only if the whole segment is a point.
#[derive(Clone, Copy)]
pub(super) struct Piece {
    pub segment: u32,
    pub ends: [GridPoint; 2],
}

/// Of two hot points that are too close, the one of the earlier kind stays.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Kind {
    /// It always stays, since the next triangle has it too.
    OnSide,
    End,
    Crossing,
}

/// Hot points, each with its place in the sweep, in that order.
type Hot = [(i64, GridPoint)];

/// The hot points from `low` to `high` along the sweep direction, with a margin for squares of this
/// `radius`.
fn window(hot: &Hot, [low, high]: [i64; 2], radius: i64) -> &Hot {
    let margin = (radius + 1) * (SWEEP[0] + SWEEP[1]);
    let rest = &hot[hot.partition_point(|it| it.0 < low - margin)..];
    &rest[..rest.partition_point(|it| it.0 <= high + margin)]
}

/// The nearest hot point, if it is within `radius`.
fn nearest(hot: &Hot, point: GridPoint, radius: i64) -> Option<GridPoint> {
    let apart = |other: &GridPoint| (other[0] - point[0]).abs().max((other[1] - point[1]).abs());
    let near = window(hot, [sweep(point); 2], radius).iter().map(|it| it.1);
    near.min_by_key(apart).filter(|other| apart(other) <= radius)
}

/// Whether a segment passes within `radius` of a point between its ends.
fn passes(ends: [GridPoint; 2], point: GridPoint, radius: i64) -> bool {
    meets_square(ends, point, radius)
        && (1..progress(ends, ends[1])).contains(&progress(ends, point))
}

/// The pieces of one triangle, and scratch memory.
#[derive(Default)]
pub(super) struct Noder {
    /// Those of each segment stay together, and in order along it.
    pub pieces: Vec<Piece>,
    divided: Vec<Piece>,
    /// Where each piece starts and ends in the sweep, and its ends.
    spans: Vec<([i64; 2], [GridPoint; 2])>,
    candidates: Vec<(Kind, i64, GridPoint)>,
    hot: Vec<(i64, GridPoint)>,
    stops: Vec<(i128, GridPoint)>,
}

impl Noder {
    /// Divides the pieces, and joins those that come within `radius` of one another.
    pub fn run(&mut self, budget: &Budget, radius: i64) -> Result<(), Stop> {
        for radius in [radius, 0] {
            let crossings = self.find_candidates(budget, radius)?;
            self.choose_hot(budget, radius)?;
            if !self.divide(budget, radius)? && crossings == 0 {
                break;
            }
        }
        Ok(())
    }

    /// Lists the ends and the crossings, and returns how many pairs of pieces cross.
    fn find_candidates(&mut self, budget: &Budget, radius: i64) -> Result<usize, Stop> {
        let Self { pieces, spans, candidates, .. } = self;
        budget.reset(spans, pieces.len())?;
        budget.reset(candidates, 2 * pieces.len())?;
        for &Piece { ends, .. } in &*pieces {
            let [a, b] = ends.map(sweep);
            spans.push(([a.min(b), a.max(b)], if a < b { ends } else { [ends[1], ends[0]] }));
            candidates.extend(ends.map(|end| {
                (if nearest_side(end).2 == 0 { Kind::OnSide } else { Kind::End }, sweep(end), end)
            }));
        }
        budget.sort(spans)?;
        spans.dedup();
        let mut crossings = 0;
        for (index, &([_, high], first)) in spans.iter().enumerate() {
            for &(_, second) in spans[index + 1..].iter().take_while(|span| span.0[0] <= high) {
                budget.tick(1)?;
                let Some(point) = crossing(first, second) else { continue };
                crossings += 1;
                // Segments that nearly run together cross at a meaningless place. Their ends join them.
                let ends_on = |ends: [GridPoint; 2], other| {
                    ends.into_iter().any(|end| passes(other, end, radius))
                };
                if radius == 0 || !(ends_on(first, second) || ends_on(second, first)) {
                    budget.push(candidates, (Kind::Crossing, sweep(point), point))?;
                }
            }
        }
        Ok(crossings)
    }

    /// Takes each candidate that is not within `radius` of one that was taken before.
    fn choose_hot(&mut self, budget: &Budget, radius: i64) -> Result<(), Stop> {
        let Self { candidates, hot, .. } = self;
        budget.sort(candidates)?;
        candidates.dedup();
        budget.reset(hot, candidates.len())?;
        for of_kind in candidates.chunk_by(|a, b| a.0 == b.0) {
            let earlier = hot.len();
            for &(kind, place, point) in of_kind {
                let is_free = |part: &Hot| nearest(part, point, radius).is_none();
                if kind == Kind::OnSide || is_free(&hot[..earlier]) && is_free(&hot[earlier..]) {
                    hot.push((place, point));
                }
                budget.tick(1)?;
            }
            budget.sort(hot)?;
        }
        Ok(())
    }

    /// Leads each piece through the hot points that it passes. Returns whether any has changed.
    fn divide(&mut self, budget: &Budget, radius: i64) -> Result<bool, Stop> {
        let Self { pieces, divided, hot, stops, .. } = self;
        let mut is_changed = false;
        divided.clear();
        for &Piece { segment, ends } in &*pieces {
            let [first, last] = ends.map(|end| nearest(hot, end, radius).unwrap_or(end));
            let [a, b] = ends.map(sweep);
            let near = window(hot, [a.min(b), a.max(b)], radius);
            stops.clear();
            for &(_, point) in near {
                if point != first && point != last && passes(ends, point, radius) {
                    budget.push(stops, (progress(ends, point), point))?;
                }
            }
            budget.tick(1 + near.len())?;
            budget.sort(stops)?;
            is_changed |= !stops.is_empty() || [first, last] != ends;
            let mut from = first;
            for to in stops.iter().map(|stop| stop.1).chain([last]) {
                budget.push(divided, Piece { segment, ends: [from, to] })?;
                from = to;
            }
        }
        swap(pieces, divided);
        Ok(is_changed)
    }
}

#[cfg(test)]
mod tests {
    use std::vec::Vec;

    use super::super::grid::{FULL, area};
    use super::{Budget, Noder, Piece, progress};
    use crate::common::Random;

    /// On a grid of a few units, nearly every crossing is rounded a long way, and ties abound.
    #[test]
    fn pieces_meet_only_at_their_ends() {
        let (random, budget, mut noder) = (&mut Random(1), Budget::default(), Noder::default());
        for _ in 0..1500 {
            let (size, unit) = (random.pick(&[4, 9, 40]), random.pick(&[1, 1, FULL / 81]));
            let mut point = || [(); 2].map(|()| random.below(size) as i64 * unit);
            let given: Vec<_> = (0..8).map(|_| [point(), point()]).collect();
            noder.pieces =
                (0..).zip(&given).map(|(segment, &ends)| Piece { segment, ends }).collect();
            noder.run(&budget, random.pick(&[0, 0, 1, 3])).unwrap();

            let chains = noder.pieces.chunk_by(|a, b| a.segment == b.segment);
            assert_eq!(chains.clone().count(), given.len());
            assert!(
                chains.flat_map(|chain| chain.windows(2)).all(|it| it[0].ends[1] == it[1].ends[0])
            );
            for &Piece { ends: ends @ [a, b], .. } in &noder.pieces {
                for &Piece { ends: [c, d], .. } in &noder.pieces {
                    let parts = |a, b, c, d| area(a, b, c).signum() * area(a, b, d).signum() < 0;
                    assert!(!(parts(a, b, c, d) && parts(c, d, a, b)), "{given:?}");
                    let is_between = (1..progress(ends, b)).contains(&progress(ends, c));
                    assert!(!(area(a, b, c) == 0 && is_between), "{given:?}");
                }
            }
        }
    }
}
