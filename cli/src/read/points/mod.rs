//! Curves and arcs as points: text and tables, JSON, OBJ, CGAL's polylines, GeoJSON and WKT.
//!
//! Points of the plane are read with a `dimension` of 2, and get 0 as their third coordinate.

mod numbers;
mod records;

use anyhow::{Result, bail, ensure};
use glam::DVec3;

use super::{
    Mesh, Reading, obj,
    part::{self, Part},
    shapes::{self, Geometry, Point, Shapes},
    table::{self, Content, Table},
    text,
};
pub use numbers::in_line;

/// The points of each curve or arc, with the line on which it starts, or 0.
pub type PointLists = Vec<(usize, Vec<Point>)>;

/// The same for one line of a format that tells curves from arcs.
type Marked = (usize, Vec<Point>, Part);

/// The key of each part in a JSON drawing.
pub const KEYS: [&str; 2] = ["point_loops", "point_paths"];

/// Ends that are this share of a line's length apart differ only by rounding, as cos 0 and cos 2π do.
const ROUNDING: f64 = 1e-6;

/// Whether a text is an OBJ file.
pub fn is_obj(text: &str) -> bool {
    let Some(first) = text::lines(text).next() else { return false };
    first.fields().next().is_some_and(|record| obj::OPENING_RECORDS.contains(&record))
}

/// One part of a file of any kind.
pub fn lists(
    text: &str,
    part: Part,
    dimension: usize,
    notice: &dyn Fn(&str),
) -> Result<PointLists> {
    ensure!(text::lines(text).next().is_some(), "the file holds no {}", part.key());
    if let Some((lines, is_named)) = marked(text, dimension, notice)? {
        let lists = of_part(lines, part);
        ensure!(
            !lists.is_empty() || is_named,
            match part {
                Part::Curves => "none of the lines closes up; give open lines by --arcs",
                Part::Arcs => "each of the lines closes up; give closed lines by --curves",
            }
        );
        return Ok(lists);
    }
    let text = part::of(text, part, (dimension == 3).then_some(KEYS[part as usize]))?;
    let lists = match table::read(&text, Content::Points(dimension), notice)? {
        Table::Plain(text) => numbers::of_text(&text, dimension, notice)?,
        Table::Curves(curves) => numbers::of_rows(&curves)?,
    };
    ensure!(
        lists.len() < 2 || lists.iter().any(|(_, list)| list.len() != 1),
        "each curve has just one point, since an empty line ends a curve; remove the empty lines \
         between the points"
    );
    if let Some((line @ 1.., _)) = lists.iter().find(|(_, list)| list.len() == 1 && lists.len() > 1)
    {
        notice(&format!("line {line}: this point is a whole curve, since an empty line ends one"));
    }
    Ok(lists)
}

/// The open paths of a file of any kind: all its lines, or else its curves, or else its arcs.
pub fn paths(text: &str, dimension: usize, notice: &dyn Fn(&str)) -> Result<PointLists> {
    if let Some((lines, _)) = marked(text, dimension, notice)? {
        return Ok(lines.into_iter().map(|(line, points, _)| (line, points)).collect());
    }
    let has_only_arcs = part::is_marked(text, Part::Arcs) && !part::is_marked(text, Part::Curves);
    lists(text, if has_only_arcs { Part::Arcs } else { Part::Curves }, dimension, notice)
}

/// Whether a file whose format tells curves from arcs has some of this part.
pub fn has_marked(text: &str, part: Part) -> bool {
    let found = marked(text, 3, &|_| {}).ok().flatten();
    found.is_some_and(|(lines, _)| lines.iter().any(|line| line.2 == part))
}

/// One part of the `l` records of an OBJ file.
pub fn of_mesh(mesh: &Mesh, part: Part) -> Result<PointLists> {
    Ok(of_part(records::of_mesh(mesh)?, part))
}

fn of_part(lines: Vec<Marked>, part: Part) -> PointLists {
    lines
        .into_iter()
        .filter(|line| line.2 == part)
        .map(|(line, points, _)| (line, points))
        .collect()
}

/// The lines of a format in which a closed one repeats its first point, and whether the file also
/// names them as curves or arcs.
fn marked(
    text: &str,
    dimension: usize,
    notice: &dyn Fn(&str),
) -> Result<Option<(Vec<Marked>, bool)>> {
    if is_obj(text) {
        let mesh = obj::read(text.as_bytes(), Reading::default())?;
        mesh.notices.iter().for_each(|text| notice(text));
        ensure!(!mesh.polylines.is_empty() || mesh.names_lines(), "the file has no l records");
        return Ok(Some((records::of_mesh(&mesh)?, mesh.names_lines())));
    }
    if let Some(shapes) = shapes::read(text)? {
        if shapes.lacks_heights && dimension == 3 {
            notice("points with two coordinates are taken to lie at z = 0");
        }
        return of_shapes(shapes).map(Some);
    }
    let polylines = numbers::of_cgal(text).filter(|lists| dimension == 3 && !lists.is_empty());
    let marked = |(line, points)| closed_or_open(line, points);
    Ok(polylines.map(|lists| (lists.into_iter().map(marked).collect(), false)))
}

/// Line strings and the rings of polygons. Where features have a `role`, only curves and arcs count.
fn of_shapes(Shapes { shapes, .. }: Shapes) -> Result<(Vec<Marked>, bool)> {
    let part = |role: Option<&str>| match role {
        Some("curve") => Some(Part::Curves),
        Some("arc") => Some(Part::Arcs),
        _ => None,
    };
    let is_named = shapes.iter().any(|shape| part(shape.role.as_deref()).is_some());
    let mut lines = Vec::new();
    for shape in shapes {
        let (line, named) = (shape.line, part(shape.role.as_deref()));
        match (shape.geometry, named) {
            (_, None) if is_named => {}
            (Geometry::Line(points), Some(part)) => lines.push((line, points, part)),
            (Geometry::Line(points), None) => lines.push(closed_or_open(line, points)),
            (Geometry::Polygon(rings), _) => {
                lines.extend(rings.into_iter().map(|ring| (line, ring, Part::Curves)));
            }
            (Geometry::Point(_), _) => {
                bail!("the file has single points, but a curve is a line string or a polygon")
            }
        }
    }
    ensure!(!lines.is_empty(), "the file holds no curves");
    Ok((lines, is_named))
}

/// A line as a curve if it ends where it starts, and else as an arc.
pub(super) fn closed_or_open(line: usize, mut points: Vec<Point>) -> Marked {
    let distance = |a: &Point, b: &Point| DVec3::from(*a).distance(DVec3::from(*b));
    let length: f64 = points.windows(2).map(|pair| distance(&pair[0], &pair[1])).sum();
    if let [first, .., last] = &mut points[..] {
        if distance(first, last) > ROUNDING * length {
            return (line, points, Part::Arcs);
        }
        *last = *first;
    }
    (line, points, Part::Curves)
}
