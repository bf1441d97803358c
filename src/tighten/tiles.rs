//! Names for the vertices of the universal cover.
//!
//! The cover is tiled by copies of the spanning tree, one for each element of the fundamental
//! group. A vertex of the cover is a vertex of the map and a **tile**. Two paths from one vertex are
//! homotopic exactly if they end at the same vertex of the same tile.
//!
//! Tiles are numbered as they are met. On the torus a tile is a pair of coordinates. Elsewhere it is
//! the one tight path of the model that leads to it, stored as a shorter path and a last step.

use alloc::vec::Vec;
use core::iter::{repeat_n, successors};

use super::{
    image::{for_each_side, through_centre},
    path::{ReducedPath, Run},
};
use crate::base::{NONE, budget::Budget, error::Stop, table::Table};
use crate::map::{Ribbon, Slot};
use crate::model::{Kind, Model};

/// The number of a tile.
pub(crate) type Tile = u32;

/// The tile in which paths start.
pub(crate) const HOME: Tile = 0;

/// The tiles of one component that have been met.
pub(crate) struct Tiles<'a> {
    model: &'a Model,
    component: usize,
    tiles: Table,
    /// The half-edges off the tree that have been taken, each with the tile that it started in; and the
    /// tile that it ended in.
    moves: Table,
    ends: Vec<Tile>,
    /// Scratch memory for a tight path.
    runs: Vec<Run>,
}

impl<'a> Tiles<'a> {
    pub fn new(budget: &Budget, model: &'a Model, component: usize) -> Result<Self, Stop> {
        let (mut tiles, mut moves) = (Table::default(), Table::default());
        tiles.reset(budget, 16)?;
        moves.reset(budget, 16)?;
        let is_torus = model.cut.components[component].kind() == Kind::Torus;
        tiles.number(budget, if is_torus { [0, 0] } else { [NONE, NONE] })?;
        Ok(Self { model, component, tiles, moves, ends: Vec::new(), runs: Vec::new() })
    }

    fn kind(&self) -> Kind {
        self.model.cut.components[self.component].kind()
    }

    /// The tile in which a half-edge ends, if it starts in `tile`.
    #[inline]
    pub fn after(&mut self, budget: &Budget, tile: Tile, half_edge: u32) -> Result<Tile, Stop> {
        let stretch @ [from, to] = self.model.cut.stretch(half_edge);
        if from == to {
            return Ok(tile);
        }
        let number = self.moves.number(budget, [tile, half_edge])? as usize;
        if number == self.ends.len() {
            let end = self.along_rim(budget, tile, stretch)?;
            budget.push(&mut self.ends, end)?;
        }
        Ok(self.ends[number])
    }

    /// The tile that the stretch of rim between two corners leads to.
    #[inline(never)]
    fn along_rim(
        &mut self,
        budget: &Budget,
        mut tile: Tile,
        stretch: [u32; 2],
    ) -> Result<Tile, Stop> {
        let model = self.model;
        match self.kind() {
            Kind::Torus => {
                let ([x, y], by) =
                    (self.tiles.pair(tile), model.cut.translation(self.component, stretch));
                tile = self
                    .tiles
                    .number(budget, [x.wrapping_add_signed(by[0]), y.wrapping_add_signed(by[1])])?;
            }
            Kind::Sphere | Kind::Holed => for_each_side(model, stretch, |side| {
                tile = match self.tiles.pair(tile) {
                    [shorter, last] if last == model.twin(side).0 => shorter,
                    _ => self.tiles.number(budget, [tile, side.0])?,
                };
                budget.tick(1)
            })?,
            Kind::Hyperbolic => {
                // A step adds at most three runs to a path.
                let (map, len) =
                    (model.triangulation(self.component), steps_back(&self.tiles, tile).count());
                budget.fill(&mut self.runs, len + 6, Run::default())?;
                for (run, step) in
                    self.runs[..len].iter_mut().rev().zip(steps_back(&self.tiles, tile))
                {
                    run.last = step;
                }
                let mut path = ReducedPath { runs: &mut self.runs, len };
                let (steps, count) =
                    through_centre(model, map, &model.cut.sides(self.component), stretch);
                steps[..count].iter().for_each(|&step| path.append(map, step));
                let mut before = Slot::default();
                tile = HOME;
                for run in &path.runs[..path.len] {
                    for step in run.steps(map, before) {
                        tile = self.tiles.number(budget, [tile, step.0])?;
                    }
                    before = run.last;
                }
            }
        }
        Ok(tile)
    }

    /// Appends the name of a tile, which does not depend on the order in which tiles were met. A letter
    /// is twice the number of an edge of the model, and one more if it runs backwards.
    pub fn spell(&self, budget: &Budget, tile: Tile, word: &mut Vec<u32>) -> Result<(), Stop> {
        if self.kind() == Kind::Torus {
            let power = |(axis, by): (u32, i32)| {
                repeat_n(2 * axis + u32::from(by < 0), by.unsigned_abs() as usize)
            };
            let mut letters =
                (0..).zip(self.tiles.pair(tile).map(u32::cast_signed)).flat_map(power);
            return letters.try_for_each(|letter| budget.push(word, letter));
        }
        let start = word.len();
        for step in steps_back(&self.tiles, tile) {
            let back = self.model.twin(step).0;
            budget.push(word, 2 * step.0.min(back) + u32::from(back < step.0))?;
        }
        word[start..].reverse();
        Ok(())
    }
}

/// The steps of the tight path to a tile, from the last to the first.
fn steps_back(tiles: &Table, tile: Tile) -> impl Iterator<Item = Slot> {
    let shorter = |&tile: &Tile| (tile != HOME).then(|| tiles.pair(tile)[0]);
    successors(Some(tile), shorter)
        .take_while(|&tile| tile != HOME)
        .map(|tile| Slot(tiles.pair(tile)[1]))
}
