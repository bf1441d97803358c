//! A sphere with holes as a disc with punctures.
//!
//! One hole is the rim, and the others lie on a line across the disc. The half below the line is a
//! spanning tree, and the other edges are nested semicircles above it. Two semicircles cross
//! only if their **feet** on the line interleave, as the chords of a drawing do.
//!
//! ```text
//!      ╭───╮ ╭───╮      steps
//!    ┄┄│┄○┄│┄│┄○┄│┄┄
//!      │   ╰─╯   │      passes; the small one makes a bigon with the line, and is removed
//!      ╰─────────╯
//! ```

mod frame;
mod line;

use alloc::{string::String, vec::Vec};

use super::{
    geometry::Point,
    ink::{INK, PAPER, excerpt, side_name},
    sheet::Sheet,
    strands::Strands,
};
use crate::base::{budget::Budget, error::Error, lists::Lists, quicksort::Quicksort};
use crate::map::{Form, Map, twin, word::Names};
use frame::{Foot, Frame, MARGIN, REACH, spread};
use line::{Corner, Line};

pub(super) struct Disc<'a> {
    map: &'a Map,
    line: Line,
}

impl<'a> Disc<'a> {
    /// `None` unless the map is of a sphere with holes, and every curve and arc can be shown on it.
    pub fn new(budget: &Budget, map: &'a Map, panels: &[Strands]) -> Result<Option<Self>, Error> {
        let Some(line) = Line::new(budget, map)? else { return Ok(None) };
        let shows = |strands: &Strands| {
            let found = |&side: &u32| line.on_line[side as usize];
            let mut entries = strands.walks.items.iter().map(found).zip(&strands.is_end);
            let mut curves = strands.walks.iter().take(strands.closed);
            entries.all(|(found, &is_end)| !is_end || found.corner != Corner::Elsewhere)
                && curves.all(|walk| walk.is_empty() || walk.iter().any(|it| !found(it).in_tree))
        };
        Ok(panels.iter().all(shows).then_some(Self { map, line }))
    }

    /// `None` if a drawing has needless crossings that were lost with the tree.
    pub fn write(
        &self,
        budget: &Budget,
        names: Option<&Names>,
        panels: &[Strands],
    ) -> Result<Option<String>, Error> {
        let punctures = &self.line.punctures;
        let stretches = punctures.len() as f64 + 1.0;
        let width = (100.0 * stretches).clamp(360.0, 800.0);
        let (unit, has_arcs) = (width / stretches, panels.iter().any(Strands::has_arcs));
        let hole = (unit / 7.0).min(if has_arcs { 13.0 } else { 8.0 });
        let turn = if punctures.iter().next() > punctures.iter().next_back() { -1.0 } else { 1.0 };
        let frame = Frame { width, unit, hole, band: if has_arcs { hole } else { 0.0 }, turn };

        let size = Point(width + 2.0 * MARGIN, 2.0 * REACH + 3.0 * MARGIN + 8.0);
        let curves = panels.iter().map(|strands| strands.walks.len()).max().unwrap_or(0);
        let mut sheet = Sheet::new(budget, panels.len(), size, curves)?;
        for strands in panels {
            let mut feet = self.feet(budget, strands, frame)?;
            let marks = spread(budget, &mut feet, frame)?;
            if strands.crossings.is_some_and(|count| count != marks.len() as u64) {
                debug_assert!(self.map.leaving.len() > 1);
                return Ok(None);
            }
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
        Ok(Some(sheet.finish()?))
    }

    /// The feet of each curve in turn, spread along the line.
    fn feet(&self, budget: &Budget, strands: &Strands, frame: Frame) -> Result<Lists<Foot>, Error> {
        let foot = |entry: usize, side: u32, rises: bool| {
            let (found, is_end) = (self.line.on_line[side as usize], strands.is_end[entry]);
            let zone =
                2 * found.punctures - usize::from(is_end && found.corner == Corner::Puncture);
            let order = (found.place, !is_end, -i64::from(strands.rank(entry, side)));
            Foot { zone, order, is_end, rises, x: 0.0, gap: 0.0 }
        };
        let mut all = Lists::default();
        for curve in 0..strands.walks.len() {
            for entry in strands.walks.range(curve) {
                let side = strands.walks.items[entry];
                if self.line.on_line[side as usize].in_tree && !strands.is_end[entry] {
                    continue;
                }
                budget.push(&mut all.items, foot(entry, side, !strands.is_end[entry]))?;
                if !strands.is_end[entry] {
                    budget.push(&mut all.items, foot(entry, twin(side), false))?;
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
            let is_bigon = here.zone == there.zone && !here.is_end && !there.is_end;
            if is_bigon && left[curve] > 2 && kept.last() == Some(&mate) {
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

    /// The disc and its holes. Each puncture has the word of its rim, and an arrow for its direction.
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
        sheet.points(halves.into_iter().flat_map(|semicircle| frame.semicircle(semicircle)))?;
        // The name of a side's edge, and 1 if that goes the way of the side.
        let named = |side: u32| match side_name(names, side) {
            (name, false) => (name, 1.0),
            _ => (side_name(names, twin(side)).0, -1.0),
        };
        let size = (frame.unit / 40.0).clamp(0.2, 1.0);
        for (place, rim) in (1..).map(f64::from).zip(self.line.punctures.iter()) {
            let centre = frame.page(place * frame.unit, 0.0);
            sheet.hole(centre, frame.hole)?;
            let (name, way) = match (rim, names) {
                (&[side], _) => named(side),
                (_, Some(names)) if rim.iter().all(|&side| names.letter(side).is_some()) => {
                    (excerpt(format_args!("{}", names.word(rim, Form::Curve))), 1.0)
                }
                _ => continue,
            };
            let fits = if rim.len() == 1 { size } else { frame.unit / (10 * name.len()) as f64 };
            sheet.arrow(centre - Point(0.0, frame.hole), Point(-0.7 * size * way, 0.0), INK)?;
            sheet.label(
                Point(centre.0, 2.0 * (REACH + MARGIN) + 2.0),
                18.0 * size.min(fits),
                &name,
            )?;
        }
        if self.map.next[self.line.first as usize] == self.line.first {
            let (name, way) = named(self.line.first);
            let top = Point(MARGIN + frame.width / 2.0, MARGIN);
            sheet.arrow(top, Point(way, 0.0), INK)?;
            sheet.label(top + Point(0.27 * frame.width, 1.0), 18.0, &name)?;
        }
        Ok(())
    }
}
