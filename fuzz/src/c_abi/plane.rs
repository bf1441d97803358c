//! Calls for the plane.

use std::ptr::{null, null_mut};

use multicurve::ffi::*;

use super::caller::{Caller, copy, copy_curves, recent, room, start, take_array, take_text};

fn views(lines: &[Box<[f64]>]) -> Box<[mcv_point_list]> {
    lines.iter().map(|line| mcv_point_list { points: start(line), count: line.len() / 2 }).collect()
}

impl Caller<'_> {
    /// The coordinates of fewer than `bound` points.
    fn line(&mut self, bound: usize) -> Box<[f64]> {
        (0..2 * self.choices.below(bound)).map(|_| self.real() * 4.0 + self.real()).collect()
    }

    fn lines(&mut self, bound: usize) -> Vec<Box<[f64]>> {
        (0..self.choices.below(bound)).map(|_| self.line(6)).collect()
    }

    pub unsafe fn use_plane(&mut self) -> Option<()> {
        let (w, points, polygons) = (self.workspace, self.line(6), self.lines(2));
        let (count, polygons) = (points.len() / 2, views(&polygons));
        unsafe {
            let plane = self.call(|out| {
                mcv_plane_new(w, start(&points), count, start(&polygons), polygons.len(), out)
            })?;
            self.use_lines(plane);
            mcv_plane_free(plane);
        }
        Some(())
    }

    unsafe fn use_lines(&mut self, plane: *const mcv_plane) -> Option<()> {
        let (w, gap, choice) = (self.workspace, self.real(), self.choices.pick(&[0, 1, 0, 1, 2]));
        let (lines, path) = ([self.lines(3), self.lines(3)], self.line(6));
        let [curves, arcs] = lines.each_ref().map(|lines| views(lines));
        let drawing = recent(&mut self.choices, &self.drawings);
        unsafe {
            let key = self.call(|out| {
                mcv_plane_canonical_path_key(w, plane, start(&path), path.len() / 2, choice, out)
            });
            take_array(key.unwrap_or(null_mut()));
            self.take_polylines(null(), |out| {
                mcv_plane_straighten_paths(w, plane, start(&arcs), arcs.len(), out)
            });
            self.take_polylines(null(), |out| mcv_plane_straighten(w, plane, drawing, gap, out));

            let traced = self.call(|out| {
                mcv_plane_trace(
                    w,
                    plane,
                    start(&curves),
                    curves.len(),
                    start(&arcs),
                    arcs.len(),
                    choice,
                    out,
                )
            })?;
            let (all, refined) = (mcv_plane_traced_curves(traced), mcv_plane_traced_plane(traced));
            assert_eq!(mcv_plane_surface(refined), mcv_plane_traced_surface(traced));
            assert!(mcv_plane_default_gap(refined) >= 0.0);
            copy_curves(all.arcs);
            let mut lists = room::<mcv_point_list>(mcv_plane_polygons(refined, null_mut(), 0));
            mcv_plane_polygons(refined, lists.as_mut_ptr().cast(), lists.len());
            for list in lists.assume_init().iter().chain([&mcv_plane_points(refined)]) {
                copy(list.points, 2 * list.count);
            }
            if let Some(drawn) = self.call(|out| mcv_plane_traced_untangle(w, traced, gap, out)) {
                let text =
                    self.call(|out| mcv_plane_traced_picture(w, traced, drawn, choice == 0, out));
                take_text(text.unwrap_or(null_mut()));
                self.take_polylines(null(), |out| {
                    out.write(drawn);
                    MCV_OK
                });
            }
            mcv_plane_traced_free(traced);
        }
        Some(())
    }
}
