//! Tells handle loops from tunnel loops by linking numbers (Dey, Li and Sun, 2007).
//!
//! A loop bounds a surface inside the solid exactly if it links no cycle outside, and it is enough to
//! test a basis of homology that is pushed a little off the surface. We test the whole basis at once,
//! as one sum with random coefficients modulo 2⁶⁴. That sum is a **flow** across the edges. It runs
//! through the midpoints of edges and the centres of triangles, where there is a normal to push it
//! along.
//!
//! Seen from above, the linking number counts, with signs, where the flow passes over the loop. So it
//! is a sum over the edges of the loop, and each edge is compared only with the flow near it.

use alloc::vec::Vec;
use core::array::from_fn;

use crate::base::{NONE, budget::Budget, error::Stop, partition::Partition};
use crate::cycles::{along, scrambled};
use crate::geometry::{
    straight::Triangles,
    vector::{between, cross, distance, dot, minus, norm, plus, times, unit, wedge},
};
use crate::map::{orbit, twin};

type Point = [f64; 3];

/// The view is slanted by this much, so that no edge of a grid hides another.
const SLANT: [f64; 3] = [0.371_390_676_354, 0.581_238_193_719, 0.0];

/// Each vertex moves by this share towards the mean of its neighbours. That parts vertices that
/// coincide, and sheets that touch, and gives every triangle a normal.
const SMOOTHING: f64 = 1e-5;

/// How far the flow is pushed off a triangle, as a fraction of the triangle's least height.
const PUSH: f64 = 1e-3;

/// The most segments in a leaf of the tree of boxes.
const LEAF: usize = 4;

/// A piece of the flow, from the midpoint of an edge to the centre of a triangle.
#[derive(Clone, Copy)]
struct Segment {
    /// Its two ends when pushed outwards, and when pushed inwards.
    ends: [[Point; 2]; 2],
    flow: u64,
    component: u32,
}

/// The least and the greatest coordinates in the view.
type Rectangle = [[f64; 2]; 2];

fn rectangle(points: impl Iterator<Item = [f64; 2]>) -> Rectangle {
    points.fold([[f64::INFINITY; 2], [f64::NEG_INFINITY; 2]], |[low, high], point| {
        [from_fn(|axis| low[axis].min(point[axis])), from_fn(|axis| high[axis].max(point[axis]))]
    })
}

fn seen([x, y, _]: Point) -> [f64; 2] {
    [x, y]
}

pub(super) struct Linking<'a> {
    triangles: &'a Triangles,
    /// Each vertex, slanted and smoothed. The view is down the third axis.
    points: Vec<Point>,
    /// The component of each vertex. A loop is linked only with the flow of its own component.
    components: Vec<u32>,
    segments: Vec<Segment>,
    /// A complete tree over the segments. Node 1 is the root, and node `i` has the children `2i` and
    /// `2i + 1`.
    boxes: Vec<Rectangle>,
}

impl<'a> Linking<'a> {
    pub fn new(budget: &Budget, triangles: &'a Triangles) -> Result<Self, Stop> {
        let points = smoothed(budget, triangles)?;
        let components = budget.filled(points.len(), NONE)?;
        let mut this =
            Self { triangles, points, components, segments: Vec::new(), boxes: Vec::new() };
        let (cotree, volumes) = this.grow_cotree(budget)?;
        let flows = random_flow(budget, triangles, &cotree)?;
        let mut order = Vec::new();
        for side in (0..triangles.sides.len() as u32).filter(|&side| along(&flows, side) != 0) {
            budget.push(&mut order, (z_order(this.point(side)), side))?;
        }
        budget.sort(&mut order)?;
        let mut segments = Vec::new();
        budget.extend_mapped(&mut segments, &order, |(_, side)| {
            let component = this.components[triangles.tail(side).index()];
            let outwards = volumes[component as usize].signum();
            let ends = [outwards, -outwards].map(|sign| this.pushed(side, sign));
            Segment { ends, flow: along(&flows, side), component }
        })?;

        let leaves = segments.len().div_ceil(LEAF).next_power_of_two();
        let mut boxes = budget.filled(2 * leaves, rectangle(core::iter::empty()))?;
        for (leaf, segments) in boxes[leaves..].iter_mut().zip(segments.chunks(LEAF)) {
            *leaf = rectangle(segments.iter().flat_map(|it| it.ends).flatten().map(seen));
            budget.tick(LEAF)?;
        }
        for node in (1..leaves).rev() {
            let children = boxes[2 * node..][..2].iter().filter(|[low, high]| low[0] <= high[0]);
            boxes[node] = rectangle(children.flatten().copied());
        }
        Ok(Self { segments, boxes, ..this })
    }

