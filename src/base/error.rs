//! Errors that name their cause and place without allocating.

use core::fmt::{self, Write};

use super::limits::MAX_STEPS;

/// The longest message, in bytes. Longer ones are cut.
pub(crate) const MESSAGE_CAPACITY: usize = 320;

type Message = heapless::String<MESSAGE_CAPACITY, u16>;

/// Why a call failed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// An argument has the wrong size or makes no sense for this surface.
    InvalidArgument,
    /// The allocator refused a request.
    OutOfMemory,
    /// The call needs more memory than the workspace's limit allows.
    MemoryLimit,
    /// The workspace's cancel callback asked to stop.
    Cancelled,
    /// The input or the result is beyond one of the [`limits`](crate::limits).
    TooLarge,
    /// A `next` array is not a permutation of an even number of half-edges.
    NotPermutation,
    /// A half-edge, vertex or face number is out of range.
    OutOfRange,
    /// Offsets decrease or point past the end of their array.
    BadOffsets,
    /// A step does not start where the one before it ended.
    BrokenWalk,
    /// A curve does not end where it started.
    OpenWalk,
    /// A walk that must have no spur goes straight back along an edge.
    Spur,
    /// The lanes on some edge are not `0..k`, each once.
    BadLanes,
    /// A word cannot be read, or names a side that the surface lacks.
    BadWord,
    /// A word or a mesh describes a surface that has no orientation.
    NonOrientable,
    /// An edge of a mesh has more than two faces.
    NonManifold,
    /// A face of a mesh has fewer than three vertices, or one vertex twice.
    DegenerateFace,
    /// An end of an arc is missing, or is not on a hole.
    BadEnd,
    /// A curve or an arc runs through a pin, and so could be on either side of it; or through a polygon
    /// of a [`Plane`](crate::Plane).
    ThroughPin,
}

/// Where the input of a call is at fault. What does not apply is `None`.
///
/// Vertices and faces have the mesh's own numbers. Everything else counts from 0.
///
/// ```
/// use multicurve::{Surface, Workspace};
///
/// let workspace = &mut Workspace::new();
/// let torus = Surface::from_polygon(workspace, "abAB")?;
/// let place = torus.curves_from_words(workspace, &["ab", "abx"]).unwrap_err().place();
/// assert_eq!((place.curve, place.character, place.face), (Some(1), Some(2), None));
/// # Ok::<(), multicurve::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Place {
    /// In a query about two sets, 0 for the first and 1 for the second.
    pub set: Option<usize>,
    /// The curve or the path. Where a query takes two, the first is 0 and the second 1.
    pub curve: Option<usize>,
    /// The arc.
    pub arc: Option<usize>,
    /// The entry of that curve, path or arc: a half-edge, a corner, a vertex, a face or an edge.
    pub step: Option<usize>,
    /// The point, where coordinates are given.
    pub point: Option<usize>,
    /// The character of a word, in Unicode scalar values. Messages count these from 1, as editors do.
    pub character: Option<usize>,
    /// The face.
    pub face: Option<usize>,
    /// The vertex.
    pub vertex: Option<usize>,
}

/// A failure, with a message that names its cause and its place.
///
/// ```
/// use multicurve::{ErrorKind, Surface, Workspace};
///
/// let error = Surface::from_half_edges(&mut Workspace::new(), &[1, 1], &[]).unwrap_err();
/// assert_eq!(error.kind(), ErrorKind::NotPermutation);
/// assert!(error.to_string().contains("next[0] and next[1] are both 1"));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
// Without padding, and with the kind last, the code that passes an error on is one plain copy.
#[repr(C)]
pub struct Error {
    /// The fields of a [`Place`], in 32 bits each, since errors are moved on the stack.
    place: [u32; 8],
    message: Message,
    /// Which fields of the place apply, a bit for each.
    known: u8,
    kind: ErrorKind,
}

