//! Calls that ask about surfaces, curves and drawings.

use std::{
    ffi::{CStr, c_void},
    ptr::{null, null_mut},
};

use multicurve::ffi::*;

use super::caller::{
    Caller, MEMORY, copy, copy_curves, recent, room, start, take_array, take_text,
};

unsafe extern "C" fn always(_: *mut c_void) -> bool {
    true
}

impl Caller<'_> {
    pub unsafe fn ask_of_curves(&mut self) -> Option<()> {
        unsafe {
            let ((workspace, surface), first, second) =
                (self.surface(), self.lists(), self.lists());
            let (a, b) = (&first.view(), &second.view());
            self.call(|out| mcv_intersection_number(workspace, surface, a, out));
            self.call(|out| mcv_fills(workspace, surface, a, out));
            if a.count < 100 {
                self.call_for(a.count.pow(2), |out| {
                    mcv_intersection_matrix(workspace, surface, a, out)
                });
            }
            let signed =
                self.call(|out| mcv_algebraic_intersection_number(workspace, surface, a, b, out));
            let plain =
                self.call(|out| mcv_intersection_number_between(workspace, surface, a, b, out));
            assert!(plain?.checked_sub(signed?.unsigned_abs()).unwrap().is_multiple_of(2));
        }
        Some(())
    }

    pub unsafe fn ask_of_walks(&mut self) -> Option<()> {
        unsafe {
            let ((workspace, surface), first, second) =
                (self.surface(), self.lists(), self.lists());
            let (a, m) = (start(&first.steps), first.steps.len());
            let (b, n) = (start(&second.steps), second.steps.len());
            let (direction, rank) =
                (self.choices.number() as i32, mcv_surface_homology_rank(surface));
            self.call(|out| mcv_are_freely_homotopic(workspace, surface, a, m, b, n, out));
            self.call(|out| mcv_are_homotopic_paths(workspace, surface, a, m, b, n, out));
            self.call_for(rank, |out| mcv_homology_class(workspace, surface, a, m, out));
            let word = self.call(|out| mcv_spell(workspace, surface, a, m, out));
            take_text(word.unwrap_or(null_mut()));
            let key = self.call(|out| mcv_canonical_key(workspace, surface, a, m, direction, out));
            take_array(key.unwrap_or(null_mut()));
            let mut root = null_mut();
            let exponent =
                self.call(|out| mcv_primitive_root(workspace, surface, a, m, &mut root, out));
            take_array(root);
            let trivial = self.call(|out| mcv_is_contractible(workspace, surface, a, m, out));
            let class = self.call(|out| mcv_classify(workspace, surface, a, m, out))?;
            assert_eq!((class.contractible, class.exponent), (trivial?, exponent?));
        }
        Some(())
    }

    pub unsafe fn ask_of_drawing(&mut self) -> Option<()> {
        unsafe {
            let (workspace, surface) = self.surface();
            let drawing = recent(&mut self.choices, &self.drawings);
            let steps = copy_curves(mcv_drawing_curves(drawing)).steps.len();
            copy(mcv_drawing_lanes(drawing), steps);
            self.call_for(steps, |out| mcv_edge_points(workspace, surface, drawing, out));
            if self.choices.below(2) == 1 && mcv_drawing_crossings(drawing) < 100 {
                let before = self.lists();
                let view = before.view();
                let before = self.choices.pick(&[null(), &raw const view]);
                let svg = self.call(|out| mcv_picture(workspace, surface, drawing, before, out));
                take_text(svg.unwrap_or(null_mut()));
            }
            let iterator = self.call(|out| mcv_crossings(workspace, surface, drawing, out))?;
            for capacity in self.choices.list(4, |choices| choices.below(64)) {
                let mut out = room::<mcv_crossing>(capacity);
                assert!(
                    mcv_crossing_iterator_next(iterator, out.as_mut_ptr().cast(), capacity)
                        <= capacity
                );
                assert_eq!(mcv_crossing_iterator_status(iterator), MCV_OK);
            }
            mcv_crossing_iterator_free(iterator);
        }
        Some(())
    }

    pub unsafe fn read_surface(&mut self) -> Option<()> {
        let (surface, capacity) = (self.surface().1, self.choices.below(4));
        let (mut parts, mut notices) =
            (room::<mcv_component>(capacity), room::<mcv_notice>(capacity));
        unsafe {
            copy(mcv_surface_next(surface), mcv_surface_half_edge_count(surface));
            copy(mcv_surface_holes(surface), mcv_surface_hole_count(surface));
            mcv_surface_genus(surface);
            mcv_surface_origin(surface, self.choices.number());
            mcv_surface_left_face(surface, self.choices.number());
            mcv_surface_components(surface, parts.as_mut_ptr().cast(), capacity);
            let count = mcv_surface_notices(surface, notices.as_mut_ptr().cast(), capacity);
            for notice in notices.iter().take(count).map(|notice| notice.assume_init_ref()) {
                copy(notice.places, notice.place_count);
                assert!(!CStr::from_ptr(notice.message.as_ptr()).to_str().unwrap().is_empty());
            }
        }
        Some(())
    }

    pub unsafe fn set_limits(&mut self) -> Option<()> {
        let (bytes, cancel) = (MEMORY - self.choices.below(MEMORY), self.choices.below(2) == 1);
        unsafe {
            assert_eq!(mcv_workspace_set_memory_limit(self.workspace, bytes), MCV_OK);
            let callback = cancel.then_some(always as _);
            assert_eq!(mcv_workspace_set_cancel(self.workspace, callback, null_mut()), MCV_OK);
        }
        Some(())
    }
}