    fn point(&self, side: u32) -> Point {
        self.points[self.triangles.tail(side).index()]
    }

    /// A spanning tree of the triangles of each component, breadth first, and a multiple of the volume
    /// within each component. Each triangle is named by the side that has its parent on the right, and
    /// the roots are left out.
    fn grow_cotree(&mut self, budget: &Budget) -> Result<(Vec<u32>, Vec<f64>), Stop> {
        let triangles = self.triangles;
        let mut is_reached = budget.filled(triangles.sides.len(), false)?;
        let (mut cotree, mut volumes) = (budget.with_capacity(is_reached.len() / 3)?, Vec::new());
        for root in 0..is_reached.len() as u32 {
            if is_reached[root as usize] || triangles.is_hole(root) {
                continue;
            }
            let (origin, mut volume) = (self.point(root), 0.0);
            let (mut waiting, mut next) = (cotree.len(), Some(root));
            triangles.round(root).iter().for_each(|&side| is_reached[side as usize] = true);
            while let Some(first) = next {
                for side in triangles.round(first) {
                    self.components[triangles.tail(side).index()] = volumes.len() as u32;
                    let beyond = twin(side);
                    if is_reached[beyond as usize] {
                        continue;
                    }
                    // A hole counts as closed by a fan of triangles.
                    for side in orbit(beyond, |side| triangles.next(side)) {
                        is_reached[side as usize] = true;
                        if triangles.is_hole(beyond) {
                            volume += self.volume(origin, [beyond, side, twin(side)]);
                        }
                        budget.tick(1)?;
                    }
                    if !triangles.is_hole(beyond) {
                        cotree.push(beyond);
                    }
                }
                volume += self.volume(origin, triangles.round(first));
                next = cotree.get(waiting).copied();
                waiting += 1;
            }
            budget.push(&mut volumes, volume)?;
        }
        Ok((cotree, volumes))
    }

    /// Six times the signed volume between a point and the tails of three sides.
    fn volume(&self, origin: Point, sides: [u32; 3]) -> f64 {
        let [a, b, c] = sides.map(|side| minus(self.point(side), origin));
        dot(a, cross(b, c))
    }

    /// The midpoint of a side and the centre of its triangle, pushed to the front if `sign` is 1, or to
    /// the back if it is −1.
    fn pushed(&self, side: u32, sign: f64) -> [Point; 2] {
        let [(centre, normal, height), (_, other_normal, other_height)] =
            [side, twin(side)].map(|side| {
                let sides = self.triangles.round(self.triangles.first(side));
                let [a, b, c] = sides.map(|side| self.point(side));
                let normal = cross(minus(b, a), minus(c, a));
                let longest = distance(a, b).max(distance(b, c)).max(distance(c, a));
                let height = norm(normal) / longest.max(f64::MIN_POSITIVE);
                (times(plus(plus(a, b), c), 1.0 / 3.0), unit(normal), height)
            });
        let middle = times(plus(self.point(side), self.point(twin(side))), 0.5);
        let bisector = unit(plus(normal, other_normal));
        [
            plus(middle, times(bisector, sign * PUSH * height.min(other_height))),
            plus(centre, times(normal, sign * PUSH * height)),
        ]
    }

    /// What a step adds to the linking numbers of a loop with the flow outside, and with that inside.
    pub fn numbers(&self, budget: &Budget, step: u32) -> Result<[u64; 2], Stop> {
        // Both halves of an edge are measured alike, so that they cancel whatever the rounding.
        let even = step - step % 2;
        let edge = [self.point(even), self.point(twin(even))];
        let component = self.components[self.triangles.tail(even).index()];
        let ([low, high], leaves) = (rectangle(edge.map(seen).into_iter()), self.boxes.len() / 2);
        let (mut numbers, mut node) = ([0_u64; 2], 1);
        loop {
            budget.tick(1)?;
            let [from, to] = self.boxes[node];
            if (0..2).all(|axis| from[axis] <= high[axis] && low[axis] <= to[axis]) {
                if node < leaves {
                    node *= 2;
                    continue;
                }
                let segments = self.segments[LEAF * (node - leaves)..].iter().take(LEAF);
                for segment in segments.filter(|segment| segment.component == component) {
                    for (number, ends) in numbers.iter_mut().zip(segment.ends) {
                        let flow = segment.flow.wrapping_mul(passes_over(ends, edge) as u64);
                        *number = number.wrapping_add(flow);
                    }
                }
            }
            // Go on to the next node on the right, as high in the tree as can be.
            node = (node + 1) >> node.trailing_ones();
            if node == 1 {
                return Ok(numbers.map(|number| along(&[number], step % 2)));
            }
        }
    }
}

