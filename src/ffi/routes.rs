//! Curves on a mesh, as vertices or points

use alloc::vec::Vec;

use super::{
    arcs::{MCV_ENDS_FIXED, MCV_ENDS_SLIDE, mcv_curves_with_arcs},
    call::{borrow, call},
    curves::{mcv_curve_list, mcv_curves},
    failure::{Failure, fail},
    geometry::{lend_mesh, lend_surface, mcv_mesh},
    objects::{mcv_surface, mcv_workspace},
    pointers::{Input, Object, free, growable, peek},
    polylines::{gap_of, mcv_polylines},
    status::mcv_status,
};
use crate::{Ends, Route, TraceOptions, Traced, Workspace, base::lists::Lists};

/// `numbers` are vertices, each next to the one before it.
pub const MCV_ROUTE_VERTICES: i32 = 0;
/// `numbers` are any vertices, which are joined by shortest paths along edges.
pub const MCV_ROUTE_WAYPOINTS: i32 = 1;
/// `points` are on or near the surface, however far apart. Each is moved to the nearest point of the
/// sheet that the route is on, and joined to the next by a short way on the surface.
pub const MCV_ROUTE_POINTS: i32 = 2;
/// The same, where `numbers` are the face of each point. The last may be left out, so that the points
/// and faces of any `mcv_polyline` do.
pub const MCV_ROUTE_IN_FACES: i32 = 3;
/// `numbers` are half-edges of the mesh's surface, as its queries return them: a closed walk, an open
/// path, or an arc with its two corners.
pub const MCV_ROUTE_HALF_EDGES: i32 = 4;

/// One closed curve, arc or path on a mesh. A closed one may repeat its first entry at its end.
#[repr(C)]
pub struct mcv_route {
    /// One of the `MCV_ROUTE_` numbers. An array that it does not name must be empty.
    pub kind: i32,
    /// Vertices, faces or half-edges.
    pub numbers: *const u32,
    /// The number of those.
    pub number_count: usize,
    /// x, y and z of each point in turn.
    pub points: *const f64,
    /// The number of points.
    pub point_count: usize,
}

/// How routes are read. NULL, or all zeros after `size`, gives the defaults.
#[repr(C)]
pub struct mcv_trace_options {
    /// `sizeof(mcv_trace_options)`.
    pub size: usize,
    /// More vertices that no curve may pass over.
    pub pins: *const u32,
    /// The number of those.
    pub pin_count: usize,
    /// Not 0 if the ends of arcs may slide along a border.
    pub slide: usize,
    /// How far from the surface a point may be. 0 stands for a twentieth of the diagonal of the box
    /// round the mesh.
    pub tolerance: f64,
}

impl Input for mcv_trace_options {
    type View<'a> = TraceOptions<'a>;

    unsafe fn view<'a>(given: *const Self, name: &'static str) -> Result<Self::View<'a>, Failure> {
        // SAFETY: the struct has as many bytes as it says, and is valid as all zeros.
        let Self { pins, pin_count, slide, tolerance, .. } =
            unsafe { growable(given, core::mem::offset_of!(Self, tolerance), name) }?;
        borrow!(pins[pin_count]);
        let options =
            TraceOptions::new().pins(pins).ends(if slide == 0 { Ends::Fixed } else { Ends::Slide });
        Ok(if tolerance == 0.0 { options } else { options.tolerance(tolerance) })
    }
}

/// Borrows the arrays of routes that a caller has given.
pub(super) fn routes<'a>(
    workspace: &mut Workspace,
    given: &'a [mcv_route],
) -> Result<Vec<Route<'a>>, Failure> {
    let mut routes = workspace.run(|budget, _| Ok(budget.with_capacity(given.len())?))?;
    for (index, &mcv_route { kind, numbers, number_count, points, point_count }) in
        given.iter().enumerate()
    {
        let points = points.cast::<[f64; 3]>();
        borrow!(numbers[number_count], points[point_count]);
        routes.push(match (kind, numbers, points) {
            (MCV_ROUTE_VERTICES, _, []) => Route::Vertices(numbers),
            (MCV_ROUTE_WAYPOINTS, _, []) => Route::Waypoints(numbers),
            (MCV_ROUTE_HALF_EDGES, _, []) => Route::HalfEdges(numbers),
            (MCV_ROUTE_POINTS, [], _) => Route::Points(points),
            (MCV_ROUTE_IN_FACES, ..) => Route::InFaces(points, numbers),
            _ => fail!(
                InvalidArgument,
                "route {index}: its kind {kind} is no MCV_ROUTE_ number that fits its arrays"
            ),
        });
    }
    Ok(routes)
}

