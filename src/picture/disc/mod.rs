//! A sphere with holes as a disc with punctures, if its map has one vertex.
//!
//! One hole is the rim, and the others lie on a line across the disc. The half below the line is the
//! vertex, and the edges are nested bows above it. Each bow is half a circle, so two cross only if
//! their **feet** on the line interleave, as the chords of a drawing do.
//!
//! ```text
//!      ╭───╮ ╭───╮      steps
//!    ┄┄│┄○┄│┄│┄○┄│┄┄
//!      │   ╰─╯   │      passes; the small one is a tongue, and is pulled back
//!      ╰─────────╯
//! ```

mod frame;

use alloc::{string::String, vec::Vec};

use super::{
    diagram::Polygons,
    geometry::Point,
    ink::{INK, PAPER, side_name},
    sheet::Sheet,
    strands::Strands,
};
use crate::base::{budget::Budget, error::Error, lists::Lists, quicksort::Quicksort};
use crate::map::{
    Map,
    word::{Names, Reading},
};
use frame::{Foot, Frame, MARGIN, REACH, spread};

pub(super) struct Disc<'a> {
    map: &'a Map,
    /// A half-edge with the rim on its left. The line starts in its corner.
    first: u32,
    /// The loop that has each puncture on its left, along the line.
    punctures: Vec<u32>,
    /// For each half-edge, its place along the line, and how many punctures come before its feet.
    places: Vec<(u32, usize)>,
}

impl<'a> Disc<'a> {
    /// `None` unless the map is of a sphere, has one vertex, and has holes, all but one in loops.
    pub fn new(budget: &Budget, map: &'a Map) -> Result<Option<Self>, Error> {
        let is_loop = |side: u32| map.next[side as usize] == side;
        let faces = Polygons::new(budget, map, Reading::Polygon)?.sides;
        let holes = faces.iter().filter(|face| map.in_hole.contains(face[0]));
        let is_sphere = map.leaving.len() == 1 && faces.len() == map.next.len() / 2 + 1;
        let sides = holes.clone().flatten().copied();
        let first = sides.max_by_key(|&side| (!is_loop(side), side));
        let Some(first) =
            first.filter(|_| is_sphere && holes.filter(|face| face.len() > 1).count() <= 1)
        else {
            return Ok(None);
        };
        let (mut punctures, mut places) = (Vec::new(), budget.filled(map.next.len(), (0, 0))?);
        for (place, side) in (0..).zip(map.fan(first)) {
            if side != first && is_loop(side) && map.in_hole.contains(side) {
                budget.push(&mut punctures, side)?;
            }
            places[side as usize] = (place, punctures.len());
        }
        Ok(Some(Self { map, first, punctures, places }))
    }

    pub fn write(
        &self,
        budget: &Budget,
        names: Option<&Names>,
        panels: &[Strands],
    ) -> Result<String, Error> {
        let stretches = self.punctures.len() as f64 + 1.0;
        let width = (100.0 * stretches).clamp(360.0, 800.0);
        let (unit, has_arcs) = (width / stretches, panels.iter().any(Strands::has_arcs));
        let hole = (unit / 7.0).min(if has_arcs { 13.0 } else { 8.0 });
        let turn = if self.punctures.first() > self.punctures.last() { -1.0 } else { 1.0 };
        let frame = Frame { width, unit, hole, band: if has_arcs { hole } else { 0.0 }, turn };

        let size = Point(width + 2.0 * MARGIN, 2.0 * REACH + 3.0 * MARGIN + 8.0);
        let curves = panels.iter().map(|strands| strands.walks.len()).max().unwrap_or(0);
        let mut sheet = Sheet::new(budget, panels.len(), size, curves)?;
        for strands in panels {
            let mut feet = self.feet(budget, strands, frame)?;
            let marks = spread(budget, &mut feet, frame)?;
            debug_assert!(strands.crossings.is_none_or(|count| count == marks.len() as u64));
            sheet.open_panel()?;
            self.ground(&mut sheet, names, frame)?;
            sheet.weight = (12.0 * stretches / feet.items.len() as f64).clamp(0.3, 1.0);
            for (curve, feet) in feet.iter().enumerate().filter(|(_, feet)| !feet.is_empty()) {
                frame.curve(&mut sheet, curve, feet, &marks)?;
            }
            marks.iter().try_for_each(|&mark| sheet.crossing(mark))?;
            let name = |curve| strands.name(names, curve);
            sheet.close_panel(marks.len() as u64, strands.walks.len(), name)?;
        }
        Ok(sheet.finish()?)
    }

