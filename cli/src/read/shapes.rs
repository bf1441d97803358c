//! Points, lines and polygons from GeoJSON and WKT.

use anyhow::{Context, Result, anyhow, bail, ensure};
use geojson::{Feature, GeoJson, GeometryValue, Position};
use serde::{Deserialize, de::IgnoredAny};
use wkt::{Wkt, types::LineString};

use super::{
    json,
    table::{Row, rows},
    text::{self, quoted},
};

/// A point, with 0 for a height that the file does not give.
pub type Point = [f64; 3];

/// One geometry, or one member of a collection.
#[derive(Debug)]
pub enum Geometry {
    /// A point.
    Point(Point),
    /// A line string.
    Line(Vec<Point>),
    /// The outer ring and the holes of a polygon. Each ring repeats its first point.
    Polygon(Vec<Vec<Point>>),
}

/// A geometry with what its file says of it.
#[derive(Debug)]
pub struct Shape {
    /// The geometry.
    pub geometry: Geometry,
    /// The line on which it starts, or 0.
    pub line: usize,
    /// The property `role` of its feature.
    pub role: Option<String>,
}

/// All that a file holds.
#[derive(Debug, Default)]
pub struct Shapes {
    /// In the order of the file.
    pub shapes: Vec<Shape>,
    /// Whether some point has only two coordinates.
    pub lacks_heights: bool,
    /// The members of a GeoJSON collection that the format does not define.
    pub members: geojson::JsonObject,
}

const TYPES: [&str; 7] = [
    "POINT",
    "LINESTRING",
    "POLYGON",
    "MULTIPOINT",
    "MULTILINESTRING",
    "MULTIPOLYGON",
    "GEOMETRYCOLLECTION",
];

/// The parser of WKT recurses into collections, so their depth is limited.
const MAX_DEPTH: usize = 32;

