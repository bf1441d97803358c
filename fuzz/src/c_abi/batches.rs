//! Batches and threads.

use std::{ffi::c_void, ptr::null_mut};

use multicurve::ffi::*;

use super::caller::{Caller, copy_curves};

unsafe extern "C" fn in_reverse(_: *mut c_void, count: usize, task: mcv_task, tasks: *mut c_void) {
    (0..count).rev().for_each(|index| unsafe { task.unwrap()(tasks, index) });
}

impl Caller<'_> {
    pub unsafe fn ask_of_batches(&mut self) -> Option<()> {
        unsafe {
            let ((workspace, surface), threads) = (self.surface(), self.choices.below(40));
            let status = match self.choices.below(2) {
                0 => mcv_workspace_set_threads(workspace, threads),
                _ => {
                    mcv_workspace_set_parallel_for(workspace, threads, Some(in_reverse), null_mut())
                }
            };
            assert_eq!(status, MCV_OK);
            let (first, second) = (self.with_arcs(surface), self.with_arcs(surface));
            let (a, b, direction) = (&first.view(), &second.view(), self.flag());
            self.call_for(a.curves.count, |out| {
                mcv_classifications(workspace, surface, &a.curves, out)
            });
            if let Some(keys) =
                self.call(|out| mcv_canonical_keys(workspace, surface, a, direction, out))
            {
                copy_curves(mcv_curve_list_curves(keys));
                mcv_curve_list_free(keys);
            }
            // A struct that says it is shorter has fewer lists, and so fewer answers.
            let count = (a.size == size_of_val(a)).then_some(a.curves.count + a.arcs.count)?;
            self.call_for(count, |out| mcv_self_intersection_numbers(workspace, surface, a, out));
            self.call_for(count, |out| {
                mcv_intersection_numbers_of_pairs(workspace, surface, a, b, out)
            });
            let each = self.call_for(count, |out| {
                mcv_intersection_numbers_against(workspace, surface, a, b, out)
            });
            let total = self.call(|out| {
                mcv_intersection_number_between_with_arcs(workspace, surface, a, b, out)
            });
            assert_eq!(each?.iter().sum::<u64>(), total?);
        }
        Some(())
    }
}
