//! Turns the words of curves, paths and arcs into walks, in time linear in the text and the result.
//!
//! A first pass checks every word and measures every bracket, without expanding a power. The second
//! then knows where each step belongs, and writes an inverted bracket from its far end.

use alloc::vec::Vec;

use super::{
    names::Names,
    tokens::{Excerpt, Token, Tokens, refuse_token},
};
use crate::base::{
    budget::{Budget, POLL_INTERVAL},
    error::{Error, refuse},
    limits::{MAX_CURVES, MAX_WORD_NESTING, MAX_WORD_STEPS},
    lists::Lists,
};
use crate::map::{Form, Map, twin};

/// A closed walk that has a name of its own: three steps, and then some edges in their order.
#[derive(Clone, Copy)]
pub(crate) struct Compound {
    pub start: [u32; 3],
    /// The even half-edge of the first of those edges, and their number.
    pub first: u32,
    pub count: u32,
}

impl Compound {
    pub fn len(self) -> usize {
        3 + self.count as usize
    }

    pub fn step(self, index: usize) -> u32 {
        self.start.get(index).copied().unwrap_or_else(|| self.first + 2 * (index as u32 - 3))
    }
}

/// Looks up a name that is no side.
type Compounds<'a> = &'a dyn Fn(&str) -> Option<Compound>;

/// The walk of each word. That of an arc has a corner at each end, as in `a:bc:D`.
pub(crate) fn parse_curves(
    budget: &Budget,
    map: &Map,
    (names, compounds): (&Names, Compounds<'_>),
    form: Form,
    words: &[impl AsRef<str>],
) -> Result<Lists<u32>, Error> {
    if words.len() > MAX_CURVES {
        refuse!(TooLarge, "{} curves are beyond the limit of {MAX_CURVES}", words.len());
    }
    let tokens = |curve: usize| {
        Tokens::new(words[curve].as_ref(), Some(form.subject(curve)), names.long_names)
    };
    let mut parser = Parser {
        budget,
        map,
        names,
        compounds,
        form,
        groups: Vec::new(),
        open: Vec::new(),
        steps: 0,
    };
    for (curve, word) in words.iter().map(AsRef::as_ref).enumerate() {
        if parser.is_plain(word) {
            budget.push(&mut parser.groups, Group { len: word.len(), power: PLAIN })?;
            parser.steps += word.len();
            budget.tick(word.len())?;
        } else {
            parser.measure(&mut tokens(curve))?;
        }
    }
    let mut walks = Lists::default();
    budget.reserve(&mut walks.items, parser.steps)?;
    let (mut groups, mut open) = (parser.groups.iter().copied(), Vec::new());
    for (curve, word) in words.iter().enumerate() {
        let (start, whole) = (walks.items.len(), groups.next().unwrap_or_default());
        walks.items.resize(start + whole.len, 0);
        let walk = &mut walks.items[start..];
        if whole.power == PLAIN {
            let letters = walk.iter_mut().zip(word.as_ref().bytes());
            letters.for_each(|(step, letter)| *step = names.of_letter(letter).unwrap_or(0));
            budget.tick(whole.len)?;
        } else {
            parser.expand(&mut tokens(curve), &mut groups, &mut open, walk)?;
        }
        walks.close(budget)?;
    }
    Ok(walks)
}

const ARC_FORM: &str = "an arc is written as corner:steps:corner, as in a:bc:D";

/// The power of a whole word that [is plain](Parser::is_plain). That of any other is 0.
const PLAIN: i64 = 1;

enum Named {
    Side(u32),
    Walk(Compound),
}

/// A whole word or a bracket: the steps inside it, and its power.
#[derive(Clone, Copy, Default)]
struct Group {
    len: usize,
    power: i64,
}

/// What the first pass knows of a stretch of a word.
#[derive(Clone, Copy, Default)]
struct Path {
    len: usize,
    /// The first and the last step, unless there are none.
    ends: Option<(u32, u32)>,
}

/// Where the second pass writes its next step: at `at`, or inverted and just before it.
#[derive(Clone, Copy)]
struct Cursor {
    at: usize,
    backward: bool,
}

/// A bracket that the first pass has yet to close.
struct Open {
    before: Path,
    group: usize,
    at: usize,
}

struct Parser<'a> {
    budget: &'a Budget<'a>,
    map: &'a Map,
    names: &'a Names,
    compounds: Compounds<'a>,
    form: Form,
    /// In the order in which they open.
    groups: Vec<Group>,
    open: Vec<Open>,
    /// The steps of the words measured so far.
    steps: usize,
}

