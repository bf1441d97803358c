//! A drawing as polylines on its mesh.
//!
//! Strands cross only in the passes from one step to the next. Each pass is drawn as a straight chord
//! of a convex model in the plane, so two cross once if their ends interleave, and else never. The
//! model is mapped one to one onto triangles of the mesh, affinely on each, which keeps the crossings.

use std::{collections::HashMap, ops::Range};

use anyhow::Result;
use glam::DVec3;
use multicurve::{Crossing, Drawing, Surface, Workspace};

use super::{across, along::Discs, strand::Strand, triangles::Triangles};

/// A closed polyline for each curve of a drawing, and then an open one for each arc, from vertex to
/// vertex. Each segment lies in one triangle.
#[derive(Debug)]
pub struct Polylines {
    /// The points of all curves and arcs, end to end.
    pub points: Vec<DVec3>,
    /// Where the pass into each entry starts among the points, and where the last one ends.
    passes: Vec<usize>,
    /// The first entry of each curve and arc, and the end of the last.
    offsets: Vec<usize>,
    /// The number of closed curves.
    closed: usize,
}

impl Polylines {
    /// Lays a drawing on the triangles. It is on `surface`: that of the mesh, with any pins, or its dual.
    pub fn new(
        workspace: &mut Workspace,
        triangles: &Triangles<'_>,
        surface: &Surface,
        drawing: &Drawing,
    ) -> Result<Self> {
        let (places, arcs) = (surface.edge_points(workspace, drawing)?, drawing.arcs());
        let on_edge: HashMap<u32, u32> = places.iter().map(|at| (at.edge, at.lanes)).collect();
        let mut in_corner = HashMap::new();
        for corner in arcs.iter().flat_map(|arc| [arc.first(), arc.last()]).flatten() {
            *in_corner.entry(*corner).or_insert(0) += 1;
        }

        let (mut points, mut passes, mut offsets) = (Vec::new(), vec![0], vec![0]);
        let (mut discs, closed) = (Discs::new(triangles, surface), drawing.curves().len());
        let mut lanes = drawing.lanes().iter().chain(drawing.arc_lanes());
        for (index, walk) in drawing.curves().iter().chain(arcs.iter()).enumerate() {
            let strand = |(entry, (&half_edge, &lane)): (usize, (&u32, &u32))| {
                let is_end = index >= closed && (entry == 0 || entry + 1 == walk.len());
                let lanes = if is_end { in_corner[&half_edge] } else { on_edge[&(half_edge / 2)] };
                Strand::new(half_edge, is_end, lane, lanes)
            };
            let strands: Vec<_> = walk.iter().zip(&mut lanes).enumerate().map(strand).collect();
            for (entry, &strand) in strands.iter().enumerate() {
                let pass = [strands[(entry + walk.len() - 1) % walk.len()], strand];
                match triangles.shape.across {
                    _ if strand.is_end && entry == 0 => {}
                    true => across::push_pass(triangles, &on_edge, pass, &mut points),
                    false => discs.push_pass(pass, &mut points),
                }
                passes.push(points.len());
            }
            offsets.push(passes.len() - 1);
        }
        Ok(Self { points, passes, offsets, closed })
    }

    /// The indices of each closed curve's points.
    pub fn curves(&self) -> impl Iterator<Item = Range<usize>> {
        (0..self.closed).map(|curve| self.range(curve))
    }

    /// The indices of each arc's points.
    pub fn arcs(&self) -> impl Iterator<Item = Range<usize>> {
        (self.closed..self.offsets.len() - 1).map(|arc| self.range(arc))
    }

    fn range(&self, walk: usize) -> Range<usize> {
        self.passes[self.offsets[walk]]..self.passes[self.offsets[walk + 1]]
    }

    /// Where a crossing of the drawing is: the point at which its two passes come closest.
    pub fn locate(&self, crossing: Crossing) -> DVec3 {
        let [first, second] = [0, 1].map(|pass| {
            let (walk, step) = (crossing.curves[pass], crossing.steps[pass]);
            let (entry, all) = (self.offsets[walk] + step, self.range(walk));
            let (start, end) = (self.passes[entry], self.passes[entry + 1]);
            // A pass may end on the first point of the next.
            let following =
                if end < all.end { Some(end) } else { (walk < self.closed).then_some(all.start) };
            let mut points = self.points[start..end].to_vec();
            points.extend(following.map(|index| self.points[index]));
            points
        });
        // Round a vertex of huge degree, a sample of the segments is near enough.
        let stride = 1 + first.len().max(second.len()) / 256;
        let [first, second] = [&first, &second].map(|pass| pass.windows(2).step_by(stride));
        let pairs = first.flat_map(|a| second.clone().map(move |b| approach(a, b)));
        pairs.min_by(|a, b| a.0.total_cmp(&b.0)).map_or(DVec3::NAN, |(_, point)| point)
    }
}

/// A point of segment `a`, and its distance from segment `b`, which is zero if they cross.
fn approach(a: &[DVec3], b: &[DVec3]) -> (f64, DVec3) {
    let (along_a, along_b) = (a[1] - a[0], b[1] - b[0]);
    let normal = along_a.cross(along_b);
    let share = |other: DVec3| {
        let share = (b[0] - a[0]).cross(other).dot(normal) / normal.length_squared();
        if share.is_nan() { 0.5 } else { share.clamp(0.0, 1.0) }
    };
    let point = a[0] + share(along_b) * along_a;
    (point.distance(b[0] + share(along_a) * along_b), point)
}
