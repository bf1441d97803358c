//! The grammar of a surface's word: cycles of sides, then `holes:` and `edges:`.

use super::tokens::{Token, Tokens, refuse_token};
use crate::base::{budget::Budget, error::Error, lists::Lists};
use crate::map::Map;

/// One use of a name.
#[derive(Clone, Copy)]
pub(super) struct WrittenSide<'a> {
    pub name: &'a str,
    pub inverse: bool,
    /// The byte where it starts, sign included.
    pub at: usize,
}

/// The parts of a surface's word.
#[derive(Default)]
pub(super) struct Sides<'a> {
    pub cycles: Lists<WrittenSide<'a>>,
    pub holes: Lists<WrittenSide<'a>>,
    pub all_holes: bool,
    pub edges: Lists<WrittenSide<'a>>,
    /// Whether the cycles stand in brackets, as a permutation.
    pub bracketed: bool,
}

impl<'a> Sides<'a> {
    pub fn read(budget: &Budget, tokens: &mut Tokens<'a>) -> Result<Self, Error> {
        let mut sides = Self::default();
        let mut clause;
        (clause, sides.bracketed) = read_cycles(budget, tokens, &mut sides.cycles)?;
        if sides.cycles.len() == 0 {
            refuse_token!(tokens, BadWord, "there are no sides; a torus is abAB, and a sphere aA");
        }
        while let Some(token) = clause {
            if token == Token::Holes && tokens.eat_all() {
                sides.all_holes = true;
            }
            let list = if token == Token::Holes { &mut sides.holes } else { &mut sides.edges };
            (clause, _) = read_cycles(budget, tokens, list)?;
        }
        Ok(sides)
    }
}

/// Reads up to the next clause. Returns that, and whether the cycles stood in brackets.
fn read_cycles<'a>(
    budget: &Budget,
    tokens: &mut Tokens<'a>,
    cycles: &mut Lists<WrittenSide<'a>>,
) -> Result<(Option<Token<'a>>, bool), Error> {
    let (mut open, mut bracketed) = (None, None);
    tokens.new_list();
    loop {
        budget.tick(1)?;
        let token = tokens.next()?;
        match (token, open) {
            (Some(Token::Name { name, power: power @ (1 | -1) }), _) => {
                if *bracketed.get_or_insert(open.is_some()) != open.is_some() {
                    refuse_token!(
                        tokens,
                        BadWord,
                        "brackets here enclose the cycles of a permutation, so they must enclose \
                         every side or none"
                    );
                }
                let side = WrittenSide { name, inverse: power < 0, at: tokens.start };
                budget.push(&mut cycles.items, side)?;
                Map::check_size(cycles.items.len())?;
                continue;
            }
            (Some(Token::Name { .. }), _) => refuse_token!(
                tokens,
                BadWord,
                "a side can only have the power 1 or -1, since it is glued once each way"
            ),
            (Some(Token::Open { power: 1 }), None) => open = Some(tokens.start),
            (Some(Token::Close { power: 1 }), Some(_)) => open = None,
            (Some(Token::Close { .. }), None) => {
                refuse_token!(tokens, BadWord, "this bracket closes none")
            }
            (Some(Token::Open { .. } | Token::Close { .. }), _) => refuse_token!(
                tokens,
                BadWord,
                "brackets here enclose the cycles of a permutation, so they cannot nest or have a \
                 power; write the sides out"
            ),
            (Some(Token::Break), Some(_)) if !tokens.text[tokens.start..].starts_with('|') => {
                continue;
            }
            (_, Some(at)) => {
                tokens.start = at;
                refuse_token!(tokens, BadWord, "this bracket is not closed");
            }
            (_, None) => {}
        }
        tokens.new_list();
        if cycles.items.len() > cycles.open_start() {
            cycles.close(budget)?;
        }
        if matches!(token, None | Some(Token::Holes | Token::Edges)) {
            return Ok((token, bracketed == Some(true)));
        }
    }
}
