//! Calls that make surfaces, curves and drawings.

use std::ptr::null;

use multicurve::ffi::*;

use super::caller::{Caller, start};

impl Caller<'_> {
    pub unsafe fn make_surface(&mut self) -> Option<()> {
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
                    .or_else(|| {
                        let (weld, repairs) = (self.numbers(), self.choices.below(5) as u32);
                        let (first, length) = (start(&weld), weld.len());
                        self.call(|out| {
                            mcv_surface_from_welded_faces(
                                workspace, steps, offsets, count, first, length, options, repairs,
                                out,
                            )
                        })
                    })
                }
            }
        };
        self.surfaces.push(surface?);
        Some(())
    }

    pub unsafe fn make_curves(&mut self) -> Option<()> {
        let (workspace, surface) = self.surface();
        let list = unsafe {
            match self.choices.below(4) {
                0 => self.call(|out| mcv_homology_basis(workspace, surface, out)),
                1 => {
                    let words: Vec<_> = (0..self.choices.below(4)).map(|_| self.word()).collect();
                    let words: Box<[_]> = words.iter().map(|word| word.as_ptr()).collect();
                    let (first, count) = (start(&words), words.len());
                    self.call(|out| mcv_curves_from_words(workspace, surface, first, count, out))
                        .or_else(|| {
                            self.call(|out| {
                                mcv_paths_from_words(workspace, surface, first, count, out)
                            })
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

    pub unsafe fn make_drawing(&mut self) -> Option<()> {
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
}
