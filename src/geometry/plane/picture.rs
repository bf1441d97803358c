//! Pictures of the plane, as SVG. Both panels show the same part of it, at one scale.

use alloc::{string::String, vec::Vec};

use super::{Plane, PlaneTraced, Point, delaunay::bounds, exact::orient};
use crate::Workspace;
use crate::base::{
    budget::Budget,
    error::{Error, Stop, refuse},
    limits::{MAX_PICTURE_CROSSINGS, MAX_PICTURE_POINTS},
    quicksort::Quicksort,
};
use crate::geometry::{
    Polylines,
    vector::{between, distance, extent, minus, scale_for, times, wedge},
};
use crate::picture::{
    geometry::Point as Pixel,
    ink::{Colour, counted, excerpt, numbered},
    sheet::Sheet,
};

/// The most width and height of what a panel shows, the least width, and the margin round it.
const PANEL: [f64; 2] = [440.0, 440.0];
const LEAST_WIDTH: f64 = 380.0;
const MARGIN: f64 = 16.0;

/// Some polylines, each with whether it is closed, and where they cross.
struct Panel<'a> {
    lines: Vec<(&'a [Point], bool)>,
    crossings: Vec<Point>,
    /// Whether they are routes, whose crossings mean nothing.
    are_routes: bool,
}

impl PlaneTraced<'_> {
    /// The SVG of what [`Self::untangle`] has drawn among the obstacles, with one colour for each
    /// curve and a dot on each crossing. With `before`, the curves as given are shown on its left.
    ///
    /// # Errors
    ///
    /// [`TooLarge`](crate::ErrorKind::TooLarge) beyond the [`limits`](crate::limits) of a picture.
    ///
    /// ```
    /// use multicurve::{Ends, Plane, Workspace};
    ///
    /// let workspace = &mut Workspace::new();
    /// let plane = Plane::new(workspace, &[], &[])?;
    /// let (bent, straight) = ([[0.0, 0.0], [2.0, 3.0], [4.0, 0.0]], [[0.0, 2.0], [4.0, 2.0]]);
    /// let traced = plane.trace(workspace, &[], &[&bent, &straight], Ends::Fixed)?;
    /// let drawn = traced.untangle(workspace, None)?;
    /// let svg = traced.picture(workspace, &drawn, true)?;
    /// assert!(svg.contains("before: 2 crossings") && svg.contains("after: 0 crossings"));
    /// # Ok::<(), multicurve::Error>(())
    /// ```
    pub fn picture(
        &self,
        workspace: &mut Workspace,
        drawn: &Polylines<2>,
        before: bool,
    ) -> Result<String, Error> {
        let (plane, given) = (self.plane(), &self.polylines);
        check_points(plane, drawn, if before { given.items.len() } else { 0 })?;
        check_crossings(drawn.crossings())?;
        let marks = drawn.crossing_points(workspace)?;
        workspace.run(|budget, _| {
            let mut panels = budget.with_capacity(2)?;
            if before {
                let mut lines = budget.with_capacity(given.len())?;
                lines.extend(given.iter().zip((0..).map(|index| index < self.walks[0].len())));
                panels.push(Panel {
                    crossings: crossings(budget, &lines)?,
                    lines,
                    are_routes: false,
                });
            }
            let mut lines = budget.with_capacity(drawn.iter().len())?;
            lines.extend(drawn.iter().map(|line| (line.points, line.closed)));
            let mut crossings = budget.with_capacity(marks.len())?;
            crossings.extend(marks.iter().map(|mark| mark.point));
            panels.push(Panel { lines, crossings, are_routes: false });
            Ok(write(budget, plane, &panels)?)
        })
    }
}

