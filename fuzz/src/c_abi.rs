//! The C entry points in any order, with valid pointers to arbitrary contents.
//!
//! Every array is a heap block of exactly its stated length, for the address sanitizer to guard.
//! Objects are mixed freely: a drawing may meet a surface that it was not made on.

use std::{
    ffi::{CStr, CString, c_void},
    hint::black_box,
    mem::MaybeUninit,
    ptr::{null, null_mut},
    slice,
};

use multicurve::ffi::*;

use crate::choices::Choices;

pub fn run(bytes: &[u8]) {
    let (surfaces, lists, drawings) = (vec![null_mut()], vec![null_mut()], vec![null_mut()]);
    let mut caller =
        Caller { choices: Choices(bytes), workspace: null_mut(), surfaces, lists, drawings };
    // SAFETY: here and below, each call keeps the contract in the opening comment of the header.
    unsafe {
        assert_eq!(mcv_workspace_new(&mut caller.workspace), MCV_OK);
        assert_eq!(mcv_workspace_set_memory_limit(caller.workspace, MEMORY), MCV_OK);
        for _ in 0..24 {
            match caller.choices.below(8) {
                _ if caller.choices.0.is_empty() => break,
                0 => caller.make_surface(),
                1 => caller.make_curves(),
                2 => caller.make_drawing(),
                3 => caller.ask_of_curves(),
                4 => caller.ask_of_walks(),
                5 => caller.ask_of_drawing(),
                6 => caller.read_surface(),
                _ => caller.set_limits(),
            };
        }
        mcv_workspace_free(caller.workspace);
        caller.surfaces.into_iter().for_each(|surface| mcv_surface_free(surface));
        caller.lists.into_iter().for_each(|list| mcv_curve_list_free(list));
        caller.drawings.into_iter().for_each(|drawing| mcv_drawing_free(drawing));
    }
}

const MEMORY: usize = 1 << 16;

/// A C program. The first object of each kind is NULL.
struct Caller<'a> {
    choices: Choices<'a>,
    workspace: *mut mcv_workspace,
    surfaces: Vec<*mut mcv_surface>,
    lists: Vec<*mut mcv_curve_list>,
    drawings: Vec<*mut mcv_drawing>,
}

/// What an `mcv_curves` points to.
struct Lists {
    steps: Box<[u32]>,
    offsets: Box<[usize]>,
}

impl Lists {
    fn view(&self) -> mcv_curves {
        let count = self.offsets.len() - 1;
        mcv_curves { steps: start(&self.steps), offsets: start(&self.offsets), count }
    }
}

fn start<T>(array: &[T]) -> *const T {
    if array.is_empty() { null() } else { array.as_ptr() }
}

/// Reads a whole array that the library lends.
unsafe fn copy<T: Copy>(start: *const T, length: usize) -> Box<[T]> {
    black_box(
        if length == 0 { &[] } else { unsafe { slice::from_raw_parts(start, length) } }.into(),
    )
}

unsafe fn copy_curves(curves: mcv_curves) -> Lists {
    let offsets = unsafe { copy(curves.offsets, curves.count + 1) };
    Lists { steps: unsafe { copy(curves.steps, offsets[curves.count]) }, offsets }
}

unsafe fn take_array(array: *mut mcv_array) {
    unsafe {
        copy(mcv_array_data(array), mcv_array_length(array));
        mcv_array_free(array);
    }
}

unsafe fn take_text(text: *mut mcv_text) {
    unsafe {
        let read = CStr::from_ptr(mcv_text_data(text)).to_str().unwrap();
        assert_eq!(read.len(), mcv_text_length(text));
        mcv_text_free(text);
    }
}

/// Room for the library to write so many items.
fn room<T>(length: usize) -> Box<[MaybeUninit<T>]> {
    Box::new_uninit_slice(length)
}

/// The newest object, or an older one.
fn recent<T>(choices: &mut Choices<'_>, objects: &[*mut T]) -> *mut T {
    objects[objects.len() - 1 - choices.below(objects.len())]
}

unsafe extern "C" fn always(_: *mut c_void) -> bool {
    true
}

