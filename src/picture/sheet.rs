//! The page that every picture is written on: one panel or two, their captions, and a legend.
//!
//! Styles are attributes, never a style sheet, so that several pictures can share a page. The
//! classes are there for restyling. Points are in pixels from a panel's top left corner.

use alloc::string::String;
use core::fmt::Display;

use super::{
    geometry::Point,
    ink::{Colour, Escaped, Excerpt, INK, Label, counted, excerpt},
};
use crate::base::{budget::Budget, error::Stop, text::Text};

/// The space between two panels.
const GAP: f64 = 56.0;
/// The height of a line of text, and the width of a letter and of a sample of colour in a legend.
const LINE: f64 = 22.0;
const LETTER: f64 = 9.0;
const SAMPLE: f64 = 28.0;
/// The same three measures in a legend that all panels share.
const SMALL: [f64; 3] = [17.0, 6.6, 21.0];
/// The most curves that a legend lists.
pub(crate) const LEGEND: usize = 12;

pub(crate) struct Sheet<'a> {
    /// For elements that have no method here.
    pub out: Text<'a>,
    /// The width and height of a panel, without its caption.
    size: Point,
    panels: usize,
    done: usize,
    /// The columns of a legend.
    columns: usize,
    /// Scales lines and marks, so that a crowded panel can have a finer pen.
    pub weight: f64,
    /// The colour of each curve.
    pub colour: &'a dyn Fn(usize) -> Colour,
}

impl<'a> Sheet<'a> {
    /// Starts a picture of one panel, or of two: before and after. Each panel will have its own legend,
    /// of no more than `curves` words.
    pub fn new(
        budget: &'a Budget<'a>,
        panels: usize,
        size: Point,
        curves: usize,
    ) -> Result<Self, Stop> {
        let columns = if curves <= 4 { 1 } else { ((size.0 / 190.0) as usize).clamp(1, 3) };
        let rows = curves.min(LEGEND).div_ceil(columns) + usize::from(curves > LEGEND);
        Ok(Self { columns, ..Self::start(budget, panels, size, LINE * rows as f64)? })
    }

    /// Starts a picture whose panels share one small legend of so many entries. That runs across the
    /// page, under their captions.
    pub fn with_legend(
        budget: &'a Budget<'a>,
        (panels, size): (usize, Point),
        count: usize,
        entry: &dyn Fn(usize) -> (Excerpt, Colour),
    ) -> Result<Self, Stop> {
        let ([line, letter, sample], width) = (SMALL, (size.0 + GAP) * panels as f64 - GAP);
        let entries = (0..count.min(LEGEND + 1)).map(|index| match index {
            LEGEND => (excerpt(format_args!("and {} more", count - LEGEND)), None),
            _ => (entry(index).0, Some(entry(index).1)),
        });
        // Each entry's row and its place in that, and the width of each row.
        let (mut places, mut widths, mut row) = ([(0, 0.0); LEGEND + 1], [0.0; LEGEND + 1], 0);
        for (place, (name, _)) in places.iter_mut().zip(entries.clone()) {
            let needed = sample + letter * (name.chars().count() + 2) as f64;
            row += usize::from(widths[row] > 0.0 && widths[row] + needed > width);
            *place = (row, widths[row]);
            widths[row] += needed;
        }
        let mut sheet = Self::start(budget, panels, size, line * (row + count.min(1)) as f64)?;
        for ((row, along), (name, colour)) in places.into_iter().zip(entries) {
            let x = (width - widths[row]) / 2.0 + letter + along;
            let y = size.1 + 1.5 * LINE + line * row as f64;
            if let Some(colour) = colour {
                writeln!(
                    sheet.out,
                    r#"<path class="legend" d="M{x:.1} {}h13" stroke="{colour}" stroke-width="5"/>"#,
                    y - 4.0
                )?;
            }
            writeln!(
                sheet.out,
                r#"<text x="{:.1}" y="{y}" font-size="12" text-anchor="start" fill="{INK}">{}</text>"#,
                x + if colour.is_some() { sample } else { 0.0 },
                Escaped(&name)
            )?;
        }
        Ok(sheet)
    }

