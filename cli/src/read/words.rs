//! Lists of words: one a line, or in quotes and brackets, as JSON, Python and NumPy print them.

use anyhow::{Context, Result, anyhow, bail, ensure};
use serde_json::Value;

use super::{json, text};

/// Words, each with its line, or with 0 if that is not known.
pub type WordList = Vec<(usize, String)>;

/// The words of a file.
pub fn word_list(text: &str) -> Result<WordList> {
    Ok(match in_brackets(text)? {
        Some(words) => words.into_iter().map(|word| (0, word)).collect(),
        None => text::lines(text).map(|line| (line.number, line.text.into())).collect(),
    })
}

/// The words of a text that is one list. Each is a string, or a JSON list of names.
pub(super) fn in_brackets(text: &str) -> Result<Option<Vec<String>>> {
    if !text::lines(text).next().is_some_and(|line| line.text.starts_with('[')) {
        return Ok(None);
    }
    let text = json::without_filler(text);
    let Some(inner) = text.trim().strip_prefix('[').map(str::trim_start) else { return Ok(None) };
    match serde_json::from_str::<Vec<Value>>(&text) {
        Ok(values) => values.iter().enumerate().map(word).collect::<Result<_>>().map(Some),
        Err(_) if inner.starts_with('\'') => printed(inner).map(Some),
        Err(error) if inner.starts_with(['"', '[']) => {
            printed(inner).map(Some).map_err(|_| anyhow!(json::describe(&error, &text)))
        }
        Err(_) => Ok(None),
    }
}

fn word((curve, value): (usize, &Value)) -> Result<String> {
    let name = |value: &Value| match value {
        Value::String(name) => Some(name.clone()),
        Value::Number(name) => Some(name.to_string()),
        _ => None,
    };
    let word = match value {
        Value::String(word) => Some(word.clone()),
        Value::Array(names) => {
            names.iter().map(name).collect::<Option<Vec<_>>>().map(|names| names.join(" "))
        }
        _ => None,
    };
    word.with_context(|| {
        let found = text::quoted(&value.to_string());
        format!("curve {curve}: expected a word in quotes or a list of names, found {found}")
    })
}

/// The strings up to the closing bracket, with either quote, and with or without commas.
fn printed(mut rest: &str) -> Result<Vec<String>> {
    let mut words = Vec::new();
    while let Some(quote) = rest.chars().next().filter(|letter| matches!(letter, '\'' | '"')) {
        let Some((word, after)) = rest[1..].split_once(quote) else {
            bail!("the quote at {} is never closed", text::quoted(rest));
        };
        words.push(word.into());
        rest = after.trim_start_matches(|letter: char| letter == ',' || letter.is_whitespace());
    }
    ensure!(rest == "]", "expected a word in quotes or the last ], found {}", text::quoted(rest));
    Ok(words)
}
