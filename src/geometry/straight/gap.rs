//! Keeps strands apart, in their order.
//!
//! On each edge, a length of **room** is set aside between successive strands and at both ends.
//! What is left of the edge is the **slack**. Each strand may cross the edge in an interval as wide
//! as the slack, its **window**, and the curves are pulled taut through their windows. Two strands
//! have their room between them if the later one is at least as far into its window as the earlier.
//! Where that fails, they are moved as little as possible in the sense of least squares (isotonic
//! regression).
//!
//! The room at an end is small unless there is something to keep off: a pin, a border, or another
//! strand beyond that vertex. Otherwise a curve would have to weave wherever vertices are dense.
//!
//! ```text
//!   ●──room──[ window of strand 0 ]──room──────room──●
//!   ●──room────room──[ window of strand 1 ]────room──●
//! ```

use alloc::vec::Vec;

use super::{
    Strips, Triangles,
    lanes::{Strand, StrandOrder},
    taut::{SideCrossing, TOUCHES, Taut},
};
use crate::base::{budget::Budget, error::Stop};
use crate::geometry::vector::{cross, minus, norm};
use crate::map::{Vertex, twin};

/// A strand that crosses an edge at a slant needs the gap divided by the sine of its angle, as room
/// along the edge. A smaller sine counts as this one, so that the room stays bounded.
const LEAST_SINE: f64 = 0.2;
/// The largest fraction of an edge that is set aside as room: in all, and at any one place.
const MOST_ROOM: [f64; 2] = [0.9, 0.25];
/// The least room, as a share of the edge and as a multiple of the rounding of positions.
const LEAST_ROOM: [f64; 2] = [1e-6, 100.0];

/// The share of the gap that a strand keeps from a vertex with nothing to keep off.
const GRAZE: f64 = 1.0 / 32.0;

/// Where a curve crosses a side, as a share of the way along the even half of that edge.
pub(super) fn along_even(side: u32, share: f64) -> f64 {
    if side.is_multiple_of(2) { share } else { 1.0 - share }
}

/// Pulls each strip taut, through its windows if it has any, and sets the place of each item.
/// Returns whether all are the shortest that they can be.
pub(super) fn place_all(
    budget: &Budget,
    (triangles, strips): (&Triangles, &Strips),
    windows: Option<&[[f64; 2]]>,
    touches: f64,
    places: &mut Vec<SideCrossing>,
) -> Result<bool, Stop> {
    let (mut taut, sides, mut is_taut) = (Taut::default(), &strips.lists.items, true);
    budget.fill(places, sides.len(), SideCrossing::default())?;
    for (items, ends) in strips.each(triangles) {
        let windows = windows.map(|windows| &windows[items.clone()]);
        taut.pull(budget, triangles, &sides[items.clone()], ends, windows)?;
        taut.place(budget, touches, &mut places[items])?;
        is_taut &= !taut.is_slack;
    }
    Ok(is_taut)
}

/// Moves the `shares` of taut strips into the order of their lanes, and a scaled `gap` apart.
pub(super) fn part(
    budget: &Budget,
    (triangles, is_pin): (&Triangles, &dyn Fn(Vertex) -> bool),
    (strips, lanes): (&Strips, &StrandOrder),
    gap: f64,
    mut places: Vec<SideCrossing>,
    shares: &mut [f64],
) -> Result<(), Stop> {
    let (sides, mut pools) = (&strips.lists.items, Vec::new());
    if gap == 0.0 {
        return lanes.edges().try_for_each(|edge| put_in_order(budget, edge, shares, &mut pools));
    }

    let is_free = |vertex: Vertex| triangles.is_inner(vertex) && !is_pin(vertex);
    let near = near_vertices(budget, (triangles, &is_free), lanes, (&places, shares), gap)?;
    let contested = contested(budget, strips, near)?;

    let mut windows = budget.filled(shares.len(), [0.0; 2])?;
    for edge in lanes.edges() {
        let length = triangles.sides[2 * edge[0].edge as usize].length;
        let most = (MOST_ROOM[0] / (edge.len() + 1) as f64).min(MOST_ROOM[1]);
        let room = |strand: &Strand, gap: f64| {
            let wanted = gap / places[strand.item as usize].sine.max(LEAST_SINE);
            (wanted.max(LEAST_ROOM[1] * triangles.rounding) / length).max(LEAST_ROOM[0]).min(most)
        };
        let margin = |end: u32, strand: &Strand| {
            let vertex = triangles.tail(2 * strand.edge + end);
            let may_graze = is_free(vertex) && contested.binary_search(&vertex).is_err();
            room(strand, if may_graze { GRAZE * gap } else { gap })
        };
        let mut taken = margin(0, &edge[0]);
        windows[edge[0].item as usize][0] = taken;
        for pair in edge.windows(2) {
            taken += room(&pair[0], gap).max(room(&pair[1], gap));
            windows[pair[1].item as usize][0] = taken;
        }
        let slack = 1.0 - taken - margin(1, &edge[edge.len() - 1]);
        for item in edge.iter().map(|strand| strand.item as usize) {
            let [near, far] =
                [0.0, slack].map(|more| along_even(sides[item], windows[item][0] + more));
            windows[item] = [near.min(far), near.max(far)];
        }
        budget.tick(edge.len())?;
    }

    // Strands in order within their windows have at least their room between them.
    place_all(budget, (triangles, strips), Some(&windows), TOUCHES, &mut places)?;
    for edge in lanes.edges() {
        let items = edge.iter().map(|strand| strand.item as usize);
        items.clone().for_each(|item| shares[item] = along_even(sides[item], places[item].share));
        put_in_order(budget, edge, shares, &mut pools)?;
        for item in items {
            let [a, b] = windows[item].map(|share| along_even(sides[item], share));
            shares[item] = a.min(b) + (a - b).abs() * shares[item];
        }
    }
    Ok(())
}

