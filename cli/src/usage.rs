//! Wrong usage, which has its own exit status.

use std::fmt;

/// Wrong usage that the grammar of the command line cannot rule out.
#[derive(Debug)]
pub struct Usage(pub &'static str);

impl fmt::Display for Usage {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(self.0)
    }
}

impl std::error::Error for Usage {}
