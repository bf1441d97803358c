//! Numbers of any size as decimal text.

use alloc::string::String;

use super::Workspace;
use crate::base::error::Error;
use crate::big::{Integer, from_decimal, to_decimal};

impl Integer {
    /// Reads decimal digits after an optional sign, in time quadratic in their number.
    ///
    /// ```
    /// use multicurve::{Integer, Workspace};
    ///
    /// let workspace = &mut Workspace::new();
    /// let number = Integer::from_decimal(workspace, "-708449696358523830150")?;
    /// assert_eq!(number.bits(), 70);
    /// assert_eq!(number.to_decimal(workspace)?, "-708449696358523830150");
    /// # Ok::<(), multicurve::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`InvalidArgument`](crate::ErrorKind::InvalidArgument) for any other text;
    /// [`TooLarge`](crate::ErrorKind::TooLarge) beyond [`MAX_BITS`](crate::limits::MAX_BITS); and
    /// those of the [`Workspace`].
    pub fn from_decimal(workspace: &mut Workspace, text: &str) -> Result<Self, Error> {
        workspace.run(|budget, _| from_decimal(budget, text))
    }

    /// Writes the text that [`Self::from_decimal`] reads, in time quadratic in its length.
    ///
    /// # Errors
    ///
    /// Those of the [`Workspace`]: lack of memory, or a cancel.
    pub fn to_decimal(&self, workspace: &mut Workspace) -> Result<String, Error> {
        workspace.run(|budget, _| Ok(to_decimal(budget, self)?))
    }
}
