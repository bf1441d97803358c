//! Shortest routes

use alloc::{string::String, vec::Vec};
use core::{ffi::c_char, ptr::null};

use super::{
    call::call,
    curves::mcv_curves,
    geometry::mcv_mesh,
    objects::mcv_workspace,
    plane::mcv_plane,
    pointers::{free, peek},
    polylines::mcv_polylines,
    status::mcv_status,
};
use crate::base::lists::Lists;
use crate::{Location, Polylines, RouteOptions, ShortestRoutes};

/// Routes between two ends, each the shortest of its homotopy class, with the shortest first.
pub struct mcv_shortest_routes {
    polylines: mcv_polylines,
    keys: Lists<u32>,
    signatures: Vec<String>,
}

impl<const N: usize> From<ShortestRoutes<N>> for mcv_shortest_routes
where
    Polylines<N>: Into<mcv_polylines>,
{
    fn from(ShortestRoutes { polylines, keys, signatures }: ShortestRoutes<N>) -> Self {
        Self { polylines: polylines.into(), keys, signatures }
    }
}

/// The shortest route from one point to another, each given as x and y, and the next shortest of other
/// homotopy classes, in order. There are at most `count`, and none if there is no way.
///
/// Routes keep a `clearance` from every obstacle, which may be 0. Those longer than `max_length` are
/// left out; it may be `INFINITY`. A route turns by at most half a turn at any lone point.
///
/// Errors: `MCV_THROUGH_PIN` for an end that is inside an obstacle, on a lone point or outside the
/// boundary; `MCV_INVALID_ARGUMENT` for one that is not finite, or a clearance or a length that is no
/// distance; `MCV_TOO_LARGE` for a count beyond `MCV_MAX_ROUTES`. The `point` of the place is 0 for the
/// start and 1 for the goal.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_plane_shortest_routes(
    workspace: *mut mcv_workspace,
    plane: *const mcv_plane,
    start: *const f64,
    goal: *const f64,
    count: usize,
    clearance: f64,
    max_length: f64,
    out: *mut *mut mcv_shortest_routes,
) -> mcv_status {
    let [start, goal] = [start, goal].map(<*const f64>::cast::<[f64; 2]>);
    call!(workspace, [plane, start[1], goal[1], out], {
        let options = RouteOptions::new().count(count).clearance(clearance).max_length(max_length);
        out.give(plane.shortest_routes(workspace, start[0], goal[0], options)?.into())
    })
}

/// The same over the surface of a mesh, where the first route has the exact geodesic distance as its
/// length. Each end is a point, as x, y and z on or near the surface; or if that is NULL, a vertex.
///
/// With a `clearance`, routes keep at least 0.98 of it from the borders and from the vertices `pins`,
/// and a class that has no room is left out. `mcv_polylines_clearance()` tells what they have kept.
///
/// Errors: `MCV_OUT_OF_RANGE` for a vertex that no face has; `MCV_INVALID_ARGUMENT` for a point that is
/// not finite or is far from the surface, or for pins without a clearance; `MCV_TOO_LARGE` for a count
/// beyond `MCV_MAX_ROUTES`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_mesh_shortest_routes(
    workspace: *mut mcv_workspace,
    mesh: *const mcv_mesh,
    start: *const f64,
    start_vertex: u32,
    goal: *const f64,
    goal_vertex: u32,
    count: usize,
    clearance: f64,
    max_length: f64,
    pins: *const u32,
    pin_count: usize,
    out: *mut *mut mcv_shortest_routes,
) -> mcv_status {
    let [start, goal] = [start, goal].map(<*const f64>::cast::<[f64; 3]>);
    let [starts, goals] = [start, goal].map(|point| usize::from(!point.is_null()));
    call!(workspace, [mesh, start[starts], goal[goals], pins[pin_count], out], {
        let [start, goal] = [(start, start_vertex), (goal, goal_vertex)].map(|(point, vertex)| {
            point.first().map_or(Location::Vertex(vertex), |&point| Location::Point(point))
        });
        let options = RouteOptions::new().count(count).clearance(clearance).max_length(max_length);
        out.give(mesh.shortest_routes_with_pins(workspace, start, goal, pins, options)?.into())
    })
}

/// The routes, as the `mcv_polylines_arcs()` of some polylines. They are borrowed: do not free them.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_shortest_routes_polylines(
    routes: *const mcv_shortest_routes,
) -> *const mcv_polylines {
    unsafe { peek(routes) }.map_or(null(), |routes| &raw const routes.polylines)
}

/// For each route, numbers that are equal for two routes between these ends exactly if they are
/// homotopic. In the plane they are its directed `mcv_plane_canonical_path_key()`. They are borrowed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_shortest_routes_keys(
    routes: *const mcv_shortest_routes,
) -> mcv_curves {
    mcv_curves::lend(unsafe { peek(routes) }.map(|it| (it.keys.as_curves(), it.keys.offsets())))
}

/// A word that names the class of a route among those between its ends, or NULL if there is no such
/// route. It is borrowed. In the plane, `p3 W0` says that on its way off the straight line the route
/// passes polygon 3 on its left, and then wall 0 on its right.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_shortest_routes_signature(
    routes: *const mcv_shortest_routes,
    index: usize,
) -> *const c_char {
    let signature = unsafe { peek(routes) }.and_then(|routes| routes.signatures.get(index));
    signature.map_or(null(), |text| text.as_ptr().cast())
}

/// Frees some routes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_shortest_routes_free(routes: *mut mcv_shortest_routes) {
    unsafe { free(routes) }
}
