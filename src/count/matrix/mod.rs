//! The intersection matrix of spur-free walks in a ribbon, by the formula of [`linked`](super::linked).

use alloc::vec::Vec;

use crate::base::{budget::Budget, cyclic::exponent, error::Stop, lists::Lists};
use crate::map::Ribbon;
use crate::order::{Need, Order};

/// A count for each of a few curves.
type Row = [i32; 32];

/// The rays so far that arrived by slots less than `key`, from a Fenwick tree.
fn below(tree: &[Row], mut key: usize) -> Row {
    let mut sum = Row::default();
    while key > 0 {
        sum = core::array::from_fn(|column| sum[column] + tree[key][column]);
        key &= key - 1;
    }
    sum
}

/// The intersection matrix, row by row, from one order. Each sweep fills one [`Row`] of columns.
pub(crate) fn matrix<R: Ribbon>(
    budget: &Budget,
    order: &mut Order,
    ribbon: &R,
    walks: &Lists<R::Step>,
) -> Result<Vec<u64>, Stop> {
    let (count, width) = (walks.len(), Row::default().len());
    let mut matrix = budget.filled(count * count, 0_u64)?;
    order.sort(budget, ribbon, walks, Need::Positions)?;
    let mut curves: Vec<u32> = budget.with_capacity(walks.items.len())?;
    (0..).zip(walks.iter()).for_each(|(curve, walk)| curves.extend(walk.iter().map(|_| curve)));
    let (rays, mut tree) = (&order.rays, Vec::new());
    let slots = rays.slot_count();

    for first in (0..count).step_by(width) {
        let columns = first..count.min(first + width);
        budget.fill(&mut tree, slots + 1, Row::default())?;
        for (slot, sheaf) in order.inner_sheaves() {
            for is_second_pass in [false, true] {
                for &ray in sheaf {
                    let curve = curves[rays.step(rays.layout.position(ray))] as usize;
                    let arrival = rays.layout.arrival(ray) as usize;
                    let wraps = arrival < slot as usize;
                    let [to, from, total] =
                        [arrival, slot as usize + 1, slots].map(|key| below(&tree, key));
                    for (at, cell) in
                        matrix[curve * count..][columns.clone()].iter_mut().enumerate()
                    {
                        let left = to[at] - from[at] + if wraps { total[at] } else { 0 };
                        let credit = if wraps && !is_second_pass { -left } else { left };
                        *cell = cell.wrapping_add_signed(credit.into());
                    }
                    let mut key = arrival + 1;
                    while is_second_pass && columns.contains(&curve) && key <= slots {
                        tree[key][curve - first] += 1;
                        key += key & key.wrapping_neg();
                    }
                }
            }
            budget.tick(sheaf.len())?;
        }
    }
    for (row, walk) in walks.iter().enumerate() {
        for column in 0..row {
            let twice = matrix[row * count + column].wrapping_add(matrix[column * count + row]);
            debug_assert!(twice.is_multiple_of(2), "each linked pair is credited twice");
            let linked = twice / 2;
            (matrix[row * count + column], matrix[column * count + row]) = (linked, linked);
        }
        let spiral = exponent(walk).saturating_sub(1) as u64;
        matrix[row * count + row] = matrix[row * count + row] / 2 + spiral;
        budget.tick(row)?;
    }
    Ok(matrix)
}
