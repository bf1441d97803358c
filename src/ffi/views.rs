//! Pictures of meshes and of the plane

use alloc::string::String;
use core::{array::from_fn, ffi::c_char, mem::offset_of};

use super::{
    call::{borrow, call},
    failure::{Failure, fail},
    geometry::mcv_mesh,
    objects::mcv_workspace,
    plane::{mcv_plane, mcv_plane_traced},
    pointers::{Input, Word, growable, words},
    polylines::{Lines, mcv_polylines},
    results::mcv_text,
    split::mcv_split_mesh,
    status::mcv_status,
};
use crate::{Error, PictureOptions, Workspace, picture::sheet::LEGEND};

/// A web page that shows polylines on this mesh, with those `before`, unless NULL, on their left.
/// It is one file that needs WebGL 2 and no network, and opens on a view that shows the curves.
///
/// Errors: `MCV_INVALID_ARGUMENT` for polylines that are far from the mesh, or in the plane.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_mesh_viewer(
    workspace: *mut mcv_workspace,
    mesh: *const mcv_mesh,
    polylines: *const mcv_polylines,
    before: *const mcv_polylines,
    out: *mut *mut mcv_text,
) -> mcv_status {
    call!(workspace, [mesh, polylines, before?, out], {
        let (polylines, before) = (polylines.on_mesh()?, before.map(Lines::on_mesh).transpose()?);
        out.give(mcv_text::new(mesh.viewer(workspace, polylines, before)?)?)
    })
}

/// The view that this page opens on, as a line drawing in SVG.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_mesh_picture(
    workspace: *mut mcv_workspace,
    mesh: *const mcv_mesh,
    polylines: *const mcv_polylines,
    before: *const mcv_polylines,
    out: *mut *mut mcv_text,
) -> mcv_status {
    call!(workspace, [mesh, polylines, before?, out], {
        let (polylines, before) = (polylines.on_mesh()?, before.map(Lines::on_mesh).transpose()?);
        out.give(mcv_text::new(mesh.picture(workspace, polylines, before)?)?)
    })
}

/// The camera, the labels and the colours of a picture of a mesh. NULL, or all zeros after `size`,
/// gives the defaults. Labels and colours are for the closed curves and then the arcs; or, in a picture
/// of a split mesh, for the patches. Any that are left out keep their defaults.
#[repr(C)]
pub struct mcv_picture_options {
    /// `sizeof(mcv_picture_options)`.
    pub size: usize,
    /// The names in the legend, in UTF-8.
    pub labels: *const *const c_char,
    /// The number of those.
    pub label_count: usize,
    /// Each is 0xRRGGBB.
    pub colours: *const u32,
    /// The number of those.
    pub colour_count: usize,
    /// Keeps the next field at the same offset on every platform of one width. It must be 0.
    pub reserved: usize,
    /// The direction from the middle of the mesh to the camera. Zeros choose one that shows the curves.
    pub camera: [f64; 3],
    /// The direction that points up on the page. Zeros choose one of the mesh's axes.
    pub up: [f64; 3],
}

/// The options but for their labels, and those.
type Chosen<'a> = (PictureOptions<'a>, &'a [Word]);

impl Input for mcv_picture_options {
    type View<'a> = Chosen<'a>;

    unsafe fn view<'a>(given: *const Self, name: &'static str) -> Result<Chosen<'a>, Failure> {
        // SAFETY: the struct has as many bytes as it says, and is valid as all zeros.
        let Self { labels, label_count, colours, colour_count, reserved, camera, up, .. } =
            unsafe { growable(given, offset_of!(Self, up) + 2 * size_of::<f64>(), name) }?;
        if reserved != 0 {
            fail!(InvalidArgument, "`{name}` sets a field that this version of the library lacks");
        }
        borrow!(colours[colour_count]);
        let options = PictureOptions::new().colours(colours);
        let options = if camera == [0.0; 3] { options } else { options.camera(camera) };
        let options = if up == [0.0; 3] { options } else { options.up(up) };
        // SAFETY: the caller has promised `label_count` strings.
        Ok((options, unsafe { words(labels, label_count) }?))
    }
}

