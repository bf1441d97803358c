//! A bounding volume hierarchy of axis-aligned boxes, to find the triangles near a point.
//!
//! The tree is complete, so it needs no links: node `i` has the children `2i` and `2i + 1`, and each
//! holds half of its triangles, split across their longest axis.
//!
//! A long, thin triangle at a slant has a large box, and in a fan of them most boxes hold any one point.
//! So where the boxes of a node's triangles overlap deeply, the node gets a second box, which is turned
//! to lie along one of them.

use alloc::vec::Vec;
use core::array::from_fn;

use crate::base::{NONE, budget::Budget, error::Stop};
use crate::geometry::{
    straight::Triangles,
    vector::{cross, dot, extent, minus, plus, unit},
};

/// The most triangles in a leaf.
const LEAF: usize = 8;
/// A node gets a turned box if the boxes of its triangles have so many times the area of its own.
const DEEP: f64 = 3.5;

/// The least and the greatest coordinates, scaled.
type Bounds = [[f64; 3]; 2];

const EMPTY: Bounds = [[f64::INFINITY; 3], [f64::NEG_INFINITY; 3]];

fn union(a: Bounds, b: Bounds) -> Bounds {
    [
        from_fn(|axis| if b[0][axis] < a[0][axis] { b[0][axis] } else { a[0][axis] }),
        from_fn(|axis| if b[1][axis] > a[1][axis] { b[1][axis] } else { a[1][axis] }),
    ]
}

fn bounds_of(points: impl Iterator<Item = [f64; 3]>) -> Bounds {
    points.fold(EMPTY, |bounds, point| union(bounds, [point; 2]))
}

/// Half the area of the sides of a box.
fn area([low, high]: Bounds) -> f64 {
    let [x, y, z] = minus(high, low);
    x * y + y * z + z * x
}

/// The square of the distance from a point to a box.
#[inline]
fn square_from([low, high]: Bounds, point: [f64; 3]) -> f64 {
    let outside: [f64; 3] =
        from_fn(|axis| (low[axis] - point[axis]).max(point[axis] - high[axis]).max(0.0));
    dot(outside, outside)
}

/// A box with axes of its own.
#[derive(Debug)]
struct Turned {
    axes: [[f64; 3]; 3],
    bounds: Bounds,
}

impl Turned {
    /// The box round some triangles that lies along the longest side of the middle one, unless that
    /// has no plane.
    fn new(triangles: &Triangles, sides: &[u32]) -> Option<Self> {
        let [a, b, c] = triangles.corners(sides[sides.len() / 2]);
        let edges = [minus(b, a), minus(c, b), minus(a, c)];
        let along = unit(edges.into_iter().max_by(|a, b| dot(*a, *a).total_cmp(&dot(*b, *b)))?);
        // The axes must be square to one another even if rounding has tilted the normal.
        let across = unit(cross(unit(cross(edges[0], edges[1])), along));
        let axes = [along, across, cross(along, across)];
        let corners = sides.iter().flat_map(|&side| triangles.corners(side));
        (dot(across, across) > 0.5 && dot(along, across).abs() < 1e-14).then(|| Self {
            axes,
            bounds: bounds_of(corners.map(|corner| axes.map(|axis| dot(axis, corner)))),
        })
    }
}

#[derive(Debug)]
pub(super) struct Boxes {
    /// The least side of each triangle, leaf after leaf.
    triangles: Vec<u32>,
    /// The box of each node. Node 1 is the root, and the second half of the nodes are the leaves.
    bounds: Vec<Bounds>,
    /// For each node, its index among the turned boxes, or `NONE`.
    turns: Vec<u32>,
    turned: Vec<Turned>,
}

/// Where the triangles of the `part`-th of `parts` nodes on one level start, among `count`.
fn start(count: usize, part: usize, parts: usize) -> usize {
    ((count as u64 * part as u64) >> parts.ilog2()) as usize
}

