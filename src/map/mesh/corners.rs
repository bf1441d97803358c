//! Checks the faces of a mesh, and lists their corners.

use alloc::{borrow::Cow, vec::Vec};
use core::{fmt, ops::Range};

use super::{MeshOptions, notice::Notices, weld::Weld};
use crate::base::{
    NONE,
    budget::Budget,
    error::{Error, Stop, refuse},
};
use crate::map::Map;

/// The corners of all faces, end to end. Side `c` runs from corner `c` to the next of its face.
pub(super) struct Corners<'a> {
    offsets: Cow<'a, [usize]>,
    pub first_number: u32,
    /// The vertex numbers in use, in increasing order.
    pub numbers: Vec<u32>,
    /// The place in `numbers` of each corner's vertex.
    pub ranks: Vec<u32>,
    /// The face of each corner, counted from 0.
    pub faces: Vec<u32>,
}

impl<'a> Corners<'a> {
    pub fn new(
        budget: &Budget,
        indices: &[u32],
        offsets: &'a [usize],
        weld: Weld<'_>,
        options: MeshOptions,
        notices: &mut Notices,
    ) -> Result<Self, Error> {
        let offsets = if offsets.is_empty() { &[0] } else { offsets };
        let vertex_count = options.vertex_count.or(weld.vertex_count());
        check_faces(indices, offsets, MeshOptions { vertex_count, ..options })?;
        let indices = &indices[offsets[0]..offsets[offsets.len() - 1]];
        Map::check_size(indices.len())?;
        let (numbers, ranks) = if weld.vertex_count().is_some() {
            let mut welded = budget.with_capacity(indices.len())?;
            welded.extend(indices.iter().map(|&vertex| weld.target(vertex).unwrap_or(vertex)));
            rank(budget, &welded)?
        } else {
            rank(budget, indices)?
        };
        let (faces, first_number) = (budget.with_capacity(indices.len())?, options.first_number);
        let mut corners = Self { offsets: offsets.into(), first_number, numbers, ranks, faces };

        let mut last_face = budget.filled(corners.numbers.len(), NONE)?;
        let mut is_plain = true;
        for face in 0..corners.face_count() {
            is_plain &= corners.of_face(face).len() >= 3;
            for corner in corners.of_face(face) {
                let rank = corners.ranks[corner] as usize;
                is_plain &= core::mem::replace(&mut last_face[rank], face) != face;
                if !is_plain && !options.cleans() {
                    let (face, vertex) = (face + first_number, corners.numbers[rank]);
                    refuse!(
                        DegenerateFace at {face, vertex},
                        "face {face} has vertex {vertex} twice; remove the repeat or the face, \
                         divide the face, or use the clean option"
                    );
                }
                corners.faces.push(face);
            }
            budget.tick(1)?;
        }
        if !is_plain {
            corners.drop_collapsed(budget, notices)?;
        }
        Ok(corners)
    }

    /// Lets `edit` change the ranks of each face, given its number, and keeps those that it names.
    pub fn rewrite(
        &mut self,
        budget: &Budget,
        mut edit: impl FnMut(u32, &mut [u32]) -> Result<Range<usize>, Stop>,
    ) -> Result<(), Stop> {
        let mut offsets = budget.with_capacity(self.offsets.len())?;
        offsets.push(0);
        self.faces.clear();
        for face in 0..self.face_count() {
            let old = self.of_face(face);
            let kept = edit(face + self.first_number, &mut self.ranks[old.clone()])?;
            self.ranks.copy_within(old.start + kept.start..old.start + kept.end, self.faces.len());
            self.faces.extend(kept.map(|_| face));
            offsets.push(self.faces.len());
            budget.tick(1 + old.len())?;
        }
        self.ranks.truncate(self.faces.len());
        self.offsets = offsets.into();
        Ok(())
    }

    pub fn face_count(&self) -> u32 {
        (self.offsets.len() - 1) as u32
    }

    pub fn of_face(&self, face: u32) -> Range<usize> {
        let at = |face: u32| self.offsets[face as usize] - self.offsets[0];
        at(face)..at(face + 1)
    }

    /// The corner where a side ends.
    pub fn after(&self, corner: usize) -> usize {
        let face = self.faces[corner];
        if self.faces.get(corner + 1) == Some(&face) {
            corner + 1
        } else {
            self.of_face(face).start
        }
    }