/// Whether a text starts with a GeoJSON object.
pub fn is_geojson(text: &str) -> bool {
    #[derive(Deserialize)]
    struct Keys {
        r#type: String,
        surface: Option<IgnoredAny>,
        plane: Option<IgnoredAny>,
        curves: Option<IgnoredAny>,
    }
    if !text.contains(r#""type""#) {
        return false;
    }
    let text = json::without_filler(text);
    match serde_json::Deserializer::from_str(&text).into_iter().next() {
        Some(Ok(Keys { r#type, surface: None, plane: None, curves: None })) => {
            r#type.starts_with("Feature") || TYPES.contains(&&*r#type.to_uppercase())
        }
        _ => false,
    }
}

/// Whether the first bracket of a text opens a geometry in WKT.
pub fn is_wkt(text: &str) -> bool {
    let first = text::lines(text).find_map(|line| line.text.split_once('('));
    first.is_some_and(|(before, _)| type_before(before).is_some())
        || text::lines(text).next().is_some_and(|line| type_before(line.text).is_some())
            && text.contains('(')
}

/// The type that a text ends with, and its tag of dimensions, in upper case.
fn type_before(text: &str) -> Option<(&'static str, &'static str)> {
    let mut words = text.rsplit(|letter: char| !letter.is_alphabetic()).filter(|it| !it.is_empty());
    let mut name = words.next()?.to_uppercase();
    if name.len() <= 2 {
        name.insert_str(0, &words.next()?.to_uppercase());
    }
    let known = TYPES.into_iter().find(|known| name.starts_with(known))?;
    let tag = ["", "Z", "M", "ZM"].into_iter().find(|&tag| name[known.len()..] == *tag)?;
    text.trim_end().ends_with(char::is_alphabetic).then_some((known, tag))
}

/// The shapes of a text, if it is GeoJSON or WKT.
pub fn read(text: &str) -> Result<Option<Shapes>> {
    let mut all = Shapes::default();
    // Damaged GeoJSON gets the message of its own reader.
    let is_damaged =
        || text.contains(r#""Feature"#) && serde_json::from_str::<IgnoredAny>(text).is_err();
    if is_geojson(text) || text.starts_with('{') && is_damaged() {
        all.read_geojson(&json::without_filler(text))?;
    } else if is_wkt(text) {
        all.read_wkt(text)?;
    } else {
        return Ok(None);
    }
    Ok(Some(all))
}

impl Shapes {
    /// Reads one object, or one after another.
    fn read_geojson(&mut self, text: &str) -> Result<()> {
        for object in serde_json::Deserializer::from_str(text).into_iter() {
            let features = match object.map_err(|error| anyhow!(json::describe(&error, text)))? {
                GeoJson::Geometry(geometry) => vec![Feature::from(geometry)],
                GeoJson::Feature(feature) => vec![feature],
                GeoJson::FeatureCollection(collection) => {
                    self.members.extend(collection.foreign_members.unwrap_or_default());
                    collection.features
                }
            };
            for (index, feature) in features.iter().enumerate() {
                let (role, first) =
                    (feature.property("role").and_then(|it| it.as_str()), self.shapes.len());
                match &feature.geometry {
                    Some(it) => {
                        self.add_geojson(&it.value).with_context(|| format!("feature {index}"))?
                    }
                    // A curve that has vanished keeps its number.
                    None if matches!(role, Some("curve" | "arc")) => {
                        self.add(0, [Geometry::Line(vec![])])
                    }
                    None => {}
                }
                self.shapes[first..]
                    .iter_mut()
                    .for_each(|it| it.role = role.map(str::to_lowercase));
            }
        }
        Ok(())
    }

    fn add_geojson(&mut self, geometry: &GeometryValue) -> Result<()> {
        let mut lacks_heights = false;
        let mut point = |position: &Position| match *position.as_slice() {
            [x, y] => {
                lacks_heights = true;
                Ok([x, y, 0.0])
            }
            [x, y, z, ..] => Ok([x, y, z]),
            _ => bail!("a position needs at least 2 coordinates"),
        };
        let mut line = |line: &[Position]| line.iter().map(&mut point).collect::<Result<Vec<_>>>();
        let mut lines =
            |lines: &[Vec<_>]| lines.iter().map(|it| line(it)).collect::<Result<Vec<_>>>();
        let points = |lines: Vec<Vec<Point>>| lines.concat().into_iter().map(Geometry::Point);
        let one = std::slice::from_ref;
        let found: Vec<_> = match geometry {
            GeometryValue::Point { coordinates } => {
                points(lines(&[vec![coordinates.clone()]])?).collect()
            }
            GeometryValue::MultiPoint { coordinates } => points(lines(one(coordinates))?).collect(),
            GeometryValue::LineString { coordinates } => {
                lines(one(coordinates))?.into_iter().map(Geometry::Line).collect()
            }
            GeometryValue::MultiLineString { coordinates } => {
                lines(coordinates)?.into_iter().map(Geometry::Line).collect()
            }
            GeometryValue::Polygon { coordinates } => vec![Geometry::Polygon(lines(coordinates)?)],
            GeometryValue::MultiPolygon { coordinates } => {
                let polygons = coordinates.iter().map(|rings| lines(rings).map(Geometry::Polygon));
                polygons.collect::<Result<_>>()?
            }
            GeometryValue::GeometryCollection { geometries } => {
                return geometries.iter().try_for_each(|member| self.add_geojson(&member.value));
            }
        };
        self.lacks_heights |= lacks_heights;
        self.add(0, found);
        Ok(())
    }

    fn add(&mut self, line: usize, geometries: impl IntoIterator<Item = Geometry>) {
        let shape = |geometry| Shape { geometry, line, role: None };
        self.shapes.extend(geometries.into_iter().map(shape));
    }

    /// Reads every geometry of a text, so they may stand in a column of a table, or over lines.
    fn read_wkt(&mut self, text: &str) -> Result<()> {
        // What has come since the last geometry, or else the brackets of the one that has begun.
        let (mut pending, mut depth, mut start) = (String::new(), 0, (0, ("", "")));
        for Row { line, whole, .. } in rows(text) {
            for letter in whole.chars().chain([' ']) {
                if letter == '(' && depth == 0 {
                    let name = line.parse(|| {
                        let word = text::fields(&pending).last().unwrap_or_default();
                        type_before(&pending).with_context(|| {
                            format!("expected a type such as LINESTRING, found {}", quoted(word))
                        })
                    })?;
                    start = (line.number, name);
                    pending.clear();
                }
                pending.push(letter);
                depth += usize::from(letter == '(');
                ensure!(depth <= MAX_DEPTH, "line {}: the brackets are too deep", line.number);
                if letter == ')' {
                    let unopened = || format!("line {}: a bracket matches none", line.number);
                    depth = depth.checked_sub(1).with_context(unopened)?;
                    if depth == 0 {
                        let (line, name) = start;
                        let geometry = parse_wkt(name, &std::mem::take(&mut pending));
                        self.add_wkt(line, &geometry.with_context(|| format!("line {line}"))?);
                    }
                }
            }
        }
        ensure!(depth == 0, "line {}: a bracket is never closed", start.0);
        Ok(())
    }

    fn add_wkt(&mut self, line: usize, geometry: &Wkt) {
        let point = |it: &wkt::types::Coord| [it.x, it.y, it.z.unwrap_or(0.0)];
        let points = |line: &LineString| line.coords().iter().map(point).collect::<Vec<_>>();
        let polygon =
            |it: &wkt::types::Polygon| Geometry::Polygon(it.rings().iter().map(points).collect());
        let single = |it: &wkt::types::Point| it.coord().map(point).map(Geometry::Point);
        match geometry {
            Wkt::Point(it) => self.add(line, single(it)),
            Wkt::MultiPoint(it) => self.add(line, it.points().iter().filter_map(single)),
            Wkt::LineString(it) => self.add(line, [Geometry::Line(points(it))]),
            Wkt::MultiLineString(it) => {
                self.add(line, it.line_strings().iter().map(points).map(Geometry::Line));
            }
            Wkt::Polygon(it) => self.add(line, [polygon(it)]),
            Wkt::MultiPolygon(it) => self.add(line, it.polygons().iter().map(polygon)),
            Wkt::GeometryCollection(it) => {
                return it.geometries().iter().for_each(|member| self.add_wkt(line, member));
            }
        }
        use wkt::types::Dimension::{XY, XYM};
        self.lacks_heights |= matches!(geometry.dimension(), XY | XYM);
    }
}

/// A geometry from its type and its brackets. PostGIS leaves out the tag `Z`.
fn parse_wkt((name, tag): (&str, &str), brackets: &str) -> Result<Wkt> {
    let first = brackets.split([',', ')']).next().unwrap_or_default().replace('(', " ");
    let tag = match first.split_whitespace().count() {
        3 if tag.is_empty() && name != "GEOMETRYCOLLECTION" => "Z",
        4 if tag.is_empty() && name != "GEOMETRYCOLLECTION" => "ZM",
        _ => tag,
    };
    let geometry = format!("{name} {tag} {brackets}").parse();
    geometry.map_err(|cause| anyhow!("this {name} cannot be read: {cause}"))
}
