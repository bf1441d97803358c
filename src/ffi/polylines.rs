//! Polylines

use core::ptr::null;

use super::{
    call::call,
    failure::{Failure, fail},
    objects::mcv_workspace,
    pointers::{Object, free, peek, write_items},
    status::mcv_status,
};
use crate::{CrossingPoint, Polyline, Polylines};

/// Stands for a gap that suits the size of the faces, or the distances between obstacles.
pub const MCV_DEFAULT_GAP: f64 = -1.0;

pub(super) fn gap_of(gap: f64) -> Option<f64> {
    (gap != MCV_DEFAULT_GAP).then_some(gap)
}

/// Closed curves and arcs as lists of points, in the order in which they were given.
pub struct mcv_polylines(Lines);

/// Polylines of either dimension.
pub(super) enum Lines {
    OnMesh(Polylines),
    InPlane(Polylines<2>),
}

/// Evaluates an expression for whichever they are.
macro_rules! either {
    ($lines:expr, $name:ident => $body:expr) => {
        match $lines {
            Lines::OnMesh($name) => $body,
            Lines::InPlane($name) => $body,
        }
    };
}

impl Lines {
    pub fn on_mesh(&self) -> Result<&Polylines, Failure> {
        let Self::OnMesh(lines) = self else {
            fail!(InvalidArgument, "the polylines are in the plane, not on a mesh");
        };
        Ok(lines)
    }

    pub fn in_plane(&self) -> Result<&Polylines<2>, Failure> {
        let Self::InPlane(lines) = self else {
            fail!(InvalidArgument, "the polylines are on a mesh, not in the plane");
        };
        Ok(lines)
    }
}

impl From<Polylines> for mcv_polylines {
    fn from(lines: Polylines) -> Self {
        Self(Lines::OnMesh(lines))
    }
}

impl From<Polylines<2>> for mcv_polylines {
    fn from(lines: Polylines<2>) -> Self {
        Self(Lines::InPlane(lines))
    }
}

impl Object for mcv_polylines {
    type Inner = Lines;

    fn inner(&self) -> &Lines {
        &self.0
    }
}

/// One curve or arc. Its arrays are borrowed from the polylines.
#[repr(C)]
pub struct mcv_polyline {
    /// The sum of the lengths of its segments.
    pub length: f64,
    /// The coordinates of each point in turn. A closed curve does not repeat its first point, and a
    /// contractible one has none.
    pub points: *const f64,
    /// The number of points.
    pub point_count: usize,
    /// The face that holds the segment from each point to the next.
    pub faces: *const u32,
    /// The number of those. An arc has one less than points.
    pub face_count: usize,
    /// The number of coordinates of a point.
    pub dimension: u32,
    /// Whether it is a closed curve.
    pub closed: bool,
}

impl mcv_polyline {
    fn new<const N: usize>(
        Polyline { points, faces, length, closed, .. }: Polyline<'_, N>,
    ) -> Self {
        Self {
            length,
            points: points.as_ptr().cast(),
            point_count: points.len(),
            faces: faces.as_ptr(),
            face_count: faces.len(),
            dimension: N as u32,
            closed,
        }
    }
}

/// One crossing of some polylines. Each pair has an entry for each of the two strands.
#[repr(C)]
pub struct mcv_crossing_point {
    /// Where it is. In the plane, z is 0.
    pub point: [f64; 3],
    /// The curves. The arcs are numbered after the closed ones.
    pub curves: [usize; 2],
    /// The point of each from which the segment that crosses starts.
    pub segments: [usize; 2],
    /// +1 if the second strand goes from the right of the first to its left, and -1 otherwise.
    pub sign: i32,
}

impl mcv_crossing_point {
    fn new<const N: usize>(
        CrossingPoint { point, curves, segments, sign }: CrossingPoint<N>,
    ) -> Self {
        let point = core::array::from_fn(|axis| point.get(axis).copied().unwrap_or(0.0));
        Self { point, curves, segments, sign }
    }
}

/// Returns the number of closed curves, and writes the first `capacity` of them. `out` may be NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_polylines_curves(
    polylines: *const mcv_polylines,
    out: *mut mcv_polyline,
    capacity: usize,
) -> usize {
    let Some(polylines) = (unsafe { peek(polylines) }) else { return 0 };
    either!(&polylines.0, lines => {
        unsafe { write_items(out, capacity, lines.curves().map(mcv_polyline::new)) };
        lines.curves().len()
    })
}

/// The same for the arcs, or the paths.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_polylines_arcs(
    polylines: *const mcv_polylines,
    out: *mut mcv_polyline,
    capacity: usize,
) -> usize {
    let Some(polylines) = (unsafe { peek(polylines) }) else { return 0 };
    either!(&polylines.0, lines => {
        unsafe { write_items(out, capacity, lines.arcs().map(mcv_polyline::new)) };
        lines.arcs().len()
    })
}

/// The edge that each point of a line is on, as an index into `mcv_mesh_edges()`, or `MCV_NONE` for a
/// point inside a face. The arcs are numbered after the closed curves. It is NULL for a line that
/// there is not, and in the plane.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_polylines_edges(
    polylines: *const mcv_polylines,
    line: usize,
) -> *const u32 {
    line_on_mesh(unsafe { peek(polylines) }, line).map_or(null(), |line| line.edges.as_ptr())
}

/// How far along that edge each point is: 0 at its first vertex, and 1 at its second.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_polylines_shares(
    polylines: *const mcv_polylines,
    line: usize,
) -> *const f64 {
    line_on_mesh(unsafe { peek(polylines) }, line).map_or(null(), |line| line.shares.as_ptr())
}

fn line_on_mesh(polylines: Option<&mcv_polylines>, line: usize) -> Option<Polyline<'_>> {
    let Lines::OnMesh(lines) = &polylines?.0 else { return None };
    lines.get(line)
}

/// The number of crossings.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_polylines_crossings(polylines: *const mcv_polylines) -> u64 {
    unsafe { peek(polylines) }
        .map_or(0, |polylines| either!(&polylines.0, lines => lines.crossings()))
}

/// Whether every line was pulled tight: into a geodesic, but for any gap that it keeps.
///
/// It is false for lines that were not meant to be. It is also false if rounding kept a line from
/// being straightened all the way without a further crossing. The crossings are right either way.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_polylines_is_geodesic(polylines: *const mcv_polylines) -> bool {
    unsafe { peek(polylines) }
        .is_some_and(|polylines| either!(&polylines.0, lines => lines.is_geodesic()))
}

/// Writes where the crossings are. With a gap of 0, strands may meet at a vertex or run together,
/// and their crossing is then one of the points that they share.
///
/// Errors: `MCV_INVALID_ARGUMENT` unless `count` is `mcv_polylines_crossings()`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_polylines_crossing_points(
    workspace: *mut mcv_workspace,
    polylines: *const mcv_polylines,
    count: usize,
    out: *mut mcv_crossing_point,
) -> mcv_status {
    call!(workspace, [polylines, out[count]], {
        let crossings = either!(polylines, lines => lines.crossings());
        if count as u64 != crossings {
            fail!(InvalidArgument, "`count` is {count}, but there are {crossings} crossings");
        }
        either!(polylines, lines => {
            out.fill(lines.crossing_points(workspace)?.into_iter().map(mcv_crossing_point::new))
        })
    })
}

/// Frees some polylines.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_polylines_free(polylines: *mut mcv_polylines) {
    unsafe { free(polylines) }
}