impl Caller<'_> {
    /// Makes a call that writes `length` items. It must leave them alone if it fails, and say why.
    unsafe fn call_for<T>(
        &self,
        length: usize,
        call: impl FnOnce(*mut T) -> mcv_status,
    ) -> Option<Box<[T]>> {
        let mut out = room::<T>(length);
        let (first, size) = (out.as_mut_ptr().cast::<u8>(), size_of::<T>() * length);
        unsafe {
            first.write_bytes(0xa5, size);
            let status = call(first.cast());
            let message = CStr::from_ptr(mcv_workspace_error(self.workspace)).to_str().unwrap();
            assert!(status != MCV_PANIC && (status == MCV_OK) == message.is_empty(), "{message}");
            assert!(CStr::from_ptr(mcv_status_name(status)).to_bytes().starts_with(b"MCV_"));
            assert!(status == MCV_OK || copy(first, size).iter().all(|&byte| byte == 0xa5));
            (status == MCV_OK).then(|| out.assume_init())
        }
    }

    unsafe fn call<T>(&self, call: impl FnOnce(*mut T) -> mcv_status) -> Option<T> {
        unsafe { self.call_for(1, call) }?.into_vec().pop()
    }

    fn surface(&mut self) -> (*mut mcv_workspace, *mut mcv_surface) {
        (self.workspace, recent(&mut self.choices, &self.surfaces))
    }

    fn numbers(&mut self) -> Box<[u32]> {
        self.choices.numbers().into()
    }

    fn word(&mut self) -> CString {
        CString::new(self.choices.text()).unwrap()
    }

    /// Curves that the library made, or any steps at any offsets.
    unsafe fn lists(&mut self) -> Lists {
        let choices = &mut self.choices;
        match choices.below(3) {
            0 => unsafe { copy_curves(mcv_curve_list_curves(recent(choices, &self.lists))) },
            1 => unsafe { copy_curves(mcv_drawing_curves(recent(choices, &self.drawings))) },
            _ => {
                let steps: Box<[u32]> = choices.list(64, Choices::number).into();
                let offsets = choices.list(16, |choices| choices.number() as usize);
                Lists { offsets: [offsets, vec![steps.len()]].concat().into(), steps }
            }
        }
    }

    unsafe fn make_surface(&mut self) -> Option<()> {
        let (workspace, old) = self.surface();
        let surface = unsafe {
            match self.choices.below(6) {
                0 => {
                    let (next, holes) = (self.numbers(), self.numbers());
                    let (a, m, b, n) = (start(&next), next.len(), start(&holes), holes.len());
                    self.call(|out| mcv_surface_from_half_edges(workspace, a, m, b, n, out))
                }
                1 => {
                    let read = [mcv_surface_from_polygon, mcv_surface_from_rotation];
                    let (read, word) = (self.choices.pick(&read), self.word());
                    self.call(|out| read(workspace, word.as_ptr(), out))
                }
                2 => {
                    let (genus, holes) = (self.choices.number(), self.choices.number());
                    self.call(|out| mcv_surface_standard(workspace, genus, holes, out))
                }
                3 => {
                    let (kind, at) = (self.choices.number() as i32, self.numbers());
                    self.call(|out| {
                        mcv_surface_dual(workspace, old, kind, start(&at), at.len(), out)
                    })
                }
                form => {
                    let whole = size_of::<mcv_mesh_options>();
                    let options = Box::new(mcv_mesh_options {
                        size: self.choices.below(whole + 1),
                        first_number: self.choices.number(),
                        vertex_count: self.choices.number(),
                    });
                    let options = self.choices.pick(&[null(), &raw const *options]);
                    let faces = self.lists();
                    let mcv_curves { steps, mut offsets, mut count } = faces.view();
                    if form == 4 {
                        (offsets, count) = (null(), faces.steps.len() / 3);
                    }
                    self.call(|out| {
                        mcv_surface_from_faces(workspace, steps, offsets, count, options, out)
                    })
                }
            }
        };
        self.surfaces.push(surface?);
        Some(())
    }

    unsafe fn make_curves(&mut self) -> Option<()> {
        let (workspace, surface) = self.surface();
        let list = unsafe {
            match self.choices.below(4) {
                0 => self.call(|out| mcv_homology_basis(workspace, surface, out)),
                1 => {
                    let words: Vec<_> = (0..self.choices.below(4)).map(|_| self.word()).collect();
                    let words: Box<[_]> = words.iter().map(|word| word.as_ptr()).collect();
                    self.call(|out| {
                        mcv_curves_from_words(workspace, surface, start(&words), words.len(), out)
                    })
                }
                2 => {
                    let (lists, weights) = (self.lists(), self.numbers());
                    let (lists, first, count) = (&lists.view(), start(&weights), weights.len());
                    self.call(|out| {
                        mcv_curves_from_waypoints(workspace, surface, lists, first, count, out)
                    })
                }
                _ => {
                    let read = [
                        mcv_curves_from_vertices,
                        mcv_curves_from_faces,
                        mcv_curves_from_edges,
                        mcv_vertex_loops,
                    ];
                    let (read, lists) = (self.choices.pick(&read), self.lists());
                    self.call(|out| read(workspace, surface, &lists.view(), out))
                }
            }
        };
        self.lists.push(list?);
        Some(())
    }

    unsafe fn make_drawing(&mut self) -> Option<()> {
        unsafe {
            let ((workspace, surface), curves) = (self.surface(), self.lists());
            let drawing = if self.choices.below(2) == 0 {
                let draw = [mcv_minimal_position, mcv_short_minimal_position, mcv_best_lanes];
                let draw = self.choices.pick(&draw);
                self.call(|out| draw(workspace, surface, &curves.view(), out))
            } else {
                let draw = [mcv_weighted_short_minimal_position, mcv_drawing_new];
                let (draw, more) = (self.choices.pick(&draw), self.numbers());
                self.call(|out| {
                    draw(workspace, surface, &curves.view(), start(&more), more.len(), out)
                })
            };
            self.drawings.push(drawing?);
        }
        Some(())
    }

    unsafe fn ask_of_curves(&mut self) -> Option<()> {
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

    unsafe fn ask_of_walks(&mut self) -> Option<()> {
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

    unsafe fn ask_of_drawing(&mut self) -> Option<()> {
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
            }
            mcv_crossing_iterator_free(iterator);
        }
        Some(())
    }

    unsafe fn read_surface(&mut self) -> Option<()> {
        let (surface, capacity) = (self.surface().1, self.choices.below(4));
        let (mut parts, mut notices) =
            (room::<mcv_component>(capacity), room::<mcv_notice>(capacity));
        unsafe {
            copy(mcv_surface_next(surface), mcv_surface_half_edge_count(surface));
            copy(mcv_surface_holes(surface), mcv_surface_hole_count(surface));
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

    unsafe fn set_limits(&mut self) -> Option<()> {
        let (bytes, cancel) = (MEMORY - self.choices.below(MEMORY), self.choices.below(2) == 1);
        unsafe {
            assert_eq!(mcv_workspace_set_memory_limit(self.workspace, bytes), MCV_OK);
            let callback = cancel.then_some(always as _);
            assert_eq!(mcv_workspace_set_cancel(self.workspace, callback, null_mut()), MCV_OK);
        }
        Some(())
    }
}
