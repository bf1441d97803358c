//! Passes through a face, for curves across edges. The model of a face is a regular polygon.

use std::f64::consts::TAU;

use glam::{DVec2, DVec3};

use super::{Triangles, strand::Strand};

/// Appends the point where `entering` crosses its edge, and the bends on the way to `leaving`.
pub(super) fn push_pass(
    triangles: &Triangles<'_>,
    entering: Strand,
    leaving: Strand,
    points: &mut Vec<DVec3>,
) {
    let shape = triangles.shape;
    // How far along a side of the face a strand crosses it.
    let share = |strand: Strand, side: u32| {
        let share = (strand.place + 0.5) / (strand.lanes + 1.0);
        if side.is_multiple_of(2) { share } else { 1.0 - share }
    };
    let (entry, exit) = (entering.half_edge, leaving.half_edge ^ 1);
    points.push(shape.tail(entry).lerp(shape.tail(entry ^ 1), share(entering, entry)));
    if entry == exit || shape.next(shape.next(shape.next(entry))) == entry {
        return;
    }

    let place = |corner: u32| triangles.distance(entry, corner);
    let angle = TAU / f64::from(triangles.size(entry));
    let model = |corner: u32| DVec2::from_angle(angle * f64::from(place(corner)));
    let on_side =
        |strand, side: u32| model(side).lerp(model(shape.next(side)), share(strand, side));
    let from = on_side(entering, entry);
    let chord = on_side(leaving, exit) - from;
    // Follow the chord from triangle to triangle. The corners up to `exit` are on its right.
    let (mut left, mut right) = (entry, shape.next(entry));
    loop {
        let apex = triangles.apex(left, right);
        *if place(apex) <= place(exit) { &mut right } else { &mut left } = apex;
        if shape.next(right) == left {
            return;
        }
        let diagonal = model(left) - model(right);
        let share = (from - model(right)).perp_dot(chord) / diagonal.perp_dot(chord);
        points.push(shape.tail(right).lerp(shape.tail(left), share));
    }
}