impl Boxes {
    #[inline(never)]
    pub fn new(budget: &Budget, triangles: &Triangles) -> Result<Self, Stop> {
        // Each triangle's centre, on a grid of 2³⁰ steps, and then its name.
        let [low, high] =
            bounds_of(triangles.points.iter().map(|&point| triangles.to_scaled(point)));
        let steps = f64::from(1 << 30) / (3.0 * extent(minus(high, low)));
        let mut items: Vec<[u32; 4]> = budget.with_capacity(triangles.sides.len() / 3)?;
        for side in triangles.each() {
            let [a, b, c] = triangles.corners(side).map(|corner| minus(corner, low));
            let [x, y, z] = plus(plus(a, b), c).map(|sum| (sum * steps) as u32);
            items.push([x, y, z, side]);
            budget.tick(1)?;
        }

        let count = items.len();
        let leaves = count.div_ceil(LEAF).next_power_of_two();
        for parts in (0..leaves.ilog2()).map(|level| 2 << level) {
            for part in (0..parts).step_by(2) {
                let [from, middle, to] = from_fn(|more| start(count, part + more, parts));
                let items = &mut items[from..to];
                let (mut low, mut high) = ([u32::MAX; 4], [0; 4]);
                for item in &*items {
                    (low, high) =
                        (from_fn(|at| low[at].min(item[at])), from_fn(|at| high[at].max(item[at])));
                }
                let axis = (0..3).max_by_key(|&axis| high[axis] - low[axis]).unwrap_or(0);
                let key = |item: &[u32; 4]| u64::from(item[axis]) << 32 | u64::from(item[3]);
                items.select_nth_unstable_by_key(middle - from, key);
                budget.tick(items.len())?;
            }
        }

        let mut this = Self {
            triangles: budget.with_capacity(count)?,
            bounds: budget.filled(2 * leaves, EMPTY)?,
            turns: budget.filled(2 * leaves, NONE)?,
            turned: Vec::new(),
        };
        this.triangles.extend(items.iter().map(|item| item[3]));
        // For each node, the sum of the areas of its triangles' boxes.
        let mut areas = budget.filled(2 * leaves, 0.0)?;
        for node in (1..2 * leaves).rev() {
            let (parts, mut bounds) = (1 << node.ilog2(), EMPTY);
            let [from, to] = [0, 1].map(|more| start(count, node - parts + more, parts));
            let sides = &this.triangles[from..to];
            if node < leaves {
                bounds = union(this.bounds[2 * node], this.bounds[2 * node + 1]);
                areas[node] = areas[2 * node] + areas[2 * node + 1];
            } else {
                for &side in sides {
                    let [a, b, c] = triangles.corners(side);
                    let own = union(union([a; 2], [b; 2]), [c; 2]);
                    (bounds, areas[node]) = (union(bounds, own), areas[node] + area(own));
                }
            }
            this.bounds[node] = bounds;
            if areas[node] > DEEP * area(bounds) {
                if let Some(turned) = Turned::new(triangles, sides) {
                    this.turns[node] = this.turned.len() as u32;
                    budget.push(&mut this.turned, turned)?;
                }
                budget.tick(sides.len())?;
            }
            budget.tick(LEAF)?;
        }
        Ok(this)
    }

    /// The triangles of a node, if it is a leaf.
    fn leaf(&self, node: usize) -> Option<&[u32]> {
        let (count, leaves) = (self.triangles.len(), self.bounds.len() / 2);
        let leaf = node.checked_sub(leaves)?;
        Some(&self.triangles[start(count, leaf, leaves)..start(count, leaf + 1, leaves)])
    }

    /// Calls `visit` with every triangle within `radius` of a scaled point, and perhaps some more,
    /// roughly from the nearest on. `visit` returns the radius for the rest of the search, so it
    /// can shrink that.
    pub fn search(
        &self,
        budget: &Budget,
        point: [f64; 3],
        mut radius: f64,
        mut visit: impl FnMut(u32) -> Result<f64, Stop>,
    ) -> Result<(), Stop> {
        let square = |node: usize| {
            let mut square = square_from(self.bounds[node], point);
            if !self.turned.is_empty()
                && let Some(Turned { axes, bounds }) = self.turned.get(self.turns[node] as usize)
            {
                square = square.max(square_from(*bounds, axes.map(|axis| dot(axis, point))));
            }
            (square, node)
        };
        // One node waits for each level of the tree.
        let (mut waiting, mut depth) = ([square(1); 32], 1);
        while depth > 0 {
            depth -= 1;
            let (apart, node) = waiting[depth];
            // The margin keeps triangles that are tied within rounding, so that order decides nothing.
            if apart > (radius + 1e-14) * (radius + 1e-14) * (1.0 + 1e-12) {
                continue;
            }
            if let Some(sides) = self.leaf(node) {
                for &side in sides {
                    radius = visit(side)?;
                }
                budget.tick(4 * LEAF)?;
            } else {
                let [a, b] = [square(2 * node), square(2 * node + 1)];
                waiting[depth..depth + 2].copy_from_slice(&if a.0 <= b.0 {
                    [b, a]
                } else {
                    [a, b]
                });
                depth += 2;
            }
        }
        Ok(())
    }
}