    /// The side that ends at a corner.
    pub fn before(&self, corner: usize) -> usize {
        let face = self.of_face(self.faces[corner]);
        if corner == face.start { face.end - 1 } else { corner - 1 }
    }

    pub fn ends(&self, side: usize) -> (u32, u32) {
        (self.ranks[side], self.ranks[self.after(side)])
    }

    /// The user's number for the face of a side.
    pub fn face_number(&self, side: usize) -> u32 {
        self.faces[side] + self.first_number
    }

    pub fn edge_name(&self, side: usize) -> EdgeName {
        let (from, to) = self.ends(side);
        EdgeName(self.numbers[from as usize], self.numbers[to as usize])
    }
}

/// An edge by the numbers of its ends, for a message.
pub(super) struct EdgeName(pub u32, pub u32);

impl fmt::Display for EdgeName {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "the edge between vertices {} and {}", self.0, self.1)
    }
}

fn check_faces(indices: &[u32], offsets: &[usize], options: MeshOptions) -> Result<(), Error> {
    let first = u64::from(options.first_number);
    if first + (offsets.len() - 1) as u64 > u64::from(NONE) {
        refuse!(TooLarge, "faces that are numbered from {first} do not fit in 32 bits");
    }
    if offsets[0] > indices.len() {
        refuse!(BadOffsets at {face: first}, "the faces start at offset {}, past the indices", offsets[0]);
    }
    let valid = first..options.vertex_count.map_or(u64::MAX, |count| first + u64::from(count));
    for (face, ends) in (first..).zip(offsets.windows(2)) {
        let (start, end, available) = (ends[0], ends[1], indices.len());
        let Some(vertices) = indices.get(start..end) else {
            refuse!(
                BadOffsets at {face},
                "face {face} runs from offset {start} to {end}, of {available} indices"
            );
        };
        if vertices.len() < 3 && !options.cleans() {
            let count = vertices.len();
            refuse!(
                DegenerateFace at {face},
                "face {face} has {count} of the 3 vertices it needs; remove it, or use the clean option"
            );
        }
        let Some(&vertex) = vertices.iter().find(|&&vertex| !valid.contains(&vertex.into())) else {
            continue;
        };
        if u64::from(vertex) < first {
            refuse!(
                OutOfRange at {face, vertex},
                "face {face} has vertex {vertex}, but vertices are numbered from {first}; the faces \
                 may be counting from 0"
            );
        }
        let shifted = u64::from(vertex) == valid.end && !indices.contains(&options.first_number);
        refuse!(
            OutOfRange at {face, vertex},
            "face {face} has vertex {vertex}, but there are {} vertices, numbered from {first}{}",
            valid.end - first,
            if shifted && first == 0 { "; the faces seem to count from 1" } else { "" }
        );
    }
    Ok(())
}

/// The distinct numbers in order, and the place of each index among them. The cost does not depend
/// on how large the numbers are.
fn rank(budget: &Budget, indices: &[u32]) -> Result<(Vec<u32>, Vec<u32>), Error> {
    let low = indices.iter().copied().min().unwrap_or(0);
    let span = (indices.iter().copied().max().unwrap_or(0) - low) as usize;
    let (mut numbers, mut ranks) = (Vec::new(), budget.filled(indices.len(), 0)?);
    if span <= 2 * indices.len() {
        let mut table = budget.filled(span + 1, NONE)?;
        indices.iter().for_each(|&index| table[(index - low) as usize] = 0);
        for (offset, entry) in table.iter_mut().enumerate().filter(|(_, entry)| **entry == 0) {
            *entry = numbers.len() as u32;
            budget.push(&mut numbers, low + offset as u32)?;
        }
        ranks
            .iter_mut()
            .zip(indices)
            .for_each(|(rank, &index)| *rank = table[(index - low) as usize]);
    } else {
        let mut sorted = budget.with_capacity(indices.len())?;
        sorted.extend(
            indices.iter().zip(0..).map(|(&index, corner)| u64::from(index) << 32 | corner),
        );
        budget.sort(&mut sorted)?;
        for key in sorted {
            if numbers.last() != Some(&((key >> 32) as u32)) {
                budget.push(&mut numbers, (key >> 32) as u32)?;
            }
            ranks[key as u32 as usize] = numbers.len() as u32 - 1;
        }
    }
    budget.tick(indices.len())?;
    Ok((numbers, ranks))
}