impl Plane {
    /// The SVG of any polylines among the obstacles, such as [routes](Self::shortest_routes), with one
    /// colour for each. Their crossings are not marked.
    ///
    /// # Errors
    ///
    /// [`TooLarge`](crate::ErrorKind::TooLarge) beyond the [`limits`](crate::limits) of a picture.
    ///
    /// ```
    /// use multicurve::{Plane, RouteOptions, Workspace};
    ///
    /// let workspace = &mut Workspace::new();
    /// let plane = Plane::new(workspace, &[[2.0, 1.0]], &[])?;
    /// let routes = plane.shortest_routes(workspace, [0.0; 2], [4.0, 0.0], RouteOptions::new().count(2))?;
    /// assert!(plane.picture(workspace, routes.polylines())?.contains("route 1"));
    /// # Ok::<(), multicurve::Error>(())
    /// ```
    pub fn picture(
        &self,
        workspace: &mut Workspace,
        drawn: &Polylines<2>,
    ) -> Result<String, Error> {
        check_points(self, drawn, 0)?;
        workspace.run(|budget, _| {
            let mut lines = budget.with_capacity(drawn.iter().len())?;
            lines.extend(drawn.iter().map(|line| (line.points, line.closed)));
            Ok(write(budget, self, &[Panel { lines, crossings: Vec::new(), are_routes: true }])?)
        })
    }
}

/// Refuses a picture with too many points. `given` is the number of points in the other panel.
fn check_points(plane: &Plane, drawn: &Polylines<2>, given: usize) -> Result<(), Error> {
    // With a gap, each bend is an arc of a circle, and has dozens of points.
    let points = drawn.iter().map(|line| line.points.len()).sum::<usize>() / 64;
    let counts = [plane.obstacles.vertices().count(), points, drawn.iter().len(), given];
    if counts.iter().any(|&count| count > MAX_PICTURE_POINTS) {
        refuse!(TooLarge, "a picture shows at most {MAX_PICTURE_POINTS} points, and this has more");
    }
    Ok(())
}

fn check_crossings(count: u64) -> Result<(), Error> {
    if count > MAX_PICTURE_CROSSINGS as u64 {
        refuse!(
            TooLarge,
            "a picture shows at most {MAX_PICTURE_CROSSINGS} crossings, and this has more"
        );
    }
    Ok(())
}

/// The segments of a polyline that have a length.
fn segments((points, closed): (&[Point], bool)) -> impl Iterator<Item = [Point; 2]> + Clone {
    let count = points.len().saturating_sub(usize::from(!closed));
    (0..count).map(|at| [points[at], points[(at + 1) % points.len()]]).filter(|[a, b]| a != b)
}

/// The crossings of arbitrary polylines. Segments are sorted by their left ends, and each is tested
/// against those that overlap it in x. Where two only touch, a symbolic perturbation decides: the
/// later one counts as moved a little to the right, and still less upwards. Segments that meet at a
/// bend or at the end of an arc do not cross.
fn crossings(budget: &Budget, lines: &[(&[Point], bool)]) -> Result<Vec<Point>, Error> {
    // Each with its number, that of the next, and whether each of its ends is the end of an arc.
    let mut all = Vec::new();
    for &(points, closed) in lines {
        let (start, count) = (all.len(), segments((points, closed)).count());
        for (at, ends) in segments((points, closed)).enumerate() {
            let is_end = [at == 0, at + 1 == count].map(|is_end| is_end && !closed);
            budget.push(&mut all, (ends, start + at, start + (at + 1) % count, is_end))?;
        }
    }
    let left = |[a, b]: [Point; 2]| a[0].min(b[0]);
    all.quicksort_by(|a, b| left(a.0).total_cmp(&left(b.0)).then(a.1.cmp(&b.1)));
    let parts = |[from, to]: [Point; 2], other: [Point; 2], is_later: bool| {
        let tie = (from[1], to[0]) > (to[1], from[0]);
        let [first, second] = other.map(|end| match orient(from, to, end) {
            0 => tie == is_later,
            hand => hand > 0,
        });
        first != second
    };
    let mut found = Vec::new();
    for (at, &(a, number, next, is_end)) in all.iter().enumerate() {
        let reach = all[at + 1..].partition_point(|other| left(other.0) <= a[0][0].max(a[1][0]));
        for &(b, other, other_next, other_is_end) in &all[at + 1..][..reach] {
            let stops = |ends: [Point; 2], is_end: [bool; 2], other: [Point; 2]| {
                (0..2).any(|end| is_end[end] && other.contains(&ends[end]))
            };
            let is_bend = next == other && !is_end[1] || other_next == number && !other_is_end[1];
            let are_joined = || is_bend || stops(a, is_end, b) || stops(b, other_is_end, a);
            if parts(a, b, other > number) && parts(b, a, number > other) && !are_joined() {
                budget.push(&mut found, meeting(a, b))?;
            }
        }
        check_crossings(found.len() as u64)?;
        budget.tick(1 + reach)?;
    }
    Ok(found)
}

