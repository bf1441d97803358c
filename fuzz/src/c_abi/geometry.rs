//! Calls for meshes with coordinates.

use std::ptr::{null, null_mut};

use multicurve::ffi::*;

use super::caller::{Caller, copy, copy_curves, recent, room, start, take_array, take_text};

impl Caller<'_> {
    pub fn real(&mut self) -> f64 {
        match self.choices.byte() {
            250.. => {
                self.choices.pick(&[f64::NAN, f64::INFINITY, f64::MAX, 5e-324, MCV_DEFAULT_GAP])
            }
            small => f64::from(small % 8) / 2.0,
        }
    }

    fn coordinates(&mut self, points: usize) -> Box<[f64]> {
        (0..3 * points).map(|_| self.real()).collect()
    }

    /// Reads all that some polylines lend, now and then shows them on a mesh, and frees them.
    pub unsafe fn take_polylines(
        &mut self,
        mesh: *const mcv_mesh,
        call: impl FnOnce(*mut *mut mcv_polylines) -> mcv_status,
    ) -> Option<()> {
        unsafe {
            let drawn = self.call(call)?;
            for list in [mcv_polylines_curves, mcv_polylines_arcs] {
                let mut lines = room::<mcv_polyline>(list(drawn, null_mut(), 0));
                list(drawn, lines.as_mut_ptr().cast(), lines.len());
                for line in lines.assume_init() {
                    copy(line.points, line.point_count * line.dimension as usize);
                    copy(line.faces, line.face_count);
                }
            }
            mcv_polylines_is_geodesic(drawn);
            let count =
                mcv_polylines_crossings(drawn).min(1000) as usize + self.choices.below(4) / 3;
            self.call_for(count, |out| {
                mcv_polylines_crossing_points(self.workspace, drawn, count, out)
            });
            if self.choices.below(8) == 7 {
                let (w, before) =
                    (self.workspace, self.choices.pick(&[null(), drawn.cast_const()]));
                let (labels, colours) = ([c"</svg>\x01".as_ptr()], [count as u32]);
                let options = mcv_picture_options {
                    size: size_of::<mcv_picture_options>(),
                    labels: labels.as_ptr(),
                    label_count: 1,
                    colours: colours.as_ptr(),
                    colour_count: 1,
                    reserved: 0,
                    camera: [(); 3].map(|()| self.real()),
                    up: [(); 3].map(|()| self.real()),
                };
                for show in [mcv_mesh_viewer_with, mcv_mesh_picture_with] {
                    take_text(
                        self.call(|out| show(w, mesh, drawn, before, &options, out))
                            .unwrap_or(null_mut()),
                    );
                }
                for show in [mcv_mesh_viewer, mcv_mesh_picture] {
                    take_text(
                        self.call(|out| show(w, mesh, drawn, before, out)).unwrap_or(null_mut()),
                    );
                }
            }
            let snap = [MCV_DEFAULT_SNAP, 0.0, 0.5, 2.0][count % 4];
            for line in [0, count, usize::MAX] {
                assert_eq!(
                    mcv_polylines_edges(drawn, line).is_null(),
                    mcv_polylines_shares(drawn, line).is_null()
                );
            }
            let w = self.workspace;
            self.take_split(|out| {
                mcv_mesh_split_polylines(w, mesh, drawn, count % 2 == 1, snap, out)
            });
            mcv_polylines_free(drawn);
        }
        Some(())
    }

    /// Reads all that a split mesh lends, and frees it.
    unsafe fn take_split(
        &mut self,
        call: impl FnOnce(*mut *mut mcv_split_mesh) -> mcv_status,
    ) -> Option<()> {
        unsafe {
            let (split, w) = (self.call(call)?, self.workspace);
            let (vertices, faces) =
                (mcv_split_mesh_vertex_count(split), mcv_split_mesh_face_count(split));
            for lists in [mcv_split_mesh_faces, mcv_split_mesh_curves, mcv_split_mesh_arcs] {
                copy_curves(lists(split));
            }
            copy(mcv_split_mesh_vertices(split), 3 * vertices);
            copy(mcv_split_mesh_weights(split), 3 * vertices);
            copy(mcv_split_mesh_old_vertices(split), 3 * vertices);
            copy(mcv_split_mesh_vertex_faces(split), vertices);
            copy(mcv_split_mesh_old_faces(split), faces);
            copy(mcv_split_mesh_patches(split), faces);
            assert!(mcv_split_mesh_patch_count(split) <= faces);
            let values = [0.5; 18];
            for width in [0, 2, 3] {
                self.call_for(width * vertices, |out| {
                    mcv_split_mesh_interpolate(w, split, values.as_ptr(), values.len(), width, out)
                });
            }
            for show in [mcv_split_mesh_viewer, mcv_split_mesh_picture]
                .into_iter()
                .filter(|_| faces % 8 == 7)
            {
                take_text(self.call(|out| show(w, split, null(), out)).unwrap_or(null_mut()));
            }
            mcv_split_mesh_free(split);
        }
        Some(())
    }

    pub unsafe fn use_mesh(&mut self) -> Option<()> {
        // A tube of squares, or any faces.
        let mut faces = unsafe { self.lists() };
        if self.choices.below(4) < 3 {
            (faces.steps, faces.offsets) =
                ([0, 1, 4, 3, 1, 2, 5, 4, 2, 0, 3, 5].into(), [0, 4, 8, 12].into());
        }
        let (count, weld, repairs) =
            (self.choices.pick(&[6, 9, 0, 40]), self.numbers(), self.choices.below(5) as u32);
        let (points, w) = (self.coordinates(count), self.workspace);
        let mcv_curves { steps, offsets, count: faces } = faces.view();
        unsafe {
            let mesh = self.call(|out| match repairs {
                0 => mcv_mesh_new(w, start(&points), count, steps, offsets, faces, null(), out),
                _ => mcv_mesh_welded(
                    w,
                    start(&points),
                    count,
                    steps,
                    offsets,
                    faces,
                    start(&weld),
                    weld.len(),
                    null(),
                    repairs,
                    out,
                ),
            })?;
            self.read_mesh(mesh);
            self.use_routes(mesh);
            self.use_routes_on(mesh);
            mcv_mesh_free(mesh);
        }
        Some(())
    }

    unsafe fn read_mesh(&mut self, mesh: *const mcv_mesh) {
        let ((w, other), steps, gap) = (self.surface(), self.numbers(), self.real());
        let drawing = recent(&mut self.choices, &self.drawings);
        unsafe {
            let edges = mcv_mesh_edges(mesh, room::<mcv_edge>(3).as_mut_ptr().cast(), 3);
            copy(mcv_mesh_points(mesh), 3 * mcv_mesh_point_count(mesh));
            copy(mcv_mesh_edge_lengths(mesh), edges);
            copy(mcv_mesh_weights(mesh), edges);
            mcv_mesh_triangles(mesh, room::<mcv_triangle>(3).as_mut_ptr().cast(), 3);
            assert!(mcv_mesh_default_gap(mesh) >= 0.0);
            self.take_polylines(mesh, |out| mcv_mesh_pants_decomposition(w, mesh, gap, out));
            self.take_polylines(mesh, |out| mcv_mesh_symplectic_basis(w, mesh, gap, out));
            self.call(|out| mcv_mesh_length(w, mesh, start(&steps), steps.len(), out));
            for surface in [mcv_mesh_surface(mesh), other] {
                let edges = mcv_surface_half_edge_count(surface) / 2;
                self.call_for(edges, |out| mcv_mesh_lengths_on(w, mesh, surface, out));
                take_array(
                    self.call(|out| mcv_mesh_weights_on(w, mesh, surface, out))
                        .unwrap_or(null_mut()),
                );
                self.take_polylines(mesh, |out| {
                    mcv_mesh_straighten(w, mesh, surface, drawing, gap, out)
                });
                self.take_polylines(mesh, |out| mcv_mesh_polylines(w, mesh, surface, drawing, out));
            }
        }
    }

    unsafe fn use_routes(&mut self, mesh: *const mcv_mesh) -> Option<()> {
        let parts = Vec::from_iter((0..self.choices.below(5)).map(|_| {
            let (kind, count) =
                (self.choices.pick(&[0, 1, 2, 3, 2, 1, 4, 5]), self.choices.below(6));
            let numbers = if kind == MCV_ROUTE_POINTS { [].into() } else { self.numbers() };
            (kind, numbers, self.coordinates(if matches!(kind, 0 | 1 | 4) { 0 } else { count }))
        }));
        let routes = Box::from_iter(parts.iter().map(|(kind, numbers, points)| mcv_route {
            kind: *kind,
            numbers: start(numbers),
            number_count: numbers.len(),
            points: start(points),
            point_count: points.len() / 3,
        }));
        let (curves, arcs) = routes.split_at(self.choices.below(routes.len() + 1));
        let (w, pins, gap) = (self.workspace, self.numbers(), self.real());
        let options = mcv_trace_options {
            size: size_of::<mcv_trace_options>() - 8 * (self.choices.below(8) / 7),
            pins: start(&pins),
            pin_count: pins.len(),
            slide: self.choices.below(2),
            tolerance: self.real(),
        };
        unsafe {
            self.take_polylines(mesh, |out| {
                mcv_mesh_straighten_paths(w, mesh, start(arcs), arcs.len(), &options, out)
            });
            self.take_polylines(mesh, |out| {
                let (curves, arcs) = ((start(curves), curves.len()), (start(arcs), arcs.len()));
                mcv_mesh_smooth(w, mesh, curves.0, curves.1, arcs.0, arcs.1, gap, &options, out)
            });
            self.take_polylines(mesh, |out| {
                let (curves, arcs) = ((start(curves), curves.len()), (start(arcs), arcs.len()));
                mcv_mesh_untangle(w, mesh, curves.0, curves.1, arcs.0, arcs.1, gap, &options, out)
            });
            let paths = self
                .call(|out| mcv_mesh_trace_paths(w, mesh, start(arcs), arcs.len(), &options, out));
            mcv_curve_list_free(paths.unwrap_or(null_mut()));
            let ([closed, open], apart) = ([curves, arcs].map(start), options.slide == 1);
            self.take_split(|out| {
                mcv_mesh_split(
                    w,
                    mesh,
                    closed,
                    curves.len(),
                    open,
                    arcs.len(),
                    apart,
                    gap / 7.0,
                    options.tolerance,
                    out,
                )
            });
            self.take_polylines(mesh, |out| {
                mcv_mesh_geodesic_seams(w, mesh, start(&pins), pins.len(), arcs.len(), gap, out)
            });
            let traced = self.call(|out| {
                mcv_mesh_trace(
                    w,
                    mesh,
                    start(curves),
                    curves.len(),
                    start(arcs),
                    arcs.len(),
                    &options,
                    out,
                )
            })?;
            let (all, surface) = (mcv_traced_curves(traced), mcv_traced_surface(traced));
            copy(mcv_traced_weights(traced), mcv_surface_half_edge_count(surface) / 2);
            self.call(|out| mcv_intersection_number_with_arcs(w, surface, &all, out));
            copy_curves(mcv_traced_curves(traced).arcs);
            let (finer, count) = (mcv_traced_mesh(traced), all.curves.count + all.arcs.count);
            self.call_for(count, |out| mcv_mesh_lengths(w, finer, surface, &all, out));
            self.read_mesh(mcv_traced_mesh(traced));
            self.take_polylines(mesh, |out| mcv_traced_untangle(w, traced, gap, out));
            mcv_traced_free(traced);
        }
        Some(())
    }
}
