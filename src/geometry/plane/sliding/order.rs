//! The order in which sliding ends must stand round their obstacles.
//!
//! In the universal cover, the rim of an obstacle is a line, and an end has a lift for each turn
//! round it. Let each arc go on for ever, by circling the obstacle at its far end. It is then a **ray**
//! in the tree of triangles, and does not depend on where that far end stands. Two arcs from one line
//! need not cross, and do not, exactly if their ends stand in the order of their rays from left to right.
//!
//! ```text
//!        ╲   │ ╱       Equal rays belong to parallel arcs. Those may take any order at one end, and
//!         ╲  │╱        must take the opposite one at the other.
//!    ━━━━━━●━●●━━━━▶ the rim
//! ```

use alloc::vec::Vec;
use core::cmp::Ordering;

use super::rims::Rims;
use crate::base::{budget::Budget, error::Stop};
use crate::geometry::{
    plane::FreeSpace,
    straight::{Sides, Strip},
};
use crate::map::twin;

/// The sides that a ray crosses, from the start of a rim: some, and then a cycle again and again.
#[derive(Default)]
pub(super) struct Ray<'a> {
    start: Strip,
    cycle: &'a [u32],
    /// Where it joins the cycle.
    offset: usize,
}

impl<'a> Ray<'a> {
    /// The ray of a strip between two corners, after some more `turns` round the first one's rim.
    pub fn new(
        budget: &Budget,
        rims: &'a Rims,
        (sides, corners): (&[u32], [u32; 2]),
        turns: i32,
    ) -> Result<Self, Stop> {
        let mut start = rims.between_starts(budget, (sides, corners), turns)?;
        let (approach, cycle) = rims.cycle(rims.visit(corners[1]).rim);
        approach.iter().try_for_each(|&side| start.cross(budget, side))?;
        let mut offset = 0;
        while start.sides.pop_if(|last| cycle.get(offset) == Some(&twin(*last))).is_some() {
            offset = (offset + 1) % cycle.len();
        }
        Ok(Self { start, cycle, offset })
    }

    fn sides(&self) -> impl Iterator<Item = u32> {
        self.start.sides.iter().chain(self.cycle.iter().cycle().skip(self.offset)).copied()
    }

    /// The work of a comparison, at most.
    pub fn len(&self) -> usize {
        self.start.sides.len() + self.cycle.len()
    }

    /// Orders two rays from left to right. Both set out from the side `base` of one rim.
    pub fn compare(&self, other: &Self, triangles: &FreeSpace, base: u32) -> Ordering {
        // Periodic words that agree for the sum of their periods agree for ever.
        let mut before = base;
        for (own, theirs) in self.sides().zip(other.sides()).take(self.len() + other.len()) {
            if own != theirs {
                let turns_right = twin(own) == triangles.next(before);
                return if turns_right { Ordering::Greater } else { Ordering::Less };
            }
            before = own;
        }
        Ordering::Equal
    }
}

/// One end of an arc that cannot shrink, on a rim along which it may slide.
pub(super) struct End<'a> {
    /// Twice the number of the arc, and one more for its last point.
    pub number: usize,
    pub rim: usize,
    /// How far along the line of that rim it stands, in the lift that has this ray.
    pub position: f64,
    pub ray: Ray<'a>,
}

impl<'a> End<'a> {
    /// The lift of an end whose ray is from `bounds[0]` on and before `bounds[1]`, a turn further.
    pub fn lifted(
        budget: &Budget,
        (triangles, rims): (&FreeSpace, &'a Rims),
        (number, arc): (usize, (&[u32], [u32; 2])),
        bounds: &[Ray<'_>; 2],
    ) -> Result<Self, Stop> {
        let visit = rims.visit(arc.1[0]);
        let base = rims.sides(visit.rim)[0].side;
        let mut turns = 0;
        if bounds[0].compare(&bounds[1], triangles, base).is_eq() {
            // In an annulus all arcs are parallel. Take the lifts that reach one turn of the first rim.
            if visit.rim > rims.visit(arc.1[1]).rim {
                let (path, mark) =
                    (rims.between_starts(budget, arc, 0)?, rims.cycle(visit.rim).1[0]);
                let count = |side: u32| path.sides.iter().filter(|&&at| at == side).count() as i32;
                turns = count(twin(mark)) - count(mark);
            }
        } else {
            loop {
                let ray = Ray::new(budget, rims, arc, turns)?;
                match bounds.each_ref().map(|bound| ray.compare(bound, triangles, base).is_lt()) {
                    [true, _] => turns += 1,
                    [_, false] => turns -= 1,
                    _ => break,
                }
                budget.free(ray.start.sides);
            }
        }
        let position = visit.position + f64::from(turns) * rims.length(visit.rim);
        Ok(Self { number, rim: visit.rim, position, ray: Ray::new(budget, rims, arc, turns)? })
    }
}

/// Sorts the ends by their rims, and on each into the order that has the fewest crossings.
pub(super) fn sort(
    budget: &Budget,
    (triangles, rims): (&FreeSpace, &Rims),
    ends: &mut [&End<'_>],
    arcs: usize,
) -> Result<(), Stop> {
    let by_ray = |a: &&End<'_>, b: &&End<'_>| {
        let base = rims.sides(a.rim)[0].side;
        a.rim.cmp(&b.rim).then_with(|| a.ray.compare(&b.ray, triangles, base))
    };
    budget.sort_by(ends, by_ray)?;

    // For each end: its position, and the spread of the positions among the ends of its parallel
    // arcs.
    let mut known: Vec<Option<(f64, f64)>> = budget.filled(2 * arcs, None)?;
    for parallel in ends.chunk_by(|a, b| by_ray(a, b).is_eq()) {
        let positions = parallel.iter().map(|end| end.position);
        let spread =
            positions.clone().fold(f64::MIN, f64::max) - positions.fold(f64::MAX, f64::min);
        for end in parallel {
            known[end.number] = Some((end.position, spread));
            budget.tick(end.ray.len())?;
        }
    }
    // Parallel arcs keep their given order at the rim where their ends are spread further, since
    // changing it there would move them further. The order at the other rim follows from that.
    for parallel in ends.chunk_by_mut(|a, b| by_ray(a, b).is_eq()) {
        let first = parallel.iter().map(|end| end.number).min().unwrap_or(0);
        let [own, far] = [first, first ^ 1].map(|number| known[number].map(|it| it.1));
        let leads = own > far || own == far && first.is_multiple_of(2);
        let key = |end: &End<'_>| {
            let far = known[end.number ^ 1].map_or(0.0, |it| it.0);
            let (position, arc) = (end.position, (end.number / 2) as f64);
            if leads { [position, -far, arc] } else { [-far, position, -arc] }
        };
        budget.sort_by(parallel, |a, b| key(a).partial_cmp(&key(b)).unwrap_or(Ordering::Equal))?;
    }
    Ok(())
}
