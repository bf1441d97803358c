//! The curves or the arcs of a file that may hold both, as those do that the command prints.

use std::{borrow::Cow, collections::HashMap};

use anyhow::{Result, anyhow, bail, ensure};
use multicurve::Ends;
use serde_json::value::RawValue;

use super::{json, text};

/// The line that stands between the curves and the arcs of a text.
pub const HEADING: &str = "arcs:";

/// The keys of curves and of arcs in each notation but half-edges, and what reads them.
const NOTATIONS: [([&str; 2], &str); 5] = [
    (["words", "arc_words"], "a surface word"),
    (["vertex_loops", "vertex_paths"], "a mesh and --as vertices"),
    (["face_loops", "face_paths"], "a mesh and --as faces"),
    (["edge_loops", "edge_paths"], "a mesh and --as edges"),
    (["point_loops", "point_paths"], "a mesh and --as points"),
];

/// What is wanted of a file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Part {
    /// Its closed curves.
    Curves,
    /// Its arcs.
    Arcs,
}

impl Part {
    /// Its key in a JSON case.
    pub fn key(self) -> &'static str {
        ["curves", "arcs"][self as usize]
    }
}

type Object<'a> = HashMap<String, &'a RawValue>;

fn is_object(text: &str) -> bool {
    text::lines(text).next().is_some_and(|line| line.text.starts_with('{'))
}

fn heading(text: &str) -> Option<usize> {
    text::lines(text).find(|line| line.text == HEADING).map(|line| line.number)
}

/// The text of one part, on its own lines. A text with no heading is all of either part.
///
/// `wanted` is the part's key in the notation in use. Half-edges have none but [`Part::key`].
pub fn of<'a>(text: &'a str, part: Part, wanted: Option<&str>) -> Result<Cow<'a, str>> {
    if is_object(text) {
        return Ok(of_object(&json::without_filler(text), part, wanted)?.into());
    }
    let Some(heading) = heading(text) else { return Ok(text.into()) };
    let is_kept = |number| if part == Part::Arcs { number > heading } else { number < heading };
    let lines = text.lines().zip(1..).map(|(line, number)| if is_kept(number) { line } else { "" });
    Ok(lines.collect::<Vec<_>>().join("\n").into())
}

/// The text of open paths. Those on a mesh are written as arcs are, so they may be under that `key`.
pub fn of_paths<'a>(text: &'a str, [loops, key]: [Option<&str>; 2]) -> Result<Cow<'a, str>> {
    of(text, Part::Curves, loops).or_else(|error| of(text, Part::Arcs, key).map_err(|_| error))
}

/// Whether a text has some of this part, and marks them as such.
pub fn is_marked(text: &str, part: Part) -> bool {
    if !is_object(text) {
        let other = of(text, part, None).ok().filter(|_| heading(text).is_some());
        return other.is_some_and(|other| text::lines(&other).next().is_some());
    }
    let text = json::without_filler(text);
    let object: Object<'_> = serde_json::from_str(&text).unwrap_or_default();
    let keys = NOTATIONS.iter().map(|(keys, _)| keys[part as usize]).chain([part.key()]);
    let mut lists = keys.filter_map(|key| object.get(key)?.get().strip_prefix('['));
    lists.any(|rest| rest.trim_start() != "]")
}

/// What a file that the command wrote says of the ends of its arcs.
pub fn ends(text: &str) -> Option<Ends> {
    if is_object(text) {
        let text = json::without_filler(text);
        let object: Object<'_> = serde_json::from_str(&text).ok()?;
        return json::ends(object.get("ends")?.get().trim_matches('"')).ok();
    }
    let remark = |line: &str| json::ends(text::fields(line.split_once("# ends:")?.1).next()?).ok();
    text.lines().find_map(remark)
}

fn of_object(text: &str, part: Part, wanted: Option<&str>) -> Result<String> {
    let object: Object<'_> =
        serde_json::from_str(text).map_err(|error| anyhow!(json::describe(&error, text)))?;
    let (has, plain) = (|key: &str| object.contains_key(key), part.key());
    let mut notations = NOTATIONS.iter().map(|(keys, reader)| (keys[part as usize], reader));
    let key = match (wanted, notations.find(|(key, _)| has(key))) {
        (Some(wanted), _) if has(wanted) => wanted,
        (None, _) if has(plain) => plain,
        (None, None) if has("paths") && part == Part::Curves => "paths",
        (_, Some((key, reader))) => bail!("the {plain} here are {key:?}, which need {reader}"),
        _ if has("surface") && has(plain) => bail!(
            "this is a case, whose {plain} are half-edges of its own surface; give it in place of \
             the surface"
        ),
        _ if has(plain) => plain,
        _ if has("homology_basis") && part == Part::Curves => "homology_basis",
        _ => bail!("the object has no {plain:?}"),
    };
    let list = object[key].get();
    ensure!(list.starts_with('['), "{key:?} must be a list, but is {}", text::quoted(list));
    let before = &text[..list.as_ptr().addr() - text.as_ptr().addr()];
    Ok("\n".repeat(before.matches('\n').count()) + list)
}
