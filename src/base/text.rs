//! Strings that grow under a [`Budget`].

use alloc::{string::String, vec::Vec};
use core::fmt;

use super::{budget::Budget, error::Stop};

/// A target for `write!` that fails with a [`Stop`] instead of aborting.
pub(crate) struct Text<'a> {
    budget: &'a Budget<'a>,
    bytes: Vec<u8>,
    stop: Option<Stop>,
}

impl<'a> Text<'a> {
    pub fn new(budget: &'a Budget<'a>) -> Self {
        Self { budget, bytes: Vec::new(), stop: None }
    }

    /// What `write!` calls.
    pub fn write_fmt(&mut self, text: fmt::Arguments<'_>) -> Result<(), Stop> {
        let _ = fmt::write(self, text);
        self.stop.map_or(Ok(()), Err)
    }

    pub fn finish(self) -> String {
        // Only whole strings were appended.
        String::from_utf8(self.bytes).unwrap_or_default()
    }
}

impl fmt::Write for Text<'_> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        let grown = self.budget.extend(&mut self.bytes, text.as_bytes());
        grown.and_then(|()| self.budget.tick(text.len())).map_err(|stop| {
            self.stop = Some(stop);
            fmt::Error
        })
    }
}

/// A new string that copies `text`.
pub(crate) fn copied(budget: &Budget, text: &str) -> Result<String, Stop> {
    Ok(String::from_utf8(budget.copied(text.as_bytes())?).unwrap_or_default())
}
