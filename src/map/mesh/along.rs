//! Loops of the user's numbers as walks, and back: vertices on a mesh, and faces on its dual.

use core::fmt;

use super::Numbering;
use crate::base::{
    budget::Budget,
    curves::Curves,
    cyclic::passes,
    error::{Error, refuse},
    words::Words,
};
use crate::map::Map;

impl Numbering {
    /// The walk through each loop of numbers. A number that repeats the one before it, cyclically,
    /// adds no step.
    pub fn walks(
        &self,
        budget: &Budget,
        map: &Map,
        loops: Curves<'_>,
    ) -> Result<Words<u32>, Error> {
        loops.check_size()?;
        let (mut walks, noun) = (Words::default(), self.noun);
        budget.reserve(&mut walks.letters, loops.steps().len())?;
        let hint = || {
            self.shift_hint(loops, |from, to| {
                from == to || !self.between(&map.origin, from, to).is_empty()
            })
        };
        for (curve, numbers) in loops.iter().enumerate() {
            self.check_in_use(curve, numbers, hint)?;
            for (step, &from) in numbers.iter().enumerate() {
                let to = *numbers.get(step + 1).unwrap_or(&numbers[0]);
                budget.tick(1)?;
                match self.between(&map.origin, from, to) {
                    _ if from == to => {}
                    &[half_edge] => walks.letters.push(half_edge),
                    [] if step + 1 == numbers.len() => refuse!(
                        OpenWalk,
                        "curve {curve} does not close: its last {noun} {from} is not next to its \
                         first {noun} {to}{}",
                        hint()
                    ),
                    [] => refuse!(
                        BrokenWalk,
                        "curve {curve}, step {step}: {noun} {from} is not next to {noun} {to}{}",
                        hint()
                    ),
                    _ => refuse!(
                        InvalidArgument,
                        "curve {curve}, step {step}: {noun} {from} and {noun} {to} share several \
                         edges; give the curve as the edges that it crosses"
                    ),
                }
            }
            let walk = &walks.letters[walks.open_start()..];
            if let Some((_, after)) = passes(walk).find(|&(a, b)| map.head(a) != map.tail(b)) {
                let number = self.number(map.tail(after)).unwrap_or_default();
                refuse!(
                    BrokenWalk,
                    "curve {curve} changes sheet at the pinched vertex {number}, where the surface \
                     was split; keep the curve on one sheet, or join the sheets with faces{}",
                    hint()
                );
            }
            walks.close(budget)?;
        }
        Ok(walks)
    }

    /// Refuses a number that the mesh does not use.
    pub(super) fn check_in_use(
        &self,
        curve: usize,
        numbers: &[u32],
        hint: impl Fn() -> ShiftHint,
    ) -> Result<(), Error> {
        let Some(entry) = numbers.iter().position(|&number| self.leaving(number).is_empty()) else {
            return Ok(());
        };
        let (noun, number) = (self.noun, numbers[entry]);
        let (low, high) = (self.numbers.first().unwrap_or(&0), self.numbers.last().unwrap_or(&0));
        if (low..=high).contains(&&number) {
            refuse!(
                OutOfRange,
                "curve {curve}, entry {entry}: {noun} {number} is in no face{}",
                hint()
            );
        }
        refuse!(
            OutOfRange,
            "curve {curve}, entry {entry}: there is no {noun} {number}; the mesh's run from {low} \
             to {high}{}",
            hint()
        );
    }

    /// Whether the loops would fit the mesh with every number one less, or one more.
    pub(super) fn shift_hint(
        &self,
        loops: Curves<'_>,
        joined: impl Fn(u32, u32) -> bool,
    ) -> ShiftHint {
        ShiftHint([-1, 1].into_iter().find(|&shift| {
            loops.iter().flat_map(passes).all(|(from, to)| {
                let pair = from.checked_add_signed(shift).zip(to.checked_add_signed(shift));
                pair.is_some_and(|(from, to)| !self.leaving(from).is_empty() && joined(from, to))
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
