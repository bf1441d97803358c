//! A drawing as closed polylines on its mesh.
//!
//! Strands cross only in the passes from one step to the next. Each pass is drawn as a straight chord
//! of a convex model in the plane, so two cross once if their ends interleave, and else never. The
//! model is mapped one to one onto triangles of the mesh, affinely on each, which keeps the crossings.

use anyhow::Result;
use glam::DVec3;
use multicurve::{Crossing, Drawing, Surface, Workspace};

use super::{Triangles, across, along::Discs, strand::Strand};

/// One closed polyline for each curve of a drawing. Each segment lies in one triangle.
#[derive(Debug)]
pub struct Polylines {
    /// The points of all curves, end to end.
    pub points: Vec<DVec3>,
    /// Where the pass into each step starts among the points, and where the last one ends.
    passes: Vec<usize>,
    /// The first step of each curve, and the end of the last.
    offsets: Vec<usize>,
    /// Whether a pass ends on the first point of the next.
    shares_ends: bool,
}

impl Polylines {
    /// Lays a drawing on the triangles. It is on `surface`: that of the mesh, or its dual.
    pub fn new(
        workspace: &mut Workspace,
        triangles: &Triangles<'_>,
        surface: &Surface,
        drawing: &Drawing,
    ) -> Result<Self> {
        let (steps, places) = (drawing.curves().steps(), surface.edge_points(workspace, drawing)?);
        let strand = |step: usize| Strand::new(steps[step], places[step]);
        let (mut points, mut passes, mut discs) = (Vec::new(), vec![0], Discs::new(triangles));
        for ends in drawing.offsets().windows(2) {
            for step in ends[0]..ends[1] {
                let before = if step == ends[0] { ends[1] - 1 } else { step - 1 };
                if triangles.shape.across {
                    across::push_pass(triangles, strand(before), strand(step), &mut points);
                } else {
                    discs.push_pass(strand(before), strand(step), &mut points);
                }
                passes.push(points.len());
            }
        }
        let (offsets, shares_ends) = (drawing.offsets().to_vec(), triangles.shape.across);
        Ok(Self { points, passes, offsets, shares_ends })
    }

    /// The indices of each curve's points.
    pub fn curves(&self) -> impl Iterator<Item = std::ops::Range<usize>> {
        self.offsets.windows(2).map(|ends| self.passes[ends[0]]..self.passes[ends[1]])
    }

    /// Where a crossing of the drawing is: the point at which its two passes come closest.
    pub fn locate(&self, crossing: Crossing) -> DVec3 {
        let [first, second] = [0, 1].map(|pass| {
            let (curve, step) = (crossing.curves[pass], crossing.steps[pass]);
            let (start, end) = (self.offsets[curve], self.offsets[curve + 1]);
            let following = start + (step + 1) % (end - start);
            let mut points =
                self.points[self.passes[start + step]..self.passes[start + step + 1]].to_vec();
            points.extend(self.shares_ends.then_some(self.points[self.passes[following]]));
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