/// The free vertices that the gaps may press a taut strand against, each with the item of that strand.
fn near_vertices(
    budget: &Budget,
    (triangles, is_free): (&Triangles, &dyn Fn(Vertex) -> bool),
    lanes: &StrandOrder,
    (places, shares): (&[SideCrossing], &[f64]),
    gap: f64,
) -> Result<Vec<(Vertex, u32)>, Stop> {
    let mut near = Vec::new();
    for edge in lanes.edges() {
        for (end, Strand { item, .. }) in [(0, edge[0]), (1, edge[edge.len() - 1])] {
            let (side, sine) = (2 * edge[0].edge + end, places[item as usize].sine.max(LEAST_SINE));
            let along =
                along_even(side, shares[item as usize]) * triangles.sides[side as usize].length;
            if along * sine < gap * edge.len() as f64 && is_free(triangles.tail(side)) {
                budget.push(&mut near, (triangles.tail(side), item))?;
            }
        }
        budget.tick(1)?;
    }
    Ok(near)
}

/// Lists in order the vertices that more than one stretch of strip comes near, given the items that
/// are `near` each.
fn contested(
    budget: &Budget,
    strips: &Strips,
    mut near: Vec<(Vertex, u32)>,
) -> Result<Vec<Vertex>, Stop> {
    budget.sort(&mut near)?;
    let mut contested = Vec::new();
    for items in near.chunk_by(|a, b| a.0 == b.0) {
        let ((vertex, first), (_, last)) = (items[0], items[items.len() - 1]);
        let breaks = items.windows(2).filter(|pair| pair[1].1 > pair[0].1 + 1).count();
        let strip = strips.lists.range(strips.lists.list_at(first as usize));
        // One stretch may lie across the start of a closed strip.
        let wraps = strip == (first as usize..last as usize + 1);
        if breaks > usize::from(wraps) || last as usize >= strip.end {
            budget.push(&mut contested, vertex)?;
        }
        budget.tick(items.len())?;
    }
    Ok(contested)
}

/// Makes the shares of an edge's strands increase, by the pool-adjacent-violators algorithm:
/// neighbours that are out of order are replaced by their mean. `pools` is scratch memory for the
/// mean and size of each group.
fn put_in_order(
    budget: &Budget,
    edge: &[Strand],
    shares: &mut [f64],
    pools: &mut Vec<(f64, usize)>,
) -> Result<(), Stop> {
    budget.reset(pools, edge.len())?;
    for strand in edge {
        let (mut mean, mut size) = (shares[strand.item as usize], 1);
        while let Some((other, more)) = pools.pop_if(|last| last.0 > mean) {
            size += more;
            mean += (other - mean) * (more as f64 / size as f64);
        }
        pools.push((mean, size));
    }
    let means = pools.iter().flat_map(|&(mean, size)| core::iter::repeat_n(mean, size));
    edge.iter().zip(means).for_each(|(strand, mean)| shares[strand.item as usize] = mean);
    budget.tick(edge.len())
}

/// How far `count` arcs that run along `side` may each bulge beyond the last, into the triangle on
/// its left, as a weight on the far vertex. They stay under every strand that does not cross `side`.
pub(super) fn bulge(
    triangles: &Triangles,
    (lanes, shares): (&StrandOrder, &[f64]),
    side: u32,
    count: usize,
    gap: f64,
) -> f64 {
    let nearest = |from: u32| {
        let strands = lanes.on(from / 2);
        let strand = if from.is_multiple_of(2) { strands.first() } else { strands.last() };
        strand.map_or(0.5, |strand| along_even(from, shares[strand.item as usize]).min(0.5))
    };
    let free = nearest(triangles.next(side)).min(nearest(twin(triangles.previous(side))));
    let [a, b, c] = triangles.corners(side);
    let height = norm(cross(minus(b, a), minus(c, a))) / triangles.sides[side as usize].length;
    let wanted = (gap.max(LEAST_ROOM[1] * triangles.rounding) / height).max(LEAST_ROOM[0]);
    wanted.min(0.4 * free / count as f64)
}
