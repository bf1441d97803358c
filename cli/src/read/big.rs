//! Whole numbers of any size in JSON, where they may also stand in quotes.

use anyhow::{Context, Result};
use multicurve::{Integer, Workspace};
use serde_json::value::RawValue;

use super::text::quoted;

/// The value of `normal_coordinates`: a list of numbers for each multicurve.
pub fn multicurves(workspace: &mut Workspace, value: &RawValue) -> Result<Vec<Vec<Integer>>> {
    let lists: Vec<Vec<&RawValue>> = serde_json::from_str(value.get())
        .ok()
        .context(r#""normal_coordinates" is a list of lists, one for each multicurve"#)?;
    let mut read = |index: usize, edge: usize, text: &str| {
        let digits = text.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')).unwrap_or(text);
        // Beyond 15 digits, a number with a point has most likely been rounded.
        let digits = digits.strip_suffix(".0").filter(|whole| whole.len() < 16).unwrap_or(digits);
        Integer::from_decimal(workspace, digits)
            .with_context(|| format!("multicurve {index}, edge {edge}: {}", quoted(text)))
    };
    let list = |(index, list): (usize, &Vec<&RawValue>)| {
        list.iter().enumerate().map(|(edge, number)| read(index, edge, number.get())).collect()
    };
    lists.iter().enumerate().map(list).collect()
}
