//! Clearance

use core::{array::from_fn, mem::offset_of, ptr::null};

use super::{
    call::{borrow, call},
    failure::Failure,
    objects::mcv_workspace,
    plane::{lines, mcv_plane, mcv_plane_traced, mcv_point_list},
    pointers::{Input, Object, growable, peek, write_items},
    polylines::{Lines, gap_of, mcv_polylines},
    status::mcv_status,
};
use crate::{Clearance, Obstacle, OverfullCut, Polylines, Spacing};

/// How far curves are to keep from obstacles and from one another.
#[repr(C)]
pub struct mcv_spacing {
    /// `sizeof(mcv_spacing)`.
    pub size: usize,
    /// The width of each closed curve and then of each arc, or of each path; or one for them all.
    pub widths: *const f64,
    /// The number of those, which may be 0.
    pub width_count: usize,
    /// The radius of each point among the obstacles, or one for them all.
    pub radii: *const f64,
    /// The number of those, which may be 0.
    pub radius_count: usize,
    /// Not 0 if it is an error if there is no room, rather than a drawing that keeps less than the gap.
    pub strict: usize,
    /// The free space to keep on both sides of each curve, or `MCV_DEFAULT_GAP`. For a path it is the
    /// clearance, and the default is 0.
    pub gap: f64,
}

impl Input for mcv_spacing {
    type View<'a> = Spacing<'a>;

    unsafe fn view<'a>(given: *const Self, name: &'static str) -> Result<Self::View<'a>, Failure> {
        // SAFETY: the struct has as many bytes as it says, and is valid as all zeros.
        let Self { widths, width_count, radii, radius_count, strict, gap, .. } =
            unsafe { growable(given, offset_of!(Self, gap), name) }?;
        borrow!(widths[width_count], radii[radius_count]);
        Ok(Spacing::new().gap(gap_of(gap)).widths(widths).radii(radii).strict(strict != 0))
    }
}

/// A point among the obstacles of a plane, or a pin of a mesh.
pub const MCV_OBSTACLE_POINT: i32 = 0;
/// A polygon.
pub const MCV_OBSTACLE_POLYGON: i32 = 1;
/// A wall.
pub const MCV_OBSTACLE_WALL: i32 = 2;
/// The boundary of a plane, or a border of a mesh.
pub const MCV_OBSTACLE_BOUNDARY: i32 = 3;
/// The end of an arc where there is no other obstacle.
pub const MCV_OBSTACLE_END: i32 = 4;
/// A curve. The arcs are numbered after the closed ones.
pub const MCV_OBSTACLE_CURVE: i32 = 5;

/// Something that a curve keeps its distance from.
#[repr(C)]
pub struct mcv_obstacle {
    /// One of the `MCV_OBSTACLE_` constants.
    pub kind: i32,
    /// Its number among those of its kind, or `MCV_NONE` for the boundary or an end.
    pub number: u32,
}

impl From<Obstacle> for mcv_obstacle {
    fn from(obstacle: Obstacle) -> Self {
        let (kind, number) = match obstacle {
            Obstacle::Point(number) => (MCV_OBSTACLE_POINT, number as u32),
            Obstacle::Polygon(number) => (MCV_OBSTACLE_POLYGON, number as u32),
            Obstacle::Wall(number) => (MCV_OBSTACLE_WALL, number as u32),
            Obstacle::Boundary => (MCV_OBSTACLE_BOUNDARY, u32::MAX),
            Obstacle::End => (MCV_OBSTACLE_END, u32::MAX),
            Obstacle::Curve(number) => (MCV_OBSTACLE_CURVE, number as u32),
        };
        Self { kind, number }
    }
}

/// The narrowest place of a drawing.
#[repr(C)]
pub struct mcv_clearance {
    /// The distance between the two points, less half the width of each curve and the radius of a
    /// point. It is negative where those overlap.
    pub distance: f64,
    /// x, y and z of the point on the curve, and then of that on the obstacle. In the plane, z is 0.
    pub points: [f64; 6],
    /// What the curve comes nearest to.
    pub obstacle: mcv_obstacle,
    /// The curve. The arcs are numbered after the closed ones.
    pub curve: usize,
}

impl<const N: usize> From<Clearance<N>> for mcv_clearance {
    fn from(Clearance { distance, curve, obstacle, points }: Clearance<N>) -> Self {
        let points = from_fn(|at| points[at / 3].get(at % 3).copied().unwrap_or(0.0));
        Self { distance, points, obstacle: obstacle.into(), curve }
    }
}

