//! Cases in the plane: in JSON, or as the shapes of GeoJSON and WKT.

use std::collections::BTreeMap;

use anyhow::{Context, Result, anyhow, ensure};
use multicurve::Ends;
use serde::Deserialize;
use serde_json::value::RawValue;

use super::{
    domain::{self, Line, Obstacles, Sorted},
    json::{Version, describe, ends},
    shapes::{self, Shapes},
    text::quoted,
};
use crate::spacing::Sizes;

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
    /// The routes that it asks for, or what is wrong with those keys.
    pub routes: Result<Asked, String>,
    /// The gap, the widths and the radii, or what is wrong with those keys.
    pub sizes: Result<Sizes, String>,
    /// For a drawing without a gap, a line of the class of each of its curves and arcs.
    pub representatives: Vec<Line>,
    /// What the user should know of how the case was read.
    pub notices: Vec<String>,
}

/// The keys of a case that `shortest-routes` reads.
#[derive(Debug, Default, Deserialize)]
pub struct Asked {
    /// The start.
    pub from: Option<[f64; 2]>,
    /// The goal.
    pub to: Option<[f64; 2]>,
    /// The most routes.
    pub count: Option<usize>,
    /// The distance that they keep from obstacles.
    pub clearance: Option<f64>,
    /// The greatest length.
    pub max_length: Option<f64>,
}

/// The keys that belong inside `"plane"`.
const INSIDE: [&str; 5] = ["points", "polygons", "boundary", "walls", "merge"];

/// Reads a case, if it has `"plane"` in place of `"surface"`.
pub fn case(text: &str) -> Result<Option<PlaneCase>> {
    #[derive(Deserialize)]
    struct Raw {
        plane: Obstacles,
        curves: Option<Vec<Line>>,
        arcs: Option<Vec<Line>>,
        ends: Option<String>,
        #[serde(default)]
        representatives: Vec<Line>,
    }
    if !text.contains(r#""plane""#) {
        return Ok(None);
    }
    let described = |error: serde_json::Error| anyhow!(describe(&error, text));
    let keys: BTreeMap<String, &RawValue> = serde_json::from_str(text).map_err(described)?;
    let has = |key: &str| keys.get(key).is_some_and(|value| value.get() != "null");
    if !has("plane") || has("surface") {
        return Ok(None);
    }
    serde_json::from_str::<Version>(text).map_err(described)?.check()?;
    let mut notices = Vec::new();
    for (key, value) in &keys {
        let list = value.get().strip_prefix('[').map(str::trim_start);
        ensure!(
            !INSIDE.contains(&&**key) || list.map_or(value.get() != "true", |rest| rest == "]"),
            r#"{key:?} stands beside "plane", where it would be ignored; put it inside"#
        );
        let is_geometry = list.is_some_and(|rest| rest.starts_with('['));
        if is_geometry && !["curves", "arcs", "keys", "representatives"].contains(&&**key) {
            let key = quoted(key);
            notices.push(format!(r#"ignored {key} beside "plane", "curves" and "arcs""#));
        }
    }
    // The syntax is known to be right, so an error of that kind is a list that should have ended.
    let raw: Raw = serde_json::from_str(text).map_err(|error| match error.is_syntax() {
        true => described(error).context("a point of the plane has just 2 finite coordinates"),
        false => described(error),
    })?;
    let ends = raw.ends.as_deref().map(ends).transpose()?;
    // Other subcommands have no use for these keys, so a fault in one waits until it is needed.
    let routes = serde_json::from_str(text).map_err(|error| describe(&error, text).to_string());
    let sizes = serde_json::from_str(text).map_err(|error| describe(&error, text).to_string());
    Ok(Some(PlaneCase {
        sizes,
        representatives: raw.representatives,
        plane: raw.plane,
        curves: raw.curves,
        arcs: raw.arcs,
        ends,
        routes,
        notices,
    }))
}

/// The representatives in a file of curves that the command wrote as JSON, or none.
pub fn representatives(text: &str) -> Vec<Line> {
    #[derive(Deserialize)]
    struct Written {
        representatives: Vec<Line>,
    }
    serde_json::from_str(text).map_or(Vec::new(), |it: Written| it.representatives)
}

/// Reads the case that GeoJSON or WKT holds. `inside` says that its polygons are free space.
pub fn of_shapes(text: &str, inside: bool) -> Result<PlaneCase> {
    let Shapes { shapes, members, .. } =
        shapes::read(text)?.context("this is neither GeoJSON nor WKT")?;
    let Sorted { mut obstacles, curves, arcs, notices } = domain::sorted(shapes, inside)?;
    ensure!(!inside || obstacles.boundary.is_some(), "--inside needs a polygon, but there is none");
    obstacles.merge = members.get("merge").is_some_and(|value| value == true);
    let ends = members.get("ends").and_then(|name| name.as_str()).map(ends).transpose()?;
    let [curves, arcs] = [curves, arcs].map(|lines| (!lines.is_empty()).then_some(lines));
    Ok(PlaneCase {
        sizes: Ok(Sizes::default()),
        representatives: Vec::new(),
        plane: obstacles,
        curves,
        arcs,
        ends,
        routes: Ok(Asked::default()),
        notices,
    })
}