    /// Starts a picture with so much room `below` the captions.
    fn start(budget: &'a Budget<'a>, panels: usize, size: Point, below: f64) -> Result<Self, Stop> {
        let (width, height) = ((size.0 + GAP) * panels as f64 - GAP, size.1 + 1.5 * LINE + below);
        let mut out = Text::new(budget);
        writeln!(
            out,
            r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}" font-family="Georgia, 'Times New Roman', serif" font-size="17" text-anchor="middle" stroke-linecap="round" stroke-linejoin="round">"#
        )?;
        writeln!(out, r#"<rect width="{width}" height="{height}" fill="white"/>"#)?;
        Ok(Self { out, size, panels, done: 0, columns: 1, weight: 1.0, colour: &Colour::nth })
    }

    pub fn open_panel(&mut self) -> Result<(), Stop> {
        let left = (self.size.0 + GAP) * self.done as f64;
        writeln!(self.out, r#"<g class="panel" transform="translate({left} 0)">"#)
    }

    /// Ends a panel with a caption.
    pub fn close_with(&mut self, caption: &str) -> Result<(), Stop> {
        let title = if self.panels == 1 { "" } else { ["before: ", "after: "][self.done] };
        let (middle, top) = (self.size.0 / 2.0, self.size.1 + LINE / 2.0);
        self.done += 1;
        writeln!(
            self.out,
            "<text x=\"{middle}\" y=\"{top}\" fill=\"{INK}\">{title}{caption}</text>\n</g>"
        )
    }

    /// Ends a panel with its number of crossings, and under that the word of each of its `curves`.
    pub fn close_panel(
        &mut self,
        crossings: u64,
        curves: usize,
        name: impl Fn(usize) -> Excerpt,
    ) -> Result<(), Stop> {
        let (middle, top) = (self.size.0 / 2.0, self.size.1 + LINE / 2.0);
        let listed = curves.min(LEGEND);
        let rows = listed.div_ceil(self.columns).max(1);
        let fits = ((self.size.0 / self.columns as f64 - SAMPLE) / LETTER) as usize;
        let longest = (0..listed).map(|curve| name(curve).chars().count()).max().unwrap_or(0);
        let column = SAMPLE + LETTER * (longest + usize::from(self.columns > 1)).min(fits) as f64;
        let left = middle - column * listed.div_ceil(rows) as f64 / 2.0;
        for curve in 0..listed {
            let (x, y) =
                (left + column * (curve / rows) as f64, top + LINE * (curve % rows + 1) as f64);
            let (name, colour) = (name(curve), (self.colour)(curve));
            let cut = name.char_indices().nth(fits.saturating_sub(2)).map(|(at, _)| at);
            let cut = cut.filter(|_| name.chars().count() >= fits);
            let (start, rest) = cut.map_or((&name[..], ""), |at| (&name[..at], "…"));
            writeln!(
                self.out,
                r#"<path class="legend" d="M{x:.1} {}h19" stroke="{colour}" stroke-width="3.5"/>"#,
                y - 5.0
            )?;
            writeln!(
                self.out,
                r#"<text x="{:.1}" y="{y}" font-size="16" font-style="italic" text-anchor="start" fill="{INK}">{}{rest}</text>"#,
                x + SAMPLE,
                Label(start)
            )?;
        }
        if curves > listed {
            let more = excerpt(format_args!("and {} more", curves - listed));
            self.label(Point(middle, top + LINE * (rows + 1) as f64), 16.0, &more)?;
        }
        self.close_with(&counted(crossings, "crossing", "s"))
    }

    pub fn finish(mut self) -> Result<String, Stop> {
        writeln!(self.out, "</svg>")?;
        Ok(self.out.finish())
    }

    /// Starts the strands of a curve. Arcs are numbered after the closed curves.
    pub fn open_curve(&mut self, curve: usize) -> Result<(), Stop> {
        let (colour, width) = ((self.colour)(curve), 2.2 * self.weight);
        writeln!(
            self.out,
            r#"<g class="curve" fill="none" stroke="{colour}" stroke-width="{width:.1}">"#
        )
    }

    pub fn strand(&mut self, points: impl IntoIterator<Item = Point>) -> Result<(), Stop> {
        write!(self.out, r#"<polyline class="strand""#)?;
        self.points(points)
    }

    pub fn close_curve(&mut self) -> Result<(), Stop> {
        writeln!(self.out, "</g>")
    }

    /// Ends an element that has been started with its points.
    pub fn points(&mut self, points: impl IntoIterator<Item = Point>) -> Result<(), Stop> {
        write!(self.out, r#" points=""#)?;
        for (index, Point(x, y)) in points.into_iter().enumerate() {
            write!(self.out, "{}{x:.2},{y:.2}", if index == 0 { "" } else { " " })?;
        }
        writeln!(self.out, r#""/>"#)
    }

    pub fn crossing(&mut self, Point(x, y): Point) -> Result<(), Stop> {
        let radius = 3.0 * self.weight;
        writeln!(
            self.out,
            r#"<circle class="crossing" cx="{x:.2}" cy="{y:.2}" r="{radius:.1}" fill="{INK}"/>"#
        )
    }

    /// The end of an arc: a square in its colour.
    pub fn end(&mut self, Point(x, y): Point, curve: usize) -> Result<(), Stop> {
        let (colour, side) = ((self.colour)(curve), 8.0 * self.weight.max(0.5));
        let (x, y) = (x - side / 2.0, y - side / 2.0);
        writeln!(
            self.out,
            r#"<rect class="end" x="{x:.2}" y="{y:.2}" width="{side:.1}" height="{side:.1}" fill="{colour}" stroke="white" stroke-width="0.8"/>"#
        )
    }

    /// A ring round a curve that is too small to see.
    pub fn ring(&mut self, Point(x, y): Point, curve: usize) -> Result<(), Stop> {
        let colour = (self.colour)(curve);
        writeln!(
            self.out,
            r#"<circle class="ring" cx="{x:.2}" cy="{y:.2}" r="12" fill="none" stroke="{colour}" stroke-width="1.4"/>"#
        )
    }

    pub fn hole(&mut self, Point(x, y): Point, radius: f64) -> Result<(), Stop> {
        writeln!(
            self.out,
            r#"<circle class="hole" cx="{x:.2}" cy="{y:.2}" r="{radius:.1}" fill="white" stroke="{INK}" stroke-width="1.5"/>"#
        )
    }

    /// An arrowhead. It has its usual size if `ahead` has length 1.
    pub fn arrow(&mut self, at: Point, ahead: Point, colour: impl Display) -> Result<(), Stop> {
        let aside = Point(-ahead.1, ahead.0) * 4.5;
        let corners = [ahead * 7.0, aside - ahead * 5.0, ahead * -2.5, ahead * -5.0 - aside];
        write!(self.out, r#"<polygon fill="{colour}""#)?;
        self.points(corners.map(|corner| at + corner))
    }

    /// An arrowhead on a `path` of a curve, whose times go from 0 to 1, where it has the most `room`.
    pub fn direction(
        &mut self,
        curve: usize,
        path: impl Fn(f64) -> Point,
        room: impl Fn(f64) -> f64,
    ) -> Result<(), Stop> {
        let time = roomiest([0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8], room);
        let ahead = (path(time + 0.01) - path(time - 0.01)).unit();
        self.arrow(path(time), ahead * self.weight.max(0.6), (self.colour)(curve))
    }

    /// A name in italics, with the middle of its baseline at a point.
    pub fn label(&mut self, Point(x, y): Point, size: f64, name: &str) -> Result<(), Stop> {
        writeln!(
            self.out,
            r#"<text x="{x:.2}" y="{y:.2}" font-size="{size:.1}" font-style="italic" fill="{INK}">{}</text>"#,
            Label(name)
        )
    }
}

/// The first of the places with the most room.
pub(super) fn roomiest(places: [f64; 7], room: impl Fn(f64) -> f64) -> f64 {
    places
        .into_iter()
        .fold(places[0], |best, place| if room(place) > room(best) { place } else { best })
}
