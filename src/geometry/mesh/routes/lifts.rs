//! Paths along the sides of a mesh's triangles, lifted to the universal cover.
//!
//! The cover is divided into **tiles**, one for each element of the fundamental group, and each
//! holds one lift of every vertex. A lifted vertex is thus a vertex and a tile. Two paths between
//! the same vertices are homotopic exactly if, started in the same tile, they end in the same tile.

use crate::Surface;
use crate::base::{budget::Budget, error::Stop};
use crate::geometry::straight::{Strip, SurfacePoint, Triangles};
use crate::map::{Vertex, twin};
use crate::tighten::{HOME, Tile, Tiles};

/// A surface, and the triangles that its faces are cut into.
#[derive(Clone, Copy)]
pub(in crate::geometry::mesh) struct Terrain<'a> {
    pub surface: &'a Surface,
    pub triangles: &'a Triangles,
}

impl Terrain<'_> {
    pub fn component(self, location: SurfacePoint) -> usize {
        let (map, vertex) = (&self.surface.map, self.triangles.tail(location.corner));
        self.surface.model.cut.component_of(map, map.leaving[vertex.index()])
    }
}

/// The tiles of the cover of one component.
pub(in crate::geometry::mesh) struct Lifts<'a> {
    terrain: Terrain<'a>,
    pub tiles: Tiles<'a>,
}

impl<'a> Lifts<'a> {
    /// The component is that of `within`.
    pub fn new(budget: &Budget, terrain: Terrain<'a>, within: SurfacePoint) -> Result<Self, Stop> {
        let tiles = Tiles::new(budget, &terrain.surface.model, terrain.component(within))?;
        Ok(Self { terrain, tiles })
    }

    pub fn triangles(&self) -> &'a Triangles {
        self.terrain.triangles
    }

    /// The tile in which a side ends, if it starts in `tile`. A diagonal of a face is no half-edge of
    /// the surface, so the way round that face stands for it.
    #[inline]
    pub fn after(&mut self, budget: &Budget, mut tile: Tile, side: u32) -> Result<Tile, Stop> {
        let Terrain { surface, triangles } = self.terrain;
        let is_diagonal = |side: u32| side as usize >= surface.map.next.len();
        if !is_diagonal(side) {
            return self.tiles.after(budget, tile, side);
        }
        let [mut step, end] = [side, twin(side)].map(|mut side| {
            while is_diagonal(side) {
                side = triangles.next(twin(side));
            }
            side
        });
        while step != end {
            tile = self.tiles.after(budget, tile, step)?;
            step = surface.map.next[step as usize];
            budget.tick(1)?;
        }
        Ok(tile)
    }

    /// The tile of a vertex of the triangle of `side`, from that of the side's tail.
    pub fn within(
        &mut self,
        budget: &Budget,
        (side, mut tile): (u32, Tile),
        vertex: Vertex,
    ) -> Result<Tile, Stop> {
        let triangles = self.triangles();
        for side in
            triangles.round(side).into_iter().take_while(|&side| triangles.tail(side) != vertex)
        {
            tile = self.after(budget, tile, side)?;
        }
        Ok(tile)
    }

    /// The tile in which an open strip reaches a vertex of its last triangle. The tail of its first
    /// corner is at home.
    pub fn along(&mut self, budget: &Budget, strip: &Strip, vertex: Vertex) -> Result<Tile, Stop> {
        let mut at = (strip.ends.unwrap_or_default()[0].corner, HOME);
        for &side in &strip.sides {
            at = (side, self.within(budget, at, self.triangles().tail(side))?);
            budget.tick(1)?;
        }
        self.within(budget, at, vertex)
    }
}
