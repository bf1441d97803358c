//! Calls that find shortest cycles, seams and decompositions, and cut.

use std::ptr::{null, null_mut};

use multicurve::ffi::*;

use super::caller::{Caller, copy, copy_curves, start, take_array};

impl Caller<'_> {
    /// No weights, one for each edge, or any number of them.
    unsafe fn any_weights(&mut self, surface: *const mcv_surface) -> Box<[u32]> {
        let edges = unsafe { mcv_surface_half_edge_count(surface) } / 2;
        match self.choices.below(3) {
            0 => Box::default(),
            1 => (0..edges).map(|_| self.choices.number()).collect(),
            _ => self.numbers(),
        }
    }

    pub unsafe fn find_cycles(&mut self) -> Option<()> {
        unsafe {
            let (workspace, surface) = self.surface();
            let (weights, base) = (self.any_weights(surface), self.choices.number());
            let (at, count, kind) = (start(&weights), weights.len(), self.choices.below(4) as i32);
            for array in [
                self.call(|out| mcv_shortest_cycle(workspace, surface, kind, at, count, out)),
                self.call(|out| mcv_shortest_loop(workspace, surface, base, kind, at, count, out)),
                self.call(|out| mcv_shortest_noose(workspace, surface, out)),
            ] {
                take_array(array.unwrap_or(null_mut()));
            }
            let basis =
                self.call(|out| mcv_shortest_homology_basis(workspace, surface, at, count, out));
            self.lists.extend(basis);
            for find in [mcv_pants_decomposition, mcv_symplectic_basis] {
                if let Some(drawing) = self.call(|out| find(workspace, surface, at, count, out)) {
                    let curves = mcv_drawing_curves(drawing).count as u64;
                    assert!([0, curves / 2].contains(&mcv_drawing_crossings(drawing)));
                    mcv_drawing_is_shortest(drawing);
                    mcv_drawing_free(drawing);
                }
            }
            let edges = self.call(|out| mcv_edge_width(workspace, surface, out))?;
            let faces = self.call(|out| mcv_face_width(workspace, surface, out))?;
            assert!(faces <= edges && (faces == 0) == (edges == 0));
        }
        Some(())
    }

    pub unsafe fn cut_open(&mut self) -> Option<()> {
        unsafe {
            let (workspace, surface) = self.surface();
            let (weights, through) = (self.any_weights(surface), self.numbers());
            let seams = self.call(|out| {
                let (at, count) = (start(&weights), weights.len());
                mcv_seams(workspace, surface, start(&through), through.len(), at, count, out)
            });
            self.lists.extend(seams);

            let (walks, faces) = (self.with_arcs(surface), self.lists());
            let (walks, faces) = (walks.view(), faces.view());
            if let Some(pieces) = self.call(|out| mcv_pieces(workspace, surface, &walks, out)) {
                let genera = copy(mcv_piece_list_genera(pieces), mcv_piece_list_count(pieces));
                assert!(
                    genera
                        .iter()
                        .all(|&genus| genus as usize <= mcv_surface_half_edge_count(surface))
                );
                copy_curves(mcv_piece_list_curves(pieces));
                mcv_piece_list_free(pieces);
            }
            let faces = self.choices.pick(&[null(), &raw const faces]);
            let mesh = self.call(|out| mcv_cut(workspace, surface, &walks, faces, out))?;
            let old = copy(mcv_cut_mesh_old_vertices(mesh), mcv_cut_mesh_vertex_count(mesh));
            copy(mcv_cut_mesh_old_faces(mesh), mcv_cut_mesh_faces(mesh).count);
            let corners = copy_curves(mcv_cut_mesh_faces(mesh)).steps;
            assert!(corners.iter().all(|&vertex| (vertex as usize) < old.len()));
            mcv_cut_mesh_free(mesh);
        }
        Some(())
    }
}
