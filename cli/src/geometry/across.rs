//! Passes through a face, for curves across edges. The model of a face is a regular polygon.
//!
//! A chord from a corner could run along a side. So the ends of arcs stand in their lanes on a short
//! cut across the corner, which no other pass reaches, and go on from there to the vertex.

use std::{collections::HashMap, f64::consts::TAU};

use glam::{DVec2, DVec3};

use super::{strand::Strand, triangles::Triangles};

/// Appends the point where `entering` crosses its edge or starts, the bends on the way to `leaving`,
/// and its end if it is one. `lanes` has the number of lanes on each edge that has any.
pub(super) fn push_pass(
    triangles: &Triangles<'_>,
    lanes: &HashMap<u32, u32>,
    [entering, leaving]: [Strand; 2],
    points: &mut Vec<DVec3>,
) {
    let (shape, previous) = (triangles.shape, |side: u32| triangles.previous[side as usize]);
    // The side of the face that each strand crosses, or the corner in which it ends.
    let first =
        if entering.is_end { shape.next(entering.half_edge ^ 1) } else { entering.half_edge };
    let last =
        if leaving.is_end { shape.next(leaving.half_edge ^ 1) } else { leaving.half_edge ^ 1 };
    let along = |strand: Strand, side: u32| {
        if side.is_multiple_of(2) { strand.share() } else { 1.0 - strand.share() }
    };
    let start = if entering.is_end { 0.0 } else { along(entering, first) };
    points.push(shape.tail(first).lerp(shape.tail(first ^ 1), start));
    if !entering.is_end && !leaving.is_end && (first == last || triangles.size(first) == 3) {
        return;
    }

    let angle = TAU / f64::from(triangles.size(first));
    let model =
        |corner: u32| DVec2::from_angle(angle * f64::from(triangles.distance(first, corner)));
    let position = |strand: Strand, at: u32| {
        if !strand.is_end {
            return model(at).lerp(model(shape.next(at)), along(strand, at));
        }
        let cut = |side: u32, far: u32| {
            let lanes = lanes.get(&(side / 2)).map_or(0.0, |&lanes| f64::from(lanes));
            model(at).lerp(model(far), 0.5 / (lanes + 2.0))
        };
        cut(previous(at), previous(at)).lerp(cut(at, shape.next(at)), strand.share())
    };
    let from = position(entering, first);
    let chord = position(leaving, last) - from;
    // Beyond an end, the line of the chord leaves the face by one of the two sides at its corner.
    let is_left = |corner: u32| chord.perp_dot(model(corner) - from) > 0.0;
    let entry = if entering.is_end && !is_left(first) { previous(first) } else { first };
    let exit = if leaving.is_end && is_left(last) { previous(last) } else { last };
    if entry == exit {
        return points.extend(leaving.is_end.then(|| shape.tail(last)));
    }
    // Where the line meets a side or a diagonal: how far along the chord, and the point in space.
    let meet = |left: u32, right: u32| {
        let (diagonal, offset) = (model(left) - model(right), from - model(right));
        let [time, share] =
            [diagonal, chord].map(|to| offset.perp_dot(to) / diagonal.perp_dot(chord));
        (time, shape.tail(right).lerp(shape.tail(left), share))
    };

    // Follow the line from triangle to triangle. The corners up to `exit` are on its right.
    let (mut left, mut right) = (entry, shape.next(entry));
    let mut behind = meet(left, right);
    while shape.next(right) != left {
        let apex = triangles.apex(left, right);
        let is_right = triangles.distance(entry, apex) <= triangles.distance(entry, exit);
        *if is_right { &mut right } else { &mut left } = apex;
        let ahead = meet(left, right);
        for (end, time) in [(entering, 0.0), (leaving, 1.0)] {
            if end.is_end && (behind.0..ahead.0).contains(&time) {
                points.push(behind.1.lerp(ahead.1, (time - behind.0) / (ahead.0 - behind.0)));
            }
        }
        let is_beyond = entering.is_end && ahead.0 <= 0.0 || leaving.is_end && ahead.0 >= 1.0;
        points.extend((shape.next(right) != left && !is_beyond).then_some(ahead.1));
        behind = ahead;
    }
    points.extend(leaving.is_end.then(|| shape.tail(last)));
}
