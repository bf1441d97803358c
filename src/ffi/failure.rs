//! Why a C call failed.

use core::fmt::{self, Display};

use super::status::{MCV_INVALID_ARGUMENT, MCV_NULL_POINTER, MCV_TOO_LARGE, mcv_status, status_of};
use crate::{Error, Place, base::error::Stop};

/// A refusal of the core, or a bad pointer, which the core cannot meet.
#[allow(clippy::large_enum_variant, reason = "reporting a failure must not allocate")]
pub(super) enum Failure {
    /// The argument of this name is NULL.
    Null(&'static str),
    /// It is not aligned.
    Misaligned(&'static str),
    /// It is said to have more entries than any array can.
    TooLong(&'static str, usize),
    Refused(Error),
}

impl From<Error> for Failure {
    #[cold]
    #[inline(never)]
    fn from(error: Error) -> Self {
        Self::Refused(error)
    }
}

impl From<Stop> for Failure {
    #[cold]
    #[inline(never)]
    fn from(stop: Stop) -> Self {
        Self::Refused(stop.into())
    }
}

impl Failure {
    pub fn status(&self) -> mcv_status {
        match self {
            Self::Null(_) => MCV_NULL_POINTER,
            Self::Misaligned(_) => MCV_INVALID_ARGUMENT,
            Self::TooLong(..) => MCV_TOO_LARGE,
            Self::Refused(error) => status_of(error.kind()),
        }
    }

    pub fn place(&self) -> Place {
        match self {
            Self::Refused(error) => error.place(),
            _ => Place::default(),
        }
    }
}

impl Display for Failure {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Null(name) => write!(formatter, "`{name}` is NULL"),
            Self::Misaligned(name) => write!(formatter, "`{name}` is not aligned for its type"),
            Self::TooLong(name, count) => write!(formatter, "`{name}` cannot have {count} entries"),
            Self::Refused(error) => error.fmt(formatter),
        }
    }
}

/// Returns a [`Failure`] of the given kind with a formatted message, and perhaps a place.
macro_rules! fail {
    ($kind:ident at $($rest:tt)+) => {
        $crate::base::error::refuse!($kind at $($rest)+)
    };
    ($kind:ident, $($message:tt)+) => {
        return Err($crate::Error::new($crate::ErrorKind::$kind, format_args!($($message)+)).into())
    };
}
pub(super) use fail;
