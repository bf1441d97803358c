//! Cuts the polygons of a map into triangles.

use alloc::vec::Vec;

use super::ears::Polygon;
use crate::base::{
    NONE,
    boxed::Boxed,
    budget::Budget,
    error::{Error, Stop, refuse},
};
use crate::map::{Map, twin};

/// A map that is gaining edges. Its old half-edges and vertices keep their numbers.
pub(super) struct Growing {
    pub next: Vec<u32>,
    /// The number of the face on the left of each half-edge, or `NONE` in a hole.
    pub faces: Vec<u32>,
}

impl Growing {
    /// Cuts the triangle with the successive sides `first` and `second` off their face, in which
    /// `before` leads to them. Returns the new side of what is left.
    pub fn clip(
        &mut self,
        budget: &Budget,
        [before, first, second]: [u32; 3],
    ) -> Result<u32, Stop> {
        let (diagonal, after) = (self.next.len() as u32, self.next[second as usize]);
        budget.extend(&mut self.next, &[after, first])?;
        let face = self.faces[first as usize];
        budget.extend(&mut self.faces, &[face; 2])?;
        (self.next[before as usize], self.next[second as usize]) = (diagonal, twin(diagonal));
        Ok(diagonal)
    }
}

/// A mesh's map with diagonals, if it has faces that are not triangles.
#[derive(Debug)]
pub(super) struct Triangulation {
    pub map: Map,
    /// The number of the face on the left of each half-edge, or `NONE` in a hole.
    pub faces: Vec<u32>,
    /// For each half-edge, the place of its tail round its face.
    pub places: Vec<u32>,
}

impl Triangulation {
    /// `faces` has an entry for each half-edge, and `points` for each vertex. The corners of a face
    /// count from the one that `is_first`, if any is. There is no result if no face needs cutting.
    pub fn new(
        budget: &Budget,
        map: &Map,
        faces: &[u32],
        points: &[[f64; 3]],
        is_first: impl Fn(u32) -> bool,
    ) -> Result<Option<Boxed<Self>>, Error> {
        let next = |side: u32| map.next[side as usize];
        let is_cut = |&side: &u32| next(next(next(side))) != side && faces[side as usize] != NONE;
        let Some(start) = (0..map.next.len() as u32).find(is_cut) else { return Ok(None) };
        let mut places = budget.filled(map.next.len(), NONE)?;
        let mut growing = Growing { next: budget.copied(&map.next)?, faces: budget.copied(faces)? };
        let (mut polygon, mut sides) = (Polygon::default(), Vec::new());
        for any in start..map.next.len() as u32 {
            let face = growing.faces[any as usize];
            if face == NONE || places[any as usize] != NONE || map.face(any).nth(3).is_none() {
                continue;
            }
            sides.clear();
            for side in map.face(map.face(any).find(|&side| is_first(side)).unwrap_or(any)) {
                places[side as usize] = sides.len() as u32;
                budget.push(&mut sides, side)?;
            }
            let corners = sides.iter().map(|&side| {
                // Where just two faces meet, both could cut off the same ear, and the two would overlap.
                let is_avoided =
                    growing.faces[twin(side) as usize] != NONE && map.fan(side).nth(2).is_none();
                (points[map.tail(side).index()], is_avoided)
            });
            polygon.load(budget, corners)?;
            let is_done = polygon.cut(budget, |[before, a, b, c]| {
                sides[a] = growing.clip(budget, [before, a, b].map(|corner| sides[corner]))?;
                budget.extend(&mut places, &[a as u32, c as u32])
            })?;
            if !is_done {
                refuse!(TooLarge at {face}, "face {face} is too intricate to draw on; divide it into smaller faces");
            }
        }
        let map = Map::new(budget, growing.next, budget.copied(&map.holes)?)?;
        Ok(Some(budget.boxed(Self { map, faces: growing.faces, places })?))
    }
}
