//! The census: all classes of closed curves of one length.

use alloc::vec::Vec;
use core::fmt;

use super::{Direction, Surface, Workspace};
use crate::base::{
    error::{Error, refuse},
    limits::MAX_CENSUS_LENGTH,
};
use crate::census::{self, Classes, Wanted};

/// Which classes of its length a [census](Surface::census) takes.
///
/// ```
/// use multicurve::{CensusOptions, Direction, Surface, Workspace};
///
/// let workspace = &mut Workspace::new();
/// let torus = Surface::from_rotation(workspace, "abAB | holes: all")?;
/// let options = CensusOptions::new();
/// assert_eq!(torus.census(workspace, 2, options)?, [4]);
/// assert_eq!(torus.census(workspace, 2, options.powers(true))?, [4, 4]);
/// assert_eq!(torus.census(workspace, 2, options.direction(Direction::Undirected))?, [2]);
/// assert_eq!(torus.census(workspace, 40, options.max_crossings(0))?, [64]);
/// # Ok::<(), multicurve::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct CensusOptions(Wanted);

impl Default for CensusOptions {
    fn default() -> Self {
        Self(Wanted { length: 0, max_crossings: u64::MAX, directed: true, powers: false })
    }
}

impl CensusOptions {
    /// All primitive classes, with a curve and its reverse apart.
    pub fn new() -> Self {
        Self::default()
    }

    /// Leaves out the classes with more self-crossings than this, mostly without trying them.
    #[must_use]
    pub fn max_crossings(self, max_crossings: u64) -> Self {
        Self(Wanted { max_crossings, ..self.0 })
    }

    /// Sets whether a curve and its reverse are two classes or one.
    #[must_use]
    pub fn direction(self, direction: Direction) -> Self {
        Self(Wanted { directed: direction == Direction::Directed, ..self.0 })
    }

    /// Sets whether proper powers are taken too.
    #[must_use]
    pub fn powers(self, powers: bool) -> Self {
        Self(Wanted { powers, ..self.0 })
    }

    fn of_length(self, length: usize) -> Result<Wanted, Error> {
        if length > MAX_CENSUS_LENGTH {
            refuse!(
                TooLarge,
                "a census of length {length} is beyond the limit of {MAX_CENSUS_LENGTH}"
            );
        }
        Ok(Wanted { length, ..self.0 })
    }
}

/// A class that [`CensusClasses::next`] gives.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct CensusClass<'a> {
    /// A shortest walk of the class, at its least rotation. In its best lanes it has no more
    /// crossings than it must.
    pub curve: &'a [u32],
    /// Its self-intersection number.
    pub crossings: u64,
}

/// A place in the list that [`Surface::census_classes`] starts on.
pub struct CensusClasses<'a>(pub(crate) Classes<'a>);

impl CensusClasses<'_> {
    /// The next class, or `None` at the end. See [`Surface::census_classes`] for an example.
    ///
    /// # Errors
    ///
    /// [`Cancelled`](crate::ErrorKind::Cancelled), [`MemoryLimit`](crate::ErrorKind::MemoryLimit) or
    /// [`OutOfMemory`](crate::ErrorKind::OutOfMemory). No class is lost: the next call goes on.
    #[inline]
    pub fn next(&mut self, workspace: &mut Workspace) -> Result<Option<CensusClass<'_>>, Error> {
        if !self.0.is_ready() && !self.search(workspace)? {
            return Ok(None);
        }
        let (curve, crossings) = self.0.pop();
        Ok(Some(CensusClass { curve, crossings: crossings.into() }))
    }

    /// Searches until a class is at hand, and says whether there is one.
    pub(crate) fn search(&mut self, workspace: &mut Workspace) -> Result<bool, Error> {
        workspace.run(|budget, _| Ok(self.0.search(budget)?))
    }
}

impl fmt::Debug for CensusClasses<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = formatter.debug_struct("CensusClasses");
        fields.field("length", &self.0.length()).finish_non_exhaustive()
    }
}

impl Surface {
    /// Counts the free homotopy classes whose shortest closed walks have `length` steps. Entry i is
    /// the number of those with i self-crossings, and the last entry is not 0.
    ///
    /// Contractible curves are never counted. The time grows exponentially with the length, unless
    /// the crossings are bounded. Only the classes of closed components are held in memory.
    ///
    /// ```
    /// use multicurve::{CensusOptions, Surface, Workspace};
    ///
    /// let workspace = &mut Workspace::new();
    /// let torus = Surface::from_rotation(workspace, "abAB | holes: all")?;
    /// assert_eq!(torus.census(workspace, 6, CensusOptions::new())?, [8, 16, 32, 40, 20]);
    /// # Ok::<(), multicurve::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`TooLarge`](crate::ErrorKind::TooLarge) for a length beyond [`MAX_CENSUS_LENGTH`], or for
    /// a count beyond 64 bits; and those of [any call](Surface#errors-of-queries).
    pub fn census(
        &self,
        workspace: &mut Workspace,
        length: usize,
        options: CensusOptions,
    ) -> Result<Vec<u64>, Error> {
        let wanted = options.of_length(length)?;
        workspace.run(|budget, _| {
            let wide = census::count(budget, &self.map, &self.model, wanted)?;
            let mut counts = budget.with_capacity(wide.len())?;
            for (crossings, count) in wide.into_iter().enumerate() {
                let Ok(count) = u64::try_from(count) else {
                    refuse!(TooLarge, "2^64 classes or more have {crossings} self-crossings");
                };
                counts.push(count);
            }
            Ok(counts)
        })
    }

    /// Starts on a list of the classes that [`Self::census`] counts.
    ///
    /// Where there are holes they are found as they are asked for, in memory that does not grow. The
    /// classes of closed components are all found here. The order does not depend on the threads,
    /// of which the list uses at most as many as this workspace has.
    ///
    /// ```
    /// use multicurve::{CensusOptions, Direction, Surface, Workspace};
    ///
    /// let workspace = &mut Workspace::new();
    /// let torus = Surface::from_rotation(workspace, "abAB | holes: all")?;
    /// let simple = CensusOptions::new().max_crossings(0).direction(Direction::Undirected);
    /// let (mut classes, mut words) = (torus.census_classes(workspace, 3, simple)?, Vec::new());
    /// while let Some(class) = classes.next(workspace)? {
    ///     words.push(torus.spell(workspace, class.curve)?);
    /// }
    /// words.sort();
    /// assert_eq!(words, ["aBB", "aaB", "aab", "abb"]);
    /// # Ok::<(), multicurve::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As for [`Self::census`].
    pub fn census_classes(
        &self,
        workspace: &mut Workspace,
        length: usize,
        options: CensusOptions,
    ) -> Result<CensusClasses<'_>, Error> {
        let wanted = options.of_length(length)?;
        workspace.run(|budget, _| {
            Ok(CensusClasses(Classes::new(budget, &self.map, &self.model, wanted)?))
        })
    }
}