/// Closed curves and arcs on a mesh, as walks along edges.
pub struct mcv_traced(Traced<'static>);

impl Object for mcv_traced {
    type Inner = Traced<'static>;

    fn inner(&self) -> &Self::Inner {
        &self.0
    }
}

/// Reads closed curves and arcs, as walks on which every query works. The result KEEPS the mesh:
/// free that only after the last use of the result. `options` may be NULL.
///
/// An arc's end on a border stays there. Any other becomes a pin, which no curve may pass over: at a
/// vertex, or anywhere in a face. With pins the call also costs by the size of the mesh, which
/// `mcv_mesh_untangle()` can avoid.
///
/// Errors: those of `mcv_curves_from_vertices()` and `mcv_curves_from_waypoints()`;
/// `MCV_INVALID_ARGUMENT` for a point that is not finite or is beyond the tolerance;
/// `MCV_OUT_OF_RANGE` for an unknown face; `MCV_BROKEN_WALK` for a step from one component to
/// another; `MCV_THROUGH_PIN`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_mesh_trace(
    workspace: *mut mcv_workspace,
    mesh: *const mcv_mesh,
    curves: *const mcv_route,
    curve_count: usize,
    arcs: *const mcv_route,
    arc_count: usize,
    options: *const mcv_trace_options,
    out: *mut *mut mcv_traced,
) -> mcv_status {
    call!(workspace, [mesh, curves[curve_count], arcs[arc_count], options?, out], {
        let (curves, arcs) = (routes(workspace, curves)?, routes(workspace, arcs)?);
        let bytes = (curves.capacity() + arcs.capacity()) * size_of::<Route<'_>>();
        out.give(mcv_traced(workspace.setting_aside(bytes, |workspace| {
            mesh.trace(workspace, &curves, &arcs, options.unwrap_or_default())
        })?))
    })
}

/// The mesh that the walks are on, borrowed. It is the one that traced them, unless an arc ends
/// where that has no vertex. It is then a copy in triangles, with more vertices after the others.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_traced_mesh(traced: *const mcv_traced) -> *const mcv_mesh {
    lend_mesh(unsafe { peek(traced) }.map(|traced| traced.0.mesh()))
}

/// The surface of that mesh with the pins, borrowed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_traced_surface(traced: *const mcv_traced) -> *const mcv_surface {
    lend_surface(unsafe { peek(traced) }.map(|traced| traced.0.surface()))
}

/// The closed curves and the arcs, for any query on that surface.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_traced_curves(traced: *const mcv_traced) -> mcv_curves_with_arcs {
    lend_walks(unsafe { peek(traced) }.map(|traced| (traced.0.lists(), traced.0.curves().ends())))
}

/// Lends closed curves and arcs that an object owns.
pub(super) fn lend_walks(walks: Option<([&Lists<u32>; 2], Ends)>) -> mcv_curves_with_arcs {
    let [curves, arcs] = [0, 1].map(|part| {
        mcv_curves::lend(walks.map(|(lists, _)| (lists[part].as_curves(), lists[part].offsets())))
    });
    let is_fixed = walks.is_none_or(|(_, ends)| ends == Ends::Fixed);
    let ends = if is_fixed { MCV_ENDS_FIXED } else { MCV_ENDS_SLIDE };
    mcv_curves_with_arcs { size: size_of::<mcv_curves_with_arcs>(), curves, arcs, ends }
}

/// A weight for each edge of that surface, in proportion to its length. Their number is half of
/// `mcv_surface_half_edge_count()`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_traced_weights(traced: *const mcv_traced) -> *const u32 {
    unsafe { peek(traced) }.map_or(&[][..], |traced| traced.0.weights()).as_ptr()
}

/// Draws the curves as geodesics that together have the fewest crossings: their short drawing by
/// real lengths, after `mcv_mesh_straighten()`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_traced_untangle(
    workspace: *mut mcv_workspace,
    traced: *const mcv_traced,
    gap: f64,
    out: *mut *mut mcv_polylines,
) -> mcv_status {
    call!(
        workspace,
        [traced, out],
        out.give(mcv_polylines::from(traced.untangle(workspace, gap_of(gap))?))
    )
}

