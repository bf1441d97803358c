//! Pictures of drawings on their polygons, as SVG.
//!
//! The sides of the polygons cut the curves into chords ([`diagram`], [`follow`], [`bigons`]). Each chord is drawn
//! as a hyperbolic geodesic between its ends ([`geometry`]), so two chords cross only where they must,
//! and the marks are where the lines meet ([`panel`], [`svg`]). A sphere with holes needs no cuts
//! ([`disc`]). All pictures, those of the layers above too, share one [`sheet`] and one [`ink`].

mod bigons;
mod diagram;
mod disc;
mod follow;
pub(crate) mod geometry;
pub(crate) mod ink;
mod panel;
pub(crate) mod sheet;
mod strands;
mod svg;

use alloc::{string::String, vec::Vec};

use crate::base::{
    budget::Budget,
    curves::Curves,
    error::{Error, refuse},
    limits::{MAX_PICTURE_CROSSINGS, MAX_PICTURE_PARTS},
};
use crate::map::{Labels, Map, word::Reading};
use diagram::Polygons;
use disc::Disc;
use panel::Panel;
use strands::Strands;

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
    let mut drawings = budget.with_capacity(2)?;
    if let Some(before) = before {
        drawings.push(Strands::new(budget, map, before, None)?);
    }
    drawings.push(Strands::new(budget, map, curves, Some((lanes, crossings)))?);
    if let Some(disc) = Disc::new(budget, map, &drawings)?
        && let Some(svg) = disc.write(budget, names, &drawings)?
    {
        return Ok(svg);
    }
    let (polygons, mut panels) = (Polygons::new(budget, map, reading)?, Vec::new());
    for strands in &drawings {
        budget.push(&mut panels, Panel::new(budget, &polygons, strands)?)?;
    }
    Ok(svg::write(budget, &polygons, names, &panels)?)
}

fn check_size(count: usize, parts: &str) -> Result<(), Error> {
    if count > MAX_PICTURE_PARTS {
        refuse!(TooLarge, "a picture shows at most {MAX_PICTURE_PARTS} {parts}, and this has more");
    }
    Ok(())
}

fn check_crossings(count: usize) -> Result<(), Error> {
    if count > MAX_PICTURE_CROSSINGS {
        refuse!(
            TooLarge,
            "a picture shows at most {MAX_PICTURE_CROSSINGS} crossings, and this has more"
        );
    }
    Ok(())
}
