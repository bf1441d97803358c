//! Names for the vertices of the universal cover.
//!
//! The cover is tiled by copies of the spanning tree, one for each element of the fundamental
//! group. A vertex of the cover is a vertex of the map and a **tile**. Two paths from one vertex are
//! homotopic exactly if they end at the same vertex of the same tile.
//!
//! Tiles are numbered as they are met. On the torus a tile is a pair of coordinates. Elsewhere it is
//! the one tight path of the model that leads to it, stored as a shorter path and a last step.

use alloc::vec::Vec;

use super::table::Table;
use crate::base::{NONE, budget::Budget, error::Stop};
use crate::map::{Ribbon, Slot};
use crate::model::{Hand, Kind, Model};

/// The number of a tile.
pub(super) type Tile = u32;

/// The tile in which paths start.
pub(super) const HOME: Tile = 0;

/// The tiles of one component that have been met.
#[derive(Default)]
pub(super) struct Tiles {
    /// The steps of the model that have been taken, as a measure of effort.
    pub work: usize,
    component: usize,
    table: Table,
    /// Steps of the model that are still to be taken, the last one first.
    pending: Vec<Slot>,
}

impl Tiles {
    /// Forgets every tile but [`HOME`], which now lies over `component`.
    pub fn reset(&mut self, budget: &Budget, model: &Model, component: usize) -> Result<(), Stop> {
        (self.component, self.work) = (component, 0);
        self.pending.clear();
        self.table.reset(budget, 32)?;
        let home = if self.kind(model) == Kind::Torus { [0, 0] } else { [NONE, NONE] };
        self.table.number(budget, home).map(drop)
    }

    /// The tile in which a half-edge ends, if it starts in `tile`.
    #[inline]
    pub fn after(
        &mut self,
        budget: &Budget,
        model: &Model,
        tile: Tile,
        half_edge: u32,
    ) -> Result<Tile, Stop> {
        let [from, to] = model.cut.stretch(half_edge);
        if from == to { Ok(tile) } else { self.along_rim(budget, model, tile, [from, to]) }
    }

    /// Where the deck transformation that takes [`HOME`] to `by` takes `tile`.
    pub fn shifted(
        &mut self,
        budget: &Budget,
        model: &Model,
        mut tile: Tile,
        by: Tile,
    ) -> Result<Tile, Stop> {
        if self.kind(model) == Kind::Torus {
            return self.translated(budget, tile, self.table.pair(by).map(|x| x as i32));
        }
        while tile != HOME {
            let [shorter, last] = self.table.pair(tile);
            budget.push(&mut self.pending, last)?;
            tile = shorter;
        }
        self.take_pending(budget, model, by)
    }

    fn kind(&self, model: &Model) -> Kind {
        model.cut.components[self.component].kind()
    }

    /// The tile that the stretch of rim between two corners leads to.
    fn along_rim(
        &mut self,
        budget: &Budget,
        model: &Model,
        tile: Tile,
        [from, to]: [u32; 2],
    ) -> Result<Tile, Stop> {
        let sides = model.cut.sides(self.component);
        match self.kind(model) {
            Kind::Sphere => {}
            Kind::Torus => {
                return self.translated(
                    budget,
                    tile,
                    model.cut.translation(self.component, [from, to]),
                );
            }
            Kind::Holed => {
                let slots = &model.side_slot[from.min(to) as usize..from.max(to) as usize];
                budget.reserve(&mut self.pending, slots.len())?;
                if from < to {
                    self.pending.extend(slots.iter().rev());
                } else {
                    self.pending.extend(slots.iter().map(|&slot| model.twin(slot)));
                }
            }
            Kind::Hyperbolic => {
                let to = if to == sides.end { sides.start } else { to };
                let [inward, outward] = [from, to].map(|corner| model.side_slot[corner as usize]);
                budget.extend(&mut self.pending, &[outward, model.twin(inward)])?;
            }
        }
        self.take_pending(budget, model, tile)
    }

    fn translated(&mut self, budget: &Budget, tile: Tile, by: [i32; 2]) -> Result<Tile, Stop> {
        let [x, y] = self.table.pair(tile);
        self.table.number(budget, [x.wrapping_add_signed(by[0]), y.wrapping_add_signed(by[1])])
    }

    /// Extends a tight path by the pending steps, and keeps it tight. In a reducing triangulation,
    /// a bad turn moves across the one or two triangles that it leaves on its hand.
    fn take_pending(&mut self, budget: &Budget, model: &Model, mut path: u32) -> Result<u32, Stop> {
        let triangles =
            (self.kind(model) == Kind::Hyperbolic).then(|| model.triangulation(self.component));
        while let Some(step) = self.pending.pop() {
            self.work += 1;
            let [shorter, last] = self.table.pair(path);
            if last == model.twin(step) {
                path = shorter;
                continue;
            }
            if let Some(triangles) = triangles.filter(|map| path != HOME && map.is_bad(last, step))
            {
                let turn = triangles.turn(last, step);
                let hand = Hand::of(turn.0);
                if turn == 2 * hand {
                    budget.push(&mut self.pending, triangles.off_apex(step, hand))?;
                }
                budget.push(&mut self.pending, triangles.to_apex(last, hand))?;
                path = shorter;
                continue;
            }
            path = self.table.number(budget, [path, step])?;
        }
        Ok(path)
    }
}
