//! JSON cases and drawings, alone or one a line.

use std::{borrow::Cow, collections::BTreeMap, fmt};

use anyhow::{Result, anyhow, bail, ensure};
use serde::{
    Deserialize, Deserializer,
    de::{self, IgnoredAny, Unexpected},
};
use serde_json::{Value, json};

use super::text::{self, Line};

/// The version of the JSON that `untangle` writes. It grows when an older reader would misread.
pub const FORMAT_VERSION: u32 = 1;

/// A surface, with curves and perhaps their lanes.
#[derive(Debug)]
pub struct Case {
    /// The half-edge that follows each one round its face.
    pub next: Vec<u32>,
    /// A half-edge of each hole.
    pub holes: Vec<u32>,
    /// The half-edges of each curve.
    pub curves: Option<Vec<Vec<u32>>>,
    /// The lane of each step, end to end, if the case is a drawing.
    pub lanes: Option<Vec<u32>>,
    /// What the user should know of how the case was read.
    pub notices: Vec<String>,
}

#[derive(Deserialize)]
#[serde(expecting = r#"a case such as {"surface": {"next": [...]}, "curves": [[...]]}"#)]
struct RawCase {
    surface: RawSurface,
    curves: Option<Vec<Numbers>>,
    lanes: Option<Vec<Numbers>>,
    format_version: Option<Whole>,
    /// Out of place here, and read only to say so.
    holes: Option<Value>,
}

#[derive(Deserialize)]
#[serde(expecting = r#"a surface such as {"next": [...], "holes": [...]}"#)]
struct RawSurface {
    next: Numbers,
    holes: Option<Numbers>,
    #[serde(flatten)]
    unknown: BTreeMap<String, IgnoredAny>,
}

#[derive(Deserialize)]
struct Version {
    format_version: Option<Whole>,
}

impl Version {
    fn check(&self) -> Result<()> {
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
    let is_batch = match (start.next(), start.next()) {
        (None, _) => bail!("the file holds no cases"),
        (Some(first), _) if first.trim_start().starts_with('[') => {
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
    let RawCase { surface, curves, lanes, format_version, holes } = match serde_json::from_str(text)
    {
        Ok(case) => case,
        Err(error) => {
            serde_json::from_str(text).map_or(Ok(()), |version: Version| version.check())?;
            bail!(describe(&error, text));
        }
    };
    Version { format_version }.check()?;
    ensure!(
        holes.is_none_or(|holes| holes == json!([]) || holes == 0)
            || surface.holes.as_ref().is_some_and(|holes| !holes.is_empty()),
        r#""holes" stands beside "surface", where it would be ignored; put it inside, beside "next""#
    );
    let ignored = |key: &String| {
        format!(r#"ignored {} in "surface", which has only "next" and "holes""#, text::quoted(key))
    };
    if let Some(lanes) = &lanes {
        check_shape(curves.as_ref().ok_or(anyhow!("there are lanes but no curves"))?, lanes)?;
    }
    Ok(Case {
        next: plain(surface.next),
        holes: plain(surface.holes.unwrap_or_default()),
        curves: curves.map(|curves| curves.into_iter().map(plain).collect()),
        lanes: lanes.map(|lanes| lanes.into_iter().flat_map(plain).collect()),
        notices: surface.unknown.keys().map(ignored).collect(),
    })
}

fn check_shape(curves: &[Numbers], lanes: &[Numbers]) -> Result<()> {
    let (lists, count) = (lanes.len(), curves.len());
    ensure!(lists == count, "there are {lists} lists of lanes for {count} curves");
    for (curve, (steps, lanes)) in curves.iter().zip(lanes).enumerate() {
        let (steps, lanes) = (steps.len(), lanes.len());
        ensure!(steps == lanes, "curve {curve} has {steps} steps but {lanes} lanes");
    }
    Ok(())
}