impl Parser<'_> {
    /// Whether a word is short, valid, and nothing but a letter for each step, as most in a batch
    /// are. Such a word needs no tokens.
    fn is_plain(&self, word: &str) -> bool {
        let room = POLL_INTERVAL.min(MAX_WORD_STEPS.saturating_sub(self.steps));
        let mut steps = word.bytes().map(|letter| self.names.of_letter(letter));
        let Some(Some(first)) = steps.next() else { return false };
        if self.form == Form::Arc || self.names.long_names || word.len() > room {
            return false;
        }
        let end = steps.try_fold(self.map.head(first), |at, step| {
            step.filter(|&step| self.map.tail(step) == at).map(|step| self.map.head(step))
        });
        end.is_some_and(|end| self.form == Form::Path || end == self.map.tail(first))
    }

    fn measure(&mut self, tokens: &mut Tokens<'_>) -> Result<(), Error> {
        let (whole, mut path) = (self.groups.len(), Path::default());
        self.budget.push(&mut self.groups, Group::default())?;
        let (mut last, mut ended) = (None, false);
        let mut corners = self.first_corner(tokens)?.map(|first| (first, None));
        while let Some(token) = tokens.next()? {
            self.budget.tick(1)?;
            match token {
                Token::Break | Token::Holes | Token::Edges => {
                    ended = last.is_some() && self.open.is_empty();
                    if ended || !tokens.text[tokens.start..].starts_with('|') {
                        continue;
                    }
                    refuse_token!(tokens, BadWord, "expected a name, but found '|'");
                }
                _ if ended => refuse_token!(
                    tokens,
                    BadWord,
                    "the word goes on after | or a line break; give each curve as a word of its own"
                ),
                Token::Colon => match &mut corners {
                    Some((_, last @ None)) if self.open.is_empty() => {
                        *last = Some(self.corner(tokens)?);
                    }
                    None if self.form != Form::Arc => refuse_token!(
                        tokens,
                        BadWord,
                        "expected a name, but found ':'; only an arc has corners"
                    ),
                    _ => refuse_token!(tokens, BadWord, "this colon is out of place; {ARC_FORM}"),
                },
                _ if matches!(corners, Some((_, Some(_)))) => {
                    refuse_token!(tokens, BadWord, "the arc goes on after its last corner")
                }
                Token::Name { name, power } => {
                    let piece = match self.name(tokens, name)? {
                        Named::Side(step) => Path { len: 1, ends: Some((step, step)) },
                        Named::Walk(walk) => Path {
                            len: walk.len(),
                            ends: Some((walk.step(0), walk.step(walk.len() - 1))),
                        },
                    };
                    path = self.append(tokens, path, piece, power)?;
                }
                Token::Open { .. } if self.open.len() == MAX_WORD_NESTING => refuse_token!(
                    tokens,
                    TooLarge,
                    "brackets nest beyond the limit of {MAX_WORD_NESTING}"
                ),
                Token::Open { power } => {
                    let open = Open { before: path, group: self.groups.len(), at: tokens.start };
                    self.budget.push(&mut self.open, open)?;
                    self.budget.push(&mut self.groups, Group { len: 0, power })?;
                    path = Path::default();
                }
                Token::Close { power } => {
                    let Some(Open { before, group, .. }) = self.open.pop() else {
                        refuse_token!(tokens, BadWord, "this bracket closes none");
                    };
                    let power = power * self.groups[group].power;
                    self.groups[group] = Group { len: path.len, power };
                    path = self.append(tokens, before, path, power)?;
                }
            }
            last = Some(tokens.start);
        }
        if let Some(open) = self.open.last() {
            tokens.start = open.at;
            refuse_token!(tokens, BadWord, "this bracket is not closed");
        }
        tokens.start = last.unwrap_or(0);
        match (self.form, corners, path.ends) {
            (Form::Curve, _, Some((first, end))) if self.map.head(end) != self.map.tail(first) => {
                refuse_token!(
                    tokens,
                    OpenWalk,
                    "the curve does not end at the vertex where it starts"
                )
            }
            (_, Some((first, Some(last))), ends) => {
                let (start, end) = ends.map_or((last, first), |(start, end)| (start, twin(end)));
                self.check_corner(tokens, first, start)?;
                self.check_corner(tokens, last, end)?;
                path.len += 2;
            }
            (_, Some(_), _) => refuse_token!(tokens, BadEnd, "an end is missing; {ARC_FORM}"),
            _ => {}
        }
        self.groups[whole].len = path.len;
        self.steps += path.len;
        Ok(())
    }

    /// Reads the corner and the colon that an arc starts with. An arc that is `()` has none.
    fn first_corner(&self, tokens: &mut Tokens<'_>) -> Result<Option<u32>, Error> {
        if self.form != Form::Arc || tokens.is_empty_word() {
            return Ok(None);
        }
        let mut ahead = tokens.clone();
        if !matches!((ahead.next()?, ahead.next()?), (Some(_), Some(Token::Colon))) {
            refuse_token!(tokens, BadEnd, "an end is missing; {ARC_FORM}");
        }
        let corner = self.corner(tokens)?;
        tokens.next()?;
        Ok(Some(corner))
    }

    /// Reads the name of a half-edge that has a hole on its left.
    fn corner(&self, tokens: &mut Tokens<'_>) -> Result<u32, Error> {
        let Some(Token::Name { name, power: power @ (1 | -1) }) = tokens.next()? else {
            refuse_token!(tokens, BadEnd, "an end is missing; {ARC_FORM}");
        };
        let corner = self.half_edge(tokens, name)? ^ u32::from(power < 0);
        if !self.map.in_hole.contains(corner) {
            let corners = self.names.some(|half_edge| self.map.in_hole.contains(half_edge));
            if self.map.holes.is_empty() {
                refuse_token!(tokens, BadEnd, "an arc ends on holes, and the surface has none");
            }
            refuse_token!(
                tokens,
                BadEnd,
                "no hole is on the left of this; the corners are {corners}"
            );
        }
        Ok(corner)
    }

    /// Checks that a half-edge leaves the vertex of a corner.
    fn check_corner(&self, tokens: &Tokens<'_>, corner: u32, leaving: u32) -> Result<(), Error> {
        if self.map.tail(corner) != self.map.tail(leaving) {
            refuse_token!(
                tokens,
                BrokenWalk,
                "the steps do not reach corner {}, which is where that side starts",
                self.names.word(&[corner], Form::Curve)
            );
        }
        Ok(())
    }

    #[inline]
    fn name(&self, tokens: &Tokens<'_>, name: &str) -> Result<Named, Error> {
        let side = self.names.find(name).map(Named::Side);
        match side.or_else(|| (self.compounds)(name).map(Named::Walk)) {
            Some(named) => Ok(named),
            None => self.half_edge(tokens, name).map(Named::Side),
        }
    }

    fn half_edge(&self, tokens: &Tokens<'_>, name: &str) -> Result<u32, Error> {
        let Some(half_edge) = self.names.find(name) else {
            let advice = if self.names.long_names { "; put spaces between names" } else { "" };
            let sides = self.names.some(|half_edge| self.names.is_own(half_edge));
            refuse_token!(
                tokens,
                BadWord,
                "the surface has no side {}; its sides are {sides}{advice}",
                Excerpt(name)
            );
        };
        Ok(half_edge)
    }

    /// `path`, followed by a power of `piece`.
    fn append(
        &self,
        tokens: &Tokens<'_>,
        path: Path,
        piece: Path,
        power: i64,
    ) -> Result<Path, Error> {
        let Some((first, last)) = piece.ends.filter(|_| power != 0) else { return Ok(path) };
        let (first, last) = if power < 0 { (twin(last), twin(first)) } else { (first, last) };
        let len = (piece.len as u64).saturating_mul(power.unsigned_abs());
        if len > MAX_WORD_STEPS.saturating_sub(self.steps + path.len) as u64 {
            refuse_token!(
                tokens,
                TooLarge,
                "the words expand beyond the limit of {MAX_WORD_STEPS} steps"
            );
        }
        if power.abs() > 1 && self.map.head(last) != self.map.tail(first) {
            refuse_token!(
                tokens,
                BrokenWalk,
                "only a closed path has powers, and this one is open"
            );
        }
        if path.ends.is_some_and(|(_, end)| self.map.head(end) != self.map.tail(first)) {
            refuse_token!(
                tokens,
                BrokenWalk,
                "this does not start at the vertex where the step before it ends"
            );
        }
        let start = path.ends.map_or(first, |(start, _)| start);
        Ok(Path { len: path.len + len as usize, ends: Some((start, last)) })
    }

    /// Writes a word that was measured. `open` holds, for each open bracket, the stretch that its
    /// copies fill, the length of one, and the cursor that comes after them.
    fn expand(
        &self,
        tokens: &mut Tokens<'_>,
        groups: &mut impl Iterator<Item = Group>,
        open: &mut Vec<(core::ops::Range<usize>, usize, Cursor)>,
        walk: &mut [u32],
    ) -> Result<(), Error> {
        let mut cursor = Cursor { at: 0, backward: false };
        // The depth within a bracket that comes to nothing.
        let mut skipping = 0;
        while let Some(token) = tokens.next()? {
            self.budget.tick(1)?;
            match token {
                Token::Name { name, power } if skipping == 0 => {
                    let inverse = cursor.backward != (power < 0);
                    let (copies, flip) = (power.unsigned_abs() as usize, u32::from(inverse));
                    match self.name(tokens, name)? {
                        Named::Side(step) => walk[cursor.advance(copies)].fill(step ^ flip),
                        Named::Walk(named) => {
                            let len = named.len();
                            for (at, step) in
                                walk[cursor.advance(copies * len)].iter_mut().enumerate()
                            {
                                *step =
                                    named.step(if inverse { len - 1 - at % len } else { at % len })
                                        ^ flip;
                                self.budget.tick(1)?;
                            }
                        }
                    }
                }
                Token::Open { .. } => {
                    let Group { len, power } = groups.next().unwrap_or_default();
                    if skipping > 0 || len == 0 || power == 0 {
                        skipping += 1;
                        continue;
                    }
                    let copies = cursor.advance(len * power.unsigned_abs() as usize);
                    let backward = cursor.backward != (power < 0);
                    let at = if backward { copies.start + len } else { copies.start };
                    self.budget.push(open, (copies, len, cursor))?;
                    cursor = Cursor { at, backward };
                }
                Token::Close { .. } if skipping > 0 => skipping -= 1,
                Token::Close { .. } => {
                    let Some((copies, mut filled, after)) = open.pop() else { continue };
                    let copies = &mut walk[copies];
                    while filled < copies.len() {
                        let more = filled.min(copies.len() - filled);
                        copies.copy_within(..more, filled);
                        filled += more;
                        self.budget.tick(more)?;
                    }
                    cursor = after;
                }
                _ => {}
            }
        }
        Ok(())
    }
}

impl Cursor {
    /// Moves past `len` steps, and returns their places.
    fn advance(&mut self, len: usize) -> core::ops::Range<usize> {
        let from = self.at;
        self.at = if self.backward { from - len } else { from + len };
        from.min(self.at)..from.max(self.at)
    }
}
