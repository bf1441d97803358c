//! Arcs across the edges of a mesh, as arcs on its dual.
//!
//! Such an arc is given as the vertex where it starts, the faces or edges that it crosses, and the
//! vertex where it ends. The dual's corner `h` is the corner of a face at the mesh's origin of `h`.

use alloc::vec::Vec;

use super::{Along, DualMesh, Rings, across::follow, along::ShiftHint};
use crate::base::{
    budget::Budget,
    curves::Curves,
    error::{Error, Stop, refuse},
    lists::Lists,
};
use crate::map::{Form, Map, Subject, Vertex, twin};

/// Reads arcs on the dual of a mesh.
#[derive(Clone, Copy)]
pub(crate) struct ArcsAcross<'a> {
    pub budget: &'a Budget<'a>,
    pub map: &'a Map,
    pub labels: &'a DualMesh,
}

impl ArcsAcross<'_> {
    /// The arc of each list, which has faces between its ends, or else edges of two vertices each.
    pub fn arcs(&self, lists: Curves<'_>, of_faces: bool) -> Result<Lists<u32>, Error> {
        lists.check_size()?;
        let (mut arcs, mut steps) = (Lists::default(), Vec::new());
        for (index, list) in lists.iter().enumerate() {
            let name = Form::Arc.subject(index);
            if let [first, between @ .., last] = list {
                for (step, end) in [(0, first), (list.len() - 1, last)] {
                    let end = core::slice::from_ref(end);
                    self.labels.vertices.check_in_use(name, end, step, || ShiftHint(None))?;
                }
                steps.clear();
                let corners = if between.is_empty() {
                    self.within_one_face(name, [*first, *last])?
                } else if of_faces {
                    self.through_faces(name, list, &mut steps)?
                } else {
                    self.across_edges(name, list, &mut steps)?
                };
                self.append(name, list, corners, &steps, &mut arcs.items)?;
            } else if !list.is_empty() {
                refuse!(
                    BadEnd at {step: 1} in name.place(),
                    "{name} has one entry, so an end is missing; its first and last are vertices"
                );
            }
            arcs.close(self.budget)?;
        }
        Ok(arcs)
    }

    fn through_faces(
        &self,
        name: Subject,
        list: &[u32],
        steps: &mut Vec<u32>,
    ) -> Result<[u32; 2], Error> {
        let (Self { budget, map, labels }, last) = (*self, list.len() - 1);
        let (numbering, lists) = (&labels.faces, Curves::default());
        let along = Along { budget, map, numbering, rings: Rings::NONE, form: Form::Path, lists };
        along.append(name, &list[1..last], 1, steps)?;
        let mut corners = [0; 2];
        for (corner, (step, face)) in corners.iter_mut().zip([(0, list[1]), (last, list[last - 1])])
        {
            let vertex = list[step];
            let Some(found) = self.corner(map.tail(numbering.leaving(face)[0]), vertex)? else {
                refuse!(
                    BadEnd at {step, vertex, face} in name.place(),
                    "{name} ends at vertex {vertex}, which is not a vertex of its face {face}; an \
                     arc is a vertex, its faces and a vertex"
                );
            };
            *corner = found;
        }
        Ok(corners)
    }

    fn across_edges(
        &self,
        name: Subject,
        list: &[u32],
        steps: &mut Vec<u32>,
    ) -> Result<[u32; 2], Error> {
        let (map, last) = (self.map, list.len() - 1);
        self.labels.crossed(self.budget, map, name, &list[1..last], || ShiftHint(None), steps)?;
        // The first step decides the direction of all the others.
        let mut reached = 0;
        for _ in 0..2 {
            if let Some(first) = self.corner(map.tail(steps[0]), list[0])? {
                let followed = follow(map, steps);
                if followed == steps.len()
                    && let Some(last) = self.corner(map.head(steps[followed - 1]), list[last])?
                {
                    return Ok([first, last]);
                }
                reached = reached.max(followed);
            }
            steps[0] = twin(steps[0]);
        }
        if reached == 0 || reached == steps.len() {
            let (step, which) = if reached == 0 { (0, "first") } else { (last, "last") };
            refuse!(
                BadEnd at {step, vertex: list[step]} in name.place(),
                "{name} ends at vertex {}, which is not in the face beside its {which} edge; an arc \
                 is a vertex, its edges and a vertex",
                list[step]
            );
        }
        Err(super::across::not_a_side(name, &list[1..last], reached))
    }

    /// The corners of an arc that crosses nothing.
    fn within_one_face(&self, name: Subject, [from, to]: [u32; 2]) -> Result<[u32; 2], Error> {
        let (mut found, labels) = (None, self.labels);
        let [from, to] = [from, to].map(|vertex| labels.vertices.welded(vertex));
        for &first in labels.vertices.leaving(from).iter().filter(|&&at| self.leaves_face(at)) {
            let Some(last) = self.corner(self.map.tail(first), to)? else { continue };
            // Along an edge, either face will do.
            if from == to || !labels.vertices.between(&labels.origin, from, to).is_empty() {
                if from == to || [first, last].iter().any(|&at| self.joins(at, [from, to])) {
                    return Ok([first, last]);
                }
            } else if found.replace([first, last]).is_some() {
                refuse!(
                    InvalidArgument at {vertex: from} in name.place(),
                    "{name}: vertices {from} and {to} share several faces; give it by its face"
                );
            }
        }
        let Some(corners) = found else {
            refuse!(
                BrokenWalk at {step: 1, vertex: to} in name.place(),
                "{name}: vertices {from} and {to} share no face, so it must cross some edges"
            );
        };
        Ok(corners)
    }

    /// Appends an arc. All ends at one vertex of a border go to the same corner, so that they may
    /// take any order there: the last corner of that vertex, along its hole.
    fn append(
        &self,
        name: Subject,
        list: &[u32],
        corners: [u32; 2],
        steps: &[u32],
        arc: &mut Vec<u32>,
    ) -> Result<(), Error> {
        let Self { budget, map, .. } = *self;
        for (step, corner) in [0, list.len() - 1].into_iter().zip(corners) {
            if !map.in_hole.contains(corner) {
                refuse!(
                    BadEnd at {step, vertex: list[step]} in name.place(),
                    "{name} ends at vertex {}, which is on no border; make it a puncture of the dual",
                    list[step]
                );
            }
        }
        let start = arc.len();
        self.go_to_last_corner(corners[0], arc)?;
        arc[start..].reverse();
        arc[start + 1..].iter_mut().for_each(|step| *step = twin(*step));
        budget.extend(arc, steps)?;
        Ok(self.go_to_last_corner(corners[1], arc)?)
    }

    /// Appends the steps from a corner to the last corner of its vertex, and that corner. A puncture
    /// has no last corner, and its ends stay where they are.
    fn go_to_last_corner(&self, corner: u32, arc: &mut Vec<u32>) -> Result<(), Stop> {
        let start = arc.len();
        for step in self.map.face(corner) {
            self.budget.push(arc, step)?;
            self.budget.tick(1)?;
            if !self.leaves_face(twin(step)) {
                return Ok(());
            }
        }
        arc.truncate(start + 1);
        Ok(())
    }

    /// The corner of a face at a vertex of the mesh, if it has that vertex.
    fn corner(&self, face: Vertex, vertex: u32) -> Result<Option<u32>, Stop> {
        let rank = |half_edge: u32| self.labels.vertex_number(half_edge);
        let wanted = self.labels.vertices.leaving(vertex).first().and_then(|&out| rank(out));
        for corner in self.map.fan(self.map.leaving[face.index()]) {
            if rank(corner) == wanted {
                return Ok(Some(corner));
            }
            self.budget.tick(1)?;
        }
        Ok(None)
    }

    /// Whether a half-edge of the dual starts in a face, and not outside a border.
    fn leaves_face(&self, half_edge: u32) -> bool {
        self.labels.faces.number(self.map.tail(half_edge)).is_some()
    }

    /// Whether the edge that a half-edge crosses joins these two vertices of the mesh.
    fn joins(&self, half_edge: u32, [from, to]: [u32; 2]) -> bool {
        let DualMesh { vertices, origin, .. } = self.labels;
        vertices.between(origin, from, to).iter().any(|&along| along / 2 == half_edge / 2)
    }
}
