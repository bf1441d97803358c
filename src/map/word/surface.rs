//! Glues the sides of a surface's word into a map.

use alloc::vec::Vec;

use super::{
    names::{Name, Names, Reading, compare, find},
    sides::{Sides, WrittenSide},
    tokens::{Excerpt, Token, Tokens},
};
use crate::base::{
    NONE,
    budget::Budget,
    cyclic::passes,
    error::{Error, ErrorKind},
};
use crate::map::{Map, orbit, twin};

/// The map that `word` describes, and the names of its edges.
///
/// A run of letters is read as one name for each letter. Only where that uses a side twice, and
/// whole runs pair up instead (`top left Top Left`), is each run one name.
pub(crate) fn parse_surface(
    budget: &Budget,
    word: &str,
    reading: Reading,
) -> Result<(Map, Names), Error> {
    match Gluing::read(budget, word, true) {
        Ok(gluing) if gluing.has_long_pair && repeats_a_letter(budget, word)? => gluing,
        Err(error) if error.kind() != ErrorKind::BadWord => return Err(error),
        _ => Gluing::read(budget, word, false)?,
    }
    .build(budget, reading)
}

/// Whether a side comes twice in one direction, if every letter is a name.
fn repeats_a_letter(budget: &Budget, word: &str) -> Result<bool, Error> {
    let (mut tokens, mut sides) = (Tokens::new(word, None, false), Vec::new());
    while let Ok(Some(token)) = tokens.next() {
        match token {
            Token::Name { name, power } => budget.push(&mut sides, (name, power))?,
            Token::Holes | Token::Edges => break,
            _ => {}
        }
        // Commas may stand anywhere.
        tokens.new_list();
        budget.tick(1)?;
    }
    let order = |a: &(&str, i64), b: &(&str, i64)| compare(a.0, b.0).then(a.1.cmp(&b.1));
    budget.sort_by(&mut sides, order)?;
    for pair in sides.windows(2) {
        if order(&pair[0], &pair[1]).is_eq() {
            return Ok(true);
        }
        budget.tick(1)?;
    }
    Ok(false)
}

/// A word, with its distinct names in order.
struct Gluing<'a> {
    tokens: Tokens<'a>,
    sides: Sides<'a>,
    names: Vec<Name>,
    long_names: bool,
    /// Whether a name of several letters comes twice.
    has_long_pair: bool,
}

/// Returns an error that names the character where a side starts.
macro_rules! refuse_side {
    ($gluing:expr, $side:expr, $kind:ident, $($message:tt)+) => {
        return Err($gluing.tokens.fault($side.at, ErrorKind::$kind, format_args!($($message)+)))
    };
}

impl<'a> Gluing<'a> {
    fn read(budget: &Budget, word: &'a str, long_names: bool) -> Result<Self, Error> {
        let mut tokens = Tokens::new(word, None, long_names);
        let sides = Sides::read(budget, &mut tokens)?;
        let mut names = budget.with_capacity(sides.cycles.items.len())?;
        for side in &sides.cycles.items {
            let start = side.name.as_ptr().addr() - word.as_ptr().addr();
            names.push(Name { start, end: start + side.name.len(), half_edge: NONE });
            budget.tick(1)?;
        }
        let text = |name: &Name| &word[name.start..name.end];
        budget.sort_by(&mut names, |left, right| compare(text(left), text(right)))?;
        let is_long = |name: &str| name.chars().skip(1).any(char::is_alphabetic);
        let mut has_long_pair = sides.edges.items.iter().any(|side| is_long(side.name));
        let mut distinct = 0;
        for at in 0..names.len() {
            if distinct > 0 && compare(text(&names[distinct - 1]), text(&names[at])).is_eq() {
                has_long_pair |= is_long(text(&names[at]));
            } else {
                (names[distinct], distinct) = (names[at], distinct + 1);
            }
            budget.tick(1)?;
        }
        names.truncate(distinct);
        Ok(Self { tokens, sides, names, long_names, has_long_pair })
    }

    fn place(&self, side: &WrittenSide<'_>) -> Result<usize, Error> {
        let Some(place) = find(self.tokens.text, &self.names, side.name) else {
            refuse_side!(self, side, BadWord, "there is no side {}", Excerpt(side.name));
        };
        Ok(place)
    }

    fn half_edge(&self, side: &WrittenSide<'_>) -> Result<u32, Error> {
        Ok(self.names[self.place(side)?].half_edge ^ u32::from(side.inverse))
    }

