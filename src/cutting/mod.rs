//! Seams that open a surface into discs, and the faces that are left after a cut.
//!
//! The surface is here the union of the faces that are no holes, so the rims are cut already.
//! **Seams** are further edges that leave those faces joined as discs. A vertex is a **joint** if it
//! is on a rim, or the user wants the seams to reach it, or they fork there. A **branch** is a path
//! of seams from one joint to the next.
//!
//! `greedy` finds seams, `exchange` shortens them with the help of `orbits`, and `slit` opens the spheres. `open` cuts.
//!
//! `decompose` finds pants and symplectic bases, on a map that `cut_map` cuts step by step.

mod cut_map;
mod decompose;
mod exchange;
mod greedy;
mod open;
mod orbits;
mod seams;
mod slit;

use crate::base::{budget::Budget, dijkstra::Dijkstra, error::Stop, lists::Lists};
use crate::map::{Map, Vertex};
use crate::model::Model;
pub(crate) use decompose::Planar;
pub(crate) use open::{Opened, without_pins};
use seams::Seams;

/// The branches of short seams that reach these vertices.
pub(crate) fn short_seams(
    budget: &Budget,
    map: &Map,
    model: &Model,
    weights: Option<&[u32]>,
    through: &[Vertex],
) -> Result<Lists<u32>, Stop> {
    let (mut seams, mut search) = (Seams::new(budget, map, weights, through)?, Dijkstra::default());
    seams.lay_greedily(&mut search)?;
    seams.exchange_branches(&mut search)?;
    seams.slit_spheres(model, &mut search)?;
    seams.branches()
}
