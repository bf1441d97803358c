//! Calls for the plane.

use std::ffi::CStr;
use std::ptr::{null, null_mut};

use multicurve::ffi::*;

use super::caller::{Caller, copy, copy_curves, recent, room, start, take_array, take_text};

fn views(lines: &[Box<[f64]>]) -> Box<[mcv_point_list]> {
    lines.iter().map(|line| mcv_point_list { points: start(line), count: line.len() / 2 }).collect()
}

unsafe fn take_routes(routes: *mut mcv_shortest_routes) {
    unsafe {
        let keys = mcv_shortest_routes_keys(routes);
        let signatures = (0..).map(|index| mcv_shortest_routes_signature(routes, index));
        let signatures =
            signatures.take_while(|text| !text.is_null()).map(|text| CStr::from_ptr(text));
        assert_eq!(signatures.filter(|text| text.to_str().is_ok()).count(), keys.count);
        copy_curves(keys);
        mcv_shortest_routes_free(routes);
    }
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
            self.use_domain(&points, &polygons)
        }
    }

    unsafe fn use_domain(&mut self, points: &[f64], polygons: &[mcv_point_list]) -> Option<()> {
        let (w, lines) = (self.workspace, [self.lines(2), self.lines(3), self.lines(3)]);
        let [holes, boundary, walls] = lines.each_ref().map(|lines| views(lines));
        let owners: Box<[usize]> = holes.iter().map(|_| self.choices.below(2)).collect();
        let domain = mcv_domain {
            size: size_of::<mcv_domain>(),
            points: start(points),
            point_count: points.len() / 2,
            polygons: start(polygons),
            polygon_count: polygons.len(),
            holes: start(&holes),
            hole_polygons: start(&owners),
            hole_count: holes.len(),
            boundary: start(&boundary),
            boundary_count: boundary.len(),
            walls: start(&walls),
            wall_count: walls.len(),
            merge: self.choices.below(3),
        };
        let ([from, to], count) =
            ([(); 2].map(|()| [self.real(), self.real()]), self.choices.below(4));
        let (clearance, longest) = (self.real(), self.real() * 9.0);
        unsafe {
            let plane = self.call(|out| mcv_plane_from_domain(w, &domain, out))?;
            assert_eq!(mcv_plane_merges(plane), domain.merge != 0);
            assert_eq!(copy(mcv_plane_hole_polygons(plane), holes.len()), owners);
            for listed in [mcv_plane_holes, mcv_plane_boundary, mcv_plane_walls] {
                let mut lists = room::<mcv_point_list>(listed(plane, null_mut(), 0));
                listed(plane, lists.as_mut_ptr().cast(), lists.len());
                for list in lists.assume_init() {
                    copy(list.points, 2 * list.count);
                }
            }
            let (from, to) = (from.as_ptr(), to.as_ptr());
            if let Some(routes) = self.call(|out| {
                mcv_plane_shortest_routes(w, plane, from, to, count, clearance, longest, out)
            }) {
                let lines = mcv_shortest_routes_polylines(routes);
                take_text(
                    self.call(|out| mcv_plane_picture(w, plane, lines, out)).unwrap_or(null_mut()),
                );
                take_routes(routes);
            }
            mcv_plane_free(plane);
        }
        Some(())
    }

    pub unsafe fn use_routes_on(&mut self, mesh: *const mcv_mesh) {
        let (w, point) = (self.workspace, [self.real(), self.real(), self.real()]);
        let [from, to] = [(); 2].map(|()| self.choices.pick(&[null(), point.as_ptr()]));
        let ([first, last], count) =
            ([(); 2].map(|()| self.choices.below(9) as u32), self.choices.below(4));
        let (real, pin, pins) = (self.real(), self.choices.below(9) as u32, self.choices.below(2));
        let (clearance, longest) = (self.choices.pick(&[0.0, 0.1, real]), f64::INFINITY);
        unsafe {
            let routes = self.call(|out| {
                mcv_mesh_shortest_routes(
                    w, mesh, from, first, to, last, count, clearance, longest, &pin, pins, out,
                )
            });
            take_routes(routes.unwrap_or(null_mut()));
        }
    }

    unsafe fn use_spacing(&mut self, traced: *const mcv_plane_traced, paths: &[mcv_point_list]) {
        let [widths, radii] = [(); 2]
            .map(|()| -> Box<[f64]> { (0..self.choices.below(3)).map(|_| self.real()).collect() });
        let (w, spacing) = (
            self.workspace,
            &mcv_spacing {
                size: size_of::<mcv_spacing>(),
                widths: start(&widths),
                width_count: widths.len(),
                radii: start(&radii),
                radius_count: radii.len(),
                strict: self.choices.below(2),
                gap: self.real(),
            },
        );
        unsafe {
            let plane = mcv_plane_traced_plane(traced);
            let wires = self.call(|out| mcv_plane_traced_untangle_with(w, traced, spacing, out));
            let paths = self.call(|out| {
                mcv_plane_straighten_paths_with(w, plane, start(paths), paths.len(), spacing, out)
            });
            for drawn in wires.into_iter().chain(paths) {
                mcv_polylines_clearance(drawn, room::<mcv_clearance>(1).as_mut_ptr().cast());
                let is_full = mcv_polylines_overfull_cut(
                    drawn,
                    room::<mcv_overfull_cut>(1).as_mut_ptr().cast(),
                );
                assert!(!is_full || spacing.strict == 0);
                let line = mcv_polylines_representative(drawn, self.choices.below(4));
                copy(line.points, 2 * line.count);
                mcv_polylines_free(drawn);
            }
        }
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
            self.use_spacing(traced, &arcs);
            mcv_plane_traced_free(traced);
        }
        Some(())
    }
}