/// The text that `show` writes with a caller's options.
fn shown(
    workspace: &mut Workspace,
    chosen: Option<Chosen<'_>>,
    show: impl FnOnce(&mut Workspace, PictureOptions<'_>) -> Result<String, Error>,
) -> Result<mcv_text, Failure> {
    let (options, words) = chosen.unwrap_or_default();
    // The legend lists no more.
    let labels: [&str; LEGEND] = from_fn(|index| words.get(index).map_or("", Word::as_ref));
    Ok(mcv_text::new(show(workspace, options.labels(&labels[..words.len().min(LEGEND)]))?)?)
}

/// As `mcv_mesh_viewer()`, with a camera, labels and colours. `before` and `options` may be NULL.
///
/// Errors: also `MCV_INVALID_ARGUMENT` for a direction that is not finite, a camera that looks along
/// the up direction, or a number that is no colour.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_mesh_viewer_with(
    workspace: *mut mcv_workspace,
    mesh: *const mcv_mesh,
    polylines: *const mcv_polylines,
    before: *const mcv_polylines,
    options: *const mcv_picture_options,
    out: *mut *mut mcv_text,
) -> mcv_status {
    call!(workspace, [mesh, polylines, before?, options?, out], {
        let (polylines, before) = (polylines.on_mesh()?, before.map(Lines::on_mesh).transpose()?);
        out.give(shown(workspace, options, |workspace, options| {
            mesh.viewer_with(workspace, polylines, before, options)
        })?)
    })
}

/// The same for `mcv_mesh_picture()`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_mesh_picture_with(
    workspace: *mut mcv_workspace,
    mesh: *const mcv_mesh,
    polylines: *const mcv_polylines,
    before: *const mcv_polylines,
    options: *const mcv_picture_options,
    out: *mut *mut mcv_text,
) -> mcv_status {
    call!(workspace, [mesh, polylines, before?, options?, out], {
        let (polylines, before) = (polylines.on_mesh()?, before.map(Lines::on_mesh).transpose()?);
        out.give(shown(workspace, options, |workspace, options| {
            mesh.picture_with(workspace, polylines, before, options)
        })?)
    })
}

/// As `mcv_mesh_viewer_with()`, with a colour for each patch and dark lines for the curves.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_split_mesh_viewer(
    workspace: *mut mcv_workspace,
    split: *const mcv_split_mesh,
    options: *const mcv_picture_options,
    out: *mut *mut mcv_text,
) -> mcv_status {
    call!(workspace, [split, options?, out], {
        out.give(shown(workspace, options, |workspace, options| split.viewer(workspace, options))?)
    })
}

/// The same as SVG.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_split_mesh_picture(
    workspace: *mut mcv_workspace,
    split: *const mcv_split_mesh,
    options: *const mcv_picture_options,
    out: *mut *mut mcv_text,
) -> mcv_status {
    call!(workspace, [split, options?, out], {
        out.give(shown(workspace, options, |workspace, options| split.picture(workspace, options))?)
    })
}

/// The SVG of what `mcv_plane_traced_untangle()` has drawn, among the obstacles. With `before`, the curves as they were given
/// are shown on its left.
///
/// Errors: `MCV_TOO_LARGE` beyond the `MCV_MAX_PICTURE_` limits; `MCV_INVALID_ARGUMENT` for the
/// polylines of a mesh.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_plane_traced_picture(
    workspace: *mut mcv_workspace,
    traced: *const mcv_plane_traced,
    drawn: *const mcv_polylines,
    before: bool,
    out: *mut *mut mcv_text,
) -> mcv_status {
    call!(workspace, [traced, drawn, out], {
        out.give(mcv_text::new(traced.picture(workspace, drawn.in_plane()?, before)?)?)
    })
}

/// The SVG of any polylines among the obstacles of this plane, such as routes, with one colour for each.
///
/// Errors: those of `mcv_plane_traced_picture()`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcv_plane_picture(
    workspace: *mut mcv_workspace,
    plane: *const mcv_plane,
    drawn: *const mcv_polylines,
    out: *mut *mut mcv_text,
) -> mcv_status {
    call!(workspace, [plane, drawn, out], {
        out.give(mcv_text::new(plane.picture(workspace, drawn.in_plane()?)?)?)
    })
}
