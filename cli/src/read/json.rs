//! JSON cases and drawings, alone or one a line.

use std::{borrow::Cow, collections::BTreeMap, fmt};

use anyhow::{Result, anyhow, bail, ensure};
use multicurve::Ends;
use serde::{
    Deserialize, Deserializer,
    de::{self, IgnoredAny, Unexpected},
};
use serde_json::{Value, json, value::RawValue};

use super::text::{self, Line};

/// The greatest version of the format. A file has the least one whose readers do not misread it.
pub const FORMAT_VERSION: u32 = 3;

/// A surface, with curves and arcs, and perhaps their lanes.
#[derive(Debug)]
pub struct Case {
    /// The half-edge that follows each one round its face.
    pub next: Vec<u32>,
    /// A half-edge of each hole.
    pub holes: Vec<u32>,
    /// A half-edge of each hole that is a pin.
    pub pins: Vec<u32>,
    /// The half-edges of each curve.
    pub curves: Option<Vec<Vec<u32>>>,
    /// The first corner, the steps and the last corner of each arc.
    pub arcs: Option<Vec<Vec<u32>>>,
    /// What the ends of the arcs may do.
    pub ends: Option<Ends>,
    /// The lanes of the curves and then of the arcs, end to end, if the case is a drawing.
    pub lanes: Option<Vec<u32>>,
    /// The multicurves, still as text, if they stand in place of curves and arcs.
    pub normal_coordinates: Option<Box<RawValue>>,
    /// What the user should know of how the case was read.
    pub notices: Vec<String>,
}

#[derive(Deserialize)]
#[serde(expecting = r#"a case such as {"surface": {"next": [...]}, "curves": [[...]]}"#)]
struct RawCase {
    surface: RawSurface,
    curves: Option<Vec<Numbers>>,
    lanes: Option<Vec<Numbers>>,
    arcs: Option<Vec<Numbers>>,
    arc_lanes: Option<Vec<Numbers>>,
    ends: Option<String>,
    normal_coordinates: Option<Box<RawValue>>,
    format_version: Option<Whole>,
    /// Out of place here, and read only to say so.
    holes: Option<Value>,
    pins: Option<Value>,
    plane: Option<IgnoredAny>,
}

#[derive(Deserialize)]
#[serde(expecting = r#"a surface such as {"next": [...], "holes": [...]}"#)]
struct RawSurface {
    next: Numbers,
    holes: Option<Numbers>,
    pins: Option<Numbers>,
    #[serde(flatten)]
    unknown: BTreeMap<String, IgnoredAny>,
}

#[derive(Deserialize)]
pub(super) struct Version {
    format_version: Option<Whole>,
}

impl Version {
    pub fn check(&self) -> Result<()> {
        if let Some(Whole(version)) = self.format_version {
            ensure!(
                version <= FORMAT_VERSION,
                "format_version {version} needs a later release; this one reads {FORMAT_VERSION}"
            );
        }
        Ok(())
    }
}

type Numbers = Vec<Whole>;

fn plain(numbers: Numbers) -> Vec<u32> {
    numbers.into_iter().map(|Whole(number)| number).collect()
}

/// A whole number, which may be written `7.0`.
struct Whole(u32);

impl<'de> Deserialize<'de> for Whole {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_u32(WholeVisitor).map(Self)
    }
}

struct WholeVisitor;

impl de::Visitor<'_> for WholeVisitor {
    type Value = u32;

    fn expecting(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "a whole number from 0 to {}", u32::MAX)
    }

    fn visit_u64<E: de::Error>(self, value: u64) -> Result<u32, E> {
        value.try_into().map_err(|_| E::invalid_value(Unexpected::Unsigned(value), &self))
    }

    fn visit_f64<E: de::Error>(self, value: f64) -> Result<u32, E> {
        text::exact(value).ok_or_else(|| E::invalid_value(Unexpected::Float(value), &self))
    }
}

/// The cases of a file.
#[derive(Debug)]
pub enum Cases<'a> {
    /// One case, on any number of lines.
    One(Cow<'a, str>),
    /// One case a line.
    Batch(Vec<Line<'a>>),
}

fn is_filler(line: &str) -> bool {
    let line = line.trim_start();
    line.is_empty() || line.starts_with('#') || line.starts_with("//")
}

/// The text with its comment lines left blank.
pub(super) fn without_filler(text: &str) -> Cow<'_, str> {
    if !text.lines().any(is_filler) {
        return text.into();
    }
    let kept = text.lines().map(|line| if is_filler(line) { "" } else { line });
    kept.collect::<Vec<_>>().join("\n").into()
}

