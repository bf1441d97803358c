//! Tight walks in a closed polygon of genus 2 or more, which can serve as its own model.
//!
//! The map has one vertex, and one face of 2k sides. A turn is **sharp** if it follows the face round
//! a corner, and **wide** if it passes one edge first. A path is shortest in the universal cover
//! unless it has a spur or a **bracket**: a way round a ladder of faces that is 2 steps longer than the
//! far side (Birman and Series). Shortest paths differ only by **halves**, k sides of one face, each of
//! which can be flipped to the other k.
//!
//! ```text
//!     ╱·──·──·──·──·──·──·╲       A ladder of three octagons. The way round the bottom
//!    ·       ╱     ╲       ·      is a bracket: a half, a wide turn, k − 1 steps,
//!     ╲·──·──·──·──·──·──·╱       a wide turn, and a half.
//! ```
//!
//! [`Signs`] say which halves to keep, so that between two points one shortest path is left. Two
//! such paths then meet in one stretch at most, which is to say that they are tight.
//!
//! A step stays one step, where the reducing triangulation makes it up to two. But a flip costs k, and
//! may run the length of a ladder again and again. So after O(n) work we give up, and the triangulation
//! takes over.

mod pieces;
mod shorten;
mod signs;

use crate::base::{budget::Budget, error::Stop, lists::Lists};
use crate::map::Map;
use crate::model::{Kind, Model};
use shorten::Face;
use signs::Signs;

/// A map that is such a polygon.
#[derive(Debug)]
pub(crate) struct Polygon(Signs);

impl Polygon {
    /// `None` for any other map, and for a gluing that has no signs.
    pub fn new(budget: &Budget, map: &Map, model: &Model) -> Result<Option<Self>, Stop> {
        let cut = &model.cut;
        let is_closed = matches!(&cut.components[..], [only] if only.kind() == Kind::Hyperbolic);
        if !is_closed || cut.rim.len() != map.next.len() {
            return Ok(None);
        }
        Ok(Signs::new(budget, map, cut)?.map(Self))
    }

    /// Replaces `tight` by a tight walk for each of these valid closed walks. Returns `false` if
    /// that is too much work.
    pub fn tighten<'a>(
        &self,
        budget: &Budget,
        map: &Map,
        walks: impl IntoIterator<Item = &'a [u32]>,
        tight: &mut Lists<u32>,
    ) -> Result<bool, Stop> {
        tight.clear();
        let mut face = Face::new(map, &self.0);
        for walk in walks {
            if !face.append_closed(budget, walk, &mut tight.items)? {
                return Ok(false);
            }
            tight.close(budget)?;
        }
        Ok(true)
    }
}

#[cfg(test)]
mod tests;
