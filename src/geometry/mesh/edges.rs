//! The edge that each point of a polyline is on.
//!
//! Straightening records the sides of the triangles that it crosses. Those are edges of the mesh
//! unless they are diagonals of a polygon, or the triangles belong to a copy with more vertices.

use super::{Mesh, join::fan};
use crate::base::{NONE, budget::Budget, error::Stop};
use crate::geometry::{
    Polylines,
    straight::SurfacePoint,
    vector::{between, distance},
};

/// How far to look for a point's face, scaled. The end of an arc may be as far off as single precision.
const NEAR: f64 = 1e-6;

impl Mesh {
    /// Polylines that were drawn on this mesh's triangles, with only its own edges.
    pub(super) fn without_diagonals(
        &self,
        budget: &Budget,
        mut lines: Polylines,
    ) -> Result<Polylines, Stop> {
        if self.triangulated().sides.len() > 2 * self.lengths.len() {
            for (_, (edge, share)) in lines.edges_mut() {
                if *edge != NONE && *edge as usize >= self.lengths.len() {
                    (*edge, *share) = self.edge_of(self.on_edge(*edge, *share));
                }
                budget.tick(1)?;
            }
        }
        Ok(lines)
    }

    /// Finds the edges that are missing or wrong in any polylines on this mesh, from their points.
    pub(super) fn find_edges(&self, budget: &Budget, lines: &mut Polylines) -> Result<(), Stop> {
        for ((point, face), (edge, share)) in lines.edges_mut() {
            if self.recorded(point, *edge, *share).is_none() {
                let scaled = self.triangulated().to_scaled(point);
                let found =
                    self.nearest(budget, scaled, Some(face), NEAR + self.triangulated().rounding)?;
                (*edge, *share) = found.map_or((NONE, 0.0), |found| self.edge_of(found.location));
            }
            budget.tick(1)?;
        }
        Ok(())
    }

    /// The surface point at a share of an edge, if the mesh has that edge and `point` is there.
    pub(super) fn recorded(&self, point: [f64; 3], edge: u32, share: f64) -> Option<SurfacePoint> {
        let triangles = self.triangulated();
        let there = || between(triangles.point(2 * edge), triangles.point(2 * edge + 1), share);
        ((edge as usize) < self.lengths.len()
            && distance(there(), point) * triangles.scale <= triangles.rounding)
            .then(|| self.on_edge(edge, share))
    }

    /// The surface point at a share of the way along the even half of an edge of the triangles.
    pub(super) fn on_edge(&self, edge: u32, share: f64) -> SurfacePoint {
        let triangles = self.triangulated();
        let (corner, along) = match triangles.is_hole(2 * edge) {
            true => (2 * edge + 1, 1.0 - share),
            false => (2 * edge, share),
        };
        match along {
            1.0 => SurfacePoint::vertex(triangles.next(corner)),
            _ => SurfacePoint { corner, weights: [along, 0.0] },
        }
    }

    /// The edge of the mesh that a surface point is on and its share of that, or `NONE`.
    fn edge_of(&self, location: SurfacePoint) -> (u32, f64) {
        let [along, inward] = location.weights;
        let tries = if location.is_vertex() { usize::MAX } else { usize::from(inward == 0.0) };
        let mut sides = fan(self.triangulated(), location.corner).take(tries);
        match sides.find(|&side| (side as usize) < 2 * self.lengths.len()) {
            Some(side) => (side / 2, if side.is_multiple_of(2) { along } else { 1.0 - along }),
            None => (NONE, 0.0),
        }
    }
}
