//! Curves across the edges of a mesh, as walks on its dual.

use alloc::vec::Vec;

use super::{MeshLabels, Numbering, along::ShiftHint, corners::EdgeName};
use crate::base::{
    NONE,
    budget::Budget,
    curves::Curves,
    error::{Error, ErrorKind, Place, refuse},
    lists::Lists,
};
use crate::map::{Form, Map, Subject, Vertex, twin};

/// The user's numbers on the dual of a mesh.
#[derive(Debug)]
pub(crate) struct DualMesh {
    /// The vertices of the dual. Those outside a border have no number.
    pub faces: Numbering,
    /// The vertices of the mesh, and the `origin` of its map.
    pub(super) vertices: Numbering,
    pub(super) origin: Vec<Vertex>,
}

impl DualMesh {
    pub fn new(budget: &Budget, mesh: &MeshLabels, map: &Map, dual: &Map) -> Result<Self, Error> {
        let mut numbers = budget.with_capacity(mesh.face_numbers.len())?;
        numbers.extend(mesh.face_numbers.clone());
        let mut ranks = budget.with_capacity(dual.leaving.len())?;
        ranks.extend(dual.leaving.iter().map(|&leaving| {
            match mesh.faces[twin(leaving) as usize] {
                NONE => NONE,
                face => face - mesh.face_numbers.start,
            }
        }));
        Ok(Self {
            faces: Numbering::new(budget, "face", numbers, ranks, &dual.origin)?,
            vertices: mesh.vertices.try_clone(budget)?,
            origin: budget.copied(&map.origin)?,
        })
    }

    /// The walk across each list of edges, where an edge is two vertex numbers.
    pub fn walks(
        &self,
        budget: &Budget,
        dual: &Map,
        edges: Curves<'_>,
    ) -> Result<Lists<u32>, Error> {
        edges.check_size()?;
        let mut walks = Lists::default();
        budget.reserve(&mut walks.items, edges.steps().len() / 2)?;
        for (curve, ends) in edges.iter().enumerate() {
            let (name, start) = (Form::Curve.subject(curve), walks.items.len());
            self.crossed(budget, dual, name, ends, || self.shift_hint(edges), &mut walks.items)?;
            let walk = &mut walks.items[start..];
            if let Some(step) = direct(dual, walk) {
                return Err(not_a_side(name, ends, step));
            }
            match *walk {
                [first, .., last] if first == last => walks.items.truncate(walks.items.len() - 1),
                [] => {}
                _ if dual.head(walk[walk.len() - 1]) == dual.tail(walk[0]) => {}
                _ => refuse!(
                    OpenWalk at {curve, step: walk.len() - 1},
                    "curve {curve} does not close: across {} it does not return to the face where \
                     it starts",
                    edge_name(ends, walk.len() - 1)
                ),
            }
            walks.close(budget)?;
        }
        Ok(walks)
    }

    /// Appends a half-edge across each edge, in either direction.
    pub(super) fn crossed(
        &self,
        budget: &Budget,
        dual: &Map,
        name: Subject,
        ends: &[u32],
        hint: impl Fn() -> ShiftHint,
        walk: &mut Vec<u32>,
    ) -> Result<(), Error> {
        if ends.len() % 2 == 1 {
            refuse!(
                InvalidArgument at {step: ends.len() / 2} in name.place(),
                "{name} has {} numbers for its edges, but an edge takes two",
                ends.len()
            );
        }
        for (step, pair) in ends.as_chunks::<2>().0.iter().enumerate() {
            // Where sheets were parted, each has its own copy of an edge.
            let copies = self.vertices.between(&self.origin, pair[0], pair[1]);
            if copies.is_empty() {
                refuse!(
                    OutOfRange at {step, vertex: pair[0]} in name.place(),
                    "{name}, step {step}: no edge joins vertices {} and {}{}",
                    pair[0],
                    pair[1],
                    hint()
                );
            }
            let has_face = |half_edge: u32| self.faces.number(dual.tail(half_edge)).is_some();
            let mut inner = copies.iter().filter(|&&copy| has_face(copy) && has_face(twin(copy)));
            let Some(&half_edge) = inner.next() else {
                refuse!(
                    BrokenWalk at {step, vertex: pair[0]} in name.place(),
                    "{name}, step {step}: {} is on a border, so no curve crosses it",
                    edge_name(ends, step)
                );
            };
            if inner.next().is_some() {
                refuse!(
                    InvalidArgument at {step, vertex: pair[0]} in name.place(),
                    "{name}, step {step}: {} is on several sheets, which were parted there; give \
                     the faces instead of the edges",
                    edge_name(ends, step)
                );
            }
            budget.push(walk, half_edge)?;
            budget.tick(copies.len())?;
        }
        Ok(())
    }

    /// The mesh's vertex on the left of a half-edge of the dual.
    pub fn vertex_number(&self, half_edge: u32) -> Option<u32> {
        self.vertices.number(*self.origin.get(half_edge as usize)?)
    }

    fn shift_hint(&self, edges: Curves<'_>) -> ShiftHint {
        ShiftHint([-1, 1].into_iter().find(|&shift| {
            edges.iter().flat_map(|ends| ends.as_chunks::<2>().0).all(|pair| {
                let pair = pair[0].checked_add_signed(shift).zip(pair[1].checked_add_signed(shift));
                pair.is_some_and(|(a, b)| !self.vertices.between(&self.origin, a, b).is_empty())
            })
        }))
    }
}

fn edge_name(ends: &[u32], step: usize) -> EdgeName {
    EdgeName(ends[2 * step], ends[2 * step + 1])
}

/// The error for an edge that does not follow the one before it.
pub(super) fn not_a_side(name: Subject, ends: &[u32], step: usize) -> Error {
    let (before, after) = (edge_name(ends, step - 1), edge_name(ends, step));
    Error::new(
        ErrorKind::BrokenWalk,
        format_args!(
            "{name}, step {step}: {after} is not a side of the face entered across {before}"
        ),
    )
    .at(Place { step: Some(step), ..name.place() })
}

/// Directs every step of a curve. Returns the step where that fails.
///
/// The first step decides all the others. Both of its directions work only for a curve that stays
/// in two faces, and then it keeps the one it has.
fn direct(dual: &Map, walk: &mut [u32]) -> Option<usize> {
    let mut stuck = 0;
    for _ in 0..2 {
        let reached = follow(dual, walk);
        if reached >= walk.len() {
            return None;
        }
        stuck = stuck.max(reached);
        walk[0] = twin(walk[0]);
    }
    Some(stuck)
}

/// Directs each step but the first out of the face that the last one entered, for as long as it is a
/// side of that face. Returns how many steps are then directed.
pub(super) fn follow(dual: &Map, walk: &mut [u32]) -> usize {
    let mut reached = 1;
    while let Some(&step) = walk.get(reached) {
        let face = dual.head(walk[reached - 1]);
        let Some(step) = [step, twin(step)].into_iter().find(|&step| dual.tail(step) == face)
        else {
            break;
        };
        walk[reached] = step;
        reached += 1;
    }
    reached
}
