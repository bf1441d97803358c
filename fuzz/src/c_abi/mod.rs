//! The C entry points in any order, with valid pointers to arbitrary contents.
//!
//! Every array is a heap block of exactly its stated length, for the address sanitizer to guard.
//! Objects are mixed freely: a drawing may meet a surface that it was not made on.

mod arcs;
mod batches;
mod braids;
mod caller;
mod census;
mod cycles;
mod geometry;
mod handles;
mod inputs;
mod plane;
mod queries;
mod twists;

use std::ptr::null_mut;

use multicurve::ffi::*;

use crate::choices::Choices;
use caller::{Caller, MEMORY};

/// A few calls. It may give up at any failure.
type Action<'a> = unsafe fn(&mut Caller<'a>) -> Option<()>;

/// The corpus depends on the number and the order of these, so a new action goes in [`Caller::more`].
fn actions<'a>() -> [Action<'a>; 8] {
    [
        Caller::make_surface,
        Caller::make_curves,
        Caller::make_drawing,
        Caller::ask_of_curves,
        Caller::ask_of_walks,
        Caller::ask_of_drawing,
        Caller::read_surface,
        Caller::more,
    ]
}

impl Caller<'_> {
    unsafe fn more(&mut self) -> Option<()> {
        #[rustfmt::skip]
    let actions: &[Action<'_>] = &[
        Caller::set_limits,
        Caller::make_pins,
        Caller::make_arcs,
        Caller::draw_arcs,
        Caller::count_arcs,
        Caller::ask_of_arcs,
        Caller::find_cycles,
        Caller::cut_open,
        Caller::make_disc,
        Caller::twist_walks,
        Caller::use_mapping_classes,
        Caller::ask_in_coordinates,
        Caller::use_mesh,
        Caller::use_plane,
        Caller::ask_of_batches,
        Caller::take_census,
        Caller::use_handles,
        Caller::use_braids,
    ];
        unsafe { self.choices.pick(actions)(self) }
    }
}

pub fn run(bytes: &[u8]) {
    let (surfaces, lists, drawings) = (vec![null_mut()], vec![null_mut()], vec![null_mut()]);
    let mut caller =
        Caller { choices: Choices(bytes), workspace: null_mut(), surfaces, lists, drawings };
    // SAFETY: here and below, each call keeps the contract in the opening comment of the header.
    unsafe {
        assert_eq!(mcv_workspace_new(&mut caller.workspace), MCV_OK);
        assert_eq!(mcv_workspace_set_memory_limit(caller.workspace, MEMORY), MCV_OK);
        for _ in 0..24 {
            if caller.choices.0.is_empty() {
                break;
            }
            caller.choices.pick(&actions())(&mut caller);
        }
        mcv_workspace_free(caller.workspace);
        caller.surfaces.into_iter().for_each(|surface| mcv_surface_free(surface));
        caller.lists.into_iter().for_each(|list| mcv_curve_list_free(list));
        caller.drawings.into_iter().for_each(|drawing| mcv_drawing_free(drawing));
    }
}
