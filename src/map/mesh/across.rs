//! Curves across the edges of a mesh, as walks on its dual.

use alloc::vec::Vec;

use super::{Mesh, Numbering, along::ShiftHint, corners::EdgeName};
use crate::base::{
    NONE,
    budget::Budget,
    curves::Curves,
    error::{Error, refuse},
    words::Words,
};
use crate::map::Map;

/// The user's numbers on the dual of a mesh.
#[derive(Debug)]
pub(crate) struct DualMesh {
    /// The vertices of the dual. Those outside a border have no number.
    pub faces: Numbering,
    /// The vertices of the mesh, and the `origin` of its map.
    vertices: Numbering,
    origin: Vec<u32>,
}

impl DualMesh {
    pub fn new(budget: &Budget, mesh: &Mesh, map: &Map, dual: &Map) -> Result<Self, Error> {
        let mut numbers = budget.with_capacity(mesh.face_numbers.len())?;
        numbers.extend(mesh.face_numbers.clone());
        let mut ranks = budget.with_capacity(dual.leaving.len())?;
        ranks.extend(dual.leaving.iter().map(|&leaving| match mesh.faces[leaving as usize ^ 1] {
            NONE => NONE,
            face => face - mesh.face_numbers.start,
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
    ) -> Result<Words<u32>, Error> {
        edges.check_size()?;
        let mut walks = Words::default();
        budget.reserve(&mut walks.letters, edges.steps().len() / 2)?;
        for (curve, ends) in edges.iter().enumerate() {
            if ends.len() % 2 == 1 {
                let count = ends.len();
                refuse!(
                    InvalidArgument,
                    "curve {curve} has {count} numbers, but an edge takes two"
                );
            }
            let name = |step: usize| EdgeName(ends[2 * step], ends[2 * step + 1]);
            let start = walks.letters.len();
            for (step, pair) in ends.chunks_exact(2).enumerate() {
                let &[half_edge] = self.vertices.between(&self.origin, pair[0], pair[1]) else {
                    refuse!(
                        OutOfRange,
                        "curve {curve}, step {step}: no edge joins vertices {} and {}{}",
                        pair[0],
                        pair[1],
                        self.shift_hint(edges)
                    );
                };
                if [0, 1]
                    .iter()
                    .any(|flip| self.faces.number(dual.tail(half_edge ^ flip)).is_none())
                {
                    refuse!(
                        BrokenWalk,
                        "curve {curve}, step {step}: {} is on a border, so no curve crosses it",
                        name(step)
                    );
                }
                walks.letters.push(half_edge);
                budget.tick(1)?;
            }
            let walk = &mut walks.letters[start..];
            if let Some(step) = direct(dual, walk) {
                let (before, after) = (name(step - 1), name(step));
                refuse!(
                    BrokenWalk,
                    "curve {curve}, step {step}: {after} is not a side of the face entered across \
                     {before}"
                );
            }
            match *walk {
                [first, .., last] if first == last => {
                    walks.letters.truncate(walks.letters.len() - 1)
                }
                [] => {}
                _ if dual.head(walk[walk.len() - 1]) == dual.tail(walk[0]) => {}
                _ => refuse!(
                    OpenWalk,
                    "curve {curve} does not close: across {} it does not return to the face where \
                     it starts",
                    name(walk.len() - 1)
                ),
            }
            walks.close(budget)?;
        }
        Ok(walks)
    }

    fn shift_hint(&self, edges: Curves<'_>) -> ShiftHint {
        ShiftHint([-1, 1].into_iter().find(|&shift| {
            edges.iter().flat_map(|ends| ends.chunks_exact(2)).all(|pair| {
                let pair = pair[0].checked_add_signed(shift).zip(pair[1].checked_add_signed(shift));
                pair.is_some_and(|(a, b)| !self.vertices.between(&self.origin, a, b).is_empty())
            })
        }))
    }
}

/// Directs each step out of the face that the last one entered. Returns the step where that fails.
///
/// The first step decides all the others. Both of its directions work only for a curve that stays
/// in two faces, and then it keeps the one it has.
fn direct(dual: &Map, walk: &mut [u32]) -> Option<usize> {
    let mut stuck = 0;
    for _ in 0..2 {
        let mut reached = 1;
        while let Some(&step) = walk.get(reached) {
            let face = dual.head(walk[reached - 1]);
            let Some(step) = [step, step ^ 1].into_iter().find(|&step| dual.tail(step) == face)
            else {
                break;
            };
            walk[reached] = step;
            reached += 1;
        }
        if reached >= walk.len() {
            return None;
        }
        stuck = stuck.max(reached);
        walk[0] ^= 1;
    }
    Some(stuck)
}
