//! Calls for arcs, paths and pins.

use std::ptr::{null, null_mut};

use multicurve::ffi::*;

use super::caller::{Caller, Lists, copy, copy_curves, recent, start, take_array, take_text};

/// What an `mcv_curves_with_arcs` points to.
pub struct WithArcs {
    curves: Lists,
    arcs: Lists,
    size: usize,
    ends: i32,
}

impl WithArcs {
    pub fn view(&self) -> mcv_curves_with_arcs {
        let (curves, arcs) = (self.curves.view(), self.arcs.view());
        mcv_curves_with_arcs { size: self.size, curves, arcs, ends: self.ends }
    }
}

impl Caller<'_> {
    /// Mostly one of the two numbers that a choice of ends or of direction may be.
    pub fn flag(&mut self) -> i32 {
        self.choices.pick(&[0, 1, 0, 1, 0, 1, 2, -1])
    }

    /// Any lists, the arcs of a drawing, or a walk between two of the surface's corners.
    unsafe fn arcs(&mut self, surface: *const mcv_surface) -> Lists {
        unsafe {
            let holes = copy(mcv_surface_holes(surface), mcv_surface_hole_count(surface));
            match self.choices.below(4) {
                0 => copy_curves(mcv_drawing_arcs(recent(&mut self.choices, &self.drawings))),
                form if form == 1 || holes.is_empty() => self.lists(),
                _ => {
                    let [first, last] = [(); 2].map(|()| self.choices.pick(&holes));
                    let count = mcv_surface_half_edge_count(surface);
                    let steps = self.choices.list(8, |choices| choices.below(count) as u32);
                    let steps: Box<[u32]> = [&[first], &steps[..], &[last]].concat().into();
                    Lists { offsets: [0, steps.len()].into(), steps }
                }
            }
        }
    }

    pub unsafe fn with_arcs(&mut self, surface: *const mcv_surface) -> WithArcs {
        let whole = size_of::<mcv_curves_with_arcs>();
        let size = if self.choices.below(16) == 15 { self.choices.below(whole) } else { whole };
        let none = Lists { steps: [].into(), offsets: [0].into() };
        let curves = if self.choices.below(2) == 0 { none } else { unsafe { self.lists() } };
        WithArcs { curves, arcs: unsafe { self.arcs(surface) }, size, ends: self.flag() }
    }

    pub unsafe fn make_pins(&mut self) -> Option<()> {
        let ((workspace, old), at) = (self.surface(), self.numbers());
        let surface = unsafe {
            copy(mcv_surface_pins(old), mcv_surface_pin_count(old));
            let (next, m) = (mcv_surface_next(old), mcv_surface_half_edge_count(old));
            let (holes, h) = (mcv_surface_holes(old), mcv_surface_hole_count(old));
            let (pins, p) = (start(&at), at.len());
            self.call(|out| mcv_surface_pin(workspace, old, pins, p, out)).or_else(|| {
                self.call(|out| {
                    mcv_surface_from_half_edges_with_pins(
                        workspace, next, m, holes, h, pins, p, out,
                    )
                })
            })
        };
        self.surfaces.push(surface?);
        Some(())
    }

    pub unsafe fn make_arcs(&mut self) -> Option<()> {
        let (workspace, surface) = self.surface();
        let list = unsafe {
            match self.choices.below(4) {
                0 => {
                    let words: Vec<_> = (0..self.choices.below(4)).map(|_| self.word()).collect();
                    let words: Box<[_]> = words.iter().map(|word| word.as_ptr()).collect();
                    let (first, count) = (start(&words), words.len());
                    self.call(|out| mcv_arcs_from_words(workspace, surface, first, count, out))
                }
                1 => {
                    let (lists, weights) = (self.lists(), self.numbers());
                    let (lists, first, count) = (&lists.view(), start(&weights), weights.len());
                    let join =
                        self.choices.pick(&[mcv_arcs_from_waypoints, mcv_shortest_homotopic_paths]);
                    self.call(|out| join(workspace, surface, lists, first, count, out))
                }
                _ => {
                    let read = [
                        mcv_arcs_from_vertices,
                        mcv_arcs_from_faces,
                        mcv_arcs_from_edges,
                        mcv_paths_from_vertices,
                        mcv_paths_from_faces,
                        mcv_vertex_paths,
                    ];
                    let (read, lists) = (self.choices.pick(&read), self.arcs(surface));
                    self.call(|out| read(workspace, surface, &lists.view(), out))
                }
            }
        };
        self.lists.push(list?);
        Some(())
    }

    pub unsafe fn draw_arcs(&mut self) -> Option<()> {
        unsafe {
            let (workspace, surface) = self.surface();
            let (given, more) = (self.with_arcs(surface), self.numbers());
            let given = &given.view();
            let drawing = if self.choices.below(2) == 0 {
                let draw =
                    self.choices.pick(&[mcv_minimal_position_with_arcs, mcv_best_lanes_with_arcs]);
                self.call(|out| draw(workspace, surface, given, out))
            } else {
                let draw = [
                    mcv_short_minimal_position_with_arcs,
                    mcv_drawing_new_with_arcs,
                    mcv_shortest_minimal_position,
                ];
                let draw = self.choices.pick(&draw);
                self.call(|out| draw(workspace, surface, given, start(&more), more.len(), out))
            }?;
            self.drawings.push(drawing);

            let arcs = copy_curves(mcv_drawing_arcs(drawing));
            copy(mcv_drawing_arc_lanes(drawing), arcs.steps.len());
            let inner = arcs.offsets.windows(2).map(|arc| (arc[1] - arc[0]).saturating_sub(2));
            let steps = copy_curves(mcv_drawing_curves(drawing)).steps.len() + inner.sum::<usize>();
            self.call_for(steps, |out| mcv_edge_points_with_arcs(workspace, surface, drawing, out));
            if self.choices.below(4) == 3 && mcv_drawing_crossings(drawing) < 100 {
                let before = self.choices.pick(&[null(), &raw const *given]);
                let svg = self
                    .call(|out| mcv_picture_with_arcs(workspace, surface, drawing, before, out));
                take_text(svg.unwrap_or(null_mut()));
            }
        }
        Some(())
    }

    pub unsafe fn count_arcs(&mut self) -> Option<()> {
        unsafe {
            let (workspace, surface) = self.surface();
            let (first, second) = (self.with_arcs(surface), self.with_arcs(surface));
            let (a, b) = (&first.view(), &second.view());
            self.call(|out| mcv_intersection_number_with_arcs(workspace, surface, a, out));
            self.call(|out| mcv_fills_with_arcs(workspace, surface, a, out));
            let rows = a.curves.count + a.arcs.count;
            if rows < 100 && a.size == size_of_val(a) {
                self.call_for(rows.pow(2), |out| {
                    mcv_intersection_matrix_with_arcs(workspace, surface, a, out)
                });
            }
            let sparse =
                self.call(|out| mcv_sparse_intersection_matrix(workspace, surface, a, out));
            let sparse = sparse.unwrap_or(null_mut());
            let count = *mcv_sparse_matrix_offsets(sparse).add(mcv_sparse_matrix_row_count(sparse));
            for entry in 0..count {
                assert!((*mcv_sparse_matrix_columns(sparse).add(entry) as usize) < rows);
                assert!(*mcv_sparse_matrix_values(sparse).add(entry) > 0);
            }
            mcv_sparse_matrix_free(sparse);
            let signed = self.call(|out| {
                mcv_algebraic_intersection_number_with_arcs(workspace, surface, a, b, out)
            });
            let plain = self.call(|out| {
                mcv_intersection_number_between_with_arcs(workspace, surface, a, b, out)
            });
            assert!(plain?.checked_sub(signed?.unsigned_abs()).unwrap().is_multiple_of(2));
        }
        Some(())
    }

    pub unsafe fn ask_of_arcs(&mut self) -> Option<()> {
        unsafe {
            let (workspace, surface) = self.surface();
            let (first, second) = (self.arcs(surface).steps, self.arcs(surface).steps);
            let (a, m, b, n) = (start(&first), first.len(), start(&second), second.len());
            let (ends, way) = (self.flag(), self.flag());
            self.call(|out| mcv_are_homotopic_arcs(workspace, surface, a, m, b, n, ends, out));
            let word = self.call(|out| mcv_spell_arc(workspace, surface, a, m, out));
            take_text(word.unwrap_or(null_mut()));
            let key = self.call(|out| mcv_canonical_path_key(workspace, surface, a, m, way, out));
            take_array(key.unwrap_or(null_mut()));
            let key =
                self.call(|out| mcv_canonical_arc_key(workspace, surface, a, m, ends, way, out))?;
            let is_empty = mcv_array_length(key) == 0;
            take_array(key);
            let class = self.call(|out| mcv_classify_arc(workspace, surface, a, m, ends, out))?;
            assert_eq!(class.trivial, is_empty);
        }
        Some(())
    }
}
