//! The curves in a JSON object, such as `{"curves": [...]}` or one that the command printed.

use std::collections::HashMap;

use anyhow::{Result, anyhow, bail};
use serde_json::value::RawValue;

use super::{json, text};

/// The keys of curves in each notation but half-edges, and what reads them.
const NOTATIONS: [(&str, &str); 4] = [
    ("words", "a surface word"),
    ("vertex_loops", "a mesh and --as vertices"),
    ("face_loops", "a mesh and --as faces"),
    ("edge_loops", "a mesh and --as edges"),
];

/// The text of the list of curves, on its own lines, if `text` is an object.
///
/// `wanted` is the key of the notation in use. Half-edges have none but `curves`.
pub fn curves(text: &str, wanted: Option<&str>) -> Result<Option<String>> {
    if !text::lines(text).next().is_some_and(|line| line.text.starts_with('{')) {
        return Ok(None);
    }
    let text = json::without_filler(text);
    let object: HashMap<String, &RawValue> =
        serde_json::from_str(&text).map_err(|error| anyhow!(json::describe(&error, &text)))?;
    let has = |key: &str| object.contains_key(key);
    let other = NOTATIONS.iter().find(|(key, _)| has(key));
    let key = match (wanted, other) {
        (Some(wanted), _) if has(wanted) => wanted,
        (None, _) if has("curves") => "curves",
        (_, Some((key, reader))) => bail!("the curves here are {key:?}, which need {reader}"),
        _ if has("surface") && has("curves") => bail!(
            "this is a case, whose curves are half-edges of its own surface; give it in place of \
             the surface"
        ),
        _ if has("curves") => "curves",
        _ if has("homology_basis") => "homology_basis",
        _ => bail!(r#"the object has no "curves""#),
    };
    let list = object[key].get();
    if !list.starts_with('[') {
        bail!("{key:?} must be a list of curves, but is {}", text::quoted(list));
    }
    let before = &text[..list.as_ptr().addr() - text.as_ptr().addr()];
    Ok(Some("\n".repeat(before.matches('\n').count()) + list))
}
