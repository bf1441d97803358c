//! Lays a drawing on the dual onto the mesh without straightening it: its walks cross the edges.
//!
//! Each pass through a face is a straight chord of a regular polygon, so two cross once if their ends
//! interleave, and else never. That polygon is mapped onto the triangles of the face, affinely on
//! each, which keeps the crossings.

use core::f64::consts::TAU;

use super::{
    places::{Line, Step, for_each_line},
    walks::MeshSurface,
};
use crate::Drawing;
use crate::base::{budget::Budget, error::Stop};
use crate::geometry::{
    polylines::Pen,
    vector::{between, direction, minus, wedge},
};
use crate::map::twin;

/// A point on the boundary of a face: one of its sides, and the fraction of the way along that.
type SidePoint = (u32, f64);

/// Where a step crosses a half of its edge.
fn side_point(step: Step, side: u32) -> SidePoint {
    let share = (step.place + 0.5) / (step.lanes + 1.0);
    (side, if side.is_multiple_of(2) { share } else { 1.0 - share })
}

pub(super) fn draw_across(
    budget: &Budget,
    view: MeshSurface<'_>,
    drawing: &Drawing,
    pen: &mut Pen<3>,
) -> Result<(), Stop> {
    let (mesh, dual) = (view.mesh, view.map);
    let (triangles, places) = (mesh.triangulated(), mesh.places());
    let mut sizes = budget.filled(dual.leaving.len(), 0_u32)?;
    dual.origin.iter().for_each(|face| sizes[face.index()] += 1);
    let point = |(side, share): SidePoint| {
        between(triangles.point(side), triangles.point(twin(side)), share)
    };
    // A walk that crosses a border comes straight back, along that edge.
    let face = |side: u32| {
        triangles.faces[side as usize]
            .min(triangles.faces[side as usize ^ usize::from(triangles.is_hole(side))])
    };

    for_each_line(budget, drawing, dual.next.len() / 2, |Line { steps, corners, is_closed }| {
        let mut pass = |from: SidePoint, to: SidePoint| {
            pen.step(budget, point(from), face(from.0))?;
            let size = f64::from(sizes[dual.head(from.0).index()]);
            let corner = |side: u32, more: u32| {
                direction(TAU * f64::from(places[side as usize] + more) / size)
            };
            let model = |(side, share): SidePoint| between(corner(side, 0), corner(side, 1), share);
            for diagonal in mesh.through_face(from.0, to.0) {
                let (chord, [tail, head]) =
                    (minus(model(to), model(from)), [0, 1].map(|half| corner(diagonal ^ half, 0)));
                let share =
                    wedge(minus(model(from), tail), chord) / wedge(minus(head, tail), chord);
                let share = if share.is_nan() { 0.5 } else { share.clamp(0.0, 1.0) };
                pen.bend(budget, point((diagonal, share)), face(diagonal))?;
            }
            Ok::<(), Stop>(())
        };
        // Corner h of the dual is at the head of the twin of h, in the face on the left of that
        // twin.
        let [first, last] =
            corners.map_or([None; 2], |corners| corners.map(|corner| Some((twin(corner), 1.0))));
        let again = steps.first().filter(|_| is_closed);
        let entries =
            first.into_iter().chain(steps.iter().map(|&step| side_point(step, step.half_edge)));
        let exits = steps
            .iter()
            .skip(usize::from(is_closed))
            .chain(again)
            .map(|&step| side_point(step, twin(step.half_edge)));
        entries.zip(exits.chain(last)).try_for_each(|(from, to)| pass(from, to))?;
        if let Some(last) = last {
            pen.step(budget, point(last), face(last.0))?;
        }
        pen.lift(budget, is_closed)
    })
}