/// Where two segments that cross do so.
fn meeting(a: [Point; 2], b: [Point; 2]) -> Point {
    let scale = scale_for(a.into_iter().chain(b).map(extent).fold(0.0, f64::max));
    let [from, to] = b.map(|end| times(end, scale));
    let [near, far] = a.map(|end| wedge(minus(to, from), minus(times(end, scale), from)).abs());
    between(a[0], a[1], if near > 0.0 { near / (near + far) } else { 0.0 })
}

/// The size of a panel that shows some points, and the way from the plane to that panel.
fn view(points: impl Iterator<Item = Point> + Clone) -> (Pixel, impl Fn(Point) -> Pixel + Copy) {
    let scale = scale_for(points.clone().map(extent).fold(0.0, f64::max));
    let [low, high] = bounds(points.map(|point| times(point, scale)));
    let (centre, span) = (between(low, high, 0.5), minus(high, low));
    let zoom = (PANEL[0] / span[0]).min(PANEL[1] / span[1]).min(1e200);
    let size = [(span[0] * zoom).max(LEAST_WIDTH), span[1] * zoom];
    let [width, height] = size.map(|side| libm::round(side) + 2.0 * MARGIN);
    (Pixel(width, height + MARGIN), move |point| {
        let [x, y] = times(minus(times(point, scale), centre), zoom);
        Pixel(width / 2.0 + x, height / 2.0 - y)
    })
}

