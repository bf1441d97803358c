//! A value that is prepared by the first call that needs it.

use alloc::boxed::Box;
use core::fmt::{self, Debug};

use once_cell::race::OnceBox;

use super::{budget::Budget, error::Stop};

/// Threads never wait for one another. Several may prepare the value at once, and all then use the
/// one that was finished first. If preparing fails, the next call tries again.
pub(crate) struct Once<T>(OnceBox<[T; 1]>);

impl<T> Default for Once<T> {
    fn default() -> Self {
        Self(OnceBox::new())
    }
}

impl<T: Debug> Debug for Once<T> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.get().fmt(formatter)
    }
}

impl<T> Once<T> {
    /// The value, if it has been prepared.
    #[inline]
    pub fn get(&self) -> Option<&T> {
        self.0.get().map(|[value]| value)
    }

    pub fn get_or_try_init<E: From<Stop>>(
        &self,
        budget: &Budget,
        prepare: impl FnOnce() -> Result<T, E>,
    ) -> Result<&T, E> {
        let on_heap = || Ok::<Box<_>, E>(budget.boxed(prepare()?)?.0);
        self.0.get_or_try_init(on_heap).map(|[value]| value)
    }
}
