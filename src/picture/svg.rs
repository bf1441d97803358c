//! Writes panels of polygons.

use alloc::string::String;

use super::{
    diagram::{Chord, Polygons},
    geometry::{HOLE, Point},
    ink::{GREY, INK, PAPER, side_name},
    panel::Panel,
    sheet::{Sheet, roomiest},
};
use crate::base::{budget::Budget, error::Stop};
use crate::map::twin;
use crate::map::word::{Names, Reading};

/// The width and height of the square that holds a polygon and its labels.
const CELL: f64 = 400.0;
const RADIUS: f64 = 172.0;

pub(super) fn write(
    budget: &Budget,
    polygons: &Polygons<'_>,
    names: Option<&Names>,
    panels: &[Panel<'_>],
) -> Result<String, Stop> {
    let most = |count: fn(&Panel<'_>) -> usize| panels.iter().map(count).max().unwrap_or(0);
    let cells = most(|panel| panel.shown.len()).max(1);
    let columns = if cells <= 2 { cells } else { (cells - 1).isqrt() + 1 };
    let size = Point(columns as f64, cells.div_ceil(columns) as f64) * CELL;
    let mut sheet = Sheet::new(budget, panels.len(), size, most(|it| it.strands.walks.len()))?;
    for panel in panels {
        sheet.open_panel()?;
        Pen { polygons, names, panel, columns }.drawing(&mut sheet)?;
        let name = |curve| panel.strands.name(names, curve);
        sheet.close_panel(panel.marks.len() as u64, panel.strands.walks.len(), name)?;
    }
    sheet.finish()
}

/// Writes one panel.
struct Pen<'a> {
    polygons: &'a Polygons<'a>,
    names: Option<&'a Names>,
    panel: &'a Panel<'a>,
    columns: usize,
}

impl Pen<'_> {
    /// The pixels in the radius of a polygon. A square stands on a side, so it has room to grow.
    fn scale(&self, polygon: usize) -> f64 {
        RADIUS * if self.polygons.sides.list(polygon).len() == 4 { 1.28 } else { 1.0 }
    }

    /// Carries a point of a polygon to the page, whose y axis points down.
    fn page(&self, polygon: usize, point: Point) -> Point {
        let cell = self.panel.shown.partition_point(|&shown| shown < polygon);
        let centre = Point((cell % self.columns) as f64 + 0.5, (cell / self.columns) as f64 + 0.5);
        centre * CELL + Point(point.0, -point.1) * self.scale(polygon)
    }

    /// Whether the corner at the end of a side is a hole with room for the ends of arcs.
    fn has_corner_hole(&self, side: u32) -> bool {
        self.panel.strands.has_arcs()
            && self.polygons.reading == Reading::Rotation
            && self.polygons.map.in_hole.contains(side)
            && !self.polygons.is_between_borders(side)
    }

    /// As [`Self::page`], for a point of a curve, which keeps out of the holes at corners.
    fn clear(&self, polygon: usize, point: Point) -> Point {
        let (shape, sides) = (self.panel.shape(polygon), self.polygons.sides.list(polygon));
        self.page(polygon, shape.clear_of_corners(point, |side| self.has_corner_hole(sides[side])))
    }

    fn drawing(&self, sheet: &mut Sheet<'_>) -> Result<(), Stop> {
        let (panel, polygons) = (self.panel, self.polygons);
        panel.shown.iter().try_for_each(|&polygon| self.polygon(sheet, polygon))?;
        sheet.weight =
            (40.0 * panel.shown.len() as f64 / panel.chords.len() as f64).clamp(0.3, 1.0);
        for chords in panel.chords.chunk_by(|left, right| left.curve == right.curve) {
            self.curve(sheet, chords)?;
        }
        for &(polygon, point) in &panel.marks {
            sheet.crossing(self.clear(polygon, point))?;
        }
        let mut sides = panel.shown.iter().flat_map(|&polygon| polygons.sides.list(polygon));
        sides.try_for_each(|&side| self.label(sheet, side))
    }

    fn is_border(&self, side: u32) -> bool {
        self.panel.shown.binary_search(&self.polygons.of(twin(side))).is_err()
    }

    fn polygon(&self, sheet: &mut Sheet<'_>, polygon: usize) -> Result<(), Stop> {
        let (shape, sides) = (self.panel.shape(polygon), self.polygons.sides.list(polygon));
        let pieces = if shape.is_round() { 64 } else { 1 };
        let rim = |from: usize, count: usize| {
            (from * pieces..=(from + count) * pieces)
                .map(move |piece| self.page(polygon, shape.rim(piece as f64 / pieces as f64)))
        };
        write!(sheet.out, r#"<polygon fill="{PAPER}""#)?;
        sheet.points(rim(0, sides.len()))?;
        for (place, &side) in sides.iter().enumerate() {
            let (class, ink, width) =
                if self.is_border(side) { ("border", INK, 4.0) } else { ("side", GREY, 1.2) };
            write!(
                sheet.out,
                r#"<polyline class="{class}" fill="none" stroke="{ink}" stroke-width="{width}""#
            )?;
            sheet.points(rim(place, 1))?;
        }
        if shape.pierced {
            let radius = match self.panel.strands.has_arcs() {
                true => shape.inner_radius() * self.scale(polygon),
                false => 0.5 * HOLE * RADIUS,
            };
            sheet.hole(self.page(polygon, Point(0.0, 0.0)), radius)?;
        }
        for (index, &side) in sides.iter().enumerate() {
            let corner = self.page(polygon, shape.rim(index as f64 + 1.0));
            let on_border =
                self.is_border(side) || self.is_border(sides[(index + 1) % sides.len()]);
            if self.polygons.reading == Reading::Polygon || shape.is_round() {
                let Point(x, y) = corner;
                writeln!(sheet.out, r#"<circle cx="{x:.2}" cy="{y:.2}" r="2" fill="{GREY}"/>"#)?;
            }
            if self.has_corner_hole(side) {
                sheet.hole(corner, shape.corner_radius() * self.scale(polygon))?;
            } else if self.polygons.reading == Reading::Rotation
                && self.polygons.map.in_hole.contains(side)
                && !on_border
            {
                sheet.hole(corner, 5.0)?;
            }
        }
        Ok(())
    }

    /// The name of a side, and an arrow that shows which way it is glued.
    fn label(&self, sheet: &mut Sheet<'_>, side: u32) -> Result<(), Stop> {
        let (polygon, place) = self.polygons.places[side as usize];
        let (polygon, middle) = (polygon as usize, f64::from(place) + 0.5);
        let shape = self.panel.shape(polygon);
        let at = |place: f64| self.page(polygon, shape.rim(place));
        let (on_side, ahead) = (at(middle), (at(middle + 0.01) - at(middle - 0.01)).unit());
        let size = (24.0 / shape.sides).clamp(0.3, 1.0);
        let (name, inverse) = side_name(self.names, side);
        if self.polygons.reading == Reading::Polygon || !self.is_border(side) {
            let chords = self.panel.chords.iter().filter(|chord| chord.polygon == polygon);
            let endpoints = chords
                .flat_map(|chord| [chord.from, chord.to])
                .map(|endpoint| shape.wrap(endpoint));
            let room = |place: f64| {
                endpoints.clone().map(|endpoint| (endpoint - place).abs()).fold(0.07, f64::min)
            };
            let place =
                roomiest([0.0, 0.04, -0.04, 0.08, -0.08, 0.12, -0.12].map(|by| middle + by), room);
            let ahead = (at(place + 0.01) - at(place - 0.01)).unit();
            sheet.arrow(at(place), ahead * if inverse { -0.8 * size } else { 0.8 * size }, GREY)?;
        }
        let outward = Point(-ahead.1, ahead.0);
        let reach = 11.0
            + 4.0 * outward.0.abs() * name.chars().count().min(4) as f64
            + 4.0 * outward.1.abs();
        sheet.label(on_side + outward * (reach * size) + Point(0.0, 5.5 * size), 18.0 * size, &name)
    }

    /// The chords of one curve, with an arrow on the longest, as far as can be from the marks.
    fn curve(&self, sheet: &mut Sheet<'_>, chords: &[Chord]) -> Result<(), Stop> {
        let along = |chord: &Chord, time: f64| self.panel.shape(chord.polygon).along(chord, time);
        let at = |chord: &Chord, time: f64| self.clear(chord.polygon, along(chord, time));
        let curve = chords[0].curve;
        sheet.open_curve(curve)?;
        for chord in chords {
            let pieces = self.panel.shape(chord.polygon).pieces(chord);
            sheet.strand(
                (0..=pieces).map(|piece| at(chord, f64::from(piece) / f64::from(pieces))),
            )?;
        }
        sheet.close_curve()?;

        let length = |chord: &Chord| (along(chord, 0.5) - along(chord, 0.0)).length();
        let chord = chords
            .iter()
            .max_by(|left, right| length(left).total_cmp(&length(right)))
            .unwrap_or(&chords[0]);
        let room = |time: f64| {
            let (point, marks) = (along(chord, time), self.panel.marks.iter().take(1000));
            let near =
                marks.filter(|mark| mark.0 == chord.polygon).map(|mark| (mark.1 - point).length());
            near.fold(0.15, f64::min)
        };
        sheet.direction(curve, |time| at(chord, time), room)?;
        if curve >= self.panel.strands.closed {
            sheet.end(at(&chords[0], 0.0), curve)?;
            sheet.end(at(&chords[chords.len() - 1], 1.0), curve)?;
        }
        Ok(())
    }
}
