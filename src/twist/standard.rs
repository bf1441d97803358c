//! The standard surfaces and the disc, and the curves that have names on them.

use alloc::{string::String, vec::Vec};

use crate::base::{
    budget::Budget,
    error::{Error, Stop, refuse},
    limits::MAX_HALF_EDGES,
    text::Text,
};
use crate::map::{Map, twin, word::Compound};
use crate::model::Component;

/// The polygon `a1 b1 A1 B1 ... c1 c2 ...`, where each `c` is a loop round a hole.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Standard {
    pub genus: u32,
    /// The number of loops `c`.
    pub holes: u32,
    /// Whether the polygon is a hole too: the rim of a disc, which no braid moves.
    pub is_disc: bool,
}

/// `c1 c2 ... | C1 | C2 ... | holes: all`, for at least one puncture.
pub(crate) fn disc_word(budget: &Budget, punctures: u32) -> Result<String, Error> {
    if 2 * u64::from(punctures) > MAX_HALF_EDGES as u64 {
        refuse!(
            TooLarge,
            "{punctures} punctures are beyond the limit of {MAX_HALF_EDGES} half-edges"
        );
    }
    let mut word = Text::new(budget);
    (1..=punctures).try_for_each(|i| write!(word, "c{i} "))?;
    (1..=punctures).try_for_each(|i| write!(word, "| C{i} "))?;
    write!(word, "| holes: all")?;
    Ok(word.finish())
}

impl Standard {
    /// Knows a standard surface by its half-edges, however it was made.
    pub fn of(map: &Map, components: &[Component]) -> Option<Self> {
        let &[Component { genus, vertices: 1, edges, faces, .. }] = components else { return None };
        let standard = Self { genus, holes: edges - 2 * genus, is_disc: faces == 0 };
        let loops = || (0..standard.holes).map(|hole| standard.round(hole));
        let handles = (0..genus).flat_map(|handle| [0, 2, 1, 3].map(|side| 4 * handle + side));
        let is_hole = |side: u32| map.next[side as usize] == side && map.in_hole.contains(side);
        (map.face(0).eq(handles.chain(loops()))
            && loops().all(|side| is_hole(twin(side)))
            && (genus == 0 || !standard.is_disc))
            .then_some(standard)
    }

    /// The loop round a hole, counted from 0.
    pub fn round(self, hole: u32) -> u32 {
        4 * self.genus + 2 * hole
    }

    /// Each family of names, with the number of its members.
    pub(super) fn families(self) -> [(char, u32); 6] {
        let (genus, gaps) = (self.genus, self.holes.saturating_sub(1));
        let beyond = if genus > 0 { gaps } else { 0 };
        let links = genus.saturating_sub(1);
        [('a', genus), ('b', genus), ('c', self.holes), ('d', links), ('e', beyond), ('s', gaps)]
    }

    /// The curve that `d1`, `e2` or the like names.
    pub fn named_curve(self, name: &str) -> Option<Compound> {
        let (family, digits) = name.split_at_checked(1)?;
        let family = char::from(family.as_bytes()[0].to_ascii_lowercase());
        let index = digits.trim_start_matches('_').parse::<u32>().ok()?.checked_sub(1)?;
        let [.., links, beyond, _] = self.families();
        [links, beyond]
            .iter()
            .any(|&(known, size)| known == family && index < size)
            .then(|| self.compound(family, index))
    }

    /// The axis of a `d` or an `e`, counted from 0.
    fn compound(self, family: char, index: u32) -> Compound {
        let (handle, count) = if family == 'd' { (index, 1) } else { (self.genus - 1, index + 1) };
        // `b A B` is the copy of `A` that lies beside the next handle, or beside the holes.
        Compound { start: [2, 1, 3].map(|side| 4 * handle + side), first: 4 * handle + 4, count }
    }

    /// Appends the axis of a name, counted from 0. That of a half twist goes round its two holes.
    pub(super) fn axis(
        self,
        budget: &Budget,
        (family, index): (char, u32),
        walk: &mut Vec<u32>,
    ) -> Result<(), Stop> {
        match family {
            'a' => budget.push(walk, 4 * index),
            'b' => budget.push(walk, 4 * index + 2),
            'c' => budget.push(walk, self.round(index)),
            'd' | 'e' => {
                let curve = self.compound(family, index);
                budget.tick(curve.len())?;
                (0..curve.len()).try_for_each(|at| budget.push(walk, curve.step(at)))
            }
            _ => budget.extend(walk, &[self.round(index), self.round(index + 1)]),
        }
    }
}