/// 1 or −1 by its direction if the first segment passes over the second, and else 0.
fn passes_over(upper: [Point; 2], lower: [Point; 2]) -> i64 {
    // The height of a segment where it crosses the line of the other, and on which side it ends.
    let crossing = |[p, q]: [Point; 2], [a, b]: [Point; 2]| {
        let [start, end] = [p, q].map(|point| wedge(seen(minus(b, a)), seen(minus(point, a))));
        let height = || p[2] + (q[2] - p[2]) * (start / (start - end));
        ((start > 0.0) != (end > 0.0)).then(|| (height(), if end > 0.0 { 1 } else { -1 }))
    };
    match crossing(upper, lower) {
        Some((above, sign)) if crossing(lower, upper).is_some_and(|it| it.0 < above) => sign,
        _ => 0,
    }
}

fn smoothed(budget: &Budget, triangles: &Triangles) -> Result<Vec<Point>, Stop> {
    let mut points = Vec::new();
    budget.extend_mapped(&mut points, &triangles.points, |point| {
        let point = triangles.to_scaled(point);
        plus(point, times(SLANT, point[2]))
    })?;
    let mut sums = budget.filled(points.len(), ([0.0; 3], 0.0))?;
    for side in 0..triangles.sides.len() as u32 {
        let (sum, count) = &mut sums[triangles.tail(side).index()];
        (*sum, *count) = (plus(*sum, points[triangles.tail(twin(side)).index()]), *count + 1.0);
        budget.tick(1)?;
    }
    for (point, &(sum, count)) in points.iter_mut().zip(&sums) {
        *point = between(*point, times(sum, 1.0 / count), SMOOTHING);
    }
    budget.free(sums);
    Ok(points)
}

/// For each edge, the flow into the triangle on the left of its even half. None crosses a border.
///
/// The edges that are in neither the cotree nor a spanning tree of the vertices get random flows. Each
/// triangle passes what it gets on to its parent.
fn random_flow(budget: &Budget, triangles: &Triangles, cotree: &[u32]) -> Result<Vec<u64>, Stop> {
    let mut flows = budget.filled(triangles.sides.len() / 2, 0)?;
    let mut is_settled = budget.filled(flows.len(), false)?;
    let mut tree = Partition::new(budget, triangles.points.len())?;
    let mut joins = |side: u32| tree.join(triangles.tail(side).0, triangles.tail(twin(side)).0);
    for side in (0..triangles.sides.len() as u32).filter(|&side| triangles.is_hole(side)) {
        is_settled[side as usize / 2] = true;
        joins(side);
        budget.tick(1)?;
    }
    for &to_parent in cotree.iter().rev() {
        let [_, sides @ ..] = triangles.round(to_parent);
        for side in sides {
            if !core::mem::replace(&mut is_settled[side as usize / 2], true) && !joins(side) {
                flows[side as usize / 2] = scrambled(side as usize);
            }
        }
        let arriving = along(&flows, sides[0]).wrapping_add(along(&flows, sides[1]));
        flows[to_parent as usize / 2] = along(&[arriving], twin(to_parent) % 2);
        is_settled[to_parent as usize / 2] = true;
        budget.tick(3)?;
    }
    Ok(flows)
}

/// The place of a point of the view along a Z-order curve. Coordinates are between −2 and 2.
fn z_order(point: Point) -> u64 {
    let [x, y] = seen(point).map(|it| u64::from(((it + 2.0) * f64::from(1 << 30)) as u32));
    (0..32).fold(0, |key, bit| key | (x >> bit & 1) << (2 * bit) | (y >> bit & 1) << (2 * bit + 1))
}
