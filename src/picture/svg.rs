//! Writes panels side by side as SVG.
//!
//! Styles are attributes, never a style sheet, so that several pictures can share a page. The
//! classes `side`, `border`, `hole`, `strand` and `crossing` are there for restyling.

use alloc::string::String;
use core::fmt::Display;

use super::{
    diagram::{Bow, Polygons},
    geometry::{HOLE, Point, Shape},
    ink::{Colour, Label, excerpt},
    panel::Panel,
};
use crate::base::{budget::Budget, error::Stop, text::Text};
use crate::map::word::{Names, Reading};

/// The width and height of the square that holds a polygon and its labels.
const CELL: f64 = 400.0;
const RADIUS: f64 = 172.0;
const LINE: f64 = 22.0;
const INK: &str = "#222";
/// The most curves that the legend lists.
const LEGEND: usize = 8;

pub(super) fn write(
    budget: &Budget,
    polygons: &Polygons<'_>,
    names: Option<&Names>,
    panels: &[Panel<'_>],
) -> Result<String, Stop> {
    let most = |count: fn(&Panel<'_>) -> usize| panels.iter().map(count).max().unwrap_or(0);
    let cells = most(|panel| panel.shown.len()).max(1);
    let columns = if cells <= 2 { cells } else { (cells - 1).isqrt() + 1 };
    let (panel_width, caption) = (CELL * columns as f64, CELL * cells.div_ceil(columns) as f64);
    let legend = if names.is_some() { most(|panel| panel.curves.len()).min(LEGEND) } else { 0 };
    let (width, height) =
        (panel_width * panels.len() as f64, caption + LINE * (legend as f64 + 1.5));

    let mut out = Text::new(budget);
    writeln!(
        out,
        r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}" font-family="Georgia, 'Times New Roman', serif" font-size="17" text-anchor="middle" stroke-linecap="round" stroke-linejoin="round">"#
    )?;
    writeln!(out, r#"<rect width="{width}" height="{height}" fill="white"/>"#)?;
    for (index, panel) in panels.iter().enumerate() {
        let left = panel_width * index as f64;
        writeln!(out, r#"<g class="panel" transform="translate({left} 0)">"#)?;
        let mut pen = Pen { out: &mut out, polygons, names, panel, columns };
        pen.drawing()?;
        let title = if panels.len() == 1 { "" } else { ["before: ", "after: "][index] };
        pen.caption(title, Point(panel_width / 2.0, caption + LINE / 2.0))?;
        writeln!(out, "</g>")?;
    }
    writeln!(out, "</svg>")?;
    Ok(out.finish())
}

/// Writes one panel.
struct Pen<'a, 'b> {
    out: &'a mut Text<'b>,
    polygons: &'a Polygons<'a>,
    names: Option<&'a Names>,
    panel: &'a Panel<'a>,
    columns: usize,
}

impl Pen<'_, '_> {
    /// Carries a point of a polygon to the page, whose y axis points down.
    fn page(&self, polygon: usize, point: Point) -> Point {
        let cell = self.panel.shown.partition_point(|&shown| shown < polygon);
        let centre = Point((cell % self.columns) as f64 + 0.5, (cell / self.columns) as f64 + 0.5);
        // A square stands on a side, so it has room to grow.
        let scale = if self.polygons.shape(polygon).sides == 4.0 { 1.28 } else { 1.0 };
        centre * CELL + Point(point.0, -point.1) * (RADIUS * scale)
    }

    fn drawing(&mut self) -> Result<(), Stop> {
        let (panel, polygons) = (self.panel, self.polygons);
        panel.shown.iter().try_for_each(|&polygon| self.polygon(polygon))?;
        // Crowded pictures get a finer pen.
        let weight = (40.0 * panel.shown.len() as f64 / panel.bows.len() as f64).clamp(0.3, 1.0);
        for bows in panel.bows.chunk_by(|left, right| left.curve == right.curve) {
            self.curve(bows, weight)?;
        }
        for &(polygon, point) in &panel.marks {
            let (Point(x, y), radius) = (self.page(polygon, point), 3.0 * weight);
            writeln!(
                self.out,
                r#"<circle class="crossing" cx="{x:.2}" cy="{y:.2}" r="{radius:.1}" fill="{INK}"/>"#
            )?;
        }
        panel
            .shown
            .iter()
            .flat_map(|&polygon| polygons.sides.list(polygon))
            .try_for_each(|&side| self.label(side))
    }

    fn is_border(&self, side: u32) -> bool {
        self.panel.shown.binary_search(&self.polygons.of(side ^ 1)).is_err()
    }

    fn polygon(&mut self, polygon: usize) -> Result<(), Stop> {
        let (shape, sides) = (self.polygons.shape(polygon), self.polygons.sides.list(polygon));
        let pieces = if shape.is_round() { 64 } else { 1 };
        write!(self.out, r##"<polygon fill="#f6f5f1""##)?;
        self.points(polygon, pieces * sides.len() as u32, |time| shape.rim(time * shape.sides))?;
        for (place, &side) in (0..).map(f64::from).zip(sides) {
            let (class, ink, width) =
                if self.is_border(side) { ("border", INK, 4.0) } else { ("side", "#666", 1.2) };
            write!(
                self.out,
                r#"<polyline class="{class}" fill="none" stroke="{ink}" stroke-width="{width}""#
            )?;
            self.points(polygon, pieces, |time| shape.rim(place + time))?;
        }
        if shape.pierced {
            self.hole(self.page(polygon, Point(0.0, 0.0)), 0.5 * HOLE * RADIUS)?;
        }
        for (index, &side) in sides.iter().enumerate() {
            let corner = self.page(polygon, shape.rim(index as f64 + 1.0));
            let on_border =
                self.is_border(side) || self.is_border(sides[(index + 1) % sides.len()]);
            if self.polygons.reading == Reading::Polygon || shape.is_round() {
                let Point(x, y) = corner;
                writeln!(self.out, r##"<circle cx="{x:.2}" cy="{y:.2}" r="2" fill="#666"/>"##)?;
            }
            if self.polygons.reading == Reading::Rotation
                && self.polygons.map.in_hole.contains(side)
                && !on_border
            {
                self.hole(corner, 5.0)?;
            }
        }
        Ok(())
    }

    fn hole(&mut self, Point(x, y): Point, radius: f64) -> Result<(), Stop> {
        writeln!(
            self.out,
            r#"<circle class="hole" cx="{x:.2}" cy="{y:.2}" r="{radius:.1}" fill="white" stroke="{INK}" stroke-width="1.5"/>"#
        )
    }

    /// The name of a side, and an arrow that shows which way it is glued.
    fn label(&mut self, side: u32) -> Result<(), Stop> {
        let (polygon, place) = self.polygons.places[side as usize];
        let (polygon, middle) = (polygon as usize, f64::from(place) + 0.5);
        let shape = self.polygons.shape(polygon);
        let at = |place: f64| self.page(polygon, shape.rim(place));
        let (on_side, ahead) = (at(middle), (at(middle + 0.01) - at(middle - 0.01)).unit());
        let size = (24.0 / shape.sides).clamp(0.3, 1.0);
        let letter = self.names.and_then(|names| names.letter(side));
        let name = match letter {
            Some(letter) => excerpt(format_args!("{letter}")),
            None => excerpt(format_args!("{}{}", if side & 1 == 0 { "" } else { "~" }, side / 2)),
        };
        let inverse = letter.map_or(side % 2 == 1, |letter| letter.inverse);
        if self.polygons.reading == Reading::Polygon || !self.is_border(side) {
            let bows = self.panel.bows.iter().filter(|bow| bow.polygon == polygon);
            let gates = bows.flat_map(|bow| [bow.from, bow.to]).map(|gate| shape.wrap(gate));
            let room =
                |place: f64| gates.clone().map(|gate| (gate - place).abs()).fold(0.07, f64::min);
            let place =
                roomiest([0.0, 0.04, -0.04, 0.08, -0.08, 0.12, -0.12].map(|by| middle + by), room);
            let ahead = (at(place + 0.01) - at(place - 0.01)).unit();
            self.arrow(at(place), ahead * if inverse { -0.8 * size } else { 0.8 * size }, "#666")?;
        }
        let outward = Point(-ahead.1, ahead.0);
        let reach = 11.0
            + 4.0 * outward.0.abs() * name.chars().count().min(4) as f64
            + 4.0 * outward.1.abs();
        let Point(x, y) = on_side + outward * (reach * size) + Point(0.0, 5.5 * size);
        let (font, name) = (18.0 * size, Label(&name));
        writeln!(
            self.out,
            r#"<text x="{x:.2}" y="{y:.2}" font-size="{font:.1}" font-style="italic" fill="{INK}">{name}</text>"#
        )
    }

    /// The bows of one curve, with an arrow on the longest, as far as can be from the marks.
    fn curve(&mut self, bows: &[Bow], weight: f64) -> Result<(), Stop> {
        let (polygons, colour, width) = (self.polygons, Colour(bows[0].curve), 2.2 * weight);
        writeln!(
            self.out,
            r#"<g class="curve" fill="none" stroke="{colour}" stroke-width="{width:.1}">"#
        )?;
        for bow in bows {
            let shape = polygons.shape(bow.polygon);
            write!(self.out, r#"<polyline class="strand""#)?;
            self.points(bow.polygon, shape.pieces(bow), |time| shape.along(bow, time))?;
        }
        writeln!(self.out, "</g>")?;

        let along = |bow: &Bow, time: f64| Shape::along(polygons.shape(bow.polygon), bow, time);
        let length = |bow: &Bow| (along(bow, 0.5) - along(bow, 0.0)).length();
        let bow = bows
            .iter()
            .max_by(|left, right| length(left).total_cmp(&length(right)))
            .unwrap_or(&bows[0]);
        let room = |time: f64| {
            let (point, marks) = (along(bow, time), self.panel.marks.iter().take(1000));
            let near =
                marks.filter(|mark| mark.0 == bow.polygon).map(|mark| (mark.1 - point).length());
            near.fold(0.15, f64::min)
        };
        let time = roomiest([0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8], room);
        let [behind, at, ahead] =
            [-0.01, 0.0, 0.01].map(|by| self.page(bow.polygon, along(bow, time + by)));
        self.arrow(at, (ahead - behind).unit() * weight.max(0.6), colour)
    }

    fn arrow(&mut self, at: Point, ahead: Point, colour: impl Display) -> Result<(), Stop> {
        let aside = Point(-ahead.1, ahead.0) * 4.5;
        let corners = [ahead * 7.0, aside - ahead * 5.0, ahead * -2.5, ahead * -5.0 - aside];
        write!(self.out, r#"<polygon fill="{colour}" points=""#)?;
        corners
            .iter()
            .map(|&corner| at + corner)
            .try_for_each(|Point(x, y)| write!(self.out, "{x:.2},{y:.2} "))?;
        writeln!(self.out, r#""/>"#)
    }

    /// Ends an element with the points of a path in a polygon, for times from 0 to 1.
    fn points(
        &mut self,
        polygon: usize,
        pieces: u32,
        path: impl Fn(f64) -> Point,
    ) -> Result<(), Stop> {
        write!(self.out, r#" points=""#)?;
        for piece in 0..=pieces {
            let Point(x, y) = self.page(polygon, path(f64::from(piece) / f64::from(pieces)));
            write!(self.out, "{}{x:.2},{y:.2}", if piece == 0 { "" } else { " " })?;
        }
        writeln!(self.out, r#""/>"#)
    }

    /// The number of crossings, and under it the word of each curve, in its colour.
    fn caption(&mut self, title: &str, Point(x, y): Point) -> Result<(), Stop> {
        let count = self.panel.marks.len();
        let plural = if count == 1 { "" } else { "s" };
        writeln!(
            self.out,
            r#"<text x="{x}" y="{y}" fill="{INK}">{title}{count} crossing{plural}</text>"#
        )?;
        let Some(names) = self.names else { return Ok(()) };
        for (curve, walk) in self.panel.curves.iter().enumerate().take(LEGEND) {
            let (y, unlisted) = (y + LINE * (curve as f64 + 1.0), self.panel.curves.len() - curve);
            let (colour, word) = match curve + 1 == LEGEND && unlisted > 1 {
                true => {
                    (excerpt(format_args!("{INK}")), excerpt(format_args!("and {unlisted} more")))
                }
                false => (
                    excerpt(format_args!("{}", Colour(curve))),
                    excerpt(format_args!("{}", names.word(walk))),
                ),
            };
            let word = Label(&word);
            writeln!(
                self.out,
                r#"<text x="{x}" y="{y}" font-size="16" font-style="italic" fill="{colour}">{word}</text>"#
            )?;
        }
        Ok(())
    }
}

/// The first of the places with the most room.
fn roomiest(places: [f64; 7], room: impl Fn(f64) -> f64) -> f64 {
    places
        .into_iter()
        .fold(places[0], |best, place| if room(place) > room(best) { place } else { best })
}
