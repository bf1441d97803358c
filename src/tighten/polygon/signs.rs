//! Which of two opposite halves of the polygon to keep. A half is named by its first side,
//! counter-clockwise.
//!
//! Two faces that share a rung have two kinds of shortest path round them, mirror images of each
//! other. In each, a path with a half in one face is as long as a path with a half in the other.
//!
//! ```text
//!     ·◀─·◀─·◀─·◀─·◀─·◀─·              ·◀─·◀─·◀─·◀─·◀─·◀─·
//!     ▼        ╲        ▲              ▼        ╱        ▲
//!     ·─▶·─▶·─▶·─▶·─▶·─▶·              ·─▶·─▶·─▶·─▶·─▶·─▶·
//!     the halves end at the rung       the halves start at it
//! ```
//!
//! Exactly one of the two halves should be kept. Then all flips along a ladder agree, and the path on
//! which none is due is the only one. So twin sides must differ in sign, as must opposite sides, and
//! also the two sides that follow a pair of twins.
//!
//! The last rule fails for `abABcdCD`, and at each even genus, but only at one pair of opposite
//! halves. Those are **weak**: where a weak half hides a flip that is due in the next face, both faces
//! flip. The faces on either side of a weak one never pull it different ways, so each of them ends up
//! as its sign says, and the path is again the only one.

use crate::base::{NONE, bits::Bits, budget::Budget, error::Stop};
use crate::map::{Map, orbit, twin};
use crate::model::Cut;

#[derive(Debug)]
pub(super) struct Signs {
    /// The edges whose even half-edge names a half that is kept.
    kept: Bits,
    /// The weak half that is kept, or [`NONE`].
    pub weak: u32,
}

impl Signs {
    /// `None` if the rules fail at more than one pair of halves. The usual gluings all pass.
    pub fn new(budget: &Budget, map: &Map, cut: &Cut) -> Result<Option<Self>, Stop> {
        let count = cut.rim.len();
        let opposite = |side: u32| cut.rim[(cut.corner(side) as usize + count / 2) % count];
        let followers = |side: u32| [side, twin(side)].map(|side| map.next[side as usize]);
        let mut signs = Self { kept: Bits::new(budget, count / 2)?, weak: NONE };
        let mut signed = Bits::new(budget, count / 2)?;
        for &before in &cut.rim {
            let [side, other] = followers(before);
            if !signed.contains(side / 2) {
                // Twins and opposites are two pairings. Signs alternate round the cycles that they form.
                let first = side ^ u32::from(signed.contains(other / 2) && signs.keeps(other));
                for kept in orbit(first, |kept| opposite(twin(kept))) {
                    signed.insert(kept / 2);
                    if kept % 2 == 0 {
                        signs.kept.insert(kept / 2);
                    }
                    budget.tick(1)?;
                }
            }
        }

        let mut pairs = (0..count as u32).step_by(2).map(followers);
        let both_kept = pairs.clone().find(|&[side, other]| signs.keeps(side) & signs.keeps(other));
        let weak = both_kept.map_or([NONE; 2], |[side, _]| [side, opposite(side)]);
        let holds = pairs.all(|pair| {
            let weak_halves = pair.iter().filter(|side| weak.contains(side)).count();
            weak_halves == usize::from(signs.keeps(pair[0]) == signs.keeps(pair[1]))
        });
        budget.tick(count)?;
        Ok((holds && twin(weak[0]) != weak[1]).then_some(Self { weak: weak[0], ..signs }))
    }

    pub fn keeps(&self, half: u32) -> bool {
        self.kept.contains(half / 2) == half.is_multiple_of(2)
    }
}
