//! Pictures of drawings on their polygons, as SVG.
//!
//! The sides of the polygons cut the curves into bows ([`diagram`], [`follow`], [`tongues`]). Each bow is drawn
//! as a hyperbolic geodesic between its ends ([`geometry`]), so two bows cross only where they must,
//! and the marks are where the lines meet ([`panel`], [`svg`]).

mod diagram;
mod follow;
mod geometry;
mod ink;
mod panel;
mod svg;
mod tongues;

use alloc::{string::String, vec::Vec};

use crate::base::{
    budget::Budget,
    curves::Curves,
    error::{Error, refuse},
    limits::MAX_PICTURE_PARTS,
};
use crate::map::{Labels, Map, word::Reading};
use diagram::{Polygons, Strands};
use panel::Panel;

/// The SVG of a valid drawing with so many `crossings`, to the right of the walks `before`.
pub(crate) fn picture(
    budget: &Budget,
    (map, labels): (&Map, &Labels),
    (curves, lanes, crossings): (Curves<'_>, &[u32], u64),
    before: Option<Curves<'_>>,
) -> Result<String, Error> {
    check_size(map.next.len(), "half-edges")?;
    let (reading, names) = match labels {
        Labels::Names(names) => (names.reading, Some(names)),
        Labels::DualMesh(_) => (Reading::Rotation, None),
        Labels::None | Labels::Mesh(_) => (Reading::Polygon, None),
    };
    let polygons = Polygons::new(budget, map, reading)?;
    let mut panels = Vec::new();
    if let Some(before) = before {
        let strands = Strands::new(budget, map, before, None)?;
        budget.push(&mut panels, Panel::new(budget, &polygons, &strands, None)?)?;
    }
    let strands = Strands::new(budget, map, curves, Some(lanes))?;
    budget.push(&mut panels, Panel::new(budget, &polygons, &strands, Some(crossings))?)?;
    Ok(svg::write(budget, &polygons, names, &panels)?)
}

fn check_size(count: usize, parts: &str) -> Result<(), Error> {
    if count > MAX_PICTURE_PARTS {
        refuse!(TooLarge, "a picture shows at most {MAX_PICTURE_PARTS} {parts}, and this has more");
    }
    Ok(())
}
