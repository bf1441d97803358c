//! Drops the faces that have the sides of an earlier one, unless they are needed to close a surface.
//!
//! Mostly a copy is a mistake, or the back of a sheet that has both sides. But where two solids touch,
//! each has its own copy of the faces between them, their *interface*, and both copies stay. So do two
//! faces that are wound in opposite ways, and are a sphere by themselves.

use alloc::vec::Vec;

use super::{NoticeKind, corners::Corners, mates::Mates, notice::Notices, numbering::Buckets};
use crate::base::{
    NONE, budget::Budget, cyclic::rotate_to_least, error::Stop, partition::Partition,
};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Role {
    /// The only one with its sides.
    Single,
    /// The first with its sides. Its `back` is a later one, wound the opposite way if any is.
    Front { back: u32, is_opposite: bool },
    /// Any later one.
    Copy,
}

impl Corners<'_> {
    /// Brings `mates` up to date. Returns for each face of an interface its other copy, else `NONE`.
    pub fn drop_duplicates(
        &mut self,
        budget: &Budget,
        mates: &mut Mates,
        notices: &mut Notices,
    ) -> Result<Vec<u32>, Stop> {
        let roles = self.roles(budget)?;
        let backs = self.interfaces(budget, mates, &roles)?;
        let (first_number, mut dropped) = (self.first_number, Vec::new());
        self.rewrite(budget, |number, ranks| {
            let face = (number - first_number) as usize;
            if roles[face] == Role::Copy && backs[face] == NONE {
                return budget.push(&mut dropped, number).map(|()| 0..0);
            }
            Ok(0..ranks.len())
        })?;
        if !dropped.is_empty() {
            *mates = Mates::new(budget, self)?;
        }
        notices.add(budget, NoticeKind::DuplicateFaceDropped, dropped)?;
        Ok(backs)
    }

    fn roles(&self, budget: &Budget) -> Result<Vec<Role>, Stop> {
        // Faces with the same sides become equal lists, in the least of their rotations and reflections.
        let (mut spelt, mut mirror) = (budget.copied(&self.ranks)?, Vec::new());
        let mut mirrored = budget.with_capacity(self.face_count() as usize)?;
        for face in 0..self.face_count() {
            let ranks = &mut spelt[self.of_face(face)];
            budget.reset(&mut mirror, ranks.len())?;
            mirror.extend(ranks.iter().rev());
            rotate_to_least(ranks);
            rotate_to_least(&mut mirror);
            mirrored.push(*mirror < *ranks);
            if *mirror < *ranks {
                ranks.copy_from_slice(&mirror);
            }
            budget.tick(ranks.len())?;
        }
        let spelling = |face: u32| &spelt[self.of_face(face)];
        let least = (0..self.face_count()).map(|face| *spelling(face).first().unwrap_or(&NONE));
        let by_least = Buckets::new(budget, self.numbers.len(), least)?;

        let (mut roles, mut faces) = (budget.filled(mirrored.len(), Role::Copy)?, Vec::new());
        for face in (0..self.face_count()).filter(|&face| self.of_face(face).is_empty()) {
            roles[face as usize] = Role::Single;
        }
        for rank in 0..self.numbers.len() as u32 {
            faces.clear();
            budget.extend(&mut faces, by_least.get(rank))?;
            budget.sort_by(&mut faces, |&a, &b| (spelling(a), a).cmp(&(spelling(b), b)))?;
            for equal in faces.chunk_by(|&a, &b| spelling(a) == spelling(b)) {
                let first = equal[0] as usize;
                let opposite =
                    equal.iter().find(|&&face| mirrored[face as usize] != mirrored[first]);
                roles[first] = match opposite.or(equal.get(1)) {
                    Some(&back) => Role::Front { back, is_opposite: opposite.is_some() },
                    None => Role::Single,
                };
            }
            budget.tick(faces.len())?;
        }
        Ok(roles)
    }

    /// Pairs the faces of the interfaces. The duplicated faces that share edges make up patches. A
    /// patch is an interface if faces without a duplicate meet it, always in pairs, and it has no
    /// border. Any other patch was written twice by mistake.
    fn interfaces(&self, budget: &Budget, mates: &Mates, roles: &[Role]) -> Result<Vec<u32>, Stop> {
        let is_front = |face: u32| matches!(roles[face as usize], Role::Front { .. });
        let mut patches = Partition::new(budget, roles.len())?;
        let (mut dividing, mut doubled) = (Vec::new(), Vec::new());
        let sides = mates.sides_by_edge(budget)?;
        for edge in sides.chunk_by(|a, b| a.0 == b.0) {
            let faces = edge.iter().map(|&(_, side)| self.faces[side]);
            let singles =
                faces.clone().filter(|&face| roles[face as usize] == Role::Single).count();
            let mut fronts = faces.filter(|&face| is_front(face));
            let Some(first) = fronts.next() else { continue };
            match (singles, fronts.map(|other| patches.join(first, other)).count()) {
                (0, 0) => budget.push(&mut doubled, first)?,
                _ if singles % 2 == 1 => budget.push(&mut doubled, first)?,
                (2.., _) => budget.push(&mut dividing, first)?,
                _ => {}
            }
            budget.tick(edge.len())?;
        }
        let mut singular_sides = budget.filled(roles.len(), 0_usize)?;
        sides.iter().for_each(|&(_, side)| singular_sides[self.faces[side] as usize] += 1);
        for face in (0..self.face_count()).filter(|&face| is_front(face)) {
            let is_opposite = matches!(roles[face as usize], Role::Front { is_opposite: true, .. });
            match singular_sides[face as usize] {
                // A sphere of two faces stays, as an interface does.
                0 if is_opposite => budget.push(&mut dividing, face)?,
                count if count < self.of_face(face).len() => budget.push(&mut doubled, face)?,
                _ => {}
            }
        }

        let mut stays = budget.filled(roles.len(), false)?;
        dividing.iter().for_each(|&face| stays[patches.find(face) as usize] = true);
        doubled.iter().for_each(|&face| stays[patches.find(face) as usize] = false);
        let mut backs = budget.filled(roles.len(), NONE)?;
        for (face, &role) in (0..).zip(roles) {
            if let Role::Front { back, .. } = role
                && stays[patches.find(face) as usize]
            {
                (backs[face as usize], backs[back as usize]) = (back, face);
            }
        }
        budget.tick(roles.len())?;
        Ok(backs)
    }
}