fn write(budget: &Budget, plane: &Plane, panels: &[Panel<'_>]) -> Result<String, Stop> {
    let lines = panels.iter().flat_map(|panel| &panel.lines);
    let (size, page) =
        view(lines.flat_map(|line| line.0).copied().chain(plane.obstacles.vertices()));
    let most = panels.iter().map(|panel| panel.lines.len()).max().unwrap_or(0);
    let closed = panels.last().map_or(0, |panel| panel.lines.iter().filter(|line| line.1).count());
    let name = |line: usize| match line.checked_sub(closed).filter(|_| panels[0].are_routes) {
        Some(route) => excerpt(format_args!("route {route}")),
        None => numbered(line, closed),
    };
    let entry = |line| (name(line), Colour::nth(line));
    let mut sheet = Sheet::with_legend(budget, (panels.len(), size), most, &entry)?;
    // Crowded pictures get a finer pen.
    let crowd =
        panels.iter().map(|panel| panel.crossings.len()).fold(plane.points().len(), usize::max);
    sheet.weight = libm::sqrt(100.0 / crowd.max(most) as f64).clamp(0.25, 1.0);

    for Panel { lines, crossings, are_routes } in panels {
        sheet.open_panel()?;
        write_obstacles(budget, plane, &mut sheet, page)?;
        for (curve, &(points, closed)) in
            lines.iter().enumerate().filter(|line| !line.1.0.is_empty())
        {
            sheet.open_curve(curve)?;
            sheet.strand(
                points.iter().chain(points.first().filter(|_| closed)).copied().map(page),
            )?;
            sheet.close_curve()?;
            let length = |&[from, to]: &[Point; 2]| distance(from, to);
            let longest = segments((points, closed)).max_by(|a, b| length(a).total_cmp(&length(b)));
            if let Some([from, to]) = longest {
                let along = |time: f64| page(between(from, to, time));
                let room = |time: f64| {
                    let marks = crossings.iter().take(1000);
                    marks.map(|&mark| (page(mark) - along(time)).length()).fold(20.0, f64::min)
                };
                if (page(to) - page(from)).length() > 1.0 {
                    sheet.direction(curve, along, room)?;
                }
            }
        }
        for (curve, &(points, _)) in lines.iter().enumerate().filter(|line| !line.1.1) {
            let mut ends = points.first().into_iter().chain(points.last());
            ends.try_for_each(|&end| sheet.end(page(end), curve))?;
        }
        let radius = 4.0 * sheet.weight;
        let pegs = &plane.points()[..plane.obstacles.given];
        pegs.iter().try_for_each(|&peg| sheet.hole(page(peg), radius))?;
        crossings.iter().try_for_each(|&mark| sheet.crossing(page(mark)))?;
        sheet.close_with(&match are_routes {
            true => counted(lines.len() as u64, "route", "s"),
            false => counted(crossings.len() as u64, "crossing", "s"),
        })?;
    }
    sheet.finish()
}

/// Draws the polygons, the walls and the boundary. What is outside the boundary is shaded as far as the
/// box round it.
fn write_obstacles(
    budget: &Budget,
    plane: &Plane,
    sheet: &mut Sheet<'_>,
    page: impl Fn(Point) -> Pixel + Copy,
) -> Result<(), Stop> {
    let path = |sheet: &mut Sheet<'_>, rings: &mut dyn Iterator<Item = &[Point]>| {
        write!(sheet.out, r#" fill-rule="evenodd" d=""#)?;
        for ring in rings {
            write!(sheet.out, "M")?;
            for Pixel(x, y) in ring.iter().copied().map(page) {
                write!(sheet.out, "{x:.2},{y:.2} ")?;
            }
            write!(sheet.out, "Z")?;
        }
        writeln!(sheet.out, r#""/>"#)
    };
    if plane.boundary().len() > 0 {
        let [low, high] = bounds(plane.boundary().flatten().copied());
        let corners = [low, [high[0], low[1]], high, [low[0], high[1]]];
        write!(sheet.out, r##"<path class="outside" fill="#efeee9""##)?;
        path(sheet, &mut plane.boundary().chain([&corners[..]]))?;
    }
    // Merged polygons are outlined first and filled after, so that only the outline of their union shows.
    let layers: &[_] = if plane.merges() {
        &[("outline", "#555", 2.5), ("obstacle", "#dcdad3", 0.5)]
    } else {
        &[("obstacle", "#555", 1.0)]
    };
    for (class, stroke, width) in layers {
        for (number, polygon) in plane.polygons().enumerate() {
            let holes = plane.holes().filter(|hole| hole.0 == number).map(|hole| hole.1);
            let has_holes = holes.clone().next().is_some();
            let (element, width) =
                (if has_holes { "path" } else { "polygon" }, width * sheet.weight);
            write!(
                sheet.out,
                r##"<{element} class="{class}" fill="#dcdad3" stroke="{stroke}" stroke-width="{width:.1}""##
            )?;
            if has_holes {
                path(sheet, &mut holes.chain([polygon]))?;
            } else {
                sheet.points(polygon.iter().copied().map(page))?;
            }
            budget.tick(plane.holes().len())?;
        }
    }
    let rings = plane.boundary().map(|ring| ("polygon", "boundary", ring));
    for (element, class, line) in rings.chain(plane.walls().map(|wall| ("polyline", "wall", wall)))
    {
        let width = 2.0 * sheet.weight;
        write!(
            sheet.out,
            r##"<{element} class="{class}" fill="none" stroke="#555" stroke-width="{width:.1}""##
        )?;
        sheet.points(line.iter().copied().map(page))?;
    }
    Ok(())
}
