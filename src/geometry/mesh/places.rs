//! Where the steps of a drawing lie among the others on their edges.

use alloc::vec::Vec;

use crate::Drawing;
use crate::base::{budget::Budget, error::Stop};

/// A step of a drawing, and its place on its edge.
#[derive(Clone, Copy, Debug)]
pub(super) struct Step {
    pub half_edge: u32,
    /// Its position across the edge: the lane plus a half, with a pseudo-random offset of up to a
    /// tenth. The offset keeps the crossings of a symmetric drawing apart, and off the edges of the
    /// triangles.
    pub place: f64,
    /// The number of lanes on its edge.
    pub lanes: f64,
}

/// One curve or arc of a drawing.
pub(super) struct Line<'a> {
    pub steps: &'a [Step],
    /// The corners in which an arc ends, unless it has shrunk to a point.
    pub corners: Option<[u32; 2]>,
    pub is_closed: bool,
}

/// Calls `visit` with each curve and each arc of a drawing, on a map of so many edges.
pub(super) fn for_each_line(
    budget: &Budget,
    drawing: &Drawing,
    edges: usize,
    mut visit: impl FnMut(Line<'_>) -> Result<(), Stop>,
) -> Result<(), Stop> {
    let curves = drawing.curves().iter().map(|walk| (walk, None, true));
    let lines = curves.chain(drawing.arcs().iter().map(|arc| match arc {
        [first, steps @ .., last] => (steps, Some([*first, *last]), false),
        _ => (arc, None, false),
    }));
    let mut counts = budget.filled(edges, 0_u32)?;
    lines.clone().flat_map(|line| line.0).for_each(|&step| counts[step as usize / 2] += 1);

    let (mut lanes, mut steps) = (&drawing.lanes[..], Vec::new());
    for (walk, corners, is_closed) in lines {
        let corner = usize::from(corners.is_some());
        budget.reset(&mut steps, walk.len())?;
        steps.extend(walk.iter().zip(&lanes[corner..]).map(|(&half_edge, &lane)| {
            let mix = |bits: u64| (bits ^ bits >> 29).wrapping_mul(0x9e37_79b9_7f4a_7c15);
            let noise = mix(mix(u64::from(half_edge / 2 + 1) << 32 | u64::from(lane))) as f64
                / u64::MAX as f64;
            let place = f64::from(lane) + 0.4 + 0.2 * noise;
            Step { half_edge, place, lanes: counts[half_edge as usize / 2].into() }
        }));
        lanes = &lanes[walk.len() + 2 * corner..];
        visit(Line { steps: &steps, corners, is_closed })?;
    }
    Ok(())
}
