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
use crate::model::{Kind, Model, Triangulation};
use crate::tighten::{ReducedPath, Run, for_each_side, through_centre};

/// The number of a tile.
pub(crate) type Tile = u32;

/// The tile in which paths start.
pub(crate) const HOME: Tile = 0;

/// The tiles of one component that have been met.
#[derive(Default)]
pub(crate) struct Tiles {
    /// The steps of the model that have been taken, as a measure of effort.
    pub work: usize,
    component: usize,
    table: Table,
    /// Scratch memory for the steps that lead to a tile, the last one first.
    pending: Vec<Slot>,
}

impl Tiles {
    /// Forgets every tile but [`HOME`], which now lies over `component`.
    pub fn reset(&mut self, budget: &Budget, model: &Model, component: usize) -> Result<(), Stop> {
        (self.component, self.work) = (component, 0);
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
        self.pending.clear();
        while tile != HOME {
            let [shorter, last] = self.table.pair(tile);
            budget.push(&mut self.pending, Slot(last))?;
            tile = shorter;
        }
        let triangles =
            (self.kind(model) == Kind::Hyperbolic).then(|| model.triangulation(self.component));
        let mut path = TilePath { budget, table: &mut self.table, triangles, tile: by, work: 0 };
        self.pending.iter().rev().try_for_each(|&step| path.take(model, step))?;
        self.work += path.work;
        Ok(path.tile)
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
        stretch: [u32; 2],
    ) -> Result<Tile, Stop> {
        let triangles = match self.kind(model) {
            Kind::Torus => {
                let by = model.cut.translation(self.component, stretch);
                return self.translated(budget, tile, by);
            }
            Kind::Hyperbolic => Some(model.triangulation(self.component)),
            Kind::Sphere | Kind::Holed => None,
        };
        let mut path = TilePath { budget, table: &mut self.table, triangles, tile, work: 0 };
        if let Some(triangles) = triangles {
            let sides = model.cut.sides(self.component);
            let (steps, len) = through_centre(model, triangles, &sides, stretch);
            steps[..len].iter().try_for_each(|&step| path.take(model, step))?;
        } else {
            for_each_side(model, stretch, |side| path.take(model, side))?;
        }
        self.work += path.work;
        Ok(path.tile)
    }

    fn translated(&mut self, budget: &Budget, tile: Tile, by: [i32; 2]) -> Result<Tile, Stop> {
        let [x, y] = self.table.pair(tile);
        self.table.number(budget, [x.wrapping_add_signed(by[0]), y.wrapping_add_signed(by[1])])
    }
}

/// The tight path of the model that leads to a tile.
struct TilePath<'a> {
    budget: &'a Budget<'a>,
    table: &'a mut Table,
    /// `None` in a one-vertex model.
    triangles: Option<Triangulation<'a>>,
    tile: Tile,
    /// The steps that were added and removed.
    work: usize,
}

impl TilePath<'_> {
    /// Appends a step, and keeps the path tight.
    fn take(&mut self, model: &Model, step: Slot) -> Result<(), Stop> {
        match self.triangles {
            Some(triangles) => return self.append(triangles, step),
            None if self.last() == Some(model.twin(step)) => _ = self.pop(),
            None => self.extend(step)?,
        }
        Ok(())
    }

    fn extend(&mut self, step: Slot) -> Result<(), Stop> {
        self.tile = self.table.number(self.budget, [self.tile, step.0])?;
        self.work += 1;
        Ok(())
    }
}

/// Every beginning of a path is a tile too, so runs are stored step by step.
impl ReducedPath for TilePath<'_> {
    type Full = Stop;

    fn last(&self) -> Option<Slot> {
        (self.tile != HOME).then(|| Slot(self.table.pair(self.tile)[1]))
    }

    fn last_run(&self) -> Option<(Slot, Run)> {
        let (last, shorter) = (self.last()?, self.table.pair(self.tile)[0]);
        (shorter != HOME).then(|| (Slot(self.table.pair(shorter)[1]), Run { last, straight: 0 }))
    }

    fn pop(&mut self) -> Run {
        let [shorter, last] = self.table.pair(self.tile);
        (self.tile, self.work) = (shorter, self.work + 1);
        Run { last: Slot(last), straight: 0 }
    }

    fn push(&mut self, run: Run) -> Result<(), Stop> {
        match self.triangles.zip(self.last()) {
            Some((map, before)) => run.steps(map, before).try_for_each(|step| self.extend(step)),
            None => self.extend(run.last),
        }
    }
}
