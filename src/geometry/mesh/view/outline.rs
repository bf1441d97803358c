//! One view of a scene as a line drawing in SVG.
//!
//! The faces are not drawn one by one, so the file stays small for a large mesh. It has the
//! silhouette, the borders and the sharp edges, and all edges only if they are few. A depth buffer
//! decides which parts of each line are hidden.

use alloc::{string::String, vec::Vec};

use super::{
    depth::{Axes, Depth, REACH, span},
    scene::{Panel, Scene, Vector},
};
use crate::base::{NONE, budget::Budget, error::Stop, text::Text};
use crate::geometry::vector::{between, cross, dot, minus, unit};
use crate::map::twin;
use crate::picture::{
    geometry::Point,
    ink::{GREY, INK, PAPER},
    sheet::Sheet,
};

/// The most pixels that the mesh takes, across and up, and those left round it.
const ROOM: Point = Point(460.0, 400.0);
const MARGIN: f64 = 14.0;
/// The pixels across the depth map.
const PIXELS: usize = 1000;
/// A mesh of more triangles shows only the edges at which its faces meet at a sharp angle.
const FEW_TRIANGLES: usize = 4000;
/// The cosine of that angle, between their normals.
const SHARP: f64 = 0.72;

pub(super) fn write(budget: &Budget, scene: &Scene<'_>, axes: Axes) -> Result<String, Stop> {
    let [[left, right], [bottom, top]] = [axes[0], axes[1]].map(|axis| span(scene, axis));
    let zoom = (ROOM.0 / (right - left).max(0.1)).min(ROOM.1 / (top - bottom).max(0.1));
    let size = Point(ROOM.0 + 2.0 * MARGIN, libm::ceil((top - bottom) * zoom + 2.0 * MARGIN));
    let origin = size * 0.5 - Point(left + right, -top - bottom) * (zoom / 2.0);
    let mut eye = Eye { budget, axes, zoom, origin, depth: Depth::default() };
    eye.depth.render(budget, scene, axes, PIXELS)?;

    let (ground, colour) = (ground(&eye, scene)?, |curve| scene.curve_colour(curve));
    let entry = |index| (scene.legend_name(index), scene.legend_colour(index));
    let mut sheet = Sheet::with_legend(budget, (scene.panels.len(), size), scene.legend(), &entry)?;
    sheet.colour = &colour;
    for panel in &scene.panels {
        sheet.open_panel()?;
        write!(sheet.out, "{ground}")?;
        eye.curves(&mut sheet, panel, scene.patches.is_empty())?;
        sheet.close_with(&panel.caption)?;
    }
    sheet.finish()
}

