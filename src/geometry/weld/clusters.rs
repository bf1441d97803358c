//! Groups points that coincide within a tolerance.
//!
//! Each vertex in turn joins the cluster of an earlier **leader** that it is near, or else becomes a
//! leader. Leaders are more than the tolerance apart, so a cell of a grid holds few of them.

use alloc::vec::Vec;

use crate::base::{NONE, budget::Budget, error::Stop};
use crate::geometry::vector::{extent, minus};

/// The side of a cell, in tolerances. Most points are then near no other cell than their own.
const CELL: f64 = 8.0;

/// For each of these vertices, the leader of its cluster. Any other has `NONE`.
pub(super) fn clusters(
    budget: &Budget,
    points: &[[f64; 3]],
    vertices: impl Iterator<Item = u32>,
    tolerance: f64,
) -> Result<Vec<u32>, Stop> {
    // Where the tolerance is too small to divide by, each number is a cell of its own. Adding zero
    // turns −0.0 into 0.0.
    let cell = |x: f64| {
        let place = libm::round(x / (CELL * tolerance));
        (if place.is_finite() { place } else { x } + 0.0).to_bits()
    };
    let mut leaders = budget.filled(points.len(), NONE)?;
    let mut grid = Vec::new();
    for vertex in vertices {
        if core::mem::replace(&mut leaders[vertex as usize], vertex) == NONE {
            budget.push(&mut grid, points[vertex as usize].map(cell))?;
        }
        budget.tick(1)?;
    }
    budget.sort(&mut grid)?;
    grid.dedup();

    // The leaders of each cell are a linked list.
    let (mut heads, mut links) =
        (budget.filled(grid.len(), NONE)?, budget.filled(points.len(), NONE)?);
    for (vertex, leader) in leaders.iter_mut().enumerate().filter(|(_, leader)| **leader != NONE) {
        let point = points[vertex];
        let ranges = point.map(|x| [cell(x - tolerance), cell(x + tolerance)]);
        let is_needed = |corner: &usize| {
            (0..3).all(|axis| corner >> axis & 1 == 0 || ranges[axis][0] != ranges[axis][1])
        };
        for corner in (0..8).filter(is_needed) {
            let near = [0, 1, 2].map(|axis| ranges[axis][corner >> axis & 1]);
            let mut other = grid.binary_search(&near).map_or(NONE, |cell| heads[cell]);
            while other != NONE {
                if extent(minus(points[other as usize], point)) <= tolerance {
                    *leader = other.min(*leader);
                }
                other = links[other as usize];
                budget.tick(1)?;
            }
        }
        if *leader as usize == vertex
            && let Ok(own) = grid.binary_search(&point.map(cell))
        {
            links[vertex] = core::mem::replace(&mut heads[own], *leader);
        }
        budget.tick(16)?;
    }
    budget.free(grid);
    budget.free(heads);
    budget.free(links);
    Ok(leaders)
}
