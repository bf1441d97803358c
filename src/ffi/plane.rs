//! The plane

use alloc::vec::Vec;
use core::ptr::null;

use super::{
    arcs::{ends_of, mcv_curves_with_arcs},
    call::{borrow, call},
    failure::Failure,
    geometry::lend_surface,
    objects::{mcv_drawing, mcv_surface, mcv_workspace},
    pointers::{Object, free, peek, write_items},
    polylines::{gap_of, mcv_polylines},
    results::mcv_array,
    routes::lend_walks,
    status::mcv_status,
    topology::direction_of,
};
use crate::{Plane, PlaneTraced, Workspace};

/// Some borrowed points of the plane: a polygon, a closed curve, an arc or a path.
#[repr(C)]
pub struct mcv_point_list {
    /// x and y of each point in turn.
    pub points: *const f64,
    /// The number of points.
    pub count: usize,
}

impl mcv_point_list {
    pub(super) fn lend(points: &[[f64; 2]]) -> Self {
        Self { points: points.as_ptr().cast(), count: points.len() }
    }
}

/// Borrows the points of lists that a caller has given.
pub(super) fn lines<'a>(
    workspace: &mut Workspace,
    given: &'a [mcv_point_list],
) -> Result<Vec<&'a [[f64; 2]]>, Failure> {
    let mut lines = workspace.run(|budget, _| Ok(budget.with_capacity(given.len())?))?;
    for &mcv_point_list { points, count } in given {
        let points = points.cast::<[f64; 2]>();
        borrow!(points[count]);
        lines.push(points);
    }
    Ok(lines)
}

/// The plane with points and polygons as obstacles, prepared once for any number of queries and
/// threads. In the place of any error, `vertex` is a point among the obstacles and `face` a polygon.
// cbindgen must not see the representation, or the type would not be opaque.
#[cfg_attr(feature = "ffi", repr(transparent))]
pub struct mcv_plane(pub(super) Plane);

impl Object for mcv_plane {
    type Inner = Plane;

    fn inner(&self) -> &Plane {
        &self.0
    }
}

/// Prepares the plane less some points, with x and y of each in turn, and some polygons. A polygon
/// may run either way round, and need not be convex. Expected O(m log m).
///
/// Errors: `MCV_INVALID_ARGUMENT` for a coordinate that is not finite or is beyond 1e307, and for
/// obstacles that overlap or touch; `MCV_DEGENERATE_FACE` for a polygon of fewer than three corners.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_plane_new(
    workspace: *mut mcv_workspace,
    points: *const f64,
    point_count: usize,
    polygons: *const mcv_point_list,
    polygon_count: usize,
    out: *mut *mut mcv_plane,
) -> mcv_status {
    let points = points.cast::<[f64; 2]>();
    call!(workspace, [points[point_count], polygons[polygon_count], out], {
        let polygons = lines(workspace, polygons)?;
        out.give(mcv_plane(Plane::new(workspace, points, &polygons)?))
    })
}

/// The surface on which curves are walks. It is borrowed: do not free it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_plane_surface(plane: *const mcv_plane) -> *const mcv_surface {
    lend_surface(unsafe { peek(plane) }.map(|plane| plane.0.surface()))
}

/// The obstacles that are points.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_plane_points(plane: *const mcv_plane) -> mcv_point_list {
    mcv_point_list::lend(unsafe { peek(plane) }.map_or(&[][..], |plane| plane.0.points()))
}

/// Returns the number of polygons, and writes the first `capacity` of them. `out` may be NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_plane_polygons(
    plane: *const mcv_plane,
    out: *mut mcv_point_list,
    capacity: usize,
) -> usize {
    let Some(plane) = (unsafe { peek(plane) }) else { return 0 };
    unsafe { write_items(out, capacity, plane.0.polygons().map(mcv_point_list::lend)) };
    plane.0.polygons().len()
}

/// What `MCV_DEFAULT_GAP` stands for: a tenth of the mean distance between neighbouring obstacles,
/// and at most a fiftieth of the diagonal of the box round them all.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_plane_default_gap(plane: *const mcv_plane) -> f64 {
    unsafe { peek(plane) }.map_or(0.0, |plane| plane.0.default_gap())
}

/// Draws the curves and arcs of a drawing on the plane's surface taut, without adding a crossing.
///
/// With a `gap` of 0 each polyline is the shortest of its class, and may touch others. With more,
/// each is the shortest that keeps the gap from the obstacles and from the others, wherever there is
/// room and they do not cross. An exact test of the segments finds just the crossings that are reported.
///
/// Errors: `MCV_INVALID_ARGUMENT` for a gap that is no distance nor `MCV_DEFAULT_GAP`, a drawing that
/// does not belong, or strands that cannot be kept apart within the digits of a `double`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_plane_straighten(
    workspace: *mut mcv_workspace,
    plane: *const mcv_plane,
    drawing: *const mcv_drawing,
    gap: f64,
    out: *mut *mut mcv_polylines,
) -> mcv_status {
    call!(workspace, [plane, drawing, out], {
        out.give(plane.straighten(workspace, drawing, gap_of(gap))?.into())
    })
}