    /// The feet of each curve in turn, spread along the line.
    fn feet(&self, budget: &Budget, strands: &Strands, frame: Frame) -> Result<Lists<Foot>, Error> {
        let foot = |entry: usize, side: u32, rises: bool| {
            let ((place, before), is_end) = (self.places[side as usize], strands.is_end[entry]);
            let zone =
                2 * before - usize::from(is_end && self.punctures[..before].ends_with(&[side]));
            let order = (place, !is_end, -i64::from(strands.rank(entry, side)));
            Foot { zone, order, is_end, rises, x: 0.0, gap: 0.0 }
        };
        let mut all = Lists::default();
        for curve in 0..strands.walks.len() {
            for entry in strands.walks.range(curve) {
                let side = strands.walks.items[entry];
                budget.push(&mut all.items, foot(entry, side, !strands.is_end[entry]))?;
                if !strands.is_end[entry] {
                    budget.push(&mut all.items, foot(entry, side ^ 1, false))?;
                }
            }
            all.close(budget)?;
        }
        let mut sorted = budget.with_capacity(all.items.len())?;
        sorted.extend(0..all.items.len());
        sorted.quicksort_by_key(|&foot| all.items[foot].order);

        // Pulls back each pass between neighbouring feet, but leaves a curve two feet.
        let mut left = budget.with_capacity(all.len())?;
        left.extend(all.iter().map(<[Foot]>::len));
        let mut kept: Vec<usize> = budget.with_capacity(sorted.len())?;
        for foot in sorted {
            let curve = all.list_at(foot);
            let range = all.range(curve);
            let mate = match all.items[foot].rises {
                true => {
                    if foot == range.start {
                        range.end - 1
                    } else {
                        foot - 1
                    }
                }
                false => {
                    if foot + 1 == range.end {
                        range.start
                    } else {
                        foot + 1
                    }
                }
            };
            let [here, there] = [foot, mate].map(|foot| all.items[foot]);
            let is_tongue = here.zone == there.zone && !here.is_end && !there.is_end;
            if is_tongue && left[curve] > 2 && kept.last() == Some(&mate) {
                kept.pop();
                left[curve] -= 2;
            } else {
                kept.push(foot);
            }
        }

        let mut xs = budget.filled(all.items.len(), None)?;
        for feet in kept.chunk_by(|&a, &b| all.items[a].zone == all.items[b].zone) {
            let zone = all.items[feet[0]].zone;
            let middle = frame.unit * (zone + 1) as f64 / 2.0;
            let room = if zone % 2 == 0 { frame.unit - 2.0 * frame.hole } else { 2.4 * frame.hole };
            let gap = room / (feet.len() + 1) as f64;
            let gap =
                if zone % 2 == 0 { gap } else { gap.min(1.8 * frame.hole / feet.len() as f64) };
            for (place, &foot) in (0..).map(f64::from).zip(feet) {
                let x = middle + gap * (place - (feet.len() - 1) as f64 / 2.0);
                xs[foot] = Some((x, if feet.len() > 1 { gap } else { 0.0 }));
            }
        }
        let mut feet = Lists::default();
        budget.reserve(&mut feet.items, kept.len())?;
        for curve in 0..all.len() {
            let placed = |foot: usize| xs[foot].map(|(x, gap)| Foot { x, gap, ..all.items[foot] });
            feet.items.extend(all.range(curve).filter_map(placed));
            feet.close(budget)?;
        }
        Ok(feet)
    }

    /// The disc and its holes. One in a loop has the loop's name, and an arrow for its direction.
    fn ground(
        &self,
        sheet: &mut Sheet<'_>,
        names: Option<&Names>,
        frame: Frame,
    ) -> Result<(), Error> {
        write!(
            sheet.out,
            r#"<polygon class="disc" fill="{PAPER}" stroke="{INK}" stroke-width="2.5""#
        )?;
        let halves = [(0.0, frame.width, true), (frame.width, 0.0, false)];
        sheet.points(halves.into_iter().flat_map(|bow| frame.bow(bow)))?;
        // The name of a side's edge, and 1 if that goes the way of the side.
        let named = |side: u32| match side_name(names, side) {
            (name, false) => (name, 1.0),
            _ => (side_name(names, side ^ 1).0, -1.0),
        };
        let size = (frame.unit / 40.0).clamp(0.2, 1.0);
        for (place, &side) in (1..).map(f64::from).zip(&self.punctures) {
            let (centre, (name, way)) = (frame.page(place * frame.unit, 0.0), named(side));
            sheet.hole(centre, frame.hole)?;
            sheet.arrow(centre - Point(0.0, frame.hole), Point(-0.7 * size * way, 0.0), INK)?;
            sheet.label(Point(centre.0, 2.0 * (REACH + MARGIN) + 2.0), 18.0 * size, &name)?;
        }
        if self.map.next[self.first as usize] == self.first {
            let (name, way) = named(self.first);
            let top = Point(MARGIN + frame.width / 2.0, MARGIN);
            sheet.arrow(top, Point(way, 0.0), INK)?;
            sheet.label(top + Point(0.27 * frame.width, 1.0), 18.0, &name)?;
        }
        Ok(())
    }
}
