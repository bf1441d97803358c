//! Passes through a face, for curves across edges. The model of a face is a regular polygon.

use std::{collections::HashMap, f64::consts::TAU};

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
    if shape.next(shape.next(shape.next(entry))) == entry {
        return;
    }

    let sides = triangles.sides(entry);
    let index: HashMap<u32, usize> = sides.iter().copied().zip(0..).collect();
    let corner = |index: usize| DVec2::from_angle(TAU * index as f64 / sides.len() as f64);
    let last = index[&exit];
    let from = corner(0).lerp(corner(1), share(entering, entry));
    let chord = corner(last).lerp(corner(last + 1), share(leaving, exit)) - from;
    // Corners 1 to `last` are on the right of the chord. It meets the diagonals from these to the
    // others in order of their right ends, and for one right end, clockwise.
    for (right, &near) in (1..).zip(&sides[1..=last]) {
        for &far in triangles.diagonals(near).iter().rev() {
            if !(1..=last).contains(&index[&far]) {
                let diagonal = corner(index[&far]) - corner(right);
                let share = (from - corner(right)).perp_dot(chord) / diagonal.perp_dot(chord);
                points.push(shape.tail(near).lerp(shape.tail(far), share));
            }
        }
    }
}
