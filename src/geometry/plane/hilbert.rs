//! Sorts points along a Hilbert curve, so that those that follow one another are near in the plane.
//!
//! The box round the points is cut into a grid, and the cells are sorted by their numbers along the
//! curve. The points of a crowded cell are sorted again in a box of their own, so clusters of any
//! size come out in order too.

use alloc::vec::Vec;

use super::{Point, delaunay::bounds};
use crate::base::{budget::Budget, error::Stop, quicksort::Quicksort};
use crate::geometry::vector::{extent, minus};

/// The grid has 2¹⁶ cells a side.
const LEVELS: u32 = 16;
/// So many points of one cell may stay in any order.
const FEW: usize = 16;
/// The values of a digit of the radix sort.
const RADIX: usize = 1 << 11;

/// The number of a cell, and that of a point in it.
type Entry = [u32; 2];

/// The numbers below `count`, in the order of their points. Equal points keep their order.
pub(super) fn order(
    budget: &Budget,
    count: usize,
    point: impl Fn(u32) -> Point,
) -> Result<impl Iterator<Item = u32>, Stop> {
    let (mut entries, mut crowded) = (budget.with_capacity(count)?, Vec::new());
    entries.extend((0..count as u32).map(|number| [0, number]));
    budget.push(&mut crowded, 0..count)?;
    while let Some(range) = crowded.pop() {
        let (mut start, own) = (range.start, &mut entries[range]);
        let [low, high] = bounds(own.iter().map(|entry| point(entry[1])));
        let size = extent(minus(high, low));
        if size == 0.0 {
            continue;
        }
        let cell = |offset: f64| (offset / size * f64::from((1 << LEVELS) - 1)) as u32;
        budget.in_stretches(0..own.len(), |some| {
            for [key, number] in &mut own[some] {
                *key = along_curve(minus(point(*number), low).map(cell));
            }
        })?;
        sort(budget, own)?;
        for cell in own.chunk_by(|a, b| a[0] == b[0]) {
            if cell.len() > FEW {
                budget.push(&mut crowded, start..start + cell.len())?;
            }
            start += cell.len();
        }
    }
    Ok(entries.into_iter().map(|entry| entry[1]))
}

/// The number of a cell along the curve. Each level picks a quarter of the square, and mirrors the
/// coordinates so that the curve runs through that quarter as it does through the whole.
#[inline]
fn along_curve([mut x, mut y]: [u32; 2]) -> u32 {
    let mut number = 0;
    for level in (0..LEVELS).rev() {
        let (right, up) = (x >> level & 1, y >> level & 1);
        number = number << 2 | (3 * right) ^ up;
        // The lower quarters swap x and y, and the lower right one also turns them round.
        let is_lower = up.wrapping_sub(1);
        let change = is_lower & (x ^ y ^ right.wrapping_neg());
        (x, y) = (x ^ change, y ^ change);
    }
    number
}

/// Sorts by cells. The entries of a cell are in the order of their numbers, before and after.
fn sort(budget: &Budget, entries: &mut [Entry]) -> Result<(), Stop> {
    if entries.len() < RADIX / 8 {
        entries.quicksort();
        return Ok(());
    }
    let (mut before, mut starts) = (Vec::new(), Vec::new());
    for shift in (0..2 * LEVELS).step_by(RADIX.ilog2() as usize) {
        let digit = |entry: &Entry| (entry[0] >> shift) as usize % RADIX;
        before.clear();
        budget.extend(&mut before, entries)?;
        budget.fill(&mut starts, RADIX + 1, 0_u32)?;
        before.iter().for_each(|entry| starts[digit(entry) + 1] += 1);
        (1..RADIX).for_each(|at| starts[at] += starts[at - 1]);
        budget.in_stretches(0..before.len(), |some| {
            for entry in &before[some] {
                entries[starts[digit(entry)] as usize] = *entry;
                starts[digit(entry)] += 1;
            }
        })?;
    }
    budget.free(before);
    budget.free(starts);
    Ok(())
}

#[cfg(test)]
mod tests {
    use alloc::vec::Vec;

    use super::*;

    #[test]
    fn the_points_of_a_grid_follow_their_neighbours_even_beside_a_far_one() {
        let mut points = Vec::from_iter((0..1024).map(|at| [at % 32, at / 32].map(f64::from)));
        points.push([1e30; 2]);
        let budget = Budget::default();
        let order = order(&budget, points.len(), |at| points[at as usize]).unwrap();
        let sorted = Vec::from_iter(order.map(|at| points[at as usize]));
        for pair in sorted[..1024].windows(2) {
            assert_eq!((pair[0][0] - pair[1][0]).abs() + (pair[0][1] - pair[1][1]).abs(), 1.0);
        }
    }
}
