//! Lists of the user's numbers as walks: vertices on a mesh, and faces on its dual.

use alloc::vec::Vec;
use core::fmt;

use super::{Numbering, Rings, corners::EdgeName};
use crate::base::{
    budget::Budget,
    curves::Curves,
    cyclic::passes,
    error::{Error, ErrorKind, Place, refuse},
    lists::Lists,
};
use crate::map::{Form, Map, Subject, twin};

/// Reads lists of numbers, each of which must be next to the one before it.
pub(crate) struct Along<'a> {
    pub budget: &'a Budget<'a>,
    pub map: &'a Map,
    pub numbering: &'a Numbering,
    pub rings: Rings,
    pub form: Form,
    pub lists: Curves<'a>,
}

impl Along<'_> {
    /// The walk through each list. A number that repeats the one before it adds no step.
    pub fn walks(&self) -> Result<Lists<u32>, Error> {
        self.lists.check_size()?;
        let mut walks = Lists::default();
        self.budget.reserve(&mut walks.items, self.lists.steps().len() + 2 * self.lists.len())?;
        for (index, numbers) in self.lists.iter().enumerate() {
            let (name, start) = (self.form.subject(index), walks.items.len());
            self.append(name, numbers, 0, &mut walks.items)?;
            if self.form == Form::Arc {
                self.add_corners(name, numbers, start, &mut walks.items)?;
            }
            walks.close(self.budget)?;
        }
        Ok(walks)
    }

    /// Appends the steps through `numbers`, which come after `skipped` other entries of their list.
    pub(super) fn append(
        &self,
        name: Subject,
        numbers: &[u32],
        skipped: usize,
        walk: &mut Vec<u32>,
    ) -> Result<(), Error> {
        let Self { budget, map, numbering, rings, .. } = *self;
        let (noun, closed, start) = (numbering.noun, self.form == Form::Curve, walk.len());
        // Where a list holds more than these numbers, no one shift is known to mend it.
        let hint = || if skipped == 0 { self.hint() } else { ShiftHint(None) };
        numbering.check_in_use(name, numbers, skipped, hint)?;
        let mut is_parted = false;
        let heads = numbers.iter().skip(1).chain(numbers.first().filter(|_| closed));
        for (step, (&from, &to)) in (skipped..).zip(numbers.iter().zip(heads)) {
            budget.tick(1)?;
            let place = numbering.place(name, from);
            match numbering.between(&map.origin, from, to) {
                _ if numbering.welded(from) == numbering.welded(to) => {}
                &[half_edge] => budget.push(walk, half_edge)?,
                [] if step + 1 == skipped + numbers.len() => refuse!(
                    OpenWalk at {step} in place,
                    "{name} does not close: its last {noun} {from} is not next to its first {noun} \
                     {to}{}",
                    hint()
                ),
                [] => refuse!(
                    BrokenWalk at {step} in place,
                    "{name}, step {step}: {noun} {from} is not next to {noun} {to}{}",
                    hint()
                ),
                &[any, ..] if noun == "vertex" => {
                    is_parted = true;
                    budget.push(walk, any)?;
                }
                _ => refuse!(
                    InvalidArgument at {step} in place,
                    "{name}, step {step}: {noun} {from} and {noun} {to} share several edges; give \
                     it as the edges that it crosses"
                ),
            }
        }
        if is_parted && let Some(step) = numbering.choose_sheets(budget, map, &mut walk[start..])? {
            let ends = [0, 1].map(|flip| numbering.number(map.tail(walk[start + step] ^ flip)));
            let [from, to] = ends.map(Option::unwrap_or_default);
            refuse!(
                InvalidArgument at {vertex: from} in name.place(),
                "{name} runs along {}, where sheets were parted, and could be on more than one of \
                 them; lead it through a vertex that is on one sheet only",
                EdgeName(from, to)
            );
        }
        for (before, after) in passes(&walk[start..]).skip(usize::from(!closed)) {
            let vertex = || numbering.number(map.tail(after)).unwrap_or_default();
            if rings.reached_by(map, before) {
                return Err(through_pin(name, vertex()));
            }
            if map.head(before) != map.tail(after) {
                refuse!(
                    BrokenWalk at {vertex: vertex()} in name.place(),
                    "{name} changes sheet at the pinched vertex {}, where the surface was split; \
                     keep it on one sheet, or join the sheets with faces{}",
                    vertex(),
                    hint()
                );
            }
        }
        Ok(())
    }

    /// Makes an arc of the path in `walk[start..]`, which leads through these vertices of a mesh.
    pub(super) fn add_corners(
        &self,
        name: Subject,
        numbers: &[u32],
        start: usize,
        walk: &mut Vec<u32>,
    ) -> Result<(), Error> {
        let Some(last) = numbers.len().checked_sub(1) else { return Ok(()) };
        let leaving = match walk[start..] {
            [] => [self.numbering.leaving(numbers[0])[0]; 2],
            [first, ..] => [first, twin(walk[walk.len() - 1])],
        };
        self.budget.reserve(walk, 2)?;
        for (step, half_edge, at) in [(0, leaving[0], start), (last, leaving[1], walk.len() + 1)] {
            let vertex = numbers[step];
            self.budget.tick(self.numbering.leaving(vertex).len())?;
            let Some(corner) = self.map.corner_at(half_edge) else {
                refuse!(
                    BadEnd at {step, vertex} in name.place(),
                    "{name} ends at vertex {vertex}, which is on no border; pin that vertex first"
                );
            };
            walk.insert(at, corner);
        }
        Ok(())
    }

    fn hint(&self) -> ShiftHint {
        self.numbering.shift_hint(self.lists, self.form, |from, to| {
            from == to || !self.numbering.between(&self.map.origin, from, to).is_empty()
        })
    }
}

