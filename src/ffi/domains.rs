//! Domains in the plane

use core::ptr::null;

use super::{
    call::{borrow, call},
    failure::Failure,
    objects::mcv_workspace,
    plane::{lines, mcv_plane, mcv_point_list},
    pointers::{Input, growable, peek, write_items},
    status::mcv_status,
};
use crate::{Domain, Plane};

/// The obstacles of a plane, and the boundary round them. Set `size`, and zero what you do not use.
/// Every ring may run either way round, need not be convex, and may repeat its first corner.
#[repr(C)]
pub struct mcv_domain {
    /// `sizeof(mcv_domain)`, so that later versions can add fields.
    pub size: usize,
    /// x and y of each obstacle that is a point.
    pub points: *const f64,
    /// The number of those.
    pub point_count: usize,
    /// The outer ring of each obstacle that is a polygon.
    pub polygons: *const mcv_point_list,
    /// The number of those.
    pub polygon_count: usize,
    /// The ring of each hole in a polygon. A hole is free space, and may hold other obstacles.
    pub holes: *const mcv_point_list,
    /// For each hole, the number of its polygon.
    pub hole_polygons: *const usize,
    /// The number of holes.
    pub hole_count: usize,
    /// The rings that bound free space, which is inside an odd number of them. With none, the plane
    /// is unbounded.
    pub boundary: *const mcv_point_list,
    /// The number of those.
    pub boundary_count: usize,
    /// The obstacles that are polylines of no thickness.
    pub walls: *const mcv_point_list,
    /// The number of those.
    pub wall_count: usize,
    /// Unless 0, obstacles may touch, overlap, repeat and stick out of the boundary. They then act as
    /// their union, and nothing passes between two that touch.
    pub merge: usize,
}

impl Input for mcv_domain {
    type View<'a> = Self;

    unsafe fn view<'a>(given: *const Self, name: &'static str) -> Result<Self::View<'a>, Failure> {
        // SAFETY: the struct has as many bytes as it says, and is valid as all zeros.
        unsafe { growable(given, core::mem::offset_of!(Self, merge), name) }
    }
}

/// As `mcv_plane_new()`, for a domain that may also have a boundary, holes in its polygons and walls,
/// and may merge its obstacles.
///
/// Errors: those of `mcv_plane_new()`, where obstacles must also keep within the boundary unless they
/// are merged; `MCV_OUT_OF_RANGE` for a hole in a polygon that does not exist; `MCV_INVALID_ARGUMENT`
/// if no free space is left.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_plane_from_domain(
    workspace: *mut mcv_workspace,
    domain: *const mcv_domain,
    out: *mut *mut mcv_plane,
) -> mcv_status {
    call!(workspace, [domain, out], {
        let mcv_domain { polygons, holes, hole_polygons, boundary, walls, .. } = domain;
        let points = domain.points.cast::<[f64; 2]>();
        borrow!(points[domain.point_count], polygons[domain.polygon_count]);
        borrow!(holes[domain.hole_count], hole_polygons[domain.hole_count]);
        borrow!(boundary[domain.boundary_count], walls[domain.wall_count]);
        let (polygons, rings) = (lines(workspace, polygons)?, lines(workspace, holes)?);
        let (boundary, walls) = (lines(workspace, boundary)?, lines(workspace, walls)?);
        let mut holes = workspace.run(|budget, _| Ok(budget.with_capacity(rings.len())?))?;
        holes.extend(hole_polygons.iter().copied().zip(rings));
        let all = Domain::new().points(points).polygons(&polygons).holes(&holes);
        let all = all.boundary(&boundary).walls(&walls).merge(domain.merge != 0);
        out.give(mcv_plane(Plane::from_domain(workspace, all)?))
    })
}

/// Returns the number of holes in polygons, and writes the first `capacity` of them. `out` may be NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_plane_holes(
    plane: *const mcv_plane,
    out: *mut mcv_point_list,
    capacity: usize,
) -> usize {
    let Some(plane) = (unsafe { peek(plane) }) else { return 0 };
    unsafe { write_items(out, capacity, plane.0.holes().map(|hole| mcv_point_list::lend(hole.1))) };
    plane.0.holes().len()
}

/// For each of those holes, the number of its polygon. The array is borrowed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_plane_hole_polygons(plane: *const mcv_plane) -> *const usize {
    unsafe { peek(plane) }.map_or(null(), |plane| plane.0.hole_polygons().as_ptr())
}

/// Returns the number of rings of the boundary, and writes the first `capacity` of them. `out` may be NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_plane_boundary(
    plane: *const mcv_plane,
    out: *mut mcv_point_list,
    capacity: usize,
) -> usize {
    let Some(plane) = (unsafe { peek(plane) }) else { return 0 };
    unsafe { write_items(out, capacity, plane.0.boundary().map(mcv_point_list::lend)) };
    plane.0.boundary().len()
}

/// Returns the number of walls, and writes the first `capacity` of them. `out` may be NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_plane_walls(
    plane: *const mcv_plane,
    out: *mut mcv_point_list,
    capacity: usize,
) -> usize {
    let Some(plane) = (unsafe { peek(plane) }) else { return 0 };
    unsafe { write_items(out, capacity, plane.0.walls().map(mcv_point_list::lend)) };
    plane.0.walls().len()
}

/// Whether obstacles are merged. They are listed as they were given all the same.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_plane_merges(plane: *const mcv_plane) -> bool {
    unsafe { peek(plane) }.is_some_and(|plane| plane.0.merges())
}