/// Finds the cases, leaving out comment lines. They are a batch if the first line is complete and
/// others follow, or if the file is `named_batch` and is not one case spread over lines.
pub fn split(text: &str, named_batch: bool) -> Result<Cases<'_>> {
    let lines = text.lines().zip(1..).filter(|(line, _)| !is_filler(line));
    let lines = lines.map(|(text, number)| Line { number, text });
    let is_complete = |text| serde_json::from_str::<IgnoredAny>(text).is_ok();
    let mut start = lines.clone().map(|line| line.text);
    let is_array = |first: &str| first.trim_start().starts_with('[');
    let is_batch = match (start.next(), start.next()) {
        (None, _) => bail!("the file holds no cases"),
        (Some(first), _) if is_array(first) && (!named_batch || is_complete(text)) => {
            bail!("a case is an object, not an array; for a batch, write one case a line")
        }
        (Some(first), Some(_)) => is_complete(first) || named_batch && !is_complete(text),
        (Some(_), None) => named_batch,
    };
    Ok(if is_batch { Cases::Batch(lines.collect()) } else { Cases::One(without_filler(text)) })
}

/// The message of an error, with the text at which the syntax is wrong.
pub(super) fn describe(error: &serde_json::Error, text: &str) -> String {
    let mut message = error.to_string();
    if !text.trim_end().contains('\n') {
        message = message.replace(" at line 1 ", " at ");
    }
    let line = text.lines().nth(error.line().saturating_sub(1));
    match line.and_then(|line| line.get(error.column().saturating_sub(1)..)) {
        Some(rest) if error.is_syntax() => format!("{message}, found {}", text::quoted(rest)),
        _ => message,
    }
}

/// Reads one case. Keys that it does not know are ignored.
pub fn case(text: &str) -> Result<Case> {
    let raw: RawCase = match serde_json::from_str(text) {
        Ok(case) => case,
        Err(error) => {
            serde_json::from_str(text).map_or(Ok(()), |version: Version| version.check())?;
            bail!(describe(&error, text));
        }
    };
    let RawCase { surface, curves, lanes, arcs, arc_lanes, format_version, .. } = raw;
    Version { format_version }.check()?;
    check_inside("holes", raw.holes, surface.holes.as_ref())?;
    if arcs.is_some() || raw.normal_coordinates.is_some() {
        check_inside("pins", raw.pins, surface.pins.as_ref())?;
    }
    let is_drawing = lanes.is_some() || arc_lanes.is_some();
    if is_drawing {
        check_shape(["curve", "steps", "lanes"], curves.as_deref(), lanes.as_deref())?;
        check_shape(["arc", "entries", "arc_lanes"], arcs.as_deref(), arc_lanes.as_deref())?;
    }
    let ignored = |key: &String| {
        format!(
            r#"ignored {} in "surface", which has "next", "holes" and "pins""#,
            text::quoted(key)
        )
    };
    let lists = |lists: Vec<Numbers>| lists.into_iter().map(plain).collect();
    let mut notices: Vec<_> = surface.unknown.keys().map(ignored).collect();
    let has_walks = curves.iter().chain(&arcs).any(|walks| !walks.is_empty());
    if has_walks && raw.normal_coordinates.is_some() {
        notices.push(r#"ignored "normal_coordinates", since the case has curves or arcs"#.into());
    }
    if raw.plane.is_some() {
        notices.push(r#"ignored "plane", since the case has a "surface""#.into());
    }
    let all_lanes = lanes.into_iter().chain(arc_lanes).flatten().flat_map(plain);
    Ok(Case {
        next: plain(surface.next),
        holes: plain(surface.holes.unwrap_or_default()),
        pins: plain(surface.pins.unwrap_or_default()),
        normal_coordinates: raw.normal_coordinates.filter(|_| !has_walks),
        curves: curves.map(lists),
        arcs: arcs.map(lists),
        ends: raw.ends.as_deref().map(ends).transpose()?,
        lanes: is_drawing.then(|| all_lanes.collect()),
        notices,
    })
}

/// The ends that have this name.
pub fn ends(name: &str) -> Result<Ends> {
    let found = [Ends::Slide, Ends::Fixed].into_iter().find(|&ends| name_of(ends) == name);
    found.ok_or_else(|| anyhow!(r#""ends" is "slide" or "fixed", not {}"#, text::quoted(name)))
}

/// The name of such ends.
pub fn name_of(ends: Ends) -> &'static str {
    if ends == Ends::Fixed { "fixed" } else { "slide" }
}

/// Refuses a key of the surface that has its value only outside it.
fn check_inside(key: &str, outside: Option<Value>, inside: Option<&Numbers>) -> Result<()> {
    ensure!(
        outside.is_none_or(|value| value == json!([]) || value == 0)
            || inside.is_some_and(|list| !list.is_empty()),
        r#"{key:?} stands beside "surface", where it would be ignored; put it inside, beside "next""#
    );
    Ok(())
}

fn check_shape(
    [noun, entries, key]: [&str; 3],
    walks: Option<&[Numbers]>,
    lanes: Option<&[Numbers]>,
) -> Result<()> {
    let (walks, lanes) = (walks.unwrap_or_default(), lanes.unwrap_or_default());
    let (lists, count) = (lanes.len(), walks.len());
    ensure!(lists == count, "there are {lists} lists of {key} for {count} {noun}s");
    for (index, (walk, lanes)) in walks.iter().zip(lanes).enumerate() {
        let (length, lanes) = (walk.len(), lanes.len());
        ensure!(length == lanes, "{noun} {index} has {length} {entries} but {lanes} lanes");
    }
    Ok(())
}
