//! Drawings as points on edges, and as SVG.

use alloc::{string::String, vec::Vec};

use super::{Drawing, Surface, Workspace};
use crate::base::{curves::Curves, error::Error};
use crate::picture::picture;

/// Where a step of a drawing on a [dual](Surface::dual) crosses an edge of the original surface.
///
/// The points of an edge are in order from the origin of its even half-edge, so this one can go at
/// `(lane + 1) / (lanes + 1)` of the way from `origin(2 * edge)` to `origin(2 * edge + 1)`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[repr(C)]
pub struct EdgePoint {
    /// The edge, which has the same number on both surfaces.
    pub edge: u32,
    /// The step's lane, below `lanes`.
    pub lane: u32,
    /// How many steps of the drawing are on this edge.
    pub lanes: u32,
}

impl Surface {
    /// One [`EdgePoint`] for each step of a drawing on this surface: those of its closed curves, and
    /// then those between the corners of each arc. On the dual of a triangle mesh,
    /// the segments between successive points cross exactly as the drawing does.
    ///
    /// # Errors
    ///
    /// Those of [every query](Surface#errors-of-queries).
    ///
    /// ```
    /// use multicurve::{Curves, EdgePoint, Surface, Workspace};
    ///
    /// let mut workspace = Workspace::new();
    /// let torus = Surface::from_rotation(&mut workspace, "abAB")?;
    /// let drawing = torus.drawing(&mut workspace, Curves::single(&[0, 0, 2]), &[1, 0, 0])?;
    /// let points = torus.edge_points(&mut workspace, &drawing)?;
    /// assert_eq!(points[0], EdgePoint { edge: 0, lane: 1, lanes: 2 });
    /// # Ok::<(), multicurve::Error>(())
    /// ```
    pub fn edge_points(
        &self,
        workspace: &mut Workspace,
        drawing: &Drawing,
    ) -> Result<Vec<EdgePoint>, Error> {
        self.check_drawing(drawing)?;
        let steps = &drawing.lanes;
        workspace.run(|budget, _| {
            let mut points = budget.with_capacity(steps.len())?;
            let point = |(&step, &lane): (&u32, &u32)| EdgePoint { edge: step / 2, lane, lanes: 0 };
            points.extend(drawing.curves().steps().iter().zip(drawing.lanes()).map(point));
            for arc in drawing.arc_offsets().windows(2).filter(|arc| arc[0] < arc[1]) {
                let inner = arc[0] + 1..arc[1] - 1;
                let lanes = &drawing.arc_lanes()[inner.clone()];
                points.extend(drawing.arcs.items[inner].iter().zip(lanes).map(point));
            }
            // A table by edge would cost by the size of the map.
            let mut by_edge = budget.with_capacity(steps.len())?;
            by_edge.extend(points.iter().zip(0_u32..).map(|(point, step)| (point.edge, step)));
            budget.sort(&mut by_edge)?;
            for edge in by_edge.chunk_by(|left, right| left.0 == right.0) {
                edge.iter().for_each(|&(_, step)| points[step as usize].lanes = edge.len() as u32);
                budget.tick(edge.len())?;
            }
            Ok(points)
        })
    }

    /// The SVG of a drawing on the polygons of this surface, with one colour for each curve or
    /// arc, a dot on each crossing and a square on each end. Any curves and arcs `before` are shown on
    /// its left, in lanes taken as they come.
    ///
    /// The polygons are the faces, but on a surface [from a rotation](Self::from_rotation) or the
    /// dual of a mesh they are those whose sides the curves cross. A sphere with holes is a disc with
    /// punctures. To see a mesh in space, use [`Mesh::picture`](crate::Mesh::picture).
    ///
    /// # Errors
    ///
    /// [`TooLarge`](crate::ErrorKind::TooLarge) beyond the [`limits`](crate::limits) of a picture;
    /// otherwise as for [`Self::edge_points`].
    ///
    /// ```
    /// use multicurve::{Surface, Workspace};
    ///
    /// let mut workspace = Workspace::new();
    /// let torus = Surface::from_polygon(&mut workspace, "abAB")?;
    /// let curves = torus.curves_from_words(&mut workspace, &["aabbb", "a"])?;
    /// let drawing = torus.minimal_position(&mut workspace, curves.as_curves())?;
    /// let svg = torus.picture(&mut workspace, &drawing, None)?;
    /// assert_eq!(svg.matches(r#"class="crossing""#).count(), 3);
    /// # Ok::<(), multicurve::Error>(())
    /// ```
    pub fn picture(
        &self,
        workspace: &mut Workspace,
        drawing: &Drawing,
        before: Option<Curves<'_>>,
    ) -> Result<String, Error> {
        self.check_drawing(drawing)?;
        before.map_or(Ok(()), |before| self.map.check_with_arcs(before))?;
        let drawing = (drawing.all(), &drawing.lanes[..], drawing.crossings());
        workspace.run(|budget, _| picture(budget, (&self.map, &self.labels), drawing, before))
    }
}