/// A straight line between two obstacles that is too short for the curves that must cross it.
#[repr(C)]
pub struct mcv_overfull_cut {
    /// The obstacles at its ends.
    pub obstacles: [mcv_obstacle; 2],
    /// x and y of each end in turn.
    pub points: [f64; 4],
    /// Its length.
    pub length: f64,
    /// The length that it would need: the sum of the gaps, widths and radii along it.
    pub needed: f64,
}

impl From<OverfullCut> for mcv_overfull_cut {
    fn from(OverfullCut { obstacles, points, length, needed }: OverfullCut) -> Self {
        let points = from_fn(|at| points[at / 2][at % 2]);
        Self { obstacles: obstacles.map(Into::into), points, length, needed }
    }
}

fn in_plane(polylines: Option<&mcv_polylines>) -> Option<&Polylines<2>> {
    match polylines?.inner() {
        Lines::InPlane(lines) => Some(lines),
        Lines::OnMesh(_) => None,
    }
}

/// `mcv_plane_traced_untangle()` with widths for the curves, radii for the points, or an error if there
/// is no room.
///
/// Errors: also `MCV_INVALID_ARGUMENT` for widths or radii that are no distances or not as many as they
/// should be, and for a strict spacing that has no room.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_plane_traced_untangle_with(
    workspace: *mut mcv_workspace,
    traced: *const mcv_plane_traced,
    spacing: *const mcv_spacing,
    out: *mut *mut mcv_polylines,
) -> mcv_status {
    call!(workspace, [traced, spacing, out], {
        out.give(traced.untangle_with(workspace, spacing)?.into())
    })
}

/// `mcv_plane_straighten_paths()` for paths that keep a clearance from the obstacles, which is the gap
/// of the `spacing`. Where a path has no room, it keeps what it can.
///
/// Errors: also those of `mcv_plane_traced_untangle_with()`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_plane_straighten_paths_with(
    workspace: *mut mcv_workspace,
    plane: *const mcv_plane,
    paths: *const mcv_point_list,
    path_count: usize,
    spacing: *const mcv_spacing,
    out: *mut *mut mcv_polylines,
) -> mcv_status {
    call!(workspace, [plane, paths[path_count], spacing, out], {
        let paths = lines(workspace, paths)?;
        out.give(plane.straighten_paths_with(workspace, &paths, spacing)?.into())
    })
}

/// Writes the least distance that the curves keep from obstacles and from one another, and where.
/// Places where curves have to meet do not count: crossings, shared ends, and an end on an obstacle.
///
/// Returns false if there is nothing to keep a distance from, and for a tangle with so many crossings
/// that it was not measured. `out` may be NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_polylines_clearance(
    polylines: *const mcv_polylines,
    out: *mut mcv_clearance,
) -> bool {
    let found = unsafe { peek(polylines) }.and_then(|polylines| match polylines.inner() {
        Lines::OnMesh(lines) => lines.clearance().map(mcv_clearance::from),
        Lines::InPlane(lines) => lines.clearance().map(mcv_clearance::from),
    });
    let is_found = found.is_some();
    unsafe { write_items(out, 1, found.into_iter()) };
    is_found
}

/// Returns whether curves in the plane had no room for their gap, and if so writes two obstacles
/// between which they do not fit. `out` may be NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_polylines_overfull_cut(
    polylines: *const mcv_polylines,
    out: *mut mcv_overfull_cut,
) -> bool {
    let cut = in_plane(unsafe { peek(polylines) }).and_then(Polylines::overfull_cut);
    unsafe { write_items(out, 1, cut.into_iter().map(mcv_overfull_cut::from)) };
    cut.is_some()
}

/// The points by which to give a line in the plane to another call, borrowed. The arcs are numbered
/// after the closed curves. There are none for a line that there is not, and on a mesh.
///
/// A line without a gap runs through the points that it bends round, and so does not tell on which
/// side it passes them. This is then another polyline of its class, with the same ends, that does.
/// Otherwise it is the line itself.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_polylines_representative(
    polylines: *const mcv_polylines,
    line: usize,
) -> mcv_point_list {
    let points = in_plane(unsafe { peek(polylines) }).and_then(|lines| lines.representative(line));
    points.map_or(mcv_point_list { points: null(), count: 0 }, mcv_point_list::lend)
}