/// The elements of the mesh itself.
fn ground(eye: &Eye<'_>, scene: &Scene<'_>) -> Result<String, Stop> {
    let (budget, mesh, triangles) = (eye.budget, scene.mesh, scene.mesh.triangulated());
    let point = |side: u32| scene.points[(mesh.number(side) - mesh.first_number) as usize];
    let ends = |side: u32| [point(side), point(twin(side))];
    let normal = |side: u32| {
        let [a, b, c] = triangles.round(triangles.first(side)).map(point);
        unit(cross(minus(b, a), minus(c, a)))
    };
    let sides = 0..triangles.sides.len() as u32;
    // For each side, whether the triangle on its left faces the eye.
    let mut facing = budget.with_capacity(sides.len())?;
    for side in sides.clone() {
        facing.push((!triangles.is_hole(side)).then(|| dot(normal(side), eye.axes[2]) > 0.0));
        budget.tick(1)?;
    }

    // The boundary of the set of triangles that face one way winds once round each of them, so
    // filling it paints them all. The backs of triangles only show if there is a border.
    let (mut out, mut outlines) = (Text::new(budget), Vec::new());
    let mut done = budget.filled(sides.len(), false)?;
    for way in [Some(true), Some(false)].into_iter().take(1 + usize::from(facing.contains(&None))) {
        let is_outline =
            |side: u32| facing[side as usize] == way && facing[twin(side) as usize] != way;
        write!(out, r#"<path class="surface" fill="{PAPER}" d=""#)?;
        for mut side in sides.clone().filter(|&side| is_outline(side)) {
            let mut pen = None;
            while !core::mem::replace(&mut done[side as usize], true) {
                budget.push(&mut outlines, side)?;
                stroke(&mut out, &mut pen, ends(side).map(|end| eye.page(end)))?;
                side = triangles.next(side);
                while !is_outline(side) {
                    side = triangles.next(twin(side));
                    budget.tick(1)?;
                }
            }
        }
        writeln!(out, r#""/>"#)?;
    }

    eye.patches(&mut out, scene)?;

    let edges = sides.step_by(2).filter(|&side| facing[side as usize].is_some());
    let edges = edges.filter(|&side| facing[side as usize] == facing[twin(side) as usize]);
    if scene.triangles.len() <= FEW_TRIANGLES {
        let faces = &triangles.faces;
        let all = edges.clone().filter(|&side| faces[side as usize] != faces[twin(side) as usize]);
        write!(out, r##"<path class="edge" fill="none" stroke="#d6d4cc" stroke-width="0.5""##)?;
        eye.lines(&mut out, all.map(ends), true)?;
    }
    let mut creases = Vec::new();
    for side in edges {
        if dot(normal(side), normal(twin(side))) < SHARP {
            budget.push(&mut creases, side)?;
        }
        budget.tick(1)?;
    }
    write!(out, r#"<path class="crease" fill="none" stroke="{GREY}" stroke-width="0.6""#)?;
    eye.lines(&mut out, creases.into_iter().map(ends), true)?;
    for (class, width, is_border) in [("outline", 1.0, false), ("border", 2.0, true)] {
        let sides = outlines.iter().filter(|&&side| triangles.is_hole(twin(side)) == is_border);
        write!(out, r#"<path class="{class}" fill="none" stroke="{INK}" stroke-width="{width}""#)?;
        eye.lines(&mut out, sides.map(|&side| ends(side)), true)?;
    }
    Ok(out.finish())
}

/// The projection of the scene onto a panel, with the depth buffer for that view.
struct Eye<'a> {
    budget: &'a Budget<'a>,
    axes: Axes,
    zoom: f64,
    origin: Point,
    depth: Depth,
}

impl Eye<'_> {
    fn page(&self, point: Vector) -> Point {
        self.origin + Point(dot(point, self.axes[0]), -dot(point, self.axes[1])) * self.zoom
    }

    /// Ends a path element with the parts of some segments that are `shown`, or those that are not.
    fn lines(
        &self,
        out: &mut Text<'_>,
        segments: impl Iterator<Item = [Vector; 2]>,
        shown: bool,
    ) -> Result<(), Stop> {
        write!(out, r#" d=""#)?;
        let mut pen = None;
        for [from, to] in segments {
            let pieces = 1 + (self.page(to) - self.page(from)).length() as usize;
            let at = |piece: f64| between(from, to, piece / pieces as f64);
            let mut start = None;
            for piece in 0..=pieces {
                let is_wanted = piece < pieces && self.depth.shows(at(piece as f64 + 0.5)) == shown;
                if is_wanted {
                    start = start.or(Some(piece));
                } else if let Some(start) = start.take() {
                    stroke(out, &mut pen, [start, piece].map(|end| self.page(at(end as f64))))?;
                }
            }
            self.budget.tick(pieces)?;
        }
        writeln!(out, r#""/>"#)
    }

    /// Fills what can be seen of each patch, as runs of the depth map's pixels.
    fn patches(&self, out: &mut Text<'_>, scene: &Scene<'_>) -> Result<(), Stop> {
        // The patch, the row, the first column and the length of each.
        let mut runs = Vec::new();
        for (row, pixels) in (0_i32..).zip(self.depth.patches.chunks(PIXELS)) {
            let mut column = 0;
            for run in pixels.chunk_by(PartialEq::eq) {
                if run[0] != NONE {
                    self.budget.push(&mut runs, (run[0], row, column, run.len()))?;
                }
                column += run.len() as i32;
            }
            self.budget.tick(PIXELS)?;
        }
        self.budget.sort(&mut runs)?;
        let scale = 2.0 * REACH * self.zoom / PIXELS as f64;
        let Point(x, y) = self.origin + Point(-REACH, REACH) * self.zoom;
        for runs in runs.chunk_by(|a, b| a.0 == b.0) {
            let colour = scene.legend_colour(runs[0].0 as usize);
            write!(
                out,
                r#"<path class="patch" fill="{colour}" transform="matrix({scale:.5} 0 0 -{scale:.5} {x:.2} {y:.2})" d=""#
            )?;
            for (_, row, column, length) in runs {
                write!(out, "M{column} {row}h{length}v1h-{length}z")?;
            }
            writeln!(out, r#""/>"#)?;
        }
        Ok(())
    }

    /// The hidden parts of the curves and their marks, and over them the others. Curves that only
    /// bound patches are not `bold`: they are thinner, and neither their ends nor hidden parts show.
    fn curves(&self, sheet: &mut Sheet<'_>, panel: &Panel, bold: bool) -> Result<(), Stop> {
        for shown in [false, true].into_iter().filter(|&shown| shown || bold) {
            sheet.weight = if shown && bold { 0.9 } else { 0.6 };
            let style = r#" class="hidden" opacity="0.55" stroke-dasharray="3 4""#;
            writeln!(sheet.out, "<g{}>", if shown { "" } else { style })?;
            for (curve, line) in panel.lines.iter().enumerate().filter(|(_, line)| line.len() > 1) {
                sheet.open_curve(curve)?;
                write!(sheet.out, r#"<path class="strand""#)?;
                self.lines(&mut sheet.out, line.windows(2).map(|ends| [ends[0], ends[1]]), shown)?;
                sheet.close_curve()?;
            }
            for &mark in panel.marks.iter().filter(|&&mark| self.depth.shows(mark) == shown) {
                sheet.crossing(self.page(mark))?;
            }
            for (curve, arc) in panel.lines.iter().enumerate().skip(panel.closed).filter(|_| bold) {
                let ends = arc.first().into_iter().chain(arc.last());
                let mut ends = ends.filter(|&&end| self.depth.shows(end) == shown);
                ends.try_for_each(|&end| sheet.end(self.page(end), curve))?;
            }
            writeln!(sheet.out, "</g>")?;
        }
        panel.tiny().try_for_each(|(curve, middle)| sheet.ring(self.page(middle), curve))
    }
}

/// Adds a segment to a path that has got as far as `pen`. One too short to see waits for the next.
fn stroke(out: &mut Text<'_>, pen: &mut Option<Point>, [from, to]: [Point; 2]) -> Result<(), Stop> {
    const FINE: f64 = 0.4;
    if pen.is_none_or(|pen| (pen - from).length() > FINE) {
        write!(out, "M{:.1} {:.1}", from.0, from.1)?;
        *pen = Some(from);
    }
    if pen.is_some_and(|pen| (pen - to).length() > FINE) {
        write!(out, "L{:.1} {:.1}", to.0, to.1)?;
        *pen = Some(to);
    }
    Ok(())
}