impl Error {
    #[cold]
    #[inline(never)]
    pub(crate) fn new(kind: ErrorKind, text: fmt::Arguments<'_>) -> Self {
        let mut error = Self { kind, place: [0; 8], known: 0, message: heapless::String::new() };
        // A full buffer only cuts the message short.
        let _ = Truncating(&mut error.message).write_fmt(text);
        error
    }

    /// Adds the fields of `place` that apply.
    #[cold]
    #[inline(never)]
    pub(crate) fn at(mut self, place: Place) -> Self {
        let Place { set, curve, arc, step, point, character, face, vertex } = place;
        let fields = [set, curve, arc, step, point, character, face, vertex];
        for (index, field) in fields.into_iter().enumerate() {
            if let Some(number) = field.and_then(|number| u32::try_from(number).ok()) {
                self.place[index] = number;
                self.known |= 1 << index;
            }
        }
        self
    }

    /// Where the input is at fault, for programs to read.
    pub fn place(&self) -> Place {
        let [set, curve, arc, step, point, character, face, vertex] =
            core::array::from_fn(|index| {
                (self.known >> index & 1 == 1).then_some(self.place[index] as usize)
            });
        Place { set, curve, arc, step, point, character, face, vertex }
    }

    /// The class of the failure, for programs to match on.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// The cause and the place, for people to read. Its wording may change.
    pub fn message(&self) -> &str {
        &self.message
    }
}

impl fmt::Display for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.message)
    }
}

impl core::error::Error for Error {}

/// Writes as many whole characters as fit.
struct Truncating<'a>(&'a mut Message);

impl Write for Truncating<'_> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        text.chars().try_for_each(|letter| self.0.push(letter).map_err(|_| fmt::Error))
    }
}

/// Returns an [`Error`] of the given [`ErrorKind`] with a formatted message.
///
/// `refuse!(Spur at {curve, step: index}, "…")` also sets those fields of its [`Place`], and
/// `refuse!(Spur at {step} in outer, "…")` adds them to the place `outer`.
macro_rules! refuse {
    ($kind:ident at {$($field:ident $(: $value:expr)?),*} $(in $outer:expr)?, $($message:tt)+) => {
        return Err($crate::Error::new($crate::ErrorKind::$kind, format_args!($($message)+))
            $(.at($outer))?
            .at($crate::base::error::place!($($field $(: $value)?),*))
            .into())
    };
    ($kind:ident, $($message:tt)+) => {
        return Err($crate::Error::new($crate::ErrorKind::$kind, format_args!($($message)+)))
    };
}
pub(crate) use refuse;

/// A [`Place`] with these fields, which may be numbers of any type.
macro_rules! place {
    (@number $field:ident) => { usize::try_from($field).ok() };
    (@number $field:ident $value:expr) => { usize::try_from($value).ok() };
    ($($field:ident $(: $value:expr)?),*) => {
        $crate::Place {
            $($field: $crate::base::error::place!(@number $field $($value)?),)*
            ..$crate::Place::default()
        }
    };
}
pub(crate) use place;

/// Why work on valid input stopped. It is one byte, so inner loops return it instead of [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Stop {
    OutOfMemory,
    MemoryLimit,
    Cancelled,
    TooManySteps,
}

impl From<Stop> for Error {
    #[cold]
    #[inline(never)]
    fn from(stop: Stop) -> Self {
        match stop {
            Stop::OutOfMemory => Self::new(ErrorKind::OutOfMemory, format_args!("out of memory")),
            Stop::MemoryLimit => Self::new(
                ErrorKind::MemoryLimit,
                format_args!("the call needs more memory than the workspace's limit"),
            ),
            Stop::Cancelled => Self::new(ErrorKind::Cancelled, format_args!("cancelled")),
            Stop::TooManySteps => Self::new(
                ErrorKind::TooLarge,
                format_args!("the curves would grow beyond the limit of {MAX_STEPS} steps"),
            ),
        }
    }
}