/// Pulls each path taut between its ends, into the shortest of its class. The ends are no obstacles,
/// so crossings are not counted. The paths are the result's `mcv_polylines_arcs()`.
///
/// Errors: those of `mcv_plane_trace()`. A path may not end at a point among the obstacles.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_plane_straighten_paths(
    workspace: *mut mcv_workspace,
    plane: *const mcv_plane,
    paths: *const mcv_point_list,
    path_count: usize,
    out: *mut *mut mcv_polylines,
) -> mcv_status {
    call!(workspace, [plane, paths[path_count], out], {
        let paths = lines(workspace, paths)?;
        out.give(plane.straighten_paths(workspace, &paths)?.into())
    })
}

/// Numbers that are equal for two paths in this plane exactly if they have the same ends, and one can
/// be moved into the other without passing over an obstacle.
///
/// Errors: those of `mcv_plane_straighten_paths()`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_plane_canonical_path_key(
    workspace: *mut mcv_workspace,
    plane: *const mcv_plane,
    points: *const f64,
    point_count: usize,
    direction: i32,
    out: *mut *mut mcv_array,
) -> mcv_status {
    let points = points.cast::<[f64; 2]>();
    call!(workspace, [plane, points[point_count], out], {
        out.give(mcv_array(plane.canonical_path_key(
            workspace,
            points,
            direction_of(direction)?,
        )?))
    })
}

/// Frees a plane.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_plane_free(plane: *mut mcv_plane) {
    unsafe { free(plane) }
}

/// Closed curves and arcs in a plane, as walks.
pub struct mcv_plane_traced(PlaneTraced<'static>);

impl Object for mcv_plane_traced {
    type Inner = PlaneTraced<'static>;

    fn inner(&self) -> &Self::Inner {
        &self.0
    }
}

/// Reads closed curves and arcs, as walks on which every query works. The result KEEPS the plane:
/// free that only after the last use of the result.
///
/// An arc's end on a polygon does what `ends` says. Any other is a pin, which no curve may pass over.
/// If an end is not already a point or a corner of the obstacles, the call prepares a plane in which
/// it is. Any polyline may touch a polygon.
///
/// Errors: `MCV_INVALID_ARGUMENT` for a point that is not finite; `MCV_THROUGH_PIN` for a polyline
/// that runs through an obstacle or a pin.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_plane_trace(
    workspace: *mut mcv_workspace,
    plane: *const mcv_plane,
    curves: *const mcv_point_list,
    curve_count: usize,
    arcs: *const mcv_point_list,
    arc_count: usize,
    ends: i32,
    out: *mut *mut mcv_plane_traced,
) -> mcv_status {
    call!(workspace, [plane, curves[curve_count], arcs[arc_count], out], {
        let (curves, arcs) = (lines(workspace, curves)?, lines(workspace, arcs)?);
        out.give(mcv_plane_traced(plane.trace(workspace, &curves, &arcs, ends_of(ends)?)?))
    })
}

/// The plane that the walks are in, borrowed. It is the one that traced them, unless an arc ends
/// where that has no point and no corner. It is then a copy that has them, with the new points last.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_plane_traced_plane(
    traced: *const mcv_plane_traced,
) -> *const mcv_plane {
    unsafe { peek(traced) }.map_or(null(), |traced| core::ptr::from_ref(traced.0.plane()).cast())
}

/// The surface of that plane, borrowed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_plane_traced_surface(
    traced: *const mcv_plane_traced,
) -> *const mcv_surface {
    lend_surface(unsafe { peek(traced) }.map(|traced| traced.0.surface()))
}

/// The closed curves and the arcs, for any query on that surface.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_plane_traced_curves(
    traced: *const mcv_plane_traced,
) -> mcv_curves_with_arcs {
    lend_walks(unsafe { peek(traced) }.map(|it| (it.0.walks.each_ref(), it.0.curves().ends())))
}

/// Draws the curves taut, like rubber bands, so that together they have the fewest crossings. The
/// `gap` and the errors are those of `mcv_plane_straighten()`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_plane_traced_untangle(
    workspace: *mut mcv_workspace,
    traced: *const mcv_plane_traced,
    gap: f64,
    out: *mut *mut mcv_polylines,
) -> mcv_status {
    call!(workspace, [traced, out], out.give(traced.untangle(workspace, gap_of(gap))?.into()))
}

/// Frees what was traced.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_plane_traced_free(traced: *mut mcv_plane_traced) {
    unsafe { free(traced) }
}
