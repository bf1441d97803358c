//! The obstacles of the plane, as a JSON case has them, and from the shapes of GeoJSON and WKT.

use std::collections::BTreeSet;

use anyhow::{Result, bail, ensure};
use multicurve::{Domain, Error, Plane, Workspace};
use serde::{Deserialize, Serialize};

use super::{
    shapes::{self, Geometry, Point, Shape},
    text::quoted,
};

/// The points of a ring, a wall, a curve, an arc or a path.
pub type Line = Vec<[f64; 2]>;

/// A polygon with its outer ring first, or a boundary.
#[derive(Clone, Debug, Deserialize, Serialize)]
#[serde(untagged, expecting = "expected points of just 2 coordinates, or a list of such rings")]
pub enum Rings {
    /// The usual case, which needs no list round it.
    One(Line),
    /// Any number.
    Many(Vec<Line>),
}

impl Rings {
    /// The plainest form of these rings.
    pub fn new(mut rings: Vec<Line>) -> Self {
        if rings.len() == 1 { Self::One(rings.swap_remove(0)) } else { Self::Many(rings) }
    }

    /// All the rings.
    pub fn as_slice(&self) -> &[Line] {
        match self {
            Self::One(ring) if ring.is_empty() => &[],
            Self::One(ring) => std::slice::from_ref(ring),
            Self::Many(rings) => rings,
        }
    }
}

/// The value of `"plane"`. A misspelt key would lose obstacles, so it is refused.
#[derive(Debug, Default, Deserialize, Serialize)]
#[serde(
    default,
    deny_unknown_fields,
    expecting = r#"obstacles such as {"points": [[0, 0]], "polygons": []}"#
)]
pub struct Obstacles {
    /// Those that are points.
    pub points: Line,
    /// Those that are polygons.
    pub polygons: Vec<Rings>,
    /// The rings round free space.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub boundary: Option<Rings>,
    /// The obstacles of no thickness.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub walls: Vec<Line>,
    /// Whether obstacles may touch.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub merge: bool,
}

/// Some lines as the library takes them.
pub fn lend(lines: &[Line]) -> Vec<&[[f64; 2]]> {
    lines.iter().map(Vec::as_slice).collect()
}

impl Obstacles {
    /// Those of a plane.
    pub fn of(plane: &Plane) -> Self {
        let mut polygons: Vec<_> = plane.polygons().map(|outer| vec![outer.to_vec()]).collect();
        plane.holes().for_each(|(polygon, ring)| polygons[polygon].push(ring.into()));
        let boundary: Vec<_> = plane.boundary().map(Vec::from).collect();
        Self {
            points: plane.points().into(),
            polygons: polygons.into_iter().map(Rings::new).collect(),
            boundary: (!boundary.is_empty()).then(|| Rings::new(boundary)),
            walls: plane.walls().map(Vec::from).collect(),
            merge: plane.merges(),
        }
    }

    /// The least `format_version` whose readers lose none of these.
    pub fn format_version(&self) -> u32 {
        let has_holes = self.polygons.iter().any(|rings| matches!(rings, Rings::Many(_)));
        if has_holes || self.boundary.is_some() || !self.walls.is_empty() || self.merge {
            3
        } else {
            2
        }
    }

    /// The plane that they are in.
    pub fn prepare(&self, workspace: &mut Workspace) -> Result<Plane, Error> {
        let (mut polygons, mut holes) = (Vec::new(), Vec::new());
        for (index, rings) in self.polygons.iter().map(Rings::as_slice).enumerate() {
            polygons.push(rings.first().map_or(&[][..], Vec::as_slice));
            holes.extend(rings.iter().skip(1).map(|ring| (index, &ring[..])));
        }
        let boundary = lend(self.boundary.as_ref().map_or(&[], Rings::as_slice));
        let walls = lend(&self.walls);
        let domain = Domain::new().points(&self.points).polygons(&polygons).holes(&holes);
        Plane::from_domain(workspace, domain.boundary(&boundary).walls(&walls).merge(self.merge))
    }
}

/// The shapes of a file, by what they stand for.
#[derive(Debug, Default)]
pub struct Sorted {
    /// The obstacles and the boundary.
    pub obstacles: Obstacles,
    /// The closed curves.
    pub curves: Vec<Line>,
    /// The arcs.
    pub arcs: Vec<Line>,
    /// What the user should know of how they were sorted.
    pub notices: Vec<String>,
}

const ROLES: [&str; 5] = ["obstacle", "wall", "boundary", "curve", "arc"];

fn flat(points: Vec<Point>) -> Line {
    points.into_iter().map(|[x, y, _]| [x, y]).collect()
}

/// Sorts shapes by the `role` of their features. One that has none is an obstacle, unless it is a
/// polygon and free space is `inside` those.
pub fn sorted(shapes: Vec<Shape>, inside: bool) -> Result<Sorted> {
    let (mut all, mut boundary, mut unknown) = (Sorted::default(), Vec::new(), BTreeSet::new());
    for Shape { geometry, role, .. } in shapes {
        let known = ROLES.into_iter().find(|known| role.as_deref() == Some(*known));
        unknown.extend(role.filter(|_| known.is_none()));
        match (geometry, known) {
            (Geometry::Polygon(rings), _) if rings.is_empty() => {}
            (Geometry::Line(line), Some("curve")) => all.curves.push(flat(line)),
            (Geometry::Line(line), Some("arc")) => all.arcs.push(flat(line)),
            (Geometry::Line(line), _) if line.is_empty() => {}
            (Geometry::Line(line), Some("boundary")) => boundary.push(flat(line)),
            (Geometry::Line(line), _) => all.obstacles.walls.push(flat(line)),
            (Geometry::Point([x, y, _]), None | Some("obstacle" | "wall")) => {
                all.obstacles.points.push([x, y]);
            }
            (Geometry::Polygon(rings), Some("curve")) => {
                all.curves.extend(rings.into_iter().map(flat))
            }
            (Geometry::Polygon(rings), role) if role.map_or(inside, |role| role == "boundary") => {
                boundary.extend(rings.into_iter().map(flat));
            }
            (Geometry::Polygon(rings), None | Some("obstacle" | "wall")) => {
                all.obstacles.polygons.push(Rings::new(rings.into_iter().map(flat).collect()));
            }
            (_, Some(role)) => bail!("a feature whose role is {role:?} must be a line string"),
        }
    }
    all.obstacles.boundary = (!boundary.is_empty()).then(|| Rings::new(boundary));
    if let Some(role) = unknown.first() {
        let (role, known) = (quoted(role), ROLES.join(", "));
        all.notices.push(format!("ignored the role {role}, since it is none of {known}"));
    }
    Ok(all)
}

/// The rings of a file that holds a boundary: those with that role, or else its polygons and its
/// closed lines.
pub fn boundary(text: &str) -> Result<Rings> {
    let Some(found) = shapes::read(text)? else { bail!("this is neither GeoJSON nor WKT") };
    let Obstacles { boundary, walls, .. } = sorted(found.shapes, true)?.obstacles;
    if let Some(rings) = boundary {
        return Ok(rings);
    }
    let is_closed = |line: &Line| line.first() == line.last();
    ensure!(
        !walls.is_empty() && walls.iter().all(is_closed),
        "a boundary is a polygon or a closed line"
    );
    Ok(Rings::new(walls))
}
