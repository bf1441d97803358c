//! Calls for welding, spurs and handles.

use std::ptr::{null, null_mut};

use multicurve::ffi::*;

use super::caller::{Caller, copy, copy_curves, room, start};

impl Caller<'_> {
    pub unsafe fn use_handles(&mut self) -> Option<()> {
        // A torus of 3 × 3 squares less the last few, or any faces.
        let mut faces = unsafe { self.lists() };
        if self.choices.below(4) < 3 {
            let count = 9 - self.choices.below(3) as u32;
            let corners = [[0, 0], [1, 0], [1, 1], [0, 1]];
            let square = |at: u32| corners.map(|[x, y]| (at + x) % 3 + (at / 3 + y) % 3 * 3);
            faces.steps = (0..count).flat_map(square).collect();
            faces.offsets = (0..=count as usize).map(|face| 4 * face).collect();
        }
        let (w, count) = (self.workspace, self.choices.pick(&[9, 9, 0, 40]));
        let coordinates: Box<[f64]> = (0..3 * count).map(|_| self.real()).collect();
        let (points, mcv_curves { steps, offsets, count: faces }) =
            (start(&coordinates), faces.view());
        let (tolerance, junctions) = (self.real(), self.choices.below(2) == 1);
        unsafe {
            let weld = self.call(|out| {
                mcv_weld_by_distance(
                    w,
                    points,
                    count,
                    steps,
                    offsets,
                    faces,
                    null(),
                    tolerance,
                    junctions,
                    out,
                )
            })?;
            let numbers = copy(mcv_array_data(weld), mcv_array_length(weld));
            mcv_array_free(weld);
            let (weld, welded, repairs) =
                (start(&numbers), self.choices.pick(&[0, count]), MCV_MESH_REPAIR);
            let mesh = self.call(|out| {
                mcv_mesh_welded(
                    w,
                    points,
                    count,
                    steps,
                    offsets,
                    faces,
                    weld,
                    welded,
                    null(),
                    repairs,
                    out,
                )
            })?;
            self.list_handles(mesh);
            self.remove_handles(mesh);
            mcv_mesh_free(mesh);
        }
        Some(())
    }

    unsafe fn list_handles(&mut self, mesh: *const mcv_mesh) -> Option<()> {
        let (w, max_length) = (self.workspace, 8.0 * self.real());
        unsafe {
            let list = self.call(|out| mcv_mesh_handles(w, mesh, max_length, out))?;
            let mut loops = room::<mcv_handle>(mcv_handle_list_loops(list, null_mut(), 0));
            mcv_handle_list_loops(list, loops.as_mut_ptr().cast(), loops.len());
            for handle in loops.assume_init() {
                copy(handle.vertices, handle.count);
                let steps = copy(handle.steps, handle.count);
                let (walk, offsets) =
                    ([&[steps[0], steps[0] ^ 1], &steps[..]].concat(), [0, steps.len() + 2]);
                let curves = mcv_curves_with_arcs {
                    size: size_of::<mcv_curves_with_arcs>(),
                    curves: mcv_curves {
                        steps: walk.as_ptr(),
                        offsets: offsets.as_ptr(),
                        count: 1,
                    },
                    arcs: mcv_curves { steps: null(), offsets: null(), count: 0 },
                    ends: MCV_ENDS_FIXED,
                };
                let drawing =
                    self.call(|out| mcv_remove_spurs(w, mcv_mesh_surface(mesh), &curves, out));
                mcv_drawing_free(drawing.unwrap_or(null_mut()));
            }
            mcv_handle_list_free(list);
        }
        Some(())
    }

    unsafe fn remove_handles(&mut self, mesh: *const mcv_mesh) -> Option<()> {
        let (w, kind, cap) = (self.workspace, self.choices.below(5) as i32, self.numbers());
        let [max_length, cap_length] = [(); 2].map(|()| 8.0 * self.real());
        unsafe {
            let capped = self.call(|out| {
                mcv_mesh_remove_handles(
                    w,
                    mesh,
                    max_length,
                    kind,
                    start(&cap),
                    cap.len(),
                    cap_length,
                    out,
                )
            })?;
            let (count, faces) =
                (mcv_capped_mesh_vertex_count(capped), mcv_capped_mesh_faces(capped));
            copy(mcv_capped_mesh_vertices(capped), 3 * count);
            copy(mcv_capped_mesh_old_vertices(capped), count);
            copy(mcv_capped_mesh_old_faces(capped), faces.count);
            copy_curves(faces);
            mcv_capped_mesh_free(capped);
        }
        Some(())
    }
}