    /// For each name, the one that `edges:` pairs it with, and 1 if they are twins in lower case.
    fn partners(&self, budget: &Budget) -> Result<Vec<Option<(usize, u32)>>, Error> {
        let mut partners = budget.filled(self.names.len(), None)?;
        for pair in self.sides.edges.iter() {
            let [left, right] = pair else {
                refuse_side!(self, pair[0], BadWord, "edges are pairs, as in edges: (1 3)(2 4)");
            };
            let (places, flip) =
                ([self.place(left)?, self.place(right)?], left.inverse == right.inverse);
            if places.iter().any(|&place| partners[place].is_some())
                || flip && places[0] == places[1]
            {
                refuse_side!(self, left, BadWord, "this pair uses a side for the second time");
            }
            partners[places[0]] = Some((places[1], u32::from(flip)));
            partners[places[1]] = Some((places[0], u32::from(flip)));
        }
        Ok(partners)
    }

    /// Numbers the edges as they first appear. Returns the half-edge of each side, and their count.
    fn number(&mut self, budget: &Budget) -> Result<(Vec<u32>, usize), Error> {
        let partners = self.partners(budget)?;
        let (mut half_edges, mut count) = (budget.with_capacity(self.sides.cycles.items.len())?, 0);
        for side in &self.sides.cycles.items {
            let place = self.place(side)?;
            if self.names[place].half_edge == NONE {
                self.names[place].half_edge = count;
                if let Some((partner, flip)) = partners[place] {
                    self.names[partner].half_edge = count ^ flip;
                }
                count += 2;
            }
            half_edges.push(self.names[place].half_edge ^ u32::from(side.inverse));
            budget.tick(16)?;
        }
        Map::check_size(count as usize)?;
        Ok((half_edges, count as usize))
    }

    /// Refuses a side that comes twice, and in a permutation, one whose twin is left out.
    fn check(&self, budget: &Budget, half_edges: &[u32], count: usize) -> Result<(), Error> {
        let sides = || self.sides.cycles.items.iter().zip(half_edges);
        let mut used = budget.filled(count, false)?;
        for (side, &half_edge) in sides() {
            if core::mem::replace(&mut used[half_edge as usize], true) {
                refuse_side!(
                    self,
                    side,
                    NonOrientable,
                    "{} comes a second time in the same direction; on an orientable surface a side \
                     comes at most once each way, as a and A",
                    Excerpt(side.name)
                );
            }
            budget.tick(1)?;
        }
        match sides().find(|&(_, &half_edge)| !used[twin(half_edge) as usize]) {
            Some((side, _)) if self.sides.bracketed => refuse_side!(
                self,
                side,
                BadWord,
                "{} has no twin; write fixed points out, as (~a), or pair the names, as in \
                 edges: (1 3)(2 4)",
                Excerpt(side.name)
            ),
            _ => Ok(()),
        }
    }

    fn build(mut self, budget: &Budget, reading: Reading) -> Result<(Map, Names), Error> {
        let (half_edges, count) = self.number(budget)?;
        self.check(budget, &half_edges, count)?;
        let mut next = budget.filled(count, NONE)?;
        for cycle in 0..self.sides.cycles.len() {
            for (before, after) in passes(&half_edges[self.sides.cycles.range(cycle)]) {
                match reading {
                    Reading::Polygon => next[before as usize] = after,
                    Reading::Rotation => next[twin(after) as usize] = before,
                }
                budget.tick(1)?;
            }
        }
        let mut holes = Vec::new();
        for side in &self.sides.holes.items {
            budget.push(&mut holes, self.half_edge(side)?)?;
            budget.tick(16)?;
        }
        if reading == Reading::Rotation {
            // A side that is glued to nothing leads to a loose end, in a hole.
            for &half_edge in &half_edges {
                if next[half_edge as usize] == NONE {
                    next[half_edge as usize] = twin(half_edge);
                    budget.push(&mut holes, half_edge)?;
                }
            }
        }
        if self.sides.all_holes {
            holes = faces(budget, &next)?;
        }
        let map = Map::with_borders(budget, next, holes)?;
        Ok((
            map,
            Names::new(budget, self.tokens.text, self.names, count, reading, self.long_names)?,
        ))
    }
}

/// One half-edge of each face, borders apart.
fn faces(budget: &Budget, next: &[u32]) -> Result<Vec<u32>, Error> {
    let (mut faces, mut seen) = (Vec::new(), budget.filled(next.len(), false)?);
    for first in 0..next.len() {
        if !seen[first] && next[first] != NONE {
            budget.push(&mut faces, first as u32)?;
            for half_edge in orbit(first as u32, |at| next[at as usize]) {
                seen[half_edge as usize] = true;
                budget.tick(1)?;
            }
        }
    }
    Ok(faces)
}
