//! What the names in a header mean.

use anyhow::{Result, bail, ensure};

use super::{Content, Row};
use crate::read::text::quoted;

/// The names of each coordinate, the most telling first.
const AXES: [&[&str]; 3] = [
    &["x", "0", "easting", "east"],
    &["y", "1", "northing", "north"],
    &["z", "2", "elevation", "height", "altitude"],
];
/// What may stand before or after the name of a coordinate, as in `Points:0` and `x_coord`.
const POINT: [&str; 9] =
    ["points", "point", "position", "pos", "location", "coordinates", "coordinate", "coord", "p"];
/// The names of a column with one number in each row, and of one with a whole curve in each.
const ENTRY: [&str; 6] = ["vertex", "waypoint", "face", "edge", "halfedge", "vtkoriginalpointids"];
const LIST: [&str; 5] = ["vertices", "waypoints", "faces", "edges", "halfedges"];
const WORD: [&str; 2] = ["word", "words"];
/// The names of a column that tells which curve a row belongs to, the most telling first.
const CURVE: [&str; 14] = [
    "curve", "loop", "arc", "path", "polyline", "line", "route", "wire", "contour", "track",
    "group", "id", "name", "label",
];

/// The columns of a table whose header names its data.
#[derive(Debug)]
pub struct Columns<'a> {
    pub separator: Option<char>,
    pub names: Vec<&'a str>,
    /// Those that hold the data: the coordinates in order, or just one.
    pub data: Vec<usize>,
    /// Whether a row holds one point or number, and not a whole curve.
    pub has_entries: bool,
    /// Those that may tell the curve of a row.
    pub curve: Vec<usize>,
    /// The rest that have a name.
    pub others: Vec<usize>,
}

/// The words of a name in lower case, without a unit in brackets.
fn words(name: &str) -> Vec<String> {
    let name = name.split(['(', '[']).next().unwrap_or_default().to_lowercase();
    let words = name.split(|letter: char| !letter.is_alphanumeric());
    words.filter(|word| !word.is_empty()).map(String::from).collect()
}

/// A name without what only says that it is a number, as in `curve_id` and `Vertex no.`.
fn plain(name: &str) -> String {
    let name = words(name).concat();
    let stem =
        ["id", "index", "number", "no", "name"].iter().find_map(|end| name.strip_suffix(end));
    stem.filter(|stem| !stem.is_empty()).unwrap_or(&name).into()
}

/// The coordinate that a name means, and how far down its list of names it is.
fn axis(name: &str) -> Option<(usize, usize)> {
    let mut words = words(name);
    let count = words.len();
    words.retain(|word| !POINT.contains(&word.as_str()));
    // The unit of `x_m` or `x/mm`.
    words.pop_if(|word| count > 1 && ["m", "cm", "mm", "um", "km", "ft", "in"].contains(&&**word));
    let [word] = &words[..] else { return None };
    if count == 1 && word.starts_with(char::is_numeric) {
        return None;
    }
    let rank = |axis: usize| Some((axis, AXES[axis].iter().position(|known| known == word)?));
    (0..3).find_map(rank)
}

impl<'a> Columns<'a> {
    /// The columns, if this row is a header that names the data.
    pub fn named(row: Row<'a>, content: Content) -> Result<Option<Self>> {
        let separator = row.separator();
        let mut names = row.cells(separator);
        // Between spaces, the unit of `x (m)` is no column.
        names.retain(|name| separator.is_some() || !name.starts_with(['(', '[']));
        let called = |known: &[&str]| {
            let columns =
                |known| (0..names.len()).filter(|&at| plain(names[at]) == known).collect();
            known.iter().copied().flat_map::<Vec<_>, _>(columns).collect::<Vec<_>>()
        };
        let (data, has_entries) = match content {
            Content::Points(dimension) => (coordinates(&names, dimension)?, true),
            Content::Words => (called(&WORD), false),
            Content::Numbers if called(&LIST).is_empty() => (called(&ENTRY), true),
            Content::Numbers => (called(&LIST), false),
        };
        match data[..] {
            [] => return Ok(None),
            [first, second, ..] if !matches!(content, Content::Points(_)) => bail!(
                "both {} and {} may hold the curves; keep one of these columns",
                quoted(names[first]),
                quoted(names[second])
            ),
            _ => {}
        }
        let curve = called(&CURVE);
        let is_other = |at: &usize| {
            !(names[*at].is_empty() || data.contains(at) || CURVE.contains(&&*plain(names[*at])))
        };
        let others = (0..names.len()).filter(is_other).collect();
        Ok(Some(Self { separator, names, data, has_entries, curve, others }))
    }
}

/// The column of each coordinate, or none if the names have no `x` and `y`.
fn coordinates(names: &[&str], dimension: usize) -> Result<Vec<usize>> {
    let mut found = [const { Vec::new() }; 3];
    for (column, name) in names.iter().enumerate() {
        axis(name).into_iter().for_each(|(axis, rank)| found[axis].push((rank, column)));
    }
    if found[0].is_empty() || found[1].is_empty() {
        return Ok(Vec::new());
    }
    let best = |(axis, columns): (usize, &mut Vec<(usize, usize)>)| {
        columns.sort_unstable();
        let name = AXES[axis][0];
        ensure!(!columns.is_empty(), "the header has no {name}, but a point on a mesh needs one");
        ensure!(
            columns.get(1).is_none_or(|second| second.0 > columns[0].0),
            "several columns hold {name}; put the curves below one another, with a column called \
             curve or an empty row between them"
        );
        Ok(columns[0].1)
    };
    found.iter_mut().take(dimension).enumerate().map(best).collect()
}
