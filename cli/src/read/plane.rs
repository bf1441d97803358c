//! JSON cases in the plane.

use anyhow::{Result, anyhow};
use multicurve::Ends;
use serde::{Deserialize, Serialize, de::IgnoredAny};

use super::json::{Version, describe, ends};

/// The points of a polygon, a curve, an arc or a path.
pub type Line = Vec<[f64; 2]>;

/// The value of `"plane"`. A misspelt key would lose obstacles, so it is refused.
#[derive(Debug, Deserialize, Serialize)]
#[serde(
    deny_unknown_fields,
    expecting = r#"obstacles such as {"points": [[0, 0]], "polygons": []}"#
)]
pub struct Obstacles {
    /// Those that are points.
    #[serde(default)]
    pub points: Line,
    /// The corners of each of the others.
    #[serde(default)]
    pub polygons: Vec<Line>,
}

/// Obstacles, with curves and arcs among them.
#[derive(Debug)]
pub struct PlaneCase {
    /// The obstacles.
    pub plane: Obstacles,
    /// The closed curves, or the paths.
    pub curves: Option<Vec<Line>>,
    /// The arcs.
    pub arcs: Option<Vec<Line>>,
    /// What their ends on polygons may do.
    pub ends: Option<Ends>,
}

/// Reads a case, if it has `"plane"` in place of `"surface"`.
pub fn case(text: &str) -> Result<Option<PlaneCase>> {
    #[derive(Deserialize)]
    struct Keys {
        plane: Option<IgnoredAny>,
        surface: Option<IgnoredAny>,
    }
    #[derive(Deserialize)]
    struct Raw {
        plane: Obstacles,
        curves: Option<Vec<Line>>,
        arcs: Option<Vec<Line>>,
        ends: Option<String>,
    }
    if !text.contains(r#""plane""#) {
        return Ok(None);
    }
    let described = |error: serde_json::Error| anyhow!(describe(&error, text));
    let Keys { plane: Some(_), surface: None } = serde_json::from_str(text).map_err(described)?
    else {
        return Ok(None);
    };
    serde_json::from_str::<Version>(text).map_err(described)?.check()?;
    let raw: Raw = serde_json::from_str(text).map_err(described)?;
    let ends = raw.ends.as_deref().map(ends).transpose()?;
    Ok(Some(PlaneCase { plane: raw.plane, curves: raw.curves, arcs: raw.arcs, ends }))
}
