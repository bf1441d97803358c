//! Where the answer to one problem goes.

use std::{collections::BTreeMap, fmt::Display, io::Write};

use anyhow::Result;
use multicurve::Workspace;
use serde::Serialize;

use crate::print::json_line;

pub struct Reply<'a> {
    pub workspace: &'a mut Workspace,
    pub json: bool,
    /// The line of the problem in a batch.
    pub line: Option<usize>,
    pub out: &'a mut dyn Write,
    /// Tells the user something beside the answer.
    pub notice: &'a dyn Fn(&str),
}

impl Reply<'_> {
    /// Prints a value: bare, or as JSON under its key.
    pub fn value(&mut self, key: &str, value: impl Serialize + Display) -> Result<()> {
        if self.json { self.keyed(key, value) } else { Ok(writeln!(self.out, "{value}")?) }
    }

    /// Prints numbers: one a line, or as a JSON list under its key.
    pub fn values(&mut self, key: &str, values: &[u64]) -> Result<()> {
        if self.json {
            return self.keyed(key, values);
        }
        Ok(values.iter().try_for_each(|value| writeln!(self.out, "{value}"))?)
    }

    /// Prints a JSON object of one key.
    pub fn keyed(&mut self, key: &str, value: impl Serialize) -> Result<()> {
        self.object(&BTreeMap::from([(key, value)]))
    }

    /// Prints a JSON object.
    pub fn object(&mut self, object: &impl Serialize) -> Result<()> {
        json_line(self.out, object)
    }
}