/// `mcv_mesh_trace()` and `mcv_traced_untangle()` in one call, for when the walks are not wanted.
///
/// One arc alone, with fixed ends and a gap of 0 or the default, then costs only by the part of the mesh
/// near it, as long as it does not cross itself and is about the shortest way between its ends.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_mesh_untangle(
    workspace: *mut mcv_workspace,
    mesh: *const mcv_mesh,
    curves: *const mcv_route,
    curve_count: usize,
    arcs: *const mcv_route,
    arc_count: usize,
    gap: f64,
    options: *const mcv_trace_options,
    out: *mut *mut mcv_polylines,
) -> mcv_status {
    call!(workspace, [mesh, curves[curve_count], arcs[arc_count], options?, out], {
        let (curves, arcs) = (routes(workspace, curves)?, routes(workspace, arcs)?);
        let bytes = (curves.capacity() + arcs.capacity()) * size_of::<Route<'_>>();
        out.give(mcv_polylines::from(workspace.setting_aside(bytes, |workspace| {
            mesh.untangle_routes(
                workspace,
                &curves,
                &arcs,
                options.unwrap_or_default(),
                gap_of(gap),
            )
        })?))
    })
}

/// Frees what was traced.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_traced_free(traced: *mut mcv_traced) {
    unsafe { free(traced) }
}

/// Shortens closed curves and arcs within `distance` of where they are, so that a sketch or a section
/// becomes a clean cut. Unlike untangling, it keeps a contractible loop, which shrinks by at most the
/// distance.
///
/// No two curves cross more often than they did, nor does one cross itself more often. The ends of
/// arcs stay where they are, and no curve passes over a border or one of the pins. Routes that only
/// touch or run together are parted, and an end that lies on another route may give way by a hair.
///
/// Errors: those of `mcv_mesh_trace()`; `MCV_INVALID_ARGUMENT` for a distance that is negative or
/// not a number.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_mesh_smooth(
    workspace: *mut mcv_workspace,
    mesh: *const mcv_mesh,
    curves: *const mcv_route,
    curve_count: usize,
    arcs: *const mcv_route,
    arc_count: usize,
    distance: f64,
    options: *const mcv_trace_options,
    out: *mut *mut mcv_polylines,
) -> mcv_status {
    call!(workspace, [mesh, curves[curve_count], arcs[arc_count], options?, out], {
        let (curves, arcs) = (routes(workspace, curves)?, routes(workspace, arcs)?);
        let bytes = (curves.capacity() + arcs.capacity()) * size_of::<Route<'_>>();
        out.give(mcv_polylines::from(workspace.setting_aside(bytes, |workspace| {
            mesh.smooth(workspace, &curves, &arcs, distance, options.unwrap_or_default())
        })?))
    })
}

/// Reads open routes as paths of half-edges, for the queries that take those. They are on the mesh's
/// surface, with the pins of `options` if it has any. An end that is at no vertex moves to one of its
/// triangle, which is always the same for one point.
///
/// Errors: those of `mcv_mesh_trace()`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_mesh_trace_paths(
    workspace: *mut mcv_workspace,
    mesh: *const mcv_mesh,
    paths: *const mcv_route,
    path_count: usize,
    options: *const mcv_trace_options,
    out: *mut *mut mcv_curve_list,
) -> mcv_status {
    call!(workspace, [mesh, paths[path_count], options?, out], {
        let paths = routes(workspace, paths)?;
        let bytes = paths.capacity() * size_of::<Route<'_>>();
        out.give(mcv_curve_list(workspace.setting_aside(bytes, |workspace| {
            mesh.trace_paths(workspace, &paths, options.unwrap_or_default())
        })?))
    })
}

/// Pulls each open route tight between its ends, into a geodesic of its class. The ends are no
/// obstacles, so crossings are not counted. The paths are the result's `mcv_polylines_arcs()`.
///
/// Errors: those of `mcv_mesh_trace()`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_mesh_straighten_paths(
    workspace: *mut mcv_workspace,
    mesh: *const mcv_mesh,
    paths: *const mcv_route,
    path_count: usize,
    options: *const mcv_trace_options,
    out: *mut *mut mcv_polylines,
) -> mcv_status {
    call!(workspace, [mesh, paths[path_count], options?, out], {
        let paths = routes(workspace, paths)?;
        let bytes = paths.capacity() * size_of::<Route<'_>>();
        out.give(mcv_polylines::from(workspace.setting_aside(bytes, |workspace| {
            mesh.straighten_paths(workspace, &paths, options.unwrap_or_default())
        })?))
    })
}