/// The error for a walk that runs through a pin.
pub(crate) fn through_pin(name: Subject, vertex: u32) -> Error {
    Error::new(ErrorKind::ThroughPin, format_args!(
        "{name} runs through vertex {vertex}, which is a pin, so it could be on either side; lead it \
         round that vertex"
    ))
        .at(Place { vertex: Some(vertex as usize), ..name.place() })
}

impl Numbering {
    /// The place of a walk, at one of these numbers.
    fn place(&self, name: Subject, number: u32) -> Place {
        let (number, is_face) = (Some(number as usize), self.noun == "face");
        let (face, vertex) = if is_face { (number, None) } else { (None, number) };
        Place { face, vertex, ..name.place() }
    }

    /// Refuses a number that the mesh does not use. The numbers come after `skipped` other entries.
    pub(super) fn check_in_use(
        &self,
        name: Subject,
        numbers: &[u32],
        skipped: usize,
        hint: impl Fn() -> ShiftHint,
    ) -> Result<(), Error> {
        let Some(index) = numbers.iter().position(|&number| self.leaving(number).is_empty()) else {
            return Ok(());
        };
        let (noun, number, step) = (self.noun, numbers[index], skipped + index);
        let (low, high) = (self.numbers.first().unwrap_or(&0), self.numbers.last().unwrap_or(&0));
        if (low..=high).contains(&&number) {
            refuse!(
                OutOfRange at {step} in self.place(name, number),
                "{name}, entry {step}: {noun} {number} {}{}",
                if noun == "face" { "was dropped" } else { "is in no face" },
                hint()
            );
        }
        refuse!(
            OutOfRange at {step} in self.place(name, number),
            "{name}, entry {step}: there is no {noun} {number}; the mesh's run from {low} to {high}{}",
            hint()
        );
    }

    /// Whether the lists would fit the mesh with every number one less, or one more.
    pub(super) fn shift_hint(
        &self,
        lists: Curves<'_>,
        form: Form,
        joined: impl Fn(u32, u32) -> bool,
    ) -> ShiftHint {
        ShiftHint([-1, 1].into_iter().find(|&shift| {
            lists.iter().flat_map(|list| passes(list).enumerate()).all(|(step, (from, to))| {
                let is_step = step > 0 || form == Form::Curve;
                let pair = from.checked_add_signed(shift).zip(to.checked_add_signed(shift));
                pair.is_some_and(|(from, to)| {
                    !self.leaving(from).is_empty() && (!is_step || joined(from, to))
                })
            })
        }))
    }
}

/// The end of a message: the shift that would mend the user's numbers, if one would.
pub(super) struct ShiftHint(pub Option<i32>);

impl fmt::Display for ShiftHint {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(match self.0 {
            None => "",
            Some(..0) => {
                "; the curves seem to be 1-based on a 0-based mesh: subtract 1 from each number"
            }
            Some(_) => "; the curves seem to be 0-based on a 1-based mesh: add 1 to each number",
        })
    }
}
